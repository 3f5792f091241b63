//! Moodle's worksheet: who gets which grade.

use crate::support::{Outcome, Run, column, grade, right, run, wrong};

const GROUPS: &str = "Identifier,Full name,Status,Group,Grade,Maximum grade,Feedback comments
Participant 3,Bo Blue,x,Team 1.1,,10.00,
Participant 4,Ria Red,x,Team 11,,10.00,
Participant 5,Rex Red,x,Team 11,,10.00,
Participant 6,Una Solo,x,Default group,,10.00,
";

/// Fills the sheet from a download with these folders.
pub fn fill(sheet: &str, folders: &[(&str, Vec<u8>)], flags: &str) -> Outcome<Run> {
    let paths: Vec<String> = folders.iter().map(|(who, _)| format!("in/{who}_assignsubmission_file/a.txt")).collect();
    let mut files: Vec<_> =
        paths.iter().zip(folders).map(|(path, (_, bytes))| (path.as_str(), bytes.clone())).collect();
    files.push(("sheet.csv", sheet.into()));
    run(&files, format!("in --worksheet sheet.csv {flags}").trim_end())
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
fn each_member_gets_the_groups_mark_whatever_the_groups_number() -> Outcome {
    let folders = [("Team 11_3", right()), ("Team 1.1_4", wrong()), ("Default group", right())];
    let expected = ["6.00", "10.00", "10.00", "10.00"];
    assert_eq!(column(&fill(GROUPS, &folders, "")?.output, "Grade")?, expected);
    let german = GROUPS.replace("Group,Grade,Maximum grade", "Gruppe,Bewertung,Bestwertung");
    assert_eq!(column(&fill(&german, &folders, "")?.output, "Bewertung")?, expected);
    Ok(())
}

#[test]
fn a_members_copy_counts_for_the_group_unless_the_copies_differ() -> Outcome {
    let mut folders = vec![("Team 1.1-Bo Blue_3", wrong()), ("Team 11-Ria Red_4", right())];
    assert_eq!(column(&fill(GROUPS, &folders, "")?.output, "Grade")?, ["6.00", "10.00", "10.00", ""]);
    folders.push(("Team 11-Rex Red_5", wrong()));
    let filled = fill(GROUPS, &folders, "")?;
    assert_eq!(column(&filled.output, "Grade")?, ["6.00", "", "", ""]);
    assert!(filled.messages.contains("different marks"), "{}", filled.messages);
    Ok(())
}

#[test]
fn a_number_fills_no_row_unless_the_name_agrees() -> Outcome {
    let sheet = "Identifier,Full name,Grade,Maximum grade\nParticipant 3,Bo Blue,,10.00\nParticipant 4,\"O'Ré, Ria\",,10.00\nParticipant 5,,,10.00\n";
    let folders = [("Team Red_3", right()), ("Ria ORe\u{301}_4", right()), ("Participant_5", wrong())];
    let filled = fill(sheet, &folders, "")?;
    assert_eq!(column(&filled.output, "Grade")?, ["", "10.00", "6.00"]);
    assert!(filled.messages.contains("no row for in/Team Red_3"), "{}", filled.messages);

    let refused = fill(sheet, &folders[..1], "")?;
    assert!(refused.code == Some(2) && refused.messages.contains("column of groups"), "{}", refused.messages);
    Ok(())
}

#[test]
fn a_name_that_fits_two_ways_fills_no_row() -> Outcome {
    for (sheet, folder) in
        [(GROUPS.replace("Team 1.1", "Team 1/1"), "Team 11_9"), (GROUPS.replace("Team 11", "Bo Blue"), "Bo Blue_3")]
    {
        let filled = fill(&sheet, &[(folder, right())], "")?;
        assert_eq!(column(&filled.output, "Grade")?, [""; 4]);
        assert!(filled.messages.contains("its name fits"), "{}", filled.messages);
    }
    Ok(())
}

#[test]
fn a_scale_is_filled_with_its_words() -> Outcome {
    let sheet = "ID,Name,Bewertung,Skala,Geändert (Bewertung)\nT1,A,,\"-\no\n+\",-\nT2,B,,\"-\no\n+\",-\n";
    let folders = [("A_1", right()), ("B_2", wrong())];
    let by_default = fill(sheet, &folders, "")?;
    assert_eq!(column(&by_default.output, "Bewertung")?, ["+", "o"]);
    assert!(by_default.messages.contains("o from 33.3%, + from 66.7%"), "{}", by_default.messages);
    assert_eq!(column(&fill(sheet, &folders, "--scale 30,60")?.output, "Bewertung")?, ["+", "+"]);
    assert_eq!(column(&fill(sheet, &folders, "--scale 61,100")?.output, "Bewertung")?, ["+", "-"]);
    for flags in ["--scale 50", "--scale 60,30", "--scale 50,101", "--scale NaN,50"] {
        assert_eq!(fill(sheet, &folders, flags)?.code, Some(2), "{flags}");
    }
    assert_eq!(fill(GROUPS, &folders, "--scale 50")?.code, Some(2));
    Ok(())
}
