//! Hints toward a model, a counter-model, or an interpretation that is no model.

use super::hints_after_bug;
use crate::exercise::{Obstacle, Question, QuestionKind, Task, solution};
use crate::judge::TracedInterpretation;
use crate::practice::sheet::{spell, spell_term, with_familiar_prefixes};
use warrant_format::internal::ProblemData;
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::TYPE;
use warrant_prover::Unknown;

/// How many names or equations one hint lists.
const MOST_LISTED: usize = 8;

pub fn hints(question: &Question, task: &Task, interpreted: Option<&TracedInterpretation>) -> Vec<String> {
    let model_answer = match solution(question, task) {
        Ok(model_answer) => model_answer,
        Err(Obstacle::Undecided(Unknown::Bug)) => return hints_after_bug(),
        Err(_) => return vec!["No interpretation that answers this question is known.".to_owned()],
    };
    let problem = with_familiar_prefixes(&task.problem);
    let missing = missing_names(&problem, interpreted);
    let mut hints = Vec::new();
    if interpreted.is_none() {
        let parts = "an element for each individual, a set for each class and a set of pairs for each property";
        hints.push(format!("Give a domain, and then {parts}."));
    } else if !missing.is_empty() {
        hints.push(format!("These names have no meaning yet: {}.", listed(&missing)));
    }
    hints.extend(strategy(question.kind, &problem));
    hints.extend(from_model_answer(&model_answer, &missing));
    hints
}

fn listed(items: &[impl AsRef<str>]) -> String {
    let shown: Vec<String> = items.iter().take(MOST_LISTED).map(|item| format!("`{}`", item.as_ref())).collect();
    shown.join(", ") + if items.len() > MOST_LISTED { " and more" } else { "" }
}

fn missing_names(problem: &ProblemData, interpreted: Option<&TracedInterpretation>) -> Vec<String> {
    let is_given = |name: Term| {
        interpreted.is_some_and(|TracedInterpretation { sketch, .. }| {
            sketch.silent.contains(&name) || sketch.names.iter().any(|&(given, _)| given == name)
        })
    };
    let terms = &problem.terms;
    let is_own = |name: Term| terms.is_iri(name) && !name.is_vocabulary() && !terms.is_membership_property(name);
    let names = terms.occurring_in(&[&problem.premise, problem.goal_triples()].concat()).into_iter();
    names.filter(|&name| is_own(name) && !is_given(name)).map(|name| spell_term(problem, name)).collect()
}

fn strategy(kind: QuestionKind, problem: &ProblemData) -> Vec<String> {
    if kind == QuestionKind::NonModel {
        let is_fact = |&&[s, p, o]: &&Triple| {
            let set = if p == TYPE { o } else { p };
            !set.is_vocabulary() && [s, o].iter().all(|&term| problem.terms.is_ground(term))
        };
        let fact = problem.premise.iter().find(is_fact);
        let example = fact.map(|&fact| format!("Choose sets that make `{}` false.", spell(problem, fact)));
        return ["One false triple of the premise is enough.".to_owned()].into_iter().chain(example).collect();
    }
    let mut hints =
        vec!["Put into the sets what the premise's facts say. Then add only what its other triples force.".to_owned()];
    if kind == QuestionKind::Decide {
        let goal: Vec<String> = problem.goal_triples().iter().map(|&triple| spell(problem, triple)).collect();
        hints.push(format!(
            "The goal must come out false: {}. You may need an element that has no name.",
            listed(&goal)
        ));
    }
    hints
}

/// The elements of the model answer, and then one of its sets: one that the student lacks, if there is any.
fn from_model_answer(model_answer: &str, missing: &[String]) -> Vec<String> {
    let equations = model_answer.lines().filter(|line| !line.starts_with('#') && line.contains(" = "));
    let (sets, elements): (Vec<&str>, Vec<&str>) =
        equations.partition(|line| line.ends_with('}') && !line.starts_with("domain "));
    let is_missing = |line: &&&str| line.split_once(" = ").is_some_and(|(name, _)| missing.iter().any(|m| m == name));
    let start = (!elements.is_empty()).then(|| format!("One answer starts with {}.", listed(&elements)));
    let set = sets.iter().find(is_missing).or(sets.first()).map(|set| format!("That answer has `{set}`."));
    start.into_iter().chain(set).collect()
}
