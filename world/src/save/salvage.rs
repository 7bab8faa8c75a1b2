//! All that can be found in a damaged file.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::fs::File;
use std::io;

use rusqlite::types::Value;

use super::codec;
use super::format::{self, StateRows};
use super::key::Place;
use super::pages::{Cell, Pages, Unreadable};
use crate::landscape::PatchKey;

#[derive(Debug, Default)]
pub(super) struct Salvage {
    pub state: StateRows,
    /// Where each chunk whose checksum is right is, and its size.
    pub chunks: BTreeMap<Place, (Cell, u32)>,
    /// What is left of the others, and of those that were set aside before.
    pub remains: Vec<(Place, Value)>,
    /// The chunks that the file had, and of which no whole copy is left.
    pub lost: BTreeSet<Place>,
}

impl Salvage {
    /// Looks at every page, so that a chunk is lost only if its own bytes are.
    pub fn scan(file: &File, unreadable: Unreadable) -> io::Result<Self> {
        let pages = Pages { file, unreadable };
        let free = pages.free()?;
        let (mut rows, mut linked, mut indexed) = (Vec::new(), HashSet::new(), BTreeSet::new());
        for number in pages.numbers()?.filter(|number| !free.contains(number)) {
            let page = pages.read(number)?;
            rows.extend(page.rows());
            linked.extend(page.children());
            indexed.extend(page.keys().filter_map(|key| format::place_in(&key)));
        }
        // If the list of free pages is lost, a page that nothing leads to may hold older copies.
        rows.sort_by_key(|cell| linked.contains(&cell.page));

        let mut salvage = Self::default();
        for cell in rows {
            let Some(row) = pages.row(cell)? else { continue };
            salvage.state.add(&row);
            match format::chunk_in(row) {
                Some((place, Value::Blob(bytes))) if codec::unseal(place, &bytes).is_ok() => {
                    salvage.chunks.insert(place, (cell, bytes.len() as u32));
                }
                other => salvage.remains.extend(other),
            }
        }
        salvage.lost =
            indexed.into_iter().filter(|place| !salvage.chunks.contains_key(place)).collect();
        let with_remains: HashSet<Place> =
            salvage.remains.iter().map(|(place, _)| *place).collect();
        let vanished = salvage.lost.iter().filter(|place| !with_remains.contains(place));
        salvage.remains.extend(vanished.map(|&place| (place, Value::Null)));
        Ok(salvage)
    }

    /// The bytes of a chunk. Those of a lost one are empty, which no checksum fits.
    pub fn read(&self, file: &File, place: Place) -> io::Result<Option<Vec<u8>>> {
        let Some(&(cell, _)) = self.chunks.get(&place) else {
            return Ok(self.lost.contains(&place).then(Vec::new));
        };
        let row = Pages { file, unreadable: Unreadable::Fail }.row(cell)?;
        match row.and_then(format::chunk_in) {
            Some((_, Value::Blob(bytes))) => Ok(Some(bytes)),
            _ => Ok(Some(Vec::new())),
        }
    }

    /// Each chunk's place and size, the lost ones included.
    pub fn places(&self) -> Vec<(Place, u32)> {
        let whole = self.chunks.iter().map(|(&place, &(_, bytes))| (place, bytes));
        whole.chain(self.lost.iter().map(|&place| (place, 0))).collect()
    }

    /// A sentence that names the lost chunks.
    pub fn losses(&self) -> String {
        const NAMED: usize = 24;
        // Heights are not generated anew, so a repair says itself what has become of them.
        let lost: Vec<_> =
            self.lost.iter().filter(|&&place| PatchKey::at(place).is_none()).collect();
        let named: Vec<String> = lost.iter().take(NAMED).map(ToString::to_string).collect();
        let named = named.join(", ");
        match lost.len() {
            0 if !self.lost.is_empty() => "chunks of heights are unreadable".into(),
            0 => "no chunk is lost".into(),
            1 => format!("chunk {named} is lost, and is generated anew"),
            2..=NAMED => format!("chunks {named} are lost, and are generated anew"),
            all => {
                format!("chunks {named} and {} more are lost, and are generated anew", all - NAMED)
            }
        }
    }
}
