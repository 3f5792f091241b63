//! Searches one component of a pattern: propagate, branch on the most constrained variable, learn from failures.
//!
//! A failure is traced back through the trail to the steps that caused it. A decision that is not among them is
//! skipped with all its other cases, and the steps that are among them are the refutation.

use super::colours::Colours;
use super::domains::{Domains, Mark, NONE};
use super::pattern::{Pattern, Slot, Variable, View};
use crate::search::clock::{Clock, Result, Unknown};
use std::collections::BinaryHeap;
use warrant_format::internal::certificate::Move;
use warrant_format::internal::term::Term;

/// In a lazy attempt, a variable with more candidates than this does not narrow its neighbours.
const LAZY_REACH: usize = 32;

/// How many open variables are compared when choosing one to branch on.
const WINDOW: usize = 256;

/// How much weightier a preferred variable is.
const PREFERENCE: u32 = 1 << 10;

/// The most moves in a refutation, and the most candidates that propagation may keep in memory.
const MOVE_LIMIT: usize = 16 << 20;
const STORE_LIMIT: usize = 64 << 20;

/// How an attempt starts.
#[derive(Clone, Copy)]
pub enum Opening<'c> {
    /// Narrow the variable by the constraint.
    Narrow(Variable, u32),
    /// Try only these candidates, so a failure shows nothing.
    Guess(Variable, &'c [Term]),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Attempt {
    Solved,
    Refuted,
    OutOfWork,
}

/// A variable that is being split on.
struct Split {
    variable: Variable,
    /// The trail entry with its candidates.
    entry: u32,
    /// The candidate to try first; the others follow in descending order, wrapping round.
    first: usize,
    tried: usize,
    mark: Mark,
    /// No variable opened before this position has a choice left.
    first_open: usize,
    /// The earlier trail entries that the failed cases rest on.
    needs: Vec<u32>,
    /// Where the moves of all its cases, and of the current one, begin.
    moves_start: usize,
    case_start: usize,
}

pub struct ComponentSearch<'p, 'a> {
    pub domains: Domains<'p, 'a>,
    clock: &'p Clock,
    /// For each variable, its constraints plus the failures that it took part in.
    weights: Vec<u32>,
    splits: Vec<Split>,
    needs: BinaryHeap<u32>,
    /// The constraints that the last refutation may have used, perhaps with repeats.
    pub used: Vec<u32>,
    is_used: Vec<bool>,
    /// The last refutation, backward, each move with its cost to `check`; `None` if it is not wanted.
    pub moves: Option<Vec<(Move, u32)>>,
}

impl<'p, 'a> ComponentSearch<'p, 'a> {
    pub fn new(pattern: &'p Pattern<'a>, clock: &'p Clock, records: bool) -> Self {
        Self {
            domains: Domains::new(pattern, clock),
            clock,
            weights: (0..pattern.nodes.len() as Variable).map(|v| pattern.uses(v).len() as u32).collect(),
            splits: Vec::new(),
            needs: BinaryHeap::new(),
            used: Vec::new(),
            is_used: vec![false; pattern.constraints.len()],
            moves: records.then(Vec::new),
        }
    }

    /// Restarts with growing allowances, lazy and thorough in turn. A thorough attempt keeps every constraint
    /// arc-consistent, which solves a tree-shaped component without backtracking.
    pub fn decide(&mut self, component: &[Variable]) -> Result<bool> {
        let pattern = self.domains.pattern;
        let uses = || component.iter().flat_map(|&v| pattern.uses(v).iter().map(move |&c| pattern.seen_from(c, v)));
        let largest = uses().filter(|&(view, ..)| matches!(view, View::Listed(_))).map(|(view, ..)| view.size()).max();
        let mut allowance = self.small_allowance(component) + 8 * largest.unwrap_or(0) as u64;
        for reach in [LAZY_REACH, usize::MAX].into_iter().cycle() {
            let (opening, _) = self.best_opening(component)?;
            match self.attempt(opening, reach, allowance, None)? {
                Attempt::OutOfWork => allowance = allowance.saturating_add(allowance / 2),
                outcome => return Ok(outcome == Attempt::Solved),
            }
        }
        Err(Unknown::Bug)
    }

    /// Looks for a solution near the given opening, at a cost proportional to the component.
    pub fn glance(
        &mut self,
        component: &[Variable],
        opening: Opening<'_>,
        colours: Option<&Colours>,
    ) -> Result<Attempt> {
        self.attempt(opening, LAZY_REACH, self.small_allowance(component), colours)
    }

    fn small_allowance(&self, component: &[Variable]) -> u64 {
        1000 + 32 * component.iter().map(|&v| self.domains.pattern.uses(v).len() as u64).sum::<u64>()
    }

    /// The opening with the fewest candidates for its weight, and how many it has.
    pub fn best_opening(&self, component: &[Variable]) -> Result<(Opening<'static>, usize)> {
        let pattern = self.domains.pattern;
        let mut best: Option<(usize, u32, Opening<'static>)> = None;
        // Rows that need a search are looked at only if no other opening is narrow.
        for searches in [false, true] {
            for &variable in component {
                for &constraint in pattern.uses(variable) {
                    let count = match pattern.seen_from(constraint, variable) {
                        (view, end, Slot::Constant(term)) if searches || view.is_at_hand(end.other(), term) => {
                            view.row(end.other(), term)?.len()
                        }
                        (view, _, Slot::Variable(_)) if searches => view.size(),
                        _ => continue,
                    };
                    let weight = self.weights[variable as usize];
                    if best.is_none_or(|(least, heaviest, _)| {
                        (count as u64) * u64::from(heaviest) < (least as u64) * u64::from(weight)
                    }) {
                        best = Some((count, weight, Opening::Narrow(variable, constraint)));
                    }
                }
            }
            if best.is_some_and(|(count, ..)| count <= LAZY_REACH) {
                break;
            }
        }
        best.map(|(count, _, opening)| (opening, count)).ok_or(Unknown::Bug)
    }

    /// After `Solved`, each variable of the component has one candidate, until the next attempt.
    fn attempt(
        &mut self,
        opening: Opening<'_>,
        reach: usize,
        allowance: u64,
        colours: Option<&Colours>,
    ) -> Result<Attempt> {
        self.reset();
        let (clock, deadline) = (self.clock, self.clock.work().saturating_add(allowance));
        let stop = move |domains: &Domains<'_, '_>| clock.work() > deadline || domains.stored() > STORE_LIMIT;
        let mut alive = match opening {
            Opening::Narrow(variable, constraint) => self.domains.narrow(variable, constraint)?,
            Opening::Guess(variable, candidates) => self.domains.decide(variable, candidates)?,
        };
        loop {
            if alive && self.domains.propagate(reach, stop)? {
                if !self.open_split(colours) {
                    return Ok(Attempt::Solved);
                }
            } else if !self.backtrack()? {
                return Ok(Attempt::Refuted);
            }
            if clock.work() > deadline {
                return Ok(Attempt::OutOfWork);
            }
            alive = self.next_case()?;
        }
    }

    /// After `Solved`, moves on to another solution, if one is near.
    pub fn another_solution(&mut self) -> Result<bool> {
        while let Some(split) = self.splits.last() {
            if split.tried == self.domains.of_entry(split.entry).map_or(0, <[Term]>::len) {
                self.splits.pop();
                continue;
            }
            while self.next_case()? && self.domains.propagate(LAZY_REACH, |_| false)? {
                if !self.open_split(None) {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// After `Solved`, moves on to a solution that may differ in one of the asked variables.
    pub fn another_answer(&mut self, asked: &[Variable]) -> Result<bool> {
        let last_fixed = asked.iter().map(|&variable| self.domains.latest(variable) as usize).max().unwrap_or(0);
        // Later splits would only find other witnesses for the same answer.
        self.splits.truncate(self.splits.partition_point(|split| split.mark.trail <= last_fixed));
        self.another_solution()
    }

    /// After `Solved`, each variable's node with its term.
    pub fn values(&self, variables: &[Variable]) -> impl Iterator<Item = (Term, Term)> {
        let domains = &self.domains;
        let term = |variable: Variable| domains.of_entry(domains.latest(variable))?.first().copied();
        variables.iter().filter_map(move |&variable| Some((domains.pattern.nodes[variable as usize], term(variable)?)))
    }

    /// Has these variables split on before the others, as a rule.
    pub fn prefer(&mut self, variables: &[Variable]) {
        for &variable in variables {
            let weight = &mut self.weights[variable as usize];
            *weight = weight.saturating_mul(PREFERENCE);
        }
    }

    fn reset(&mut self) {
        self.domains.undo(Mark::START);
        self.splits.clear();
        self.used.drain(..).for_each(|constraint| self.is_used[constraint as usize] = false);
        if let Some(moves) = &mut self.moves {
            moves.clear();
        }
    }

    /// Chooses the variable with the fewest candidates for its weight. False if none has a choice left.
    fn open_split(&mut self, colours: Option<&Colours>) -> bool {
        let (domains, from) = (&self.domains, self.splits.last().map_or(0, |split| split.first_open));
        let Some(skipped) = domains.opened[from..].iter().position(|&v| domains.count(v) > 1) else { return false };
        let open = domains.opened[from + skipped..].iter().take(WINDOW).filter(|&&v| domains.count(v) > 1);
        let score = |v: Variable, w: Variable| domains.count(v) as u64 * u64::from(self.weights[w as usize]);
        let Some(&variable) = open.min_by(|&&v, &&w| score(v, w).cmp(&score(w, v))) else { return false };

        let (entry, node) = (domains.latest(variable), domains.pattern.nodes[variable as usize]);
        let alike = colours
            .zip(domains.of_entry(entry))
            .and_then(|(c, terms)| terms.iter().position(|&term| c.are_alike(node, term)));
        let moves_start = self.moves.as_ref().map_or(0, Vec::len);
        self.splits.push(Split {
            variable,
            entry,
            first: alike.unwrap_or(domains.count(variable) - 1),
            tried: 0,
            mark: domains.mark(),
            first_open: from + skipped,
            needs: Vec::new(),
            moves_start,
            case_start: moves_start,
        });
        true
    }

    fn next_case(&mut self) -> Result<bool> {
        let split = self.splits.last_mut().ok_or(Unknown::Bug)?;
        self.domains.undo(split.mark);
        let candidates = self.domains.of_entry(split.entry).ok_or(Unknown::Bug)?;
        let value = candidates[(split.first + candidates.len() - split.tried) % candidates.len()];
        split.tried += 1;
        split.case_start = self.moves.as_ref().map_or(0, Vec::len);
        self.clock.tick(4)?;
        self.domains.decide(split.variable, &[value])
    }

    /// Traces the failure at the end of the trail. True if it finds a split with a case left to try.
    fn backtrack(&mut self) -> Result<bool> {
        let (pattern, failure) = (self.domains.pattern, self.domains.trail.len() - 1);
        if let Some(constraint) = pattern.constraints.get(self.domains.trail[failure].constraint as usize) {
            constraint.variables().for_each(|v| self.weights[v as usize] = self.weights[v as usize].saturating_add(1));
        }
        self.needs.clear();
        self.needs.push(failure as u32);
        while let Some(mut split) = self.splits.pop() {
            let decision = split.mark.trail as u32;
            if !self.trace(decision) {
                if let Some(moves) = &mut self.moves {
                    moves.drain(split.moves_start..split.case_start);
                }
                continue;
            }
            let value = self.domains.of_entry(decision).map_or(0, |value| value[0].0);
            self.record(Move::Case(value))?;
            split.needs.extend(self.needs.drain());
            if split.needs.len() > 64 && split.tried.is_power_of_two() {
                split.needs.sort_unstable();
                split.needs.dedup();
            }
            if split.tried < self.domains.of_entry(split.entry).map_or(0, <[Term]>::len) {
                self.splits.push(split);
                return Ok(true);
            }
            self.record(Move::Split(pattern.nodes[split.variable as usize]))?;
            self.needs.extend(split.needs.into_iter().chain([split.entry]));
        }
        self.trace(0);
        Ok(false)
    }

    /// Replaces each needed entry from `first` on by its inputs. True if a decision is among them.
    fn trace(&mut self, first: u32) -> bool {
        let (mut previous, mut decided) = (NONE, false);
        while let Some(&index) = self.needs.peek().filter(|&&index| index >= first) {
            self.needs.pop();
            if std::mem::replace(&mut previous, index) == index {
                continue;
            }
            let entry = self.domains.trail[index as usize];
            if entry.constraint == NONE {
                decided = true;
                continue;
            }
            self.needs.extend(entry.inputs.into_iter().filter(|&input| input != NONE));
            if !std::mem::replace(&mut self.is_used[entry.constraint as usize], true) {
                self.used.push(entry.constraint);
            }
            let node = self.domains.pattern.nodes[entry.variable as usize];
            if let Some(moves) = &mut self.moves {
                moves.push((Move::Narrow(node, entry.constraint + 1), entry.work));
            }
        }
        decided
    }

    fn record(&mut self, tree_move: Move) -> Result<()> {
        let Some(moves) = &mut self.moves else { return Ok(()) };
        moves.push((tree_move, 0));
        if moves.len() > MOVE_LIMIT { Err(Unknown::TooLarge) } else { Ok(()) }
    }
}
