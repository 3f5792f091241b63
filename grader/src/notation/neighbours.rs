//! What a line means only together with those around it: inference bars, reasons on a line of their own, and a
//! question that is copied out before its answer.

use super::reason::{Citation, reason};
use super::scan::quoted_triples;
use super::words::is_among;
use super::wrap::awaits_more;
use super::{Item, Line, Lookalike};
use crate::exercise::Lexicon;
use crate::language::{self, Role};

/// How many lines a copied question may take.
const LONGEST_QUESTION: usize = 200;

/// How many lines may stand under one step of a tree.
const LONGEST_TREE: usize = 100;

/// A line that is longer, or has more unexplained words, is a sentence and no reason for the line under it.
const LONGEST_REASON: usize = 200;
const WORDS_IN_REASON: usize = 2;

pub fn connect(mut lines: Vec<Line>, lexicon: &Lexicon) -> Vec<Line> {
    set_copied_questions_aside(&mut lines);
    for index in 0..lines.len() {
        if is_bar(&lines[index].text) {
            read_bar(&mut lines, index, lexicon);
        } else if index > 0 {
            borrow_reason(&mut lines, index, lexicon);
        }
    }
    put_premises_first(&mut lines);
    lines.retain(|line| !line.text.is_empty() || line.marker.is_some() || line.item.is_work());
    lines
}

fn starts_with_cue(line: &Line, cue: Role) -> bool {
    let first = line.text.split_once(':').map_or(line.text.as_str(), |(first, _)| first);
    language::is(first.trim_end(), cue) && (line.text.contains(':') || line.heading.is_some())
}

/// What stands between `Task:` and `Answer:` is the teacher's, whatever it looks like. Only a line that reasons or
/// defines is left as it is, in case the student wrote in the wrong place.
fn set_copied_questions_aside(lines: &mut [Line]) {
    let mut start = None;
    for index in 0..lines.len() {
        if starts_with_cue(&lines[index], Role::Task) {
            start = Some(index);
        } else if lines[index].heading.is_some() && lines[index].marker.is_some() {
            start = None;
        } else if starts_with_cue(&lines[index], Role::Answer)
            && let Some(start) = start.take().filter(|start| index - start <= LONGEST_QUESTION)
        {
            for line in &mut lines[start..index] {
                let keeps_label = line.text.contains(':') && starts_with_cue(line, Role::Task);
                line.marker = line.marker.take().filter(|_| keeps_label);
                (line.item, line.heading) = (Item::Restated, None);
            }
            lines[index].heading = None;
        }
    }
}

fn is_bar(text: &str) -> bool {
    ["---", "___", "───", "- - -"].iter().any(|start| text.starts_with(start))
}

fn is_bare_step(line: &Line) -> bool {
    line.step().is_some_and(|step| !step.has_reason() && !step.in_prose) && line.heading.is_none()
}

/// Makes the line under a bar a step from the triples over it.
fn read_bar(lines: &mut [Line], bar: usize, lexicon: &Lexicon) {
    let stated = reason(&lines[bar].text, lexicon);
    let is_between_steps = bar > 0 && lines[bar - 1].step().is_some() && lines.get(bar + 1).is_some_and(is_bare_step);
    if !is_between_steps || stated.rules.is_empty() {
        // A line without a rule only divides the page.
        let is_stray = stated.has_numbered_rule() && lines.get(bar + 1).is_some_and(|next| next.item.is_work());
        lines[bar].item = if is_stray { Item::Unreadable(Lookalike::Step(None)) } else { Item::Prose };
        return;
    }
    let mut premises = lines[bar - 1].step().map_or(Vec::new(), |step| step.triples.clone());
    let mut first = bar - 1;
    // Two premises may also stand one over the other.
    if premises.len() == 1 && first > 0 && is_bare_step(&lines[first - 1]) && !takes_one_premise(&stated.rules) {
        first -= 1;
        premises.extend(quoted_triples(&lines[first].text, lexicon));
    }
    for line in lines[first..bar].iter_mut().filter(|line| is_bare_step(line) && line.marker.is_none()) {
        line.item = Item::PartOfStep;
    }
    (lines[bar].item, lines[bar].unexplained) = (Item::PartOfStep, stated.unexplained.join(" "));
    if let Item::Step(step) = &mut lines[bar + 1].item {
        step.citations.extend(premises.into_iter().map(Citation::Triple));
        step.rules = stated.rules;
        step.is_plain &= first == bar - 1;
    }
}

fn takes_one_premise(rules: &[(String, Vec<warrant_format::internal::certificate::Rule>)]) -> bool {
    rules.iter().all(|(name, _)| is_among(name, "se1 se2 lg gl rdf1 rdfd2 rdfs4a rdfs4b rdfs6 rdfs8 rdfs10"))
}

/// Gives a step without a reason the one that the line before it announces.
fn borrow_reason(lines: &mut [Line], index: usize, lexicon: &Lexicon) {
    let (before, line) = (&lines[index - 1], &lines[index]);
    let is_prose = matches!(before.item, Item::Prose | Item::Equations(_) | Item::Unreadable(Lookalike::Step(_)));
    let is_open = line.step().is_some_and(|step| !step.has_reason()) && line.heading.is_none();
    if !is_prose || !is_open || before.text.len() > LONGEST_REASON {
        return;
    }
    let stated = reason(&before.text, lexicon);
    let is_terse = stated.unexplained.len() <= WORDS_IN_REASON;
    if stated.has_numbered_rule() && stated.rules.len() == 1 && (is_terse || !stated.numbers.is_empty()) {
        let own_label = if let Item::Unreadable(Lookalike::Step(label)) = before.item { label } else { None };
        (lines[index - 1].item, lines[index - 1].unexplained) = (Item::PartOfStep, stated.unexplained.join(" "));
        if let Item::Step(step) = &mut lines[index].item {
            step.label = step.label.or(own_label);
            step.borrow(stated);
        }
    }
}

/// A proof may be a tree from the goal down, with each step's premises indented under it.
fn put_premises_first(lines: &mut [Line]) {
    let mut index = 0;
    while let Some(line) = lines.get(index) {
        let is_open = line.step().is_some_and(|step| step.infers()) && awaits_more(line.text.trim_end_matches(':'));
        let is_under = |other: &&Line| other.step().is_some() && other.indent > line.indent;
        let count = lines[index + 1..].iter().take(LONGEST_TREE).take_while(is_under).count();
        match is_open && count > 0 {
            true => lines[index..=index + count].rotate_left(1),
            false => index += 1,
        }
    }
}
