//! Where the premises state their triples.

use crate::rdf::term::Triple;
use hashbrown::HashMap;
use std::fmt;
use std::num::NonZeroUsize;
use std::sync::Arc;

/// Where a triple is stated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place<'a> {
    /// The name of the input.
    pub file: &'a str,
    /// The line on which the triple's object ends, from 1; `None` where the reader of that syntax cannot tell.
    pub line: Option<usize>,
}

/// The places of the premises' triples. It is empty unless they were asked for.
#[derive(Clone, Debug, Default)]
pub struct Places {
    files: Vec<Arc<File>>,
}

#[derive(Debug)]
struct File {
    name: String,
    triples: Vec<Triple>,
    /// One for each triple.
    lines: Vec<Option<NonZeroUsize>>,
}

impl Places {
    /// Notes a premise, with the line of each triple where that is known.
    pub(super) fn add(&mut self, name: &str, triples: &[Triple], lines: Vec<Option<NonZeroUsize>>) {
        self.files.push(Arc::new(File { name: name.to_owned(), triples: triples.to_vec(), lines }));
    }

    /// Each statement of a triple, in the order of the inputs.
    pub fn all(&self) -> impl Iterator<Item = (Triple, Place<'_>)> {
        self.files.iter().flat_map(|file| {
            let place = |index: usize| Place {
                file: &file.name,
                line: file.lines.get(index).copied().flatten().map(NonZeroUsize::get),
            };
            file.triples.iter().enumerate().map(move |(index, &triple)| (triple, place(index)))
        })
    }

    /// The first place of each of the triples that has one.
    pub fn first_of(&self, triples: impl IntoIterator<Item = Triple>) -> HashMap<Triple, Place<'_>> {
        let mut wanted: hashbrown::HashSet<Triple> = triples.into_iter().collect();
        self.all().filter(|(triple, _)| wanted.remove(triple)).collect()
    }
}

impl fmt::Display for Place<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&crate::support::text::printable(self.file))?;
        self.line.iter().try_for_each(|line| write!(f, ":{line}"))
    }
}
