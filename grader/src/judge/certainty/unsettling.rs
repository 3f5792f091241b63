//! Finds a sentence that may say something else than the answer was read as saying.

use super::Reservation;
use crate::exercise::QuestionKind;
use crate::judge::answer::Answer;
use crate::judge::decide::{Offer, Outcome};
use crate::language::Role;
use crate::notation::{Clause, Item, Line, NEGATIVE, Sentence, Stance, Verdicts, Word, WordKind, sentences};
use warrant_format::internal::text::shortened;

/// A verdict, or words that take one back, need no more words than this. A longer sentence is part of an argument.
const SHORT_SENTENCE: usize = 10;
const SHORT_CLAUSE: usize = 5;

/// "And the ferry too" adds to a set. A longer sentence that starts so is a remark.
const LONGEST_AMENDMENT: usize = 4;

/// How many words a name may have.
const LONGEST_SIGNATURE: usize = 4;

/// How many characters of a sentence are quoted.
const QUOTED: usize = 60;

/// "No, not directly" and "no, but she is one" leave open whether the goal follows in another way.
pub(super) fn qualified_no(answer: &Answer<'_>) -> Option<Reservation> {
    let is_qualified =
        |clause: &Clause| clause.has(Role::Qualifier) && clause.is_negated() && clause.words.len() <= LONGEST_AMENDMENT;
    let says_no = |line: &&Line| Verdicts::of(&line.clauses).says_no();
    let mut from_verdict = answer.own.speech().skip_while(|line| !says_no(line));
    let after_verdict = |line: &'_ Line| {
        sentences(&line.clauses).skip(usize::from(says_no(&line))).any(|own| affirms_goal(own, answer))
    };
    let line = from_verdict.find(|line| line.clauses.iter().any(is_qualified) || after_verdict(line))?;
    Some(Reservation::new(Some(line.number), "these words may turn the no into a yes"))
}

/// Words among or after the equations of a counter-model that make its goal true.
pub(super) fn affirmed_goal(answer: &Answer<'_>) -> Option<Reservation> {
    let mut from_equations = answer.own.lines.iter().skip_while(|line| line.equations().is_empty());
    let affirms = |line: &&Line| {
        let is_denied = line.has(NEGATIVE.with([Role::No, Role::Falsity]));
        line.is_speech() && !is_denied && sentences(&line.clauses).any(|own| affirms_goal(own, answer))
    };
    Some(Reservation::new(Some(from_equations.find(affirms)?.number), "these words may make the goal true"))
}

fn affirms_goal(Sentence(clauses): Sentence<'_>, answer: &Answer<'_>) -> bool {
    let is_plain = |clause: &Clause| {
        clause.asserts() && !clause.has(NEGATIVE.with([Role::No, Role::Falsity, Role::Goal, Role::CounterModel]))
    };
    clauses.iter().all(is_plain)
        && clauses.iter().any(|clause| clause.has([Role::IsA, Role::Is]) && answer.names_just_the_goal(clause))
}

pub(super) fn retraction(answer: &Answer<'_>) -> Option<Reservation> {
    let line = answer.own.speech().find(|line| line.has(Role::Retraction))?;
    Some(Reservation::new(Some(line.number), "this seems to take the answer back"))
}

/// Words among the equations that may go on from the line above them.
pub(super) fn continuation(answer: &Answer<'_>) -> Option<Reservation> {
    let may_amend = |line: &&Line| {
        let Some((sentence, first)) = sentences(&line.clauses).next().and_then(|own| Some((own, own.words().next()?)))
        else {
            return false;
        };
        let (is_prose, goes_on) = (matches!(line.item, Item::Prose), first.written.starts_with(char::is_lowercase));
        let is_brief = sentence.0.first().is_some_and(|clause| clause.words.len() <= LONGEST_AMENDMENT);
        let is_addition = first.roles.has(Role::Amendment) || is_prose && is_brief && first.roles.has(Role::And);
        is_prose && sentence.is_foreign()
            || goes_on && (is_addition || first.kind == WordKind::Unknown && (is_brief || sentence.is_foreign()))
    };
    let mut after_first =
        without_signature(answer.own.lines).iter().skip_while(|line| line.equations().is_empty()).skip(1);
    let line = after_first.find(may_amend)?;
    Some(Reservation::new(Some(line.number), "these words may change the equation above them"))
}

pub(super) fn sentence(answer: &Answer<'_>, outcome: &Outcome<'_>) -> Option<Reservation> {
    let [title, before, work, after] = stretches(answer, outcome.offer);
    // What leads into an interpretation can only be a verdict where the question asks for one.
    let asks_for_verdict = answer.task.goal.is_some();
    [(title, asks_for_verdict), (before, asks_for_verdict), (work, false), (after, true)].into_iter().find_map(
        |(lines, is_edge)| {
            let all = lines.iter().filter(|line| line.is_speech() && (is_edge || matches!(line.item, Item::Prose)));
            let all = all.flat_map(|line| sentences(&line.clauses).map(move |sentence| (line, sentence)));
            // A lead such as "Answer:" does not count as the first sentence.
            let all: Vec<_> = all.filter(|(_, own)| !own.words().all(|word| word.roles.has(Role::Answer))).collect();
            all.iter().enumerate().find_map(|(place, &(line, sentence))| {
                let why = objection(sentence, is_edge && (place == 0 || place + 1 == all.len()), answer, outcome)?;
                let words: Vec<&str> = sentence.words().map(|word| word.written.as_str()).collect();
                Some(Reservation::new(Some(line.number), format!("\"{}\" {why}", shortened(&words.join(" "), QUOTED))))
            })
        },
    )
}

/// The heading, what stands before the work, the work, and what stands after it.
fn stretches<'a>(answer: &Answer<'a>, offer: Offer) -> [&'a [Line]; 4] {
    let lines = without_signature(answer.own.lines);
    let is_work = |line: &Line| match &line.item {
        Item::Equations(_) if offer != Offer::Interpretation => false,
        Item::Step(_) if offer == Offer::Interpretation => false,
        Item::Equations(found) if answer.task.goal.is_none() => found.iter().any(|equation| !equation.in_prose),
        item => item.is_work() && line.is_plain(),
    };
    let start = lines.iter().position(is_work).unwrap_or(lines.len());
    let end = lines.iter().rposition(is_work).map_or(lines.len(), |last| last + 1);
    let title = usize::from(answer.own.has_title).min(start);
    [&lines[..title], &lines[title..start], &lines[start..end], &lines[end..]]
}

/// The lines before a farewell that only a name follows.
fn without_signature(lines: &[Line]) -> &[Line] {
    let is_farewell = |line: &Line| {
        line.clauses.first().is_some_and(|first| first.is_at(0, Role::Farewell) && first.words.len() == 1)
    };
    let is_name = |(place, word): (usize, &Word)| {
        place < LONGEST_SIGNATURE
            && (word.kind != WordKind::Known
                || word.written.starts_with(char::is_uppercase) && !word.roles.has([Role::Yes, Role::No]))
    };
    let Some(farewell) = lines.iter().rposition(is_farewell) else { return lines };
    let mut words =
        lines[farewell..].iter().flat_map(|line| &line.clauses).flat_map(|clause| &clause.words).skip(1).enumerate();
    if words.all(is_name) && !lines[farewell..].iter().any(|line| line.item.is_work()) {
        &lines[..farewell]
    } else {
        lines
    }
}

/// `is_outermost` is whether the sentence is the first or the last of a stretch outside the work, where people give
/// a verdict or take one back.
fn objection(
    sentence: Sentence<'_>,
    is_outermost: bool,
    answer: &Answer<'_>,
    outcome: &Outcome<'_>,
) -> Option<&'static str> {
    let statements = || sentence.0.iter().filter(|clause| !clause.is_question);
    let is_short = sentence.words().count() <= SHORT_SENTENCE;
    // A verdict may open or close a long sentence too, as a clause of its own.
    let may_be_verdict =
        |clause: &Clause| clause.words.len() <= SHORT_CLAUSE && clause.has(Role::Goal) && !clause.is_understood();
    let opens_strangely = || {
        statements()
            .next()
            .is_some_and(|first| Sentence(std::slice::from_ref(first)).is_foreign() || may_be_verdict(first))
    };
    let is_unknown = match is_short {
        true => has_unknown_word(sentence, outcome),
        false => opens_strangely() || statements().next_back().is_some_and(may_be_verdict),
    };
    if sentence.is_foreign() || is_outermost && is_unknown {
        return Some("is not understood, and may change the answer");
    }
    let affirms = outcome.stance == Some(Stance::Yes) || answer.own.question.kind == QuestionKind::Model;
    let denies =
        |clause: &Clause| clause.has(NEGATIVE.with([Role::No, Role::Falsity])) && !is_harmless(clause, answer, outcome);
    (is_short && affirms && statements().any(denies)).then_some("denies something, and may change the answer")
}

/// Whether an unknown word stands where it could be about the answer.
fn has_unknown_word(Sentence(clauses): Sentence<'_>, outcome: &Outcome<'_>) -> bool {
    let has_verdict = outcome.verdicts.is_understood();
    // Beside a no, a sentence that denies something else than the answer is its explanation.
    let is_personal = clauses.iter().any(|clause| clause.has([Role::Goal, Role::Speaker, Role::Answer]));
    let explains_no =
        has_verdict && outcome.stance == Some(Stance::No) && clauses.iter().any(Clause::is_negated) && !is_personal;
    !explains_no
        && clauses
            .iter()
            .any(|clause| clause.asserts() && !clause.is_understood() && !is_about_things(clause, has_verdict))
}

/// Whether the clause speaks of the exercise's things rather than of the answer, as "Spark is a kind of comet" does. It
/// must start with a name that is no part of a triple, unless the verdict is beyond doubt.
fn is_about_things(clause: &Clause, has_verdict: bool) -> bool {
    let is_name = |place: usize| clause.words.get(place).is_some_and(|word| word.kind == WordKind::Name);
    let subject =
        clause.words.iter().take_while(|word| word.roles.has(Role::Article) || word.kind == WordKind::Symbol).count();
    let is_triple = is_name(subject + 2) && (is_name(subject + 1) || clause.written(subject + 1) == "a");
    if has_verdict { (0..clause.words.len()).any(is_name) } else { is_name(subject) && !is_triple }
}

/// Whether a denial is of something that a yes, or a model, can do without.
fn is_harmless(clause: &Clause, answer: &Answer<'_>, outcome: &Outcome<'_>) -> bool {
    // "It is not stated directly", and "no rule is needed".
    let is_of_shortcut = clause.has(Role::Qualifier);
    // What is given is not derived, and what is derived is not given.
    let is_of_other_way = match outcome.is_goal_given {
        true => clause.has([Role::Derives, Role::Rule]),
        false => {
            let is_verdict = clause.has([Role::Follows, Role::Truth, Role::Falsity, Role::Derives]);
            let is_of_premise =
                clause.has(Role::Given) || clause.has(Role::Graph) && clause.has([Role::In, Role::NonMember]);
            is_of_premise && !is_verdict && outcome.verdicts.says_yes()
        }
    };
    // A model leaves things out of sets, and a clash says that a value is not in one.
    let has_clash = answer.own.lines.iter().any(|line| matches!(line.item, Item::Clash(_)));
    let is_of_things =
        clause.words.iter().any(|word| word.kind == WordKind::Name) && !clause.has([Role::Model, Role::Satisfies]);
    is_of_shortcut || is_of_other_way || is_of_things && (has_clash || answer.own.question.kind == QuestionKind::Model)
}
