//! One square of a map.

use std::collections::BTreeSet;

use glam::{IVec2, UVec2};

use super::miniature::{Miniature, Scale, Spot};
use crate::coords::{CHUNK, ChunkPos, TilePos, TileRect};
use crate::save::Place;

/// Which square of the world a sheet is, and at what scale.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SheetId {
    pub(super) scale: Scale,
    /// Its lower left chunk. It has as many chunks a side as its spots have tiles.
    corner: ChunkPos,
}

impl SheetId {
    pub(super) fn of(chunk: ChunkPos, scale: Scale) -> Self {
        Self { scale, corner: ChunkPos(chunk.0 & -scale.tiles()) }
    }

    pub(super) fn covering(area: TileRect, scale: Scale) -> impl Iterator<Item = Self> {
        let [first, last] = area.chunks().corners().map(|chunk| Self::of(chunk, scale).corner.0);
        let steps = move |from: i32, to| (from..=to).step_by(scale.tiles() as usize);
        let row = move |y| steps(first.x, last.x).map(move |x| ChunkPos(IVec2::new(x, y)));
        steps(first.y, last.y).flat_map(row).map(move |corner| Self { scale, corner })
    }

    /// The tiles that it shows.
    pub fn area(self) -> TileRect {
        TileRect::new(self.corner.origin(), UVec2::splat((CHUNK * self.scale.tiles()) as u32))
    }

    pub(super) fn parent(self) -> Option<Self> {
        self.scale.and_coarser().nth(1).map(|scale| Self::of(self.corner, scale))
    }

    /// In tiles, from middle to middle.
    pub(super) fn distance_from(self, area: TileRect) -> u64 {
        let middle = |area: TileRect| area.min().0.as_dvec2() + area.size().as_dvec2() / 2.0;
        middle(self.area()).distance(middle(area)) as u64
    }

    pub(super) fn chunks_among(self, places: &BTreeSet<Place>) -> impl Iterator<Item = Place> {
        let (first, end) = (self.corner.0, self.corner.0 + self.scale.tiles());
        let column = move |x| places.range(Place([x, first.y, 0])..Place([x, end.y, 0]));
        (first.x..end.x).flat_map(column).copied()
    }

    /// Of the spot that holds one of its tiles.
    fn index_of(self, tile: TilePos) -> usize {
        let spot = (tile.0 - self.corner.origin().0) / self.scale.tiles();
        spot.y as usize * Sheet::SIDE + spot.x as usize
    }
}

/// A square of the explored land.
#[derive(Debug)]
pub struct Sheet {
    id: SheetId,
    spots: Vec<Spot>,
    /// The chunks that it has not drawn since they were last stored.
    pub(super) owed: BTreeSet<Place>,
    /// The chart's update in which it, or a sheet below it, last showed.
    pub(super) seen_at: u64,
    drawn_at: u64,
}

impl Sheet {
    /// Its side in spots.
    pub const SIDE: usize = CHUNK as usize;

    /// Until its own chunks are drawn, it is its quarter of `parent`, magnified.
    pub(super) fn new(id: SheetId, owed: BTreeSet<Place>, parent: Option<&Self>, now: u64) -> Self {
        let mut spots = vec![Spot::Unexplored; Self::SIDE * Self::SIDE];
        if let Some(parent) = parent {
            let quarter = &parent.spots[parent.id.index_of(id.corner.origin())..];
            for (y, row) in spots.chunks_exact_mut(Self::SIDE).enumerate() {
                let pairs = row.as_chunks_mut().0.iter_mut().zip(&quarter[y / 2 * Self::SIDE..]);
                pairs.for_each(|(pair, &spot)| *pair = [spot; 2]);
            }
        }
        Self { id, spots, owed, seen_at: now, drawn_at: now }
    }

    /// Which it is.
    pub fn id(&self) -> SheetId {
        self.id
    }

    /// Row by row from the bottom.
    pub fn spots(&self) -> &[Spot] {
        &self.spots
    }

    /// Changes whenever its spots may have.
    pub fn revision(&self) -> u64 {
        self.drawn_at
    }

    pub(super) fn spot(&self, tile: TilePos) -> Spot {
        self.spots[self.id.index_of(tile)]
    }

    pub(super) fn draw(&mut self, chunk: ChunkPos, miniature: &Miniature, now: u64) {
        let own_rows = self.spots[self.id.index_of(chunk.origin())..].chunks_mut(Self::SIDE);
        for (own, row) in own_rows.zip(miniature.rows(self.id.scale)) {
            own[..row.len()].copy_from_slice(row);
        }
        self.drawn_at = now;
    }
}
