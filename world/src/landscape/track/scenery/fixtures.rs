//! What stands along a track, and where.

use glam::DVec3;

use super::super::Track;
use super::super::works::{self, Work};
use super::catalogue::Kind;
use super::masonry::{FOOT, GALLERY};
use super::way::SPAN;

const SPANS_TO_MAST: usize = 3;
/// A pier goes this far into the ground, which may slope, or be drawn coarsely.
const FOUNDATION: f64 = 10.0;

/// A model's place on the track.
#[derive(Clone, Copy, Debug)]
pub(in super::super) struct Fixture {
    pub(super) kind: Kind,
    /// In metres along the track. If the second is the less, it faces backwards.
    pub(super) ends: [f64; 2],
    pub(super) middle: DVec3,
    /// How far its feet are drawn down.
    pub(super) footing: f32,
}

impl Track {
    /// `ground` is the natural height at each point. No mast stands by a point that `is_crowded`.
    pub(in super::super) fn furnish(&self, ground: &[f64], is_crowded: &[bool]) -> Vec<Fixture> {
        let mut all = Vec::new();
        for (index, ends) in self.spans(0.0, self.length()).enumerate() {
            all.push(self.fixture(Kind::Way, ends));
            let leg = self.leg_at(ends[0]).0;
            if index % SPANS_TO_MAST == 0
                && !is_crowded[leg]
                && self.distance_to(ends[0], |work| work == Work::Tunnel) > 4.0
            {
                all.push(self.fixture(Kind::Mast, ends));
            }
        }
        for (work, legs) in works::stretches(&self.works, self.is_closed) {
            let [start, end] = [legs.start, legs.end].map(|leg| leg as f64 * self.step);
            match work {
                Work::Open => {}
                Work::Bridge => all.extend(self.spans(start, end).map(|ends| {
                    let arch = self.fixture(Kind::Arch, ends);
                    let [a, b] = ends.map(|end| ground[self.leg_at(end).0]);
                    let footing = (arch.middle.y - a.min(b) + FOUNDATION) as f32 - FOOT;
                    Fixture { footing: footing.max(0.0), ..arch }
                })),
                Work::Tunnel => {
                    all.extend(self.spans(start, end).map(|ends| self.fixture(Kind::Lining, ends)));
                    let gallery = f64::from(GALLERY);
                    let portals = [[start, start + gallery], [end, end - gallery]];
                    all.extend(portals.map(|ends| self.fixture(Kind::Portal, ends)));
                }
            }
        }
        all
    }

    pub(super) fn fixture(&self, kind: Kind, ends: [f64; 2]) -> Fixture {
        Fixture { kind, ends, middle: self.extended(ends[0].midpoint(ends[1])), footing: 0.0 }
    }

    /// Equal parts of a stretch, each about as long as a model.
    fn spans(&self, start: f64, end: f64) -> impl Iterator<Item = [f64; 2]> + use<> {
        let count = ((end - start) / f64::from(SPAN).max(self.step)).round().max(1.0);
        let at = move |index: usize| start + (end - start) * index as f64 / count;
        (0..count as usize).map(move |index| [at(index), at(index + 1)])
    }
}
