//! A world's SQLite file: opening it, and reading it whether or not it is whole.

use std::cell::OnceCell;
use std::collections::HashSet;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use rusqlite::{Connection, OpenFlags};

use super::draft::{self, Draft};
use super::error::SaveError;
use super::format::{self, Format, STATE_TABLES, StateRows};
use super::key::{ChunkKey, Place};
use super::metadata::{Metadata, WorldMode};
use super::pages::Unreadable;
use super::salvage::Salvage;
use super::{codec, header, heights};

/// A file's length, and when it was last written.
pub(super) type Stamp = (u64, Option<SystemTime>);

/// An open save. No other process can open it meanwhile.
#[derive(Debug)]
pub struct SaveFile {
    pub(super) path: PathBuf,
    /// `None` if it could not be opened again after the file had changed.
    pub(super) database: Option<Connection>,
    /// The same file, whatever becomes of its name. On Unix, closing any handle to a file drops the
    /// process's locks on it, so all that SQLite does not read is read through this one.
    pub(super) handle: File,
    pub(super) format: Format,
    pub(super) metadata: Metadata,
    /// That of a commit that failed, and may have reached the disk all the same.
    pub(super) attempted: Option<Metadata>,
    /// As this process left the file.
    pub(super) stamp: Option<Stamp>,
    /// Whether another program has written over the file, so that `handle` is a backup's.
    pub(super) is_overwritten: bool,
    /// Serves all reads once the file is known to be damaged, until the next commit rebuilds it.
    pub(super) salvage: OnceCell<Salvage>,
    /// Chunks that did not decode. The next commit moves their bytes to `damaged_chunks`.
    pub(super) damaged: HashSet<Place>,
}

impl SaveFile {
    /// The version of the format that this Tilewood writes.
    pub const FORMAT_VERSION: u32 = Format::Current as u32;

    /// Opens a save of any format. Nothing in it changes until a world is saved to it, and a file
    /// that is no world, or whose state or elevation cannot be read, is refused.
    pub fn open(path: &Path) -> Result<Self, SaveError> {
        let mut file = Self::open_state(path)?;
        if std::mem::take(&mut file.metadata.has_heights) {
            file.metadata.elevation = Some(heights::read(&file)?);
        }
        Ok(file)
    }

    /// The mode of a save that is not open. Unlike opening it, this is quick for any landscape.
    pub fn mode_of(path: &Path) -> Result<WorldMode, SaveError> {
        Ok(Self::open_state(path)?.metadata.mode)
    }

    /// Opens a save without reading its elevation.
    pub(super) fn open_state(path: &Path) -> Result<Self, SaveError> {
        let handle = File::open(path).map_err(SaveError::io(path, "open it"))?;
        let format = header::check(path, &handle)?;
        let database = connect(path)?;
        let metadata = read_state(path, &database, format)?;
        Ok(Self { database: Some(database), format, ..Self::unconnected(path, handle, metadata) })
    }

    pub(super) fn unconnected(path: &Path, handle: File, metadata: Metadata) -> Self {
        Self {
            path: path.into(),
            database: None,
            stamp: stamp_of(&handle).ok(),
            handle,
            format: Format::Current,
            metadata,
            attempted: None,
            is_overwritten: false,
            salvage: OnceCell::new(),
            damaged: HashSet::new(),
        }
    }

    /// Creates a save where there is no file. It appears whole or not at all.
    pub fn create(path: &Path, metadata: &Metadata) -> Result<Self, SaveError> {
        let fill = |database: &_| {
            let write = |table| format::write_state(database, table, metadata);
            let [state, spare] = STATE_TABLES;
            write(state)
                .and_then(|()| heights::write(database, metadata.elevation.as_ref()))
                .and_then(|()| write(spare))
                .map_err(SaveError::sqlite(path))
        };
        let (draft, failed) = (Draft::world(path, fill)?, SaveError::io(path, "create it"));
        if !path.exists() {
            draft::retire_leftovers(path).map_err(&failed)?;
        }
        draft.add().map_err(failed)?;
        let mut file = Self::open_state(path)?;
        (file.metadata.elevation, file.metadata.has_heights) = (metadata.elevation.clone(), false);
        Ok(file)
    }

    /// Where it is.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The version of its format. The first save moves it to [`FORMAT_VERSION`](Self::FORMAT_VERSION).
    pub fn format(&self) -> u32 {
        self.format as u32
    }

    /// The state of its latest save.
    pub fn metadata(&self) -> &Metadata {
        &self.metadata
    }

    /// How many damaged chunks have been set aside in it.
    pub fn set_aside(&self) -> Result<u32, SaveError> {
        let count = |database: &Connection| {
            database.query_row("SELECT count(*) FROM damaged_chunks", [], |row| row.get(0))
        };
        self.ask(count, |salvage| Ok(salvage.remains.len() as u32))
    }

    /// Verifies the file's structure and its state.
    pub fn check_structure(&self) -> Result<(), SaveError> {
        let check = |database: &Connection| {
            let verdict: String =
                database.query_row("PRAGMA integrity_check(1)", [], |row| row.get(0))?;
            let mut is_whole = verdict == "ok";
            for table in STATE_TABLES.iter().filter(|_| self.format == Format::Current) {
                let mut copy = StateRows::default();
                copy.read(database, table)?;
                is_whole &= copy.metadata().is_some();
            }
            is_whole.then_some(()).ok_or(rusqlite::Error::InvalidQuery)
        };
        self.ask(check, |salvage| {
            Err(SaveError::damage(&self.path, format!("the file is damaged; {}", salvage.losses())))
        })
    }

    /// Each chunk's place and size.
    pub(crate) fn places(&self) -> Result<Vec<(Place, u32)>, SaveError> {
        self.ask(|database| self.format.list_chunks(database), |salvage| Ok(salvage.places()))
    }

    /// Reads and verifies a chunk.
    pub(crate) fn load<K: ChunkKey>(&self, key: K) -> Result<Option<K::Data>, SaveError> {
        let place = key.into();
        let damaged =
            |cause| SaveError::damage(&self.path, format!("chunk {place} is damaged: {cause}"));
        self.bytes(place)?.map(|bytes| codec::decode(key, &bytes).map_err(damaged)).transpose()
    }

    pub(super) fn bytes(&self, place: Place) -> Result<Option<Vec<u8>>, SaveError> {
        let salvaged = |salvage: &Salvage| {
            salvage.read(&self.handle, place).map_err(SaveError::io(&self.path, "read it"))
        };
        self.ask(|database| self.format.read_chunk(database, place), salvaged)
    }

    /// Asks SQLite, or the salvage if the file is damaged. It counts as that only if SQLite says so
    /// both before and after every page has been read without an error.
    pub(super) fn ask<T>(
        &self,
        query: impl Fn(&Connection) -> rusqlite::Result<T>,
        salvaged: impl FnOnce(&Salvage) -> Result<T, SaveError>,
    ) -> Result<T, SaveError> {
        if let Some(salvage) = self.salvage.get() {
            return salvaged(salvage);
        }
        let database = self.database()?;
        let answer = || match query(database).map_err(SaveError::sqlite(&self.path)) {
            Err(error) if error.is_damage() => None,
            answer => Some(answer),
        };
        if let Some(answer) = answer() {
            return answer;
        }
        let salvage = self.scan()?;
        answer().unwrap_or_else(|| salvaged(self.salvage.get_or_init(|| salvage)))
    }

    pub(super) fn database(&self) -> Result<&Connection, SaveError> {
        self.database
            .as_ref()
            .ok_or_else(|| SaveError::new(&self.path, "it cannot be opened again"))
    }

    pub(super) fn scan(&self) -> Result<Salvage, SaveError> {
        Salvage::scan(&self.handle, Unreadable::Fail).map_err(SaveError::io(&self.path, "read it"))
    }
}

pub(super) fn stamp_of(handle: &File) -> std::io::Result<Stamp> {
    handle.metadata().map(|file| (file.len(), file.modified().ok()))
}

/// Opens the database and takes its lock, which is held until the connection closes.
pub(super) fn connect(path: &Path) -> Result<Connection, SaveError> {
    // An absolute path cannot be taken for one of SQLite's special names, such as `:memory:`.
    let absolute = std::path::absolute(path).map_err(SaveError::io(path, "find it"))?;
    let open = || {
        let database = Connection::open_with_flags(&absolute, OpenFlags::SQLITE_OPEN_READ_WRITE)?;
        database.busy_timeout(Duration::from_millis(300))?;
        database.execute_batch("PRAGMA trusted_schema = OFF")?;
        if !database.is_readonly(rusqlite::MAIN_DB)? {
            database.execute_batch("PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE; COMMIT")?;
        }
        Ok(database)
    };
    once_more_if_damaged(|| open().map_err(SaveError::sqlite(path)))
}

fn once_more_if_damaged<T>(read: impl Fn() -> Result<T, SaveError>) -> Result<T, SaveError> {
    read().or_else(|error| if error.is_damage() { read() } else { Err(error) })
}

fn read_state(path: &Path, database: &Connection, format: Format) -> Result<Metadata, SaveError> {
    let from = |tables: &[&str]| {
        let mut rows = StateRows::default();
        let read = tables.iter().try_for_each(|table| rows.read(database, table));
        read.map_err(SaveError::sqlite(path))?;
        let lost = || SaveError::damage(path, "the file is damaged (the world's state is lost)");
        rows.metadata().ok_or_else(lost)?.map_err(|cause| SaveError::new(path, cause))
    };
    let [state, spare] = STATE_TABLES;
    once_more_if_damaged(|| match format {
        Format::First => from(&[state, "names"]),
        Format::Current => from(&[state]).or_else(|_| from(&[spare])),
    })
}
