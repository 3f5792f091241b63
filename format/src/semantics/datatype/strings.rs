//! Strings and the types derived from them, URIs, and binary data.

use super::{Datatypes, Value};
use crate::rdf::vocab::*;
use crate::semantics::datatype::TermSet;
use xmlparser::XmlCharExt;

/// A sequence of characters, with whichever of the string types hold it.
pub fn string(form: &str) -> Value<'_> {
    // Each type's value space lies inside that of the one before it.
    type Test = fn(&str) -> bool;
    let chain: [(_, Test); 7] = [
        (STRING, has_only_xml_characters),
        (NORMALIZED_STRING, |s| !s.bytes().any(|b| matches!(b, b'\t' | b'\n' | b'\r'))),
        (TOKEN, |s| !s.starts_with(' ') && !s.ends_with(' ') && !s.as_bytes().windows(2).any(|two| two == b"  ")),
        (NMTOKEN, |s| !s.is_empty() && s.chars().all(|c| c.is_xml_name())),
        (NAME, |s| s.starts_with(|c: char| c.is_xml_name_start())),
        (NCNAME, |s| !s.contains(':')),
        (LANGUAGE, is_language),
    ];
    let holding = chain.iter().take_while(|(_, holds)| holds(form));
    Value::held_by(holding.fold(Datatypes::NONE, |set, &(datatype, _)| set.with(datatype)), form)
}

pub fn any_uri(form: &str) -> Option<Value<'_>> {
    has_only_xml_characters(form).then(|| Value::new(&[ANY_URI], form))
}

pub fn hex_binary(form: &str) -> Option<Value<'_>> {
    let valid = form.len().is_multiple_of(2) && form.bytes().all(|b| b.is_ascii_hexdigit());
    valid.then(|| Value::new(&[HEX_BINARY], form.to_ascii_uppercase()))
}

/// XSD allows one space between characters, and requires the bits under the padding to be zero.
pub fn base64_binary(form: &str) -> Option<Value<'_>> {
    let packed = form.replace(' ', "");
    let data = packed.trim_end_matches('=');
    let padded_well = match packed.len() - data.len() {
        0 => true,
        1 => data.ends_with(|c| "AEIMQUYcgkosw048".contains(c)),
        2 => data.ends_with(['A', 'Q', 'g', 'w']),
        _ => false,
    };
    let spaced_well = !form.starts_with(' ') && !form.ends_with(' ') && !form.contains("  ");
    let in_alphabet = data.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'+' || b == b'/');
    let valid = padded_well && spaced_well && in_alphabet && packed.len().is_multiple_of(4);
    valid.then(|| Value::new(&[BASE64_BINARY], packed))
}

/// The `Char` production of XML 1.1, which RDF Semantics names for `xsd:string`.
fn has_only_xml_characters(form: &str) -> bool {
    // In UTF-8, only these two bytes can start one of the three.
    !form.bytes().any(|byte| byte == 0 || byte == 0xEF) || !form.contains(['\0', '\u{FFFE}', '\u{FFFF}'])
}

fn is_language(form: &str) -> bool {
    form.split('-').enumerate().all(|(index, part)| {
        (1..=8).contains(&part.len())
            && part.bytes().all(|b| b.is_ascii_alphabetic() || index > 0 && b.is_ascii_digit())
    })
}
