//! `rdf:HTML`: every string is a fragment, and two are equal when they parse to equal trees.

use super::Value;
use crate::limits;
use crate::vocab::HTML;
use html5ever::tendril::TendrilSink;
use html5ever::{QualName, local_name, ns};
use markup5ever_rcdom::{Handle, NodeData, RcDom};
use std::fmt::Write;

/// Whether parsing might take more than linear time. Errs on the side of yes.
pub fn is_too_complex(form: &str) -> bool {
    let words_in_tag = |tag: &str| {
        tag.split('>').next().unwrap_or_default().split([' ', '\t', '\n', '\r', '\x0C', '/', '"', '\'']).count()
    };
    form.matches('<').count() > limits::HTML_TAGS
        || form.split('<').skip(1).any(|tag| words_in_tag(tag) > 4 * limits::HTML_TAGS)
}

pub fn value(form: &str) -> Value<'static> {
    let body = QualName::new(None, ns!(html), local_name!("body"));
    let mut options = html5ever::ParseOpts::default();
    options.tokenizer.discard_bom = false;
    let dom = html5ever::parse_fragment(RcDom::default(), options, body, Vec::new(), false).one(form);

    let mut canonical = String::new();
    let mut pending: Vec<Handle> = vec![dom.document.clone()];
    while let Some(node) = pending.pop() {
        let children = node.children.borrow();
        let _ = match &node.data {
            NodeData::Text { contents } => write!(canonical, "T{:?}", &**contents.borrow()),
            NodeData::Comment { contents } => write!(canonical, "C{:?}", &**contents),
            NodeData::Element { name, attrs, .. } => {
                let attrs = attrs.borrow();
                let mut sorted: Vec<_> = attrs.iter().map(|a| (&*a.name.ns, &*a.name.local, &*a.value)).collect();
                sorted.sort_unstable();
                write!(canonical, "E{:?}{:?}{sorted:?}{};", &*name.ns, &*name.local, children.len())
            }
            NodeData::ProcessingInstruction { target, contents } => {
                write!(canonical, "P{:?}{:?}", &**target, &**contents)
            }
            NodeData::Document | NodeData::Doctype { .. } => Ok(()),
        };
        pending.extend(children.iter().rev().cloned());
    }
    Value::new(&[HTML], canonical)
}
