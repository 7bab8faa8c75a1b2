//! The numbers that the scenes of every mode are written with.

use serde::Deserialize;
use tilewood_world::Camera;

/// Defines a number that is refused outside its range.
macro_rules! bounded {
    ($($name:ident($type:ident, $as_text:literal, $what:literal, $range:expr);)*) => {$(
        #[derive(Clone, Copy, Debug, Deserialize)]
        #[serde(try_from = $as_text)]
        pub struct $name(pub $type);

        impl TryFrom<$type> for $name {
            type Error = String;

            fn try_from(value: $type) -> Result<Self, String> {
                let range = $range;
                let refusal = || format!("{} is from {} to {}, not {value}", $what, range.start(), range.end());
                range.contains(&value).then_some(Self(value)).ok_or_else(refusal)
            }
        }
    )*};
}

pub(crate) use bounded;

bounded! {
    Pixels(u32, "u32", "a side of the view", 1..=Camera::MAX_SCREEN);
    Wind(f32, "f32", "the wind", -1.0..=1.0);
    Rain(f32, "f32", "the rain", 0.0..=1.0);
    Season(f32, "f32", "the season", 0.0..=1.0);
    Pace(f32, "f32", "the pace of growth", 0.0..=1000.0);
    Hour(f64, "f64", "the hour", 0.0..=24.0);
    Speed(f64, "f64", "the speed", -1024.0..=1024.0);
    Frames(u32, "u32", "the number of frames", 1..=10_000);
}
