//! Heights as a 16-bit PNG, for other engines.

use std::path::Path;

use glam::{DVec2, UVec2};

use super::formats::png::{HEIGHTS_KEY, SPACING_KEY};
use super::grid;
use crate::landscape::source::{Fault, SourceError, fault};

/// Writes rows of heights, from the north, as a grey PNG in which black is the lowest and white the
/// highest, and returns those two. Text chunks hold them and the spacing, so that
/// [`Elevation::read`](super::Elevation::read) needs no hints.
pub fn write_heights(
    path: &Path,
    size: UVec2,
    spacing: DVec2,
    heights: &[f32],
) -> Result<(f32, f32), SourceError> {
    let write = || -> Result<_, Fault> {
        grid::checked_size(size.x.into(), size.y.into())?;
        let is_whole = heights.len() == size.element_product() as usize;
        if !is_whole || heights.iter().any(|height| !height.is_finite()) {
            return Err(fault!(
                "not every one of its {} × {} samples has a height",
                size.x,
                size.y
            ));
        }
        let range = grid::range(heights);
        let bytes = encode(size, spacing, heights, range).map_err(|error| fault!("{error}"))?;
        std::fs::write(path, bytes).map_err(|error| fault!("cannot write it: {error}"))?;
        Ok(range)
    };
    write().map_err(|fault| fault.in_elevation(path))
}

fn encode(
    size: UVec2,
    spacing: DVec2,
    heights: &[f32],
    (low, high): (f32, f32),
) -> Result<Vec<u8>, png::EncodingError> {
    let gain = if low < high { f64::from(u16::MAX) / f64::from(high - low) } else { 0.0 };
    let shade = |&height: &f32| ((f64::from(height - low) * gain).round() as u16).to_be_bytes();
    let shades: Vec<[u8; 2]> = heights.iter().map(shade).collect();

    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, size.x, size.y);
    encoder.set_color(png::ColorType::Grayscale);
    encoder.set_depth(png::BitDepth::Sixteen);
    encoder.set_compression(png::Compression::Fast);
    encoder.add_text_chunk(HEIGHTS_KEY.into(), format!("{low},{high}"))?;
    encoder.add_text_chunk(SPACING_KEY.into(), format!("{},{}", spacing.x, spacing.y))?;
    let mut writer = encoder.write_header()?;
    writer.write_image_data(shades.as_flattened())?;
    writer.finish()?;
    Ok(bytes)
}
