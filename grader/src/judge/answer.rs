//! One answer to one question, with what it may draw on, and what its words say.

use super::names::Names;
use crate::exercise::{Lexicon, Question, Task};
use crate::notation::{Equation, Item, Line, Step, Verdicts, plain_words, remark};
use hashbrown::HashMap;

/// The lines of one answer, under the numbers that the sheet and the student give it.
#[derive(Clone, Copy)]
pub struct Passage<'a> {
    pub question: &'a Question,
    pub lines: &'a [Line],
    pub own_path: &'a [u32],
    /// Whether its first line is a heading with words.
    pub has_title: bool,
}

pub struct Answer<'a> {
    pub own: Passage<'a>,
    pub task: &'a Task,
    /// The answers before it in the submission, latest last.
    pub earlier: &'a [Passage<'a>],
    pub prefixes: &'a HashMap<String, String>,
    pub lexicon: &'a Lexicon,
    /// Whether to keep how it was read.
    pub is_traced: bool,
}

impl<'a> Passage<'a> {
    pub fn steps(self) -> impl Iterator<Item = &'a Step> {
        self.lines.iter().filter_map(Line::step)
    }

    /// Each equation with the number of its line.
    pub fn equations(self) -> impl Iterator<Item = (usize, &'a Equation)> {
        self.lines.iter().flat_map(|line| line.equations().iter().map(|equation| (line.number, equation)))
    }

    /// The lines in which the student may be speaking: prose, and whatever stands in a sentence.
    pub fn speech(self) -> impl Iterator<Item = &'a Line> {
        self.lines.iter().filter(|line| match &line.item {
            Item::Prose | Item::Unreadable(_) => true,
            Item::Comment => !line.text.starts_with("Hint:"),
            Item::Step(step) => !step.is_plain || !step.has_reason(),
            Item::Equations(_) => line.is_sentence() || line.has_words(),
            _ => false,
        })
    }

    /// The lines of prose under the heading.
    pub fn prose(self) -> impl Iterator<Item = &'a Line> {
        let is_title = move |index: usize| index == 0 && self.has_title && self.lines[0].text.split(' ').count() <= 12;
        let lines = self.lines.iter().enumerate();
        lines.filter(move |&(index, line)| matches!(line.item, Item::Prose) && !is_title(index)).map(|(_, line)| line)
    }

    pub fn prose_words(self) -> usize {
        self.prose().map(|line| plain_words(&line.text).count()).sum()
    }
}

impl Answer<'_> {
    pub fn names(&self) -> Names<'_> {
        Names::new(&self.task.problem, &self.task.vocabulary, self.prefixes.clone(), self.lexicon)
    }

    pub fn verdicts(&self) -> Verdicts {
        let vocabulary = &self.task.vocabulary;
        let is_in_goal = |word: &str| {
            let mut terms = vocabulary.by_local_name.get(word).into_iter().flatten();
            terms.any(|term| vocabulary.in_goal.binary_search(term).is_ok())
        };
        let mut verdicts = Verdicts::default();
        for line in self.own.speech() {
            verdicts.read(&line.text, &|word| self.lexicon.is_own_name(word) && !is_in_goal(word));
        }
        verdicts
    }

    /// The line, if any, on which the student disowns the answer.
    pub fn retraction(&self) -> Option<usize> {
        self.own.speech().find(|line| remark::retracts(&line.text)).map(|line| line.number)
    }

    /// Whether there is prose that may carry a part of the argument.
    pub fn argues_in_words(&self) -> bool {
        let names_something = |line: &Line| plain_words(&line.text).any(|word| self.lexicon.is_name(word));
        let last_step = self.own.lines.iter().rev().find(|line| line.step().is_some()).map_or(0, |line| line.number);
        let is_argument = |line: &Line| {
            names_something(line) && line.number > last_step || line.text.contains(|c: char| c.is_ascii_digit())
        };
        self.own.prose_words() > 12 || self.own.prose().any(is_argument) || self.own.equations().next().is_some()
    }
}
