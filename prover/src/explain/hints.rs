//! Hints: what may be behind a goal that does not follow, or an answer or a clash that was not found.

use super::cautions::cautions;
use super::naming::Namer;
use super::other_semantics::Trials;
use crate::evidence::failures::Failures;
use crate::search::index::has;
use std::sync::OnceLock;
use warrant_format::internal::ProblemData;
use warrant_format::internal::term::{Term, TermKind, Terms, Triple};
use warrant_format::internal::text::excerpt;
use warrant_format::internal::vocab;

/// How many of the goal's unknown names are compared with all those of the premise.
const NAMES_COMPARED: usize = 5;

/// Beyond this many triples, the premise is searched for hints only when the answer is written for people.
const HINTED_TRIPLES: usize = 100_000;

/// What the user may have expected, and did not get.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shortfall {
    Goal,
    MoreAnswers,
    Clash,
}

/// Whether a very large premise is searched for hints too.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    Quick,
    Everything,
}

/// What hints are worded from.
#[derive(Clone, Debug)]
pub struct Leads {
    pub(super) shortfall: Shortfall,
    /// The goal triples that fail, or that might have more answers.
    pub(super) triples: Vec<Triple>,
    /// The failing links of a hierarchy that follow the other way round.
    reversed: Vec<Triple>,
    pub(super) trials: Trials,
    /// The hints of each reach, which are worded when first asked for, since some take a pass over the premise.
    worded: [OnceLock<Vec<String>>; 2],
}

impl Leads {
    pub fn new(shortfall: Shortfall, triples: Vec<Triple>, trials: Trials) -> Self {
        Self { shortfall, triples, reversed: Vec::new(), trials, worded: Default::default() }
    }

    pub fn of_failures(problem: &ProblemData, failures: &Failures, trials: Trials) -> Self {
        let shortfall = if problem.goal.is_some() { Shortfall::Goal } else { Shortfall::Clash };
        Self { reversed: failures.reversed.clone(), ..Self::new(shortfall, failures.cores.concat(), trials) }
    }

    pub fn hints(&self, problem: &ProblemData, namer: Namer<'_>, reach: Reach) -> &[String] {
        let searches_premise = reach == Reach::Everything || problem.premise.len() <= HINTED_TRIPLES;
        self.worded[usize::from(searches_premise)].get_or_init(|| self.word(problem, namer, searches_premise))
    }

    /// What is sure comes first, as a line may have no room for the rest.
    fn word(&self, problem: &ProblemData, namer: Namer<'_>, searches_premise: bool) -> Vec<String> {
        let mut hints = self.trials.hints.clone();
        if searches_premise {
            hints.extend(cautions(problem, namer, self));
        }
        hints.extend(misspellings(problem, &self.triples));
        let reversed = |&[s, p, o]: &Triple| format!("the link runs the other way: {} holds", namer.quoted([o, p, s]));
        hints.extend(self.reversed.iter().map(reversed));
        hints
    }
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

fn misspellings(problem: &ProblemData, failing: &[Triple]) -> Vec<String> {
    if failing.is_empty() {
        return Vec::new();
    }
    let (terms, speller) = (&problem.terms, problem.speller());
    let known = terms.occurring_in(&problem.premise);
    let failing = terms.occurring_in(failing);
    let unknown = failing.into_iter().filter(|&name| terms.is_iri(name) && !name.is_vocabulary() && !has(&known, name));
    let hint = |name: Term| {
        let near = nearest_name(terms, name, known.iter().copied().chain((0..vocab::COUNT).map(Term)))?;
        let [name, near] = [name, near].map(|term| excerpt(&speller.term(term)));
        Some(format!("{name} is not in the premise; did you mean {near}?"))
    };
    unknown.take(NAMES_COMPARED).filter_map(hint).collect()
}
