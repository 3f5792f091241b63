//! Finds the equations of an interpretation in a line, also inside a sentence, and tells them from other uses of `=`.

use super::equation::{Equation, Expression, Function, Relation, definition, equations, is_amended};
use super::label::label;
use super::scan::{leading_triples, quoted_triples};
use super::term::{Raw, phrase, term};
use super::words::{Clause, Sentence, Word, WordKind, clauses, is_among};
use super::{Item, Lookalike, Reading};
use crate::exercise::Lexicon;
use crate::language::{self, Language, Role};

/// A longer line is not searched for equations among its words.
const LONGEST_SENTENCE: usize = 2000;

/// The signs for the domain. Each language has its words too.
const DOMAIN_SIGNS: &str = "Δ ΔI IR D U Delta";

/// Whether the word, with or without a subscript, is one for the domain.
pub fn is_domain_word(word: &str) -> bool {
    let word = word.replace('_', "");
    let word = word.trim_end_matches(|c: char| c.is_ascii_digit());
    is_among(word, DOMAIN_SIGNS) || language::is(word, Role::Domain)
}

/// Whether the equation gives the domain.
pub fn defines_domain(equation: &Equation) -> bool {
    let is_domain = |side: &Expression| matches!(side, Expression::Atom(Raw::Bare(word), _) if is_domain_word(word));
    equation.relation == Relation::Equal && equation.sides.first().is_some_and(is_domain)
}

/// The line's equations, if it is nothing but equations.
pub fn read_whole(text: &str, lexicon: &Lexicon) -> Option<Reading> {
    let body = label(text).map_or(text, |(body, _)| body);
    let has_sign = text.contains(['=', '→', '⊇', '∈', '∉', '{']) || text.contains("->");
    let whole = has_sign.then(|| equations(text).or_else(|| equations(body))).flatten();
    let row = || table_row(text, lexicon);
    let (mut found, remark) = whole.map(|(found, remark)| (found, remark.to_owned())).or_else(row)?;
    // `rex ∈ Dog (rdfs9, 1, 2)` is a step.
    let is_step = text.contains('∈') && !super::reason(&remark, lexicon).rules.is_empty();
    let count = found.len();
    found.retain(|equation| is_about_interpretation(equation, lexicon));
    found.iter_mut().for_each(|equation| put_value_last(equation, lexicon));
    if is_step || found.is_empty() {
        return None;
    }
    if runs_on(&remark, lexicon) {
        return Some(Reading::none(Item::Unreadable(Lookalike::Equation), text));
    }
    let unexplained = if found.len() < count { text } else { &remark };
    Some(Reading::partial(Item::Equations(found), unexplained))
}

/// A row with a name, what it means, and perhaps a remark.
fn table_row(text: &str, lexicon: &Lexicon) -> Option<(Vec<Equation>, String)> {
    let (name, meaning) = text.split_once('|').or_else(|| text.split_once("   "))?;
    let (meaning, remark) = meaning.split_once('|').unwrap_or((meaning, ""));
    let is_row =
        starts_with_subject(name, lexicon) && !remark.contains('|') && leading_triples(text, lexicon).is_none();
    let written = format!("{name} = {meaning}");
    let (found, _) = equations(&written).filter(|(_, rest)| is_row && rest.is_empty())?;
    Some((found, if remark.is_empty() { String::new() } else { format!("-{remark}") }))
}

/// The equations among the words of a line, or that it has one which cannot be read. `None` is prose.
pub fn read_in_sentence(text: &str, lexicon: &Lexicon) -> Option<Reading> {
    let unreadable = || Some(Reading::none(Item::Unreadable(Lookalike::Equation), text));
    if text.len() > LONGEST_SENTENCE {
        return unreadable().filter(|_| text.contains('='));
    }
    let signed = with_signs(text);
    if !signed.contains(['=', '→', '∈', '∉', '{']) {
        return None;
    }
    let (mut found, mut unexplained) = (Vec::<Equation>::new(), String::new());
    let (mut rest, mut end_of_last) = (signed.as_str(), 0);
    let is_left_open = |found: &[Equation], words: &str| match found.last() {
        Some(last) if last.is_change => changes_more(words, lexicon),
        Some(last) => !last.in_prose && runs_on(words, lexicon),
        None => false,
    };
    while !rest.is_empty() {
        let lead = &signed[end_of_last..signed.len() - rest.len()];
        match definition(rest).ok().filter(|(_, all)| all.iter().all(|one| is_about_interpretation(one, lexicon))) {
            // With an inclusion after it, the equation is part of a check.
            Some((after, _)) if after.trim_start().starts_with('⊑') => return None,
            Some((after, equations)) if is_described_in_words(&equations, after, lexicon) => {
                let is_needed = |equation: &Equation| defines_domain(equation) || starts_with_name(equation, lexicon);
                if equations.iter().any(is_needed) {
                    return unreadable();
                }
                rest = after;
            }
            Some((after, _)) if is_amended(after) || is_left_open(&found, lead) => return unreadable(),
            Some((after, mut equations)) => {
                let own_lead = lead.rsplit(": ").next().unwrap_or(lead);
                let is_led = is_lead(own_lead, lexicon);
                for equation in &mut equations {
                    equation.in_prose |= !is_led || signed != text || equation.relation != Relation::Equal;
                    equation.is_change =
                        language::is(lead.trim_end().rsplit(' ').next().unwrap_or_default(), Role::With);
                    put_value_last(equation, lexicon);
                }
                unexplained += if is_led { &lead[..lead.len() - own_lead.len()] } else { lead };
                match is_asserted(lead, lexicon) {
                    true => found.extend(equations),
                    false => unexplained += &rest[..rest.len() - after.len()],
                }
                (rest, end_of_last) = (after, signed.len() - after.len());
            }
            None if looks_like_equation(rest, lexicon) => return unreadable(),
            None => rest = rest[rest.find([' ', '(']).map_or(rest.len(), |gap| gap + 1)..].trim_start(),
        }
    }
    let tail = &signed[end_of_last..];
    if is_left_open(&found, tail) {
        return unreadable();
    }
    (!found.is_empty()).then(|| Reading::partial(Item::Equations(found), &(unexplained + tail)))
}

/// The text with a sign for each phrase that says what a sign says.
fn with_signs(text: &str) -> String {
    let (mut signed, mut end) = (String::new(), 0);
    for (start, _) in language::words(text).filter(|&(start, _)| text[..start].ends_with(' ')) {
        if let Some((sign, after)) = (start >= end).then(|| sign_in_words(&text[..start], &text[start..])).flatten() {
            signed.extend([&text[end..start], sign]);
            end = text.len() - after.len();
        }
    }
    signed + &text[end..]
}

/// The sign for the words that start the text, and the text after them.
fn sign_in_words<'t>(before: &str, text: &'t str) -> Option<(&'static str, &'t str)> {
    let (roles, after) =
        language::strip_phrase(text, [Role::NonMember, Role::Member, Role::IsEmpty, Role::Empty, Role::Is])?;
    let is_phrase = text[..text.len() - after.len()].contains(' ');
    let sign = match () {
        _ if roles.has(Role::NonMember) => "∉",
        _ if roles.has(Role::Member) => "∈",
        _ if roles.has(Role::IsEmpty) => "= ∅",
        _ if roles.has(Role::Empty) && is_phrase && before.ends_with("= ") => "∅",
        _ if roles.has(Role::Is) && after.starts_with(" {") => "=",
        _ => return None,
    };
    Some((sign, after))
}

/// Whether the right side is only the first word of a description, as in `Λ = All strings`.
fn is_described_in_words(equations: &[Equation], after: &str, lexicon: &Lexicon) -> bool {
    let Some(Expression::Atom(Raw::Bare(first), None)) = equations.last().and_then(|last| last.sides.last()) else {
        return false;
    };
    let goes_on = after
        .strip_prefix(' ')
        .is_some_and(|next| term(next).is_ok() && phrase([Role::And, Role::Conjunction])(next).is_err());
    let is_word = clauses(first, Language::default(), lexicon)
        .iter()
        .flat_map(|clause| &clause.words)
        .any(|word| word.kind == WordKind::Known);
    goes_on && is_word && !is_domain_word(first)
}

fn starts_with_name(equation: &Equation, lexicon: &Lexicon) -> bool {
    match &equation.sides[0] {
        Expression::Atom(Raw::Bare(word), _) => lexicon.is_name(word),
        _ => true,
    }
}

/// Whether the words after an equation may add to its set, as "and a" does, or cannot be told from such words.
fn runs_on(words: &str, lexicon: &Lexicon) -> bool {
    let is_listed = words.trim_start().starts_with(',');
    let words = words.trim_start_matches([' ', ',', '(']);
    if term(words).is_err() || phrase(Role::Conjunction)(words).is_ok() {
        return false;
    }
    let all = clauses(words, Language::default(), lexicon);
    let Some(first) = all.first() else { return false };
    let is_joined = first.is_at(0, Role::And);
    let added = &first.words[usize::from(is_joined)..];
    let is_element =
        |word: &Word| matches!(word.kind, WordKind::Name | WordKind::Symbol) || word.roles.has(Role::Article);
    let is_more = |word: &Word| {
        word.roles.has([Role::All, Role::Amendment, Role::Change])
            && !first.has([Role::Empty, Role::IsEmpty, Role::Is, Role::StandsFor])
    };
    let is_short_list =
        added.first().is_some_and(is_element) && added.iter().filter(|word| !is_element(word)).count() <= 1;
    (is_joined || is_listed) && (is_short_list || added.first().is_some_and(is_more))
        || Sentence(&all[..1]).is_foreign()
}

/// Whether the words after one change go on to another, as "and the same for Ship" does.
fn changes_more(words: &str, lexicon: &Lexicon) -> bool {
    let all = clauses(words.trim_start_matches([' ', ',']), Language::default(), lexicon);
    all.first().is_some_and(|first| {
        first.is_at(0, Role::And) && first.words.len() > 1 && !first.has(Role::All) && !is_lead(words, lexicon)
    })
}

/// Whether the words do nothing but lead into an equation, as "and let" does.
fn is_lead(words: &str, lexicon: &Lexicon) -> bool {
    let all = clauses(words, Language::default(), lexicon);
    let is_lead = |word: &Word| {
        word.roles.has(Role::Lead)
            || word.written.contains(' ') && word.written.split(' ').all(|part| language::is(part, Role::Lead))
    };
    all.iter().flat_map(|clause| &clause.words).all(is_lead)
        && phrase(Role::Conjunction)(words.trim_start_matches([' ', ','])).is_err()
}

/// Whether the words before an equation leave it standing, unlike "there is no pair" or "if we had".
fn is_asserted(lead: &str, lexicon: &Lexicon) -> bool {
    let ends_clause = lead.trim_end().ends_with([',', '.', ':', ';']);
    let stands = |clause: &Clause| clause.asserts() && !clause.is_negated();
    !lead.contains(['∀', '∃', '¬'])
        && (ends_clause || clauses(lead, Language::default(), lexicon).last().is_none_or(stands))
}

/// Whether it is something that an interpretation defines.
fn is_subject(side: &Expression, lexicon: &Lexicon) -> bool {
    match side {
        Expression::Atom(Raw::Bare(word), model) => {
            // A PDF's text may have lost the raising of a superscript.
            let stem = word.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_').strip_suffix('I');
            let is_standard = is_among(word, "IP I_P LV true false");
            let is_superscripted = model.is_some() && word.len() > 1;
            is_superscripted
                || lexicon.is_name(word)
                || is_domain_word(word)
                || is_standard
                || stem.is_some_and(|stem| lexicon.is_name(stem))
        }
        Expression::Atom(Raw::Number(_), model) => model.is_some(),
        Expression::Atom(..) | Expression::Call(..) => true,
        _ => false,
    }
}

/// `K = I1` and `I = (Δ, ·)` are about interpretations, not in one, and `Dog(rex) ∈ G` is about the graph.
fn is_about_interpretation(equation: &Equation, lexicon: &Lexicon) -> bool {
    let is_helper_set =
        matches!(&equation.sides[..], [Expression::Atom(..), Expression::Set(_) | Expression::Operations(..)]);
    match equation.relation {
        Relation::Equal => {
            let is_literal_value =
                matches!(&equation.sides[0], Expression::Atom(Raw::Number(_), _)) && !equation.in_prose;
            is_helper_set || is_literal_value || equation.sides.iter().any(|side| is_subject(side, lexicon))
        }
        Relation::Within | Relation::Outside => is_subject(&equation.sides[0], lexicon),
    }
}

/// In `:kiln = k = β(w)` the side that says what the others are stands in the middle.
fn put_value_last(equation: &mut Equation, lexicon: &Lexicon) {
    let explicitness = |side: &Expression| match side {
        Expression::Set(_) => 4,
        Expression::Operations(..) | Expression::Pair(_) => 3,
        Expression::Atom(Raw::Bare(_) | Raw::Number(_), None) if !is_subject(side, lexicon) => 2,
        Expression::Call(Function::Assignment, _) => 0,
        _ => 1,
    };
    let starts_with_set = equation.relation == Relation::Equal && matches!(equation.sides[0], Expression::Set(_));
    if let Some(position) = (usize::from(!starts_with_set)..equation.sides.len())
        .max_by_key(|&position| explicitness(&equation.sides[position]))
    {
        let value = equation.sides.remove(position);
        equation.sides.push(value);
    }
}

fn starts_with_subject(text: &str, lexicon: &Lexicon) -> bool {
    term(text).is_ok_and(|(_, first)| match &first {
        Raw::Bare(word) => {
            is_among(&word.replace('_', ""), "IS IEXT ICEXT") || is_subject(&Expression::Atom(first, None), lexicon)
        }
        _ => first.is_marked(),
    })
}

/// Whether the text starts with something to define and a sign that would define it.
fn looks_like_equation(text: &str, lexicon: &Lexicon) -> bool {
    let Some((left, right)) = text.split_once(['=', '|']).filter(|(_, right)| !right.starts_with('>')) else {
        return false;
    };
    let is_set = right.trim_start().starts_with('{');
    let is_equals = text[left.len()..].starts_with('=');
    let defines = starts_with_subject(left, lexicon) || left.find('^').is_some_and(|raised| raised > 1);
    let lists_triples = is_set && !defines && !quoted_triples(right, lexicon).is_empty();
    // `I = {` only opens a display of equations.
    let is_set = is_set && right.trim() != "{";
    left.split_whitespace().count() == 1 && (defines && is_equals || is_set && !lists_triples) && !right.contains('⊑')
}
