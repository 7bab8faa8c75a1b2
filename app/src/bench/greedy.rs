//! The CPU mesher that the GPU's is measured against: `block-mesh`'s greedy one.

use block_mesh::ndshape::{ConstShape, ConstShape3u32};
use block_mesh::{GreedyQuadsBuffer, MergeVoxel, RIGHT_HANDED_Y_UP_CONFIG, Voxel, VoxelVisibility};
use glam::{IVec3, UVec3};
use tilewood_world::voxels::{BlockId, Blocks, Chunk, Cuboid, HEIGHT, Look, WIDTH};

/// A section and the blocks round it.
type Padded = ConstShape3u32<18, 18, 18>;

#[derive(Clone, Copy)]
pub struct Cube(BlockId, VoxelVisibility);

impl Voxel for Cube {
    fn get_visibility(&self) -> VoxelVisibility {
        self.1
    }
}

impl MergeVoxel for Cube {
    type MergeValue = BlockId;

    fn merge_value(&self) -> BlockId {
        self.0
    }
}

/// The sections of a chunk that hold any cube. `land` has the chunk and the blocks beside it.
pub fn sections(chunk: Chunk, land: &Cuboid, blocks: &Blocks) -> Vec<Vec<Cube>> {
    let cube = |at: IVec3| {
        let id = land.block(at).unwrap_or(BlockId::AIR);
        let visibility = match blocks.get(id).look() {
            Look::Solid => VoxelVisibility::Opaque,
            Look::Leaves | Look::Clear | Look::Liquid => VoxelVisibility::Translucent,
            _ => VoxelVisibility::Empty,
        };
        Cube(id, visibility)
    };
    let section = |bottom: i32| -> Vec<Cube> {
        let least = chunk.corner().with_y(bottom) - 1;
        let place = |index| least + UVec3::from(Padded::delinearize(index)).as_ivec3();
        (0..Padded::SIZE).map(place).map(cube).collect()
    };
    let all = (0..HEIGHT).step_by(WIDTH as usize).map(section);
    all.filter(|cubes| cubes.iter().any(|cube| cube.1 != VoxelVisibility::Empty)).collect()
}

pub fn count_quads(sections: &[Vec<Cube>]) -> usize {
    let mut buffer = GreedyQuadsBuffer::new(Padded::USIZE);
    let mesh = |cubes: &Vec<Cube>| {
        let faces = &RIGHT_HANDED_Y_UP_CONFIG.faces;
        block_mesh::greedy_quads(cubes, &Padded {}, [0; 3], [17; 3], faces, &mut buffer);
        buffer.quads.num_quads()
    };
    sections.iter().map(mesh).sum()
}
