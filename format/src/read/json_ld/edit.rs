//! Changes a JSON text in place, so that every byte that stays keeps its offset.

use super::fault::offset_in;
use super::guard::Member;
use crate::read::turtle::resolve;
use serde_json::value::RawValue;

/// A copy of a text, which is changed by naming parts of the original.
pub struct Editor<'a> {
    original: &'a str,
    bytes: Vec<u8>,
}

impl<'a> Editor<'a> {
    pub fn new(original: &'a str) -> Self {
        Self { original, bytes: original.as_bytes().to_vec() }
    }

    /// Each change replaces whole characters by whole characters, so none is lost here.
    pub fn into_text(self) -> String {
        String::from_utf8(self.bytes).unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned())
    }

    /// Blanks out the members of the object that are not kept, and returns the others.
    pub fn retain(&mut self, object: &RawValue, members: Vec<Member<'a>>, is_kept: &[bool]) -> Vec<Member<'a>> {
        // A member's span starts after the value before it, and so holds the comma between them.
        let (mut start, mut kept) = (offset_in(self.original, object.get()) + 1, Vec::new());
        for (index, (key, value)) in members.into_iter().enumerate() {
            let end = offset_in(self.original, value.get()) + value.get().len();
            let span = &mut self.bytes[start..end];
            if is_kept[index] {
                if let Some(comma) =
                    span.iter_mut().find(|byte| **byte == b',').filter(|_| index > 0 && kept.is_empty())
                {
                    *comma = b' ';
                }
                kept.push((key, value));
            } else {
                span.iter_mut().filter(|byte| !byte.is_ascii_whitespace()).for_each(|byte| *byte = b' ');
            }
            start = end;
        }
        kept
    }

    /// Takes the dot segments out of a reference that starts with `//`, where oxrdfio would keep them.
    pub fn remove_dot_segments(&mut self, value: &RawValue, reference: &str) {
        if !reference.starts_with("//") {
            return;
        }
        let resolved = resolve("x:/", reference.into());
        let json = serde_json::Value::from(resolved.trim_start_matches("x:")).to_string();
        let span = &mut self.bytes[offset_in(self.original, value.get())..][..value.get().len()];
        if let Some((written, padding)) = span.split_at_mut_checked(json.len()) {
            written.copy_from_slice(json.as_bytes());
            padding.fill(b' ');
        }
    }
}
