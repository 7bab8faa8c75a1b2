//! The thread that keeps the chunks that are not loaded: in memory, else in the save.

use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, OnceLock, Weak};
use std::thread::JoinHandle;

use super::staging::Staging;
use super::{ChunkData, Metadata, SaveError, SaveFile};
use crate::coords::ChunkPos;

/// Something that the user should hear of.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum ArchiveEvent {
    /// The world is on the disk as it was at this tick.
    Saved(u64),
    /// The last save stands, and the next one takes up what this one had.
    SaveFailed(SaveError),
    /// Something is wrong, and play goes on.
    Warning(String),
}

type Answer = OnceLock<Option<ChunkData>>;

/// A question to the archive. Dropping it cancels the work.
#[derive(Debug)]
pub(crate) struct Lookup(Arc<Answer>);

impl Lookup {
    /// Whether the archive has the chunk, once that is known.
    pub fn is_found(&self) -> Option<bool> {
        self.0.get().map(Option::is_some)
    }

    pub fn into_data(self) -> Option<ChunkData> {
        self.0.get().cloned().flatten()
    }
}

enum Request {
    LookUp(ChunkPos, Weak<Answer>),
    Store(ChunkPos, ChunkData),
    Commit(Metadata),
    Reply(Sender<()>),
    Stop,
}

/// The handle to the archive's thread, which serves requests in order.
#[derive(Debug)]
pub struct Archive {
    requests: Sender<Request>,
    events: Receiver<ArchiveEvent>,
    thread: Option<JoinHandle<()>>,
    has_file: bool,
}

impl Archive {
    /// Starts the thread. Without a file, chunks last only as long as the archive.
    pub fn new(file: Option<SaveFile>) -> std::io::Result<Self> {
        let ((requests, inbox), (reports, events)) = (mpsc::channel(), mpsc::channel());
        let has_file = file.is_some();
        let keeper = Keeper { file, staging: Staging::default(), reports };
        let thread = std::thread::Builder::new()
            .name("archive".into())
            .spawn(move || keeper.serve(&inbox))?;
        Ok(Self { requests, events, thread: Some(thread), has_file })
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
        let (reply, replied) = mpsc::channel();
        self.send(Request::Reply(reply));
        let _ = replied.recv();
    }

    pub(crate) fn look_up(&self, chunk: ChunkPos) -> Lookup {
        let answer = Arc::new(Answer::new());
        self.send(Request::LookUp(chunk, Arc::downgrade(&answer)));
        Lookup(answer)
    }

    pub(crate) fn store(&self, chunk: ChunkPos, data: ChunkData) {
        self.send(Request::Store(chunk, data));
    }

    pub(crate) fn commit(&self, metadata: Metadata) {
        self.send(Request::Commit(metadata));
    }

    /// Serves what has been asked, and lets go of the file. Later requests are dropped.
    pub(crate) fn close(&mut self) {
        self.send(Request::Stop);
        drop(self.thread.take().map(JoinHandle::join));
    }

    fn send(&self, request: Request) {
        // This fails only once the archive is closed.
        let _ = self.requests.send(request);
    }
}

impl Drop for Archive {
    fn drop(&mut self) {
        self.close();
    }
}

struct Keeper {
    file: Option<SaveFile>,
    staging: Staging,
    reports: Sender<ArchiveEvent>,
}

impl Keeper {
    fn serve(mut self, inbox: &Receiver<Request>) {
        for request in inbox {
            match request {
                Request::LookUp(chunk, answer) => {
                    drop(answer.upgrade().map(|answer| answer.set(self.find(chunk))))
                }
                Request::Store(chunk, data) => self.store(chunk, &data),
                Request::Commit(metadata) => self.commit(metadata),
                Request::Reply(reply) => drop(reply.send(())),
                Request::Stop => return,
            }
        }
    }

    fn report(&self, event: ArchiveEvent) {
        let _ = self.reports.send(event);
    }

    fn find(&mut self, chunk: ChunkPos) -> Option<ChunkData> {
        puffin::profile_function!();
        let staged = self.staging.get(chunk).map_err(|error| error.to_string());
        match staged.and_then(|bytes| {
            Ok(bytes.map(|bytes| ChunkData::decode(chunk, &bytes)).transpose()?)
        }) {
            Ok(Some(data)) => return Some(data),
            Ok(None) => {}
            Err(cause) => self.report(ArchiveEvent::Warning(format!(
                "the temporary copy of chunk {chunk} is lost: {cause}"
            ))),
        }
        let file = self.file.as_mut()?;
        let error = match file.read(chunk) {
            Ok(data) => return data,
            Err(error) => error,
        };
        if file.damaged.insert(chunk) {
            self.report(ArchiveEvent::Warning(format!(
                "{error}; it is set aside in the file, and generated anew"
            )));
        }
        None
    }

    fn store(&mut self, chunk: ChunkPos, data: &ChunkData) {
        puffin::profile_function!();
        if let Err(error) = self.staging.put(chunk, data.encode(chunk)) {
            self.report(ArchiveEvent::Warning(format!(
                "cannot move chunks to a temporary file, so they stay in memory: {error}"
            )));
        }
    }

    fn commit(&mut self, metadata: Metadata) {
        puffin::profile_function!();
        let tick = metadata.tick;
        let event = match self.file.as_mut().map(|file| file.commit(&self.staging, metadata)) {
            Some(Err(error)) => ArchiveEvent::SaveFailed(error),
            Some(Ok(())) => {
                self.staging = Staging::default();
                ArchiveEvent::Saved(tick)
            }
            None => ArchiveEvent::Saved(tick),
        };
        self.report(event);
    }
}

#[cfg(test)]
mod tests {
    use glam::ivec2;

    use super::*;
    use crate::save::codec::tests::noise;

    /// Makes a save fail with the first pragma, and lets the next one work with the second.
    fn a_failed_save_loses_nothing(fault: &str, mended: &str, told: &str) {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.tilewood");
        let (reports, events) = mpsc::channel();
        let file = SaveFile::create(&path, &Metadata::new(1, false)).unwrap();
        let mut keeper = Keeper { file: Some(file), staging: Staging::default(), reports };
        let (old, new) = (ChunkPos(ivec2(0, 0)), ChunkPos(ivec2(1, 0)));
        let at_tick = |tick| Metadata { tick, ..Metadata::new(1, false) };
        keeper.store(old, &noise(1));
        keeper.commit(at_tick(10));
        assert!(matches!(events.try_recv(), Ok(ArchiveEvent::Saved(10))));

        keeper.file.as_ref().unwrap().database.execute_batch(fault).unwrap();
        keeper.store(old, &noise(2));
        keeper.store(new, &noise(3));
        keeper.commit(at_tick(20));
        assert!(
            matches!(events.try_recv(), Ok(ArchiveEvent::SaveFailed(error)) if error.to_string().contains(told))
        );
        let file = keeper.file.as_ref().unwrap();
        assert_eq!(file.read(old).unwrap(), Some(noise(1)));
        assert_eq!(Metadata::read(&file.database).unwrap().tick, 10);
        assert_eq!(keeper.find(old), Some(noise(2)));

        keeper.file.as_ref().unwrap().database.execute_batch(mended).unwrap();
        keeper.commit(at_tick(30));
        drop(keeper);
        let file = SaveFile::open(&path).unwrap();
        assert_eq!((file.metadata().tick, file.read(new).unwrap()), (30, Some(noise(3))));
    }

    #[test]
    fn a_full_disk_is_reported_and_saving_is_tried_again() {
        a_failed_save_loses_nothing(
            "PRAGMA max_page_count = 1",
            "PRAGMA max_page_count = 100000",
            "disk is full",
        );
    }

    #[test]
    fn a_read_only_file_is_reported_and_saving_is_tried_again() {
        a_failed_save_loses_nothing(
            "PRAGMA query_only = ON",
            "PRAGMA query_only = OFF",
            "read-only",
        );
    }
}
