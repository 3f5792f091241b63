//! Reads the statements of one chunk, into a table of terms of their own.

use super::chunks::Chunk;
use super::directives::Directives;
use super::lexer::{Lexer, Result};
use super::{Document, Piece, grammar};
use crate::rdf::term::Terms;
use crate::read::InputFormat;
use crate::support::diagnostic::Diagnostic;
use crate::support::text::excerpt;
use std::cmp::Reverse;

/// All that the text before a statement decides about how it is read.
#[derive(Clone)]
pub struct Setting {
    directives: Directives,
    /// The syntaxes that fit so far. Each reads a text of an earlier one alike, unless that names a graph.
    pub syntaxes: Vec<InputFormat>,
}

/// What a passage leaves to the text after it.
pub struct Sequel {
    changed_directives: Directives,
    syntaxes: Vec<InputFormat>,
}

impl Setting {
    pub fn is_changed_by(&self, sequel: &Sequel) -> bool {
        !sequel.changed_directives.is_empty() || sequel.syntaxes != self.syntaxes
    }

    pub fn apply(&mut self, sequel: Sequel) {
        self.directives.extend(sequel.changed_directives);
        self.syntaxes = sequel.syntaxes;
    }
}

/// The statements of a chunk.
pub struct Passage {
    pub piece: Piece,
    /// The offset of a statement that the chunk does not finish, or else the chunk's length.
    pub end: usize,
    pub sequel: Sequel,
    first_1_2: Option<usize>,
}

/// What holds for all of a document.
#[derive(Clone, Copy)]
pub struct PassageReader<'a> {
    /// The document, without its text.
    pub document: Document<'a>,
    pub plain_is_string: bool,
    pub is_lenient: bool,
}

struct Failure {
    error: Diagnostic,
    statement_start: usize,
    is_cut_short: bool,
}

impl PassageReader<'_> {
    pub fn first_setting(&self, syntaxes: &[InputFormat]) -> Setting {
        Setting { directives: Directives::new(self.document), syntaxes: syntaxes.to_vec() }
    }

    /// Places in the result and in an error count from the start of the chunk.
    pub fn read(&self, chunk: &Chunk, setting: &Setting) -> Result<Passage> {
        let passage = match setting.syntaxes[..] {
            [syntax] => self.in_syntax(chunk, setting, syntax, self.is_lenient).map_err(|failure| failure.error)?,
            _ => self.in_best_syntax(chunk, setting)?,
        };
        // The edition is applied last. If it chose the syntax or what is skipped, `prove` and `check` could differ.
        match passage.first_1_2.filter(|_| !self.document.allows_1_2) {
            Some(offset) => {
                let found = excerpt(chunk.text[offset..].split_whitespace().next().unwrap_or_default());
                let error = Diagnostic::new(self.document.name, format!("`{found}` is RDF 1.2 syntax"));
                Err(error.at(&chunk.text, offset).with_hint("use --spec 1.2"))
            }
            None => Ok(passage),
        }
    }

    /// Reads the chunk in the first syntax that fits. Where none does, Turtle wins a tie.
    ///
    /// A lenient reading rules no syntax out: one stray line could otherwise make it skip all the good ones.
    fn in_best_syntax(&self, chunk: &Chunk, setting: &Setting) -> Result<Passage> {
        let (syntaxes, mut failures) = (&setting.syntaxes, Vec::new());
        for (index, &syntax) in syntaxes.iter().enumerate() {
            match self.in_syntax(chunk, setting, syntax, false) {
                Ok(mut passage) => {
                    if self.is_lenient {
                        passage.sequel.syntaxes = syntaxes.clone();
                    } else if passage.piece.parsed.graphs.iter().all(Option::is_none) {
                        passage.sequel.syntaxes = syntaxes[index..].to_vec();
                    }
                    return Ok(passage);
                }
                Err(failure) => failures.push((syntax, failure)),
            }
        }
        if self.is_lenient
            && let Some(passage) = self.with_fewest_skips(chunk, setting)
        {
            return Ok(passage);
        }
        let rank = |(syntax, failure): &(InputFormat, Failure)| {
            (Reverse(failure.statement_start), *syntax != InputFormat::Turtle)
        };
        let furthest = failures.into_iter().min_by_key(rank).map(|(_, failure)| failure.error);
        Err(furthest.unwrap_or_else(|| Diagnostic::new(self.document.name, "no syntax fits")))
    }

    fn with_fewest_skips(&self, chunk: &Chunk, setting: &Setting) -> Option<Passage> {
        let read = |&syntax: &InputFormat| Some((syntax, self.in_syntax(chunk, setting, syntax, true).ok()?));
        let rank = |(syntax, passage): &(InputFormat, Passage)| {
            (passage.piece.parsed.skipped.count, *syntax != InputFormat::Turtle)
        };
        let (_, mut passage) = setting.syntaxes.iter().filter_map(read).min_by_key(rank)?;
        passage.sequel.syntaxes = setting.syntaxes.clone();
        Some(passage)
    }

    fn in_syntax(
        &self,
        chunk: &Chunk,
        setting: &Setting,
        syntax: InputFormat,
        is_lenient: bool,
    ) -> std::result::Result<Passage, Failure> {
        let read_until = |end: usize| {
            let (document, mut terms) =
                (Document { text: &chunk.text, ..self.document }, Terms::new(self.plain_is_string));
            let mut lexer = Lexer::new(document, chunk.start, &setting.directives, &mut terms);
            (lexer.format, lexer.is_lenient, lexer.is_last) = (syntax, is_lenient, chunk.is_last);
            if let Err(error) = statements(&mut lexer, end) {
                let (statement_start, is_cut_short) = (lexer.statement_start, lexer.is_cut_short());
                return Err(Failure { error, statement_start, is_cut_short });
            }
            let Lexer { mut parsed, directives, first_1_2, .. } = lexer;
            parsed.uses_1_2 = first_1_2.is_some();
            let sequel = Sequel { changed_directives: directives.changes, syntaxes: vec![syntax] };
            Ok(Passage { piece: Piece { terms, parsed }, end, sequel, first_1_2 })
        };
        match read_until(chunk.text.len()) {
            // Reading again is plainer than taking back what the unfinished statement has done.
            Err(failure) if failure.is_cut_short => read_until(failure.statement_start),
            outcome => outcome,
        }
    }
}

/// Reads statements until one would start at or after the offset `end`.
fn statements(lexer: &mut Lexer<'_, '_>, end: usize) -> Result<()> {
    match lexer.format {
        InputFormat::Turtle | InputFormat::NTriples => grammar::read_until(lexer, end),
        #[cfg(feature = "formats")]
        InputFormat::TriG => super::trig::read_trig(lexer, end),
        #[cfg(feature = "formats")]
        InputFormat::NQuads => super::lines::read_n_quads(lexer, end),
        format => {
            Err(Diagnostic::new(lexer.document.name, format!("this build reads Turtle and N-Triples, not {format}")))
        }
    }
}
