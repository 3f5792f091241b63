//! A list as text.

use super::NO_ANSWERS_ASKED;
use super::diff::{Tally, WrittenChange, fate, overview, variant_line, variation_heading};
use crate::evidence::survey::Reasons;
use crate::explain::Listing;
use crate::explain::diff::Diff;
use crate::explain::naming::Namer;
use crate::render::TURTLE_WIDTH;
use crate::render::text::headline;
use std::io::{self, Write};

pub fn write(listing: &Listing, out: &mut dyn Write) -> io::Result<()> {
    let (namer, headline) = (listing.namer(), headline(listing.verdict(), listing.is_vacuous()));
    match &listing.reasons {
        Reasons::Missing(parts, _) => {
            let diff = Diff::new(&listing.problem, namer, parts);
            writeln!(out, "{headline} {}.", listing.summary())?;
            write_diff(namer, &diff, out)?;
        }
        Reasons::Clashes(_) => {
            writeln!(out, "{headline}")?;
            for clash in listing.clashes() {
                writeln!(out, "Clash: {}", clash.reason())?;
                clash.lines().iter().try_for_each(|line| writeln!(out, "  {line}"))?;
            }
        }
        Reasons::Answers(answers) if answers.by_part.is_empty() => writeln!(out, "{headline} {NO_ANSWERS_ASKED}")?,
        Reasons::Answers(answers) => {
            writeln!(out, "Entailed, with {}.", listing.summary())?;
            listing.rows(answers).try_for_each(|answer| writeln!(out, "{}", namer.mapping(&answer)))?;
        }
    }
    listing.notes().iter().try_for_each(|note| writeln!(out, "# {note}"))?;
    listing.hints().iter().try_for_each(|hint| writeln!(out, "# Hint: {hint}"))
}

fn write_diff(namer: Namer<'_>, diff: &Diff<'_>, out: &mut dyn Write) -> io::Result<()> {
    if diff.changes().any(|change| change.counterpart.is_some()) {
        writeln!(out, "# Each has a - before it. A + marks what the premise seems to have in its place.")?;
    }
    if let Some((sentences, tallies)) = overview(namer, diff) {
        sentences.iter().try_for_each(|sentence| writeln!(out, "# {sentence}"))?;
        for (index, Tally { kind, lost, changed }) in tallies.iter().enumerate() {
            if index == 0 {
                writeln!(out, "#    lost changed")?;
            }
            writeln!(out, "# {lost:>7} {changed:>7}  {kind}")?;
        }
    }
    for group in &diff.groups {
        writeln!(out)?;
        let starts_with_name = group.changes[0].part.iter().any(|triple| !namer.terms.is_blank(triple[0]));
        let heading = fate(namer, group).or_else(|| group.term.filter(|_| !starts_with_name).map(|x| namer.name(x)));
        heading.iter().try_for_each(|heading| writeln!(out, "# {heading}"))?;
        for WrittenChange { old, new, remark } in
            group.changes.iter().map(|x| WrittenChange::new(namer, x, TURTLE_WIDTH))
        {
            old.iter().try_for_each(|line| writeln!(out, "- {line}"))?;
            new.iter().try_for_each(|line| writeln!(out, "+ {line}"))?;
            remark.iter().try_for_each(|remark| writeln!(out, "# {remark}"))?;
        }
    }
    for (&variation, parts) in &diff.variants {
        writeln!(out, "\n# {}:", variation_heading(variation, parts.len()))?;
        parts.iter().try_for_each(|part| writeln!(out, "- {}", variant_line(namer, part)))?;
    }
    Ok(())
}
