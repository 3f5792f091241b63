//! Answers for a goal with variables as predicates. Each is given every property in turn.

use super::{Matcher, NOTHING, Solution, Target, View};
use crate::search::clock::Result;
use crate::search::index::Relation;
use hashbrown::HashSet;
use std::sync::Arc;
use warrant_format::internal::term::{Term, Terms, Triple};

/// Holding an answer is charged as this much work, so that the budget bounds their memory too.
const ANSWER_COST: usize = 32;

/// The parts of the goal that have a variable as a predicate, and its other triples.
pub fn split(terms: &Terms, goal: &[Triple]) -> (Vec<Vec<Triple>>, Vec<Triple>) {
    let (mut open_parts, mut rest) = (Vec::new(), goal.to_vec());
    while let Some(first) = rest.iter().position(|triple| terms.is_blank(triple[1])) {
        let (mut part, mut nodes) = (Vec::new(), HashSet::new());
        let mut joined = vec![rest.remove(first)];
        while !joined.is_empty() {
            nodes.extend(terms.occurring_in(&joined).into_iter().filter(|&term| terms.is_blank(term)));
            part.append(&mut joined);
            joined.extend(rest.extract_if(.., |t| t.iter().any(|&x| terms.contains(x, |x| nodes.contains(&x)))));
        }
        open_parts.push(part);
    }
    (open_parts, rest)
}

/// A target in which some variables are pinned to properties.
struct Pinned<'a> {
    target: &'a dyn Target,
    values: &'a [(Term, Term)],
}

/// The predicate that holds only of the value of this pinned variable. No table has so many terms.
fn pin(position: usize) -> Term {
    Term(NOTHING.0 - 1 - position as u32)
}

impl Target for Pinned<'_> {
    fn constant(&self, term: Term) -> Term {
        match self.values.iter().find(|&&(variable, _)| variable == term) {
            Some(&(_, value)) => value,
            None if term >= pin(self.values.len()) => term,
            None => self.target.constant(term),
        }
    }

    fn relation(&self, predicate: Term) -> Result<View<'_>> {
        match self.values.iter().enumerate().find(|&(position, _)| pin(position) == predicate) {
            Some((_, &(_, value))) => Ok(View::Listed(Arc::new(Relation::new(vec![[value; 2]])))),
            None => self.target.relation(predicate),
        }
    }

    fn parts(&self, place: usize) -> Arc<Relation> {
        self.target.parts(place)
    }
}

impl Matcher<'_> {
    /// The distinct answers to one of the open parts. `properties` are the target's terms that a predicate may be.
    pub fn open_answers(
        &self,
        part: &[Triple],
        properties: &[Term],
        is_asked: &dyn Fn(Term) -> bool,
    ) -> Result<Vec<Solution>> {
        let (mut answers, mut choices) = (Vec::new(), vec![Solution::new()]);
        while let Some(values) = choices.pop() {
            self.clock.tick(part.len() * (1 + values.len()))?;
            let is_open = |p: Term| self.terms.is_blank(p) && values.iter().all(|&(variable, _)| variable != p);
            let pins = values.iter().enumerate().map(|(position, &(variable, _))| [variable, pin(position), variable]);
            let settled: Vec<Triple> = part.iter().copied().filter(|triple| !is_open(triple[1])).chain(pins).collect();
            let matcher = Matcher { target: &Pinned { target: self.target, values: &values }, ..*self };
            if matcher.fails(&settled)? {
                continue;
            }
            match part.iter().map(|triple| triple[1]).find(|&p| is_open(p)) {
                Some(variable) => choices.extend(properties.iter().map(|&p| [&values[..], &[(variable, p)]].concat())),
                None => answers.extend(matcher.joined_answers(&settled, is_asked)?),
            }
        }
        answers.sort_unstable();
        answers.dedup();
        Ok(answers)
    }

    /// Pinning a variable can cut a part in several. An answer to all of it takes one from each.
    fn joined_answers(&self, triples: &[Triple], is_asked: &dyn Fn(Term) -> bool) -> Result<Vec<Solution>> {
        let mut joined = vec![Solution::new()];
        for answers in self.answers(triples, is_asked)? {
            self.clock.tick(joined.len().saturating_mul(answers.len()).min(usize::MAX / 64) * ANSWER_COST)?;
            joined =
                joined.iter().flat_map(|start| answers.iter().map(move |rest| [&start[..], rest].concat())).collect();
        }
        joined.iter_mut().for_each(|answer| answer.sort_unstable());
        Ok(joined)
    }
}
