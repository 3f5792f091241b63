//! What the review page is told. `page/data.js` states the same shapes for the page's side.

use super::feedback::has_line_numbers;
use super::fingerprint::digest;
use super::json::verdict;
use super::marks::FORMAT;
use super::{Marks, Report, originals};
use crate::exercise::Exercise;
use crate::judge::{Cause, Fault, Mark};
use serde_json::{Value, json};
use warrant_documents::{Document, TextLine};
use warrant_format::internal::text::{printable, shortened};

/// The page says where a file is cut off, and the original has the rest.
const LINES_SHOWN: usize = 5000;
const CHARACTERS_SHOWN: usize = 4000;

pub(super) fn of_class(exercise: &Exercise, reports: &[Report], marks: &Marks) -> Value {
    let questions: Vec<Value> = (0..exercise.questions.len()).map(|index| question(exercise, index)).collect();
    // Browsers give all local files one store, so the key must tell exercises apart.
    let key = digest([exercise.title.clone()].into_iter().chain(questions.iter().map(Value::to_string)));
    let students: Vec<Value> =
        reports.iter().zip(originals::of_class(reports)).map(|(report, files)| student(report, files)).collect();
    json!({
        "title": exercise.title, "key": key, "marksFormat": FORMAT,
        "questions": questions, "students": students, "decisions": marks.decisions,
    })
}

fn question(exercise: &Exercise, index: usize) -> Value {
    let question = &exercise.questions[index];
    let goal = exercise.tasks.get(index).and_then(|task| task.as_ref()?.goal.clone()?.into_text().ok());
    let goal = goal.map(|(_, text)| shortened(&text.split_whitespace().collect::<Vec<_>>().join(" "), 400));
    json!({"label": question.label, "text": question.text, "goal": goal, "points": question.points})
}

fn student(report: &Report, files: Vec<Value>) -> Value {
    let student = &report.student;
    json!({
        "name": printable(&student.name), "shortName": student.short_name(), "id": student.id,
        "isLate": student.is_late, "files": files,
        "documents": report.documents.iter().map(document).collect::<Vec<_>>(),
        "answers": report.marks.iter().map(|mark| answer(report, mark)).collect::<Vec<_>>(),
    })
}

fn document(document: &Document) -> Value {
    let line = |line: &TextLine| {
        let text = shortened(&line.text.replace('\t', "    "), CHARACTERS_SHOWN);
        json!({"number": line.number, "page": line.page, "text": text, "doubt": line.doubt.as_deref().map(printable)})
    };
    json!({
        "lines": document.lines.iter().take(LINES_SHOWN).map(line).collect::<Vec<_>>(),
        "isCutOff": document.lines.len() > LINES_SHOWN, "hasLineNumbers": has_line_numbers(&document.name),
    })
}

fn answer(report: &Report, mark: &Mark) -> Value {
    let fault = |fault: &Fault| {
        let is_mistake = !fault.needs_review && fault.cause != Cause::NoAnswer;
        json!({
            "kind": if fault.needs_review { "review" } else { "faulty" }, "line": fault.line, "message": fault.message,
            "mistake": is_mistake.then(|| fault.cause.description()),
        })
    };
    let note = |(line, note): &(Option<usize>, String)| json!({"kind": "note", "line": line, "message": printable(note), "mistake": null});
    json!({
        "status": mark.judged_status(), "score": mark.judged_score(), "proposed": mark.proposed, "verdict": verdict(mark),
        "document": mark.document, "lines": mark.lines,
        "remarks": mark.faults.iter().map(fault).chain(mark.notes.iter().map(note)).collect::<Vec<_>>(),
        "fingerprint": report.fingerprint(mark), "likeness": report.likeness(mark),
        "needsWholeHandIn": report.rests_on_whole_hand_in(mark), "isOutdated": mark.is_outdated(),
        "reviewedWith": mark.reviewed_with,
    })
}
