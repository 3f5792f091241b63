//! One self-contained page for an answer.

use super::derivation::{Content, PrintedLine, clash_citation, lines, numbers, reason, step_count};
use super::drawing::Drawing;
use super::excerpt::{Excerpt, Extent};
use super::failures::failure_heading;
use super::interpretation::WrittenModel;
use super::layout::{SET_COLOURS, layered, ring};
use super::page::{self, cell, folded, paragraph, preformatted};
use super::places::StepPlaces;
use super::rule_words::meaning;
use super::text::{generalised_note, model_heading, shown_model, vocabulary_note};
use super::turtle_lines;
use crate::explain::hints::Reach;
use crate::explain::{Answer, why_not};
use std::io::{self, Write};
use warrant_format::internal::certificate::{Evidence, Model, Proof};
use warrant_format::internal::term::Triple;
use warrant_format::internal::text::{counted, html as escaped, html_with_code};

/// How many steps and elements are drawn.
const DRAWN_STEPS: usize = 40;
pub const DRAWN_ELEMENTS: usize = 12;

pub fn html(answer: &Answer, extent: Extent, out: &mut dyn Write) -> io::Result<()> {
    let problem = &answer.data().problem;
    page::start(problem, answer.verdict(), answer.certificate.is_vacuous(), answer.notes(), out)?;
    if let Some(goal) = &problem.goal {
        writeln!(out, "<h2>Goal</h2>")?;
        triples(answer, goal, out)?;
    }
    match &answer.data().evidence {
        Evidence::Proof(proof) => proof_sections(answer, proof, out)?,
        Evidence::Model(model) => model_sections(answer, model, extent, out)?,
    }
    page::finish(problem, out)
}

fn triples(answer: &Answer, triples: &[Triple], out: &mut dyn Write) -> io::Result<()> {
    preformatted(turtle_lines(answer.namer(), triples).into_iter(), out)
}

fn figure(svg: &str, prompt: &str, out: &mut dyn Write) -> io::Result<()> {
    writeln!(
        out,
        "<figure><div class=\"scroll\">{svg}</div><figcaption id=\"detail\" aria-live=\"polite\">{prompt}</figcaption></figure>"
    )
}

fn proof_sections(answer: &Answer, proof: &Proof, out: &mut dyn Write) -> io::Result<()> {
    let (lines, places) = (lines(answer, proof, false), StepPlaces::of(answer));
    writeln!(
        out,
        "<h2>Proof</h2><p class=\"legend\"><span class=\"premise\">premise</span> <span>derived</span> <span class=\"goal\">goal</span></p>"
    )?;
    figure(
        &layered(&Drawing::of_proof(answer, proof, &lines, DRAWN_STEPS)),
        "Point at a step, or tap it, to see its rule.",
        out,
    )?;
    generalised_note(answer, &lines).iter().try_for_each(|note| writeln!(out, "<p class=\"quiet\">{note}</p>"))?;

    let (mapping, steps): (Vec<&PrintedLine>, Vec<&PrintedLine>) =
        lines.iter().partition(|line| line.depth == 0 && matches!(line.content, Content::Mapping(..)));
    for (heading, lines) in [("Blank nodes".to_owned(), mapping), (counted(step_count(&lines), "step"), steps)] {
        if !lines.is_empty() {
            writeln!(out, "<h2>{heading}</h2>")?;
            folded(lines.into_iter().map(|line| row(answer, line, &places)), ["<table>", "</table>"], out)?;
        }
    }
    Ok(())
}

fn row(answer: &Answer, line: &PrintedLine, places: &StepPlaces<'_>) -> String {
    let (number, text, (why, explanation)) = match &line.content {
        Content::Step(number, step, text) => {
            let place = places.get(step).map_or(String::new(), |place| escaped(&format!(", {place}")));
            (format!("{number}."), text.clone(), (reason(step) + &place, meaning(step.rule)))
        }
        Content::Mapping(node, term) => {
            (String::new(), format!("{} ↦ {}", answer.spell(*node), answer.spell(*term)), Default::default())
        }
        Content::Clash(from, rule, why) => {
            (String::new(), format!("Clash: {why}"), (clash_citation(*rule, from), rule.map_or("", meaning)))
        }
        Content::Cases(from) => (String::new(), "Cases".to_owned(), (numbers(from), "")),
        Content::Case(case) => (String::new(), format!("Case {case}:"), Default::default()),
        Content::EndOfCases => (String::new(), "End of cases".to_owned(), Default::default()),
    };
    let indent = "\u{A0}\u{A0}".repeat(line.depth);
    let text = if matches!(line.content, Content::Clash(..)) { html_with_code(&text) } else { cell(&text) };
    format!("<tr><td>{number}</td><td>{indent}{text}</td><td title=\"{explanation}\">{why}</td></tr>")
}

fn model_sections(answer: &Answer, model: &Model, extent: Extent, out: &mut dyn Write) -> io::Result<()> {
    if !answer.failures.cores.is_empty() {
        writeln!(out, "<h2>Why not</h2>")?;
    }
    for (core, sentences) in answer.failures.cores.iter().zip(why_not(answer)) {
        let core = answer.failures.in_context(core, answer.namer().terms);
        writeln!(out, "<p>{}</p>", failure_heading(answer, core.len()))?;
        triples(answer, &core, out)?;
        sentences.iter().try_for_each(|sentence| paragraph("", sentence, out))?;
    }
    answer.left_out_note().iter().try_for_each(|note| writeln!(out, "<p>{note}</p>"))?;
    answer
        .hints_within(Reach::Everything)
        .iter()
        .try_for_each(|hint| paragraph("hint", &format!("Hint: {hint}"), out))?;

    let heading = if model.refutation.is_some() { "Counter-model" } else { "Model" };
    writeln!(out, "<h2>{heading}</h2><p>{}</p>", model_heading(answer, model))?;
    let Some(written) = shown_model(answer, model, extent) else {
        let excerpt = Excerpt::new(answer, model);
        writeln!(out, "<p>{}</p>", excerpt.notice)?;
        return if excerpt.lines.is_empty() { Ok(()) } else { preformatted(excerpt.lines.into_iter(), out) };
    };
    let drawing = Drawing::of_model(&written, DRAWN_ELEMENTS);
    write!(out, "{}", set_legend(&written))?;
    let prompt = match drawing.graph.node_count() {
        0 => "The problem's own classes and properties are all empty.",
        DRAWN_ELEMENTS => "Only the first elements are drawn; the interpretation is written below.",
        _ => "Each box is an element, with the names that denote it and the sets that it is in.",
    };
    figure(&ring(&drawing), prompt, out)?;
    preformatted(written.lines().into_iter(), out)?;
    vocabulary_note(answer).iter().try_for_each(|note| writeln!(out, "<p class=\"quiet\">{note}</p>"))
}

/// The names of the sets, in the colours that the drawing gives them.
pub fn set_legend(written: &WrittenModel) -> String {
    let sets = written.sets.iter().filter(|set| !set.is_built_in);
    let mut legend = "<p class=\"legend\">\n".to_owned();
    for (index, set) in sets.clone().enumerate().take(3 * SET_COLOURS) {
        let empty = if set.members.is_empty() { " = ∅" } else { "" };
        legend += &format!("<span class=\"set{}\">{}{empty}</span>\n", index % SET_COLOURS, escaped(&set.name));
    }
    match sets.count().saturating_sub(3 * SET_COLOURS) {
        0 => legend + "</p>\n",
        more => legend + &format!("and {more} more\n</p>\n"),
    }
}
