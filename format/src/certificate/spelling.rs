//! Reads the strings in which a certificate spells terms and triples.

use crate::rdf::prefixes::Prefixes;
use crate::rdf::term::{Suffix, Term, Terms, Triple};
use crate::rdf::token::{self, Scan};
use crate::support::limits;
use crate::support::room::Room;
use crate::support::text::excerpt;
use SpellingFault::Syntax;

/// How many spellings are remembered, each shorter than so many bytes.
const RECENT_TERMS: usize = 512;
const LONGEST_RECENT: usize = 128;

pub struct SpellingReader {
    pub terms: Terms,
    pub prefixes: Prefixes,
    allows_triple_terms: bool,
    /// How much of the certificate has been read, and how many bytes prefixes have added to IRIs.
    text_bytes: usize,
    expanded: usize,
    room: Room,
    /// Terms that were read lately, with their spellings. Each spelling has one place, where it replaces any other.
    recent: Vec<(String, Term)>,
}

/// Why a string spells no term or triple.
#[derive(Debug, thiserror::Error)]
enum SpellingFault {
    #[error("{0}")]
    Syntax(&'static str),
    #[error("triple terms are nested deeper than the limit of {}", limits::TRIPLE_TERM_NESTING)]
    DeepTripleTerms,
    #[error("prefixes expand this file beyond {}", limits::EXPANSION_IN_WORDS)]
    Expansion,
    #[error("the term is longer than the limit of {} MiB", limits::TERM_BYTES >> 20)]
    LongTerm,
}

type Spelt<T> = Result<T, SpellingFault>;

impl SpellingReader {
    pub fn new(terms: Terms, prefixes: Prefixes, allows_triple_terms: bool) -> Self {
        Self {
            terms,
            prefixes,
            allows_triple_terms,
            text_bytes: 0,
            expanded: 0,
            room: Room::default(),
            recent: vec![Default::default(); RECENT_TERMS],
        }
    }

    /// The reader, for a string at this offset of the certificate.
    pub fn at(&mut self, offset: usize) -> &mut Self {
        self.text_bytes = self.text_bytes.max(offset);
        self
    }

    pub fn term(&mut self, text: &str) -> Result<Term, String> {
        self.whole(text, |reader, rest| reader.next_term(rest, 0))
    }

    pub fn triple(&mut self, text: &str) -> Result<Triple, String> {
        self.whole(text, |reader, rest| reader.next_triple(rest, 0))
    }

    fn whole<T>(&mut self, text: &str, read: impl Fn(&mut Self, &mut &str) -> Spelt<T>) -> Result<T, String> {
        self.room.for_tables(self.terms.memory(), self.terms.count(), 0).map_err(|cause| cause.to_string())?;
        let mut rest = text;
        let cause = match read(self, &mut rest) {
            Ok(value) if rest.is_empty() => return Ok(value),
            Ok(_) => Syntax("unexpected text at the end"),
            Err(cause) => cause,
        };
        Err(format!("`{}`: {cause}", excerpt(text)))
    }

    fn next_triple(&mut self, rest: &mut &str, depth: usize) -> Spelt<Triple> {
        let mut triple = Triple::default();
        for (place, term) in triple.iter_mut().enumerate() {
            if place > 0 {
                *rest = rest.strip_prefix(' ').ok_or(Syntax("expected three terms with one space between them"))?;
            }
            if depth > 0 && place < 2 && rest.starts_with("<<") {
                return Err(Syntax("inside a triple term, only the object may be a triple term"));
            }
            *term = if depth == 0 { self.next_word(rest)? } else { self.next_term(rest, depth)? };
        }
        Ok(triple)
    }

    /// A term of a triple. Text that was one whole term before a space or the end is that term wherever it is so.
    #[inline]
    fn next_word(&mut self, rest: &mut &str) -> Spelt<Term> {
        let bytes = rest.bytes().take_while(|&byte| byte != b' ');
        let (length, hash) = bytes
            .take(LONGEST_RECENT)
            .fold((0, 0usize), |(length, hash), byte| (length + 1, hash.wrapping_mul(31).wrapping_add(byte.into())));
        let Some((word, after)) = rest.split_at_checked(length).filter(|_| (1..LONGEST_RECENT).contains(&length))
        else {
            return self.next_term(rest, 0);
        };
        let (spelling, term) = &self.recent[hash % RECENT_TERMS];
        if spelling == word {
            *rest = after;
            return Ok(*term);
        }
        let term = self.next_term(rest, 0)?;
        if rest.len() == after.len() {
            let recent = &mut self.recent[hash % RECENT_TERMS];
            word.clone_into(&mut recent.0);
            recent.1 = term;
        }
        Ok(term)
    }

    fn next_term(&mut self, rest: &mut &str, depth: usize) -> Spelt<Term> {
        if let Some(inside) = rest.strip_prefix("<<( ") {
            if !self.allows_triple_terms {
                return Err(Syntax("a triple term needs spec 1.2"));
            }
            if depth == limits::TRIPLE_TERM_NESTING {
                return Err(SpellingFault::DeepTripleTerms);
            }
            *rest = inside;
            let parts = self.next_triple(rest, depth + 1)?;
            *rest = rest.strip_prefix(" )>>").ok_or(Syntax("a triple term ends in ` )>>`"))?;
            Ok(self.terms.triple(parts))
        } else if rest.starts_with('_') {
            Ok(self.terms.blank("", scan(rest, token::blank_label)?))
        } else if rest.starts_with('"') && !rest.starts_with("\"\"\"") {
            let form = token::unescape(scan(rest, token::string)?).map_err(|_| Syntax("bad escape"))?;
            check_length(&form)?;
            if let Some(datatype) = rest.strip_prefix("^^") {
                *rest = datatype;
                let datatype = self.next_iri(rest)?;
                Ok(self.terms.typed(&form, datatype))
            } else if rest.starts_with('@') {
                Ok(self.terms.literal(&form, Suffix::Language(scan(rest, token::language)?)))
            } else {
                Ok(self.terms.literal(&form, Suffix::None))
            }
        } else {
            self.next_iri(rest)
        }
    }

    fn next_iri(&mut self, rest: &mut &str) -> Spelt<Term> {
        if rest.starts_with('<') {
            let iri = token::unescape_iri(scan(rest, token::iri)?);
            let iri = iri.filter(|iri| token::is_absolute(iri)).ok_or(Syntax("not an absolute IRI"))?;
            check_length(&iri)?;
            return Ok(self.terms.iri(&iri));
        }
        let prefix = scan(rest, token::prefix)?;
        *rest = rest.strip_prefix(':').ok_or(Syntax("expected a term"))?;
        let namespace = self.prefixes.namespace(prefix).ok_or(Syntax("the prefix is not declared"))?;
        self.expanded = self.expanded.saturating_add(namespace.len());
        if self.expanded > limits::growth(self.text_bytes)
            || self.terms.text_bytes() > limits::expansion(self.text_bytes)
        {
            return Err(SpellingFault::Expansion);
        }
        let local = scan(rest, token::local_name)?;
        if local.as_bytes().contains(&b'\\') {
            return Err(Syntax("a local name takes no backslash here"));
        }
        check_length(local)?;
        Ok(self.terms.joined_iri(namespace, local))
    }
}

/// The limit applies after escapes are replaced, because a certificate escapes characters that a graph need not.
fn check_length(text: &str) -> Spelt<()> {
    if text.len() > limits::TERM_BYTES { Err(SpellingFault::LongTerm) } else { Ok(()) }
}

#[inline]
fn scan<'a>(rest: &mut &'a str, terminal: impl Fn(&'a [u8]) -> Scan<'a>) -> Spelt<&'a str> {
    match terminal(rest.as_bytes()) {
        Ok((after, token)) => {
            let token = token::within(rest, token);
            *rest = &rest[rest.len() - after.len()..];
            Ok(token)
        }
        Err(nom::Err::Error(fault) | nom::Err::Failure(fault)) => Err(Syntax(fault.message)),
        Err(nom::Err::Incomplete(_)) => Err(Syntax(token::OPEN_STRING)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_was_read_lately_changes_no_reading() {
        let long = format!("rdf:{}", "x".repeat(LONGEST_RECENT - 4));
        let words =
            [r#""a""#, r#""a"@en"#, r#""a" b""#, r#""a b""#, r#""a"#, "rdf:a", "rdf:a.", "rdf:é", "_:a", "", &long];
        let reader = || SpellingReader::new(Terms::new(true), Prefixes::standard(), true);
        let spelt = |reader: &mut SpellingReader, text: &str| {
            reader.triple(text).map(|triple| triple.map(|term| format!("{:?}", reader.terms.kind(term))))
        };
        let (mut used, mut valid) = (reader(), 0);
        for (subject, object) in words.iter().flat_map(|one| words.iter().map(move |other| (one, other))) {
            for text in [format!("{subject} rdf:a {object}"), format!("{subject} rdf:a {object}x")] {
                let expected = spelt(&mut reader(), &text);
                valid += usize::from(expected.is_ok());
                assert_eq!(spelt(&mut used, &text), expected, "{text}");
            }
        }
        assert!(valid > 80, "{valid}");
    }
}
