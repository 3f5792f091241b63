//! The missing parts of a goal, as the owner of an ontology asks about them: what became of each term?
//!
//! None of this bears on the verdict. Each part here is known not to follow.

mod counterparts;
mod rearranged;

use super::naming::Namer;
use crate::search::index::TermBits;
use std::collections::BTreeMap;
use warrant_format::internal::ProblemData;
use warrant_format::internal::term::{Term, TermKind, Terms, Triple};
use warrant_format::internal::vocab::{FIRST, OWL, RDF, REST, TYPE, owl};

pub struct Diff<'a> {
    /// By the names of their terms.
    pub groups: Vec<Group<'a>>,
    /// The parts that the premise states in another form, by the names of their terms.
    pub variants: BTreeMap<Variation, Vec<Change<'a>>>,
}

/// The only thing that a part differs in from something that the premise states.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Variation {
    Order,
    Direction,
    OrderAndDirection,
    /// The language tag or the datatype of its literal.
    Suffix,
}

/// The parts that belong to one named term.
pub struct Group<'a> {
    /// `None` for the parts that have no name of the ontology's own.
    pub term: Option<Term>,
    pub fate: Fate,
    pub changes: Vec<Change<'a>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fate {
    Kept,
    /// The premise marks the term as deprecated, and the goal does not.
    Deprecated,
    /// No triple of the premise has the term.
    Gone,
}

pub struct Change<'a> {
    pub part: &'a [Triple],
    /// What is most like the part, of all that the premise states of its term and the goal does not.
    pub counterpart: Option<Vec<Triple>>,
    /// Whether it differs only in the order of a list, and is not set apart because that order may matter.
    pub is_reordered: bool,
}

impl Change<'_> {
    fn is_only_in_suffix(&self, terms: &Terms) -> bool {
        let (&[[_, p, o]], Some(&[[_, q, other]])) = (self.part, self.counterpart.as_deref()) else { return false };
        p == q
            && matches!([o, other].map(|x| terms.kind(x)), [TermKind::Literal(a, _), TermKind::Literal(b, _)] if a == b)
    }
}

impl<'a> Diff<'a> {
    pub fn new(problem: &ProblemData, namer: Namer<'_>, missing: &'a [Vec<Triple>]) -> Self {
        let terms = &problem.terms;
        let mut parts: Vec<&[Triple]> = missing.iter().map(Vec::as_slice).collect();
        let name = |term: Option<Term>| term.map(|term| namer.speller().term(term));
        parts.sort_by_cached_key(|part| name(leading_term(terms, part)).map_or((1, String::new()), |name| (0, name)));

        let (mut variants, mut lost, mut reordered) = (BTreeMap::<_, Vec<_>>::new(), Vec::new(), Vec::new());
        for (&part, variation) in parts.iter().zip(rearranged::find(problem, &parts)) {
            match variation.filter(|&x| x == Variation::Direction || !rearranged::has_list_of_unknown_kind(terms, part))
            {
                Some(harmless) => {
                    variants.entry(harmless).or_default().push(Change { part, counterpart: None, is_reordered: false })
                }
                None => {
                    lost.push(part);
                    reordered.push(variation == Some(Variation::Order));
                }
            }
        }
        let (fate, mut groups) = (fates(problem), Vec::<Group<'a>>::new());
        for ((&part, is_reordered), counterpart) in lost.iter().zip(reordered).zip(counterparts::find(problem, &lost)) {
            let (term, change) = (leading_term(terms, part), Change { part, counterpart, is_reordered });
            match groups.last_mut().filter(|group| group.term == term) {
                _ if change.is_only_in_suffix(terms) => variants.entry(Variation::Suffix).or_default().push(change),
                Some(group) => group.changes.push(change),
                None => groups.push(Group { term, fate: term.map_or(Fate::Kept, &fate), changes: vec![change] }),
            }
        }
        Self { groups, variants }
    }

    pub fn changes(&self) -> impl Iterator<Item = &Change<'a>> {
        self.groups.iter().flat_map(|group| &group.changes)
    }
}

fn fates(problem: &ProblemData) -> impl Fn(Term) -> Fate {
    let is_true = |term: Term| matches!(problem.terms.kind(term), TermKind::Literal("true" | "1", _));
    let deprecated = |graph: &[Triple]| {
        TermBits::of(graph.iter().filter(|&&[_, p, o]| p == owl::DEPRECATED && is_true(o)).map(|triple| triple[0]))
    };
    let (before, now) = (deprecated(problem.goal_triples()), deprecated(&problem.premise));
    let mentioned = TermBits::of(problem.terms.occurring_in(&problem.premise).into_iter());
    move |term| match mentioned.contains(term) || term.is_constant() {
        true if now.contains(term) && !before.contains(term) => Fate::Deprecated,
        true => Fate::Kept,
        false => Fate::Gone,
    }
}

/// The name that the triples are about: the first subject that is one, or the source of an annotated axiom.
fn owner(terms: &Terms, part: &[Triple]) -> Option<Term> {
    let names_source = |p: Term| match terms.kind(p) {
        TermKind::Iri(iri) => {
            iri.strip_prefix(OWL) == Some("annotatedSource") || iri.strip_prefix(RDF) == Some("subject")
        }
        _ => false,
    };
    let sources = part.iter().filter(|&&[_, p, _]| p == owl::SOURCE_INDIVIDUAL || names_source(p));
    part.iter().map(|triple| triple[0]).chain(sources.map(|triple| triple[2])).find(|&term| terms.is_iri(term))
}

/// The name under which a part is listed: its owner, else its first named object that is no type.
fn leading_term(terms: &Terms, part: &[Triple]) -> Option<Term> {
    owner(terms, part).or_else(|| content(terms, part).find(|&term| terms.is_iri(term) && !term.is_constant()))
}

/// The names and literals that a part is made of, without those that only give it its form.
pub fn content<'p>(terms: &'p Terms, part: &'p [Triple]) -> impl Iterator<Item = Term> + 'p {
    let is_form = |[s, p, _]: Triple| p == REST || p == TYPE && terms.is_blank(s);
    part.iter().filter(move |&&triple| !is_form(triple)).map(|triple| triple[2]).filter(|&o| !terms.is_blank(o))
}

/// The triple that a part hangs from: the first about a name, else the first about a node that is no object.
pub fn head(terms: &Terms, part: &[Triple]) -> Option<Triple> {
    let about_name = part.iter().find(|triple| !terms.is_blank(triple[0]));
    let objects: hashbrown::HashSet<Term> = part.iter().map(|triple| triple[2]).collect();
    let about_root = part.iter().filter(|triple| !objects.contains(&triple[0]) && triple[1] != FIRST);
    about_name.or(about_root.min_by_key(|triple| triple[1] != TYPE)).or(part.first()).copied()
}
