//! Changes that the player or a scene makes to the tiles.

use std::collections::HashMap;

use glam::{IVec2, UVec2, Vec2};
use tilewood_framegraph::{
    Condition, Count, Data, Download, Inputs, Interface, gpu_struct, handles,
};

use super::tile::Tile;
use crate::content::materials::{Celsius, MaterialId};
use crate::coords::{TilePos, TileRect};

/// In place of a material: leaves the layer as it is.
const KEEP: u32 = 1 << 8;
const FILL: u32 = 0;
const ROUND: u32 = 1;
const SQUARE: u32 = 2;
/// What a brush does with its `degrees`, if anything.
const SETS_TEMPERATURE: u32 = 1;
const ADDS_TEMPERATURE: u32 = 2;
/// In a patch, the variant of a layer that the shader is to make afresh.
const FRESH: u32 = 0xf600;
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
        heating: u32,
        degrees: f32,
        toggles: u32,
        unused: u32,
    }

    /// What an edit did to one tile.
    pub struct Patch {
        position: IVec2,
        before: u32,
        after: u32,
    }
}

handles! {
    const HANDLES;
    const EDITING: Condition = Condition::new("editing");
    const BRUSH: Data<Brush> = Data::new("brush");
    const BRUSH_SIZE: Count = Count::new("brush_size");
    const LOGGED_PATCHES: Count = Count::new("logged_patches");
    pub(super) const LOG: Download<Patch> = Download::new("edit_log_download");
    const PATCHING: Condition = Condition::new("patching");
    const PATCHES: Data<Patch> = Data::new("patches").up_to(MAX_PATCHES);
    const PATCH_COUNT: Count = Count::new("patch_count");
    const PATCH_COUNT_DATA: Data<u32> = Data::new("patch_count");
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

    /// Sets the temperature of the blocks, which is otherwise their material's own.
    #[must_use]
    pub fn temperature(self, temperature: Celsius) -> Self {
        Self(Brush { heating: SETS_TEMPERATURE, degrees: temperature.0, ..self.0 })
    }

    /// Gives each block the heat that warms it by so many degrees, or takes it away. No undo
    /// brings that back.
    #[must_use]
    pub fn warming(self, degrees: f32) -> Self {
        Self(Brush { heating: ADDS_TEMPERATURE, degrees, ..self.0 })
    }

    /// Turns each block into what its material `toggles`, as a hand does a switch.
    #[must_use]
    pub fn toggling(self) -> Self {
        Self(Brush { toggles: 1, ..self.0 })
    }

    /// Whether it paints over anything.
    #[must_use]
    pub fn replacing(self, replaces: bool) -> Self {
        Self(Brush { replaces: replaces.into(), ..self.0 })
    }

    pub(crate) fn declare(interface: &mut Interface) {
        let module = interface.declare(HANDLES).module("world");
        module
            .integer("KEEP", KEEP)
            .integer("FRESH", FRESH)
            .integer("FILL", FILL)
            .integer("ROUND", ROUND)
            .integer("SQUARE", SQUARE)
            .integer("SETS_TEMPERATURE", SETS_TEMPERATURE)
            .integer("ADDS_TEMPERATURE", ADDS_TEMPERATURE);
        module.integer("MAX_PATCHES", MAX_PATCHES as u32).structure::<Brush>().structure::<Patch>();
    }

    pub(crate) fn feed(edit: Option<Self>, patches: &[Patch], inputs: &mut Inputs) {
        EDITING.set(inputs, edit.is_some());
        if let Some(Self(brush)) = edit {
            BRUSH.set(inputs, &[brush]);
            BRUSH_SIZE.set(inputs, &brush.size.to_array());
            // The log's first entry holds its length.
            LOGGED_PATCHES.set(inputs, &[brush.logs * (brush.size.element_product() + 1)]);
        }
        PATCHING.set(inputs, !patches.is_empty());
        PATCHES.set(inputs, patches);
        PATCH_COUNT_DATA.set(inputs, &[patches.len() as u32]);
        PATCH_COUNT.set(inputs, &[patches.len() as u32]);
    }
}

impl Patch {
    /// The most patches that one run can apply.
    pub const PER_RUN: usize = MAX_PATCHES;

    /// The patch that gives a tile these materials, if it lacks them. `None` keeps a layer.
    pub fn setting(
        position: TilePos,
        before: Tile,
        block: Option<MaterialId>,
        wall: Option<MaterialId>,
    ) -> Option<Self> {
        Self::shading(position, before, [block, wall].map(|id| Some((id?, None))))
    }

    /// The same for a block and a wall that may each come with a shade.
    pub(crate) fn shading(
        position: TilePos,
        before: Tile,
        wanted: [Option<(MaterialId, Option<u8>)>; 2],
    ) -> Option<Self> {
        let (ids, shades) = ([before.block(), before.own_wall()], before.shades());
        let layer = |index: usize| {
            let shift = index as u32 * u16::BITS;
            match wanted[index] {
                Some((MaterialId::AIR, _)) if ids[index] != MaterialId::AIR => 0,
                Some((id, Some(shade))) if (id, shade) != (ids[index], shades[index]) => {
                    (u32::from(shade) << Tile::SHADE_SHIFT | u32::from(id.0)) << shift
                }
                Some((id, None)) if id != ids[index] => (FRESH | u32::from(id.0)) << shift,
                _ => before.0 & (0xffff << shift),
            }
        };
        let after = layer(0) | layer(1);
        (after != before.0).then_some(Self { position: position.0, before: before.0, after })
    }

    /// Its tile.
    pub fn position(self) -> TilePos {
        TilePos(self.position)
    }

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
