//! A tile: a block in front of a wall, each with a material and a variant.

use tilewood_framegraph::WgslType;

use crate::content::materials::{Material, MaterialId};

/// One texel of the world texture. From the lowest byte: the block's material and variant, then
/// the wall's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(transparent)]
pub struct Tile(pub u32);

impl WgslType for Tile {
    fn wgsl() -> String {
        u32::wgsl()
    }
}

impl Tile {
    pub(crate) const LIGHTEST: u8 = 15;
    /// Within a layer.
    pub(crate) const SHADE_SHIFT: u32 = 12;

    /// Of the block and of the wall, if those are solids.
    pub(crate) fn shades(self) -> [u8; 2] {
        [0, u16::BITS].map(|layer| (self.0 >> (layer + Self::SHADE_SHIFT)) as u8 & Self::LIGHTEST)
    }

    /// The material in front.
    pub fn block(self) -> MaterialId {
        MaterialId(self.0 as u8)
    }

    /// The material behind.
    pub fn wall(self) -> MaterialId {
        MaterialId((self.0 >> 16) as u8)
    }

    /// The material behind, unless a plant draws that.
    pub fn own_wall(self) -> MaterialId {
        const OF_PLANT: u32 = 1 << 24;
        if self.0 & OF_PLANT == 0 { self.wall() } else { MaterialId::AIR }
    }
}

/// What moves with a block beside its variant: its heat, and its velocity or its current.
/// `shaders/world/state.wgsl` lays out the bits. The default is at rest, at its own temperature.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(transparent)]
pub struct BlockState(u32);

impl WgslType for BlockState {
    fn wgsl() -> String {
        u32::wgsl()
    }
}

impl BlockState {
    const HEAT_BITS: u32 = 17;

    /// In °C, for a block of this material.
    pub fn temperature(self, material: &Material) -> f32 {
        let above = u32::BITS - Self::HEAT_BITS;
        material.temperature_at((self.0 << above).cast_signed() >> above)
    }
}
