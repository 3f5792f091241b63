//! How each line of a whole hand-in was read, and what came of it. The tests keep this as snapshots.

use super::reading;
use crate::exercise::Exercise;
use crate::judge::{self, Trace};
use crate::notation::{Item, Line, WordKind};
use crate::report::Report;
use crate::submission::Submission;

/// The marks for the file, and the transcript.
pub fn transcript(exercise: &Exercise, name: &str, bytes: Vec<u8>) -> (Report, String) {
    let submission = Submission::of_file(name, bytes);
    let (marks, traced) = judge::traced_submission(exercise, &submission);
    let mut lines = Vec::new();
    for trace in &traced.traces {
        lines.push(format!("question {}", exercise.questions[trace.question].label));
        lines.extend(
            trace.lines.iter().map(|line| format!("{:>4}  {}{}", line.number, read_as(line, trace), left_out(line))),
        );
    }
    let report = Report::new(&submission, marks);
    lines.push(String::new());
    lines.extend(report.feedback());
    (report, lines.join("\n"))
}

fn read_as(line: &Line, trace: &Trace) -> String {
    let judged = trace.checked.derivation.iter().flat_map(|derivation| {
        let steps = derivation.steps.iter().filter(|step| step.line == line.number);
        steps.map(|step| reading::of_step(step, &derivation.problem))
    });
    // The cells of a row share its number, and its steps are told once.
    let is_last =
        trace.lines.iter().rfind(|other| other.number == line.number).is_some_and(|last| std::ptr::eq(last, line));
    let steps = judged.filter(|_| is_last).collect::<Vec<_>>().join("; ");
    match steps.is_empty() {
        true if line.text.is_empty() => "a label".to_owned(),
        true => reading::of_line(line, trace),
        false => steps,
    }
}

/// What the reading does not account for. In prose, that is the words which are not understood.
fn left_out(line: &Line) -> String {
    let unknown = line.clauses.iter().flat_map(|clause| &clause.words).filter(|word| word.kind == WordKind::Unknown);
    let rest = match line.item {
        Item::Step(_) | Item::Equations(_) | Item::PartOfStep => line.unexplained.clone(),
        _ => unknown.map(|word| word.written.as_str()).collect::<Vec<_>>().join(" "),
    };
    if rest.is_empty() { rest } else { format!(" [not: {rest}]") }
}
