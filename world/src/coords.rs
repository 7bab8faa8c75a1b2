//! The coordinate spaces: x runs to the right and y up in all of them.

use std::fmt;

use glam::{IVec2, UVec2};

/// The side of a chunk, in tiles.
pub const CHUNK: i32 = 128;
/// The side of a block, in tiles. Blocks are what sleeps and wakes.
pub(crate) const BLOCK: i32 = 16;
/// The view and the player stop this many tiles from the origin, on either axis.
pub const EDGE: i32 = 1 << 30;

/// A position in tiles.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct TilePos(pub IVec2);

/// A position in chunks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ChunkPos(pub IVec2);

impl TilePos {
    /// The tile at `x`, `y`.
    pub const fn new(x: i32, y: i32) -> Self {
        Self(IVec2::new(x, y))
    }

    /// The chunk that holds it.
    pub fn chunk(self) -> ChunkPos {
        ChunkPos(self.0.div_euclid(IVec2::splat(CHUNK)))
    }
}

impl ChunkPos {
    /// Its lower left tile.
    pub fn origin(self) -> TilePos {
        TilePos(self.0 * CHUNK)
    }
}

impl fmt::Display for ChunkPos {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {})", self.0.x, self.0.y)
    }
}

/// A rectangle of at least one tile.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TileRect {
    min: IVec2,
    max: IVec2,
}

impl TileRect {
    /// The smallest rectangle that holds both tiles.
    pub fn spanning(a: TilePos, b: TilePos) -> Self {
        Self { min: a.0.min(b.0), max: a.0.max(b.0) }
    }

    /// The rectangle of this `size` from its lower left tile.
    pub fn new(min: TilePos, size: UVec2) -> Self {
        Self { min: min.0, max: min.0.saturating_add_unsigned(size.max(UVec2::ONE) - 1) }
    }

    /// Its lower left tile.
    pub fn min(self) -> TilePos {
        TilePos(self.min)
    }

    /// Its width and height.
    pub fn size(self) -> UVec2 {
        self.max.wrapping_sub(self.min).as_uvec2().saturating_add(UVec2::ONE)
    }

    /// The rectangle with `margin` more tiles on every side.
    #[must_use]
    pub fn grow(self, margin: i32) -> Self {
        let margin = IVec2::splat(margin);
        Self { min: self.min.saturating_sub(margin), max: self.max.saturating_add(margin) }
    }

    /// Whether the tile is inside.
    pub fn contains(self, tile: TilePos) -> bool {
        tile.0.clamp(self.min, self.max) == tile.0
    }

    /// Its tiles, row by row from the bottom.
    pub fn tiles(self) -> impl Iterator<Item = TilePos> {
        cells(self.min, self.max).map(TilePos)
    }

    /// The chunks that it touches.
    pub fn chunks(self) -> ChunkRect {
        ChunkRect { min: TilePos(self.min).chunk().0, max: TilePos(self.max).chunk().0 }
    }
}

/// A rectangle of at least one chunk.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ChunkRect {
    min: IVec2,
    max: IVec2,
}

impl ChunkRect {
    /// Its lower left and upper right chunk.
    pub fn corners(self) -> [ChunkPos; 2] {
        [ChunkPos(self.min), ChunkPos(self.max)]
    }

    /// Its chunks, row by row from the bottom.
    pub fn iter(self) -> impl Iterator<Item = ChunkPos> {
        cells(self.min, self.max).map(ChunkPos)
    }

    pub(crate) fn grow(self, margin: i32) -> Self {
        Self { min: self.min - margin, max: self.max + margin }
    }

    pub(crate) fn contains(self, chunk: ChunkPos) -> bool {
        chunk.0.clamp(self.min, self.max) == chunk.0
    }

    /// Its middle part, with at most `size` chunks a side.
    pub(crate) fn trimmed_to(self, size: UVec2) -> Self {
        let excess = (self.max - self.min + 1 - size.as_ivec2()).max(IVec2::ZERO);
        Self { min: self.min + excess / 2, max: self.max - (excess + 1) / 2 }
    }
}

fn cells(min: IVec2, max: IVec2) -> impl Iterator<Item = IVec2> {
    (min.y..=max.y).flat_map(move |y| (min.x..=max.x).map(move |x| IVec2::new(x, y)))
}

/// The side of the world texture, in which the loaded chunks wrap round.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(try_from = "u32", into = "u32")]
pub struct WorldSize(u32);

impl WorldSize {
    /// Every size that can be chosen.
    pub const ALL: [Self; 3] = [Self(1024), Self(2048), Self::LARGEST];
    pub(crate) const LARGEST: Self = Self(4096);

    /// The side in tiles.
    pub const fn tiles(self) -> u32 {
        self.0
    }

    pub(crate) const fn chunks(self) -> u32 {
        self.0 / CHUNK as u32
    }

    /// The number of chunks that the texture holds.
    pub const fn slots(self) -> usize {
        (self.chunks() * self.chunks()) as usize
    }

    /// The index of the place in the texture that a chunk is loaded to.
    pub fn slot(self, chunk: ChunkPos) -> usize {
        let wrapped = chunk.0.as_uvec2() % self.chunks();
        (wrapped.y * self.chunks() + wrapped.x) as usize
    }

    /// The index of a tile among the texture's texels.
    pub fn texel(self, tile: TilePos) -> usize {
        let wrapped = tile.0.as_uvec2() % self.0;
        (wrapped.y * self.0 + wrapped.x) as usize
    }
}

impl Default for WorldSize {
    fn default() -> Self {
        Self(2048)
    }
}

impl TryFrom<u32> for WorldSize {
    type Error = String;

    fn try_from(tiles: u32) -> Result<Self, String> {
        let known = Self::ALL.into_iter().find(|size| size.0 == tiles);
        known.ok_or_else(|| format!("the world texture's side is 1024, 2048 or 4096, not {tiles}"))
    }
}

impl From<WorldSize> for u32 {
    fn from(size: WorldSize) -> u32 {
        size.0
    }
}
