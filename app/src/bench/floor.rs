//! The speed floor.

use std::time::Instant;

use tilewood_framegraph::{Description, Executor, Format, Gpu, Inputs, Interface, Options, Stage};

use super::samples::milliseconds;
use crate::assets;
use crate::failure::Outcome;

const BATCH: u32 = 10;

pub struct Floor(Executor);

impl Floor {
    pub fn new(gpu: &Gpu) -> Outcome<Self> {
        let mut assets = assets::built_in();
        assets.embed("floor.ron", include_bytes!("floor.ron"));
        assets.embed("floor.wgsl", include_bytes!("floor.wgsl"));
        let mut interface = Interface::new();
        interface.screen(Format::Rgba8Unorm, [1920, 1080]);
        let plan = Description::load(&assets, "floor.ron", &interface)
            .compile(&interface, &Options::default())?;
        let mut floor = Self(Executor::new(gpu, plan)?);
        floor.measure()?;
        Ok(floor)
    }

    /// One floor in milliseconds, as the mean of a batch.
    pub fn measure(&mut self) -> Outcome<f64> {
        let start = Instant::now();
        for _ in 0..BATCH {
            self.0.run(Stage::Frame, &Inputs::default())?;
        }
        self.0.wait()?;
        Ok(milliseconds(start.elapsed()) / f64::from(BATCH))
    }
}
