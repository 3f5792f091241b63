//! One answer to one question, with what it may draw on, and what its words say.

use super::names::Names;
use crate::exercise::{Lexicon, Question, Task, rules_named};
use crate::language::Role;
use crate::notation::{
    Clause, Equation, Force, Item, Line, Raw, RawTriple, Sentence, Stance, Step, Verdicts, WordKind,
};
use crate::notation::{plain_words, quoted_triples, remark, sentences};
use hashbrown::HashMap;
use warrant_format::internal::term::Term;

/// A first line with more words than this has more in it than the question.
const LONGEST_TITLE: usize = 12;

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

    pub fn speech(self) -> impl Iterator<Item = &'a Line> {
        self.lines.iter().filter(|line| line.is_speech())
    }

    /// The first line, if it is a heading with words and no more than that.
    pub fn title(self) -> Option<&'a Line> {
        self.lines.first().filter(|first| self.has_title && first.text.split(' ').count() <= LONGEST_TITLE)
    }

    /// The lines of prose under the heading.
    pub fn prose(self) -> impl Iterator<Item = &'a Line> {
        self.lines.iter().skip(usize::from(self.title().is_some())).filter(|line| matches!(line.item, Item::Prose))
    }

    pub fn prose_words(self) -> usize {
        self.prose().map(|line| plain_words(&line.text).count()).sum()
    }
}

impl Answer<'_> {
    pub fn names(&self) -> Names<'_> {
        Names::new(&self.task.problem, &self.task.vocabulary, self.prefixes.clone(), self.lexicon)
    }

    /// Whether the word is a name of the exercise that the goal lacks.
    fn is_other_name(&self, word: &str) -> bool {
        let vocabulary = &self.task.vocabulary;
        let mut terms = vocabulary.by_local_name.get(word).into_iter().flatten();
        self.lexicon.is_own_name(word) && !terms.any(|&term| vocabulary.is_in_goal(term))
    }

    /// Whether the exercise's own names in the clause are just the goal's.
    pub fn names_just_the_goal(&self, clause: &Clause) -> bool {
        let words = || clause.words.iter().map(|word| word.written.as_str());
        self.lexicon.names_a_goal(words()) && !words().any(|word| self.is_other_name(word))
    }

    /// Whether the triple has the goal's names, but the other way round.
    fn is_converse(&self, [subject, _, object]: &RawTriple) -> bool {
        let terms_of = |name: &Raw| name.local_name().and_then(|word| self.task.vocabulary.by_local_name.get(word));
        let is_in_goal = |(subjects, objects): (&Vec<Term>, &Vec<Term>)| {
            self.task.problem.goal_triples().iter().any(|[s, _, o]| subjects.contains(s) && objects.contains(o))
        };
        terms_of(subject).zip(terms_of(object)).is_some_and(|(s, o)| is_in_goal((o, s)) && !is_in_goal((s, o)))
    }

    pub fn verdicts(&self) -> Verdicts {
        let mut verdicts = Verdicts::default();
        for line in self.own.speech() {
            let has_converse = line.has([Role::Follows, Role::Truth, Role::Falsity, Role::Derives])
                && quoted_triples(&line.text, self.lexicon).iter().any(|triple| self.is_converse(triple));
            verdicts.read(&line.clauses, &|word| {
                self.is_other_name(word) || has_converse && self.lexicon.is_own_name(word)
            });
        }
        if self.says_goal_is_given() {
            // What is given "cannot be derived", since it need not be.
            verdicts.underivable = None;
            if self.saying_given().any(Clause::is_understood) {
                verdicts.add(Stance::Yes, Force::Understood);
            }
        }
        verdicts
    }

    /// The clauses that say that something is given, in sentences that speak of nothing but the goal.
    fn saying_given(&self) -> impl Iterator<Item = &Clause> {
        let is_of_goal = |sentence: &Sentence<'_>| {
            !sentence.words().any(|word| {
                self.is_other_name(&word.written)
                    || !rules_named(&word.written).is_empty() && word.kind == WordKind::Symbol
            })
        };
        let sentences = self.own.speech().flat_map(|line| sentences(&line.clauses)).filter(is_of_goal);
        sentences.flat_map(|sentence| sentence.0).filter(|clause| remark::says_given(clause))
    }

    /// Whether the goal is in the premise, and the answer says so.
    pub fn says_goal_is_given(&self) -> bool {
        let problem = &self.task.problem;
        let quotes_goal = |step: &Step| {
            let mut names = step.triples.iter().flatten().filter_map(Raw::local_name);
            !step.rules.is_empty() && !step.infers() && !names.any(|name| self.is_other_name(name))
        };
        problem.goal_triples().iter().all(|goal| problem.premise.contains(goal))
            && (self.saying_given().next().is_some() || self.own.steps().any(quotes_goal))
    }
}
