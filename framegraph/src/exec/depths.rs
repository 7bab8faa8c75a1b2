//! Reads depth textures through a shader, since OpenGL cannot copy them.

use std::collections::HashMap;

use super::objects::buffer;
use super::texture::Texture;
use crate::plan::{Shape, Slice};

const GROUP_SIDE: u32 = 8;

/// A pipeline for each shader that has been needed.
#[derive(Default)]
pub(super) struct DepthReader(HashMap<String, wgpu::ComputePipeline>);

impl DepthReader {
    /// A new buffer that will hold one level of `texture` as padded rows of floats.
    pub fn read(
        &mut self,
        device: &wgpu::Device,
        encoder: &mut wgpu::CommandEncoder,
        texture: &Texture,
        slice: Slice,
    ) -> wgpu::Buffer {
        let shape = texture.shape.sliced(slice);
        let (read, [width, height]) = (Shape::Texture(shape).as_read(), shape.size);
        let usage = wgpu::BufferUsages::STORAGE | wgpu::BufferUsages::COPY_SRC;
        let floats = buffer(device, Some("depths"), read.staged_bytes(), usage);
        let row = read.staged_bytes() / u64::from(4 * height * shape.layer_count());
        // OpenGL has no views of single layers, so the texture is bound whole.
        let (array, layer) = match texture.shape.layers {
            Some(_) => ("_array", format!("id.z + {}u,", slice.layer.unwrap_or(0))),
            None => ("", String::new()),
        };
        let level = slice.level.unwrap_or(0);
        let source = format!(
            "@group(0) @binding(0) var depths: texture_2d{array}<f32>;
            @group(0) @binding(1) var<storage, read_write> floats: array<f32>;
            @compute @workgroup_size({GROUP_SIDE}, {GROUP_SIDE})
            fn read(@builtin(global_invocation_id) id: vec3u) {{
                if id.x < {width}u && id.y < {height}u {{
                    let depth = textureLoad(depths, id.xy, {layer} {level}).x;
                    floats[(id.z * {height}u + id.y) * {row}u + id.x] = depth;
                }}
            }}"
        );
        let pipeline =
            self.0.entry(source).or_insert_with_key(|source| pipeline(device, source, texture));
        let resources = [
            wgpu::BindingResource::TextureView(texture.view(Slice::WHOLE)),
            floats.as_entire_binding(),
        ];
        let entries = (0..)
            .zip(resources)
            .map(|(binding, resource)| wgpu::BindGroupEntry { binding, resource });
        let bind_group = device.create_bind_group(&wgpu::BindGroupDescriptor {
            label: None,
            layout: &pipeline.get_bind_group_layout(0),
            entries: &entries.collect::<Vec<_>>(),
        });
        let mut pass = encoder.begin_compute_pass(&Default::default());
        pass.set_pipeline(pipeline);
        pass.set_bind_group(0, &bind_group, &[]);
        pass.dispatch_workgroups(
            width.div_ceil(GROUP_SIDE),
            height.div_ceil(GROUP_SIDE),
            shape.layer_count(),
        );
        drop(pass);
        floats
    }
}

fn pipeline(device: &wgpu::Device, source: &str, texture: &Texture) -> wgpu::ComputePipeline {
    let label = Some("read depths");
    let types = [
        wgpu::BindingType::Texture {
            sample_type: texture.shape.format.sample_type(),
            view_dimension: texture.shape.view_dimension(),
            multisampled: false,
        },
        wgpu::BindingType::Buffer {
            ty: wgpu::BufferBindingType::Storage { read_only: false },
            has_dynamic_offset: false,
            min_binding_size: None,
        },
    ];
    let visibility = wgpu::ShaderStages::COMPUTE;
    let entries = (0..).zip(types).map(|(binding, ty)| wgpu::BindGroupLayoutEntry {
        binding,
        visibility,
        ty,
        count: None,
    });
    let bindings = device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor {
        label,
        entries: &entries.collect::<Vec<_>>(),
    });
    let layout = device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
        label,
        bind_group_layouts: &[Some(&bindings)],
        immediate_size: 0,
    });
    let source = wgpu::ShaderSource::Wgsl(source.into());
    device.create_compute_pipeline(&wgpu::ComputePipelineDescriptor {
        label,
        layout: Some(&layout),
        module: &device.create_shader_module(wgpu::ShaderModuleDescriptor { label, source }),
        entry_point: None,
        compilation_options: Default::default(),
        cache: None,
    })
}
