//! Gives the textures of a plan's images their contents.

use super::barriers::{Batch, State};
use super::gpu::Gpu;
use super::hidden_levels::HiddenLevels;
use super::mipmaps::{MipmapPipelines, Mipmaps};
use super::objects::Object;
use super::texture::Texture;
use super::transfer;
use crate::image::Image;
use crate::plan::Slice;
use crate::syntax::Reduce;

#[derive(Default)]
pub(super) struct ImageUploads(MipmapPipelines);

impl ImageUploads {
    pub fn fill(&mut self, gpu: &Gpu, texture: &Texture, image: &Image) {
        let (bytes_per_row, _) = image.shape.row_bytes();
        let layout = wgpu::TexelCopyBufferLayout {
            offset: 0,
            bytes_per_row: Some(bytes_per_row),
            rows_per_image: Some(image.shape.size[1]),
        };
        let corner = texture.corner(Slice::WHOLE, 0);
        gpu.queue().write_texture(corner, &image.texels, layout, transfer::extent(image.shape));
        if texture.shape.levels > 1 {
            let mut encoder = gpu.device().create_command_encoder(&Default::default());
            Mipmaps::new(gpu.device(), &mut self.0, texture, Slice::WHOLE, Reduce::Mean)
                .record(&mut encoder);
            // What a run does after a `Mipmaps` node.
            if gpu.adapter().get_info().backend == wgpu::Backend::Gl {
                let object = Object::Texture(texture.clone());
                Batch(vec![(&object, State::Texture(wgpu::TextureUses::INCLUSIVE))])
                    .record(&mut encoder);
                HiddenLevels::default().reveal(gpu.device(), &mut encoder, texture);
            }
            gpu.queue().submit([encoder.finish()]);
        }
    }
}
