//! The questions, with what a student needs at hand to answer them.

use super::Practice;
use crate::exercise::{Loaded, MeaningfulNames, Question, QuestionKind, RegimeHandling, Task, prompt};
use serde::Serialize;
use warrant_checker::internal::Derivation;
use warrant_format::Diagnostic;
use warrant_format::internal::ProblemData;
use warrant_format::internal::certificate::Rule;
use warrant_format::internal::datatype::TermSet;
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::text::printable;
use warrant_format::internal::vocab::{self, SCHEMA_PROPERTIES, TYPE};
use warrant_prover::internal::rule_meaning;

/// The stems of an example's names: an individual, two classes and a property.
const EXAMPLE_NAMES: [&str; 4] = ["rex", "Dog", "Animal", "likes"];

/// An exercise as a student sees it.
#[derive(Serialize)]
pub struct QuestionSheet {
    title: String,
    is_exam: bool,
    submitted_premise: Option<String>,
    fingerprint: String,
    questions: Vec<SheetQuestion>,
}

/// One question. Nothing in it depends on the answer.
#[derive(Serialize)]
pub struct SheetQuestion {
    label: String,
    points: f64,
    kind: QuestionKind,
    prompt: Vec<String>,
    semantics: String,
    premise: Vec<String>,
    goal: Vec<String>,
    names: Vec<String>,
    rules: Vec<AllowedRule>,
    example: String,
}

/// A rule that a derivation may use.
#[derive(Serialize)]
pub struct AllowedRule {
    name: &'static str,
    meaning: &'static str,
}

impl Practice {
    /// The questions. An own premise that cannot be read counts as missing; marking says why.
    pub fn sheet(&self, own_premise: Option<&str>) -> Result<QuestionSheet, Diagnostic> {
        let (own_premise, mut loaded) = (self.own_premise_source(own_premise), Loaded::default());
        let mut questions = Vec::new();
        for (index, question) in self.exercise.questions.iter().enumerate() {
            let task = self.exercise.task(index, own_premise.as_ref(), &mut loaded).and_then(Result::ok);
            questions.push(self.sheet_question(question, task.as_deref(), self.exercise.tasks[index].as_deref())?);
        }
        Ok(QuestionSheet {
            title: printable(&self.exercise.title).into_owned(),
            is_exam: self.exercise.exam,
            submitted_premise: self.own_premise_name().map(str::to_owned),
            fingerprint: self.fingerprint.clone(),
            questions,
        })
    }

    /// Without a student's own premise, the goal is that of the teacher's sample, as on the answer sheet.
    fn sheet_question(
        &self,
        question: &Question,
        task: Option<&Task>,
        sample: Option<&Task>,
    ) -> Result<SheetQuestion, Diagnostic> {
        let problem = with_familiar_prefixes(&match task.or(sample) {
            Some(task) => task.problem.clone(),
            None => question.empty_problem()?,
        });
        let premise: &[Triple] = if task.is_some() { &problem.premise } else { &[] };
        let spelt = |triples: &[Triple]| triples.iter().map(|&triple| spell(&problem, triple)).collect();
        Ok(SheetQuestion {
            label: question.label.clone(),
            points: question.points,
            kind: question.kind,
            // Without the task, the prompt leaves out the goal, which has a field of its own.
            prompt: prompt(question, None),
            semantics: problem.semantics.to_string(),
            premise: spelt(premise),
            goal: spelt(problem.goal_triples()),
            names: names(&problem, &[premise, problem.goal_triples()].concat()),
            rules: rules(question, &problem),
            example: example(question.kind, |name| self.exercise.lexicon.is_own_name(name) || is_in(task, name)),
        })
    }
}

fn is_in(task: Option<&Task>, name: &str) -> bool {
    task.is_some_and(|task| task.vocabulary.knows(name))
}

/// The problem with the prefixes that an answer may use without declaring them.
pub(super) fn with_familiar_prefixes(problem: &ProblemData) -> ProblemData {
    let mut problem = problem.clone();
    problem.prefixes = problem.prefixes.with_standard().familiar();
    problem
}

/// A triple as the answer sheet prints it.
pub(super) fn spell(problem: &ProblemData, triple: Triple) -> String {
    triple.map(|term| spell_term(problem, term)).join(" ")
}

pub(super) fn spell_term(problem: &ProblemData, term: Term) -> String {
    let spelt = problem.speller().term(term);
    spelt.strip_prefix("_:g.").map(|label| format!("_:{label}")).unwrap_or(spelt)
}

/// The names in the triples, and then those that the semantics gives a meaning.
fn names(problem: &ProblemData, triples: &[Triple]) -> Vec<String> {
    let semantics = problem.semantics;
    let mut terms = problem.terms.occurring_in(triples);
    terms.retain(|&term| problem.terms.parts(term).is_none());
    let meaningful = RegimeHandling::of(semantics).meaningful_names;
    let has_meaning = |&(term, &(namespace, _)): &(Term, &(&str, &str))| match meaningful {
        _ if term == TYPE || semantics.datatypes().contains(term) => true,
        MeaningfulNames::None => false,
        MeaningfulNames::SchemaProperties => SCHEMA_PROPERTIES.contains(&term),
        MeaningfulNames::Rdf => namespace == vocab::RDF,
        MeaningfulNames::RdfAndRdfs => namespace == vocab::RDF || namespace == vocab::RDFS,
    };
    let built_in = (0..).map(Term).zip(vocab::NAMES.iter()).filter(has_meaning).map(|(term, _)| term);
    let unused: Vec<Term> = built_in.filter(|term| !terms.contains(term)).collect();
    terms.into_iter().chain(unused).map(|term| spell_term(problem, term)).collect()
}

fn rules(question: &Question, problem: &ProblemData) -> Vec<AllowedRule> {
    if matches!(question.kind, QuestionKind::Model | QuestionKind::NonModel) {
        return Vec::new();
    }
    let checker = Derivation::new(problem);
    let allowed = Rule::ALL.iter().filter(|&&rule| question.allows(rule) && checker.citations(rule).is_some());
    allowed.map(|&rule| AllowedRule { name: rule.name(), meaning: rule_meaning(rule) }).collect()
}

/// An answer's form, in names that the exercise does not have. Where there is a verdict to find, both forms are shown.
fn example(kind: QuestionKind, is_taken: impl Fn(&str) -> bool) -> String {
    let [rex, dog, animal, likes] = EXAMPLE_NAMES.map(|stem| {
        let numbered = (2..).map(|number| format!("{stem}{number}"));
        std::iter::once(stem.to_owned()).chain(numbered).find(|name| !is_taken(name)).unwrap_or_default()
    });
    let derivation = format!(
        "1. :{rex} a :{dog} - premise\n2. :{dog} rdfs:subClassOf :{animal} - premise\n\
         3. :{rex} a :{animal} - rdfs9, 1, 2\n"
    );
    let interpretation =
        format!("domain = {{e, f}}\n:{rex} = e\n:{dog} = {{e}}\n:{animal} = {{e, f}}\n:{likes} = {{(e, f)}}\n");
    match kind {
        QuestionKind::Derive => derivation,
        QuestionKind::Decide => format!("Yes.\n{derivation}\nor\n\nNo.\n{interpretation}"),
        QuestionKind::Model | QuestionKind::NonModel => interpretation,
    }
}
