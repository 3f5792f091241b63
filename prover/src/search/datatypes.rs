//! Works backward from the datatypes: to a clash, to more types, or to terms whose value needs a case split.

use crate::search::clock::{Result, Unknown};
use crate::search::engine::{Derivation, Engine, Inference};
use crate::search::groundwork::Groundwork;
use hashbrown::{HashMap, HashSet};
use std::collections::BTreeMap;
use warrant_format::Datatypes;
use warrant_format::internal::certificate::{Hypothesis, Rule};
use warrant_format::internal::datatype::{Region, TermSet};
use warrant_format::internal::term::{Term, Terms, Triple};
use warrant_format::internal::vocab::{LITERAL, TYPE, XML_LITERAL};

/// The most values that one split lists.
const VALUES_PER_SPLIT: u128 = 1024;

pub enum Standing {
    /// These triples follow and cannot all be true.
    Clash(Vec<Triple>),
    /// No clash. The model needs a choice of value for each of these terms, which have these types.
    Open(Choices),
}

impl Standing {
    /// Whether there is neither a clash nor a choice to make.
    pub fn is_settled(&self) -> bool {
        matches!(self, Standing::Open(choices) if choices.terms.is_empty())
    }
}

#[derive(Default)]
pub struct Choices {
    pub terms: Vec<(Term, Datatypes)>,
    /// For each region, how many values its literals take.
    taken: HashMap<Datatypes, u128>,
    /// How many terms are in datatypes without being literals.
    unknowns: u128,
}

/// States every type that the value spaces imply, and says how things then stand.
pub fn settle(engine: &mut dyn Engine, groundwork: &Groundwork, terms: &Terms) -> Result<Standing> {
    loop {
        let round = Round::new(engine, groundwork)?;
        if let Some(clash) = round.clashes.into_iter().next() {
            return Ok(Standing::Clash(clash));
        }
        if round.steps.is_empty() {
            return Ok(Standing::Open(Choices::new(&round.typed, groundwork, terms)));
        }
        engine.extend(round.steps)?;
    }
}

/// As [`settle`], but goes on past a clash. Each entry is one or two typings that follow and cannot be true.
pub fn false_typings(engine: &mut dyn Engine, groundwork: &Groundwork) -> Result<Vec<Vec<Triple>>> {
    loop {
        let round = Round::new(engine, groundwork)?;
        if round.steps.is_empty() {
            return Ok(round.clashes);
        }
        engine.extend(round.steps)?;
    }
}

/// A triple of the premise with a literal that denotes nothing.
pub fn ill_typed_triple(groundwork: &Groundwork, terms: &Terms, premise: &[Triple]) -> Option<Triple> {
    let literal = groundwork
        .premise_terms
        .iter()
        .find(|&term| groundwork.values.is_ill_typed(term) && !groundwork.semantics.is_2004())?;
    premise.iter().copied().find(|triple| terms.contains(triple[2], |term| term == literal))
}

/// What one look at the members of the datatypes finds.
#[derive(Default)]
struct Round {
    /// The datatypes of each term whose value is not fixed.
    typed: BTreeMap<Term, Datatypes>,
    clashes: Vec<Vec<Triple>>,
    /// The further types that the value spaces imply.
    steps: Vec<Inference>,
}

impl Round {
    fn new(engine: &dyn Engine, groundwork: &Groundwork) -> Result<Self> {
        let mut round = Self::default();
        round.read_members(engine, groundwork)?;
        round.compare_types(groundwork);
        Ok(round)
    }

    fn read_members(&mut self, engine: &dyn Engine, groundwork: &Groundwork) -> Result<()> {
        let semantics = groundwork.semantics;
        let closed_to_ill_typed = [(semantics.has_rdfs(), LITERAL), (semantics.has_rdf(), XML_LITERAL)];
        for (_, class) in closed_to_ill_typed.into_iter().filter(|&(applies, _)| applies && semantics.is_2004()) {
            for &literal in engine.members(class)?.iter().filter(|&&term| groundwork.values.is_ill_typed(term)) {
                self.clashes.push(vec![[literal, TYPE, class]]);
            }
        }
        for datatype in semantics.class_datatypes().iter() {
            for &term in engine.members(datatype)?.iter() {
                match groundwork.literal_of(term).or(groundwork.values.value(term)) {
                    Some(literal) if groundwork.values.types(literal).contains(datatype) => {}
                    None if !semantics.datatypes().contains(term) && !groundwork.values.is_ill_typed(term) => {
                        let types: &mut Datatypes = self.typed.entry(term).or_default();
                        *types = types.with(datatype);
                    }
                    _ => self.clashes.push(vec![[term, TYPE, datatype]]),
                }
            }
        }
        Ok(())
    }

    fn compare_types(&mut self, groundwork: &Groundwork) {
        for (&term, &types) in &self.typed {
            let Some(implied) = groundwork.implied(types) else {
                self.clashes.push(typings(term, fewest(types, |some| groundwork.implied(some).is_none())));
                continue;
            };
            for datatype in implied.without(types).iter() {
                let cited =
                    fewest(types, |some| groundwork.implied(some).is_some_and(|implied| implied.contains(datatype)));
                self.steps.push(([term, TYPE, datatype], Derivation::new(Rule::Subspace, &typings(term, cited))));
            }
        }
    }
}

/// One or two of the types that pass the test. Value spaces overlap like intervals, so two always do if all do.
pub fn fewest(types: Datatypes, test: impl Fn(Datatypes) -> bool) -> Datatypes {
    let singles = || types.iter().map(|datatype| Datatypes::of(&[datatype]));
    let pairs = singles().flat_map(|one| singles().map(move |other| one.union(other)));
    singles().chain(pairs).find(|&some| test(some)).unwrap_or(types)
}

pub fn typings(term: Term, types: Datatypes) -> Vec<Triple> {
    types.iter().map(|datatype| [term, TYPE, datatype]).collect()
}

impl Choices {
    /// A term needs no choice if its types are just those of a region with a value to spare for it.
    fn new(typed: &BTreeMap<Term, Datatypes>, groundwork: &Groundwork, terms: &Terms) -> Self {
        let mut choices = Self { unknowns: typed.len() as u128, ..Self::default() };
        if typed.is_empty() {
            return choices;
        }
        let values: HashSet<Term> =
            groundwork.literals.iter().filter_map(|&literal| groundwork.values.value(literal)).collect();
        values.iter().for_each(|&value| *choices.taken.entry(groundwork.values.types(value)).or_default() += 1);
        let mut wanted = choices.taken.clone();
        typed.values().for_each(|&types| *wanted.entry(types).or_default() += 1);
        let has_room = |term: Term, region: &Region| {
            let is_triple_term = term.index() < terms.count() && terms.parts(term).is_some();
            region.size.is_none_or(|size| wanted[&region.types] <= size && !is_triple_term)
        };
        let fits_a_region = |term: Term, types: Datatypes| {
            groundwork.regions.iter().any(|region| region.types == types && has_room(term, region))
        };
        choices.terms = typed
            .iter()
            .map(|(&term, &types)| (term, types))
            .filter(|&(term, types)| !fits_a_region(term, types))
            .collect();
        choices
    }

    /// Whether no further literal could take a value that one of the other terms needs.
    pub fn has_values_to_spare(&self, groundwork: &Groundwork) -> bool {
        self.unknowns == 0 || groundwork.regions.iter().all(|region| region.size.is_none())
    }

    /// The first case for each open term.
    pub fn first_cases(&self, groundwork: &Groundwork, terms: &mut Terms) -> Result<Vec<(Term, Hypothesis)>> {
        let (mut hypotheses, mut known) = (Vec::new(), HashMap::new());
        for &(term, types) in &self.terms {
            let key = (types, terms.parts(term).is_some());
            if !known.contains_key(&key) {
                known.insert(key, self.cases(term, types, 1, groundwork, terms)?);
            }
            hypotheses.extend(known[&key].iter().map(|&case| (term, case)));
        }
        Ok(hypotheses)
    }

    /// Cases that cover the values of `types`: a region where it has room, else each value. Stops after `most`.
    pub fn cases(
        &self,
        term: Term,
        types: Datatypes,
        most: usize,
        groundwork: &Groundwork,
        terms: &mut Terms,
    ) -> Result<Vec<Hypothesis>> {
        let is_triple_term = terms.parts(term).is_some();
        let has_room = |region: &Region| {
            region.size.is_none_or(|size| {
                !is_triple_term && self.taken.get(&region.types).unwrap_or(&0) + self.unknowns <= size
            })
        };
        let (roomy, crowded): (Vec<&Region>, Vec<&Region>) = groundwork
            .regions
            .iter()
            .filter(|region| region.types.includes(types))
            .partition(|region| has_room(region));
        let is_covered = |region: &Region| {
            roomy.iter().any(|other| other.types != region.types && region.types.includes(other.types))
        };
        let briefly = |types: Datatypes| fewest(types, |some| groundwork.implied(some) == Some(types));
        let mut cases: Vec<_> =
            roomy.iter().filter(|r| !is_covered(r)).map(|region| Hypothesis::Types(briefly(region.types))).collect();
        for region in crowded.into_iter().filter(|region| !is_covered(region)) {
            let count = region.size.unwrap_or(u128::MAX).min(most.saturating_sub(cases.len()) as u128);
            if count > 0 && is_triple_term {
                return Err(Unknown::Incomplete);
            }
            if count > VALUES_PER_SPLIT {
                return Err(Unknown::TooManyCases);
            }
            cases.extend(
                region.examples(count as usize, terms, groundwork.semantics).into_iter().map(Hypothesis::Value),
            );
        }
        cases.truncate(most);
        Ok(cases)
    }
}
