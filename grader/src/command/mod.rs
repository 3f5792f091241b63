//! The `grade` command.

mod args;
mod pdf;

pub use pdf::{read_in_child as read_pdf_in_child, set_launcher};

use crate::batch;
use crate::platform::{self, Filled, Reading, WorksheetOptions};
use crate::report::{self, Marks, Status};
use crate::{Exercise, Report, Sheet};
use args::{Args, Format, Template};
use clap::Parser;
use indicatif::{ProgressBar, ProgressDrawTarget};
use std::error::Error;
use std::ffi::OsString;
use std::sync::Arc;
use std::time::Duration;
use warrant_format::internal::cli::{self, Tone};
use warrant_format::internal::text::counted;
use warrant_format::{Diagnostic, Source};

/// What is wrong with a command line that clap accepts.
#[derive(Debug, thiserror::Error)]
enum GradeUsageError {
    #[error("the goal is missing")]
    NoGoal,
    #[error("an exercise file is missing")]
    NoExercise,
    #[error("there are no submissions; give files, folders or zip archives, or --solutions")]
    NoSubmissions,
    #[error("--solutions and --template take no submissions; for LaTeX, write --template=latex")]
    HandoutWithSubmissions,
}

/// Runs a command line, which starts with the command's name, and returns the exit code.
pub fn run(line: Vec<OsString>) -> u8 {
    if line.get(1).is_some_and(|argument| argument == pdf::FLAG) {
        return u8::from(pdf::child().is_err());
    }
    cli::exit_code(execute(&Args::parse_from(line)))
}

fn warn(warning: &Diagnostic) {
    cli::say("warning", Tone::Doubtful, warning);
}

fn execute(args: &Args) -> Result<u8, Box<dyn Error>> {
    if let Some(shell) = args.completions {
        return Ok(cli::completions::<Args>(shell).map(|()| 0)?);
    }
    let (mut exercise, submissions) = match (&args.goal, args.paths.split_first()) {
        (Some(goal), _) => {
            let mut premises = cli::sources(&[&args.premise[..], std::slice::from_ref(goal)].concat())?;
            let goal = premises.pop().ok_or(GradeUsageError::NoGoal)?;
            (Exercise::single(premises, goal, &args.graph_args.options())?, &args.paths[..])
        }
        (None, Some((path, submissions))) => (Exercise::load(path)?, submissions),
        (None, None) => return Err(GradeUsageError::NoExercise.into()),
    };
    if args.exam {
        exercise.set_exam();
    }
    exercise.warnings().iter().for_each(warn);
    let handout = match args.template {
        Some(Template::Markdown) => Some(exercise.template(Sheet::Markdown)),
        Some(Template::Latex) => Some(exercise.template(Sheet::Latex)),
        None => args.solutions.then(|| exercise.solutions()),
    };
    match (handout, submissions.is_empty()) {
        (Some(text), true) => return Ok(cli::emit(|out| out.write_all(text.as_bytes())).map(|()| 0)?),
        (Some(_), false) => return Err(GradeUsageError::HandoutWithSubmissions.into()),
        (None, true) => return Err(GradeUsageError::NoSubmissions.into()),
        (None, false) => {}
    }

    let exercise = Arc::new(exercise);
    let mut marks = match &args.marks {
        Some(path) => Marks::read(Source::file(path), &exercise)?,
        None => Marks::default(),
    };
    // These platforms run the grader once for each student, on a folder with that student's files.
    let is_one = args.one || matches!(args.format, Format::Gradescope | Format::Prairielearn);
    let pending =
        if is_one { vec![batch::find_one(&exercise, submissions)?] } else { batch::find(&exercise, submissions)? };
    let reading = Reading { pdf: pdf::read_in_child, keeps_originals: args.format == Format::Html };
    let bar = ProgressBar::with_draw_target(Some(pending.len() as u64), ProgressDrawTarget::hidden());
    let mut reports = batch::grade(&exercise, pending, reading, &|| {
        if bar.is_hidden() && bar.elapsed() > Duration::from_secs(1) {
            bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        bar.inc(1);
    });
    bar.finish_and_clear();
    marks.apply(&mut reports).iter().for_each(warn);
    write(args, &exercise, &reports, &marks)?;
    Ok(summarise(&reports))
}

/// The worksheet or the gradebook, if one is asked for.
fn filled(args: &Args, exercise: &Exercise, reports: &[Report]) -> Result<Option<Filled>, Diagnostic> {
    if let Some(path) = &args.worksheet {
        let options = WorksheetOptions {
            grade_column: args.grade_column.clone(),
            feedback_column: args.feedback_column.clone(),
            scale: args.scale.clone(),
        };
        return platform::fill_worksheet(Source::file(path), &options, reports).map(Some);
    }
    let fill = |path| platform::fill_gradebook(Source::file(path), args.grade_column.as_deref(), exercise, reports);
    args.gradebook.as_ref().map(fill).transpose()
}

fn write(args: &Args, exercise: &Exercise, reports: &[Report], marks: &Marks) -> Result<(), Box<dyn Error>> {
    if let Some(Filled { bytes, warnings }) = filled(args, exercise, reports)? {
        warnings.iter().for_each(warn);
        return Ok(cli::emit(|out| out.write_all(&bytes))?);
    }
    Ok(cli::emit(|out| match args.format {
        Format::Text => reports.iter().try_for_each(|report| write!(out, "{report}")),
        Format::Json => reports.iter().try_for_each(|report| writeln!(out, "{}", report.to_json())),
        Format::Csv => report::csv(exercise, reports, out),
        Format::Html => report::html(exercise, reports, marks, out),
        Format::Gradescope => reports.iter().try_for_each(|report| writeln!(out, "{:#}", platform::gradescope(report))),
        Format::Prairielearn => {
            reports.iter().try_for_each(|report| writeln!(out, "{:#}", platform::prairielearn(report)))
        }
    })?)
}

/// Writes the one line for a person, and returns the exit code.
fn summarise(reports: &[Report]) -> u8 {
    let count = |status: Status| reports.iter().filter(|report| report.status() == status).count();
    let (correct, faulty, review) = (count(Status::Correct), count(Status::Faulty), count(Status::NeedsReview));
    let tone = [(review, Tone::Doubtful), (faulty, Tone::Bad)]
        .into_iter()
        .find(|&(count, _)| count > 0)
        .map_or(Tone::Good, |(_, tone)| tone);
    let total = counted(reports.len(), "submission");
    cli::say("graded", tone, format!("{total}: {correct} with full marks, {faulty} with faults, {review} to review"));
    u8::from(correct < reports.len())
}
