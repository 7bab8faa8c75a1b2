//! Copies between objects and staging buffers, where a texture's rows are padded.

use std::borrow::Cow;

use super::objects::Object;
use crate::plan::{Shape, Slice, TextureShape};

/// `bytes` as they are staged for a resource. A texture is filled up with zeros.
pub(super) fn pad(shape: Shape, bytes: &[u8]) -> Cow<'_, [u8]> {
    let Shape::Texture(texture) = shape else { return Cow::Borrowed(bytes) };
    let (packed, padded) = texture.row_bytes();
    let mut staged = vec![0; shape.staged_bytes() as usize];
    for (to, from) in staged.chunks_mut(padded as usize).zip(bytes.chunks(packed as usize)) {
        to[..from.len()].copy_from_slice(from);
    }
    Cow::Owned(staged)
}

pub(super) fn unpad(shape: Shape, staged: &[u8]) -> Vec<u8> {
    let Shape::Texture(texture) = shape else { return staged.to_vec() };
    let (packed, padded) = texture.row_bytes();
    staged.chunks(padded as usize).map(|row| &row[..packed as usize]).collect::<Vec<_>>().concat()
}

/// Of the first level, with all layers.
pub(super) fn extent(shape: TextureShape) -> wgpu::Extent3d {
    let [width, height] = shape.size;
    wgpu::Extent3d { width, height, depth_or_array_layers: shape.layer_count() }
}

/// The padded rows of a texture's first level, from `offset` in a buffer.
pub(super) fn rows(
    buffer: &wgpu::Buffer,
    offset: u64,
    shape: TextureShape,
) -> wgpu::TexelCopyBufferInfo<'_> {
    let (bytes_per_row, rows_per_image) = (Some(shape.row_bytes().1), Some(shape.size[1]));
    wgpu::TexelCopyBufferInfo {
        buffer,
        layout: wgpu::TexelCopyBufferLayout { offset, bytes_per_row, rows_per_image },
    }
}

/// One end of a copy.
pub(super) type End = (Object, Slice);

/// Copies `bytes` between two buffers, or else all of a texture's slice.
pub(super) fn copy(encoder: &mut wgpu::CommandEncoder, from: &End, to: &End, bytes: u64) {
    match (from, to) {
        ((Object::Buffer(from), _), (Object::Buffer(to), _)) => {
            encoder.copy_buffer_to_buffer(from, 0, to, 0, bytes)
        }
        ((Object::Buffer(from), _), &(Object::Texture(ref to), slice)) => {
            let shape = to.shape.sliced(slice);
            encoder.copy_buffer_to_texture(rows(from, 0, shape), to.corner(slice, 0), extent(shape))
        }
        (&(Object::Texture(ref from), slice), (Object::Buffer(to), _)) => {
            let shape = from.shape.sliced(slice);
            encoder.copy_texture_to_buffer(from.corner(slice, 0), rows(to, 0, shape), extent(shape))
        }
        (&(Object::Texture(ref from), source), &(Object::Texture(ref to), destination)) => {
            let shape = from.shape.sliced(source);
            for level in 0..shape.levels {
                let size = extent(shape.sliced(shape.at_level(Slice::WHOLE, level)));
                encoder.copy_texture_to_texture(
                    from.corner(source, level),
                    to.corner(destination, level),
                    size,
                );
            }
        }
        // Compiling refuses to copy a sampler.
        ((Object::Sampler(_), _), _) | (_, (Object::Sampler(_), _)) => {}
    }
}
