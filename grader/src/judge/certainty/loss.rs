//! What stands between a fault and a loss of marks. The fault must be on lines that are explained whole, and no line
//! that is left unexplained may be able to mend it.

use super::{Reservation, second_look, unsettling};
use crate::exercise::{Lexicon, NoNeeds, QuestionKind};
use crate::judge::answer::{Answer, Passage};
use crate::judge::decide::{Offer, Outcome};
use crate::judge::{Cause, Fault, Findings};
use crate::language::Role;
use crate::notation::{
    Clause, Equation, Expression, Item, Line, NEGATIVE, Relation, Stance, Step, Verdicts, Word, WordKind,
    defines_domain, plain_words, reason, sentences,
};
use warrant_format::internal::certificate::Rule;
use warrant_format::internal::text::shortened;

/// How many characters of what is unexplained are quoted.
const QUOTED: usize = 60;

/// Leaves to a person each fault that is not certain, with a note that says why.
pub(super) fn weigh(answer: &Answer<'_>, outcome: &Outcome<'_>, findings: &mut Findings) {
    // A misspelt name was read by a guess, so it alone takes no marks.
    if !findings.faults.is_empty() && findings.are_only_misspellings() {
        findings.faults.iter_mut().for_each(|fault| fault.needs_review = true);
        findings.is_likely_right = true;
        return;
    }
    if outcome.offer == Offer::Certificate
        || findings.faults.iter().all(|fault| fault.needs_review) && !outcome.is_lost_cause
    {
        return;
    }
    // "I do not know" beside a bare copy of the goal has nothing to take back.
    let has_substance = outcome.verdicts.stance().is_some()
        || outcome.offer == Offer::Interpretation
        || answer.own.steps().any(Step::has_reason);
    let of_whole = foreign_line(outcome)
        .or_else(|| unsettling::retraction(answer).filter(|_| has_substance))
        .or_else(|| unsettling::sentence(answer, outcome))
        .or_else(|| unsettling::continuation(answer));
    if outcome.is_lost_cause && of_whole.is_none() && !hints_at_the_other_verdict(answer, outcome) {
        // No reading of the evidence could support that verdict, so what is doubtful in it does not matter.
        findings.faults.retain(|fault| !fault.needs_review && of_its_line(fault, outcome).is_none());
        if findings.faults.is_empty() {
            findings.fault(None, Cause::NoEvidence, "nothing here shows the verdict");
        }
        return;
    }
    let of_whole =
        of_whole.or_else(|| of_the_verdict(answer, outcome, findings)).or_else(|| of_presentation(answer, outcome));
    let mut notes = Vec::new();
    for fault in findings.faults.iter_mut().filter(|fault| !fault.needs_review) {
        let own = of_whole
            .is_none()
            .then(|| of_its_line(fault, outcome).or_else(|| mending_line(fault, answer, outcome)))
            .flatten();
        fault.needs_review = of_whole.is_some() || own.is_some();
        notes.extend(own);
        // One doubt hands the answer over, and looking for more would only take time.
        if fault.needs_review && of_whole.is_none() {
            break;
        }
    }
    for Reservation { line, why } in of_whole.into_iter().chain(notes) {
        findings.note(line, &format!("a person decides, since {why}"));
    }
}

/// The lines that the faults can be about: the answer's own, and those of an interpretation that it builds on.
fn lines<'a>(outcome: &'a Outcome<'_>) -> impl Iterator<Item = &'a Line> {
    outcome.passages.iter().flat_map(|passage| passage.lines)
}

/// A no can be put in more ways than are known, so any denial speaks against a yes. A derivation speaks against a no.
fn hints_at_the_other_verdict(answer: &Answer<'_>, outcome: &Outcome<'_>) -> bool {
    match outcome.stance {
        Some(Stance::Yes) => answer.own.speech().any(|line| line.has(NEGATIVE.with(Role::Falsity))),
        _ => answer.own.steps().any(Step::infers) && second_look::holds_a_derivation(answer),
    }
}

fn foreign_line(outcome: &Outcome<'_>) -> Option<Reservation> {
    let line = lines(outcome)
        .find(|line| line.is_speech() && sentences(&line.clauses).any(|sentence| sentence.is_foreign()))?;
    Some(Reservation::new(Some(line.number), "these words are not understood"))
}

/// Why the answer may be for another verdict than it was judged on, or may not need its evidence.
fn of_the_verdict(answer: &Answer<'_>, outcome: &Outcome<'_>, findings: &Findings) -> Option<Reservation> {
    let (verdicts, question, is_entailed) = (outcome.verdicts, answer.own.question, answer.task.is_entailed());
    let prose = || answer.own.lines.iter().filter(|line| says_something(line, answer.own));
    let is_unsure = match outcome.offer {
        // Steps may show how far one gets, on the way to a no in words.
        Offer::Derivation => {
            let stops_short = findings.faults.iter().any(|fault| fault.cause == Cause::GoalNotReached);
            let may_be_no =
                |line: &Line| stops_short || line.has(NEGATIVE) || !line.clauses.iter().all(Clause::is_understood);
            verdicts.underivable.is_some()
                || verdicts.no.is_some() && (verdicts.yes.is_some() || is_entailed != Some(true))
                || is_entailed != Some(true) && (prose().any(may_be_no) || stops_short && answer.own.has_title)
        }
        // An interpretation may only illustrate a yes, or an explanation that is all that the exercise asks for.
        Offer::Interpretation => {
            question.kind == QuestionKind::Decide && !verdicts.is_firm() && is_entailed == Some(true)
                || question.kind == QuestionKind::Decide
                    && is_entailed != Some(true)
                    && question.no_needs != NoNeeds::CounterModel
        }
        // "One cannot conclude more" may stand beside an argument that the goal does follow.
        Offer::Words | Offer::Certificate => {
            outcome.stance.is_some()
                && (!verdicts.is_understood()
                    || is_entailed != Some(true)
                    || verdicts.no.is_some()
                    || prose().next().is_some())
        }
    };
    is_unsure.then(|| Reservation::new(None, "the words may give another verdict, or argue for this one"))
}

/// A fault of presentation costs marks only where every line is plainly a step.
fn of_presentation(answer: &Answer<'_>, outcome: &Outcome<'_>) -> Option<Reservation> {
    let loose = answer
        .own
        .lines
        .iter()
        .find(|line| is_open(line, answer.own))
        .filter(|_| outcome.offer == Offer::Derivation)?;
    let why = "the answer has all the triples of a derivation, and this line may be part of it";
    second_look::holds_a_derivation(answer).then(|| Reservation::new(Some(loose.number), why))
}

/// Whether the line holds something that its reading does not account for.
fn is_open(line: &Line, own: Passage<'_>) -> bool {
    if line.item.is_work() { !line.is_plain() } else { says_something(line, own) }
}

/// Whether the line is prose with more in it than a heading, a verdict or a lead such as "Derivation:".
fn says_something(line: &Line, own: Passage<'_>) -> bool {
    let has_content = |clause: &Clause| {
        let is_verdict = Verdicts::of(std::slice::from_ref(clause)).is_firm();
        let is_empty = |word: &Word| {
            word.kind == WordKind::Known
                || word.written.len() == 1 && !word.written.contains(|c: char| c.is_ascii_digit())
        };
        !is_verdict && (!clause.words.iter().all(is_empty) || clause.is_negated())
    };
    let is_title = own.title().is_some_and(|title| std::ptr::eq(title, line)) && !line.has(NEGATIVE);
    line.is_speech() && !line.item.is_work() && !is_title && line.clauses.iter().any(has_content)
}

/// Why the fault may come from the way in which its own line was read.
fn of_its_line(fault: &Fault, outcome: &Outcome<'_>) -> Option<Reservation> {
    if let Some(why) = fault.other_reading {
        return Some(Reservation::new(fault.line, why));
    }
    let line =
        lines(outcome).find(|line| Some(line.number) == fault.line && line.item.is_work() && !line.is_plain())?;
    Some(Reservation::new(
        fault.line,
        match line.unexplained.as_str() {
            "" => "this line can be read in more than one way".to_owned(),
            rest => format!("\"{}\" is not accounted for", shortened(rest, QUOTED)),
        },
    ))
}

/// A line whose unexplained words could mend the fault.
fn mending_line(fault: &Fault, answer: &Answer<'_>, outcome: &Outcome<'_>) -> Option<Reservation> {
    if fault.cause == Cause::NotInterpreted && !lines(outcome).flat_map(Line::equations).any(defines_domain) {
        return Some(Reservation::new(None, "the equations give no domain, and may be only a part of an argument"));
    }
    let lexicon = answer.lexicon;
    let faulty = answer.own.lines.iter().rposition(|line| Some(line.number) == fault.line);
    let has_reason = faulty.and_then(|position| answer.own.lines[position].step()).is_some_and(Step::has_reason);
    // The rest of a reason may stand on the next line.
    let next = faulty.and_then(|position| answer.own.lines.get(position + 1));
    let next =
        next.filter(|next| matches!(next.item, Item::Prose) && next.heading.is_none() && has_a_reason(next, lexicon));
    let could_mend = |line: &Line, passage: Passage<'_>| match outcome.offer {
        Offer::Interpretation => could_mend_interpretation(fault, line, passage, outcome, lexicon),
        _ => {
            // A step that is missing may be made in words, and a triple without a reason may be what they are about.
            let lacks_a_step = match fault.cause {
                Cause::GoalNotReached => true,
                Cause::InvalidStep => fault.is_gap(),
                cause => cause == Cause::NotAPremise && !has_reason,
            };
            let argues = || {
                has_a_reason(line, lexicon)
                    || plain_words(&line.unexplained).any(|word| lexicon.is_like_name(&word.to_lowercase()))
            };
            let corrects = line.has(Role::Change) && line.step().is_none();
            is_open(line, passage) && (corrects || lacks_a_step && argues())
        }
    };
    let anywhere =
        || outcome.passages.iter().find_map(|&passage| passage.lines.iter().find(|line| could_mend(line, passage)));
    next.or_else(anywhere)
        .map(|line| Reservation::new(Some(line.number), "this line is not accounted for, and may mend the fault"))
}

/// Whether what is unexplained in the line has a rule or a number in it. A number alone was taken for a label.
fn has_a_reason(line: &Line, lexicon: &Lexicon) -> bool {
    let names_a_rule =
        || reason(&line.unexplained, lexicon).rules.iter().any(|(_, rules)| !rules.contains(&Rule::Premise));
    line.text.is_empty() || line.unexplained.contains(|c: char| c.is_ascii_digit()) || names_a_rule()
}

fn could_mend_interpretation(
    fault: &Fault,
    line: &Line,
    passage: Passage<'_>,
    outcome: &Outcome<'_>,
    lexicon: &Lexicon,
) -> bool {
    let is_reuse = outcome.passages.len() > 1;
    match fault.cause {
        // "All other classes are empty" may give what the equations leave out, and so may a name that is misread.
        Cause::NotInterpreted | Cause::NotInDomain => {
            let is_unknown = |equation: &Equation| {
                matches!(&equation.sides[0], Expression::Atom(name, _) if name.local_name().is_some_and(|word| !lexicon.is_name(word)))
                    && !defines_domain(equation)
            };
            let defines_unknown = fault.cause == Cause::NotInterpreted && line.equations().iter().any(is_unknown);
            is_open(line, passage) || line.has(Role::All) || line.step().is_some() || defines_unknown
        }
        // Words may change a model into the non-model that was asked for.
        Cause::PremiseTrue if is_reuse => is_open(line, passage),
        cause => {
            let is_involved =
                |word: &str| lexicon.is_own_name(word) && plain_words(&fault.message).any(|own| own == word);
            let adds_to_it = cause != Cause::GoalTrue && plain_words(&line.unexplained).any(is_involved);
            let defines_in_passing =
                line.equations().iter().any(|equation| equation.in_prose && equation.relation == Relation::Equal);
            is_open(line, passage) && (adds_to_it || defines_in_passing && !is_reuse)
        }
    }
}
