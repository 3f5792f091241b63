//! A goal as constraints on variables, and the relations that they are about.

use crate::search::clock::Result;
use crate::search::engine::{Consequences, Set};
use crate::search::index::{End, Relation, has, normalise};
use hashbrown::HashMap;
use std::ops::Deref;
use std::sync::Arc;
use warrant_format::internal::term::{Term, Terms, Triple};

/// Stands for a name that denotes nothing. It is in no fact.
pub const NOTHING: Term = Term(u32::MAX - 1);

/// What a goal is matched against.
pub trait Target {
    /// What stands for a ground term of the goal.
    fn constant(&self, term: Term) -> Term;
    /// The relation of a predicate, given as its constant.
    fn relation(&self, predicate: Term) -> Result<View<'_>>;
    /// Pairs each triple term with its part at one place.
    fn parts(&self, place: usize) -> Arc<Relation>;
}

/// A relation, whole or answered on demand.
#[derive(Clone)]
pub enum View<'a> {
    Listed(Arc<Relation>),
    Inferred(&'a dyn Consequences, Term),
    /// The listed pairs, and every pair of two different values. There are no values, or at least two.
    Separating(Arc<Relation>, Set),
}

/// Terms in order.
pub enum Row<'a> {
    Borrowed(&'a [Term]),
    Shared(Set),
}

impl Deref for Row<'_> {
    type Target = [Term];

    fn deref(&self) -> &[Term] {
        match self {
            Row::Borrowed(terms) => terms,
            Row::Shared(terms) => terms,
        }
    }
}

impl View<'_> {
    #[inline]
    pub fn row(&self, end: End, term: Term) -> Result<Row<'_>> {
        match self {
            View::Listed(relation) => Ok(Row::Borrowed(relation.row(end, term))),
            View::Inferred(engine, predicate) => engine.row(*predicate, end, term).map(Row::Shared),
            View::Separating(relation, values) if has(values, term) => {
                let others = values.iter().filter(|&&value| value != term);
                let mut row: Vec<Term> = others.chain(relation.row(end, term)).copied().collect();
                normalise(&mut row);
                Ok(Row::Shared(row.into()))
            }
            View::Separating(relation, _) => Ok(Row::Borrowed(relation.row(end, term))),
        }
    }

    /// Whether the row can be had without a search.
    pub fn is_at_hand(&self, end: End, term: Term) -> bool {
        match self {
            View::Listed(_) => true,
            View::Separating(_, values) => !has(values, term),
            View::Inferred(engine, predicate) => engine.is_row_at_hand(*predicate, end, term),
        }
    }

    pub fn holds(&self, [s, o]: [Term; 2], from: End) -> Result<bool> {
        match self {
            View::Listed(relation) => Ok(has(relation.row(End::Subject, s), o)),
            View::Separating(relation, values) => {
                Ok(relation.contains([s, o]) || s != o && has(values, s) && has(values, o))
            }
            View::Inferred(engine, predicate) => engine.holds([s, *predicate, o], from),
        }
    }

    /// The terms at one end, in order; for an inferred relation, perhaps more.
    pub fn ends(&self, end: End) -> Vec<Term> {
        let mut terms: Vec<Term> = match self {
            View::Listed(relation) => relation.ends(end).collect(),
            View::Separating(relation, values) => relation.ends(end).chain(values.iter().copied()).collect(),
            View::Inferred(engine, _) => engine.universe().to_vec(),
        };
        normalise(&mut terms);
        terms
    }

    /// The number of pairs, or a guess at it.
    pub fn size(&self) -> usize {
        match self {
            View::Listed(relation) => relation.size(),
            View::Separating(relation, values) => relation.size() + 2 * values.len(),
            View::Inferred(engine, _) => engine.universe().len(),
        }
    }
}

/// A variable's position in [`Pattern::nodes`].
pub type Variable = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    Constant(Term),
    Variable(Variable),
}

/// The two slots must hold a pair of the relation.
#[derive(Clone, Copy, Debug)]
pub struct Constraint {
    /// The position in [`Pattern::views`].
    pub view: u32,
    pub slots: [Slot; 2],
}

/// The constraints are numbered as in SPEC.md: one for each triple, then three for each triple term with a variable.
pub struct Pattern<'a> {
    pub constraints: Vec<Constraint>,
    pub views: Vec<View<'a>>,
    /// The blank nodes, and the triple terms that hold any.
    pub nodes: Vec<Term>,
    /// The constraints on each variable, as ranges in `uses`.
    use_starts: Vec<u32>,
    uses: Vec<u32>,
}

impl<'a> Pattern<'a> {
    pub fn new(terms: &Terms, triples: &[Triple], target: &'a dyn Target) -> Result<Self> {
        let mut builder = Builder { terms, target, nodes: Vec::new(), variables: HashMap::new(), links: Vec::new() };
        let mut views = Vec::from([0, 1, 2].map(|place| View::Listed(target.parts(place))));
        let (mut constraints, mut view_of) = (Vec::with_capacity(triples.len()), HashMap::new());
        for &[s, p, o] in triples {
            let view = *view_of.entry(p).or_insert(views.len());
            if view == views.len() {
                views.push(target.relation(target.constant(p))?);
            }
            constraints.push(Constraint { view: view as u32, slots: [builder.slot(s), builder.slot(o)] });
        }
        constraints.append(&mut builder.links);

        let mut use_starts = vec![0u32; builder.nodes.len() + 2];
        constraints.iter().flat_map(Constraint::variables).for_each(|v| use_starts[v as usize + 2] += 1);
        (2..use_starts.len()).for_each(|index| use_starts[index] += use_starts[index - 1]);
        let mut uses = vec![0; use_starts[use_starts.len() - 1] as usize];
        for (index, constraint) in constraints.iter().enumerate() {
            for variable in constraint.variables() {
                uses[use_starts[variable as usize + 1] as usize] = index as u32;
                use_starts[variable as usize + 1] += 1;
            }
        }
        Ok(Self { constraints, views, nodes: builder.nodes, use_starts, uses })
    }

    /// The constraints on a variable.
    pub fn uses(&self, variable: Variable) -> &[u32] {
        &self.uses[self.use_starts[variable as usize] as usize..self.use_starts[variable as usize + 1] as usize]
    }

    /// The constraint's relation, the end that has the variable, and what is at the other end.
    #[inline]
    pub fn seen_from(&self, constraint: u32, variable: Variable) -> (&View<'a>, End, Slot) {
        let Constraint { view, slots } = self.constraints[constraint as usize];
        let end = if slots[0] == Slot::Variable(variable) { End::Subject } else { End::Object };
        (&self.views[view as usize], end, slots[end.other() as usize])
    }
}

impl Constraint {
    /// Its variables, each once.
    pub fn variables(&self) -> impl Iterator<Item = Variable> + use<> {
        let distinct = if self.slots[0] == self.slots[1] { 1 } else { 2 };
        self.slots
            .into_iter()
            .take(distinct)
            .filter_map(|slot| if let Slot::Variable(v) = slot { Some(v) } else { None })
    }
}

struct Builder<'b> {
    terms: &'b Terms,
    target: &'b dyn Target,
    nodes: Vec<Term>,
    variables: HashMap<Term, Variable>,
    links: Vec<Constraint>,
}

impl Builder<'_> {
    fn slot(&mut self, term: Term) -> Slot {
        if self.terms.is_ground(term) {
            return Slot::Constant(self.target.constant(term));
        }
        if let Some(&variable) = self.variables.get(&term) {
            return Slot::Variable(variable);
        }
        let parts = self.terms.parts(term).map(|parts| parts.map(|part| self.slot(part)));
        let variable = self.nodes.len() as Variable;
        self.nodes.push(term);
        self.variables.insert(term, variable);
        let link = |(part, view): (Slot, u32)| Constraint { view, slots: [Slot::Variable(variable), part] };
        self.links.extend(parts.into_iter().flatten().zip(0..).map(link));
        Slot::Variable(variable)
    }
}
