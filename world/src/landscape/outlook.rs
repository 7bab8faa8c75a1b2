//! What a frame is told about the eye, the sun and the weather.

use glam::{DVec3, IVec2, Mat4, UVec2, Vec2, Vec3, Vec3Swizzles, Vec4};
use tilewood_framegraph::{Condition, Data, Inputs, Interface, gpu_struct, handles};

use super::clipmap::{LEVELS, MORPH_START};
use super::sight::{HALF_HEIGHT, Sight};
use super::space::{UNITS_IN_METRE, to_units};
use crate::{Climate, TICKS_PER_SECOND};

const NEAR_PLANE: f32 = 0.2;
const SIZE_OVER_MAP: f32 = 0.3;
/// Whatever moves in a picture repeats within this many seconds.
const PERIOD: u32 = 4096;

gpu_struct! {
    /// In the frame's space x and z are metres from `origin`, so they are small anywhere.
    struct Outlook {
        to_screen: Mat4,
        to_shadow_map: Mat4,
        eye: Vec3,
        /// How far the ground is drawn.
        reach: f32,
        /// The ray through a pixel is `forward + x * right + y * up`, for its clip space x and y.
        forward: Vec3,
        near_plane: f32,
        right: Vec3,
        width: f32,
        up: Vec3,
        height: f32,
        to_sun: Vec3,
        seconds: f32,
        /// To the sun or the moon, whichever is up.
        to_light: Vec3,
        wind: f32,
        /// The axis that the sky turns round.
        pole: Vec3,
        /// The side of a pixel, one metre from the eye.
        pixel_size: f32,
        /// The eye's place, in units.
        origin: IVec2,
        /// What the eye's height adds to every distance that detail goes by.
        lift: f32,
        rain: f32,
        /// The disc that the shadow map covers.
        shadow_centre: Vec2,
        shadow_radius: f32,
        /// It is less than 1 while plants would hide a map.
        plant_size: f32,
        /// For each level: where it begins to turn into the next, and where it has.
        morphs: [Vec4; LEVELS],
    }
}

handles! {
    const HANDLES;
    const OUTLOOK: Data<Outlook> = Data::new("outlook");
    const RAINING: Condition = Condition::new("raining");
}

/// The sky over a frame.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Ambience {
    /// The direction of the sun, which may be under the horizon.
    pub to_sun: Vec3,
    /// The axis that the sky turns round.
    pub pole: Vec3,
    /// The wind and the rain.
    pub climate: Climate,
}

pub(super) fn declare(interface: &mut Interface) {
    interface.declare(HANDLES).module("landscape").integer("PERIOD", PERIOD).structure::<Outlook>();
}

pub(super) fn feed(
    (sight, screen, shows_map): (&Sight, UVec2, bool),
    (ranges, tick): ([f64; LEVELS], u64),
    Ambience { to_sun, pole, climate }: Ambience,
    inputs: &mut Inputs,
) {
    let origin = to_units(sight.place());
    let start = DVec3::new(origin.x.into(), 0.0, origin.y.into()) / f64::from(UNITS_IN_METRE);
    let eye = (sight.eye.at() - start).as_vec3();
    let to_light = if to_sun.y >= 0.0 { to_sun } else { -to_sun };
    let shadows = sight.shadow_sphere();
    let mut morphs =
        ranges.map(|range| Vec4::new((MORPH_START * range) as f32, range as f32, 0.0, 0.0));
    // The coarsest level has none to turn into.
    morphs[LEVELS - 1] = Vec4::new(1e9, 2e9, 0.0, 0.0);
    let outlook = Outlook {
        to_screen: sight.lens.to_screen(eye, NEAR_PLANE),
        to_shadow_map: shadows.to_map(to_light.as_dvec3(), start),
        eye,
        reach: ranges[LEVELS - 1] as f32,
        forward: sight.lens.forward,
        near_plane: NEAR_PLANE,
        right: sight.lens.right,
        width: screen.x as f32,
        up: sight.lens.up,
        height: screen.y as f32,
        to_sun,
        seconds: (tick % u64::from(PERIOD * TICKS_PER_SECOND)) as f32 / TICKS_PER_SECOND as f32,
        to_light,
        wind: climate.wind,
        pole,
        pixel_size: 2.0 * HALF_HEIGHT / screen.y as f32,
        origin,
        lift: sight.lift() as f32,
        rain: climate.rain,
        shadow_centre: (shadows.centre - start).xz().as_vec2(),
        shadow_radius: shadows.radius as f32,
        plant_size: if shows_map { SIZE_OVER_MAP } else { 1.0 },
        morphs,
    };
    OUTLOOK.set(inputs, &[outlook]);
    RAINING.set(inputs, climate.rain > 0.0);
}
