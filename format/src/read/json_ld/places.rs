//! Where a JSON-LD document has its literals. Its reader cannot tell, so a text is placed only if it stands just once.

use super::fault::offset_in;
use super::guard::children;
use hashbrown::HashMap;
use serde_json::value::RawValue;

/// The offset of each string, number or truth value in the document; `None` for one that is there more than once.
pub fn scalars(text: &str) -> HashMap<String, Option<usize>> {
    let mut offsets: HashMap<String, Option<usize>> = HashMap::new();
    let mut pending: Vec<&RawValue> = serde_json::from_str(text).into_iter().collect();
    while let Some(value) = pending.pop() {
        let json = value.get();
        if json.starts_with(['{', '[']) {
            // A context's strings are names, never literals.
            let members = children(value).unwrap_or_default().into_iter().filter(|(key, _)| key != "@context");
            pending.extend(members.map(|(_, member)| member));
        } else {
            let form: String = serde_json::from_str(json).unwrap_or_else(|_| json.to_owned());
            let offset = offset_in(text, json);
            offsets.entry(form).and_modify(|earlier| *earlier = None).or_insert(Some(offset));
        }
    }
    offsets
}
