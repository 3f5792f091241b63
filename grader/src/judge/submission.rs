//! Marks all of one student's files.

use super::answer::{Answer, Passage};
use super::trace::{Checked, Trace, Traced};
use super::{Cause, Fault, Findings, Mark, Status, certificate, decide};
use crate::assign::{self, Assignment, Block, Doubt, Target};
use crate::exercise::{Exercise, Lexicon, Loaded, Progress, Question, Task, prompt};
use crate::notation::{self, Item, Line, plain_words};
use crate::submission::Submission;
use hashbrown::HashMap;
use std::sync::Arc;
use warrant_documents::Document;

/// A question's problem, or the fault that keeps it from being marked.
type Prepared = Result<Arc<Task>, Fault>;

/// A document, read and divided among the questions.
struct Reading<'a> {
    document: &'a Document,
    lines: Vec<Line>,
    assignment: Assignment,
}

/// A mark for each question.
pub fn submission(exercise: &Exercise, submission: &Submission) -> Vec<Mark> {
    judge(exercise, submission, false).0
}

/// The same marks, with how each answer was read.
pub fn traced_submission(exercise: &Exercise, submission: &Submission) -> (Vec<Mark>, Traced) {
    judge(exercise, submission, true)
}

fn judge(exercise: &Exercise, submission: &Submission, is_traced: bool) -> (Vec<Mark>, Traced) {
    let tasks = tasks(exercise, submission);
    let lexicon = match exercise.submitted_premise {
        Some(_) => Arc::new(Lexicon::new(tasks.iter().flatten().map(|task| &**task), &exercise.aliases)),
        None => exercise.lexicon.clone(),
    };
    let marker = Marker { exercise, tasks, lexicon };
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
            let (mut mark, checked) = match &marker.tasks[block.question] {
                Ok(task) => {
                    let lexicon = &marker.lexicon;
                    marker.mark(&Answer { own, task, earlier: &earlier, prefixes: &prefixes, lexicon, is_traced })
                }
                Err(fault) => (Mark::new(question, 0.0, vec![fault.clone()]), Checked::default()),
            };
            if is_traced {
                traces.push(Trace { question: block.question, lines: lines.to_vec(), verdict: mark.verdict, checked });
            }
            place(&mut mark, index, reading, block);
            marks[block.question].push(mark);
            earlier.push(own);
        }
    }

    let unread = submission.documents.iter().filter_map(|document| document.doubt.as_ref()).chain(&submission.problems);
    let doubts: Vec<Fault> = unread.map(|why| Cause::Unreadable.fault(why)).collect();
    // An answer that can be read in two ways may be two answers.
    let is_ambiguous = |mark: &&Mark| mark.faults.iter().any(|fault| fault.cause == Cause::Ambiguous);
    let tangle =
        marks.iter().flatten().find(is_ambiguous).and_then(|mark| Some((mark.document?, *mark.lines.first()?)));
    let tangle = tangle.map(|(document, position)| (document, readings[document].document.lines[position].number));
    let combine = |(index, marks): (usize, Vec<Mark>)| {
        let question = &exercise.questions[index];
        let mut mark = best_mark(marks).unwrap_or_else(|| unanswered(question, lead(index, &readings).or(tangle)));
        // What is missing may be in the part that could not be read.
        if !mark.faults.is_empty() && !doubts.is_empty() {
            mark.faults.retain(|fault| fault.cause != Cause::NoAnswer);
            mark.faults.extend(doubts.iter().cloned());
        }
        mark.faults.iter_mut().for_each(|fault| fault.question = question.label.clone());
        mark
    };
    let marks = marks.into_iter().enumerate().map(combine).collect();
    (marks, Traced { tasks: marker.tasks.into_iter().map(Result::ok).collect(), traces })
}

/// Whether the text, as the only answer to the question, has no fault.
pub fn earns_full_marks(question: &Question, task: &Task, text: &str) -> bool {
    let lexicon = Lexicon::new([task].into_iter(), &Vec::new());
    let lines = notation::read(&Document::of_text("answer.txt", text), &lexicon);
    let own = Passage { question, lines: &lines, own_path: &[], has_title: false };
    let answer = Answer { own, task, earlier: &[], prefixes: &HashMap::new(), lexicon: &lexicon, is_traced: false };
    let mut findings = Findings::default();
    decide::judge(&answer, &mut findings).progress == Progress::Complete && findings.faults.is_empty()
}

fn tasks(exercise: &Exercise, submission: &Submission) -> Vec<Prepared> {
    let name = exercise.submitted_premise.as_deref();
    let submitted = name.and_then(|name| submission.graph(name));
    let mut loaded = Loaded::default();
    let mut prepare = |index: usize| match exercise.task(index, submitted.as_ref(), &mut loaded) {
        Some(Ok(task)) => Ok(task),
        Some(Err(error)) => {
            Err(format!("the premise cannot be read: {}", error.to_string().lines().next().unwrap_or_default()))
        }
        None => Err(format!("the premise file {} is missing", name.unwrap_or_default())),
    };
    (0..exercise.questions.len()).map(|index| prepare(index).map_err(|why| Cause::Unreadable.fault(why))).collect()
}

fn prefixes(lines: &[Line]) -> HashMap<String, String> {
    let declared = |line: &Line| match &line.item {
        Item::Prefix(prefix, iri) => Some((prefix.clone(), iri.clone())),
        _ => None,
    };
    lines.iter().filter_map(declared).collect()
}

/// Records where the answer is, and hands it over if that is in doubt.
fn place(mark: &mut Mark, index: usize, reading: &Reading<'_>, block: &Block) {
    let (document, lines) = (reading.document, &reading.lines);
    let own = &lines[block.lines.clone()];
    let start = own.iter().map(|line| line.positions.start).min().unwrap_or(0);
    let own_end = own.iter().map(|line| line.positions.end).max().unwrap_or(0);
    // A picture after the last line of text is part of the answer too.
    let next = lines.get(block.lines.end).map_or(document.lines.len(), |next| next.positions.start);
    let picture = (own_end..next).rfind(|&position| document.lines[position].doubt.is_some());
    (mark.document, mark.lines) = (Some(index), (start..picture.map_or(own_end, |last| last + 1)).collect());

    let has_model = own.iter().flat_map(Line::equations).any(notation::defines_domain);
    let is_shown_by_content =
        !has_model && own.iter().any(|line| line.step().is_some() || matches!(line.item, Item::Certificate));
    let lacks_something = mark.faults.iter().any(|fault| fault.line.is_none());
    let doubt = match block.doubt {
        Some(Doubt::Placement) if !mark.faults.is_empty() || !is_shown_by_content => {
            "this may be the answer to another question"
        }
        Some(Doubt::Extent) if lacks_something => "the answer may go on in the work that follows it",
        Some(Doubt::Mixture) if !mark.faults.is_empty() => {
            "there are two pieces of work here, and one may be a draft or another answer"
        }
        _ => "",
    };
    if !doubt.is_empty() {
        mark.score = if mark.faults.is_empty() { 0.0 } else { mark.score };
        mark.faults.push(Cause::Ambiguous.fault(doubt));
    }
    if let Some(line) = mark.lines.iter().map(|&position| &document.lines[position]).find(|line| line.doubt.is_some())
        && !mark.faults.is_empty()
    {
        mark.faults.retain(|fault| fault.cause != Cause::NoAnswer);
        mark.faults.push(Cause::Unreadable.fault(line.doubt.clone().unwrap_or_default()).at(Some(line.number)));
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

fn unanswered(question: &Question, lead: Option<(usize, usize)>) -> Mark {
    match lead {
        Some((document, line)) => {
            let fault =
                Cause::Ambiguous.fault("no answer to this question was found, but it may be here").at(Some(line));
            Mark { document: Some(document), ..Mark::new(question, 0.0, vec![fault]) }
        }
        None => Mark::new(question, 0.0, vec![Cause::NoAnswer.fault("there is no answer")]),
    }
}

struct Marker<'a> {
    exercise: &'a Exercise,
    tasks: Vec<Prepared>,
    lexicon: Arc<Lexicon>,
}

impl Marker<'_> {
    fn read<'d>(&self, documents: &'d [Document]) -> Vec<Reading<'d>> {
        let questions = &self.exercise.questions;
        let target = |(index, question): (usize, _)| Target::new(question, index, self.tasks[index].as_deref().ok());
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
            let fits = |(question, task): (&Question, &Prepared)| {
                task.as_ref().is_ok_and(|task| certificate::is_about(question, task, &line.text))
            };
            let is_stray = !is_placed && matches!(line.item, Item::Certificate);
            match is_stray.then(|| self.exercise.questions.iter().zip(&self.tasks).position(fits)).flatten() {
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

    fn mark(&self, answer: &Answer<'_>) -> (Mark, Checked) {
        let (mut findings, exam, question) = (Findings::default(), self.exercise.exam, answer.own.question);
        let outcome = decide::judge(answer, &mut findings);
        if !findings.faults.is_empty() && has_work_inside_question(answer) {
            findings.review(None, Cause::Ambiguous, "part of the answer may be inside the copy of the question");
        }
        let is_right = findings.faults.is_empty() && outcome.progress == Progress::Complete;
        // Rounding down keeps a faulty answer short of full marks however few the points.
        let share = self.exercise.rubric.share(outcome.progress, outcome.stated);
        let score = if is_right { question.points } else { (question.points * share * 100.0 + 1e-6).floor() / 100.0 };
        let proposed = if findings.is_likely_right && findings.needs_review() { question.points } else { score };

        let revelations = findings.revelations.into_iter().filter(|_| !exam);
        let mut faults: Vec<Fault> =
            findings.faults.into_iter().chain(revelations).map(|f| f.disclosed(!exam)).collect();
        faults.sort_by_key(|fault| fault.line.unwrap_or(usize::MAX));
        let refers = answer.own.speech().any(|line| !notation::references(&line.text).is_empty());
        let leans_on_others = refers && !answer.own.equations().any(|(_, equation)| notation::defines_domain(equation))
            || answer.own.steps().any(|step| step.refers_back);
        let mark = Mark {
            leans_on_others,
            notes: findings.notes,
            verdict: outcome.stance,
            proposed,
            ..Mark::new(question, score, faults)
        };
        (mark, findings.checked)
    }
}

/// Whether the copy of the question has words that the question, as the answer sheet prints it, lacks.
fn has_work_inside_question(answer: &Answer<'_>) -> bool {
    let mut copied = answer.own.lines.iter().filter(|line| matches!(line.item, Item::Restated)).peekable();
    if copied.peek().is_none() {
        return false;
    }
    let printed = prompt(answer.own.question, Some(answer.task)).join(" ");
    let is_new = |word: &&str| !printed.contains(word) && !word.eq_ignore_ascii_case("task");
    let new_words: Vec<&str> = copied.flat_map(|line| plain_words(&line.text)).filter(is_new).collect();
    let has_answer = answer.own.lines.iter().any(|line| line.item.is_work()) || answer.own.prose_words() > 1;
    let is_work = |word: &&str| word.starts_with(['Δ']) || word.starts_with("rdfs") && word.len() > 4;
    !new_words.is_empty() && !has_answer || new_words.iter().any(is_work)
}

/// The question that a file such as `q3.txt` or `question_3.pdf` is named after. A file that is only numbered may as
/// well be a student's whole work.
fn question_in_file_name(name: &str, questions: &[Question]) -> Option<usize> {
    let stem = std::path::Path::new(name).file_stem()?.to_string_lossy().to_lowercase();
    let label = ["question", "answer", "task", "q", ""].iter().find_map(|word| stem.strip_prefix(word))?;
    questions.iter().position(|question| question.label.eq_ignore_ascii_case(label.trim_start_matches(['_', '-', ' '])))
}
