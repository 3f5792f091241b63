//! One line of a derivation: a number, a triple and a reason, in any of the usual orders.

use super::reason::{Reason, reason};
use super::term::{Parsed, Raw, RawTriple, spaced, term, triple};
use super::{Item, Lexicon};
use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, tag_no_case};
use nom::character::complete::{char, one_of, space1, u32 as number};
use nom::combinator::{eof, not, opt, peek, recognize};
use nom::sequence::{delimited, preceded, terminated};
use warrant_format::certificate::Rule;

/// A line with more triples than this is no step.
const MOST_TRIPLES: usize = 8;

/// Words that stand for a built-in predicate.
const PREDICATE_WORDS: &[&str] = &["a", "⊑", "type", "sc", "sp", "dom", "rg", "rng", "ran"];

#[derive(Clone, Debug)]
pub enum Citation {
    Line(u32),
    Triple(RawTriple),
}

#[derive(Clone, Debug)]
pub struct Step {
    pub number: Option<u32>,
    pub triple: RawTriple,
    /// For each rule that is named, the name and the rules that it can mean.
    pub rules: Vec<(String, Vec<Rule>)>,
    pub citations: Vec<Citation>,
    /// Whether it stands in a sentence, where it may only be repeating a step.
    pub in_prose: bool,
}

/// `3.`, `3)`, `3:`, `(3)`, `[3]`, `Step 3` or a table's cell.
pub fn label(input: &str) -> Parsed<'_, u32> {
    let word = alt((tag_no_case("step"), tag_no_case("line"), tag("L"), tag("#")));
    let mark = alt((recognize((one_of(".):"), not(peek(one_of("0123456789"))))), space1, eof, recognize(char('|'))));
    let bracketed = terminated(delimited(one_of("(["), number, one_of(")]")), opt(char('.')));
    let (rest, value) = alt((bracketed, delimited(opt(word), spaced(number), mark))).parse(input)?;
    // In `1:rex a :Dog` the colon is the name's.
    let keeps_colon = input[..input.len() - rest.len()].ends_with(':') && rest.starts_with(char::is_alphanumeric);
    let rest = if keeps_colon { &input[input.len() - rest.len() - 1..] } else { rest };
    Ok((preceded(spaced(opt(char('|'))), nom::character::complete::space0).parse(rest)?.0, value))
}

/// The triples in a text, and the rest of it.
#[derive(Default)]
struct Scanned {
    /// Each triple, and whether an arrow comes before it.
    triples: Vec<(RawTriple, bool)>,
    /// The text before the first triple, and all the text outside triples. Names are left out of both.
    lead: String,
    words: String,
    /// How many RDF names are outside the triples.
    strays: usize,
}

fn scan(mut text: &str, lexicon: Lexicon<'_>) -> Scanned {
    let (mut scanned, mut after_arrow) = (Scanned::default(), false);
    while let Some(first) = text.chars().next() {
        let found = (first != ' ' && scanned.triples.len() <= MOST_TRIPLES).then(|| triple(text).ok()).flatten();
        let consumed = if let Some((rest, found)) = found.filter(|(_, found)| is_plausible(found, lexicon)) {
            if scanned.triples.is_empty() {
                scanned.lead = scanned.words.clone();
            }
            scanned.triples.push((found, std::mem::take(&mut after_arrow)));
            scanned.words.push(' ');
            text.len() - rest.len()
        } else if let Ok((rest, _)) = arrow(text) {
            after_arrow = true;
            text.len() - rest.len()
        } else {
            let (rest, stray) = term(text)
                .ok()
                .filter(|_| first != ' ')
                .map_or((&text[first.len_utf8()..], None), |(r, t)| (r, Some(t)));
            match stray {
                Some(Raw::Prefixed(_, local)) if local.starts_with(|c: char| c.is_ascii_digit()) => {
                    scanned.words.push_str(&text[..text.len() - rest.len()])
                }
                Some(Raw::Literal(..)) => {}
                Some(stray) if stray.is_marked() => scanned.strays += 1,
                _ => scanned.words.push_str(&text[..text.len() - rest.len()]),
            }
            text.len() - rest.len()
        };
        text = &text[consumed..];
    }
    scanned
}

fn arrow(input: &str) -> Parsed<'_, &str> {
    alt((tag("⇒"), tag("→"), tag("⊨"), tag("=>"), tag("->"), tag("|-"), tag("gives"), tag("yields"), tag("we get")))
        .parse(input)
}

/// Any three words fit the grammar, so at most one may be unknown, and only if it is not the predicate of a sentence.
fn is_plausible(triple: &RawTriple, lexicon: Lexicon<'_>) -> bool {
    let is_known = |raw: &Raw| match raw {
        Raw::Bare(word) => (lexicon.is_name)(word) || matches!(word.as_str(), "true" | "false"),
        Raw::Prefixed(prefix, local) => {
            !(local.starts_with(|c: char| c.is_ascii_digit()) && prefix.ends_with(|c: char| c.is_ascii_digit()))
        }
        _ => true,
    };
    let [subject, predicate, object] = triple;
    let has_predicate = match predicate {
        Raw::Bare(word) => PREDICATE_WORDS.contains(&word.as_str()) || (lexicon.is_name)(word),
        Raw::Number(_) | Raw::Literal(..) => subject.is_marked() && object.is_marked(),
        _ => is_known(predicate),
    };
    let is_bare = |raw: &Raw| matches!(raw, Raw::Bare(_));
    // A misspelt bare name is believable only among other bare names.
    let fits = |end: &Raw, other: &Raw| is_known(end) || is_known(other) && is_bare(other) && is_bare(predicate);
    has_predicate
        && fits(subject, object)
        && fits(object, subject)
        && !(matches!(subject, Raw::Number(_)) && is_bare(object))
}

/// A step, or a line that looks like one and cannot be read. `None` is prose.
pub fn read(line: &str, lexicon: Lexicon<'_>) -> Option<Item> {
    let (body, number) = label(line).map_or((line, None), |(body, number)| (body, Some(number)));
    let mut scanned = scan(body, lexicon);
    let stated = reason(&scanned.words, lexicon.aliases);
    let (has_rule, Reason { rules, numbers }) = (stated.has_numbered_rule(), stated);
    if scanned.triples.is_empty() {
        let starts_with_name = term(body).is_ok_and(|(_, first)| first.is_marked());
        let is_terse = scanned.words.split_whitespace().filter(|word| word.contains(char::is_alphabetic)).count() <= 4;
        let is_justified = has_rule && !numbers.is_empty() || !rules.is_empty() && is_terse;
        let looks_like_step = match number {
            Some(_) => is_justified || scanned.strays > 0 && is_terse,
            None => {
                starts_with_name
                    && (has_rule && is_justified || scanned.strays > 1 && is_terse && !scanned.words.contains(" is "))
            }
        };
        return looks_like_step.then_some(Item::Unreadable(number));
    }

    let lead = reason(&scanned.lead, lexicon.aliases);
    let lead_words = scanned
        .lead
        .split(|c: char| !c.is_alphabetic())
        .filter(|word| word.len() > 1 && !word.eq_ignore_ascii_case("rdfs"))
        .count();
    let in_prose = lead_words > usize::from(!lead.rules.is_empty()) * 2;
    let is_cited = !numbers.is_empty() || scanned.triples.len() > 1;
    if in_prose && number.is_none() && !(has_rule && is_cited) || in_prose && lead_words > 2 && rules.is_empty() {
        return None;
    }
    // Turtle's `;` and `,` would put a second triple on the line, which must not be lost.
    let has_more = scanned.strays > 0
        && scanned.words[scanned.lead.len()..].trim_start().starts_with([';', ',', '['])
        && !has_rule;
    let conclusion = scanned.triples.iter().rposition(|&(_, after_arrow)| after_arrow).unwrap_or(0);
    if has_more
        || scanned.triples.len() > MOST_TRIPLES
        || scanned.triples.len() > 1 && rules.iter().all(|(_, r)| r.contains(&Rule::Premise))
    {
        return (number.is_some() || !rules.is_empty()).then_some(Item::Unreadable(number));
    }
    let (triple, _) = scanned.triples.remove(conclusion);
    let quoted = scanned.triples.into_iter().map(|(triple, _)| Citation::Triple(triple));
    Some(Item::Step(Step {
        number,
        triple,
        rules,
        citations: numbers.into_iter().map(Citation::Line).chain(quoted).collect(),
        in_prose,
    }))
}
