//! Walking, jumping, swimming and flying, one tick at a time.

#[cfg(test)]
mod tests;

use glam::{DVec3, IVec3};

use super::hull::Hull;
use super::matter::{Matter, Space};
use crate::TICKS_PER_SECOND;
use crate::voxels::Eye;

// Lengths are in blocks, and times in seconds.
const TICK: f64 = 1.0 / TICKS_PER_SECOND as f64;
const GRAVITY: f64 = 28.0;
/// Enough for one block and a quarter.
const JUMP_SPEED: f64 = 8.5;
const FASTEST_FALL: f64 = 50.0;
/// A swimmer who does nothing goes down this fast.
const SINKING_SPEED: f64 = 0.6;
/// Liquid carries a body once it is this deep, so one that swims up has its eye in the air.
const WAIST: f64 = 0.9;
/// A body that a block has appeared in climbs at most this far to get out.
const MAX_LIFT: i64 = 2;

/// One way of getting about.
struct Gait {
    speed: f64,
    sprinting_speed: f64,
    /// How quickly, in parts a second, the velocity becomes the one that is wanted.
    grip: f64,
}

const WALKING: Gait = Gait { speed: 4.5, sprinting_speed: 7.5, grip: 18.0 };
const FALLING: Gait = Gait { grip: 6.0, ..WALKING };
const SWIMMING: Gait = Gait { speed: 3.0, sprinting_speed: 4.5, grip: 6.0 };
const FLYING: Gait = Gait { speed: 11.0, sprinting_speed: 36.0, grip: 10.0 };

/// What the player wants of one tick.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Intent {
    /// Where to go. Its y is 1 to jump or rise, and -1 to sink.
    pub direction: DVec3,
    /// Whether to hurry.
    pub sprints: bool,
}

impl Intent {
    /// To go right, up and forward by these parts, as an eye's yaw has those directions.
    pub fn new(eye: Eye, [right, up, forward]: [f64; 3], sprints: bool) -> Self {
        let level = (eye.right() * right + eye.heading() * forward).normalize_or_zero();
        Self { direction: level.with_y(up), sprints }
    }
}

/// The player's body.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Body {
    /// Whether gravity leaves it alone. Blocks stop it all the same.
    pub is_flying: bool,
    hull: Hull,
    velocity: DVec3,
    is_on_ground: bool,
    is_against_wall: bool,
}

impl Body {
    /// A body at rest, whose eye is at `eye`.
    pub fn new(eye: DVec3, is_flying: bool) -> Self {
        let (hull, velocity) = (Hull::with_eye(eye), DVec3::ZERO);
        Self { is_flying, hull, velocity, is_on_ground: false, is_against_wall: false }
    }

    /// Where its eye is.
    pub fn eye(&self) -> DVec3 {
        self.hull.eye()
    }

    /// The block that its feet are in.
    pub fn feet(&self) -> IVec3 {
        self.hull.block_at_height(0.0)
    }

    /// Whether any of it is in this block.
    pub fn reaches_into(&self, block: IVec3) -> bool {
        self.hull.blocks().any(|own| own == block)
    }

    /// Whether it stays where it is until it is told to move, or the blocks change.
    pub fn is_at_rest(&self) -> bool {
        self.velocity == DVec3::ZERO && (self.is_flying || self.is_on_ground)
    }

    /// Lets one tick pass. If that would take it among blocks that are not known, it waits.
    pub fn step(&mut self, intent: Intent, space: &impl Space) {
        *self = self.stepped(intent, space).unwrap_or(*self);
    }

    fn stepped(mut self, intent: Intent, space: &impl Space) -> Option<Self> {
        if !self.is_flying && !self.hull.is_free(space)? {
            let mut higher = (1..=MAX_LIFT).map(|blocks| self.hull.lifted(blocks));
            self.hull = higher.find(|hull| hull.is_free(space) == Some(true)).unwrap_or(self.hull);
        }
        let is_wet_at =
            |height| Some(space.matter(self.hull.block_at_height(height))? == Matter::Liquid);
        self.accelerate(intent, is_wet_at(0.0)?, is_wet_at(WAIST)?);

        let is_descending = self.velocity.y < 0.0;
        let mut is_stopped = [false; 3];
        // Up and down go first, so that a jump clears a ledge in the tick that it is high enough.
        for axis in [1, 0, 2] {
            is_stopped[axis] = self.hull.slide(axis, self.velocity[axis] * TICK, space)?;
        }
        self.velocity = DVec3::select(is_stopped.into(), DVec3::ZERO, self.velocity);
        self.is_on_ground = is_stopped[1] && is_descending;
        self.is_against_wall = is_stopped[0] || is_stopped[2];
        // The sky has a ceiling, since an eye does.
        let highest = self.eye().with_y(Eye::MAX_ALTITUDE);
        if self.eye().y > highest.y {
            self.hull = Hull::with_eye(highest);
        }
        Some(self)
    }

    fn accelerate(&mut self, intent: Intent, wades: bool, swims: bool) {
        let gait = match (self.is_flying, swims, self.is_on_ground) {
            (true, ..) => FLYING,
            (_, true, _) => SWIMMING,
            (.., true) => WALKING,
            _ => FALLING,
        };
        let speed = if intent.sprints { gait.sprinting_speed } else { gait.speed };
        let sinking = if self.is_flying { 0.0 } else { SINKING_SPEED };
        let wanted = intent.direction * speed - DVec3::Y * sinking;
        let eased = self.velocity.lerp(wanted, gait.grip * TICK);
        // Easing alone would never quite stop.
        let mut velocity = eased.map(|axis| if axis.abs() < 1e-3 { 0.0 } else { axis });
        if !self.is_flying {
            let climbs_out = wades && self.is_against_wall;
            if intent.direction.y > 0.0 && (climbs_out || (self.is_on_ground && !swims)) {
                velocity.y = JUMP_SPEED;
            } else if !swims {
                velocity.y = (self.velocity.y - GRAVITY * TICK).max(-FASTEST_FALL);
            }
        }
        self.velocity = velocity;
    }
}
