//! A diagnostic, as the page takes it.

use serde::Serialize;
use warrant_format::Diagnostic;

#[derive(Serialize)]
pub struct Message {
    file: String,
    message: String,
    position: Option<Position>,
    hint: Option<String>,
}

#[derive(Serialize)]
struct Position {
    line: usize,
    column: usize,
}

impl From<&Diagnostic> for Message {
    fn from(diagnostic: &Diagnostic) -> Self {
        Self {
            file: diagnostic.file().to_owned(),
            message: diagnostic.message().to_owned(),
            position: diagnostic.position().map(|(line, column)| Position { line, column }),
            hint: diagnostic.hint().map(str::to_owned),
        }
    }
}
