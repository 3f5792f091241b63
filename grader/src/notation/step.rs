//! One line of a derivation: a number, a triple and a reason, in any of the usual orders.

use super::label::{Label, label};
use super::reason::{Citation, reason};
use super::term::{Parsed, Raw, RawTriple, term, triple};
use super::{Item, Lexicon};
use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::tag;
use warrant_format::certificate::Rule;

/// A line with more triples than this is no step.
const MOST_TRIPLES: usize = 8;

/// Words that stand for a built-in predicate.
const PREDICATE_WORDS: &[&str] = &["a", "⊑", "type", "sc", "sp", "dom", "rg", "rng", "ran"];

/// A sentence with one of these announces a triple, and does not assert it.
const INTENTIONS: &[&str] =
    &["show", "prove", "want", "need", "goal", "derive", "whether", "if", "suppose", "assume", "claim", "check"];

#[derive(Clone, Debug)]
pub struct Step {
    pub label: Option<Label>,
    pub triple: RawTriple,
    /// For each rule that is named, the name and the rules that it can mean.
    pub rules: Vec<(String, Vec<Rule>)>,
    pub citations: Vec<Citation>,
    /// Whether it stands in a sentence, where it may only be repeating a step.
    pub in_prose: bool,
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
    /// Whether a name stands right beside a triple, so that the line says more than the triples do.
    has_surplus: bool,
}

fn scan(mut text: &str, lexicon: Lexicon<'_>) -> Scanned {
    let (mut scanned, mut after_arrow, mut after_stray) = (Scanned::default(), false, false);
    while let Some(first) = text.chars().next() {
        let found = (first != ' ' && scanned.triples.len() <= MOST_TRIPLES).then(|| triple(text).ok()).flatten();
        let consumed = if let Some((rest, found)) = found.filter(|(_, found)| is_plausible(found, lexicon)) {
            if scanned.triples.is_empty() {
                scanned.lead = scanned.words.clone();
            }
            scanned.triples.push((found, std::mem::take(&mut after_arrow)));
            scanned.words.push(' ');
            scanned.has_surplus |= std::mem::take(&mut after_stray) || goes_on(rest, lexicon);
            text.len() - rest.len()
        } else if let Ok((rest, _)) = arrow(text) {
            (after_arrow, after_stray) = (true, false);
            text.len() - rest.len()
        } else {
            let (rest, stray) = term(text)
                .ok()
                .filter(|_| first != ' ')
                .map_or((&text[first.len_utf8()..], None), |(r, t)| (r, Some(t)));
            after_stray = stray.as_ref().is_some_and(Raw::is_marked) || after_stray && first == ' ';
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

/// Whether the text after a triple starts with a further term, as after Turtle's `,` and `;` or in a chain of `⊑`.
fn goes_on(rest: &str, lexicon: Lexicon<'_>) -> bool {
    let next = rest.trim_start_matches([' ', ',', ';']);
    let next = if rest.trim_start().starts_with(';') { next.strip_prefix("a ").unwrap_or(next) } else { next };
    let is_name = term(next).is_ok_and(|(_, raw)| raw.is_marked() && is_known(&raw, lexicon));
    next.starts_with('⊑') || is_name && !triple(next).is_ok_and(|(_, found)| is_plausible(&found, lexicon))
}

fn is_known(raw: &Raw, lexicon: Lexicon<'_>) -> bool {
    match raw {
        Raw::Bare(word) => (lexicon.is_name)(word) || matches!(word.as_str(), "true" | "false"),
        // `rdfs9:1` is a reason.
        Raw::Prefixed(prefix, local) => {
            !(local.starts_with(|c: char| c.is_ascii_digit()) && prefix.ends_with(|c: char| c.is_ascii_digit()))
        }
        _ => true,
    }
}

fn arrow(input: &str) -> Parsed<'_, &str> {
    alt((tag("⇒"), tag("→"), tag("⊨"), tag("=>"), tag("->"), tag("|-"), tag("gives"), tag("yields"), tag("we get")))
        .parse(input)
}

/// Any three words fit the grammar, so at most one may be unknown, and only if it is not the predicate of a sentence.
fn is_plausible(triple: &RawTriple, lexicon: Lexicon<'_>) -> bool {
    let is_known = |raw: &Raw| is_known(raw, lexicon);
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
    let (body, label) = label(line).map_or((line, None), |(body, label)| (body, Some(label)));
    let mut scanned = scan(body, lexicon);
    let stated = reason(&scanned.words, lexicon.aliases);
    let (has_rule, has_reason) = (stated.has_numbered_rule(), !stated.rules.is_empty());
    if scanned.triples.is_empty() {
        let starts_with_name = term(body).is_ok_and(|(_, first)| first.is_marked());
        let is_terse = stated.spare_words <= 3;
        let is_justified = has_rule && !stated.numbers.is_empty() || has_reason && is_terse;
        let looks_like_step = match label {
            Some(_) => is_justified || scanned.strays > 0 && is_terse,
            // A bar with a rule beside it belongs to a proof tree.
            None if body.starts_with("---") || body.starts_with("___") => has_rule,
            None => {
                starts_with_name
                    && (has_rule && is_justified || scanned.strays > 1 && is_terse && !scanned.words.contains(" is "))
            }
        };
        return looks_like_step.then_some(Item::Unreadable(label));
    }

    let (lead, lead_text) = (reason(&scanned.lead, lexicon.aliases), scanned.lead.to_lowercase());
    let says =
        |text: &str, wanted: &[&str]| text.split(|c: char| !c.is_alphabetic()).any(|word| wanted.contains(&word));
    let in_prose = lead.spare_words > usize::from(!lead.rules.is_empty()) * 2;
    let is_cited = has_rule && (!stated.numbers.is_empty() || scanned.triples.len() > 1);
    let is_brief = has_reason && lead.spare_words <= 3 && stated.spare_words <= lead.spare_words + 2;
    let asserts = !says(&lead_text, INTENTIONS) && !body.ends_with('?');
    let is_evaluated = !has_reason
        && (says(&scanned.words, &["true", "false", "holds", "satisfied"]) || scanned.words.contains(['✓', '✗']));
    if in_prose && !is_cited && !(asserts && (is_brief || label.is_some())) || is_evaluated {
        return None;
    }
    let conclusion = scanned.triples.iter().rposition(|&(_, after_arrow)| after_arrow);
    let is_negated = scanned.words.contains(['¬', '⊭']) || says(&lead_text, &["not"]);
    let only_quotes = stated.rules.iter().all(|(_, rules)| rules.contains(&Rule::Premise));
    let is_several = scanned.triples.len() > 1 && conclusion.is_none() && (only_quotes || scanned.words.contains(';'));
    if is_negated || is_several || scanned.has_surplus || scanned.triples.len() > MOST_TRIPLES {
        return (label.is_some() || has_reason).then_some(Item::Unreadable(label));
    }
    let (triple, _) = scanned.triples.remove(conclusion.unwrap_or(0));
    let citations =
        stated.citations().chain(scanned.triples.into_iter().map(|(triple, _)| Citation::Triple(triple))).collect();
    Some(Item::Step(Step { label, triple, rules: stated.rules, citations, in_prose }))
}
