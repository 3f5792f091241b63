//! Everything that follows from folded facts, as the tables of a model.

use crate::search::clock::{Result, Unknown};
use crate::search::engine::Engine;
use crate::search::groundwork::Groundwork;
use crate::search::index::{End, Relation, has, normalise};
use crate::search::matcher::{NOTHING, Target, View};
use std::collections::BTreeMap;
use std::sync::Arc;
use warrant_format::internal::ProblemData;
use warrant_format::internal::RegimeProperties;
use warrant_format::internal::certificate::{self, Element, Interpretation, Model, Move, Refutation, Structure, World};
use warrant_format::internal::datatype::TermSet;
use warrant_format::internal::limits;
use warrant_format::internal::simplified::{Kinds, NameKind, is_reserved};
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::*;

/// The most pairs in a model.
const PAIR_LIMIT: usize = 32 << 20;

/// The elements are terms until they are numbered, and numbering keeps their order.
pub struct Closure<'a> {
    problem: &'a ProblemData,
    names: &'a [Term],
    element_of: &'a dyn Fn(Term) -> Term,
    pub elements: Vec<Term>,
    /// Every property, with its extension.
    pub relations: BTreeMap<Term, Arc<Relation>>,
    literal_values: Vec<Term>,
    propositions: BTreeMap<Triple, Term>,
    other_propositions: Option<Term>,
}

impl<'a> Closure<'a> {
    /// `element_of` gives the element of each of the `names`.
    pub fn new(
        problem: &'a ProblemData,
        groundwork: &Groundwork,
        engine: &dyn Engine,
        names: &'a [Term],
        element_of: &'a dyn Fn(Term) -> Term,
    ) -> Result<Self> {
        let (terms, semantics) = (&problem.terms, groundwork.semantics);
        let mut elements: Vec<Term> =
            names.iter().map(|&name| element_of(name)).chain(engine.universe().iter().copied()).collect();
        normalise(&mut elements);
        let mut propositions = BTreeMap::new();
        for term in groundwork.premise_terms.iter() {
            if let Some(parts) = terms.parts(term) {
                propositions.entry(parts.map(element_of)).or_insert(element_of(term));
            }
        }

        let mut properties: Vec<Term> =
            engine.stated().predicates().chain(propositions.keys().map(|parts| parts[1])).collect();
        if semantics.has_rdf() {
            properties.extend(engine.members(PROPERTY)?.iter());
        } else if semantics.separates_kinds() {
            properties.extend(engine.stated().of(SUB_PROPERTY_OF).ends(End::Object).chain([TYPE]));
            properties.retain(|property| !SCHEMA_PROPERTIES.contains(property));
        }
        normalise(&mut properties);
        let (mut relations, mut pair_count) = (BTreeMap::new(), 0);
        for property in properties {
            let pairs = engine.pairs(property)?;
            pair_count += pairs.len();
            if pair_count > PAIR_LIMIT {
                return Err(Unknown::TooLarge);
            }
            relations.insert(property, Arc::new(Relation::new(pairs)));
        }

        let mut literal_values: Vec<Term> = names
            .iter()
            .filter(|&&name| groundwork.values.value(name).is_some())
            .map(|&name| element_of(name))
            .collect();
        for class in semantics.class_datatypes().iter().chain(semantics.has_rdfs().then_some(LITERAL)) {
            literal_values.extend(engine.members(class)?.iter());
        }
        normalise(&mut literal_values);
        let other_propositions = groundwork.any_proposition.map(element_of);
        Ok(Self { problem, names, element_of, elements, relations, literal_values, propositions, other_propositions })
    }

    fn extension(&self, property: Term) -> Arc<Relation> {
        self.relations.get(&property).cloned().unwrap_or_default()
    }

    /// Fails if checking the semantic conditions would take more than half of what `check` allows.
    pub fn is_cheap_to_check(&self) -> Result<()> {
        let (types, size) = (self.extension(TYPE), |property: Term| self.extension(property).size());
        let mut work = 0;
        for schema_property in SCHEMA_PROPERTIES.into_iter().filter(|_| self.problem.semantics.has_rdfs()) {
            let relation = self.extension(schema_property);
            for [x, y] in relation.pairs() {
                work += match schema_property {
                    SUB_CLASS_OF => types.row(End::Object, x).len() + relation.row(End::Subject, y).len(),
                    SUB_PROPERTY_OF => size(x) + relation.row(End::Subject, y).len(),
                    _ => size(x),
                };
            }
        }
        let entries = 2 * self.relations.keys().map(|&property| size(property)).sum::<usize>();
        if work as u64 > limits::check_work(entries) / 2 { Err(Unknown::TooLarge) } else { Ok(()) }
    }

    pub fn into_model(mut self, mut refutation: Option<Refutation>) -> Model {
        let world = match self.problem.semantics.separates_kinds() {
            true => World::Structure(self.structure()),
            false => World::Interpretation(self.interpretation()),
        };
        for tree_move in refutation.iter_mut().flat_map(|refutation| &mut refutation.moves) {
            if let Move::Case(element) = tree_move {
                *element = self.number(Term(*element));
            }
        }
        Model { world, assignment: self.denotations(|name| self.problem.terms.is_blank(name)), refutation }
    }

    fn number(&self, element: Term) -> Element {
        self.elements.partition_point(|&earlier| earlier < element) as Element
    }

    fn numbered_pairs(&self, property: Term) -> Vec<certificate::Pair> {
        self.extension(property).pairs().map(|pair| pair.map(|element| self.number(element))).collect()
    }

    fn denotations(&self, wanted: impl Fn(Term) -> bool) -> Vec<(Term, Element)> {
        self.names
            .iter()
            .filter(|&&name| wanted(name))
            .map(|&name| (name, self.number((self.element_of)(name))))
            .collect()
    }

    fn interpretation(&self) -> Interpretation {
        let (terms, number) = (&self.problem.terms, |&element: &Term| self.number(element));
        let extensions = self.relations.keys().map(|property| (number(property), self.numbered_pairs(*property)));
        Interpretation {
            size: self.elements.len().max(1) as u32,
            properties: self.relations.keys().map(number).collect(),
            literal_values: self.literal_values.iter().map(number).collect(),
            names: self.denotations(|name| terms.is_iri(name) || terms.is_literal(name)),
            extensions: extensions.filter(|(_, pairs)| !pairs.is_empty()).collect(),
            propositions: self
                .propositions
                .iter()
                .map(|(&[s, p, o], &value)| [s, p, o, value].map(|e| number(&e)))
                .collect(),
            other_propositions: self.other_propositions.as_ref().map(number),
        }
    }

    /// Also cuts the elements down to the individuals.
    fn structure(&mut self) -> Structure {
        let (problem, element_of) = (self.problem, self.element_of);
        let kinds =
            Kinds::of(problem.premise.iter().chain(problem.goal_triples()), problem.speller()).unwrap_or_default();
        let of_kind = |kind: NameKind| {
            self.names.iter().copied().filter(|&name| kinds.get(name) == Some(kind)).collect::<Vec<_>>()
        };
        let (classes, properties) = (of_kind(NameKind::Class), of_kind(NameKind::Property));
        let mut others: Vec<Term> = classes.iter().chain(&properties).map(|&name| element_of(name)).collect();
        normalise(&mut others);
        self.elements.retain(|&element| !has(&others, element) && !is_reserved(element));
        let types = self.extension(TYPE);
        let members =
            |class: Term| types.row(End::Object, element_of(class)).iter().map(|&member| self.number(member)).collect();
        Structure {
            size: self.elements.len().max(1) as u32,
            individuals: self
                .denotations(|name| kinds.get(name) == Some(NameKind::Individual) && !problem.terms.is_blank(name)),
            classes: classes.into_iter().map(|class| (class, members(class))).collect(),
            properties: properties
                .into_iter()
                .map(|property| (property, self.numbered_pairs(element_of(property))))
                .collect(),
        }
    }
}

impl Target for Closure<'_> {
    fn constant(&self, term: Term) -> Term {
        match self.problem.terms.parts(term).map(|parts| parts.map(|part| self.constant(part))) {
            Some(parts) if parts.contains(&NOTHING) || !self.relations.contains_key(&parts[1]) => NOTHING,
            Some(parts) => self.propositions.get(&parts).copied().or(self.other_propositions).unwrap_or(NOTHING),
            None if has(self.names, term) => (self.element_of)(term),
            None => NOTHING,
        }
    }

    fn relation(&self, predicate: Term) -> Result<View<'_>> {
        Ok(View::Listed(self.extension(predicate)))
    }

    fn parts(&self, place: usize) -> Arc<Relation> {
        let listed = self.propositions.iter().map(|(parts, &value)| [value, parts[place]]);
        let others =
            self.other_propositions.iter().flat_map(|&value| self.elements.iter().map(move |&any| [value, any]));
        Arc::new(Relation::new(listed.chain(others).collect()))
    }
}
