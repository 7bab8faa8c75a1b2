//! The generator's parameters, from `world/data/terrain.ron`.

mod regions;

use bytemuck::Zeroable;
use glam::Vec4;
use serde::Deserialize;
use tilewood_framegraph::{
    Data, Diagnostic, Diagnostics, Fragment, Inputs, Interface, SourceFile, gpu_struct,
};

use self::regions::Regions;
use crate::content::color::Rgb;
use crate::content::materials::MaterialId;
use crate::content::materials::{Materials, Share};
use crate::content::named_parts;

/// Three humidities for each of three temperatures.
const BIOMES: usize = 9;
const MAX_DEPOSITS: usize = 12;
const TERRAIN: Data<TerrainTable> = Data::new("terrain");

#[derive(Deserialize)]
#[serde(rename = "Terrain", deny_unknown_fields, bound(deserialize = "'de: 'a"))]
struct File<'a> {
    climate_period: Period,
    cave_period: Period,
    cave_width: Share,
    sea: (String, i32),
    ice: String,
    magma: (String, i32),
    rock: String,
    mushroom: (String, String),
    weather: (String, String, String),
    biomes: Vec<Fragment<'a>>,
    #[serde(default)]
    strata: Vec<Fragment<'a>>,
    #[serde(default)]
    veins: Vec<Fragment<'a>>,
    #[serde(default)]
    pools: Vec<Fragment<'a>>,
    #[serde(default)]
    regions: Vec<Fragment<'a>>,
}

/// A length in tiles, as its base-2 logarithm. Powers of two keep the noise exact everywhere.
#[derive(Clone, Copy, Deserialize)]
#[serde(try_from = "u32")]
struct Period(u32);

impl TryFrom<u32> for Period {
    type Error = String;

    fn try_from(tiles: u32) -> Result<Self, String> {
        let fits = tiles.is_power_of_two() && (32..=65_536).contains(&tiles);
        fits.then(|| Self(tiles.ilog2()))
            .ok_or(format!("a period is a power of two from 32 to 65536, not {tiles}"))
    }
}

/// A distance in tiles that the generator can bear.
#[derive(Clone, Copy, Default, Deserialize)]
#[serde(try_from = "f32")]
struct Height(f32);

impl TryFrom<f32> for Height {
    type Error = String;

    fn try_from(tiles: f32) -> Result<Self, String> {
        (tiles.abs() <= 4096.0)
            .then_some(Self(tiles))
            .ok_or(format!("{tiles} is outside -4096 to 4096"))
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Biome {
    name: String,
    turf: (String, Height),
    soil: (String, Height),
    bed: String,
    base: Height,
    elevation: Height,
    roughness: Height,
    #[serde(default)]
    ridges: Height,
    #[serde(default)]
    dunes: Height,
    #[serde(default)]
    lakes: Height,
    hills: Rgb,
    #[serde(default)]
    woods: Share,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Deposit {
    material: String,
    /// The lowest and highest y.
    between: (i32, i32),
    #[serde(default)]
    share: Share,
}

gpu_struct! {
    struct BiomeRow {
        /// Base, elevation, ridges and dunes, in tiles.
        landform: Vec4,
        /// Roughness and the depths of turf, soil and lakes, in tiles.
        ground: Vec4,
        /// The distant hills' linear colour, and how wooded they are.
        hills: Vec4,
        turf: u32,
        soil: u32,
        bed: u32,
        unused: u32,
    }

    struct DepositRow {
        material: u32,
        low: i32,
        high: i32,
        share: f32,
    }

    struct TerrainTable {
        biomes: [BiomeRow; BIOMES],
        strata: [DepositRow; MAX_DEPOSITS],
        veins: [DepositRow; MAX_DEPOSITS],
        pools: [DepositRow; MAX_DEPOSITS],
        climate_period: u32,
        cave_period: u32,
        cave_width: f32,
        rock: u32,
        sea: u32,
        sea_level: i32,
        magma: u32,
        magma_level: i32,
        ice: u32,
        mushroom_stem: u32,
        mushroom_cap: u32,
        rain: u32,
        snow: u32,
        lightning: u32,
        generator_version: u32,
        unused: u32,
    }
}

#[derive(Debug)]
pub(crate) struct Terrain {
    pub source: String,
    table: TerrainTable,
    regions: Regions,
    biome_names: Vec<String>,
}

/// As [`named_parts`], of a list that has room for `limit`.
fn at_most<'f, T: Deserialize<'f>>(
    limit: usize,
    file: &'f SourceFile,
    kind: &str,
    fragments: &[Fragment<'f>],
    errors: &mut Diagnostics,
) -> Vec<(Fragment<'f>, T)> {
    if let Some(&extra) = fragments.get(limit) {
        let error = Diagnostic::new(format!("this {kind} passes the limit of {limit}"));
        errors.push(error.at(&file.locate_part(extra)));
    }
    named_parts(file, kind, &fragments[..limit.min(fragments.len())], errors)
}

struct Compiler<'f> {
    file: &'f SourceFile,
    materials: &'f Materials,
    errors: Diagnostics,
}

impl<'f> Compiler<'f> {
    fn material(&mut self, name: &str) -> u32 {
        let place = self.file.locate(self.file.text().find(&format!("\"{name}\"")).unwrap_or(0));
        self.errors
            .keep(self.materials.id(name).map_err(|error| error.at(&place)))
            .map_or(0, |id| id.0.into())
    }

    fn biome(&mut self, biome: &Biome) -> BiomeRow {
        BiomeRow {
            landform: Vec4::new(biome.base.0, biome.elevation.0, biome.ridges.0, biome.dunes.0),
            ground: Vec4::new(biome.roughness.0, biome.turf.1.0, biome.soil.1.0, biome.lakes.0),
            hills: biome.hills.linear().extend(biome.woods.0),
            turf: self.material(&biome.turf.0),
            soil: self.material(&biome.soil.0),
            bed: self.material(&biome.bed),
            unused: 0,
        }
    }

    fn deposits(&mut self, kind: &str, fragments: &[Fragment<'f>]) -> [DepositRow; MAX_DEPOSITS] {
        let deposits =
            at_most::<Deposit>(MAX_DEPOSITS, self.file, kind, fragments, &mut self.errors);
        // An empty range of heights matches no tile.
        let mut rows = [DepositRow { low: 1, ..Zeroable::zeroed() }; MAX_DEPOSITS];
        for (row, (_, deposit)) in rows.iter_mut().zip(deposits) {
            let (low, high) = deposit.between;
            *row = DepositRow {
                material: self.material(&deposit.material),
                low: low.min(high),
                high: low.max(high),
                share: deposit.share.0,
            };
        }
        rows
    }
}

impl Terrain {
    pub fn compile(
        file: &SourceFile,
        materials: &Materials,
        generator_version: u32,
    ) -> Result<Self, Diagnostics> {
        let terrain: File<'_> = file.parse()?;
        let mut compiler = Compiler { file, materials, errors: Diagnostics::default() };
        if terrain.biomes.len() != BIOMES {
            let error =
                Diagnostic::new(format!("there are {} biomes, not {BIOMES}", terrain.biomes.len()));
            let place = file.locate(file.text().find("biomes").unwrap_or(0));
            return Err(error
                .at(&place)
                .help("list dry to wet for cold, then for mild, then for hot")
                .into());
        }
        let biomes = named_parts::<Biome>(file, "biome", &terrain.biomes, &mut compiler.errors);
        let table = TerrainTable {
            biomes: std::array::from_fn(|index| {
                biomes.get(index).map_or(Zeroable::zeroed(), |(_, biome)| compiler.biome(biome))
            }),
            strata: compiler.deposits("stratum", &terrain.strata),
            veins: compiler.deposits("vein", &terrain.veins),
            pools: compiler.deposits("pool", &terrain.pools),
            generator_version,
            climate_period: terrain.climate_period.0,
            cave_period: terrain.cave_period.0,
            cave_width: terrain.cave_width.0,
            rock: compiler.material(&terrain.rock),
            sea: compiler.material(&terrain.sea.0),
            sea_level: terrain.sea.1,
            magma: compiler.material(&terrain.magma.0),
            magma_level: terrain.magma.1,
            ice: compiler.material(&terrain.ice),
            mushroom_stem: compiler.material(&terrain.mushroom.0),
            mushroom_cap: compiler.material(&terrain.mushroom.1),
            rain: compiler.material(&terrain.weather.0),
            snow: compiler.material(&terrain.weather.1),
            lightning: compiler.material(&terrain.weather.2),
            unused: 0,
        };
        let biome_names = biomes.into_iter().map(|(_, biome)| biome.name).collect();
        let regions = Regions::compile(file, &terrain.regions, materials, &mut compiler.errors);
        compiler.errors.or(Self { source: file.text().into(), table, regions, biome_names })
    }

    pub fn regions_left_out(&self) -> &[String] {
        &self.regions.left_out
    }

    pub fn biome(&self, (temperature, humidity): (f32, f32)) -> (&str, MaterialId) {
        let third = |share: f32| ((share * 2.0).round() as usize).min(2);
        let index = third(temperature) * 3 + third(humidity);
        (&self.biome_names[index], MaterialId(self.table.biomes[index].turf as u8))
    }

    pub fn upload(&self, inputs: &mut Inputs) {
        TERRAIN.set(inputs, &[self.table]);
        self.regions.upload(inputs);
    }

    pub fn declare(interface: &mut Interface) {
        interface
            .declare(&[&TERRAIN])
            .module("world")
            .integer("MAX_DEPOSITS", MAX_DEPOSITS as u32)
            .structure::<BiomeRow>()
            .structure::<DepositRow>()
            .structure::<TerrainTable>();
        Regions::declare(interface);
    }
}
