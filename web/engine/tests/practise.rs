//! The Practise half, through the requests that the page makes.

#![allow(clippy::unwrap_used)]

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde_json::{Value, json};
use warrant_grader::Exercise;

const COURSE: &str = include_str!("../../../examples/course/exercise.toml");
const PORT: &str = include_str!("../../../examples/course/port.ttl");

const DERIVATION: &str = "1. :ingrid :commands :aurora - premise
2. :commands rdfs:subPropertyOf :worksOn - premise
3. :ingrid :worksOn :aurora - rdfs7, 2, 1

4. :worksOn rdfs:domain :Sailor - premise
5. :ingrid a :Sailor - rdfs2, 4, 3";

const OWN_EXERCISE: &str = r#"submitted_premise = "mine.ttl"
[[question]]
kind = "derive"
goal = ":tom a :Animal"
"#;
const OWN_PREMISE: &str = "@prefix : <http://example.org/ns#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
:tom a :Cat . :Cat rdfs:subClassOf :Animal .";
const OWN_ANSWER: &str =
    "1. :tom a :Cat - premise\n2. :Cat rdfs:subClassOf :Animal - premise\n3. :tom a :Animal - rdfs9, 2, 1";

fn outcome(kind: &str, argument: Value) -> Value {
    serde_json::from_str(&warrant_web::call(&json!({ "kind": kind, "argument": argument }).to_string())).unwrap()
}

fn reply(kind: &str, argument: Value) -> Value {
    let mut outcome = outcome(kind, argument);
    assert_eq!(outcome["error"], Value::Null);
    outcome["reply"].take()
}

fn bundle(exercise: &str, graphs: &[(&str, &str)]) -> Value {
    let file = |&(name, text): &(&str, &str)| json!({ "name": name, "base64": STANDARD.encode(text) });
    json!({ "exercise": file(&("exercise.toml", exercise)), "graphs": graphs.iter().map(file).collect::<Vec<_>>() })
}

fn course() -> Value {
    bundle(COURSE, &[("port.ttl", PORT)])
}

fn work(bundle: Value, answers: &[&str]) -> Value {
    json!({ "bundle": bundle, "answers": answers, "own_premise": null })
}

fn items(list: &Value) -> &[Value] {
    list.as_array().unwrap()
}

fn texts<'v>(list: &'v Value, key: &str) -> Vec<&'v str> {
    items(list).iter().map(|item| item[key].as_str().unwrap()).collect()
}

fn model_answers() -> Vec<String> {
    texts(&reply("preview", course())["solutions"], "text").into_iter().map(str::to_owned).collect()
}

/// Marks answers to the course, and holds the marks to those of its hand-in, with the exercise read from disk.
fn mark(answers: &[&str]) -> Value {
    let marking = reply("mark", work(course(), answers));
    let exercise = Exercise::load(concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples/course/exercise.toml")).unwrap();
    let report = exercise.grade_text("ingrid.md", marking["hand_in"].as_str().unwrap());
    assert_eq!(marking["score"], report.score());
    for (question, label) in items(&marking["questions"]).iter().zip(1..) {
        let has_fault = report.faults().any(|fault| fault.question() == label.to_string());
        assert_eq!(question["status"] != "correct", has_fault, "{question}");
    }
    marking
}

fn hints(bundle: Value, answers: &[&str], question: usize) -> Vec<String> {
    serde_json::from_value(reply("hints", json!({ "work": work(bundle, answers), "question": question }))).unwrap()
}

#[test]
fn the_sheet_has_each_question_with_its_names_and_rules() {
    let sheet = reply("sheet", json!({ "bundle": course(), "own_premise": null }));
    assert_eq!(texts(&sheet["questions"], "kind"), ["derive", "decide", "decide", "model", "non-model", "decide"]);
    let first = &sheet["questions"][0];
    assert_eq!(first["goal"], json!([":ingrid rdf:type :Sailor"]));
    assert_eq!(items(&first["premise"]).len(), 7);
    assert!(items(&first["names"]).contains(&json!(":aurora")));
    let rules = texts(&first["rules"], "name");
    assert!(rules.contains(&"rdfs7") && !rules.contains(&"rdfs6"), "{rules:?}");
}

#[test]
fn model_answers_get_full_marks_and_their_lines_hold() {
    let answers = model_answers();
    let answers: Vec<&str> = answers.iter().map(String::as_str).collect();
    let marking = mark(&answers);
    assert_eq!(marking["score"], marking["max_score"]);
    for (index, (question, answer)) in items(&marking["questions"]).iter().zip(&answers).enumerate() {
        assert_eq!(items(&question["lines"]).len(), answer.lines().filter(|line| !line.trim().is_empty()).count());
        for line in items(&question["lines"]) {
            let text = answer.lines().nth(line["line"].as_u64().unwrap() as usize - 1).unwrap().trim();
            let is_work = text.starts_with(|c: char| c.is_ascii_digit()) || text.contains(" = ");
            assert_eq!(line["status"], if is_work && !text.starts_with('#') { "holds" } else { "read" }, "{text}");
        }
        assert!(hints(course(), &answers, index).is_empty());
    }
}

#[test]
fn nothing_written_is_empty_and_has_no_remarks() {
    for question in items(&mark(&[])["questions"]) {
        assert_eq!(*question, json!({ "status": "empty", "score": 0.0, "remarks": [], "lines": [], "drawing": null }));
    }
}

#[test]
fn a_wrong_step_fails_on_its_own_line_and_nothing_that_rests_on_it_holds() {
    for (right, wrong) in [("rdfs7, 2, 1", "rdfs9, 2, 1"), ("rdfs7, 2, 1", "premise"), ("rdfs7, 2, 1", "rdfs7, 2")] {
        let marking = mark(&[&DERIVATION.replace(right, wrong)]);
        let lines = &marking["questions"][0]["lines"];
        assert_eq!(texts(lines, "status"), ["holds", "holds", "fails", "holds", "doubtful"], "{wrong}");
        assert_eq!((&lines[2]["line"], &lines[4]["line"]), (&json!(3), &json!(6)));
        assert_eq!(items(&lines[2]["messages"]).len(), 1);
    }
}

#[test]
fn no_line_of_a_false_model_holds() {
    let model = model_answers()[3].replace(":Sailor = {", ":Sailor = {} # {");
    let question = &mark(&["", "", "", &model])["questions"][3];
    assert_ne!(question["status"], "correct");
    assert!(!texts(&question["lines"], "status").contains(&"holds"), "{question}");
}

#[test]
fn what_is_typed_into_one_answer_stays_in_it() {
    let answers = model_answers();
    let starts = ["## Question 2", "Question 2", "Question 2:", "# 2", "```\n## Question 2", "~~~", "<!--", "Task: x"];
    for start in starts.into_iter().chain(["x\r## Question 2", "%PDF-1.7", "Question 2\n===", "2.", "Q2", "(2)"]) {
        let first = format!("{start}\n{}", answers[1]);
        let marking = mark(&[&first, "", &answers[2]]);
        assert_eq!(texts(&marking["questions"], "status")[1..4], ["empty", "correct", "empty"], "{start}");
    }
}

#[test]
fn a_missing_graph_is_named() {
    let error = &outcome("sheet", json!({ "bundle": bundle(COURSE, &[]), "own_premise": null }))["error"];
    assert!(error["message"].as_str().unwrap().contains("the graph port.ttl is missing"), "{error}");
}

#[test]
fn a_graph_that_is_not_used_is_neither_listed_nor_in_the_fingerprint() {
    let with_stray = bundle(COURSE, &[("notes.ttl", "no graph"), ("port.ttl", PORT)]);
    assert_eq!(reply("preview", with_stray.clone())["used_graphs"], json!(["port.ttl"]));
    let fingerprint = |bundle| reply("sheet", json!({ "bundle": bundle, "own_premise": null }))["fingerprint"].take();
    assert_eq!(fingerprint(with_stray), fingerprint(course()));
    assert_ne!(fingerprint(bundle(COURSE, &[("port.ttl", &PORT.replace("Ferry", "Tug"))])), fingerprint(course()));
}

#[test]
fn hints_start_gently_and_end_with_the_next_step() {
    let hints = hints(course(), &[&DERIVATION.lines().take(3).collect::<Vec<_>>().join("\n")], 0);
    assert!(!hints[0].contains("rdfs"), "{hints:?}");
    assert_eq!(hints.last().unwrap(), "That gives `:ingrid rdf:type :Sailor`, by rdfs2.");
}

#[test]
fn an_exam_has_no_hints() {
    let exam = bundle(&format!("exam = true\n{COURSE}"), &[("port.ttl", PORT)]);
    for question in 0..6 {
        assert!(!hints(course(), &[], question).is_empty());
        assert!(hints(exam.clone(), &[], question).is_empty());
    }
}

#[test]
fn markup_stays_text_in_the_drawing() {
    let exercise = r#"premise_text = '@prefix : <http://example.org/ns#> . :a :p "<script>x</script>" .'
[[question]]
kind = "model"
"#;
    let answer = "domain = {e, lone}\n:a = e\n:p = {(e, \"<script>x</script>\")}";
    let marking = reply("mark", work(bundle(exercise, &[]), &[answer]));
    let drawing = marking["questions"][0]["drawing"].as_str().unwrap();
    assert!(drawing.contains("&lt;script&gt;") && !drawing.contains("<script"), "{drawing}");
    assert!(drawing.contains("lone"), "{drawing}");
}

#[test]
fn an_answer_is_marked_against_the_students_own_premise() {
    let bundle = bundle(OWN_EXERCISE, &[]);
    let sheet = |own: Option<&str>| reply("sheet", json!({ "bundle": bundle, "own_premise": own }));
    assert_eq!(sheet(None)["submitted_premise"], "mine.ttl");
    assert_eq!(sheet(None)["questions"][0]["premise"], json!([]));
    assert_eq!(items(&sheet(Some(OWN_PREMISE))["questions"][0]["premise"]).len(), 2);

    let mark =
        |own: Option<&str>| reply("mark", json!({ "bundle": bundle, "answers": [OWN_ANSWER], "own_premise": own }));
    assert_eq!(texts(&mark(Some(OWN_PREMISE))["questions"], "status"), ["correct"]);
    assert_eq!(mark(Some(&OWN_PREMISE.replace("a :Cat", "a :Dog")))["questions"][0]["lines"][0]["status"], "fails");
    assert_eq!(mark(None)["score"], 0.0);
    let broken = mark(Some("\n:tom a"));
    assert_eq!((&broken["score"], &broken["own_premise_error"]["position"]["line"]), (&json!(0.0), &json!(2)));
}

#[test]
fn the_teachers_sample_is_used_but_is_not_the_students_premise() {
    let bundle = bundle(OWN_EXERCISE, &[("mine.ttl", OWN_PREMISE)]);
    assert_eq!(reply("preview", bundle.clone())["used_graphs"], json!(["mine.ttl"]));
    assert_eq!(reply("sheet", json!({ "bundle": bundle, "own_premise": null }))["questions"][0]["premise"], json!([]));
    assert_eq!(reply("mark", work(bundle, &[OWN_ANSWER]))["score"], 0.0);
}
