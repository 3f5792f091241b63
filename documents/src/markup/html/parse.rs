//! Parses HTML as a browser does, within limits: the parser's time and memory grow faster than its input.

use crate::markup::tree::{DEPTH, Element, Node, TOO_DEEP};
use crate::{SizeLimit, Unreadable};
use html5ever::tendril::TendrilSink;
use html5ever::tree_builder::Tracer;
use markup5ever_rcdom::{Handle, NodeData, RcDom};
use std::cell::Cell;

/// The most that the open elements, summed over all tags, may come to.
const WORK: usize = 4_000_000;
const ATTRIBUTES: usize = 1000;

pub fn tree(html: &str) -> Result<Element, Unreadable> {
    if most_attributes(html) > ATTRIBUTES {
        return Err(Unreadable::TooLarge(SizeLimit::Attributes));
    }
    let mut parser = html5ever::parse_document(RcDom::default(), html5ever::ParseOpts::default());
    let mut work = 0;
    for (index, piece) in html.split('<').enumerate() {
        if index > 0 {
            parser.process(if is_text(piece) { "&lt;" } else { "<" }.into());
        }
        parser.process(piece.into());
        let open = OpenElements::default();
        parser.tokenizer.sink.trace_handles(&open);
        work += open.0.get();
        // An element such as `<b>` is counted twice.
        if open.0.get() > 2 * DEPTH {
            return Err(TOO_DEEP);
        }
        if work > WORK {
            return Err(Unreadable::TooLarge(SizeLimit::Tags));
        }
    }
    element(&parser.finish().document, 0)
}

/// Whether what follows a `<` is an IRI or a pair that was not escaped, rather than a tag.
fn is_text(after_bracket: &str) -> bool {
    let name = after_bracket.split(|c: char| c.is_whitespace() || c == '>').next().unwrap_or_default();
    name.starts_with(char::is_alphabetic) && (name.contains("://") || name.starts_with("urn:") || name.contains(','))
}

/// A bound on the attributes of any one tag.
fn most_attributes(html: &str) -> usize {
    let (mut most, mut count, mut quote, mut last) = (0, None, None, ' ');
    for c in html.chars() {
        match (c, count, quote) {
            (_, _, Some(mark)) => quote = quote.filter(|_| c != mark),
            (_, None, _) if last == '<' && c.is_ascii_alphabetic() => count = Some(0),
            ('>', ..) => count = None,
            ('"' | '\'', Some(so_far), _) if last == '=' => (quote, count) = (Some(c), Some(so_far + 1)),
            (_, Some(so_far), _) if c.is_whitespace() || c == '/' => count = Some(so_far + 1),
            _ => {}
        }
        most = most.max(count.unwrap_or_default());
        last = if c.is_whitespace() && last == '=' { last } else { c };
    }
    most
}

#[derive(Default)]
struct OpenElements(Cell<usize>);

impl Tracer for OpenElements {
    type Handle = Handle;

    fn trace_handle(&self, _: &Handle) {
        self.0.set(self.0.get() + 1);
    }
}

fn element(handle: &Handle, depth: usize) -> Result<Element, Unreadable> {
    if depth > DEPTH {
        return Err(TOO_DEEP);
    }
    let mut converted = Element::default();
    if let NodeData::Element { name, attrs, .. } = &handle.data {
        converted.name = name.local.to_string();
        converted.attributes = attrs.borrow().iter().map(|a| (a.name.local.to_string(), a.value.to_string())).collect();
    }
    for child in handle.children.borrow().iter() {
        match &child.data {
            NodeData::Element { .. } => converted.children.push(Node::Element(element(child, depth + 1)?)),
            NodeData::Text { contents } => converted.children.push(Node::Text(contents.borrow().to_string())),
            _ => {}
        }
    }
    Ok(converted)
}
