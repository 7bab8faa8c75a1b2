//! Where the cars of the train stand.

use glam::DVec3;

use super::Track;

/// The locomotive and its carriages.
pub(super) const CARS: u32 = 4;
/// From buffer to buffer.
pub(super) const CAR_LENGTH: u32 = 14;
/// From the middle of a car to each of its bogies.
pub(super) const BOGIE: f64 = 4.2;

/// A car's middle at the height of the bed, and its unit direction.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pose {
    pub at: DVec3,
    pub forward: DVec3,
}

impl Track {
    /// The car whose middle is that far along. Its bogies are on the track, and it cuts the curve.
    pub(super) fn car(&self, middle: f64) -> Pose {
        let [rear, lead] = [-BOGIE, BOGIE].map(|offset| self.extended(middle + offset));
        Pose { at: rear.midpoint(lead), forward: (lead - rear).normalize_or(DVec3::X) }
    }

    /// Where the train's front can be: anywhere on a loop, and between the ends otherwise.
    pub(super) fn front(&self, metres: f64) -> Option<f64> {
        let (leg, share) = (!self.works.is_empty()).then(|| self.leg_at(metres))?;
        Some((leg as f64 + share) * self.step)
    }

    /// The middle of the bed, going straight on past an open end.
    pub(super) fn extended(&self, metres: f64) -> DVec3 {
        let station = self.station(metres);
        let beyond = if self.is_closed { 0.0 } else { metres - metres.clamp(0.0, self.length()) };
        station.at + station.forward * beyond
    }
}
