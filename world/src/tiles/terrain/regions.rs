//! The underground regions of `terrain.ron`: halls with a rock, a lake and ornaments of their own.

use bytemuck::Zeroable;
use glam::{IVec2, Vec2};
use serde::Deserialize;
use tilewood_framegraph::{
    Data, Diagnostic, Diagnostics, Fragment, Inputs, Interface, SourceFile, gpu_struct,
};

use super::at_most;
use crate::content::materials::{Materials, Share};

const MAX_REGIONS: usize = 16;
const MAX_ORNAMENTS: usize = 8;
/// Of one ornament in one hall.
const MAX_COPIES: u32 = 32;
/// Rows of halls are this far apart, and one has its lakes' surface at this y.
const ROW_HEIGHT: i64 = 256;
const FIRST_LEVEL: i64 = -236;
const REGIONS: Data<RegionTable> = Data::new("regions");

/// A whole number from `LEAST` to `MOST`.
#[derive(Clone, Copy, Default, Deserialize)]
#[serde(try_from = "i64")]
struct Within<const LEAST: u32, const MOST: u32>(u32);

impl<const LEAST: u32, const MOST: u32> TryFrom<i64> for Within<LEAST, MOST> {
    type Error = String;

    fn try_from(value: i64) -> Result<Self, String> {
        let fitting = u32::try_from(value).ok().filter(|value| (LEAST..=MOST).contains(value));
        fitting.map(Self).ok_or(format!("{value} is outside {LEAST} to {MOST}"))
    }
}

/// The bounds on its measures keep a hall inside its cell; see `regions/hall.wgsl`.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, bound(deserialize = "'de: 'a"))]
struct Region<'a> {
    name: String,
    between: (i32, i32),
    share: Share,
    rock: String,
    /// Behind its rock; by default the same.
    wall: Option<String>,
    height: Within<30, 130>,
    #[serde(default)]
    roughness: Within<0, 16>,
    #[serde(default)]
    masonry: bool,
    turf: Option<(String, Within<1, 8>)>,
    ore: Option<(String, Share)>,
    lake: Option<(String, Within<1, 40>)>,
    #[serde(default)]
    ornaments: Vec<Fragment<'a>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Ornament {
    shape: Shape,
    #[serde(default)]
    on: Footing,
    /// Its body and its trim.
    of: (String, String),
    size: (Within<3, 120>, Within<3, 120>),
    count: Within<1, MAX_COPIES>,
    #[serde(default)]
    solid: bool,
}

#[derive(Clone, Copy, Debug, Deserialize)]
enum Shape {
    Mushroom,
    Tuft,
    Vine,
    Root,
    Spike,
    Crystals,
    Arch,
    Tower,
    Lantern,
    Fall,
}

#[derive(Clone, Copy, Debug, Default, Deserialize)]
enum Footing {
    #[default]
    Floor,
    Ceiling,
    /// The floor under the lake.
    Bed,
    /// The lake's surface.
    Lake,
}

gpu_struct! {
    struct OrnamentRow {
        shape: u32,
        footing: u32,
        body: u32,
        trim: u32,
        /// The least and the greatest height, in tiles.
        size: Vec2,
        count: u32,
        is_solid: u32,
    }

    struct RegionRow {
        low: i32,
        high: i32,
        share: f32,
        rock: u32,
        height: f32,
        roughness: f32,
        has_masonry: u32,
        turf: u32,
        turf_depth: f32,
        ore: u32,
        ore_share: f32,
        lake: u32,
        lake_depth: f32,
        wall: u32,
        unused: IVec2,
    }

    struct RegionTable {
        rows: [RegionRow; MAX_REGIONS],
        /// Those of each region in turn.
        ornaments: [OrnamentRow; MAX_REGIONS * MAX_ORNAMENTS],
    }
}

#[derive(Debug)]
pub(super) struct Regions {
    table: Box<RegionTable>,
    /// The names of those that need a material which the world has no room for.
    pub left_out: Vec<String>,
}

struct Compiler<'f> {
    file: &'f SourceFile,
    materials: &'f Materials,
    errors: &'f mut Diagnostics,
    /// Whether the region at hand has named a material that was left out.
    lacks_material: bool,
}

impl<'f> Compiler<'f> {
    fn material(&mut self, name: &str, named_in: Fragment<'f>) -> u32 {
        let id = self.materials.id(name);
        if id.is_err() && self.materials.left_out().iter().any(|other| other == name) {
            self.lacks_material = true;
            return 0;
        }
        let place = self.file.locate_word(named_in, name);
        self.errors.keep(id.map_err(|error| error.at(&place))).map_or(0, |id| id.0.into())
    }

    fn region(&mut self, text: Fragment<'f>, region: &Region<'f>) -> RegionRow {
        let (first, second) = region.between;
        let mut row = RegionRow {
            low: first.min(second),
            high: first.max(second),
            share: region.share.0,
            rock: self.material(&region.rock, text),
            wall: self.material(region.wall.as_ref().unwrap_or(&region.rock), text),
            height: region.height.0 as f32,
            roughness: region.roughness.0 as f32,
            has_masonry: region.masonry.into(),
            ..Zeroable::zeroed()
        };
        let level_below =
            i64::from(row.high) - (i64::from(row.high) - FIRST_LEVEL).rem_euclid(ROW_HEIGHT);
        if level_below < row.low.into() {
            let help = format!("the nearest are {level_below} and {}", level_below + ROW_HEIGHT);
            let error = Diagnostic::new("no row of halls has its level between these heights");
            self.errors.push(error.help(help).at(&self.file.locate_word(text, "between")));
        }
        if let Some((name, depth)) = &region.turf {
            (row.turf, row.turf_depth) = (self.material(name, text), depth.0 as f32);
        }
        if let Some((name, share)) = &region.ore {
            (row.ore, row.ore_share) = (self.material(name, text), share.0);
        }
        if let Some((name, depth)) = &region.lake {
            (row.lake, row.lake_depth) = (self.material(name, text), depth.0 as f32);
        }
        row
    }

    fn ornament(&mut self, text: Fragment<'f>, ornament: &Ornament, has_lake: bool) -> OrnamentRow {
        if matches!(ornament.on, Footing::Bed | Footing::Lake) && !has_lake {
            let error = Diagnostic::new("this ornament needs a lake, and its region has none");
            let error = error.help("give the region a `lake`, or put it on the `Floor`");
            self.errors.push(error.at(&self.file.locate_word(text, "on")));
        }
        let (Within(first), Within(second)) = ornament.size;
        OrnamentRow {
            shape: ornament.shape as u32,
            footing: ornament.on as u32,
            body: self.material(&ornament.of.0, text),
            trim: self.material(&ornament.of.1, text),
            size: Vec2::new(first.min(second) as f32, first.max(second) as f32),
            count: ornament.count.0,
            is_solid: ornament.solid.into(),
        }
    }
}

impl Regions {
    pub fn compile<'f>(
        file: &'f SourceFile,
        fragments: &[Fragment<'f>],
        materials: &'f Materials,
        errors: &'f mut Diagnostics,
    ) -> Self {
        let mut compiler = Compiler { file, materials, errors, lacks_material: false };
        let mut this = Self { table: bytemuck::zeroed_box(), left_out: Vec::new() };
        let regions =
            at_most::<Region<'_>>(MAX_REGIONS, file, "region", fragments, compiler.errors);
        let RegionTable { rows, ornaments } = &mut *this.table;
        let places = rows.iter_mut().zip(ornaments.chunks_mut(MAX_ORNAMENTS));
        for ((text, region), (row, ornament_rows)) in regions.into_iter().zip(places) {
            *row = compiler.region(text, &region);
            let ornaments =
                at_most(MAX_ORNAMENTS, file, "ornament", &region.ornaments, compiler.errors);
            for ((text, ornament), row) in ornaments.into_iter().zip(ornament_rows) {
                *row = compiler.ornament(text, &ornament, region.lake.is_some());
            }
            if std::mem::take(&mut compiler.lacks_material) {
                row.share = 0.0;
                this.left_out.push(region.name);
            }
        }
        this
    }

    pub fn upload(&self, inputs: &mut Inputs) {
        REGIONS.set(inputs, std::slice::from_ref(&*self.table));
    }

    pub fn declare(interface: &mut Interface) {
        use Footing::*;
        use Shape::*;
        let module = interface.declare(&[&REGIONS]).module("regions");
        for shape in [Mushroom, Tuft, Vine, Root, Spike, Crystals, Arch, Tower, Lantern, Fall] {
            module.integer(&format!("SHAPE_{shape:?}").to_uppercase(), shape as u32);
        }
        for footing in [Floor, Ceiling, Bed, Lake] {
            module.integer(&format!("ON_{footing:?}").to_uppercase(), footing as u32);
        }
        module
            .integer("MAX_REGIONS", MAX_REGIONS as u32)
            .integer("MAX_ORNAMENTS", MAX_ORNAMENTS as u32)
            .integer("MAX_COPIES", MAX_COPIES)
            .structure::<OrnamentRow>()
            .structure::<RegionRow>()
            .structure::<RegionTable>();
    }
}
