//! Pictures on the host: from readbacks, and to PNG.

use std::fs::File;
use std::io::BufWriter;
use std::path::Path;

use glam::UVec2;
use tilewood_framegraph::{Format, Readback};

use crate::failure::{Failure, Outcome};
use crate::texel::Texel;

/// sRGB pixels, row by row from the top.
#[derive(Clone, Debug, PartialEq)]
pub struct Picture {
    pub size: UVec2,
    pub pixels: Vec<[u8; 3]>,
}

impl Picture {
    /// Shows a texture of any format.
    pub fn from_readback(readback: &Readback, format: Format) -> Self {
        let color = |texel: &[u8]| match format {
            // The screen's, and so those of every frame of a clip.
            Format::Rgba8Unorm => [texel[0], texel[1], texel[2]],
            Format::Bgra8Unorm => [texel[2], texel[1], texel[0]],
            _ => Texel::read(format, texel).color(),
        };
        let pixels = readback.bytes.chunks_exact(Texel::bytes(format)).map(color).collect();
        Self { size: readback.size.unwrap_or([0; 2]).into(), pixels }
    }

    /// The picture upside down. Textures in tile space have their first row at the bottom.
    pub fn flipped(self) -> Self {
        Self {
            pixels: self.pixels.rchunks(self.size.x.max(1) as usize).collect::<Vec<_>>().concat(),
            ..self
        }
    }

    pub fn save(&self, path: &Path) -> Outcome {
        let mut clip = Clip::create(path, self.size, 1)?;
        clip.add(self)?;
        clip.finish()
    }
}

/// A PNG that is written a frame at a time; with more than one frame it is animated.
pub struct Clip<'a> {
    path: &'a Path,
    writer: png::Writer<BufWriter<File>>,
}

impl<'a> Clip<'a> {
    pub const TICKS_PER_FRAME: u32 = 4;

    pub fn create(path: &'a Path, size: UVec2, frames: u32) -> Outcome<Self> {
        let file = File::create(path).map_err(Failure::on_file("write", path))?;
        let mut encoder = png::Encoder::new(BufWriter::new(file), size.x, size.y);
        encoder.set_color(png::ColorType::Rgb);
        let start = || {
            if frames > 1 {
                encoder.set_animated(frames, 0)?;
                encoder.set_frame_delay(
                    Self::TICKS_PER_FRAME as u16,
                    tilewood_world::TICKS_PER_SECOND as u16,
                )?;
            }
            encoder.write_header()
        };
        Ok(Self { path, writer: start().map_err(Failure::on_file("write", path))? })
    }

    pub fn add(&mut self, picture: &Picture) -> Outcome {
        self.writer
            .write_image_data(picture.pixels.as_flattened())
            .map_err(Failure::on_file("write", self.path))
    }

    pub fn finish(self) -> Outcome {
        self.writer.finish().map_err(Failure::on_file("write", self.path))
    }
}
