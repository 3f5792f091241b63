//! One student's files, from being found to being read.

use super::canvas;
use super::listing::{Content, FileError, has_extension, list_archive};
use super::naming::{Named, Platform};
use crate::exercise::Exercise;
use crate::report::EMBEDDED_FILE_BYTES;
use crate::submission::{Original, Student, Submission, is_graph};
use warrant_documents::{Document, PdfReader};
use warrant_format::Diagnostic;

/// The limits on one student's work, unpacked.
const SUBMISSION_BYTES: usize = 64 << 20;
const SUBMISSION_FILES: usize = 200;

/// How the files are read.
#[derive(Clone, Copy)]
pub struct Reading {
    /// What gets the text out of a PDF.
    pub pdf: PdfReader,
    /// Whether the files' bytes are kept, for the review page.
    pub keeps_originals: bool,
}

/// One student's files, found but not yet read.
pub struct Pending {
    pub(super) student: Student,
    pub(super) files: Vec<HandedIn>,
    pub(super) is_from_moodle: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Origin {
    Upload,
    CanvasUpload,
    CanvasTyped,
    CanvasLink,
    /// An archive that the student handed in.
    Archive,
}

#[derive(Clone)]
pub(super) struct HandedIn {
    /// Its name in the download.
    full_name: String,
    /// Its name without what the platform puts before it.
    name: String,
    origin: Origin,
    content: Content,
}

impl HandedIn {
    pub fn new(full_name: &str, named: Option<&Named<'_>>, content: Content) -> Self {
        let name = named.map(|named| named.file).filter(|file| !file.is_empty()).unwrap_or(full_name);
        // An upload of the same name has an attachment's number before it.
        let is_page = |page: &str| {
            let id = named.and_then(|named| named.student.id.as_deref()).unwrap_or_default();
            name == page && full_name.ends_with(&format!("_{id}_{page}"))
        };
        let origin = match named.map(|named| named.platform) {
            Some(Platform::Canvas) if is_page("text.html") => Origin::CanvasTyped,
            Some(Platform::Canvas) if is_page("link.html") => Origin::CanvasLink,
            Some(Platform::Canvas) => Origin::CanvasUpload,
            _ => Origin::Upload,
        };
        Self { full_name: full_name.to_owned(), name: name.to_owned(), origin, content }
    }

    /// The file under its whole name, which only looked like a platform's.
    fn taken_literally(self) -> Self {
        Self::new(&self.full_name, None, self.content)
    }
}

/// A file with its bytes, or with the reason why there are none.
struct Unpacked {
    file: HandedIn,
    bytes: Result<Vec<u8>, FileError>,
}

impl Unpacked {
    fn original(&self, reading: Reading) -> Original {
        let bytes = self.bytes.as_deref().ok();
        Original {
            on_disk: self.file.content.on_disk(),
            bytes: bytes.filter(|bytes| reading.keeps_originals && bytes.len() <= EMBEDDED_FILE_BYTES).map(Into::into),
            ..Original::new(&self.file.name, bytes.unwrap_or_default())
        }
    }
}

impl Pending {
    /// All the files as one student's, who is called `name` unless a platform says whose they are.
    ///
    /// Anybody's `sheet_4_1_first.txt` looks like Canvas's, but only Moodle writes Moodle's names.
    pub fn merged(name: &str, all: Vec<Pending>) -> Result<Pending, Diagnostic> {
        let is_same = |pair: &[&Student]| (&pair[0].name, &pair[0].id) == (&pair[1].name, &pair[1].id);
        let from_moodle: Vec<&Student> =
            all.iter().filter(|pending| pending.is_from_moodle).map(Pending::student).collect();
        if !from_moodle.windows(2).all(is_same) {
            return Err(Diagnostic::new(name, "one submission is expected, but these are several students'"));
        }
        let identified: Vec<&Student> =
            all.iter().map(Pending::student).filter(|student| student.id.is_some()).collect();
        let is_one_students = identified.len() == all.len() && identified.windows(2).all(is_same);
        let student = match identified.first() {
            Some(&student) if is_one_students => student.clone(),
            _ => Student { name: name.to_owned(), path: name.to_owned(), ..Student::default() },
        };
        let files = all.into_iter().flat_map(|pending| pending.files);
        let files = files.map(|file| if is_one_students { file } else { file.taken_literally() }).collect();
        Ok(Pending { student, files, is_from_moodle: false })
    }

    /// Whose it is.
    pub fn student(&self) -> &Student {
        &self.student
    }

    /// Reads the files. One that cannot be read is noted, and the others are still used.
    pub(crate) fn read(&self, exercise: &Exercise, reading: Reading) -> Submission {
        let mut submission = Submission { student: self.student.clone(), ..Submission::default() };
        let files = self.unpacked();
        let is_alone = files.len() == 1 && files[0].file.origin != Origin::Archive;
        for unpacked in files {
            let mut original = unpacked.original(reading);
            let Unpacked { file, bytes } = unpacked;
            // An older and a newer copy come to share a name. Both are marked, since either may be the one meant.
            let name = match file.origin {
                Origin::CanvasUpload => canvas::name_before_renaming(&file.name, exercise),
                _ => file.name.clone(),
            };
            let is_premise = exercise.submitted_premise.as_ref().is_some_and(|own| own.eq_ignore_ascii_case(&name));
            let text_of = |bytes| Document::read(&name, bytes, reading.pdf).map_err(FileError::from);
            let document = match (bytes, file.origin) {
                (Err(why), _) => Err(why),
                (Ok(bytes), _) if is_premise || is_graph(&name) && !is_alone => {
                    submission.graphs.push((name, bytes));
                    submission.originals.push(original);
                    continue;
                }
                (Ok(_), Origin::CanvasLink) => Err(FileError::WebLink),
                (Ok(bytes), Origin::CanvasTyped) => text_of(canvas::without_heading(&bytes)),
                (Ok(bytes), _) => text_of(bytes),
            };
            match document {
                Ok(document) => {
                    original.document = Some(submission.documents.len());
                    submission.documents.push(document);
                }
                Err(why) => submission.problems.push(format!("{} cannot be read: {why}", file.name)),
            }
            submission.originals.push(original);
        }
        submission
    }

    /// The files, without any attempt to get their text.
    pub(crate) fn originals(&self, reading: Reading) -> Vec<Original> {
        self.unpacked().iter().map(|unpacked| unpacked.original(reading)).collect()
    }

    /// The files within the limits, with each archive replaced by what it holds.
    fn unpacked(&self) -> Vec<Unpacked> {
        let mut waiting: Vec<HandedIn> = self.files.iter().rev().cloned().collect();
        let (mut unpacked, mut bytes_left, mut count) = (Vec::new(), SUBMISSION_BYTES, 0);
        while let Some(file) = waiting.pop() {
            count += 1;
            if count > SUBMISSION_FILES {
                unpacked.push(Unpacked { file, bytes: Err(FileError::TooManyFiles(SUBMISSION_FILES)) });
                break;
            }
            let bytes = file.content.clone().read(bytes_left);
            bytes_left -= bytes.as_ref().map_or(0, Vec::len);
            if !has_extension(&file.name, "zip") || file.origin == Origin::Archive {
                unpacked.push(Unpacked { file, bytes });
                continue;
            }
            match bytes.and_then(|bytes| entries(&file, bytes)) {
                Ok(entries) => waiting.extend(entries.into_iter().rev()),
                Err(why) => unpacked.push(Unpacked { file, bytes: Err(why) }),
            }
        }
        unpacked
    }
}

fn entries(archive: &HandedIn, bytes: Vec<u8>) -> Result<Vec<HandedIn>, FileError> {
    let listed = list_archive(bytes, archive.content.on_disk().as_deref(), SUBMISSION_FILES)?;
    if listed.is_empty() {
        return Err(FileError::Empty);
    }
    let entry = |(parts, content): (Vec<String>, Content)| {
        Some(HandedIn { origin: Origin::Archive, ..HandedIn::new(parts.last()?, None, content) })
    };
    Ok(listed.into_iter().filter_map(entry).collect())
}
