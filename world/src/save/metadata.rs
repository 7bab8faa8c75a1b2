//! Everything that a save holds beside its chunks.

use serde::{Deserialize, Serialize};

use crate::content::names::Names;
use crate::coords::{EDGE, TilePos};

/// The kind of world that a save holds, which decides what its chunks mean.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum WorldMode {
    /// The side view of tiny tiles.
    #[default]
    Tiles,
}

impl WorldMode {
    /// Its name for users.
    pub fn name(self) -> &'static str {
        match self {
            Self::Tiles => "tiles",
        }
    }

    /// Changes whenever the same seed and parameters would give other terrain.
    fn generator_version(self) -> u32 {
        match self {
            Self::Tiles => 2,
        }
    }
}

/// The state of a world at one tick, without its chunks.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Metadata {
    /// What kind of world it is.
    pub mode: WorldMode,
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
    #[serde(with = "position")]
    pub camera: Option<TilePos>,
    /// The player's feet, if there is a player.
    #[serde(with = "position")]
    pub player: Option<TilePos>,
    /// The names of material ids.
    pub materials: Names,
    /// The names of species ids.
    pub species: Names,
    /// A hash of the graph, shaders and content that it is played with. When that changes, the
    /// file is backed up before it is saved to.
    pub assets: u64,
}

impl Metadata {
    /// A world of tiles that has not begun. An empty one starts at noon, any other in the morning.
    pub fn new(seed: u64, is_empty: bool) -> Self {
        Self::of_mode(WorldMode::Tiles, seed, is_empty)
    }

    /// As [`new`](Self::new), in any mode.
    pub fn of_mode(mode: WorldMode, seed: u64, is_empty: bool) -> Self {
        Self {
            mode,
            seed,
            is_empty,
            generator_version: mode.generator_version(),
            terrain: String::new(),
            tick: 0,
            hour: if is_empty { 12.0 } else { 9.5 },
            camera: None,
            player: None,
            materials: Names::default(),
            species: Names::default(),
            assets: 0,
        }
    }

    /// Brings what was read from a file within its bounds, or says why this Tilewood cannot play it.
    pub(super) fn checked(self) -> Result<Self, String> {
        let version = self.generator_version;
        if version > self.mode.generator_version() {
            return Err(format!(
                "its generator, version {version}, is newer than this Tilewood's; update Tilewood"
            ));
        } else if self.materials.iter().count().max(self.species.iter().count()) > Names::LIMIT {
            return Err(format!("it has more than {} names of one kind", Names::LIMIT));
        }
        let within = |tile: TilePos| TilePos(tile.0.map(|axis| axis.clamp(-EDGE, EDGE)));
        Ok(Self {
            tick: self.tick.min(i64::MAX.cast_unsigned()),
            hour: if self.hour.is_nan() { 12.0 } else { self.hour.clamp(0.0, 24.0) },
            camera: self.camera.map(within),
            player: self.player.map(within),
            ..self
        })
    }
}

/// A position as `(x, y)`.
mod position {
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    use crate::coords::TilePos;

    pub fn serialize<S: Serializer>(tile: &Option<TilePos>, to: S) -> Result<S::Ok, S::Error> {
        tile.map(|tile| tile.0.to_array()).serialize(to)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Option<TilePos>, D::Error> {
        Ok(Option::<[i32; 2]>::deserialize(from)?.map(|[x, y]| TilePos::new(x, y)))
    }
}
