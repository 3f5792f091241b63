//! The drawing in Graphviz's language.

use super::derivation::lines;
use super::drawing::{Drawing, Node, Role};
use super::excerpt::{Excerpt, Extent};
use super::text::{headline, shown_model};
use crate::explain::Answer;
use petgraph::dot::{Config, Dot};
use std::io::{self, Write};
use warrant_format::internal::certificate::Evidence;
use warrant_format::internal::text::shortened;

/// Graphviz refuses strings beyond 16,384 bytes.
const LABEL_CHARACTERS: usize = 300;

/// Graphviz cannot lay out many more steps than this.
const DRAWN_STEPS: usize = 2000;

pub fn dot(answer: &Answer, extent: Extent, out: &mut dyn Write) -> io::Result<()> {
    let mut notice = String::new();
    let drawing = match &answer.data().evidence {
        Evidence::Proof(proof) => {
            let most = if extent == Extent::Whole { usize::MAX } else { DRAWN_STEPS };
            Drawing::of_proof(answer, proof, &lines(answer, proof, false), most)
        }
        Evidence::Model(model) => {
            let written = shown_model(answer, model, extent).unwrap_or_else(|| {
                let excerpt = Excerpt::new(answer, model);
                notice = excerpt.notice;
                excerpt.drawn
            });
            Drawing::of_model(&written, usize::MAX)
        }
    };
    let headline = headline(answer.verdict(), answer.certificate.is_vacuous());
    let title: Vec<&str> = [headline, &notice].into_iter().chain(answer.notes().iter().map(String::as_str)).collect();
    writeln!(out, "digraph warrant {{\n  label={}; labelloc=t;", quoted(&title))?;
    writeln!(
        out,
        "  node [shape=box, style=\"rounded,filled\", fontname=\"sans-serif\"]; edge [fontname=\"sans-serif\"];"
    )?;
    // The labels are given as attributes, because petgraph's own escaping lets entities through.
    let config = [Config::GraphContentOnly, Config::NodeNoLabel, Config::EdgeNoLabel];
    write!(
        out,
        "{:?}",
        Dot::with_attr_getters(
            &drawing.graph,
            &config,
            &|_, arrow| format!("label={}", quoted(&[arrow.weight()])),
            &|_, (_, node)| attributes(node, &drawing.sets),
        )
    )?;
    writeln!(out, "}}")
}

fn attributes(node: &Node, set_names: &[String]) -> String {
    let sets: Vec<&str> = node.sets.iter().map(|&set| set_names[set].as_str()).collect();
    let membership = if sets.is_empty() { String::new() } else { format!("∈ {}", sets.join(", ")) };
    let colour = match node.role {
        Role::Premise | Role::Folded => "#eceff3",
        Role::Goal => "#d7f2dd",
        Role::Clash => "#fbdcdc",
        Role::Derived | Role::Element => "#ffffff",
    };
    let label = quoted(&[&node.title, &node.caption, &membership]);
    let tooltip = quoted(&node.detail.lines().collect::<Vec<_>>());
    format!("label={label}, tooltip={tooltip}, fillcolor=\"{colour}\"")
}

/// The lines as one string, in which Graphviz finds no escape and no entity.
fn quoted(lines: &[&str]) -> String {
    let escape = |line: &&str| {
        shortened(line, LABEL_CHARACTERS).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
    };
    format!("\"{}\"", lines.iter().filter(|line| !line.is_empty()).map(escape).collect::<Vec<_>>().join("\\n"))
}
