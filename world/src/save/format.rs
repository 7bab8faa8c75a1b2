//! The tables of each format, and their rows.

use std::collections::BTreeMap;

use rusqlite::types::Value::{self, Blob, Integer, Null, Real, Text};
use rusqlite::{Connection, OptionalExtension, params};

use super::key::Place;
use super::metadata::Metadata;
use crate::content::names::Names;
use crate::coords::TilePos;

/// "Tlwd", in SQLite's field for the owning application.
pub(super) const APPLICATION_ID: u32 = u32::from_be_bytes(*b"Tlwd");
pub(super) const PAGE_BYTES: usize = 4096;
/// SQLite never uses the page that starts here, whose bytes it locks; on Windows they cannot be read.
pub(super) const LOCK_PAGE_AT: u64 = 1 << 30;

/// Each holds the whole state, on pages of its own, so that no one page can cost the world.
pub(super) const STATE_TABLES: [&str; 2] = ["world", "world_spare"];
pub(super) const CHUNK_TABLE: &str = "CREATE TABLE chunks (
    x INTEGER NOT NULL, y INTEGER NOT NULL, z INTEGER NOT NULL, data BLOB NOT NULL,
    PRIMARY KEY (x, y, z))";

/// SQLite's `user_version`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Format {
    /// Only ever read. Chunks have two axes, and the state is a row of columns and a table of names.
    First = 1,
    Current = 2,
}

impl Format {
    fn z(self) -> &'static str {
        if self == Self::First { "0" } else { "z" }
    }

    pub fn read_chunk(
        self,
        database: &Connection,
        Place(axes): Place,
    ) -> rusqlite::Result<Option<Vec<u8>>> {
        let query = format!("SELECT data FROM chunks WHERE x = ? AND y = ? AND {} = ?", self.z());
        database.query_row(&query, axes, |row| row.get(0)).optional()
    }

    /// Each chunk's place and size, in order.
    pub fn list_chunks(self, database: &Connection) -> rusqlite::Result<Vec<(Place, u32)>> {
        let query = format!("SELECT x, y, {}, length(data) FROM chunks ORDER BY 1, 2, 3", self.z());
        let entry = |row: &rusqlite::Row<'_>| {
            Ok((Place([row.get(0)?, row.get(1)?, row.get(2)?]), row.get(3)?))
        };
        database.prepare(&query)?.query_map([], entry)?.collect()
    }

    /// The chunks that have been set aside, with whatever was left of them.
    pub fn read_set_aside(self, database: &Connection) -> rusqlite::Result<Vec<(Place, Value)>> {
        let query = format!("SELECT x, y, {}, data FROM damaged_chunks", self.z());
        let entry = |row: &rusqlite::Row<'_>| {
            Ok((Place([row.get(0)?, row.get(1)?, row.get(2)?]), row.get(3)?))
        };
        database.prepare(&query)?.query_map([], entry)?.collect()
    }
}

pub(super) fn create_tables(database: &Connection) -> rusqlite::Result<()> {
    let [state, spare] = STATE_TABLES;
    database.execute_batch(&format!(
        "PRAGMA application_id = {APPLICATION_ID}; PRAGMA user_version = {};
         CREATE TABLE {state} (checksum INTEGER NOT NULL, state TEXT NOT NULL);
         CREATE TABLE {spare} (checksum INTEGER NOT NULL, state TEXT NOT NULL);
         {CHUNK_TABLE};
         CREATE TABLE damaged_chunks (x INTEGER NOT NULL, y INTEGER NOT NULL, z INTEGER NOT NULL, data BLOB)",
        Format::Current as u32
    ))
}

pub(super) fn write_chunk(
    database: &Connection,
    Place([x, y, z]): Place,
    bytes: &[u8],
) -> rusqlite::Result<()> {
    // A chunk that has not changed costs no write.
    let upsert = "INSERT INTO chunks VALUES (?, ?, ?, ?)
                  ON CONFLICT DO UPDATE SET data = excluded.data WHERE data != excluded.data";
    database.execute(upsert, params![x, y, z, bytes]).map(drop)
}

pub(super) fn write_set_aside(
    database: &Connection,
    Place([x, y, z]): Place,
    remains: &Value,
) -> rusqlite::Result<()> {
    database
        .execute("INSERT INTO damaged_chunks VALUES (?, ?, ?, ?)", params![x, y, z, remains])
        .map(drop)
}

/// Moves a chunk to `damaged_chunks`.
pub(super) fn set_aside(database: &Connection, Place(axes): Place) -> rusqlite::Result<()> {
    let rows = "FROM chunks WHERE x = ? AND y = ? AND z = ?";
    database.execute(&format!("INSERT INTO damaged_chunks SELECT * {rows}"), axes)?;
    database.execute(&format!("DELETE {rows}"), axes).map(drop)
}

pub(super) fn write_state(
    database: &Connection,
    table: &str,
    metadata: &Metadata,
) -> rusqlite::Result<()> {
    let state = ron::to_string(&metadata.as_stored())
        .map_err(|error| rusqlite::Error::ToSqlConversionFailure(error.into()))?;
    database.execute(&format!("DELETE FROM {table}"), [])?;
    let row = params![crc32fast::hash(state.as_bytes()), state];
    database.execute(&format!("INSERT INTO {table} VALUES (?, ?)"), row).map(drop)
}

/// The chunk in a row of `chunks` or `damaged_chunks`, of either format.
pub(super) fn chunk_in(mut row: Vec<Value>) -> Option<(Place, Value)> {
    let data = row.pop().filter(|data| matches!(data, Blob(_) | Null))?;
    Some((place_in(&row)?, data))
}

/// The place that two or three numbers give.
pub(super) fn place_in(axes: &[Value]) -> Option<Place> {
    let (x, y, z) = match *axes {
        [Integer(x), Integer(y)] => (x, y, 0),
        [Integer(x), Integer(y), Integer(z)] => (x, y, z),
        _ => return None,
    };
    Some(Place([x.try_into().ok()?, y.try_into().ok()?, z.try_into().ok()?]))
}

/// Puts a world's state together from rows of either format, which it knows by their shape. So it
/// serves SQLite's rows, and those that are salvaged from loose pages.
#[derive(Debug, Default)]
pub(super) struct StateRows {
    /// The text of a state whose checksum is right.
    state: Option<String>,
    first_format: Option<Metadata>,
    names: BTreeMap<(String, u8), String>,
}

impl StateRows {
    pub fn read(&mut self, database: &Connection, table: &str) -> rusqlite::Result<()> {
        let mut query = database.prepare(&format!("SELECT * FROM {table}"))?;
        let columns = 0..query.column_count();
        // Text that damage has made invalid is no value of any kind that is looked for.
        let values = |row: &rusqlite::Row<'_>| {
            Ok(columns.clone().map(|column| row.get(column).unwrap_or(Null)).collect::<Vec<_>>())
        };
        query.query_map([], values)?.try_for_each(|row| row.map(|row| self.add(&row)))
    }

    pub fn add(&mut self, row: &[Value]) {
        match row {
            [Integer(sum), Text(state)] if *sum == i64::from(crc32fast::hash(state.as_bytes())) => {
                self.state = Some(state.clone());
            }
            [Text(kind), Integer(id @ 0..=255), Text(name)] => {
                self.names.insert((kind.clone(), *id as u8), name.clone());
            }
            _ => self.first_format = first_format_state(row).or(self.first_format.take()),
        }
    }

    /// The state, if there is one. It is an error if a later Tilewood has written it.
    pub fn metadata(&self) -> Option<Result<Metadata, String>> {
        let metadata = match (&self.state, &self.first_format) {
            (Some(state), _) => ron::from_str(state).map_err(|error| {
                format!("its state is newer than this Tilewood ({}); update Tilewood", error.code)
            }),
            (None, Some(state)) => Ok(self.named(state.clone())),
            (None, None) => return None,
        };
        Some(metadata.and_then(Metadata::checked))
    }

    /// `metadata` with the names of a first format's table, where any have been found.
    pub fn named(&self, mut metadata: Metadata) -> Metadata {
        let tables = [("material", &mut metadata.materials), ("species", &mut metadata.species)];
        for (kind, names) in tables {
            let found = self.names.iter().filter(|((other, _), _)| other == kind);
            if found.clone().next().is_some() {
                *names = Names::with_ids(found.map(|((_, id), name)| (*id, name.clone())));
            }
        }
        metadata
    }
}

fn first_format_state(row: &[Value]) -> Option<Metadata> {
    let [
        Integer(seed),
        Integer(is_empty),
        Integer(generator),
        terrain,
        Integer(tick),
        hour,
        places @ ..,
    ] = row
    else {
        return None;
    };
    let ([camera, player], []) = places.as_chunks::<2>() else { return None };
    let position = |axes| place_in(axes).map(|Place([x, y, _])| TilePos::new(x, y));
    Some(Metadata {
        generator_version: (*generator).try_into().ok()?,
        // This text has no checksum. A page of it that is lost reads as zeros.
        terrain: match terrain {
            Text(terrain) if !terrain.contains('\0') => terrain.clone(),
            _ => String::new(),
        },
        tick: (*tick).max(0).cast_unsigned(),
        hour: match *hour {
            Real(hour) => hour,
            Integer(hour) => hour as f64,
            _ => return None,
        },
        camera: position(camera),
        player: position(player),
        ..Metadata::new(seed.cast_unsigned(), *is_empty != 0)
    })
}
