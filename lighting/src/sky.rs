//! The colours of the day, from `lighting/data/sky.ron`.

use std::f32::consts::TAU;

use glam::{Vec2, Vec3, Vec4};
use serde::Deserialize;
use tilewood_framegraph::{
    Assets, Data, Diagnostic, Diagnostics, Fragment, Inputs, Interface, gpu_struct, handles,
};
use tilewood_world::{Rgb, named_parts};

/// Shadows lean no further than this many tiles along for each tile down.
pub(crate) const MAX_LEAN: u32 = 2;

#[derive(Deserialize)]
#[serde(rename = "Sky", deny_unknown_fields, bound(deserialize = "'de: 'a"))]
struct File<'a> {
    minutes_in_day: f64,
    moments: Vec<Fragment<'a>>,
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Moment {
    hour: f32,
    zenith: Rgb,
    horizon: Rgb,
    glow: Rgb,
    clouds: Rgb,
    ambient: (Rgb, f32),
    direct: (Rgb, f32),
    #[serde(default)]
    stars: f32,
}

gpu_struct! {
    /// The sky at one time. Colours are linear.
    struct Daylight {
        /// `w` is how brightly the stars show.
        zenith: Vec4,
        horizon: Vec4,
        /// Round the sun, or at night the moon.
        glow: Vec4,
        clouds: Vec4,
        /// The light of the open sky.
        ambient: Vec4,
        /// The light of the sun or the moon; `w` is its lean, in tiles along for each tile up.
        direct: Vec4,
        /// The sun on the unit circle. The moon stands opposite.
        sun: Vec2,
        /// From 0 to 1.
        overcast: f32,
        unused: f32,
    }
}

handles! {
    const HANDLES;
    const DAYLIGHT: Data<Daylight> = Data::new("daylight");
}

/// The day cycle.
#[derive(Debug)]
pub struct Sky {
    minutes_in_day: f64,
    /// At least one, by rising hour.
    moments: Vec<Moment>,
}

impl Sky {
    /// Reads the day cycle.
    pub fn load(assets: &Assets) -> Result<Self, Diagnostics> {
        let file = assets.read("lighting/data/sky.ron")?;
        let File { minutes_in_day, moments } = file.parse()?;
        let mut errors = Diagnostics::default();
        if moments.is_empty() || !(0.01..=1e6).contains(&minutes_in_day) {
            let error =
                Diagnostic::new("a day needs a moment, and a length of 0.01 to 1000000 minutes");
            errors.push(error.at(&file.locate(file.text().find("minutes_in_day").unwrap_or(0))));
        }
        let mut moments: Vec<(Fragment<'_>, Moment)> =
            named_parts(&file, "moment", &moments, &mut errors);
        for (fragment, moment) in &moments {
            let strengths = [moment.ambient.1, moment.direct.1, moment.stars];
            if !(0.0..24.0).contains(&moment.hour)
                || strengths.iter().any(|strength| !(0.0..=100.0).contains(strength))
            {
                let error = Diagnostic::new(
                    "a moment's hour is from 0 to below 24, and its strengths from 0 to 100",
                );
                errors.push(error.at(&file.locate_part(*fragment)));
            }
        }
        moments.sort_by(|a, b| a.1.hour.total_cmp(&b.1.hour));
        errors.or(Self {
            minutes_in_day,
            moments: moments.into_iter().map(|(_, moment)| moment).collect(),
        })
    }

    /// The hour that follows `hour` after `seconds` of play.
    pub fn advance(&self, hour: f64, seconds: f64) -> f64 {
        (hour + seconds / 60.0 / self.minutes_in_day * 24.0).rem_euclid(24.0)
    }

    /// Offers the sky's colours to a graph, as `daylight`.
    pub fn declare(interface: &mut Interface) {
        let module = interface.declare(HANDLES).module("lighting");
        module.integer("MAX_LEAN", MAX_LEAN).structure::<Daylight>();
    }

    /// Sets them for an hour, and a share of cloud from 0 to 1.
    pub fn feed(&self, hour: f64, overcast: f32, inputs: &mut Inputs) {
        DAYLIGHT.set(inputs, &[self.at(hour as f32, overcast)]);
    }

    /// The sun's direction where x is east, y up and z south. At noon it stands 58° high.
    pub fn to_sun(hour: f64) -> Vec3 {
        // In small steps, between which the texels of a shadow map stand still.
        const STEPS_IN_HOUR: f64 = 200.0;
        let sun = sun_at(((hour * STEPS_IN_HOUR).round() / STEPS_IN_HOUR) as f32);
        let noon = Vec2::from_angle(58_f32.to_radians());
        Vec3::new(-sun.x, sun.y * noon.y, sun.y * noon.x)
    }

    /// The axis that it turns round.
    pub fn pole() -> Vec3 {
        Self::to_sun(6.0).cross(Self::to_sun(12.0))
    }

    fn at(&self, hour: f32, overcast: f32) -> Daylight {
        let count = self.moments.len();
        let upcoming = self.moments.partition_point(|moment| moment.hour <= hour);
        let (before, after) =
            (&self.moments[(upcoming + count - 1) % count], &self.moments[upcoming % count]);
        let share = (hour - before.hour).rem_euclid(24.0)
            / (after.hour - before.hour).rem_euclid(24.0).max(1e-3);
        let blend = |color: fn(&Moment) -> Vec3| color(before).lerp(color(after), share.min(1.0));

        let sun = sun_at(hour);
        let shining = if sun.y >= 0.0 { sun } else { -sun };
        // The direct light dies as it nears the horizon, where it passes from sun to moon.
        let direct = blend(|m| m.direct.0.linear() * m.direct.1) * (shining.y * 12.0).min(1.0);
        let lean = (shining.x / (shining.y + 0.25)).clamp(-(MAX_LEAN as f32), MAX_LEAN as f32);
        // Cloud takes the colour out of the sky, and most of the direct light.
        let dull = |color: Vec3, kept: f32| {
            color.lerp(
                Vec3::splat(color.element_sum() / 3.0) * Vec3::new(0.9, 1.0, 1.15) * kept,
                overcast,
            )
        };
        Daylight {
            zenith: dull(blend(|m| m.zenith.linear()), 0.45)
                .extend(blend(|m| Vec3::splat(m.stars)).x * (1.0 - overcast)),
            horizon: dull(blend(|m| m.horizon.linear()), 0.5).extend(0.0),
            glow: dull(blend(|m| m.glow.linear()), 0.1).extend(0.0),
            clouds: dull(blend(|m| m.clouds.linear()), 0.25).extend(0.0),
            ambient: dull(blend(|m| m.ambient.0.linear() * m.ambient.1), 0.65).extend(0.0),
            direct: dull(direct, 0.05).extend(lean),
            sun,
            overcast,
            unused: 0.0,
        }
    }
}

/// On the unit circle: it rises on the left.
fn sun_at(hour: f32) -> Vec2 {
    Vec2::from_angle((18.0 - hour) / 24.0 * TAU)
}
