//! Blocks and chunks in space. x is east, y up and z south.

use std::ops::{BitOr, BitOrAssign};

use glam::{IVec2, IVec3, UVec3, Vec3Swizzles, ivec2, ivec3};

/// The blocks along a chunk's x and z.
pub const WIDTH: i32 = 16;
/// The blocks from the bottom of the world to its top, which is also a chunk's height.
pub const HEIGHT: i32 = 256;

/// A chunk, by its x and z in chunks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Chunk(pub IVec2);

impl Chunk {
    /// The chunk that a block is in, or above or below.
    pub fn of(block: IVec3) -> Self {
        Self(block.xz().div_euclid(IVec2::splat(WIDTH)))
    }

    /// Its least block.
    pub fn corner(self) -> IVec3 {
        ivec3(self.0.x * WIDTH, 0, self.0.y * WIDTH)
    }

    /// The square that reaches `radius` chunks beyond it on each side.
    pub fn around(self, radius: i32) -> impl Iterator<Item = Self> {
        between(self.0 - radius, self.0 + radius)
    }

    /// The radius of the least such square that holds `other`.
    pub fn distance(self, other: Self) -> i32 {
        (self.0 - other.0).abs().max_element()
    }
}

fn between(low: IVec2, high: IVec2) -> impl Iterator<Item = Chunk> {
    (low.y..=high.y).flat_map(move |z| (low.x..=high.x).map(move |x| Chunk(ivec2(x, z))))
}

/// A set of a chunk's sixteen cubes of 16×16×16 blocks: a bit each, from the bottom up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Sections(pub u16);

impl Sections {
    pub const NONE: Self = Self(0);

    /// With the ones above and below.
    pub fn widened(self) -> Self {
        Self(self.0 | self.0 << 1 | self.0 >> 1)
    }
}

impl BitOr for Sections {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for Sections {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

/// A box of at least one block, between the bottom of the world and its top.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BlockBox {
    low: IVec3,
    high: IVec3,
}

/// The chunks along each side of a piece.
const PIECE: i32 = 4;
/// No box lies further out: the edge of the world, and all that can be seen from there.
const BOUND: i32 = crate::EDGE + 1024;

impl BlockBox {
    pub(super) const MAX_PIECE_VOLUME: usize = ((PIECE * WIDTH).pow(2) * HEIGHT) as usize;

    /// The box of this size from its least corner, if there is such a one.
    pub fn new(low: IVec3, size: UVec3) -> Option<Self> {
        let high = IVec3::try_from(low.as_i64vec3() + size.as_i64vec3() - 1).ok()?;
        let world = Self { low: ivec3(-BOUND, 0, -BOUND), high: ivec3(BOUND, HEIGHT - 1, BOUND) };
        let is_sound = low.cmple(high).all() && world.contains(low) && world.contains(high);
        is_sound.then_some(Self { low, high })
    }

    /// Its least block.
    pub fn low(self) -> IVec3 {
        self.low
    }

    /// Its greatest block.
    pub fn high(self) -> IVec3 {
        self.high
    }

    /// Its width, height and depth.
    pub fn size(self) -> UVec3 {
        self.high.wrapping_sub(self.low).as_uvec3() + 1
    }

    /// How many blocks it has.
    pub fn volume(self) -> usize {
        self.size().to_array().into_iter().fold(1, |all, side| all.saturating_mul(side as usize))
    }

    /// Whether a block is one of them.
    pub fn contains(self, block: IVec3) -> bool {
        block.cmpge(self.low).all() && block.cmple(self.high).all()
    }

    /// Where a block comes among [its blocks](Self::blocks).
    pub fn index_of(self, block: IVec3) -> Option<usize> {
        self.contains(block).then(|| {
            let [x, y, z] = (block - self.low).to_array().map(|axis| axis as usize);
            (y * self.size().z as usize + z) * self.size().x as usize + x
        })
    }

    /// The blocks that two boxes share.
    pub fn overlap(self, other: Self) -> Option<Self> {
        let (low, high) = (self.low.max(other.low), self.high.min(other.high));
        low.cmple(high).all().then_some(Self { low, high })
    }

    /// Cuts it into boxes that one run can set or read, each within 4×4 chunks.
    pub fn pieces(self) -> impl Iterator<Item = Self> {
        let (first, last) = (Chunk::of(self.low).0, Chunk::of(self.high).0);
        between(IVec2::ZERO, (last - first) / PIECE).filter_map(move |Chunk(piece)| {
            let low = Chunk(first + piece * PIECE).corner();
            self.overlap(Self { low, high: low + ivec3(PIECE * WIDTH, HEIGHT, PIECE * WIDTH) - 1 })
        })
    }

    /// The least block of each of its rows along x.
    pub(super) fn row_starts(self) -> impl Iterator<Item = IVec3> {
        Self { high: self.high.with_x(self.low.x), ..self }.blocks()
    }

    pub(super) fn sections(self) -> Sections {
        Sections((self.low.y / WIDTH..=self.high.y / WIDTH).map(|section| 1 << section).sum())
    }

    /// Its blocks: x runs fastest, then z, then y.
    pub fn blocks(self) -> impl Iterator<Item = IVec3> {
        let Self { low, high } = self;
        (low.y..=high.y).flat_map(move |y| {
            between(low.xz(), high.xz()).map(move |Chunk(column)| ivec3(column.x, y, column.y))
        })
    }

    /// The chunks that it reaches, or comes within `margin` blocks of.
    pub fn chunks(self, margin: i32) -> impl Iterator<Item = Chunk> {
        between(Chunk::of(self.low - margin).0, Chunk::of(self.high + margin).0)
    }
}
