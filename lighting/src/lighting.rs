//! What each frame is told about the light.

use glam::{DVec2, Vec3, Vec4};
use tilewood_framegraph::{Condition, Data, Inputs, Interface, gpu_struct, handles};
use tilewood_world::Camera;

use crate::cascades::{Layout, REACH, UNIT};
use crate::sky::Sky;

const MAX_LAMPS: usize = 8;

gpu_struct! {
    struct LampRow {
        /// `xy` is in units from the lit area's origin.
        position: Vec4,
        power: Vec4,
    }

    struct Lamps {
        rows: [LampRow; MAX_LAMPS],
    }
}

handles! {
    const HANDLES;
    const LIGHT_IS_STALE: Condition = Condition::new("light_is_stale");
    const LAMPS: Data<Lamps> = Data::new("lamps");
}

/// A light that is no tile, such as the player's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lamp {
    position: DVec2,
    power: Vec3,
}

impl Lamp {
    /// `power` is a material's glow times the number of tiles that would give as much light.
    pub fn new(position: DVec2, power: Vec3) -> Self {
        Self { position, power }
    }
}

/// The host's side of the light.
#[derive(Debug)]
pub struct Lighting {
    sky: Sky,
    /// What the light was last worked out for.
    latest: Option<(Camera, f64, f32, Vec<Lamp>)>,
}

impl Lighting {
    /// The tiles this far round the view must be loaded, since their light reaches it.
    pub const REACH: i32 = REACH as i32;

    /// Offers the light's sizes, data and WGSL definitions to the graph.
    pub fn declare(interface: &mut Interface, camera: Camera) {
        let module = interface.module("lighting");
        Layout::define(module);
        module.integer("MAX_LAMPS", MAX_LAMPS as u32).structure::<LampRow>().structure::<Lamps>();
        Sky::declare(interface);
        Layout::new(camera.tiles()).declare(interface);
        interface.declare(HANDLES);
    }

    /// Light under this sky.
    pub fn new(sky: Sky) -> Self {
        Self { sky, latest: None }
    }

    /// The day cycle.
    pub fn sky(&self) -> &Sky {
        &self.sky
    }

    /// Has the next frame work the light out again, because tiles or the graph may have changed.
    pub fn invalidate(&mut self) {
        self.latest = None;
    }

    /// Fills the inputs for one frame. `overcast` is from 0 to 1, and up to eight lamps shine.
    pub fn feed(
        &mut self,
        camera: Camera,
        hour: f64,
        overcast: f32,
        lamps: &[Lamp],
        inputs: &mut Inputs,
    ) {
        let state = Some((camera, hour, overcast, lamps.to_vec()));
        LIGHT_IS_STALE.set(inputs, self.latest != state);
        self.latest = state;

        let layout = Layout::new(camera.tiles());
        layout.feed(inputs);
        self.sky.feed(hour, overcast, inputs);
        let row = |lamp: &Lamp| LampRow {
            position: ((lamp.position - layout.origin().as_dvec2()) / f64::from(UNIT))
                .as_vec2()
                .extend(0.0)
                .extend(0.0),
            power: (lamp.power / (UNIT * UNIT) as f32).extend(0.0),
        };
        let rows =
            std::array::from_fn(|index| lamps.get(index).map_or(bytemuck::Zeroable::zeroed(), row));
        LAMPS.set(inputs, &[Lamps { rows }]);
    }
}
