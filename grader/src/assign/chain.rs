//! Chooses the nodes at which answers start. It is the best path through the document, where a step is worth a node's
//! clues for a question, and more if it follows on from the step before as the questions do.

use super::clues::{Clues, Evidence};
use super::outline::{Node, NodeKind};
use super::target::Target;

/// What a node's clues must outweigh for it to start an answer.
const THRESHOLD: i32 = 3;

/// What a step gains or loses by the one before it.
const IN_STEP: i32 = 4;
const NEXT_QUESTION: i32 = 1;
const GOING_BACK: i32 = -2;
const SAME_QUESTION: i32 = -6;
const INSIDE_AN_ANSWER: i32 = -7;

/// How many paths are followed at once.
const BEAM: usize = 48;

pub struct Choice {
    pub node: usize,
    pub question: usize,
    /// Whether marks may be taken on the strength of it.
    pub is_sure: bool,
}

/// The end of a path.
struct State {
    node: usize,
    question: usize,
    worth: i32,
    previous: Option<usize>,
}

/// In the order of the document.
pub fn choose(nodes: &[Node], evidence: &[Option<Evidence>], targets: &[Target<'_>]) -> Vec<Choice> {
    let path = best_path(nodes, evidence);
    let clues =
        |&(node, question): &(usize, usize)| evidence[node].as_ref().map_or(Clues::default(), |e| e.clues[question]);
    // A list of answers in which some are known by their content vouches for the others.
    let support = |own: &(usize, usize)| {
        let siblings = path.iter().filter(|other| are_siblings(&nodes[own.0], &nodes[other.0]));
        siblings.filter(|other| clues(other).has_content()).count()
    };
    let strength = |own: &(usize, usize)| clues(own).total() + 3 * support(own).min(3) as i32;
    let mut strongest: Vec<Option<(i32, usize)>> = vec![None; targets.len()];
    for own in path.iter().take(20 * targets.len()) {
        strongest[own.1] = strongest[own.1].max(Some((strength(own), own.0)));
    }

    let mut choices = Vec::new();
    for (index, own @ &(node, question)) in path.iter().enumerate().take(20 * targets.len()) {
        let Some((best, best_node)) = strongest[question] else { continue };
        // A second answer to a question stands only if it is nearly as plain as the first.
        let has_work = evidence[node].as_ref().is_some_and(|evidence| evidence.has_work);
        let is_rival = strength(own) + 2 >= best || clues(own).has_content() && has_work || clues(own).label > 6;
        if node != best_node && !is_rival {
            continue;
        }
        let neighbours = [index.checked_sub(1), Some(index + 1)].into_iter().filter_map(|index| path.get(index?));
        let is_in_step = neighbours.into_iter().any(|&other| are_in_step(nodes, other, *own));
        let is_vouched_for = clues(own).has_content() || clues(own).has_label() || is_in_step && support(own) > 0;
        // A number alone may be a page's.
        let is_own_number = clues(own).has_content() && clues(own).label > 0;
        let is_page_number = nodes[node].kind == NodeKind::LoneNumber && !is_in_step && !is_own_number;
        let is_sure =
            is_vouched_for && !is_page_number && !clues(own).has_contrary() && nodes[node].kind != NodeKind::Start;
        choices.push(Choice { node, question, is_sure });
    }
    choices
}

fn are_siblings(a: &Node, b: &Node) -> bool {
    (a.parent == b.parent || a.path.len() > 1 && a.path.len() == b.path.len())
        && a.is_like(b)
        && (a.kind == NodeKind::Start) == (b.kind == NodeKind::Start)
}

/// Whether the student's numbers advance between the two as the questions do.
fn are_in_step(nodes: &[Node], (a, first): (usize, usize), (b, second): (usize, usize)) -> bool {
    let (a, b) = (&nodes[a], &nodes[b]);
    let advance = i64::from(b.number) - i64::from(a.number);
    let is_one_list = a.path.split_last().map(|(_, outer)| outer) == b.path.split_last().map(|(_, outer)| outer);
    are_siblings(a, b)
        && is_one_list
        && a.kind != NodeKind::Start
        && advance != 0
        && advance == second as i64 - first as i64
}

/// `None` if the second cannot follow the first.
fn transition(nodes: &[Node], from: &State, node: usize, question: usize) -> Option<i32> {
    let (earlier, later) = (&nodes[from.node], &nodes[node]);
    let is_inside = later.line < earlier.end && earlier.kind != NodeKind::Title || later.parent == Some(from.node);
    let order = match question.checked_sub(from.question) {
        _ if earlier.line == later.line => return None,
        Some(0) if is_inside => return None,
        Some(0) => SAME_QUESTION,
        Some(1) => NEXT_QUESTION,
        Some(_) => 0,
        None => GOING_BACK,
    };
    let in_step = if are_in_step(nodes, (from.node, from.question), (node, question)) { IN_STEP } else { 0 };
    Some(order + in_step + if is_inside { INSIDE_AN_ANSWER } else { 0 })
}

fn best_path(nodes: &[Node], evidence: &[Option<Evidence>]) -> Vec<(usize, usize)> {
    let (mut states, mut beam): (Vec<State>, Vec<usize>) = (Vec::new(), Vec::new());
    for (node, evidence) in evidence.iter().enumerate() {
        let Some(evidence) = evidence else { continue };
        let first_new = states.len();
        for (question, clues) in evidence.clues.iter().enumerate() {
            // Without any clue, only a numbered line can be carried by its neighbours.
            let is_numbered =
                nodes[node].kind == NodeKind::Label && nodes[node].path.last() == Some(&nodes[node].number);
            let is_possible = clues.total() > 0 || clues.total() == 0 && is_numbered && !clues.has_contrary();
            if !is_possible {
                continue;
            }
            let extend = |&from: &usize| {
                let is_carried = are_in_step(nodes, (states[from].node, states[from].question), (node, question));
                let gain =
                    transition(nodes, &states[from], node, question).filter(|_| clues.total() > 0 || is_carried)?;
                Some((states[from].worth + gain, Some(from)))
            };
            let afresh = (clues.total() > 0).then_some((0, None));
            if let Some((before, previous)) =
                beam.iter().filter_map(extend).chain(afresh).max_by_key(|&(worth, _)| worth)
            {
                states.push(State { node, question, worth: before + clues.total() - THRESHOLD, previous });
            }
        }
        beam.extend(first_new..states.len());
        beam.sort_by_key(|&state| std::cmp::Reverse(states[state].worth));
        beam.truncate(BEAM);
    }
    let last = beam.first().copied().filter(|&state| states[state].worth > 0);
    let mut path: Vec<_> = std::iter::successors(last, |&state| states[state].previous)
        .map(|state| (states[state].node, states[state].question))
        .collect();
    path.reverse();
    path
}
