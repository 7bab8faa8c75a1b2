//! Mipmaps by drawing, which suits formats that no shader can store to.

use crate::exec::texture::Texture;
use crate::plan::{Slice, TextureShape};
use crate::syntax::Reduce;

const PLAIN: &str = "@group(0) @binding(0) var above: texture_2d<f32>;
    fn texel_above(at: vec2u, layer: u32) -> vec4f { return textureLoad(above, at, 0); }";
/// OpenGL cannot bind one layer, so the shader picks it.
const ARRAY: &str = "@group(0) @binding(0) var above: texture_2d_array<f32>;
    fn texel_above(at: vec2u, layer: u32) -> vec4f { return textureLoad(above, at, layer, 0); }";

#[derive(Debug)]
pub(in crate::exec) struct Drawn {
    pipeline: wgpu::RenderPipeline,
    texture: Texture,
    layers: Slice,
    /// Each level but the last.
    sources: Vec<wgpu::BindGroup>,
}

impl Drawn {
    pub fn new(
        device: &wgpu::Device,
        pipeline: &wgpu::RenderPipeline,
        texture: &Texture,
        layers: Slice,
    ) -> Self {
        let (shape, layout) = (texture.shape, pipeline.get_bind_group_layout(0));
        let source =
            |level| texture.bind_alone(device, &layout, shape.at_level(Slice::WHOLE, level));
        let sources = (0..shape.levels - 1).map(source).collect();
        Self { pipeline: pipeline.clone(), texture: texture.clone(), layers, sources }
    }

    pub fn record(&self, encoder: &mut wgpu::CommandEncoder) {
        let shape = self.texture.shape;
        for (level, source) in (1..).zip(&self.sources) {
            for plane in shape.planes(shape.at_level(self.layers, level)) {
                let mut pass =
                    self.texture.begin_cleared(encoder, "mipmaps", plane, Default::default());
                let layer = plane.layer.unwrap_or(0);
                pass.set_pipeline(&self.pipeline);
                pass.set_bind_group(0, source, &[]);
                pass.draw(0..3, layer..layer + 1);
            }
        }
    }
}

pub(super) fn pipeline(
    device: &wgpu::Device,
    shape: TextureShape,
    reduce: Reduce,
) -> wgpu::RenderPipeline {
    let binding = if shape.layers.is_some() { ARRAY } else { PLAIN };
    let module = &super::shader(device, reduce, [binding, include_str!("drawn.wgsl")]);
    device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
        label: Some("mipmaps"),
        layout: Some(&Texture::layout_alone(device, shape, wgpu::ShaderStages::FRAGMENT)),
        vertex: wgpu::VertexState {
            module,
            entry_point: None,
            compilation_options: Default::default(),
            buffers: &[],
        },
        fragment: Some(wgpu::FragmentState {
            module,
            entry_point: None,
            compilation_options: Default::default(),
            targets: &[Some(shape.format.to_wgpu().into())],
        }),
        primitive: Default::default(),
        depth_stencil: None,
        multisample: Default::default(),
        multiview_mask: None,
        cache: None,
    })
}
