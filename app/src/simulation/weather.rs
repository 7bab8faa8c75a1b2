//! Wind, rain and the passing of the day.

use tilewood_world::Metadata;

/// What the player or a scene holds fixed. The rest follows from the world's seed and tick.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Weather {
    pub wind: Option<f32>,
    pub rain: Option<f32>,
    pub holds_time: bool,
}

impl Weather {
    /// Empty terrain is a test bench: calm, dry, and always at the same hour.
    pub fn of(world: &Metadata) -> Self {
        let still = world.is_empty.then_some(0.0);
        Self { wind: still, rain: still, holds_time: world.is_empty }
    }

    pub fn wind_in(self, world: &Metadata) -> f32 {
        let wave = |period_ticks: f64| {
            (world.tick as f64 / period_ticks * std::f64::consts::TAU + (world.seed % 1000) as f64)
                .sin()
        };
        self.wind.unwrap_or((0.3 + 0.3 * wave(17_000.0) + 0.15 * wave(3_100.0)) as f32)
    }

    pub fn rain_in(self, _: &Metadata) -> f32 {
        self.rain.unwrap_or(0.0)
    }
}
