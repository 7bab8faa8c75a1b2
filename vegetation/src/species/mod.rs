//! A species as its RON file describes it.

mod habitat;
mod row;
mod solid;

use std::collections::BTreeMap;

use serde::Deserialize;
use tilewood_framegraph::Diagnostic;

pub(crate) use self::habitat::{Curve, Habitat};
pub(crate) use self::row::SpeciesRow;
use self::solid::Solid;
use crate::grammar::{Grammar, Source};

const MAX_ITERATIONS: u32 = 64;
const MAX_PAINTS: usize = 8;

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

impl Layer {
    /// Its name in what the program prints.
    pub fn name(self) -> &'static str {
        match self {
            Self::Tree => "tree",
            Self::Shrub => "shrub",
            Self::Ground => "ground",
        }
    }
}

/// One kind of plant.
#[derive(Clone, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Species {
    pub(crate) name: String,
    about: String,
    layer: Layer,
    pub(crate) axiom: String,
    rules: Vec<String>,
    /// The modules that contexts skip.
    ignore: String,
    constants: BTreeMap<String, f32>,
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
    solid: Option<Solid>,
}

impl Default for Species {
    fn default() -> Self {
        Self {
            name: String::new(),
            about: String::new(),
            layer: Layer::Tree,
            axiom: String::new(),
            rules: Vec::new(),
            ignore: String::new(),
            constants: BTreeMap::new(),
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
            solid: None,
        }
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
            solid: Some(Solid::bare()),
            ..Self::default()
        }
    }

    /// The same species, whose contexts skip these modules.
    #[must_use]
    pub fn ignoring(self, modules: &str) -> Self {
        Self { ignore: modules.into(), ..self }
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

    /// Whether its own grammar has `&`, `^`, `\`, `/` or `$`, which a flat plant ignores.
    pub fn turns_in_space(&self) -> bool {
        Grammar::parse(self.grammar()).is_ok_and(|grammar| grammar.turns_in_space())
    }

    pub(crate) fn habitat(&self) -> &Habitat {
        &self.habitat
    }

    pub(crate) fn grammar(&self) -> Source<'_> {
        let Self { axiom, rules, ignore, constants, .. } = self;
        Source { axiom, rules, ignore, constants }
    }

    fn seeds_in_minute(&self) -> f32 {
        self.seeds.as_ref().map_or(0.0, |&(_, rate)| rate)
    }

    /// The first field that is out of its range, and the error.
    pub(crate) fn out_of_range(&self) -> Option<(&'static str, Diagnostic)> {
        // A site sees the plants of the storeys above only this far.
        let max_influence = if self.layer == Layer::Tree { 48.0 } else { 16.0 };
        let solid = self.solid.clone().unwrap_or_default();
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
            ("solid.iterations", solid.iterations.unwrap_or(0) as f32, 0.0, MAX_ITERATIONS as f32),
            ("solid.thickness", solid.thickness.unwrap_or(0.0), 0.0, 31.0),
            ("solid.roll", solid.roll, -360.0, 360.0),
        ];
        let constants = self.constants.values().map(|&value| ("constants", value, -1e9, 1e9));
        let (field, value, low, high) = fields
            .into_iter()
            .chain(constants)
            .find(|&(_, value, low, high)| !(low..=high).contains(&value))?;
        Some((
            field,
            Diagnostic::new(format!("`{field}` cannot be {value}"))
                .help(format!("keep it from {low} to {high}")),
        ))
    }
}
