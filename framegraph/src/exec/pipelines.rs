//! Pipelines, pooled by everything that they are made from.

use std::borrow::Cow;
use std::collections::HashMap;

use super::gpu::Gpu;
use crate::plan::{Node, Operation, Program, Raster};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct PipelineKey {
    shader: u64,
    entries: Vec<usize>,
    layout: Vec<wgpu::BindGroupLayoutEntry>,
    raster: Option<Raster>,
}

#[derive(Clone, Debug)]
pub(super) enum PipelineKind {
    Compute(wgpu::ComputePipeline),
    Render(wgpu::RenderPipeline),
}

#[derive(Clone, Debug)]
pub(super) struct Pipeline {
    pub kind: PipelineKind,
    pub layout: wgpu::BindGroupLayout,
}

pub(super) type PipelinePool = HashMap<PipelineKey, Pipeline>;

impl PipelineKey {
    pub fn new(node: &Node, program: &Program) -> Self {
        let raster = match &node.operation {
            Operation::Draw(draw) => Some(draw.raster.clone()),
            _ => None,
        };
        Self {
            shader: program.shader.fingerprint,
            entries: program.entries.clone(),
            layout: program.bindings.iter().map(|binding| binding.layout).collect(),
            raster,
        }
    }

    pub fn create(&self, gpu: &Gpu, program: &Program) -> Result<Pipeline, String> {
        let restarts = self.raster.as_ref().and_then(|raster| raster.primitive.strip_index_format);
        if restarts.is_some() && gpu.adapter().get_info().backend == wgpu::Backend::Gl {
            return Err("on OpenGL no index starts another strip, so a strip takes no `indices`; \
                        index triangles or lines"
                .into());
        }
        let (device, shader) = (gpu.device(), &program.shader);
        let label = Some(shader.path.as_str());
        let entry =
            |index: usize| Some(shader.module.entry_points[self.entries[index]].name.as_str());
        gpu.attempt(|| {
            let source = wgpu::ShaderSource::Naga(Cow::Owned(shader.module.clone()));
            let module =
                &device.create_shader_module(wgpu::ShaderModuleDescriptor { label, source });
            let bindings = device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor {
                label,
                entries: &self.layout,
            });
            let layout = device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
                label,
                bind_group_layouts: &[Some(&bindings)],
                immediate_size: 0,
            });
            let kind = match &self.raster {
                None => PipelineKind::Compute(device.create_compute_pipeline(
                    &wgpu::ComputePipelineDescriptor {
                        label,
                        layout: Some(&layout),
                        module,
                        entry_point: entry(0),
                        compilation_options: Default::default(),
                        cache: None,
                    },
                )),
                Some(raster) => PipelineKind::Render(device.create_render_pipeline(
                    &wgpu::RenderPipelineDescriptor {
                        label,
                        layout: Some(&layout),
                        vertex: wgpu::VertexState {
                            module,
                            entry_point: entry(0),
                            compilation_options: Default::default(),
                            buffers: &[],
                        },
                        fragment: (self.entries.len() > 1).then(|| wgpu::FragmentState {
                            module,
                            entry_point: entry(1),
                            compilation_options: Default::default(),
                            targets: &raster.colors,
                        }),
                        primitive: raster.primitive,
                        depth_stencil: raster.depth.clone(),
                        multisample: raster.multisample,
                        multiview_mask: None,
                        cache: None,
                    },
                )),
            };
            Pipeline { kind, layout: bindings }
        })
    }
}
