//! The number or letter at the start of a line, which may label a question, a part of one, or a step.

use crate::language::{self, Role};

const ROMAN_NUMERALS: [&str; 12] = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Numeral {
    Digits,
    Letter,
    Roman,
}

/// What the markers of one list have in common.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Style {
    /// Whether a word such as `Question` comes first.
    pub has_word: bool,
    /// Whether that word is one for a group of questions, such as `Part`.
    pub is_group: bool,
    pub parts: usize,
    pub last: Numeral,
    /// The dot, colon or bracket after it.
    pub closer: Option<char>,
}

#[derive(Clone, Debug)]
pub struct Marker {
    /// Its numbers, with letters counted from 1: `2b` and `2.2` are both 2, 2.
    pub path: Vec<u32>,
    /// Its letters, digits and inner dots, in lower case.
    pub spelling: String,
    pub style: Style,
}

impl Marker {
    pub fn number(&self) -> u32 {
        self.path.last().copied().unwrap_or(0)
    }

    /// Whether it could be the number of a step as well.
    pub fn is_simple(&self) -> bool {
        !self.style.has_word && self.style.parts == 1
    }
}

/// The numbers in a label such as `3`, `3a`, `2.1` or `b`.
pub fn path_of(label: &str) -> Option<Vec<u32>> {
    numbering(label).filter(|(_, _, rest)| rest.is_empty()).map(|(path, ..)| path)
}

/// The marker that starts the text, and the rest of the text. In a heading, a number needs no punctuation.
/// `previous_letter` is the number of the last marker that was a letter, which tells the letter `i` from the numeral.
pub fn marker(text: &str, is_heading: bool, previous_letter: u32) -> Option<(Marker, &str)> {
    let text = text.trim_start_matches('_');
    let (word, after_word) = text.split_at(text.find(|c: char| !c.is_alphabetic()).unwrap_or(text.len()));
    let has_word =
        language::is(word, [Role::Question, Role::Part, Role::Answer]) && !after_word.starts_with([':', ')']);
    let start = if has_word { after_word.trim_start_matches(['.', ' ', '#']) } else { text };
    let inside = start.strip_prefix(['(', '[', '#']).unwrap_or(start);

    let (path, last, rest) = roman(inside, previous_letter).or_else(|| numbering(inside))?;
    let spelling = inside[..inside.len() - rest.len()].to_lowercase().replace([' ', '('], "");
    let closer = rest.chars().next().filter(|c| ".):]".contains(*c));
    let closer = closer.or((start.starts_with('#') && rest.trim_start().is_empty()).then_some('#'));
    // In `1:rex a :Dog` the colon is the name's.
    let keeps_colon = closer == Some(':') && rest[1..].starts_with(char::is_alphanumeric);
    let after = if keeps_colon { rest } else { strip_closers(rest) };
    let is_separate =
        after.is_empty() || after.starts_with([' ', '_', '|']) || closer.is_some() && last == Numeral::Digits;
    let after = after.trim_start_matches([' ', '|']);
    // "q2" is no word of a sentence, as "question 2" may be.
    let is_set_off = has_word && start.len() == after_word.len()
        || after.starts_with("- ")
        || language::strip_phrase(after, [Role::Yes, Role::No]).is_some();
    let after = after.strip_prefix("- ").unwrap_or(after).trim_start();

    let is_sentence =
        !is_set_off && after.starts_with(char::is_lowercase) && !after.split(' ').next()?.contains([':', '(']);
    let is_marked = match (closer, last) {
        (Some(closer), Numeral::Letter) if path.len() == 1 && !has_word => {
            // `M:` and `A.` start a model's definition or a sentence more often than a list.
            closer != ':' && (closer != '.' || !after.is_empty() || is_heading) || spelling == inside[..1]
        }
        (Some(_), _) => true,
        (None, _) if has_word => !is_sentence || is_heading,
        (None, _) if path.len() > 1 => !is_sentence || is_heading || rest.starts_with("  "),
        (None, Numeral::Digits) => is_heading || after.is_empty() || rest.starts_with("  ") || rest.starts_with(" |"),
        (None, _) => is_heading && after.is_empty(),
    };
    let is_group = has_word && language::is(word, Role::Part);
    let style = Style { has_word, is_group, parts: path.len(), last, closer: closer.filter(|_| !has_word) };
    (is_separate && is_marked).then_some((Marker { path, spelling, style }, after))
}

fn strip_closers(text: &str) -> &str {
    let text = text.trim_start_matches([')', ']', '.']);
    text.strip_prefix(':').filter(|rest| !rest.starts_with(char::is_alphanumeric)).unwrap_or(text)
}

fn roman(text: &str, previous_letter: u32) -> Option<(Vec<u32>, Numeral, &str)> {
    let (word, rest) = text.split_at(text.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(text.len()));
    let value = ROMAN_NUMERALS.iter().position(|numeral| numeral.eq_ignore_ascii_case(word))?;
    let continues_letters = word.len() == 1 && word.chars().next().and_then(letter_number) == Some(previous_letter + 1);
    (!continues_letters && !rest.starts_with(':')).then(|| (vec![value as u32 + 1], Numeral::Roman, rest))
}

fn letter_number(letter: char) -> Option<u32> {
    letter.is_ascii_alphabetic().then(|| letter.to_ascii_lowercase() as u32 - 'a' as u32 + 1)
}

/// `3`, `2.1.4`, `3a`, `3.a`, `3 (a`, `3 a` before a bracket, or `b`.
fn numbering(text: &str) -> Option<(Vec<u32>, Numeral, &str)> {
    let (mut path, mut rest) = (Vec::new(), text);
    loop {
        let candidate = if path.is_empty() { Some(rest) } else { rest.strip_prefix('.') };
        let digits = candidate.map_or(0, |text| text.bytes().take_while(u8::is_ascii_digit).count());
        let Some(candidate) = candidate.filter(|_| digits > 0 && path.len() < 6) else { break };
        path.push(candidate[..digits].parse().ok()?);
        rest = &candidate[digits..];
    }
    // `1.2 (3)` is one label.
    if let Some((number, after)) = rest.trim_start().strip_prefix('(').and_then(|inside| inside.split_once(')'))
        && let Some(number) = number.parse().ok().filter(|_| path.len() > 1)
    {
        path.push(number);
        return Some((path, Numeral::Digits, &rest[rest.len() - after.len() - 1..]));
    }
    let separators: &[&str] = if path.is_empty() { &[""] } else { &["", ".", "(", " (", " "] };
    for separator in separators {
        let Some(mut letters) = rest.strip_prefix(separator).map(str::chars) else { continue };
        let (number, after) = (letters.next().and_then(letter_number), letters.as_str());
        let is_closed = if separator.contains([' ', '(']) {
            after.starts_with(')')
        } else {
            !after.starts_with(char::is_alphanumeric)
        };
        if let Some(number) = number.filter(|_| is_closed) {
            path.push(number);
            return Some((path, Numeral::Letter, after));
        }
    }
    (!path.is_empty()).then_some((path, Numeral::Digits, rest))
}
