//! Places in plan, and the quadtree that ground and plants share.

use glam::{DVec2, IVec2};

/// The GPU takes a place in whole units, so that it is as exact at the edge as at the origin.
pub(super) const UNITS_LOG2: u32 = 6;
pub(super) const UNITS_IN_METRE: u32 = 1 << UNITS_LOG2;
/// A landscape reaches this many metres from its origin, along x and z.
pub const EXTENT: f64 = 16_000_000.0;

pub(super) fn to_units(place: DVec2) -> IVec2 {
    (place * f64::from(UNITS_IN_METRE)).round().as_ivec2()
}

/// A place that the GPU tells of.
pub fn to_metres(units: IVec2) -> DVec2 {
    units.as_dvec2() / f64::from(UNITS_IN_METRE)
}

/// A node of the quadtree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Square {
    side_log2: u32,
    cell: IVec2,
}

impl Square {
    /// Every square of 2^`side_log2` metres that touches the rectangle from `low` to `high`.
    pub fn covering(side_log2: u32, low: DVec2, high: DVec2) -> impl Iterator<Item = Self> {
        let side = f64::from(1 << side_log2);
        let [first, last] = [low, high].map(|place| (place / side).floor().as_ivec2());
        (first.y..=last.y).flat_map(move |z| {
            (first.x..=last.x).map(move |x| Self { side_log2, cell: IVec2::new(x, z) })
        })
    }

    /// The binary logarithm of its side.
    pub fn side_log2(self) -> u32 {
        self.side_log2
    }

    /// In metres.
    pub fn side(self) -> f64 {
        f64::from(1 << self.side_log2)
    }

    /// Its north-western corner.
    pub fn corner(self) -> DVec2 {
        self.cell.as_dvec2() * self.side()
    }

    /// Its four quarters.
    pub fn children(self) -> [Self; 4] {
        [IVec2::ZERO, IVec2::X, IVec2::Y, IVec2::ONE]
            .map(|quarter| Self { side_log2: self.side_log2 - 1, cell: 2 * self.cell + quarter })
    }

    /// From `place` to the nearest point of it.
    pub fn distance_from(self, place: DVec2) -> f64 {
        place.distance(place.clamp(self.corner(), self.corner() + self.side()))
    }

    pub(super) fn cell(self) -> IVec2 {
        self.cell
    }
}
