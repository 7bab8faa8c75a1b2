//! Finds room for the player, in the archive's copies of the chunks round a tile.

use std::collections::HashMap;

use glam::IVec2;

use super::player::Player;
use super::world::World;
use crate::content::materials::{MaterialId, Motion};
use crate::coords::{CHUNK, ChunkPos, TilePos, TileRect};

/// Room is looked for this many tiles round, which touches at most nine chunks.
const REACH: i32 = 96;

impl World {
    /// The place for the feet nearest to `tile` at which the player is in no firm block, or `tile`
    /// if there is none near in explored land. It waits for the archive.
    pub fn room_near(&self, tile: TilePos) -> TilePos {
        let materials = self.content().materials();
        let yields = |id| {
            id == MaterialId::AIR
                || matches!(materials.get(id).motion(), Motion::Liquid | Motion::Gas)
        };
        let read = |chunk: ChunkPos| Some((chunk, self.archive().read(chunk).ok()??.tiles));
        let chunks: HashMap<_, _> =
            Player::extent(tile).grow(REACH).chunks().iter().filter_map(read).collect();
        let is_open = |tile: TilePos| {
            let within = tile.0.rem_euclid(IVec2::splat(CHUNK));
            let index = (within.y * CHUNK + within.x) as usize;
            chunks.get(&tile.chunk()).is_some_and(|tiles| yields(tiles[index].block()))
        };
        let mut places: Vec<TilePos> = TileRect::spanning(tile, tile).grow(REACH).tiles().collect();
        places.sort_by_key(|feet| feet.0.distance_squared(tile.0));
        places.into_iter().find(|&feet| Player::extent(feet).tiles().all(is_open)).unwrap_or(tile)
    }
}
