//! The forms in which an answer is written.

use crate::explain::Answer;
use crate::explain::wording::cut_line;
use crate::render::places::StepPlaces;
use crate::render::{self, Extent};
use std::io::{self, Write};
use warrant_format::Verdict;
use warrant_format::internal::certificate::{Ending, Evidence};
use warrant_format::internal::text::counted;

/// How many statements of a failing set the one-line summary shows, and how much of each.
const SUMMARISED_STATEMENTS: usize = 4;
const STATEMENT_CHARACTERS: usize = 280;

/// With the verdict and a note on what is left out, the summary stays within 400 characters.
const SUMMARY_CHARACTERS: usize = 330;

/// A way to write an answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// The certificate, for `check`.
    #[default]
    Json,
    /// A numbered derivation or an interpretation, as a student would write it and `grade` reads it.
    Text,
    /// One self-contained page with a drawing.
    Html,
    /// The drawing, for Graphviz.
    Dot,
}

impl Answer {
    /// The reason for the verdict, on one line.
    pub fn summary(&self) -> String {
        let model = match &self.data().evidence {
            Evidence::Proof(proof) => {
                let mut steps = counted(proof.all_steps().len(), "step");
                if matches!(proof.ending, Ending::RuleClash(..)) {
                    steps.extend(StepPlaces::of(self).listed(&proof.steps).map(|places| format!(", from {places}")));
                }
                return match (self.verdict(), render::first_clash(self, proof)) {
                    (Verdict::Entailed, Some(clash)) if self.certificate.is_vacuous() => {
                        format!("but only because the premise is inconsistent: {clash} ({steps})")
                    }
                    (Verdict::Inconsistent, Some(clash)) => format!("{clash} ({steps})"),
                    _ => format!("proved in {steps}"),
                };
            }
            Evidence::Model(model) => model,
        };
        let Some(core) = model.refutation.as_ref().map(|refutation| &refutation.core) else {
            return format!("the premise has a model with {}", counted(model.world.size() as usize, "element"));
        };
        let namer = self.namer();
        let statements = namer.statements(&self.failures.in_context(core, namer.terms));
        let line = |statement| cut_line(&namer.on_one_line(statement), STATEMENT_CHARACTERS);
        let mut shown: Vec<String> = statements.iter().take(SUMMARISED_STATEMENTS).map(line).collect();
        if statements.len() > SUMMARISED_STATEMENTS {
            shown.push(format!("and {} more", statements.len() - SUMMARISED_STATEMENTS));
        }
        let at_least = if self.failures.left_out.untested > 0 { "at least " } else { "" };
        let others = match self.failures.cores.len().saturating_sub(1) + self.failures.left_out.failing {
            0 => String::new(),
            1 => format!("; {at_least}1 other part of the goal fails too"),
            count => format!("; {at_least}{count} other parts of the goal fail too"),
        };
        match statements.len() {
            1 => format!("{} does not follow{}{others}", shown[0], self.by_which_rules()),
            _ => format!("these cannot hold together{}: {}{others}", self.by_which_rules(), shown.join(" . ")),
        }
    }

    /// The summary, with as many of the hints as fit on a line.
    pub fn summary_with_hints(&self) -> String {
        let mut line = self.summary();
        if matches!(self.data().evidence, Evidence::Model(_)) {
            line = cut_line(&line, SUMMARY_CHARACTERS);
        }
        with_hints(line, self.hints())
    }

    /// Writes the answer. The same answer always gives the same bytes.
    pub fn write(&self, format: Format, out: impl Write) -> io::Result<()> {
        self.write_to_extent(format, Extent::Whole, out)
    }

    /// As [`Answer::write`], but of a large model only the part that the goal touches is shown, so that the text
    /// fits on a screen, and the graph of a very long proof is folded. A certificate is always whole.
    pub fn write_brief(&self, format: Format, out: impl Write) -> io::Result<()> {
        self.write_to_extent(format, Extent::Brief, out)
    }

    fn write_to_extent(&self, format: Format, extent: Extent, mut out: impl Write) -> io::Result<()> {
        match format {
            Format::Json => self.certificate.write_json(out),
            Format::Text => render::text(self, true, extent, &mut out),
            Format::Html => render::html(self, extent, &mut out),
            Format::Dot => render::dot(self, extent, &mut out),
        }
    }
}

/// The line, with as many of the hints as fit on it.
pub fn with_hints(mut line: String, hints: &[String]) -> String {
    for (index, hint) in hints.iter().enumerate() {
        if line.chars().count() + hint.chars().count() > SUMMARY_CHARACTERS {
            let left_out = counted(hints.len() - index, if index == 0 { "hint" } else { "more hint" });
            return format!("{line}; see --format text for {left_out}");
        }
        line += &format!("; hint: {hint}");
    }
    line
}
