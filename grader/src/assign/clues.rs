//! Weighs what says that the lines under a node answer a question.

use super::outline::{Node, NodeKind};
use super::target::{Shape, Target, heading_goal, lower_words, shape};
use crate::exercise::{self, Lexicon};
use crate::notation::{Item, Label, Line, defines_domain, quoted_triples};

/// What the label can be worth: with a word such as `Question`, spelt as on the sheet, or under the right headings.
const NAMED_LABEL: i32 = 9;
const EXACT_LABEL: i32 = 6;
const NESTED_LABEL: i32 = 5;
/// The number is right in some numbering of the student's own.
const OWN_NUMBERING: i32 = 2;

/// What the heading can be worth: it gives the goal or the wording, or only all the goal's names.
const RESTATED: i32 = 7;
const PARAPHRASED: i32 = 4;

/// What the work can be worth: it ends with the goal, or has it somewhere, or is of the right sort.
const CONCLUDED: i32 = 6;
const PASSED_THROUGH: i32 = 3;
const RIGHT_SORT: i32 = 2;

/// What speaks against: a heading or a conclusion that is another question's.
const CONTRARY: i32 = -5;

/// How many lines at the start of an answer may restate the question, and how many of its lines are looked at.
const HEADING_LINES: usize = 6;
const LINES_LOOKED_AT: usize = 400;

#[derive(Clone, Copy, Debug, Default)]
pub struct Clues {
    pub label: i32,
    pub heading: i32,
    pub work: i32,
}

impl Clues {
    pub fn total(self) -> i32 {
        self.label + self.heading + self.work
    }

    /// Whether the words or the work name the question, whatever the label says.
    pub fn has_content(self) -> bool {
        self.heading >= PARAPHRASED || self.work >= PASSED_THROUGH
    }

    pub fn has_label(self) -> bool {
        self.label >= NESTED_LABEL
    }

    pub fn has_contrary(self) -> bool {
        self.label < 0 || self.heading < 0 || self.work < 0
    }
}

/// A node's clues for each question.
pub struct Evidence {
    pub clues: Vec<Clues>,
    pub has_work: bool,
}

impl Evidence {
    /// `None` if no answer can start at the node.
    pub fn of(node: &Node, lines: &[Line], targets: &[Target<'_>], lexicon: &Lexicon) -> Option<Self> {
        if node.kind == NodeKind::Work && !stands_alone(node, lines) {
            return None;
        }
        let span = &lines[node.line..node.end.min(node.line + LINES_LOOKED_AT)];
        let labels = label_clues(node, &span[0], targets);
        let headings =
            if node.kind == NodeKind::Start { vec![0; targets.len()] } else { heading_clues(span, targets, lexicon) };
        let works = work_clues(span, targets);
        let clues = (0..targets.len()).map(|q| Clues { label: labels[q], heading: headings[q], work: works[q] });
        Some(Self { clues: clues.collect(), has_work: span.iter().any(|line| line.item.is_work()) })
    }

    /// Whether an answer to the question may well start here.
    pub fn hints_at(&self, question: usize) -> bool {
        let clues = self.clues[question];
        clues.has_label() || clues.heading >= PARAPHRASED || clues.work >= CONCLUDED
    }
}

/// Whether a numbered step or equation could be a whole answer or its start, not one of a numbered run.
fn stands_alone(node: &Node, lines: &[Line]) -> bool {
    let line = &lines[node.line];
    let is_numbered_work = |position: Option<usize>| {
        let other = position.and_then(|position| lines.get(position));
        other.is_some_and(|other| other.item.is_work() && other.marker.is_some())
    };
    let may_start = line.equations().iter().any(defines_domain) || line.step().is_some_and(|step| !step.infers());
    let counts_on = node.line.checked_sub(1).and_then(|before| lines[before].step()?.label)
        == Some(Label::Number(node.number.wrapping_sub(1)));
    may_start && !counts_on && !is_numbered_work(Some(node.line + 1)) && (line.step().is_none() || node.number > 1)
}

fn label_clues(node: &Node, line: &Line, targets: &[Target<'_>]) -> Vec<i32> {
    let Some(marker) = line.marker.as_ref().filter(|_| node.kind != NodeKind::Start) else {
        return vec![0; targets.len()];
    };
    let is_named = marker.style.has_word && !marker.style.is_group;
    let is_exact = |target: &Target<'_>| marker.spelling.eq_ignore_ascii_case(target.label);
    let names_another = is_named && targets.iter().any(is_exact);
    let clue = |target: &Target<'_>| {
        let agrees = node.path.ends_with(&target.path) && !target.path.is_empty();
        let shares_ending = (1..target.path.len()).rev().find(|&skipped| node.path.ends_with(&target.path[skipped..]));
        let is_long_ending = shares_ending.is_some() && target.path.len() > 2 && node.path.ends_with(&target.path[1..]);
        match () {
            _ if is_exact(target) && is_named => NAMED_LABEL,
            _ if names_another => CONTRARY,
            _ if is_exact(target) || node.path == target.path => EXACT_LABEL,
            _ if agrees || is_long_ending => NESTED_LABEL,
            _ if shares_ending.is_some() || marker.number() == target.ordinal => OWN_NUMBERING,
            _ => 0,
        }
    };
    let discount = if node.kind == NodeKind::Work || marker.style.is_group { OWN_NUMBERING } else { 0 };
    targets.iter().map(clue).map(|worth| if worth > 0 { worth - discount } else { worth }).collect()
}

fn heading_clues(span: &[Line], targets: &[Target<'_>], lexicon: &Lexicon) -> Vec<i32> {
    let is_heading = |(index, line): &(usize, &Line)| {
        let is_bare = line.step().is_some_and(|step| !step.has_reason());
        (!line.item.is_work() || is_bare || heading_goal(line, lexicon).is_some())
            && (*index == 0 || line.marker.is_none())
            && !matches!(line.item, Item::Comment | Item::PartOfStep)
    };
    let mut clues = vec![0; targets.len()];
    let mut shapes: Vec<Shape> = Vec::new();
    for (index, line) in span.iter().enumerate().take(HEADING_LINES).take_while(is_heading) {
        let quoted = || quoted_triples(&line.text, lexicon).iter().map(shape).collect();
        let own: Vec<Shape> = heading_goal(line, lexicon).unwrap_or_else(quoted);
        shapes.extend(own.iter().cloned());
        let words = lower_words(&line.text);
        let best_share = targets.iter().map(|target| target.share_of_wording(&words)).fold(0.0, f64::max);
        for (clue, target) in clues.iter_mut().zip(targets) {
            let is_worded = best_share > 0.85 && target.share_of_wording(&words) == best_share;
            let has_names = target.names.len() > 1 && target.names.iter().all(|name| words.contains(name));
            *clue = match () {
                _ if target.is_goal(&own) || target.is_goal(&shapes) || is_worded => RESTATED,
                _ if has_names && index < 2 && own.is_empty() || target.is_asked_for_in(line) => PARAPHRASED,
                _ => 0,
            };
        }
        // The first line that names a question is the heading. Later ones argue.
        if clues.iter().any(|&clue| clue > 0) {
            break;
        }
    }
    let is_restated = clues.contains(&RESTATED) && span[0].text.len() > 3;
    clues.into_iter().map(|clue| if clue == 0 && is_restated { CONTRARY } else { clue }).collect()
}

fn work_clues(span: &[Line], targets: &[Target<'_>]) -> Vec<i32> {
    let reasoned = span.iter().filter_map(Line::step).filter(|step| step.has_reason() || step.label.is_some());
    let shapes: Vec<Shape> = reasoned.flat_map(|step| &step.triples).map(shape).collect();
    let has_domain = span.iter().flat_map(Line::equations).any(defines_domain);
    let is_concluded = |target: &Target<'_>| {
        let is_reached =
            |wanted: &Shape| shapes.iter().any(|found| wanted.iter().zip(found).all(|(a, b)| a.is_empty() || a == b));
        shapes.last().is_some_and(|last| target.is_met_by(last)) && target.goal.iter().all(is_reached)
    };
    let concludes_a_goal = targets.iter().any(|target| is_concluded(target) && target.is_within(&shapes));
    let clue = |target: &Target<'_>| match target.kind {
        exercise::QuestionKind::Model | exercise::QuestionKind::NonModel if has_domain => RIGHT_SORT,
        _ if is_concluded(target) && (target.is_within(&shapes) || !concludes_a_goal) => CONCLUDED,
        _ if target.is_within(&shapes) => PASSED_THROUGH,
        _ if concludes_a_goal && !has_domain => CONTRARY,
        _ => 0,
    };
    targets.iter().map(clue).collect()
}
