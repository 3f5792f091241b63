//! The reader's place in the text, and the terms and directives that it can read there.

use super::directives::{Directives, InForce};
use super::hint::Wanted;
use super::recent_names::RecentNames;
use super::recovery::StatementRead;
use super::{Document, Parsed, Variables, hint, invalid_iri, resolve, variable_predicate};
use crate::rdf::term::{Suffix, Term, Terms, Triple};
use crate::rdf::token::{self, Scan};
use crate::rdf::vocab;
use crate::read::InputFormat;
use crate::support::diagnostic::Diagnostic;
use crate::support::limits;
use crate::support::text::excerpt;
use std::borrow::Cow;

/// BCP 47 allows no longer part in a language tag.
const LONGEST_SUBTAG: usize = 8;

pub type Result<T> = std::result::Result<T, Diagnostic>;

pub struct Lexer<'a, 't> {
    pub document: Document<'a>,
    pub terms: &'t mut Terms,
    pub parsed: Parsed,
    pub directives: InForce<'a>,
    /// The unread input. White space before it has been skipped.
    pub rest: &'a [u8],
    /// Whether the text reaches to the end of the document.
    pub is_last: bool,
    /// Whether a string, or a search for the end of a statement, has run into the end of the text.
    pub has_met_end: bool,
    /// Where the latest directive, statement or opening of a graph started.
    pub statement_start: usize,
    /// The offset of the first RDF 1.2 syntax.
    pub first_1_2: Option<usize>,
    /// The bytes that prefixes and the base have added to IRIs.
    pub expanded: usize,
    /// Where the last token ended.
    pub previous_end: usize,
    pub format: InputFormat,
    /// Whether this is between the braces of a TriG graph.
    pub is_in_graph: bool,
    pub is_lenient: bool,
    pub latest_statement: Option<StatementRead>,
    pub needs_absolute_iris: bool,
    /// Whether errors are left blank. Finding an error's line takes a pass over the text, too much for each skip.
    pub is_terse: bool,
    label_scope: String,
    names: RecentNames<'a>,
}

impl<'a, 't> Lexer<'a, 't> {
    pub fn new(document: Document<'a>, start: usize, earlier: &'a Directives, terms: &'t mut Terms) -> Self {
        Self {
            document,
            terms,
            parsed: Parsed::default(),
            directives: InForce::after(earlier),
            rest: token::skip_space(&document.text.as_bytes()[start..]),
            is_last: true,
            has_met_end: false,
            statement_start: start,
            first_1_2: None,
            expanded: 0,
            previous_end: start,
            format: InputFormat::Turtle,
            is_in_graph: false,
            is_lenient: false,
            latest_statement: None,
            needs_absolute_iris: false,
            is_terse: false,
            label_scope: format!("{}.", document.scope),
            names: RecentNames::new(document.text.len()),
        }
    }

    pub fn offset(&self) -> usize {
        self.document.text.len() - self.rest.len()
    }

    /// Whether a statement starts here, before the offset `end`.
    #[inline]
    pub fn starts_statement(&mut self, end: usize) -> bool {
        self.statement_start = self.offset();
        self.statement_start < end
    }

    /// After an error: whether the text that follows could undo it.
    pub fn is_cut_short(&self) -> bool {
        !self.is_last && (self.rest.is_empty() || self.has_met_end)
    }

    #[inline]
    pub fn emit(&mut self, triple: Triple) {
        self.parsed.offsets.push(Some(self.previous_end.saturating_sub(1)));
        self.parsed.triples.push(triple);
    }

    /// Puts the next triples in the graph, where `None` is the default graph.
    #[cfg(feature = "formats")]
    pub fn enter_graph(&mut self, name: Option<Term>) {
        self.parsed.start_graph(self.parsed.triples.len(), name);
    }

    /// Skips the punctuation if it is next.
    #[inline]
    pub fn eat(&mut self, punctuation: &str) -> bool {
        let Some(rest) = self.rest.strip_prefix(punctuation.as_bytes()) else { return false };
        self.advance(rest);
        true
    }

    /// Skips the dot that ends a statement if it is next. A dot before a digit starts a number.
    pub fn eat_dot(&mut self) -> bool {
        !self.rest.get(1).is_some_and(u8::is_ascii_digit) && self.eat(".")
    }

    /// Skips the end of a statement if it is next. The last statement of a graph needs no dot.
    pub fn eat_end(&mut self) -> bool {
        self.eat_dot() || self.is_in_graph && self.rest.starts_with(b"}")
    }

    /// Skips punctuation that only RDF 1.2 has, if it is next.
    pub fn eat_1_2(&mut self, punctuation: &str) -> bool {
        if self.rest.starts_with(punctuation.as_bytes()) {
            self.note_1_2(self.offset());
        }
        self.eat(punctuation)
    }

    #[cold]
    pub fn error_at(&self, offset: usize, message: impl std::fmt::Display) -> Diagnostic {
        self.worded(|| Diagnostic::new(self.document.name, message).at(self.document.text, offset))
    }

    #[cold]
    fn worded(&self, error: impl FnOnce() -> Diagnostic) -> Diagnostic {
        if self.is_terse { Diagnostic::new(self.document.name, "this cannot be read") } else { error() }
    }

    #[cold]
    pub fn too_many_triple_terms(&self) -> Diagnostic {
        let message = format!("triple terms are nested deeper than the limit of {}", limits::TRIPLE_TERM_NESTING);
        self.error_at(self.offset(), message)
    }

    #[cold]
    fn too_long(&self, offset: usize) -> Diagnostic {
        self.error_at(offset, format!("this term is longer than the limit of {} MiB", limits::TERM_BYTES >> 20))
    }

    /// The error for finding something other than `wanted`, with the likely fix.
    #[cold]
    pub fn expected(&self, wanted: Wanted) -> Diagnostic {
        self.worded(|| hint::unexpected(self.document, self.format, self.previous_end, self.offset(), wanted))
    }

    pub fn anonymous(&mut self) -> Term {
        self.parsed.anonymous_count += 1;
        self.terms.blank(self.document.scope, &format!("-{}", self.parsed.anonymous_count))
    }

    /// Whether a variable is next, in a document that may have any.
    pub fn is_at_variable(&self) -> bool {
        matches!(self.rest, [b'?' | b'$', ..]) && self.document.variables != Variables::Nowhere
    }

    /// Reads `_:x`, or the variable `?x` that stands for it.
    pub fn labelled_blank(&mut self) -> Result<Term> {
        let is_variable = self.is_at_variable();
        self.parsed.has_variables |= is_variable;
        let label = if is_variable { self.scan(token::variable) } else { self.scan(token::blank_label) }?;
        Ok(self.terms.blank(&self.label_scope, label))
    }

    /// Reads an IRI or a prefixed name, if one is next.
    #[inline]
    pub fn iri(&mut self) -> Result<Option<Term>> {
        let (start, known) = (self.offset(), self.terms.count());
        let term = match self.rest {
            [b'<', b'<', ..] => return Ok(None),
            [b'<', ..] => {
                let iri = self.bracketed_iri()?;
                self.terms.iri(&iri)
            }
            _ => {
                let Ok(([b':', after @ ..], prefix)) = token::prefix(self.rest) else { return Ok(None) };
                let with_colon = &self.document.text[start..=start + prefix.len()];
                self.rest = after;
                let local = self.scan(token::local_name)?;
                let spelling = &self.document.text[start..self.previous_end];
                if let Some((term, namespace_bytes)) = self.names.get(spelling) {
                    return self.charge(namespace_bytes, start).map(|()| Some(term));
                }
                let Some(namespace) = self.directives.namespace(with_colon) else {
                    let prefix = &with_colon[..prefix.len()];
                    return Err(self.worded(|| hint::undeclared_prefix(self.document, self.format, start, prefix)));
                };
                if namespace.iri.len() + local.len() > limits::TERM_BYTES {
                    return Err(self.too_long(start));
                }
                let plain = local.bytes().all(|b| b.is_ascii_alphanumeric() || matches!(b, b'_' | b'-' | b'.'));
                let term = match plain {
                    true => self.terms.joined_iri(&namespace.iri, local),
                    false => self.terms.joined_iri(&namespace.iri, &local.replace('\\', "")),
                };
                let valid = plain && namespace.takes_any_name;
                self.names.set(spelling, term, namespace.iri.len());
                self.charge(namespace.iri.len(), start)?;
                if valid {
                    return Ok(Some(term));
                }
                term
            }
        };
        if term.index() >= known && self.parsed.invalid_iri.is_none() {
            self.validate(term, start);
        }
        Ok(Some(term))
    }

    pub fn predicate(&mut self) -> Result<Term> {
        match self.iri()? {
            Some(iri) => Ok(iri),
            None if self.eat_word(|word| word == b"a") => Ok(vocab::TYPE),
            None if self.is_at_variable() => self.variable_predicate(),
            None => Err(self.expected(Wanted::Other("a predicate"))),
        }
    }

    fn variable_predicate(&mut self) -> Result<Term> {
        if self.document.variables == Variables::Anywhere {
            return self.labelled_blank();
        }
        let (start, name) = (self.offset(), self.scan(token::variable)?);
        Err(variable_predicate(self.document.name, name).at(self.document.text, start))
    }

    /// Reads a literal, if one is next.
    pub fn literal(&mut self) -> Result<Option<Term>> {
        match self.rest {
            [b'"' | b'\'', ..] => self.quoted_literal().map(Some),
            [b'0'..=b'9' | b'+' | b'-', ..] | [b'.', b'0'..=b'9', ..] => {
                let form = self.scan(token::number)?;
                Ok(Some(self.terms.literal(form, Suffix::Datatype(token::number_type(form)))))
            }
            _ => {
                let truth = ["true", "false"].into_iter().find(|truth| self.eat_word(|word| word == truth.as_bytes()));
                Ok(truth.map(|truth| self.terms.typed(truth, vocab::BOOLEAN)))
            }
        }
    }

    /// Reads a directive, if one is next.
    pub fn directive(&mut self) -> Result<bool> {
        if !matches!(self.rest.first(), Some(b'@' | b'p' | b'P' | b'b' | b'B' | b'v' | b'V')) {
            return Ok(false);
        }
        let (start, needs_dot) = (self.offset(), self.rest.starts_with(b"@"));
        if self.eat_directive_name("prefix") {
            let Ok(([b':', after @ ..], prefix)) = token::prefix(self.rest) else {
                return Err(self.expected(Wanted::Other("a prefix with its colon, such as `ex:`")));
            };
            let prefix = &self.document.text[self.offset()..][..prefix.len()];
            self.advance(after);
            let iri = self.directive_iri()?;
            self.parsed.prefixes.push((prefix.to_owned(), iri.clone()));
            if self.directives.declare(prefix, iri) {
                self.names.forget();
            }
        } else if self.eat_directive_name("base") {
            let base = self.directive_iri()?;
            self.directives.set_base(base);
        } else if self.eat_directive_name("version") {
            self.note_1_2(start);
            if !matches!(self.rest, [b'"' | b'\'', ..])
                || matches!(self.rest, [b'"', b'"', b'"', ..] | [b'\'', b'\'', b'\'', ..])
            {
                return Err(self.expected(Wanted::Other("a version in quotation marks, such as \"1.2\"")));
            }
            self.quoted()?;
        } else {
            return Ok(false);
        }
        if needs_dot && !self.eat_dot() {
            return Err(self.expected(Wanted::Dot));
        }
        Ok(true)
    }

    /// Skips the name if it is next: after an `@` in lower case, or without one in any case.
    fn eat_directive_name(&mut self, name: &str) -> bool {
        match token::language(self.rest) {
            Ok((rest, word)) if word == name.as_bytes() => {
                self.advance(rest);
                true
            }
            Ok(_) => false,
            Err(_) => self.eat_word(|word| word.eq_ignore_ascii_case(name.as_bytes())),
        }
    }

    fn directive_iri(&mut self) -> Result<String> {
        if !self.rest.starts_with(b"<") {
            return Err(self.expected(Wanted::Other("an IRI in angle brackets")));
        }
        Ok(self.bracketed_iri()?.into_owned())
    }

    fn bracketed_iri(&mut self) -> Result<Cow<'a, str>> {
        let start = self.offset();
        let raw = self.scan(token::iri)?;
        let iri = token::unescape_iri(raw).ok_or_else(|| {
            let error =
                self.error_at(start, "this IRI has an escape that does not stand for a character allowed in an IRI");
            match token::unescape(raw) {
                Err(offset) => error.with_hint(hint::escape(&raw[offset..])),
                Ok(_) => error,
            }
        })?;
        if token::is_absolute(&iri) {
            return Ok(iri);
        }
        if self.needs_absolute_iris {
            return Err(
                self.error_at(start, format!("<{}> is not an absolute IRI, as N-Quads requires", excerpt(&iri)))
            );
        }
        self.charge(self.directives.base().len(), start)?;
        let resolved = resolve(self.directives.base(), iri);
        if !token::is_absolute(&resolved) {
            let error = self.error_at(start, "this IRI has a colon with no scheme before it");
            return Err(error.with_hint("a prefixed name takes no angle brackets; a relative IRI may start with `./`"));
        }
        if resolved.len() > limits::TERM_BYTES {
            return Err(self.too_long(start));
        }
        Ok(resolved)
    }

    fn quoted(&mut self) -> Result<Cow<'a, str>> {
        let raw = self.scan(token::string)?;
        token::unescape(raw).map_err(|offset| {
            let raw_start = raw.as_ptr() as usize - self.document.text.as_ptr() as usize;
            self.error_at(raw_start + offset, "this escape does not stand for a character")
                .with_hint(hint::escape(&raw[offset..]))
        })
    }

    fn quoted_literal(&mut self) -> Result<Term> {
        let form = self.quoted()?;
        let start = self.offset();
        if self.rest.starts_with(b"@") {
            let language = self.scan(token::language)?;
            if language.contains("--") {
                self.note_1_2(start);
            }
            if language.len() > LONGEST_SUBTAG && language.split('-').any(|subtag| subtag.len() > LONGEST_SUBTAG) {
                self.note_flaw(start, "a part of this language tag has more than 8 characters; it is kept");
            }
            Ok(self.terms.literal(&form, Suffix::Language(language)))
        } else if self.eat("^^") {
            let datatype = self.iri()?.ok_or_else(|| self.expected(Wanted::Other("a datatype IRI")))?;
            if matches!(datatype, vocab::LANG_STRING | vocab::DIR_LANG_STRING) {
                self.note_flaw(start, "a literal of this datatype needs a language tag in its place; it is kept");
            }
            Ok(self.terms.typed(&form, datatype))
        } else {
            Ok(self.terms.literal(&form, Suffix::None))
        }
    }

    /// Skips a keyword that passes the test. A word before a colon is a prefix instead.
    pub fn eat_word(&mut self, test: impl Fn(&[u8]) -> bool) -> bool {
        match token::prefix(self.rest) {
            Ok((rest, word)) if test(word) && !rest.starts_with(b":") => self.advance(rest),
            _ => return false,
        }
        true
    }

    #[inline]
    pub fn advance(&mut self, rest: &'a [u8]) {
        self.previous_end = self.document.text.len() - rest.len();
        self.rest = token::skip_space(rest);
    }

    #[inline]
    fn scan(&mut self, terminal: impl Fn(&'a [u8]) -> Scan<'a>) -> Result<&'a str> {
        let text = self.document.text;
        match terminal(self.rest) {
            Ok((_, token)) if token.len() > limits::TERM_BYTES => Err(self.too_long(self.offset())),
            Ok((rest, token)) => {
                self.advance(rest);
                Ok(token::within(text, token))
            }
            Err(nom::Err::Error(fault) | nom::Err::Failure(fault)) => Err(self
                .worded(|| hint::malformed(self.document, self.format, text.len() - fault.remaining, fault.message))),
            Err(nom::Err::Incomplete(_)) if !self.is_last && self.rest.len() > limits::TERM_BYTES + 6 => {
                Err(self.too_long(self.offset()))
            }
            Err(nom::Err::Incomplete(_)) => {
                self.has_met_end = true;
                Err(self.worded(|| hint::malformed(self.document, self.format, self.offset(), token::OPEN_STRING)))
            }
        }
    }

    #[inline]
    fn charge(&mut self, bytes: usize, offset: usize) -> Result<()> {
        self.expanded += bytes;
        if self.expanded > limits::expansion(self.document.text.len()) {
            return Err(
                self.error_at(offset, format!("prefixes expand this file beyond {}", limits::EXPANSION_IN_WORDS))
            );
        }
        Ok(())
    }

    /// Warns of the first place that breaks the rules and is read all the same.
    #[cold]
    pub fn note_flaw(&mut self, offset: usize, message: &str) {
        let Document { name, text, .. } = self.document;
        self.parsed.flaw.get_or_insert_with(|| Diagnostic::new(name, message).at(text, offset));
    }

    fn note_1_2(&mut self, offset: usize) {
        self.first_1_2.get_or_insert(offset);
    }

    fn validate(&mut self, term: Term, offset: usize) {
        if let crate::rdf::term::TermKind::Iri(iri) = self.terms.kind(term) {
            self.parsed.invalid_iri = invalid_iri(self.document.name, iri).map(|w| w.at(self.document.text, offset));
        }
    }
}
