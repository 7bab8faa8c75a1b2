//! A map of all the land that has been loaded, drawn from the archive as far as it is looked at.
//!
//! It is a quadtree of [`Sheet`]s that all have as many spots, so a view needs about as many of them
//! at any [`Scale`]. The archive's thread shrinks a chunk to a miniature when it has nothing else to
//! do. Chunks on the GPU get there in rounds of copies.

mod inks;
mod miniature;
mod rounds;
mod sheet;
#[cfg(test)]
mod tests;

use std::collections::hash_map::Entry;
use std::collections::{BTreeSet, HashMap};

pub use self::inks::Inks;
use self::miniature::Miniature;
pub use self::miniature::{Scale, Spot};
pub(crate) use self::rounds::Rounds;
pub use self::sheet::{Sheet, SheetId};
use crate::coords::{ChunkPos, TilePos, TileRect};
use crate::save::{Archive, Lookup, Place};

/// Sheets beyond this many are dropped, the longest unseen first, unless they show. Each has 32 KiB.
const MAX_SHEETS: usize = 256;
/// The most miniatures that are asked for at once: work for the archive until the next frame.
const MAX_ASKED: usize = 512;

/// What is known of the explored land.
#[derive(Debug, Default)]
pub struct Chart {
    /// Every chunk in the archive, once they have been listed.
    explored: BTreeSet<Place>,
    is_listed: bool,
    listing: Option<Lookup<BTreeSet<Place>>>,
    sheets: HashMap<SheetId, Sheet>,
    /// The miniatures under way, each with the sheet that wants it.
    asked: HashMap<ChunkPos, (SheetId, Lookup<Miniature>)>,
    /// Counts the updates.
    now: u64,
}

impl Chart {
    /// The sheets that have any explored land of an area.
    pub fn sheets(&self, area: TileRect, scale: Scale) -> impl Iterator<Item = &Sheet> {
        SheetId::covering(area, scale).filter_map(|id| self.sheets.get(&id))
    }

    /// What shows at a tile.
    pub fn spot(&self, tile: TilePos, scale: Scale) -> Spot {
        let sheet = self.sheets.get(&SheetId::of(tile.chunk(), scale));
        sheet.map_or(Spot::Unexplored, |sheet| sheet.spot(tile))
    }

    /// Whether so much is left to draw that explored land will look dark for a while.
    pub fn is_behind(&self) -> bool {
        self.asked.len() >= MAX_ASKED
    }

    /// Draws the miniatures that have come, and asks for those that the area still lacks, from its
    /// middle outwards. It never waits.
    pub(crate) fn update(&mut self, area: TileRect, scale: Scale, archive: &Archive) {
        tilewood_framegraph::profile_scope!("chart");
        self.now += 1;
        if !self.list_explored(archive) {
            return;
        }
        self.draw_answers();
        let mut shown: Vec<SheetId> =
            SheetId::covering(area, scale).filter(|&id| self.unfold(id)).collect();
        shown.sort_by_key(|id| id.distance_from(area));
        self.ask_for(&shown, archive);
        self.drop_unseen();
    }

    /// Whether an answer of the archive has yet to be taken in.
    pub(crate) fn is_waiting(&self) -> bool {
        !self.asked.is_empty() || self.listing.as_ref().is_some_and(|list| list.failure().is_none())
    }

    /// Cancels all that has been asked. What is drawn stays, and goes on hearing of changes.
    pub(crate) fn rest(&mut self) {
        self.listing = None;
        self.asked.clear();
    }

    /// Hears that the archive has been sent a new copy of a chunk.
    pub(crate) fn note_stored(&mut self, chunk: ChunkPos) {
        if !self.is_listed && self.listing.is_none() {
            return;
        }
        self.explored.insert(chunk.into());
        // That answer may be of the copy before.
        self.asked.remove(&chunk);
        for scale in Scale::FINEST.and_coarser() {
            if let Some(sheet) = self.sheets.get_mut(&SheetId::of(chunk, scale)) {
                sheet.owed.insert(chunk.into());
            }
        }
    }

    /// Returns whether there is an answer. After a failure, only what is stored from then on shows,
    /// until the chart has rested and asks again.
    fn list_explored(&mut self, archive: &Archive) -> bool {
        if self.is_listed {
            return true;
        }
        let listing = self.listing.get_or_insert_with(|| archive.look_up_places());
        let has_failed = listing.failure().is_some();
        let found = self.listing.take_if(|listing| listing.is_found().is_some());
        if let Some(places) = found.and_then(Lookup::into_data) {
            let stored_meanwhile = std::mem::replace(&mut self.explored, places);
            self.explored.extend(stored_meanwhile);
            self.sheets.clear();
            self.is_listed = true;
        }
        self.is_listed || has_failed
    }

    /// A miniature also serves the coarser sheets, so zooming out reads no chunk a second time.
    fn draw_answers(&mut self) {
        for (chunk, (id, lookup)) in self.asked.extract_if(|_, (_, lookup)| lookup.is_answered()) {
            // A chunk that cannot be read stays dark. The archive tells the user why.
            let miniature = lookup.into_data();
            // A finer sheet that is dark here would start better from the one that is drawn now.
            for scale in Scale::FINEST.and_coarser().take_while(|&scale| scale < id.scale) {
                if let Entry::Occupied(finer) = self.sheets.entry(SheetId::of(chunk, scale))
                    && finer.get().spot(chunk.origin()) == Spot::Unexplored
                {
                    finer.remove();
                }
            }
            for scale in id.scale.and_coarser() {
                let Some(sheet) = self.sheets.get_mut(&SheetId::of(chunk, scale)) else { continue };
                sheet.owed.remove(&chunk.into());
                if let Some(miniature) = &miniature {
                    sheet.draw(chunk, miniature, self.now);
                }
            }
        }
    }

    /// Makes sure of a sheet and of those above it. Returns false if none of its land is explored.
    fn unfold(&mut self, id: SheetId) -> bool {
        let has_land =
            self.sheets.contains_key(&id) || id.chunks_among(&self.explored).next().is_some();
        if !has_land {
            return false;
        }
        let parent = id.parent().filter(|&parent| self.unfold(parent));
        if !self.sheets.contains_key(&id) {
            let parent = parent.and_then(|parent| self.sheets.get(&parent));
            let sheet = Sheet::new(id, id.chunks_among(&self.explored).collect(), parent, self.now);
            self.sheets.insert(id, sheet);
        }
        self.sheets.entry(id).and_modify(|sheet| sheet.seen_at = self.now);
        true
    }

    fn ask_for(&mut self, shown: &[SheetId], archive: &Archive) {
        self.asked.retain(|_, (id, _)| shown.contains(id));
        let sheets = shown.iter().filter_map(|id| self.sheets.get(id));
        let owed = sheets.flat_map(|sheet| sheet.owed.iter().map(|&place| (sheet.id(), place)));
        for (id, place) in owed {
            if self.is_behind() {
                break;
            }
            let chunk = ChunkPos::from(place);
            self.asked.entry(chunk).or_insert_with(|| {
                (id, archive.look_up_idly(chunk, move |data| Miniature::of(&data.tiles, id.scale)))
            });
        }
    }

    fn drop_unseen(&mut self) {
        let Some(excess @ 1..) = self.sheets.len().checked_sub(MAX_SHEETS) else { return };
        let mut unseen: Vec<&Sheet> =
            self.sheets.values().filter(|sheet| sheet.seen_at < self.now).collect();
        // Of two that were seen together, the finer has cost fewer reads.
        unseen.sort_by_key(|sheet| (sheet.seen_at, sheet.id().scale));
        let dropped: Vec<SheetId> = unseen.into_iter().take(excess).map(Sheet::id).collect();
        self.sheets.retain(|id, _| !dropped.contains(id));
    }
}
