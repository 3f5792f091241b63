//! Marks all of one student's files.

use super::answer::{Answer, Passage};
use super::certainty::{self, Surroundings};
use super::trace::{Checked, Trace, Traced};
use super::{Cause, Fault, Findings, Mark, Status, certificate, decide, sharing};
use crate::assign::{self, Assignment, Block, Target};
use crate::exercise::{Exercise, Lexicon, Loaded, Progress, Question, Task};
use crate::language::{self, CourseWords, Role};
use crate::notation::{self, Item, Line};
use crate::submission::Submission;
use hashbrown::HashMap;
use std::ops::Range;
use std::sync::Arc;
use warrant_documents::Document;
use warrant_format::Diagnostic;

/// What one student's answer to a question is marked against.
struct Prepared {
    task: Option<Arc<Task>>,
    /// Why the student's own premise could not be read. Any task then has only a part of it.
    premise_fault: Option<Fault>,
}

/// A document, read and divided among the questions.
struct Reading<'a> {
    document: &'a Document,
    lines: Vec<Line>,
    assignment: Assignment,
}

/// A mark for each question.
pub fn submission(exercise: &Exercise, submission: &Submission) -> Vec<Mark> {
    let mut marks = judge(exercise, submission, false).0;
    sharing::join_reviews(&mut marks);
    marks
}

/// The same marks, with how each answer was read.
pub fn traced_submission(exercise: &Exercise, submission: &Submission) -> (Vec<Mark>, Traced) {
    judge(exercise, submission, true)
}

fn judge(exercise: &Exercise, submission: &Submission, is_traced: bool) -> (Vec<Mark>, Traced) {
    let prepared = prepare(exercise, submission);
    let lexicon = match exercise.submitted_premise {
        Some(_) => Arc::new(exercise.lexicon_of(prepared.iter().flat_map(|own| &own.task))),
        None => exercise.lexicon.clone(),
    };
    let doubts = submission.documents.iter().filter_map(|document| document.doubt.as_ref());
    let marker = Marker { exercise, prepared, lexicon, unread: doubts.chain(&submission.problems).cloned().collect() };
    let readings = marker.read(&submission.documents);
    let mut marks: Vec<Vec<Mark>> = vec![Vec::new(); exercise.questions.len()];
    let mut earlier: Vec<Passage<'_>> = Vec::new();
    let mut traces = Vec::new();
    for (index, reading) in readings.iter().enumerate() {
        let prefixes = prefixes(&reading.lines);
        // An interpretation may be defined before the first answer, for all of them to use.
        let preamble = &reading.lines[..reading.assignment.blocks.first().map_or(0, |block| block.lines.start)];
        earlier.push(Passage { question: &exercise.questions[0], lines: preamble, own_path: &[], has_title: false });
        for block in &reading.assignment.blocks {
            let (question, lines) = (&exercise.questions[block.question], &reading.lines[block.lines.clone()]);
            let own = Passage { question, lines, own_path: &block.path, has_title: block.has_title };
            let positions = reading.positions(block);
            let doubtful = reading.document.lines[positions.clone()].iter().filter(|line| line.doubt.is_some());
            let doubtful_line = doubtful.min_by_key(|line| !line.is_undrawn);
            let around = Surroundings { placement: block.doubt, doubtful_line, ..marker.surroundings(block.question) };
            let (mark, checked) = match &marker.prepared[block.question].task {
                Some(task) => {
                    let lexicon = &marker.lexicon;
                    marker
                        .mark(&Answer { own, task, earlier: &earlier, prefixes: &prefixes, lexicon, is_traced }, around)
                }
                None => (certainty::unanswered(question, None, around), Checked::default()),
            };
            if is_traced {
                traces.push(Trace { question: block.question, lines: lines.to_vec(), verdict: mark.verdict, checked });
            }
            marks[block.question].push(Mark { document: Some(index), lines: positions.collect(), ..mark });
            earlier.push(own);
        }
    }

    // An answer that can be read in two ways may be two answers.
    let is_ambiguous = |mark: &&Mark| mark.faults.iter().any(|fault| fault.cause == Cause::Ambiguous);
    let tangle =
        marks.iter().flatten().find(is_ambiguous).and_then(|mark| Some((mark.document?, *mark.lines.first()?)));
    let tangle = tangle.map(|(document, position)| (document, readings[document].document.lines[position].number));
    let combine = |(index, marks): (usize, Vec<Mark>)| {
        let question = &exercise.questions[index];
        let has_lead = readings.iter().any(|reading| reading.assignment.leads[index].is_some());
        let is_found = |mark: &Mark| !has_lead || mark.faults.iter().all(|fault| fault.cause != Cause::NoAnswer);
        let mut mark = best_mark(marks).filter(is_found).unwrap_or_else(|| {
            let (document, line) = lead(index, &readings).or(tangle).unzip();
            Mark { document, ..certainty::unanswered(question, line, marker.surroundings(index)) }
        });
        mark.faults.iter_mut().for_each(|fault| fault.question = question.label.clone());
        mark
    };
    let marks = marks.into_iter().enumerate().map(combine).collect();
    let tasks = marker.prepared.into_iter().map(|own| own.task.filter(|_| own.premise_fault.is_none())).collect();
    (marks, Traced { tasks, traces })
}

/// Whether the text, as the only answer to the question, has no fault.
pub fn earns_full_marks(question: &Question, task: &Task, text: &str) -> bool {
    let lexicon = Lexicon::new([task].into_iter(), &Vec::new(), &CourseWords::default());
    let lines = notation::read(&Document::of_text("answer.txt", text), &lexicon);
    let own = Passage { question, lines: &lines, own_path: &[], has_title: false };
    let answer = Answer { own, task, earlier: &[], prefixes: &HashMap::new(), lexicon: &lexicon, is_traced: false };
    let mut findings = Findings::default();
    let outcome = decide::judge(&answer, &mut findings);
    certainty::settle(&answer, &outcome, &mut findings, Surroundings::default()) == Progress::Complete
        && findings.faults.is_empty()
}

fn prepare(exercise: &Exercise, submission: &Submission) -> Vec<Prepared> {
    let name = exercise.submitted_premise.as_deref();
    let submitted = name.and_then(|name| submission.graph(name));
    let (mut loaded, mut mended) = (Loaded::default(), Loaded::default());
    let prepare = |(index, question): (usize, &Question)| {
        let why = match exercise.task(index, submitted.as_ref(), &mut loaded) {
            Some(Ok(task)) => return Prepared { task: Some(task), premise_fault: None },
            Some(Err(error)) => format!("the premise cannot be read: {}", with_place(&error)),
            None => format!("the premise file {} is missing", name.unwrap_or_default()),
        };
        let task = Task::mended(question, submitted.as_ref(), &mut mended).map(Arc::new);
        Prepared { task, premise_fault: Some(Cause::Unreadable.fault(why)) }
    };
    exercise.questions.iter().enumerate().map(prepare).collect()
}

fn with_place(error: &Diagnostic) -> String {
    let place = error.position().map(|(line, column)| format!(", line {line}, column {column}")).unwrap_or_default();
    format!("{}{place}: {}", error.file(), error.message())
}

fn prefixes(lines: &[Line]) -> HashMap<String, String> {
    let declared = |line: &Line| match &line.item {
        Item::Prefix(prefix, iri) => Some((prefix.clone(), iri.clone())),
        _ => None,
    };
    lines.iter().filter_map(declared).collect()
}

impl Reading<'_> {
    /// Where the lines of the block are in the document. A picture after the last line of text belongs to it too.
    fn positions(&self, block: &Block) -> Range<usize> {
        let own = &self.lines[block.lines.clone()];
        let start = own.iter().map(|line| line.positions.start).min().unwrap_or(0);
        let end = own.iter().map(|line| line.positions.end).max().unwrap_or(0);
        let next = self.lines.get(block.lines.end).map_or(self.document.lines.len(), |next| next.positions.start);
        let picture = (end..next).rfind(|&position| self.document.lines[position].doubt.is_some());
        start..picture.map_or(end, |last| last + 1)
    }
}

/// The mark for a question that is answered in several places, in one, or in none.
fn best_mark(mut marks: Vec<Mark>) -> Option<Mark> {
    let is_answer = |mark: &Mark| {
        mark.verdict.is_some()
            || mark.faults.iter().all(|fault| ![Cause::NoAnswer, Cause::NoEvidence].contains(&fault.cause))
    };
    let has_open_text = marks.iter().any(|mark| !is_answer(mark) && mark.status() == Status::NeedsReview);
    let count = marks.len();
    if marks.iter().any(is_answer) {
        marks.retain(is_answer);
    }
    marks.sort_by(|a, b| a.score.total_cmp(&b.score).then(a.status().cmp(&b.status())));
    let mut best = marks.pop()?;
    let is_lesser = |other: &Mark| {
        other.score != best.score
            && !(other.verdict == best.verdict && other.faults.iter().all(|fault| fault.cause == Cause::NoEvidence))
    };
    if marks.iter().any(is_lesser) || count > 1 && best.status() == Status::Faulty && has_open_text {
        best.faults.push(
            Cause::Ambiguous.fault("this question is answered more than once, and not equally well; this is the best"),
        );
    }
    Some(best)
}

/// The document and the line where the answer to a question may stand, although none was found.
fn lead(index: usize, readings: &[Reading<'_>]) -> Option<(usize, usize)> {
    let line = |reading: &Reading<'_>| {
        let is_in_block = |position: usize| {
            let span = |block: &Block| {
                reading.lines[block.lines.start].positions.start..reading.lines[block.lines.end - 1].positions.end
            };
            reading.assignment.blocks.iter().any(|block| span(block).contains(&position))
        };
        let mut lines = reading.document.lines.iter().enumerate();
        let picture =
            lines.find(|&(position, line)| line.doubt.is_some() && (line.text.is_empty() || !is_in_block(position)));
        reading.assignment.leads[index].or(picture.map(|(_, line)| line.number))
    };
    readings.iter().enumerate().find_map(|(document, reading)| Some((document, line(reading)?)))
}

struct Marker<'a> {
    exercise: &'a Exercise,
    prepared: Vec<Prepared>,
    lexicon: Arc<Lexicon>,
    /// Why parts of the submission could not be read.
    unread: Vec<String>,
}

impl Marker<'_> {
    fn surroundings(&self, question: usize) -> Surroundings<'_> {
        let premise_fault = self.prepared[question].premise_fault.as_ref();
        Surroundings { unread: &self.unread, premise_fault, ..Surroundings::default() }
    }

    fn read<'d>(&self, documents: &'d [Document]) -> Vec<Reading<'d>> {
        let questions = &self.exercise.questions;
        let target = |(index, question): (usize, _)| Target::new(question, index, self.prepared[index].task.as_deref());
        let targets: Vec<Target<'_>> = questions.iter().enumerate().map(target).collect();
        let read = |document: &'d Document| {
            let mut lines = notation::read(document, &self.lexicon);
            let first = if questions.len() == 1 { Some(0) } else { question_in_file_name(&document.name, questions) };
            let mut assignment = assign::assign(&mut lines, &targets, first, &self.lexicon);
            self.place_certificates(&lines, &mut assignment);
            Reading { document, lines, assignment }
        };
        documents.iter().map(read).collect()
    }

    /// A certificate says what it is about, so it needs no label.
    fn place_certificates(&self, lines: &[Line], assignment: &mut Assignment) {
        let mut is_all_placed = !lines.is_empty();
        for (position, line) in lines.iter().enumerate() {
            let is_placed = assignment.blocks.iter().any(|block| block.lines.contains(&position));
            let fits = |(question, prepared): (&Question, &Prepared)| {
                prepared.task.as_ref().is_some_and(|task| certificate::is_about(question, task, &line.text))
            };
            let is_stray = !is_placed && matches!(line.item, Item::Certificate);
            match is_stray.then(|| self.exercise.questions.iter().zip(&self.prepared).position(fits)).flatten() {
                Some(question) => {
                    let lines = position..position + 1;
                    assignment.blocks.push(Block { question, lines, path: Vec::new(), has_title: false, doubt: None });
                }
                None => is_all_placed = false,
            }
        }
        assignment.blocks.sort_by_key(|block| block.lines.start);
        if is_all_placed {
            assignment.leads.fill(None);
        }
    }

    fn mark(&self, answer: &Answer<'_>, around: Surroundings<'_>) -> (Mark, Checked) {
        let mut findings = Findings::default();
        let outcome = decide::judge(answer, &mut findings);
        let mark = certainty::mark(self.exercise, answer, &outcome, &mut findings, around);
        let refers = answer.own.speech().any(|line| !notation::references(&line.clauses).is_empty());
        let leans_on_others = refers && !answer.own.equations().any(|(_, equation)| notation::defines_domain(equation))
            || answer.own.steps().any(|step| step.refers_back);
        (Mark { leans_on_others, ..mark }, findings.checked)
    }
}

/// The question that a file such as `q3.txt` or `question_3.pdf` is named after. A file that is only numbered may as
/// well be a student's whole work.
fn question_in_file_name(name: &str, questions: &[Question]) -> Option<usize> {
    let stem = std::path::Path::new(name).file_stem()?.to_string_lossy().to_lowercase();
    let word_ends =
        stem.char_indices().map(|(end, _)| end).take_while(|&end| stem[..end].chars().all(char::is_alphabetic));
    let end = word_ends.filter(|&end| language::is(&stem[..end], [Role::Question, Role::Answer])).last();
    let label = &stem[end.unwrap_or(0)..];
    questions.iter().position(|question| question.label.eq_ignore_ascii_case(label.trim_start_matches(['_', '-', ' '])))
}
