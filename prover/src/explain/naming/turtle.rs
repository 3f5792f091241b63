//! Nested statements as lines of Turtle.

use super::Namer;
use super::nesting::{Node, Statement};
use warrant_format::internal::term::Term;
use warrant_format::internal::vocab::TYPE;

const INDENT: usize = 4;

impl Namer<'_> {
    /// The statement on one line, without its dot.
    pub fn on_one_line(self, statement: &Statement) -> String {
        let mut layout = Layout { namer: self, width: usize::MAX, lines: vec![String::new()] };
        layout.statement(statement);
        layout.lines.concat()
    }

    /// The statement, broken where brackets or a list would run past the width. A term is never broken.
    pub fn on_lines(self, statement: &Statement, width: usize) -> Vec<String> {
        let mut layout = Layout { namer: self, width, lines: vec![String::new()] };
        layout.statement(statement);
        layout.push(" .");
        layout.lines
    }

    pub(super) fn flat(self, node: &Node) -> String {
        match node {
            Node::Term(term) => self.term(*term),
            Node::Omitted(None) => "…".to_owned(),
            Node::Omitted(Some(count)) => format!("…{count} that both have…"),
            Node::List(members) => {
                format!("( {} )", Vec::from_iter(members.iter().map(|node| self.flat(node))).join(" "))
            }
            Node::Nested(properties) if properties.is_empty() => "[]".to_owned(),
            Node::Nested(properties) => {
                let property = |(p, object): &(Term, Node)| format!("{} {}", self.verb(*p), self.flat(object));
                format!("[ {} ]", Vec::from_iter(properties.iter().map(property)).join(" ; "))
            }
        }
    }

    fn verb(self, predicate: Term) -> String {
        if predicate == TYPE { "a".to_owned() } else { self.term(predicate) }
    }
}

struct Layout<'a> {
    namer: Namer<'a>,
    width: usize,
    lines: Vec<String>,
}

impl Layout<'_> {
    fn push(&mut self, text: &str) {
        self.lines.last_mut().into_iter().for_each(|line| line.push_str(text));
    }

    fn fits(&self, text: &str) -> bool {
        let line = self.lines.last().map_or("", String::as_str);
        self.width == usize::MAX || line.chars().chain(text.chars()).nth(self.width - 1).is_none()
    }

    /// Starts a new line at this depth, or else only leaves a space.
    fn gap(&mut self, breaks: bool, depth: usize) {
        if breaks { self.lines.push(" ".repeat(INDENT * depth)) } else { self.push(" ") }
    }

    fn statement(&mut self, Statement { subject, properties, .. }: &Statement) {
        let namer = self.namer;
        self.push(&subject.map_or("[]".to_owned(), |subject| namer.term(subject)));
        // A triple with a name or a label is written as it is everywhere else.
        let verb = |p: Term| if subject.is_some() { namer.term(p) } else { namer.verb(p) };
        let flat = properties.iter().map(|(p, object)| format!("{} {}", verb(*p), namer.flat(object)));
        let breaks = properties.len() > 1 && !self.fits(&Vec::from_iter(flat).join(" ; "));
        for (index, (predicate, object)) in properties.iter().enumerate() {
            self.push(if index == 0 { "" } else { " ;" });
            self.gap(breaks && index > 0, 1);
            self.push(&(verb(*predicate) + " "));
            self.node(object, usize::from(breaks));
        }
    }

    fn node(&mut self, node: &Node, depth: usize) {
        let flat = self.namer.flat(node);
        match node {
            Node::Nested(properties) if !properties.is_empty() && !self.fits(&flat) => {
                let starts_line = self.lines.last().is_some_and(|line| line.trim_start().is_empty());
                for (index, (predicate, object)) in properties.iter().enumerate() {
                    self.push(if index == 0 { "[" } else { " ;" });
                    self.gap(index > 0 || !starts_line, depth + 1);
                    self.push(&(self.namer.verb(*predicate) + " "));
                    self.node(object, depth + 1);
                }
                self.push(" ]");
            }
            Node::List(members) if !self.fits(&flat) => {
                self.push("(");
                let mut starts_line = true;
                for member in members {
                    // Names fill their lines, and each expression has its own.
                    let is_expression = matches!(member, Node::Nested(_) | Node::List(_));
                    self.gap(starts_line || is_expression || !self.fits(&self.namer.flat(member)), depth + 1);
                    self.node(member, depth + 1);
                    starts_line = is_expression;
                }
                self.push(" )");
            }
            _ => self.push(&flat),
        }
    }
}
