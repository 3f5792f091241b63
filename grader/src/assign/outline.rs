//! The tree of a document's headings and numbered items, from their levels, styles and indentation.

use super::target::{Target, heading_goal, lower_words, shape};
use crate::exercise::Lexicon;
use crate::notation::{Item, Label, Line, Lookalike, Style, Verdicts, defines_domain, quoted_triples};

/// Deeper items are not told apart.
const DEEPEST: usize = 16;

/// Indentation in a PDF is measured, and a two-digit number starts further left.
const INDENT_TOLERANCE: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NodeKind {
    /// A heading, or a numbered line of prose.
    Label,
    /// A number alone on its line, which may also be a page's.
    LoneNumber,
    /// A line that gives a question's goal or wording, with nothing to mark it as a heading.
    Title,
    /// A numbered step or equation.
    Work,
    /// The start of a derivation or an interpretation.
    Start,
}

/// A place where an answer may start.
#[derive(Clone, Debug)]
pub struct Node {
    pub kind: NodeKind,
    /// Its line, and the first line that is not inside it.
    pub line: usize,
    pub end: usize,
    pub parent: Option<usize>,
    /// Its own numbers, after those of the nodes around it.
    pub path: Vec<u32>,
    /// Its number in its list, or else its place among the unnumbered headings beside it.
    pub number: u32,
    heading: Option<usize>,
    indent: usize,
    style: Option<Style>,
}

impl Node {
    /// Whether the two could be items of one list.
    pub fn is_like(&self, other: &Node) -> bool {
        let has_word = self.style.is_some_and(|style| style.has_word || style.parts > 1);
        let is_aligned = has_word || self.heading.is_some() || self.indent.abs_diff(other.indent) <= INDENT_TOLERANCE;
        // A bold line and a plain one may be in one list, and so may `3` and `3a`.
        let is_level = self.heading == other.heading
            || self.style.is_some() && self.heading.and(other.heading).is_none() && has_word;
        let is_styled_alike = match (self.style, other.style) {
            (Some(own), Some(theirs)) if own.has_word => theirs.has_word && own.is_group == theirs.is_group,
            (Some(own), Some(theirs)) if own.parts > 1 => own.parts == theirs.parts && !theirs.has_word,
            (own, theirs) => own == theirs,
        };
        is_aligned && is_level && is_styled_alike
    }
}

pub fn outline(lines: &[Line], targets: &[Target<'_>], lexicon: &Lexicon) -> Vec<Node> {
    let (mut nodes, mut open): (Vec<Node>, Vec<usize>) = (Vec::new(), Vec::new());
    for (position, line) in lines.iter().enumerate() {
        let Some(kind) = kind_of(lines, position, targets, lexicon) else { continue };
        let mut node = Node {
            kind,
            line: position,
            end: lines.len(),
            parent: None,
            path: line.marker.as_ref().map_or(Vec::new(), |marker| marker.path.clone()),
            number: line.marker.as_ref().map_or(1, |marker| marker.number()),
            heading: line.heading,
            indent: line.indent,
            style: line.marker.as_ref().map(|marker| marker.style),
        };
        let depth = depth_of(&node, &open.iter().map(|&index| &nodes[index]).collect::<Vec<_>>()).min(DEEPEST);
        if let Some(sibling) = open.get(depth).map(|&index| &nodes[index]).filter(|_| node.style.is_none()) {
            node.number = if sibling.is_like(&node) { sibling.number + 1 } else { 1 };
        }
        open.drain(depth..).for_each(|closed| nodes[closed].end = position);
        node.parent = open.last().copied();
        if let Some(parent) = node.parent.filter(|_| node.path.len() <= 1) {
            node.path.splice(0..0, nodes[parent].path.iter().copied());
        }
        open.push(nodes.len());
        nodes.push(node);
    }
    with_starts(nodes, lines)
}

fn kind_of(lines: &[Line], position: usize, targets: &[Target<'_>], lexicon: &Lexicon) -> Option<NodeKind> {
    let line = &lines[position];
    let is_goal = || {
        let shapes: Vec<_> = quoted_triples(&line.text, lexicon).iter().map(shape).collect();
        targets.iter().any(|target| target.is_goal(&shapes))
    };
    let is_bare = line.step().is_some_and(|step| !step.has_reason());
    let Some(marker) = &line.marker else {
        let is_wording = || {
            let words = lower_words(&line.text);
            targets
                .iter()
                .any(|target| target.share_of_wording(&words) > 0.9 && words.len() < 2 * target.words.len() + 4)
        };
        return match line.item {
            _ if line.heading.is_some() => Some(NodeKind::Label),
            Item::Step(_) if is_bare && is_goal() => Some(NodeKind::Title),
            Item::Prose | Item::Step(_) if (is_bare || line.step().is_none()) && is_wording() => Some(NodeKind::Title),
            Item::Prose
                if line.text.len() < 20
                    && targets.iter().any(|target| target.is_asked_for_in(line))
                    && starts_definition(lines, position) =>
            {
                Some(NodeKind::Title)
            }
            Item::Prose if line.text.ends_with('?') && is_goal() => Some(NodeKind::Title),
            _ if heading_goal(line, lexicon)
                .is_some_and(|shapes| targets.iter().any(|target| target.is_goal(&shapes))) =>
            {
                Some(NodeKind::Title)
            }
            _ => None,
        };
    };
    // A goal that is numbered like a step is a heading if the next line does not count on from it as a step.
    let is_counted_on = || {
        let next = lines.get(position + 1).filter(|next| next.step().is_some_and(|step| step.has_reason()));
        next.and_then(|next| next.marker.as_ref()).is_some_and(|next| next.number() == marker.number() + 1)
    };
    Some(match &line.item {
        _ if !marker.is_simple() && !line.step().is_some_and(|step| step.infers() && !marker.style.has_word) => {
            NodeKind::Label
        }
        _ if line.heading.is_some() && !line.step().is_some_and(|step| step.infers()) => NodeKind::Label,
        Item::Step(step) if is_bare && (step.in_prose || is_goal() && !is_counted_on()) => NodeKind::Label,
        _ if line.clauses.get(..1).is_some_and(|first| Verdicts::of(first).is_firm()) && !line.is_plain() => {
            NodeKind::Label
        }
        Item::Equations(_) if line.is_sentence() => NodeKind::Label,
        Item::Unreadable(Lookalike::Equation) if line.text.split(' ').count() > 8 => NodeKind::Label,
        item if item.is_work() => NodeKind::Work,
        _ if line.text.is_empty() && marker.style.closer.is_none() => NodeKind::LoneNumber,
        _ => NodeKind::Label,
    })
}

/// Whether equations follow the line, where a check such as `I ⊨ G` would have them before it.
fn starts_definition(lines: &[Line], position: usize) -> bool {
    lines.get(position + 1).is_some_and(|next| !next.equations().is_empty())
}

/// How many of the open nodes stay open around a new one.
fn depth_of(node: &Node, open: &[&Node]) -> usize {
    let is_work = |node: &Node| node.kind == NodeKind::Work;
    let precedes = |other: &&Node| other.is_like(node) && other.number + 1 == node.number;
    let same_list = open.iter().rposition(|other| precedes(other) && is_work(other) == is_work(node));
    if node.kind == NodeKind::Work {
        let is_prose_item = |other: &&Node| precedes(other) && other.heading.is_none();
        // A list of steps that starts again ends the one before it.
        let inside_labels = open.iter().rposition(|other| !is_work(other)).map_or(0, |label| label + 1);
        return same_list
            .or(open.last().filter(|last| is_prose_item(last)).map(|_| open.len() - 1))
            .unwrap_or(inside_labels);
    }
    if node.kind == NodeKind::Title {
        return open.iter().rposition(|other| other.kind == NodeKind::Title).unwrap_or(open.len());
    }
    if let Some(level) = node.heading
        && let Some(depth) = open.iter().position(|other| other.heading.is_some_and(|theirs| theirs >= level))
    {
        // Headings of one size still nest where their numbers do, as 2 and 2.1.
        let is_around = |other: &&&Node| {
            let extends =
                other.style.is_some() && node.path.len() > other.path.len() && node.path.starts_with(&other.path);
            let is_unnumbered_inside = node.style.is_none() && other.style.is_some_and(|style| style.has_word);
            other.heading == Some(level) && (extends || is_unnumbered_inside)
        };
        return depth + open[depth..].iter().take_while(is_around).count();
    }
    let is_plain_list = node.style.is_some_and(|style| !style.has_word && style.parts == 1);
    let continued = same_list.or_else(|| open.iter().rposition(precedes));
    let alike = || open.iter().position(|other| other.is_like(node) && !is_work(other));
    let outdented = || {
        let is_deeper = |other: &&Node| other.heading.is_none() && other.indent > node.indent + INDENT_TOLERANCE;
        let is_inner = |other: &&Node| is_work(other) && (node.number != 1 || !is_plain_list);
        open.iter().position(|other| node.heading.is_none() && is_deeper(other) || is_inner(other))
    };
    continued
        .or_else(|| alike().filter(|_| node.number != 1 || !is_plain_list))
        .or_else(outdented)
        .unwrap_or_else(|| open.iter().rposition(|other| !is_work(other)).map_or(0, |label| label + 1))
}

/// Adds a node wherever a derivation or an interpretation starts after other work, for documents without labels.
fn with_starts(nodes: Vec<Node>, lines: &[Line]) -> Vec<Node> {
    let is_start = |line: &Line| {
        line.step().is_some_and(|step| step.label == Some(Label::Number(1)))
            || line.equations().iter().any(defines_domain)
    };
    let mut starts: Vec<usize> = (0..lines.len()).filter(|&position| is_start(&lines[position])).collect();
    // A line that leads into the work goes with it.
    for start in starts.iter_mut().filter(|start| **start > 0) {
        let before = &lines[*start - 1];
        *start -= usize::from(!before.item.is_work() && before.text.split(' ').count() <= 8);
    }
    let mut all = nodes;
    let labels: Vec<usize> = all.iter().filter(|node| node.kind != NodeKind::Work).map(|node| node.line).collect();
    let numbered = all.len();
    for (index, &start) in starts.iter().enumerate().filter(|(_, start)| labels.binary_search(start).is_err()) {
        let next_label = labels.get(labels.partition_point(|&label| label <= start)).copied();
        let end = starts.get(index + 1).copied().into_iter().chain(next_label).min().unwrap_or(lines.len());
        let before = all[..numbered].partition_point(|node| node.line < start).checked_sub(1);
        let mut around = std::iter::successors(before, |&index| all[index].parent);
        let parent = around.find(|&index| all[index].kind != NodeKind::Work && all[index].end > start);
        let (path, number) = (Vec::new(), index as u32 + 1);
        all.push(Node {
            kind: NodeKind::Start,
            line: start,
            end,
            parent,
            path,
            number,
            heading: None,
            indent: 0,
            style: None,
        });
    }
    in_order_of_lines(all)
}

fn in_order_of_lines(nodes: Vec<Node>) -> Vec<Node> {
    let mut ordered: Vec<(usize, Node)> = nodes.into_iter().enumerate().collect();
    ordered.sort_by_key(|(_, node)| (node.line, node.kind != NodeKind::Start));
    let mut new_index = vec![0; ordered.len()];
    ordered.iter().enumerate().for_each(|(new, &(old, _))| new_index[old] = new);
    ordered.into_iter().map(|(_, node)| Node { parent: node.parent.map(|old| new_index[old]), ..node }).collect()
}
