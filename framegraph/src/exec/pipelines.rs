//! Pipelines, made side by side, and kept by their device under everything that they are made from.

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use super::gpu::Gpu;
use crate::parallel;
use crate::plan::{Node, Operation, Plan, Program, Raster};

/// Each edit of a shader leaves a pipeline behind. Past this many, a device forgets them all.
const MAX_KEPT: usize = 1024;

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

/// What a device has made so far, for any executor. Another world, a rehearsal and an edit that is
/// taken back all find their pipelines here.
#[derive(Debug, Default)]
pub(super) struct PipelineCache(Mutex<HashMap<PipelineKey, Pipeline>>);

/// All that one plan needs, or why each could not be made.
pub(super) struct Pipelines {
    pub by_key: HashMap<PipelineKey, Result<Pipeline, String>>,
    pub created: usize,
}

impl Pipelines {
    /// Tells `progress` how many of the new ones are ready, and how many there are.
    pub fn of(gpu: &Gpu, plan: &Plan, progress: &mut dyn FnMut(usize, usize)) -> Self {
        let cache = || gpu.pipelines().0.lock().unwrap_or_else(PoisonError::into_inner);
        let needed: HashMap<PipelineKey, &Program> = plan
            .nodes
            .iter()
            .filter_map(|node| node.program().map(|it| (PipelineKey::new(node, it), it)))
            .collect();
        let (mut by_key, mut missing) = (HashMap::new(), Vec::new());
        for (key, program) in needed {
            match cache().get(&key) {
                Some(pipeline) => _ = by_key.insert(key, Ok(pipeline.clone())),
                None => missing.push((key, program)),
            }
        }
        // OpenGL has one context, and wgpu takes a long wait for it as a deadlock.
        let is_serial = gpu.adapter().get_info().backend == wgpu::Backend::Gl;
        let threads = if is_serial { 1 } else { parallel::cores() };
        let created = missing.len();
        let create = |(key, program): &(PipelineKey, &Program)| key.create(gpu, program);
        let made = parallel::map(&missing, threads, create, &mut |done| progress(done, created));
        by_key.extend(missing.into_iter().map(|(key, _)| key).zip(made));

        let mut cache = cache();
        if cache.len() + created > MAX_KEPT {
            cache.clear();
        }
        cache.extend(
            by_key.iter().filter_map(|(key, made)| Some((key.clone(), made.clone().ok()?))),
        );
        Self { by_key, created }
    }
}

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

    fn create(&self, gpu: &Gpu, program: &Program) -> Result<Pipeline, String> {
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
