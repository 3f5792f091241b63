//! Partitions of the terms. Those in one block denote one element.

use super::Scene;
use super::plan::Witness;
use crate::search::clock::Result;
use crate::search::index::{End, normalise};
use crate::search::matcher::mix;
use hashbrown::{HashMap, HashSet};
use warrant_format::internal::datatype::Fixed;
use warrant_format::internal::simplified::{NameKind, places};
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::{self, RESOURCE, SUB_CLASS_OF, SUB_PROPERTY_OF};

/// Up to this many predicates are kept apart in any model; as many of the core's names tell the other terms apart.
const FEW_NAMES: usize = 64;

/// For each term, and the two unnamed elements after them, the first term of its block.
#[derive(Clone, PartialEq, Eq)]
pub struct Partition(Vec<Term>);

impl Partition {
    pub fn finest(scene: &Scene<'_>) -> Self {
        Self((0..=scene.unnamed()[1].0).map(Term).collect())
    }

    /// The term that stands for this one's block.
    pub fn representative(&self, term: Term) -> Term {
        self.0.get(term.index()).copied().unwrap_or(term)
    }

    /// Lets individuals be the witness, if the premise already says of them all that it would add.
    pub fn with_named_witness(
        &self,
        scene: &Scene<'_>,
        witness: &Witness,
        fits: impl Fn(&Self) -> Result<bool>,
    ) -> Result<Self> {
        let (&[[_, p, o]], unnamed) = (&witness.facts[..], scene.unnamed()) else { return Ok(self.clone()) };
        let candidates = match o == unnamed[1] {
            true => scene.engine.pairs(p)?,
            false => scene.engine.members(o)?.iter().map(|&member| [member, unnamed[1]]).collect(),
        };
        let individuals = individuals(scene, true);
        for pair in candidates.into_iter().filter(|pair| pair.iter().all(|x| individuals.contains(x))).take(FEW_NAMES) {
            let mut partition = self.clone();
            [partition.0[unnamed[0].index()], partition.0[unnamed[1].index()]] = pair;
            if fits(&partition)? {
                return Ok(partition);
            }
        }
        Ok(self.clone())
    }

    /// Puts each individual into the first block that it fits, until so many have joined another.
    pub fn merged(
        &self,
        individuals: &[Term],
        mut merges: usize,
        fits: impl Fn(&Self) -> Result<bool>,
    ) -> Result<Self> {
        let (mut partition, mut blocks) = (self.clone(), Vec::new());
        'individuals: for &individual in individuals {
            for &block in if merges > 0 { &blocks[..] } else { &[] } {
                partition.0[individual.index()] = block;
                if fits(&partition)? {
                    merges -= 1;
                    continue 'individuals;
                }
            }
            partition.0[individual.index()] = individual;
            blocks.push(individual);
        }
        for block in blocks {
            let members: Vec<Term> =
                individuals.iter().copied().filter(|&term| partition.representative(term) == block).collect();
            let first = members.iter().copied().min().unwrap_or(block);
            members.into_iter().for_each(|member| partition.0[member.index()] = first);
        }
        Ok(partition)
    }
}

/// The terms that are used as classes or as properties, each with that kind.
fn structural<'s>(scene: &'s Scene<'_>) -> impl Iterator<Item = (Term, NameKind)> + 's {
    let triples = scene.engine.stated().triples().chain(scene.problem.goal_triples().iter().copied());
    let uses = triples.flat_map(|triple| triple.into_iter().zip(places(triple)));
    uses.filter_map(|(term, kind)| Some((term, kind.filter(|&kind| kind != NameKind::Individual)?)))
}

/// The terms that always keep an element to themselves. IT must stay a function, so that covers triple terms' parts.
fn pinned<'s>(scene: &'s Scene<'_>) -> impl Iterator<Item = Term> + 's {
    let triple_terms = scene.names.iter().filter_map(|&term| Some((term, scene.problem.terms.parts(term)?)));
    let inside =
        triple_terms.flat_map(|(term, [s, p, o])| [term, s, p, o]).map(|term| scene.groundwork.canonical(term));
    (0..vocab::COUNT).map(Term).chain(inside)
}

/// The terms that are neither classes, properties nor literals.
pub fn individuals(scene: &Scene<'_>, with_unnamed: bool) -> Vec<Term> {
    let (terms, groundwork) = (&scene.problem.terms, scene.groundwork);
    let apart: HashSet<Term> = structural(scene).map(|(term, _)| term).chain(pinned(scene)).collect();
    let is_individual =
        |&term: &Term| !apart.contains(&term) && !terms.is_literal(term) && groundwork.canonical(term) == term;
    let mut individuals: Vec<Term> = scene.names.iter().copied().filter(is_individual).collect();
    // The unnamed elements go first, so that a name takes their part where one can.
    if with_unnamed {
        individuals.splice(..0, scene.unnamed());
    }
    individuals
}

/// Two partitions for a large problem. The first folds all terms that the same questions have in their answers.
/// The second also keeps apart the terms that the core's blank nodes could be matched to by a stated fact.
pub fn coarse<'s>(scene: &'s Scene<'_>, core: &[Triple]) -> Result<impl Iterator<Item = Partition> + 's> {
    let (terms, engine) = (&scene.problem.terms, scene.engine);
    let core: Vec<Triple> = core.iter().map(|&triple| scene.groundwork.canonical_triple(triple)).collect();
    let mut constants: Vec<Term> = core.as_flattened().iter().copied().filter(|&term| terms.is_ground(term)).collect();
    normalise(&mut constants);

    let mut fingerprints = Fingerprints::new(scene);
    let vocabulary = engine.universe().iter().copied().take_while(|term| term.is_vocabulary());
    for name in vocabulary.chain(constants.iter().copied().take(FEW_NAMES)).filter(|&name| name != RESOURCE) {
        let below = engine.cone(SUB_CLASS_OF, End::Object, name)?;
        for end in End::BOTH {
            fingerprints.mark(engine.feeders(&below, end)?);
        }
        fingerprints.mark(below);
        fingerprints.mark(engine.cone(SUB_PROPERTY_OF, End::Object, name)?);
        fingerprints.mark(engine.members(name)?.iter().copied());
    }
    let linked = fingerprints.mark_answers(scene, &core)?;

    let mut apart: Vec<Term> = pinned(scene).chain(constants).collect();
    if engine.stated().predicates().count() <= FEW_NAMES {
        apart.extend(engine.stated().predicates());
    }
    apart.into_iter().for_each(|term| fingerprints.mark([term]));
    let first = fingerprints.partition(scene);
    Ok(std::iter::once(first).chain(std::iter::once_with(move || {
        linked.into_iter().for_each(|term| fingerprints.mark([term]));
        fingerprints.partition(scene)
    })))
}

/// A hash, for each term, of the sets that it is in. A collision only makes a partition fail its test.
struct Fingerprints {
    by_term: Vec<u64>,
    sets: u64,
}

impl Fingerprints {
    fn new(scene: &Scene<'_>) -> Self {
        let (terms, values) = (&scene.problem.terms, &scene.groundwork.values);
        let sort = |term: Term| match values.get(term) {
            Fixed::Value(..) => 1,
            Fixed::IllTyped => 2,
            Fixed::Nothing => 3 + u64::from(terms.is_literal(term)),
        };
        let mut by_term: Vec<u64> = terms.all().map(sort).collect();
        // Under RDFS the members of rdfs:Class and rdf:Property say the same.
        if !scene.groundwork.semantics.has_rdfs() {
            structural(scene).for_each(|(term, kind)| by_term[term.index()] |= 8 << kind as u64);
        }
        Self { by_term, sets: 0 }
    }

    fn mark(&mut self, set: impl IntoIterator<Item = Term>) {
        self.sets += 1;
        set.into_iter().for_each(|term| self.by_term[term.index()] = mix(self.by_term[term.index()], self.sets));
    }

    /// Marks what each triple of the core allows its blank nodes. Returns the terms in relations between two of them.
    fn mark_answers(&mut self, scene: &Scene<'_>, core: &[Triple]) -> Result<Vec<Term>> {
        let (engine, is_ground) = (scene.engine, |term: Term| scene.problem.terms.is_ground(term));
        let (mut linked, mut done) = (Vec::new(), HashSet::new());
        for (&[s, p, o], end) in core.iter().flat_map(|triple| End::BOTH.map(|end| (triple, end))) {
            let [near, far] = end.pair(s, o);
            if is_ground(far) || !done.insert((p, end, Some(near).filter(|&near| is_ground(near)))) {
                continue;
            }
            if !is_ground(near) {
                let mut ends: Vec<Term> =
                    engine.finite_relation(p)?.iter().flat_map(|relation| relation.ends(end)).collect();
                normalise(&mut ends);
                self.mark(ends.iter().copied());
                linked.append(&mut ends);
                continue;
            }
            let row = engine.row(p, end, near)?;
            self.mark(row.iter().copied());
            // One step further, since folding a hierarchy would otherwise join what these reach with what they do not.
            for (&[s, q, o], end) in core.iter().flat_map(|triple| End::BOTH.map(|end| (triple, end))).take(FEW_NAMES) {
                if end.pair(s, o)[0] == far && row.len() <= FEW_NAMES {
                    for &term in row.iter() {
                        self.mark(engine.row(q, end, term)?.iter().copied());
                    }
                }
            }
        }
        Ok(linked)
    }

    fn partition(&self, scene: &Scene<'_>) -> Partition {
        let (mut partition, mut blocks) = (Partition::finest(scene), HashMap::new());
        for &term in scene.names.iter().filter(|&&term| scene.groundwork.canonical(term) == term) {
            partition.0[term.index()] = *blocks.entry(self.by_term[term.index()]).or_insert(term);
        }
        partition
    }
}
