//! Every reason for a verdict: as JSON lines, as text or as a page.

mod clashes;
mod diff;
mod html;
mod json;
mod text;

use super::clash::DATATYPE_NOTE;
use super::output::{Format, with_hints};
use crate::evidence::survey::Reasons;
use crate::explain::Listing;
use crate::explain::hints::Reach;
use std::io::{self, Write};
use warrant_format::internal::text::counted;

const NO_ANSWERS_ASKED: &str = "To list answers, give the goal a variable such as ?x, or select one in the query.";

impl Listing {
    /// How many reasons there are, on one line.
    pub fn summary(&self) -> String {
        match &self.reasons {
            Reasons::Missing(parts, _) => {
                let verb = if parts.len() == 1 { "does" } else { "do" };
                format!("{} of the goal {verb} not follow", counted(parts.len(), "part"))
            }
            Reasons::Clashes(_) => {
                let clashes = match self.clashes().len() {
                    0 => "no clash".to_owned(),
                    1 => "1 clash".to_owned(),
                    count => format!("{count} clashes"),
                };
                match self.is_vacuous() {
                    true => format!("but only because the premise is inconsistent, with {clashes}"),
                    false => format!("the premise has {clashes}"),
                }
            }
            Reasons::Answers(answers) if answers.by_part.is_empty() => "the goal asks for no answers".to_owned(),
            Reasons::Answers(answers) => {
                let count = answers.count().map_or("a vast number of answers".to_owned(), |n| counted(n, "answer"));
                let caveat = if answers.is_complete { "" } else { "; more may follow than the rules derive" };
                let why = if answers.count() == Some(0) { ", since only built-in or unnamed things fit" } else { "" };
                format!("{count} among the input's terms{why}{caveat}")
            }
        }
    }

    /// The summary, with as many of the hints as fit on a line.
    pub fn summary_with_hints(&self) -> String {
        with_hints(self.summary(), self.hints_within(Reach::Quick))
    }

    /// Why OWL itself might answer otherwise, or that a clash needs the rules about datatypes.
    pub fn notes(&self) -> Vec<String> {
        let needs_datatypes =
            matches!(&self.reasons, Reasons::Clashes(all) if all.iter().any(|x| x.rests_on_datatypes));
        let about_datatypes = needs_datatypes.then(|| DATATYPE_NOTE.replace("This rests", "Some of this rests"));
        self.notes_on_owl.iter().cloned().chain(about_datatypes).collect()
    }

    /// Writes the reasons. A list has no drawing, so DOT is an error.
    pub fn write(&self, format: Format, out: &mut dyn Write) -> io::Result<()> {
        match format {
            Format::Json => json::write(self, out),
            Format::Text => text::write(self, out),
            Format::Html => html::write(self, out),
            Format::Dot => Err(io::Error::new(io::ErrorKind::Unsupported, "a list has no drawing")),
        }
    }
}
