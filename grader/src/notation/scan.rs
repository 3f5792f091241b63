//! Finds the triples in a line, wherever they stand.

use super::step::{is_known, is_plausible};
use super::term::{Raw, RawTriple, phrase, term, triple};
use super::turtle;
use crate::exercise::Lexicon;
use crate::language::Role;

/// A line with more statements than this is no step.
const MOST_STATEMENTS: usize = 16;

/// What stands between premises and their conclusion.
const ARROWS: [&str; 6] = ["⇒", "→", "⊨", "=>", "->", "|-"];

/// One triple, or several that Turtle's abbreviations join.
pub struct Statement {
    pub triples: Vec<RawTriple>,
    pub follows_arrow: bool,
}

/// The triples in a text, and the rest of it.
#[derive(Default)]
pub struct Scanned {
    pub statements: Vec<Statement>,
    /// The text before the first triple, and all the text outside triples. Names are left out of both.
    pub lead: String,
    pub words: String,
    /// The text between the first triple and the second.
    pub after_first: String,
    /// The names with a prefix that are outside the triples.
    pub strays: Vec<Raw>,
    /// How many of the exercise's own names are outside them, prefixed or not.
    pub own_names: usize,
    /// Whether a name stands right beside a triple, so that the line says more than the triples do.
    pub has_surplus: bool,
    /// Whether only punctuation stands between the statements: all of them, and those after the last arrow.
    pub is_list: bool,
    pub is_list_after_arrow: bool,
}

/// All the triples that a text quotes.
pub fn quoted_triples(text: &str, lexicon: &Lexicon) -> Vec<RawTriple> {
    scan(text, lexicon).statements.into_iter().flat_map(|statement| statement.triples).collect()
}

/// The triples that start the text, and the rest of it.
pub fn leading_triples<'t>(text: &'t str, lexicon: &Lexicon) -> Option<(&'t str, Vec<RawTriple>)> {
    turtle::statement(text, lexicon).or_else(|| {
        triple(text).ok().filter(|(_, found)| is_plausible(found, lexicon)).map(|(rest, found)| (rest, vec![found]))
    })
}

pub fn scan(mut text: &str, lexicon: &Lexicon) -> Scanned {
    let mut scanned = Scanned { is_list: true, ..Scanned::default() };
    let (mut after_arrow, mut after_stray, mut end_of_last) = (false, false, 0);
    while let Some(first) = text.chars().next() {
        let may_start = first != ' ' && scanned.statements.len() < MOST_STATEMENTS;
        if let Some((rest, triples)) = may_start.then(|| leading_triples(text, lexicon)).flatten() {
            let is_adjacent = scanned.words[end_of_last..].chars().all(|c| " .,;".contains(c));
            match scanned.statements.len() {
                0 => scanned.lead = scanned.words.clone(),
                1 => scanned.after_first = scanned.words[end_of_last..].to_owned(),
                _ => {}
            }
            scanned.is_list &= is_adjacent || scanned.statements.is_empty();
            scanned.is_list_after_arrow = after_arrow || scanned.is_list_after_arrow && is_adjacent;
            scanned.statements.push(Statement { triples, follows_arrow: std::mem::take(&mut after_arrow) });
            scanned.words.push(' ');
            scanned.has_surplus |= std::mem::take(&mut after_stray) || goes_on(rest, lexicon);
            (text, end_of_last) = (rest, scanned.words.len());
        } else if let Some(rest) = after_turnstile(text) {
            // In `G ⊨ …` the graph is no reason.
            text = rest;
        } else if let Some(rest) = after_arrow_in(text).filter(|_| first != ' ') {
            (after_arrow, after_stray, text) = (true, false, rest);
        } else if let Some((rest, stray)) = term(text).ok().filter(|_| first != ' ') {
            after_stray = stray.is_marked();
            // In `--rdfs9-->` the rule's name has swallowed the shaft of the arrow.
            after_arrow |= rest.starts_with('>') && matches!(&stray, Raw::Bare(word) if word.ends_with('-'));
            scanned.add_stray(&stray, &text[..text.len() - rest.len()], lexicon);
            text = rest;
        } else {
            after_stray &= first == ' ';
            scanned.words.push(first);
            text = &text[first.len_utf8()..];
        }
    }
    scanned.has_surplus |= scanned.statements.len() == MOST_STATEMENTS;
    scanned
}

/// The text after the sign or the words that lead to a conclusion, if it starts with them.
fn after_arrow_in(text: &str) -> Option<&str> {
    ARROWS.iter().find_map(|arrow| text.strip_prefix(arrow)).or_else(|| Some(phrase(Role::Gives)(text).ok()?.0))
}

/// Whether the name is one of RDF's or RDFS's.
pub fn is_standard(name: &Raw) -> bool {
    matches!(name, Raw::Prefixed(prefix, _) if prefix.starts_with("rdf"))
}

/// The text from the sign on, if it starts with a graph's name and `⊨` or `⊭`.
fn after_turnstile(text: &str) -> Option<&str> {
    let rest = text.strip_prefix(['G', 'Γ'])?.trim_start_matches(|c: char| c.is_ascii_digit() || c == '_' || c == ' ');
    rest.starts_with(['⊨', '⊭']).then_some(rest)
}

impl Scanned {
    fn add_stray(&mut self, stray: &Raw, written: &str, lexicon: &Lexicon) {
        let is_own = match stray {
            Raw::Bare(word) => lexicon.is_own_name(word),
            Raw::Prefixed(..) | Raw::Iri(_) => !is_standard(stray),
            _ => false,
        };
        self.own_names += usize::from(is_own);
        match stray {
            // `rdfs9:1` and `rdfs:9` are reasons.
            Raw::Prefixed(prefix, local) if !prefix.is_empty() && local.starts_with(|c: char| c.is_ascii_digit()) => {
                self.words.push_str(written)
            }
            Raw::Literal(..) => {}
            _ if stray.is_marked() => self.strays.push(stray.clone()),
            _ => self.words.push_str(written),
        }
    }
}

/// Whether the text after a triple starts with a further term, as in a chain of `⊑`.
fn goes_on(rest: &str, lexicon: &Lexicon) -> bool {
    let next = rest.trim_start_matches([' ', ',', ';']);
    let is_name = term(next).is_ok_and(|(_, raw)| raw.is_marked() && is_known(&raw, lexicon));
    next.starts_with('⊑') || is_name && leading_triples(next, lexicon).is_none()
}
