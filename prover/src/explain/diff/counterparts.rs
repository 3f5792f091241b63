//! Pairs each lost part with what the premise seems to have in its place. This is a guess, and only chooses what is shown.

use super::{content, owner};
use crate::explain::naming::BySubject;
use crate::search::index::{TermBits, has, normalise};
use hashbrown::{HashMap, HashSet};
use warrant_format::internal::ProblemData;
use warrant_format::internal::term::{Suffix, Term, TermKind, Terms, Triple};

/// The most pairs that are compared for one term. Beyond that, its parts are shown alone.
const COMPARISONS: usize = 100_000;

/// How much of two texts is compared.
const COMPARED_BYTES: usize = 400;

/// A triple about a name, or a blank node that is no object, with all that hangs from it.
struct Axiom {
    triples: Vec<Triple>,
    /// The predicate of its triple about a name.
    property: Option<Term>,
    /// Its predicates, and its objects that are not blank, in order.
    words: Vec<Term>,
}

impl Axiom {
    fn new(terms: &Terms, triples: Vec<Triple>) -> Self {
        let mut words: Vec<Term> =
            triples.iter().flat_map(|&[_, p, o]| [p, o]).filter(|&x| !terms.is_blank(x)).collect();
        normalise(&mut words);
        let property = triples.iter().find(|triple| !terms.is_blank(triple[0])).map(|triple| triple[1]);
        Self { triples, property, words }
    }
}

/// For each part, its counterpart, if it has one. No two parts have the same.
pub fn find(problem: &ProblemData, lost: &[&[Triple]]) -> Vec<Option<Vec<Triple>>> {
    let terms = &problem.terms;
    let mut positions: HashMap<Option<Term>, Vec<usize>> = HashMap::new();
    lost.iter()
        .enumerate()
        .for_each(|(position, part)| positions.entry(owner(terms, part)).or_default().push(position));
    let lost_triples: HashSet<Triple> = lost.iter().copied().flatten().copied().collect();
    let is_wanted = |owner: Option<Term>| positions.contains_key(&owner);
    let (mut stated, in_goal) =
        (axioms(terms, &problem.premise, &is_wanted), axioms(terms, problem.goal_triples(), &is_wanted));

    let mut counterparts = vec![None; lost.len()];
    for (owner, positions) in &positions {
        let kept = in_goal.get(owner).into_iter().flatten().filter(|axiom| !lost_triples.contains(&axiom.triples[0]));
        let kept: HashSet<&[Term]> = kept.map(|axiom| &axiom.words[..]).collect();
        let mut added = stated.remove(owner).unwrap_or_default();
        added.retain(|axiom| !kept.contains(&axiom.words[..]));
        if positions.len() * added.len() > COMPARISONS {
            continue;
        }
        let mut pairs: Vec<(f64, usize, usize)> = Vec::new();
        let olds: Vec<Axiom> = positions.iter().map(|&position| Axiom::new(terms, lost[position].to_vec())).collect();
        let [old_counts, new_counts] = [&olds, &added].map(|axioms| by_property(axioms));
        for (old, &position) in olds.iter().zip(positions) {
            let is_alone = |p: &Term| old_counts.get(p) == Some(&1) && new_counts.get(p) == Some(&1);
            for (index, new) in added.iter().enumerate() {
                let are_only_pair = old.property == new.property && old.property.as_ref().is_some_and(is_alone);
                pairs.extend(likeness(terms, old, new, are_only_pair).map(|score| (score, position, index)));
            }
        }
        pairs.sort_by(|one, other| other.0.total_cmp(&one.0));
        for (_, position, index) in pairs {
            if counterparts[position].is_none() && !added[index].triples.is_empty() {
                counterparts[position] = Some(std::mem::take(&mut added[index].triples));
            }
        }
    }
    counterparts
}

fn by_property(axioms: &[Axiom]) -> HashMap<Term, usize> {
    let mut counts = HashMap::new();
    axioms.iter().filter_map(|axiom| axiom.property).for_each(|property| *counts.entry(property).or_default() += 1);
    counts
}

/// The axioms of the wanted owners.
fn axioms(
    terms: &Terms,
    graph: &[Triple],
    is_wanted: &dyn Fn(Option<Term>) -> bool,
) -> HashMap<Option<Term>, Vec<Axiom>> {
    let about = BySubject::of_blank_nodes(terms, graph);
    let objects = TermBits::of(graph.iter().map(|triple| triple[2]));
    let (mut found, mut seen, mut roots) = (HashMap::<_, Vec<_>>::new(), HashSet::new(), HashSet::new());
    for &triple @ [s, _, o] in graph {
        let triples = match terms.is_blank(s) {
            true if !objects.contains(s) && roots.insert(s) => about.description(terms, s),
            false if is_wanted(Some(s)) && seen.insert(triple) => {
                about.description(terms, o).map(|description| [vec![triple], description].concat())
            }
            _ => None,
        };
        if let Some(triples) = triples
            && let owner = owner(terms, &triples)
            && is_wanted(owner)
        {
            found.entry(owner).or_default().push(Axiom::new(terms, triples));
        }
    }
    found
}

/// How alike two axioms of one owner are; `None` if a person would not take the one for a change of the other.
/// Two nested ones must share a name, unless they are the only ones of their property.
fn likeness(terms: &Terms, old: &Axiom, new: &Axiom, are_only_pair: bool) -> Option<f64> {
    let shared = old.words.iter().filter(|&&word| has(&new.words, word)).count();
    let overlap = 2.0 * shared as f64 / (old.words.len() + new.words.len()) as f64;
    let (&[[_, p, o]], &[[_, q, other]]) = (&old.triples[..], &new.triples[..]) else {
        let is_shared_name = |term: Term| !terms.is_literal(term) && has(&new.words, term);
        return (are_only_pair || content(terms, &old.triples).any(is_shared_name)).then_some(overlap);
    };
    let texts = match [o, other].map(|term| terms.kind(term)) {
        // That two properties have one number or truth value means nothing.
        [TermKind::Literal(_, Suffix::Datatype(_)), _] if p != q => return None,
        _ if p != q => return (o == other).then_some(overlap),
        // A text in another language is a translation.
        [TermKind::Literal(one, Suffix::Language(tag)), TermKind::Literal(other, Suffix::Language(other_tag))]
            if tag != other_tag && one != other =>
        {
            return None;
        }
        [TermKind::Literal(one, _) | TermKind::Iri(one), TermKind::Literal(other, _) | TermKind::Iri(other)] => {
            [one, other]
        }
        _ => ["", " "],
    };
    if texts[0] == texts[1] {
        return Some(overlap + 0.5);
    }
    let [one, other] = texts.map(|text| &text[..text.floor_char_boundary(COMPARED_BYTES)]);
    Some(overlap + strsim::sorensen_dice(one, other) / 4.0)
}
