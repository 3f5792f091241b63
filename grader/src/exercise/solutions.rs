//! Model answers, and what stands in the way of one.

use super::derivable::{Derivable, derivable};
use super::task::confirmed;
use super::{Question, QuestionKind, Task};
use warrant_format::Verdict;
use warrant_format::internal::CertificateData;
use warrant_format::internal::certificate::Rule;
use warrant_format::internal::vocab::TYPE;
use warrant_prover::internal::{answer_of, write_text_with_mapping};
use warrant_prover::{Answer, Format, Unknown};

/// The search for a model within a bound gives up after merging so many individuals.
const MOST_MERGES: usize = 40;

/// Why a question has no answer that gets full marks.
#[derive(Debug, thiserror::Error)]
pub enum Obstacle {
    #[error("the prover could not decide it ({0})")]
    Undecided(#[from] Unknown),
    #[error("the goal is not entailed: {0}")]
    NotEntailed(String),
    #[error("the premise has no model: {0}")]
    Inconsistent(String),
    #[error("the goal is entailed, but the allowed rules cannot derive it; allow more, or set accept_underivable")]
    Underivable,
    #[error("no derivation with the allowed rules was found")]
    NoDerivationFound,
    #[error("the premise is true in every interpretation")]
    AlwaysTrue,
}

pub fn obstacle(question: &Question, task: &Task) -> Option<Obstacle> {
    match (question.kind, &task.answer) {
        (QuestionKind::NonModel, _) => non_model(question, task).err(),
        (QuestionKind::Derive | QuestionKind::Decide, Ok(answer)) if answer.verdict() == Verdict::Entailed => {
            derivation(question, task).err()
        }
        _ => verdict_fits(question, task).err(),
    }
}

pub fn solution(question: &Question, task: &Task) -> Result<String, Obstacle> {
    if question.kind == QuestionKind::NonModel {
        return non_model(question, task);
    }
    let answer = verdict_fits(question, task)?;
    if answer.verdict() != Verdict::Entailed {
        return Ok(interpretation(answer, question));
    }
    Ok(match derivation(question, task)? {
        Some(certificate) => text(&answer_of(certificate), question.allows(Rule::Se1) && question.allows(Rule::Se2)),
        None => "Entailed, but not derivable with the allowed rules.\n".to_owned(),
    })
}

/// The text of a model, with a domain of the size that the question asks for if one can be found.
fn interpretation(answer: &Answer, question: &Question) -> String {
    let (mut written, mut merges) = (text(answer, true), 0);
    // A merge may involve an element that the text leaves out, so it takes a look after each round.
    while let excess @ 1.. = domain_size(&written).saturating_sub(*question.domain_size.end())
        && merges < MOST_MERGES
    {
        merges += excess;
        let problem = CertificateData::of(answer.certificate()).problem.clone();
        let Ok(smaller) = Task::smaller_model(problem, merges).and_then(confirmed) else { break };
        written = text(&smaller, true);
    }
    let Some(elements) = domain(&written) else { return written };
    let spare = (domain_size(&written) + 1..=*question.domain_size.start()).map(|number| format!(", e{number}"));
    written.replacen(
        &format!("domain = {{{elements}}}"),
        &format!("domain = {{{elements}{}}}", String::from_iter(spare)),
        1,
    )
}

fn domain(text: &str) -> Option<&str> {
    text.lines().find_map(|line| line.strip_prefix("domain = {")?.strip_suffix('}'))
}

fn domain_size(text: &str) -> usize {
    domain(text).map_or(0, |elements| elements.split(',').count())
}

fn text(answer: &Answer, with_se_steps: bool) -> String {
    let mut bytes = Vec::new();
    // Writing to a vector cannot fail.
    let _ = if with_se_steps {
        answer.write(Format::Text, &mut bytes)
    } else {
        write_text_with_mapping(answer, &mut bytes)
    };
    String::from_utf8(bytes).unwrap_or_default()
}

fn verdict_fits<'t>(question: &Question, task: &'t Task) -> Result<&'t Answer, Obstacle> {
    match (question.kind, &task.answer) {
        (_, Err(unknown)) => Err(Obstacle::Undecided(*unknown)),
        (QuestionKind::Derive, Ok(answer)) if answer.verdict() == Verdict::NotEntailed => {
            Err(Obstacle::NotEntailed(answer.summary()))
        }
        (QuestionKind::Model, Ok(answer)) if answer.verdict() == Verdict::Inconsistent => {
            Err(Obstacle::Inconsistent(answer.summary()))
        }
        (_, Ok(answer)) => Ok(answer),
    }
}

/// A proof with the allowed rules, or `None` where saying that there is none is the accepted answer.
fn derivation(question: &Question, task: &Task) -> Result<Option<CertificateData>, Obstacle> {
    if question.accepts_underivable && matches!(task.derivable(question), Derivable::No) {
        return Ok(None);
    }
    match derivable(question, task, false) {
        Derivable::Yes(certificate) => Ok(Some(*certificate)),
        Derivable::No => Err(Obstacle::Underivable),
        Derivable::Bug => Err(Obstacle::Undecided(Unknown::Bug)),
        Derivable::Undetermined => Err(Obstacle::NoDerivationFound),
    }
}

/// An interpretation is no model of the premise if it is a counter-model to deriving the premise from nothing.
fn non_model(question: &Question, task: &Task) -> Result<String, Obstacle> {
    let mut goal = task.problem.premise.to_vec();
    // The first triple that fails is the one made false, and a fact fails more plainly than a schema triple.
    goal.sort_by_key(|&[_, p, o]| if p == TYPE { o.is_vocabulary() } else { p.is_vocabulary() });
    let answer = Task::prove(task.problem.asking(Default::default(), goal)).and_then(confirmed)?;
    if answer.verdict() == Verdict::Entailed {
        return Err(Obstacle::AlwaysTrue);
    }
    Ok(interpretation(&answer, question)
        .lines()
        .skip(1)
        .filter(|line| !line.starts_with('#'))
        .flat_map(|line| [line, "\n"])
        .collect())
}
