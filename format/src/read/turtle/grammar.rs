//! Turtle's nested forms, read with an explicit stack.

use super::hint::Wanted;
use super::lexer::{Lexer, Result};
use super::recovery::{Extent, attempt};
use crate::rdf::term::{Term, Triple};
use crate::rdf::vocab::{FIRST, NIL, REIFIES, REST};
use crate::support::limits;

/// A form that is waiting for a node.
#[derive(Clone, Copy)]
enum Frame {
    /// A statement, for its subject.
    Statement,
    /// A predicate-object list, for an object. `triple` is the latest one, and `reifier` one named for it by `~`.
    Objects { triple: Triple, reifier: Option<Term>, end: End },
    /// A collection, for the item in `cell`.
    List { head: Term, cell: Term },
    /// `<< >>` or `<<( )>>`, for its subject or, once it has `start`, its object.
    Quoted { reified: bool, start: Option<[Term; 2]> },
}

#[derive(Clone, Copy, PartialEq)]
enum End {
    Dot,
    Bracket,
    Annotation,
}

/// What to do next.
enum Next {
    ReadNode,
    /// Hand a node to the top frame.
    Deliver(Term),
    /// The same, for a form that may be a whole statement by itself.
    DeliverStandalone(Term),
    AfterObject,
    Done,
}

/// Reads statements until one would start at or after the offset `end`.
pub fn read_until(lexer: &mut Lexer<'_, '_>, end: usize) -> Result<()> {
    let mut grammar = Grammar { lexer, stack: Vec::new(), open_triple_terms: 0 };
    while grammar.lexer.starts_statement(end) {
        if grammar.lexer.directive()? {
            continue;
        }
        // Only a strict reading can keep its stack, which a skip would leave half full.
        if grammar.lexer.is_lenient { statement(grammar.lexer)? } else { grammar.statement()? }
    }
    Ok(())
}

/// Reads one statement that is no directive, or skips it.
pub fn statement(lexer: &mut Lexer<'_, '_>) -> Result<()> {
    let read = |lexer: &mut Lexer<'_, '_>| Grammar { lexer, stack: Vec::new(), open_triple_terms: 0 }.statement();
    attempt(lexer, Extent::Statement, read).map(drop)
}

struct Grammar<'l, 'a, 't> {
    lexer: &'l mut Lexer<'a, 't>,
    stack: Vec<Frame>,
    open_triple_terms: usize,
}

impl Grammar<'_, '_, '_> {
    fn statement(&mut self) -> Result<()> {
        self.stack.push(Frame::Statement);
        let mut next = Next::ReadNode;
        loop {
            next = match next {
                Next::ReadNode => self.node()?,
                Next::Deliver(node) => self.deliver(node, false)?,
                Next::DeliverStandalone(node) => self.deliver(node, true)?,
                Next::AfterObject => self.after_object()?,
                Next::Done => return Ok(()),
            }
        }
    }

    fn open(&mut self, frame: Frame) -> Result<Next> {
        if self.stack.len() > limits::TURTLE_NESTING {
            let message = format!("brackets are nested deeper than the limit of {}", limits::TURTLE_NESTING);
            return Err(self.lexer.error_at(self.lexer.offset(), message));
        }
        self.stack.push(frame);
        Ok(Next::ReadNode)
    }

    fn open_objects(&mut self, subject: Term, end: End) -> Result<Next> {
        let predicate = self.lexer.predicate()?;
        self.open(Frame::Objects { triple: [subject, predicate, subject], reifier: None, end })
    }

    fn node(&mut self) -> Result<Next> {
        if self.lexer.is_lenient
            && matches!(self.stack.last(), Some(Frame::Objects { .. }))
            && matches!(self.lexer.rest, [b'"' | b'\'' | b'<', ..])
            && !self.lexer.rest.starts_with(b"<<")
        {
            let read = |lexer: &mut Lexer<'_, '_>| match lexer.iri()? {
                None => lexer.literal(),
                iri => Ok(iri),
            };
            return Ok(attempt(self.lexer, Extent::Value, read)?.flatten().map_or(Next::AfterObject, Next::Deliver));
        }
        if let Some(iri) = self.lexer.iri()? {
            return self.deliver(iri, false);
        }
        let (is_object, quoted_as_reified) = match self.stack.last() {
            Some(&Frame::Quoted { reified, start }) => (start.is_some(), Some(reified)),
            Some(Frame::Statement) | None => (false, None),
            Some(_) => (true, None),
        };
        let is_quoted = quoted_as_reified.is_some();
        let rest = self.lexer.rest;
        let node = match rest {
            [b'_', ..] => Some(self.lexer.labelled_blank()?),
            _ if self.lexer.is_at_variable() => Some(self.lexer.labelled_blank()?),
            [b'[', ..] if is_quoted => self.empty_brackets()?,
            _ if self.lexer.eat("[") => {
                let node = self.lexer.anonymous();
                return if self.lexer.eat("]") {
                    Ok(Next::Deliver(node))
                } else {
                    self.open_objects(node, End::Bracket)
                };
            }
            _ if !is_quoted && self.lexer.eat("(") => {
                if self.lexer.eat(")") {
                    return Ok(Next::Deliver(NIL));
                }
                let head = self.lexer.anonymous();
                return self.open(Frame::List { head, cell: head });
            }
            [b'<', b'<', b'(', ..] if is_object => return self.open_triple_term(),
            [b'<', b'<', b'(', ..] => None,
            _ if quoted_as_reified != Some(false) && self.lexer.eat_1_2("<<") => {
                return self.open(Frame::Quoted { reified: true, start: None });
            }
            _ if is_object => self.lexer.literal()?,
            _ => None,
        };
        let wanted = match self.stack.last() {
            Some(Frame::List { .. }) => Wanted::Other("a list item or `)`"),
            _ if is_object => Wanted::Other("an object"),
            _ => Wanted::Subject,
        };
        node.map(Next::Deliver).ok_or_else(|| self.lexer.expected(wanted))
    }

    fn open_triple_term(&mut self) -> Result<Next> {
        self.open_triple_terms += 1;
        if self.open_triple_terms > limits::TRIPLE_TERM_NESTING {
            return Err(self.lexer.too_many_triple_terms());
        }
        self.lexer.eat_1_2("<<(");
        self.open(Frame::Quoted { reified: false, start: None })
    }

    /// Reads `[]`, if an opening bracket is next.
    fn empty_brackets(&mut self) -> Result<Option<Term>> {
        match self.lexer.eat("[") {
            true if self.lexer.eat("]") => Ok(Some(self.lexer.anonymous())),
            true => Err(self.lexer.expected(Wanted::Other("`]`"))),
            false => Ok(None),
        }
    }

    fn deliver(&mut self, node: Term, stands_alone: bool) -> Result<Next> {
        match self.stack.last_mut() {
            Some(Frame::Objects { triple, reifier, .. }) => {
                (triple[2], *reifier) = (node, None);
                self.lexer.emit(*triple);
                self.after_object()
            }
            Some(Frame::List { head, cell }) => {
                self.lexer.emit([*cell, FIRST, node]);
                let next = if self.lexer.eat(")") { NIL } else { self.lexer.anonymous() };
                self.lexer.emit([*cell, REST, next]);
                *cell = next;
                let head = *head;
                Ok(if next == NIL { self.close(Next::Deliver(head)) } else { Next::ReadNode })
            }
            Some(Frame::Quoted { start: start @ None, .. }) => {
                *start = Some([node, self.lexer.predicate()?]);
                Ok(Next::ReadNode)
            }
            Some(&mut Frame::Quoted { reified: false, start: Some([subject, predicate]) }) => {
                if !self.lexer.eat(")>>") {
                    return Err(self.lexer.expected(Wanted::Other("`)>>`")));
                }
                self.open_triple_terms -= 1;
                let term = self.lexer.terms.triple([subject, predicate, node]);
                Ok(self.close(Next::Deliver(term)))
            }
            Some(&mut Frame::Quoted { reified: true, start: Some([subject, predicate]) }) => {
                let named = self.lexer.eat("~");
                let reifier = self.reify([subject, predicate, node], named)?;
                if !self.lexer.eat(">>") {
                    return Err(self.lexer.expected(Wanted::Other("`>>`")));
                }
                Ok(self.close(Next::DeliverStandalone(reifier)))
            }
            Some(Frame::Statement) | None => {
                self.stack.pop();
                if stands_alone && self.lexer.eat_end() { Ok(Next::Done) } else { self.open_objects(node, End::Dot) }
            }
        }
    }

    fn close(&mut self, next: Next) -> Next {
        self.stack.pop();
        next
    }

    /// States that a reifier reifies the triple. With `named`, a node that comes next is that reifier.
    fn reify(&mut self, triple: Triple, named: bool) -> Result<Term> {
        let name = match self.lexer.rest {
            _ if !named => None,
            [b'_', ..] => Some(self.lexer.labelled_blank()?),
            _ if self.lexer.is_at_variable() => Some(self.lexer.labelled_blank()?),
            [b'[', ..] => self.empty_brackets()?,
            _ => self.lexer.iri()?,
        };
        let reifier = name.unwrap_or_else(|| self.lexer.anonymous());
        let nested = std::iter::successors(Some(triple), |inner| self.lexer.terms.parts(inner[2]));
        if nested.count() > limits::TRIPLE_TERM_NESTING {
            return Err(self.lexer.too_many_triple_terms());
        }
        let term = self.lexer.terms.triple(triple);
        self.lexer.emit([reifier, REIFIES, term]);
        Ok(reifier)
    }

    fn after_object(&mut self) -> Result<Next> {
        if self.lexer.eat(",") {
            return Ok(Next::ReadNode);
        }
        let Some(Frame::Objects { triple, reifier, end }) = self.stack.last_mut() else { return Ok(Next::Done) };
        let end = *end;
        if matches!(self.lexer.rest, [b'~' | b'{', ..]) {
            let (triple, named) = (*triple, reifier.take());
            return self.annotation(triple, named);
        }
        let mut continues = false;
        while self.lexer.eat(";") {
            continues = true;
        }
        let next = match end {
            End::Dot if self.lexer.eat_end() => Next::Done,
            End::Bracket if self.lexer.eat("]") => Next::DeliverStandalone(triple[0]),
            End::Annotation if self.lexer.eat("|}") => Next::AfterObject,
            _ if continues => {
                triple[1] = self.lexer.predicate()?;
                return Ok(Next::ReadNode);
            }
            End::Dot => return Err(self.lexer.expected(Wanted::DotOrMore)),
            End::Bracket => return Err(self.lexer.expected(Wanted::Other("`]`, `;` or `,`"))),
            End::Annotation => return Err(self.lexer.expected(Wanted::Other("`|}`, `;` or `,`"))),
        };
        Ok(self.close(next))
    }

    /// Reads a reifier or opens an annotation block. A block describes the reifier `named` just before it.
    fn annotation(&mut self, triple: Triple, named: Option<Term>) -> Result<Next> {
        if self.lexer.eat_1_2("~") {
            let named = self.reify(triple, true)?;
            if let Some(Frame::Objects { reifier, .. }) = self.stack.last_mut() {
                *reifier = Some(named);
            }
            return Ok(Next::AfterObject);
        }
        if !self.lexer.eat_1_2("{|") {
            return Err(self.lexer.expected(Wanted::DotOrMore));
        }
        let subject = named.map_or_else(|| self.reify(triple, false), Ok)?;
        self.open_objects(subject, End::Annotation)
    }
}
