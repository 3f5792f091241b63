//! One question: its answer, and the checker's word on that or on another certificate.

use crate::message::Message;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use warrant_checker::TieError;
use warrant_format::{Certificate, Datatypes, Diagnostic, Options, Problem, Regime, Source, Spec, UnknownName};
use warrant_prover::{Answer, Format, Limits, Unknown, prove};

#[derive(Deserialize)]
pub struct Question {
    premise: Graph,
    goal: Graph,
    semantics: Semantics,
}

#[derive(Deserialize)]
struct Graph {
    name: String,
    text: String,
}

#[derive(Deserialize)]
struct Semantics {
    regime: String,
    spec: String,
    datatypes: String,
}

#[derive(Deserialize)]
pub struct Writing {
    question: Question,
    format: Written,
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum Written {
    Json,
    Text,
}

#[derive(Deserialize)]
pub struct Checking {
    certificate: Graph,
    question: Question,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Decision {
    Unknown {
        reason: String,
        warnings: Vec<Message>,
    },
    Answer {
        verdict: &'static str,
        is_vacuous: bool,
        summary: String,
        drawing: String,
        confirmation: Check,
        warnings: Vec<Message>,
    },
}

#[derive(Serialize)]
pub struct Check {
    is_valid: bool,
    summary: String,
    semantics: String,
    claim: Option<String>,
    mismatch: Option<String>,
}

impl Question {
    fn options(&self) -> Result<Options, Diagnostic> {
        let unknown = |name: UnknownName| Diagnostic::new("semantics", name);
        let (Semantics { regime, spec, datatypes }, mut options) = (&self.semantics, Options::default());
        options.regime = regime.parse().map_err(unknown)?;
        options.spec = (!spec.is_empty()).then(|| spec.parse()).transpose().map_err(unknown)?;
        options.datatypes = datatypes.parse().map_err(unknown)?;
        options.keeps_places = true;
        Ok(options)
    }

    fn premise(&self) -> Source {
        Source::decoded(&self.premise.name, &self.premise.text)
    }

    /// A goal that is typed has a name without an extension, and is read as `prove -e` reads it.
    fn goal(&self) -> Option<Source> {
        let Graph { name, text } = &self.goal;
        let source = if name.contains('.') { Source::decoded(name, text) } else { Source::inline(name, text) };
        (!text.trim().is_empty()).then_some(source)
    }

    fn problem(&self) -> Result<Problem, Diagnostic> {
        Problem::read([self.premise()], self.goal(), &self.options()?)
    }
}

pub fn choices() -> Value {
    json!({
        "regimes": Vec::from_iter(Regime::ALL.iter().map(|regime| regime.name())),
        "specs": Vec::from_iter(Spec::ALL.iter().map(|spec| spec.name())),
        "datatypes": Vec::from_iter(Datatypes::all().names()),
    })
}

pub fn decide(question: &Question) -> Result<Decision, Diagnostic> {
    let problem = question.problem()?;
    let warnings = problem.warnings().iter().map(Message::from).collect();
    Ok(match prove(problem, &Limits::default()) {
        Ok(answer) => decision(&answer, question, warnings),
        Err(unknown) => Decision::Unknown { reason: unknown.to_string(), warnings },
    })
}

/// The prover's answer, if the checker confirms it.
fn decision(answer: &Answer, question: &Question, warnings: Vec<Message>) -> Decision {
    // The checker gets the text, as it would from a file.
    let objection = match checked(Source::text("certificate", answer.certificate().to_json()), question) {
        Err(unreadable) => unreadable.to_string(),
        Ok(Check { is_valid: false, summary, .. }) => summary,
        Ok(Check { mismatch: Some(mismatch), .. }) => mismatch,
        Ok(confirmation) => {
            return Decision::Answer {
                verdict: answer.verdict().name(),
                is_vacuous: answer.certificate().is_vacuous(),
                summary: answer.summary(),
                drawing: written(answer, Format::Html),
                confirmation,
                warnings,
            };
        }
    };
    let reason = format!("{}. The checker does not confirm the prover's answer: {objection}", Unknown::Bug);
    Decision::Unknown { reason, warnings }
}

pub fn write(Writing { question, format }: &Writing) -> Result<Option<String>, Diagnostic> {
    let format = if matches!(format, Written::Json) { Format::Json } else { Format::Text };
    match prove(question.problem()?, &Limits::default()) {
        Err(bug @ Unknown::Bug) => Err(Diagnostic::new("prover", bug)),
        answer => Ok(answer.ok().map(|answer| written(&answer, format))),
    }
}

pub fn check(Checking { certificate, question }: &Checking) -> Result<Check, Diagnostic> {
    checked(Source::text(&certificate.name, certificate.text.as_str()), question)
}

fn written(answer: &Answer, format: Format) -> String {
    let mut bytes = Vec::new();
    // Writing to a vector cannot fail.
    let _ = answer.write_brief(format, &mut bytes);
    String::from_utf8_lossy(&bytes).into_owned()
}

fn checked(certificate: Source, question: &Question) -> Result<Check, Diagnostic> {
    let certificate = Certificate::read(certificate)?;
    let semantics = certificate.semantics().to_string();
    let claim = match warrant_checker::check(&certificate) {
        Ok(claim) => claim,
        Err(rejection) => {
            return Ok(Check {
                is_valid: false,
                summary: rejection.to_string(),
                semantics,
                claim: None,
                mismatch: None,
            });
        }
    };
    let has_goal = matches!(claim.verdict().name(), "entailed" | "not-entailed");
    let mismatch = match claim.is_about([question.premise()], question.goal(), &Options::default()) {
        Ok(_) if has_goal && question.goal().is_none() => Some("it has a goal, and the editor has none".to_owned()),
        Ok(_) if claim.base() != warrant_format::DEFAULT_BASE => Some("it has a base of its own".to_owned()),
        Ok(_) => None,
        Err(TieError::Input(_)) => Some("the graphs in the editors cannot be read".to_owned()),
        Err(error) => Some(error.to_string()),
    };
    Ok(Check {
        is_valid: true,
        summary: claim.summary().to_owned(),
        semantics,
        claim: Some(claim.to_string()),
        mismatch,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_answer_that_the_checker_does_not_confirm_is_shown_as_a_bug() {
        let question = |premise: &str| -> Question {
            let question = json!({
                "premise": {"name": "premise.ttl", "text": premise},
                "goal": {"name": "goal", "text": "<a:s> <a:p> <a:o>"},
                "semantics": {"regime": "rdfs", "spec": "", "datatypes": ""},
            });
            serde_json::from_value(question).unwrap()
        };
        let (asked, other) = (question("<a:s> <a:p> <a:o> ."), question("<a:s> <a:q> <a:o> ."));
        let answer = prove(asked.problem().unwrap(), &Limits::default()).unwrap();
        assert_eq!(json!(decision(&answer, &asked, Vec::new()))["verdict"], "entailed");
        let shown = json!(decision(&answer, &other, Vec::new()));
        assert_eq!(shown["kind"], "unknown");
        assert!(shown["reason"].as_str().unwrap().starts_with(&Unknown::Bug.to_string()), "{shown}");
    }
}
