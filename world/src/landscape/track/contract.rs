//! What the graph is told about a track, once, to fit the ground to it.

use glam::{DVec3, IVec2, UVec2, Vec3Swizzles};
use tilewood_framegraph::{Data, Inputs, Interface, gpu_struct, handles};

use super::bins::Bins;
use super::works::Work;
use super::{Track, scenery};
use crate::landscape::space::to_units;

pub(super) const MAX_POINTS: usize = 1 << 18;
pub(super) const MAX_RUNS: usize = 1 << 19;
pub(super) const BUCKETS: u32 = 1 << 18;
/// A word holds an index below this bit, and a count from it up.
pub(super) const COUNT_SHIFT: u32 = 20;
/// The most metres by which a cut is widened for coarse ground.
const MAX_WIDENING: u32 = 22;

gpu_struct! {
    /// The start of a leg, which ends at the next one's.
    struct TrackLeg { point: IVec2, height: f32, work: u32 }

    struct TrackShape { half_bed: f32, blend_width: f32, cell_shift: u32, unused: u32 }
}

handles! {
    const HANDLES;
    const SHAPE: Data<TrackShape> = Data::new("track_shape");
    const LEGS: Data<TrackLeg> = Data::new("track_legs").up_to(MAX_POINTS);
    const RUNS: Data<UVec2> = Data::new("track_runs").up_to(MAX_RUNS);
    const TABLE: Data<u32> = Data::new("track_buckets").up_to(BUCKETS as usize);
}

impl Track {
    /// Declares what [`upload`](Self::upload) and [`feed`](Self::feed) give, and `host/track`.
    pub fn declare(interface: &mut Interface) {
        let module = interface.declare(HANDLES).module("track");
        module.integer("TRACK_MAX_POINTS", MAX_POINTS as u32);
        module.integer("TRACK_MAX_RUNS", MAX_RUNS as u32).integer("TRACK_BUCKETS", BUCKETS);
        module.integer("TRACK_COUNT_SHIFT", COUNT_SHIFT);
        module.integer("TRACK_MAX_WIDENING", MAX_WIDENING);
        module.integer("TRACK_OPEN", Work::Open as u32);
        module.integer("TRACK_BRIDGE", Work::Bridge as u32);
        module.integer("TRACK_TUNNEL", Work::Tunnel as u32);
        module.structure::<TrackLeg>().structure::<TrackShape>();
        scenery::declare(interface);
    }

    /// Hands it to the graph, in the place of any earlier track.
    pub fn upload(&self, inputs: &mut Inputs) {
        let (half_bed, blend_width) = (self.rules.bed_width / 2.0, self.rules.blend_width);
        let count = self.works.len();
        let ends = (0..count as isize).map(|leg| [leg, leg + 1].map(|end| self.point(end).xz()));
        let reach = half_bed + blend_width + f64::from(MAX_WIDENING);
        let mut bins = Bins::new(&ends.collect::<Vec<_>>(), reach);
        let legs = (0..=count).map(|leg| {
            let at = if count == 0 { DVec3::ZERO } else { self.point(leg as isize) };
            let work = *self.works.get(leg).unwrap_or(&Work::Open) as u32;
            TrackLeg { point: to_units(at.xz()), height: at.y as f32, work }
        });
        let (half_bed, blend_width) = (half_bed as f32, blend_width as f32);
        SHAPE.set(
            inputs,
            &[TrackShape { half_bed, blend_width, cell_shift: bins.shift, unused: 0 }],
        );
        LEGS.set(inputs, &legs.collect::<Vec<_>>());
        // An upload is never empty.
        bins.runs.resize(bins.runs.len().max(1), UVec2::ZERO);
        RUNS.set(inputs, &bins.runs);
        TABLE.set(inputs, &bins.buckets);
        scenery::upload(inputs);
    }
}
