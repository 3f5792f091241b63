//! Finds which blank nodes of an answer play the parts of others, since labels need not agree.

use hashbrown::{HashMap, HashSet};
use warrant_format::internal::term::{Term, Terms, Triple};

/// How many pairings of a triple with a line are tried, and how many triples are searched over.
const ATTEMPTS: usize = 200_000;
const MOST_OPEN_TRIPLES: usize = 400;

pub type Mapping = HashMap<Term, Term>;

pub struct Matching {
    pub mapping: Mapping,
    /// For each wanted triple, the available one that it becomes.
    pub matches: Vec<Option<Triple>>,
    /// Whether the search was cut short, so that a better matching may exist.
    pub is_partial: bool,
}

/// Extends `fixed`, sending the nodes that pass `is_free` to terms that pass `is_image`, so that as many of the wanted triples
/// as possible become available ones.
pub fn best_matching(
    terms: &Terms,
    wanted: &[Triple],
    available: &[Triple],
    fixed: Mapping,
    is_free: &dyn Fn(Term) -> bool,
    is_image: &dyn Fn(Term) -> bool,
) -> Matching {
    let listed: HashSet<Triple> = available.iter().copied().collect();
    let read = |mapping: Mapping, is_partial: bool| {
        let image = |node: Term| Some(mapping.get(&node).copied().unwrap_or(node));
        let matched = |triple: &Triple| match triple.map(|term| terms.substitute(term, &image)) {
            [Some(s), Some(p), Some(o)] => Some([s, p, o]).filter(|triple| listed.contains(triple)),
            _ => None,
        };
        Matching { matches: wanted.iter().map(matched).collect(), mapping, is_partial }
    };
    let is_open = |triple: &Triple| {
        triple.iter().any(|&term| terms.contains(term, |t| terms.is_blank(t) && is_free(t) && !fixed.contains_key(&t)))
    };
    let (as_labelled, open) = (read(fixed.clone(), false), wanted.iter().copied().filter(is_open).collect::<Vec<_>>());
    if open.is_empty() || as_labelled.matches.iter().all(Option::is_some) {
        return as_labelled;
    }
    if open.len() > MOST_OPEN_TRIPLES {
        return Matching { is_partial: true, ..as_labelled };
    }
    let mut search = MappingSearch {
        terms,
        available,
        is_free,
        is_image,
        best: (usize::MAX, fixed.clone()),
        mapping: fixed,
        attempts: 0,
    };
    search.extend(&open, 0);
    read(search.best.1, search.attempts > ATTEMPTS && search.best.0 > 0)
}

struct MappingSearch<'a> {
    terms: &'a Terms,
    available: &'a [Triple],
    is_free: &'a dyn Fn(Term) -> bool,
    is_image: &'a dyn Fn(Term) -> bool,
    mapping: Mapping,
    /// The fewest triples left unmatched so far, and how.
    best: (usize, Mapping),
    attempts: usize,
}

impl MappingSearch<'_> {
    fn extend(&mut self, open: &[Triple], unmatched: usize) {
        let Some((wanted, rest)) = open.split_first() else {
            return self.best = (unmatched, self.mapping.clone());
        };
        for line in self.available {
            self.attempts += 1;
            if unmatched >= self.best.0 || self.attempts > ATTEMPTS {
                break;
            }
            let mut bound = Vec::new();
            if wanted.iter().zip(line).all(|(&pattern, &term)| self.unify(pattern, term, &mut bound)) {
                self.extend(rest, unmatched);
            }
            bound.iter().for_each(|node| _ = self.mapping.remove(node));
        }
        if unmatched + 1 < self.best.0 && (self.attempts <= ATTEMPTS || self.best.0 == usize::MAX) {
            self.extend(rest, unmatched + 1);
        }
    }

    fn unify(&mut self, pattern: Term, term: Term, bound: &mut Vec<Term>) -> bool {
        match (self.mapping.get(&pattern), self.terms.parts(pattern).zip(self.terms.parts(term))) {
            (Some(&image), _) => image == term,
            (_, Some((patterns, parts))) => {
                patterns.into_iter().zip(parts).all(|(pattern, part)| self.unify(pattern, part, bound))
            }
            _ if self.terms.is_blank(pattern) && (self.is_free)(pattern) && (self.is_image)(term) => {
                self.mapping.insert(pattern, term);
                bound.push(pattern);
                true
            }
            _ => pattern == term,
        }
    }
}
