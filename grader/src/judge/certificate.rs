//! Judges a JSON certificate that is handed in as an answer.

use super::Findings;
use super::answer::Answer;
use crate::exercise::Progress;
use crate::exercise::{Question, QuestionKind, Task};
use crate::judge::Cause;
use crate::notation::Item;
use warrant_format::{Certificate, Diagnostic, Source, Verdict};

fn read(json: &str) -> Result<Certificate, Diagnostic> {
    Certificate::read(Source::text("certificate", json))
}

/// Whether the certificate is a valid one about this question, which tells where an unlabelled one belongs.
pub fn is_about(question: &Question, task: &Task, json: &str) -> bool {
    read(json).is_ok_and(|certificate| {
        objection(question, task, &certificate).is_none_or(|(cause, _)| cause == Cause::RuleNotAllowed)
    })
}

pub fn judge(answer: &Answer<'_>, findings: &mut Findings) -> Progress {
    let Some(line) = answer.own.lines.iter().find(|line| matches!(line.item, Item::Certificate)) else {
        return Progress::None;
    };
    let question = answer.own.question;
    match read(&line.text).map(|certificate| (objection(question, answer.task, &certificate), certificate)) {
        Ok((None, certificate)) if question.bounds_domain() && certificate.model().is_some() => {
            let why = "the certificate is valid, but a person must count the elements that are not built in";
            findings.review(Some(line.number), Cause::DomainSize, why);
        }
        Ok((None, _)) => {
            findings.checked.is_accepted = true;
            return Progress::Complete;
        }
        Ok((Some((cause, why)), _)) => findings.fault(Some(line.number), cause, why),
        Err(error) => findings.review(Some(line.number), Cause::Unreadable, error.message()),
    }
    Progress::None
}

fn objection(question: &Question, task: &Task, certificate: &Certificate) -> Option<(Cause, String)> {
    let claim = match warrant_checker::check(certificate) {
        Ok(claim) => claim,
        Err(rejection) => return Some((Cause::InvalidStep, format!("the certificate is rejected: {rejection}"))),
    };
    let other = |why: String| Some((Cause::OtherClaim, format!("the certificate is about another question: {why}")));
    if claim.semantics() != task.problem.semantics || claim.base() != task.problem.base() {
        return other(format!("it is under {}, with the base <{}>", claim.semantics(), claim.base()));
    }
    let fits = matches!(
        (question.kind, claim.verdict()),
        (QuestionKind::Derive | QuestionKind::Decide, Verdict::Entailed)
            | (QuestionKind::Decide, Verdict::NotEntailed)
            | (QuestionKind::Model, Verdict::Consistent)
    );
    if !fits {
        return other(format!("it shows that {}", claim.summary()));
    }
    // An empty list of premises would mean "compare none", so the empty graph is always among them.
    let premises = task.premises.iter().cloned().chain([Source::inline("nothing", "")]);
    if let Err(error) = claim.is_about(premises, task.goal.clone(), &task.options) {
        return other(error.to_string());
    }
    let forbidden = certificate.steps().find(|step| !question.allows(step.rule()))?.rule();
    Some((Cause::RuleNotAllowed, format!("{forbidden} is not among the rules that this question allows")))
}
