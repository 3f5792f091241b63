//! A derived fact or a clash as an instance of its rule: the rule's premises in the standard's order, with their facts.

use super::Reasoner;
use super::program::{ListUse, Source};
use super::rules::{Body, C, L, M, N, VARIABLES, X, Y, variable};
use super::store::{FactId, Reason};
use crate::search::clock::{Result, Unknown};
use warrant_format::internal::certificate::Rule;
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::owl::{HAS_KEY, SAME_AS};
use warrant_format::internal::vocab::{FIRST, NIL, REST, TYPE};

pub struct Instance {
    pub rule: Rule,
    pub premises: Vec<Triple>,
    /// A fact for each premise, but for a last one that is an identity.
    pub supports: Vec<FactId>,
    pub conclusion: Option<Triple>,
    pub count: Option<Term>,
}

/// Gives out the variables that no row has.
struct Unused(usize);

impl Unused {
    fn take(&mut self, count: usize) -> Vec<Term> {
        self.0 += count;
        (self.0 - count..self.0).map(variable).collect()
    }

    /// Variables for a path of so many steps.
    fn path(&mut self, start: Term, steps: usize, end: Term) -> Vec<Term> {
        [vec![start], self.take(steps - 1), vec![end]].concat()
    }

    /// The patterns of the list `L` with these members.
    fn list(&mut self, members: &[Term]) -> Vec<Triple> {
        let cells = self.path(L, members.len(), NIL);
        cells.windows(2).zip(members).flat_map(|(link, &m)| [[link[0], FIRST, m], [link[0], REST, link[1]]]).collect()
    }
}

impl Reasoner {
    /// The fact that this one is, or is a rewriting of.
    pub(super) fn origin(&self, mut fact: FactId) -> FactId {
        while let Reason::Rewritten = self.store.reason(fact) {
            fact = self.store.supports(fact)[0];
        }
        fact
    }

    /// The instance that gave a fact which is no rewriting.
    pub(super) fn instance(&self, fact: FactId) -> Result<Instance> {
        let supports = self.store.supports(fact).to_vec();
        let (rule, premises, conclusion) = match self.store.reason(fact) {
            Reason::Stated => (Rule::Premise, Vec::new(), self.store.triple(fact)),
            Reason::Outright(rule) => {
                (rule, Vec::new(), self.built_in.as_given.get(&fact).copied().unwrap_or(self.store.triple(fact)))
            }
            Reason::Reflexive(place) => {
                let pattern = [X, C, Y];
                (Rule::EqRef, vec![pattern], [pattern[usize::from(place)], SAME_AS, pattern[usize::from(place)]])
            }
            Reason::Key => (Rule::PrpKey, key_premises((supports.len() - 3) / 4), [X, SAME_AS, Y]),
            Reason::Clause(id) => return self.row_instance(&self.program.clauses[id as usize].source, &supports),
            Reason::Rewritten | Reason::WalkStart => return Err(Unknown::Bug),
        };
        Ok(Instance { rule, premises, supports, conclusion: Some(conclusion), count: None })
    }

    /// The instance for a match of the schema, and the facts that match the atoms of one of its clauses.
    pub(super) fn row_instance(&self, source: &Source, found: &[FactId]) -> Result<Instance> {
        let (row, mut unused) = (source.row, Unused(VARIABLES));
        let (mut premises, mut supports) = (row.schema.to_vec(), source.schema.clone());
        match (row.body, &source.list) {
            (Body::Plain(body), _) => {
                premises.extend(body);
                // The start of a walk is no premise.
                supports.extend(&found[..body.len()]);
            }
            (Body::Member(body) | Body::TwoMembers(body), ListUse::Members(list, places)) => {
                let reading = list.reading(places).ok_or(Unknown::Bug)?;
                let mut members = unused.take(reading.cells.len());
                reading.chosen.iter().zip([M, N]).for_each(|(&position, slot)| members[position] = slot);
                premises.extend(unused.list(&members).iter().chain(body));
                supports.extend(reading.cells.as_flattened().iter().chain(found));
            }
            (Body::Classes | Body::Chain, &ListUse::Cell(cell)) => {
                let (cells, of_members) = self.unrolled(cell, found)?;
                let members = unused.take(cells.len());
                premises.extend(unused.list(&members));
                let path = unused.path(X, members.len(), Y);
                premises.extend(members.iter().zip(path.windows(2)).map(|(&member, ends)| match row.body {
                    Body::Chain => [ends[0], member, ends[1]],
                    _ => [Y, TYPE, member],
                }));
                supports.extend(cells.as_flattened().iter().chain(&of_members));
            }
            _ => return Err(Unknown::Bug),
        }
        let conclusion = row.conclusions.get(source.conclusion).copied();
        Ok(Instance { rule: row.rule, premises, supports, conclusion, count: source.count })
    }

    /// Follows the clauses of a list from cell to cell. Returns the facts of the cells, and the fact for each member.
    fn unrolled<'r>(&'r self, cell: [FactId; 2], mut found: &'r [FactId]) -> Result<(Vec<[FactId; 2]>, Vec<FactId>)> {
        let (mut cells, mut of_members) = (vec![cell], vec![found[0]]);
        while let Some(rest) = found.get(1).map(|&rest| self.origin(rest)) {
            let Reason::Clause(id) = self.store.reason(rest) else { return Err(Unknown::Bug) };
            let ListUse::Cell(cell) = self.program.clauses[id as usize].source.list else { return Err(Unknown::Bug) };
            found = self.store.supports(rest);
            cells.push(cell);
            of_members.push(found[0]);
        }
        Ok((cells, of_members))
    }
}

fn key_premises(length: usize) -> Vec<Triple> {
    let mut unused = Unused(VARIABLES);
    let (members, values) = (unused.take(length), unused.take(length));
    let mut premises = [vec![[C, HAS_KEY, L]], unused.list(&members)].concat();
    for subject in [X, Y] {
        premises.push([subject, TYPE, C]);
        premises.extend(members.iter().zip(&values).map(|(&property, &value)| [subject, property, value]));
    }
    premises
}
