//! A picture of an interpretation as far as a person has written it.

use super::drawing::Drawing;
use super::html::{DRAWN_ELEMENTS, set_legend};
use super::interpretation::{Extension, WrittenModel};
use super::layout::ring;
use crate::evidence::model::Sketch;
use std::collections::BTreeMap;
use warrant_format::internal::ProblemData;
use warrant_format::internal::certificate::{Element, Pair};
use warrant_format::internal::term::Term;
use warrant_format::internal::vocab::TYPE;

/// The legend and the figure as HTML, or `None` while there is no element. `labels` has one for each element.
pub fn sketch_figure(
    problem: &ProblemData,
    sketch: &Sketch,
    labels: &[String],
    is_class: impl Fn(Term) -> bool,
) -> Option<String> {
    let written = written(problem, sketch, labels, is_class);
    let mut drawing = Drawing::of_model(&written, DRAWN_ELEMENTS);
    drawing.add_lone_elements(&written, DRAWN_ELEMENTS);
    let caption = match drawing.graph.node_count() {
        0 => return None,
        drawn if drawn < written.domain.len() => "<figcaption>Only the first elements are drawn.</figcaption>",
        _ => "",
    };
    Some(format!("{}<figure><div class=\"scroll\">{}</div>{caption}</figure>", set_legend(&written), ring(&drawing)))
}

fn written(problem: &ProblemData, sketch: &Sketch, labels: &[String], is_class: impl Fn(Term) -> bool) -> WrittenModel {
    let mut names = vec![Vec::new(); labels.len()];
    let (mut sets, mut relations): (BTreeMap<Element, Vec<Element>>, BTreeMap<Element, Vec<Pair>>) = Default::default();
    for &(name, element) in &sketch.names {
        names[element as usize].push(problem.speller().term(name));
        if is_class(name) && sketch.whole.contains(&element) {
            sets.entry(element).or_default();
        }
    }
    for &[s, p, o] in &sketch.facts {
        if sketch.names.contains(&(TYPE, p)) {
            sets.entry(o).or_default().push(s);
        } else {
            relations.entry(p).or_default().push([s, o]);
        }
    }
    let name = |element: Element| names[element as usize].first().unwrap_or(&labels[element as usize]).clone();
    let other_names = |element: Element| {
        names[element as usize].iter().filter(|&name| *name != labels[element as usize]).cloned().collect()
    };
    let own = (0..).zip(&sketch.is_own).filter(|&(_, &is_own)| is_own);
    WrittenModel {
        labels: labels.to_vec(),
        domain: own.map(|(element, _)| (element, other_names(element))).collect(),
        sets: sets.into_iter().map(|(element, members)| extension(name(element), members)).collect(),
        relations: relations.into_iter().map(|(element, pairs)| extension(name(element), pairs)).collect(),
        ..WrittenModel::default()
    }
}

fn extension<T>(name: String, members: Vec<T>) -> Extension<T> {
    Extension { head: name.clone(), name, members, is_built_in: false }
}
