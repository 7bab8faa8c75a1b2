//! Commits to a world's file, whatever has become of it since it was opened.

use std::fs::File;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use rusqlite::Connection;
use rusqlite::types::Value;

use super::backups::Backup;
use super::codec;
use super::draft::{self, Draft};
use super::error::SaveError;
use super::file::{SaveFile, connect, stamp_of};
use super::format::{self, Format, STATE_TABLES};
use super::header;
use super::heights;
use super::metadata::Metadata;
use super::pages::Unreadable;
use super::salvage::Salvage;
use super::staging::Staging;
use crate::landscape::PatchKey;

/// One save: what is to be added to the file.
#[derive(Clone, Copy)]
pub(super) struct Changes<'a> {
    pub staging: &'a Staging,
    pub metadata: &'a Metadata,
}

/// What has become of an open file's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fate {
    InPlace,
    Deleted,
    /// It now names another file, which is not this world's to overwrite.
    Replaced,
}

impl SaveFile {
    /// Notices if another program has written to the file. SQLite does not expect that while it
    /// holds the lock, and would mix the pages that it remembers with the new ones.
    pub(super) fn watch(&mut self) -> Result<(), SaveError> {
        let stamp = stamp_of(&self.handle).map_err(SaveError::io(&self.path, "read it"))?;
        let is_usable = self.database.is_some() || self.salvage.get().is_some();
        if self.is_overwritten || (self.stamp == Some(stamp) && is_usable) {
            return Ok(());
        }
        // Closing it first plays back the journal of any commit that failed.
        let connection = match self.fate()? {
            Fate::InPlace => {
                (self.database, self.salvage) = Default::default();
                Some(header::check(&self.path, &self.handle).and_then(|_| connect(&self.path)))
            }
            Fate::Deleted | Fate::Replaced => None,
        };
        let found = self.scan()?;
        let is_ours = |found: &_| self.possible_states().any(|state| state.as_stored() == *found);
        let is_same_world = match found.state.metadata() {
            Some(state) => state.as_ref().is_ok_and(is_ours),
            None => !found.chunks.is_empty(),
        };
        match connection {
            _ if !is_same_world => return self.fall_back_on_backup(),
            Some(Ok(database)) => self.database = Some(database),
            Some(Err(error)) if !error.is_damage() => return Err(error),
            _ => self.salvage = found.into(),
        }
        self.stamp = Some(stamp);
        self.check_structure().or_else(|error| if error.is_damage() { Ok(()) } else { Err(error) })
    }

    /// What the file may hold: its latest save, or one that seemed to fail.
    fn possible_states(&self) -> impl Iterator<Item = &Metadata> {
        std::iter::once(&self.metadata).chain(&self.attempted)
    }

    /// The saved chunks went with the file's bytes, so the latest backup's stand in for them.
    fn fall_back_on_backup(&mut self) -> Result<(), SaveError> {
        let is_ours = |file: &Self| file.metadata.seed == self.metadata.seed;
        let backups = Backup::list(&self.path);
        let latest =
            backups.iter().find_map(|backup| Self::open_state(backup.path()).ok().filter(is_ours));
        let salvage = latest.as_ref().map_or(Ok(Salvage::default()), Self::scan)?;
        (self.database, self.salvage, self.is_overwritten) = (None, salvage.into(), true);
        if let Some(latest) = latest {
            self.handle = latest.handle;
        }
        Ok(())
    }

    pub(super) fn fate(&self) -> Result<Fate, SaveError> {
        match (self.path.metadata(), self.handle.metadata()) {
            (Err(error), _)
                if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) =>
            {
                Ok(Fate::Deleted)
            }
            (Err(error), _) | (_, Err(error)) => Err(SaveError::io(&self.path, "find it")(error)),
            (Ok(named), Ok(open)) if is_same_file(&named, &open) && !self.is_overwritten => {
                Ok(Fate::InPlace)
            }
            _ => Ok(Fate::Replaced),
        }
    }

    /// Saves to a file that is in its place. If that had to be rebuilt, returns where the damaged one is.
    pub(super) fn commit(&mut self, changes: Changes<'_>) -> Result<Option<PathBuf>, SaveError> {
        if self.format == Format::Current && self.salvage.get().is_none() {
            let error = match self.update(changes) {
                Err(error) if error.is_damage() => error,
                updated => return updated.map(|()| None),
            };
            if !self.check_structure().is_err_and(|confirmed| confirmed.is_damage()) {
                return Err(SaveError::new(&self.path, format!("it could not be read ({error})")));
            }
        }
        let path = self.path.clone();
        let draft = self.draft(&path, changes)?;
        let original = self.salvage.get().map(|_| self.keep_original()).transpose()?;
        self.database = None;
        if cfg!(windows) {
            // Not every file system there lets a file be replaced while it is open.
            self.handle = draft.handle().map_err(SaveError::io(&path, "replace it"))?;
        }
        let handle = draft.replace().map_err(|error| {
            original.iter().for_each(|copy| _ = std::fs::remove_file(copy));
            if let Some(Ok(old)) = cfg!(windows).then(|| File::open(&path)) {
                self.handle = old;
            }
            SaveError::io(&path, "replace it")(error)
        })?;
        self.adopt(&path, handle, changes.metadata);
        Ok(original)
    }

    /// Saves the whole world where there is no file, and goes on with that one.
    pub(super) fn commit_to(&mut self, path: &Path, changes: Changes<'_>) -> Result<(), SaveError> {
        let handle = self.draft(path, changes)?.add().map_err(SaveError::io(path, "create it"))?;
        if let (Ok(Fate::Replaced), Some(database)) = (self.fate(), &self.database) {
            // As it closes, it would delete the journal of the file that now has its name.
            let _ = database.execute_batch("PRAGMA journal_mode = PERSIST");
        }
        self.adopt(path, handle, changes.metadata);
        Ok(())
    }

    /// As [`commit_to`](Self::commit_to), but even if the disk will not read all of this file, which
    /// stays as it is. Returns what the new one then lacks.
    pub(super) fn rescue_to(
        &mut self,
        path: &Path,
        changes: Changes<'_>,
    ) -> Result<Option<String>, SaveError> {
        let error = match self.watch().and_then(|()| self.commit_to(path, changes)) {
            Ok(()) => return Ok(None),
            Err(error) => error,
        };
        if self.scan().is_ok() {
            return Err(error);
        }
        let readable = Salvage::scan(&self.handle, Unreadable::IsLost).unwrap_or_default();
        let known = if readable.lost.is_empty() {
            String::new()
        } else {
            format!("; {}", readable.losses())
        };
        let before = std::mem::replace(&mut self.salvage, readable.into());
        self.commit_to(path, changes).inspect_err(|_| self.salvage = before)?;
        Ok(Some(format!(
            "not all of it can be read, so the new file may lack land that is far from the view{known}"
        )))
    }

    /// One transaction.
    fn update(&mut self, changes: Changes<'_>) -> Result<(), SaveError> {
        // A file that was read-only when it was opened may have become writable since.
        if self.database()?.is_readonly(rusqlite::MAIN_DB).unwrap_or(false) {
            self.database = None;
            self.database = Some(connect(&self.path)?);
        }
        let elevation = &changes.metadata.elevation;
        let has_elevation = self.possible_states().all(|state| state.elevation == *elevation);
        self.attempted = Some(changes.metadata.clone());
        let write = |database: &Connection| {
            let transaction = database.unchecked_transaction()?;
            self.damaged.iter().try_for_each(|&place| format::set_aside(&transaction, place))?;
            if !has_elevation {
                heights::write(&transaction, elevation.as_ref())?;
            }
            changes.write(&transaction)?;
            transaction.commit()
        };
        let written = write(self.database()?).map_err(SaveError::sqlite(&self.path));
        self.stamp = stamp_of(&self.handle).ok();
        written?;
        self.damaged.clear();
        self.metadata = changes.metadata.clone();
        Ok(())
    }

    /// All that can be read of this file, with the changes, in the current format.
    fn draft(&self, target: &Path, changes: Changes<'_>) -> Result<Draft, SaveError> {
        let failed = SaveError::sqlite(target);
        Draft::world(target, |draft| {
            // This takes the pages at the start of the file for the state.
            format::write_state(draft, STATE_TABLES[0], changes.metadata).map_err(&failed)?;
            heights::write(draft, changes.metadata.elevation.as_ref()).map_err(&failed)?;
            let mut set_aside = Vec::new();
            let places = self.places()?.into_iter().map(|(place, _)| place);
            for place in places.filter(|&place| PatchKey::at(place).is_none()) {
                let Some(bytes) = self.bytes(place)?.filter(|bytes| !bytes.is_empty()) else {
                    continue;
                };
                if self.damaged.contains(&place) || codec::unseal(place, &bytes).is_err() {
                    set_aside.push((place, Value::Blob(bytes)));
                } else {
                    format::write_chunk(draft, place, &bytes).map_err(&failed)?;
                }
            }
            let earlier = |database: &_| self.format.read_set_aside(database);
            set_aside.extend(self.ask(earlier, |salvage| Ok(salvage.remains.clone()))?);
            for (place, remains) in &set_aside {
                format::write_set_aside(draft, *place, remains).map_err(&failed)?;
            }
            changes.write(draft).map_err(&failed)
        })
    }

    /// Copies the damaged file to a new name beside it.
    fn keep_original(&self) -> Result<PathBuf, SaveError> {
        let copy = draft::vacant(|number| match number {
            1 => draft::with_suffix(&self.path, ".damaged"),
            _ => draft::with_suffix(&self.path, &format!(".damaged-{number}")),
        });
        // A file that the disk cannot read to its end can still be given a second name.
        let kept = Draft::copy(&copy, &self.handle).and_then(Draft::add).map(drop);
        let kept = kept.or_else(|error| std::fs::hard_link(&self.path, &copy).map_err(|_| error));
        kept.map(|()| copy).map_err(SaveError::io(&self.path, "keep the damaged file"))
    }

    /// Goes on with a file that has just been written.
    fn adopt(&mut self, path: &Path, handle: File, metadata: &Metadata) {
        // The old connection goes first: as it closes it deletes the journal of that name.
        *self = Self::unconnected(path, handle, metadata.clone());
        // The save is on the disk in any case, and `watch` connects if this does not.
        self.database = connect(path).ok();
    }
}

impl Changes<'_> {
    fn write(self, database: &Connection) -> rusqlite::Result<()> {
        // The chunks go between the two copies, so that these do not both end up on the last pages.
        let [state, spare] = STATE_TABLES;
        format::write_state(database, state, self.metadata)?;
        self.staging.for_each(|place, bytes| format::write_chunk(database, place, bytes))?;
        format::write_state(database, spare, self.metadata)
    }
}

#[cfg(unix)]
fn is_same_file(a: &std::fs::Metadata, b: &std::fs::Metadata) -> bool {
    use std::os::unix::fs::MetadataExt;
    (a.dev(), a.ino()) == (b.dev(), b.ino())
}

/// Windows lets nobody delete or replace a file that SQLite has open.
#[cfg(not(unix))]
fn is_same_file(_: &std::fs::Metadata, _: &std::fs::Metadata) -> bool {
    true
}
