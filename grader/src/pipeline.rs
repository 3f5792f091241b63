//! Runs the stages in order, which is the only place where an exercise and a report meet the judge.

use crate::exercise::{self, Exercise, Graphs, QuestionKind};
use crate::judge;
use crate::report::Report;
use crate::submission::Submission;
use std::path::Path;
use warrant_format::{Diagnostic, Source};

impl Exercise {
    /// Reads an exercise file.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Diagnostic> {
        let (name, text) = Source::file(path).into_text()?;
        Self::from_toml(&name, &text)
    }

    /// Reads the text of an exercise file. Paths in it are relative to the folder in `name`.
    pub fn from_toml(name: &str, text: &str) -> Result<Self, Diagnostic> {
        Self::with_graphs(name, text, Graphs::In(Path::new(name).parent().unwrap_or(Path::new(""))))
    }

    pub(crate) fn with_graphs(name: &str, text: &str, graphs: Graphs<'_>) -> Result<Self, Diagnostic> {
        exercise::load(name, text, graphs).map(Self::with_interpretations_tried)
    }

    /// Marks an answer given as plain text, Markdown, LaTeX or a JSON certificate.
    pub fn grade_text(&self, name: &str, text: &str) -> Report {
        self.grade(&Submission::of_text(name, text))
    }

    pub(crate) fn grade(&self, submission: &Submission) -> Report {
        Report::new(submission, judge::submission(self, submission))
    }

    /// The prover's interpretation may be larger than the question allows, or fail to be a model only in built-in
    /// names, which a student's sets do not reach.
    fn with_interpretations_tried(mut self) -> Self {
        for (question, task) in self.questions.iter().zip(&self.tasks) {
            let why = match question.kind {
                QuestionKind::Model | QuestionKind::Decide | QuestionKind::NonModel if question.bounds_domain() => {
                    "no interpretation with a domain of that size was found, though there may be one"
                }
                QuestionKind::NonModel => "no set that a student writes can make the premise false",
                _ => continue,
            };
            if let Some(task) = task
                && let Ok(text) = exercise::solution(question, task)
                && !judge::earns_full_marks(question, task, &text)
            {
                self.warnings.push(self.unanswerable(question, why));
            }
        }
        self
    }
}
