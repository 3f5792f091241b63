//! The engine as the matcher and the explanations see it.

use super::Reasoner;
use super::rules::{FIRST_AUXILIARY, X, Y};
use crate::search::clock::{Clock, Result};
use crate::search::engine::{Consequences, Set};
use crate::search::index::{End, Facts, Pair, Relation, TermBits, normalise};
use crate::search::matcher::{NOTHING, Target, View};
use hashbrown::HashMap;
use std::cell::{OnceCell, RefCell};
use std::sync::Arc;
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::TYPE;
use warrant_format::internal::vocab::owl::{DIFFERENT_FROM, SAME_AS};

/// Answers that have been given. Each was whole, so later questions cannot change it.
#[derive(Default)]
pub struct Tabled {
    rows: HashMap<(Term, End, Term), Set>,
    relations: HashMap<Term, Arc<Relation>>,
}

/// A reasoner with a clock. It is asked in any terms, and answers in canonical ones.
pub struct OwlEngine<'e> {
    pub(super) reasoner: RefCell<&'e mut Reasoner>,
    clock: &'e Clock,
    /// The reasoner's term for one of a goal, which may be [`NOTHING`].
    term_of: &'e dyn Fn(Term) -> Term,
    universe: OnceCell<Set>,
    stated: OnceCell<Facts>,
}

impl<'e> OwlEngine<'e> {
    pub fn new(reasoner: &'e mut Reasoner, clock: &'e Clock) -> Self {
        Self::translating(reasoner, clock, &|term| term)
    }

    pub fn translating(reasoner: &'e mut Reasoner, clock: &'e Clock, term_of: &'e dyn Fn(Term) -> Term) -> Self {
        Self { reasoner: RefCell::new(reasoner), clock, term_of, universe: OnceCell::new(), stated: OnceCell::new() }
    }

    /// All that follows of the predicate, as a view that needs no further search.
    pub fn listed_view(&self, predicate: Term) -> Result<View<'static>> {
        let relation = self.whole_relation(predicate)?;
        let reasoner = self.reasoner.borrow();
        if predicate != reasoner.canonical(DIFFERENT_FROM) {
            return Ok(View::Listed(relation));
        }
        let mut values: Vec<Term> = reasoner.literals.values.iter().map(|entry| reasoner.canonical(entry.0)).collect();
        normalise(&mut values);
        Ok(View::Separating(relation, values.into()))
    }

    fn whole_relation(&self, predicate: Term) -> Result<Arc<Relation>> {
        if let Some(relation) = self.reasoner.borrow().tabled.relations.get(&predicate) {
            return Ok(relation.clone());
        }
        let relation = Arc::new(Relation::new(self.matching(predicate, [None; 2])?));
        self.reasoner.borrow_mut().tabled.relations.insert(predicate, relation.clone());
        Ok(relation)
    }

    /// The pairs that follow and have these ends, apart from those that dt-diff gives directly.
    fn matching(&self, predicate: Term, ends: [Option<Term>; 2]) -> Result<Vec<Pair>> {
        if predicate == NOTHING || ends.contains(&Some(NOTHING)) {
            return Ok(Vec::new());
        }
        let mut reasoner = self.reasoner.borrow_mut();
        let (predicate, ends) = (reasoner.canonical(predicate), ends.map(|end| end.map(|x| reasoner.canonical(x))));
        reasoner.ask([ends[0].unwrap_or(X), predicate, ends[1].unwrap_or(Y)], self.clock)?;
        let pairs: Vec<Pair> = reasoner.store.matching(predicate, ends).map(|entry| entry.pair).collect();
        self.clock.tick(1 + pairs.len())?;
        Ok(pairs)
    }
}

impl Consequences for OwlEngine<'_> {
    fn clock(&self) -> &Clock {
        self.clock
    }

    fn stated(&self) -> &Facts {
        self.stated.get_or_init(|| {
            let reasoner = self.reasoner.borrow();
            let stated = (0..reasoner.store.stated_count()).map(|fact| reasoner.store.triple(fact));
            Facts::new(stated.map(|triple| triple.map(|term| reasoner.canonical(term))))
        })
    }

    fn universe(&self) -> &Set {
        self.universe.get_or_init(|| {
            let reasoner = self.reasoner.borrow();
            let stated = (0..reasoner.store.stated_count()).flat_map(|fact| reasoner.store.triple(fact));
            let names = (0..warrant_format::internal::vocab::owl::END).map(Term);
            let all = stated.chain(names).chain(reasoner.literals.values.iter().map(|entry| entry.0));
            TermBits::of(all.map(|term| reasoner.canonical(term))).iter().collect()
        })
    }

    fn holds(&self, triple: Triple, from: End) -> Result<bool> {
        if triple.iter().any(|term| term.0 >= FIRST_AUXILIARY) {
            return Ok(false);
        }
        let mut reasoner = self.reasoner.borrow_mut();
        let triple @ [s, p, o] = triple.map(|term| reasoner.canonical(term));
        let are_values = || reasoner.value(s).is_some() && reasoner.value(o).is_some();
        if reasoner.store.find(triple).is_some() || p == reasoner.canonical(DIFFERENT_FROM) && s != o && are_values() {
            return Ok(true);
        }
        if p == SAME_AS && s != o {
            return Ok(false);
        }
        reasoner.ask(if from == End::Object { [X, p, o] } else { triple }, self.clock)?;
        Ok(reasoner.store.find(triple).is_some())
    }

    fn row(&self, predicate: Term, end: End, term: Term) -> Result<Set> {
        if let Some(row) = self.reasoner.borrow().tabled.rows.get(&(predicate, end, term)) {
            return Ok(row.clone());
        }
        let mut ends = [None; 2];
        ends[end as usize] = Some(term);
        let mut row: Vec<Term> =
            self.matching(predicate, ends)?.iter().map(|pair| pair[end.other() as usize]).collect();
        normalise(&mut row);
        let row: Set = row.into();
        self.reasoner.borrow_mut().tabled.rows.insert((predicate, end, term), row.clone());
        Ok(row)
    }

    fn is_row_at_hand(&self, predicate: Term, end: End, term: Term) -> bool {
        self.reasoner.borrow().tabled.rows.contains_key(&(predicate, end, term))
    }

    fn finite_relation(&self, predicate: Term) -> Result<Option<Arc<Relation>>> {
        let reasoner = self.reasoner.borrow();
        let is_large = reasoner.is_transitive(predicate) || [reasoner.canonical(TYPE), SAME_AS].contains(&predicate);
        drop(reasoner);
        (!is_large).then(|| self.whole_relation(predicate)).transpose()
    }

    fn pairs(&self, predicate: Term) -> Result<Vec<Pair>> {
        let mut pairs = self.matching(predicate, [None; 2])?;
        pairs.sort_unstable();
        pairs.dedup();
        Ok(pairs)
    }

    fn cone(&self, hierarchy: Term, from: End, term: Term) -> Result<Vec<Term>> {
        let beyond = self.row(hierarchy, from, term)?;
        Ok([term].into_iter().chain(beyond.iter().copied().filter(|&other| other != term)).collect())
    }
}

impl Target for OwlEngine<'_> {
    fn constant(&self, term: Term) -> Term {
        self.reasoner.borrow().canonical((self.term_of)(term))
    }

    fn relation(&self, predicate: Term) -> Result<View<'_>> {
        if predicate == self.reasoner.borrow().canonical(DIFFERENT_FROM) {
            return self.listed_view(predicate);
        }
        Ok(self.finite_relation(predicate)?.map_or(View::Inferred(self, predicate), View::Listed))
    }

    fn parts(&self, _: usize) -> Arc<Relation> {
        Arc::default()
    }
}
