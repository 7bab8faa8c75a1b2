//! PNG files as the texels of a texture.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::Cursor;

use crate::plan::TextureShape;
use crate::source::{Assets, Diagnostic};
use crate::syntax::Format;

const LIMITS: wgpu::Limits = wgpu::Limits::defaults();
const MAX_FILE_BYTES: u64 = 64 << 20;
/// For the texels of all of a graph's images, which stay in the host's memory too.
pub(crate) const MAX_DECODED_BYTES: u64 = 512 << 20;

pub(crate) struct Image {
    /// Without mipmaps, which the GPU makes.
    pub shape: TextureShape,
    /// Layer after layer, each from its top row down.
    pub texels: Vec<u8>,
    /// Identifies the texels, so that a reload keeps the texture of an unchanged image.
    pub fingerprint: u64,
}

impl std::fmt::Debug for Image {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Image").field("shape", &self.shape).finish_non_exhaustive()
    }
}

impl Image {
    /// Decodes a file for each layer, into at most `room` bytes.
    pub fn load(
        assets: &Assets,
        paths: &[String],
        is_array: bool,
        format: Format,
        room: u64,
    ) -> Result<Self, Diagnostic> {
        let store = texel_writer(format)?;
        let limit = LIMITS.max_texture_array_layers;
        if paths.len() > limit as usize {
            return Err(Diagnostic::new(format!("an array cannot have {} layers", paths.len()))
                .help(format!("give it at most {limit}")));
        }
        let mut shape = TextureShape::plain(format, [0; 2]);
        shape.layers = is_array.then_some(paths.len() as u32);
        let (mut texels, mut hasher) = (Vec::new(), DefaultHasher::new());
        for (layer, path) in paths.iter().enumerate() {
            let file = assets.read_bytes(path, MAX_FILE_BYTES)?;
            (format, &file).hash(&mut hasher);
            let unreadable = |error: png::DecodingError| {
                Diagnostic::new(format!("`{path}` is not a sound PNG file: {error}"))
                    .help("save it as PNG again")
            };
            let mut decoder = png::Decoder::new(Cursor::new(&*file));
            // Palettes and depths under 8 bits become ordinary channels.
            decoder.set_transformations(png::Transformations::EXPAND);
            let size = decoder.read_header_info().map_err(unreadable)?.size().into();
            if layer == 0 {
                shape.size = size;
            }
            check_size(path, size, shape, room)?;
            let mut reader = decoder.read_info().map_err(unreadable)?;
            let mut decoded = vec![0; reader.output_buffer_size().unwrap_or(0)];
            let frame = reader.next_frame(&mut decoded).map_err(unreadable)?;
            if [frame.width, frame.height] != size {
                return Err(Diagnostic::new(format!(
                    "the first frame of `{path}` does not fill it"
                ))
                .help("save it as a still PNG"));
            }
            pixels(&decoded, &frame).for_each(|pixel| store(pixel, &mut texels));
        }
        Ok(Self { shape, texels, fingerprint: hasher.finish() })
    }
}

/// Refuses a file by its header, before anything is allocated for it.
fn check_size(path: &str, size: [u32; 2], all: TextureShape, room: u64) -> Result<(), Diagnostic> {
    let ([width, height], limit) = (size, LIMITS.max_texture_dimension_2d);
    let refuse = |cause: &str, help: String| {
        Err(Diagnostic::new(format!("`{path}` is {width}×{height}, {cause}")).help(help))
    };
    if width.max(height) > limit {
        refuse("which is too large", format!("scale it to at most {limit} pixels a side"))
    } else if size != all.size {
        refuse("unlike the first layer", format!("scale it to {}×{}", all.size[0], all.size[1]))
    } else if all.bytes() > room {
        let cause = format!("and the images pass the limit of {} MiB", MAX_DECODED_BYTES >> 20);
        refuse(&cause, "use smaller or fewer images".into())
    } else {
        Ok(())
    }
}

/// Each pixel as red, green, blue and alpha of 16 bits.
fn pixels<'a>(decoded: &'a [u8], frame: &png::OutputInfo) -> impl Iterator<Item = [u16; 4]> + 'a {
    let channels = frame.color_type.samples();
    let width = if frame.bit_depth == png::BitDepth::Sixteen { 2 } else { 1 };
    decoded[..frame.buffer_size()].chunks_exact(channels * width).map(move |pixel| {
        // Doubling a lone byte takes 255 to 65,535.
        let channel = |i: usize| u16::from_be_bytes([pixel[i * width], pixel[(i + 1) * width - 1]]);
        let [red, green, blue] =
            if channels < 3 { [channel(0); 3] } else { [0, 1, 2].map(channel) };
        let has_alpha = channels.is_multiple_of(2);
        [red, green, blue, if has_alpha { channel(channels - 1) } else { u16::MAX }]
    })
}

type TexelWriter = fn([u16; 4], &mut Vec<u8>);

fn texel_writer(format: Format) -> Result<TexelWriter, Diagnostic> {
    fn byte(channel: u16) -> u8 {
        ((u32::from(channel) + 128) / 257) as u8
    }
    match format {
        Format::Rgba8UnormSrgb | Format::Rgba8Unorm => Ok(|pixel, to| to.extend(pixel.map(byte))),
        Format::R8Unorm => Ok(|[red, ..], to| to.push(byte(red))),
        Format::R32Float => {
            Ok(|[red, ..], to| to.extend((f32::from(red) / f32::from(u16::MAX)).to_le_bytes()))
        }
        _ => Err(Diagnostic::new(format!("an image cannot be {format:?}"))
            .help("use Rgba8UnormSrgb for colours; for data, Rgba8Unorm, R8Unorm or R32Float")),
    }
}
