//! Hand-ins and a marks file as the pages of a release saved them. They must always open, and get the same marks.

use crate::support::{Outcome, column, run};
use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::Value;

const FOLDER: &str = "../testsuite/golden/pages-1";

struct Graded {
    /// For each student, each question's score, with `?` after it if it needs review and `*` if a teacher gave it.
    marks: Vec<String>,
    output: String,
}

fn grade(flags: &[&str]) -> Outcome<Graded> {
    let mut command = cargo_bin_cmd!("grade");
    let done =
        command.current_dir(FOLDER).args(["exercise.toml", "download", "--format", "json"]).args(flags).output()?;
    let (output, messages) = (String::from_utf8(done.stdout)?, String::from_utf8(done.stderr)?);
    assert!(messages.starts_with("graded: 2 submissions"), "{messages}");
    let mark = |question: &Value| {
        let sign = match (question["status"] == "needs-review", question["reviewed"] == true) {
            (true, _) => "?",
            (false, true) => "*",
            (false, false) => "",
        };
        format!("{}{sign}", question["score"].as_f64().unwrap_or(f64::NAN))
    };
    let mut marks = Vec::new();
    for line in output.lines() {
        let report: Value = serde_json::from_str(line)?;
        marks
            .push(report["questions"].as_array().ok_or("no questions")?.iter().map(mark).collect::<Vec<_>>().join(" "));
    }
    Ok(Graded { marks, output })
}

#[test]
fn the_hand_ins_get_the_marks_that_the_page_showed() -> Outcome {
    assert_eq!(grade(&[])?.marks, ["3 4 4 2 1 2", "2.25 4 4 2 0 0.5?"]);
    Ok(())
}

#[test]
fn every_decision_in_the_marks_file_is_applied() -> Outcome {
    let graded = grade(&["--marks", "marks.json"])?;
    assert_eq!(graded.marks, ["3 4 4 2 1 2", "3* 4 4 2 0* 1.5*"]);
    assert!(graded.output.contains("Say <why> it follows, and cite “rdfs2”."), "{}", graded.output);
    Ok(())
}

#[test]
fn early_decisions_apply_although_their_answers_are_now_read_otherwise() -> Outcome {
    let golden = std::path::Path::new("../testsuite/golden/marks-1-other-reading");
    let names = ["exercise.toml", "marks.json", "in/fenced.md", "in/headings.txt", "in/table.md"];
    let mut files: Vec<_> =
        names.iter().map(|&name| Ok((name, std::fs::read(golden.join(name))?))).collect::<Outcome<_>>()?;
    let same = run(&files, "in --marks marks.json --format csv")?;
    assert_eq!(column(&same.output, "score")?, ["1.5", "1.5", "1.5"]);
    assert_eq!(same.messages.matches("warning").count(), 1, "{}", same.messages);
    assert!(same.messages.contains("question 1 of headings.txt is applied, but"), "{}", same.messages);

    // An answer that goes on is another answer, although it starts with the one that was decided.
    files[2].1.extend(b"En fait, je ne sais pas.\n");
    let continued = run(&files, "in --marks marks.json")?.messages;
    assert!(continued.contains("question 3 of fenced.md is about an answer that has changed"), "{continued}");
    Ok(())
}
