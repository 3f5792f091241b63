//! One line of a derivation: a number, a triple and a reason, in any of the usual orders.

use super::item::is_punctuation;
use super::label::{Label, label};
use super::reason::{Citation, Reason, reason};
use super::scan::{Scanned, is_standard, scan};
use super::term::{Raw, RawTriple, phrase, term};
use super::words::{NEGATIVE, is_among};
use super::{Item, Lookalike, Reading};
use crate::exercise::Lexicon;
use crate::language::{self, Role};
use warrant_format::internal::certificate::Rule;

/// Words that stand for a built-in predicate.
const PREDICATE_WORDS: &str = "a ⊑ type sc sp dom rg rng ran";

/// How many words may stand before a triple and its rule, as in "so by rdfs9", before the line is a sentence.
const WORDS_AROUND_RULE: usize = 2;

/// How many unexplained words may follow a triple before the line is a sentence that merely starts with one. A label
/// and a reason show it to be a step, so then a whole remark may follow.
const LONGEST_ASIDE: usize = 4;
const LONGEST_REMARK: usize = 12;

/// A reason with more unexplained words than this is prose that happens to name a rule.
const LONGEST_TERSE_REASON: usize = 3;

#[derive(Clone, Debug)]
pub struct Step {
    pub label: Option<Label>,
    /// One triple, or several that share the label and the reason.
    pub triples: Vec<RawTriple>,
    /// For each rule that is named, the name and the rules that it can mean.
    pub rules: Vec<(String, Vec<Rule>)>,
    pub citations: Vec<Citation>,
    /// Whether it stands in a sentence, where it may only be repeating a step.
    pub in_prose: bool,
    /// Whether its parts have no other reading.
    pub is_plain: bool,
    /// Whether the reason may be another line's, so that the triple may simply be a premise.
    pub may_be_premise: bool,
    /// Whether the reason is that an earlier answer has shown it.
    pub refers_back: bool,
}

impl Step {
    pub fn has_reason(&self) -> bool {
        !self.rules.is_empty() || self.refers_back || self.cites()
    }

    pub fn cites(&self) -> bool {
        self.citations.iter().any(|citation| !matches!(citation, Citation::Perhaps(_)))
    }

    /// Whether it names a rule other than quoting the premise.
    pub fn infers(&self) -> bool {
        self.rules.iter().any(|(_, rules)| !rules.contains(&Rule::Premise))
    }

    /// Gives it a reason that stands on a neighbouring line.
    pub fn borrow(&mut self, reason: Reason) {
        self.citations.extend(reason.citations());
        self.rules = reason.rules;
        (self.is_plain, self.may_be_premise) = (false, true);
    }
}

pub(super) fn is_known(raw: &Raw, lexicon: &Lexicon) -> bool {
    match raw {
        Raw::Bare(word) => lexicon.is_name(word) || matches!(word.as_str(), "true" | "false"),
        // `rdfs9:1` is a reason.
        Raw::Prefixed(prefix, local) => {
            !(local.starts_with(|c: char| c.is_ascii_digit()) && prefix.ends_with(|c: char| c.is_ascii_digit()))
        }
        _ => true,
    }
}

/// Any three words fit the grammar, so at most one may be unknown, and only if it is not the predicate of a sentence.
pub(super) fn is_plausible(triple: &RawTriple, lexicon: &Lexicon) -> bool {
    let is_known = |raw: &Raw| is_known(raw, lexicon);
    let [subject, predicate, object] = triple;
    let has_predicate = match predicate {
        Raw::Bare(word) => is_among(word, PREDICATE_WORDS) || lexicon.is_name(word),
        Raw::Number(_) | Raw::Literal(..) => subject.is_marked() && object.is_marked(),
        _ => is_known(predicate),
    };
    let is_bare = |raw: &Raw| matches!(raw, Raw::Bare(_));
    // A misspelt bare name is believable only among other bare names.
    let is_ordinary_word = |raw: &Raw| match raw {
        // A single letter may be a blank node.
        Raw::Bare(letter) if letter.len() == 1 => language::is(letter, Role::Speaker),
        Raw::Bare(word) => language::is_word(word) && !lexicon.is_like_name(&word.to_lowercase()),
        _ => false,
    };
    let is_own_name = |raw: &Raw| matches!(raw, Raw::Bare(word) if lexicon.is_own_name(word));
    let fits =
        |end: &Raw, other: &Raw| is_known(end) || is_own_name(other) && is_bare(predicate) && !is_ordinary_word(end);
    // "It is a member" and "it is a type" are not about `rdfs:member` and `rdf:type`.
    let is_noun = matches!((predicate, object), (Raw::Bare(verb), Raw::Bare(noun))
        if verb == "a" && noun.starts_with(char::is_lowercase) && lexicon.is_name(noun) && !lexicon.is_own_name(noun));
    has_predicate
        && !is_noun
        && fits(subject, object)
        && fits(object, subject)
        && !(matches!(subject, Raw::Number(_))
            && (is_bare(object) || is_bare(predicate) && matches!(object, Raw::Number(_))))
}

/// A step, or a line that looks like one and cannot be read. `None` is prose.
pub fn read(line: &str, lexicon: &Lexicon) -> Option<Reading> {
    let (body, label) = label(line).map_or((line, None), |(body, label)| (body, Some(label)));
    let mut scanned = scan(body, lexicon);
    let stated = reason(&scanned.words, lexicon);
    let unreadable = Reading::none(Item::Unreadable(Lookalike::Step(label)), body);
    if scanned.statements.is_empty() {
        return looks_like_step(body, label, &scanned, &stated).then_some(unreadable);
    }

    let (has_rule, has_reason) = (stated.has_numbered_rule(), !stated.rules.is_empty() || stated.refers_back);
    let lead = reason(&scanned.lead, lexicon);
    let in_prose = lead.spare_words > if lead.rules.is_empty() { 0 } else { WORDS_AROUND_RULE };
    let is_cited = has_rule && (stated.citations().next().is_some() || scanned.statements.len() > 1);
    let is_brief = has_reason
        && lead.spare_words <= LONGEST_TERSE_REASON
        && stated.spare_words <= lead.spare_words + WORDS_AROUND_RULE;
    let asserts = !lead.roles.has(Role::Intention) && !body.ends_with('?');
    let is_evaluated = !has_reason
        && (stated.roles.has([Role::Truth, Role::Falsity, Role::Satisfies]) || scanned.words.contains(['✓', '✗']));
    let is_short_item = label.is_some() && stated.spare_words <= LONGEST_ASIDE || stated.unexplained.is_empty();
    // A sentence may also start with a triple and go on from there.
    let runs_on = !is_cited
        && stated.unexplained.len() > if has_reason && label.is_some() { LONGEST_REMARK } else { LONGEST_ASIDE };
    if in_prose && !is_cited && !(asserts && (is_brief || is_short_item))
        || is_evaluated
        || runs_on
        || !asserts && !has_reason
    {
        return None;
    }

    let is_negated = scanned.words.contains(['¬', '⊭', '∉']) || lead.roles.has(NEGATIVE);
    if is_negated || scanned.has_surplus {
        return (has_reason && !in_prose).then_some(unreadable);
    }
    let only_quotes = stated.rules.iter().all(|(_, rules)| rules.contains(&Rule::Premise));
    let after_arrow = scanned.statements.iter().rposition(|statement| statement.follows_arrow);
    let is_list = after_arrow.is_none() && (only_quotes || scanned.is_list);
    let concluded = match after_arrow {
        _ if is_list => 0..scanned.statements.len(),
        Some(position) if scanned.is_list_after_arrow => position..scanned.statements.len(),
        Some(position) => position..position + 1,
        // In a sentence, the conclusion comes last.
        None if in_prose && !lead.roles.has(Role::Concludes) => scanned.statements.len() - 1..scanned.statements.len(),
        None => 0..1,
    };
    // Without an arrow, only the rule right after the first triple shows that the others are its premises.
    let is_first_reasoned = || reason(&scanned.after_first, lexicon).rules == stated.rules;
    let has_clear_conclusion =
        scanned.statements.len() == 1 || stated.rules.len() <= 1 && (after_arrow.is_some() || is_first_reasoned());
    let is_cut_short = stated.rules.is_empty() && body.ends_with(',');
    let is_lone_and_reasoned = scanned.statements.len() == 1 && has_reason && asserts;
    let unexplained = unexplained(&scanned, &stated);
    let triples: Vec<RawTriple> = scanned.statements.drain(concluded).flat_map(|statement| statement.triples).collect();
    let is_semantic = stated.rules.is_empty() && after_arrow.is_some();
    let quoted = scanned.statements.into_iter().flat_map(|statement| statement.triples);
    let step = Step {
        label,
        citations: stated.citations().chain(quoted.map(Citation::Triple)).collect(),
        is_plain: (!in_prose || is_lone_and_reasoned)
            && !is_semantic
            && has_clear_conclusion
            && !is_cut_short
            && triples.len() == 1
            && !stated.is_guessed
            && !stated.refers_back,
        may_be_premise: triples.len() > 1,
        triples,
        in_prose,
        refers_back: stated.refers_back,
        rules: stated.rules,
    };
    Some(Reading::partial(Item::Step(step), &unexplained))
}

/// What is neither a triple nor part of the reason. The reason may repeat the triples' terms, and say what a blank
/// node stands for.
fn unexplained(scanned: &Scanned, stated: &Reason) -> String {
    let terms = || scanned.statements.iter().flat_map(|statement| &statement.triples).flatten();
    let has_blank_node = terms().any(|term| matches!(term, Raw::Blank(_)));
    let is_link = |word: &&String| has_blank_node && phrase([Role::StandsFor, Role::ReplacedBy])(word).is_ok();
    let words = stated.unexplained.iter().filter(|word| !is_link(word)).cloned();
    let is_tag =
        |stray: &Raw| matches!(stray, Raw::Iri(tag) if tag.chars().all(|c| c.is_ascii_lowercase() || c == '/'));
    let is_repeated =
        |stray: &&Raw| has_blank_node || is_standard(stray) || is_tag(stray) || terms().any(|term| term == *stray);
    let names = scanned.strays.iter().filter(|stray| !is_repeated(stray)).map(Raw::to_string);
    let signs = scanned.words.chars().filter(|&c| !c.is_alphanumeric() && !is_punctuation(c)).map(String::from);
    words.chain(names).chain(signs).collect::<Vec<_>>().join(" ")
}

/// Whether a line without a triple was still meant as a step. A rule that is copied out with its variables was not.
fn looks_like_step(body: &str, label: Option<Label>, scanned: &Scanned, stated: &Reason) -> bool {
    let is_terse = stated.unexplained.len() <= LONGEST_TERSE_REASON;
    let is_cited = stated.has_numbered_rule() && !stated.numbers.is_empty();
    let starts_with_name = term(body).is_ok_and(|(_, first)| first.is_marked());
    let is_sentence = stated.roles.has([Role::Is, Role::IsA, Role::Member]);
    match label {
        _ if scanned.own_names == 0 && !is_cited => false,
        Some(_) if is_cited => true,
        Some(_) => {
            is_terse
                && !is_sentence
                && (!stated.rules.is_empty() || scanned.strays.len() > 1 && stated.spare_words == 0)
        }
        None => {
            let is_justified = is_cited || stated.has_numbered_rule() && is_terse;
            starts_with_name
                && scanned.own_names > 0
                && (is_justified || scanned.strays.len() > 1 && stated.spare_words == 0)
        }
    }
}
