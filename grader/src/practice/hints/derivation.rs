//! Hints toward the next step of a derivation, given the steps that hold.

use super::hints_after_bug;
use crate::exercise::{Derivable, Question, Task};
use crate::judge::{TracedDerivation, proof_of};
use crate::practice::sheet::{spell, spell_term, with_familiar_prefixes};
use warrant_format::internal::ProblemData;
use warrant_format::internal::certificate::{Ending, Evidence, Proof, Rule, Step};
use warrant_format::internal::term::Term;
use warrant_prover::Unknown;
use warrant_prover::internal::rule_meaning;

pub fn hints(question: &Question, task: &Task, derived: Option<&TracedDerivation>) -> Vec<String> {
    let own = with_familiar_prefixes(derived.map_or(&task.problem, |derived| &derived.problem));
    let established = derived.map_or(&[][..], |derived| &derived.established);
    let known = [&own.premise[..], established].concat();
    // The student's own route comes first. The prover does not know which rules are allowed, but the model answer does.
    let onward = proof_of(&own, known, own.goal_triples().to_vec());
    if matches!(onward, Err(Unknown::Bug)) {
        return hints_after_bug();
    }
    let onward = onward.ok().flatten().filter(|(_, proof)| proof.steps.iter().all(|step| question.allows(step.rule)));
    let Some((problem, proof)) = onward.or_else(|| model_proof(question, task)) else {
        return match task.derivable(question) {
            Derivable::Bug => hints_after_bug(),
            _ => vec!["No derivation with the allowed rules is known.".to_owned()],
        };
    };
    // The two problems may number their added terms differently.
    let written = established.iter().map(|&triple| spell(&own, triple)).collect();
    Route { problem: with_familiar_prefixes(&problem), proof, written }.hints(question)
}

fn model_proof(question: &Question, task: &Task) -> Option<(ProblemData, Proof)> {
    let Derivable::Yes(certificate) = task.derivable(question) else { return None };
    let Evidence::Proof(proof) = &certificate.evidence else { return None };
    Some((certificate.problem.clone(), proof.clone()))
}

/// A way to the goal, and the triples that the student has shown.
struct Route {
    problem: ProblemData,
    proof: Proof,
    written: Vec<String>,
}

impl Route {
    fn hints(&self, question: &Question) -> Vec<String> {
        let mut hints = Vec::new();
        if !matches!(self.proof.ending, Ending::Mapping(_)) && self.written.is_empty() {
            hints.push("Look at the literals, and at the datatypes that the premise gives things.".to_owned());
        }
        let mut open = self.proof.steps.iter().filter(|step| !self.is_written(step));
        hints.extend(match (open.clone().find(|step| step.rule != Rule::Premise), open.next()) {
            (Some(inference), _) => self.toward_inference(inference),
            (None, Some(premise)) => vec![
                "What you need next is in the premise.".to_owned(),
                format!("Write {} as a premise.", self.quote(premise)),
            ],
            (None, None) => self.toward_ending(question),
        });
        hints
    }

    fn is_written(&self, step: &Step) -> bool {
        self.written.contains(&spell(&self.problem, step.triple))
    }

    fn quote(&self, step: &Step) -> String {
        format!("`{}`", spell(&self.problem, step.triple))
    }

    fn cited(&self, numbers: &[u32]) -> Vec<&Step> {
        numbers.iter().filter_map(|&number| self.proof.steps.get((number as usize).checked_sub(1)?)).collect()
    }

    fn toward_inference(&self, step: &Step) -> Vec<String> {
        let mut hints = vec![match self.written.is_empty() {
            true => "Work back from the goal: which rule could give it, and what would that rule need?".to_owned(),
            false => "Which rule takes the lines that hold nearer to the goal?".to_owned(),
        }];
        let cited = self.cited(&step.from);
        let place = |step: &Step| if self.is_written(step) { "your line" } else { "the premise" };
        if let Some(first) = cited.first() {
            hints.push(format!("A useful next step starts from {} {}.", place(first), self.quote(first)));
        }
        hints.push(format!("Use {}. {}", step.rule, rule_meaning(step.rule)));
        if let Some(second) = cited.get(1) {
            hints.push(format!("The rule also needs {} {}.", place(second), self.quote(second)));
        }
        hints.push(format!("That gives {}, by {}.", self.quote(step), step.rule));
        hints
    }

    /// Every triple that the ending needs has been shown.
    fn toward_ending(&self, question: &Question) -> Vec<String> {
        let quoted = |numbers: &[u32]| {
            self.cited(numbers).into_iter().map(|step| self.quote(step)).collect::<Vec<_>>().join(" and ")
        };
        match &self.proof.ending {
            Ending::Mapping(mapping) => self.toward_mapping(mapping, question),
            Ending::Clash(cited) | Ending::RuleClash(_, cited) => vec![
                "Your lines cannot all be true, and from that anything follows.".to_owned(),
                format!("End with `Clash:` and the numbers of the lines with {}.", quoted(cited)),
            ],
            Ending::Cases(cited, _) => vec![
                "The rest depends on which value something has, so you need cases.".to_owned(),
                format!("Write `Cases on` and the numbers of the lines with {}.", quoted(cited)),
            ],
        }
    }

    fn toward_mapping(&self, mapping: &[(Term, Term)], question: &Question) -> Vec<String> {
        let is_generalised = |&(_, term): &(Term, Term)| self.problem.terms.is_blank(term);
        if mapping.iter().all(is_generalised) {
            return vec!["Your lines reach the goal. The remarks on the answer say what is left to do.".to_owned()];
        }
        let how = match question.allows(Rule::Se1) && question.allows(Rule::Se2) {
            true => "Bring in the goal's blank nodes, with se1 for an object and se2 for a subject.",
            false => "Say what each of the goal's blank nodes stands for, in a line such as `_:x ↦ :a`.",
        };
        let pair = |&(node, term): &(Term, Term)| {
            format!("`{}` for `{}`", spell_term(&self.problem, node), spell_term(&self.problem, term))
        };
        vec![
            "Your lines give an instance of the goal. Only its blank nodes are left.".to_owned(),
            how.to_owned(),
            format!("Take {}.", mapping.iter().map(pair).collect::<Vec<_>>().join(", and ")),
        ]
    }
}
