//! Finds which lines of a document answer which question, as one matching over the whole document. A label is one clue
//! among several: `outline` finds the places where an answer may start, `clues` weighs each against each question, and
//! `chain` chooses the places that fit best together.

mod chain;
mod clues;
mod lead;
mod outline;
mod target;

pub use target::Target;

use crate::exercise::Lexicon;
use crate::language::Role;
use crate::notation::{
    Equation, Expression, Item, Label, Line, Lookalike, NEGATIVE, Verdicts, WordKind, defines_domain, plain_words,
};
use chain::Choice;
use clues::Evidence;
use hashbrown::HashMap;
use outline::{Node, NodeKind};
use std::ops::Range;

/// The lines that answer one question.
pub struct Block {
    pub question: usize,
    pub lines: Range<usize>,
    /// The student's own numbers for it.
    pub path: Vec<u32>,
    /// Whether its first line is a heading with words, so that a goal under it is not the heading.
    pub has_title: bool,
    pub doubt: Option<Doubt>,
}

/// Why a block may not be the whole answer to its question.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Doubt {
    /// Little says that it answers this question, or something says that it answers another.
    Placement,
    /// Work follows it that belongs to no answer, or not surely to another.
    Extent,
    /// It holds two pieces of work, and one may be another question's.
    Mixture,
    /// No label parts it from the answer beside it, and a verdict between the two may be either's.
    Border,
    /// A later line names its question, and speaks of a correction.
    Correction,
}

pub struct Assignment {
    /// In the order of the document.
    pub blocks: Vec<Block>,
    /// For each question, the number of a line where an answer to it may stand, if it has none so far.
    pub leads: Vec<Option<usize>>,
}

/// `first` is the question that the document answers unless it says otherwise. Headings in `lines` lose any reading as
/// steps.
pub fn assign(lines: &mut [Line], targets: &[Target<'_>], first: Option<usize>, lexicon: &Lexicon) -> Assignment {
    let nodes = if targets.len() > 1 { outline::outline(lines, targets, lexicon) } else { Vec::new() };
    let evidence: Vec<Option<Evidence>> =
        nodes.iter().map(|node| Evidence::of(node, lines, targets, lexicon)).collect();
    let mut choices = chain::choose(&nodes, &evidence, targets);
    // The name of the file says more than the content of work without a heading.
    choices.retain(|choice| first.is_none() || nodes[choice.node].kind != NodeKind::Start);
    let mut blocks = blocks(&choices, &nodes, lines, targets);
    blocks.iter().for_each(|block| read_as_heading(&mut lines[block.lines.start]));

    let start_of_blocks = blocks.first().map_or(lines.len(), |block| block.lines.start);
    if let Some(question) = first.filter(|_| start_of_blocks > 0) {
        let start = front_matter(&lines[..start_of_blocks], &targets[question]);
        let opening = lines[start..].iter_mut().find(|line| !matches!(line.item, Item::TableHead));
        let is_heading =
            |line: &&mut Line| line.heading.is_some() || line.marker.as_ref().is_some_and(|marker| !marker.is_simple());
        opening.filter(is_heading).into_iter().for_each(read_as_heading);
        let is_answer = blocks.iter().all(|block| block.question != question) || has_work(&lines[..start_of_blocks]);
        let block = Block { question, lines: start..start_of_blocks, path: Vec::new(), has_title: false, doubt: None };
        blocks.splice(0..0, is_answer.then_some(block));
    }
    for block in &mut blocks {
        block.doubt = block.doubt.or(holds_two_pieces(&lines[block.lines.clone()]).then_some(Doubt::Mixture));
        let restates = |line: &&mut Line| !line.item.is_work() && targets[block.question].is_copied_in(&line.text);
        lines[block.lines.clone()].iter_mut().filter(restates).for_each(|line| line.item = Item::Restated);
    }
    let corrections = corrections(lines);
    for block in &mut blocks {
        let label = targets[block.question].label.to_lowercase();
        if corrections.get(&label).is_some_and(|&position| position >= block.lines.end) {
            block.doubt = Some(Doubt::Correction);
        }
    }
    let search = lead::LeadSearch { targets, blocks: &blocks, nodes: &nodes, evidence: &evidence, lines, lexicon };
    let leads = (0..targets.len()).map(|question| search.lead(question)).collect();
    Assignment { blocks, leads }
}

/// How many lines, such as a title and a name, stand before the question's label and say nothing of its answer.
fn front_matter(lines: &[Line], target: &Target<'_>) -> usize {
    let label = target.label.to_lowercase();
    let is_label = |line: &Line| line.marker.as_ref().is_some_and(|own| own.style.has_word && own.spelling == label);
    let may_answer = |line: &Line| {
        let has_verdict = Verdicts::of(&line.clauses).stance().is_some() || line.has(Role::Retraction);
        let may_be_title = line.heading.is_some() || matches!(line.item, Item::Comment);
        line.item.is_work() || has_verdict && !may_be_title
    };
    lines.iter().position(is_label).filter(|&start| !lines[..start].iter().any(may_answer)).unwrap_or(0)
}

/// For each number in a line that corrects something, the position of the last such line.
fn corrections(lines: &[Line]) -> HashMap<String, usize> {
    let corrects = |line: &Line| {
        line.has(Role::Retraction)
            || line.has(Role::Change) && line.has([Role::Yes, Role::No]) && !line.has([Role::Model, Role::Same])
    };
    let is_own_prose =
        |line: &Line| line.step().is_none() && line.equations().is_empty() && !matches!(line.item, Item::Restated);
    let mut found = HashMap::new();
    for (position, line) in lines.iter().enumerate().filter(|(_, line)| is_own_prose(line) && corrects(line)) {
        let symbols = line.clauses.iter().flat_map(|clause| &clause.words).filter(|word| word.kind == WordKind::Symbol);
        found.extend(symbols.map(|word| (word.written.trim_start_matches(['q', 'Q']).to_lowercase(), position)));
    }
    found
}

fn has_work(lines: &[Line]) -> bool {
    lines.iter().any(|line| line.item.is_work())
}

/// Whether there are two interpretations, or one and a derivation, or a derivation that starts again after an inference.
fn holds_two_pieces(lines: &[Line]) -> bool {
    let domains = lines.iter().flat_map(Line::equations).filter(|equation| defines_domain(equation)).count();
    let reasons = lines.iter().filter_map(Line::step).any(|step| !step.rules.is_empty() && !step.in_prose);
    let from_first_inference = lines.iter().filter_map(Line::step).skip_while(|step| !step.infers());
    let counts = lines.iter().filter_map(Line::step).any(|step| step.label == Some(Label::Number(2)));
    let starts_again = counts && from_first_inference.skip(1).any(|step| step.label == Some(Label::Number(1)));
    let gives_set =
        |equation: &Equation| !equation.in_prose && matches!(equation.sides.last(), Some(Expression::Set(_)));
    let has_set = lines.iter().flat_map(Line::equations).any(gives_set);
    domains.max(has_set.into()) + usize::from(reasons) > 1 || starts_again
}

/// Whether a step among the lines infers a triple of the goal.
fn infers_goal(lines: &[Line], target: &Target<'_>) -> bool {
    let inferences = lines.iter().filter_map(Line::step).filter(|step| step.infers());
    inferences.flat_map(|step| &step.triples).any(|triple| target.goal.contains(&target::shape(triple)))
}

/// A heading may repeat the goal, which is then no step.
fn read_as_heading(line: &mut Line) {
    match &mut line.item {
        Item::Step(step) if step.has_reason() && !step.in_prose => step.label = None,
        Item::Step(_) | Item::Unreadable(Lookalike::Step(_)) => {
            (line.item, line.unexplained) = (Item::Prose, line.text.clone())
        }
        _ => {}
    }
}

/// An answer runs to the next one, or to a heading that is not inside it.
fn blocks(choices: &[Choice], nodes: &[Node], lines: &[Line], targets: &[Target<'_>]) -> Vec<Block> {
    let may_be_verdict = |line: &Line| {
        line.clauses
            .iter()
            .any(|clause| !clause.is_understood() || clause.has(NEGATIVE.with([Role::No, Role::Falsity])))
    };
    let is_disputed = |choice: &Choice| {
        let Node { kind, line, .. } = nodes[choice.node];
        let before = lines[..line].last().filter(|line| !line.item.is_work());
        let mut between = before.into_iter().chain(lines[line..].iter().take_while(|line| !line.item.is_work()));
        kind == NodeKind::Start && between.any(may_be_verdict)
    };
    let start_of = |index: usize| choices.get(index).map_or(lines.len(), |choice| nodes[choice.node].line);
    let block = |(index, choice): (usize, &Choice)| {
        let node = &nodes[choice.node];
        let next = start_of(index + 1);
        let later = nodes[choice.node + 1..].iter().take_while(|later| later.line < next);
        let mut closers = later.filter(|later| later.line >= node.end && later.kind == NodeKind::Label);
        let end = closers.next().map_or(next, |closer| closer.line);
        let doubt = match () {
            _ if is_disputed(choice) || choices.get(index + 1).is_some_and(is_disputed) => Some(Doubt::Border),
            _ if !choice.is_sure => Some(Doubt::Placement),
            _ if has_work(&lines[end..next]) || choices.get(index + 1).is_some_and(|next| !next.is_sure) => {
                Some(Doubt::Extent)
            }
            _ if infers_goal(&lines[next..start_of(index + 2)], &targets[choice.question]) => Some(Doubt::Extent),
            _ => None,
        };
        let has_title = plain_words(&lines[node.line].text).count() > 1 && !lines[node.line].text.ends_with('?');
        Block { question: choice.question, lines: node.line..end, path: node.path.clone(), has_title, doubt }
    };
    choices.iter().enumerate().map(block).collect()
}
