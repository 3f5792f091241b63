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

/// Why a path leads to no one graph among those in memory.
#[derive(Debug, thiserror::Error)]
pub enum GraphError {
    #[error("the graph {0} is missing")]
    Missing(String),
    #[error("more than one of the graphs is called {0}")]
    Ambiguous(String),
    #[error("{0} and {1} have the same file name, {name}; rename one of them", name = file_name(.0))]
    Namesakes(String, String),
}

/// The last part of a path, whichever system it was written on.
pub fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

impl Graphs<'_> {
    pub fn source(self, path: &str) -> Result<Source, GraphError> {
        let name = file_name(path);
        match self {
            Graphs::In(folder) => Ok(Source::file(folder.join(path))),
            Graphs::Among(sources) => {
                let mut named = sources.iter().filter(|source| file_name(source.name()) == name);
                match (named.next(), named.next()) {
                    (Some(source), None) => Ok(source.clone()),
                    (Some(_), Some(_)) => Err(GraphError::Ambiguous(name.to_owned())),
                    (None, _) => Err(GraphError::Missing(name.to_owned())),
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
    pub fn tell_apart(self, paths: &[&str]) -> Result<(), GraphError> {
        if matches!(self, Graphs::In(_)) {
            return Ok(());
        }
        for (index, path) in paths.iter().enumerate() {
            let name = file_name(path);
            let is_namesake = |other: &&&str| file_name(other) == name && !parts(other).eq(parts(path));
            if let Some(other) = paths[..index].iter().find(is_namesake) {
                return Err(GraphError::Namesakes(other.to_string(), path.to_string()));
            }
        }
        Ok(())
    }
}

fn parts(path: &str) -> impl Iterator<Item = &str> {
    path.split(['/', '\\']).filter(|&part| part != ".")
}
