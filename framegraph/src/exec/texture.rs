//! A texture with the views of its slices.

use std::sync::{Arc, OnceLock};

use wgpu::TextureUsages as Can;

use super::gpu::Gpu;
use crate::plan::{Slice, TextureShape};
use crate::syntax::Color;

#[derive(Clone, Debug)]
pub(super) struct Texture {
    pub raw: wgpu::Texture,
    pub shape: TextureShape,
    /// Made when first needed. A row for all levels and then for each, and a column likewise for layers.
    views: Arc<[OnceLock<wgpu::TextureView>]>,
}

impl Texture {
    /// It allows every use that its shape can have, so that an edited graph can keep it.
    pub fn new(gpu: &Gpu, label: &str, shape: TextureShape) -> Self {
        let format = shape.format.to_wgpu();
        let wanted = match shape {
            // This gives OpenGL a renderbuffer. wgpu gets its multisampled textures wrong.
            TextureShape { samples: 2.., .. } => Can::RENDER_ATTACHMENT,
            _ if shape.format.is_depth() => Can::RENDER_ATTACHMENT | Can::TEXTURE_BINDING,
            _ => {
                Can::RENDER_ATTACHMENT
                    | Can::TEXTURE_BINDING
                    | Can::STORAGE_BINDING
                    | Can::COPY_SRC
                    | Can::COPY_DST
            }
        };
        let allowed = shape.format.features().allowed_usages
            & gpu.adapter().get_texture_format_features(format).allowed_usages;
        let is_opengl = || gpu.adapter().get_info().backend == wgpu::Backend::Gl;
        let layers = shape.layer_count() + u32::from(shape.needs_spare_layer() && is_opengl());
        let [width, height] = shape.size;
        let raw = gpu.device().create_texture(&wgpu::TextureDescriptor {
            label: Some(label),
            size: wgpu::Extent3d { width, height, depth_or_array_layers: layers },
            mip_level_count: shape.levels,
            sample_count: shape.samples,
            dimension: wgpu::TextureDimension::D2,
            format,
            usage: wanted & allowed,
            view_formats: &[],
        });
        Self::wrap(raw, shape)
    }

    pub fn wrap(raw: wgpu::Texture, shape: TextureShape) -> Self {
        let slices = (shape.levels + 1) * (shape.layer_count() + 1);
        Self { raw, shape, views: (0..slices).map(|_| OnceLock::new()).collect() }
    }

    pub fn view(&self, slice: Slice) -> &wgpu::TextureView {
        let [row, column] = [slice.level, slice.layer].map(|one| one.map_or(0, |one| one + 1));
        self.views[(row * (self.shape.layer_count() + 1) + column) as usize].get_or_init(|| {
            let sliced = self.shape.sliced(slice);
            self.raw.create_view(&wgpu::TextureViewDescriptor {
                dimension: Some(sliced.view_dimension()),
                base_mip_level: slice.level.unwrap_or(0),
                mip_level_count: Some(sliced.levels),
                base_array_layer: slice.layer.unwrap_or(0),
                array_layer_count: Some(sliced.layer_count()),
                ..Default::default()
            })
        })
    }

    /// The corner of a slice, `level` levels below its first, for a copy.
    pub fn corner(&self, slice: Slice, level: u32) -> wgpu::TexelCopyTextureInfo<'_> {
        wgpu::TexelCopyTextureInfo {
            mip_level: slice.level.unwrap_or(0) + level,
            origin: wgpu::Origin3d { x: 0, y: 0, z: slice.layer.unwrap_or(0) },
            ..self.raw.as_image_copy()
        }
    }

    pub fn clear(
        &self,
        encoder: &mut wgpu::CommandEncoder,
        label: &str,
        slice: Slice,
        value: Color,
    ) {
        self.shape
            .planes(slice)
            .for_each(|plane| drop(self.begin_cleared(encoder, label, plane, value)));
    }

    /// A pass on one layer of one level, which starts as `value`. A depth is its first component.
    pub fn begin_cleared<'e>(
        &self,
        encoder: &'e mut wgpu::CommandEncoder,
        label: &str,
        plane: Slice,
        value: Color,
    ) -> wgpu::RenderPass<'e> {
        let (view, is_depth) = (self.view(plane), self.shape.format.is_depth());
        let color = [Some(color_attachment(view, Some(value)))];
        encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            label: Some(label),
            color_attachments: if is_depth { &[] } else { &color },
            depth_stencil_attachment: is_depth
                .then(|| depth_attachment(view, Some(value.0 as f32))),
            ..Default::default()
        })
    }

    /// The layout of a pipeline that binds a texture of this shape and nothing else.
    pub fn layout_alone(
        device: &wgpu::Device,
        shape: TextureShape,
        visibility: wgpu::ShaderStages,
    ) -> wgpu::PipelineLayout {
        let (sample_type, view_dimension) = (shape.format.sample_type(), shape.view_dimension());
        let ty = wgpu::BindingType::Texture { sample_type, view_dimension, multisampled: false };
        let bindings = device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor {
            label: None,
            entries: &[wgpu::BindGroupLayoutEntry { binding: 0, visibility, ty, count: None }],
        });
        device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
            label: None,
            bind_group_layouts: &[Some(&bindings)],
            immediate_size: 0,
        })
    }

    /// Binds a slice for such a pipeline.
    pub fn bind_alone(
        &self,
        device: &wgpu::Device,
        layout: &wgpu::BindGroupLayout,
        slice: Slice,
    ) -> wgpu::BindGroup {
        let resource = wgpu::BindingResource::TextureView(self.view(slice));
        let entries = &[wgpu::BindGroupEntry { binding: 0, resource }];
        device.create_bind_group(&wgpu::BindGroupDescriptor { label: None, layout, entries })
    }
}

pub(super) fn color_attachment(
    view: &wgpu::TextureView,
    clear: Option<Color>,
) -> wgpu::RenderPassColorAttachment<'_> {
    let ops = operations(clear.map(|(r, g, b, a)| wgpu::Color { r, g, b, a }));
    wgpu::RenderPassColorAttachment { view, depth_slice: None, resolve_target: None, ops }
}

pub(super) fn depth_attachment(
    view: &wgpu::TextureView,
    clear: Option<f32>,
) -> wgpu::RenderPassDepthStencilAttachment<'_> {
    wgpu::RenderPassDepthStencilAttachment {
        view,
        depth_ops: Some(operations(clear)),
        stencil_ops: None,
    }
}

fn operations<V>(clear: Option<V>) -> wgpu::Operations<V> {
    let load = clear.map_or(wgpu::LoadOp::Load, wgpu::LoadOp::Clear);
    wgpu::Operations { load, store: wgpu::StoreOp::Store }
}
