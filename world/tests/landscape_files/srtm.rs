//! SRTM tiles, and ZIP archives.

use std::cell::RefCell;
use std::io::{Cursor, Write};

use glam::{UVec2, dvec2, uvec2};
use tilewood_world::landscape::{Elevation, Hints};

use crate::{Folder, elevation, grid, raster, refused};

/// Ground that rises to the east and falls to the south, with one void.
pub fn tile(side: u32) -> Vec<u8> {
    let height = |x, y| if (x, y) == (9, 5) { i16::MIN } else { x as i16 - 2 * y as i16 };
    grid(UVec2::splat(side), |x, y| height(x, y).to_be_bytes()).into_flattened()
}

fn zipped(entries: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in entries {
        let options = zip::write::SimpleFileOptions::default().compression_level(Some(1));
        archive.start_file(*name, options).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn tiles_of_both_sizes_are_spaced_by_the_latitude_in_their_name() {
    for (side, spacing) in [(1201, dvec2(67.397, 92.585)), (3601, dvec2(22.466, 30.862))] {
        let read = raster("N43E007.hgt", tile(side));
        assert_eq!((read.size(), read.voids()), (UVec2::splat(side), 1));
        assert_eq!(read.value(uvec2(1000, 700)), Some(-400.0));
        assert!(read.spacing().unwrap().abs_diff_eq(spacing, 0.001), "{:?}", read.spacing());
    }
    let andes = elevation("copy of s33w071.SRTMGL3.HGT", tile(1201));
    assert!((andes.latitude().unwrap() + 32.5).abs() < 1e-9);
    assert!(raster("alps.hgt", tile(1201)).notices()[0].contains("not like N43E007.hgt"));
}

#[test]
fn a_zipped_tile_is_the_same_and_progress_rises_to_the_end() {
    let tile = tile(1201);
    let entries: [(_, &[u8]); 3] =
        [("__MACOSX/._N43E007.hgt", b"twin"), ("preview.png", b"png"), ("srtm/N43E007.hgt", &tile)];
    let (folder, shares) = (Folder::new(), RefCell::new(Vec::new()));
    let path = folder.write("download.zip", zipped(&entries));
    let read = Elevation::read(&path, Hints::default(), |share| shares.borrow_mut().push(share));
    assert_eq!(read.unwrap(), elevation("N43E007.hgt", &tile));
    let shares = shares.into_inner();
    assert!(shares.is_sorted() && shares.last() == Some(&1.0), "{shares:?}");
}

#[test]
fn cut_tiles_and_unusable_archives_are_refused() {
    let cut = &tile(1201)[..1000];
    refused("N43E007.hgt", cut, "1000 bytes, not 2884802 or 25934402; it is cut short");
    let archive = zipped(&[("N43E007.hgt", cut)]);
    refused("a.zip", &archive, "in `N43E007.hgt`: it has 1000 bytes");
    refused("a.zip", &archive[..archive.len() / 2], "cut short");
    refused("a.zip", zipped(&[("readme.txt", b"hello")]), "holds no elevation file");
    refused("a.zip", zipped(&[("a.hgt", cut), ("b.hgt", cut)]), "holds 2 elevation files");
    refused("a.zip", zipped(&[("b.zip", &archive)]), "an archive within an archive");
}
