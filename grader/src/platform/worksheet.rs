//! Fills in Moodle's offline grading worksheet.

use super::columns::{CLOSING, GradeRange, OPENING, WorksheetColumns};
use super::grade_sheet::{Filled, GradeSheet, number, written_like};
use super::roster;
use super::scale::{Scale, ScaleError};
use crate::report::{Report, as_text};
use warrant_format::internal::text::html;
use warrant_format::{Diagnostic, Source};

/// What the teacher says about the worksheet.
#[derive(Clone, Debug, Default)]
pub struct WorksheetOptions {
    /// The header of the grade's column.
    pub grade_column: Option<String>,
    /// The header of the feedback's column.
    pub feedback_column: Option<String>,
    /// The least percentage for each word of a scale after the first.
    pub scale: Vec<f64>,
}

/// The worksheet with each certain grade, and the feedback.
pub fn fill_worksheet(source: Source, options: &WorksheetOptions, reports: &[Report]) -> Result<Filled, Diagnostic> {
    let sheet = GradeSheet::read(source)?;
    let columns = WorksheetColumns::find(&sheet, options.grade_column.as_deref(), options.feedback_column.as_deref())
        .map_err(|cause| sheet.message(cause))?;
    let scale = scale_of(&sheet, &columns, &options.scale).map_err(|cause| sheet.message(cause))?;
    let (own, mut warnings) = roster::matched(&sheet, columns.grade, reports);
    if roster::has_only_strangers(&sheet, &own, reports) {
        let example = warnings.first().map_or("", Diagnostic::message);
        let error = sheet.message(format!("no submission fits a participant or a group for certain; {example}"));
        return Err(error.with_hint("use this assignment's own worksheet, with its column of groups if it has groups"));
    }
    warnings.extend(unmarked_work(&sheet, &columns, &own));
    warnings.extend(columns.feedback.err().map(|why| sheet.message(why)));
    if columns.range.is_none() {
        warnings.push(sheet.message("there is no maximum grade, so the points are filled in as they are"));
    }
    if let Some(scale) = scale.as_ref().filter(|_| options.scale.is_empty()) {
        let rule = format!("the grade is a scale, which is filled in as {}", scale.in_words());
        warnings.push(sheet.message(rule).with_hint("set other percentages with --scale"));
    }
    let filler = RowFiller { columns, scale };
    let rows = sheet.rows.iter().zip(own).map(|(row, report)| filler.filled(row, report)).collect();
    Ok(Filled { bytes: sheet.write(sheet.header.clone(), rows)?, warnings })
}

fn scale_of(sheet: &GradeSheet, columns: &WorksheetColumns, thresholds: &[f64]) -> Result<Option<Scale>, ScaleError> {
    match (columns.range, sheet.rows.first()) {
        (Some(GradeRange::Scale(column)), Some(row)) => Scale::new(&row[column], thresholds).map(Some),
        _ if thresholds.is_empty() => Ok(None),
        _ => Err(ScaleError::NoScale),
    }
}

/// A warning of those who have handed in, by Moodle's account, but get no mark.
fn unmarked_work(sheet: &GradeSheet, columns: &WorksheetColumns, own: &[Option<&Report>]) -> Option<Diagnostic> {
    let time = columns.time_of_submission?;
    let is_unmarked = |(row, report): &(&Vec<String>, _)| Option::is_none(*report) && !["", "-"].contains(&&*row[time]);
    let names: Vec<&str> = sheet.rows.iter().zip(own).filter(is_unmarked).map(|(row, _)| row[0].as_str()).collect();
    let warning = format!("these rows show a submission, but none was matched to them: {}", names.join(", "));
    (!names.is_empty()).then(|| sheet.message(warning))
}

struct RowFiller {
    columns: WorksheetColumns,
    scale: Option<Scale>,
}

impl RowFiller {
    fn grade(&self, row: &[String], report: &Report) -> String {
        if let Some(scale) = &self.scale {
            return scale.word(report.share()).to_owned();
        }
        let maximum = self.columns.range.map_or("", |range| &row[range.column()]);
        written_like(number(maximum).map_or(report.score(), |maximum| maximum * report.share()), maximum)
    }

    /// Moodle imports any change to a teacher's cell, so those stay exact. The others must not pass for formulas.
    fn is_teachers(&self, column: usize) -> bool {
        let WorksheetColumns { grade, range, after_times, feedback, .. } = self.columns;
        column >= after_times || [Some(grade), range.map(GradeRange::column), feedback.ok()].contains(&Some(column))
    }

    /// A grade that needs review stays as it is, and no comment is ever emptied.
    fn filled(&self, row: &[String], report: Option<&Report>) -> Vec<String> {
        let harmless = |(column, cell): (usize, &String)| {
            if self.is_teachers(column) || cell == "-" { cell.clone() } else { as_text(cell) }
        };
        let mut cells: Vec<String> = row.iter().enumerate().map(harmless).collect();
        let Some(report) = report else { return cells };
        if !report.needs_review() {
            cells[self.columns.grade] = self.grade(row, report);
        }
        if let Ok(column) = self.columns.feedback {
            cells[column] = with_feedback(&row[column], report);
        }
        cells
    }
}

/// The feedback, and then what the comment holds besides any earlier feedback of ours.
fn with_feedback(comment: &str, report: &Report) -> String {
    let around = comment.split_once(OPENING).and_then(|(before, rest)| Some((before, rest.split_once(CLOSING)?.1)));
    let (before, after) = around.unwrap_or(("", comment));
    let lines: Vec<String> = report.feedback().iter().map(|line| html(line)).collect();
    format!("{OPENING}{}{CLOSING}{before}{after}", lines.join("<br>"))
}
