//! Reads the coming chunks on other threads, on the guess that the setting stays as it is.
//!
//! A reading depends on nothing but the chunk and the setting. So while the setting stays, a guess is the reading that
//! a single thread would make. When it changes, all guesses are thrown away.

use super::chunks::{Chunk, Chunks};
use super::lexer::Result;
use super::passage::{Passage, PassageReader, Setting};
use crate::support::room;
use std::collections::VecDeque;
use std::sync::mpsc::{Receiver, Sender, SyncSender, channel, sync_channel};
use std::sync::{Arc, Mutex};
use std::thread::{Builder, Scope};

/// One thread gathers the pieces, and cannot keep up with more readers than this.
const MOST_THREADS: usize = 8;

/// How many chunks wait for each thread, so that none runs dry while the pieces are gathered.
const CHUNKS_PER_THREAD: usize = 3;

/// An allocator may reserve this much for a thread, which matters where addresses are limited.
const ADDRESSES_PER_THREAD: usize = 192 << 20;

/// The reading of a chunk, which another thread is making.
pub struct Guess(Receiver<Result<Passage>>);

impl Guess {
    /// `None` if the thread has failed.
    pub fn wait(self) -> Option<Result<Passage>> {
        self.0.recv().ok()
    }
}

struct Job {
    chunk: Arc<Chunk>,
    setting: Arc<Setting>,
    reading: SyncSender<Result<Passage>>,
}

type Entry = Result<(Arc<Chunk>, Option<Guess>)>;

pub struct Ahead<'scope, 'env> {
    scope: &'scope Scope<'scope, 'env>,
    reader: PassageReader<'env>,
    chunks: Chunks<'env>,
    threads: usize,
    /// `None` until a second chunk shows that threads are worth starting.
    jobs: Option<Sender<Job>>,
    queue: VecDeque<Entry>,
}

impl<'scope, 'env> Ahead<'scope, 'env> {
    pub fn new(
        scope: &'scope Scope<'scope, 'env>,
        reader: PassageReader<'env>,
        chunks: Chunks<'env>,
        threads: usize,
    ) -> Self {
        let threads = if cfg!(feature = "threads") { threads.min(MOST_THREADS) } else { 1 };
        Self { scope, reader, chunks, threads, jobs: None, queue: VecDeque::new() }
    }

    /// The next chunk. Given the latest setting, this also has the chunks after it read.
    pub fn next(&mut self, setting: Option<&Arc<Setting>>) -> Option<Entry> {
        while let Some(setting) = setting.filter(|_| self.threads > 1)
            && self.queue.len() < CHUNKS_PER_THREAD * self.threads
            && let Some(chunk) = self.chunks.next()
        {
            let entry = chunk.map(Arc::new).map(|chunk| (chunk.clone(), self.guess(chunk, setting)));
            self.queue.push_back(entry);
        }
        self.queue.pop_front().or_else(|| Some(self.chunks.next()?.map(|chunk| (Arc::new(chunk), None))))
    }

    /// Waits for the guesses and drops them. After this no other thread holds the setting.
    pub fn discard_guesses(&mut self) {
        for (_, guess) in self.queue.iter_mut().flatten() {
            guess.take().map(Guess::wait);
        }
    }

    /// `None` if no thread could be started.
    fn guess(&mut self, chunk: Arc<Chunk>, setting: &Arc<Setting>) -> Option<Guess> {
        let jobs = self.jobs.get_or_insert_with(|| start(self.scope, self.reader, self.threads));
        let (sender, reading) = sync_channel(1);
        jobs.send(Job { chunk, setting: setting.clone(), reading: sender }).ok()?;
        Some(Guess(reading))
    }
}

/// Starts threads that work until the sender is dropped.
fn start<'scope, 'env>(scope: &'scope Scope<'scope, 'env>, reader: PassageReader<'env>, threads: usize) -> Sender<Job> {
    let (sender, receiver) = channel::<Job>();
    let receiver = Arc::new(Mutex::new(receiver));
    let threads = if room::can_allocate(threads * ADDRESSES_PER_THREAD) { threads } else { 0 };
    for jobs in std::iter::repeat_n(receiver, threads) {
        let next_job = move || jobs.lock().ok()?.recv().ok();
        let _ = Builder::new().spawn_scoped(scope, move || {
            while let Some(Job { chunk, setting, reading }) = next_job() {
                let passage = reader.read(&chunk, &setting);
                drop(setting);
                let _ = reading.send(passage);
            }
        });
    }
    sender
}
