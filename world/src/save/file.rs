//! A world's SQLite file.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use glam::ivec2;
use rusqlite::{Connection, OpenFlags, OptionalExtension, params};

use super::header::{self, APPLICATION_ID, FORMAT_VERSION};
use super::staging::Staging;
use super::{ChunkData, Metadata, SaveError};
use crate::coords::ChunkPos;
use crate::terrain::GENERATOR_VERSION;

const SCHEMA: &str = "
    CREATE TABLE world (
        seed INTEGER NOT NULL, is_empty INTEGER NOT NULL,
        generator_version INTEGER NOT NULL, terrain TEXT NOT NULL,
        tick INTEGER NOT NULL, hour REAL NOT NULL,
        camera_x INTEGER, camera_y INTEGER, player_x INTEGER, player_y INTEGER);
    CREATE TABLE names (kind TEXT NOT NULL, id INTEGER NOT NULL, name TEXT NOT NULL, PRIMARY KEY (kind, id));
    CREATE TABLE chunks (x INTEGER NOT NULL, y INTEGER NOT NULL, data BLOB NOT NULL, PRIMARY KEY (x, y));
    CREATE TABLE damaged_chunks (x INTEGER NOT NULL, y INTEGER NOT NULL, data BLOB);";

/// An open save. No other process can open it meanwhile.
#[derive(Debug)]
pub struct SaveFile {
    path: PathBuf,
    pub(super) database: Connection,
    metadata: Metadata,
    /// Chunks that did not decode. The next save moves their bytes to `damaged_chunks`.
    pub(super) damaged: HashSet<ChunkPos>,
}

impl SaveFile {
    /// The version of the format that this Tilewood writes.
    pub const FORMAT_VERSION: u32 = FORMAT_VERSION;

    /// Opens a save. A file that is not a whole world in a known format is left untouched.
    pub fn open(path: &Path) -> Result<Self, SaveError> {
        header::check(path).map_err(|cause| SaveError::new(path, cause))?;
        let database = connect(path).map_err(|error| SaveError::sqlite(path, &error))?;
        let metadata = Metadata::read(&database)
            .map_err(|error| SaveError::new(path, format!("the file is damaged ({error})")))?;
        if metadata.generator_version > GENERATOR_VERSION {
            let version = metadata.generator_version;
            return Err(SaveError::new(
                path,
                format!(
                    "its generator, version {version}, is newer than this Tilewood's; update Tilewood"
                ),
            ));
        }
        Ok(Self { path: path.into(), database, metadata, damaged: HashSet::new() })
    }

    /// Creates a save where there is no file. It appears whole or not at all.
    pub fn create(path: &Path, metadata: &Metadata) -> Result<Self, SaveError> {
        let failed =
            |error: std::io::Error| SaveError::new(path, format!("cannot create it: {error}"));
        let absolute = std::path::absolute(path).map_err(failed)?;
        let folder = absolute.parent().unwrap_or(&absolute);
        std::fs::create_dir_all(folder).map_err(failed)?;
        let draft = tempfile::Builder::new()
            .prefix(".tilewood")
            .make_in(folder, |path| std::fs::File::create_new(path));
        let draft = draft.map_err(failed)?.into_temp_path();
        let write = || {
            let database = Connection::open(&draft)?;
            database.execute_batch(&format!(
                "PRAGMA journal_mode = MEMORY; BEGIN;
                 PRAGMA application_id = {APPLICATION_ID}; PRAGMA user_version = {FORMAT_VERSION}; {SCHEMA}"
            ))?;
            metadata.write(&database)?;
            database.execute_batch("COMMIT")
        };
        write().map_err(|error| SaveError::sqlite(path, &error))?;
        draft.persist_noclobber(path).map_err(|error| failed(error.error))?;
        Self::open(path)
    }

    /// Where it is.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The state of its latest save.
    pub fn metadata(&self) -> &Metadata {
        &self.metadata
    }

    /// Each chunk that it holds, with the bytes that it takes.
    pub fn chunks(&self) -> Result<Vec<(ChunkPos, u32)>, SaveError> {
        let list = || -> rusqlite::Result<_> {
            let mut query =
                self.database.prepare("SELECT x, y, length(data) FROM chunks ORDER BY x, y")?;
            query
                .query_map([], |row| Ok((ChunkPos(ivec2(row.get(0)?, row.get(1)?)), row.get(2)?)))?
                .collect()
        };
        list().map_err(|error| self.error(&error))
    }

    /// How many damaged chunks have been set aside in it.
    pub fn set_aside(&self) -> Result<u32, SaveError> {
        self.database
            .query_row("SELECT count(*) FROM damaged_chunks", [], |row| row.get(0))
            .map_err(|error| self.error(&error))
    }

    /// Has SQLite verify the file's structure.
    pub fn check_structure(&self) -> Result<(), SaveError> {
        match self
            .database
            .query_row("PRAGMA integrity_check(1)", [], |row| row.get::<_, String>(0))
        {
            Ok(verdict) if verdict == "ok" => Ok(()),
            Ok(verdict) => {
                Err(SaveError::new(&self.path, format!("the file is damaged ({verdict})")))
            }
            Err(error) => Err(self.error(&error)),
        }
    }

    /// Reads and verifies a chunk.
    pub fn read(&self, chunk: ChunkPos) -> Result<Option<ChunkData>, SaveError> {
        let damaged = |cause: &dyn std::fmt::Display| {
            SaveError::new(&self.path, format!("chunk {chunk} is damaged: {cause}"))
        };
        let bytes = read_chunk(&self.database, chunk).map_err(|error| damaged(&error))?;
        bytes
            .map(|bytes| ChunkData::decode(chunk, &bytes).map_err(|cause| damaged(&cause)))
            .transpose()
    }

    /// Writes the staged chunks and the metadata in one transaction.
    pub(super) fn commit(
        &mut self,
        staging: &Staging,
        metadata: Metadata,
    ) -> Result<(), SaveError> {
        let mut write = || {
            // A file that was read-only when it was opened may have become writable since.
            if self.database.is_readonly(rusqlite::MAIN_DB)? {
                self.database = connect(&self.path)?;
            }
            let transaction = self.database.transaction()?;
            for chunk in &self.damaged {
                let place = chunk.0.to_array();
                transaction.execute("INSERT INTO damaged_chunks SELECT x, y, data FROM chunks WHERE x = ? AND y = ?", place)?;
                transaction.execute("DELETE FROM chunks WHERE x = ? AND y = ?", place)?;
            }
            staging.for_each(|chunk, bytes| write_chunk(&transaction, chunk, bytes))?;
            metadata.write(&transaction)?;
            transaction.commit()
        };
        write().map_err(|error| self.error(&error))?;
        self.damaged.clear();
        self.metadata = metadata;
        Ok(())
    }

    fn error(&self, error: &rusqlite::Error) -> SaveError {
        SaveError::sqlite(&self.path, error)
    }
}

/// Opens the database and takes its lock, which is held until the connection closes.
fn connect(path: &Path) -> rusqlite::Result<Connection> {
    // An absolute path cannot be taken for one of SQLite's special names, such as `:memory:`.
    let path = std::path::absolute(path).map_err(|_| rusqlite::Error::InvalidPath(path.into()))?;
    let database = Connection::open_with_flags(path, OpenFlags::SQLITE_OPEN_READ_WRITE)?;
    database.busy_timeout(std::time::Duration::from_millis(300))?;
    database.execute_batch("PRAGMA trusted_schema = OFF")?;
    if !database.is_readonly(rusqlite::MAIN_DB)? {
        database.execute_batch("PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE; COMMIT")?;
    }
    Ok(database)
}

pub(super) fn read_chunk(
    database: &Connection,
    chunk: ChunkPos,
) -> rusqlite::Result<Option<Vec<u8>>> {
    database
        .query_row("SELECT data FROM chunks WHERE x = ? AND y = ?", chunk.0.to_array(), |row| {
            row.get(0)
        })
        .optional()
}

pub(super) fn write_chunk(
    database: &Connection,
    chunk: ChunkPos,
    bytes: &[u8],
) -> rusqlite::Result<()> {
    // A chunk that has not changed costs no write.
    let upsert = "INSERT INTO chunks VALUES (?, ?, ?)
                  ON CONFLICT DO UPDATE SET data = excluded.data WHERE data != excluded.data";
    database.execute(upsert, params![chunk.0.x, chunk.0.y, bytes]).map(drop)
}
