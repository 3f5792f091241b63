//! No student vanishes from a download, whatever their name, and a damaged download is named as such.

use crate::support::{EXERCISE, Outcome, column, docx, right, run, statuses, zipped};

const WORKSHEET: &str = "Identifier,Full name,Grade,Maximum grade,Last modified (submission),Feedback comments
Participant 1,Al Ek,,4.00,\"Monday, 3 March 2025, 2:05 PM\",
Participant 2,Bo Ek,,4.00,\"Monday, 3 March 2025, 2:06 PM\",
Participant 3,Cy Ek,,4.00,-,
";
const GRADEBOOK: &str = "Student,ID,Section,Sheet (8)\nPoints Possible,,,4\n\"Ek, Al\",1,A,\n";

/// The statuses in a download, which must be the same zipped and unpacked.
fn statuses_both_ways(files: &[(&str, Vec<u8>)]) -> Outcome<Vec<String>> {
    let paths: Vec<String> = files.iter().map(|(name, _)| format!("in/{name}")).collect();
    let unpacked: Vec<_> = paths.iter().zip(files).map(|(path, (_, bytes))| (path.as_str(), bytes.clone())).collect();
    let found = statuses(&unpacked, "in")?;
    assert_eq!(statuses(&[("in.zip", zipped(files)?)], "in.zip")?, found);
    Ok(found)
}

#[test]
fn a_name_that_looks_like_litter_is_a_students_all_the_same() -> Outcome {
    for name in [".NET crew", ". Wibowo", "._", "~$ Squad", "__MACOSX", "Thumbs.db"] {
        for rest in ["_assignsubmission_file/a.txt", "_assignsubmission_file_a.txt"] {
            let files = [(&*format!("{name}_5{rest}"), right()), (&*format!("Al_6{rest}"), right())];
            let found = statuses_both_ways(&files)?;
            assert!(found.len() == 2 && found.contains(&format!("{name} 5 correct")), "{found:?}");
        }
    }
    Ok(())
}

#[test]
fn litter_with_a_students_name_in_it_is_no_second_student() -> Outcome {
    let litter = [
        "._Al_1_assignsubmission_file",
        "._. Bo_2_assignsubmission_file_a.txt",
        "~$Bo_2_assignsubmission_file_a.txt",
        ".~lock.. Bo_2_assignsubmission_file_a.txt#",
        "__MACOSX/Cy_3_assignsubmission_file/._a.txt",
        "Al_1_assignsubmission_file/.DS_Store",
        ".git/HEAD",
    ];
    let mut files =
        vec![("Al_1_assignsubmission_file/a.txt", right()), (". Bo_2_assignsubmission_file_a.txt", right())];
    files.extend(litter.map(|name| (name, vec![0, 5, 22, 7])));
    assert_eq!(statuses_both_ways(&files)?, [". Bo 2 correct", "Al 1 correct"]);
    Ok(())
}

#[test]
fn a_student_whose_only_file_is_hidden_or_a_lock_is_still_there() -> Outcome {
    let files = [
        ("Al_1_assignsubmission_file/.answer.txt", right()),
        ("Bo_2_assignsubmission_file/~$answer.docx", vec![2, 66, 111]),
        ("Cy_3_assignsubmission_file/work.zip", zipped(&[("__MACOSX/._a.txt", vec![0])])?),
    ];
    assert_eq!(statuses_both_ways(&files)?, ["Al 1 correct", "Bo 2 needs-review", "Cy 3 needs-review"]);
    let empty = zipped(&[("Al_1_assignsubmission_file/a.txt", right()), ("Bo_2_assignsubmission_file/", Vec::new())])?;
    assert_eq!(statuses(&[("in.zip", empty)], "in.zip")?, ["Al 1 correct", "Bo 2 needs-review"]);
    Ok(())
}

#[test]
fn a_stray_graph_does_not_make_a_class_one_student() -> Outcome {
    let files = [
        ("exercise.toml", format!("submitted_premise = 'own.ttl'\n{EXERCISE}").into_bytes()),
        ("in/sample.ttl", Vec::new()),
        ("in/Al_1_assignsubmission_file/a.txt", right()),
        ("in/Al_1_assignsubmission_file/own.ttl", Vec::new()),
    ];
    assert!(statuses(&files, "in")?.contains(&"Al 1 correct".to_owned()));
    Ok(())
}

#[test]
fn a_download_that_is_cut_short_is_named_whichever_sheet_is_filled() -> Outcome {
    let whole = zipped(&[("Al Ek_1_assignsubmission_file/a.txt", right())])?;
    // An entry that is stored as it is, as a DOCX often is, holds an index of its own.
    let with_inner_index = [&whole[..60], &docx("")?].concat();
    for download in [whole[..whole.len() / 2].to_vec(), with_inner_index] {
        let files = [("in.zip", download), ("sheet.csv", WORKSHEET.into()), ("book.csv", GRADEBOOK.into())];
        for flags in ["--worksheet sheet.csv", "--gradebook book.csv"] {
            let filled = run(&files, &format!("in.zip {flags}"))?;
            assert_eq!(filled.code, Some(1));
            assert!(
                filled.messages.contains("in.zip cannot be read: the zip archive is cut short"),
                "{}",
                filled.messages
            );
        }
    }
    Ok(())
}

#[test]
fn a_download_that_is_a_login_page_or_has_a_damaged_entry_is_named() -> Outcome {
    let mut damaged = zipped(&[("ekal_1_9_a.txt", right())])?;
    damaged[50] ^= 0xFF;
    for (download, cause) in [(b"<html>Log in".to_vec(), "not a readable zip"), (damaged, "a.txt cannot be read")] {
        let filled = run(&[("in.zip", download), ("book.csv", GRADEBOOK.into())], "in.zip --gradebook book.csv")?;
        assert!(filled.messages.contains(cause) && !filled.output.contains("Ek"), "{}", filled.messages);
    }
    Ok(())
}

#[test]
fn work_that_the_worksheet_shows_but_the_download_lacks_is_warned_of() -> Outcome {
    let files = [("in/Al Ek_1_assignsubmission_file/a.txt", right()), ("sheet.csv", WORKSHEET.into())];
    let filled = run(&files, "in --worksheet sheet.csv")?;
    assert_eq!(column(&filled.output, "Grade")?, ["4.00", "", ""]);
    assert!(filled.messages.contains("matched to them: Participant 2\n"), "{}", filled.messages);
    Ok(())
}

#[test]
fn a_worksheet_that_is_cut_in_a_comment_is_refused() -> Outcome {
    let cut = format!("{}\"Well do", WORKSHEET.trim_end());
    let files = [("in/Al Ek_1_assignsubmission_file/a.txt", right()), ("sheet.csv", cut.into_bytes())];
    let refused = run(&files, "in --worksheet sheet.csv")?;
    assert!(refused.code == Some(2) && refused.messages.contains("cut short"), "{}", refused.messages);
    Ok(())
}
