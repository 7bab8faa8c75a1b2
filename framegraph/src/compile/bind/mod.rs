//! Holds a shader's variable against the resource that it is bound to.

mod textures;

use naga::ScalarKind;
use wgpu::{BindingType, BufferBindingType, ShaderStages};

use self::textures::{check_portable, check_storage, texture_type};
use super::scope::LIMITS;
use crate::plan::{Binding, Residence, Resource, Shape, Slice, Usage};
use crate::shader::{Global, GlobalKind};
use crate::source::Diagnostic;

/// What a shader has declared that its resource is not, and the way out.
struct Mismatch {
    declared: String,
    help: String,
}

impl Mismatch {
    fn new(declared: impl Into<String>, help: impl Into<String>) -> Self {
        Self { declared: declared.into(), help: help.into() }
    }
}

pub(super) fn buffer_type(ty: BufferBindingType, bytes: u32) -> BindingType {
    BindingType::Buffer {
        ty,
        has_dynamic_offset: false,
        min_binding_size: wgpu::BufferSize::new(bytes.into()),
    }
}

/// How `global` binds `resource`, and the state that it needs; samplers have none.
pub(super) fn binding_type(
    global: &Global,
    resource: &Resource,
    slice: Slice,
) -> Result<(BindingType, Option<Usage>), Diagnostic> {
    let shape = resource.shape.sliced(slice);
    let mismatch = |Mismatch { declared, help }| {
        let (variable, name) = (&global.name, &resource.name);
        let message = format!(
            "the shader declares `{variable}` as {declared}, but `{name}{slice}` is a {shape}"
        );
        Diagnostic::new(message).help(help)
    };
    let disagree = |declared: &str, help: String| Err(mismatch(Mismatch::new(declared, help)));
    if resource.residence == Residence::Screen {
        return Err(Diagnostic::new("a shader cannot bind `screen`")
            .help("draw to a texture of your own, and then draw that to `screen`"));
    }
    if shape.texture().is_some_and(|texture| texture.samples > 1) {
        return Err(Diagnostic::new(format!(
            "`{}` has samples, which OpenGL cannot bind",
            resource.name
        ))
        .help("`resolve` it to another texture, and bind that"));
    }
    let bound = match (global.kind, shape) {
        (
            GlobalKind::Uniform { bytes: needed } | GlobalKind::Storage { min_bytes: needed, .. },
            Shape::Buffer { bytes },
        ) if u64::from(needed) > bytes => {
            return disagree(
                &format!("at least {needed} bytes"),
                "change the buffer's `of` or `count`".into(),
            );
        }
        (GlobalKind::Uniform { bytes }, Shape::Buffer { .. }) => {
            if u64::from(bytes) > LIMITS.max_uniform_buffer_binding_size {
                return disagree("a uniform of over 64 KiB", "declare it as `var<storage>`".into());
            }
            (buffer_type(BufferBindingType::Uniform, bytes), Some(Usage::Uniform))
        }
        (GlobalKind::Storage { min_bytes, writable }, Shape::Buffer { .. }) => (
            buffer_type(BufferBindingType::Storage { read_only: !writable }, min_bytes),
            Some(if writable { Usage::StorageWrite } else { Usage::StorageRead }),
        ),
        (GlobalKind::Texture { is_array, class }, Shape::Texture(texture)) => {
            check_portable(global, class, resource, slice)?;
            let (ty, usage) = texture_type(is_array, class, texture).map_err(mismatch)?;
            check_storage(ty, texture.format)?;
            (ty, Some(usage))
        }
        (GlobalKind::Sampler { compares }, Shape::Sampler(sampler)) => {
            let ty = match (compares, sampler.compare) {
                (false, None) => wgpu::SamplerBindingType::Filtering,
                (true, Some(_)) => wgpu::SamplerBindingType::Comparison,
                (false, Some(_)) => {
                    return disagree("`sampler`", "declare it as `sampler_comparison`".into());
                }
                (true, None) => {
                    let help = "give the sampler `compare: LessEqual`".into();
                    return disagree("`sampler_comparison`", help);
                }
            };
            (BindingType::Sampler(ty), None)
        }
        (kind, _) => {
            let declared = match kind {
                GlobalKind::Uniform { .. } | GlobalKind::Storage { .. } => "a buffer",
                GlobalKind::Texture { .. } => "a texture",
                GlobalKind::Sampler { .. } => "a sampler",
                GlobalKind::Unsupported => {
                    "something other than a buffer, a 2D texture or array, or a sampler"
                }
            };
            return disagree(
                declared,
                "change one of them, or bind another resource with `bind`".into(),
            );
        }
    };
    if bound.1 == Some(Usage::StorageWrite) && global.stages.contains(ShaderStages::VERTEX) {
        return disagree("writable in a vertex shader", "declare it as read-only".into());
    }
    Ok(bound)
}

pub(super) fn scalar_name(kind: ScalarKind) -> &'static str {
    match kind {
        ScalarKind::Uint => "u32",
        ScalarKind::Sint => "i32",
        _ => "f32",
    }
}

/// Refuses more bindings of a kind than every adapter has.
pub(super) fn check_counts(bindings: &[Binding]) -> Result<(), Diagnostic> {
    let limit_of = |binding: &Binding| match binding.layout.ty {
        BindingType::Buffer { ty: BufferBindingType::Uniform, .. } => {
            ("uniform buffers", LIMITS.max_uniform_buffers_per_shader_stage)
        }
        BindingType::Buffer { .. } => {
            ("storage buffers", LIMITS.max_storage_buffers_per_shader_stage)
        }
        BindingType::StorageTexture { .. } => {
            ("storage textures", LIMITS.max_storage_textures_per_shader_stage)
        }
        BindingType::Sampler(_) => ("samplers", LIMITS.max_samplers_per_shader_stage),
        _ => ("textures", LIMITS.max_sampled_textures_per_shader_stage),
    };
    for binding in bindings {
        let (kind, limit) = limit_of(binding);
        let rivals = bindings.iter().filter(|other| {
            limit_of(other).0 == kind
                && other.layout.visibility.intersects(binding.layout.visibility)
        });
        if rivals.count() > limit as usize {
            return Err(Diagnostic::new(format!("the shader binds more than {limit} {kind}"))
                .help("split it in two, or merge some resources"));
        }
    }
    Ok(())
}
