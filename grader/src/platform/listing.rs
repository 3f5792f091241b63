//! Lists the files in folders and archives. Nothing is unpacked to disk.

use super::litter::{LitterSieve, is_litter_folder};
use super::naming;
use std::collections::BTreeSet;
use std::io::{self, Cursor};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use warrant_documents::Unreadable;
use warrant_format::internal::read_limited;
use zip::result::ZipError;

/// The limit on the files in one archive or folder.
pub const BATCH_FILES: usize = 100_000;
const FOLDER_DEPTH: usize = 8;
const FIRST_ZIP_ENTRY: &[u8] = b"PK\x03\x04";

type Archive = zip::ZipArchive<Cursor<Arc<[u8]>>>;

/// Why a file, a folder or an archive cannot be read. Each message follows its name.
#[derive(Clone, Debug, thiserror::Error)]
pub enum FileError {
    #[error(transparent)]
    Io(Arc<io::Error>),
    #[error("not a readable zip archive ({0})")]
    NotAnArchive(Arc<ZipError>),
    #[error("the zip archive is cut short or damaged")]
    CutShort,
    #[error("there are more than the limit of {0} files")]
    TooManyFiles(usize),
    #[error("folders are nested too deeply")]
    TooDeep,
    #[error("it is a link or a device, not a file")]
    NotAFile,
    #[error("it holds no files, or only hidden and temporary ones")]
    Empty,
    #[error("it is a link to a web page, which is not fetched")]
    WebLink,
    #[error(transparent)]
    NoText(#[from] Unreadable),
}

impl From<io::Error> for FileError {
    fn from(error: io::Error) -> Self {
        Self::Io(Arc::new(error))
    }
}

/// A file that has not been read yet.
#[derive(Clone)]
pub enum Content {
    File(PathBuf),
    StandardInput,
    /// An archive, the entry's place in it, and the file on disk that holds them.
    Entry(Archive, usize, Option<Arc<Path>>),
    Broken(FileError),
}

/// A file, by the parts of its path inside the folder or archive.
pub type Listed = (Vec<String>, Content);

pub fn has_extension(name: &str, extension: &str) -> bool {
    Path::new(name).extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
}

pub fn list_folder(folder: &Path) -> Result<Vec<Listed>, FileError> {
    let mut listing = Listing::default();
    listing.add_folder(folder, &[])?;
    Ok(listing.without_litter())
}

pub fn list_archive(bytes: Vec<u8>, on_disk: Option<&Path>, most: usize) -> Result<Vec<Listed>, FileError> {
    let starts_as_zip = bytes.starts_with(FIRST_ZIP_ENTRY);
    let archive = match Archive::new(Cursor::new(bytes.into())) {
        // The index is at the end. Where that is lost, the one that is found may be that of a DOCX inside.
        Ok(archive) if starts_as_zip && archive.offset() > 0 => return Err(FileError::CutShort),
        Err(ZipError::InvalidArchive(_)) if starts_as_zip => return Err(FileError::CutShort),
        archive => archive.map_err(|error| FileError::NotAnArchive(Arc::new(error)))?,
    };
    if archive.len() > most {
        return Err(FileError::TooManyFiles(most));
    }
    let on_disk: Option<Arc<Path>> = on_disk.map(Arc::from);
    let mut listing = Listing::default();
    for index in 0..archive.len() {
        let name = archive.name_for_index(index).and_then(Result::ok);
        let name = name.map_or_else(|| format!("entry {index}"), |name| name.into_owned());
        let parts = name.split(['/', '\\']).filter(|part| !["", "."].contains(part)).map(str::to_owned).collect();
        if name.ends_with(['/', '\\']) {
            listing.folders.push(parts);
        } else {
            listing.files.push((parts, Content::Entry(archive.clone(), index, on_disk.clone())));
        }
    }
    Ok(listing.without_litter())
}

#[derive(Default)]
struct Listing {
    files: Vec<Listed>,
    folders: Vec<Vec<String>>,
}

impl Listing {
    fn add_folder(&mut self, folder: &Path, parts: &[String]) -> Result<(), FileError> {
        if parts.len() >= FOLDER_DEPTH {
            return Err(FileError::TooDeep);
        }
        for entry in std::fs::read_dir(folder)? {
            let entry = entry?;
            let (kind, name) = (entry.file_type()?, entry.file_name().to_string_lossy().into_owned());
            if kind.is_dir() && is_litter_folder(&name) {
                continue;
            }
            if self.files.len() >= BATCH_FILES {
                return Err(FileError::TooManyFiles(BATCH_FILES));
            }
            let parts = [parts, &[name]].concat();
            if kind.is_file() {
                self.files.push((parts, Content::File(entry.path())));
            } else if !kind.is_dir() {
                // A link could lead to the solutions, or to another student's work.
                self.files.push((parts, Content::Broken(FileError::NotAFile)));
            } else if let Err(error) = self.add_folder(&entry.path(), &parts) {
                self.files.push((parts, Content::Broken(error)));
            } else {
                self.folders.push(parts);
            }
        }
        Ok(())
    }

    /// The files. A Moodle folder whose student would be left with none stands in their place, so nobody vanishes.
    fn without_litter(self) -> Vec<Listed> {
        let sieve = LitterSieve::new(self.files.iter().map(|(parts, _)| &parts[..]));
        let (litter, mut kept): (Vec<Listed>, _) =
            self.files.into_iter().partition(|(parts, _)| sieve.is_litter(parts));
        let who = |name: &String| naming::moodle_student(name).map(|student| (student.name, student.id));
        let mut present: BTreeSet<_> = kept.iter().flat_map(|(parts, _)| parts).filter_map(who).collect();
        let around_litter = litter.iter().filter_map(|(parts, _)| Some(parts.split_last()?.1));
        for folder in self.folders.iter().map(Vec::as_slice).chain(around_litter) {
            let mut visible = folder.iter().take_while(|name| !is_litter_folder(name)).enumerate();
            if let Some((depth, student)) = visible.find_map(|(depth, name)| Some((depth, who(name)?)))
                && present.insert(student)
            {
                kept.push((folder[..=depth].to_vec(), Content::Broken(FileError::Empty)));
            }
        }
        kept
    }
}

impl Content {
    /// The file itself, or the outermost archive around it.
    pub fn on_disk(&self) -> Option<PathBuf> {
        match self {
            Content::File(path) => Some(path.clone()),
            Content::Entry(_, _, archive) => archive.as_deref().map(Path::to_owned),
            Content::StandardInput | Content::Broken(_) => None,
        }
    }

    pub fn read(self, limit: usize) -> Result<Vec<u8>, FileError> {
        Ok(match self {
            Content::File(path) => {
                let file = std::fs::File::open(&path)?;
                read_limited(&file, file.metadata()?.len(), limit)?
            }
            Content::StandardInput => read_limited(io::stdin().lock(), 0, limit)?,
            Content::Entry(mut archive, index, _) => {
                let entry = archive.by_index(index).map_err(io::Error::from)?;
                let size = entry.size();
                read_limited(entry, size, limit)?
            }
            Content::Broken(why) => return Err(why),
        })
    }
}
