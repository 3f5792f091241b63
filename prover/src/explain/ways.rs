//! Guesses at one triple that would make another follow. They are candidates: the caller confirms them.

use crate::search::clock::Result;
use crate::search::engine::{Consequences, Proofs};
use crate::search::groundwork::EngineTarget;
use crate::search::index::{End, Facts};
use crate::search::matcher::{Matcher, Target};
use crate::search::owl::{OwlEngine, Reasoner};
use crate::search::regimes::start_engine;
use std::cmp::Reverse;
use warrant_format::internal::term::{Term, Terms, Triple};
use warrant_format::internal::vocab::{DOMAIN, RANGE, SUB_CLASS_OF, SUB_PROPERTY_OF, TYPE};

/// Up to this many classes or properties are put in order, which takes a walk for each.
const RANKED: usize = 200;

/// How many candidates of one kind are offered.
const OF_A_KIND: usize = 2;

/// A triple to add, and the triples that already follow and lead from it to the goal.
#[derive(Clone)]
pub struct Way {
    pub added: Triple,
    pub known: Vec<Triple>,
}

/// What each engine does in its own way, to find and confirm ways.
pub trait Advisor {
    /// Whether a few facts alone give the core.
    fn gives(&self, facts: Vec<Triple>, core: &[Triple], terms: &Terms) -> Result<bool>;

    /// Triples that are each all that some rules lack to give the missing one.
    fn lacking(&self, missing: Triple, terms: &Terms) -> Result<Vec<Triple>>;
}

impl Advisor for EngineTarget<'_> {
    fn gives(&self, facts: Vec<Triple>, core: &[Triple], terms: &Terms) -> Result<bool> {
        let clock = self.engine.clock();
        let engine = start_engine(self.groundwork.semantics, clock, Facts::new(facts), Proofs::Unwanted)?;
        Ok(!Matcher { terms, target: &EngineTarget { engine: &*engine, ..*self }, clock }.fails(core)?)
    }

    /// [`candidates`] has all the ways that the rules of RDFS give.
    fn lacking(&self, _: Triple, _: &Terms) -> Result<Vec<Triple>> {
        Ok(Vec::new())
    }
}

impl Advisor for OwlEngine<'_> {
    fn gives(&self, facts: Vec<Triple>, core: &[Triple], terms: &Terms) -> Result<bool> {
        let (clock, canonical) = (self.clock(), |term: Term| self.constant(term));
        let mut reasoner = Reasoner::new(&facts, Default::default(), clock)?;
        Ok(!Matcher { terms, target: &OwlEngine::translating(&mut reasoner, clock, &canonical), clock }.fails(core)?)
    }

    fn lacking(&self, missing: Triple, terms: &Terms) -> Result<Vec<Triple>> {
        // Nobody can add a triple about a blank node of the premise from outside its file.
        let is_addable = |triple @ [s, p, o]: Triple| {
            let is_own = |x: Term| !x.is_constant() && (terms.is_ground(x) || x == missing[0] || x == missing[2]);
            let is_schema = p.is_constant() && p != TYPE;
            terms.is_legal(triple) && is_own(s) && is_own(o) && (!is_schema || missing[1].is_constant() && s != o)
        };
        self.ways_to(missing, is_addable)
    }
}

/// The objects that follow for a subject and a predicate, the most specific first.
pub fn objects(engine: &dyn Consequences, s: Term, p: Term) -> Result<Vec<Term>> {
    let row = engine.row(p, End::Subject, s)?;
    let hierarchy = match p {
        _ if row.len() > RANKED => return Ok(row.to_vec()),
        SUB_PROPERTY_OF => SUB_PROPERTY_OF,
        TYPE | SUB_CLASS_OF | DOMAIN | RANGE => SUB_CLASS_OF,
        _ => return Ok(row.to_vec()),
    };
    let rank = |&x: &Term| Ok((x.is_constant(), Reverse(engine.cone(hierarchy, End::Subject, x)?.len()), x));
    let mut ranked = row.iter().map(rank).collect::<Result<Vec<_>>>()?;
    ranked.sort_unstable();
    Ok(ranked.into_iter().map(|(_, _, x)| x).collect())
}

/// Ways to the triple, the best of each kind first.
pub fn candidates(engine: &dyn Consequences, terms: &Terms, goal @ [s, p, o]: Triple) -> Result<Vec<Way>> {
    // A change to the built-in vocabulary is hardly ever what the user wants.
    let is_own = |x: &Term| terms.is_iri(*x) && !x.is_constant();
    let beyond = |hierarchy: Term, from: End, x: Term| -> Result<Vec<Term>> {
        Ok(engine.cone(hierarchy, from, x)?.into_iter().filter(|y| *y != x && is_own(y)).collect())
    };
    let way = |added: Triple, known: Triple| Way { added, known: vec![known] };
    let mut kinds: Vec<Vec<Way>> = Vec::new();
    let mut offer = |ways: &mut dyn Iterator<Item = Way>| {
        let is_sound = |way: &Way| {
            let [x, _, y] = way.added;
            let is_writable = [x, y].iter().all(|&term| terms.is_ground(term) || terms.is_blank(term));
            way.added != goal && x != y && terms.is_legal(way.added) && is_writable
        };
        kinds.push(ways.filter(is_sound).take(OF_A_KIND).collect());
    };

    let linking = engine.stated().predicates().filter(|q| is_own(q) && engine.stated().contains([s, *q, o]));
    offer(&mut linking.map(|q| way([q, SUB_PROPERTY_OF, p], [s, q, o])));
    if matches!(p, TYPE | SUB_CLASS_OF | SUB_PROPERTY_OF | DOMAIN | RANGE) && terms.is_iri(o) {
        let hierarchy = if p == SUB_PROPERTY_OF { p } else { SUB_CLASS_OF };
        // A link to something below the subject, or from something above the object, would close a cycle.
        let mut below = beyond(hierarchy, End::Object, o)?;
        if p == hierarchy {
            let under_subject: hashbrown::HashSet<Term> = engine.cone(p, End::Object, s)?.into_iter().collect();
            below.retain(|x| !under_subject.contains(x));
        }
        offer(&mut below.into_iter().map(|x| way([s, p, x], [x, hierarchy, o])));
        let above: hashbrown::HashSet<Term> = engine.cone(hierarchy, End::Subject, o)?.into_iter().collect();
        let mut reached = objects(engine, s, p)?;
        reached.retain(|x| is_own(x) && !above.contains(x));
        offer(&mut reached.into_iter().map(|x| way([x, hierarchy, o], [s, p, x])));
    }
    if p == TYPE && terms.is_iri(o) {
        for (end, signature) in [(End::Subject, DOMAIN), (End::Object, RANGE)] {
            // A property with a signature of its own was not forgotten.
            let is_open = |q: &Term| is_own(q) && engine.stated().of(signature).row(End::Subject, *q).is_empty();
            offer(&mut engine.stated().predicates().filter(is_open).filter_map(|q| {
                let [x, y] = end.pair(s, *engine.stated().of(q).row(end, s).first()?);
                Some(way([q, signature, o], [x, q, y]))
            }));
        }
    }
    if matches!(p, DOMAIN | RANGE) {
        let above = beyond(SUB_PROPERTY_OF, End::Subject, s)?;
        offer(&mut above.into_iter().map(|q| way([q, p, o], [s, SUB_PROPERTY_OF, q])));
        let bounded = engine.stated().of(p).row(End::Object, o).iter().copied().filter(is_own);
        offer(&mut bounded.map(|q| way([s, SUB_PROPERTY_OF, q], [q, p, o])));
    }
    let below = beyond(SUB_PROPERTY_OF, End::Object, p)?;
    offer(&mut below.into_iter().map(|q| way([s, q, o], [q, SUB_PROPERTY_OF, p])));
    Ok((0..OF_A_KIND).flat_map(|rank| kinds.iter().filter_map(move |ways| ways.get(rank).cloned())).collect())
}
