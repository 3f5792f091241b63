//! The words of a whole exercise, by which notation is told from prose.

use super::vocabulary::is_built_in_name;
use super::{Aliases, Task};
use crate::language::CourseWords;
use hashbrown::HashSet;
use std::collections::BTreeSet;
use warrant_prover::internal::{LABEL_MARKS, written_labels};

#[derive(Debug, Default)]
pub struct Lexicon {
    own_names: HashSet<String>,
    prefixes: HashSet<String>,
    /// The labels that `prove` may write beside names, with their marks.
    labels: HashSet<String>,
    /// The starts of the words that the names are made of.
    stems: HashSet<String>,
    pub aliases: Aliases,
    pub course_words: CourseWords,
    /// For each question with a goal, the goal's own names in order.
    goals: Vec<Vec<String>>,
}

/// So many letters of a word tell it from others, and leave off its ending.
const STEM: usize = 5;

/// A shorter word may take an ending of up to this many letters, as "eat" does in "eating".
const LONGEST_ENDING: usize = 3;

impl Lexicon {
    pub fn new<'t>(tasks: impl Iterator<Item = &'t Task>, aliases: &Aliases, course_words: &CourseWords) -> Self {
        let prefixes = ["rdf", "rdfs", "xsd", "_"].map(str::to_owned).into_iter().collect();
        let mut lexicon =
            Self { prefixes, aliases: aliases.clone(), course_words: course_words.clone(), ..Self::default() };
        for task in tasks {
            lexicon.own_names.extend(task.vocabulary.by_local_name.keys().cloned());
            lexicon.prefixes.extend(task.problem.prefixes.iter().map(|(prefix, _)| prefix.to_owned()));
            lexicon.labels.extend(written_labels(&task.problem));
            let vocabulary = &task.vocabulary;
            let in_goal = vocabulary
                .by_local_name
                .iter()
                .filter(|(_, terms)| terms.iter().any(|&term| vocabulary.is_in_goal(term)));
            lexicon.goals.push(BTreeSet::from_iter(in_goal.map(|(name, _)| name.clone())).into_iter().collect());
        }
        lexicon.stems = lexicon.own_names.iter().flat_map(|name| parts(name)).map(|part| stem(&part)).collect();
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

    /// Whether the word, in lower case, is a form of a name or of a part of one, as "sisters" is of `hasSister`.
    pub fn is_like_name(&self, word: &str) -> bool {
        let shortened = word.char_indices().rev().take(LONGEST_ENDING).map(|(end, _)| &word[..end]);
        self.stems.contains(&stem(word))
            || shortened.filter(|start| start.len() >= LONGEST_ENDING).any(|start| self.stems.contains(start))
            || is_built_in_name(word)
    }

    /// Whether the exercise's own names among the words are just those of some goal.
    pub fn names_a_goal<'w>(&self, words: impl Iterator<Item = &'w str>) -> bool {
        let names = BTreeSet::from_iter(words.filter(|word| self.is_own_name(word)));
        !names.is_empty() && self.goals.iter().any(|goal| goal.iter().map(String::as_str).eq(names.iter().copied()))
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

fn stem(word: &str) -> String {
    word.chars().take(STEM).collect()
}

/// The name and the words in it, in lower case: `hassister`, `has` and `sister`.
fn parts(name: &str) -> Vec<String> {
    let spaced: String = name.chars().flat_map(|c| c.is_uppercase().then_some(' ').into_iter().chain([c])).collect();
    let words = spaced.split(|c: char| !c.is_alphabetic()).filter(|word| word.len() > 1);
    words.chain([name]).map(str::to_lowercase).collect()
}
