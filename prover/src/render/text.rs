//! The text form of an answer. Lines that start with `#` are for the reader alone; `grade` reads the others.

use super::derivation::{Content, PrintedLine, clash_citation, lines, numbers, reason};
use super::excerpt::{Excerpt, Extent, WIDTH, whole};
use super::failures::Failures;
use super::interpretation::WrittenModel;
use super::places::StepPlaces;
use crate::explain::Answer;
use crate::explain::wording::{cut_line, listed};
use std::io::{self, Write};
use warrant_format::Verdict;
use warrant_format::internal::RegimeProperties;
use warrant_format::internal::certificate::{Evidence, Model};

/// Reasons line up after triples of up to this many characters.
const ALIGNED_WIDTH: usize = 72;

/// The lines that failures and a model may take. With the fixed lines and a few on standard error, that makes 60.
const ROOM: usize = 52;

/// The lines that are kept for explaining the first failure, however long the model is.
const FIRST_EXPLANATION: usize = 3;

/// With `se_steps`, a derivation goes on to the goal by se1 and se2 where it can, instead of giving the mapping.
pub fn text(answer: &Answer, se_steps: bool, extent: Extent, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{}", headline(answer.verdict(), answer.certificate.is_vacuous()))?;
    match &answer.data().evidence {
        Evidence::Proof(proof) => derivation(answer, &lines(answer, proof, se_steps), out),
        Evidence::Model(model) => interpretation(answer, model, extent, out),
    }
}

pub fn headline(verdict: Verdict, is_vacuous: bool) -> &'static str {
    match verdict {
        Verdict::Entailed if is_vacuous => "Entailed, because the premise is inconsistent.",
        Verdict::Entailed => "Entailed.",
        Verdict::NotEntailed => "Not entailed.",
        Verdict::Consistent => "Consistent.",
        _ => "Inconsistent.",
    }
}

/// The note on steps that are no RDF triples, if there are any.
pub fn generalised_note(answer: &Answer, lines: &[PrintedLine]) -> Option<String> {
    let problem = &answer.data().problem;
    let number = |line: &PrintedLine| match &line.content {
        Content::Step(number, step, _) if !problem.terms.is_legal(step.triple) => Some(*number),
        _ => None,
    };
    let generalised: Vec<u32> = lines.iter().filter_map(number).collect();
    let which = match generalised.len() {
        0 => return None,
        1 => format!("Line {} is a generalised triple", generalised[0]),
        2..=10 => format!("Lines {} are generalised triples", numbers(&generalised)),
        count => format!("Line {} and {} more are generalised triples", generalised[0], count - 1),
    };
    let why = if problem.semantics.is_2004() { ", which the 2004 rules do not allow but need here" } else { "" };
    Some(format!("{which}{why}. Such a triple has a subject or a predicate that RDF itself does not allow."))
}

fn derivation(answer: &Answer, lines: &[PrintedLine], out: &mut dyn Write) -> io::Result<()> {
    let places = StepPlaces::of(answer);
    let start = |line: &PrintedLine| match &line.content {
        Content::Step(number, _, text) => format!("{:1$}{number}. {text}", "", 2 * line.depth),
        _ => " ".repeat(2 * line.depth),
    };
    let width =
        lines.iter().map(|line| start(line).chars().count()).filter(|&width| width <= ALIGNED_WIDTH).max().unwrap_or(0);
    for line in lines {
        let start = start(line);
        match &line.content {
            Content::Step(_, step, _) => {
                let place = places.get(step).map_or(String::new(), |place| format!("  # {place}"));
                writeln!(out, "{start:width$}  - {}{place}", reason(step))
            }
            Content::Mapping(node, term) => writeln!(out, "{start}{} ↦ {}", answer.spell(*node), answer.spell(*term)),
            Content::Clash(from, rule, why) => {
                writeln!(out, "{start}Clash: {}\n{start}# {why}", clash_citation(*rule, from))
            }
            Content::Cases(from) => writeln!(out, "{start}Cases on {}:", numbers(from)),
            Content::Case(case) => writeln!(out, "{start}Case {case}:"),
            Content::EndOfCases => writeln!(out, "{start}End of cases."),
        }?;
    }
    if let Some(note) = generalised_note(answer, lines) {
        writeln!(out, "# {note}")?;
    }
    answer.notes().iter().try_for_each(|note| writeln!(out, "# {note}"))
}

/// What introduces the model.
pub fn model_heading(answer: &Answer, model: &Model) -> String {
    let shown = model
        .refutation
        .as_ref()
        .and_then(|refutation| answer.failures.cores.iter().position(|core| *core == refutation.core));
    match shown {
        None => "The premise is true in this interpretation.".to_owned(),
        Some(_) if answer.failures.cores.len() == 1 => {
            "In this interpretation the premise is true and the goal is false.".to_owned()
        }
        Some(index) => {
            format!("In this interpretation the premise is true and failure {} above makes the goal false.", index + 1)
        }
    }
}

/// What the reader must add to the written part, if anything.
pub fn vocabulary_note(answer: &Answer) -> Option<&'static str> {
    let semantics = answer.certificate.semantics();
    (semantics.has_rdf() || semantics.has_owl())
        .then_some("The built-in vocabulary has the least extensions that the premise and the regime require.")
}

/// The whole model, if it is asked for or fits beside the failures. Every format shows the same.
pub fn shown_model(answer: &Answer, model: &Model, extent: Extent) -> Option<WrittenModel> {
    let taken = || Failures::new(answer, true).least_lines() + FIRST_EXPLANATION + answer.notes().len();
    whole(answer, model, extent, || ROOM.saturating_sub(taken()))
}

fn interpretation(answer: &Answer, model: &Model, extent: Extent, out: &mut dyn Write) -> io::Result<()> {
    let is_brief = extent == Extent::Brief;
    let comment = |line: &str| format!("# {}", cut_line(line, if is_brief { WIDTH - 3 } else { usize::MAX }));
    let mut lines = vec![comment(&model_heading(answer, model))];
    if let Some(written) = shown_model(answer, model, extent) {
        lines.extend(written.lines());
        lines.extend(vocabulary_note(answer).map(comment));
        lines.extend(written.notes.iter().map(|note| {
            let pairs = match is_brief && written.pairs(&note.members).len() > WIDTH - 100 {
                true => format!("{{{}}}", listed(note.members.iter().map(|&pair| written.pair(pair)))),
                false => written.pairs(&note.members),
            };
            comment(&format!("Of the pairs of two different names above, {} has {pairs}.", note.name))
        }));
    } else {
        let excerpt = Excerpt::new(answer, model);
        lines.extend([&excerpt.notice].into_iter().chain(&excerpt.lines).map(|line| comment(line)));
    }
    let failures = Failures::new(answer, is_brief);
    // The notes are on standard error too.
    let taken = failures.least_lines() + lines.len() + answer.notes().len();
    let spare = if is_brief { ROOM.saturating_sub(taken) } else { usize::MAX };
    let failures = failures.explained(answer, spare.max(FIRST_EXPLANATION));
    failures.iter().map(|line| comment(line)).chain(lines).try_for_each(|line| writeln!(out, "{line}"))
}
