//! The chunks that have left the GPU since the last save.
//!
//! They stay out of the save file until a commit, because a file that held some chunks from one
//! tick and some from another could show the same water twice.

use std::collections::HashMap;

use rusqlite::Connection;

use super::format::{CHUNK_TABLE, Format, write_chunk};
use super::key::Place;

/// Past this, the chunks in memory spill to a temporary file.
const MEMORY_BYTES: usize = 2 << 20;

#[derive(Debug, Default)]
pub(super) struct Staging {
    /// Newer than anything spilled.
    recent: HashMap<Place, Vec<u8>>,
    recent_bytes: usize,
    /// A nameless database, which SQLite deletes even if the process is killed.
    spilled: Option<Connection>,
}

impl Staging {
    /// The chunk is kept even if spilling fails; memory then grows until it works again.
    pub fn put(&mut self, chunk: Place, bytes: Vec<u8>) -> rusqlite::Result<()> {
        self.recent_bytes += bytes.len();
        self.recent.insert(chunk, bytes);
        if self.recent_bytes <= MEMORY_BYTES {
            return Ok(());
        }
        self.recent_bytes = 0;
        let spilled = match &mut self.spilled {
            Some(spilled) => spilled,
            None => {
                let database = Connection::open("")?;
                database.execute_batch(&format!("PRAGMA cache_size = -256; {CHUNK_TABLE}"))?;
                self.spilled.insert(database)
            }
        };
        let transaction = spilled.transaction()?;
        self.recent
            .iter()
            .try_for_each(|(&chunk, bytes)| write_chunk(&transaction, chunk, bytes))?;
        transaction.commit()?;
        self.recent.clear();
        Ok(())
    }

    pub fn get(&self, chunk: Place) -> rusqlite::Result<Option<Vec<u8>>> {
        match (self.recent.get(&chunk), &self.spilled) {
            (None, Some(spilled)) => Format::Current.read_chunk(spilled, chunk),
            (recent, _) => Ok(recent.cloned()),
        }
    }

    pub fn places(&self) -> rusqlite::Result<Vec<Place>> {
        let spilled = self.spilled.as_ref().map(|spilled| Format::Current.list_chunks(spilled));
        let spilled = spilled.transpose()?.into_iter().flatten().map(|(place, _)| place);
        Ok(spilled.chain(self.recent.keys().copied()).collect())
    }

    /// Visits older versions of a chunk before newer ones.
    pub fn for_each(
        &self,
        mut visit: impl FnMut(Place, &[u8]) -> rusqlite::Result<()>,
    ) -> rusqlite::Result<()> {
        if let Some(spilled) = &self.spilled {
            let mut query = spilled.prepare("SELECT x, y, z, data FROM chunks")?;
            let mut rows = query.query([])?;
            while let Some(row) = rows.next()? {
                visit(Place([row.get(0)?, row.get(1)?, row.get(2)?]), &row.get::<_, Vec<u8>>(3)?)?;
            }
        }
        self.recent.iter().try_for_each(|(&chunk, bytes)| visit(chunk, bytes))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn memory_stays_bounded_and_the_newest_version_wins() {
        let mut staging = Staging::default();
        for version in 0..2_u8 {
            for x in 0..300 {
                staging.put(Place([x, 0, 0]), vec![version; 20_000]).unwrap();
                assert!(staging.recent.values().map(Vec::len).sum::<usize>() <= MEMORY_BYTES);
            }
        }
        let mut newest = HashMap::new();
        staging
            .for_each(|chunk, bytes| {
                newest.insert(chunk, bytes[0]);
                Ok(())
            })
            .unwrap();
        for x in 0..300 {
            assert_eq!(staging.get(Place([x, 0, 0])).unwrap().unwrap()[0], 1);
            assert_eq!(newest[&Place([x, 0, 0])], 1);
        }
    }
}
