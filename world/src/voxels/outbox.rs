//! Chunks between the GPU and the archive.

use std::collections::VecDeque;

use super::chunk::{ChunkBlocks, WORDS};
use super::space::{Chunk, Sections};
use crate::save::{Archive, Metadata};

/// The chunks that one run copied out, and the save that they complete, if they do.
#[derive(Debug)]
struct Shipment {
    chunks: Vec<(Chunk, Sections)>,
    commit: Option<Metadata>,
}

#[derive(Debug, Default)]
pub(super) struct Outbox(VecDeque<Shipment>);

impl Outbox {
    /// Each chunk comes with its awake sections.
    pub fn expect(&mut self, chunks: Vec<(Chunk, Sections)>) {
        if !chunks.is_empty() {
            self.0.push_back(Shipment { chunks, commit: None });
        }
    }

    /// Saves once all that is expected so far, and nothing later, has reached the archive.
    pub fn commit(&mut self, metadata: Metadata, archive: &Archive) {
        match self.0.back_mut() {
            Some(last) => last.commit = Some(metadata),
            None => archive.commit(metadata),
        }
    }

    pub fn chunks(&self) -> impl Iterator<Item = Chunk> {
        self.0.iter().flat_map(|shipment| shipment.chunks.iter().map(|&(chunk, _)| chunk))
    }

    /// Hands a readback to the archive, and returns whether it is the one that was due.
    pub fn deliver(&mut self, words: &[u32], archive: &Archive) -> bool {
        let due = self.0.pop_front_if(|due| words.len() >= due.chunks.len() * WORDS);
        let Some(Shipment { chunks, commit }) = due else { return false };
        for ((chunk, awake), words) in chunks.into_iter().zip(words.chunks(WORDS)) {
            archive.store(chunk, ChunkBlocks { ids: bytemuck::cast_slice(words).into(), awake });
        }
        commit.into_iter().for_each(|metadata| archive.commit(metadata));
        true
    }
}
