//! Reads the statements of one chunk, into a table of terms of their own.

use super::chunks::Chunk;
use super::directives::Directives;
use super::lexer::{Lexer, Result};
use super::{Document, Piece, grammar, lines};
use crate::rdf::term::Terms;
use crate::read::InputFormat;
use crate::support::diagnostic::Diagnostic;
use crate::support::room;
use crate::support::text::excerpt;
use std::cmp::Reverse;

/// All that the text before a statement decides about how it is read.
#[derive(Clone)]
pub struct Setting {
    directives: Directives,
    /// The syntaxes that fit so far. Each reads a text of an earlier one alike, unless that names a graph.
    syntaxes: Vec<InputFormat>,
    /// Whether a graph of TriG is open.
    is_in_graph: bool,
}

/// What a passage leaves to the text after it.
pub struct Sequel {
    changed_directives: Directives,
    syntaxes: Vec<InputFormat>,
    is_in_graph: bool,
}

impl Setting {
    pub fn is_changed_by(&self, sequel: &Sequel) -> bool {
        !sequel.changed_directives.is_empty()
            || sequel.syntaxes != self.syntaxes
            || sequel.is_in_graph != self.is_in_graph
    }

    pub fn apply(&mut self, sequel: Sequel) {
        self.directives.extend(sequel.changed_directives);
        (self.syntaxes, self.is_in_graph) = (sequel.syntaxes, sequel.is_in_graph);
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
    /// How the user could have asked for a lenient reading of this document.
    pub lenient_option: Option<&'static str>,
}

struct Failure {
    error: Diagnostic,
    statement_start: usize,
    is_cut_short: bool,
}

impl PassageReader<'_> {
    pub fn first_setting(&self, syntaxes: &[InputFormat]) -> Setting {
        Setting { directives: Directives::new(self.document), syntaxes: syntaxes.to_vec(), is_in_graph: false }
    }

    /// Places in the result and in an error count from the start of the chunk.
    pub fn read(&self, chunk: &Chunk, setting: &Setting) -> Result<Passage> {
        room::for_text(chunk.text.len()).map_err(|cause| Diagnostic::new(self.document.name, cause))?;
        let passage = match setting.syntaxes[..] {
            [syntax] => self.in_named_syntax(chunk, setting, syntax)?,
            _ if setting.is_in_graph => self.in_named_syntax(chunk, setting, InputFormat::TriG)?,
            _ => self.in_best_syntax(chunk, setting)?,
        };
        // The edition is applied last. If it chose the syntax or what is skipped, `prove` and `check` could differ.
        match passage.first_1_2.zip(self.document.refuses_1_2) {
            Some((offset, hint)) => {
                let found = excerpt(chunk.text[offset..].split_whitespace().next().unwrap_or_default());
                let error = Diagnostic::new(self.document.name, format!("`{found}` is RDF 1.2 syntax"));
                Err(error.at(&chunk.text, offset).with_hint(hint))
            }
            None => Ok(passage),
        }
    }

    /// The option for a lenient reading, if that would get past what is wrong in the chunk.
    pub fn way_past(&self, chunk: &Chunk, setting: &Setting) -> Option<&'static str> {
        let option = self.lenient_option?;
        let parsed = Self { is_lenient: true, ..*self }.read(chunk, setting).ok()?.piece.parsed;
        let leaves_triples = chunk.lines_before > 0 || !parsed.triples.is_empty();
        (parsed.skipped.count > 0 && leaves_triples).then_some(option)
    }

    fn in_named_syntax(&self, chunk: &Chunk, setting: &Setting, syntax: InputFormat) -> Result<Passage> {
        let mut passage = self.in_syntax(chunk, setting, syntax).map_err(|failure| failure.error)?;
        passage.piece.parsed.is_dataset |= matches!(syntax, InputFormat::TriG | InputFormat::NQuads);
        Ok(passage)
    }

    /// Reads the chunk in the first syntax that fits all of it, or else in the one that skips least. Turtle wins a tie.
    fn in_best_syntax(&self, chunk: &Chunk, setting: &Setting) -> Result<Passage> {
        let (mut with_skips, mut failures, mut may_be_quads) = (Vec::new(), Vec::new(), false);
        for (index, &syntax) in setting.syntaxes.iter().enumerate() {
            let loses_tie = syntax != InputFormat::Turtle;
            match self.in_syntax(chunk, setting, syntax) {
                Ok(passage) if passage.piece.parsed.skipped.count == 0 => {
                    return Ok(self.narrowed(passage, &setting.syntaxes[index..]));
                }
                Ok(passage) => {
                    may_be_quads |= syntax == InputFormat::NQuads;
                    with_skips.push(((passage.piece.parsed.skipped.count, loses_tie), passage));
                }
                Err(failure) => failures.push(((Reverse(failure.statement_start), loses_tie), failure.error)),
            }
        }
        if let Some((_, mut passage)) = with_skips.into_iter().min_by_key(|&(rank, _)| rank) {
            // What was skipped may have named a graph.
            passage.piece.parsed.is_dataset |= may_be_quads;
            return Ok(passage);
        }
        let furthest = failures.into_iter().min_by_key(|&(rank, _)| rank).map(|(_, error)| error);
        Err(furthest.unwrap_or_else(|| Diagnostic::new(self.document.name, "no syntax fits")))
    }

    /// Rules out the syntaxes that the passage does not fit. It was read in the first of `remaining`.
    ///
    /// A lenient reading rules none out: one stray line could otherwise make it skip all the good ones.
    fn narrowed(&self, mut passage: Passage, remaining: &[InputFormat]) -> Passage {
        let names_a_graph = passage.piece.parsed.graph_starts.iter().any(|start| start.name.is_some());
        if !self.is_lenient {
            passage.sequel.syntaxes = if names_a_graph { &remaining[..1] } else { remaining }.to_vec();
        }
        passage
    }

    fn in_syntax(
        &self,
        chunk: &Chunk,
        setting: &Setting,
        syntax: InputFormat,
    ) -> std::result::Result<Passage, Failure> {
        let read_until = |end: usize| {
            let (document, mut terms) =
                (Document { text: &chunk.text, ..self.document }, Terms::new(self.plain_is_string));
            let mut lexer = Lexer::new(document, chunk.start, &setting.directives, &mut terms);
            (lexer.format, lexer.is_lenient, lexer.is_last) = (syntax, self.is_lenient, chunk.is_last);
            lexer.is_in_graph = setting.is_in_graph;
            if let Err(error) = statements(&mut lexer, end) {
                let (statement_start, is_cut_short) = (lexer.statement_start, lexer.is_cut_short());
                return Err(Failure { error, statement_start, is_cut_short });
            }
            let Lexer { mut parsed, directives, first_1_2, is_in_graph, .. } = lexer;
            parsed.uses_1_2 = first_1_2.is_some();
            let sequel =
                Sequel { changed_directives: directives.changes, syntaxes: setting.syntaxes.clone(), is_in_graph };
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
        InputFormat::Turtle => grammar::read_until(lexer, end),
        InputFormat::NTriples => lines::read_n_triples(lexer, end),
        #[cfg(feature = "formats")]
        InputFormat::TriG => super::trig::read_trig(lexer, end),
        #[cfg(feature = "formats")]
        InputFormat::NQuads => lines::read_n_quads(lexer, end),
        format => {
            Err(Diagnostic::new(lexer.document.name, format!("this build reads Turtle and N-Triples, not {format}")))
        }
    }
}
