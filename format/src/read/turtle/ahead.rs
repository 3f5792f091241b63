//! Reads the coming chunks on other threads, on the guess that the setting stays as it is.
//!
//! A reading depends on nothing but the chunk and the setting. So one that was made with the right setting is the one
//! that a single thread would make, and any other is thrown away.

use super::chunks::{Chunk, Chunks};
use super::lexer::Result;
use super::passage::{Passage, PassageReader, Setting};
use std::collections::VecDeque;
use std::sync::Arc;
use std::thread::{Builder, Scope, ScopedJoinHandle};

/// One thread gathers the pieces, and cannot keep up with more readers than this.
const MOST_THREADS: usize = 8;

/// The reading of a chunk under a setting that may turn out to be wrong.
pub struct Guess<'scope> {
    setting: Setting,
    worker: ScopedJoinHandle<'scope, Result<Passage>>,
}

impl Guess<'_> {
    pub fn if_made_with(self, setting: &Setting) -> Option<Result<Passage>> {
        // Waiting for a wrong guess too keeps the number of threads within bounds.
        self.worker.join().ok().filter(|_| self.setting == *setting)
    }
}

type Entry<'scope> = Result<(Arc<Chunk>, Option<Guess<'scope>>)>;

pub struct Ahead<'scope, 'env> {
    scope: &'scope Scope<'scope, 'env>,
    reader: PassageReader<'env>,
    chunks: Chunks<'env>,
    threads: usize,
    queue: VecDeque<Entry<'scope>>,
}

impl<'scope, 'env> Ahead<'scope, 'env> {
    pub fn new(
        scope: &'scope Scope<'scope, 'env>,
        reader: PassageReader<'env>,
        chunks: Chunks<'env>,
        threads: usize,
    ) -> Self {
        let threads = if cfg!(feature = "threads") { threads.min(MOST_THREADS) } else { 1 };
        Self { scope, reader, chunks, threads, queue: VecDeque::new() }
    }

    /// The next chunk. Given the latest setting, this also has the chunks after it read.
    pub fn next(&mut self, setting: Option<&Setting>) -> Option<Entry<'scope>> {
        while let Some(setting) = setting.filter(|_| self.threads > 1 && self.queue.len() <= self.threads)
            && let Some(chunk) = self.chunks.next()
        {
            let entry = chunk.map(Arc::new).map(|chunk| (chunk.clone(), self.guess(chunk, setting)));
            self.queue.push_back(entry);
        }
        self.queue.pop_front().or_else(|| Some(self.chunks.next()?.map(|chunk| (Arc::new(chunk), None))))
    }

    fn guess(&self, chunk: Arc<Chunk>, setting: &Setting) -> Option<Guess<'scope>> {
        let (reader, assumed) = (self.reader, setting.clone());
        let worker = Builder::new().spawn_scoped(self.scope, move || reader.read(&chunk, &assumed));
        Some(Guess { setting: setting.clone(), worker: worker.ok()? })
    }
}
