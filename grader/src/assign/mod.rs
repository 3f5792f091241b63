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
use crate::notation::{Item, Label, Line, Lookalike, defines_domain, plain_words};
use chain::Choice;
use clues::Evidence;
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
    /// Work that belongs to no answer follows it.
    Extent,
    /// It holds two pieces of work, and one may be another question's.
    Mixture,
}

pub struct Assignment {
    /// In the order of the document.
    pub blocks: Vec<Block>,
    /// For each question, the number of a line outside its blocks where an answer to it may stand.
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
    let mut blocks = blocks(&choices, &nodes, lines);
    blocks.iter().for_each(|block| read_as_heading(&mut lines[block.lines.start]));

    let start_of_blocks = blocks.first().map_or(lines.len(), |block| block.lines.start);
    if let Some(question) = first.filter(|_| start_of_blocks > 0) {
        if lines[0].heading.is_some() || lines[0].marker.as_ref().is_some_and(|marker| !marker.is_simple()) {
            read_as_heading(&mut lines[0]);
        }
        let is_answer = blocks.iter().all(|block| block.question != question) || has_work(&lines[..start_of_blocks]);
        let block = Block { question, lines: 0..start_of_blocks, path: Vec::new(), has_title: false, doubt: None };
        blocks.splice(0..0, is_answer.then_some(block));
    }
    for block in &mut blocks {
        block.doubt = block.doubt.or(holds_two_pieces(&lines[block.lines.clone()]).then_some(Doubt::Mixture));
        let restates = |line: &&mut Line| !line.item.is_work() && targets[block.question].is_copied_in(&line.text);
        lines[block.lines.clone()].iter_mut().filter(restates).for_each(|line| line.item = Item::Restated);
    }
    let search = lead::LeadSearch { targets, blocks: &blocks, nodes: &nodes, evidence: &evidence, lines, lexicon };
    let leads = (0..targets.len()).map(|question| search.lead(question)).collect();
    Assignment { blocks, leads }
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
    domains + usize::from(reasons) > 1 || starts_again
}

/// A heading may repeat the goal, which is then no step.
fn read_as_heading(line: &mut Line) {
    match &mut line.item {
        Item::Step(step) if step.has_reason() && !step.in_prose => step.label = None,
        Item::Step(_) | Item::Unreadable(Lookalike::Step(_)) => line.item = Item::Prose,
        _ => {}
    }
}

/// An answer runs to the next one, or to a heading that is not inside it.
fn blocks(choices: &[Choice], nodes: &[Node], lines: &[Line]) -> Vec<Block> {
    let block = |(index, choice): (usize, &Choice)| {
        let node = &nodes[choice.node];
        let next = choices.get(index + 1).map_or(lines.len(), |next| nodes[next.node].line);
        let later = nodes[choice.node + 1..].iter().take_while(|later| later.line < next);
        let mut closers = later.filter(|later| later.line >= node.end && later.kind == NodeKind::Label);
        let end = closers.next().map_or(next, |closer| closer.line);
        let doubt = match () {
            _ if !choice.is_sure => Some(Doubt::Placement),
            _ if has_work(&lines[end..next]) => Some(Doubt::Extent),
            _ => None,
        };
        let has_title = plain_words(&lines[node.line].text).count() > 1 && !lines[node.line].text.ends_with('?');
        Block { question: choice.question, lines: node.line..end, path: node.path.clone(), has_title, doubt }
    };
    choices.iter().enumerate().map(block).collect()
}
