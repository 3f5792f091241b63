//! What stands beside each line of one answer.

use super::reading;
use crate::judge::{Trace, TracedStep};
use crate::notation::{Item, Line};
use serde::Serialize;
use std::collections::BTreeMap;
use std::ops::Range;

const UNFOUNDED: &str = "this rests on a line that does not hold, or that could not be read";
const UNREADABLE: &str = "this looks like part of the answer, but cannot be read";

/// A line of an answer that is not blank.
#[derive(Serialize)]
pub struct MarkedLine {
    /// Its number in the answer, from 1.
    pub(super) line: usize,
    read_as: String,
    pub(super) status: LineStatus,
    messages: Vec<String>,
}

/// How a line stands. Where it has several parts, the one that comes last here counts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum LineStatus {
    /// It has no fault, but was not judged by itself.
    Read,
    /// The checker has accepted it.
    Holds,
    /// A person would have to look, or it rests on a line that does not hold.
    Doubtful,
    /// It has a fault.
    Fails,
}

/// The lines of one answer, by their numbers in the hand-in.
pub(super) struct Margin {
    lines: BTreeMap<usize, MarkedLine>,
    /// The lines that are in doubt although the judge found no fault on them, with the reason.
    reservations: BTreeMap<usize, &'static str>,
}

impl Margin {
    pub fn new(hand_in: &str, span: Range<usize>) -> Self {
        let written = (1..).zip(hand_in.lines()).filter(|(at, text)| span.contains(at) && !text.trim().is_empty());
        let unread = |(number, _): (usize, &str)| {
            let line = number - span.start + 1;
            (number, MarkedLine { line, read_as: String::new(), status: LineStatus::Read, messages: Vec::new() })
        };
        Self { lines: written.map(unread).collect(), reservations: BTreeMap::new() }
    }

    /// Says how the lines of the answer were read, and which of them the checker accepted.
    pub fn describe(&mut self, trace: &Trace) {
        let derivation = trace.checked.derivation.as_ref();
        let mut steps: BTreeMap<usize, Vec<&TracedStep>> = BTreeMap::new();
        for step in derivation.iter().flat_map(|derivation| &derivation.steps) {
            steps.entry(step.line).or_default().push(step);
        }
        for line in &trace.lines {
            match derivation.zip(steps.get(&line.number)) {
                Some((derivation, steps)) => {
                    for step in steps {
                        let status = if step.is_established { LineStatus::Holds } else { LineStatus::Doubtful };
                        self.add_part(line.number, &reading::of_step(step, &derivation.problem), status);
                        self.reservations.extend((!step.is_established).then_some((line.number, UNFOUNDED)));
                    }
                }
                None => self.add_part(line.number, &reading::of_line(line, trace), status_within_whole(line, trace)),
            }
            if matches!(line.item, Item::Unreadable(_)) {
                self.reservations.insert(line.number, UNREADABLE);
            }
            if let Some(first) = self.lines.get(&line.number).map(|first| first.line) {
                for number in numbers(line).skip(1) {
                    self.add_part(number, &format!("the rest of line {first}"), LineStatus::Read);
                }
            }
        }
    }

    /// Warns of any lines that were taken for the answer to the question with this label.
    pub fn disown(&mut self, trace: &Trace, label: &str) {
        for number in trace.lines.iter().flat_map(numbers) {
            self.add_part(number, &format!("part of the answer to question {label}"), LineStatus::Doubtful);
            self.reservations.insert(number, "something on or above this line reads as the start of another answer");
        }
    }

    /// Puts a fault beside its line, and says whether the answer has that line.
    pub fn blame(&mut self, number: usize, message: &str, needs_review: bool) -> bool {
        if let Some(line) = self.lines.get_mut(&number) {
            line.status = line.status.max(if needs_review { LineStatus::Doubtful } else { LineStatus::Fails });
            self.reservations.remove(&number);
        }
        self.annotate(number, message)
    }

    /// Puts words beside a line, and says whether the answer has that line.
    pub fn annotate(&mut self, number: usize, message: &str) -> bool {
        self.lines.get_mut(&number).map(|line| line.messages.push(message.to_owned())).is_some()
    }

    pub fn into_lines(self) -> Vec<MarkedLine> {
        let finished = |(number, mut line): (usize, MarkedLine)| {
            line.messages.extend(self.reservations.get(&number).map(|&why| why.to_owned()));
            if line.read_as.is_empty() {
                line.read_as = "nothing that is marked".to_owned();
            }
            line
        };
        self.lines.into_iter().map(finished).collect()
    }

    fn add_part(&mut self, number: usize, read_as: &str, status: LineStatus) {
        let Some(line) = self.lines.get_mut(&number) else { return };
        line.status = line.status.max(status);
        if line.read_as.is_empty() {
            line.read_as = read_as.to_owned();
        } else if !line.read_as.split("; ").any(|part| part == read_as) {
            line.read_as += &format!("; {read_as}");
        }
    }
}

/// The numbers of the lines of the hand-in that a line runs over.
fn numbers(line: &Line) -> Range<usize> {
    line.number..line.number + line.positions.len().max(1)
}

/// The status of a line that the checker judges only as a part of the whole evidence.
fn status_within_whole(line: &Line, trace: &Trace) -> LineStatus {
    let is_derivation = trace.checked.derivation.is_some();
    let is_evidence = match &line.item {
        Item::Unreadable(_) => return LineStatus::Doubtful,
        Item::Certificate => true,
        Item::Clash(cited) | Item::Cases(cited) => is_derivation && !cited.is_empty(),
        Item::Equations(equations) => !is_derivation && equations.iter().any(|equation| !equation.in_prose),
        _ => false,
    };
    if is_evidence && trace.checked.is_accepted { LineStatus::Holds } else { LineStatus::Read }
}
