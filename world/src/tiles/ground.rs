//! Finds the ground below a tile, from copies of the one or two chunks that it can be in.

use glam::UVec2;

use super::streaming::Transfers;
use super::world::World;
use crate::content::materials::{MaterialId, Motion};
use crate::coords::{CHUNK, ChunkPos, TilePos, TileRect};

impl World {
    /// The transfers that [`ground_below`](Self::ground_below) needs to have been run and read back.
    pub fn sound_ground(&self, start: TilePos) -> Transfers {
        Transfers { stored: self.chunks_below(start).collect(), ..Transfers::default() }
    }

    /// The first firm block at most a chunk's height below `start`, or else `start`.
    pub fn ground_below(&self, start: TilePos) -> TilePos {
        let materials = self.content().materials();
        let is_firm = |id| {
            id != MaterialId::AIR
                && matches!(materials.get(id).motion(), Motion::Solid | Motion::Powder)
        };
        let is_below =
            |tile: TilePos| tile.0.x == start.0.x && (0..CHUNK).contains(&(start.0.y - tile.0.y));
        let highest_in = |chunk: ChunkPos| {
            let area = TileRect::new(chunk.origin(), UVec2::splat(CHUNK as u32));
            let tiles = area.tiles().zip(self.archive().read(chunk).ok()??.tiles);
            tiles.filter(|&(position, tile)| is_below(position) && is_firm(tile.block())).last()
        };
        self.chunks_below(start).find_map(highest_in).map_or(start, |(position, _)| position)
    }

    fn chunks_below(&self, start: TilePos) -> impl Iterator<Item = ChunkPos> {
        let chunks = [0, CHUNK].map(|depth| TilePos::new(start.0.x, start.0.y - depth).chunk());
        chunks.into_iter().take_while(|&chunk| self.is_loaded(chunk))
    }
}
