//! Finds the submissions in files, folders and archives.

use super::listing::{BATCH_FILES, Content, FileError, Listed, has_extension, list_archive, list_folder};
use super::naming::{self, is_moodles};
use super::pending::{HandedIn, Pending};
use crate::submission::{Student, is_graph};
use std::collections::BTreeMap;
use std::path::Path;
use warrant_format::Diagnostic;
use warrant_format::internal::limits;

/// The submissions at a path. `own_premise` is the name of the graph that each student hands in, if any.
pub fn collect(path: &Path, own_premise: Option<&str>) -> Result<Vec<Pending>, Diagnostic> {
    let shown = path.display().to_string();
    let whole = |content: Content| {
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let named = naming::parse(&name);
        let file = HandedIn::new(&name, named.as_ref(), content);
        let unnamed = || Student { name: shown.clone(), ..Student::default() };
        let student = named.map_or_else(unnamed, |named| named.student);
        Pending {
            student: Student { path: shown.clone(), ..student },
            files: vec![file],
            is_from_moodle: is_moodles(&name),
        }
    };
    if shown == "-" {
        return Ok(vec![whole(Content::StandardInput)]);
    }
    let listed = if std::fs::metadata(path).map_err(|error| Diagnostic::new(&shown, error))?.is_dir() {
        list_folder(path).map_err(|error| Diagnostic::new(&shown, error))?
    } else if has_extension(&shown, "zip") {
        let bytes = Content::File(path.to_owned()).read(limits::HELD_BYTES);
        match bytes.and_then(|bytes| list_archive(bytes, Some(path), BATCH_FILES)) {
            Ok(entries) => entries,
            Err(error) => return Ok(vec![whole(Content::Broken(error))]),
        }
    } else {
        return Ok(vec![whole(Content::File(path.to_owned()))]);
    };
    if listed.is_empty() {
        return Ok(vec![whole(Content::Broken(FileError::Empty))]);
    }
    Ok(by_student(&shown, listed, own_premise))
}

/// Each file or folder at the top is one student's, unless the top is itself one student's work.
fn by_student(path: &str, mut listed: Vec<Listed>, own_premise: Option<&str>) -> Vec<Pending> {
    listed.sort_by(|a, b| a.0.cmp(&b.0));
    let mut path = path.trim_end_matches('/').to_owned();
    let is_platforms = |name: &str| naming::parse(name).is_some();
    while listed.iter().all(|(parts, _)| parts.len() > 1 && parts[0] == listed[0].0[0])
        && !is_platforms(&listed[0].0[0])
    {
        path = format!("{path}/{}", listed[0].0[0]);
        listed.iter_mut().for_each(|(parts, _)| drop(parts.remove(0)));
    }
    let own_name = path.rsplit('/').next().unwrap_or_default();
    let is_loose_graph = |parts: &[String]| matches!(parts, [name] if is_graph(name) && !is_platforms(name));
    let has_own_premise = own_premise.is_some() && listed.iter().any(|(parts, _)| is_loose_graph(parts));
    let is_class = listed.iter().any(|(parts, _)| is_moodles(&parts[0]));
    let is_single = is_moodles(own_name) || has_own_premise && !is_class;
    let mut found: BTreeMap<String, Pending> = BTreeMap::new();
    for (parts, content) in listed {
        let (top, place) =
            if is_single { (own_name, path.clone()) } else { (parts[0].as_str(), format!("{path}/{}", parts[0])) };
        let named = naming::parse(top);
        let is_in_folder = parts.len() > 1 || is_single;
        let file = HandedIn::new(&parts[parts.len() - 1], named.as_ref().filter(|_| !is_in_folder), content);
        let student = named.map_or(Student { name: top.to_owned(), ..Student::default() }, |named| named.student);
        let key = format!("{}\0{}", student.name, student.id.as_deref().unwrap_or_default());
        let first = || Pending {
            student: Student { path: place, ..student },
            files: Vec::new(),
            is_from_moodle: is_moodles(top),
        };
        found.entry(key).or_insert_with(first).files.push(file);
    }
    found.into_values().collect()
}
