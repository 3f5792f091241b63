//! An exercise: its questions, and how they are marked.

mod derivable;
mod file;
mod graphs;
mod lexicon;
mod load;
mod regimes;
mod rubric;
mod rule_names;
mod solutions;
mod task;
mod template;
mod vocabulary;

pub use derivable::Derivable;
pub use file::{NoNeeds, QuestionKind};
pub use graphs::{Graphs, file_name};
pub use lexicon::Lexicon;
pub use load::load;
pub use regimes::{MeaningfulNames, ModelForm, RegimeHandling};
pub use rubric::{Progress, Rubric, Stated};
pub use rule_names::{Aliases, rules_named};
pub use solutions::{Obstacle, solution};
pub use task::{Loaded, Task, confirmed};
pub use template::{Sheet, prompt};
pub use vocabulary::{Vocabulary, built_in, local_name};

use crate::language::CourseWords;
use std::ops::RangeInclusive;
use std::sync::Arc;
use warrant_format::internal::ProblemData;
use warrant_format::internal::certificate::Rule;
use warrant_format::{Diagnostic, Options, Problem, Semantics, Source, Spec};

/// A set of questions with their points, ready to mark answers against.
#[derive(Debug)]
pub struct Exercise {
    name: String,
    pub(crate) title: String,
    pub(crate) questions: Vec<Question>,
    /// For each question its problem, unless that needs a file from the student and there is no sample of it.
    pub(crate) tasks: Vec<Option<Arc<Task>>>,
    pub(crate) aliases: Aliases,
    pub(crate) course_words: CourseWords,
    /// The names of all the tasks.
    pub(crate) lexicon: Arc<Lexicon>,
    pub(crate) submitted_premise: Option<String>,
    pub(crate) exam: bool,
    pub(crate) rubric: Rubric,
    pub(crate) warnings: Vec<Diagnostic>,
}

#[derive(Debug)]
pub(crate) struct Question {
    pub label: String,
    pub text: Option<String>,
    pub kind: QuestionKind,
    pub points: f64,
    pub accepts_underivable: bool,
    pub no_needs: NoNeeds,
    /// How many elements an interpretation may have, not counting literals.
    pub domain_size: RangeInclusive<usize>,
    /// `None` allows all rules.
    pub rules: Option<Vec<Rule>>,
    options: Options,
    premises: Vec<Source>,
    /// The position of the first question with the same premises under the same semantics.
    first_with_premise: usize,
    pub uses_submitted: bool,
    goal: Option<Source>,
}

impl Question {
    /// Whether the exercise limits the size of the domain.
    pub fn bounds_domain(&self) -> bool {
        self.domain_size != (0..=usize::MAX)
    }

    /// Whether a step may use the rule. Quoting the premise is always allowed.
    pub fn allows(&self, rule: Rule) -> bool {
        rule == Rule::Premise || self.rules.as_ref().is_none_or(|rules| rules.contains(&rule))
    }

    /// A problem with no triples, under the question's semantics.
    pub fn empty_problem(&self) -> Result<ProblemData, Diagnostic> {
        Problem::read([Source::inline("nothing", "")], None, &self.options).map(ProblemData::open)
    }
}

impl Exercise {
    /// An exercise of one question for one point: does the goal follow? The verdict alone earns nothing.
    pub fn single(premises: Vec<Source>, goal: Source, options: &Options) -> Result<Self, Diagnostic> {
        let name = goal.name().to_owned();
        let question = Question {
            label: "1".to_owned(),
            text: None,
            kind: QuestionKind::Decide,
            points: 1.0,
            accepts_underivable: false,
            no_needs: NoNeeds::default(),
            domain_size: 0..=usize::MAX,
            rules: None,
            options: options.clone(),
            premises: premises.into_iter().map(Source::buffered).collect::<Result<_, _>>()?,
            first_with_premise: 0,
            uses_submitted: false,
            goal: Some(goal.buffered()?),
        };
        let (title, rubric) = (format!("Does {name} follow?"), Rubric { verdict: 0.0, ..Rubric::default() });
        let (tasks, aliases, course_words, lexicon, warnings) = Default::default();
        Self {
            name,
            title,
            questions: vec![question],
            tasks,
            aliases,
            course_words,
            lexicon,
            submitted_premise: None,
            exam: false,
            rubric,
            warnings,
        }
        .prepared(None)
    }

    /// What the teacher should know: above all, questions that cannot be answered as set.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// Withholds, from now on, the feedback that would give an answer away.
    pub fn set_exam(&mut self) {
        self.exam = true;
    }

    /// The model answers, in a form that gets full marks.
    pub fn solutions(&self) -> String {
        let sections = self.model_answers().map(|(label, answer)| format!("## Question {label}\n{answer}"));
        sections.collect::<Vec<_>>().join("\n")
    }

    /// Each question's label with its model answer.
    pub(crate) fn model_answers(&self) -> impl Iterator<Item = (&str, String)> {
        self.questions.iter().zip(&self.tasks).map(|(question, task)| {
            let answer = match task {
                Some(task) => solutions::solution(question, task)
                    .unwrap_or_else(|why| format!("# There is no model answer: {why}.\n")),
                None => "# The answer depends on the student's own premise.\n".to_owned(),
            };
            (question.label.as_str(), answer)
        })
    }

    /// Whether the graph of this name is a premise, a goal, or the sample of a student's own premise.
    pub(crate) fn uses_graph(&self, name: &str) -> bool {
        let named = self.questions.iter().flat_map(|question| question.premises.iter().chain(&question.goal));
        let with_sample = self.tasks.iter().flatten().flat_map(|task| &task.premises);
        named.chain(with_sample).any(|graph| graph.name() == name)
    }

    /// The problem of a question, given the student's premise file if the exercise asks for one.
    pub(crate) fn task(
        &self,
        index: usize,
        submitted: Option<&Source>,
        loaded: &mut Loaded,
    ) -> Option<Result<Arc<Task>, Diagnostic>> {
        match &self.questions[index] {
            question if question.uses_submitted => {
                Some(Task::new(question, submitted?.clone().into(), loaded).map(Arc::new))
            }
            _ => self.tasks[index].clone().map(Ok),
        }
    }

    /// The words by which answers to the tasks are read.
    pub(crate) fn lexicon_of<'t>(&self, tasks: impl IntoIterator<Item = &'t Arc<Task>>) -> Lexicon {
        Lexicon::new(tasks.into_iter().map(|task| &**task), &self.aliases, &self.course_words)
    }

    /// The warning about a question that has no answer for full marks.
    pub(crate) fn unanswerable(&self, question: &Question, why: &str) -> Diagnostic {
        Diagnostic::new(&self.name, format!("question {} cannot be answered as set: {why}", question.label))
    }

    /// Reads each question's graphs, and tries its model answer.
    fn prepared(mut self, sample: Option<Source>) -> Result<Self, Diagnostic> {
        let mut loaded = Loaded::default();
        for question in &self.questions {
            let semantics = Semantics::new(question.options.regime, Spec::Rdf11, question.options.datatypes);
            if matches!(RegimeHandling::of(semantics).model_form, ModelForm::Unread) {
                let cause = format!("answers under the regime {} cannot be marked", semantics.regime());
                return Err(Diagnostic::new(&self.name, format!("question {}: {cause}", question.label)));
            }
            let submitted = sample.clone().filter(|_| question.uses_submitted);
            if question.uses_submitted && submitted.is_none() {
                self.tasks.push(None);
                continue;
            }
            let task = Task::new(question, submitted, &mut loaded)?;
            let news: Vec<Diagnostic> =
                task.problem.warnings().iter().filter(|warning| !self.warnings.contains(warning)).cloned().collect();
            self.warnings.extend(news);
            if let Some(why) = solutions::obstacle(question, &task) {
                self.warnings.push(self.unanswerable(question, &why.to_string()));
            }
            self.tasks.push(Some(Arc::new(task)));
        }
        self.lexicon = Arc::new(self.lexicon_of(self.tasks.iter().flatten()));
        Ok(self)
    }
}
