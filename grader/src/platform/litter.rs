//! Tells what operating systems and editors leave behind from the work of students whose names look like it.

use super::naming;
use std::collections::BTreeSet;

const SYSTEM_NAMES: [&str; 5] = ["__MACOSX", ".DS_Store", ".directory", "Thumbs.db", "desktop.ini"];

/// Whether it is named like a file that is kept beside another: macOS's attributes, a lock, or an editor's swap file.
fn is_companion(name: &str) -> bool {
    ["._", "~$", ".~lock.", ".#"].iter().any(|start| name.starts_with(start))
        || name.starts_with('.') && name.ends_with(".swp")
}

/// A person with one name may have a dot for a first name, so a dot and a space hide nothing.
fn is_hidden(name: &str) -> bool {
    name.starts_with('.') && name != ".." && !name.starts_with(". ")
}

/// Whether a folder of this name, with all that it holds, is litter.
pub fn is_litter_folder(name: &str) -> bool {
    !naming::is_moodles(name) && (is_hidden(name) || SYSTEM_NAMES.contains(&name))
}

/// Knows whose work a listing has, and so which of Moodle's names belong to a mere companion.
pub struct LitterSieve {
    ids_with_work: BTreeSet<Option<String>>,
}

impl LitterSieve {
    /// `files` are the paths of all the files in the listing.
    pub fn new<'a>(files: impl Iterator<Item = &'a [String]>) -> Self {
        let names = files
            .filter_map(<[String]>::split_last)
            .flat_map(|(file, folders)| folders.iter().chain(Some(file).filter(|file| !is_companion(file))));
        Self {
            ids_with_work: names.filter_map(|name| naming::moodle_student(name)).map(|student| student.id).collect(),
        }
    }

    pub fn is_litter(&self, path: &[String]) -> bool {
        let Some((file, folders)) = path.split_last() else { return true };
        if folders.iter().any(|folder| is_litter_folder(folder)) || SYSTEM_NAMES.contains(&file.as_str()) {
            return true;
        }
        if let Some(student) = naming::moodle_student(file) {
            return is_companion(file) && self.ids_with_work.contains(&student.id);
        }
        let was_uploaded = folders.last().is_some_and(|folder| naming::is_moodles(folder));
        is_companion(file) || is_hidden(file) && !was_uploaded
    }
}
