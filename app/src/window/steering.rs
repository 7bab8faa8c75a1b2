//! Turning the eye, in the modes that have three dimensions.

use std::time::Duration;

use glam::DVec2;
use tilewood_world::Eye;
use winit::keyboard::KeyCode;

use super::bindings::Movement;

/// A key that went down and up again within one frame counts for at most this long.
pub const TAP: Duration = Duration::from_millis(80);
/// Of a longer frame only this much passes, so that a stall does not carry the player far.
pub const LONGEST_FRAME: Duration = Duration::from_millis(600);
/// How fast the arrows turn the eye.
pub const DEGREES_PER_SECOND: f64 = 100.0;
const DEGREES_PER_MOUSE_STEP: f64 = 0.12;

pub const ARROWS: &[(KeyCode, Movement)] = &[
    (KeyCode::ArrowLeft, Movement::TurnLeft),
    (KeyCode::ArrowRight, Movement::TurnRight),
    (KeyCode::ArrowUp, Movement::LookUp),
    (KeyCode::ArrowDown, Movement::LookDown),
];

/// The degrees to turn right and up by.
pub fn mouse_turn(steps: DVec2) -> DVec2 {
    DVec2::new(steps.x, -steps.y) * DEGREES_PER_MOUSE_STEP
}

/// The point of the compass that an eye faces.
pub fn facing(eye: Eye) -> &'static str {
    const COMPASS: [&str; 8] =
        ["north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west"];
    COMPASS[(eye.yaw() / 45.0).round() as usize % COMPASS.len()]
}
