//! A TIFF's first band, a strip or a tile at a time.

use glam::UVec2;
use tiff::ColorType;
use tiff::decoder::{ChunkType, DecodingResult};
use tiff::tags::Tag;

use super::Decoder;
use crate::landscape::elevation::grid::{Scale, VOID};
use crate::landscape::source::{Fault, fault};

pub fn read(
    decoder: &mut Decoder<'_>,
    size: UVec2,
    void: Option<f64>,
) -> Result<(Vec<f32>, Scale), Fault> {
    match decoder.colortype()? {
        ColorType::Gray(8 | 16 | 32 | 64)
        | ColorType::Multiband { bit_depth: 16 | 32 | 64, .. }
        | ColorType::Multiband { bit_depth: 8, num_samples: 2 } => {}
        other => return Err(fault!("it is a picture ({other:?}), not a band of heights")),
    }
    let (kind, lengths) = chunk_lengths(decoder)?;
    let chunk_size = UVec2::from(decoder.chunk_dimensions()).clamp(UVec2::ONE, size);
    let [across, down] = [0, 1].map(|axis| size[axis].div_ceil(chunk_size[axis]));

    let (mut values, mut scale) = (vec![VOID; size.element_product() as usize], Scale::Unknown);
    for index in 0..across * down {
        let place =
            |fault: Fault| fault.at(format_args!("{kind} {} of {}", index + 1, across * down));
        match lengths.get(index as usize) {
            None => return Err(place(fault!("the file is damaged: it has no place for this"))),
            // A sparse file leaves out what is all void.
            Some(0) => continue,
            Some(_) => {}
        }
        let chunk = decoder.read_chunk(index).map_err(|error| place(error.into()))?;
        scale = scale_of(&chunk);
        let corner = UVec2::new(index % across, index / across) * chunk_size;
        let extent = chunk_size.min(size - corner);
        let mut samples = floats(chunk, void);
        let bands = samples.len() / extent.element_product() as usize;
        if bands > 1 {
            samples = samples.into_iter().step_by(bands).collect();
        }
        let rows = values.chunks_mut(size.x as usize).skip(corner.y as usize);
        for (row, part) in rows.zip(samples.chunks_exact(extent.x as usize)) {
            row[corner.x as usize..][..part.len()].copy_from_slice(part);
        }
    }
    Ok((values, scale))
}

/// What its chunks are called, and the bytes of each. A file that is cut short fails here, at once.
fn chunk_lengths(decoder: &mut Decoder<'_>) -> Result<(&'static str, Vec<u64>), Fault> {
    let (kind, offsets, lengths) = match decoder.get_chunk_type() {
        ChunkType::Strip => ("strip", Tag::StripOffsets, Tag::StripByteCounts),
        ChunkType::Tile => ("tile", Tag::TileOffsets, Tag::TileByteCounts),
    };
    let (offsets, lengths) = (decoder.get_tag_u64_vec(offsets)?, decoder.get_tag_u64_vec(lengths)?);
    let ends = offsets.iter().zip(&lengths).map(|(offset, &length)| offset.saturating_add(length));
    let (needed, length) = (ends.max().unwrap_or(0), decoder.inner().length());
    if needed > length {
        return Err(fault!("the file is cut short: it has {length} of {needed} bytes"));
    }
    Ok((kind, lengths))
}

/// What the values mean in a TIFF that is no map.
fn scale_of(chunk: &DecodingResult) -> Scale {
    match chunk {
        DecodingResult::U8(_) => Scale::Shades(u8::MAX.into()),
        DecodingResult::U16(_) => Scale::Shades(u16::MAX.into()),
        _ => Scale::Unknown,
    }
}

fn floats(chunk: DecodingResult, void: Option<f64>) -> Vec<f32> {
    fn convert<T>(samples: Vec<T>, void: Option<f64>, float: impl Fn(T) -> f32) -> Vec<f32> {
        // The mark is text, often of more digits than the samples have.
        let mark = void.map_or(VOID, |mark| mark as f32);
        samples
            .into_iter()
            .map(float)
            .map(|value| if value == mark { VOID } else { value })
            .collect()
    }
    match chunk {
        DecodingResult::U8(samples) => convert(samples, void, f32::from),
        DecodingResult::U16(samples) => convert(samples, void, f32::from),
        DecodingResult::U32(samples) => convert(samples, void, |sample| sample as f32),
        DecodingResult::U64(samples) => convert(samples, void, |sample| sample as f32),
        DecodingResult::I8(samples) => convert(samples, void, f32::from),
        DecodingResult::I16(samples) => convert(samples, void, f32::from),
        DecodingResult::I32(samples) => convert(samples, void, |sample| sample as f32),
        DecodingResult::I64(samples) => convert(samples, void, |sample| sample as f32),
        DecodingResult::F16(samples) => convert(samples, void, f32::from),
        DecodingResult::F32(samples) => convert(samples, void, |sample| sample),
        DecodingResult::F64(samples) => convert(samples, void, |sample| sample as f32),
    }
}
