//! Goes through the whole of a goal: every part that fails, or every answer.

use super::colours::Colours;
use super::pattern::{Pattern, Variable};
use super::search::ComponentSearch;
use super::{Matcher, Solution};
use crate::search::clock::Result;
use hashbrown::HashSet;
use std::cell::OnceCell;
use warrant_format::internal::term::{Term, Triple};

impl Matcher<'_> {
    /// Each ground triple that does not hold, and each whole set of triples joined by blank nodes that cannot.
    /// The goal must have no triple twice.
    pub fn failing_parts(&self, goal: &[Triple], premise: &[Triple]) -> Result<Vec<Vec<Triple>>> {
        let pattern = Pattern::new(self.terms, goal, self.target)?;
        let false_triples = self.false_ground_triples(&pattern, goal, usize::MAX)?;
        let mut parts: Vec<Vec<usize>> = false_triples.into_iter().map(|position| vec![position]).collect();
        let (mut search, colours) = (ComponentSearch::new(&pattern, self.clock, false), OnceCell::new());
        for component in pattern.components() {
            let colours = || colours.get_or_init(|| Colours::new(self.terms, premise, goal));
            if !self.clock.off_budget(|| self.decide(&mut search, &component, colours))? {
                parts.push(pattern.positions(&component, goal.len()));
            }
        }
        parts.sort_unstable();
        Ok(parts.into_iter().map(|positions| positions.into_iter().map(|position| goal[position]).collect()).collect())
    }

    /// For each part of the goal that has asked nodes, the distinct terms that they can stand for together.
    pub fn answers(&self, goal: &[Triple], is_asked: impl Fn(Term) -> bool) -> Result<Vec<Vec<Solution>>> {
        let pattern = Pattern::new(self.terms, goal, self.target)?;
        let mut search = ComponentSearch::new(&pattern, self.clock, false);
        let mut answers = Vec::new();
        for component in pattern.components() {
            let mut asked: Vec<Variable> =
                component.iter().copied().filter(|&variable| is_asked(pattern.nodes[variable as usize])).collect();
            asked.sort_unstable();
            if !asked.is_empty() {
                answers.push(self.clock.off_budget(|| answers_of_part(&mut search, &component, &asked))?);
            }
        }
        Ok(answers)
    }
}

fn answers_of_part(
    search: &mut ComponentSearch<'_, '_>,
    component: &[Variable],
    asked: &[Variable],
) -> Result<Vec<Solution>> {
    search.prefer(asked);
    let mut found: HashSet<Solution> = HashSet::new();
    let mut is_solved = search.decide(component)?;
    while is_solved {
        found.insert(search.values(asked).collect());
        is_solved = search.another_answer(asked)?;
    }
    let mut answers: Vec<Solution> = found.into_iter().collect();
    answers.sort_unstable();
    Ok(answers)
}
