//! The generator's parameters as they are written. `docs/voxel-content.md` explains each field.

use serde::Deserialize;
use tilewood_framegraph::Fragment;

/// Names, each with its share of the chances.
pub(super) type Shares = Vec<(String, f32)>;

#[derive(Deserialize)]
#[serde(rename = "Terrain", deny_unknown_fields, bound(deserialize = "'de: 'a"))]
pub(super) struct File<'a> {
    pub land: Fragment<'a>,
    pub ores: Vec<Fragment<'a>>,
    pub trees: Vec<Fragment<'a>>,
    pub biomes: Vec<Fragment<'a>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Land {
    pub sea_level: u8,
    pub snow_line: u8,
    pub rock: String,
    pub deep_rock: String,
    pub water: String,
    pub shore: String,
    pub seabed: String,
    pub snow: String,
    #[serde(default)]
    pub cave_plants: Shares,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Ore {
    pub block: String,
    pub below: u8,
    pub share: f32,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Tree {
    pub name: Option<String>,
    pub species: String,
    pub height: f32,
    pub spread: Option<f32>,
    pub fullness: Option<f32>,
    pub limbs: Option<f32>,
    pub wood: String,
    pub leaves: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Biome {
    pub climate: (f32, f32, f32),
    pub turf: String,
    pub soil: String,
    #[serde(default)]
    pub hills: f32,
    #[serde(default)]
    pub mountains: f32,
    #[serde(default)]
    pub dunes: f32,
    #[serde(default)]
    pub mesas: f32,
    #[serde(default)]
    pub strata: Shares,
    #[serde(default)]
    pub trees: Shares,
    #[serde(default)]
    pub shrubs: Shares,
    #[serde(default)]
    pub waterside: Shares,
    #[serde(default)]
    pub plants: Shares,
    #[serde(default)]
    pub reefs: Shares,
    /// Each also has the share of a patch that it covers.
    #[serde(default)]
    pub patches: Vec<(String, f32, f32)>,
}
