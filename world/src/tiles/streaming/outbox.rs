//! Chunks between the GPU and the archive.

use std::collections::VecDeque;

use crate::coords::ChunkPos;
use crate::save::{Archive, Metadata};
use crate::tiles::chunk::{ChunkData, Fields};
use crate::tiles::tile::Tile;

/// The chunks that one run copied out. Their tiles and their plants come in separate readbacks.
#[derive(Debug)]
struct Shipment {
    chunks: Vec<ChunkPos>,
    /// The world's, in that run.
    age: u64,
    /// Those of each chunk, and then perhaps the fields of each, and the states of each.
    tiles: Option<Vec<Tile>>,
    plants: Option<Vec<Vec<u8>>>,
}

impl Shipment {
    fn store(self, archive: &Archive) {
        let words = self.tiles.unwrap_or_default();
        let count = self.chunks.len();
        let (tiles, rest) = words.split_at(count * ChunkData::TILES);
        // An older graph returns only tiles, or a whole buffer with garbage after them.
        let is_whole = rest.len() == count * (ChunkData::FIELD_WORDS + ChunkData::STATE_WORDS);
        let rest: &[u32] = if is_whole { bytemuck::cast_slice(rest) } else { &[] };
        let (fields, states) = rest.split_at(rest.len().min(count * ChunkData::FIELD_WORDS));
        let mut fields = fields.chunks(ChunkData::FIELD_WORDS);
        let mut states = states.chunks(ChunkData::STATE_WORDS);
        let contents = tiles.chunks(ChunkData::TILES).zip(self.plants.unwrap_or_default());
        for (chunk, (tiles, plants)) in self.chunks.into_iter().zip(contents) {
            let words =
                fields.next().map_or_else(|| vec![0; ChunkData::FIELD_WORDS], <[u32]>::to_vec);
            let fields = Some(Fields { words, age: self.age });
            let states = states.next().filter(|words| words.iter().any(|&word| word != 0));
            let states = states.unwrap_or_default().to_vec();
            archive.store(chunk, ChunkData { tiles: tiles.to_vec(), plants, fields, states });
        }
    }
}

#[derive(Debug)]
enum Item {
    Shipment(Shipment),
    /// Everything before this, and nothing after it, belongs to one save.
    Commit(Box<Metadata>),
}

#[derive(Debug, Default)]
pub(crate) struct Outbox(VecDeque<Item>);

impl Outbox {
    pub fn expect(&mut self, chunks: Vec<ChunkPos>, age: u64) {
        self.0.push_back(Item::Shipment(Shipment { chunks, age, tiles: None, plants: None }));
    }

    pub fn commit(&mut self, metadata: Metadata) {
        self.0.push_back(Item::Commit(metadata.into()));
    }

    pub fn holds(&self, chunk: ChunkPos) -> bool {
        self.0.iter().any(
            |item| matches!(item, Item::Shipment(shipment) if shipment.chunks.contains(&chunk)),
        )
    }

    pub fn owed(&self) -> usize {
        let chunks = |item: &Item| match item {
            Item::Shipment(shipment) => shipment.chunks.len(),
            Item::Commit(_) => 0,
        };
        self.0.iter().map(chunks).sum()
    }

    fn shipments(&mut self) -> impl Iterator<Item = &mut Shipment> {
        self.0.iter_mut().filter_map(|item| match item {
            Item::Shipment(shipment) => Some(shipment),
            Item::Commit(_) => None,
        })
    }

    /// Returns whether they are the tiles that were due.
    pub fn deliver_tiles(&mut self, tiles: Vec<Tile>) -> bool {
        let due = self.shipments().find(|shipment| shipment.tiles.is_none());
        let due = due.filter(|shipment| tiles.len() >= shipment.chunks.len() * ChunkData::TILES);
        due.map(|shipment| shipment.tiles = Some(tiles)).is_some()
    }

    /// Returns whether they are the plants that were due.
    pub fn deliver_plants(&mut self, plants: Vec<Vec<u8>>) -> bool {
        let due = self.shipments().find(|shipment| shipment.plants.is_none());
        let due = due.filter(|shipment| plants.len() == shipment.chunks.len());
        due.map(|shipment| shipment.plants = Some(plants)).is_some()
    }

    /// Hands whatever is complete to the archive, in order. `finish` completes a save's metadata
    /// with what has been read back up to that save's tick, and `on_store` hears of each chunk.
    pub fn forward(
        &mut self,
        archive: &Archive,
        finish: impl Fn(&mut Metadata),
        mut on_store: impl FnMut(ChunkPos),
    ) {
        let is_complete = |item: &mut Item| {
            !matches!(
                item,
                Item::Shipment(Shipment { tiles: None, .. } | Shipment { plants: None, .. })
            )
        };
        while let Some(item) = self.0.pop_front_if(is_complete) {
            match item {
                Item::Shipment(shipment) => {
                    shipment.chunks.iter().copied().for_each(&mut on_store);
                    shipment.store(archive);
                }
                Item::Commit(mut metadata) => {
                    finish(&mut metadata);
                    archive.commit(*metadata);
                }
            }
        }
    }
}
