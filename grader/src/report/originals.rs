//! The students' own files on the review page. None of them may ever be opened as a web page.

use super::Report;
use crate::submission::Original;
use base64::Engine;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};
use std::path::Path;
use warrant_format::internal::text::printable;

/// The largest file that the page carries, and the most that it carries in all.
pub const EMBEDDED_FILE_BYTES: usize = 16 << 20;
const EMBEDDED_BYTES: usize = 128 << 20;

/// The kinds of file that a browser hands to a viewer or saves, and does not run.
const INERT: &[&str] = &["pdf", "png", "jpg", "jpeg", "gif", "heic", "docx", "doc", "odt", "rtf", "zip"];

const IN_PATH: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b':').remove(b'.').remove(b'-').remove(b'_');

fn is_inert(name: &Path) -> bool {
    name.extension().is_some_and(|extension| INERT.iter().any(|inert| extension.eq_ignore_ascii_case(inert)))
}

/// The type goes by the content and never by the name, and markup is shown as its source.
fn media_type(bytes: &[u8]) -> &'static str {
    match bytes {
        [b'%', b'P', b'D', b'F', b'-', ..] => "application/pdf",
        [0x89, b'P', b'N', b'G', ..] => "image/png",
        [0xFF, 0xD8, 0xFF, ..] => "image/jpeg",
        _ if !bytes.contains(&0) && std::str::from_utf8(bytes).is_ok() => "text/plain;charset=utf-8",
        _ => "application/octet-stream",
    }
}

/// An absolute address, so that it holds wherever the page is saved.
fn file_url(path: &Path) -> Option<String> {
    let absolute = std::path::absolute(path).ok()?;
    let path = absolute.to_str()?.replace(std::path::MAIN_SEPARATOR, "/");
    Some(format!("file:///{}", utf8_percent_encode(path.trim_start_matches('/'), IN_PATH)))
}

fn described(original: &Original, bytes: Option<&[u8]>) -> Value {
    let name = printable(&original.name);
    let embedded = bytes.map(|bytes| {
        let save_as = if is_inert(Path::new(&*name)) { name.to_string() } else { format!("{name}.txt") };
        let base64 = base64::engine::general_purpose::STANDARD.encode(bytes);
        json!({"mediaType": media_type(bytes), "saveAs": save_as, "base64": base64})
    });
    let on_disk = original.on_disk.as_deref();
    json!({
        "name": name, "document": original.document, "embedded": embedded,
        "path": on_disk.map(|path| printable(&path.to_string_lossy()).into_owned()),
        "url": on_disk.filter(|path| is_inert(path)).and_then(file_url),
    })
}

/// Each report's files. Those of work that needs review have the first claim to the room.
pub(super) fn of_class(reports: &[Report]) -> Vec<Vec<Value>> {
    let mut order: Vec<usize> = (0..reports.len()).collect();
    order.sort_by_key(|&index| !reports[index].needs_review());
    let (mut files, mut room) = (vec![Vec::new(); reports.len()], EMBEDDED_BYTES);
    for index in order {
        for original in &reports[index].originals {
            let bytes = original.bytes.as_deref().filter(|bytes| bytes.len() <= room);
            room -= bytes.map_or(0, <[u8]>::len);
            files[index].push(described(original, bytes));
        }
    }
    files
}
