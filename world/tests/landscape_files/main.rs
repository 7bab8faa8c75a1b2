//! Elevation files, routes, and the saves that keep them. Every file is generated here.

mod asc;
mod geotiff;
mod pictures;
mod placing;
mod routes;
mod saves;
mod srtm;
mod tiff_writer;
mod voids;

use std::path::PathBuf;

use glam::UVec2;
use tilewood_world::landscape::{Elevation, Hints, Raster, Route};

/// A temporary folder to write files in.
struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        Self(tempfile::Builder::new().prefix("tilewood é ").tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) -> PathBuf {
        std::fs::write(self.path(name), bytes).unwrap();
        self.path(name)
    }
}

#[track_caller]
fn raster(name: &str, bytes: impl AsRef<[u8]>) -> Raster {
    hinted(name, bytes, Hints::default())
}

#[track_caller]
fn hinted(name: &str, bytes: impl AsRef<[u8]>, hints: Hints) -> Raster {
    Raster::read(&Folder::new().write(name, bytes), hints, |_| ()).unwrap()
}

#[track_caller]
fn elevation(name: &str, bytes: impl AsRef<[u8]>) -> Elevation {
    Elevation::read(&Folder::new().write(name, bytes), Hints::default(), |_| ()).unwrap()
}

#[track_caller]
fn route(name: &str, bytes: impl AsRef<[u8]>) -> Route {
    Route::read(&Folder::new().write(name, bytes)).unwrap()
}

/// Checks that an elevation file is refused, by name, for `cause`.
#[track_caller]
fn refused(name: &str, bytes: impl AsRef<[u8]>, cause: &str) {
    let read = Elevation::read(&Folder::new().write(name, bytes), Hints::default(), |_| ());
    let error = read.unwrap_err().to_string();
    assert!(error.contains(name) && error.contains(cause), "{error}");
}

/// A value for each column and row, row by row.
fn grid<T>(size: UVec2, value: impl Fn(u32, u32) -> T) -> Vec<T> {
    (0..size.element_product()).map(|index| value(index % size.x, index / size.x)).collect()
}

/// Whole metres, on both sides of zero, and unlike themselves when mirrored or turned.
fn hills(size: UVec2) -> Vec<f32> {
    grid(size, |x, y| (900.0 * (x as f32 / 17.0).sin() + 700.0 * (y as f32 / 11.0).cos()).round())
}

/// A text as editors and other systems save it.
fn encodings(text: &str) -> [Vec<u8>; 7] {
    let windows = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
    [
        utf16(&windows, u16::to_le_bytes),
        utf16(&windows, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        windows.into(),
        text.replace('\n', "\r").into(),
        format!("\n\n{text}\n\n").into(),
        format!("{text}\u{1A}").into(),
    ]
}

#[test]
fn what_is_no_elevation_file_is_named_for_what_it_is() {
    refused("empty.tif", "", "the file is empty");
    refused("N43E007.hgt", "<!DOCTYPE html><title>Log in</title>", "a web page");
    refused("N43E007.hgt.gz", [0x1F, 0x8B, 8, 0, 0], "a gzip archive");
    refused("dem.tif", "version https://git-lfs.github.com/spec/v1", "Git LFS");
    refused("dem.tif", "hello", "does not begin as a .tif file does");
    refused("walk.gpx", "<?xml version='1.0'?><gpx/>", "`--route`");
    refused("notes.txt", "hello", "not an elevation file");

    let folder = Folder::new();
    for (name, cause) in [("", "not a file"), ("missing.hgt", "cannot read it")] {
        let error = Elevation::read(&folder.path(name), Hints::default(), |_| ()).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}
