//! In OpenGL, sampling one level of a texture hides its other levels from storage bindings, until
//! all of it is sampled again. So the executor follows each such use by binding all of it to a
//! shader that does nothing.

use std::collections::HashMap;

use super::texture::Texture;
use crate::plan::Slice;

const NOTHING: &str = "@compute @workgroup_size(1) fn nothing() {}";

/// That shader's pipeline for each way to bind a texture.
#[derive(Default)]
pub(super) struct HiddenLevels(
    HashMap<(wgpu::TextureSampleType, wgpu::TextureViewDimension), wgpu::ComputePipeline>,
);

impl HiddenLevels {
    pub fn reveal(
        &mut self,
        device: &wgpu::Device,
        encoder: &mut wgpu::CommandEncoder,
        texture: &Texture,
    ) {
        let shape = texture.shape;
        let key = (shape.format.sample_type(), shape.view_dimension());
        let pipeline = self.0.entry(key).or_insert_with(|| {
            let (label, source) = (Some("reveal levels"), wgpu::ShaderSource::Wgsl(NOTHING.into()));
            device.create_compute_pipeline(&wgpu::ComputePipelineDescriptor {
                label,
                layout: Some(&Texture::layout_alone(device, shape, wgpu::ShaderStages::COMPUTE)),
                module: &device
                    .create_shader_module(wgpu::ShaderModuleDescriptor { label, source }),
                entry_point: None,
                compilation_options: Default::default(),
                cache: None,
            })
        });
        let whole = texture.bind_alone(device, &pipeline.get_bind_group_layout(0), Slice::WHOLE);
        let mut pass = encoder.begin_compute_pass(&Default::default());
        pass.set_pipeline(pipeline);
        pass.set_bind_group(0, &whole, &[]);
        pass.dispatch_workgroups(1, 1, 1);
    }
}
