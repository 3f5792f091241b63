//! How far a faulty derivation is from a right one, measured in the steps that the prover still needs.

use super::Findings;
use super::derivation::Judged;
use crate::exercise::Progress;
use crate::exercise::Task;
use warrant_format::internal::ProblemData;
use warrant_format::internal::certificate::{Evidence, Proof, Rule};
use warrant_format::internal::term::Triple;
use warrant_prover::Unknown;

/// A proof of the goal from the premise, with the problem that holds its terms; `None` if there is none.
pub fn proof_of(
    like: &ProblemData,
    premise: Vec<Triple>,
    goal: Vec<Triple>,
) -> Result<Option<(ProblemData, Proof)>, Unknown> {
    let mut problem = like.asking(premise.into(), goal);
    let proof = warrant_prover::internal::search_for_proof(&mut problem)?;
    Ok(proof.map(|proof| (problem, proof)))
}

pub fn inferences(proof: &Proof) -> usize {
    proof.all_steps().iter().filter(|step| step.rule != Rule::Premise).count()
}

/// `reached` gives, for each goal triple, the line that states it.
pub fn progress(
    task: &Task,
    problem: &ProblemData,
    lines: &[Judged],
    reached: &[Option<usize>],
    findings: &mut Findings,
) -> Progress {
    let Some(Evidence::Proof(model_answer)) = task.solution().map(|solution| &solution.evidence) else {
        return Progress::None;
    };
    let goal = problem.goal_triples();
    // Bringing blank nodes into a triple counts as one step.
    let generalisations = |triples: &[Triple]| {
        triples.iter().filter(|triple| triple.iter().any(|&term| !problem.terms.is_ground(term))).count()
    };
    let needed = inferences(model_answer) + generalisations(goal);
    let mut known = problem.premise.to_vec();
    known.extend(lines.iter().filter(|line| line.is_established).map(|line| line.triple));
    let mut cost = |wanted: Vec<Triple>, generalised: &[Triple]| {
        if wanted.is_empty() {
            return Some(0);
        }
        let found = proof_of(problem, known.clone(), wanted);
        if matches!(found, Err(Unknown::Bug)) {
            findings.report_bug();
        }
        found.ok().flatten().map(|(_, proof)| inferences(&proof) + generalisations(generalised))
    };

    // One repair starts afresh from what is established. The other fills just the gaps that the goal rests on.
    let line_of = |index: usize| reached.get(index).copied().flatten();
    let open: Vec<Triple> = (0..goal.len())
        .filter(|&index| !line_of(index).is_some_and(|line| lines[line].is_established))
        .map(|i| goal[i])
        .collect();
    let afresh = cost(if open.is_empty() { Vec::new() } else { goal.to_vec() }, &open);
    let mut is_needed = vec![false; lines.len()];
    reached.iter().flatten().for_each(|&line| is_needed[line] = true);
    for (position, line) in lines.iter().enumerate().rev().filter(|(_, line)| !line.is_gap) {
        let needed = is_needed[position];
        line.rests_on.iter().for_each(|&earlier| is_needed[earlier] |= needed);
    }
    let gaps: Vec<Triple> = lines
        .iter()
        .zip(&is_needed)
        .filter(|&(line, &needed)| needed && line.is_gap)
        .map(|(line, _)| line.triple)
        .collect();
    let unreached = (0..goal.len()).filter(|&index| line_of(index).is_none()).map(|index| goal[index]);
    let wanted: Vec<Triple> = gaps.iter().copied().chain(unreached).collect();
    let in_place = (!gaps.is_empty()).then(|| cost(wanted.clone(), &wanted)).flatten();

    let slips =
        lines.iter().zip(&is_needed).filter(|&(line, &needed)| line.is_faulty && !(needed && line.is_gap)).count();
    Progress::Derivation {
        needed,
        missing: afresh.into_iter().chain(in_place).min().unwrap_or(needed).min(needed),
        slips,
    }
}
