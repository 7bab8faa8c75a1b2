//! Questions about the generator's horizon, which only the GPU can work out.

use tilewood_framegraph::{Inputs, Interface, gpu_struct};

gpu_struct! {
    /// The generated horizon at one x.
    pub struct Column {
        height: i32,
        /// Tiles up for each tile to the right, of the land without its roughness.
        slope: f32,
        temperature: f32,
        humidity: f32,
        turf_depth: f32,
        soil_depth: f32,
        /// From 0, where caves stay shut below the surface, to 1, where they break through it.
        opening: f32,
        /// Whether there is no cave near the surface.
        is_firm: u32,
    }
}

impl Column {
    /// The columns in one survey, and in the horizon round a column of new chunks.
    pub const PER_SURVEY: usize = 512;

    /// The y of the highest ground tile.
    pub fn height(&self) -> i32 {
        self.height
    }

    /// Temperature and humidity, each from 0 to 1.
    pub fn climate(&self) -> (f32, f32) {
        (self.temperature, self.humidity)
    }

    pub(crate) fn declare(interface: &mut Interface) {
        interface.module("world").integer("HORIZON", Self::PER_SURVEY as u32).structure::<Self>();
        interface.data(&["survey_request"]).conditions(&["surveying"]);
    }

    /// `request` is the first x and the distance between columns.
    pub(crate) fn feed(request: Option<[i32; 2]>, inputs: &mut Inputs) {
        inputs.set_condition("surveying", request.is_some());
        inputs.set_data("survey_request", &request.unwrap_or_default());
    }
}
