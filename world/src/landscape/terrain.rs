//! The generator's parameters, from `world/data/landscape/terrain.ron`.

use std::f64::consts::TAU;

use bytemuck::Zeroable;
use glam::{DVec2, IVec2, IVec4, Vec2, Vec3, Vec4};
use serde::Deserialize;
use tilewood_framegraph::{
    Assets, Data, Diagnostic, Diagnostics, Inputs, Interface, SourceFile, gpu_struct, handles,
};

use super::dice::Dice;
use super::space::UNITS_IN_METRE;
use super::{Elevation, TrackRules};
use crate::Rgb;
use crate::content::{check_field, locate_field};
use crate::save::Metadata;

/// The fields of noise that shape the land, and the octaves that roughen it.
const FIELDS: usize = 10;
const OCTAVES: usize = 16;
/// A cell of noise is 2^24 wide, once a place has been multiplied by its octave's whole numbers.
const NOISE_CELL_LOG2: u32 = 24;
/// No plant or piece of track reaches further above the ground, or water under it.
const HEADROOM: f64 = 80.0;

#[derive(Clone, Debug, Deserialize)]
#[serde(rename = "Terrain", deny_unknown_fields)]
struct File {
    hills: f32,
    hill_spacing: f32,
    mountains: f32,
    mountain_share: f32,
    roughness: f32,
    octaves: u32,
    valley_spacing: f32,
    river_width: f32,
    lake_share: f32,
    colors: Colors,
    #[serde(default)]
    track: TrackRules,
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Colors {
    lush: Rgb,
    dry: Rgb,
    litter: Rgb,
    rock: Rgb,
    sand: Rgb,
    snow: Rgb,
    ballast: Rgb,
    water: Rgb,
}

gpu_struct! {
    struct TerrainTable {
        /// For each noise: the rows of a matrix that takes a place onto its lattice of triangles.
        noises: [IVec4; FIELDS + OCTAVES],
        /// Colours are linear.
        lush: Vec4,
        dry: Vec4,
        litter: Vec4,
        rock: Vec4,
        sand: Vec4,
        snow: Vec4,
        ballast: Vec4,
        water: Vec4,
        hills: f32,
        hill_spacing: f32,
        mountains: f32,
        mountain_share: f32,
        roughness: f32,
        octaves: u32,
        valley_spacing: f32,
        river_width: f32,
        /// The units between an elevation file's samples, in whole ones and the rest.
        whole_spacing: IVec2,
        spacing_rest: Vec2,
        /// Of that file.
        lowest: f32,
        highest: f32,
        lake_share: f32,
        seed: u32,
        unused: Vec3,
        /// In degrees from the equator.
        latitude: f32,
    }
}

handles! {
    const HANDLES;
    const TABLE: Data<TerrainTable> = Data::new("terrain");
}

/// What a landscape's ground is made from.
#[derive(Clone, Debug)]
pub struct Terrain {
    file: File,
    text: String,
}

impl Terrain {
    /// The path of the parameters among the assets.
    pub const FILE: &str = "world/data/landscape/terrain.ron";
    /// That of generated land, and of a file that does not say.
    const USUAL_LATITUDE: f64 = 51.0;

    /// A world that has parameters of its own keeps them.
    pub fn load(assets: &Assets, world: &Metadata) -> Result<Self, Diagnostics> {
        let source = match world.terrain.as_str() {
            "" => assets.read(Self::FILE)?,
            saved => SourceFile::new("the terrain stored in the world", saved),
        };
        let file: File = source.parse()?;
        let ranges = [
            ("hills", file.hills, 0.0, 2000.0),
            ("hill_spacing", file.hill_spacing, 200.0, 20_000.0),
            ("mountains", file.mountains, 0.0, 8000.0),
            ("mountain_share", file.mountain_share, 0.0, 1.0),
            ("roughness", file.roughness, 0.2, 0.6),
            ("octaves", file.octaves as f32, 1.0, OCTAVES as f32),
            ("valley_spacing", file.valley_spacing, 1000.0, 20_000.0),
            ("river_width", file.river_width, 0.0, 500.0),
            ("lake_share", file.lake_share, 0.0, 1.0),
        ];
        let mut errors = Diagnostics::default();
        for (field, value, low, high) in ranges {
            errors.keep(check_field(&source, field, value, low..=high));
        }
        if let Err((field, cause)) = file.track.check() {
            errors.push(Diagnostic::new(cause).at(&locate_field(&source, field)));
        }
        errors.or(Self { file, text: source.text().into() })
    }

    pub(super) fn text(&self) -> &str {
        &self.text
    }

    pub(super) fn track_rules(&self) -> &TrackRules {
        &self.file.track
    }

    /// The lowest and the highest that anything in a world can be.
    pub(super) fn heights(&self, world: &Metadata) -> [f64; 2] {
        let generated = (0.0, 1.5 * (self.file.hills + self.file.mountains));
        let (low, high) = world.elevation.as_ref().map_or(generated, Elevation::range);
        [f64::from(low.min(0.0)) - HEADROOM, f64::from(high) + HEADROOM]
    }

    pub(super) fn declare(interface: &mut Interface) {
        let module = interface.declare(HANDLES).module("landscape");
        module.integer("NOISE_CELL_LOG2", NOISE_CELL_LOG2).integer("FIRST_OCTAVE", FIELDS as u32);
        module.structure::<TerrainTable>();
    }

    pub(super) fn upload(&self, world: &Metadata, inputs: &mut Inputs) {
        let File { hill_spacing: hill, valley_spacing: valley, colors, .. } = self.file;
        // In the order of the names in `generator.wgsl`.
        let fields: [f32; FIELDS] =
            [1.1, 1.1, 6.5, 2.3, 0.55, 0.17, 1.3, 1.15, 0.2, 0.04].map(|share| share * valley);
        let wavelengths = fields.into_iter().chain((0..).map(|octave| hill / 2_f32.powi(octave)));
        let mut table = TerrainTable {
            lush: colors.lush.linear().extend(0.0),
            dry: colors.dry.linear().extend(0.0),
            litter: colors.litter.linear().extend(0.0),
            rock: colors.rock.linear().extend(0.0),
            sand: colors.sand.linear().extend(0.0),
            snow: colors.snow.linear().extend(0.0),
            ballast: colors.ballast.linear().extend(0.0),
            water: colors.water.linear().extend(0.0),
            hills: self.file.hills,
            hill_spacing: hill,
            mountains: self.file.mountains,
            mountain_share: self.file.mountain_share,
            roughness: self.file.roughness,
            octaves: self.file.octaves,
            valley_spacing: valley,
            river_width: self.file.river_width,
            lake_share: self.file.lake_share,
            seed: (world.seed ^ world.seed >> 32) as u32,
            latitude: Self::USUAL_LATITUDE as f32,
            ..TerrainTable::zeroed()
        };
        let mut dice = Dice::new(world.seed);
        for (row, wavelength) in table.noises.iter_mut().zip(wavelengths) {
            *row = noise(wavelength.into(), &mut dice);
        }
        if let Some(file) = &world.elevation {
            let spacing = file.spacing() * f64::from(UNITS_IN_METRE);
            (table.whole_spacing, table.spacing_rest) =
                (spacing.as_ivec2(), spacing.fract().as_vec2());
            (table.lowest, table.highest) = file.range();
            table.latitude = file.latitude().map_or(Self::USUAL_LATITUDE, f64::abs) as f32;
        }
        TABLE.set(inputs, &[table]);
    }
}

/// Each noise has its own rotation (Nahodil, 3.2.3). In whole numbers that wrap round, the product
/// with a place is as exact at the world's edge as at its origin.
fn noise(wavelength: f64, dice: &mut Dice) -> IVec4 {
    let scale = f64::from(1 << NOISE_CELL_LOG2) / (wavelength * f64::from(UNITS_IN_METRE));
    let across = DVec2::from_angle(dice.share() * TAU) * scale;
    let skew = (across + across.perp()) * (3_f64.sqrt() - 1.0) / 2.0;
    let [first, second] = [across, across.perp()].map(|row| (row + skew).round().as_ivec2());
    IVec4::new(first.x, first.y, second.x, second.y)
}
