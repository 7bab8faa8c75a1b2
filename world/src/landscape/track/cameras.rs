//! The eyes that ride with the train.

use glam::{DVec3, Vec3Swizzles};

use super::Track;
use super::train::{CAR_LENGTH, CARS};
use super::works::Work;
use crate::eye::Eye;

/// The driver's eye: ahead of the locomotive's middle, and above the bed.
const CAB: [f64; 2] = [4.3, 3.55];
const CAB_PITCH: f64 = -2.0;
/// How far the chasing eye is behind the last carriage.
const CHASE_GAP: f64 = 16.0;
/// Its height in the open, and in a tunnel.
const CHASE_HEIGHTS: [f64; 2] = [13.0, 5.0];
/// It comes down over this many metres, and is down this far before a portal.
const DESCENT: f64 = 110.0;
const LEVEL_RUN: f64 = 16.0;

impl Track {
    /// Where the train's front can be, for one that is wanted so far along. An open track's start
    /// has to leave room for an eye that chases it.
    pub(in crate::landscape) fn reachable(&self, metres: f64, is_chased: bool) -> f64 {
        let length = self.length();
        if self.is_closed && length > 0.0 {
            return metres.rem_euclid(length);
        }
        let room = if is_chased { f64::from(CARS * CAR_LENGTH) + CHASE_GAP } else { 0.0 };
        metres.clamp(room.min(length), length)
    }

    /// The driver's view, when the train's front is that far along.
    pub fn cab(&self, metres: f64) -> Option<Eye> {
        let car = self.car(self.front(metres)? - f64::from(CAR_LENGTH) / 2.0);
        let at = car.at + car.forward * CAB[0] + DVec3::Y * CAB[1];
        Some(looking(at, car.forward).turned(0.0, CAB_PITCH))
    }

    /// A view of that train from behind. It stays over the bed, and comes down for tunnels.
    pub fn chase(&self, metres: f64) -> Option<Eye> {
        let front = self.front(metres)?;
        let behind = front - f64::from(CARS * CAR_LENGTH) - CHASE_GAP;
        let behind = if self.is_closed { behind } else { behind.max(0.0) };
        let to_tunnel = self.distance_to(behind, |work| work == Work::Tunnel);
        let free = ((to_tunnel - LEVEL_RUN) / DESCENT).clamp(0.0, 1.0);
        let free = free * free * (3.0 - 2.0 * free);
        let station = self.station(behind);
        let aside = station.forward.cross(DVec3::Y) * self.rules.bed_width / 2.0;
        let height = CHASE_HEIGHTS[1] + (CHASE_HEIGHTS[0] - CHASE_HEIGHTS[1]) * free;
        let at = station.at + aside * free + DVec3::Y * height;
        // The mean of several places, since any one of them swings about on a hairpin.
        let ahead = [20.0, 35.0, 50.0, 80.0].map(|ahead| self.extended(behind + ahead));
        let aim = ahead.into_iter().sum::<DVec3>() / 4.0 + DVec3::Y * 4.0;
        Some(looking(at, aim - at + station.forward * 10.0))
    }
}

fn looking(at: DVec3, along: DVec3) -> Eye {
    let pitch = along.y.atan2(along.xz().length());
    Eye::new(at, along.x.atan2(-along.z).to_degrees(), pitch.to_degrees())
}
