//! From the lines of a file to lines of an answer: joins what wraps, and splits what runs together.

use super::marker::{Numeral, marker};
use super::mend::mend;
use super::scan::leading_triples;
use super::tidy::{tidy, without_pictures};
use super::words::clauses;
use super::{Item, Line, Lookalike, Reading, Step, cells, neighbours, own_labels, split, table, wrap};
use crate::exercise::Lexicon;
use crate::language::{Language, folded};
use std::ops::Range;
use warrant_documents::{Document, TextLine};

/// A longer line is no step or equation that a person wrote, nor one that the prover did.
pub const LONGEST_LINE: usize = 1 << 20;

/// A line is read anew after each round of joining the next lines to it. The first rounds join one line each, and every
/// later one twice as many as the last.
const ROUNDS: u32 = 12;
const SINGLE_ROUNDS: u32 = 5;

/// So many words tell the language of a document.
const WORDS_SAMPLED: usize = 500;

/// A tidied line of the file, or a piece of one.
#[derive(Clone, Debug, Default)]
pub struct Fragment {
    pub number: usize,
    pub positions: Range<usize>,
    pub indent: usize,
    pub heading: Option<usize>,
    pub text: String,
    pub has_bullet: bool,
    /// Whether it reaches the right margin.
    pub is_full: bool,
    /// Whether it was cut from the middle of a line.
    pub is_cut: bool,
    /// What it is, where that does not depend on its notation.
    pub settled: Option<Item>,
}

/// Reads a whole document. Empty lines are left out.
pub fn read(document: &Document, lexicon: &Lexicon) -> Vec<Line> {
    let mut fragments = fragments(&document.lines, lexicon);
    own_labels::translate(&mut fragments, lexicon);
    let usual = usual_language(&fragments, lexicon);
    let mut waiting = cells::rejoin(table::unfold(fragments, usual, lexicon), lexicon);
    let (mut lines, mut previous_letter) = (Vec::<Line>::new(), 0);
    while let Some(mut fragment) = waiting.pop_front() {
        let mut line = read_fragment(&fragment, previous_letter, lexicon);
        // A number that counts on from a step is the next step's, even if the line breaks after it.
        let counts_on = |last: &Line| {
            last.step().is_some()
                && last
                    .marker
                    .as_ref()
                    .zip(line.marker.as_ref())
                    .is_some_and(|(before, own)| before.style == own.style && before.number() + 1 == own.number())
        };
        fragment.is_cut |= line.text.is_empty()
            && lines.last().is_some_and(counts_on)
            && waiting.front().is_some_and(|next| leading_triples(&next.text, lexicon).is_some());
        let rounds = if fragment.settled.is_none() { ROUNDS } else { 0 };
        for round in 0..rounds {
            if let Some(next) = split::split_off_rest(&mut fragment, lexicon) {
                waiting.push_front(next);
                line = read_fragment(&fragment, previous_letter, lexicon);
                break;
            }
            // Reading a long paragraph anew after each of its lines would take quadratic time.
            let joins = (0..1 << round.saturating_sub(SINGLE_ROUNDS))
                .take_while(|_| wrap::join_next(&mut fragment, &line.item, &mut waiting, lexicon));
            if joins.count() == 0 {
                break;
            }
            line = read_fragment(&fragment, previous_letter, lexicon);
        }
        if let Some(marker) = line.marker.as_ref().filter(|marker| marker.style.last == Numeral::Letter) {
            previous_letter = marker.number();
        }
        lines.push(line);
    }
    let mut lines = neighbours::connect(lines, lexicon);
    let is_notation = |line: &Line| line.is_plain() && line.step().is_none_or(Step::has_reason);
    for line in lines.iter_mut().filter(|line| !is_notation(line) || matches!(line.item, Item::Restated)) {
        line.clauses = clauses(&line.text, usual, lexicon);
    }
    lines
}

/// The language of the document as a whole, which settles that of a passage too short to tell.
fn usual_language(fragments: &[Fragment], lexicon: &Lexicon) -> Language {
    let is_prose = |word: &&str| word.chars().all(char::is_alphabetic) && !lexicon.is_own_name(word);
    let words =
        fragments.iter().flat_map(|fragment| fragment.text.split([' ', ',', '.'])).filter(|word| word.len() > 1);
    let sample: Vec<String> = words.filter(is_prose).take(WORDS_SAMPLED).map(folded).collect();
    Language::of(&sample, Language::default())
}

fn fragments(lines: &[TextLine], lexicon: &Lexicon) -> Vec<Fragment> {
    let (mut found, mut position, mut may_hold_json) = (Vec::new(), 0, true);
    let mut is_in_turtle = false;
    while let Some(line) = lines.get(position) {
        let mut fragment = Fragment { number: line.number, positions: position..position + 1, ..Fragment::default() };
        if may_hold_json && starts_json_object(&lines[position..]) {
            let json = json_object(&lines[position..]);
            may_hold_json = json.is_some();
            fragment.settled =
                Some(if may_hold_json { Item::Certificate } else { Item::Unreadable(Lookalike::Anything) });
            fragment.text = json.unwrap_or_default();
            fragment.positions.end += fragment.text.matches('\n').count();
        } else if let Some(language) = fence(&line.text) {
            is_in_turtle = matches!(language, "turtle" | "ttl" | "n3" | "sparql");
        } else {
            fill(&mut fragment, line, is_in_turtle, lexicon);
        }
        position = fragment.positions.end;
        if !fragment.text.is_empty() || fragment.settled.is_some() {
            found.push(fragment);
        }
    }
    found
}

/// The language of the block of code that the line opens. One that closes a block has none.
fn fence(line: &str) -> Option<&str> {
    let language = line.trim_start_matches([' ', '>']).strip_prefix("```")?.trim();
    language.chars().all(char::is_alphanumeric).then_some(language)
}

fn fill(fragment: &mut Fragment, line: &TextLine, is_in_turtle: bool, lexicon: &Lexicon) {
    let typed = without_pictures(&line.text);
    if typed.len() > LONGEST_LINE {
        fragment.settled = Some(Item::Unreadable(Lookalike::Anything));
        return;
    }
    let tidied = tidy(&lexicon.without_labels(&typed));
    let text = mend(tidied.text, line.page.is_some(), lexicon);
    let margin = line.text.chars().take_while(|&c| c.is_whitespace() || c == '>');
    fragment.indent = margin.map(|c| if c == '\t' { 4 } else { 1 }).sum();
    (fragment.has_bullet, fragment.is_full) = (tidied.has_bullet, line.is_full);

    let level = text.bytes().take_while(|&byte| byte == b'#').count();
    let after_signs = &text[level..];
    // In `#3 :a :p :b` the sign belongs to the number.
    if level == 0 || after_signs.starts_with(|c: char| c.is_ascii_digit()) && level == 1 {
        fragment.settled = text.starts_with("//").then_some(Item::Comment);
        let is_decoration = text.chars().all(|c| "=|:- ".contains(c)) && text.contains(['=', '|']) && text.len() > 2;
        fragment.text = if is_decoration { String::new() } else { text };
        return;
    }
    fragment.text = after_signs.trim_matches([' ', '#']).to_owned();
    let is_label = || marker(&fragment.text, true, 0).is_some();
    if level == 1 && line.page.is_none() && (is_in_turtle && !is_label() || is_comment(after_signs, lexicon)) {
        fragment.settled = Some(Item::Comment);
    } else if is_label() || fragment.text.split("   ").count() < 3 {
        // A table's header is set in bold too.
        fragment.heading = Some(level);
    }
}

/// Whether the text after a single `#` is a remark, as in Turtle, rather than a heading, as in Markdown.
fn is_comment(text: &str, lexicon: &Lexicon) -> bool {
    let is_numbered = marker(text.trim_start(), true, 0)
        .is_some_and(|(found, rest)| found.style.closer.is_some() || !rest.starts_with(char::is_lowercase));
    let is_title = is_numbered || leading_triples(text, lexicon).is_some();
    let is_sentence = text.ends_with(['.', ':']) || text.split_whitespace().count() > 5;
    text.starts_with("   ") || !is_title && is_sentence
}

fn read_fragment(fragment: &Fragment, previous_letter: u32, lexicon: &Lexicon) -> Line {
    let whole = fragment.text.as_str();
    let found =
        fragment.settled.is_none().then(|| marker(whole, fragment.heading.is_some(), previous_letter)).flatten();
    // In "1. Question 1" the label is the second number.
    let named = |rest| marker(rest, true, 0).filter(|(inner, _)| inner.style.has_word);
    let found = found.map(|(outer, rest)| {
        named(rest).filter(|(inner, _)| inner.number() == outer.number()).unwrap_or((outer, rest))
    });
    let (marker, text) = found.map_or((None, whole), |(marker, rest)| (Some(marker), rest));
    // A step keeps its own number.
    let with_label = if marker.as_ref().is_none_or(|marker| marker.is_simple()) { whole } else { text };
    let Reading { mut item, unexplained } = match &fragment.settled {
        Some(item @ (Item::Comment | Item::Unreadable(_))) => Reading::none(item.clone(), text),
        Some(item) => Reading::whole(item.clone()),
        None => Reading::of(with_label, lexicon),
    };
    if fragment.heading.is_some() && matches!(item, Item::Unreadable(_)) {
        item = Item::Prose;
    }
    Line {
        number: fragment.number,
        positions: fragment.positions.clone(),
        indent: fragment.indent,
        heading: fragment.heading,
        marker,
        text: text.to_owned(),
        item,
        unexplained,
        clauses: Vec::new(),
    }
}

fn starts_json_object(lines: &[TextLine]) -> bool {
    let Some(after_brace) = lines[0].text.trim_start().strip_prefix('{') else { return false };
    let first = if after_brace.trim().is_empty() { lines.get(1).map_or("", |line| &line.text) } else { after_brace };
    let key = first.trim_start().strip_prefix('"');
    key.is_some_and(|key| key.trim_start_matches(|c: char| c.is_ascii_lowercase() || c == '_').starts_with("\":"))
}

/// The JSON value that starts on the first of the lines, if it is whole.
fn json_object(lines: &[TextLine]) -> Option<String> {
    let mut text = lines.iter().map(|line| line.text.as_str()).collect::<Vec<_>>().join("\n");
    let mut values = serde_json::Deserializer::from_str(&text).into_iter::<serde::de::IgnoredAny>();
    values.next()?.ok()?;
    let length = values.byte_offset();
    text.truncate(length);
    Some(text)
}
