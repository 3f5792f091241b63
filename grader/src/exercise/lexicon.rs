//! The words of a whole exercise, by which notation is told from prose.

use super::vocabulary::is_built_in_name;
use super::{Aliases, Task};
use hashbrown::HashSet;
use warrant_prover::internal::{LABEL_MARKS, written_labels};

#[derive(Debug, Default)]
pub struct Lexicon {
    own_names: HashSet<String>,
    prefixes: HashSet<String>,
    /// The labels that `prove` may write beside names, with their marks.
    labels: HashSet<String>,
    pub aliases: Aliases,
}

impl Lexicon {
    pub fn new<'t>(tasks: impl Iterator<Item = &'t Task>, aliases: &Aliases) -> Self {
        let prefixes = ["rdf", "rdfs", "xsd", "_"].map(str::to_owned).into_iter().collect();
        let mut lexicon = Self { prefixes, aliases: aliases.clone(), ..Self::default() };
        for task in tasks {
            lexicon.own_names.extend(task.vocabulary.by_local_name.keys().cloned());
            lexicon.prefixes.extend(task.problem.prefixes.iter().map(|(prefix, _)| prefix.to_owned()));
            lexicon.labels.extend(written_labels(&task.problem));
        }
        lexicon
    }

    /// Whether the word is the local name of something in the exercise's graphs that is not built in.
    pub fn is_own_name(&self, word: &str) -> bool {
        self.own_names.contains(word)
    }

    /// Whether the word is the local name of something in the exercise, or of something built in.
    pub fn is_name(&self, word: &str) -> bool {
        self.is_own_name(word) || is_built_in_name(word)
    }

    /// The line without the labels that `prove` writes. They are the graphs' words, and no claim of the student's.
    pub fn without_labels(&self, line: &str) -> String {
        let [open, close] = LABEL_MARKS;
        let unlabelled = |piece| match str::rfind(piece, open).map(|start| piece.split_at(start)) {
            Some((before, label)) if self.labels.contains(label) => before.strip_suffix(' ').unwrap_or(piece),
            _ => piece,
        };
        line.split_inclusive(close).map(unlabelled).collect()
    }

    pub fn is_prefix(&self, word: &str) -> bool {
        self.prefixes.contains(word)
    }
}
