//! Tells a file's format, and reads it.

mod asc;
mod geotiff;
mod hgt;
pub mod png;
mod raw;
mod zipped;

use std::path::Path;

use super::grid::Grid;
use crate::landscape::source::{Fault, Input, fault};

/// A `.prj` file is a line of text.
const PRJ_MEBIBYTES: u64 = 1;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Format {
    Asc,
    GeoTiff,
    Hgt,
    Png,
    Raw,
    Zip,
}

impl Format {
    fn of_signature(input: &Input<'_>) -> Option<Self> {
        match input.start() {
            [0x89, b'P', b'N', b'G', ..] => Some(Self::Png),
            [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..] => Some(Self::GeoTiff),
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => Some(Self::Zip),
            _ => asc::recognizes(&input.opening()).then_some(Self::Asc),
        }
    }

    fn of_extension(extension: &str) -> Option<Self> {
        match extension {
            "asc" => Some(Self::Asc),
            "tif" | "tiff" => Some(Self::GeoTiff),
            "hgt" => Some(Self::Hgt),
            "png" => Some(Self::Png),
            "raw" | "r16" => Some(Self::Raw),
            "zip" => Some(Self::Zip),
            _ => None,
        }
    }

    fn of(input: &Input<'_>) -> Result<Self, Fault> {
        match (Self::of_signature(input), Self::of_extension(input.extension()), foreign(input)) {
            (Some(format), ..) => Ok(format),
            (_, _, Some(kind)) => Err(fault!("it is not an elevation file, but {kind}")),
            // These two have no signature.
            (_, Some(format @ (Self::Hgt | Self::Raw)), _) => Ok(format),
            (_, Some(_), _) => {
                Err(fault!("it does not begin as a .{} file does", input.extension()))
            }
            (_, None, _) => Err(fault!(
                "it is not an elevation file: SRTM (.hgt), GeoTIFF, an ESRI grid (.asc), PNG or \
                 raw 16-bit (.raw, .r16)"
            )),
        }
    }
}

/// What often comes in place of an elevation file.
fn foreign(input: &Input<'_>) -> Option<&'static str> {
    let opens_with = |starts: [&str; 2]| starts.iter().any(|s| input.opening().starts_with(s));
    match input.start() {
        _ if opens_with(["<!doctype html", "<html"]) => Some("a web page; its download has failed"),
        _ if opens_with(["<?xml", "<gpx"]) => Some("XML; a route goes with `--route`"),
        start if start.starts_with(b"version https://git-lfs") => Some("a Git LFS pointer to one"),
        [0x1F, 0x8B, 8, 0 | 8, ..] => Some("a gzip archive; unpack it first"),
        [0xFF, 0xD8, 0xFF, 0xE0 | 0xE1, ..] => Some("a JPEG picture"),
        _ => None,
    }
}

pub fn recognizes(input: &Input<'_>) -> bool {
    let by_name = Format::of_extension(input.extension());
    Format::of_signature(input).or(by_name).is_some() || input.name().ends_with(".hgt.gz")
}

pub fn read(path: &Path, progress: &dyn Fn(f32)) -> Result<Grid, Fault> {
    let prj = || {
        let beside = ["prj", "PRJ"].map(|extension| path.with_extension(extension));
        let text = |path: &Path| Input::open(path, &|_| ())?.text(PRJ_MEBIBYTES);
        beside.iter().find_map(|path| text(path).ok())
    };
    let input = Input::open(path, progress)?;
    match Format::of(&input)? {
        Format::Zip => zipped::read(path, progress),
        _ => read_unzipped(input, prj),
    }
}

/// `prj` gives the text of the `.prj` file that goes with it, if there is one.
fn read_unzipped(input: Input<'_>, prj: impl FnOnce() -> Option<String>) -> Result<Grid, Fault> {
    match Format::of(&input)? {
        Format::Asc => asc::read(input, prj().as_deref()),
        Format::GeoTiff => geotiff::read(input),
        Format::Hgt => hgt::read(input),
        Format::Png => png::read(input),
        Format::Raw => raw::read(input),
        Format::Zip => Err(fault!("it is an archive within an archive; unpack the outer one")),
    }
}
