//! Changes that the player or a scene makes to the tiles.

use std::collections::HashMap;

use glam::{IVec2, UVec2, Vec2};
use tilewood_framegraph::{HostModule, Inputs, gpu_struct};

use crate::coords::{TilePos, TileRect};
use crate::tile::MaterialId;

/// In place of a material: leaves the layer as it is.
const KEEP: u32 = 1 << 8;
const FILL: u32 = 0;
const ROUND: u32 = 1;
const SQUARE: u32 = 2;
/// The most tiles that one run can log or patch.
const MAX_PATCHES: usize = 1 << 15;

gpu_struct! {
    struct Brush {
        origin: IVec2,
        size: UVec2,
        /// The ends of the stroke, from `origin`.
        start: Vec2,
        end: Vec2,
        radius: f32,
        shape: u32,
        block: u32,
        wall: u32,
        replaces: u32,
        logs: u32,
    }

    /// What an edit did to one tile.
    pub struct Patch {
        position: IVec2,
        before: u32,
        after: u32,
    }
}

/// Sets blocks, walls or both within a shape. Chunks that are not loaded are left alone.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Edit(Brush);

impl Edit {
    /// The longest stroke that can be undone in full, along either axis.
    pub const MAX_STROKE: i32 = 48;
    /// The largest brush.
    pub const MAX_RADIUS: u32 = 64;

    /// A rectangle, whose contents are replaced.
    pub fn fill(rect: TileRect) -> Self {
        let (origin, size) = (rect.min().0, rect.size());
        Self(Brush {
            origin,
            size,
            shape: FILL,
            block: KEEP,
            wall: KEEP,
            replaces: 1,
            ..bytemuck::Zeroable::zeroed()
        })
    }

    /// The path of a round or square brush. It paints over air and fluids only, unless it erases
    /// or is [`replacing`](Self::replacing), and it reports its [`Patch`]es.
    pub fn stroke(start: TilePos, end: TilePos, radius: u32, square: bool) -> Self {
        let radius = radius.min(Self::MAX_RADIUS);
        let Self(area) = Self::fill(TileRect::spanning(start, end).grow(radius as i32));
        let [start, end] = [start, end].map(|tile| (tile.0 - area.origin).as_vec2());
        let shape = if square { SQUARE } else { ROUND };
        Self(Brush { start, end, radius: radius as f32 + 0.5, shape, replaces: 0, logs: 1, ..area })
    }

    /// Sets the blocks.
    #[must_use]
    pub fn block(self, material: MaterialId) -> Self {
        Self(Brush { block: material.0.into(), ..self.0 })
    }

    /// Sets the walls.
    #[must_use]
    pub fn wall(self, material: MaterialId) -> Self {
        Self(Brush { wall: material.0.into(), ..self.0 })
    }

    /// Whether it paints over anything.
    #[must_use]
    pub fn replacing(self, replaces: bool) -> Self {
        Self(Brush { replaces: replaces.into(), ..self.0 })
    }

    pub(crate) fn declare(module: &mut HostModule) {
        module
            .integer("KEEP", KEEP)
            .integer("FILL", FILL)
            .integer("ROUND", ROUND)
            .integer("SQUARE", SQUARE);
        module.integer("MAX_PATCHES", MAX_PATCHES as u32).structure::<Brush>().structure::<Patch>();
    }

    pub(crate) fn feed(edit: Option<Self>, patches: &[Patch], inputs: &mut Inputs) {
        inputs.set_condition("editing", edit.is_some());
        if let Some(Self(brush)) = edit {
            inputs.set_data("brush", &[brush]);
            inputs.set_count("brush_size", &brush.size.to_array());
            // The log's first entry holds its length.
            inputs.set_count("logged_patches", &[brush.logs * (brush.size.element_product() + 1)]);
        }
        inputs.set_condition("patching", !patches.is_empty());
        inputs.set_data("patches", patches);
        inputs.set_data("patch_count", &[patches.len() as u32]);
        inputs.set_count("patch_count", &[patches.len() as u32]);
    }
}

impl Patch {
    /// The most patches that one run can apply.
    pub const PER_RUN: usize = MAX_PATCHES;

    /// The patch that undoes this one.
    #[must_use]
    pub fn reversed(self) -> Self {
        Self { before: self.after, after: self.before, ..self }
    }

    /// One patch for each tile, which does what all of `patches` do to it in turn.
    pub fn merge(patches: &[Self]) -> Vec<Self> {
        let mut merged = HashMap::<IVec2, Self>::new();
        for patch in patches {
            merged.entry(patch.position).or_insert(*patch).after = patch.after;
        }
        merged.into_values().collect()
    }

    /// The patches in the bytes of the readback `edit_log_download`.
    pub fn decode(bytes: &[u8]) -> Vec<Self> {
        let entries =
            bytes.chunks_exact(size_of::<Self>()).map(bytemuck::pod_read_unaligned::<Self>);
        let length = entries.clone().next().map_or(0, |header| header.position.x as usize);
        entries.skip(1).take(length).collect()
    }
}
