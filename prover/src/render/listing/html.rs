//! A list as one self-contained page.

use super::NO_ANSWERS_ASKED;
use super::diff::{Tally, WrittenChange, fate, overview, variant_line, variation_heading};
use crate::evidence::survey::{Answers, Reasons};
use crate::explain::Listing;
use crate::explain::diff::{Diff, Group};
use crate::explain::naming::Namer;
use crate::render::page::{self, cell, paragraph, preformatted};
use crate::render::turtle_lines;
use hashbrown::HashSet;
use std::io::{self, Write};
use warrant_format::internal::text::{counted, html as escaped};

/// A browser must be able to open the page: it has so many changes, clashes or answers at most.
const ENTRIES: usize = 10_000;

/// Turtle is broken at this many characters where two columns of it stand side by side.
const COLUMN_WIDTH: usize = 68;

pub fn write(listing: &Listing, out: &mut dyn Write) -> io::Result<()> {
    let (problem, namer) = (&listing.problem, listing.namer());
    page::start(problem, listing.verdict(), listing.is_vacuous(), &listing.notes(), out)?;
    let hints = listing.hints();
    hints.iter().try_for_each(|hint| paragraph("hint", &format!("Hint: {hint}"), out))?;
    let left_out = match &listing.reasons {
        Reasons::Missing(parts, _) => {
            paragraph("", &format!("{}.", listing.summary()), out)?;
            write_diff(namer, &Diff::new(problem, namer, parts), out)?
        }
        Reasons::Clashes(_) => {
            let clashes = listing.clashes();
            for clash in clashes.iter().take(ENTRIES) {
                paragraph("", &format!("Clash: {}", clash.reason()), out)?;
                preformatted(clash.lines().into_iter(), out)?;
            }
            clashes.len() > ENTRIES
        }
        Reasons::Answers(answers) if answers.by_part.is_empty() => {
            paragraph("", NO_ANSWERS_ASKED, out).map(|()| false)?
        }
        Reasons::Answers(answers) => write_answers(listing, answers, out)?,
    };
    if left_out {
        paragraph("hint", &format!("This page has only the first {ENTRIES}. The text and the JSON have all."), out)?;
    }
    page::finish(problem, out)
}

/// Returns whether any are left out.
fn write_answers(listing: &Listing, answers: &Answers, out: &mut dyn Write) -> io::Result<bool> {
    let (problem, namer) = (&listing.problem, listing.namer());
    writeln!(out, "<h2>Goal</h2>")?;
    preformatted(turtle_lines(namer, problem.goal_triples()).into_iter(), out)?;
    writeln!(out, "<h2>{}</h2><table class=\"grid\">", escaped(&listing.summary()))?;
    let mut rows = listing.rows(answers);
    for (index, answer) in rows.by_ref().take(ENTRIES).enumerate() {
        if index == 0 {
            let heads: String = answer.iter().map(|pair| format!("<th>{}</th>", cell(&namer.term(pair.0)))).collect();
            writeln!(out, "<tr>{heads}</tr>")?;
        }
        let cells: String = answer.iter().map(|pair| format!("<td>{}</td>", cell(&namer.value(pair.1)))).collect();
        writeln!(out, "<tr>{cells}</tr>")?;
    }
    writeln!(out, "</table>")?;
    Ok(rows.next().is_some())
}

/// Returns whether any changes are left out.
fn write_diff(namer: Namer<'_>, diff: &Diff<'_>, out: &mut dyn Write) -> io::Result<bool> {
    if let Some((sentences, tallies)) = overview(namer, diff) {
        sentences.iter().try_for_each(|sentence| paragraph("", sentence, out))?;
        let row = |Tally { kind, lost, changed }: &Tally| {
            format!("<tr><td>{}</td><td>{lost}</td><td>{changed}</td></tr>\n", cell(kind))
        };
        let rows: String = tallies.iter().map(row).collect();
        if !rows.is_empty() {
            writeln!(
                out,
                "<table class=\"grid tally\"><tr><th>kind of part</th><th>lost</th><th>changed</th></tr>\n{rows}</table>"
            )?;
        }
    }
    if !diff.groups.is_empty() {
        writeln!(
            out,
            "<div class=\"change heads\"><b>In the goal, and does not follow</b><b>In its place in the premise</b></div>"
        )?;
    }
    let mut room = ENTRIES;
    for group in &diff.groups {
        if room > 0 {
            write_group(namer, group, room, out)?;
        }
        room = room.saturating_sub(group.changes.len());
    }
    for (&variation, parts) in &diff.variants {
        writeln!(out, "<h2>{}</h2>", variation_heading(variation, parts.len()))?;
        preformatted(parts.iter().map(|part| variant_line(namer, part)), out)?;
    }
    Ok(diff.changes().count() > ENTRIES)
}

fn write_group(namer: Namer<'_>, group: &Group<'_>, room: usize, out: &mut dyn Write) -> io::Result<()> {
    let heading =
        group.term.map_or_else(|| counted(group.changes.len(), "part") + " without a name", |x| namer.name(x));
    writeln!(out, "<h3>{}</h3>", escaped(&heading))?;
    fate(namer, group).iter().try_for_each(|sentence| paragraph("quiet", sentence, out))?;
    for change in group.changes.iter().take(room) {
        let WrittenChange { old, new, remark } = WrittenChange::new(namer, change, COLUMN_WIDTH);
        write!(out, "<div class=\"change\"><pre class=\"old\">{}</pre>", marked(&old, &new))?;
        if !new.is_empty() {
            write!(out, "<pre class=\"new\">{}</pre>", marked(&new, &old))?;
        }
        writeln!(out, "</div>")?;
        remark.iter().try_for_each(|remark| paragraph("quiet", remark, out))?;
    }
    Ok(())
}

/// The lines as HTML, with a mark on each word that the other side lacks, if there is one.
fn marked(lines: &[String], other_side: &[String]) -> String {
    let others: HashSet<&str> = other_side.iter().flat_map(|line| line.split(' ')).collect();
    let word = |word: &str| match others.is_empty() || others.contains(word) || word.is_empty() {
        true => cell(word),
        false => format!("<mark>{}</mark>", cell(word)),
    };
    let line = |line: &String| Vec::from_iter(line.split(' ').map(word)).join(" ").replace("</mark> <mark>", " ");
    Vec::from_iter(lines.iter().map(line)).join("\n")
}
