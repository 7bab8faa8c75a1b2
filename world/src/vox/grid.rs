//! One stored model: a box, and the voxels in it.

use dot_vox::Voxel;
use glam::{IVec3, UVec3};

use super::chunks::{self, Chunk};
use super::error::Fault;
use super::limits;

#[derive(Debug)]
pub struct Grid {
    pub size: UVec3,
    pub voxels: Vec<Voxel>,
    /// The least and the greatest [cell](Self::cell_of) of its voxels, if it has any.
    pub bounds: Option<(IVec3, IVec3)>,
}

impl Grid {
    pub fn decode(size_chunk: Chunk, voxel_chunk: Chunk) -> Result<Self, Fault> {
        size_chunk.expect_no_children()?;
        voxel_chunk.expect_no_children()?;
        let size = UVec3::from(size_chunk.numbers()?);
        if size.max_element() > limits::GRID_SIDE {
            let limit = limits::GRID_SIDE;
            let cause = format_args!("the size is {size}, and the limit is {limit} a side");
            return Err(size_chunk.place.fault(cause));
        }
        check_voxels(voxel_chunk, size)?;

        let decoded = dot_vox::load_bytes(&chunks::join(&[size_chunk, voxel_chunk]));
        let model = decoded.ok().and_then(|mut file| file.models.pop());
        let model = model.ok_or_else(|| voxel_chunk.place.fault("it cannot be decoded"))?;
        let grid = Self { size, voxels: model.voxels, bounds: None };
        let cells = grid.voxels.iter().map(|voxel| grid.cell_of(voxel));
        Ok(Self { bounds: bounds_of(cells), ..grid })
    }

    /// Counted from the pivot, which MagicaVoxel puts at half the size, rounded down.
    pub fn cell_of(&self, voxel: &Voxel) -> IVec3 {
        IVec3::from([voxel.x, voxel.y, voxel.z].map(i32::from)) - (self.size / 2).as_ivec3()
    }
}

/// The least and the greatest corner of the box round some cells.
pub fn bounds_of(cells: impl Iterator<Item = IVec3>) -> Option<(IVec3, IVec3)> {
    cells.map(|cell| (cell, cell)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
}

/// `dot_vox` would overlook voxels beyond the count or the box, and take colour 0 for colour 1.
fn check_voxels(chunk: Chunk, size: UVec3) -> Result<(), Fault> {
    let Some((&count, records)) = chunk.content.split_first_chunk() else {
        return Err(chunk.place.fault("it ends before its count of voxels"));
    };
    let (count, length) = (u32::from_le_bytes(count), records.len());
    if 4 * u64::from(count) != length as u64 {
        let cause = format_args!("it counts {count} voxels of 4 bytes, but has {length} bytes");
        return Err(chunk.place.fault(cause));
    }
    for &[x, y, z, color] in records.as_chunks().0 {
        let at = UVec3::new(x.into(), y.into(), z.into());
        if at.cmpge(size).any() {
            let cause = format_args!("the voxel at {at} is outside the model's size, {size}");
            return Err(chunk.place.fault(cause));
        }
        if color == 0 {
            let cause = format_args!("the voxel at {at} has colour 0, and colours start at 1");
            return Err(chunk.place.fault(cause));
        }
    }
    Ok(())
}
