//! Where the graphs that an exercise file names are found.

use std::path::Path;
use warrant_format::Source;

#[derive(Clone, Copy)]
pub enum Graphs<'a> {
    /// On disk, relative to this folder.
    In(&'a Path),
    /// In memory, where there are no folders, so that a path is matched by its file name.
    Among(&'a [Source]),
}

/// The last part of a path, whichever system it was written on.
pub fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

impl Graphs<'_> {
    pub fn source(self, path: &str) -> Result<Source, String> {
        let name = file_name(path);
        match self {
            Graphs::In(folder) => Ok(Source::file(folder.join(path))),
            Graphs::Among(sources) => {
                let mut named = sources.iter().filter(|source| file_name(source.name()) == name);
                match (named.next(), named.next()) {
                    (Some(source), None) => Ok(source.clone()),
                    (Some(_), Some(_)) => Err(format!("more than one of the graphs is called {name}")),
                    (None, _) => Err(format!("the graph {name} is missing")),
                }
            }
        }
    }

    /// A graph that the exercise can do without.
    pub fn optional(self, path: &str) -> Option<Source> {
        match self {
            Graphs::In(folder) if !folder.join(path).is_file() => None,
            _ => self.source(path).ok(),
        }
    }

    /// Fails if two different paths would be taken for one graph.
    pub fn tell_apart(self, paths: &[&str]) -> Result<(), String> {
        if matches!(self, Graphs::In(_)) {
            return Ok(());
        }
        for (index, path) in paths.iter().enumerate() {
            let name = file_name(path);
            let is_namesake = |other: &&&str| file_name(other) == name && !parts(other).eq(parts(path));
            if let Some(other) = paths[..index].iter().find(is_namesake) {
                return Err(format!("{other} and {path} have the same file name, {name}; rename one of them"));
            }
        }
        Ok(())
    }
}

fn parts(path: &str) -> impl Iterator<Item = &str> {
    path.split(['/', '\\']).filter(|&part| part != ".")
}
