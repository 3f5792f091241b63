//! Marks many submissions, on all cores, each apart from the others.

use crate::Exercise;
use crate::platform::{Pending, Reading, collect};
use crate::report::Report;
use crate::submission::Submission;
use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, Sender};
use std::time::{Duration, Instant};
use warrant_format::Diagnostic;

/// How long one submission may take. That is longer than one PDF may, so that a damaged PDF is reported as such.
const PATIENCE: Duration = Duration::from_secs(30);

const STACK_BYTES: usize = 8 << 20;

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
pub fn grade(exercise: &Arc<Exercise>, pending: Vec<Pending>, reading: Reading, tick: &dyn Fn()) -> Vec<Report> {
    grade_within(PATIENCE, exercise, pending, reading, tick)
}

/// What the threads share. One that is given up on may outlive the batch.
struct Batch {
    exercise: Arc<Exercise>,
    pending: Vec<Pending>,
    reading: Reading,
    next: AtomicUsize,
}

/// What a thread says of the submission at a place in the batch.
enum News {
    Started(usize, Instant),
    Finished(usize, Report),
}

fn grade_within(
    patience: Duration,
    exercise: &Arc<Exercise>,
    pending: Vec<Pending>,
    reading: Reading,
    tick: &dyn Fn(),
) -> Vec<Report> {
    let count = pending.len();
    let batch = Arc::new(Batch { exercise: exercise.clone(), pending, reading, next: AtomicUsize::new(0) });
    let (sender, news) = mpsc::channel();
    let start_thread = || {
        let (own_batch, own_sender) = (batch.clone(), sender.clone());
        if std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || own_batch.work(&own_sender)).is_err() {
            batch.work(&sender);
        }
    };
    (0..std::thread::available_parallelism().map_or(1, usize::from).min(count)).for_each(|_| start_thread());

    let (mut reports, mut running) = (BTreeMap::new(), BTreeMap::<usize, Instant>::new());
    while reports.len() < count {
        let oldest = running.iter().min_by_key(|(_, since)| **since).map(|(&index, since)| (index, since.elapsed()));
        let (index, report) = match (news.recv_timeout(patience.saturating_sub(oldest.unwrap_or_default().1)), oldest) {
            (Ok(News::Started(index, since)), _) => {
                running.insert(index, since);
                continue;
            }
            (Ok(News::Finished(index, report)), _) => (index, report),
            (Err(_), Some((index, _))) => {
                // A thread cannot be stopped, so another takes its place.
                start_thread();
                (index, batch.handed_over(index, "this submission took too long to read"))
            }
            (Err(_), None) => continue,
        };
        if running.remove(&index).is_some() {
            reports.insert(index, report);
            tick();
        }
    }
    reports.into_values().collect()
}

impl Batch {
    fn work(&self, news: &Sender<News>) {
        let indices = std::iter::repeat_with(|| self.next.fetch_add(1, Ordering::Relaxed));
        for index in indices.take_while(|&index| index < self.pending.len()) {
            // Nobody listens once the batch is over.
            let _ = news.send(News::Started(index, Instant::now()));
            // A defect that one file sets off must not cost the class its marks.
            let grade = || self.exercise.grade(&self.pending[index].read(&self.exercise, self.reading));
            let report = catch_unwind(AssertUnwindSafe(grade));
            let report = report.unwrap_or_else(|_| self.handed_over(index, "the grader failed on this submission"));
            let _ = news.send(News::Finished(index, report));
        }
    }

    /// The report that sends a whole submission to a person.
    fn handed_over(&self, index: usize, why: &str) -> Report {
        let pending = &self.pending[index];
        let (student, originals) = (pending.student().clone(), pending.originals(self.reading));
        self.exercise.grade(&Submission { student, problems: vec![why.to_owned()], originals, ..Submission::default() })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Status;
    use warrant_format::{Options, Source};

    #[test]
    fn submissions_that_hang_go_to_review_and_the_others_are_marked() {
        let triple = || Source::inline("graph", "<a:s> <a:p> <a:o>");
        let exercise = Arc::new(Exercise::single(vec![triple()], triple(), &Options::default()).unwrap());
        let folder = tempfile::tempdir().unwrap();
        // There are enough of them to keep every thread busy.
        let hanging = std::thread::available_parallelism().unwrap().get();
        for number in 0..hanging {
            std::fs::write(folder.path().join(format!("a{number}.pdf")), "%PDF-1.4").unwrap();
        }
        std::fs::write(folder.path().join("b.txt"), exercise.solutions()).unwrap();
        let reading = Reading {
            pdf: |_| loop {
                std::thread::park()
            },
            keeps_originals: false,
        };
        let pending = find(&exercise, &[folder.path().to_owned()]).unwrap();
        let reports = grade_within(Duration::from_secs(2), &exercise, pending, reading, &|| ());
        assert_eq!(reports[hanging].status(), Status::Correct);
        assert!(
            reports[..hanging].iter().all(|report| report.needs_review() && report.to_string().contains("too long"))
        );
    }
}
