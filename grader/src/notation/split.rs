//! Cuts a line that holds several numbered steps.

use super::flow::Fragment;
use super::label::{Label, label};
use super::reason::reason;
use super::scan::leading_triples;
use super::wrap;
use crate::exercise::Lexicon;

/// A longer line is not searched for steps that run together.
const LONGEST_PARAGRAPH: usize = 10_000;

/// Cuts the fragment after its first step, if more follow, and returns the rest.
pub fn split_off_rest(fragment: &mut Fragment, lexicon: &Lexicon) -> Option<Fragment> {
    let text = fragment.text.as_str();
    let start = next_number(text, lexicon)?;
    let is_after_lead = leading_triples(label(text).map_or(text, |(body, _)| body), lexicon).is_none();
    let next = Fragment {
        text: text[start..].to_owned(),
        indent: fragment.indent + if is_after_lead { 4 } else { 0 },
        heading: None,
        has_bullet: false,
        is_cut: true,
        ..fragment.clone()
    };
    fragment.text.truncate(start - 1);
    Some(next)
}

/// Where the next number of a derivation stands inside the text.
fn next_number(text: &str, lexicon: &Lexicon) -> Option<usize> {
    let own = label(text).ok().map(|(_, own)| own);
    let starts_step = |&start: &usize| {
        let (before, rest) = (text[..start].trim_end(), &text[start..]);
        let Some((body, Label::Number(number))) =
            rest.starts_with(['(', '1', '2', '3', '4', '5', '6', '7', '8', '9']).then(|| label(rest).ok()).flatten()
        else {
            return false;
        };
        let is_punctuated = rest.split(' ').next().is_some_and(|first| first.ends_with(['.', ')']));
        let follows_own = matches!(own, Some(Label::Number(own)) if own.checked_add(1) == Some(number));
        let is_citation = before.ends_with(',') || wrap::awaits_more(before);
        let is_first = || number == 1 && reason(before, lexicon).rules.is_empty();
        // The step may wrap anywhere, even straight after its number.
        let is_cut_short = follows_own && rest.starts_with('(') && wrap::is_only_names(body, lexicon);
        let has_triple = leading_triples(body, lexicon).is_some();
        is_punctuated && !is_citation && (has_triple || is_cut_short) && (follows_own || is_first())
    };
    let gaps = text.match_indices(' ').map(|(gap, _)| gap + 1).take_while(|_| text.len() <= LONGEST_PARAGRAPH);
    gaps.into_iter().find(starts_step)
}
