//! The `grade` command on files as platforms and word processors write them.

use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::{Value, json};
use std::io::{Cursor, Write};

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

const EXERCISE: &str = "premise_text = '@prefix : <http://e/> . :a a :C . :C rdfs:subClassOf :D .'\n[[question]]\ngoal = ':a a :D'\npoints = 4";
const RIGHT: [&str; 3] = ["1. :a a :C - P", "2. :C rdfs:subClassOf :D - P", "3. :a a :D - rdfs9, 1, 2"];

fn right() -> Vec<u8> {
    RIGHT.join("\n").into_bytes()
}

fn wrong() -> Vec<u8> {
    RIGHT.join("\n").replace("rdfs9", "rdfs2 <script>").into_bytes()
}

fn zipped(files: &[(&str, Vec<u8>)]) -> Outcome<Vec<u8>> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        archive.start_file(*name, zip::write::SimpleFileOptions::default())?;
        archive.write_all(bytes)?;
    }
    Ok(archive.finish()?.into_inner())
}

fn docx(body: &str) -> Outcome<Vec<u8>> {
    zipped(&[(
        "word/document.xml",
        format!("<w:document xmlns:w='w'><w:body>{body}</w:body></w:document>").into_bytes(),
    )])
}

/// A one-page PDF with the lines in Helvetica.
fn pdf(lines: &[&str]) -> Vec<u8> {
    let content = format!(
        "BT /F 12 Tf 50 700 Td {} ET",
        lines.iter().map(|line| format!("({line}) Tj 0 -20 Td ")).collect::<String>()
    );
    let objects = [
        "<< /Type /Catalog /Pages 2 0 R >>",
        "<< /Type /Pages /Kids [3 0 R] /Count 1 >>",
        "<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Contents 4 0 R /Resources << /Font << /F 5 0 R >> >> >>",
        &format!("<< /Length {} >>\nstream\n{content}\nendstream", content.len()),
        "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica >>",
    ];
    let (mut file, mut table) = ("%PDF-1.4\n".to_owned(), String::new());
    for (object, number) in objects.iter().zip(1..) {
        table += &format!("{:010} 00000 n \n", file.len());
        file += &format!("{number} 0 obj\n{object}\nendobj\n");
    }
    format!(
        "{file}xref\n0 6\n0000000000 65535 f \n{table}trailer\n<< /Size 6 /Root 1 0 R >>\nstartxref\n{}\n%%EOF\n",
        file.len()
    )
    .into_bytes()
}

/// The exit code and the output of `grade exercise.toml ARGUMENTS`, run in a folder with these files.
fn grade(files: &[(&str, Vec<u8>)], arguments: &str) -> Outcome<(Option<i32>, String)> {
    let folder = tempfile::tempdir()?;
    for (name, bytes) in [("exercise.toml", EXERCISE.into())].iter().chain(files) {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().ok_or("no folder")?)?;
        std::fs::write(path, bytes)?;
    }
    let output =
        cargo_bin_cmd!("grade").current_dir(&folder).arg("exercise.toml").args(arguments.split(' ')).output()?;
    Ok((output.status.code(), String::from_utf8(output.stdout)?))
}

/// Each submission's student, id and status.
fn statuses(files: &[(&str, Vec<u8>)], path: &str) -> Outcome<Vec<String>> {
    let line = |line: &str| {
        let report: Value = serde_json::from_str(line)?;
        Ok(["student", "id", "status"].map(|field| report[field].as_str().unwrap_or("-").to_owned()).join(" "))
    };
    grade(files, &format!("{path} --format json"))?.1.lines().map(line).collect()
}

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
    assert!(page.contains("=cmd()&lt;b&gt;") && page.contains("rdfs2 &lt;script&gt;") && !page.contains("<script"));
    assert!([text, table, page].iter().all(|output| !output.contains('\u{1B}')));
    Ok(())
}

#[test]
fn the_platforms_get_their_own_json() -> Outcome {
    let result = |bytes: Vec<u8>, format: &str| -> Outcome<Value> {
        Ok(serde_json::from_str(&grade(&[("s/a.txt", bytes)], &format!("s --format {format}"))?.1)?)
    };
    let gradescope = result(wrong(), "gradescope")?;
    assert_eq!(
        [&gradescope["output_format"], &gradescope["tests"][0]["score"], &gradescope["tests"][0]["max_score"]],
        [&json!("text"), &json!(2.4), &json!(4.0)]
    );
    assert_eq!(result(wrong(), "prairielearn")?["score"], 0.6);
    assert_eq!(result(b"1. :a - P".to_vec(), "prairielearn")?["gradable"], false);
    Ok(())
}

#[test]
fn a_worksheet_in_any_language_is_filled_in_and_loses_no_comment() -> Outcome {
    let header = "\u{FEFF}ID,Vollständiger Name,Status,Bewertung,Bestwertung,Zuletzt geändert (Bewertung),Feedback als Kommentar\n";
    let rows = "Teilnehmer/in11,=A,x,,\"10,00\",-,Gut.\nTeilnehmer/in12,B,x,\"3,00\",\"10,00\",-,\nTeilnehmer/in13,C,x,,\"10,00\",-,Fehlt.\n";
    let mut files = vec![
        ("in/A_11_assignsubmission_file/a.txt", wrong()),
        ("in/B_12_assignsubmission_file/a.txt", vec![0, 0, 0, 0, 1]),
    ];
    files.push(("sheet.csv", [header, rows].concat().into_bytes()));
    let (_, filled) = grade(&files, "in --worksheet sheet.csv")?;
    let lines: Vec<&str> = filled.lines().collect();
    assert!(
        lines[1].starts_with("Teilnehmer/in11,'=A,x,\"6,00\",\"10,00\",-,") && lines[1].ends_with("</div>Gut.\""),
        "{filled}"
    );
    assert!(lines[2].starts_with("Teilnehmer/in12,B,x,\"3,00\"") && lines[2].contains("needs review"));
    assert_eq!(lines[3], "Teilnehmer/in13,C,x,,\"10,00\",-,Fehlt.");
    files[2].1 = filled.clone().into_bytes();
    assert_eq!(grade(&files, "in --worksheet sheet.csv")?.1, filled);
    Ok(())
}

#[test]
fn a_bad_exercise_or_a_missing_path_is_bad_usage() -> Outcome {
    assert_eq!(grade(&[("exercise.toml", b"title = ".to_vec()), ("a.txt", right())], "a.txt")?.0, Some(2));
    assert_eq!(grade(&[], "nowhere.txt")?.0, Some(2));
    assert_eq!(grade(&[("a.txt", right())], "a.txt --regime simple")?.0, Some(2));
    Ok(())
}
