//! The answer sheet with a student's answers in it, and where each of their lines went.

use crate::exercise::{Exercise, Lexicon};
use crate::notation::{self, Line};
use crate::submission::Submission;
use std::ops::Range;
use warrant_documents::{Document, is_fence};

/// The extension settles that the text is read as Markdown, whatever is in it.
const FILE_NAME: &str = "answers.md";

/// Inside a fence, a mark such as `<!--` cannot hide the answers after it.
const FENCE: &str = "```";

pub struct HandIn {
    pub text: String,
    /// For each question, the numbers in the text of its answer's lines.
    spans: Vec<Range<usize>>,
}

impl HandIn {
    pub fn new(exercise: &Exercise, answers: &[String]) -> Self {
        let (mut text, sections) = exercise.markdown_sections();
        let mut spans = Vec::new();
        for (index, section) in sections.iter().enumerate() {
            text += section;
            let answer = answers.get(index).map_or("", |answer| answer.trim_end());
            let lines = contained(answer, &exercise.lexicon);
            let fence_number = text.lines().count() + 1;
            spans.push(fence_number + 1..fence_number + 1 + lines.len());
            if !lines.is_empty() {
                text += &fenced(&lines);
            }
        }
        Self { text, spans }
    }

    /// The files as `grade` reads them.
    pub fn submission(&self, own_premise: Option<(&str, &str)>) -> Submission {
        let mut submission = Submission::of_file(FILE_NAME, self.text.clone().into_bytes());
        submission.graphs.extend(own_premise.map(|(name, text)| (name.to_owned(), text.into())));
        submission
    }

    /// The numbers in the text of the lines of one answer.
    pub fn span(&self, question: usize) -> Range<usize> {
        self.spans[question].clone()
    }

    /// The question whose answer has this line of the text, and the line's number in that answer.
    pub fn origin(&self, number: usize) -> Option<(usize, usize)> {
        let question = self.spans.iter().position(|span| span.contains(&number))?;
        Some((question, number - self.spans[question].start + 1))
    }
}

fn fenced(lines: &[String]) -> String {
    format!("{FENCE}\n{}\n{FENCE}\n", lines.join("\n"))
}

/// The lines of an answer, with any that would end it or start another turned into a comment.
fn contained(answer: &str, lexicon: &Lexicon) -> Vec<String> {
    let commented = |line: &str| format!("// {}", line.trim_start());
    // The reader would break a line at these, where an editor does not.
    let is_break = |c: char| c.is_control() && c != '\t' || matches!(c, '\u{2028}' | '\u{2029}');
    let mut lines: Vec<String> = answer.lines().map(|line| line.replace(is_break, " ")).collect();
    for line in lines.iter_mut().filter(|line| is_fence(line)) {
        *line = commented(line);
    }
    let read = notation::read(&Document::of_text(FILE_NAME, &fenced(&lines)), lexicon);
    for heading in read.iter().filter(|line| is_heading(line)) {
        // Numbers start at 1, with the fence.
        if let Some(line) = heading.number.checked_sub(2).and_then(|index| lines.get_mut(index)) {
            *line = commented(line);
        }
    }
    lines
}

fn is_heading(line: &Line) -> bool {
    let is_labelled = line.marker.as_ref().is_some_and(|marker| marker.style.has_word && !marker.is_simple());
    let has_work = line.step().is_some_and(|step| step.has_reason()) || !line.equations().is_empty();
    (line.heading.is_some() || is_labelled) && !has_work
}
