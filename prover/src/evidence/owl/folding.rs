//! Puts the terms of a premise into blocks, each of which may be one element of a model.
//!
//! This is only a guess. Whatever is merged, the folded premise is closed and tested afterwards.

use crate::search::clock::{Clock, Result};
use crate::search::engine::Consequences;
use crate::search::index::{End, Relation, TermBits};
use crate::search::matcher::mix;
use crate::search::owl::{ANNOTATION_PROPERTIES, OwlEngine, Reasoner};
use hashbrown::{HashMap, HashSet};
use warrant_format::internal::ProblemData;
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::{FIRST, REST, SCHEMA_PROPERTIES, SUB_CLASS_OF, TYPE, owl};

/// Whether classes that have no axioms beyond their place in the hierarchy may share a block.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Hierarchy {
    Kept,
    Folded,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Standing {
    /// It keeps an element of its own.
    Apart,
    Folded,
    /// Its block has been split once already.
    Split,
}

/// A set of features, as a Bloom filter. Sets that it cannot tell apart only make a block larger.
type Signature = u128;

fn feature(parts: [u64; 3]) -> Signature {
    let hash = parts.into_iter().fold(0, mix);
    [0, 7, 14].into_iter().fold(0, |bits, shift| bits | 1 << (hash >> shift & 127))
}

pub struct Folding<'f> {
    problem: &'f ProblemData,
    /// By term number: the first term of its block, and how it stands. Identical terms are always in one block.
    blocks: Vec<Term>,
    standings: Vec<Standing>,
    canonical: Vec<Term>,
}

impl<'f> Folding<'f> {
    /// One block for the terms that have the same types and properties, and the same links to the terms kept apart.
    pub fn new(
        problem: &'f ProblemData,
        reasoner: &mut Reasoner,
        core: &[Triple],
        hierarchy: Hierarchy,
        clock: &Clock,
    ) -> Result<Self> {
        let canonical: Vec<Term> = problem.terms.all().map(|term| reasoner.canonical(term)).collect();
        let apart = TermBits::of(kept_apart(problem, core, hierarchy).iter().map(|term| canonical[term.index()]));
        let standing = |&term: &Term| if apart.contains(term) { Standing::Apart } else { Standing::Folded };
        let standings: Vec<Standing> = canonical.iter().map(standing).collect();
        let block = |term: Term| if standings[term.index()] == Standing::Apart { term } else { Term(u32::MAX) };
        let mut folding = Self { problem, blocks: problem.terms.all().map(block).collect(), standings, canonical };

        let mut signatures = folding.signatures();
        for (index, walked) in walks(problem, reasoner, core, clock)?.into_iter().enumerate() {
            walked.iter().for_each(|term| signatures[term.index()] |= feature([index as u64, 2, 0]));
        }
        folding.regroup(&signatures, |_| true);
        Ok(folding)
    }

    pub fn block(&self, term: Term) -> Term {
        self.blocks[term.index()]
    }

    pub fn premise(&self) -> Vec<Triple> {
        let mut seen = HashSet::new();
        let folded = self.problem.premise.iter().map(|triple| triple.map(|term| self.block(term)));
        folded.filter(|&triple| seen.insert(triple)).collect()
    }

    /// Splits the blocks in these folded triples: by their terms' neighbours the first time, and wholly after that.
    /// Says whether any had more than one class of identical terms.
    pub fn split(&mut self, triples: &[Triple]) -> bool {
        let blamed = TermBits::of(triples.as_flattened().iter().copied());
        let (mut signatures, before) = (self.signatures(), self.blocks.clone());
        let mut is_splittable = false;
        for (index, standing) in self.standings.iter_mut().enumerate() {
            if *standing != Standing::Apart && blamed.contains(before[index]) {
                is_splittable |= self.canonical[index] != before[index];
                if std::mem::replace(standing, Standing::Split) == Standing::Split {
                    signatures[index] = index as Signature;
                }
            }
        }
        self.regroup(&signatures, |block| blamed.contains(block));
        is_splittable
    }

    /// For each canonical term, the properties that lead to and from it, with the blocks at their other ends.
    fn signatures(&self) -> Vec<Signature> {
        let mut signatures = vec![0; self.blocks.len()];
        let colour = |term: Term| if self.problem.terms.is_literal(term) { 0 } else { u64::from(self.block(term).0) };
        for &[s, p, o] in self.problem.premise.iter().filter(|triple| triple[1] != owl::SAME_AS) {
            signatures[self.canonical[s.index()].index()] |= feature([u64::from(p.0), 0, colour(o)]);
            signatures[self.canonical[o.index()].index()] |= feature([u64::from(p.0), 1, colour(s)]);
        }
        signatures
    }

    fn regroup(&mut self, signatures: &[Signature], is_chosen: impl Fn(Term) -> bool) {
        let mut firsts: HashMap<(Term, Signature), Term> = HashMap::new();
        for (index, block) in self.blocks.iter_mut().enumerate() {
            if self.standings[index] != Standing::Apart && is_chosen(*block) {
                let canonical = self.canonical[index];
                *block = *firsts.entry((*block, signatures[canonical.index()])).or_insert(canonical);
            }
        }
    }
}

/// The built-in names, the literals, the terms of the core, and those that the schema speaks of.
fn kept_apart(problem: &ProblemData, core: &[Triple], hierarchy: Hierarchy) -> TermBits {
    let (terms, keeps_classes) = (&problem.terms, hierarchy == Hierarchy::Kept);
    let in_premise = TermBits::of(problem.premise.as_flattened().iter().copied());
    let is_fixed = |&term: &Term| term.is_constant() || terms.is_literal(term) || !in_premise.contains(term);
    let named = core.as_flattened().iter().copied().filter(|&term| !terms.is_blank(term));
    let mut apart = TermBits::of(terms.all().filter(is_fixed).chain(named));
    let is_of_owl = |term: Term| term.is_constant() && !term.is_vocabulary();
    let (mut cells, mut in_schema) = (Vec::new(), Vec::new());
    for &[s, p, o] in problem.premise.iter() {
        apart.insert(p);
        match p {
            FIRST | REST => cells.push([s, o]),
            TYPE if is_of_owl(o) && o != owl::THING && (o != owl::CLASS || keeps_classes) => apart.insert(s),
            TYPE if keeps_classes => apart.insert(o),
            SUB_CLASS_OF if !keeps_classes => {}
            _ if !p.is_constant() || p == owl::SAME_AS || ANNOTATION_PROPERTIES.iter().any(|axiom| axiom[0] == p) => {}
            _ if is_of_owl(p) || SCHEMA_PROPERTIES.contains(&p) => in_schema.extend([s, o]),
            _ => {}
        }
    }
    let (cells, mut reached) = (Relation::new(cells), TermBits::default());
    while let Some(term) = in_schema.pop() {
        if !reached.contains(term) {
            reached.insert(term);
            in_schema.extend(cells.row(End::Subject, term));
        }
    }
    apart.include(&reached);
    apart
}

/// What the core's names reach along its transitive properties. A block on both sides would make a path that is not
/// there, and in a long chain no look at the neighbours would find the place to split it.
fn walks(problem: &ProblemData, reasoner: &mut Reasoner, core: &[Triple], clock: &Clock) -> Result<Vec<Vec<Term>>> {
    let mut starts = Vec::new();
    for &[s, p, o] in core {
        starts.extend((p == TYPE).then_some((SUB_CLASS_OF, End::Object, o)));
        if reasoner.is_transitive(reasoner.canonical(p)) {
            starts.extend([(p, End::Subject, s), (p, End::Object, o)]);
        }
    }
    let engine = OwlEngine::new(reasoner, clock);
    let from_names = starts.into_iter().filter(|&(.., start)| !problem.terms.is_blank(start));
    from_names.map(|(property, end, start)| Ok(engine.row(property, end, start)?.to_vec())).collect()
}
