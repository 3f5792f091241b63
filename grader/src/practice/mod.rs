//! Practice on an exercise: its questions, feedback beside each line of an answer, and hints.
//!
//! The marks are those of the hand-in that the answers make, by the same judge as for any other.

mod hand_in;
mod hints;
mod lines;
mod marking;
mod reading;
mod sheet;
mod transcript;

pub use lines::{LineStatus, MarkedLine};
pub use marking::{AnswerStatus, MarkedQuestion, Marking};
pub use sheet::{AllowedRule, QuestionSheet, SheetQuestion};
pub use transcript::transcript;

use crate::exercise::{Exercise, Graphs, file_name};
use crate::report::digest;
use serde::Serialize;
use warrant_format::{Diagnostic, Source};

/// An exercise that is held in memory with its graphs.
pub struct Practice {
    exercise: Exercise,
    used_graphs: Vec<String>,
    fingerprint: String,
}

/// What a student has written.
#[derive(Clone, Copy)]
pub struct Work<'a> {
    /// One for each question. Any that are lacking are empty.
    pub answers: &'a [String],
    /// The student's graph, where the exercise asks for one.
    pub own_premise: Option<&'a str>,
}

/// The model answer to a question.
#[derive(Serialize)]
pub struct Solution {
    label: String,
    text: String,
}

impl Practice {
    /// Reads an exercise file, and finds the graphs that it names by their file names.
    pub fn load(exercise_file: Source, graphs: &[Source]) -> Result<Self, Diagnostic> {
        let (name, text) = exercise_file.into_text()?;
        let exercise = Exercise::with_graphs(&name, &text, Graphs::Among(graphs))?;
        let used = graphs.iter().filter(|graph| exercise.uses_graph(graph.name()));
        let used_graphs = used.clone().map(|graph| graph.name().to_owned()).collect();
        let mut contents = used.map(|graph| graph.clone().into_text()).collect::<Result<Vec<_>, _>>()?;
        contents.sort_unstable();
        let parts = contents.iter().flat_map(|(name, text)| [name, text]);
        Ok(Self { exercise, used_graphs, fingerprint: digest(parts.chain([&text])) })
    }

    /// The names of those of the given graphs that the exercise uses.
    pub fn used_graphs(&self) -> &[String] {
        &self.used_graphs
    }

    /// What the teacher should know.
    pub fn warnings(&self) -> &[Diagnostic] {
        self.exercise.warnings()
    }

    /// The model answers, which are for the teacher.
    pub fn solutions(&self) -> Vec<Solution> {
        self.exercise.model_answers().map(|(label, text)| Solution { label: label.to_owned(), text }).collect()
    }

    /// The name under which a student's own premise is handed in.
    fn own_premise_name(&self) -> Option<&str> {
        self.exercise.submitted_premise.as_deref().map(file_name)
    }

    fn own_premise_source(&self, own_premise: Option<&str>) -> Option<Source> {
        Some(Source::text(self.own_premise_name()?, own_premise?))
    }
}
