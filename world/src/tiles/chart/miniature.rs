//! What a map keeps of a chunk.

use crate::content::materials::MaterialId;
use crate::coords::CHUNK;
use crate::tiles::tile::Tile;

/// What a map shows for a square of tiles.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spot {
    /// It has never been loaded.
    Unexplored,
    /// Neither block nor wall.
    Sky,
    /// A wall with nothing in front of it, as in a cave.
    Wall(MaterialId),
    /// A block, whatever is behind it.
    Block(MaterialId),
}

impl From<Tile> for Spot {
    fn from(tile: Tile) -> Self {
        match (tile.block(), tile.wall()) {
            (MaterialId::AIR, MaterialId::AIR) => Self::Sky,
            (MaterialId::AIR, wall) => Self::Wall(wall),
            (block, _) => Self::Block(block),
        }
    }
}

/// How many tiles a side a [`Spot`] stands for: a power of two.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Scale(u32);

impl Scale {
    /// A spot is a tile.
    pub const FINEST: Self = Self(0);
    /// A spot is 64 tiles a side.
    pub const COARSEST: Self = Self(6);

    /// The coarsest whose spots have at most this many tiles a side, or else the finest.
    pub fn at_most(tiles: u32) -> Self {
        Self(tiles.max(1).ilog2()).min(Self::COARSEST)
    }

    /// The side of a spot, in tiles.
    pub const fn tiles(self) -> i32 {
        1 << self.0
    }

    /// The side of a chunk, in spots.
    pub(super) fn chunk_side(self) -> usize {
        (CHUNK / self.tiles()) as usize
    }

    pub(super) fn and_coarser(self) -> impl Iterator<Item = Self> {
        (self.0..=Self::COARSEST.0).map(Self)
    }
}

/// A chunk at one scale and at each coarser one.
#[derive(Clone, Debug)]
pub(super) struct Miniature(Vec<(Scale, Vec<Spot>)>);

impl Miniature {
    /// Each scale is the one before it halved, so a spot is the same whichever was asked for.
    pub fn of(tiles: &[Tile], finest: Scale) -> Self {
        let mut spots: Vec<Spot> = tiles.iter().map(|&tile| tile.into()).collect();
        let mut kept = Vec::new();
        for scale in Scale::FINEST.and_coarser() {
            let halved = halve(&spots, scale.chunk_side());
            let whole = std::mem::replace(&mut spots, halved);
            kept.extend((scale >= finest).then_some((scale, whole)));
        }
        Self(kept)
    }

    /// Its rows from the bottom. It has none at a finer scale than it was made for.
    pub fn rows(&self, scale: Scale) -> impl Iterator<Item = &[Spot]> {
        let kept = self.0.iter().filter(move |(kept, _)| *kept == scale);
        kept.flat_map(move |(_, spots)| spots.chunks_exact(scale.chunk_side()))
    }
}

fn halve(spots: &[Spot], side: usize) -> Vec<Spot> {
    let mut halved = Vec::with_capacity(spots.len() / 4);
    for rows in spots.chunks_exact(2 * side) {
        let (lower, upper) = rows.split_at(side);
        let squares = lower.as_chunks().0.iter().zip(upper.as_chunks().0);
        halved.extend(squares.map(|(&[a, b], &[c, d])| commonest([a, b, c, d])));
    }
    halved
}

/// Materials cannot be averaged. Of two pairs the wall wins, which keeps narrow tunnels in sight.
fn commonest([a, b, c, d]: [Spot; 4]) -> Spot {
    let is_two_pairs = (a == b && c == d) || (a == c && b == d) || (a == d && b == c);
    if is_two_pairs {
        [b, c].into_iter().find(|spot| matches!(spot, Spot::Wall(_))).unwrap_or(a)
    } else if a == b || a == c || a == d {
        a
    } else if b == c || b == d {
        b
    } else {
        c
    }
}
