//! Bringing chunks to the GPU, and back to the archive.

use std::collections::HashSet;

use super::World;
use crate::save::{Lookup, SaveError};
use crate::voxels::records::MAX_TRANSFERS;
use crate::voxels::residency::{Detail, Residency};
use crate::voxels::space::Chunk;
use crate::voxels::work::Work;

impl World {
    /// The most chunks that arrive in one run.
    pub const MAX_ARRIVALS: usize = MAX_TRANSFERS;

    /// Whether a view of `distance` from the eye needs chunks that are not loaded.
    pub fn lacks_chunks(&self, distance: u32) -> bool {
        let centre = self.eye().chunk();
        self.loaded_round != Some(centre)
            && self.residency.missing(centre, distance as i32).next().is_some()
    }

    /// Whether a chunk is loaded block for block.
    pub fn holds(&self, chunk: Chunk) -> bool {
        self.residency.fine.holds(chunk)
    }

    /// Loads at `most` so many of the chunks that such a view lacks, nearest first. Unless it
    /// `waits` for the disk, it takes the answers so far.
    pub fn stream(&mut self, distance: u32, most: usize, waits: bool) -> Work {
        let centre = self.eye().chunk();
        if self.loaded_round == Some(centre) {
            return Work::default();
        }
        let missing = self.residency.missing(centre, distance as i32);
        let wanted: Vec<_> = missing.take(4 * MAX_TRANSFERS).collect();
        if wanted.is_empty() && distance >= self.viewport.distance() {
            self.loaded_round = Some(centre);
        }
        self.load(wanted, most, waits)
    }

    /// Loads some of `chunks` block for block, wherever the eye is. They may take the view's slots.
    pub fn fetch(&mut self, chunks: impl Iterator<Item = Chunk>) -> Work {
        let missing = chunks.filter(|&chunk| !self.holds(chunk));
        self.load(missing.map(|chunk| (chunk, Detail::Fine)).collect(), MAX_TRANSFERS, true)
    }

    fn load(&mut self, mut wanted: Vec<(Chunk, Detail)>, most: usize, waits: bool) -> Work {
        // A chunk on its way out is asked for only once the archive has it.
        let leaving: HashSet<Chunk> = self.outbox.chunks().collect();
        wanted.retain(|(chunk, _)| !leaving.contains(chunk));
        let is_wanted = |chunk: &Chunk| wanted.iter().any(|(other, _)| other == chunk);
        self.lookups.retain(|chunk, lookup| is_wanted(chunk) && !lookup.is_due_again());
        for &(chunk, _) in wanted.iter().filter(|(chunk, _)| !self.residency.fine.holds(*chunk)) {
            self.lookups.entry(chunk).or_insert_with(|| self.archive.look_up(chunk));
        }
        if waits && !wanted.is_empty() {
            self.archive.wait();
        }

        let (mut work, mut departures) = (Work::default(), Vec::new());
        // These are copied before anything can take their slots.
        let (held, absent): (Vec<_>, Vec<_>) =
            wanted.into_iter().partition(|&(chunk, _)| self.holds(chunk));
        if !held.is_empty() {
            for (chunk, _) in held {
                self.residency.admit_coarse(chunk);
                work.coarsened.push(self.residency.job(chunk, Detail::Fine));
            }
            self.loaded_round = None;
            return work;
        }
        let is_answered = |(chunk, _): &(Chunk, Detail)| self.lookups[chunk].is_found().is_some();
        let ready: Vec<_> =
            absent.into_iter().filter(is_answered).take(most.min(MAX_TRANSFERS)).collect();
        for (chunk, detail) in ready {
            departures.extend(self.admit(chunk, detail, &mut work));
        }
        work.stored = self.ship(&departures).stored;
        work
    }

    /// Adds one arrival to `work`, and returns the chunk that must be stored to make room for it.
    fn admit(&mut self, chunk: Chunk, detail: Detail, work: &mut Work) -> Option<Chunk> {
        self.loaded_round = None;
        let saved = self.lookups.remove(&chunk).and_then(Lookup::into_data);
        let (residency, mut departure) = (&mut self.residency, None);
        let job = if detail == Detail::Fine {
            match residency.admit_fine(chunk, saved.is_none()) {
                Some((former, true)) => departure = Some(former),
                Some((former, false)) => self.flow.forget(former),
                None => {}
            }
            saved.iter().for_each(|saved| self.flow.wake(chunk, saved.awake, self.metadata.tick));
            residency.job(chunk, Detail::Fine)
        } else {
            residency.job_in_passing(chunk, work.arrivals())
        };
        let centre = self.metadata.eye.unwrap_or_default().chunk();
        if residency.is_in_view(chunk, centre) && !residency.coarse.holds(chunk) {
            residency.admit_coarse(chunk);
            work.coarsened.push(job);
        }
        match saved {
            Some(blocks) => work.restored.push((job, blocks)),
            None => work.generated.push(job),
        }
        departure
    }

    /// The run that copies some chunks out.
    fn ship(&mut self, chunks: &[Chunk]) -> Work {
        self.outbox
            .expect(chunks.iter().map(|&chunk| (chunk, self.flow.awake_near(chunk))).collect());
        for &chunk in chunks.iter().filter(|&&chunk| !self.residency.fine.holds(chunk)) {
            self.flow.forget(chunk);
        }
        let stored = chunks.iter().map(|&chunk| self.residency.job(chunk, Detail::Fine));
        Work { stored: stored.collect(), ..Work::default() }
    }

    /// Why the disk has not given up a chunk that is wanted.
    pub fn read_failure(&self) -> Option<&SaveError> {
        self.lookups.values().find_map(Lookup::failure)
    }

    /// The runs that give the archive all that it lacks. With `evict`, no chunk stays loaded.
    pub fn copy_out(&mut self, evict: bool) -> Vec<Work> {
        let unsaved = self.residency.take_unsaved();
        let runs = unsaved.chunks(MAX_TRANSFERS).map(|batch| self.ship(batch)).collect();
        if evict {
            self.unload();
        }
        runs
    }

    pub(super) fn unload(&mut self) {
        (self.residency, self.flow) = (Residency::new(self.viewport), Default::default());
        self.loaded_round = None;
    }

    /// Has the chunks that are loaded only coarsely made again.
    pub(super) fn forget_distant_land(&mut self) {
        let copies = self.residency.coarse.iter().map(|(chunk, _)| chunk);
        let distant: Vec<Chunk> = copies.filter(|&chunk| !self.holds(chunk)).collect();
        distant.into_iter().for_each(|chunk| self.residency.coarse.remove(chunk));
        self.loaded_round = None;
    }

    /// The chunks that have been copied out and not read back.
    pub fn chunks_owed(&self) -> usize {
        self.outbox.chunks().count()
    }

    /// Saves what has been copied out, as soon as it is read back.
    pub fn commit(&mut self) {
        self.outbox.commit(self.metadata.clone(), &self.archive);
    }

    /// Lets go of the save file. Nothing more is loaded or saved.
    pub fn detach(&mut self) {
        self.archive.close();
    }
}
