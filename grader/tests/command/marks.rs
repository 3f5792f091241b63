//! `--marks`. The golden file is never edited: files of a released format must always open.

use crate::support::{EXERCISE, Outcome, RIGHT, column, json_of, right, run, statuses, unreadable};
use serde_json::json;

const GOLDEN: &str = include_str!("../../../testsuite/golden/marks-1/marks.json");
const ANN: &str = "in/Ann_11_assignsubmission_file/scan.bin";

fn slip() -> String {
    RIGHT.join("\n").replace("rdfs9", "rdfs2")
}

/// The class that the golden file decides on. Later files replace earlier ones of the same name.
fn class(more: &[(&'static str, Vec<u8>)]) -> Vec<(&'static str, Vec<u8>)> {
    let files = [
        ("exercise.toml", format!("title = 'Sheet'\n{EXERCISE}").into_bytes()),
        ("marks.json", GOLDEN.into()),
        (ANN, unreadable()),
        ("in/bob.txt", slip().into_bytes()),
    ];
    [&files, more].concat()
}

#[test]
fn decisions_reach_every_output() -> Outcome {
    let files = class(&[
        (
            "sheet.csv",
            "Identifier,Full name,Grade,Maximum grade,Feedback comments\nParticipant 11,Ann,,100.00,\n".into(),
        ),
        ("book.csv", "Student,ID,Section,Sheet (1)\nPoints Possible,,,8\nAnn,11,A,\n".into()),
    ]);
    let with_marks = |arguments: &str| run(&files, &format!("{arguments} --marks marks.json"));
    let text = with_marks("in")?;
    assert_eq!(text.output, "Ann: 3/4\n  teacher: Shown <b>on paper</b>.\nbob.txt: 4/4\n  marked by the teacher\n");
    assert!(
        text.messages.contains("1 with full marks, 1 with faults, 0 to review") && !text.messages.contains("warning")
    );
    assert_eq!(column(&with_marks("in --format csv")?.output, "score")?, ["3", "4"]);
    assert!(with_marks("in --format html")?.output.contains(r"Shown \u003cb>on paper"));
    let worksheet = with_marks("in --worksheet sheet.csv")?.output;
    assert!(column(&worksheet, "Grade")? == ["75.00"] && worksheet.contains("Shown &lt;b&gt;on paper"), "{worksheet}");
    assert_eq!(column(&with_marks("in --gradebook book.csv")?.output, "Sheet (1)")?, ["8", "6.00"]);

    let ann = |format: &str| {
        json_of(&files, &format!("in/Ann_11_assignsubmission_file --marks marks.json --format {format}"))
    };
    let report = ann("json")?;
    assert_eq!(
        [&report["score"], &report["faults"], &report["questions"][0]["reviewed"]],
        [&json!(3.0), &json!([]), &json!(true)]
    );
    assert_eq!([&ann("gradescope")?["score"], &ann("prairielearn")?["score"]], [3.0, 0.75]);
    assert_eq!([run(&files, "in/bob.txt")?.code, with_marks("in/bob.txt")?.code], [Some(1), Some(0)]);
    Ok(())
}

#[test]
fn decisions_outlast_late_work_another_path_a_new_name_and_new_spacing() -> Outcome {
    let files = class(&[
        ("later/Abe Late_10_assignsubmission_file/scan.bin", unreadable()),
        ("later/Ann Other_11_assignsubmission_file/scan.bin", unreadable()),
        ("later/bob.txt", format!("Question 1\n\n{}", slip().replace(" - ", "  -  ")).into_bytes()),
    ]);
    let expected = ["Abe Late 10 needs-review", "Ann Other 11 faulty", "bob.txt - correct"];
    assert_eq!(statuses(&files, "later --marks marks.json")?, expected);
    Ok(())
}

#[test]
fn a_decision_on_changed_work_or_on_nobody_is_warned_of() -> Outcome {
    let files = class(&[(ANN, vec![0, 0, 0, 0, 2]), ("in/bob.txt", right())]);
    assert_eq!(statuses(&files, "in --marks marks.json")?, ["Ann 11 needs-review", "bob.txt - needs-review"]);
    let messages = run(&files, "in/bob.txt --marks marks.json")?.messages;
    assert!(messages.contains("question 1 of bob.txt is about an answer that has changed"), "{messages}");
    assert!(messages.contains("question 1 of Ann matches no submission"), "{messages}");
    Ok(())
}

#[test]
fn a_bad_marks_file_is_an_error_with_its_place_and_cause() -> Outcome {
    let mut twice: serde_json::Value = serde_json::from_str(GOLDEN)?;
    twice["decisions"][1] = twice["decisions"][0].clone();
    for (marks, message) in [
        (
            GOLDEN.replace("\"score\": 4", "\"score\": 4.5"),
            "marks.json:13:5: the score 4.5 for question 1 of bob.txt is not between 0 and 4",
        ),
        (GOLDEN.replace("\"score\": 3", "\"score\": -1"), "marks.json:5:5: the score -1"),
        (
            GOLDEN.replace("\"question\": \"1\"", "\"question\": \"9\""),
            "marks.json:5:5: the exercise has no question 9",
        ),
        (GOLDEN.replace("comment", "coment"), "marks.json:5:5: not a decision: unknown field `coment`"),
        (GOLDEN.replace("\"format\": 1", "\"format\": 2"), "marks.json: it has format 2"),
        (twice.to_string(), "question 1 of Ann is decided twice"),
        ("student,score".to_owned(), "marks.json:1:1: not a marks file"),
    ] {
        let refused = run(&class(&[("marks.json", marks.into_bytes())]), "in --marks marks.json")?;
        assert!(refused.code == Some(2) && refused.messages.contains(message), "{}", refused.messages);
    }
    Ok(())
}

/// Whether the review page puts the two students' first answers in one group.
fn are_alike(one: &str, other: &str) -> Outcome<bool> {
    let page = run(&[("in/one.txt", one.into()), ("in/other.txt", other.into())], "in --format html")?.output;
    let data = page.split("id=\"data\">").nth(1).and_then(|rest| rest.split("</script>").next()).ok_or("no data")?;
    let data: serde_json::Value = serde_json::from_str(data)?;
    let likeness = |student: usize| data["students"][student]["answers"][0]["likeness"].as_str().ok_or("no likeness");
    Ok(likeness(0)? == likeness(1)?)
}

#[test]
fn answers_are_alike_if_only_label_and_spacing_differ() -> Outcome {
    assert!(are_alike(&slip(), &format!("## Question 1\n\n{}\n", slip().replace(" - ", "  -  ")))?);
    assert!(!are_alike(&slip(), &slip().replace("rdfs2", "rdfs3"))?);
    Ok(())
}
