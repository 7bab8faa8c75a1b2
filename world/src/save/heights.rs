//! A landscape's elevation, which is kept in chunks because it is too large for the state.
//!
//! Unlike other chunks they are all read when the world opens, and written only when they change.

use std::fs::File;

use rusqlite::Connection;

use super::error::SaveError;
use super::file::SaveFile;
use super::key::Place;
use super::salvage::Salvage;
use super::{codec, format};
use crate::landscape::{Elevation, Mosaic, Patch, PatchKey};

/// Replaces whatever elevation a file has.
pub(super) fn write(database: &Connection, elevation: Option<&Elevation>) -> rusqlite::Result<()> {
    database.execute("DELETE FROM chunks WHERE z = ?", [PatchKey::LAYER])?;
    elevation.into_iter().flat_map(Elevation::patches).try_for_each(|(key, patch)| {
        let refused = |cause| format!("the elevation cannot be stored: {cause}").into();
        let bytes = codec::encode(key, &patch)
            .map_err(|cause| rusqlite::Error::ToSqlConversionFailure(refused(cause)))?;
        format::write_chunk(database, key.into(), &bytes)
    })
}

/// The whole elevation. No generator could make up for a part that is lost.
pub(super) fn read(file: &SaveFile) -> Result<Elevation, SaveError> {
    let places = file.places()?.into_iter().map(|(place, _)| place);
    let whole = gather(places, |key| file.load(key))?.filter(|mosaic| mosaic.missing() == 0);
    let lost =
        || SaveError::damage(&file.path, "the file is damaged (some of its heights are lost)");
    whole.map(Mosaic::finish).ok_or_else(lost)
}

/// The elevation of a damaged file, made whole from a backup's or else by filling its holes.
pub(super) fn recover(
    file: &File,
    salvage: &Salvage,
    earlier: Option<Elevation>,
    losses: &mut Vec<String>,
) -> Option<Elevation> {
    let patch = |key: PatchKey| {
        let bytes = salvage.read(file, key.into()).ok().flatten();
        Ok::<_, std::convert::Infallible>(bytes.and_then(|bytes| codec::decode(key, &bytes).ok()))
    };
    let Ok(found) = gather(salvage.chunks.keys().copied(), patch);
    let (elevation, loss) = match (found, earlier) {
        (Some(found), _) if found.missing() == 0 => return Some(found.finish()),
        (Some(found), Some(earlier)) if found.is_of(&earlier) => {
            (Some(earlier), "some of its heights are lost, and are the latest backup's")
        }
        (Some(found), _) => (
            Some(found.finish()),
            "some of its heights are lost, and are filled in from around them",
        ),
        (None, Some(earlier)) => {
            (Some(earlier), "its heights are lost, and are the latest backup's")
        }
        (None, None) => (None, "its heights are lost, so its terrain comes from its seed"),
    };
    losses.push(loss.into());
    elevation
}

/// Puts together the patches among some chunks, if there are any.
fn gather<E>(
    places: impl Iterator<Item = Place>,
    load: impl Fn(PatchKey) -> Result<Option<Patch>, E>,
) -> Result<Option<Mosaic>, E> {
    let mut mosaic = None;
    for key in places.filter_map(PatchKey::at) {
        if let Some(patch) = load(key)? {
            mosaic.get_or_insert_with(|| Mosaic::around(&patch)).add(key, &patch);
        }
    }
    Ok(mosaic)
}

#[cfg(test)]
mod tests {
    use glam::{DVec2, UVec2};

    use crate::landscape::Elevation;
    use crate::{Archive, ArchiveEvent, Backup, Metadata, SaveFile, WorldMode};

    fn world(side: Option<u32>) -> Metadata {
        let elevation = side.map(|side| {
            let heights = (0..side * side).map(|index| index as f32 / 7.0).collect();
            Elevation::new(UVec2::splat(side), DVec2::ONE, heights)
        });
        Metadata { elevation, ..Metadata::of_mode(WorldMode::Landscape, 7, false) }
    }

    fn save(archive: &Archive, world: &Metadata) {
        archive.commit(world.clone());
        archive.wait();
        assert!(archive.events().any(|event| matches!(event, ArchiveEvent::Saved(_))));
    }

    #[test]
    fn an_elevation_goes_along_to_backups_and_to_new_files() {
        let (folder, world) = (tempfile::tempdir().unwrap(), world(Some(300)));
        let [first, second] = ["first", "second"].map(|name| folder.path().join(name));
        let archive = Archive::new(Some(SaveFile::create(&first, &world).unwrap())).unwrap();
        save(&archive, &world);
        archive.move_to(second.clone());
        save(&archive, &world);
        if cfg!(unix) {
            std::fs::remove_file(&second).unwrap();
            save(&archive, &world);
        }
        drop(archive);
        for path in [&first, &second, Backup::list(&first)[0].path()] {
            assert_eq!(*SaveFile::open(path).unwrap().metadata(), world);
        }
    }

    #[test]
    fn another_elevation_leaves_nothing_of_the_one_before() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("world");
        let mut file = SaveFile::create(&path, &world(None)).unwrap();
        for (side, patches) in [(Some(600), 9), (Some(20), 1), (None, 0)] {
            save(&Archive::new(Some(file)).unwrap(), &world(side));
            file = SaveFile::open(&path).unwrap();
            assert_eq!((file.metadata(), file.places().unwrap().len()), (&world(side), patches));
        }
    }
}
