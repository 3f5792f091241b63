//! The triples that follow, as N-Triples.

use std::io::{self, Write};
use warrant_format::internal::ProblemData;
use warrant_format::internal::prefixes::{Prefixes, Speller};
use warrant_format::internal::term::Triple;
use warrant_format::internal::text::counted;

/// What a consistent premise gives beyond what it states.
pub struct InferredTriples {
    /// The premise.
    pub problem: ProblemData,
    /// In order.
    pub triples: Vec<Triple>,
    /// Whether the rules that found them find all.
    pub is_complete: bool,
    /// Why OWL itself might give more.
    pub notes: Vec<String>,
}

impl InferredTriples {
    /// How many there are, on one line.
    pub fn summary(&self) -> String {
        let caveat = if self.is_complete { "" } else { "; more may follow than the rules derive" };
        format!("{} besides the stated and the trivial ones{caveat}", counted(self.triples.len(), "triple"))
    }

    /// Writes the triples.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let speller = Speller { terms: &self.problem.terms, prefixes: &Prefixes::default() };
        // The triples are in order, so a subject and a predicate are spelt once for all their objects.
        let (mut line, mut lines) = (String::new(), Vec::new());
        for run in self.triples.chunk_by(|one, other| one[..2] == other[..2]) {
            line.clear();
            for &term in &run[0][..2] {
                speller.push_term(&mut line, term);
                line.push(' ');
            }
            let start = line.len();
            for triple in run {
                line.truncate(start);
                speller.push_term(&mut line, triple[2]);
                line.push_str(" .\n");
                lines.extend_from_slice(line.as_bytes());
            }
            if lines.len() > 1 << 16 {
                out.write_all(&lines)?;
                lines.clear();
            }
        }
        out.write_all(&lines)
    }
}
