//! Replays the case-split tree that shows a goal to be false under every assignment.

use super::relation::{End, Relation};
use super::table::{Assignment, Table};
use crate::{Cause, Rejection};
use hashbrown::{HashMap, HashSet};
use std::rc::Rc;
use warrant_format::internal::certificate::{Element, Move, Refutation};
use warrant_format::internal::term::{Term, Triple};

/// The elements, in order, that a node may still denote.
type Candidates = Rc<[Element]>;

/// The two terms must denote a pair in the relation.
#[derive(Clone, Copy)]
struct Constraint<'a> {
    ends: [Term; 2],
    relation: &'a Relation,
    /// Whether any two different values are such a pair too.
    separates_values: bool,
}

struct OpenSplit {
    node: Term,
    candidates: Candidates,
    next_case: usize,
    trail_length: usize,
}

/// Why the replay cannot go on.
enum Stop {
    WrongMove(String),
    OutOfBudget(Rejection),
}

impl From<Rejection> for Stop {
    fn from(rejection: Rejection) -> Self {
        Stop::OutOfBudget(rejection)
    }
}

struct Replay<'a> {
    table: &'a Table<'a>,
    constraints: Vec<Constraint<'a>>,
    /// Ground terms have their one denotation or none. A node that is absent may denote anything.
    candidates: HashMap<Term, Candidates>,
    trail: Vec<(Term, Option<Candidates>)>,
    splits: Vec<OpenSplit>,
    /// Whether the current branch has been refuted, or has just been split.
    closed: bool,
}

/// Verifies that the core is part of the goal and that no assignment makes it true.
pub fn check(table: &Table<'_>, refutation: &Refutation) -> Result<(), Rejection> {
    let (problem, terms) = (table.problem, &table.problem.terms);
    let goal: HashSet<&Triple> = problem.goal_triples().iter().collect();
    if let Some(&stray) = refutation.core.iter().find(|triple| !goal.contains(triple)) {
        return Err(Rejection::new(
            Cause::Refutation(None),
            format!("`{}` is not a triple of the goal", problem.speller().brief(stray)),
        ));
    }
    let links = [0, 1, 2].map(|place| part_relation(table, place));
    let mut replay = Replay {
        table,
        constraints: Vec::new(),
        candidates: HashMap::new(),
        trail: Vec::new(),
        splits: Vec::new(),
        closed: false,
    };
    replay.constraints.extend(refutation.core.iter().map(|&[s, p, o]| Constraint {
        ends: [s, o],
        relation: table.extension_of(p),
        separates_values: table.separating == Some(table.element(p)),
    }));
    let mut seen = HashSet::new();
    for &[s, _, o] in &refutation.core {
        for end in [s, o] {
            terms.visit(end, &mut |term| match terms.parts(term) {
                _ if !seen.insert(term) => {}
                _ if terms.is_ground(term) => {
                    replay.candidates.insert(term, table.denotation(term, &Assignment::new()).into_iter().collect());
                }
                Some(parts) => {
                    replay.constraints.extend(parts.into_iter().zip(&links).map(|(part, relation)| Constraint {
                        ends: [term, part],
                        relation,
                        separates_values: false,
                    }))
                }
                None => {}
            });
        }
    }
    for (index, &tree_move) in refutation.moves.iter().enumerate() {
        replay.apply(tree_move).map_err(|stop| match stop {
            Stop::WrongMove(reason) => Rejection::new(Cause::Refutation(Some(index + 1)), reason),
            Stop::OutOfBudget(rejection) => rejection,
        })?;
    }
    if !replay.closed {
        return Err(Rejection::new(Cause::Refutation(None), "the last branch ends without a contradiction"));
    }
    match replay.open_split() {
        Some(split) => {
            let (node, element) = (table.name(split.node), table.label(split.candidates[split.next_case]));
            Err(Rejection::new(Cause::Refutation(None), format!("the case in which {node} is {element} is missing")))
        }
        None => Ok(()),
    }
}

/// Pairs each value of IT with the arguments at one place that can give it.
fn part_relation(table: &Table<'_>, place: usize) -> Relation {
    let listed = table.propositions.iter().map(|(arguments, &value)| [value, arguments[place]]);
    let others = table.other_propositions.into_iter().flat_map(|value| (0..table.size).map(move |any| [value, any]));
    Relation::new(listed.chain(others).collect())
}

impl Replay<'_> {
    fn apply(&mut self, tree_move: Move) -> Result<(), Stop> {
        if self.closed != matches!(tree_move, Move::Case(_)) {
            let reason = if self.closed {
                "the next case must start here"
            } else {
                "the branch before this case is not refuted"
            };
            return Err(Stop::WrongMove(reason.to_owned()));
        }
        match tree_move {
            Move::Fails(number) => {
                let Some(&constraint) = self.constraint(number) else {
                    return Err(Stop::WrongMove(no_constraint(number)));
                };
                self.closed = self.allowed(constraint, End::Subject)?.is_empty();
                if !self.closed {
                    return Err(Stop::WrongMove(format!("constraint {number} can still be met")));
                }
            }
            Move::Narrow(node, number) => {
                let allowed = match self.constraint(number) {
                    Some(&constraint) if constraint.ends[0] == node => self.allowed(constraint, End::Subject)?,
                    Some(&constraint) if constraint.ends[1] == node => self.allowed(constraint, End::Object)?,
                    Some(_) => {
                        return Err(Stop::WrongMove(format!(
                            "constraint {number} is not about {}",
                            self.table.name(node)
                        )));
                    }
                    None => return Err(Stop::WrongMove(no_constraint(number))),
                };
                self.closed = allowed.is_empty();
                self.restrict(node, allowed.into());
            }
            Move::Split(node) => {
                let Some(candidates) = self.candidates.get(&node).cloned() else {
                    return Err(Stop::WrongMove(format!(
                        "{} must be narrowed before it is split",
                        self.table.name(node)
                    )));
                };
                self.splits.push(OpenSplit { node, candidates, next_case: 0, trail_length: self.trail.len() });
                self.closed = true;
            }
            Move::Case(element) => self.enter_case(element)?,
        }
        Ok(())
    }

    fn enter_case(&mut self, element: Element) -> Result<(), Stop> {
        let table = self.table;
        let split = self.open_split().ok_or_else(|| Stop::WrongMove("no open split has a case left".to_owned()))?;
        let (node, expected, trail_length) = (split.node, split.candidates[split.next_case], split.trail_length);
        if element != expected {
            let (node, expected) = (table.name(node), table.label(expected));
            return Err(Stop::WrongMove(format!(
                "needed the case in which {node} is {expected}, found element {element}"
            )));
        }
        split.next_case += 1;
        for (node, earlier) in self.trail.drain(trail_length..).rev() {
            match earlier {
                Some(candidates) => self.candidates.insert(node, candidates),
                None => self.candidates.remove(&node),
            };
        }
        self.restrict(node, Rc::new([element]));
        self.closed = false;
        Ok(())
    }

    /// The innermost split that has a case left.
    fn open_split(&mut self) -> Option<&mut OpenSplit> {
        while self.splits.pop_if(|split| split.next_case == split.candidates.len()).is_some() {}
        self.splits.last_mut()
    }

    fn constraint(&self, number: u32) -> Option<&Constraint<'_>> {
        self.constraints.get((number as usize).checked_sub(1)?)
    }

    fn restrict(&mut self, node: Term, candidates: Candidates) {
        self.trail.push((node, self.candidates.insert(node, candidates)));
    }

    /// The candidates of the term at that end that are paired with a candidate of the other term.
    fn allowed(&self, constraint: Constraint<'_>, end: End) -> Result<Vec<Element>, Rejection> {
        let Constraint { ends, relation, separates_values } = constraint;
        let (node, other) = (ends[end as usize], ends[end.opposite() as usize]);
        let (own, others) = (self.candidates.get(&node), self.candidates.get(&other));
        let mut allowed = Vec::new();
        // `found` is the element of `node`, and `partner` that of `other`.
        let mut keep = |found: Element, partner: Element| {
            if node != other || found == partner {
                allowed.push(found);
            }
        };
        // Start from the end with fewer candidates, so that the work follows the smaller side.
        match (own, others) {
            (Some(own), _) if others.is_none_or(|others| own.len() < others.len()) => {
                for &start in own.iter() {
                    self.partners(relation, end, start, others, |partner| keep(start, partner))?;
                }
            }
            (_, Some(others)) => {
                for &start in others.iter() {
                    self.partners(relation, end.opposite(), start, own, |found| keep(found, start))?;
                }
            }
            (_, None) => {
                self.table.budget.spend(relation.pairs().len())?;
                for pair in relation.pairs() {
                    keep(pair[end as usize], pair[end.opposite() as usize]);
                }
            }
        }
        if separates_values && node != other {
            let [own, others] = [own, others].map(|set| set.map_or(&self.table.value_elements[..], |set| set));
            self.table.budget.spend(own.len() + others.len())?;
            // Of two values, one differs from any given value.
            let two: Vec<Element> = others.iter().copied().filter(|&e| self.table.is_value(e)).take(2).collect();
            allowed.extend(own.iter().filter(|&&e| self.table.is_value(e) && two.iter().any(|&partner| partner != e)));
        }
        allowed.sort_unstable();
        allowed.dedup();
        Ok(allowed)
    }

    /// Visits the elements that are paired with `start` at that end, and are among the candidates if there are any.
    fn partners(
        &self,
        relation: &Relation,
        end: End,
        start: Element,
        candidates: Option<&Candidates>,
        visit: impl FnMut(Element),
    ) -> Result<(), Rejection> {
        let row = relation.row(end, start);
        self.table.budget.spend(1 + row.len().min(candidates.map_or(usize::MAX, |set| set.len())))?;
        let in_row = row.iter().map(|entry| entry[1]);
        match candidates {
            None => in_row.for_each(visit),
            Some(set) if set.len() < row.len() => {
                set.iter().copied().filter(|&element| row.binary_search(&[start, element]).is_ok()).for_each(visit)
            }
            Some(set) => in_row.filter(|element| set.binary_search(element).is_ok()).for_each(visit),
        }
        Ok(())
    }
}

fn no_constraint(number: u32) -> String {
    format!("there is no constraint {number}")
}
