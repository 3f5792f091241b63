//! Prose as words, clauses and sentences, each word with what it means in the language of its passage.

use crate::exercise::Lexicon;
use crate::language::{self, Language, Role, Roles, Tongue, folded, word_length};

/// Words and phrases that deny.
pub const NEGATIVE: Roles = Roles::of(&[Role::Negation, Role::NegationParticle, Role::NonMember, Role::NonModel]);

/// What a name keeps of its meaning as a word, since a verdict must never hide behind a name.
const VERDICT_ROLES: Roles = Roles::of(&[Role::Yes, Role::No, Role::Negation]);

const SHORT_WORD: usize = 2;

/// Signs that count as words.
const SIGNS: &str = "⊨⊭¬∈∉^✓✗";

/// Whether the word is one of a list of notations with spaces between.
pub fn is_among(word: &str, list: &str) -> bool {
    // Splitting a `str` calls memchr for each word, which was a sixth of the time to mark a class.
    list.as_bytes().split(|&byte| byte == b' ').any(|listed| listed == word.as_bytes())
}

/// The runs of letters and digits in a text.
pub fn plain_words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty())
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WordKind {
    /// Its language has it.
    Known,
    /// A name of the exercise or of RDF, or a form of one.
    Name,
    /// A number, a letter, a sign or a rule.
    Symbol,
    Unknown,
}

/// A word, or a phrase that has a meaning as a whole.
#[derive(Clone, Debug)]
pub struct Word {
    /// As it is written, without a prefix.
    pub written: String,
    pub roles: Roles,
    pub kind: WordKind,
}

/// A stretch of prose between two punctuation marks or conjunctions.
#[derive(Clone, Debug, Default)]
pub struct Clause {
    pub words: Vec<Word>,
    /// Which sentence of the text it is in.
    pub sentence: usize,
    pub is_question: bool,
    /// Whether a negation follows the word that ends it, and may belong to it, as in "folgt also nicht".
    pub may_be_denied: bool,
}

impl Clause {
    /// The place of the first word that has one of the roles.
    pub fn find(&self, roles: impl Into<Roles>) -> Option<usize> {
        let roles = roles.into();
        self.words.iter().position(|word| word.roles.has(roles))
    }

    pub fn has(&self, roles: impl Into<Roles>) -> bool {
        self.find(roles).is_some()
    }

    /// The place of the first of the signs.
    pub fn find_sign(&self, signs: &str) -> Option<usize> {
        self.words.iter().position(|word| is_among(&word.written, signs))
    }

    /// The word at a place, or nothing past the end.
    pub fn written(&self, place: usize) -> &str {
        self.words.get(place).map_or("", |word| &word.written)
    }

    /// The word before a place, or nothing at the start.
    pub fn written_before(&self, place: usize) -> &str {
        place.checked_sub(1).map_or("", |before| self.written(before))
    }

    /// Whether the word at the place has one of the roles.
    pub fn is_at(&self, place: usize, roles: impl Into<Roles>) -> bool {
        self.words.get(place).is_some_and(|word| word.roles.has(roles))
    }

    pub fn is_before(&self, place: usize, roles: impl Into<Roles>) -> bool {
        place.checked_sub(1).is_some_and(|before| self.is_at(before, roles))
    }

    pub fn is_negated_before(&self, place: usize) -> bool {
        self.find(NEGATIVE).is_some_and(|negation| negation < place)
    }

    pub fn is_negated(&self) -> bool {
        self.has(NEGATIVE)
    }

    /// Whether it states something, rather than asks or supposes.
    pub fn asserts(&self) -> bool {
        !self.is_question && !self.has(Role::Supposition)
    }

    pub fn is_understood(&self) -> bool {
        self.words.iter().all(|word| word.kind != WordKind::Unknown)
    }
}

/// The clauses of one sentence.
#[derive(Clone, Copy)]
pub struct Sentence<'c>(pub &'c [Clause]);

impl<'c> Sentence<'c> {
    pub fn words(self) -> impl Iterator<Item = &'c Word> {
        self.0.iter().flat_map(|clause| &clause.words)
    }

    /// Whether most of its words are unknown, as in a language that has no file.
    pub fn is_foreign(self) -> bool {
        let halves = |word: &Word| match word.kind {
            WordKind::Unknown => 2,
            // A short word is found in many languages, so it counts half.
            WordKind::Known if word.written.chars().count() <= SHORT_WORD => -1,
            WordKind::Known => -2,
            WordKind::Name | WordKind::Symbol => 0,
        };
        self.words().map(halves).sum::<i64>() > 0
    }
}

pub fn sentences(clauses: &[Clause]) -> impl DoubleEndedIterator<Item = Sentence<'_>> {
    clauses.chunk_by(|first, second| first.sentence == second.sentence).map(Sentence)
}

/// What the text is made of, before anything is looked up.
enum Token<'t> {
    Word(&'t str),
    /// What follows a prefix, or stands in angle brackets.
    Name(&'t str),
    /// A word in a set, or after an equals sign, which the student may have made up.
    Element(&'t str),
    EndOfClause,
    EndOfSentence {
        is_question: bool,
    },
}

fn tokens(text: &str) -> Vec<Token<'_>> {
    let (mut found, mut rest, mut open_braces) = (Vec::new(), text, 0usize);
    let last_brace = text.rfind('}');
    while let Some(first) = rest.chars().next() {
        let (word, after) = rest.split_at(if first.is_alphanumeric() { word_length(rest) } else { first.len_utf8() });
        let stands_last = after.is_empty() || after.starts_with([' ', '\n', '_', ')', '"']);
        let before = &text[..text.len() - rest.len()];
        let is_element = open_braces > 0 || before.ends_with("= ") && !language::is_word(word);
        let is_after_name = matches!(found.last(), Some(Token::Name(_)));
        // Brackets around a label or an argument hold no clause of their own.
        let is_aside = first == '(' && before.ends_with(' ') && after[word_length(after)..].starts_with(' ');
        let up_to = |end: Option<usize>| &after[end.unwrap_or(after.len())..];
        rest = after;
        match first {
            _ if after.starts_with("://") => {
                rest = up_to(after.find([' ', '>']));
                let address = &after[..after.len() - rest.len()];
                found.push(Token::Name(crate::exercise::local_name(address)));
            }
            '<' => rest = &after[end_of_tag(after).unwrap_or(0)..],
            // A string after a name is a literal. Any other may be a verdict in quotation marks.
            '"' if is_after_name || open_braces > 0 => rest = after.split_once('"').map_or(after, |(_, after)| after),
            // A brace that is never closed must not hide the words after it.
            '{' if last_brace.is_some_and(|last| last > before.len()) => open_braces += 1,
            '}' if last_brace == Some(before.len()) => open_braces = 0,
            '}' => open_braces = open_braces.saturating_sub(1),
            _ if first.is_alphanumeric() && before.ends_with(':') => found.push(Token::Name(word)),
            _ if after.strip_prefix(':').is_some_and(|local| local.starts_with(char::is_alphanumeric))
                && first.is_alphanumeric() => {}
            _ if first.is_alphanumeric() && is_element => found.push(Token::Element(word)),
            _ if first.is_alphanumeric() || SIGNS.contains(first) => found.push(Token::Word(word)),
            '.' | '!' | '?' if stands_last => found.push(Token::EndOfSentence { is_question: first == '?' }),
            '\n' | '。' => found.push(Token::EndOfSentence { is_question: false }),
            ',' | ';' | ':' | '-' if stands_last && open_braces == 0 => found.push(Token::EndOfClause),
            '(' if is_aside => found.push(Token::EndOfClause),
            '|' | '→' | '⇒' => found.push(Token::EndOfClause),
            _ => {}
        }
    }
    found
}

/// Where a tag such as `<br>` or `</b>` ends, in the text after its `<`.
fn end_of_tag(text: &str) -> Option<usize> {
    let after_name = text.trim_start_matches('/').trim_start_matches(|c: char| c.is_ascii_lowercase());
    let rest =
        after_name.strip_prefix(" /").or(after_name.strip_prefix('/')).unwrap_or(after_name).strip_prefix('>')?;
    Some(text.len() - rest.len())
}

/// The clauses of a passage. `usual` is the language of its document.
pub fn clauses(text: &str, usual: Language, lexicon: &Lexicon) -> Vec<Clause> {
    let tokens = tokens(text);
    // No phrase runs over a name or a punctuation mark.
    let keys: Vec<String> =
        tokens.iter().map(|token| if let Token::Word(word) = token { folded(word) } else { String::new() }).collect();
    let unless_name = |(token, key): (&Token<'_>, &String)| match token {
        Token::Word(word) if !lexicon.is_own_name(word) => key.clone(),
        _ => String::new(),
    };
    let tongue = Tongue::of(&tokens.iter().zip(&keys).map(unless_name).collect::<Vec<_>>(), usual);
    let is_end = |token: &Token<'_>| matches!(token, Token::EndOfClause | Token::EndOfSentence { .. });

    let (mut found, mut start, mut sentence) = (Vec::<Clause>::new(), 0, 0);
    for stretch in tokens.split_inclusive(is_end) {
        let length = stretch.iter().take_while(|token| !is_end(token)).count();
        let words = look_up(&stretch[..length], &keys[start..start + length], tongue, lexicon);
        let mut parts =
            words.split(|word| word.roles.has(Role::Conjunction)).filter(|part| !part.is_empty()).peekable();
        while let Some(part) = parts.next() {
            let may_be_denied =
                parts.peek().is_some_and(|next| next[0].roles.has(NEGATIVE) && !next[0].roles.has(Role::No));
            found.push(Clause { words: part.to_vec(), sentence, is_question: false, may_be_denied });
        }
        if let Some(&Token::EndOfSentence { is_question }) = stretch.last() {
            let own = found.iter_mut().rev().take_while(|clause| clause.sentence == sentence);
            own.for_each(|clause| clause.is_question = is_question);
            sentence += 1;
        }
        start += stretch.len();
    }
    found
}

fn look_up(tokens: &[Token<'_>], keys: &[String], tongue: Tongue, lexicon: &Lexicon) -> Vec<Word> {
    let text_of = |token: &Token<'_>| match token {
        Token::Word(text) | Token::Name(text) | Token::Element(text) => (*text).to_owned(),
        _ => String::new(),
    };
    let (mut words, mut place) = (Vec::<Word>::new(), 0);
    while let Some(token) = tokens.get(place) {
        let starts_clause = words.last().is_none_or(|last| last.roles.has(Role::Conjunction));
        let meaning =
            lexicon.course_words.meaning(&keys[place..]).or_else(|| tongue.meaning(&keys[place..], starts_clause));
        let length = meaning.map_or(1, |meaning| meaning.length);
        let written = tokens[place..place + length].iter().map(text_of).collect::<Vec<_>>().join(" ");
        let roles = meaning.map_or(Roles::default(), |meaning| meaning.roles);
        let (kind, roles) = match (token, written.as_str()) {
            (Token::Name(_), _) => (WordKind::Name, Roles::default()),
            (Token::Element(_), _) => (WordKind::Symbol, Roles::default()),
            (_, "✓") => (WordKind::Symbol, Role::Yes.into()),
            (_, "✗") => (WordKind::Symbol, Role::No.into()),
            (_, "¬") => (WordKind::Symbol, Role::Negation.into()),
            _ if lexicon.is_own_name(&written) => (WordKind::Name, roles.only(VERDICT_ROLES)),
            _ if is_symbol(&written) && meaning.is_none_or(|_| written.len() == 1) => (WordKind::Symbol, roles),
            _ if meaning.is_some() => (WordKind::Known, roles),
            _ if lexicon.is_like_name(&keys[place]) => (WordKind::Name, roles),
            _ => (WordKind::Unknown, roles),
        };
        words.push(Word { written, roles, kind });
        place += length;
    }
    words
}

/// Whether it is a number, a sign, a variable or a label, such as `2.1`, `⊨`, `x`, `xxx`, `Δ`, `I_1` or `rdfs9`.
fn is_symbol(word: &str) -> bool {
    let is_letter = |c: char| c.is_ascii_alphabetic() || ('Α'..='ω').contains(&c);
    let mut letters = word.trim_end_matches('\'').chars();
    let is_one_letter =
        letters.next().is_some_and(|first| (is_letter(first) || SIGNS.contains(first)) && letters.all(|c| c == first));
    is_one_letter || word.contains(|c: char| c.is_ascii_digit() || c == '_') || super::Label::tag(word).is_some()
}
