//! Every reason for a verdict, instead of the first.

use crate::evidence::clashes::{Clash, clashes};
use crate::evidence::decide::{Decision, decide};
use crate::evidence::failures::Failures;
use crate::evidence::{inferred, owl, proof};
use crate::search::clock::{Clock, Result, Unknown};
use crate::search::datatypes::{Standing, ill_typed_triple, settle};
use crate::search::engine::Consequences;
use crate::search::groundwork::{EngineTarget, Groundwork};
use crate::search::matcher::{Matcher, Outcome, Solution, Target, split_open_parts};
use crate::search::regimes::Strategy;
use hashbrown::{HashMap, HashSet};
use warrant_format::internal::prefixes::GOAL_SCOPE;
use warrant_format::internal::term::{Term, TermKind, Triple};
use warrant_format::internal::{ProblemData, RegimeProperties};

/// Every reason for a verdict.
pub enum Reasons {
    /// The parts of the goal that do not follow, of which there is at least one, and the cores of the first few.
    Missing(Vec<Vec<Triple>>, Failures),
    /// The premise's clashes; none if it is consistent.
    Clashes(Vec<Clash>),
    /// The goal follows.
    Answers(Answers),
}

/// The terms that the goal's asked nodes can stand for.
pub struct Answers {
    /// For each part of the goal with such nodes, its answers. An answer to the goal takes one from each.
    pub by_part: Vec<Vec<Solution>>,
    /// Whether the rules that found them find all.
    pub is_complete: bool,
}

impl Answers {
    /// How many there are, if a number can hold that.
    pub fn count(&self) -> Option<usize> {
        self.by_part.iter().try_fold(1, |count: usize, part| count.checked_mul(part.len()))
    }

    /// Goes through the answers without holding them all. Each has its nodes in the order of `selected`, if any.
    pub fn iter<'a>(&'a self, selected: Option<&'a [Term]>) -> impl Iterator<Item = Solution> + 'a {
        let parts = &self.by_part;
        let first = parts.iter().all(|part| !part.is_empty()).then(|| vec![0; parts.len()]);
        let choices = std::iter::successors(first, |choices: &Vec<usize>| {
            let last_open = (0..parts.len()).rfind(|&i| choices[i] + 1 < parts[i].len())?;
            let mut next = choices.clone();
            next[last_open] += 1;
            next[last_open + 1..].fill(0);
            Some(next)
        });
        choices.map(move |choices| {
            let mut answer: Solution = parts.iter().zip(choices).flat_map(|(part, i)| &part[i]).copied().collect();
            if let Some(selected) = selected {
                answer.sort_by_key(|(node, _)| selected.iter().position(|variable| variable == node));
            }
            answer
        })
    }
}

/// What the rules alone say about a goal, in the engine's terms.
pub struct ByRules {
    pub failing: Vec<Vec<Triple>>,
    pub failures: Failures,
    pub answers: Vec<Vec<Solution>>,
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
    let mut properties = if has_variable_predicate(problem) { inferred::predicates(&*engine) } else { Vec::new() };
    properties.retain(|&property| problem.terms.is_iri(property));
    let target = EngineTarget { engine: &*engine, groundwork: &groundwork, element_of: &|term| term };
    let ByRules { mut failing, mut failures, answers } =
        by_rules(problem, &target, &*engine, &properties, is_complete)?;
    let answers = in_input_terms(answers, &groundwork, problem);
    // The searches for counter-models need their memory.
    drop((engine, groundwork));
    if !is_complete {
        // A goal that the rules derive follows whether or not the premise has a model.
        let is_derived = problem.goal.is_some() && failing.is_empty();
        if !is_derived && let Some(clash) = clash_by_cases(problem, clock)? {
            return Ok(Reasons::Clashes(vec![clash]));
        }
        failing = with_counter_models(problem, failing, clock)?;
        failures.cores.retain(|core| failing.iter().any(|part| core.iter().all(|triple| part.contains(triple))));
    }
    Ok(match (&problem.goal, failing.is_empty()) {
        (None, _) => Reasons::Clashes(Vec::new()),
        (Some(_), true) => Reasons::Answers(Answers { by_part: answers, is_complete }),
        (Some(_), false) => Reasons::Missing(failing, failures),
    })
}

pub fn has_variable_predicate(problem: &ProblemData) -> bool {
    !variable_predicates(problem).is_empty()
}

pub fn variable_predicates(problem: &ProblemData) -> HashSet<Term> {
    problem.goal_triples().iter().map(|triple| triple[1]).filter(|&p| problem.terms.is_blank(p)).collect()
}

/// `properties` are what a variable predicate may be. Where the rules are not complete, a part that they fail on may yet
/// follow, and the goal with it, so there are answers even then.
pub fn by_rules(
    problem: &ProblemData,
    target: &dyn Target,
    engine: &dyn Consequences,
    properties: &[Term],
    is_complete: bool,
) -> Result<ByRules> {
    let (terms, is_asked) = (&problem.terms, |node: Term| is_asked(problem, node));
    let matcher = Matcher { terms, target, clock: engine.clock() };
    let (open_parts, goal) = split_open_parts(terms, problem.goal_triples());
    let mut failing = matcher.failing_parts(&goal, &problem.premise)?;
    let mut failures = match matcher.solve(&failing.concat(), &[], 1)? {
        Outcome::Failed(mismatch) => Failures::new(mismatch, terms, target, engine)?,
        Outcome::Matched(_) => Failures::default(),
    };
    let mut answers = if failing.is_empty() || !is_complete { matcher.answers(&goal, is_asked)? } else { Vec::new() };
    for part in open_parts {
        let found = matcher.open_answers(&part, properties, &is_asked)?;
        match found.first() {
            Some(first) => answers.extend((!first.is_empty()).then_some(found)),
            // No model can show that every property fails.
            None if !is_complete => return Err(Unknown::Incomplete),
            None => {
                failures.cores.push(part.clone());
                failing.push(part);
            }
        }
    }
    Ok(ByRules { failing, failures, answers })
}

/// Whether an answer gives a term for this blank node of the goal.
fn is_asked(problem: &ProblemData, node: Term) -> bool {
    let has_own_label = |label: &str| label.strip_prefix(GOAL_SCOPE).is_some_and(|own| own.starts_with('.'));
    match &problem.goal_form.selected {
        Some(selected) => selected.contains(&node),
        None => matches!(problem.terms.kind(node), TermKind::Blank(label) if has_own_label(label)),
    }
}

/// Writes each value as the first term of the input that has it. An answer that needs any other term is dropped, unless
/// that is the value of a variable predicate.
fn in_input_terms(answers: Vec<Vec<Solution>>, groundwork: &Groundwork, problem: &ProblemData) -> Vec<Vec<Solution>> {
    let (terms, predicates) = (&problem.terms, variable_predicates(problem));
    if answers.is_empty() {
        return answers;
    }
    let in_goal = groundwork.goal_terms.iter().copied().filter(|&term| terms.is_ground(term));
    let mut written: HashMap<Term, Term> = HashMap::new();
    for term in groundwork.premise_terms.iter().chain(in_goal) {
        written.entry(groundwork.canonical(term)).or_insert(term);
    }
    let rewritten = |answer: Solution| -> Option<Solution> {
        let term =
            |node: Term, value: Term| written.get(&value).copied().or(predicates.contains(&node).then_some(value));
        answer.into_iter().map(|(node, value)| Some((node, term(node, value)?))).collect()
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
