//! Moodle's worksheet: which column gets the grade, and which the feedback.

use crate::moodle::fill;
use crate::support::{Outcome, Run, column, right};

const FRENCH_TIME: &str = "lundi 3 mars 2025, 14:05";

/// A worksheet of one participant, filled in. Each pair is a header and its cell.
fn fill_one(cells: &[(&str, &str)], flags: &str) -> Outcome<Run> {
    let quoted = |cell: &str| format!("\"{}\"", cell.replace('"', "\"\""));
    let (header, row): (Vec<_>, Vec<_>) = cells.iter().map(|(header, cell)| (quoted(header), quoted(cell))).unzip();
    fill(
        &format!("Id,Nom,{}\nParticipant 7,Zoé Petit,{}\n", header.join(","), row.join(",")),
        &[("Zoé Petit_7", right())],
        flags,
    )
}

/// The headers of the cells that were changed.
fn changed<'a>(cells: &[(&'a str, &str)], filled: &Run) -> Outcome<Vec<&'a str>> {
    let mut headers = Vec::new();
    for &(header, cell) in cells {
        if column(&filled.output, header).map_err(|_| filled.messages.clone())? != [cell] {
            headers.push(header);
        }
    }
    Ok(headers)
}

/// The columns up to the time of the grade, and then these.
fn french<'a>(last: &[(&'a str, &'a str)]) -> Vec<(&'a str, &'a str)> {
    let first = [("Statut", "Remis"), ("Note", ""), ("Note maximale", "20,00"), ("Modifiable", "Oui")];
    [&first[..], &[("Remis le", FRENCH_TIME), ("Noté le", "-")], last].concat()
}

#[test]
fn every_order_that_moodle_writes_gets_the_grade_and_the_feedback_in_place() -> Outcome {
    let profile = [("Numéro", "20.25"), ("Grade", "")];
    let dates = [("Date limite", FRENCH_TIME)];
    let team = [("Groupe", "1.1"), ("Évaluateur", "")];
    let workflow = [("Flux", "Non évalué")];
    let text = [("Texte en ligne", "Oui\nNon")];
    let outcomes = [("Objectifs", "Logique: Aucun objectif")];
    for choice in 0..1 << 7 {
        let optional = |bit: u32, cells: &[(&'static str, &'static str)]| match choice >> bit & 1 {
            1 => cells.to_vec(),
            _ => Vec::new(),
        };
        let (range, top) = if choice >> 6 == 1 { ("Échec\nRéussi", "Réussi") } else { ("20", "20.00") };
        let cells = [
            optional(0, &profile),
            vec![("Statut", "Remis")],
            optional(1, &dates),
            optional(2, &team),
            vec![("Note", ""), ("Barème", range)],
            optional(3, &workflow),
            vec![("Modifiable", "Oui"), ("Remis le", FRENCH_TIME)],
            optional(4, &text),
            vec![("Noté le", "-"), ("Commentaires", "")],
            optional(5, &outcomes),
        ]
        .concat();
        let filled = fill_one(&cells, "")?;
        assert_eq!(changed(&cells, &filled)?, ["Note", "Commentaires"], "{cells:?}");
        assert_eq!(column(&filled.output, "Note")?, [top], "{cells:?}");
    }
    Ok(())
}

#[test]
fn text_that_all_rows_share_is_no_scale_and_no_maximum() -> Outcome {
    let sheet = "Id,Nombre,Estado,Grupo,Calificación,Máxima,Modificable,Entrega,Texto en línea,Calificado,Comentarios
Participante 1,Ana Gil,Enviado,Azul,,\"5,00\",Sí,-,\"uno\ndos\",-,\"Bien.\nSigue.\"
Participante 2,Luz Paz,Enviado,Azul,,\"5,00\",Sí,-,\"uno\ndos\",-,\"Bien.\nSigue.\"\n";
    for sheet in [sheet.to_owned(), sheet.replace("uno\ndos", "42.0")] {
        let filled = fill(&sheet, &[("Azul_9", right())], "")?;
        assert_eq!(column(&filled.output, "Calificación")?, ["5,00", "5,00"]);
        assert!(column(&filled.output, "Comentarios")?[1].ends_with("</div>Bien.\nSigue."), "{}", filled.output);
        assert!(!filled.messages.contains("warning"), "{}", filled.messages);
    }
    Ok(())
}

#[test]
fn a_profile_field_with_the_header_of_one_of_moodles_columns_is_left_alone() -> Outcome {
    let sheet =
        "Identifier,Full name,Grade,Scale,Status,Grade,Maximum grade\nParticipant 1,Al,9,1:50,Submitted,,5.00\n";
    let filled = fill(sheet, &[("Al_1", right())], "")?;
    assert!(filled.output.ends_with("Participant 1,Al,9,1:50,Submitted,5.00,5.00\n"), "{}", filled.output);
    Ok(())
}

#[test]
fn feedback_that_has_no_certain_column_is_left_out_with_a_warning() -> Outcome {
    let endings: [&[(&str, &str)]; 4] = [
        &[("Objectifs", "Preuve: Acquis\nModèles: Aucun objectif")],
        &[("Commentaires", "- À revoir: la ligne 2")],
        &[("Commentaires", ""), ("Notes privées", "")],
        &[],
    ];
    for ending in endings {
        let cells = french(ending);
        let filled = fill_one(&cells, "")?;
        assert_eq!(changed(&cells, &filled)?, ["Note"], "{ending:?}");
        assert!(filled.messages.contains("only grades are filled in"), "{}", filled.messages);
    }
    let cells = french(endings[2]);
    assert_eq!(changed(&cells, &fill_one(&cells, "--feedback-column Commentaires")?)?, ["Note", "Commentaires"]);
    assert_eq!(fill_one(&cells, "--feedback-column Note")?.code, Some(2));
    Ok(())
}

#[test]
fn an_english_worksheet_without_comments_gets_no_feedback_in_another_column() -> Outcome {
    for last in [("Outcomes", "Proofs: No outcome"), ("Marker's notes", "")] {
        let cells = [("Grade", ""), ("Maximum grade", "5.00"), ("Last modified (grade)", "-"), last];
        let filled = fill_one(&cells, "")?;
        assert_eq!(changed(&cells, &filled)?, ["Grade"]);
        assert!(filled.messages.contains("only grades are filled in"), "{}", filled.messages);
    }
    Ok(())
}

#[test]
fn a_grade_that_has_no_certain_column_is_refused_until_it_is_named() -> Outcome {
    let lookalike = [("Grade", ""), ("Poste", "12"), ("Ville", "Lyon"), ("Date limite", FRENCH_TIME)];
    let cells = [&lookalike[..], &french(&[("Commentaires", "")])].concat();
    let refused = fill_one(&cells, "")?;
    assert!(refused.code == Some(2) && refused.messages.contains("--grade-column"), "{}", refused.messages);
    assert_eq!(column(&fill_one(&cells, "--grade-column Note")?.output, "Note")?, ["20,00"]);

    let ungraded =
        [("Note", ""), ("Modifiable", "Oui"), ("Noté le", "-"), ("Commentaires", ""), ("Objectifs", "A: 1\nB: 2")];
    assert_eq!(fill_one(&ungraded, "")?.code, Some(2));
    Ok(())
}
