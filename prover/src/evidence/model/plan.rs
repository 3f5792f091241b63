//! The ways to build a model for a failing core, in the order in which they are tried.

use super::Scene;
use crate::search::clock::Result;
use crate::search::index::{End, has};
use crate::search::regimes::{SchemaMeaning, Strategy};
use warrant_format::Datatypes;
use warrant_format::internal::RegimeProperties;
use warrant_format::internal::datatype::TermSet;
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::*;

/// The most witnesses with data values that are tried for one inclusion.
const MOST_TYPED_WITNESSES: usize = 64;

/// What a model must be like besides making the core false.
#[derive(Default)]
pub struct Plan {
    pub witness: Option<Witness>,
    /// Whether every class and property gets members of its own, so that no inclusion holds by accident.
    pub generic: bool,
}

/// A member or a pair that makes a failing inclusion fail visibly.
#[derive(Clone)]
pub struct Witness {
    /// Puts it into the inner set, and into any datatypes that were chosen for it.
    pub facts: Vec<Triple>,
    /// Would put it into the outer set, and so must stay false.
    pub excluded: Triple,
}

/// An element, with the datatypes that it is to be given.
#[derive(Clone, Copy)]
struct Candidate {
    element: Term,
    types: Datatypes,
}

impl Candidate {
    fn plain(element: Term) -> Self {
        Self { element, types: Datatypes::NONE }
    }

    fn typings(self) -> impl Iterator<Item = Triple> {
        self.types.iter().map(move |datatype| [self.element, TYPE, datatype])
    }
}

/// The plans for a core, with those that give the smaller models first.
pub fn plans(scene: &Scene<'_>, core: &[Triple]) -> Result<Vec<Plan>> {
    let semantics = scene.groundwork.semantics;
    let inclusion = inclusion(scene, core);
    let with_witness = |witness: Witness| Plan { witness: Some(witness), generic: false };
    let mut plans = Vec::new();
    if let Some(inclusion) = inclusion {
        plans.push(with_witness(witness(inclusion, scene.unnamed().map(Candidate::plain))));
    }
    // In a structure nothing but a witness makes an inclusion false.
    if inclusion.is_none() || !semantics.separates_kinds() {
        plans.push(Plan::default());
    }
    if Strategy::of(semantics).lists_inclusions {
        if let Some(inclusion) = inclusion {
            plans.extend(typed_witnesses(scene, inclusion)?.into_iter().map(with_witness));
        }
        plans.push(Plan { witness: None, generic: true });
    }
    Ok(plans)
}

/// The core's only triple, if it is a schema triple that a witness can refute.
fn inclusion(scene: &Scene<'_>, core: &[Triple]) -> Option<Triple> {
    let &[triple] = core else { return None };
    let triple @ [s, p, o] = scene.groundwork.canonical_triple(triple);
    let is_named = |term: Term| scene.problem.terms.is_iri(term) && has(&scene.names, term);
    let takes_witness = match Strategy::of(scene.groundwork.semantics).schema {
        SchemaMeaning::None => false,
        SchemaMeaning::OnlyIf => !s.is_vocabulary(),
        SchemaMeaning::IfAndOnlyIf => true,
    };
    (takes_witness && SCHEMA_PROPERTIES.contains(&p) && is_named(s) && is_named(o)).then_some(triple)
}

/// A class's witness is the first candidate; a property's is the pair of both.
fn witness([inner, schema_property, outer]: Triple, [first, second]: [Candidate; 2]) -> Witness {
    let (u, v) = (first.element, second.element);
    let (included, excluded) = match schema_property {
        SUB_CLASS_OF => ([u, TYPE, inner], [u, TYPE, outer]),
        SUB_PROPERTY_OF => ([u, inner, v], [u, outer, v]),
        DOMAIN => ([u, inner, v], [u, TYPE, outer]),
        _ => ([u, inner, v], [v, TYPE, outer]),
    };
    Witness { facts: [included].into_iter().chain(first.typings()).chain(second.typings()).collect(), excluded }
}

/// Where the inner set lies in datatypes, its witness is a data value, and it matters which region that is in.
fn typed_witnesses(scene: &Scene<'_>, inclusion @ [inner, schema_property, outer]: Triple) -> Result<Vec<Witness>> {
    let engine = scene.engine;
    let bounds = match schema_property {
        SUB_CLASS_OF => [engine.cone(SUB_CLASS_OF, End::Subject, inner)?, Vec::new()],
        _ => [engine.bounds(inner, End::Subject)?, engine.bounds(inner, End::Object)?],
    };
    let types = bounds.map(|classes| Datatypes::of(&classes).intersection(scene.groundwork.semantics.datatypes()));
    if types.iter().all(|types| types.is_empty()) {
        return Ok(Vec::new());
    }
    let under_outer = Datatypes::of(&engine.cone(SUB_CLASS_OF, End::Object, outer)?);
    let avoided = match schema_property {
        SUB_PROPERTY_OF => [Datatypes::NONE; 2],
        RANGE => [Datatypes::NONE, under_outer],
        _ => [under_outer, Datatypes::NONE],
    };
    let [firsts, seconds] = [0, 1].map(|end| candidates(scene, scene.unnamed()[end], types[end], avoided[end]));
    let pairs = firsts.iter().flat_map(|&first| seconds.iter().map(move |&second| [first, second]));
    Ok(pairs.take(MOST_TYPED_WITNESSES).map(|pair| witness(inclusion, pair)).collect())
}

/// What can be in all of `types` and none of `avoided`: the unnamed element in each such region and then, since a
/// finite region may have no value to spare, the literals of those.
fn candidates(scene: &Scene<'_>, unnamed: Term, types: Datatypes, avoided: Datatypes) -> Vec<Candidate> {
    if types.is_empty() {
        return vec![Candidate::plain(unnamed)];
    }
    let groundwork = scene.groundwork;
    let mut regions: Vec<_> = groundwork.regions.iter().filter(|region| region.types.includes(types)).collect();
    regions.retain(|region| region.types.intersection(avoided).is_empty());
    // The larger a region, the likelier it is to have a value to spare.
    regions.sort_by_key(|region| std::cmp::Reverse(region.size.unwrap_or(u128::MAX)));
    let mut candidates: Vec<Candidate> =
        regions.iter().map(|region| Candidate { element: unnamed, types: region.types }).collect();
    for region in regions.iter().filter(|region| region.size.is_some()) {
        let literals = groundwork.literals.iter().filter(|&&literal| groundwork.values.types(literal) == region.types);
        candidates.extend(literals.map(|&literal| Candidate::plain(groundwork.canonical(literal))));
    }
    candidates
}
