//! MagicaVoxel's `.vox` models.
//!
//! `dot_vox` decodes the chunks, but is never given a whole file. It would drop a chunk that it
//! cannot parse, renumbering all that follow, forget the ids of nodes and layers, and recurse into
//! nested chunks without end. So [`chunks`] cuts the file up, and each part is checked on its own.

mod chunks;
mod contents;
mod error;
mod file;
mod grid;
mod limits;
mod nodes;
mod scene;
#[cfg(test)]
mod tests;
mod transform;

use std::collections::BTreeSet;
use std::path::Path;

use glam::{IVec3, UVec3};

use crate::Rgb;
use contents::Contents;
use error::Fault;
pub use error::VoxError;
use grid::Grid;
use scene::Scene;

/// What a `.vox` file shows, upright: x is east, y up and z south.
///
/// Whatever is wrong with a file is found when it is read, so an import cannot fail halfway.
/// Instances share their voxels, so it takes little more memory than the file.
#[derive(Debug)]
pub struct VoxModel {
    grids: Vec<Grid>,
    scene: Scene,
    least_corner: IVec3,
    extent: UVec3,
    colors: Vec<Rgb>,
    /// For each slot of the file's palette that shows, its place in `colors`.
    color_of_slot: [u8; 256],
}

/// One voxel of a [`VoxModel`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ModelVoxel {
    /// Counted from the model's least corner, and less than its [`extent`](VoxModel::extent).
    pub at: UVec3,
    /// Its colour.
    pub color: Rgb,
    /// Where that colour is in [`VoxModel::colors`].
    pub color_index: u8,
}

impl VoxModel {
    /// Whether a file is meant as a model, by its name or its first bytes. It may still be damaged.
    pub fn recognizes(path: &Path) -> bool {
        path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("vox"))
            || file::has_signature(path)
    }

    /// Reads and checks a file. One that shows no voxel is an error.
    pub fn read(path: &Path) -> Result<Self, VoxError> {
        file::read(path).and_then(|bytes| Self::parse(&bytes)).map_err(|fault| fault.in_file(path))
    }

    fn parse(bytes: &[u8]) -> Result<Self, Fault> {
        let Contents { grids, palette, graph } = Contents::parse(bytes)?;
        let scene = Scene::arrange(&graph, &grids)?;
        let (least_corner, greatest_corner) = scene.bounds(&grids)?;

        let shown: BTreeSet<_> = scene.instances.iter().map(|instance| instance.grid).collect();
        let mut slot_shows = [false; 256];
        for voxel in shown.into_iter().flat_map(|grid| &grids[grid].voxels) {
            slot_shows[usize::from(voxel.i)] = true;
        }
        let (mut colors, mut color_of_slot) = (Vec::new(), [0; 256]);
        for (slot, &color) in palette.iter().enumerate().filter(|&(slot, _)| slot_shows[slot]) {
            let index = colors.iter().position(|&known| known == color).unwrap_or_else(|| {
                colors.push(color);
                colors.len() - 1
            });
            color_of_slot[slot] = index as u8;
        }

        let extent = (greatest_corner - least_corner + 1).as_uvec3();
        Ok(Self { grids, scene, least_corner, extent, colors, color_of_slot })
    }

    /// Every voxel that shows, in the scene's order. Where instances overlap, a place comes more
    /// than once.
    pub fn voxels(&self) -> impl Iterator<Item = ModelVoxel> + '_ {
        self.scene.instances.iter().flat_map(move |instance| {
            let grid = &self.grids[instance.grid];
            grid.voxels.iter().map(move |voxel| {
                let cell = instance.transform.move_cell(grid.cell_of(voxel));
                let color_index = self.color_of_slot[usize::from(voxel.i)];
                ModelVoxel {
                    at: (cell - self.least_corner).as_uvec3(),
                    color: self.colors[usize::from(color_index)],
                    color_index,
                }
            })
        })
    }

    /// How many [`voxels`](Self::voxels) there are.
    pub fn voxel_count(&self) -> u64 {
        self.scene.shown_voxels
    }

    /// How many more voxels are left out, because their node or layer is hidden.
    pub fn hidden_voxel_count(&self) -> u64 {
        self.scene.hidden_voxels
    }

    /// The width, height and depth of the least box that holds the voxels.
    pub fn extent(&self) -> UVec3 {
        self.extent
    }

    /// The colours of the voxels, each once: at most 255.
    pub fn colors(&self) -> &[Rgb] {
        &self.colors
    }

    /// The size of each model that the file stores, with z up as it is there. There is at least one.
    pub fn stored_sizes(&self) -> impl ExactSizeIterator<Item = UVec3> + '_ {
        self.grids.iter().map(|grid| grid.size)
    }

    /// How many times the scene shows a stored model.
    pub fn instance_count(&self) -> usize {
        self.scene.instances.len()
    }
}
