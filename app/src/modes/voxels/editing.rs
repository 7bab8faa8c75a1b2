//! Setting blocks, anywhere in the world.

use glam::IVec3;
use tilewood_world::VoxModel;
use tilewood_world::voxels::{BlockBox, BlockId, Cuboid, HEIGHT, Work, World};

use super::Voxels;
use crate::failure::{Failure, Outcome};
use crate::runtime::Simulation;

/// The width and the depth of the largest model that can be imported.
const MAX_MODEL_SIDE: u32 = 512;

impl Simulation<Voxels> {
    /// Sets every block of a box.
    pub fn fill(&mut self, area: BlockBox, block: BlockId) -> Outcome {
        self.edit(area, |world, piece| world.fill(piece, block))?;
        if let Some(surroundings) = &mut self.mode.surroundings {
            let shared = surroundings.area().overlap(area);
            shared.into_iter().for_each(|part| surroundings.paste(&Cuboid::filled(part, block)));
        }
        Ok(())
    }

    /// Puts a copy of some blocks where it says that they are.
    pub fn write(&mut self, blocks: &Cuboid) -> Outcome {
        self.edit(blocks.area(), |world, piece| world.write(&blocks.part(piece)))?;
        self.mode.surroundings.iter_mut().for_each(|surroundings| surroundings.paste(blocks));
        Ok(())
    }

    fn edit(
        &mut self,
        area: BlockBox,
        change: impl Fn(&mut World, BlockBox) -> Option<Work>,
    ) -> Outcome {
        for piece in area.pieces() {
            self.fetch(piece, 0)?;
            let work = change(&mut self.mode.world, piece);
            self.mode
                .run(&work.ok_or(Failure::new("its chunks are not loaded"))?, &mut self.engine)?;
        }
        Ok(())
    }

    /// Places a model with its least corner at `corner`, and returns what its box held before. One
    /// that does not fit changes nothing.
    pub fn import(&mut self, model: &VoxModel, corner: IVec3) -> Outcome<Cuboid> {
        let [width, height, depth] = model.extent().to_array();
        if width.max(depth) > MAX_MODEL_SIDE {
            return Err(Failure::new(format!(
                "the model is {width} blocks wide and {depth} deep; the limit is {MAX_MODEL_SIDE}"
            )));
        }
        let area = BlockBox::new(corner, model.extent()).ok_or_else(|| {
            Failure::new(format!(
                "the model, {width}×{height}×{depth} blocks, does not fit in the world from \
                 {corner}; y is from 0 to {}",
                HEIGHT - 1
            ))
        })?;
        let before = self.read(area)?;
        let ids = self.mode.world.paint(model.colors(), &mut self.engine.inputs)?;
        let mut after = before.clone();
        for voxel in model.voxels() {
            after.set(corner + voxel.at.as_ivec3(), ids[usize::from(voxel.color_index)]);
        }
        self.write(&after).map(|()| before)
    }
}
