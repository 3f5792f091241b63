//! The `grade` command on files as platforms and word processors write them.

mod autograder;
mod canvas;
mod columns;
mod downloads;
mod golden;
mod marks;
mod moodle;
mod support;

use support::{Outcome, RIGHT, docx, grade, json_of, pdf, right, statuses, wrong, zipped};

#[test]
fn text_is_taken_from_every_kind_of_file() -> Outcome {
    let paragraphs: String = RIGHT
        .iter()
        .map(|line| format!("<w:p><w:r><w:t>{}</w:t></w:r><w:r><w:t>{}</w:t></w:r></w:p>", &line[3..7], &line[7..]))
        .collect();
    let cells = |line: &&str| {
        line.split(" - ")
            .map(|cell| format!("<w:tc><w:p><w:r><w:t>{cell}</w:t></w:r></w:p></w:tc>"))
            .collect::<String>()
    };
    let rows: String = RIGHT.iter().map(|line| format!("<w:tr>{}</w:tr>", cells(line))).collect();
    let items: String =
        RIGHT.iter().map(|line| format!("<li><b>{}</b></li>\n", line[3..].replace(' ', "&nbsp;"))).collect();
    for (name, bytes) in [
        ("list.docx", docx(&paragraphs)?),
        ("table.docx", docx(&format!("<w:tbl>{rows}</w:tbl>"))?),
        ("answer.pdf", pdf(&RIGHT)),
        ("onlinetext.html", format!("<style>p {{ x = y }}</style><ol>{items}</ol>").into_bytes()),
        ("utf-16.txt", format!("\u{FEFF}{}", RIGHT.join("\r\n")).encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("terminal.txt", RIGHT.map(|line| format!("\u{1B}[1;32m{line}\u{1B}[0m\n")).concat().into_bytes()),
        ("windows-1252.txt", right().into_iter().map(|byte| if byte == b'-' { 0x96 } else { byte }).collect()),
    ] {
        assert_eq!(grade(&[(name, bytes)], name)?, (Some(0), format!("{name}: 4/4\n")));
    }
    Ok(())
}

#[test]
fn a_bad_file_needs_review_and_affects_no_other_mark() -> Outcome {
    let download = zipped(&[
        ("A Right_11_assignsubmission_file/answer.txt", right()),
        ("B Damaged_12_assignsubmission_file_/answer.pdf", pdf(&RIGHT)[..200].to_vec()),
        ("C Scan_13_assignsubmission_file/answer.pdf", pdf(&[])),
        ("D Huge_14_assignsubmission_file/answer.txt", vec![b' '; 65 << 20]),
        ("E Typed_15_assignsubmission_onlinetext/onlinetext.html", RIGHT.join("<br>").into_bytes()),
        ("E Typed_15_assignsubmission_file/photo.png", b"\x89PNG\0\0\0\rIHDR".to_vec()),
        ("F Nested_16_assignsubmission_file/work.zip", zipped(&[("work/answer.txt", wrong())])?),
        ("G Picture_17_assignsubmission_file/answer.docx", docx("<w:p><w:r><w:drawing/></w:r></w:p>")?),
        ("__MACOSX/._answer.txt", vec![0, 1]),
    ])?;
    let expected = [
        "A Right 11 correct",
        "B Damaged 12 needs-review",
        "C Scan 13 needs-review",
        "D Huge 14 needs-review",
        "E Typed 15 correct",
        "F Nested 16 faulty",
        "G Picture 17 needs-review",
    ];
    assert_eq!(statuses(&[("moodle.zip", download)], "moodle.zip")?, expected);
    assert_eq!(
        statuses(&[("broken.zip", b"PK".to_vec()), ("a.txt", right())], "broken.zip a.txt")?,
        ["broken.zip - needs-review", "a.txt - correct"]
    );
    Ok(())
}

#[test]
fn canvas_files_and_plain_folders_are_grouped_by_student() -> Outcome {
    let canvas = [
        ("one_LATE_21_901_q1.txt", right()),
        ("one_LATE_21_902_notes.txt", b"See the other file.".to_vec()),
        ("two_22_text.html", wrong()),
    ];
    assert_eq!(statuses(&[("canvas.zip", zipped(&canvas)?)], "canvas.zip")?, ["one 21 correct", "two 22 faulty"]);
    assert_eq!(
        statuses(&[("class/one/a.txt", right()), ("class/two.txt", wrong())], "class")?,
        ["one - correct", "two.txt - faulty"]
    );
    Ok(())
}

#[test]
fn a_premise_may_come_from_the_submission() -> Outcome {
    let exercise = "submitted_premise = 'own.ttl'\npremise_text = '@prefix : <http://e/> . :a a :C .'\n[[question]]\nkind = 'derive'\ngoal = ':a a :D'";
    let own = |class: &str| {
        format!("<http://e/C> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <http://e/{class}> .").into_bytes()
    };
    let mut files =
        vec![("exercise.toml", exercise.into()), ("class/one/own.ttl", own("D")), ("class/two/own.ttl", own("E"))];
    files.extend(["class/one/a.txt", "class/two/a.txt", "class/without/a.txt"].map(|name| (name, right())));
    assert_eq!(statuses(&files, "class")?, ["one - correct", "two - faulty", "without - needs-review"]);
    assert_eq!(statuses(&files, "class/one")?, ["one - correct"]);
    Ok(())
}

#[test]
fn students_text_stays_text() -> Outcome {
    let files = [("class/=cmd()<b>\u{1B}.txt", wrong()), ("class/@unreadable.txt", vec![0, 0, 0, 0, 1])];
    let [text, table, page] = ["text", "csv", "html"].map(|format| grade(&files, &format!("class --format {format}")));
    let (text, table, page) = (text?.1, table?.1, page?.1);
    assert!(
        table.contains("\n'=cmd()<b>") && table.contains("\n'@unreadable.txt,,class/@unreadable.txt,needs review,,4,,"),
        "{table}"
    );
    assert!(page.contains(r"=cmd()\u003cb>") && page.contains(r"rdfs2 \u003cscript>") && !page.contains("<script>"));
    assert!([text, table, page].iter().all(|output| !output.contains('\u{1B}')));
    Ok(())
}

#[test]
fn a_bad_exercise_or_a_missing_path_is_bad_usage() -> Outcome {
    assert_eq!(grade(&[("exercise.toml", b"title = ".to_vec()), ("a.txt", right())], "a.txt")?.0, Some(2));
    assert_eq!(grade(&[], "nowhere.txt")?.0, Some(2));
    assert_eq!(grade(&[("a.txt", right())], "a.txt --regime simple")?.0, Some(2));
    Ok(())
}

#[test]
fn a_fault_in_a_file_without_lines_is_placed_by_page_and_quotation() -> Outcome {
    let slip = "3. :a a :D - rdfs2, 1, 2";
    let paragraphs = [RIGHT[0], RIGHT[1], slip].map(|line| format!("<w:p><w:r><w:t>{line}</w:t></w:r></w:p>"));
    let files = [
        ("a.pdf", pdf(&[RIGHT[0], RIGHT[1], slip])),
        ("a.docx", docx(&paragraphs.concat())?),
        ("a.txt", [RIGHT[0], RIGHT[1], slip].join("\n").into_bytes()),
    ];
    for (name, place) in
        [("a.pdf", format!("page 1, at “{slip}”")), ("a.docx", format!("at “{slip}”")), ("a.txt", "line 3".into())]
    {
        let feedback = grade(&files, name)?.1;
        assert!(feedback.contains(&format!("\n  {place}: ")), "{feedback}");
    }
    let report = json_of(&files, "a.pdf --format json")?;
    assert_eq!(report["faults"][0]["page"], 1);
    assert_eq!(report["questions"][0]["proposed"], report["questions"][0]["score"]);
    Ok(())
}

#[test]
fn a_students_graph_that_does_not_parse_is_named_once_with_its_place() -> Outcome {
    let exercise = "submitted_premise = 'mine.ttl'\npremise_text = '@prefix : <a:> . :a a :C .'\n\
        [[question]]\ngoal = ':a a :D'\n[[question]]\ngoal = ':a a :E'";
    let files = [
        ("exercise.toml", exercise.into()),
        ("in/ann/own.ttl", "@prefix : <a:> .\n:C rdfs:subClassOf :D .".into()),
        ("in/ann/answers.txt", support::right()),
    ];
    let report = support::json_of(&files, "in --format json")?;
    let (first, second) = (&report["questions"][0], &report["questions"][1]);
    assert_eq!([&first["score"], &first["proposed"], &second["proposed"]], [0.0, 1.0, 0.0]);
    assert_eq!([&first["status"], &second["status"], &second["reviewed_with"]], ["needs-review", "needs-review", "1"]);
    assert_eq!(report.to_string().matches("own.ttl, line 2, column 4").count(), 1, "{report}");
    Ok(())
}
