//! What the player does to blocks: breaking, placing, picking, importing and undoing.

use std::path::Path;

use glam::{DVec2, IVec3, UVec3, Vec3Swizzles};
use tilewood_world::VoxModel;
use tilewood_world::voxels::play::{Aim, Deed, History};
use tilewood_world::voxels::{BlockBox, BlockId, Cuboid, Eye, HEIGHT, Marker};

use super::{VoxelGame, nearby};
use crate::failure::{Failure, Outcome};

/// A model is put as far from the player as it is large, so that it shows whole, but within these.
const MODEL_GAPS: [u32; 2] = [3, 24];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stroke {
    Break,
    Place,
}

impl VoxelGame {
    fn aim(&self) -> Option<Aim> {
        Aim::of(self.avatar.eye(), &nearby(&self.simulation.mode))
    }

    fn block_at(&self, at: IVec3) -> Option<BlockId> {
        self.simulation.mode.surroundings.as_ref()?.block(at)
    }

    /// The name of the block in the middle of the view.
    pub(super) fn aimed_name(&self) -> Option<&str> {
        Some(self.simulation.mode.world.blocks().name(self.block_at(self.aim()?.block)?))
    }

    /// Where the block in hand would go, unless it would be in the player's way.
    fn placement(&self, aim: Aim) -> Option<(IVec3, BlockId)> {
        let blocks = self.simulation.mode.world.blocks();
        let (site, block) = (aim.site?, blocks.find(self.hand.current())?);
        let is_in_way = blocks.get(block).stops_bodies() && self.avatar.body.reaches_into(site);
        (!is_in_way).then_some((site, block))
    }

    pub(super) fn marker(&self) -> Option<Marker> {
        self.aim().map(|aim| Marker { aimed: aim.block, ghost: self.placement(aim) })
    }

    pub(super) fn strike(&mut self, stroke: Stroke) -> Outcome {
        let change = self.aim().and_then(|aim| match stroke {
            Stroke::Break => Some((aim.block, BlockId::AIR)),
            Stroke::Place => self.placement(aim),
        });
        let Some((at, block)) = change else { return Ok(()) };
        let before = self.block_at(at).filter(|&before| before != block);
        if let Some((area, before)) = BlockBox::new(at, UVec3::ONE).zip(before) {
            self.simulation.fill(area, block)?;
            self.history.record(Cuboid::filled(area, before), Cuboid::filled(area, block));
        }
        Ok(())
    }

    pub(super) fn pick(&mut self) {
        if let Some(name) = self.aimed_name().map(String::from) {
            self.hand.choose(name);
        }
    }

    /// Takes one step through the history, back or forth.
    pub(super) fn travel(&mut self, step: fn(&mut History) -> Option<&Deed>) -> Outcome {
        let Some(deed) = step(&mut self.history) else { return Ok(()) };
        let mut present = self.simulation.read(deed.area())?;
        deed.apply(&mut present);
        self.simulation.write(&present)
    }

    pub(super) fn import(&mut self, path: &Path) -> Outcome<String> {
        let model = VoxModel::read(path).map_err(Failure::new)?;
        let corner = corner_before(self.avatar.eye(), self.avatar.body.feet().y, model.extent());
        let before = self.simulation.import(&model, corner)?;
        let after = self.simulation.read(before.area())?;
        self.history.record(before, after);
        let (name, IVec3 { x, y, z }) = (path.file_name().unwrap_or_default().display(), corner);
        Ok(format!("imported {} voxels of `{name}` at {x}, {y}, {z}", model.voxel_count()))
    }
}

/// The least corner of a box that is straight ahead, and stands as near `level` as it fits.
fn corner_before(eye: Eye, level: i32, extent: UVec3) -> IVec3 {
    let (half, heading) = (extent.xz().as_dvec2() / 2.0, eye.heading().xz());
    let gap = f64::from(extent.max_element().clamp(MODEL_GAPS[0], MODEL_GAPS[1]));
    // It is clear of the player once it is so along either axis.
    let distance = ((half + gap) / heading.abs()).min_element();
    let corner: DVec2 = (eye.at().xz() + heading * distance - half).round();
    let highest = HEIGHT.saturating_sub_unsigned(extent.y);
    IVec3::new(corner.x as i32, level.min(highest).max(0), corner.y as i32)
}

#[cfg(test)]
mod tests {
    use glam::{dvec3, uvec3};

    use super::*;

    #[test]
    fn a_model_stands_ahead_clear_of_the_player_and_below_the_top_of_the_world() {
        let extent = uvec3(40, 100, 7);
        for yaw in (0..360).step_by(10) {
            let eye = Eye::new(dvec3(-7.3, 250.0, 90.9), yaw.into(), 30.0);
            let low = corner_before(eye, 248, extent).as_dvec3();
            let high = low + extent.as_dvec3();
            let gap = (eye.at().clamp(low, high) - eye.at()).abs().max_element();
            let ahead = (low.midpoint(high) - eye.at()).with_y(0.0).normalize().dot(eye.heading());
            assert!((23.0..25.0).contains(&gap) && ahead > 0.98 && high.y == 256.0, "yaw {yaw}");
        }
    }
}
