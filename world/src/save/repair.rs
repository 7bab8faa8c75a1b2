//! Rebuilds a damaged world, even one that does not open.

use std::fs::File;
use std::path::{Path, PathBuf};

use super::backups::Backup;
use super::error::SaveError;
use super::file::{SaveFile, connect};
use super::header;
use super::heights;
use super::metadata::{Metadata, WorldMode};
use super::pages::Unreadable;
use super::salvage::Salvage;
use super::staging::Staging;
use super::writing::Changes;
use crate::landscape::PatchKey;
use crate::voxels;

/// What a repair has done.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Repair {
    /// The chunks that the rebuilt world has.
    pub chunks: usize,
    /// What could not be read, in sentences.
    pub losses: Vec<String>,
    /// Where the damaged file is kept.
    pub original: PathBuf,
}

impl std::fmt::Display for Repair {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self { chunks, losses, original } = self;
        write!(
            f,
            "rebuilt with {chunks} chunks; {}. The damaged file is `{}`",
            losses.join("; "),
            original.display()
        )
    }
}

impl SaveFile {
    /// Rebuilds a world from all that can be read of it, and keeps the original beside it. A world
    /// that is whole is left alone, and gives `None`.
    pub fn repair(path: &Path) -> Result<Option<Repair>, SaveError> {
        if Self::open(path).is_ok_and(|file| file.is_whole()) {
            return Ok(None);
        }
        let handle = File::open(path).map_err(SaveError::io(path, "open it"))?;
        // Connecting keeps other processes out, and plays back any journal.
        let lock = match header::check(path, &handle).and_then(|_| connect(path)) {
            Err(error) if !error.is_damage() => return Err(error),
            connected => connected.ok(),
        };
        let salvage =
            Salvage::scan(&handle, Unreadable::IsLost).map_err(SaveError::io(path, "read it"))?;
        if salvage.chunks.is_empty() && (lock.is_none() || salvage.state.metadata().is_none()) {
            return Err(SaveError::new(path, "nothing of a Tilewood world can be read in it"));
        }
        let (chunks, mut losses) = (salvage.chunks.len(), vec![salvage.losses()]);
        let metadata = recover_state(path, &handle, &salvage, &mut losses)?;

        let mut file = Self::unconnected(path, handle, metadata.clone());
        (file.database, file.salvage) = (lock, salvage.into());
        let original =
            file.commit(Changes { staging: &Staging::default(), metadata: &metadata })?;
        Ok(original.map(|original| Repair { chunks, losses, original }))
    }

    fn is_whole(&self) -> bool {
        let is_sealed = |&(place, _): &_| matches!(self.bytes(place), Ok(Some(bytes)) if super::codec::unseal(place, &bytes).is_ok());
        self.check_structure().is_ok()
            && self.places().is_ok_and(|places| places.iter().all(is_sealed))
    }
}

fn recover_state(
    path: &Path,
    file: &File,
    salvage: &Salvage,
    losses: &mut Vec<String>,
) -> Result<Metadata, SaveError> {
    let backups = Backup::list(path);
    let earlier = backups.iter().find_map(|backup| SaveFile::open(backup.path()).ok());
    let earlier = earlier.map(|file| file.metadata);
    let found =
        salvage.state.metadata().transpose().map_err(|cause| SaveError::new(path, cause))?;
    let mut state = match (found, &earlier) {
        (Some(state), _) => state,
        (None, Some(earlier)) => {
            losses.push("its seed, time and place are lost, and are the latest backup's".into());
            salvage.state.named(earlier.clone())
        }
        (None, None) => {
            losses
                .push("its seed, time and place are lost, so new land will not fit the old".into());
            salvage.state.named(Metadata::of_mode(mode_of_chunks(file, salvage), 0, false))
        }
    };
    if std::mem::take(&mut state.has_heights) || has_patches(salvage) {
        let earlier = earlier.as_ref().and_then(|earlier| earlier.elevation.clone());
        state.elevation = heights::recover(file, salvage, earlier, losses);
    }
    let needs_names = state.mode != WorldMode::Landscape;
    if needs_names && state.materials.iter().next().is_none() && !salvage.chunks.is_empty() {
        losses.push(match earlier {
            Some(earlier) => {
                (state.materials, state.species) = (earlier.materials, earlier.species);
                "its names of materials and species are lost, and are the latest backup's".into()
            }
            None => "its names of materials and species are lost, so they are numbered as in a new world".into(),
        });
    }
    Ok(state)
}

fn has_patches(salvage: &Salvage) -> bool {
    salvage.chunks.keys().any(|&place| PatchKey::at(place).is_some())
}

/// Heights have places of their own, and chunks of blocks a length that no chunk of tiles has.
fn mode_of_chunks(file: &File, salvage: &Salvage) -> WorldMode {
    let holds_blocks = |&place: &_| {
        let bytes = salvage.read(file, place).ok().flatten();
        bytes.is_some_and(|bytes| super::codec::decode(voxels::Chunk::from(place), &bytes).is_ok())
    };
    if has_patches(salvage) {
        WorldMode::Landscape
    } else if salvage.chunks.keys().take(8).any(holds_blocks) {
        WorldMode::Voxels
    } else {
        WorldMode::Tiles
    }
}
