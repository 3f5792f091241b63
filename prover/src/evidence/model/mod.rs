//! Builds a model of the premise in which a failing core of the goal is false.
//!
//! The facts are folded by a partition of the terms, closed by the same engine, and read off as tables. For a large
//! premise, partitions are tried from coarse to fine, and the first in which the core stays false is taken.

mod closure;
mod extensional;
mod partition;
mod plan;
mod sketch;

pub use sketch::{Completion, Sketch, complete};

use crate::search::clock::{Result, Unknown};
use crate::search::datatypes::settle;
use crate::search::engine::{Engine, Proofs};
use crate::search::groundwork::{EngineTarget, Groundwork};
use crate::search::index::{End, Facts, normalise};
use crate::search::matcher::Matcher;
use crate::search::regimes::{Strategy, start_engine};
use closure::Closure;
use hashbrown::HashSet;
use partition::Partition;
use plan::Plan;
use warrant_format::internal::ProblemData;
use warrant_format::internal::RegimeProperties;
use warrant_format::internal::certificate::{Model, Move, Refutation};
use warrant_format::internal::room;
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::XML_LITERAL;

/// Up to this many triples, each term has an element to itself. A reader takes a shared one for a claim.
const FEW_TRIPLES: usize = 150;

/// The work that one trial merge of two individuals may take.
const TRIAL_WORK: u64 = 50_000;

/// About what a model takes while it is built and written.
const BYTES_PER_NAME: usize = 128;

/// A premise without a clash, with all that is known about it.
pub struct Scene<'a> {
    problem: &'a ProblemData,
    groundwork: &'a Groundwork,
    engine: &'a dyn Engine,
    /// The terms that the model interprets, in order.
    names: Vec<Term>,
}

/// A model in which one of the cores is false; with no cores, any model. `None` if no plan gives one.
/// Up to `merges` individuals of a small premise join the element of another, to meet a bound on the domain.
pub fn find(scene: &Scene<'_>, cores: &[Vec<Triple>], merges: usize) -> Result<Option<Model>> {
    if !room::has_room(BYTES_PER_NAME * scene.names.len()) {
        return Err(Unknown::OutOfMemory);
    }
    let no_core = [Vec::new()];
    for core in if cores.is_empty() { &no_core } else { cores } {
        for plan in plan::plans(scene, core)? {
            if let Some(model) = scene.model(core, &plan, merges)? {
                return Ok(Some(model));
            }
        }
    }
    Ok(None)
}

/// The terms that a model of this problem interprets. A name of the goal alone denotes nothing where the edition
/// allows that and the regime would have something to say about it.
fn interpreted(problem: &ProblemData, groundwork: &Groundwork, universe: &[Term]) -> Vec<Term> {
    let (terms, semantics) = (&problem.terms, groundwork.semantics);
    let denotes = |&&term: &&Term| match terms.is_literal(term) {
        true => !semantics.has_rdf() && (semantics.is_2004() || !groundwork.values.is_ill_typed(term)),
        false => terms.is_iri(term) && !(semantics.has_rdfs() && semantics.is_2004()),
    };
    let known = groundwork.literals.iter().chain(universe).chain(&groundwork.any_proposition);
    let mut names: Vec<Term> = known
        .chain(groundwork.goal_terms.iter().filter(denotes))
        .copied()
        .chain(groundwork.premise_terms.iter())
        .collect();
    if semantics.is_2004() && semantics.has_rdf() {
        names.push(XML_LITERAL);
    }
    normalise(&mut names);
    names
}

impl<'a> Scene<'a> {
    pub fn new(problem: &'a ProblemData, groundwork: &'a Groundwork, engine: &'a dyn Engine) -> Self {
        Self { problem, groundwork, engine, names: interpreted(problem, groundwork, engine.universe()) }
    }

    /// The two unnamed elements that a witness may use.
    fn unnamed(&self) -> [Term; 2] {
        [0, 1].map(|offset| Term(self.problem.terms.count() as u32 + offset))
    }

    fn model(&self, core: &[Triple], plan: &Plan, merges: usize) -> Result<Option<Model>> {
        let finest = Partition::finest(self);
        if self.problem.premise.len() > FEW_TRIPLES {
            for partition in partition::coarse(self, core)?.chain([finest]) {
                if let Some(model) = self.finish(&partition, core, plan)? {
                    return Ok(Some(model));
                }
            }
            return Ok(None);
        }
        let fits = |partition: &Partition| {
            Ok(self.engine.clock().within(TRIAL_WORK, || self.fold(partition, core, plan))?.flatten().is_some())
        };
        let merged = match &plan.witness {
            Some(witness) if merges == 0 => finest.with_named_witness(self, witness, fits)?,
            witness => finest.merged(&partition::individuals(self, witness.is_some()), merges, fits)?,
        };
        match self.finish(&merged, core, plan)? {
            None if merged != finest => self.finish(&finest, core, plan),
            found => Ok(found),
        }
    }

    /// The engine over the folded facts, if they have no clash, need no choice of value, and leave the core false.
    fn fold(&self, partition: &Partition, core: &[Triple], plan: &Plan) -> Result<Option<Box<dyn Engine + 'a>>> {
        let (terms, clock, element_of) =
            (&self.problem.terms, self.engine.clock(), |term: Term| partition.representative(term));
        // Neighbours mostly fold to the same fact, which saves looking it up.
        let (mut seen, mut latest) = (HashSet::new(), None);
        let witnessed = plan.witness.iter().flat_map(|witness| witness.facts.iter().copied());
        let facts = self.engine.stated().triples().chain(witnessed).map(|fact| fact.map(element_of));
        let facts = Facts::new(facts.filter(|&fact| latest.replace(fact) != Some(fact) && seen.insert(fact)));
        let mut engine = start_engine(self.groundwork.semantics, clock, facts, Proofs::Unwanted)?;
        if !is_settled(&mut *engine, self)? {
            return Ok(None);
        }
        if let Some(witness) = &plan.witness
            && engine.holds(witness.excluded.map(element_of), End::Subject)?
        {
            return Ok(None);
        }
        let target = EngineTarget { engine: &*engine, groundwork: self.groundwork, element_of: &element_of };
        let fails = core.is_empty() || Matcher { terms, target: &target, clock }.fails(core)?;
        Ok(fails.then_some(engine))
    }

    fn finish(&self, partition: &Partition, core: &[Triple], plan: &Plan) -> Result<Option<Model>> {
        let Some(mut engine) = self.fold(partition, core, plan)? else { return Ok(None) };
        let semantics = self.groundwork.semantics;
        if Strategy::of(semantics).lists_inclusions {
            if plan.generic {
                extensional::add_generic_members(&mut *engine, self.groundwork, Term(self.unnamed()[1].0 + 1))?;
            }
            extensional::close(&mut *engine)?;
            let fact_count = engine.stated().count();
            if !is_settled(&mut *engine, self)?
                || engine.stated().count() > fact_count && extensional::close(&mut *engine)?
            {
                return Ok(None);
            }
        }
        let element_of = |term: Term| partition.representative(self.groundwork.canonical(term));
        let closure = Closure::new(self.problem, self.groundwork, &*engine, &self.names, &element_of)?;
        let matcher = Matcher { terms: &self.problem.terms, target: &closure, clock: engine.clock() };
        let moves = match core {
            [] => None,
            _ if plan.witness.is_some() && semantics.separates_kinds() => Some(vec![Move::Fails(1)]),
            _ => match matcher.refute(core)? {
                None => return Ok(None),
                moves => moves,
            },
        };
        closure.is_cheap_to_check()?;
        Ok(Some(closure.into_model(moves.map(|moves| Refutation { core: core.to_vec(), moves }))))
    }
}

fn is_settled(engine: &mut dyn Engine, scene: &Scene<'_>) -> Result<bool> {
    Ok(settle(engine, scene.groundwork, &scene.problem.terms)?.is_settled())
}
