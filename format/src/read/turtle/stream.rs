//! Reads a document chunk by chunk. A statement that a chunk does not finish is read again with the next ones.

use super::Piece;
use super::ahead::{Ahead, Guess};
use super::chunks::{Chunk, Chunks};
use super::lexer::Result;
use super::passage::PassageReader;
use crate::read::InputFormat;
use crate::read::input::Input;
use crate::support::diagnostic::Diagnostic;
use crate::support::limits;
use std::sync::Arc;

/// An unfinished statement is tried again once its text has grown this many times, so that the tries stay linear.
const GROWTH: usize = 4;

/// After this many passages in a row have changed the setting, reading ahead would only be thrown away.
const RESTLESS_PASSAGES: usize = 2;

/// How to read a stream. The number of threads never bears on the result.
#[derive(Clone, Copy, Debug)]
pub struct Pace {
    pub chunk_bytes: usize,
    pub threads: usize,
}

/// Hands each piece, in order, to `take` with its text and the number of lines before that.
pub fn read(
    reader: PassageReader<'_>,
    input: &mut Input,
    syntaxes: &[InputFormat],
    pace: Pace,
    mut take: impl FnMut(Piece, &str, usize) -> Result<()>,
) -> Result<()> {
    // A cut between graphs leaves the setting as it was.
    let closings: &[u8] = if syntaxes == [InputFormat::TriG] { b"}." } else { b"." };
    let chunks = Chunks::new(input, pace.chunk_bytes, closings);
    std::thread::scope(|scope| {
        let mut ahead = Ahead::new(scope, reader, chunks, pace.threads);
        let mut setting = Arc::new(reader.first_setting(syntaxes));
        let (mut unfinished, mut is_first): (Option<Unfinished>, bool) = (None, true);
        let mut changes_in_a_row = 0;
        loop {
            let is_worth_guessing = !is_first && unfinished.is_none() && changes_in_a_row < RESTLESS_PASSAGES;
            let Some(entry) = ahead.next(is_worth_guessing.then_some(&setting)) else { return Ok(()) };
            let (mut chunk, guess) = entry?;
            let mut guessed = guess.and_then(Guess::wait);
            if let Some(mut earlier) = unfinished.take() {
                if !earlier.extend(&chunk) {
                    unfinished = Some(earlier);
                    continue;
                }
                (chunk, guessed) = (Arc::new(earlier.chunk), None);
            }
            let passage = guessed.unwrap_or_else(|| reader.read(&chunk, &setting));
            let passage = passage
                .map_err(|error| error.after(chunk.lines_before, 0).with_way_past(reader.way_past(&chunk, &setting)))?;
            if passage.end < chunk.text.len() {
                unfinished = Some(Unfinished::new(reader.document.name, chunk.rest(passage.end))?);
            }
            if setting.is_changed_by(&passage.sequel) {
                ahead.discard_guesses();
                Arc::make_mut(&mut setting).apply(passage.sequel);
                changes_in_a_row += 1;
            } else {
                changes_in_a_row = 0;
            }
            is_first = false;
            take(passage.piece, &chunk.text, chunk.lines_before)?;
        }
    })
}

/// The text from the start of a statement that has not been seen to end.
struct Unfinished {
    chunk: Chunk,
    wanted_bytes: usize,
}

impl Unfinished {
    fn new(name: &str, chunk: Chunk) -> Result<Self> {
        if chunk.text.len() > limits::HELD_BYTES {
            let message = format!("this statement does not end within the limit of {} MiB", limits::HELD_BYTES >> 20);
            return Err(Diagnostic::new(name, message).at(&chunk.text, chunk.start).after(chunk.lines_before, 0));
        }
        Ok(Self { wanted_bytes: chunk.text.len().saturating_mul(GROWTH).min(limits::HELD_BYTES), chunk })
    }

    /// Adds the chunk that follows. True if it is time for another try.
    fn extend(&mut self, next: &Chunk) -> bool {
        self.chunk.text.push_str(&next.text);
        self.chunk.is_last = next.is_last;
        next.is_last || self.chunk.text.len() > self.wanted_bytes
    }
}
