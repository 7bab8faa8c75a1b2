//! A saved world keeps its elevation, and a repair recovers it.

use std::path::{Path, PathBuf};

use glam::{DVec2, UVec2, uvec2};
use tilewood_world::landscape::{Course, Route};
use tilewood_world::{Metadata, SaveFile, WorldMode};

use crate::geotiff::DEGREES;
use crate::tiff_writer::Tiff;
use crate::{Folder, elevation, hills};

/// Three patches by two, of which the last are narrow.
const SIZE: UVec2 = uvec2(513, 300);

fn world() -> Metadata {
    let tiff = Tiff::new(SIZE).at([7.0, 44.0], 1.0 / 1200.0, DEGREES).write(&hills(SIZE));
    let points = (0..Route::MAX_POINTS).map(|index| DVec2::splat(index as f64 / 3.0));
    let mut world = Metadata::of_mode(WorldMode::Landscape, 7, false);
    world.elevation = Some(elevation("dem.tif", tiff));
    world.course = Some(Course::new(points, false));
    world
}

fn saved(folder: &Folder) -> PathBuf {
    SaveFile::create(&folder.path("coast.tilewood"), &world()).unwrap().path().into()
}

fn damage(path: &Path, sql: &str) {
    rusqlite::Connection::open(path).unwrap().execute_batch(sql).unwrap();
    assert!(SaveFile::open(path).unwrap_err().is_damage());
}

/// The repaired world, and what was lost.
fn repaired(path: &Path) -> (Metadata, String) {
    let losses = SaveFile::repair(path).unwrap().unwrap().losses.join("; ");
    (SaveFile::open(path).unwrap().metadata().clone(), losses)
}

#[test]
fn a_world_opens_with_its_elevation_and_its_course() {
    let folder = Folder::new();
    let path = saved(&folder);
    assert!(*SaveFile::open(&path).unwrap().metadata() == world());
    assert_eq!(SaveFile::mode_of(&path).unwrap(), WorldMode::Landscape);
    assert!(SaveFile::repair(&path).unwrap().is_none());
}

#[test]
fn a_lost_patch_is_filled_in_by_a_repair_and_the_others_stay() {
    for sql in ["DELETE FROM chunks", "UPDATE chunks SET data = zeroblob(99)"] {
        let folder = Folder::new();
        let path = saved(&folder);
        damage(&path, &format!("{sql} WHERE x = 1 AND y = 1"));
        let (world, losses) = repaired(&path);
        assert!(losses.contains("filled in from around them"), "{losses}");
        let (elevation, kept) = (world.elevation.unwrap(), 256 * SIZE.x as usize);
        assert!(elevation.heights()[..kept] == hills(SIZE)[..kept]);
        assert_eq!(elevation.range(), (-1600.0, 1600.0));
    }
}

#[test]
fn lost_heights_come_from_a_backup_if_there_is_one() {
    for sql in ["DELETE FROM chunks", "DELETE FROM chunks WHERE x = 0"] {
        let folder = Folder::new();
        let path = saved(&folder);
        std::fs::create_dir(folder.path("coast.tilewood.backups")).unwrap();
        let backup = "coast.tilewood.backups/0001, 2026-01-01 12.00.00, as opened.tilewood";
        std::fs::copy(&path, folder.path(backup)).unwrap();
        damage(&path, sql);
        let (found, losses) = repaired(&path);
        assert!(found == world() && losses.contains("the latest backup's"), "{losses}");
    }
}

#[test]
fn heights_outlive_the_state_and_the_state_the_heights() {
    let folder = Folder::new();
    let path = saved(&folder);
    damage(&path, "DELETE FROM world; DELETE FROM world_spare");
    let (found, _) = repaired(&path);
    assert_eq!((found.mode, found.elevation), (WorldMode::Landscape, world().elevation));

    damage(&path, "DELETE FROM chunks");
    let (found, losses) = repaired(&path);
    assert!(found.elevation.is_none() && losses.contains("comes from its seed"), "{losses}");
}
