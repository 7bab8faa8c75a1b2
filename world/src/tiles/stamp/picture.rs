//! A stamp from a picture: a block for each pixel.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use glam::UVec2;
use png::Transformations;

use super::{Layer, Palette, Stamp, check_size};
use crate::content::materials::{Material, Materials, Motion};

/// A solid of another temperature would melt, or melt its neighbours.
const MILD: RangeInclusive<f32> = 5.0..=40.0;

impl Stamp {
    /// Pixels that are more than half transparent leave the world as it is.
    pub(super) fn from_png(bytes: &[u8], materials: &Materials) -> Result<Self, String> {
        let damaged =
            |error: png::DecodingError| format!("the PNG is damaged or cut short: {error}");
        let mut decoder = png::Decoder::new(std::io::Cursor::new(bytes));
        decoder
            .set_transformations(Transformations::normalize_to_color8() | Transformations::ALPHA);
        let mut reader = decoder.read_info().map_err(damaged)?;
        let size = UVec2::from(reader.info().size());
        check_size(size)?;
        let mut samples = vec![0; reader.output_buffer_size().unwrap_or(0)];
        let frame = reader.next_frame(&mut samples).map_err(damaged)?;
        if UVec2::new(frame.width, frame.height) != size {
            return Err("the PNG's first frame does not fill it".into());
        }

        let solids: Vec<_> = materials
            .iter()
            .skip(1)
            .filter(|(_, material)| keeps_still(material, materials))
            .collect();
        let (mut palette, mut known) = (Palette::new(materials), HashMap::new());
        let mut block = |color: [u8; 3]| {
            let nearest =
                || solids.iter().min_by_key(|(_, material)| distance(material.color().0, color));
            *known
                .entry(color)
                .or_insert_with(|| nearest().map_or(0, |(id, _)| palette.number_of(*id)))
        };
        let pixels =
            samples.rchunks(frame.line_size).flat_map(|row| row.chunks(frame.color_type.samples()));
        let cells = pixels.map(|pixel| match *pixel {
            [grey, 128..=255] => [block([grey; 3]), 0],
            [red, green, blue, 128..=255] => [block([red, green, blue]), 0],
            _ => [0, 0],
        });
        let cells = cells.map(|numbers| numbers.map(Layer)).collect();
        Ok(Self { size, names: palette.names, cells })
    }
}

/// Whether a picture that is made of it stays as it is, and is safe to stand beside.
fn keeps_still(material: &Material, all: &Materials) -> bool {
    let Material { motion, hidden, glow, decays, emits, falls_as, soil, loose, burns, .. } =
        material;
    let is_inert = glow.is_none() && decays.is_none() && emits.is_none() && falls_as.is_none();
    let is_plain =
        *motion == Motion::Solid && !(*hidden || *soil || *loose || material.is_electric());
    let explodes =
        burns.iter().filter_map(|into| all.id(&into.0).ok()).any(|id| all.get(id).blast > 0);
    is_plain && is_inert && !explodes && MILD.contains(&material.temperature())
}

/// The eye minds green most, and blue least.
fn distance(a: [u8; 3], b: [u8; 3]) -> u32 {
    (0..3)
        .map(|channel| [3, 4, 2][channel] * u32::from(a[channel].abs_diff(b[channel])).pow(2))
        .sum()
}
