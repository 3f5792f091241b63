//! Judges an answer that offers an interpretation, and says how far its words leave the equations standing.

use super::answer::{Answer, Passage};
use super::evaluate::{Evaluator, Layer};
use super::reuse::{Layers, superscripts};
use super::trace::TracedInterpretation;
use super::written::Written;
use super::{Cause, Findings, denial, interpretation};
use crate::exercise::{Progress, QuestionKind};
use crate::language::Role;
use crate::notation::{Expression, Item, Line, Lookalike, defines_domain, remark};

pub fn judge(answer: &Answer<'_>, layers: &Layers<'_>, findings: &mut Findings) -> Progress {
    let (own, question) = (answer.own, answer.own.question);
    if let Some(why) =
        layers.doubt.or(defines_several(own).then_some("the answer defines more than one interpretation"))
    {
        findings.review(None, Cause::Ambiguous, why);
    }
    for line in layers.passages.iter().rev().skip(1).flat_map(|passage| passage.lines) {
        if matches!(line.item, Item::Unreadable(Lookalike::Equation)) {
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
        let may_change = index > 0 && announces_change(passage, layers.passages[index - 1]);
        evaluator.define(&Layer { equations: passage.equations().collect(), is_inherited, may_change });
    }
    if layers.passages.iter().flat_map(|passage| passage.speech()).any(remark::leaves_the_rest_empty) {
        evaluator.leave_the_rest_empty();
    }
    // What the words after the equations say of single things must be true of them, and changes nothing.
    let after_first = own.lines.iter().skip_while(|line| line.equations().is_empty()).filter(|line| line.is_speech());
    let in_words = after_first
        .flat_map(|line| remark::memberships(line, answer.lexicon).into_iter().map(|one| (line.number, one)));
    in_words.for_each(|(line, membership)| evaluator.compare(line, &membership));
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
    let denial = own.speech().find(|line| question.kind != QuestionKind::NonModel && line.has(Role::NonModel));
    if let Some(line) = change.or(denial) {
        findings.is_likely_right = progress == Progress::Complete;
        findings.faults.retain(|fault| fault.line.is_some());
        findings.review(Some(line.number), Cause::Ambiguous, "these words may change the interpretation, or disown it");
        return Progress::None;
    }
    admit_other_readings(question.kind, layers, findings);
    progress
}

/// Records the faults that another reading of the answer would not have.
fn admit_other_readings(kind: QuestionKind, layers: &Layers<'_>, findings: &mut Findings) {
    findings.admit("the answer may mean another of the interpretations above", |_| layers.is_latest_of_several);
    findings.admit("braces are easily left out, or lost", |fault| fault.cause == Cause::WrongKind);
    findings.admit("a part of an interpretation can be enough to make the premise false", |fault| {
        kind == QuestionKind::NonModel && matches!(fault.cause, Cause::NotInterpreted | Cause::NotInDomain)
    });
}

fn defines_several(own: Passage<'_>) -> bool {
    let domains = own.equations().filter(|(_, equation)| defines_domain(equation) && !equation.in_prose);
    domains.count() > 1 && superscripts(own).len() > 1
}

/// Whether an answer means to change the interpretation that it builds on, rather than to quote it.
fn announces_change(passage: Passage<'_>, base: Passage<'_>) -> bool {
    let (own_names, base_names) = (superscripts(passage), superscripts(base));
    let is_renamed = !base_names.is_empty() && own_names.iter().any(|name| !base_names.contains(name));
    let says_so = passage.lines.iter().any(remark::announces_change);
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
    let is_change = |line: &&Line| remark::changes(line, answer.lexicon).iter().any(|names| !is_spelt_out(line, names));
    passage.speech().find(is_change)
}

fn is_one_of(side: &Expression, names: &[String]) -> bool {
    match side {
        Expression::Atom(raw, _) => names.iter().any(|name| raw.local_name() == Some(name)),
        Expression::Call(_, argument) => is_one_of(argument, names),
        _ => false,
    }
}
