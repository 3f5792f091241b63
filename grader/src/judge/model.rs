//! Judges an answer that offers an interpretation, and says how far its words leave the equations standing.

use super::answer::{Answer, Passage};
use super::evaluate::{Evaluator, Layer};
use super::reuse::{Layers, superscripts};
use super::trace::TracedInterpretation;
use super::written::Written;
use super::{Cause, Findings, denial, interpretation};
use crate::exercise::{Progress, QuestionKind};
use crate::notation::{Expression, Item, Line, Relation, defines_domain, remark};

pub fn judge(answer: &Answer<'_>, layers: &Layers<'_>, findings: &mut Findings) -> Progress {
    let (own, question) = (answer.own, answer.own.question);
    if let Some(why) =
        layers.doubt.or(defines_several(own).then_some("the answer defines more than one interpretation"))
    {
        findings.review(None, Cause::Ambiguous, why);
    }
    for line in layers.passages.iter().rev().skip(1).flat_map(|passage| passage.lines) {
        if matches!(line.item, Item::Unreadable(crate::notation::Lookalike::Equation)) {
            findings.review(
                Some(line.number),
                Cause::Unreadable,
                "this is part of the interpretation, but cannot be read",
            );
        }
    }
    // With a line unread, the rest would be blamed for what that line says.
    if findings.needs_review() {
        return Progress::None;
    }

    let mut names = answer.names();
    let mut evaluator = Evaluator::new(&mut names);
    for (index, &passage) in layers.passages.iter().enumerate() {
        let is_inherited = index + 1 < layers.passages.len();
        let may_change = index > 0 && announces_change(passage, layers.passages[index - 1], answer);
        evaluator.define(&Layer { equations: passage.equations().collect(), is_inherited, may_change });
    }
    if layers.passages.iter().flat_map(|passage| passage.speech()).any(|line| remark::leaves_the_rest_empty(&line.text))
    {
        evaluator.leave_the_rest_empty();
    }
    let written = Written::new(evaluator, findings);
    let mut progress = interpretation::judge(question, &written, &mut names, findings);
    findings.checked.is_accepted = progress == Progress::Complete;
    findings.checked.interpretation = answer.is_traced.then(|| TracedInterpretation {
        problem: names.problem.clone(),
        sketch: written.sketch,
        labels: written.labels,
    });

    let is_incomplete = findings.faults.iter().any(|fault| fault.cause == Cause::NotInterpreted);
    if question.kind == QuestionKind::NonModel
        && is_incomplete
        && !question.bounds_domain()
        && denial::falsifies_premise(answer, findings)
    {
        findings.faults.clear();
        progress = Progress::Complete;
    }
    let change =
        layers.passages.iter().enumerate().find_map(|(index, &passage)| change_in_words(passage, index > 0, answer));
    let denial = own.speech().find(|line| question.kind != QuestionKind::NonModel && remark::denies_model(&line.text));
    if let Some(line) = change.or(denial) {
        findings.is_likely_right = progress == Progress::Complete;
        findings.faults.retain(|fault| fault.line.is_some());
        findings.review(Some(line.number), Cause::Ambiguous, "these words may change the interpretation, or disown it");
        return Progress::None;
    }
    doubt_faults(answer, layers, findings);
    progress
}

/// Leaves to a person the faults that another reading of the answer would not have.
fn doubt_faults(answer: &Answer<'_>, layers: &Layers<'_>, findings: &mut Findings) {
    let own = answer.own;
    let has_prose = layers.passages.iter().any(|passage| passage.prose_words() > 3 || passage.steps().next().is_some());
    let has_domain =
        layers.passages.iter().flat_map(|passage| passage.equations()).any(|(_, found)| defines_domain(found));
    let is_remarked = own.equations().any(|(_, equation)| equation.in_prose && equation.relation == Relation::Equal);
    let is_changed_in_other_words =
        layers.is_reuse() && own.question.kind == QuestionKind::NonModel && own.prose_words() > 4;
    let is_unsure = layers.is_latest_of_several || is_remarked && !layers.is_reuse() || is_changed_in_other_words;
    findings.doubt(|fault| match fault.cause {
        // A sentence such as "all other classes are empty" may give what the equations leave out.
        Cause::NotInterpreted => has_prose || !has_domain || own.question.kind == QuestionKind::NonModel,
        // Braces are easily left out, or lost.
        Cause::WrongKind => true,
        Cause::NotInDomain => has_prose || own.question.kind == QuestionKind::NonModel,
        _ => is_unsure,
    });
}

fn defines_several(own: Passage<'_>) -> bool {
    let domains = own.equations().filter(|(_, equation)| defines_domain(equation) && !equation.in_prose);
    domains.count() > 1 && superscripts(own).len() > 1
}

/// Whether an answer means to change the interpretation that it builds on, rather than to quote it.
fn announces_change(passage: Passage<'_>, base: Passage<'_>, answer: &Answer<'_>) -> bool {
    let (own_names, base_names) = (superscripts(passage), superscripts(base));
    let is_renamed = !base_names.is_empty() && own_names.iter().any(|name| !base_names.contains(name));
    let says_so = passage.lines.iter().any(|line| remark::announces_change(&line.text, answer.lexicon));
    is_renamed || says_so || passage.question.kind == QuestionKind::NonModel
}

/// A line that changes the interpretation in words alone. One that an equation then spells out does not.
fn change_in_words<'a>(passage: Passage<'a>, is_reuse: bool, answer: &Answer<'_>) -> Option<&'a Line> {
    let is_spelt_out = |line: &Line, names: &[String]| {
        let mut later = passage.equations().filter(|&(number, _)| number >= line.number).peekable();
        if names.is_empty() {
            return !is_reuse || later.peek().is_some();
        }
        later.any(|(_, equation)| equation.sides.iter().any(|side| is_one_of(side, names)))
    };
    let is_change =
        |line: &&Line| remark::changes(&line.text, answer.lexicon).iter().any(|names| !is_spelt_out(line, names));
    passage.speech().find(is_change)
}

fn is_one_of(side: &Expression, names: &[String]) -> bool {
    match side {
        Expression::Atom(raw, _) => names.iter().any(|name| raw.local_name() == Some(name)),
        Expression::Call(_, argument) => is_one_of(argument, names),
        _ => false,
    }
}
