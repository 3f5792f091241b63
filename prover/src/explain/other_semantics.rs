//! Whether another regime, edition or set of datatypes would give another answer.

use super::cautions::owl_name;
use super::naming::Naming;
use super::wording::listed;
use crate::evidence::decide::direct_proof;
use crate::evidence::owl;
use crate::evidence::proof::DraftEnding;
use crate::evidence::survey::{self, Answers, Reasons};
use crate::search::clock::{Clock, Result, Unknown};
use crate::search::index::TermBits;
use crate::search::matcher::Solution;
use crate::search::regimes::Strategy;
use hashbrown::HashSet;
use warrant_format::internal::datatype::{TermSet, datatype_of};
use warrant_format::internal::simplified::Kinds;
use warrant_format::internal::term::{Term, TermKind, Triple};
use warrant_format::internal::{ProblemData, RegimeProperties, vocab};
use warrant_format::{Datatypes, Regime, Semantics, Spec};

/// Other semantics are tried on premises up to this size, each with this much work.
const RETRIED_TRIPLES: usize = 20_000;
const RETRY_WORK: u64 = 500_000;

/// `owl-rl` is tried on any premise that uses OWL, with this much more work for each triple.
const OWL_WORK_PER_TRIPLE: u64 = 128;

const CLASH: &str = "the premise has a clash with --regime owl-rl";

/// What the trials of other semantics have found.
#[derive(Clone, Debug, Default)]
pub struct Trials {
    /// Each names the options under which the answer is another.
    pub hints: Vec<String>,
    /// Whether one of them names more datatypes.
    pub recognises_more_datatypes: bool,
    /// Whether it is known what OWL's rules add to a list of answers, so that there is no need to guess.
    pub has_counted_with_owl: bool,
}

/// A semantics to try, and how the user would ask for it.
struct Offer {
    semantics: Semantics,
    options: String,
    work: u64,
}

impl Offer {
    fn recognises_more_datatypes(&self, problem: &ProblemData) -> bool {
        let own = problem.semantics;
        (self.semantics.regime(), self.semantics.spec()) == (own.regime(), own.spec())
    }
}

/// For a goal that does not follow, the first of a few other semantics under which it does, and what `owl-rl` says.
pub fn for_no(problem: &ProblemData, clock: &Clock) -> Result<Trials> {
    let (mut trials, mut options) = (Trials::default(), Vec::new());
    if let Some(offer) = optional(first_that_proves(problem, clock))? {
        trials.recognises_more_datatypes = offer.recognises_more_datatypes(problem);
        options.push(offer.options);
    }
    let is_small = problem.premise.len() <= RETRIED_TRIPLES && problem.goal.is_some();
    let mut clash = None;
    if let Some(offer) = owl_offer(problem).filter(|_| is_small || uses_owl(problem)) {
        let proof = clock.within(offer.work, || owl::proof(&mut problem.clone(), offer.semantics, clock));
        match optional(proof)?.flatten().map(|draft| draft.ending) {
            Some(DraftEnding::Mapping(_)) => options.push(offer.options),
            Some(_) => clash = Some(CLASH.to_owned()),
            None => {}
        }
    }
    let follows = (!options.is_empty()).then(|| format!("the goal does follow with {}", options.join(", or with ")));
    trials.hints.extend(follows.into_iter().chain(clash));
    Ok(trials)
}

/// As [`for_no`], where the missing parts are known. They are mostly few, and mostly fail in every trial.
pub fn for_missing_parts(problem: &ProblemData, parts: &[Vec<Triple>], clock: &Clock) -> Result<Trials> {
    let trials = for_no(&problem.asking(problem.premise.clone(), parts.concat()), clock)?;
    if trials.hints.is_empty() { Ok(trials) } else { for_no(problem, clock) }
}

/// For a list of answers, or for the lack of any, the first other semantics that gives more, and what `owl-rl` gives.
pub fn for_answers(problem: &ProblemData, naming: &Naming, own: Option<&Answers>, clock: &Clock) -> Result<Trials> {
    let mut trials = Trials::default();
    let in_input = TermBits::of(problem.premise.iter().chain(problem.goal_triples()).flatten().copied());
    for offer in offers(problem).into_iter().chain(owl_offer(problem).filter(|_| uses_owl(problem))) {
        let is_owl = offer.semantics.has_owl();
        if !is_owl && !trials.hints.is_empty() {
            continue;
        }
        let mut trial = problem.clone();
        trial.semantics = offer.semantics;
        let Some(reasons) = optional(clock.within(offer.work, || survey::reasons(&mut trial, clock)))? else {
            continue;
        };
        trials.has_counted_with_owl |= is_owl;
        let example = match reasons {
            Reasons::Answers(theirs) => further_answer(own, &theirs, &in_input),
            Reasons::Clashes(_) if is_owl => {
                trials.hints.push(CLASH.to_owned());
                None
            }
            Reasons::Clashes(_) | Reasons::Missing(..) => None,
        };
        let Some(example) = example else { continue };
        let namer = naming.namer(&trial);
        let such_as =
            if example.is_empty() { String::new() } else { format!(", such as `{}`", namer.mapping(&example)) };
        let used = if is_owl { optional(owl_behind(&trial, &example, &offer, clock))? } else { None };
        let which = used.map_or(String::new(), |names| format!(", which rests on {names}"));
        let more = if own.is_some() { "more answers" } else { "answers" };
        trials.hints.push(format!("there are {more} with {}{such_as}{which}", offer.options));
        trials.recognises_more_datatypes |= offer.recognises_more_datatypes(problem);
    }
    Ok(trials)
}

/// An answer to one part of the goal that only the other semantics gives, and that has only terms of the input.
fn further_answer(own: Option<&Answers>, theirs: &Answers, in_input: &TermBits) -> Option<Solution> {
    let Some(own) = own else { return theirs.iter(None).next() };
    let known: HashSet<&Solution> = own.by_part.iter().flatten().collect();
    let is_new = |answer: &&Solution| !known.contains(answer) && answer.iter().all(|pair| in_input.contains(pair.1));
    theirs.by_part.iter().flatten().find(is_new).cloned()
}

/// The OWL names in the premise triples that prove this answer.
fn owl_behind(trial: &ProblemData, answer: &Solution, offer: &Offer, clock: &Clock) -> Result<Option<String>> {
    let value = |term: Term| answer.iter().find(|pair| pair.0 == term).map_or(term, |pair| pair.1);
    let instance = trial.goal_triples().iter().map(|triple| triple.map(value)).collect();
    let mut question = trial.asking(trial.premise.clone(), instance);
    let proof = clock.within(offer.work, || owl::proof(&mut question, offer.semantics, clock))?.flatten();
    let used = question.terms.occurring_in(&proof.map(|draft| draft.premises()).unwrap_or_default());
    let names: Vec<&str> = used.into_iter().filter_map(|term| owl_name(&question.terms, term)).collect();
    Ok((!names.is_empty()).then(|| listed(names.iter().map(|local| format!("owl:{local}")))))
}

/// The verdict is certain by now, so running out of time only costs a hint.
fn optional<T>(outcome: Result<Option<T>>) -> Result<Option<T>> {
    match outcome {
        Err(Unknown::Bug) => Err(Unknown::Bug),
        outcome => Ok(outcome.ok().flatten()),
    }
}

fn uses_owl(problem: &ProblemData) -> bool {
    let is_in_rules = |term: &Term| term.is_constant() && !term.is_vocabulary();
    problem.premise.iter().chain(problem.goal_triples()).flatten().any(is_in_rules)
}

fn owl_offer(problem: &ProblemData) -> Option<Offer> {
    let edition = if problem.semantics.is_2004() { " --spec 1.1" } else { "" };
    // A triple term has no meaning there, and one is in every problem that was made 1.2 by its syntax.
    (!problem.semantics.has_owl() && !problem.semantics.is_1_2()).then(|| Offer {
        semantics: Semantics::new(Regime::OwlRl, Spec::Rdf11, Datatypes::NONE),
        options: format!("--regime owl-rl{edition}"),
        work: RETRY_WORK + OWL_WORK_PER_TRIPLE * problem.premise.len() as u64,
    })
}

/// The semantics around RDFS that are worth a trial, the nearest first.
fn offers(problem: &ProblemData) -> Vec<Offer> {
    let own = problem.semantics;
    if own.has_owl() || problem.goal.is_none() || problem.premise.len() > RETRIED_TRIPLES {
        return Vec::new();
    }
    let (regime, spec, datatypes) = (own.regime(), own.spec(), own.datatypes());
    let offer = |semantics: Semantics, options: String| Offer { semantics, options, work: RETRY_WORK };
    let with_regime = |&other: &Regime| offer(Semantics::new(other, spec, datatypes), format!("--regime {other}"));
    let mut offers: Vec<Offer> = Strategy::of(own).stronger.iter().map(with_regime).collect();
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
        let options = format!("--datatypes {}", more.names().collect::<Vec<_>>().join(","));
        offers.push(offer(Semantics::new(regime, spec, datatypes.union(more)), options));
    }
    if spec == Spec::Rdf2004 {
        offers.push(offer(Semantics::new(regime, Spec::Rdf11, datatypes), "--spec 1.1".to_owned()));
    }
    offers
}

fn first_that_proves(problem: &ProblemData, clock: &Clock) -> Result<Option<Offer>> {
    let follows = |semantics: Semantics| {
        Ok(clock.within(RETRY_WORK, || direct_proof(&mut problem.clone(), semantics, clock))?.flatten().is_some())
    };
    for mut offer in offers(problem) {
        if !follows(offer.semantics)? {
            continue;
        }
        if let Some(fragment) = Strategy::of(offer.semantics).fragment {
            let semantics = Semantics::new(fragment, problem.semantics.spec(), Datatypes::NONE);
            let graphs = problem.premise.iter().chain(problem.goal_triples());
            let is_in_language = !semantics.separates_kinds() || Kinds::of(graphs, problem.speller()).is_ok();
            if is_in_language && follows(semantics)? {
                offer.options.push_str(&format!(" or --regime {fragment}"));
            }
        }
        return Ok(Some(offer));
    }
    Ok(None)
}
