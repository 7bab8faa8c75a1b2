//! Asking the GPU for the height of the ground, anywhere.

use glam::{DVec2, IVec2};
use tilewood_framegraph::{Download, Inputs, Interface, gpu_struct, handles};

use super::space::to_units;
use crate::jobs::Jobs;

gpu_struct! {
    /// The finest ground at one place.
    pub struct Sounding {
        height: f32,
        natural: f32,
    }
}

handles! {
    const HANDLES;
    const PROBES: Jobs<IVec2> = Jobs::new(["probing", "probes", "probe_count"], Sounding::MAX_IN_RUN);
    const PROBED: Download<Sounding> = Download::new("probe_download");
    const UNDER_EYE: Download<Sounding> = Download::new("sound_download");
}

impl Sounding {
    /// The most that one run takes.
    pub const MAX_IN_RUN: usize = 1 << 16;
    /// The answers to [`ask`](Self::ask).
    pub const PROBED: Download<Self> = PROBED;
    pub(super) const UNDER_EYE: Download<Self> = UNDER_EYE;

    /// Has the runs to come sound these places.
    pub fn ask(places: &[DVec2], inputs: &mut Inputs) {
        PROBES.set(inputs, &places.iter().map(|&place| to_units(place)).collect::<Vec<_>>());
    }

    /// With the ground fitted to the track.
    pub fn height(self) -> f32 {
        self.height
    }

    /// Before that.
    pub fn natural(self) -> f32 {
        self.natural
    }

    pub(super) fn declare(interface: &mut Interface) {
        let module = interface.declare(HANDLES).module("landscape");
        module.integer("MAX_PROBES", Self::MAX_IN_RUN as u32).structure::<Self>();
    }
}
