//! Which submission belongs to which row of a Moodle worksheet.
//!
//! The number in a folder's name is a participant's or a group's, and the two overlap. So a number alone fills no row.

use super::grade_sheet::GradeSheet;
use crate::report::Report;
use crate::submission::Student;
use std::collections::BTreeSet;
use unicode_normalization::UnicodeNormalization;
use warrant_format::Diagnostic;

/// The words of a person's name in any order, without the accents and marks that a file name may lose.
fn words(name: &str) -> Vec<String> {
    let letters = |word: &str| word.nfkd().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect();
    let mut words: Vec<String> = name.split([' ', '_']).map(letters).filter(|word: &String| !word.is_empty()).collect();
    words.sort();
    words
}

/// A group's name as Moodle puts it in a folder's. Other marks stay, since "Team 1.1" is not "Team 11".
fn as_folder(group: &str) -> String {
    let is_kept = |c: &char| !c.is_control() && !"&<>\"`|':\\/".contains(*c);
    group.replace('_', " ").nfc().filter(is_kept).collect::<String>().trim().to_owned()
}

fn id_of(row: &[String]) -> &str {
    row[0].rsplit(|c: char| !c.is_ascii_digit()).next().unwrap_or_default()
}

/// Whether the name is the row's full name or, under blind marking, its word for "Participant".
fn is_person(name: &str, row: &[String]) -> bool {
    let (own, hidden) = (words(name), row[0].trim_end_matches(|c: char| c.is_ascii_digit()));
    !own.is_empty() && (row.get(1).is_some_and(|full_name| words(full_name) == own) || words(hidden) == own)
}

/// Whether the name is `Group-Full Name`, as Moodle before 4.1 gives it to each member's copy.
fn is_member(name: &str, row: &[String], group: usize) -> bool {
    let folder = as_folder(name);
    let person = folder.strip_prefix(&as_folder(&row[group])).and_then(|rest| rest.trim_start().strip_prefix('-'));
    person.is_some_and(|person| is_person(person, row))
}

/// The column of groups. In another language than English, it is the one that the folders are named after.
fn group_column(sheet: &GradeSheet, grade_column: usize, reports: &[Report]) -> Option<usize> {
    let folders: BTreeSet<String> = reports.iter().map(|report| as_folder(&report.student.name)).collect();
    let names_a_folder = |row: &[String], column: usize| {
        let mut own = reports.iter().filter(|report| report.student.id.as_deref() == Some(id_of(row)));
        !row[column].is_empty()
            && (folders.contains(&as_folder(&row[column]))
                || own.any(|report| is_member(&report.student.name, row, column)))
    };
    // Moodle puts it just before the grade, and after the fields of the user's profile.
    let by_content = || (2..grade_column).rfind(|&column| sheet.rows.iter().any(|row| names_a_folder(row, column)));
    sheet.last_column("Group").or_else(by_content)
}

/// The rows that a submission is for.
enum RowClaim {
    Person(usize),
    /// A member's copy of a group's work.
    Member(usize),
    Group(Vec<usize>),
}

/// Why a submission has no row.
#[derive(Debug, thiserror::Error)]
enum Unclaimed {
    #[error("its name fits several groups")]
    SeveralGroups,
    #[error("its name fits both a group and a participant outside that group")]
    GroupAndPerson,
    #[error("its number is that of {0}, but its name is neither that participant's nor a group's")]
    OtherName(String),
    #[error("no participant has its number, and no group its name")]
    Unknown,
}

struct Roster<'a> {
    rows: &'a [Vec<String>],
    group_column: Option<usize>,
    /// For each row its group's name, as a folder would have it.
    folders: Vec<Option<String>>,
}

impl Roster<'_> {
    fn group_of(&self, row: usize) -> Option<&str> {
        self.group_column.map(|column| self.rows[row][column].as_str())
    }

    fn claim(&self, student: &Student) -> Result<RowClaim, Unclaimed> {
        let folder = Some(as_folder(&student.name)).filter(|name| !name.is_empty());
        let members: Vec<usize> =
            (0..self.rows.len()).filter(|&row| folder.is_some() && self.folders[row] == folder).collect();
        let numbered = self.rows.iter().position(|row| student.id.as_deref() == Some(id_of(row)));
        let person = numbered.filter(|&row| is_person(&student.name, &self.rows[row]));
        if let Some(&first) = members.first() {
            if members.iter().any(|&row| self.group_of(row) != self.group_of(first)) {
                return Err(Unclaimed::SeveralGroups);
            }
            if person.is_some_and(|row| !members.contains(&row)) {
                return Err(Unclaimed::GroupAndPerson);
            }
            return Ok(RowClaim::Group(members));
        }
        let is_copy =
            |row: usize| self.group_column.is_some_and(|group| is_member(&student.name, &self.rows[row], group));
        match (person, numbered) {
            (Some(row), _) => Ok(RowClaim::Person(row)),
            (None, Some(row)) if is_copy(row) => Ok(RowClaim::Member(row)),
            (None, Some(row)) => Err(Unclaimed::OtherName(self.rows[row][0].clone())),
            (None, None) => Err(Unclaimed::Unknown),
        }
    }
}

/// Whether no row is filled, and a number belongs to somebody of another name, as it would for unlisted groups.
pub fn has_only_strangers(sheet: &GradeSheet, own: &[Option<&Report>], reports: &[Report]) -> bool {
    let numbered = |report: &Report| sheet.rows.iter().find(|row| report.student.id.as_deref() == Some(id_of(row)));
    let is_stranger = |report: &Report| numbered(report).is_some_and(|row| !is_person(&report.student.name, row));
    own.iter().all(Option::is_none) && reports.iter().any(is_stranger)
}

/// For each row the submission that is its own for certain, and a warning for each that has no row.
pub fn matched<'a>(
    sheet: &GradeSheet,
    grade_column: usize,
    reports: &'a [Report],
) -> (Vec<Option<&'a Report>>, Vec<Diagnostic>) {
    let group_column = group_column(sheet, grade_column, reports);
    let folders = sheet.rows.iter().map(|row| group_column.map(|column| as_folder(&row[column]))).collect();
    let roster = Roster { rows: &sheet.rows, group_column, folders };
    let mut by_row: Vec<Vec<&Report>> = vec![Vec::new(); sheet.rows.len()];
    let (mut copies, mut warnings) = (Vec::new(), Vec::new());
    for report in reports {
        let claim = roster.claim(&report.student);
        if claim.is_ok() {
            warnings.extend(sheet.unread_files(report));
        }
        match claim {
            Ok(RowClaim::Person(row)) => by_row[row].push(report),
            Ok(RowClaim::Member(row)) => {
                by_row[row].push(report);
                copies.push((roster.group_of(row), report));
            }
            Ok(RowClaim::Group(rows)) => rows.into_iter().for_each(|row| by_row[row].push(report)),
            Err(why) => warnings.push(sheet.no_row_for(report, why)),
        }
    }
    let mut own = Vec::new();
    for (row, claimants) in by_row.iter().enumerate() {
        let of_group = copies.iter().filter(|(group, _)| *group == roster.group_of(row));
        let of_group: Vec<&Report> = of_group.map(|&(_, report)| report).collect();
        let agree = |pair: &[&Report]| (pair[0].status(), pair[0].score()) == (pair[1].status(), pair[1].score());
        let doubt = match claimants[..] {
            [_, _, ..] => Some("has several submissions"),
            _ if !of_group.windows(2).all(agree) => Some("is in a group whose members' copies have different marks"),
            _ => None,
        };
        if let Some(doubt) = doubt {
            warnings.push(sheet.message(format!("{} {doubt}, so the row is left as it is", sheet.rows[row][0])));
        }
        own.push(claimants.first().or(of_group.first()).copied().filter(|_| doubt.is_none()));
    }
    (own, warnings)
}
