//! Keeps the chunks that are not loaded, in memory or else in the save, on the archive's thread.

use std::collections::{BTreeSet, VecDeque};
use std::path::{Path, PathBuf};
use std::sync::mpsc::Sender;

use super::backups::{Backup, Occasion};
use super::error::SaveError;
use super::file::SaveFile;
use super::format::Format;
use super::key::{ChunkKey, Place};
use super::metadata::Metadata;
use super::staging::Staging;
use super::writing::{Changes, Fate};
use super::{codec, draft};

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
    /// From now on the world is in this file.
    Moved(PathBuf),
}

pub(super) type Request = Box<dyn FnOnce(&mut Keeper) + Send>;

pub(super) struct Keeper {
    pub file: Option<SaveFile>,
    /// Where the next commit, and only that one, is to move the world.
    pub destination: Option<PathBuf>,
    /// Requests that wait until there are no others.
    pub chores: VecDeque<Request>,
    staging: Staging,
    /// Chunks whose latest state could not be staged. No save is whole without them.
    refused: BTreeSet<Place>,
    reports: Sender<ArchiveEvent>,
    has_committed: bool,
    /// Whether a backup has the file as it is now.
    is_backed_up: bool,
    has_told_damage: bool,
}

impl Keeper {
    pub fn new(file: Option<SaveFile>, reports: Sender<ArchiveEvent>) -> Self {
        Self {
            file,
            destination: None,
            chores: VecDeque::new(),
            staging: Staging::default(),
            refused: BTreeSet::new(),
            reports,
            has_committed: false,
            is_backed_up: false,
            has_told_damage: false,
        }
    }

    /// A damaged index can hide a chunk without any error, and it would be generated anew.
    pub fn verify(&mut self) {
        tilewood_framegraph::profile_scope!("verify save");
        // Damage leaves its salvage in the file, and any other error comes again with the next read.
        let _ = self.file.as_ref().map(SaveFile::check_structure);
        self.tell_damage();
    }

    fn warn(&self, warning: String) {
        let _ = self.reports.send(ArchiveEvent::Warning(warning));
    }

    fn error(&self, cause: String) -> SaveError {
        SaveError::new(self.file.as_ref().map_or(Path::new("(no file)"), SaveFile::path), cause)
    }

    fn tell_damage(&mut self) {
        let Some(file) = self.file.as_mut().filter(|_| !self.has_told_damage) else { return };
        let Some(salvage) = file.salvage.get() else { return };
        file.damaged.extend(&salvage.lost);
        let cause = match file.is_overwritten {
            true => "another program has written over it, so the land that is not near the view \
                     is as in the latest backup, or is generated anew"
                .into(),
            false => format!("the file is damaged; {}", salvage.losses()),
        };
        self.has_told_damage = true;
        self.warn(self.error(cause).to_string());
    }

    /// The latest copy of a chunk. After an error it is unknown whether there is one.
    pub fn find<K: ChunkKey>(&mut self, key: K) -> Result<Option<K::Data>, SaveError> {
        tilewood_framegraph::profile_scope!("load chunk");
        let place = key.into();
        let unreadable = |error| self.error(format!("cannot read chunk {place} back: {error}"));
        match self.staging.get(place).map_err(unreadable)?.map(|bytes| codec::decode(key, &bytes)) {
            Some(Ok(data)) => return Ok(Some(data)),
            Some(Err(cause)) => {
                self.warn(format!("the temporary copy of chunk {place} is lost: {cause}"))
            }
            None => {}
        }
        let Some(file) = &mut self.file else { return Ok(None) };
        let loaded = file.watch().and_then(|()| file.load(key));
        self.tell_damage();
        match loaded {
            Err(error) if error.is_damage() => {
                if self.file.as_mut().is_some_and(|file| file.damaged.insert(place)) {
                    self.warn(format!("{error}; it is set aside in the file, and generated anew"));
                }
                Ok(None)
            }
            Err(error) => {
                self.warn(format!(
                    "{error}; the land there stays out until it can be read. If this lasts, quit \
                     and run `tilewood world repair`"
                ));
                Err(error)
            }
            found => found,
        }
    }

    /// Every chunk that it has.
    pub fn places(&mut self) -> Result<BTreeSet<Place>, SaveError> {
        let saved = self.file.as_mut().map(|file| file.watch().and_then(|()| file.places()));
        let mut places: BTreeSet<Place> =
            saved.transpose()?.into_iter().flatten().map(|(place, _)| place).collect();
        let staged = self.staging.places().map_err(|error| self.error(error.to_string()))?;
        places.extend(staged);
        Ok(places)
    }

    pub fn store<K: ChunkKey>(&mut self, key: K, data: &K::Data) {
        tilewood_framegraph::profile_scope!("store chunk");
        let place = key.into();
        let bytes = match codec::encode(key, data) {
            Ok(bytes) => bytes,
            Err(cause) => {
                self.refused.insert(place);
                return self.warn(format!("chunk {place} cannot be stored: {cause}"));
            }
        };
        self.refused.remove(&place);
        if let Err(error) = self.staging.put(place, bytes) {
            self.warn(format!(
                "cannot move chunks to a temporary file, so they stay in memory: {error}"
            ));
        }
    }

    pub fn commit(&mut self, metadata: &Metadata) {
        tilewood_framegraph::profile_scope!("commit save");
        let event = match self.try_commit(metadata) {
            Ok(()) => ArchiveEvent::Saved(metadata.tick),
            Err(error) => ArchiveEvent::SaveFailed(error),
        };
        let _ = self.reports.send(event);
    }

    fn try_commit(&mut self, metadata: &Metadata) -> Result<(), SaveError> {
        let destination = self.destination.take();
        if let Some(place) = self.refused.first() {
            return Err(self.error(format!("chunk {place} could not be stored")));
        }
        if destination.is_none() {
            self.file.as_mut().map(SaveFile::watch).transpose()?;
            self.tell_damage();
            self.back_up(metadata)?;
        }
        let Some(file) = &mut self.file else { return Ok(()) };
        let (path, changes) = (file.path.clone(), Changes { staging: &self.staging, metadata });
        let news = match (destination, file.fate()) {
            (Some(destination), _) => file.rescue_to(&destination, changes),
            (None, Err(error)) => Err(error),
            (None, Ok(Fate::InPlace)) => file.commit(changes).map(|original| {
                original.map(|copy| {
                    format!("it has been rebuilt, and the damaged file is `{}`", copy.display())
                })
            }),
            (None, Ok(Fate::Deleted)) => file
                .commit_to(&path, changes)
                .map(|()| Some("the file had been deleted or moved, and is written anew".into())),
            (None, Ok(Fate::Replaced)) => {
                let beside = beside(&path);
                let news = format!(
                    "another file has taken its place, so it goes on in `{}`",
                    beside.display()
                );
                file.commit_to(&beside, changes).map(|()| Some(news))
            }
        };
        if file.path != path {
            let _ = self.reports.send(ArchiveEvent::Moved(file.path.clone()));
        }
        if let Some(news) = news? {
            self.warn(SaveError::new(&path, news).to_string());
        }
        self.staging = Staging::default();
        (self.has_committed, self.is_backed_up, self.has_told_damage) = (true, false, false);
        Ok(())
    }

    /// Copies the file, if this commit is its first since it was opened or since the assets changed.
    fn back_up(&mut self, next: &Metadata) -> Result<(), SaveError> {
        let Some(file) = &self.file else { return Ok(()) };
        let occasion = match (self.has_committed, file.metadata.assets == next.assets) {
            _ if file.format != Format::Current => Occasion::Migration,
            (false, true) => Occasion::Opened,
            (false, false) => Occasion::OtherAssets,
            (true, false) => Occasion::Edit,
            (true, true) => return Ok(()),
        };
        if self.is_backed_up {
            return Ok(());
        }
        // Reading the file also plays back the journal of any commit that failed. A damaged one
        // is kept by its rebuilding, and a new one has nothing to keep.
        tilewood_framegraph::profile_scope!("back up");
        let taken = file.places().and_then(|places| {
            if places.is_empty() || file.salvage.get().is_some() {
                return Ok(());
            }
            Backup::take(&file.path, &file.handle, occasion)
                .map_err(SaveError::io(&file.path, "copy it"))
        });
        match taken {
            Ok(()) => self.is_backed_up = true,
            Err(error) if occasion == Occasion::Migration => return Err(error),
            // To lose the play would be worse than to lose the way back.
            Err(error) => self.warn(format!("{error}; it is saved without a backup")),
        }
        Ok(())
    }
}

/// A name like that of `path`, which no file has.
fn beside(path: &Path) -> PathBuf {
    draft::vacant(|number| {
        let mut name = path.file_stem().unwrap_or_default().to_owned();
        name.push(format!(" ({})", number + 1));
        if let Some(extension) = path.extension() {
            name.extend([".".as_ref(), extension]);
        }
        path.with_file_name(name)
    })
}
