//! The curves that say where a species grows.

use serde::Deserialize;

pub(super) const CURVE_SAMPLES: usize = 33;

/// Points `(x, y)` joined by straight lines, for x from 0 to 1. With none, it is 1 throughout.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(try_from = "Vec<(f32, f32)>")]
pub(crate) struct Curve(Vec<(f32, f32)>);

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
    pub fn samples<const COUNT: usize>(&self) -> [f32; COUNT] {
        std::array::from_fn(|index| {
            let x = index as f32 / (COUNT - 1) as f32;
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
pub(crate) struct Habitat {
    pub predominance: f32,
    pub trunk_radius: f32,
    pub influence: f32,
    pub height: Curve,
    pub slope: Curve,
    pub moisture: Curve,
    pub temperature: Curve,
    pub interaction: Curve,
}

impl Habitat {
    /// In the order that shaders number them.
    pub fn curves(&self) -> [&Curve; 5] {
        [&self.height, &self.slope, &self.moisture, &self.temperature, &self.interaction]
    }
}
