//! Several triples written as one statement of Turtle, with `[ … ]`, `;` and `,`.

use super::step::{is_known, is_plausible};
use super::term::{Raw, RawTriple, term, triple};
use crate::exercise::Lexicon;

const NESTING: usize = 8;

/// The triples of the statement that starts the text, and the rest of the text. A single plain triple is left to
/// the reader of triples.
pub fn statement<'t>(text: &'t str, lexicon: &Lexicon) -> Option<(&'t str, Vec<RawTriple>)> {
    let mut reader = StatementReader { rest: text, lexicon, triples: Vec::new(), is_nested: false };
    let subject = reader.node(0)?;
    let after_subject = reader.rest;
    if reader.properties(&subject, 0).is_none() {
        reader.rest = after_subject;
    }
    let is_compound = reader.triples.len() > 1 || reader.is_nested;
    (is_compound && reader.triples.iter().all(|triple| is_plausible(triple, lexicon)))
        .then_some((reader.rest, reader.triples))
}

struct StatementReader<'t, 'l> {
    rest: &'t str,
    lexicon: &'l Lexicon,
    triples: Vec<RawTriple>,
    is_nested: bool,
}

impl StatementReader<'_, '_> {
    fn takes(&mut self, sign: char) -> bool {
        let after = self.rest.trim_start().strip_prefix(sign);
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }

    fn node(&mut self, depth: usize) -> Option<Raw> {
        // What is left of the line tells one of its nodes from another.
        let anonymous = Raw::Blank(format!("[{}", self.rest.len()));
        if let Ok((rest, found)) = term(self.rest) {
            self.rest = rest;
            return Some(if found == Raw::Blank(String::new()) { anonymous } else { found });
        }
        if depth == NESTING || !self.takes('[') {
            return None;
        }
        self.properties(&anonymous, depth + 1)?;
        self.takes(';');
        self.is_nested = true;
        self.takes(']').then_some(anonymous)
    }

    fn properties(&mut self, subject: &Raw, depth: usize) -> Option<()> {
        loop {
            let (rest, predicate) = term(self.rest).ok()?;
            let is_predicate = is_known(&predicate, self.lexicon) || predicate == Raw::bare("a");
            self.rest = Some(rest).filter(|_| is_predicate)?;
            loop {
                let object = self.node(depth)?;
                self.triples.push([subject.clone(), predicate.clone(), object]);
                if !self.goes_on_after(',') {
                    break;
                }
            }
            if !self.goes_on_after(';') {
                return Some(());
            }
        }
    }

    /// Takes the sign if more of this statement follows it, rather than a reason or another triple.
    fn goes_on_after(&mut self, sign: char) -> bool {
        let Some(next) = self.rest.trim_start().strip_prefix(sign).map(str::trim_start) else { return false };
        let is_name = |raw: &Raw| raw.is_marked() && is_known(raw, self.lexicon) || matches!(raw, Raw::Literal(..));
        let is_term = term(next).is_ok_and(|(_, first)| is_name(&first) || sign == ';' && first == Raw::bare("a"));
        let is_triple = triple(next).is_ok_and(|(_, found)| is_plausible(&found, self.lexicon));
        (is_term && !is_triple) && self.takes(sign)
    }
}
