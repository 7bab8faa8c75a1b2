//! A tile: a block in front of a wall, each with a material and a variant.

/// A material's number in one world. The world's [`Names`](crate::Names) say which it is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct MaterialId(pub u8);

impl MaterialId {
    /// Nothing.
    pub const AIR: Self = Self(0);
}

/// One texel of the world texture. From the lowest byte: the block's material and variant, then
/// the wall's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(transparent)]
pub struct Tile(pub u32);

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
