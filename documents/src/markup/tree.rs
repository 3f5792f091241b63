//! A plain tree of elements. Its depth is bounded, so its readers may recurse.

use crate::{SizeLimit, Unreadable};
use html_escape::decode_html_entities;
use xmlparser::{ElementEnd, Token, Tokenizer};

pub const DEPTH: usize = 120;
pub const TOO_DEEP: Unreadable = Unreadable::TooLarge(SizeLimit::Depth);
const ELEMENTS: usize = 1_000_000;

/// Names have no prefixes: programs choose their own, and the names that are read do not clash.
#[derive(Debug, Default)]
pub struct Element {
    pub name: String,
    pub attributes: Vec<(String, String)>,
    pub children: Vec<Node>,
}

#[derive(Debug)]
pub enum Node {
    Element(Element),
    Text(String),
}

impl Element {
    /// The root of an XML document.
    pub fn parse(xml: &str) -> Result<Self, Unreadable> {
        let (mut open, mut count): (Vec<Element>, usize) = (Vec::new(), 0);
        for token in Tokenizer::from(xml.trim_start_matches('\u{FEFF}')) {
            match (token.map_err(|error| Unreadable::Damaged(error.to_string()))?, open.last_mut()) {
                (Token::ElementStart { local, .. }, _) => {
                    open.push(Self { name: local.to_string(), ..Self::default() });
                    count += 1;
                }
                (Token::Attribute { local, value, .. }, Some(element)) => {
                    element.attributes.push((local.to_string(), decode_html_entities(value.as_str()).into_owned()));
                }
                (Token::Text { text }, Some(element)) => {
                    element.children.push(Node::Text(decode_html_entities(text.as_str()).into_owned()));
                }
                (Token::Cdata { text, .. }, Some(element)) => element.children.push(Node::Text(text.to_string())),
                (Token::ElementEnd { end: ElementEnd::Close(..) | ElementEnd::Empty, .. }, _) => {
                    match (open.pop(), open.last_mut()) {
                        (Some(element), Some(parent)) => parent.children.push(Node::Element(element)),
                        (Some(root), None) => return Ok(root),
                        (None, _) => break,
                    }
                }
                _ => {}
            }
            if open.len() > DEPTH {
                return Err(TOO_DEEP);
            }
            if count > ELEMENTS {
                return Err(Unreadable::TooLarge(SizeLimit::Elements));
            }
        }
        Err(Unreadable::Damaged("its XML is cut short".to_owned()))
    }

    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(own, _)| own == name).map(|(_, value)| value.as_str())
    }

    pub fn number(&self, attribute: &str) -> Option<usize> {
        self.attribute(attribute)?.trim().parse().ok()
    }

    pub fn elements(&self) -> impl Iterator<Item = &Element> {
        self.children.iter().filter_map(|node| match node {
            Node::Element(element) => Some(element),
            Node::Text(_) => None,
        })
    }

    pub fn all<'e>(&'e self, name: &'static str) -> impl Iterator<Item = &'e Element> {
        self.elements().filter(move |element| element.name == name)
    }

    pub fn child(&self, name: &str) -> Option<&Element> {
        self.elements().find(|element| element.name == name)
    }

    /// The `val` of a child, which is how Word states a property.
    pub fn value(&self, child: &str) -> Option<&str> {
        self.child(child)?.attribute("val")
    }

    /// The first element of this name at any depth.
    pub fn find(&self, name: &str) -> Option<&Element> {
        self.elements().find_map(|element| if element.name == name { Some(element) } else { element.find(name) })
    }

    pub fn text(&self) -> String {
        let text_of = |node: &Node| match node {
            Node::Element(element) => element.text(),
            Node::Text(text) => text.clone(),
        };
        self.children.iter().map(text_of).collect()
    }
}
