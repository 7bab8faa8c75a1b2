//! Listing the plants of an area, as the GPU places them.

use glam::{DVec2, DVec3, IVec2};
use tilewood_framegraph::{Condition, Download, Inputs, Interface, gpu_struct, handles};
use tilewood_world::landscape::{Plot, Square, to_metres};

use super::STANDS;
use super::rules::SIDES_LOG2;
use super::stands::SLOTS;
use super::table::Form;
use crate::Layer;

gpu_struct! {
    /// What came of one site.
    pub struct Sapling {
        point: IVec2,
        height: f32,
        /// Counted from 1; 0 if nothing grows there.
        form: u32,
        size: f32,
        yaw: f32,
    }
}

handles! {
    const HANDLES;
    const TAKING: Condition = Condition::new("taking_census");
    const SITES: Download<Sapling> = Download::new("census_download");
}

/// One plant of a landscape.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PlacedPlant {
    /// The name of its species.
    pub species: String,
    /// Its storey.
    pub layer: Layer,
    /// Where it stands on the finest ground.
    pub at: DVec3,
    /// In metres. No plant of a lower layer stands within it.
    pub trunk_radius: f32,
    /// Its size, where 1 is usual for its species.
    pub scale: f32,
    /// The degrees that its form is turned by.
    pub yaw: f32,
}

/// Has the GPU place the stands of an area, a few in each run, outside the pool.
#[derive(Clone, Debug)]
pub struct Census {
    corners: [DVec2; 2],
    forms: Vec<Form>,
    fed: usize,
}

impl Census {
    /// Comes after each run that [`feed`](Self::feed) had work for.
    pub const SITES: Download<Sapling> = SITES;

    pub(super) fn declare(interface: &mut Interface) {
        interface.declare(HANDLES).module("woodland").structure::<Sapling>();
    }

    pub(super) fn new(corners: [DVec2; 2], forms: Vec<Form>) -> Self {
        Self { corners, forms, fed: 0 }
    }

    fn plots(&self) -> impl Iterator<Item = Plot> {
        let [low, high] = self.corners;
        (0..).zip(SIDES_LOG2).flat_map(move |(layer, side_log2)| {
            let squares = Square::covering(side_log2, low, high.map(f64::next_down).max(low));
            squares.map(move |square| Plot::new(square, layer, SLOTS as u32))
        })
    }

    /// How many stands it places.
    pub fn stands(&self) -> usize {
        self.plots().count()
    }

    /// Fills the inputs for the next run, and returns whether that has any stand to place.
    pub fn feed(&mut self, inputs: &mut Inputs) -> bool {
        let plots: Vec<_> = self.plots().skip(self.fed).take(Plot::MAX_IN_RUN).collect();
        self.fed += plots.len();
        STANDS.set(inputs, &plots);
        TAKING.set(inputs, !plots.is_empty());
        !plots.is_empty()
    }

    /// The plants of one run that stand in the area. Its eastern and southern edges are outside it.
    pub fn take(&self, sites: &[Sapling]) -> Vec<PlacedPlant> {
        let [low, high] = self.corners;
        let plants = sites.iter().filter_map(|site| {
            let form = self.forms.get(site.form.checked_sub(1)? as usize)?;
            let place = to_metres(site.point);
            (place.cmpge(low) & place.cmplt(high)).all().then(|| PlacedPlant {
                species: form.species.clone(),
                layer: form.layer,
                at: DVec3::new(place.x, site.height.into(), place.y),
                trunk_radius: form.trunk_radius,
                scale: site.size,
                yaw: site.yaw,
            })
        });
        plants.collect()
    }
}
