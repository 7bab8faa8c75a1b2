//! A species as its RON file describes it, and as the shaders know it.

use serde::Deserialize;
use tilewood_framegraph::{Diagnostic, HostModule, gpu_struct};
use tilewood_world::{Materials, TICKS_PER_SECOND};

const MAX_ITERATIONS: u32 = 64;
const TICKS_IN_MINUTE: f32 = 60.0 * TICKS_PER_SECOND as f32;
const MAX_PAINTS: usize = 8;
const CURVE_SAMPLES: usize = 33;

/// The storeys of a forest. Each is placed with regard to those above it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[non_exhaustive]
pub enum Layer {
    /// Up to four to a chunk.
    #[default]
    Tree,
    /// Up to eight.
    Shrub,
    /// Up to 32.
    Ground,
}

/// Points `(x, y)` joined by straight lines, for x from 0 to 1. With none, it is 1 throughout.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(try_from = "Vec<(f32, f32)>")]
struct Curve(Vec<(f32, f32)>);

impl TryFrom<Vec<(f32, f32)>> for Curve {
    type Error = &'static str;

    fn try_from(points: Vec<(f32, f32)>) -> Result<Self, Self::Error> {
        let in_range =
            points.iter().all(|(x, y)| (0.0..=1.0).contains(x) && (0.0..=100.0).contains(y));
        let is_sound = in_range && points.is_sorted_by(|a, b| a.0 < b.0);
        is_sound
            .then_some(Self(points))
            .ok_or("a curve's x rises within 0.0 to 1.0, and its y lies within 0.0 to 100.0")
    }
}

impl Curve {
    fn samples(&self) -> [f32; CURVE_SAMPLES] {
        std::array::from_fn(|index| {
            let x = index as f32 / (CURVE_SAMPLES - 1) as f32;
            let (before, after) = self.0.split_at(self.0.partition_point(|point| point.0 < x));
            match (before.last(), after.first()) {
                (Some(a), Some(b)) => a.1 + (b.1 - a.1) * (x - a.0) / (b.0 - a.0),
                (a, b) => a.or(b).map_or(1.0, |nearest| nearest.1),
            }
        })
    }
}

/// Where a species grows (plant distribution paper, section IV).
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Habitat {
    predominance: f32,
    trunk_radius: f32,
    influence: f32,
    height: Curve,
    slope: Curve,
    moisture: Curve,
    temperature: Curve,
    interaction: Curve,
}

/// One kind of plant.
#[derive(Clone, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Species {
    pub(crate) name: String,
    about: String,
    layer: Layer,
    pub(crate) axiom: String,
    pub(crate) rules: Vec<String>,
    iterations: u32,
    angle: f32,
    size: (f32, f32),
    /// Degrees of each turn, and the share of each length.
    jitter: (f32, f32),
    mirrors: bool,
    tropism: f32,
    thickness: f32,
    taper: f32,
    density: f32,
    stiffness: f32,
    pub(crate) wood: String,
    pub(crate) leaves: String,
    pub(crate) paints: Vec<String>,
    buds: f32,
    ragged: f32,
    droop: f32,
    in_front: f32,
    /// To grow up in the best of places, and to live after that, on average.
    minutes: (f32, f32),
    /// The material of its seeds, and how many a grown plant drops in a minute.
    seeds: Option<(String, f32)>,
    habitat: Habitat,
}

impl Default for Species {
    fn default() -> Self {
        Self {
            name: String::new(),
            about: String::new(),
            layer: Layer::Tree,
            axiom: String::new(),
            rules: Vec::new(),
            iterations: 0,
            angle: 25.0,
            size: (1.0, 1.0),
            jitter: (0.0, 0.0),
            mirrors: true,
            tropism: 0.0,
            thickness: 1.0,
            taper: 0.7,
            density: 1.0,
            stiffness: 1.0,
            wood: "oak_wood".into(),
            leaves: "oak_leaves".into(),
            paints: Vec::new(),
            buds: 4.0,
            ragged: 0.3,
            droop: 0.0,
            in_front: 0.6,
            minutes: (2.5, 180.0),
            seeds: None,
            habitat: Habitat::default(),
        }
    }
}

gpu_struct! {
    pub(crate) struct SpeciesRow {
        /// The axiom's rule; the others follow it.
        first_rule: u32,
        rule_count: u32,
        iterations: u32,
        layer: u32,
        /// Angles are in radians.
        angle: f32,
        min_size: f32,
        max_size: f32,
        angle_jitter: f32,
        length_jitter: f32,
        mirrors: u32,
        tropism: f32,
        thickness: f32,
        taper: f32,
        density: f32,
        stiffness: f32,
        buds: f32,
        ragged: f32,
        droop: f32,
        in_front: f32,
        growing_ticks: f32,
        living_ticks: f32,
        predominance: f32,
        trunk_radius: f32,
        influence: f32,
        seed: u32,
        seeds_in_tick: f32,
        /// Materials: the wood, the leaves, then any others.
        paints: [u32; MAX_PAINTS],
        /// Height, slope, moisture, temperature and interaction.
        curves: [[f32; CURVE_SAMPLES]; 5],
    }
}

impl Species {
    /// A bare L-system with unit steps, which grows nowhere by itself.
    pub fn from_grammar(
        name: &str,
        axiom: &str,
        rules: &[String],
        angle: f32,
        iterations: u32,
    ) -> Self {
        Self {
            name: name.into(),
            axiom: axiom.into(),
            rules: rules.into(),
            angle,
            iterations,
            mirrors: false,
            ..Self::default()
        }
    }

    /// Its name in scenes and saves.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// A sentence for players.
    pub fn about(&self) -> &str {
        &self.about
    }

    /// The names of its wood and of its leaves.
    pub fn materials(&self) -> [&str; 2] {
        let has_buds = self.rules.iter().chain([&self.axiom]).any(|word| word.contains('@'));
        [&self.wood, if has_buds { &self.leaves } else { &self.wood }]
    }

    /// Its storey.
    pub fn layer(&self) -> Layer {
        self.layer
    }

    pub(crate) fn declare(module: &mut HostModule) {
        module
            .integer("CURVE_SAMPLES", CURVE_SAMPLES as u32)
            .integer("MAX_PAINTS", MAX_PAINTS as u32)
            .structure::<SpeciesRow>();
    }

    fn seeds_in_minute(&self) -> f32 {
        self.seeds.as_ref().map_or(0.0, |&(_, rate)| rate)
    }

    /// The first field that is out of its range, and the error.
    pub(crate) fn out_of_range(&self) -> Option<(&'static str, Diagnostic)> {
        // A site sees the plants of the storeys above only this far.
        let max_influence = if self.layer == Layer::Tree { 48.0 } else { 16.0 };
        let fields = [
            ("iterations", self.iterations as f32, 0.0, MAX_ITERATIONS as f32),
            ("angle", self.angle, -360.0, 360.0),
            ("size", self.size.0, 0.01, 100.0),
            ("size", self.size.1, self.size.0, 100.0),
            ("jitter", self.jitter.0, 0.0, 180.0),
            ("jitter", self.jitter.1, 0.0, 1.0),
            ("tropism", self.tropism, -1.0, 1.0),
            ("thickness", self.thickness, 0.0, 31.0),
            ("taper", self.taper, 0.0, 2.0),
            ("density", self.density, 0.01, 100.0),
            ("stiffness", self.stiffness, 0.01, 1000.0),
            ("paints", self.paints.len() as f32, 0.0, (MAX_PAINTS - 2) as f32),
            ("buds", self.buds, 0.0, 31.0),
            ("ragged", self.ragged, 0.0, 1.0),
            ("droop", self.droop, -1.0, 1.0),
            ("in_front", self.in_front, 0.0, 1.0),
            ("minutes", self.minutes.0, 0.01, 1000.0),
            ("minutes", self.minutes.1, 0.01, 1000.0),
            ("seeds", self.seeds_in_minute(), 0.0, 10.0),
            ("predominance", self.habitat.predominance, 0.0, 1000.0),
            ("trunk_radius", self.habitat.trunk_radius, 0.0, 6.0),
            ("influence", self.habitat.influence, 0.0, max_influence),
        ];
        let (field, value, low, high) =
            fields.into_iter().find(|&(_, value, low, high)| !(low..=high).contains(&value))?;
        Some((
            field,
            Diagnostic::new(format!("`{field}` cannot be {value}"))
                .help(format!("keep it from {low} to {high}")),
        ))
    }

    /// An error comes with the material's name.
    pub(crate) fn row<'a>(
        &'a self,
        first_rule: u32,
        materials: &Materials,
    ) -> Result<SpeciesRow, (&'a str, Diagnostic)> {
        let id = |name: &'a String| match materials.id(name) {
            Ok(id) => Ok(u32::from(id.0)),
            Err(error) => Err((name.as_str(), error)),
        };
        let mut paints = [0; MAX_PAINTS];
        for (paint, name) in
            paints.iter_mut().zip([&self.wood, &self.leaves].into_iter().chain(&self.paints))
        {
            *paint = id(name)?;
        }
        let Habitat { height, slope, moisture, temperature, interaction, .. } = &self.habitat;
        Ok(SpeciesRow {
            first_rule,
            rule_count: self.rules.len() as u32,
            iterations: self.iterations,
            layer: self.layer as u32,
            angle: self.angle.to_radians(),
            min_size: self.size.0,
            max_size: self.size.1,
            angle_jitter: self.jitter.0.to_radians(),
            length_jitter: self.jitter.1,
            mirrors: self.mirrors.into(),
            tropism: self.tropism,
            thickness: self.thickness,
            taper: self.taper,
            density: self.density,
            stiffness: self.stiffness,
            buds: self.buds,
            ragged: self.ragged,
            droop: self.droop,
            in_front: self.in_front,
            growing_ticks: self.minutes.0 * TICKS_IN_MINUTE,
            living_ticks: self.minutes.1 * TICKS_IN_MINUTE,
            predominance: self.habitat.predominance,
            trunk_radius: self.habitat.trunk_radius,
            influence: self.habitat.influence,
            seed: self.seeds.as_ref().map_or(Ok(0), |(name, _)| id(name))?,
            seeds_in_tick: self.seeds_in_minute() / TICKS_IN_MINUTE,
            paints,
            curves: [height, slope, moisture, temperature, interaction].map(Curve::samples),
        })
    }

    /// The row of a species that the content no longer has: its plants keep still and do not show.
    pub(crate) fn absent_row() -> SpeciesRow {
        SpeciesRow {
            density: 1.0,
            stiffness: 1000.0,
            growing_ticks: f32::MAX,
            living_ticks: f32::MAX,
            ..bytemuck::Zeroable::zeroed()
        }
    }
}
