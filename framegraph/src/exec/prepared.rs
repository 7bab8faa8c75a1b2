//! The GPU objects that each node needs, all made before the plan first runs.

use wgpu::BufferUsages;

use super::gpu::Gpu;
use super::mipmaps::{MipmapPipelines, Mipmaps};
use super::objects::{Object, Objects, buffer};
use super::pipelines::{Pipeline, PipelineKey, Pipelines};
use super::upload::Upload;
use crate::plan::{Node, Operation, Plan, Program, ResourceId, Shape, TextureShape, Usage, View};
use crate::source::{Diagnostic, Diagnostics};
use crate::syntax::Color;

/// A bind group is made for each state of the pairs that a node binds, so few are allowed.
const MAX_PAIRS: usize = 6;

#[derive(Debug)]
pub(super) enum Prepared {
    Program(PreparedProgram),
    Upload(Upload),
    Mipmaps(Mipmaps),
    /// One layer of texels, for a `Clear` of a texture that the adapter cannot draw to.
    Fill(Object),
    Nothing,
}

#[derive(Debug)]
pub(super) struct PreparedProgram {
    pub pipeline: Pipeline,
    pub params: Option<wgpu::Buffer>,
    pairs: Vec<ResourceId>,
    /// Bit `i` of an index tells whether `pairs[i]` is swapped.
    bind_groups: Vec<wgpu::BindGroup>,
}

impl PreparedProgram {
    pub fn bind_group(&self, objects: &Objects) -> &wgpu::BindGroup {
        let bits = self
            .pairs
            .iter()
            .enumerate()
            .map(|(bit, &pair)| usize::from(objects.is_swapped(pair)) << bit);
        &self.bind_groups[bits.sum::<usize>()]
    }
}

pub(super) struct Preparation<'a> {
    pub gpu: &'a Gpu,
    pub plan: &'a Plan,
    /// Fresh, so that no pair is swapped.
    pub objects: &'a Objects,
    pub pipelines: &'a Pipelines,
    pub mipmap_pipelines: MipmapPipelines,
    pub created: u64,
}

impl Preparation<'_> {
    pub fn nodes(&mut self) -> Result<Vec<Prepared>, Diagnostics> {
        let mut errors = Diagnostics::default();
        let mut prepared = Vec::new();
        for node in &self.plan.nodes {
            prepared.extend(errors.keep(self.node(node).map_err(|cause| {
                Diagnostic::new(format!("node `{}` cannot run on this adapter: {cause}", node.name))
                    .at(&node.location)
                    .help("change its shader or resources to suit")
            })));
        }
        errors.or(prepared)
    }

    fn node(&mut self, node: &Node) -> Result<Prepared, String> {
        let mut targets = node.uses.iter().filter(|used| used.usage == Usage::Target);
        let undrawable = targets.find_map(|used| {
            let texture = self.objects.get(self.plan, used.view).texture()?;
            let is_drawable = texture.raw.usage().contains(wgpu::TextureUsages::RENDER_ATTACHMENT);
            (!is_drawable).then_some(texture.shape)
        });
        match (undrawable, &node.operation) {
            (None, _) => {}
            (Some(shape), &Operation::Clear { value, .. })
                if !shape.format.is_always_drawable() =>
            {
                return self.fill(shape, value);
            }
            (Some(TextureShape { format, .. }), _) => {
                return Err(format!(
                    "it cannot draw to {format:?}, but R32Uint can hold the same bits"
                ));
            }
        }
        if let Some(program) = node.program() {
            return self.program(node, program).map(Prepared::Program);
        }
        match node.operation {
            Operation::Upload { to, .. } => self.upload(node, self.plan.shape(to).staged_bytes()),
            // Its buffer grows with the patches.
            Operation::Patch { .. } => self.upload(node, 0),
            Operation::Mipmaps { target, reduce } => {
                let texture = self.objects.get(self.plan, target).texture();
                let texture = texture.ok_or("its target is no texture")?;
                let (gpu, pipelines) = (self.gpu, &mut self.mipmap_pipelines);
                self.created += 1;
                gpu.attempt(|| Mipmaps::new(gpu.device(), pipelines, texture, target.slice, reduce))
                    .map(Prepared::Mipmaps)
            }
            _ => Ok(Prepared::Nothing),
        }
    }

    fn fill(&mut self, shape: TextureShape, (r, g, b, a): Color) -> Result<Prepared, String> {
        let texel = [r, g, b, a].map(|channel| channel as f32);
        let texel: &[u8] =
            bytemuck::cast_slice(&texel[..shape.format.to_wgpu().components().into()]);
        let bytes = Shape::Texture(TextureShape { layers: None, ..shape }).staged_bytes();
        self.created += 1;
        let usage = BufferUsages::COPY_SRC | BufferUsages::COPY_DST;
        self.gpu.attempt(|| {
            let filled = buffer(self.gpu.device(), Some("fill"), bytes, usage);
            self.gpu.queue().write_buffer(&filled, 0, &texel.repeat(bytes as usize / texel.len()));
            Prepared::Fill(Object::Buffer(filled))
        })
    }

    fn upload(&mut self, node: &Node, bytes: u64) -> Result<Prepared, String> {
        let usage = BufferUsages::COPY_SRC | BufferUsages::COPY_DST;
        let staging =
            self.gpu.attempt(|| buffer(self.gpu.device(), Some(&node.name), bytes, usage))?;
        self.created += 1;
        Ok(Prepared::Upload(Upload { staging, staged: 0, delivered: 0 }))
    }

    fn program(&mut self, node: &Node, program: &Program) -> Result<PreparedProgram, String> {
        let pipeline = self.pipelines.by_key[&PipelineKey::new(node, program)].clone()?;
        let params =
            program.bindings.iter().find(|binding| binding.view.is_none()).map(|binding| {
                let bytes = match binding.layout.ty {
                    wgpu::BindingType::Buffer { min_binding_size: Some(bytes), .. } => bytes.get(),
                    _ => 0,
                };
                let usage = BufferUsages::UNIFORM | BufferUsages::COPY_DST;
                let params =
                    buffer(self.gpu.device(), Some(&node.name), bytes.next_multiple_of(16), usage);
                write_params(self.gpu.queue(), &params, node);
                params
            });
        let bound = program.bindings.iter().filter_map(|binding| Some(binding.view?.resource));
        let mut pairs: Vec<ResourceId> =
            bound.filter(|&id| self.plan.resources[id].ping_pong).collect();
        pairs.sort();
        pairs.dedup();
        if pairs.len() > MAX_PAIRS {
            return Err(format!("it binds more than {MAX_PAIRS} ping-pong pairs"));
        }
        let mut prepared = PreparedProgram { pipeline, params, pairs, bind_groups: Vec::new() };
        let states = 0..1_usize << prepared.pairs.len();
        self.created += states.len() as u64;
        prepared.bind_groups = self
            .gpu
            .attempt(|| states.map(|state| self.bind_group(program, &prepared, state)).collect())?;
        Ok(prepared)
    }

    fn bind_group(
        &self,
        program: &Program,
        prepared: &PreparedProgram,
        state: usize,
    ) -> wgpu::BindGroup {
        let resource = |view: View| {
            let swapped = prepared
                .pairs
                .iter()
                .position(|&pair| pair == view.resource)
                .is_some_and(|bit| state >> bit & 1 == 1);
            match self.objects.get(self.plan, View { next: view.next != swapped, ..view }) {
                Object::Texture(texture) => {
                    wgpu::BindingResource::TextureView(texture.view(view.slice))
                }
                Object::Sampler(sampler) => wgpu::BindingResource::Sampler(sampler),
                // An aliased buffer may be larger than the resource, whose length the shader sees.
                Object::Buffer(buffer) => wgpu::BindingResource::Buffer(wgpu::BufferBinding {
                    buffer,
                    offset: 0,
                    size: wgpu::BufferSize::new(self.plan.resources[view.resource].shape.bytes()),
                }),
            }
        };
        let entry = |binding: &crate::plan::Binding| {
            let resource = binding
                .view
                .map(resource)
                .or(prepared.params.as_ref().map(wgpu::Buffer::as_entire_binding))?;
            Some(wgpu::BindGroupEntry { binding: binding.layout.binding, resource })
        };
        self.gpu.device().create_bind_group(&wgpu::BindGroupDescriptor {
            label: Some(&program.shader.path),
            layout: &prepared.pipeline.layout,
            entries: &program.bindings.iter().filter_map(entry).collect::<Vec<_>>(),
        })
    }
}

pub(super) fn write_params(queue: &wgpu::Queue, buffer: &wgpu::Buffer, node: &Node) {
    for param in node.program().into_iter().flat_map(|program| &program.params) {
        let iteration = [f64::from(node.iteration)];
        let encode = |&value: &f64| match param.field.scalar {
            naga::ScalarKind::Uint => value as u32,
            naga::ScalarKind::Sint => (value as i32).cast_unsigned(),
            _ => (value as f32).to_bits(),
        };
        let words: Vec<u32> =
            param.values.as_deref().unwrap_or(&iteration).iter().map(encode).collect();
        queue.write_buffer(buffer, param.field.offset.into(), bytemuck::cast_slice(&words));
    }
}
