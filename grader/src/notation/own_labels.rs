//! Learns a document's word for "question", where no language has it. It is a word that starts several lines, each time
//! before a higher number.

use super::flow::Fragment;
use super::marker::marker;
use super::reason::{is_rule_family, reason};
use super::scan::leading_triples;
use crate::exercise::Lexicon;
use crate::language;
use std::collections::BTreeMap;

/// What the word is replaced by.
const QUESTION: &str = "Q";

/// A line's position, and the numbers after its first word.
type Labelled = (usize, Vec<u32>);

pub fn translate(fragments: &mut [Fragment], lexicon: &Lexicon) {
    let is_named = |fragment: &Fragment| {
        marker(&fragment.text, false, 0).is_some_and(|(own, _)| own.style.has_word && !own.style.is_group)
    };
    // For each word, the lines that it starts, with their numbers. A word before the numbers of steps has none.
    let mut uses: BTreeMap<String, Option<Vec<Labelled>>> = BTreeMap::new();
    for (position, fragment) in fragments.iter().enumerate().filter(|(_, fragment)| fragment.settled.is_none()) {
        let (word, rest) = first_word(&fragment.text);
        let is_numbered = rest.trim_start_matches(['.', ' ']).starts_with(|c: char| c.is_ascii_digit());
        if !is_numbered
            || word.len() <= 2
            || language::is_word(word)
            || lexicon.is_name(word)
            || is_rule_family(&word.to_lowercase())
        {
            continue;
        }
        let relabelled = format!("{QUESTION}{rest}");
        let Some((label, text)) = marker(&relabelled, fragment.heading.is_some(), 0) else { continue };
        let own = uses.entry(word.to_owned()).or_insert_with(|| Some(Vec::new()));
        let is_step =
            leading_triples(text, lexicon).is_some_and(|(after, _)| reason(after, lexicon).has_numbered_rule());
        own.take_if(|lines| is_step || lines.last().is_some_and(|(_, last)| *last >= label.path));
        own.iter_mut().for_each(|lines| lines.push((position, label.path.clone())));
    }
    let labelled = uses
        .into_values()
        .flatten()
        .max_by_key(Vec::len)
        .filter(|lines| lines.len() > 1 && !fragments.iter().any(is_named));
    for (position, _) in labelled.unwrap_or_default() {
        fragments[position].text = format!("{QUESTION}{}", first_word(&fragments[position].text).1);
    }
}

fn first_word(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| !c.is_alphabetic()).unwrap_or(text.len()))
}
