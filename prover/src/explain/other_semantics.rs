//! Whether another regime, edition or set of datatypes would give another answer.

use crate::evidence::decide::direct_proof;
use crate::evidence::owl;
use crate::evidence::proof::DraftEnding;
use crate::search::clock::{Clock, Result, Unknown};
use crate::search::regimes::Strategy;
use warrant_format::internal::datatype::{TermSet, datatype_of};
use warrant_format::internal::simplified::Kinds;
use warrant_format::internal::term::{Term, TermKind};
use warrant_format::internal::{ProblemData, RegimeProperties, vocab};
use warrant_format::{Datatypes, Regime, Semantics, Spec};

/// Other semantics are tried on premises up to this size, each with this much work.
const RETRIED_TRIPLES: usize = 20_000;
const RETRY_WORK: u64 = 500_000;

/// `owl-rl` is tried on any premise that uses OWL, with this much more work for each triple.
const OWL_WORK_PER_TRIPLE: u64 = 128;
const OWL_OPTION: &str = "--regime owl-rl";

/// Options under which the verdict is another.
#[derive(Clone, Debug, Default)]
pub struct StrongerSemantics {
    /// The goal follows with these. There may be none.
    options: String,
    pub recognises_more_datatypes: bool,
    clashes_under_owl: bool,
}

/// The hints that name other options.
pub fn option_hints(stronger: &StrongerSemantics) -> impl Iterator<Item = String> {
    let follows = (!stronger.options.is_empty()).then(|| format!("the goal does follow with {}", stronger.options));
    follows.into_iter().chain(stronger.clashes_under_owl.then(|| format!("the premise has a clash with {OWL_OPTION}")))
}

/// For a goal that does not follow, the first of a few other semantics under which it does, and what `owl-rl` says.
pub fn stronger_semantics(problem: &mut ProblemData, clock: &Clock) -> Result<StrongerSemantics> {
    let is_small = problem.premise.len() <= RETRIED_TRIPLES;
    let found = if is_small && problem.goal.is_some() { optional(retry(problem, clock))? } else { None };
    let mut stronger = found.unwrap_or_default();
    let is_in_rules = |term: &Term| term.is_constant() && !term.is_vocabulary();
    let uses_owl = || problem.premise.iter().chain(problem.goal_triples()).flatten().any(is_in_rules);
    // A triple term has no meaning there, and one is in every problem that was made 1.2 by its syntax.
    if problem.semantics.has_owl() || problem.semantics.is_1_2() || !(is_small && problem.goal.is_some() || uses_owl())
    {
        return Ok(stronger);
    }
    let semantics = Semantics::new(Regime::OwlRl, Spec::Rdf11, Datatypes::NONE);
    let work = RETRY_WORK + OWL_WORK_PER_TRIPLE * problem.premise.len() as u64;
    // The trial adds literals to the table, of which the answer should know nothing.
    problem.terms.share();
    let mut trial = problem.clone();
    match optional(clock.within(work, || owl::proof(&mut trial, semantics, clock)))?.flatten().map(|draft| draft.ending)
    {
        Some(DraftEnding::Mapping(_)) => {
            let or = if stronger.options.is_empty() { "" } else { ", or with " };
            let edition = if problem.semantics.is_2004() { " --spec 1.1" } else { "" };
            stronger.options += &format!("{or}{OWL_OPTION}{edition}");
        }
        Some(_) => stronger.clashes_under_owl = true,
        None => {}
    }
    Ok(stronger)
}

/// The verdict is certain by now, so running out of time only costs a hint.
fn optional<T>(outcome: Result<Option<T>>) -> Result<Option<T>> {
    match outcome {
        Err(Unknown::Bug) => Err(Unknown::Bug),
        outcome => Ok(outcome.ok().flatten()),
    }
}

fn retry(problem: &mut ProblemData, clock: &Clock) -> Result<Option<StrongerSemantics>> {
    let own = problem.semantics;
    if own.has_owl() {
        return Ok(None);
    }
    let (regime, spec, datatypes) = (own.regime(), own.spec(), own.datatypes());
    let offer = |options, recognises_more_datatypes| StrongerSemantics {
        options,
        recognises_more_datatypes,
        clashes_under_owl: false,
    };
    let with_regime =
        |&other: &Regime| (Semantics::new(other, spec, datatypes), offer(format!("--regime {other}"), false));
    let mut others: Vec<_> = Strategy::of(own).stronger.iter().map(with_regime).collect();
    let graphs = [&problem.premise[..], problem.goal_triples()].concat();
    let mentioned = problem.terms.occurring_in(&graphs).into_iter().filter_map(|term| match problem.terms.kind(term) {
        TermKind::Literal(_, suffix) => datatype_of(suffix),
        _ => Some(term),
    });
    // The values of rdf:HTML and rdf:JSON have limits that the reader did not apply, as they were not recognised.
    let limited = Datatypes::of(&[vocab::HTML, vocab::JSON]);
    let offered = Datatypes::all().without(datatypes).without(limited);
    let more = Datatypes::of(&mentioned.collect::<Vec<_>>()).intersection(offered);
    if !more.is_empty() {
        others.push((
            Semantics::new(regime, spec, datatypes.union(more)),
            offer(format!("--datatypes {}", more.names().collect::<Vec<_>>().join(",")), true),
        ));
    }
    if spec == Spec::Rdf2004 {
        others.push((Semantics::new(regime, Spec::Rdf11, datatypes), offer("--spec 1.1".to_owned(), false)));
    }
    for (semantics, mut stronger) in others {
        let follows = |semantics: Semantics, problem: &mut ProblemData| {
            Ok(clock.within(RETRY_WORK, || direct_proof(problem, semantics, clock))?.flatten().is_some())
        };
        if follows(semantics, problem)? {
            if let Some(fragment) = Strategy::of(semantics).fragment {
                let semantics = Semantics::new(fragment, spec, Datatypes::NONE);
                let is_in_language = !semantics.separates_kinds() || Kinds::of(&graphs, problem.speller()).is_ok();
                if is_in_language && follows(semantics, problem)? {
                    stronger.options.push_str(&format!(" or --regime {fragment}"));
                }
            }
            return Ok(Some(stronger));
        }
    }
    Ok(None)
}
