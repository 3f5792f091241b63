//! Marks many submissions, on all cores, each apart from the others.

use crate::Exercise;
use crate::platform::{Pending, Reading, collect};
use crate::report::Report;
use crate::submission::Submission;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use warrant_format::Diagnostic;

/// The submissions in the files, folders and archives. Only a path that does not exist is an error.
pub fn find(exercise: &Exercise, paths: &[PathBuf]) -> Result<Vec<Pending>, Diagnostic> {
    let found: Vec<Vec<Pending>> =
        paths.iter().map(|path| collect(path, exercise.submitted_premise.as_deref())).collect::<Result<_, _>>()?;
    Ok(found.into_iter().flatten().collect())
}

/// Everything at the paths as one student's submission.
pub fn find_one(exercise: &Exercise, paths: &[PathBuf]) -> Result<Pending, Diagnostic> {
    let name = paths.first().map(|path| path.display().to_string()).unwrap_or_default();
    Pending::merged(&name, find(exercise, paths)?)
}

/// A report for each submission, in their order. `tick` is called as each is finished.
pub fn grade(exercise: &Exercise, pending: &[Pending], reading: Reading, tick: &(dyn Fn() + Sync)) -> Vec<Report> {
    let next = AtomicUsize::new(0);
    let work = || {
        let indices =
            std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed)).take_while(|&index| index < pending.len());
        indices
            .map(|index| (index, grade_one(exercise, &pending[index], reading)))
            .inspect(|_| tick())
            .collect::<Vec<_>>()
    };
    let helpers = std::thread::available_parallelism().map_or(1, usize::from).min(pending.len()).saturating_sub(1);
    let mut reports = std::thread::scope(|scope| {
        let spawn = |_| std::thread::Builder::new().stack_size(8 << 20).spawn_scoped(scope, work).ok();
        let helpers: Vec<_> = (0..helpers).filter_map(spawn).collect();
        let mut reports = work();
        helpers
            .into_iter()
            .for_each(|helper| reports.extend(helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))));
        reports
    });
    reports.sort_by_key(|&(index, _)| index);
    reports.into_iter().map(|(_, report)| report).collect()
}

/// A defect that one file sets off must not cost the class its marks, so that submission goes to a person.
fn grade_one(exercise: &Exercise, pending: &Pending, reading: Reading) -> Report {
    let grade = || exercise.grade(&pending.read(exercise, reading));
    catch_unwind(AssertUnwindSafe(grade)).unwrap_or_else(|_| {
        let problems = vec!["the grader failed on this submission".to_owned()];
        let originals = pending.originals(reading);
        exercise.grade(&Submission { student: pending.student().clone(), problems, originals, ..Submission::default() })
    })
}
