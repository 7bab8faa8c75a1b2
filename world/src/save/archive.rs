//! The handle to the thread that keeps the chunks that are not loaded.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, OnceLock};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use super::error::SaveError;
use super::file::SaveFile;
use super::keeper::{ArchiveEvent, Keeper};
use super::key::{ChunkKey, Place};
use super::metadata::Metadata;

type Request = Box<dyn FnOnce(&mut Keeper) + Send>;
type Answer<Data> = OnceLock<Result<Option<Data>, SaveError>>;

/// A question to the archive. Dropping it cancels the work.
#[derive(Debug)]
pub(crate) struct Lookup<Data> {
    answer: Arc<Answer<Data>>,
    asked_at: Instant,
}

impl<Data: Clone> Lookup<Data> {
    /// A question that could not be answered is put again after this long.
    const RETRY_AFTER: Duration = Duration::from_millis(250);

    /// Whether the archive has the chunk, once that is known.
    pub fn is_found(&self) -> Option<bool> {
        self.answer.get()?.as_ref().ok().map(Option::is_some)
    }

    /// Why the disk gave no answer. The chunk may well be there, so it must not be generated.
    pub fn failure(&self) -> Option<&SaveError> {
        self.answer.get()?.as_ref().err()
    }

    pub fn is_due_again(&self) -> bool {
        self.failure().is_some() && self.asked_at.elapsed() >= Self::RETRY_AFTER
    }

    pub fn into_data(self) -> Option<Data> {
        self.answer.get()?.clone().ok()?
    }
}

/// The handle to the archive's thread, which serves requests in order.
#[derive(Debug)]
pub struct Archive {
    /// `None` once it is closed.
    requests: Option<Sender<Request>>,
    events: Receiver<ArchiveEvent>,
    thread: Option<JoinHandle<()>>,
    has_file: bool,
}

impl Archive {
    /// Starts the thread. Without a file, chunks last only as long as the archive.
    pub fn new(file: Option<SaveFile>) -> std::io::Result<Self> {
        let ((requests, inbox), (reports, events)) = (mpsc::channel::<Request>(), mpsc::channel());
        let has_file = file.is_some();
        let mut keeper = Keeper::new(file, reports);
        let thread = std::thread::Builder::new().name("archive".into()).spawn(move || {
            keeper.verify();
            inbox.into_iter().for_each(|request| request(&mut keeper));
        })?;
        Ok(Self { requests: Some(requests), events, thread: Some(thread), has_file })
    }

    /// Whether commits reach a disk.
    pub fn has_file(&self) -> bool {
        self.has_file
    }

    /// What has happened since the last call.
    pub fn events(&self) -> impl Iterator<Item = ArchiveEvent> {
        self.events.try_iter()
    }

    /// Waits until every request so far is served.
    pub fn wait(&self) {
        let _ = self.ask(|_| Ok(()));
    }

    /// Has the next commit write the whole world to a new file, and go on with that one.
    pub fn move_to(&self, path: PathBuf) {
        self.send(|keeper| keeper.destination = Some(path));
    }

    pub(crate) fn look_up<K: ChunkKey>(&self, key: K) -> Lookup<K::Data> {
        let answer = Arc::new(Answer::new());
        let wanted = Arc::downgrade(&answer);
        self.send(move |keeper| {
            if let Some(answer) = wanted.upgrade() {
                answer.get_or_init(|| keeper.find(key));
            }
        });
        Lookup { answer, asked_at: Instant::now() }
    }

    pub(crate) fn load<K: ChunkKey>(&self, key: K) -> Result<Option<K::Data>, SaveError> {
        self.ask(move |keeper| keeper.find(key))
    }

    pub(crate) fn places(&self) -> Result<BTreeSet<Place>, SaveError> {
        self.ask(Keeper::places)
    }

    pub(crate) fn store<K: ChunkKey>(&self, key: K, data: K::Data) {
        self.send(move |keeper| keeper.store(key, &data));
    }

    pub(crate) fn commit(&self, metadata: Metadata) {
        self.send(move |keeper| keeper.commit(&metadata));
    }

    /// Whether it has let go of its file, and serves nothing more.
    pub fn is_closed(&self) -> bool {
        self.thread.as_ref().is_none_or(JoinHandle::is_finished)
    }

    /// Serves what has been asked, and lets go of the file. Later requests are dropped.
    pub(crate) fn close(&mut self) {
        self.requests = None;
        drop(self.thread.take().map(JoinHandle::join));
    }

    fn send(&self, request: impl FnOnce(&mut Keeper) + Send + 'static) {
        if let Some(requests) = &self.requests {
            let _ = requests.send(Box::new(request));
        }
    }

    fn ask<T: Send + 'static>(
        &self,
        question: impl FnOnce(&mut Keeper) -> Result<T, SaveError> + Send + 'static,
    ) -> Result<T, SaveError> {
        let (reply, replied) = mpsc::channel();
        self.send(move |keeper| _ = reply.send(question(keeper)));
        replied
            .recv()
            .unwrap_or_else(|_| Err(SaveError::new(Path::new("(closed)"), "it is closed")))
    }
}

impl Drop for Archive {
    fn drop(&mut self) {
        self.close();
    }
}
