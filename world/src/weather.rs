//! Wind, rain, the seasons and the passing of the day.

use crate::TICKS_PER_SECOND;
use crate::save::Metadata;

const TICKS_IN_MINUTE: f64 = 60.0 * TICKS_PER_SECOND as f64;
const MINUTES_IN_YEAR: f64 = 96.0;
/// A world begins in early summer.
const FIRST_SEASON: f64 = 0.25;

/// What the sky and the year are doing.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Climate {
    /// From -1 to 1.
    pub wind: f32,
    /// From 0 to 1.
    pub rain: f32,
    /// Whether rain brings lightning.
    pub has_lightning: bool,
    /// From 0, the start of spring, to 1.
    pub season: f32,
    /// How many times faster than usual plants grow, age and seed.
    pub pace: f32,
    /// The same for the soil's drying. Storms cannot be hurried, so only held weather hurries it.
    pub drying_pace: f32,
}

/// What the player or a scene holds fixed. The rest follows from the world's seed and tick.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub struct Weather {
    /// From -1 to 1.
    pub wind: Option<f32>,
    /// From 0 to 1.
    pub rain: Option<f32>,
    /// From 0, the start of spring, to 1.
    pub season: Option<f32>,
    /// Whether the hour stands still.
    pub holds_time: bool,
    /// Whether rain brings lightning.
    pub has_lightning: bool,
    /// How many times faster than usual plants live.
    pub pace: f32,
}

impl Weather {
    /// Empty terrain is a test bench: calm, dry, and always at the same hour and season.
    pub fn of(world: &Metadata) -> Self {
        let held = |value| world.is_empty.then_some(value);
        Self {
            wind: held(0.0),
            rain: held(0.0),
            season: held(FIRST_SEASON as f32),
            holds_time: world.is_empty,
            has_lightning: !world.is_empty,
            pace: 1.0,
        }
    }

    /// What the player last held in this world.
    pub fn kept_in(world: &Metadata) -> Self {
        let Some(kept) = world.weather else { return Self::of(world) };
        let within =
            |value: Option<f32>, least: f32| value.filter(|value| (least..=1.0).contains(value));
        let pace = if (0.0..=1000.0).contains(&kept.pace) { kept.pace } else { 1.0 };
        Self {
            wind: within(kept.wind, -1.0),
            rain: within(kept.rain, 0.0),
            season: within(kept.season, 0.0),
            pace,
            ..kept
        }
    }

    /// Has the world's next save remember it.
    pub fn keep_in(self, world: &mut Metadata) {
        world.weather = Some(self).filter(|kept| *kept != Self::of(world));
    }

    /// The weather at the world's tick.
    pub fn climate(self, world: &Metadata) -> Climate {
        let wave = |minutes: f64| {
            (world.tick as f64 / (minutes * TICKS_IN_MINUTE) * std::f64::consts::TAU
                + (world.seed % 1000) as f64)
                .sin()
        };
        let breeze = 0.3 + 0.3 * wave(2.8) + 0.15 * wave(0.52);
        let years = world.tick as f64 / (MINUTES_IN_YEAR * TICKS_IN_MINUTE);
        Climate {
            wind: self.wind.unwrap_or((breeze + (0.95 - breeze) * storm(world)) as f32),
            // Clouds gather and the wind rises before the first drop.
            rain: self.rain.unwrap_or((2.0 * storm(world) - 1.0).max(0.0) as f32),
            has_lightning: self.has_lightning,
            season: self.season.unwrap_or((FIRST_SEASON + years).fract() as f32),
            pace: self.pace,
            drying_pace: if self.rain.is_some() { self.pace } else { self.pace.min(1.0) },
        }
    }

    /// How much of the sky is clouded over, from 0 to 1.
    pub fn overcast(self, world: &Metadata) -> f32 {
        self.rain.map_or(1.7 * storm(world) as f32, |rain| 1.4 * rain.sqrt()).min(1.0)
    }
}

/// From 0 to 1. Each spell of weather ends in a storm of its own strength, which may stay dry.
fn storm(world: &Metadata) -> f64 {
    const SPELL_MINUTES: f64 = 11.0;
    const STORM_SHARE: f64 = 0.25;
    let spells = world.tick as f64 / (SPELL_MINUTES * TICKS_IN_MINUTE);
    let chance = ((spells as u64 ^ world.seed).wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15)
        >> 56) as f64
        / 255.0;
    let progress = ((spells.fract() - 1.0) / STORM_SHARE + 1.0).max(0.0);
    (0.4 + 0.6 * chance) * (1.5 * (progress * std::f64::consts::PI).sin()).min(1.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn clouds_and_wind_come_before_rain_and_most_of_the_time_is_dry() {
        let mut world = Metadata::new(5, false);
        let (weather, mut rainy) = (Weather::of(&world), 0);
        for second in 0..36_000 {
            world.tick = second * u64::from(TICKS_PER_SECOND);
            let climate = weather.climate(&world);
            assert!(
                climate.rain == 0.0
                    || (weather.overcast(&world) > 0.8 && climate.wind > 0.35 && second > 400),
                "{climate:?}"
            );
            rainy += u32::from(climate.rain > 0.0);
        }
        assert!((2000..9000).contains(&rainy), "{rainy}");
    }
}
