//! Tells the language of a passage, and looks its words up in that language.

use super::split::{folded, transliterated, without_accents, words};
use super::{Role, Roles};
use hashbrown::HashMap;
use std::sync::LazyLock;
use warrant_format::internal::certificate::Rule;

/// The lists of one file, each with commas between its entries.
struct LanguageFile {
    words: &'static [(Role, &'static str)],
    rules: &'static [(&'static [Rule], &'static str)],
}

const FILES: &[LanguageFile] = include!(concat!(env!("OUT_DIR"), "/languages.rs"));

static DICTIONARY: LazyLock<Dictionary> = LazyLock::new(Dictionary::of_files);

/// One of the languages that have a file. The default is English.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Language(usize);

/// What a word or a phrase means.
#[derive(Clone, Copy, Debug, Default)]
pub struct Meaning {
    /// How many words it takes.
    pub length: usize,
    pub roles: Roles,
    /// The rules that it may name.
    pub rules: &'static [Rule],
}

#[derive(Clone, Debug)]
struct Entry {
    language: Language,
    /// The words after the first.
    rest: Vec<String>,
    meaning: Meaning,
}

/// The entries by their first word.
#[derive(Clone, Debug, Default)]
struct Dictionary(HashMap<String, Vec<Entry>>);

impl Dictionary {
    fn of_files() -> Self {
        let mut dictionary = Self::default();
        for (language, file) in (0..).map(Language).zip(FILES) {
            let words = file.words.iter().map(|&(role, list)| (Roles::from(role), &[][..], list));
            let lists = words.chain(file.rules.iter().map(|&(rules, list)| (Roles::default(), rules, list)));
            let entries =
                || lists.clone().flat_map(|(roles, rules, list)| list.split(',').map(move |e| (e, roles, rules)));
            entries().for_each(|(phrase, roles, rules)| dictionary.add(language, phrase, roles, rules));
            for in_ascii in [without_accents, transliterated] {
                // `si` is a word of its own, and no way to type `sí`.
                let collides = |word: &str| !word.is_ascii() && dictionary.has(language, &in_ascii(word));
                let is_new = |phrase: &str| !phrase.is_ascii() && !self::words(phrase).any(|(_, word)| collides(word));
                for (phrase, roles, rules) in entries().filter(|(phrase, ..)| is_new(phrase)).collect::<Vec<_>>() {
                    dictionary.add(language, &in_ascii(phrase), roles, rules);
                }
            }
        }
        dictionary
    }

    fn add(&mut self, language: Language, phrase: &str, roles: Roles, rules: &'static [Rule]) {
        let mut words = words(phrase).map(|(_, word)| folded(word));
        let (Some(first), rest) = (words.next(), words.collect::<Vec<_>>()) else { return };
        let entries = self.0.entry(first).or_default();
        match entries.iter_mut().find(|entry| entry.language == language && entry.rest == rest) {
            Some(Entry { meaning, .. }) => {
                meaning.roles = meaning.roles.with(roles);
                meaning.rules = if rules.is_empty() { meaning.rules } else { rules };
            }
            None => entries.push(Entry { language, meaning: Meaning { length: rest.len() + 1, roles, rules }, rest }),
        }
    }

    fn has(&self, language: Language, word: &str) -> bool {
        self.entries(word).iter().any(|entry| entry.language == language && entry.rest.is_empty())
    }

    fn entries(&self, word: &str) -> &[Entry] {
        self.0.get(word).map_or(&[], Vec::as_slice)
    }

    fn entries_as_written(&self, word: &str) -> &[Entry] {
        let is_folded = word.bytes().all(|byte| byte.is_ascii() && !byte.is_ascii_uppercase());
        if is_folded { self.entries(word) } else { self.entries(&folded(word)) }
    }

    /// The entries that the words start with.
    fn starting<'d>(&'d self, words: &'d [String]) -> impl Iterator<Item = &'d Entry> {
        let entries = words.first().map_or(&[][..], |first| self.entries(first));
        entries.iter().filter(|entry| words[1..].starts_with(&entry.rest))
    }
}

impl Language {
    /// The language that knows most of the folded words. Where several know as many, it is `usual` or else English.
    pub fn of(words: &[String], usual: Language) -> Self {
        // For each language, how many words it knows, and where the last of them ends.
        let mut known = [(0usize, 0usize); FILES.len()];
        for start in 0..words.len() {
            // A single letter is a variable as often as a word.
            for entry in DICTIONARY.starting(&words[start..]).filter(|entry| words[start].len() + entry.rest.len() > 1)
            {
                let ((count, end), own_end) = (&mut known[entry.language.0], start + entry.meaning.length);
                *count += own_end.saturating_sub(start.max(*end));
                *end = own_end.max(*end);
            }
        }
        let best = (0..FILES.len()).rev().max_by_key(|&language| (known[language].0, language == usual.0));
        Self(best.unwrap_or_default())
    }
}

/// An exercise's own verdicts, which hold in every language.
#[derive(Clone, Debug, Default)]
pub struct CourseWords(Dictionary);

impl CourseWords {
    /// Returns all that the phrase now means, or nothing if it has no word.
    pub fn add(&mut self, phrase: &str, is_yes: bool) -> Option<Roles> {
        let roles = if is_yes { [Role::Yes, Role::Truth] } else { [Role::No, Role::Falsity] };
        self.0.add(Language::default(), phrase, roles.into(), &[]);
        let words: Vec<String> = words(phrase).map(|(_, word)| folded(word)).collect();
        self.meaning(&words).map(|meaning| meaning.roles)
    }

    /// The longest of them that the folded words start with.
    pub fn meaning(&self, words: &[String]) -> Option<Meaning> {
        self.0.starting(words).map(|entry| entry.meaning).max_by_key(|meaning| meaning.length)
    }
}

/// The languages in which the words of one passage are looked up: its own, its document's, and English.
#[derive(Clone, Copy, Debug)]
pub struct Tongue([Language; 3]);

impl Tongue {
    pub fn of(words: &[String], usual: Language) -> Self {
        Self([Language::of(words, usual), usual, Language::default()])
    }

    /// The longest entry that the folded words start with, in the first of the languages that has one. The
    /// words run to the end of their clause, and with `is_clause` they are all of it.
    pub fn meaning(self, words: &[String], is_clause: bool) -> Option<Meaning> {
        let stands_alone = |entry: &Entry| is_clause && entry.meaning.length == words.len();
        let in_context = |entry: &Entry| {
            let Meaning { length, roles, rules } = entry.meaning;
            // "It does not" is a verdict, but not in "it does not follow".
            let is_verdict = roles == roles.only([Role::Yes, Role::No]) && rules.is_empty();
            (length == 1 || !is_verdict || length == words.len()).then_some(entry.meaning)
        };
        let longest = |language: Language| {
            let entries = DICTIONARY.starting(words).filter(|entry| entry.language == language);
            entries.filter_map(in_context).max_by_key(|meaning| meaning.length)
        };
        self.0.into_iter().find_map(longest).or_else(|| {
            // A verdict may stand in one language before a sentence in another.
            let verdict = |entry: &Entry| entry.meaning.roles.only([Role::Yes, Role::No]);
            let mut verdicts =
                DICTIONARY.starting(words).filter(|entry| stands_alone(entry) && verdict(entry) != Roles::default());
            let first = verdicts.next()?;
            verdicts.all(|other| verdict(other) == verdict(first)).then_some(first.meaning)
        })
    }
}

/// Whether the word has one of the roles in any language. That serves where the notation around it leaves no doubt.
pub fn is(word: &str, roles: impl Into<Roles>) -> bool {
    let roles = roles.into();
    DICTIONARY.entries_as_written(word).iter().any(|entry| entry.rest.is_empty() && entry.meaning.roles.has(roles))
}

/// Whether any language has the word.
pub fn is_word(word: &str) -> bool {
    DICTIONARY.entries_as_written(word).iter().any(|entry| entry.rest.is_empty())
}

/// The roles of the longest phrase, of any language, that starts the text and has one of `roles`; and the text after it.
pub fn strip_phrase(text: &str, roles: impl Into<Roles>) -> Option<(Roles, &str)> {
    fn next_word(text: &str) -> (&str, &str) {
        let text = text.trim_start_matches(' ');
        text.split_at(super::word_length(text))
    }
    let (roles, (first, after_first)) = (roles.into(), next_word(text));
    let after = |entry: &Entry| {
        let follow = |rest, wanted: &String| {
            Some(next_word(rest))
                .filter(|(word, _)| word.eq_ignore_ascii_case(wanted) || !word.is_ascii() && folded(word) == *wanted)
                .map(|(_, rest)| rest)
        };
        Some((entry.meaning.roles, entry.rest.iter().try_fold(after_first, follow)?))
    };
    let entries = DICTIONARY.entries_as_written(first).iter().filter(|entry| entry.meaning.roles.has(roles));
    entries.filter_map(after).min_by_key(|(_, rest)| rest.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_word_both_affirms_and_denies_in_one_language() {
        for (word, entries) in &DICTIONARY.0 {
            for Entry { meaning: Meaning { roles, .. }, rest, .. } in entries {
                let denies = roles.has([Role::No, Role::Falsity, Role::Negation, Role::DoesNotFollow]);
                assert!(!(denies && roles.has([Role::Yes, Role::Truth, Role::Follows])), "{word} {rest:?}");
            }
        }
    }

    #[test]
    fn every_language_has_verdicts_and_negations() {
        assert!(FILES.len() >= 8);
        for (index, file) in FILES.iter().enumerate() {
            for role in [Role::Yes, Role::No, Role::Negation, Role::Follows, Role::Question, Role::Plain] {
                assert!(file.words.iter().any(|&(own, list)| own == role && !list.is_empty()), "{index} {role:?}");
            }
        }
    }
}
