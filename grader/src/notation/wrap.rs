//! Decides whether the next line of a file carries on the present one.

use super::flow::{Fragment, LONGEST_LINE};
use super::label::label;
use super::marker::marker;
use super::reason::reason;
use super::scan::leading_triples;
use super::step::is_known;
use super::term::{Raw, term};
use super::{Item, Reading};
use crate::exercise::Lexicon;
use crate::language::{self, Role};
use std::collections::VecDeque;

/// How many lines of the file one set may run over.
const MOST_LINES: usize = 200;

const OPERATORS: [char; 4] = ['∪', '∩', '∖', '×'];

/// Moves onto the fragment what follows it, if that belongs to it. `item` is how the fragment reads so far.
pub fn join_next(fragment: &mut Fragment, item: &Item, waiting: &mut VecDeque<Fragment>, lexicon: &Lexicon) -> bool {
    let count = lines_to_closing_bracket(&fragment.text, waiting)
        .or_else(|| waiting.front().filter(|next| continues(fragment, item, next, lexicon)).map(|_| 1));
    let Some(count) = count else { return false };
    for next in waiting.drain(..count) {
        let is_hyphenated = fragment.is_full
            && fragment.text.strip_suffix('-').is_some_and(|start| start.ends_with(char::is_alphabetic))
            && next.text.starts_with(char::is_alphabetic);
        if is_hyphenated {
            fragment.text.pop();
        } else if !is_broken_name(&fragment.text, lexicon) {
            fragment.text.push(' ');
        }
        fragment.text.push_str(&next.text);
        fragment.heading = fragment.heading.or(next.heading);
        (fragment.positions.end, fragment.is_full) = (next.positions.end, next.is_full);
    }
    true
}

/// Whether the text ends with a prefix and its colon, where math mode lets a line break.
fn is_broken_name(text: &str, lexicon: &Lexicon) -> bool {
    text.strip_suffix(':')
        .and_then(|start| start.rsplit(' ').next())
        .is_some_and(|last| lexicon.is_prefix(last) && !last.is_empty())
}

/// How many more brackets the text opens than it closes, outside strings.
fn open_brackets(text: &str) -> isize {
    let without_escapes = text.replace("\\\\", "").replace("\\\"", "");
    let count = |part: &str| part.matches(['{', '[']).count() as isize - part.matches(['}', ']']).count() as isize;
    without_escapes.split('"').step_by(2).map(count).sum()
}

/// Over how many further lines a set or a node of Turtle runs.
fn lines_to_closing_bracket(text: &str, waiting: &VecDeque<Fragment>) -> Option<usize> {
    let mut open = if text.contains(['{', '[']) { open_brackets(text) } else { 0 };
    let mut length = text.len();
    for (next, count) in waiting.iter().take(MOST_LINES).zip(1..) {
        length += next.text.len();
        let starts_anew = next.text.contains('=') && !next.text.contains('→') || next.heading.is_some();
        if open <= 0 || starts_anew || next.settled.is_some() || length > LONGEST_LINE {
            return None;
        }
        open += open_brackets(&next.text);
        if open <= 0 {
            return Some(count);
        }
    }
    None
}

/// Whether the text is the start of a triple: no more than two names.
pub fn is_only_names(text: &str, lexicon: &Lexicon) -> bool {
    let is_name = |raw: &Raw| raw.is_marked() && is_known(raw, lexicon) || *raw == Raw::bare("a");
    let mut words = text.split_whitespace();
    words.clone().count() <= 2 && words.all(|word| term(word).is_ok_and(|(rest, raw)| rest.is_empty() && is_name(&raw)))
}

fn continues(fragment: &Fragment, item: &Item, next: &Fragment, lexicon: &Lexicon) -> bool {
    let (text, is_adjacent) = (fragment.text.as_str(), next.positions.start == fragment.positions.end);
    // The dash before a reason looks like a bullet when it starts a line.
    let is_own_item = next.indent < fragment.indent
        || language::strip_phrase(&next.text, Role::Rule).is_some_and(|(_, rest)| rest.starts_with(':'));
    let lacks_rule = matches!(item, Item::Step(step) if step.rules.is_empty()) && !is_own_item;
    if next.settled.is_some() || next.has_bullet && !lacks_rule || text.len() + next.text.len() > LONGEST_LINE {
        return false;
    }
    if fragment.heading.is_some() || next.heading.is_some() {
        let is_numbered = marker(&next.text, true, 0).is_some();
        let is_alike = fragment.heading == next.heading
            || fragment.heading.is_none() && marker(text, false, 0).is_some() && !item.is_work();
        let is_unfinished =
            fragment.is_full || fragment.heading.is_none() && text.len() > 30 && !text.ends_with(['.', ':', '?']);
        return is_alike && is_unfinished && is_adjacent && !is_numbered;
    }
    let is_equation = text.contains('=') && !text.contains("=>");
    let has_arrow = text.contains('⇒') || text.contains("=>");
    let is_open_ended =
        text.ends_with(OPERATORS) || text.ends_with(['=', '+', '⇒', '∈', '∉']) || is_broken_name(text, lexicon);
    let starts_with_sign = match is_equation {
        true => next.text.starts_with(OPERATORS) || next.text.starts_with("= "),
        false => !has_arrow && text.contains(" + ") && (next.text.starts_with('⇒') || next.text.starts_with("=>")),
    };
    if is_open_ended || starts_with_sign || next.text.starts_with("= ") && !matches!(item, Item::Step(_)) {
        return true;
    }
    match item {
        Item::Step(step) => {
            let awaits_more = text.ends_with([',', '-', '(']) || awaits_more(text);
            let may_wrap = awaits_more || fragment.is_full || step.rules.is_empty() && !next.text.ends_with(':');
            // A bar, a page number or the next label is no reason, however like one it looks.
            let is_number = marker(&next.text, false, 0).is_some() && !awaits_more;
            let is_statement_open = text.ends_with([';', ',']) && !step.has_reason() && next.indent > fragment.indent;
            let is_indented_citation = next.indent > fragment.indent + 2 && step.infers() && step.citations.is_empty();
            // A sentence may start with a triple.
            let is_sentence = fragment.is_full
                && !step.has_reason()
                && matches!(Reading::of(&next.text, lexicon).item, Item::Prose)
                && next.text.starts_with(char::is_lowercase);
            (is_statement_open || is_sentence) && !is_number && !next.has_bullet
                || (may_wrap || is_indented_citation) && !is_number && is_rest_of_reason(&next.text, lexicon)
        }
        _ if marker(&next.text, false, 0).is_some() || label(&next.text).is_ok() => false,
        _ if starts_a_step(fragment, lexicon) => {
            leading_triples(&next.text, lexicon).is_none() || fragment.is_cut || is_completed(text, next, lexicon)
        }
        Item::Equations(_) if is_adjacent && (text.ends_with(',') || awaits_more(text)) => {
            matches!(Reading::of(&next.text, lexicon).item, Item::Prose)
        }
        // The lines of a paragraph are read together, so that a triple which a line happens to start with is no step.
        Item::Prose | Item::Equations(_) if is_adjacent && !text.ends_with(['.', ':', '!', '?']) => {
            let is_paragraph = matches!(item, Item::Prose) && text.split(' ').count() > 6;
            match Reading::of(&next.text, lexicon).item {
                Item::Step(step) => fragment.is_full && !step.has_reason(),
                Item::Prose => fragment.is_full || is_paragraph && next.text.starts_with(char::is_lowercase),
                _ => fragment.is_full && (is_paragraph || next.text.starts_with(char::is_lowercase) && !is_equation),
            }
        }
        _ => false,
    }
}

fn last_word(text: &str) -> &str {
    text.rsplit(' ').next().unwrap_or_default()
}

/// Whether the text ends in a word such as "from". A single letter may as well be an element or a label.
pub fn awaits_more(text: &str) -> bool {
    last_word(text).len() > 1 && language::is(last_word(text), Role::AwaitsMore)
}

/// Whether the fragment is a step that breaks off before its triple ends.
fn starts_a_step(fragment: &Fragment, lexicon: &Lexicon) -> bool {
    let body = label(&fragment.text).map_or(fragment.text.as_str(), |(body, _)| body);
    is_only_names(body, lexicon) && (!body.is_empty() || fragment.is_cut)
}

/// Whether the next line supplies just the names that the triple lacks.
fn is_completed(text: &str, next: &Fragment, lexicon: &Lexicon) -> bool {
    let joined = format!("{} {}", label(text).map_or(text, |(body, _)| body), next.text);
    leading_triples(&joined, lexicon).is_some_and(|(rest, _)| !term(rest).is_ok_and(|(_, raw)| raw.is_marked()))
}

/// Whether the text, up to any next step on its line, is a reason and nothing else.
fn is_rest_of_reason(text: &str, lexicon: &Lexicon) -> bool {
    let next_step = text
        .match_indices(" (")
        .map(|(start, _)| start)
        .find(|&start| label(&text[start + 1..]).is_ok_and(|(body, _)| leading_triples(body, lexicon).is_some()));
    let own = &text[..next_step.unwrap_or(text.len())];
    let announces = language::is(last_word(own), [Role::Gives, Role::Concludes]);
    let is_bar = own.starts_with("---") || own.starts_with("___");
    !announces && !is_bar && !own.contains(['=', '⊨', '⊭']) && reason(own, lexicon).stands_alone()
}
