//! Which chunks the GPU holds in which detail, and what is still to be derived from each.
//!
//! The fine volume holds the chunks near the eye, block for block; they alone can change. The coarse
//! one holds every chunk in view, in cells of 2×2×2. A chunk's mesh belongs to its coarse slot.

use glam::{IVec2, ivec2};

use super::records::ChunkJob;
use super::ring::{MARGIN, Ring};
use super::space::{Chunk, WIDTH};
use super::viewport::Viewport;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Detail {
    Fine,
    Coarse,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Fine {
    is_unlit: bool,
    /// Whether the archive lacks it as it is now.
    is_unsaved: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Coarse {
    is_unlit: bool,
    /// Whether the fine chunk has changed since this was made of it.
    is_stale: bool,
    /// Whether the content has changed since, so that the chunk may come out otherwise next time.
    is_doubtful: bool,
    /// The slot's mesh, if it is this chunk's, and perhaps from before an edit.
    mesh: Option<Detail>,
    is_mesh_stale: bool,
}

#[derive(Debug)]
pub(super) struct Residency {
    pub fine: Ring<Fine>,
    pub coarse: Ring<Coarse>,
    detail_distance: i32,
    distance: i32,
    /// The offsets of the view and its margin from their middle, nearest first.
    outwards: Vec<IVec2>,
}

impl Residency {
    pub fn new(viewport: Viewport) -> Self {
        let (detail_distance, distance) = (viewport.detail_distance(), viewport.distance());
        let square = Chunk::default().around(distance as i32 + MARGIN);
        let mut outwards: Vec<IVec2> = square.map(|chunk| chunk.0).collect();
        outwards.sort_by_key(|offset| offset.length_squared());
        Self {
            fine: Ring::new(detail_distance),
            coarse: Ring::new(distance),
            detail_distance: detail_distance as i32,
            distance: distance as i32,
            outwards,
        }
    }

    /// The chunks within `radius` of `centre`, nearest first.
    fn outwards(&self, centre: Chunk, radius: i32) -> impl Iterator<Item = Chunk> {
        let within =
            self.outwards.iter().filter(move |offset| offset.abs().max_element() <= radius);
        within.map(move |&offset| Chunk(centre.0 + offset))
    }

    /// What a view of `radius` from `centre` still needs, nearest first.
    pub fn missing(&self, centre: Chunk, radius: i32) -> impl Iterator<Item = (Chunk, Detail)> {
        self.outwards(centre, radius + MARGIN).filter_map(move |chunk| {
            if chunk.distance(centre) <= self.detail_distance + MARGIN && !self.fine.holds(chunk) {
                Some((chunk, Detail::Fine))
            } else {
                (!self.coarse.holds(chunk)).then_some((chunk, Detail::Coarse))
            }
        })
    }

    pub fn is_in_view(&self, chunk: Chunk, centre: Chunk) -> bool {
        chunk.distance(centre) <= self.distance + MARGIN
    }

    pub fn job(&self, chunk: Chunk, detail: Detail) -> ChunkJob {
        let (corner, slot, neighbours) = match detail {
            Detail::Fine => {
                let ring = &self.fine;
                (ring.slot_of(chunk) * WIDTH, ring.index_of(chunk), ring.neighbours(chunk))
            }
            Detail::Coarse => {
                let ring = &self.coarse;
                (ring.slot_of(chunk) * WIDTH / 2, ring.index_of(chunk), ring.neighbours(chunk))
            }
        };
        let home = self.coarse.slot_of(chunk);
        ChunkJob { chunk: chunk.0, corner, home, slot: slot as u32, neighbours }
    }

    /// A chunk that only passes through the fine volume does so in a row of spare slots below it.
    pub fn job_in_passing(&self, chunk: Chunk, place: usize) -> ChunkJob {
        let (across, place) = (self.fine.across(), place as i32);
        let corner = ivec2(place % across, across + place / across) * WIDTH;
        ChunkJob { corner, ..self.job(chunk, Detail::Fine) }
    }

    /// Gives a chunk its fine slot. Returns the one that had it, and whether that must be stored.
    pub fn admit_fine(&mut self, chunk: Chunk, is_unsaved: bool) -> Option<(Chunk, bool)> {
        let former = self.fine.admit(chunk, Fine { is_unlit: true, is_unsaved });
        self.fine.update(chunk.around(MARGIN), |near| near.is_unlit = true);
        if self.coarse.get(chunk).is_some_and(|copy| copy.is_doubtful) {
            self.coarse.update([chunk], |copy| (copy.is_stale, copy.is_doubtful) = (true, false));
            self.coarse
                .update(chunk.around(1), |near| (near.is_unlit, near.is_mesh_stale) = (true, true));
        }
        let (former, state) = former?;
        // With its source gone, a stale copy can be mended only by loading it again.
        if self.coarse.get(former).is_some_and(|copy| copy.is_stale) {
            self.coarse.remove(former);
        }
        Some((former, state.is_unsaved))
    }

    pub fn admit_coarse(&mut self, chunk: Chunk) {
        let arrival = Coarse {
            is_unlit: true,
            is_stale: false,
            is_doubtful: false,
            mesh: None,
            is_mesh_stale: true,
        };
        self.coarse.admit(chunk, arrival);
        self.coarse.update(chunk.around(MARGIN), |near| near.is_unlit = true);
    }

    /// Notes that blocks of a chunk may change in this run.
    pub fn mark_unsaved(&mut self, chunks: impl IntoIterator<Item = Chunk>) {
        self.fine.update(chunks, |state| state.is_unsaved = true);
    }

    /// Notes that blocks have changed. `reached` gives the chunks within so many blocks of them.
    pub fn touch<Chunks: Iterator<Item = Chunk>>(&mut self, reached: impl Fn(i32) -> Chunks) {
        const LIGHT_REACH: i32 = 15;
        const COARSE_CELL: i32 = 2;
        self.mark_unsaved(reached(0));
        self.fine.update(reached(LIGHT_REACH), |near| near.is_unlit = true);
        self.coarse.update(reached(0), |copy| copy.is_stale = true);
        self.coarse.update(reached(LIGHT_REACH), |near| near.is_unlit = true);
        self.coarse.update(reached(COARSE_CELL), |near| near.is_mesh_stale = true);
    }

    /// Notes that any block may look or shine otherwise.
    pub fn touch_all(&mut self) {
        self.fine.iter_mut().for_each(|(_, state)| state.is_unlit = true);
        for (chunk, copy) in self.coarse.iter_mut() {
            (copy.is_unlit, copy.is_mesh_stale) = (true, true);
            copy.is_stale = self.fine.holds(chunk);
            copy.is_doubtful = !copy.is_stale;
        }
    }

    pub fn take_unsaved(&mut self) -> Vec<Chunk> {
        self.fine.take_flagged(|state| &mut state.is_unsaved)
    }

    pub fn take_stale(&mut self) -> Vec<Chunk> {
        self.coarse.take_flagged(|copy| &mut copy.is_stale)
    }

    /// Every chunk whose light is out of date, which the caller now relights. They go together,
    /// since one that was left out would shine its old light into the others.
    pub fn take_unlit(&mut self, detail: Detail) -> Vec<Chunk> {
        match detail {
            Detail::Fine => self.fine.take_flagged(|state| &mut state.is_unlit),
            Detail::Coarse if self.distance == self.detail_distance => Vec::new(),
            Detail::Coarse => self.coarse.take_flagged(|copy| &mut copy.is_unlit),
        }
    }

    /// The chunks in view that can be meshed and need it, nearest first.
    pub fn unmeshed(&self, centre: Chunk) -> impl Iterator<Item = (Chunk, Detail)> {
        self.outwards(centre, self.distance).filter_map(move |chunk| {
            let copy = self.coarse.get(chunk)?;
            let is_near = chunk.distance(centre) <= self.detail_distance;
            let detail = if is_near { Detail::Fine } else { Detail::Coarse };
            let is_due = (copy.is_mesh_stale || copy.mesh != Some(detail))
                && if is_near { self.fine.surrounds(chunk) } else { self.coarse.surrounds(chunk) };
            is_due.then_some((chunk, detail))
        })
    }

    pub fn mark_meshed(&mut self, chunk: Chunk, detail: Detail) {
        self.coarse.update([chunk], |copy| (copy.mesh, copy.is_mesh_stale) = (Some(detail), false));
    }

    /// The coarse slots of the chunks in view that have a mesh, nearest first.
    pub fn shown(&self, centre: Chunk) -> Vec<u32> {
        let has_mesh =
            |&chunk: &Chunk| self.coarse.get(chunk).is_some_and(|copy| copy.mesh.is_some());
        let chunks = self.outwards(centre, self.distance).filter(has_mesh);
        chunks.map(|chunk| self.coarse.index_of(chunk) as u32).collect()
    }
}
