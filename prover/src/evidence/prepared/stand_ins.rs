//! Known terms that stand in for those of a goal that would add facts to the engine.
//!
//! A stand-in has every fact that its term would bring, and the rules treat the two alike. So whatever follows of the
//! term follows of its stand-in, and a goal that fails with stand-ins fails as it is.

use crate::search::groundwork::Groundwork;
use crate::search::index::{has, normalise};
use hashbrown::{DefaultHashBuilder, HashMap, HashSet};
use std::hash::BuildHasher;
use std::sync::OnceLock;
use warrant_format::Datatypes;
use warrant_format::internal::ProblemData;
use warrant_format::internal::datatype::{Value, meaning};
use warrant_format::internal::term::{Term, TermKind, Terms};
use warrant_format::internal::vocab::{MEMBER_1, NIL};

pub struct StandIns(HashMap<Term, Term>);

impl StandIns {
    pub fn of(&self, term: Term) -> Term {
        self.0.get(&term).copied().unwrap_or(term)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn has_literal(&self, terms: &Terms) -> bool {
        self.0.keys().any(|&term| terms.is_literal(term))
    }
}

/// What it takes to tell which terms of a goal are new, and what they are like.
pub struct Newcomers {
    /// The terms of the axioms, in order.
    axiomatic: Vec<Term>,
    literals: OnceLock<Literals>,
}

struct Literals {
    hasher: DefaultHashBuilder,
    value_hashes: HashSet<u64>,
    by_types: HashMap<Datatypes, Term>,
}

impl Newcomers {
    pub fn new(terms: &Terms, groundwork: &Groundwork) -> Self {
        let mut axiomatic: Vec<Term> = groundwork.given_outright(terms).iter().flat_map(|given| given.triple).collect();
        normalise(&mut axiomatic);
        Self { axiomatic, literals: OnceLock::new() }
    }

    /// The stand-ins for the problem's goal, unless it has a term for which there is none.
    pub fn stand_ins(&self, problem: &ProblemData, groundwork: &Groundwork) -> Option<StandIns> {
        let (terms, semantics, mut stand_ins) = (&problem.terms, groundwork.semantics, HashMap::new());
        for term in terms.occurring_in(problem.goal_triples()) {
            let stand_in = match terms.kind(term) {
                _ if groundwork.in_premise(term) => continue,
                TermKind::Iri(_) if has(&self.axiomatic, term) => continue,
                TermKind::Iri(_) if semantics.has_rdf() && terms.is_membership_property(term) => MEMBER_1,
                TermKind::Iri(_) if semantics.has_rdfs() && !semantics.is_2004() => NIL,
                TermKind::Iri(_) | TermKind::Blank(_) => continue,
                TermKind::Literal(..) => match meaning(terms, term, semantics).value() {
                    Some(value) if !value.types_among(semantics.datatypes()).is_empty() => {
                        self.literals.get_or_init(|| Literals::new(terms, groundwork)).like(term, &value, groundwork)?
                    }
                    _ => continue,
                },
                TermKind::Triple(_) => return None,
            };
            stand_ins.insert(term, stand_in);
        }
        Some(StandIns(stand_ins))
    }
}

impl Literals {
    fn new(terms: &Terms, groundwork: &Groundwork) -> Self {
        let (hasher, mut value_hashes, mut by_types) = (DefaultHashBuilder::default(), HashSet::new(), HashMap::new());
        for &literal in &groundwork.literals {
            value_hashes
                .extend(meaning(terms, literal, groundwork.semantics).value().map(|value| hasher.hash_one(value)));
            by_types.entry(groundwork.values.types(literal)).or_insert(groundwork.canonical(literal));
        }
        Self { hasher, value_hashes, by_types }
    }

    /// A literal of the same types; none if the value may be known under another spelling.
    fn like(&self, literal: Term, value: &Value<'_>, groundwork: &Groundwork) -> Option<Term> {
        if self.value_hashes.contains(&self.hasher.hash_one(value)) {
            return None;
        }
        match groundwork.semantics.has_rdf() {
            true => self.by_types.get(&value.types_among(groundwork.semantics.datatypes())).copied(),
            // No fact gives a literal its types, so it is in none.
            false => Some(literal),
        }
    }
}
