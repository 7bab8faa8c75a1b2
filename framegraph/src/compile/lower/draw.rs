//! Lowers a `Draw` node's shaders and the state of its pipeline.

use std::sync::Arc;

use naga::ShaderStage;

use super::Lowering;
use super::targets::Targets;
use crate::compile::bind::scalar_name;
use crate::plan::{Draw, Operation, Raster};
use crate::shader::Shader;
use crate::source::Diagnostic;
use crate::syntax;

impl Lowering<'_> {
    pub(super) fn draw(&mut self, node: &syntax::Draw, shader: &Arc<Shader>) -> Option<Operation> {
        let vertex = self.keep(shader.entry(ShaderStage::Vertex, node.vertex.as_deref()))?;
        let fragment = self.keep(fragment_entry(node, shader))?;
        self.keep(check_inputs(shader, vertex, fragment))?;
        let entries = [vertex].into_iter().chain(fragment).collect();
        let program = self.program(shader, entries, &node.bind, &node.params, &node.ranges);
        let (targets, geometry) = (self.targets(node), self.geometry(node));
        let targets = targets?;
        if let Some(fragment) = fragment {
            self.keep(check_outputs(shader, fragment, &targets))?;
        }
        let raster = self.keep(raster(node, &targets))?;
        Some(Operation::Draw(Box::new(Draw {
            program: program?,
            geometry: geometry?,
            colors: targets.colors.iter().map(|(target, _)| *target).collect(),
            depth: targets.depth.map(|(target, _)| target),
            raster,
        })))
    }
}

/// A draw to depth alone needs no fragment shader, and passes over those that return colours.
fn fragment_entry(node: &syntax::Draw, shader: &Shader) -> Result<Option<usize>, Diagnostic> {
    if node.fragment.is_none() && node.target.is_none() && node.targets.is_empty() {
        match shader.colorless_fragments()[..] {
            [] => return Ok(None),
            [only] => return Ok(Some(only)),
            _ => {}
        }
    }
    shader.entry(ShaderStage::Fragment, node.fragment.as_deref()).map(Some)
}

fn check_inputs(shader: &Shader, vertex: usize, fragment: Option<usize>) -> Result<(), Diagnostic> {
    if !shader.inputs(vertex).is_empty() {
        return Err(Diagnostic::new("the vertex shader takes a `@location`, which nothing feeds")
            .help("read vertices from a `var<storage>`, by `@builtin(vertex_index)`"));
    }
    let passed = shader.outputs(vertex);
    let mut taken = fragment.into_iter().flat_map(|fragment| shader.inputs(fragment));
    let is_passed = |input: &crate::shader::Located| {
        passed
            .iter()
            .any(|output| (output.location, output.scalar) == (input.location, input.scalar))
    };
    match taken.find(|input| !is_passed(input)) {
        Some(input) => Err(Diagnostic::new(format!(
            "the fragment shader takes `{}` at `@location({})`, which the vertex shader does not return",
            scalar_name(input.scalar),
            input.location
        ))
        .help("have both use the same struct")),
        None => Ok(()),
    }
}

fn check_outputs(shader: &Shader, fragment: usize, targets: &Targets) -> Result<(), Diagnostic> {
    let outputs = shader.outputs(fragment);
    for (location, (_, state)) in (0..).zip(&targets.colors) {
        let (scalar, components) =
            (state.format.scalar_kind(), state.format.to_wgpu().components());
        let message = match outputs.iter().find(|output| output.location == location) {
            Some(output) if output.scalar == scalar && output.components >= components => continue,
            Some(_) => format!("the fragment shader's output does not fit {:?}", state.format),
            // A shader that only stores still needs a target, to have pixels at all.
            None if targets.colors.len() == 1 && outputs.is_empty() => continue,
            None => format!("the fragment shader returns nothing for target {location}"),
        };
        let scalar = scalar_name(scalar);
        let help = format!("return {components} `{scalar}` values at `@location({location})`");
        return Err(Diagnostic::new(message).help(help));
    }
    if shader.writes_depth(fragment) && targets.depth.is_none() {
        return Err(Diagnostic::new("the fragment shader returns a depth, which has no target")
            .help("add `depth: (target: \"…\")`"));
    }
    Ok(())
}

fn raster(node: &syntax::Draw, targets: &Targets) -> Result<Raster, Diagnostic> {
    let topology = node.topology.to_wgpu();
    let depth = targets.depth.as_ref().map(|(_, state)| state.clone());
    if depth.as_ref().is_some_and(|depth| depth.bias.is_enabled()) && !topology.is_triangles() {
        return Err(Diagnostic::new("only triangles take a depth bias")
            .help("move lines and points in the vertex shader"));
    }
    let has_alpha =
        targets.colors.first().is_some_and(|(_, state)| state.format.to_wgpu().components() == 4);
    if node.alpha_to_coverage && (targets.samples == 1 || !has_alpha) {
        return Err(Diagnostic::new(
            "`alpha_to_coverage` needs a first target with alpha and samples",
        )
        .help("draw to a texture of four channels that has `samples: 4`"));
    }
    let restarts = topology.is_strip() && node.indices.is_some();
    let colors = targets.colors.iter().map(|(_, state)| {
        Some(wgpu::ColorTargetState {
            blend: state.blend.to_wgpu(),
            ..state.format.to_wgpu().into()
        })
    });
    Ok(Raster {
        primitive: wgpu::PrimitiveState {
            topology,
            strip_index_format: restarts.then_some(wgpu::IndexFormat::Uint32),
            cull_mode: node.cull.map(syntax::Face::to_wgpu),
            ..Default::default()
        },
        multisample: wgpu::MultisampleState {
            count: targets.samples,
            alpha_to_coverage_enabled: node.alpha_to_coverage,
            ..Default::default()
        },
        depth,
        colors: colors.collect(),
    })
}
