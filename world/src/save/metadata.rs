//! Everything that a save holds beside its chunks.

use rusqlite::{Connection, params};

use crate::coords::{EDGE, TilePos};
use crate::names::Names;
use crate::terrain::GENERATOR_VERSION;

/// The state of a world at one tick, without its chunks.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Metadata {
    /// What all generation and chance start from.
    pub seed: u64,
    /// Whether new chunks are all air.
    pub is_empty: bool,
    /// The version of the generator that made it.
    pub generator_version: u32,
    /// The generator's parameters, as RON. Empty until content is first loaded for it.
    pub terrain: String,
    /// The ticks that have passed.
    pub tick: u64,
    /// The time of day, from 0 to 24.
    pub hour: f64,
    /// The middle of the view, once there has been one.
    pub camera: Option<TilePos>,
    /// The player's feet, if there is a player.
    pub player: Option<TilePos>,
    /// The names of material ids.
    pub materials: Names,
    /// The names of species ids.
    pub species: Names,
}

impl Metadata {
    /// A world that has not begun. An empty one starts at noon, any other in the morning.
    pub fn new(seed: u64, is_empty: bool) -> Self {
        Self {
            seed,
            is_empty,
            generator_version: GENERATOR_VERSION,
            terrain: String::new(),
            tick: 0,
            hour: if is_empty { 12.0 } else { 9.5 },
            camera: None,
            player: None,
            materials: Names::default(),
            species: Names::default(),
        }
    }

    pub(super) fn read(database: &Connection) -> rusqlite::Result<Self> {
        let names = |kind: &str| -> rusqlite::Result<Names> {
            let mut query =
                database.prepare("SELECT id, name FROM names WHERE kind = ? ORDER BY id")?;
            let mut expected_ids = 0..=u8::MAX;
            let in_sequence = |row: &rusqlite::Row<'_>| match row.get::<_, u8>(0)? {
                id if expected_ids.next() == Some(id) => row.get(1),
                id => Err(rusqlite::Error::IntegralValueOutOfRange(0, id.into())),
            };
            query.query_map([kind], in_sequence)?.collect::<Result<_, _>>().map(Names)
        };
        database.query_row("SELECT * FROM world", [], |row| {
            let position = |x: &str, y: &str| -> rusqlite::Result<_> {
                let both = row.get::<_, Option<i32>>(x)?.zip(row.get::<_, Option<i32>>(y)?);
                Ok(both.map(|(x, y)| TilePos::new(x.clamp(-EDGE, EDGE), y.clamp(-EDGE, EDGE))))
            };
            Ok(Self {
                seed: row.get::<_, i64>("seed")?.cast_unsigned(),
                is_empty: row.get("is_empty")?,
                generator_version: row.get("generator_version")?,
                terrain: row.get("terrain")?,
                tick: row.get::<_, i64>("tick")?.max(0).cast_unsigned(),
                hour: row.get::<_, f64>("hour")?.clamp(0.0, 24.0),
                camera: position("camera_x", "camera_y")?,
                player: position("player_x", "player_y")?,
                materials: names("material")?,
                species: names("species")?,
            })
        })
    }

    pub(super) fn write(&self, database: &Connection) -> rusqlite::Result<()> {
        let (x, y) = (
            |tile: Option<TilePos>| tile.map(|t| t.0.x),
            |tile: Option<TilePos>| tile.map(|t| t.0.y),
        );
        database.execute_batch("DELETE FROM world; DELETE FROM names")?;
        database.execute(
            "INSERT INTO world VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            params![
                self.seed.cast_signed(),
                self.is_empty,
                self.generator_version,
                self.terrain,
                self.tick.cast_signed(),
                self.hour,
                x(self.camera),
                y(self.camera),
                x(self.player),
                y(self.player),
            ],
        )?;
        let mut insert = database.prepare("INSERT INTO names VALUES (?, ?, ?)")?;
        for (kind, names) in [("material", &self.materials), ("species", &self.species)] {
            for (id, name) in (0_u32..).zip(names.iter()) {
                insert.execute(params![kind, id, name])?;
            }
        }
        Ok(())
    }
}
