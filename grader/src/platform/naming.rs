//! How Moodle and Canvas name the files in a download.

use crate::submission::Student;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Platform {
    Moodle,
    Canvas,
}

/// What a name at the top of a download says.
pub struct Named<'a> {
    pub platform: Platform,
    pub student: Student,
    /// The rest of the name, which is empty for a folder.
    pub file: &'a str,
}

pub fn parse(name: &str) -> Option<Named<'_>> {
    moodle(name).or_else(|| anonymous_canvas(name)).or_else(|| canvas(name))
}

/// Whose work it is, if the name is one of Moodle's.
pub fn moodle_student(name: &str) -> Option<Student> {
    moodle(name).map(|named| named.student)
}

pub fn is_moodles(name: &str) -> bool {
    moodle(name).is_some()
}

pub fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit())
}

fn student(name: &str, id: Option<&str>) -> Student {
    Student { name: name.to_owned(), id: id.map(str::to_owned), ..Student::default() }
}

/// `Name_<id>_assignsubmission_file[_[<file>]]`. The name may be a group's, and the default group has no id.
fn moodle(name: &str) -> Option<Named<'_>> {
    let (who, plugin) = name.split_once("_assignsubmission_")?;
    let student = match who.rsplit_once('_') {
        Some((full_name, id)) if is_number(id) => student(full_name, Some(id)),
        _ => student(who, None),
    };
    Some(Named { platform: Platform::Moodle, student, file: plugin.split_once('_').map_or("", |(_, file)| file) })
}

/// `name[_LATE]_<user id>_` and the file.
fn canvas(name: &str) -> Option<Named<'_>> {
    let start = name
        .match_indices('_')
        .map(|(index, _)| index)
        .find(|&index| name[index + 1..].split('_').next().is_some_and(is_number))?;
    let (id, rest) = name[start + 1..].split_once('_')?;
    let who = &name[..start];
    let on_time = who.strip_suffix("_LATE").or(who.strip_suffix("_late"));
    let student = Student { is_late: on_time.is_some(), ..student(on_time.unwrap_or(who), Some(id)) };
    Some(Named { platform: Platform::Canvas, student, file: canvas_file(rest)? })
}

/// `[LATE_]anon_<code>_` and the file.
fn anonymous_canvas(name: &str) -> Option<Named<'_>> {
    let on_time = name.strip_prefix("LATE_").or(name.strip_prefix("late_"));
    let rest = on_time.unwrap_or(name).strip_prefix("anon_")?;
    // `anon_LATE_…` is late work by somebody whose name is Anon.
    let (code, rest) = rest.split_once('_').filter(|(code, _)| !code.eq_ignore_ascii_case("late"))?;
    let student =
        Student { is_late: on_time.is_some(), is_anonymous: true, ..student(&format!("anon_{code}"), Some(code)) };
    Some(Named { platform: Platform::Canvas, student, file: canvas_file(rest)? })
}

/// `<attachment id>_<file>`, `text.html` or `link.html`.
fn canvas_file(rest: &str) -> Option<&str> {
    match rest.split_once('_') {
        Some((attachment, file)) if is_number(attachment) => Some(file),
        _ => Some(rest).filter(|rest| ["text.html", "link.html"].contains(rest)),
    }
}
