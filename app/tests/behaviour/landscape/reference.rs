//! The paper's maps and placement by brute force, in `f64`, for a woodland with few species.

use glam::{DVec2, DVec3, IVec2, Vec3Swizzles};

use super::*;

/// The metres between the texels of a stand's maps, and between the samples of the test's file.
pub const STEP: f64 = 16.0;
const SEED: u32 = 1;

type Curve = &'static [(f64, f64)];

/// Of height, slope, relative height and the water's spread.
const MOISTURE_CURVES: [Curve; 4] = [
    &[(0.0, 1.0), (0.3, 0.5)],
    &[(0.0, 0.0), (1.0, 1.0)],
    &[(0.0, 1.0), (0.8, 0.0)],
    &[(0.4, 0.6), (0.8, 0.0)],
];
const WEIGHTS: [f64; 3] = [0.4, 0.9, 0.3];
const OMEGA: f64 = 0.5;
const TILE: f64 = 0.2;

pub struct Species {
    pub name: &'static str,
    layer: usize,
    predominance: f64,
    /// In tiles.
    trunk_radius: f64,
    influence: f64,
    /// Of height, slope, moisture and interaction.
    curves: [Curve; 4],
}

const RISING: Curve = &[(0.1, 0.1), (0.7, 1.0)];
const FALLING: Curve = &[(0.1, 1.0), (0.8, 0.1)];

const fn species(name: &'static str, layer: usize, sizes: [f64; 3], curves: [Curve; 4]) -> Species {
    let [predominance, trunk_radius, influence] = sizes;
    Species { name, layer, predominance, trunk_radius, influence, curves }
}

/// By name within a layer, as the GPU has them.
pub const SPECIES: [Species; 5] = [
    species("birch", 0, [1.0, 2.0, 25.0], [&[], FALLING, RISING, &[]]),
    species("oak", 0, [3.0, 5.0, 45.0], [&[(0.05, 0.2), (0.15, 1.0)], &[], FALLING, &[]]),
    species("bush", 1, [1.0, 1.5, 9.0], [&[], FALLING, &[], FALLING]),
    species("flowers", 2, [1.0, 0.5, 2.0], [&[], FALLING, &[], FALLING]),
    species("reeds", 2, [1.0, 0.5, 2.0], [&[], &[], RISING, RISING]),
];

/// Hills round a lake.
pub fn land(place: DVec2) -> f64 {
    let from_lake = place.distance(DVec2::new(700.0, 640.0));
    let hills = 14.0 * (place.x / 61.0).sin() * (place.y / 47.0).cos();
    // A file's shore is rounded off, so this one is steep.
    let height = 70.0 * (1.0 - (-(from_lake / 190.0).powi(2)).exp()) + hills - 16.0;
    height.max(0.0)
}

pub fn world() -> Metadata {
    surveyed([100, 100], [STEP; 2], land)
}

/// The paper's rules, with no climate, groves or meadows, and only the species above.
pub fn paper_setup() -> Setup {
    let mut setup = setup();
    let ([height, slope, relative, spread], [a, b, c]) = (MOISTURE_CURVES, WEIGHTS);
    let storey = format!("(distance: 300, full_distance: 100, tile: {TILE}, girth: 1)");
    let rules = format!(
        "Woodland(trees: {storey}, shrubs: {storey}, ground: {storey}, moisture: (height: {height:?},
        height_weight: {a}, slope: {slope:?}, slope_weight: {b}, relative: {relative:?},
        relative_weight: {c}, spread: {spread:?}, omega: {OMEGA}),
        climate: (warmth: 0.5, for_latitude: 0, for_altitude: 0), adaptation: 0, groves: 0, meadows: 0)"
    );
    setup.assets.insert(WOODLAND, rules);
    for path in setup.assets.list("vegetation/data/species", "ron") {
        let text = crate::built_in(&path);
        let Some((before, rest)) = text.split_once("    habitat: (") else { continue };
        let after = rest.split_once("\n    ),").unwrap().1;
        let own = SPECIES.iter().find(|species| path.ends_with(&format!("/{}.ron", species.name)));
        let habitat = own.map_or(String::new(), |species| {
            let Species { predominance, trunk_radius, influence, .. } = species;
            let [height, slope, moisture, interaction] = species.curves;
            format!(
                "predominance: {predominance}, trunk_radius: {trunk_radius}, influence: {influence},
                height: {height:?}, slope: {slope:?}, moisture: {moisture:?}, interaction: {interaction:?}"
            )
        });
        setup.assets.insert(&path, format!("{before}habitat: ({habitat}),{after}"));
    }
    setup
}

/// The nearest of 128 samples.
fn sample(curve: Curve, x: f64) -> f64 {
    let x = (x.clamp(0.0, 1.0) * 127.0).round() / 127.0;
    let &[(x0, y0), (x1, y1)] = curve else { return 1.0 };
    y0 + (y1 - y0) * ((x - x0) / (x1 - x0)).clamp(0.0, 1.0)
}

fn height_share(metres: f64) -> f64 {
    (metres / 4000.0).sqrt()
}

#[derive(Clone, Copy, Debug)]
pub struct Maps {
    pub mean_height: f64,
    pub water_spread: f64,
    pub relative_height: f64,
    pub slope: f64,
    pub moisture: f64,
}

/// Equations 1 to 6, at a texel.
pub fn maps(texel: IVec2) -> Maps {
    let at = |x: i32, z: i32| land((texel + IVec2::new(x, z)).as_dvec2() * STEP);
    let (mut mean_height, mut water_spread) = (0.0, 0.0);
    for (x, z) in (-16_i32..=16).flat_map(|x| (-16_i32..=16).map(move |z| (x, z))) {
        let weight = f64::from((16 - x.abs()) * (16 - z.abs())) / 65536.0;
        mean_height += weight * at(x, z);
        water_spread += weight * f64::from(at(x, z) == 0.0);
    }
    let gradient = DVec2::new(at(1, 0) - at(-1, 0), at(0, 1) - at(0, -1)) / (2.0 * STEP);
    let slope = gradient.length().atan().to_degrees() / 75.0;
    let relative_height = (0.5 + (at(0, 0) - mean_height) / 48.0).clamp(0.0, 1.0);

    let inputs = [height_share(at(0, 0)), slope, relative_height];
    let [b, s, r] = [0, 1, 2].map(|map| sample(MOISTURE_CURVES[map], inputs[map]) * WEIGHTS[map]);
    let v = f64::from(at(0, 0) == 0.0) + water_spread * sample(MOISTURE_CURVES[3], relative_height);
    let moisture = (((b + v) * (r - s + 1.0) + r * OMEGA).clamp(0.0, 1.0) + v).min(1.0);
    Maps { mean_height, water_spread, relative_height, slope, moisture }
}

fn hash(mut bits: u32) -> u32 {
    bits = (bits ^ bits >> 16).wrapping_mul(0x7feb_352d);
    bits = (bits ^ bits >> 15).wrapping_mul(0x846c_a68b);
    bits ^ bits >> 16
}

/// A site's random numbers, which saved worlds depend on.
fn draw(site: DVec2, layer: usize, index: u32) -> f64 {
    let units = (site * 64.0).as_uvec2();
    let salt = hash(SEED).wrapping_add(0x300 + layer as u32);
    let mixed = units.x.wrapping_mul(0x9e37_79b1).wrapping_add(salt);
    let state = hash(mixed ^ units.y.wrapping_mul(0x85eb_ca77));
    f64::from(hash(state.wrapping_add(0x9e37_79b9_u32.wrapping_mul(index))) >> 8) / 16_777_216.0
}

/// Figure 9, given the plants of the taller layers.
pub fn contest(
    site: DVec3,
    layer: usize,
    taller: &[(DVec2, &Species)],
) -> Option<&'static Species> {
    let place = site.xz();
    let members = || SPECIES.iter().filter(|species| species.layer == layer);
    let mut lot = draw(place, layer, 4) * members().map(|one| one.predominance).sum::<f64>();
    let species = members().find(|species| {
        lot -= species.predominance;
        lot < 0.0
    })?;

    let (texel, share) = ((place / STEP).floor().as_ivec2(), (place / STEP).fract());
    let mut blended = DVec2::ZERO;
    for corner in [IVec2::ZERO, IVec2::X, IVec2::Y, IVec2::ONE] {
        let Maps { slope, moisture, .. } = maps(texel + corner);
        let weights = DVec2::select(corner.cmpeq(IVec2::ONE), share, 1.0 - share);
        blended += DVec2::new(slope, moisture) * weights.element_product();
    }
    let influences = taller.iter().map(|(other, plant)| {
        let beyond = other.distance(place) / TILE - plant.trunk_radius;
        1.0 - (beyond / (plant.influence - plant.trunk_radius)).clamp(0.0, 1.0)
    });
    let density = influences.fold(0.0, f64::max);

    let inputs = [height_share(site.y), blended.x, blended.y, density];
    let suits: f64 =
        species.curves.iter().zip(inputs).map(|(&curve, x)| sample(curve, x)).product();
    let chance = f64::from(site.y > 0.4) * suits * (1.0 - density.floor());
    (chance > draw(place, layer, 1)).then_some(species)
}
