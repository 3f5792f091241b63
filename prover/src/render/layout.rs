//! Places a drawing's boxes and writes it as SVG: a proof in layers from top to bottom, a model on a ring.

use super::drawing::{Drawing, Node};
use crate::explain::naming::LABEL_MARKS;
use petgraph::graph::NodeIndex;
use petgraph::visit::EdgeRef;
use std::f64::consts::TAU;
use std::fmt::Write;
use warrant_format::internal::text::{html, shortened};

/// The advance of the monospace font at the sizes in the style sheet.
const CHARACTER: f64 = 7.9;
const SMALL_CHARACTER: f64 = 6.7;
const LONGEST_TITLE: usize = 52;
const TITLE_LINES: usize = 3;
const LINE_HEIGHT: f64 = 16.0;
const BOX_HEIGHT: f64 = 46.0;
const CHIP_HEIGHT: f64 = 20.0;
const MOST_CHIPS: usize = 8;
const GAP: f64 = 22.0;
const LAYER_GAP: f64 = 34.0;

/// How many colours the style sheet has for sets.
pub const SET_COLOURS: usize = 8;

type Point = (f64, f64);

/// A box, by its centre.
#[derive(Clone, Copy, Default)]
struct Frame {
    x: f64,
    y: f64,
    width: f64,
    height: f64,
}

impl Frame {
    fn around(node: &Node, drawing: &Drawing) -> Self {
        let length = |text: &str| text.chars().count().min(LONGEST_TITLE + 1) as f64;
        let small = node.sets.iter().map(|&set| length(&drawing.sets[set]) + 4.0).fold(length(&node.caption), f64::max);
        let chips = node.sets.len().min(MOST_CHIPS + 1) as f64 * CHIP_HEIGHT;
        let title = title_lines(&node.title);
        let height = BOX_HEIGHT - if node.caption.is_empty() { 14.0 } else { 0.0 }
            + chips
            + (title.len() - 1) as f64 * LINE_HEIGHT;
        let longest = title.iter().map(|line| length(line)).fold(0.0, f64::max);
        Self { x: 0.0, y: 0.0, width: (longest * CHARACTER).max(small * SMALL_CHARACTER).max(40.0) + 20.0, height }
    }

    /// Where the line from the centre toward the point leaves the box.
    fn edge_toward(self, (x, y): Point) -> Point {
        let (dx, dy) = (x - self.x, y - self.y);
        let scale = ((self.width / 2.0 + 2.0) / dx.abs().max(1e-6)).min((self.height / 2.0 + 2.0) / dy.abs().max(1e-6));
        (self.x + dx * scale, self.y + dy * scale)
    }
}

/// A long title on a few lines. A name stays with its label, and the last line takes all that is left.
fn title_lines(title: &str) -> Vec<String> {
    let [open, close] = LABEL_MARKS;
    let mut pieces: Vec<String> = Vec::new();
    for word in shortened(title, 2 * TITLE_LINES * LONGEST_TITLE).split(' ') {
        match pieces.last_mut().filter(|last| word.starts_with(open) || last.contains(open) && !last.contains(close)) {
            Some(last) => *last += &format!(" {word}"),
            None => pieces.push(word.to_owned()),
        }
    }
    let mut lines: Vec<String> = Vec::new();
    for piece in pieces {
        let is_last = lines.len() == TITLE_LINES;
        match lines.last_mut().filter(|line| is_last || line.chars().count() + piece.chars().count() < LONGEST_TITLE) {
            Some(line) => *line += &format!(" {piece}"),
            None => lines.push(piece),
        }
    }
    lines
}

/// Gathers the SVG and the area that it covers.
#[derive(Default)]
struct Canvas {
    body: String,
    low: Point,
    high: Point,
}

/// The proof as SVG. Each step lies just above the first one that cites it.
pub fn layered(drawing: &Drawing) -> String {
    let mut frames: Vec<Frame> = drawing.graph.node_weights().map(|node| Frame::around(node, drawing)).collect();
    let graph = &drawing.graph;
    let mut heights = vec![0usize; frames.len()];
    // Arrows point to later boxes, so a backward pass sees each head settled.
    for node in graph.node_indices().rev() {
        heights[node.index()] = graph.neighbors(node).map(|head| heights[head.index()] + 1).max().unwrap_or(0);
    }
    let pitch = frames.iter().map(|frame| frame.height).fold(BOX_HEIGHT, f64::max) + LAYER_GAP;
    for height in 0..=heights.iter().copied().max().unwrap_or(0) {
        let mean_of_heads = |node: NodeIndex| {
            let heads: Vec<f64> = graph.neighbors(node).map(|head| frames[head.index()].x).collect();
            heads.iter().sum::<f64>() / heads.len().max(1) as f64
        };
        let in_layer = graph.node_indices().filter(|node| heights[node.index()] == height);
        let mut layer: Vec<(f64, usize)> = in_layer.map(|node| (mean_of_heads(node), node.index())).collect();
        layer.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (mut right, mut drift) = (f64::NEG_INFINITY, 0.0);
        for &(wanted, node) in &layer {
            let frame = &mut frames[node];
            frame.x = wanted.max(right + GAP + frame.width / 2.0);
            frame.y = -(height as f64) * pitch;
            right = frame.x + frame.width / 2.0;
            drift += (frame.x - wanted) / layer.len() as f64;
        }
        // Pulling each layer halfway to the middle keeps a long chain from walking off to one side.
        let middle = layer.iter().map(|&(wanted, _)| wanted).sum::<f64>() / layer.len().max(1) as f64;
        layer.iter().for_each(|&(_, node)| frames[node].x -= drift + middle / 2.0);
    }

    let mut canvas = Canvas::default();
    for arrow in drawing.graph.edge_references() {
        let (from, to) = (frames[arrow.source().index()], frames[arrow.target().index()]);
        let entry = to.x + (from.x - to.x).clamp(-to.width, to.width) / 4.0;
        let (start, end) = ((from.x, from.y + from.height / 2.0), (entry, to.y - to.height / 2.0 - 2.0));
        canvas.curve([start, (start.0, start.1 + LAYER_GAP * 0.6), (end.0, end.1 - LAYER_GAP * 0.6), end], "");
    }
    canvas.finish(drawing, &frames)
}

/// The model as SVG.
pub fn ring(drawing: &Drawing) -> String {
    let mut frames: Vec<Frame> = drawing.graph.node_weights().map(|node| Frame::around(node, drawing)).collect();
    let count = frames.len() as f64;
    let (widest, tallest) = frames.iter().fold((0.0, 0.0), |(w, h), frame| (frame.width.max(w), frame.height.max(h)));
    let spread = if count > 1.0 { 0.5 / (TAU / 2.0 / count).sin() } else { 0.0 };
    for (index, frame) in frames.iter_mut().enumerate() {
        let (sine, cosine) = (TAU * index as f64 / count).sin_cos();
        (frame.x, frame.y) = (sine * spread * (widest + 70.0), -cosine * spread * (tallest + 100.0));
    }

    let mut canvas = Canvas::default();
    for arrow in drawing.graph.edge_references() {
        let (from, to) = (frames[arrow.source().index()], frames[arrow.target().index()]);
        if arrow.source() == arrow.target() {
            // A loop goes on the side that faces away from the ring.
            let outward = if from.y > 1.0 { 1.0 } else { -1.0 };
            let (edge, far) =
                (from.y + outward * (from.height / 2.0 + 2.0), from.y + outward * (from.height / 2.0 + 52.0));
            canvas.curve(
                [(from.x - 12.0, edge), (from.x - 44.0, far), (from.x + 44.0, far), (from.x + 12.0, edge)],
                arrow.weight(),
            );
            continue;
        }
        // Arrows bend to their left, so that two in opposite directions and their labels stay apart.
        let (dx, dy) = (to.x - from.x, to.y - from.y);
        let bend = if drawing.graph.contains_edge(arrow.target(), arrow.source()) { 0.3 } else { 0.08 };
        let control = |share: f64| (from.x + dx * share + dy * bend, from.y + dy * share - dx * bend);
        canvas.curve(
            [from.edge_toward(control(0.4)), control(0.4), control(0.6), to.edge_toward(control(0.6))],
            arrow.weight(),
        );
    }
    canvas.finish(drawing, &frames)
}

impl Canvas {
    fn cover(&mut self, (x, y): Point, half_width: f64, half_height: f64) {
        self.low = (self.low.0.min(x - half_width), self.low.1.min(y - half_height));
        self.high = (self.high.0.max(x + half_width), self.high.1.max(y + half_height));
    }

    fn curve(&mut self, points: [Point; 4], label: &str) {
        let [a, b, c, d] = points.map(|(x, y)| format!("{x:.0} {y:.0}"));
        let _ = write!(self.body, r#"<path class="arrow" d="M{a}C{b} {c} {d}"/>"#);
        if !label.is_empty() {
            let [a, b, c, d] = points;
            let middle = ((a.0 + 3.0 * (b.0 + c.0) + d.0) / 8.0, (a.1 + 3.0 * (b.1 + c.1) + d.1) / 8.0);
            let shown = shortened(label, LONGEST_TITLE);
            self.cover(middle, shown.chars().count() as f64 * SMALL_CHARACTER / 2.0, 12.0);
            self.text("label", middle.0, middle.1 + 4.0, label);
        }
    }

    fn text(&mut self, class: &str, x: f64, y: f64, text: &str) {
        let _ = write!(
            self.body,
            r#"<text class="{class}" x="{x:.0}" y="{y:.0}">{}</text>"#,
            html(&shortened(text, LONGEST_TITLE))
        );
    }

    fn rectangle(&mut self, class: &str, Frame { x, y, width, height }: Frame) {
        let (left, top) = (x - width / 2.0, y - height / 2.0);
        let _ = write!(
            self.body,
            r#"<rect class="{class}" x="{left:.0}" y="{top:.0}" width="{width:.0}" height="{height:.0}" rx="8"/>"#
        );
    }

    fn node(&mut self, node: &Node, frame: Frame, drawing: &Drawing) {
        let detail = node.detail.lines().map(|line| html(&shortened(line, 600))).collect::<Vec<_>>().join("\n");
        let _ = write!(self.body, "\n<g class=\"node {}\" tabindex=\"0\"><title>{detail}</title>", node.role.name());
        self.cover((frame.x, frame.y), frame.width / 2.0, frame.height / 2.0);
        self.rectangle("box", frame);
        let top = frame.y - frame.height / 2.0;
        let mut baseline = top + 20.0;
        for line in title_lines(&node.title) {
            self.text("title", frame.x, baseline, &line);
            baseline += LINE_HEIGHT;
        }
        self.text("caption", frame.x, baseline, &node.caption);
        let shown = node.sets.len().min(MOST_CHIPS + 1);
        for (row, &set) in node.sets[..shown].iter().enumerate() {
            let y = top + frame.height - 4.0 - CHIP_HEIGHT * (shown - row) as f64 + CHIP_HEIGHT / 2.0;
            self.rectangle(
                &format!("set{}", set % SET_COLOURS),
                Frame { y, width: frame.width - 12.0, height: CHIP_HEIGHT - 3.0, ..frame },
            );
            let name =
                if row == MOST_CHIPS { format!("{} more", node.sets.len() - row) } else { drawing.sets[set].clone() };
            self.text("chip", frame.x, y + 4.0, &format!("∈ {name}"));
        }
        self.body.push_str("</g>");
    }

    fn finish(mut self, drawing: &Drawing, frames: &[Frame]) -> String {
        drawing.graph.node_weights().zip(frames).for_each(|(node, &frame)| self.node(node, frame, drawing));
        let (left, top) = (self.low.0 - 8.0, self.low.1 - 8.0);
        let (width, height) = (self.high.0 - left + 8.0, self.high.1 - top + 8.0);
        // It shrinks to fit a narrow screen only as far as it stays legible, and then scrolls.
        format!(
            "<svg viewBox=\"{left:.0} {top:.0} {width:.0} {height:.0}\" style=\"max-width:{width:.0}px;min-width:{:.0}px\">\
             <marker id=\"head\" viewBox=\"0 0 8 8\" refX=\"7\" refY=\"4\" markerWidth=\"7\" markerHeight=\"7\" orient=\"auto\">\
             <path d=\"M0 0L8 4L0 8z\"/></marker>{}</svg>",
            width * 0.62,
            self.body
        )
    }
}
