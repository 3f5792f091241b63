//! Small random changes to a certificate.

use proptest::sample::Index;
use serde_json::Value;

/// The paths of all values in a JSON document.
fn pointers(value: &Value, path: String, all: &mut Vec<String>) {
    match value {
        Value::Array(items) => {
            items.iter().enumerate().for_each(|(index, item)| pointers(item, format!("{path}/{index}"), all))
        }
        Value::Object(members) => {
            members.iter().for_each(|(key, member)| pointers(member, format!("{path}/{}", key.replace('/', "~1")), all))
        }
        _ => {}
    }
    all.push(path);
}

/// Removes the value at one place, or gives it part or all of the value at another.
pub fn mutate(certificate: &mut Value, (target, source, kind): (Index, Index, u8)) {
    let mut all = Vec::new();
    pointers(certificate, String::new(), &mut all);
    all.retain(|path| !path.starts_with("/prefixes") && !path.starts_with("/model/interpretation/IEXT/") || kind == 0);
    let donor = certificate.pointer(&all[source.index(all.len())]).unwrap().clone();
    match (certificate.pointer_mut(&all[target.index(all.len())]).unwrap(), donor) {
        (Value::Array(items), _) if !items.is_empty() => drop(items.remove(source.index(items.len()))),
        (Value::String(text), Value::String(other)) => {
            let (mut words, other): (Vec<&str>, Vec<&str>) = (text.split(' ').collect(), other.split(' ').collect());
            let place = usize::from(kind) % words.len();
            words[place] = other[source.index(other.len())];
            *text = words.join(" ");
        }
        (Value::Number(number), _) => *number = (number.as_u64().unwrap() + u64::from(kind)).saturating_sub(2).into(),
        (place, donor) => *place = donor,
    }
}
