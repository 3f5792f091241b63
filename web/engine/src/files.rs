//! Files that are dropped on the page.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde::{Deserialize, Serialize};
use warrant_format::{Diagnostic, Source};

#[derive(Clone, PartialEq, Deserialize)]
pub struct NamedFile {
    pub name: String,
    base64: String,
}

impl NamedFile {
    pub fn source(&self) -> Result<Source, Diagnostic> {
        let bytes = STANDARD.decode(&self.base64).map_err(|error| Diagnostic::new(&self.name, error))?;
        Ok(Source::text(&self.name, bytes))
    }
}

#[derive(Serialize)]
pub struct Opened {
    name: String,
    text: String,
    kind: FileKind,
}

#[derive(Serialize)]
#[serde(rename_all = "snake_case")]
enum FileKind {
    Graph,
    Certificate,
    Exercise,
}

pub fn open(file: &NamedFile) -> Result<Opened, Diagnostic> {
    let (name, text) = file.source()?.into_text()?;
    // A damaged certificate must still reach the checker, which says what is wrong with it.
    let has_keys = |keys: [&str; 2]| keys.iter().all(|key| text.contains(&format!("\"{key}\"")));
    let kind = if name.to_lowercase().ends_with(".toml") {
        FileKind::Exercise
    } else if text.trim_start().starts_with('{') && has_keys(["format", "verdict"]) && !text.contains("\"@context\"") {
        FileKind::Certificate
    } else {
        FileKind::Graph
    };
    Ok(Opened { name, text, kind })
}
