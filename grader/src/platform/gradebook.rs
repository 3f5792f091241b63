//! Fills in one assignment's column of an exported Canvas gradebook.

use super::grade_sheet::{Filled, GradeSheet, number, written_like};
use super::naming::is_number;
use crate::exercise::Exercise;
use crate::report::{Report, as_text};
use std::collections::BTreeMap;
use unicode_normalization::UnicodeNormalization;
use warrant_format::{Diagnostic, Source};

/// The rows that get a grade, with the columns that say who a student is and the assignment's.
///
/// Canvas imports every cell that differs from the present grade, even an empty one. So all else is left out, and the
/// upload cannot undo what was graded after the export.
pub fn fill_gradebook(
    source: Source,
    grade_column: Option<&str>,
    exercise: &Exercise,
    reports: &[Report],
) -> Result<Filled, Diagnostic> {
    let sheet = GradeSheet::read(source)?;
    if let Some(report) = reports.iter().find(|report| report.student.is_anonymous) {
        let cause = format!("{} is anonymous, so its row cannot be known", report.student.path);
        return Err(sheet
            .message(cause)
            .with_hint("use --format csv, or download the work again once names are shown"));
    }
    let columns = GradebookColumns::find(&sheet, grade_column, &exercise.title)?;
    let (mut grades, mut waiting, mut warnings) = (BTreeMap::new(), Vec::new(), Vec::new());
    for report in reports {
        match columns.row_of(&sheet, report, reports) {
            Ok(row) if report.needs_review() => {
                warnings.extend(sheet.unread_files(report));
                waiting.push(columns.name_in(&sheet.rows[row]));
            }
            Ok(row) => drop(grades.insert(row, written_like(columns.points * report.share(), &columns.points_cell))),
            Err(why) => warnings.push(sheet.no_row_for(report, why)),
        }
    }
    if !waiting.is_empty() {
        warnings
            .push(sheet.message(format!("these rows are left out until they are reviewed: {}", waiting.join("; "))));
    }
    let kept = |row: &[String], grade: &String| {
        row[..=columns.section].iter().map(|cell| as_text(cell)).chain([grade.clone()]).collect()
    };
    let rows = sheet.rows.iter().enumerate().filter_map(|(index, row)| {
        let grade = if columns.is_about_assignments(row) { &row[columns.grade] } else { grades.get(&index)? };
        Some(kept(row, grade))
    });
    Ok(Filled { bytes: sheet.write(kept(&sheet.header, &sheet.header[columns.grade]), rows.collect())?, warnings })
}

/// Why a submission's grade goes to no row.
#[derive(Debug, thiserror::Error)]
enum NoRow {
    #[error("its name has no Canvas id")]
    NoId,
    #[error("no row has the ID {0}")]
    UnknownId(String),
    #[error("the ID {id} belongs to {name}, which is another name; it may be a group's work")]
    OtherName { id: String, name: String },
    #[error("{0} has several submissions")]
    SeveralSubmissions(String),
    #[error("{0} is excused")]
    Excused(String),
}

struct GradebookColumns {
    id: usize,
    section: usize,
    grade: usize,
    points: f64,
    points_cell: String,
}

/// The title in an assignment's header, which is `Title (<id>)`.
fn title(header: &str) -> Option<&str> {
    header.strip_suffix(')')?.rsplit_once(" (").filter(|(_, id)| is_number(id)).map(|(title, _)| title)
}

fn assignment_column(
    sheet: &GradeSheet,
    section: usize,
    given: Option<&str>,
    exercise: &str,
) -> Result<usize, Diagnostic> {
    let columns = || section + 1..sheet.header.len();
    let wanted = given.unwrap_or(exercise);
    let is_wanted = |&column: &usize| {
        let header = &sheet.header[column];
        header.eq_ignore_ascii_case(wanted) || title(header).is_some_and(|title| title.eq_ignore_ascii_case(wanted))
    };
    let named: Vec<usize> = columns().filter(is_wanted).collect();
    let assignments: Vec<usize> = columns().filter(|&column| title(&sheet.header[column]).is_some()).collect();
    match (&named[..], &assignments[..]) {
        (&[column], _) => Ok(column),
        ([], &[column]) if given.is_none() => Ok(column),
        _ => {
            let headers: Vec<&str> = assignments.iter().map(|&column| sheet.header[column].as_str()).collect();
            let error = sheet.message(format!("there is not exactly one column for the assignment `{wanted}`"));
            Err(error.with_hint(format!("name it with --grade-column; the assignments are: {}", headers.join(", "))))
        }
    }
}

fn letters(name: &str) -> String {
    name.nfkd().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// A download says `doejo`, where a gradebook says "Doe, Jo" or "Jo Doe".
fn is_same_name(in_download: &str, in_gradebook: &str) -> bool {
    let words: Vec<String> = in_gradebook.split([' ', ',']).map(letters).collect();
    let starting_at = |start: usize| [&words[start..], &words[..start]].concat().concat();
    (0..words.len()).any(|start| starting_at(start) == letters(in_download))
}

impl GradebookColumns {
    fn find(sheet: &GradeSheet, grade_column: Option<&str>, exercise: &str) -> Result<Self, Diagnostic> {
        let (Some(id @ 1..), Some(section)) = (sheet.column("ID"), sheet.column("Section")) else {
            return Err(sheet.message("it is not a Canvas gradebook, which has the columns Student, ID and Section"));
        };
        let grade = assignment_column(sheet, section, grade_column, exercise)?;
        let possible = sheet.rows.iter().find(|row| is_points_possible(row));
        let points_cell = possible.ok_or_else(|| sheet.message("there is no row `Points Possible`"))?[grade].clone();
        let points = number(&points_cell).filter(|&points| points > 0.0).ok_or_else(|| {
            sheet.message(format!("`{}` has no points possible, so a mark cannot be scaled to it", sheet.header[grade]))
        })?;
        Ok(Self { id, section, grade, points, points_cell })
    }

    fn name_in(&self, row: &[String]) -> String {
        row[..self.id].join(" ")
    }

    /// Whether it is no student's row, but gives the points possible or says how grades are posted.
    fn is_about_assignments(&self, row: &[String]) -> bool {
        is_points_possible(row) || row[..=self.section].iter().all(|cell| cell.trim().is_empty())
    }

    fn row_of(&self, sheet: &GradeSheet, report: &Report, all: &[Report]) -> Result<usize, NoRow> {
        let id = report.student.id.as_deref().ok_or(NoRow::NoId)?;
        let row = sheet.cells(self.id).position(|cell| cell == id).ok_or_else(|| NoRow::UnknownId(id.to_owned()))?;
        let name = self.name_in(&sheet.rows[row]);
        if !is_same_name(&report.student.name, &name) {
            Err(NoRow::OtherName { id: id.to_owned(), name })
        } else if all.iter().filter(|other| other.student.id == report.student.id).count() > 1 {
            Err(NoRow::SeveralSubmissions(name))
        } else if sheet.rows[row][self.grade].eq_ignore_ascii_case("EX") {
            Err(NoRow::Excused(name))
        } else {
            Ok(row)
        }
    }
}

fn is_points_possible(row: &[String]) -> bool {
    row[0].trim().eq_ignore_ascii_case("Points Possible")
}
