//! What one attempt starts from: the premise with equal terms made one, and the facts that need no search.

use crate::search::axioms::axioms;
use crate::search::clock::{Clock, Result, Unknown};
use crate::search::engine::{Engine, Proofs};
use crate::search::index::{Facts, Relation, TermBits, has, normalise};
use crate::search::matcher::{Target, View};
use crate::search::regimes::{Strategy, start_engine};
use hashbrown::HashMap;
use std::sync::Arc;
use warrant_format::internal::ProblemData;
use warrant_format::internal::RegimeProperties;
use warrant_format::internal::certificate::{Hypothesis, Rule};
use warrant_format::internal::datatype::{Region, TermSet, Values, datatype_of, regions};
use warrant_format::internal::room;
use warrant_format::internal::term::{Suffix, Term, TermKind, Terms, Triple};
use warrant_format::internal::vocab::*;
use warrant_format::{Datatypes, Semantics};

/// About what an engine and the indexes of a simple goal take.
const BYTES_PER_TRIPLE: usize = 28;

/// A fact that one step gives.
#[derive(Clone, Copy)]
pub struct Given {
    pub triple: Triple,
    pub rule: Rule,
    /// The step cites a triple of the premise that holds this term.
    pub anchor: Option<Term>,
}

impl Given {
    pub fn premise(triple: Triple) -> Self {
        given(triple, Rule::Premise, None)
    }
}

pub struct Groundwork {
    pub semantics: Semantics,
    pub values: Values,
    pub regions: Vec<Region>,
    /// The terms that occur in the premise and in the goal, at any depth, in order.
    pub premise_terms: TermBits,
    pub goal_terms: Vec<Term>,
    /// The literals with a recognised value: those of the claim and the cases, and one for each region without any.
    pub literals: Vec<Term>,
    /// In RDF 1.2, the triple term that stands for all those that the premise does not mention.
    pub any_proposition: Option<Term>,
    membership_properties: Vec<Term>,
    hypotheses: Vec<(Term, Hypothesis)>,
    /// The term that stands for each one that is equal to another.
    canonical: HashMap<Term, Term>,
    /// The literal of each name of the vocabulary that is assumed to denote a value.
    assumed_values: HashMap<Term, Term>,
    parts: [Arc<Relation>; 3],
}

impl Groundwork {
    pub fn new(problem: &mut ProblemData, semantics: Semantics, hypotheses: &[(Term, Hypothesis)]) -> Result<Self> {
        let (terms, regions) = (&mut problem.terms, regions(semantics));
        let examples: Vec<Term> = regions.iter().flat_map(|region| region.examples(1, terms, semantics)).collect();
        let any_proposition = (semantics.is_1_2() && !semantics.separates_kinds()).then(|| terms.triple([TYPE; 3]));
        let mut groundwork = Self {
            semantics,
            values: Values::new(terms, semantics),
            regions,
            premise_terms: TermBits::of(terms.occurring_in(&problem.premise).into_iter()),
            goal_terms: terms.occurring_in(problem.goal.as_deref().unwrap_or_default()),
            literals: Vec::new(),
            any_proposition,
            membership_properties: Vec::new(),
            hypotheses: hypotheses.to_vec(),
            canonical: HashMap::new(),
            assumed_values: HashMap::new(),
            parts: Default::default(),
        };
        groundwork.membership_properties =
            groundwork.mentioned().filter(|&term| terms.is_membership_property(term)).chain([MEMBER_1]).collect();
        groundwork.choose_literals(examples);
        groundwork.unify(terms)?;
        let triple_terms = groundwork.premise_terms.iter().chain(any_proposition.filter(|_| semantics.has_rdfs()));
        let listed: Vec<(Term, Triple)> = triple_terms.filter_map(|term| Some((term, terms.parts(term)?))).collect();
        let pairs = |place: usize| {
            listed.iter().map(|&(term, parts)| [term, parts[place]].map(|t| groundwork.canonical(t))).collect()
        };
        groundwork.parts = [0, 1, 2].map(|place| Arc::new(Relation::new(pairs(place))));
        Ok(groundwork)
    }

    /// The terms of the premise, and then those of the goal.
    pub fn mentioned(&self) -> impl Iterator<Item = Term> {
        self.premise_terms.iter().chain(self.goal_terms.iter().copied())
    }

    fn choose_literals(&mut self, examples: Vec<Term>) {
        let assumed = self
            .hypotheses
            .iter()
            .filter_map(|(_, h)| if let Hypothesis::Value(literal) = h { Some(literal) } else { None });
        self.literals =
            self.mentioned().chain(assumed.copied()).filter(|&term| !self.values.types(term).is_empty()).collect();
        for example in examples {
            if self.literals.iter().all(|&literal| self.values.types(literal) != self.values.types(example)) {
                self.literals.push(example);
            }
        }
        normalise(&mut self.literals);
    }

    fn unify(&mut self, terms: &mut Terms) -> Result<()> {
        // The engine knows the vocabulary by number, so such a name stands for its value and not the reverse.
        let mut names: HashMap<Term, Term> = HashMap::new();
        let assumed = |&(term, hypothesis): &(Term, Hypothesis)| match hypothesis {
            Hypothesis::Value(literal) => Some((term, self.values.value(literal)?)),
            Hypothesis::Types(_) => None,
        };
        let assumed: Vec<(Term, Term)> = self.hypotheses.iter().filter_map(assumed).collect();
        for &(term, value) in assumed.iter().filter(|(term, _)| term.is_vocabulary()) {
            self.assumed_values.insert(term, value);
            if names.insert(value, term).is_some() {
                return Err(Unknown::Incomplete);
            }
        }
        let literals = self.literals.iter().filter_map(|&literal| Some((literal, self.values.value(literal)?)));
        let equal = literals.chain(assumed).map(|(term, value)| (term, names.get(&value).copied().unwrap_or(value)));
        self.canonical = equal.filter(|(term, canonical)| term != canonical).collect();
        if !self.canonical.is_empty() {
            for term in self.premise_terms.iter().chain(self.goal_terms.iter().copied()).chain(self.any_proposition) {
                if let Some(parts) = terms.parts(term) {
                    let canonical = terms.triple(self.canonical_triple(parts));
                    self.canonical.insert(term, canonical);
                }
            }
        }
        Ok(())
    }

    #[inline]
    pub fn canonical(&self, term: Term) -> Term {
        if self.canonical.is_empty() { term } else { self.canonical.get(&term).copied().unwrap_or(term) }
    }

    #[inline]
    pub fn canonical_triple(&self, triple: Triple) -> Triple {
        if self.canonical.is_empty() { triple } else { triple.map(|term| self.canonical(term)) }
    }

    /// The literal whose value a canonical term denotes, where a recognised datatype holds that value.
    pub fn literal_of(&self, term: Term) -> Option<Term> {
        if self.values.types(term).is_empty() { self.assumed_values.get(&term).copied() } else { Some(term) }
    }

    pub fn in_premise(&self, term: Term) -> bool {
        self.premise_terms.contains(term)
    }

    /// An engine over the premise and the given facts.
    pub fn engine<'c>(&self, problem: &ProblemData, clock: &'c Clock) -> Result<Box<dyn Engine + 'c>> {
        if !room::has_room(BYTES_PER_TRIPLE * problem.premise.len()) {
            return Err(Unknown::OutOfMemory);
        }
        // Outside 2004, what follows from a literal's use is among the types of its value.
        let given = self.given_outright(&problem.terms).into_iter();
        let given = given.chain(self.given_by_uses(&problem.terms, |_| self.semantics.is_2004()));
        let given = given.chain(self.typings(|_| true)).map(|given| given.triple);
        let (as_stated, rewritten) =
            problem.premise.split_at(if self.canonical.is_empty() { problem.premise.len() } else { 0 });
        let others = rewritten.iter().copied().chain(given).map(|fact| self.canonical_triple(fact));
        start_engine(self.semantics, clock, Facts::joined(as_stated, others), Proofs::Wanted)
    }

    /// The axioms, the types of literals, and what else one step gives, in the terms as they were written.
    pub fn given<'s>(&'s self, terms: &'s Terms) -> impl Iterator<Item = Given> + 's {
        self.given_for_some_literals(terms, |_| true)
    }

    /// As [`Groundwork::given`], without the facts about the literals that are not wanted.
    pub fn given_for_some_literals<'s>(
        &'s self,
        terms: &'s Terms,
        is_wanted: impl Fn(Term) -> bool + Copy + 's,
    ) -> impl Iterator<Item = Given> + 's {
        self.given_outright(terms)
            .into_iter()
            .chain(self.given_by_uses(terms, is_wanted))
            .chain(self.typings(is_wanted))
    }

    fn given_by_uses<'s>(
        &'s self,
        terms: &'s Terms,
        is_wanted: impl Fn(Term) -> bool + 's,
    ) -> impl Iterator<Item = Given> + 's {
        let gives = move |&term: &Term| match terms.is_literal(term) {
            true => is_wanted(term),
            false => !terms.is_iri(term) && !terms.is_blank(term),
        };
        let used = self.premise_terms.iter().take_while(|_| self.semantics.has_rdf());
        used.filter(gives).flat_map(|term| self.given_by_use(terms, term)).flatten()
    }

    fn typings<'s>(&'s self, is_wanted: impl Fn(Term) -> bool + 's) -> impl Iterator<Item = Given> + 's {
        let typed = if self.semantics.has_rdf() { &self.literals[..] } else { &[] };
        typed.iter().filter(move |&&literal| is_wanted(literal)).flat_map(move |&literal| {
            self.values.types(literal).iter().map(move |datatype| given([literal, TYPE, datatype], Rule::Value, None))
        })
    }

    /// The given facts that are not about a literal or a triple term of the premise.
    pub fn given_outright(&self, terms: &Terms) -> Vec<Given> {
        let semantics = self.semantics;
        let mut facts = axioms(semantics, &self.membership_properties);
        for &(term, hypothesis) in &self.hypotheses {
            if let Hypothesis::Types(types) = hypothesis {
                facts.extend(types.iter().map(|datatype| ([term, TYPE, datatype], Rule::Assumption)));
            }
        }
        if semantics.has_rdfs() {
            let rule = if semantics.is_2004() { Rule::Datatype } else { Rule::Rdfs1 };
            facts.extend(semantics.datatypes().iter().map(|datatype| ([datatype, TYPE, DATATYPE], rule)));
            facts.extend(self.any_proposition.map(|term| ([term, TYPE, PROPOSITION], Rule::Proposition)));
            let known = terms.occurring_in(&facts.iter().map(|&(triple, _)| triple).collect::<Vec<_>>());
            let is_unknown = |term: Term| terms.is_iri(term) && !self.in_premise(term) && !has(&known, term);
            let unmentioned = self.goal_terms.iter().filter(|&&term| !semantics.is_2004() && is_unknown(term));
            facts.extend(unmentioned.map(|&iri| ([iri, TYPE, RESOURCE], Rule::Denotes)));
        }
        for inner in semantics.datatypes().iter().filter(|_| Strategy::of(semantics).lists_inclusions) {
            let outers = self.implied(Datatypes::of(&[inner])).unwrap_or_default();
            facts.extend(
                outers
                    .iter()
                    .filter(|&outer| outer != inner)
                    .map(|outer| ([inner, SUB_CLASS_OF, outer], Rule::ExtSubspace)),
            );
        }
        facts.into_iter().map(|(triple, rule)| given(triple, rule, None)).collect()
    }

    /// What follows from a literal or a triple term being in the premise.
    fn given_by_use(&self, terms: &Terms, term: Term) -> [Option<Given>; 4] {
        let (rdfs, is_2004) = (self.semantics.has_rdfs(), self.semantics.is_2004());
        let typing = |applies: bool, subject: Term, class: Term, rule: Rule| {
            applies.then(|| given([subject, TYPE, class], rule, Some(term)))
        };
        match terms.kind(term) {
            TermKind::Literal(_, suffix) if self.values.value(term).is_some() => {
                let (datatype, plain) = (datatype_of(suffix).unwrap_or(STRING), !matches!(suffix, Suffix::Datatype(_)));
                [
                    typing(!is_2004, term, datatype, Rule::GRdfD1),
                    typing(is_2004 && datatype == XML_LITERAL, term, XML_LITERAL, Rule::Rdf2),
                    typing(is_2004 && rdfs && plain, term, LITERAL, Rule::Rdfs1),
                    None,
                ]
            }
            TermKind::Triple([s, p, o]) => [
                typing(true, p, PROPERTY, Rule::RdfD2),
                typing(rdfs, term, PROPOSITION, Rule::Rdfs14),
                typing(rdfs, s, RESOURCE, Rule::Rdfs4),
                typing(rdfs, o, RESOURCE, Rule::Rdfs4),
            ],
            _ => [None; 4],
        }
    }

    /// The datatypes that hold every value that all of `types` hold; `None` if there is no such value.
    pub fn implied(&self, types: Datatypes) -> Option<Datatypes> {
        self.regions
            .iter()
            .map(|region| region.types)
            .filter(|held| held.includes(types))
            .reduce(Datatypes::intersection)
    }
}

fn given(triple: Triple, rule: Rule, anchor: Option<Term>) -> Given {
    Given { triple, rule, anchor }
}

/// An engine's answers as the target of a match. `element_of` gives the engine's term for a canonical one.
pub struct EngineTarget<'a> {
    pub engine: &'a dyn Engine,
    pub groundwork: &'a Groundwork,
    pub element_of: &'a dyn Fn(Term) -> Term,
}

impl Target for EngineTarget<'_> {
    fn constant(&self, term: Term) -> Term {
        (self.element_of)(self.groundwork.canonical(term))
    }

    fn relation(&self, predicate: Term) -> Result<View<'_>> {
        Ok(self.engine.finite_relation(predicate)?.map_or(View::Inferred(self.engine, predicate), View::Listed))
    }

    fn parts(&self, place: usize) -> Arc<Relation> {
        self.groundwork.parts[place].clone()
    }
}
