//! Finds the columns of Moodle's worksheet. Its headers are in the site's language, but their order is fixed:
//!
//! 1. the identifier, and any of the name, profile fields, status, due dates, group and marker;
//! 2. the grade, and then its range, which is the maximum or the words of the scale;
//! 3. perhaps the workflow state, and whether the grade can be changed;
//! 4. perhaps the time of the submission, and then perhaps its online text;
//! 5. the time of the grade;
//! 6. perhaps the feedback comments, and then perhaps the outcomes.
//!
//! People write the profile fields, the online text and the comments, so those can look like anything. A column is
//! therefore known only by its own cells and its neighbours' together.

use super::grade_sheet::{GradeSheet, number};
use super::scale::scale_words;

/// What stands around our part of a comment, so that a second run replaces it and keeps the teacher's own words.
pub const OPENING: &str = "<div class=\"warrant\">";
pub const CLOSING: &str = "</div>";

/// The workflow state, and whether the grade can be changed.
const MOST_STATE_COLUMNS: usize = 2;
const LONGEST_TIME: usize = 80;

#[derive(Debug, thiserror::Error)]
pub enum ColumnError {
    #[error("there is no column `{0}`")]
    Missing(String),
    #[error("cannot tell which column is the grade; name it with --grade-column")]
    UnknownGrade,
    #[error("the column `{0}` cannot take the feedback, since it holds the grade or its range")]
    FeedbackOnGrade(String),
}

/// Why no feedback is filled in.
#[derive(Clone, Copy, Debug, thiserror::Error)]
pub enum NoFeedback {
    #[error("there is no feedback column, so only grades are filled in")]
    Absent,
    #[error("cannot tell which column is the feedback, so only grades are filled in; name it with --feedback-column")]
    Unknown,
}

/// The column that says what a grade can be.
#[derive(Clone, Copy)]
pub enum GradeRange {
    Maximum(usize),
    Scale(usize),
}

impl GradeRange {
    pub fn column(self) -> usize {
        let (Self::Maximum(column) | Self::Scale(column)) = self;
        column
    }
}

pub struct WorksheetColumns {
    pub grade: usize,
    pub range: Option<GradeRange>,
    pub time_of_submission: Option<usize>,
    /// From here on, all that a row holds is a teacher's.
    pub after_times: usize,
    pub feedback: Result<usize, NoFeedback>,
}

impl WorksheetColumns {
    /// `grade_header` and `feedback_header` are the teacher's word on where those columns are.
    pub fn find(
        sheet: &GradeSheet,
        grade_header: Option<&str>,
        feedback_header: Option<&str>,
    ) -> Result<Self, ColumnError> {
        let named = |header: &str| sheet.last_column(header).ok_or_else(|| ColumnError::Missing(header.to_owned()));
        let (grade, range) = grade_and_range(sheet, grade_header.map(named).transpose()?)?;
        let taken = [Some(grade), range.map(GradeRange::column)];
        let times: Vec<usize> = (grade + 1..sheet.header.len()).filter(|&column| holds_times(sheet, column)).collect();
        let feedback = match feedback_header.map(named).transpose()? {
            Some(column) if taken.contains(&Some(column)) => {
                return Err(ColumnError::FeedbackOnGrade(sheet.header[column].clone()));
            }
            Some(column) => Ok(column),
            None if taken.contains(&Some(sheet.header.len() - 1)) => Err(NoFeedback::Absent),
            None => feedback_column(sheet, &times),
        };
        let by_content = times.first().copied().filter(|_| times.len() == 2);
        let time_of_submission = sheet.last_column("Last modified (submission)").or(by_content);
        let after_times = times.get(1).or(times.first()).map_or(sheet.header.len(), |time| time + 1);
        Ok(Self { grade, range, time_of_submission, after_times, feedback })
    }
}

fn grade_and_range(sheet: &GradeSheet, given: Option<usize>) -> Result<(usize, Option<GradeRange>), ColumnError> {
    let maximum = sheet.last_column("Maximum grade").map(GradeRange::Maximum);
    let scale = sheet.last_column("Scale").map(GradeRange::Scale);
    let by_header = maximum.into_iter().chain(scale).max_by_key(|range| range.column());
    let by_content: Vec<GradeRange> =
        (2..sheet.header.len()).filter_map(|column| range_in_place(sheet, column)).collect();
    let only = by_content.first().copied().filter(|_| by_content.len() == 1);
    let before = |range: GradeRange| range.column().checked_sub(1);
    // On a site in another language, "Grade" can only be a field of the profile.
    let english = sheet.column("Identifier").and(sheet.last_column("Grade"));
    let grade = given.or(english).or(by_header.or(only).and_then(before)).ok_or(ColumnError::UnknownGrade)?;
    Ok((grade, by_header.or_else(|| range_in(sheet, grade + 1)).or(only)))
}

/// A range is the same in every row.
fn range_in(sheet: &GradeSheet, column: usize) -> Option<GradeRange> {
    let first = sheet.rows.first()?.get(column)?;
    if sheet.cells(column).any(|cell| cell != first) {
        None
    } else if number(first).is_some_and(|maximum| maximum > 0.0) {
        Some(GradeRange::Maximum(column))
    } else {
        (scale_words(first).len() > 1).then_some(GradeRange::Scale(column))
    }
}

/// The range in the column, if its neighbours are those of a range.
fn range_in_place(sheet: &GradeSheet, column: usize) -> Option<GradeRange> {
    let range = range_in(sheet, column)?;
    let words = scale_words(sheet.cells(column).next()?);
    let is_grade = |cell: &str| match range {
        GradeRange::Maximum(_) => number(cell).is_some(),
        GradeRange::Scale(_) => words.contains(&cell),
    };
    let follows_grades = sheet.cells(column - 1).map(str::trim).all(|cell| cell.is_empty() || is_grade(cell));
    (follows_grades && leads_to_time(sheet, column)).then_some(range)
}

/// Whether only states stand between the column and a time. A sheet that was trimmed by hand may have no times.
fn leads_to_time(sheet: &GradeSheet, column: usize) -> bool {
    let width = sheet.header.len();
    let is_state = |cell: &str| cell.chars().any(char::is_alphabetic) && !cell.chars().any(char::is_numeric);
    let states = (column + 1..width).take(MOST_STATE_COLUMNS).take_while(|&next| sheet.cells(next).all(is_state));
    let next = column + 1 + states.count();
    next < width && holds_times(sheet, next) || !(0..width).any(|any| holds_times(sheet, any))
}

/// Moodle writes `-`, or a date and a time of day in the site's language.
fn holds_times(sheet: &GradeSheet, column: usize) -> bool {
    let is_time = |cell: &str| {
        let numbers = cell.split(|c: char| !c.is_numeric()).filter(|digits| !digits.is_empty());
        let lengths: Vec<usize> = numbers.map(|digits| digits.chars().count()).collect();
        let has_day_hour_and_minute = lengths.len() >= 3 && lengths.contains(&2);
        has_day_hour_and_minute && cell.chars().count() <= LONGEST_TIME && !cell.contains(['\n', '<'])
    };
    !sheet.rows.is_empty() && sheet.cells(column).all(|cell| cell == "-" || is_time(cell))
}

/// Each outcome is written `Name: value`, whether it has been given a value or not.
fn may_hold_outcomes(sheet: &GradeSheet, column: usize) -> bool {
    sheet.cells(column).all(|cell| cell.contains(':') && !cell.contains(OPENING))
}

/// `times` are the columns after the grade that hold times.
fn feedback_column(sheet: &GradeSheet, times: &[usize]) -> Result<usize, NoFeedback> {
    if let Some(column) = sheet.last_column("Feedback comments") {
        return Ok(column);
    }
    let is_english = sheet.last_column("Last modified (grade)").is_some();
    let ([time_of_grade] | [_, time_of_grade]) = *times else { return Err(NoFeedback::Unknown) };
    let rest: Vec<usize> = (time_of_grade + 1..sheet.header.len()).collect();
    match rest[..] {
        [] => Err(NoFeedback::Absent),
        [only] if sheet.last_column("Outcomes") == Some(only) => Err(NoFeedback::Absent),
        // The comments would have had their English header, so this is another plugin's column.
        _ if is_english => Err(NoFeedback::Unknown),
        [only] if !may_hold_outcomes(sheet, only) => Ok(only),
        [comments, last] if may_hold_outcomes(sheet, last) => Ok(comments),
        _ => Err(NoFeedback::Unknown),
    }
}
