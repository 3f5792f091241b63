//! The reason beside a step: the rule, and the lines that it cites.

use super::label::label;
use super::{Label, RawTriple};
use crate::exercise::{Lexicon, rules_named};
use crate::language::{Language, Meaning, Role, Roles, Tongue, folded};
use hashbrown::HashSet;
use warrant_format::internal::certificate::Rule;

/// A range such as `1-3` is written out if it has no more lines than this. A wider one is two numbers.
const WIDEST_RANGE: u32 = 5;

/// `(P)` and `(G)` say that a line is a premise.
const PREMISE_TAGS: [Label; 2] = [Label::Tag(*b"p\0\0\0\0"), Label::Tag(*b"g\0\0\0\0")];

/// Words that only hold a reason together.
const CONNECTIVES: Roles = Roles::of(&[
    Role::Connective,
    Role::Conjunction,
    Role::Means,
    Role::Gives,
    Role::Given,
    Role::Graph,
    Role::Rule,
    Role::Line,
    Role::Above,
    Role::Article,
    Role::Member,
]);

#[derive(Clone, Debug)]
pub enum Citation {
    Line(Label),
    /// A word that is a citation only if some line has it as its label.
    Perhaps(Label),
    Triple(RawTriple),
    /// "The lines above", whichever they are.
    Above,
}

#[derive(Clone, Debug, Default)]
pub struct Reason {
    /// For each rule that is named, the rules that the name can mean; none for a rule that does not exist.
    pub rules: Vec<(String, Vec<Rule>)>,
    pub numbers: Vec<u32>,
    /// The citations that are not numbers.
    others: Vec<Citation>,
    /// How many words are neither rules nor numbers.
    pub spare_words: usize,
    /// Those of them that do more than hold a reason together.
    pub unexplained: Vec<String>,
    /// What all its words can mean.
    pub roles: Roles,
    /// Whether it points to the answer to another question.
    pub refers_back: bool,
    /// Whether a rule is named by a bare number, as in `Rule 9`, which may be the course's own numbering.
    pub is_guessed: bool,
    /// Whether its rule is one ordinary word, such as "domain", with nothing to show that a rule is meant.
    pub is_offhand: bool,
}

impl Reason {
    pub fn citations(&self) -> impl Iterator<Item = Citation> {
        self.numbers.iter().map(|&number| Citation::Line(Label::Number(number))).chain(self.others.iter().cloned())
    }

    /// The labels of the lines that it surely cites.
    pub fn labels(&self) -> impl Iterator<Item = Label> {
        self.citations().filter_map(|citation| if let Citation::Line(label) = citation { Some(label) } else { None })
    }

    /// Whether the text is a reason, or the rest of one, and nothing else.
    pub fn stands_alone(&self) -> bool {
        self.unexplained.is_empty() && !(self.rules.is_empty() && self.numbers.is_empty() && self.others.is_empty())
    }

    /// Whether it names a rule by its number, which prose rarely does by accident.
    pub fn has_numbered_rule(&self) -> bool {
        self.rules.iter().any(|(name, _)| name.contains(|c: char| c.is_ascii_digit()))
    }
}

/// The words of the text as they are looked up, with a range such as `1-3` written out.
fn words(text: &str) -> Vec<String> {
    let mut words = Vec::new();
    for chunk in text.split(|c: char| !c.is_alphanumeric() && c != '-' && c != '\'') {
        match chunk.split_once('-').map(|(first, last)| (first.parse::<u32>(), last.parse::<u32>())) {
            Some((Ok(first), Ok(last))) if first < last && last - first < WIDEST_RANGE => {
                words.extend((first..=last).map(|n| n.to_string()))
            }
            _ => words.extend(crate::language::words(chunk).map(|(_, word)| folded(word))),
        }
    }
    words
}

fn is_number(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_digit())
}

/// The languages in which the words of a text are looked up.
pub fn tongue_of(text: &str) -> Tongue {
    Tongue::of(&words(text), Language::default())
}

pub fn reason(text: &str, lexicon: &Lexicon) -> Reason {
    reason_in(text, None, lexicon)
}

/// Without a tongue, the text is a passage of its own.
pub fn reason_in(text: &str, tongue: Option<Tongue>, lexicon: &Lexicon) -> Reason {
    let (mut words, mut reason) = (words(text), Reason::default());
    for (alias, rules) in &lexicon.aliases {
        if take_phrase(&mut words, &self::words(alias)) {
            reason.rules.push((alias.clone(), rules.clone()));
        }
    }
    let has_rule_name = !reason.rules.is_empty()
        || words.iter().any(|word| is_rule_family(word.trim_end_matches(|c: char| c.is_ascii_digit())));
    let tongue = tongue.unwrap_or_else(|| Tongue::of(&words, Language::default()));
    let (mut rest, mut spare) = (&words[..], Vec::new());
    while !rest.is_empty() {
        let meaning = tongue.meaning(rest, false).unwrap_or(Meaning { length: 1, ..Meaning::default() });
        reason.roles = reason.roles.with(meaning.roles);
        let taken = reason.take(rest, meaning, has_rule_name).unwrap_or_else(|| {
            spare.push((rest[..meaning.length].join(" "), meaning));
            meaning.length
        });
        rest = &rest[taken..];
    }
    reason.spare_words = spare.iter().filter(|(word, _)| word.len() > 1).map(|(_, meaning)| meaning.length).sum();
    // A letter in brackets is no word, so it must lead to a line.
    let bracketed: HashSet<Label> =
        text.match_indices(['(', '[']).filter_map(|(start, _)| Some(label(&text[start..]).ok()?.1)).collect();
    for citation in &mut reason.others {
        if let Citation::Perhaps(tag @ Label::Tag([_, 0 | b'i' | b'v' | b'x', ..])) = *citation
            && !PREMISE_TAGS.contains(&tag)
            && bracketed.contains(&tag)
        {
            *citation = Citation::Line(tag);
        }
    }
    reason.rules.dedup_by(|a, b| a.1 == b.1);
    if reason.rules.is_empty() {
        reason.name_rule_in_words(&spare);
    }
    let names_a_rule =
        |rules: &[Rule]| reason.rules.iter().any(|(_, named)| named.iter().any(|rule| rules.contains(rule)));
    let is_explained = |word: &str, meaning: &Meaning| {
        let is_other_name = names_a_rule(meaning.rules) || names_a_rule(&rules_named(word));
        Label::tag(word).is_some() || meaning.roles.has(CONNECTIVES) || is_other_name
    };
    let left: Vec<String> =
        spare.into_iter().filter(|(word, meaning)| !is_explained(word, meaning)).map(|(word, _)| word).collect();
    reason.unexplained.extend(left);
    reason
}

/// Whether the word and a number make the name of a rule.
pub fn is_rule_family(word: &str) -> bool {
    matches!(word, "rdfs" | "rdf" | "se" | "ext" | "rdfd" | "grdfd")
}

impl Reason {
    /// Takes a rule or a citation off the start of the words, and says how many words that was.
    fn take(&mut self, words: &[String], meaning: Meaning, has_rule_name: bool) -> Option<usize> {
        let (word, next) = (&words[0], words.get(meaning.length).map_or("", String::as_str));
        let family = word.trim_end_matches(|c: char| c.is_ascii_digit());
        let mut rule = |name: String| self.rules.push((name.clone(), rules_named(&name)));
        if is_rule_family(word) && meaning.length == 1 && (is_number(next) || matches!(next, "ax" | "d1" | "d2")) {
            rule(format!("{word}{next}"));
            return Some(2);
        }
        if meaning.roles.has(Role::Rule) && !has_rule_name && is_number(next) {
            rule(format!("rdfs{next}"));
            self.is_guessed = true;
            return Some(meaning.length + 1);
        }
        let is_numbered_rule = family != word && is_rule_family(family)
            || word.contains(|c: char| c.is_ascii_digit()) && !rules_named(word).is_empty();
        if is_numbered_rule || matches!(word.as_str(), "lg" | "gl" | "rdfax" | "rdfsax") {
            rule(word.clone());
            return Some(1);
        }
        if meaning.roles.has(Role::Elsewhere) {
            self.unexplained.push(word.clone());
            return Some((meaning.length + 1).min(words.len()));
        }
        // "In answer 2" points to it, where "Answer: 2" does not.
        let is_answer = meaning.roles.has(Role::Answer) && self.roles.has([Role::In, Role::AwaitsMore]);
        let is_question = (is_answer || meaning.roles.has([Role::Question, Role::Part])) && is_number(next)
            || family != word && crate::language::is(family, Role::Question);
        if is_question || meaning.roles.has(Role::Earlier) {
            self.refers_back = true;
            return Some(meaning.length + words[meaning.length..].iter().take_while(|word| is_number(word)).count());
        }
        self.others.extend(Label::tag(word).filter(|_| meaning.length == 1).map(Citation::Perhaps));
        self.others.extend(meaning.roles.has(Role::Above).then_some(Citation::Above));
        let is_line = family.is_empty() || family == "l" || family != word && crate::language::is(family, Role::Line);
        self.numbers.push(word[family.len()..].parse().ok().filter(|_| is_line)?);
        Some(1)
    }

    /// Finds a rule that is named in ordinary words. The fullest name counts, and a rule before the premise.
    fn name_rule_in_words(&mut self, spare: &[(String, Meaning)]) {
        let rules_of = |(word, meaning): &(String, Meaning)| match meaning.rules {
            // `P1` is the first premise.
            [] if word.strip_prefix('p').is_some_and(is_number) => vec![Rule::Premise],
            [] => rules_named(word),
            rules => rules.to_vec(),
        };
        let named = spare.iter().enumerate().map(|(place, found)| (place, found, rules_of(found)));
        let best = named.filter(|(.., rules)| !rules.is_empty()).rev().max_by_key(|(_, (_, meaning), rules)| {
            (!rules.contains(&Rule::Premise), meaning.length, meaning.roles.has(Role::Given))
        });
        let Some((place, (name, meaning), mut rules)) = best else { return };
        // "Subclass (transitivity)" names the rule that both words fit.
        for (_, other) in spare {
            if rules.iter().any(|rule| other.rules.contains(rule)) {
                rules.retain(|rule| other.rules.contains(rule));
            }
        }
        let is_at = |place: Option<usize>, roles: Roles| {
            place.and_then(|at| spare.get(at)).is_some_and(|(_, own)| own.roles.has(roles))
        };
        let is_introduced =
            is_at(place.checked_sub(1), Role::Means.into()) || self.roles.has(Role::Rule) || spare.len() == 1;
        self.is_offhand = meaning.length == 1 && !is_introduced;
        let name = if meaning.rules.is_empty() && rules == [Rule::Premise] { "p" } else { name };
        self.rules.push((name.to_owned(), rules));
    }
}

/// Removes the phrase from the words, if it is there.
fn take_phrase(words: &mut Vec<String>, phrase: &[String]) -> bool {
    let position = words.windows(phrase.len().max(1)).position(|window| window == phrase);
    position.map(|start| words.drain(start..start + phrase.len())).is_some()
}
