//! Canvas's download and gradebook.

use crate::support::{Outcome, RIGHT, column, json_of, right, run, second, statuses, two_questions, unreadable, wrong};

const GRADEBOOK: &str = "Student,ID,SIS Login ID,Section,Quiz (7),Sheet (8),Current Score
,,,,Manual Posting,,
    Points Possible,,,,5.00,20.00,(read only)
\"Doe, Jo\",21,jd,A,1.00,,20
Mei van Dam,22,md,A,2.00,,40
\"Roe, Al\",23,ar,A,3.00,7.00,60
\"Poe, Di\",24,dp,A,4.00,EX,80
\"Loe, Ed\",25,el,A,5.00,,100
";

#[test]
fn anonymous_files_are_grouped_by_their_code() -> Outcome {
    let files = [
        two_questions(),
        ("in/LATE_anon_aB3xZ_901_q1.txt", right()),
        ("in/LATE_anon_aB3xZ_902_q2.txt", second()),
        ("in/anon_ab3xz_903_q1.txt", right()),
        ("in/anon_12345_link.html", b"<a href='work'>here</a>".to_vec()),
    ];
    let expected = ["anon_12345 12345 needs-review", "anon_aB3xZ aB3xZ correct", "anon_ab3xz ab3xz faulty"];
    assert_eq!(statuses(&files, "in")?, expected);
    Ok(())
}

#[test]
fn a_renamed_file_keeps_its_question_and_two_copies_that_differ_need_review() -> Outcome {
    let mut files =
        vec![two_questions(), ("in/doe_7_903_q1-2.txt", right()), ("in/doe_7_904_question-2-1.txt", second())];
    assert_eq!(statuses(&files, "in")?, ["doe 7 correct"]);
    files.push(("in/doe_7_901_q1.txt", wrong()));
    assert_eq!(statuses(&files, "in")?, ["doe 7 needs-review"]);
    Ok(())
}

#[test]
fn the_heading_of_a_typed_answer_is_not_read() -> Outcome {
    let page = format!("<html><body>\n<h1>Question 2: Jo Doe</h1><div>{}</div></body></html>", RIGHT.join("<br>"));
    let files = [("in/doejo_7_text.html", page.into_bytes())];
    assert_eq!(json_of(&files, "in --format json")?["score"], 4.0);
    assert!(!run(&files, "in --format html")?.output.contains("Jo Doe"));
    Ok(())
}

#[test]
fn a_gradebook_gets_the_certain_grades_in_one_column() -> Outcome {
    let files = [
        ("book.csv", GRADEBOOK.into()),
        ("in/doejo_21_1_a.txt", right()),
        ("in/vandammei_LATE_22_2_a.txt", wrong()),
        ("in/roeal_23_3_a.txt", unreadable()),
        ("in/poedi_24_4_a.txt", right()),
        ("in/teamred_25_5_a.txt", right()),
        ("in/nobody_26_6_a.txt", right()),
    ];
    let filled = run(&files, "in --gradebook book.csv --grade-column Sheet")?;
    assert!(filled.output.starts_with("\u{FEFF}Student,ID,SIS Login ID,Section,Sheet (8)\n"), "{}", filled.output);
    assert_eq!(column(&filled.output, "Sheet (8)")?, ["", "20.00", "20.00", "12.00"]);
    assert_eq!(column(&filled.output, "ID")?, ["", "", "21", "22"]);
    for warning in ["Poe, Di is excused", "belongs to Loe, Ed", "no row has the ID 26", "reviewed: Roe, Al"] {
        assert!(filled.messages.contains(warning), "{}", filled.messages);
    }
    Ok(())
}

#[test]
fn a_gradebook_is_refused_if_the_column_or_the_students_are_not_known() -> Outcome {
    for (file, flags, cause) in [
        ("in/doejo_21_1_a.txt", "", "Quiz (7), Sheet (8)"),
        ("in/anon_21_1_a.txt", " --grade-column Sheet", "is anonymous"),
    ] {
        let refused =
            run(&[("book.csv", GRADEBOOK.into()), (file, right())], &format!("in --gradebook book.csv{flags}"))?;
        assert!(refused.code == Some(2) && refused.messages.contains(cause), "{}", refused.messages);
    }
    Ok(())
}

#[test]
fn only_a_row_that_gets_a_grade_is_imported() -> Outcome {
    let book = "LastName;FirstName;ID;Section;Sheet (8)\nPoints Possible;;;;8,00\nDoe;Jo;21;A;\nRoe;Al;23;A;\nLoe;Ed;25;A;3,00\n";
    let mut files = vec![("book.csv", book.into()), ("in/doejo_21_link.html", b"<a href='work'>here</a>".to_vec())];
    let header = "\u{FEFF}LastName;FirstName;ID;Section;Sheet (8)\nPoints Possible;;;;8,00\n";
    assert_eq!(run(&files, "in --gradebook book.csv")?.output, header);
    files.push(("in/roeal_23_3_a.txt", right()));
    assert_eq!(run(&files, "in --gradebook book.csv")?.output, format!("{header}Roe;Al;23;A;8,00\n"));
    Ok(())
}
