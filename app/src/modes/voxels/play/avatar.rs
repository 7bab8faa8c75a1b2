//! The player's body and glance, moved by the keys and the mouse.

use std::time::Duration;

use glam::{DVec2, DVec3};
use tilewood_world::TICKS_PER_SECOND;
use tilewood_world::voxels::Eye;
use tilewood_world::voxels::play::{Body, Intent, Space};

use crate::window::bindings::Movement;
use crate::window::keyboard::Keyboard;
use crate::window::steering::{self, DEGREES_PER_SECOND, LONGEST_FRAME, TAP};

const DEGREES_PER_TICK: f64 = DEGREES_PER_SECOND / TICKS_PER_SECOND as f64;

/// It has a clock of its own. Its ticks cost nothing, so it keeps real time when the world is
/// paused, sped up or held back by a slow adapter.
pub struct Avatar {
    pub body: Body,
    /// The glance, from where the body's eye was a tick ago.
    earlier: Eye,
    /// The part of a tick that has passed since the body's last.
    owed_ticks: f64,
}

impl Avatar {
    pub fn new(eye: Eye, is_flying: bool) -> Self {
        let body = Body::new(eye.at(), is_flying);
        Self { body, earlier: eye.moved_to(body.eye()), owed_ticks: 0.0 }
    }

    /// Between the body's last two ticks, so that it moves evenly at any frame rate.
    pub fn eye(&self) -> Eye {
        self.earlier.moved_to(self.earlier.at() + self.stride() * self.owed_ticks)
    }

    fn stride(&self) -> DVec3 {
        self.body.eye() - self.earlier.at()
    }

    pub fn is_at_rest(&self) -> bool {
        self.body.is_at_rest() && self.stride() == DVec3::ZERO
    }

    pub fn steer(&mut self, mouse_steps: DVec2) {
        let degrees = steering::mouse_turn(mouse_steps);
        self.earlier = self.earlier.turned(degrees.x, degrees.y);
    }

    pub fn advance(&mut self, elapsed: Duration, keyboard: &Keyboard, space: &impl Space) {
        use Movement::*;
        self.owed_ticks += elapsed.min(LONGEST_FRAME).as_secs_f64() * f64::from(TICKS_PER_SECOND);
        for tick in 0..self.owed_ticks as u32 {
            let is_early = Duration::from_secs(1) * tick / TICKS_PER_SECOND < TAP;
            let is_down = |key| keyboard.holds(key) || (is_early && keyboard.has_tapped(key));
            let axis = |(less, more)| f64::from(is_down(more)) - f64::from(is_down(less));
            let [yaw, pitch] = [(TurnLeft, TurnRight), (LookDown, LookUp)].map(axis);
            let turned = self.earlier.turned(yaw * DEGREES_PER_TICK, pitch * DEGREES_PER_TICK);
            self.earlier = turned.moved_to(self.body.eye());
            let parts = [(Left, Right), (Sink, Rise), (Back, Forward)].map(axis);
            self.body.step(Intent::new(turned, parts, is_down(Sprint)), space);
        }
        self.owed_ticks = self.owed_ticks.fract();
    }
}

#[cfg(test)]
mod tests {
    use tilewood_world::voxels::play::Matter;

    use super::*;

    #[test]
    fn a_fall_is_the_same_at_any_frame_rate_and_moves_the_eye_in_every_frame() {
        let heights = [3, 60, 500].map(|frames| {
            let mut avatar = Avatar::new(Eye::default(), false);
            for frame in 0..frames {
                let (before, elapsed) = (avatar.eye().at().y, Duration::from_secs(1) / frames);
                avatar.advance(elapsed, &Keyboard::default(), &|_| Some(Matter::Air));
                assert!(frame < 6 || avatar.eye().at().y < before, "frame {frame} of {frames}");
            }
            avatar.eye().at().y
        });
        assert!(heights.iter().all(|height| (height - 114.14).abs() < 0.01), "{heights:?}");
    }
}
