//! The settings in `vegetation/data/woodland.ron`.

use serde::Deserialize;
use tilewood_framegraph::{Assets, Diagnostics};
use tilewood_world::check_field;

use crate::species::Curve;

/// In the order of [`Layer`](crate::Layer): the binary logarithm of a stand's side in metres.
pub(super) const SIDES_LOG2: [u32; LAYERS] = [9, 8, 6];
pub(super) const LAYERS: usize = 3;
/// Plants that are thinned out shrink away over this many percent of those that stay.
pub(super) const FADE_PERCENT: u32 = 15;

#[derive(Clone, Debug, Deserialize)]
#[serde(rename = "Woodland", deny_unknown_fields)]
pub(super) struct Rules {
    trees: Storey,
    shrubs: Storey,
    ground: Storey,
    pub moisture: Moisture,
    pub climate: Climate,
    pub adaptation: f32,
    pub groves: f32,
    pub meadows: f32,
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Storey {
    pub distance: f32,
    pub full_distance: f32,
    pub tile: f32,
    pub girth: f32,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Moisture {
    pub height: Curve,
    pub height_weight: f32,
    pub slope: Curve,
    pub slope_weight: f32,
    pub relative: Curve,
    pub relative_weight: f32,
    pub spread: Curve,
    pub omega: f32,
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Climate {
    pub warmth: f32,
    pub for_latitude: f32,
    pub for_altitude: f32,
}

impl Rules {
    pub fn load(assets: &Assets) -> Result<Self, Diagnostics> {
        let source = assets.read("vegetation/data/woodland.ron")?;
        let rules: Self = source.parse()?;
        let mut errors = Diagnostics::default();
        let mut check = |field: &str, value, range| {
            errors.keep(check_field(&source, field, value, range));
        };
        let furthest = [("trees", 16_000.0), ("shrubs", 5000.0), ("ground", 1000.0)];
        for ((name, most), storey) in furthest.into_iter().zip(rules.storeys()) {
            check(&format!("{name}.distance"), storey.distance, 0.0..=most);
            check(&format!("{name}.full_distance"), storey.full_distance, 1.0..=most);
            check(&format!("{name}.tile"), storey.tile, 0.01..=0.5);
            check(&format!("{name}.girth"), storey.girth, 0.05..=2.0);
        }
        let Self { moisture, climate, .. } = &rules;
        check("height_weight", moisture.height_weight, 0.0..=10.0);
        check("slope_weight", moisture.slope_weight, 0.0..=10.0);
        check("relative_weight", moisture.relative_weight, 0.0..=10.0);
        check("omega", moisture.omega, 0.0..=1.0);
        check("warmth", climate.warmth, -1.0..=3.0);
        check("for_latitude", climate.for_latitude, 0.0..=1.0);
        check("for_altitude", climate.for_altitude, 0.0..=10.0);
        check("adaptation", rules.adaptation, 0.0..=1.0);
        check("groves", rules.groves, 0.0..=1.0);
        check("meadows", rules.meadows, 0.0..=1.0);
        errors.or(rules)
    }

    pub fn storeys(&self) -> [Storey; LAYERS] {
        [self.trees, self.shrubs, self.ground]
    }
}

impl Storey {
    /// The share of a stand's sites that may be drawn at a distance. It bounds `presence` in
    /// `plants/planted.wgsl`.
    pub fn share_drawn(self, distance: f64) -> f64 {
        let kept = (f64::from(self.full_distance) / distance).powf(1.5);
        (kept * (1.0 + f64::from(FADE_PERCENT) / 100.0)).min(1.0)
    }
}
