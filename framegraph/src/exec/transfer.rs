//! Copies between objects and staging buffers, where a texture's rows are padded.

use std::borrow::Cow;

use super::objects::Object;
use crate::plan::Shape;

/// The bytes in one row of a texture: packed, and as staged.
fn row_bytes(shape: Shape) -> Option<(usize, usize)> {
    let Shape::Texture { format, size: [width, _] } = shape else { return None };
    let packed = width * format.texel_bytes();
    Some((packed as usize, packed.next_multiple_of(wgpu::COPY_BYTES_PER_ROW_ALIGNMENT) as usize))
}

pub(super) fn staged_bytes(shape: Shape) -> u64 {
    row_bytes(shape)
        .map_or(shape.bytes(), |(packed, padded)| shape.bytes() / packed as u64 * padded as u64)
}

pub(super) fn pad(shape: Shape, bytes: &[u8]) -> Cow<'_, [u8]> {
    let Some((packed, padded)) = row_bytes(shape) else { return Cow::Borrowed(bytes) };
    let mut staged = vec![0; staged_bytes(shape) as usize];
    for (to, from) in staged.chunks_mut(padded).zip(bytes.chunks(packed)) {
        to[..from.len()].copy_from_slice(from);
    }
    Cow::Owned(staged)
}

pub(super) fn unpad(shape: Shape, staged: &[u8]) -> Vec<u8> {
    match row_bytes(shape) {
        Some((packed, padded)) => {
            staged.chunks(padded).map(|row| &row[..packed]).collect::<Vec<_>>().concat()
        }
        None => staged.to_vec(),
    }
}

/// Copies `bytes` between two buffers, or else a whole texture of this `shape`.
pub(super) fn copy(
    encoder: &mut wgpu::CommandEncoder,
    from: &Object,
    to: &Object,
    shape: Shape,
    bytes: u64,
) {
    let bytes_per_row = row_bytes(shape).map(|(_, padded)| padded as u32);
    let rows = |buffer| wgpu::TexelCopyBufferInfo {
        buffer,
        layout: wgpu::TexelCopyBufferLayout { bytes_per_row, ..Default::default() },
    };
    match (from, to) {
        (Object::Buffer(from), Object::Buffer(to)) => {
            encoder.copy_buffer_to_buffer(from, 0, to, 0, bytes)
        }
        (Object::Buffer(from), Object::Texture(to, _)) => {
            encoder.copy_buffer_to_texture(rows(from), to.as_image_copy(), to.size())
        }
        (Object::Texture(from, _), Object::Buffer(to)) => {
            encoder.copy_texture_to_buffer(from.as_image_copy(), rows(to), from.size())
        }
        (Object::Texture(from, _), Object::Texture(to, _)) => {
            encoder.copy_texture_to_texture(from.as_image_copy(), to.as_image_copy(), from.size());
        }
        // Compiling refuses to copy a sampler.
        (Object::Sampler(_), _) | (_, Object::Sampler(_)) => {}
    }
}
