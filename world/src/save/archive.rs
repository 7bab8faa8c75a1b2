//! The handle to the thread that keeps the chunks that are not loaded.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, Sender, TryRecvError};
use std::sync::{Arc, OnceLock};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use super::error::SaveError;
use super::file::SaveFile;
use super::keeper::{ArchiveEvent, Keeper, Request};
use super::key::{ChunkKey, Place};
use super::metadata::Metadata;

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

    /// Whether the archive has answered, or has failed to.
    pub fn is_answered(&self) -> bool {
        self.answer.get().is_some()
    }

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

impl<Data: Send + Sync + 'static> Lookup<Data> {
    /// With the request that answers it, unless it has been dropped by then.
    fn new(
        question: impl FnOnce(&mut Keeper) -> Result<Option<Data>, SaveError> + Send + 'static,
    ) -> (Self, Request) {
        let answer = Arc::new(Answer::new());
        let wanted = Arc::downgrade(&answer);
        let request = move |keeper: &mut Keeper| {
            if let Some(answer) = wanted.upgrade() {
                answer.get_or_init(|| question(keeper));
            }
        };
        (Self { answer, asked_at: Instant::now() }, Box::new(request))
    }
}

/// The next request, or a chore if none is waiting. Chores are dropped when the archive closes.
fn next_request(inbox: &Receiver<Request>, keeper: &mut Keeper) -> Option<Request> {
    match inbox.try_recv() {
        Ok(request) => Some(request),
        Err(TryRecvError::Empty) => keeper.chores.pop_front().or_else(|| inbox.recv().ok()),
        Err(TryRecvError::Disconnected) => None,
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
            while let Some(request) = next_request(&inbox, &mut keeper) {
                request(&mut keeper);
            }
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
        let (lookup, request) = Lookup::new(move |keeper| keeper.find(key));
        self.send(request);
        lookup
    }

    /// Has a chunk read and digested when nothing else is asked, so that streaming waits for at
    /// most one such. It finds the copy that is stored now, or a later one.
    pub(crate) fn look_up_idly<K: ChunkKey, Digest: Send + Sync + 'static>(
        &self,
        key: K,
        digest: impl FnOnce(K::Data) -> Digest + Send + 'static,
    ) -> Lookup<Digest> {
        let (lookup, chore) = Lookup::new(move |keeper| Ok(keeper.find(key)?.map(digest)));
        self.send(|keeper| keeper.chores.push_back(chore));
        lookup
    }

    /// As [`places`](Self::places), without waiting.
    pub(crate) fn look_up_places(&self) -> Lookup<BTreeSet<Place>> {
        let (lookup, request) = Lookup::new(|keeper| keeper.places().map(Some));
        self.send(request);
        lookup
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
