//! Where words start and end, in the languages' files and in answers alike.

use unicode_normalization::char::is_combining_mark;
use unicode_normalization::{UnicodeNormalization, is_nfc};

/// The length of the word that starts the text. A word may hold a subscript and a number its dots, as in `I_1` and
/// `2.1`. It ends after its apostrophes, as in `n'est` and `I''`.
pub fn word_length(text: &str) -> usize {
    let mut characters = text.char_indices().peekable();
    while let Some((index, c)) = characters.next() {
        let next = characters.peek().map_or(' ', |&(_, next)| next);
        match c {
            '\'' if index > 0 && next != '\'' => return index + 1,
            '\'' if index > 0 => {}
            '_' if index > 0 && next.is_alphanumeric() => {}
            '.' if index > 0 && next.is_ascii_digit() => {}
            _ if c.is_alphanumeric() || !c.is_ascii() && is_combining_mark(c) => {}
            _ => return index,
        }
    }
    text.len()
}

/// Each word of the text with the place where it starts.
pub fn words(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let start = end + text[end..].find(char::is_alphanumeric)?;
        end = start + word_length(&text[start..]);
        Some((start, &text[start..end]))
    })
}

/// The word as it is looked up.
pub fn folded(word: &str) -> String {
    if word.is_ascii() {
        return word.to_ascii_lowercase();
    }
    let lower = word.to_lowercase();
    if is_nfc(&lower) { lower } else { lower.nfc().collect() }
}

pub fn without_accents(word: &str) -> String {
    word.nfd().filter(|&c| !is_combining_mark(c)).collect()
}

/// The text as people spell it on a keyboard that lacks its letters.
pub fn transliterated(text: &str) -> String {
    let spellings = [('å', "aa"), ('æ', "ae"), ('ø', "oe"), ('ä', "ae"), ('ö', "oe"), ('ü', "ue"), ('ß', "ss")];
    spellings.iter().fold(text.to_owned(), |text, &(letter, spelling)| text.replace(letter, spelling))
}
