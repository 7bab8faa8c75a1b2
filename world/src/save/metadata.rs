//! Everything that a save holds beside its chunks.

use serde::{Deserialize, Serialize};

use crate::content::names::Names;
use crate::coords::{EDGE, TilePos};
use crate::eye::Eye;
use crate::landscape::{Course, Elevation, Ride};
use crate::tiles::bookmarks::Bookmarks;
use crate::voxels::play::Traveller;
use crate::weather::Weather;

/// The kind of world that a save holds, which decides what its chunks mean.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum WorldMode {
    /// The side view of tiny tiles.
    #[default]
    Tiles,
    /// An endless world of blocks.
    Voxels,
    /// Terrain to the horizon, with forests and a railway.
    Landscape,
}

impl WorldMode {
    /// Every mode.
    pub const ALL: &[Self] = &[Self::Tiles, Self::Voxels, Self::Landscape];

    /// Its name for users.
    pub fn name(self) -> &'static str {
        match self {
            Self::Tiles => "tiles",
            Self::Voxels => "voxels",
            Self::Landscape => "landscape",
        }
    }

    /// Changes whenever the same seed and parameters would give other terrain.
    fn generator_version(self) -> u32 {
        match self {
            Self::Tiles => 2,
            Self::Voxels | Self::Landscape => 1,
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
    /// The ticks that plants have lived, which is more than have passed if they were hurried.
    #[serde(default)]
    pub age: u64,
    /// The time of day, from 0 to 24.
    pub hour: f64,
    /// The weather that the player holds. Scenes set their own, and leave this alone.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub weather: Option<Weather>,
    /// The middle of the view, once there has been one.
    #[serde(with = "position")]
    pub camera: Option<TilePos>,
    /// The player's feet, if there is a player.
    #[serde(with = "position")]
    pub player: Option<TilePos>,
    /// The named places of a world of tiles.
    #[serde(default, skip_serializing_if = "Bookmarks::is_empty")]
    pub bookmarks: Bookmarks,
    /// Where a world in three dimensions is seen from, once it has been.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub eye: Option<Eye>,
    /// Whether the player there walks, and their bookmarks.
    #[serde(default, skip_serializing_if = "Traveller::is_default")]
    pub traveller: Traveller,
    /// Where a landscape's track runs, once that is known.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub course: Option<Course>,
    /// Where its train is.
    #[serde(default, skip_serializing_if = "Ride::is_default")]
    pub ride: Ride,
    /// The terrain of a landscape that comes from a file.
    #[serde(skip)]
    pub elevation: Option<Elevation>,
    /// Stands for `elevation` in a file's state, and is false anywhere else.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(super) has_heights: bool,
    /// The colours of the plain blocks, by id.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub colors: Vec<[u8; 3]>,
    /// The names of material ids, or of block ids.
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
            age: 0,
            hour: if is_empty { 12.0 } else { 9.5 },
            weather: None,
            camera: None,
            player: None,
            bookmarks: Bookmarks::default(),
            eye: None,
            traveller: Traveller::default(),
            course: None,
            ride: Ride::default(),
            elevation: None,
            has_heights: false,
            colors: Vec::new(),
            materials: Names::default(),
            species: Names::default(),
            assets: 0,
        }
    }

    /// As a file's state holds it: the elevation is in chunks.
    pub(super) fn as_stored(&self) -> Self {
        let has_heights = self.has_heights || self.elevation.is_some();
        Self { elevation: None, has_heights, ..self.clone() }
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
            ride: self.ride.checked(),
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
