//! Matches a goal's blank nodes against a target: the engine's answers, or a finished model.

mod colours;
mod components;
mod domains;
mod pattern;
mod predicates;
mod search;
mod survey;

pub use colours::mix;
pub use pattern::{NOTHING, Target, View};
pub use predicates::split as split_open_parts;

use crate::search::clock::{Clock, Result, Unknown};
use crate::search::index::End;
use colours::Colours;
use hashbrown::{HashMap, HashSet};
use pattern::{Pattern, Slot, Variable};
use search::{Attempt, ComponentSearch, Opening};
use std::cell::OnceCell;
use warrant_format::internal::certificate::Move;
use warrant_format::internal::limits;
use warrant_format::internal::term::{Term, Terms, Triple};

/// Colours are worth computing for a goal with this many variables.
const MANY_VARIABLES: usize = 64;

/// How many lookalikes are tried before the full search, and how many candidates need no such help.
const GUESSES: usize = 8;

/// How many failing parts of a goal are collected, and the work spent on the later ones and on shrinking them.
const FAILURES_SHOWN: usize = 10;
const EXTRA_WORK: u64 = 2_000_000;

/// A term for each blank node of the goal, and for each triple term that holds one.
pub type Solution = Vec<(Term, Term)>;

pub enum Outcome {
    /// One solution or, if asked for, a few.
    Matched(Vec<Solution>),
    Failed(Mismatch),
}

/// Where a goal fails.
#[derive(Clone, Debug, Default)]
pub struct Mismatch {
    /// Sets of goal triples, each of which cannot hold together.
    pub cores: Vec<Vec<Triple>>,
    /// For each core with blank nodes, all the goal triples that blank nodes tie to it.
    pub parts: Vec<Vec<Triple>>,
    pub left_out: LeftOut,
}

/// How many parts of a goal are not among the collected failures, although they fail or may fail.
#[derive(Clone, Copy, Debug, Default)]
pub struct LeftOut {
    pub failing: usize,
    /// The work allowed for further failures ran out before these.
    pub untested: usize,
}

pub struct Matcher<'a> {
    pub terms: &'a Terms,
    pub target: &'a dyn Target,
    pub clock: &'a Clock,
}

/// For each triple, the end to search from: the one that more of the triples share.
pub fn shared_ends(triples: &[Triple]) -> Vec<End> {
    let mut counts: HashMap<(End, Term, Term), u32> = HashMap::new();
    let keys = |&[s, p, o]: &Triple| [(End::Subject, s, p), (End::Object, o, p)];
    let is_inferred = |triple: &&Triple| triple[1].is_vocabulary();
    triples.iter().filter(is_inferred).flat_map(keys).for_each(|key| *counts.entry(key).or_default() += 1);
    let end = |triple: &Triple| {
        if !is_inferred(&triple) {
            return End::Subject;
        }
        let [sharing_subject, sharing_object] = keys(triple).map(|key| counts[&key]);
        if sharing_object > sharing_subject { End::Object } else { End::Subject }
    };
    triples.iter().map(end).collect()
}

impl Matcher<'_> {
    /// Looks for up to `wanted` solutions. `premise` guides the search when the goal is a near copy of it.
    pub fn solve(&self, goal: &[Triple], premise: &[Triple], wanted: usize) -> Result<Outcome> {
        let pattern = Pattern::new(self.terms, goal, self.target)?;
        let false_triples = self.false_ground_triples(&pattern, goal, usize::MAX)?;
        let mut cores: Vec<Vec<Triple>> = false_triples.iter().take(FAILURES_SHOWN).map(|&i| vec![goal[i]]).collect();
        let mut left_out = LeftOut { failing: false_triples.len() - cores.len(), untested: 0 };
        let (mut search, colours) = (ComponentSearch::new(&pattern, self.clock, false), OnceCell::new());
        let mut solutions = vec![Solution::with_capacity(pattern.nodes.len())];
        let (mut parts, mut work_left) = (Vec::new(), EXTRA_WORK);
        let components = pattern.components();
        for (index, component) in components.iter().enumerate() {
            let colours = || colours.get_or_init(|| Colours::new(self.terms, premise, goal));
            let mut decide = || self.clock.off_budget(|| self.decide(&mut search, component, colours));
            let solved = match cores.len() {
                0 => Some(decide()?),
                _ => self.spending(&mut work_left, decide)?,
            };
            match solved {
                Some(true) => collect(&mut search, component, wanted, &mut solutions)?,
                Some(false) if cores.len() == FAILURES_SHOWN => left_out.failing += 1,
                Some(false) => {
                    cores.push(self.core(&pattern, goal, &search.used));
                    parts.push(
                        pattern.positions(component, goal.len()).into_iter().map(|position| goal[position]).collect(),
                    );
                }
                None => {
                    left_out.untested = components.len() - index;
                    break;
                }
            }
        }
        Ok(if cores.is_empty() {
            Outcome::Matched(solutions)
        } else {
            Outcome::Failed(Mismatch { cores, parts, left_out })
        })
    }

    /// Whether the triples cannot hold together.
    pub fn fails(&self, triples: &[Triple]) -> Result<bool> {
        Ok(self.first_core(triples)?.is_some())
    }

    /// Drops triples from a failing set while it still fails, as far as a fixed amount of work allows.
    pub fn shrink(&self, mut core: Vec<Triple>) -> Result<Vec<Triple>> {
        let (mut work_left, mut needed) = (EXTRA_WORK, HashSet::new());
        while core.len() > 1
            && let Some(&dropped) = core.iter().rfind(|&triple| !needed.contains(triple))
        {
            let rest: Vec<Triple> = core.iter().copied().filter(|&triple| triple != dropped).collect();
            let core_of_rest = || {
                self.clock.tick(8 * rest.len())?;
                self.first_core(&rest)
            };
            let Some(found) = self.spending(&mut work_left, core_of_rest)? else { break };
            if let Some(smaller) = found {
                core = smaller;
            } else {
                needed.insert(dropped);
            }
        }
        Ok(core)
    }

    /// The case-split tree that shows the triples to fail, if they do. A case gives the target's term by its number.
    pub fn refute(&self, core: &[Triple]) -> Result<Option<Vec<Move>>> {
        let pattern = Pattern::new(self.terms, core, self.target)?;
        if let Some(&index) = self.false_ground_triples(&pattern, core, 1)?.first() {
            return Ok(Some(vec![Move::Fails(index as u32 + 1)]));
        }
        let mut search = ComponentSearch::new(&pattern, self.clock, true);
        for component in pattern.components() {
            if !self.clock.off_budget(|| search.decide(&component))? {
                let moves = search.moves.unwrap_or_default();
                // The semantic conditions may use the other half of what `check` allows.
                if moves.iter().map(|&(_, work)| u64::from(work)).sum::<u64>() > limits::check_work(moves.len()) / 2 {
                    return Err(Unknown::TooLarge);
                }
                return Ok(Some(moves.into_iter().rev().map(|(tree_move, _)| tree_move).collect()));
            }
        }
        Ok(None)
    }

    fn spending<T>(&self, work_left: &mut u64, task: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
        let before = self.clock.work();
        let result = self.clock.within(*work_left, task);
        *work_left = work_left.saturating_sub(self.clock.work() - before);
        result
    }

    fn first_core(&self, triples: &[Triple]) -> Result<Option<Vec<Triple>>> {
        let pattern = Pattern::new(self.terms, triples, self.target)?;
        if let Some(&index) = self.false_ground_triples(&pattern, triples, 1)?.first() {
            return Ok(Some(vec![triples[index]]));
        }
        let mut search = ComponentSearch::new(&pattern, self.clock, false);
        for component in pattern.components() {
            if !self.clock.off_budget(|| search.decide(&component))? {
                return Ok(Some(self.core(&pattern, triples, &search.used)));
            }
        }
        Ok(None)
    }

    /// The positions of up to `most` distinct triples without variables that do not hold.
    fn false_ground_triples(&self, pattern: &Pattern<'_>, triples: &[Triple], most: usize) -> Result<Vec<usize>> {
        let (mut positions, mut seen) = (Vec::new(), HashSet::new());
        for (position, (constraint, from)) in pattern.constraints.iter().zip(shared_ends(triples)).enumerate() {
            if let [Slot::Constant(s), Slot::Constant(o)] = constraint.slots
                && positions.len() < most
                && !pattern.views[constraint.view as usize].holds([s, o], from)?
                && seen.insert(triples[position])
            {
                positions.push(position);
            }
        }
        Ok(positions)
    }

    fn decide<'c>(
        &self,
        search: &mut ComponentSearch<'_, '_>,
        component: &[Variable],
        colours: impl Fn() -> &'c Colours,
    ) -> Result<bool> {
        let nodes = &search.domains.pattern.nodes;
        if nodes.len() >= MANY_VARIABLES {
            let (opening, count) = search.best_opening(component)?;
            if count <= GUESSES && search.glance(component, opening, None)? == Attempt::Solved {
                return Ok(true);
            }
            let lookalikes = component.iter().map(|&v| (v, colours().lookalikes(nodes[v as usize])));
            if let Some((variable, alike)) =
                lookalikes.filter(|(_, alike)| !alike.is_empty()).min_by_key(|(_, alike)| alike.len())
            {
                let guess = Opening::Guess(variable, &alike[..alike.len().min(GUESSES)]);
                if search.glance(component, guess, Some(colours()))? == Attempt::Solved {
                    return Ok(true);
                }
            }
        }
        search.decide(component)
    }

    /// The triples behind the constraints. A link inside a triple term stands for the first triple that holds the term.
    fn core(&self, pattern: &Pattern<'_>, triples: &[Triple], constraints: &[u32]) -> Vec<Triple> {
        let position = |&constraint: &u32| match pattern.constraints[constraint as usize].slots[0] {
            Slot::Variable(v) if constraint as usize >= triples.len() => triples
                .iter()
                .position(|triple| self.terms.contains(triple[2], |term| term == pattern.nodes[v as usize])),
            _ => Some(constraint as usize),
        };
        let mut positions: Vec<usize> = constraints.iter().filter_map(position).collect();
        positions.sort_unstable();
        positions.dedup();
        positions.into_iter().map(|position| triples[position]).collect()
    }
}

/// Adds the solved component to each solution, and makes more solutions from its alternatives, up to `wanted`.
fn collect(
    search: &mut ComponentSearch<'_, '_>,
    component: &[Variable],
    wanted: usize,
    solutions: &mut Vec<Solution>,
) -> Result<()> {
    let read = |search: &ComponentSearch<'_, '_>, solution: &mut Solution| solution.extend(search.values(component));
    let before = if wanted > 1 { solutions.clone() } else { Vec::new() };
    solutions.iter_mut().for_each(|solution| read(search, solution));
    while solutions.len() < wanted
        && search.domains.clock.within(EXTRA_WORK / 100, || search.another_solution())? == Some(true)
    {
        for mut solution in before.iter().take(wanted - solutions.len()).cloned() {
            read(search, &mut solution);
            solutions.push(solution);
        }
    }
    Ok(())
}
