//! PNG: shades of grey, or heights packed into colours.

use std::str::FromStr;

use glam::UVec2;
use png::{BitDepth, ColorType, Decoder, DecodingError, Info, Transformations};

use crate::landscape::elevation::grid::{self, Grid, Scale, VOID};
use crate::landscape::source::{Fault, Input, fault, quote};

/// The text chunk with the metres of black and of white, as `LOW,HIGH`.
pub const HEIGHTS_KEY: &str = "Tilewood heights";
/// The text chunk with the metres between samples, as `EAST,NORTH`.
pub const SPACING_KEY: &str = "Tilewood spacing";

/// The name of each way to pack a height into 24 bits, the metres of black, and the steps in a metre.
const PACKINGS: [(&str, f64, f64); 2] =
    [("Terrain-RGB PNG", -10_000.0, 10.0), ("Terrarium PNG", -32_768.0, 256.0)];
/// From the deepest trench to the highest summit. A photograph's colours span far more.
const EARTH: std::ops::Range<f64> = -12_000.0..12_000.0;

pub fn read(input: Input<'_>) -> Result<Grid, Fault> {
    let mut decoder = Decoder::new(input);
    decoder.set_transformations(Transformations::EXPAND);
    let (columns, rows) = decoder.read_header_info().map_err(explain)?.size();
    let size = grid::checked_size(columns.into(), rows.into())?;
    let mut reader = decoder.read_info().map_err(explain)?;
    let mut bytes = vec![0; reader.output_buffer_size().unwrap_or_default()];
    let frame = reader.next_frame(&mut bytes).map_err(explain)?;
    reader.finish().map_err(explain)?;
    if (frame.width, frame.height) != (columns, rows) {
        return Err(fault!("it is an animation, whose first frame does not fill it"));
    }
    let pixels = Pixels { bytes, size, color: frame.color_type, depth: frame.bit_depth };
    let mut grid = if pixels.are_grey() { pixels.shades() } else { pixels.packed()? };

    let heights = pair::<f32>(reader.info(), HEIGHTS_KEY)?;
    if let (Some(heights), Scale::Shades(white)) = (heights, grid.scale) {
        grid.rescale((0.0, white), heights);
        grid.scale = Scale::Metres;
    }
    grid.spacing = pair::<f64>(reader.info(), SPACING_KEY)?.map(Into::into);
    Ok(grid)
}

struct Pixels {
    bytes: Vec<u8>,
    size: UVec2,
    color: ColorType,
    depth: BitDepth,
}

impl Pixels {
    fn channel_bytes(&self) -> usize {
        if self.depth == BitDepth::Sixteen { 2 } else { 1 }
    }

    /// The bytes of each pixel's colour, or `None` where it is transparent.
    fn colors(&self) -> impl Iterator<Item = Option<&[u8]>> {
        let has_alpha = matches!(self.color, ColorType::GrayscaleAlpha | ColorType::Rgba);
        let pixel_bytes = self.color.samples() * self.channel_bytes();
        let color_bytes = pixel_bytes - usize::from(has_alpha) * self.channel_bytes();
        self.bytes.chunks_exact(pixel_bytes).map(move |pixel| {
            let (color, alpha) = pixel.split_at(color_bytes);
            (!matches!(alpha, [0] | [0, 0])).then_some(color)
        })
    }

    /// Editors often save grey as three equal channels.
    fn are_grey(&self) -> bool {
        let channel = self.channel_bytes();
        let is_grey = |color: &[u8]| color[channel..] == color[..color.len() - channel];
        self.color.samples() < 3 || self.colors().flatten().all(is_grey)
    }

    fn shades(&self) -> Grid {
        let (format, white, shade): (_, _, fn(&[u8]) -> f32) = match self.depth {
            BitDepth::Sixteen => {
                ("16-bit PNG", u16::MAX, |color| u16::from_be_bytes([color[0], color[1]]).into())
            }
            _ => ("8-bit PNG", u8::MAX.into(), |color| color[0].into()),
        };
        let values = self.colors().map(|color| color.map_or(VOID, shade)).collect();
        Grid::new(format, self.size, values, Scale::Shades(white.into()))
    }

    fn packed(&self) -> Result<Grid, Fault> {
        let unpack = |(format, black, steps): (_, f64, f64)| {
            let height = |color: Option<&[u8]>| match color {
                None | Some([0, 0, 0]) => Some(VOID),
                Some(&[red, green, blue]) => {
                    let metres =
                        f64::from(u32::from_be_bytes([0, red, green, blue])) / steps + black;
                    EARTH.contains(&metres).then_some(metres as f32)
                }
                Some(_) => None,
            };
            let values = self.colors().map(height).collect::<Option<_>>()?;
            Some(Grid::new(format, self.size, values, Scale::Metres))
        };
        let picture = || fault!("it is a picture in colour: neither grey nor Terrain-RGB heights");
        PACKINGS.into_iter().find_map(unpack).ok_or_else(picture)
    }
}

/// The two numbers in a text chunk, if there is one with that key.
fn pair<T: FromStr + Copy + Into<f64>>(
    info: &Info<'_>,
    key: &str,
) -> Result<Option<(T, T)>, Fault> {
    let Some(chunk) = info.uncompressed_latin1_text.iter().find(|chunk| chunk.keyword == key)
    else {
        return Ok(None);
    };
    let number = |text: &str| text.trim().parse().ok().filter(|&n: &T| n.into().is_finite());
    let pair = chunk.text.split_once(',').and_then(|(a, b)| number(a).zip(number(b)));
    pair.map(Some).ok_or_else(|| fault!("its `{key}`, {}, is not two numbers", quote(&chunk.text)))
}

fn explain(error: DecodingError) -> Fault {
    match error {
        DecodingError::IoError(error) => error.into(),
        _ => fault!("the file is damaged ({error})"),
    }
}
