//! Hints about a goal that does not follow: a near-identical name, a reversed link, another semantics.

use crate::evidence::decide::{Failures, direct_proof};
use crate::search::clock::{Clock, Result, Unknown};
use crate::search::index::has;
use crate::search::regimes::Strategy;
use warrant_format::internal::ProblemData;
use warrant_format::internal::RegimeProperties;
use warrant_format::internal::datatype::{TermSet, datatype_of};
use warrant_format::internal::prefixes::Speller;
use warrant_format::internal::simplified::Kinds;
use warrant_format::internal::term::{Term, TermKind, Terms};
use warrant_format::internal::text::excerpt;
use warrant_format::internal::vocab;
use warrant_format::{Datatypes, Semantics, Spec};

/// Other semantics are tried on premises up to this size, each with this much work.
const RETRIED_TRIPLES: usize = 20_000;
const RETRY_WORK: u64 = 500_000;

/// How many of the goal's unknown names are compared with all those of the premise.
const NAMES_COMPARED: usize = 5;

pub fn hints(problem: &mut ProblemData, failures: &Failures, clock: &Clock) -> Result<Vec<String>> {
    let mut hints = misspellings(problem, failures);
    let prefixes = problem.prefixes.familiar();
    let speller = Speller { terms: &problem.terms, prefixes: &prefixes };
    hints.extend(
        failures
            .reversed
            .iter()
            .map(|&[s, p, o]| format!("the link runs the other way: {} follows", speller.brief([o, p, s]))),
    );
    // The verdict is certain by now, so running out of time only costs this hint.
    if problem.goal.is_some() && problem.premise.len() <= RETRIED_TRIPLES {
        match stronger_semantics(problem, clock) {
            Err(Unknown::Bug) => return Err(Unknown::Bug),
            hint => hints.extend(hint.ok().flatten()),
        }
    }
    Ok(hints)
}

/// The candidate whose IRI is nearly that of `name`: the same but for case or namespace, or a slip or two away.
pub fn nearest_name(terms: &Terms, name: Term, candidates: impl Iterator<Item = Term>) -> Option<Term> {
    let split = |term: Term| match terms.kind(term) {
        TermKind::Iri(iri) => Some(iri.split_at(iri.rfind(['#', '/', ':']).map_or(0, |index| index + 1))),
        _ => None,
    };
    let (namespace, local) = split(name).filter(|(_, local)| local.len() <= 100)?;
    let slips = match local.chars().count() {
        ..=3 => 0,
        4..=7 => 1,
        _ => 2,
    };
    let distance = |candidate: Term| match split(candidate)? {
        (other, theirs) if theirs.eq_ignore_ascii_case(local) => Some(usize::from(other != namespace)),
        (other, theirs) if slips > 0 && other == namespace && theirs.len().abs_diff(local.len()) <= slips => {
            Some(strsim::osa_distance(local, theirs)).filter(|&distance| distance <= slips).map(|distance| distance + 1)
        }
        _ => None,
    };
    candidates
        .filter(|&candidate| candidate != name)
        .filter_map(|candidate| Some((distance(candidate)?, candidate)))
        .min()
        .map(|(_, term)| term)
}

fn misspellings(problem: &ProblemData, failures: &Failures) -> Vec<String> {
    let (terms, speller) = (&problem.terms, problem.speller());
    let known = terms.occurring_in(&problem.premise);
    let failing = terms.occurring_in(&failures.cores.concat());
    let unknown = failing.into_iter().filter(|&name| terms.is_iri(name) && !name.is_vocabulary() && !has(&known, name));
    let hint = |name: Term| {
        let near = nearest_name(terms, name, known.iter().copied().chain((0..vocab::COUNT).map(Term)))?;
        let [name, near] = [name, near].map(|term| excerpt(&speller.term(term)));
        Some(format!("{name} is not in the premise; did you mean {near}?"))
    };
    unknown.take(NAMES_COMPARED).filter_map(hint).collect()
}

fn stronger_semantics(problem: &mut ProblemData, clock: &Clock) -> Result<Option<String>> {
    let own = problem.semantics;
    let (regime, spec, datatypes) = (own.regime(), own.spec(), own.datatypes());
    let mut others: Vec<(Semantics, String)> = Strategy::of(own)
        .stronger
        .iter()
        .map(|&r| (Semantics::new(r, spec, datatypes), format!("--regime {r}")))
        .collect();
    let graphs = [&problem.premise[..], problem.goal_triples()].concat();
    let mentioned = problem.terms.occurring_in(&graphs).into_iter().filter_map(|term| match problem.terms.kind(term) {
        TermKind::Literal(_, suffix) => datatype_of(suffix),
        _ => Some(term),
    });
    // The values of rdf:HTML and rdf:JSON have limits that the reader did not apply, as they were not recognised.
    let limited = Datatypes::of(&[vocab::HTML, vocab::JSON]);
    let more = Datatypes::of(&mentioned.collect::<Vec<_>>()).without(datatypes).without(limited);
    if !more.is_empty() {
        others.push((
            Semantics::new(regime, spec, datatypes.union(more)),
            format!("--datatypes {}", more.names().collect::<Vec<_>>().join(",")),
        ));
    }
    if spec == Spec::Rdf2004 {
        others.push((Semantics::new(regime, Spec::Rdf11, datatypes), "--spec 1.1".to_owned()));
    }
    for (semantics, mut option) in others {
        let follows = |semantics: Semantics, problem: &mut ProblemData| {
            Ok(clock.within(RETRY_WORK, || direct_proof(problem, semantics, clock))?.flatten().is_some())
        };
        if follows(semantics, problem)? {
            if let Some(fragment) = Strategy::of(semantics).fragment {
                let semantics = Semantics::new(fragment, spec, Datatypes::NONE);
                let is_in_language = !semantics.separates_kinds() || Kinds::of(&graphs, problem.speller()).is_ok();
                if is_in_language && follows(semantics, problem)? {
                    option.push_str(&format!(" or --regime {fragment}"));
                }
            }
            return Ok(Some(format!("the goal does follow with {option}")));
        }
    }
    Ok(None)
}
