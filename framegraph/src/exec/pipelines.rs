//! Pipelines, pooled by everything that they are made from.

use std::borrow::Cow;
use std::collections::HashMap;

use super::gpu::Gpu;
use crate::plan::{Node, Operation, Plan, Program, Shape};
use crate::syntax::{Blend, Format};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct PipelineKey {
    shader: u64,
    entries: Vec<usize>,
    layout: Vec<wgpu::BindGroupLayoutEntry>,
    target: Option<(Format, Blend)>,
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
    pub fn new(plan: &Plan, node: &Node, program: &Program) -> Self {
        let target = match node.operation {
            Operation::Draw { target, blend, .. } => match plan.resources[target.resource].shape {
                Shape::Texture { format, .. } => Some((format, blend)),
                _ => None,
            },
            _ => None,
        };
        Self {
            shader: program.shader.fingerprint,
            entries: program.entries.clone(),
            layout: program.bindings.iter().map(|binding| binding.layout).collect(),
            target,
        }
    }

    pub fn create(&self, gpu: &Gpu, program: &Program) -> Result<Pipeline, String> {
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
            let kind = match self.target {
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
                Some((format, blend)) => PipelineKind::Render(device.create_render_pipeline(
                    &wgpu::RenderPipelineDescriptor {
                        label,
                        layout: Some(&layout),
                        vertex: wgpu::VertexState {
                            module,
                            entry_point: entry(0),
                            compilation_options: Default::default(),
                            buffers: &[],
                        },
                        fragment: Some(wgpu::FragmentState {
                            module,
                            entry_point: entry(1),
                            compilation_options: Default::default(),
                            targets: &[Some(wgpu::ColorTargetState {
                                blend: blend_state(blend),
                                ..format.to_wgpu().into()
                            })],
                        }),
                        primitive: Default::default(),
                        depth_stencil: None,
                        multisample: Default::default(),
                        multiview_mask: None,
                        cache: None,
                    },
                )),
            };
            Pipeline { kind, layout: bindings }
        })
    }
}

fn blend_state(blend: Blend) -> Option<wgpu::BlendState> {
    let add = wgpu::BlendComponent {
        dst_factor: wgpu::BlendFactor::One,
        ..wgpu::BlendComponent::REPLACE
    };
    match blend {
        Blend::Replace => None,
        Blend::Alpha => Some(wgpu::BlendState::PREMULTIPLIED_ALPHA_BLENDING),
        Blend::Add => Some(wgpu::BlendState { color: add, alpha: add }),
    }
}
