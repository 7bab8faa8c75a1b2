//! What a frame is told about the eye, the sun and the weather.

use glam::{IVec2, IVec3, Mat4, Vec3};
use tilewood_framegraph::{Condition, Data, Inputs, Interface, gpu_struct, handles};

use super::blocks::BlockId;
use super::records::MAX_COARSE_SLOTS;
use super::residency::Residency;
use super::space::WIDTH;
use super::viewport::Viewport;
use crate::TICKS_PER_SECOND;
use crate::eye::Eye;
use crate::lens::{Lens, ShadowSphere};

/// The tangent of half the angle from the picture's bottom to its top, which is 64°.
const HALF_HEIGHT: f32 = 0.625;
const NEAR_PLANE: f32 = 0.08;
/// The shadow map reaches this many blocks from its middle.
const SHADOW_RADIUS: u32 = 40;
/// Enough for any block in view to shade any other.
const SHADOW_DEPTH: u32 = 1024;
/// Whatever moves in a picture repeats within this many seconds.
const PERIOD: u32 = 1024;

gpu_struct! {
    /// Positions are in blocks from the least corner of the eye's chunk, so they are small anywhere.
    struct Outlook {
        to_screen: Mat4,
        to_shadow_map: Mat4,
        eye: Vec3,
        /// How far the land is drawn.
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
        /// The side of a pixel, one block from the eye.
        pixel_size: f32,
        aimed: IVec3,
        rain: f32,
        ghost: IVec3,
        ghost_block: u32,
        /// The eye's chunk, and its slots in the two volumes.
        chunk: IVec2,
        fine_slot: IVec2,
        coarse_slot: IVec2,
        shown_count: u32,
        unused: u32,
    }
}

handles! {
    const HANDLES;
    const OUTLOOK: Data<Outlook> = Data::new("outlook");
    const SHOWN: Data<u32> = Data::new("shown").up_to(MAX_COARSE_SLOTS);
    const AIMING: Condition = Condition::new("aiming");
    const RAINING: Condition = Condition::new("raining");
}

/// The block that the player aims at, and the one that they would place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Marker {
    /// It is outlined.
    pub aimed: IVec3,
    /// It is drawn faintly.
    pub ghost: Option<(IVec3, BlockId)>,
}

/// What a frame shows beside the blocks.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Ambience {
    /// The direction of the sun, which may be under the horizon.
    pub to_sun: Vec3,
    /// The axis that the sky turns round.
    pub pole: Vec3,
    /// The wind and the rain.
    pub climate: crate::Climate,
    /// Where the player aims.
    pub marker: Option<Marker>,
}

pub(super) fn declare(interface: &mut Interface) {
    let module = interface.declare(HANDLES).module("voxels");
    module.integer("SHADOW_RADIUS", SHADOW_RADIUS).integer("SHADOW_DEPTH", SHADOW_DEPTH);
    module.integer("PERIOD", PERIOD).structure::<Outlook>();
}

pub(super) fn feed(
    (viewport, residency): (Viewport, &Residency),
    (eye, tick): (Eye, u64),
    Ambience { to_sun, pole, climate, marker }: Ambience,
    inputs: &mut Inputs,
) {
    let (chunk, screen) = (eye.chunk(), viewport.screen().as_vec2());
    let origin = chunk.corner().as_dvec3();
    let local_eye = (eye.at() - origin).as_vec3();
    let lens = Lens::new(eye, viewport.screen(), HALF_HEIGHT);
    let to_light = if to_sun.y >= 0.0 { to_sun } else { -to_sun };
    let radius = f64::from(SHADOW_RADIUS);
    let centre = eye.at() + eye.forward() * radius * 0.75;
    let shadows = ShadowSphere { centre, radius, depth: SHADOW_DEPTH.into() };
    let local = |block: IVec3| block.wrapping_sub(chunk.corner());
    let (ghost, ghost_block) = marker.and_then(|marker| marker.ghost).unwrap_or_default();
    let shown = residency.shown(chunk);
    let outlook = Outlook {
        to_screen: lens.to_screen(local_eye, NEAR_PLANE),
        to_shadow_map: shadows.to_map(to_light.as_dvec3(), origin),
        eye: local_eye,
        reach: (viewport.distance() * WIDTH as u32) as f32,
        forward: lens.forward,
        near_plane: NEAR_PLANE,
        right: lens.right,
        width: screen.x,
        up: lens.up,
        height: screen.y,
        to_sun,
        seconds: (tick % u64::from(PERIOD * TICKS_PER_SECOND)) as f32 / TICKS_PER_SECOND as f32,
        to_light,
        wind: climate.wind,
        pole,
        pixel_size: 2.0 * HALF_HEIGHT / screen.y,
        aimed: marker.map_or(IVec3::ZERO, |marker| local(marker.aimed)),
        rain: climate.rain,
        ghost: local(ghost),
        ghost_block: ghost_block.0.into(),
        chunk: chunk.0,
        fine_slot: residency.fine.slot_of(chunk),
        coarse_slot: residency.coarse.slot_of(chunk),
        shown_count: shown.len() as u32,
        unused: 0,
    };
    OUTLOOK.set(inputs, &[outlook]);
    SHOWN.set(inputs, &shown);
    AIMING.set(inputs, marker.is_some());
    RAINING.set(inputs, climate.rain > 0.0);
}
