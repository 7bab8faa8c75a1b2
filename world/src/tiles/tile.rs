//! A tile: a block in front of a wall, each with a material and a variant.

use tilewood_framegraph::WgslType;

use crate::content::materials::MaterialId;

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
    /// The material in front.
    pub fn block(self) -> MaterialId {
        MaterialId(self.0 as u8)
    }

    /// The material behind.
    pub fn wall(self) -> MaterialId {
        MaterialId((self.0 >> 16) as u8)
    }
}
