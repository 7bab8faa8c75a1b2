//! Keeping the map of the explored land up to date.

use tilewood_world::{Scale, TileRect};

use super::Tiles;
use crate::failure::Outcome;
use crate::runtime::Simulation;

impl Simulation<Tiles> {
    /// Takes a step towards a current chart of an area, and returns whether it is that now. It
    /// waits for neither the GPU nor the disk.
    pub fn update_chart(&mut self, area: TileRect, scale: Scale) -> Outcome<bool> {
        self.poll()?;
        if let Some(copies) = self.mode.world.update_chart(area, scale) {
            self.mode.transfer(copies, &mut self.engine)?;
        }
        Ok(self.mode.world.is_chart_current())
    }
}
