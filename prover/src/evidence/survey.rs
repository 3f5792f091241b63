//! Every reason for a verdict, instead of the first.

use crate::evidence::clashes::{Clash, clashes};
use crate::evidence::decide::{Decision, decide};
use crate::evidence::{owl, proof};
use crate::search::clock::{Clock, Result, Unknown};
use crate::search::datatypes::{Standing, ill_typed_triple, settle};
use crate::search::engine::Engine;
use crate::search::groundwork::{EngineTarget, Groundwork};
use crate::search::matcher::{Matcher, Solution};
use crate::search::regimes::Strategy;
use hashbrown::{HashMap, HashSet};
use warrant_format::internal::prefixes::GOAL_SCOPE;
use warrant_format::internal::term::{Term, TermKind, Terms, Triple};
use warrant_format::internal::{ProblemData, RegimeProperties};

pub enum Reasons {
    /// The parts of the goal that do not follow; at least one.
    Missing(Vec<Vec<Triple>>),
    /// The premise's clashes; none if it is consistent.
    Clashes(Vec<Clash>),
    /// The goal follows.
    Answers(Answers),
}

pub struct Answers {
    /// For each part of the goal with labelled nodes, its answers. An answer to the goal takes one from each.
    pub by_part: Vec<Vec<Solution>>,
    /// Whether the rules that found them find all.
    pub is_complete: bool,
}

/// What the rules alone say about a problem.
struct ByRules {
    failing: Vec<Vec<Triple>>,
    answers: Vec<Vec<Solution>>,
}

pub fn reasons(problem: &mut ProblemData, clock: &Clock) -> Result<Reasons> {
    if problem.unread().is_some() {
        return Err(Unknown::PartlyRead);
    }
    if let Some(goal) = &mut problem.goal {
        let mut seen = HashSet::new();
        goal.retain(|&triple| seen.insert(triple));
    }
    if problem.semantics.has_owl() {
        return owl::survey::reasons(problem, clock);
    }
    let groundwork = Groundwork::new(problem, problem.semantics, &[])?;
    let mut engine = groundwork.engine(problem, clock)?;
    let standing = settle(&mut *engine, &groundwork, &problem.terms)?;
    if matches!(standing, Standing::Clash(_))
        || ill_typed_triple(&groundwork, &problem.terms, &problem.premise).is_some()
    {
        return clashes(problem, groundwork, engine, clock).map(Reasons::Clashes);
    }
    // Whether whatever the rules do not derive is known not to follow.
    let is_complete = standing.is_settled() && Strategy::of(problem.semantics).rules_are_complete;
    let ByRules { mut failing, answers } = by_rules(problem, groundwork, engine, is_complete)?;
    if !is_complete {
        // A goal that the rules derive follows whether or not the premise has a model.
        let is_derived = problem.goal.is_some() && failing.is_empty();
        if !is_derived && let Some(clash) = clash_by_cases(problem, clock)? {
            return Ok(Reasons::Clashes(vec![clash]));
        }
        failing = with_counter_models(problem, failing, clock)?;
    }
    Ok(match (&problem.goal, failing.is_empty()) {
        (None, _) => Reasons::Clashes(Vec::new()),
        (Some(_), true) => Reasons::Answers(Answers { by_part: answers, is_complete }),
        (Some(_), false) => Reasons::Missing(failing),
    })
}

/// Takes the engine, so that its memory is free before the searches for counter-models build theirs.
fn by_rules(
    problem: &ProblemData,
    groundwork: Groundwork,
    engine: Box<dyn Engine + '_>,
    is_complete: bool,
) -> Result<ByRules> {
    let target = EngineTarget { engine: &*engine, groundwork: &groundwork, element_of: &|term| term };
    let (terms, goal) = (&problem.terms, problem.goal_triples());
    let matcher = Matcher { terms, target: &target, clock: engine.clock() };
    let failing = matcher.failing_parts(goal, &problem.premise)?;
    // Where the rules are not complete, a part that they fail on may yet follow, and the goal with it.
    let may_follow = failing.is_empty() || !is_complete;
    let answers = if may_follow { matcher.answers(goal, |node| is_labelled(terms, node))? } else { Vec::new() };
    Ok(ByRules { failing, answers: in_input_terms(answers, &groundwork, terms) })
}

pub fn is_labelled(terms: &Terms, node: Term) -> bool {
    let has_own_label = |label: &str| label.strip_prefix(GOAL_SCOPE).is_some_and(|own| own.starts_with('.'));
    matches!(terms.kind(node), TermKind::Blank(label) if has_own_label(label))
}

/// Writes each value as the first term of the input that has it, and drops the answers that need any other term.
fn in_input_terms(answers: Vec<Vec<Solution>>, groundwork: &Groundwork, terms: &Terms) -> Vec<Vec<Solution>> {
    if answers.is_empty() {
        return answers;
    }
    let in_goal = groundwork.goal_terms.iter().copied().filter(|&term| terms.is_ground(term));
    let mut written: HashMap<Term, Term> = HashMap::new();
    for term in groundwork.premise_terms.iter().chain(in_goal) {
        written.entry(groundwork.canonical(term)).or_insert(term);
    }
    let rewritten = |answer: Solution| -> Option<Solution> {
        answer.into_iter().map(|(node, value)| Some((node, *written.get(&value)?))).collect()
    };
    answers.into_iter().map(|part| part.into_iter().filter_map(rewritten).collect()).collect()
}

fn clash_by_cases(problem: &ProblemData, clock: &Clock) -> Result<Option<Clash>> {
    let mut premise_alone = problem.clone();
    premise_alone.goal = None;
    let Decision::Proved(draft) = decide(&mut premise_alone, clock)? else { return Ok(None) };
    proof::finish(&mut premise_alone, draft);
    Ok(Some(Clash { triples: premise_alone.premise.to_vec(), ..Clash::default() }))
}

/// Keeps the parts for which the full search finds a counter-model.
fn with_counter_models(problem: &ProblemData, parts: Vec<Vec<Triple>>, clock: &Clock) -> Result<Vec<Vec<Triple>>> {
    let mut refuted = Vec::new();
    for part in parts {
        let mut question = problem.asking(problem.premise.clone(), part.clone());
        if let Decision::Refuted(..) = decide(&mut question, &clock.renewed(problem.premise.len() + part.len()))? {
            refuted.push(part);
        }
    }
    Ok(refuted)
}
