//! Mipmaps by compute shader, for the formats that not every adapter draws to.

use crate::exec::texture::Texture;
use crate::plan::Slice;
use crate::syntax::{Format, Reduce};

/// As in the shader.
const WORKGROUP_SIDE: u32 = 8;

#[derive(Debug)]
pub(in crate::exec) struct Stored {
    pipeline: wgpu::ComputePipeline,
    texture: wgpu::Texture,
    /// For each level but the first, its workgroups and the bindings of each layer.
    steps: Vec<([u32; 2], Vec<wgpu::BindGroup>)>,
}

impl Stored {
    pub fn new(
        device: &wgpu::Device,
        pipeline: &wgpu::ComputePipeline,
        texture: &Texture,
        layers: Slice,
    ) -> Self {
        let (shape, layout) = (texture.shape, &pipeline.get_bind_group_layout(0));
        let step = |level| {
            let bind = |plane| {
                let entries =
                    &[(0, shape.at_level(plane, level - 1)), (1, plane)].map(|(binding, slice)| {
                        let resource = wgpu::BindingResource::TextureView(texture.view(slice));
                        wgpu::BindGroupEntry { binding, resource }
                    });
                device.create_bind_group(&wgpu::BindGroupDescriptor {
                    label: None,
                    layout,
                    entries,
                })
            };
            let slice = shape.at_level(layers, level);
            let groups = shape.sliced(slice).size.map(|side| side.div_ceil(WORKGROUP_SIDE));
            (groups, shape.planes(slice).map(bind).collect())
        };
        let steps = (1..shape.levels).map(step).collect();
        Self { pipeline: pipeline.clone(), texture: texture.raw.clone(), steps }
    }

    pub fn record(&self, encoder: &mut wgpu::CommandEncoder) {
        for ([x, y], layers) in &self.steps {
            // DirectX 12 would otherwise not wait for the level above; see `Barriers`.
            let state = wgpu::TextureUses::STORAGE_READ_WRITE;
            let whole = wgpu::TextureTransition { texture: &self.texture, selector: None, state };
            encoder.transition_resources(std::iter::empty(), std::iter::once(whole));
            let mut pass = encoder.begin_compute_pass(&Default::default());
            pass.set_pipeline(&self.pipeline);
            for bindings in layers {
                pass.set_bind_group(0, bindings, &[]);
                pass.dispatch_workgroups(*x, *y, 1);
            }
        }
    }
}

pub(super) fn pipeline(
    device: &wgpu::Device,
    format: Format,
    reduce: Reduce,
) -> wgpu::ComputePipeline {
    let format = format!("{format:?}").to_lowercase();
    let types = format!(
        "alias Source = texture_storage_2d<{format}, read>;
        alias Destination = texture_storage_2d<{format}, write>;"
    );
    device.create_compute_pipeline(&wgpu::ComputePipelineDescriptor {
        label: Some("mipmaps"),
        layout: None,
        module: &super::shader(device, reduce, [&types, include_str!("stored.wgsl")]),
        entry_point: None,
        compilation_options: Default::default(),
        cache: None,
    })
}
