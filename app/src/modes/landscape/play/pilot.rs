//! What the keys and the mouse do to the train and the eye.

use std::time::Duration;

use glam::{DVec2, DVec3};
use tilewood_world::landscape::{Ride, Seat, World};

use crate::window::bindings::Movement;
use crate::window::keyboard::Keyboard;
use crate::window::steering::{DEGREES_PER_SECOND, LONGEST_FRAME, TAP};

/// In metres a second, each second.
const ACCELERATION: f64 = 12.0;
const BRAKING: f64 = 40.0;
/// In metres a second. Higher up, a free eye covers its own clearance in a second.
const LEAST_FLIGHT_SPEED: f64 = 15.0;
const SPRINT: f64 = 4.0;
/// A free eye keeps this many metres above the ground and the water.
const LEAST_CLEARANCE: f64 = 1.7;
const CEILING: f64 = 12_000.0;

/// The keys, over one frame.
#[derive(Clone, Copy)]
pub struct Keys<'a> {
    pub keyboard: &'a Keyboard,
    pub frame: Duration,
}

impl Keys<'_> {
    /// For how long a key was down.
    fn seconds(self, movement: Movement) -> f64 {
        let longest = match self.keyboard.holds(movement) {
            true => LONGEST_FRAME,
            false if self.keyboard.has_tapped(movement) => TAP,
            false => Duration::ZERO,
        };
        self.frame.min(longest).as_secs_f64()
    }

    fn axis(self, less: Movement, more: Movement) -> f64 {
        self.seconds(more) - self.seconds(less)
    }
}

#[derive(Default)]
pub struct Pilot {
    /// In the cab and behind the train: the degrees right and up from the seat's own view.
    glance: DVec2,
}

impl Pilot {
    /// Changes seats, and looks ahead. With no track there is only the free eye.
    pub fn sit(&mut self, seat: Seat, world: &mut World) {
        (self.glance, world.metadata.ride.seat) = (DVec2::ZERO, seat);
        self.roll(0.0, world);
    }

    /// Turns the eye right and up.
    pub fn turn(&mut self, degrees: DVec2, world: &mut World) {
        if world.metadata.ride.seat == Seat::Free {
            return world.set_eye(world.eye().turned(degrees.x, degrees.y));
        }
        self.glance += degrees;
        self.glance.y = self.glance.y.clamp(-90.0, 90.0);
        self.roll(0.0, world);
    }

    /// The keys drive the train from its seats, and else fly the eye.
    pub fn obey(&mut self, keys: Keys<'_>, world: &mut World) {
        use Movement::*;
        let turn = DVec2::new(keys.axis(TurnLeft, TurnRight), keys.axis(LookDown, LookUp));
        self.turn(turn * DEGREES_PER_SECOND, world);
        if world.metadata.ride.seat == Seat::Free {
            return fly(keys, world);
        }
        let ride = &mut world.metadata.ride;
        let braking = BRAKING * keys.seconds(Rise);
        change_speed(ride, -ride.speed.clamp(-braking, braking));
        change_speed(ride, ACCELERATION * keys.axis(Back, Forward));
    }

    /// Lets the train run for so long. It stops at the ends of an open track.
    pub fn roll(&self, seconds: f64, world: &mut World) {
        let Ride { distance, speed, .. } = world.metadata.ride;
        let goal = distance + speed * seconds;
        world.ride_to(goal);
        if !world.track().is_closed() && world.metadata.ride.distance != goal {
            world.metadata.ride.speed = 0.0;
        }
        if world.metadata.ride.seat != Seat::Free {
            world.set_eye(world.eye().turned(self.glance.x, self.glance.y));
        }
    }
}

pub fn change_speed(ride: &mut Ride, by: f64) {
    ride.speed = (ride.speed + by).clamp(-Ride::MAX_SPEED, Ride::MAX_SPEED);
}

fn fly(keys: Keys<'_>, world: &mut World) {
    use Movement::*;
    let eye = world.eye();
    let way = eye.forward() * keys.axis(Back, Forward)
        + eye.right() * keys.axis(Left, Right)
        + DVec3::Y * keys.axis(Sink, Rise);
    if way == DVec3::ZERO {
        return;
    }
    let haste = if keys.keyboard.holds(Sprint) { SPRINT } else { 1.0 };
    let at = eye.at() + way * haste * world.sight().clearance().max(LEAST_FLIGHT_SPEED);
    let floor = world.ground_under_eye().max(0.0) + LEAST_CLEARANCE;
    world.set_eye(eye.moved_to(at.with_y(at.y.min(CEILING).max(floor))));
}
