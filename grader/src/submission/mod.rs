//! One student's work.

use sha2::{Digest, Sha256};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use warrant_documents::{Document, read_pdf};
use warrant_format::Source;

/// Whether the name is that of an RDF file.
pub(crate) fn is_graph(name: &str) -> bool {
    let extension = name.rsplit_once('.').map(|(_, extension)| extension.to_ascii_lowercase()).unwrap_or_default();
    ["ttl", "nt", "n3", "rdf", "rdfs", "owl", "jsonld", "trig", "nq"].contains(&extension.as_str())
}

/// Whose work it is.
#[derive(Clone, Debug, Default)]
pub struct Student {
    /// The name, or the path where the platform gives none.
    pub name: String,
    /// The platform's number for the student.
    pub id: Option<String>,
    /// The file or folder, or the place in an archive.
    pub path: String,
    /// Whether the platform marks it as late.
    pub is_late: bool,
    /// Whether `id` is a code that hides the student, and not the platform's number.
    pub is_anonymous: bool,
}

impl Student {
    /// The name without the folders that lead to it, which stays the same when a download is moved.
    pub(crate) fn short_name(&self) -> &str {
        Path::new(&self.name).file_name().and_then(|name| name.to_str()).unwrap_or(&self.name)
    }
}

/// A file as it was handed in.
#[derive(Clone, Debug, Default)]
pub(crate) struct Original {
    /// The name by which the student knows it.
    pub name: String,
    /// Which of the submission's documents holds its text. Graphs and unreadable files have none.
    pub document: Option<usize>,
    /// The file on disk that it is, or the archive that holds it.
    pub on_disk: Option<PathBuf>,
    pub digest: [u8; 32],
    /// Kept only for the review page.
    pub bytes: Option<Arc<[u8]>>,
}

impl Original {
    pub fn new(name: &str, bytes: &[u8]) -> Self {
        Self { name: name.to_owned(), digest: Sha256::digest(bytes).into(), ..Self::default() }
    }
}

/// One student's files, read.
#[derive(Debug, Default)]
pub(crate) struct Submission {
    pub student: Student,
    pub documents: Vec<Document>,
    /// The RDF files, by name.
    pub graphs: Vec<(String, Vec<u8>)>,
    /// Why some files could not be read.
    pub problems: Vec<String>,
    /// Every file, whether it could be read or not.
    pub originals: Vec<Original>,
}

impl Submission {
    pub fn of_text(name: &str, text: &str) -> Self {
        let student = Student { name: name.to_owned(), path: name.to_owned(), ..Student::default() };
        let originals = vec![Original { document: Some(0), ..Original::new(name, text.as_bytes()) }];
        Self { student, documents: vec![Document::of_text(name, text)], originals, ..Self::default() }
    }

    /// One file, read in this process.
    pub fn of_file(name: &str, bytes: Vec<u8>) -> Self {
        match Document::read(name, bytes, read_pdf) {
            Ok(document) => Self { documents: vec![document], ..Self::default() },
            Err(why) => Self { problems: vec![format!("{name}: {why}")], ..Self::default() },
        }
    }

    /// The graph with this file name or, since students rename files, the only one that there is.
    pub fn graph(&self, name: &str) -> Option<Source> {
        let named = self.graphs.iter().find(|(own, _)| own.eq_ignore_ascii_case(name));
        named
            .or(self.graphs.first().filter(|_| self.graphs.len() == 1))
            .map(|(name, bytes)| Source::text(name, bytes.clone()))
    }
}
