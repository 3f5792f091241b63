//! Completes an interpretation as people write it, which leaves out the built-in vocabulary.
//! The result is only a candidate: the checker says whether it is an interpretation and what is true in it.

use super::closure::Closure;
use super::{extensional, interpreted};
use crate::search::clock::{Clock, Limits, Result, Unknown};
use crate::search::datatypes::settle;
use crate::search::engine::Proofs;
use crate::search::groundwork::Groundwork;
use crate::search::index::{Facts, Relation, normalise};
use crate::search::regimes::{Strategy, start_engine};
use hashbrown::{HashMap, HashSet};
use std::sync::Arc;
use warrant_format::internal::ProblemData;
use warrant_format::internal::certificate::{Element, Model};
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::{RESOURCE, TYPE};

/// The work that completing may take, besides that of reading the premise.
const WORK: u64 = 20_000_000;

/// What a person wrote.
#[derive(Clone, Debug, Default)]
pub struct Sketch {
    /// For each element, whether the author put it in the domain or in a set. The others only stand for a name.
    pub is_own: Vec<bool>,
    /// The elements of names, literals, triple terms and the premise's blank nodes. Any other gets a new element.
    pub names: Vec<(Term, Element)>,
    /// The names that denote nothing.
    pub silent: Vec<Term>,
    /// Subject, property and object.
    pub facts: Vec<[Element; 3]>,
    /// The properties whose pairs the author has listed in full, so that the premise may add none.
    pub whole: Vec<Element>,
}

/// How much to add to a sketch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Completion {
    /// What the regime requires, and the premise's triples in the built-in vocabulary.
    Full,
    /// What the regime requires.
    WithoutPremise,
    /// As `Full`, without the inclusions that only the extensional conditions add.
    Intensional,
}

/// The least model that extends the sketch and leaves its author's sets as written, and the element of that model
/// for each element of the sketch. The simplified regime needs no completion.
pub fn complete(problem: &mut ProblemData, sketch: &Sketch, completion: Completion) -> Result<(Model, Vec<Element>)> {
    let groundwork = Groundwork::new(problem, problem.semantics, &[])?;
    let triples = problem.premise.len() + sketch.facts.len();
    let clock = Clock::new(&Limits::default(), triples);
    let allowance = WORK + 64 * triples as u64;
    clock
        .within(allowance, || Completer::new(problem, &groundwork, sketch).run(&clock, completion))?
        .ok_or(Unknown::TooLarge)
}

struct Completer<'a> {
    problem: &'a ProblemData,
    groundwork: &'a Groundwork,
    sketch: &'a Sketch,
    /// The engine's term for each element: its name in the vocabulary or its literal if it has one, else a new term.
    ids: Vec<Term>,
    /// The engine's term for each name that the author interprets.
    elements: HashMap<Term, Term>,
    /// The elements of `rdf:_n`, which are built in but are no constants.
    membership: HashSet<Term>,
}

impl<'a> Completer<'a> {
    fn new(problem: &'a ProblemData, groundwork: &'a Groundwork, sketch: &'a Sketch) -> Self {
        let terms = &problem.terms;
        let mut ids: Vec<Term> =
            (0..sketch.is_own.len()).map(|element| Term((terms.count() + element) as u32)).collect();
        for &(name, element) in sketch.names.iter().filter(|&&(name, _)| name.is_vocabulary() || terms.is_literal(name))
        {
            ids[element as usize] = ids[element as usize].min(name);
        }
        let mut elements: HashMap<Term, Term> =
            sketch.names.iter().map(|&(name, element)| (name, ids[element as usize])).collect();
        for &(name, element) in &sketch.names {
            elements.entry(groundwork.canonical(name)).or_insert(ids[element as usize]);
        }
        let mut completer = Self { problem, groundwork, sketch, ids, elements, membership: HashSet::new() };
        completer.membership = groundwork
            .mentioned()
            .filter(|&name| terms.is_membership_property(name))
            .map(|name| completer.element_of(name))
            .collect();
        completer
    }

    fn element_of(&self, name: Term) -> Term {
        let canonical = self.groundwork.canonical(name);
        self.elements.get(&name).or(self.elements.get(&canonical)).copied().unwrap_or(canonical)
    }

    /// Whether the fact extends the built-in vocabulary rather than one of the author's sets.
    fn is_built_in(&self, [_, p, o]: Triple) -> bool {
        let subject_matter = if p == self.element_of(TYPE) { o } else { p };
        self.groundwork.semantics.has_rdf()
            && (subject_matter.is_vocabulary() || self.membership.contains(&subject_matter))
    }

    fn run(&self, clock: &Clock, completion: Completion) -> Result<(Model, Vec<Element>)> {
        let Self { problem, groundwork, sketch, .. } = *self;
        let element_of = |name: Term| self.element_of(name);
        let written: HashSet<Triple> =
            sketch.facts.iter().map(|fact| fact.map(|element| self.ids[element as usize])).collect();
        let given = groundwork.given(&problem.terms).map(|given| given.triple.map(element_of));
        let premise = problem.premise.iter().map(|triple| triple.map(element_of));
        let whole: HashSet<Term> = sketch.whole.iter().map(|&element| self.ids[element as usize]).collect();
        // People list the members of their own classes under rdf:type, and leave out the declarations.
        let is_open = |p: Term| p == element_of(TYPE) || !whole.contains(&p);
        let premise = premise
            .filter(|&fact| completion != Completion::WithoutPremise && self.is_built_in(fact) && is_open(fact[1]));
        let mut facts: Vec<Triple> = written.iter().copied().chain(given).chain(premise).collect();
        let mut names = interpreted(problem, groundwork, &[]);
        names.extend(
            groundwork
                .given(&problem.terms)
                .flat_map(|given| given.triple)
                .chain(sketch.names.iter().map(|&(name, _)| name)),
        );
        names.retain(|name| !sketch.silent.contains(name));
        normalise(&mut names);
        // Under RDFS every element is a resource, also one that is in no set.
        if groundwork.semantics.has_rdfs() {
            let elements = self.ids.iter().copied().chain(names.iter().map(|&name| element_of(name)));
            facts.extend(elements.map(|element| [element, TYPE, RESOURCE]));
        }
        facts.sort_unstable();
        facts.dedup();

        let mut engine = start_engine(groundwork.semantics, clock, Facts::new(facts), Proofs::Unwanted)?;
        settle(&mut *engine, groundwork, &problem.terms)?;
        if Strategy::of(groundwork.semantics).lists_inclusions && completion != Completion::Intensional {
            extensional::close(&mut *engine)?;
        }
        let mut closure = Closure::new(problem, groundwork, &*engine, &names, &element_of)?;
        closure.elements.extend(&self.ids);
        normalise(&mut closure.elements);

        let own: HashSet<Term> =
            self.ids.iter().zip(&sketch.is_own).filter(|(_, own)| **own).map(|(&id, _)| id).collect();
        for (&p, relation) in &mut closure.relations {
            let is_authors = |[s, o]: [Term; 2]| {
                own.contains(&s) && (p == element_of(TYPE) || own.contains(&o)) && !self.is_built_in([s, p, o])
            };
            let kept = relation.pairs().filter(|&[s, o]| !is_authors([s, o]) || written.contains(&[s, p, o]));
            *relation = Arc::new(Relation::new(kept.collect()));
        }
        let numbers =
            self.ids.iter().map(|id| closure.elements.partition_point(|element| element < id) as Element).collect();
        Ok((closure.into_model(None), numbers))
    }
}
