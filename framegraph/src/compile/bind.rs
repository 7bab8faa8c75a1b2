//! Holds a shader's variable against the resource that it is bound to.

use naga::{ScalarKind, StorageAccess};
use wgpu::{BindingType, BufferBindingType, ShaderStages, StorageTextureAccess};

use super::scope::LIMITS;
use crate::plan::{Binding, Residence, Resource, Shape, Usage};
use crate::shader::{Global, GlobalKind};
use crate::source::Diagnostic;
use crate::syntax::Format;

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
) -> Result<(BindingType, Option<Usage>), Diagnostic> {
    let disagree = |declared: &str, help: String| {
        let Resource { name, shape, .. } = resource;
        let message = format!(
            "the shader declares `{}` as {declared}, but `{name}` is a {shape}",
            global.name
        );
        Err(Diagnostic::new(message).help(help))
    };
    if resource.residence == Residence::Screen {
        return Err(Diagnostic::new("a shader cannot bind `screen`")
            .help("draw to a texture of your own, and then draw that to `screen`"));
    }
    let bound = match (global.kind, resource.shape) {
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
        (GlobalKind::Texture { scalar, filtered }, Shape::Texture { format, .. }) => {
            if scalar != format.scalar_kind() {
                let help =
                    format!("declare it as `texture_2d<{}>`", scalar_name(format.scalar_kind()));
                return disagree(&format!("`texture_2d<{}>`", scalar_name(scalar)), help);
            }
            if filtered && !format.is_filterable() {
                return disagree(
                    "a sampled texture",
                    "use `textureLoad`, or the format Rgba16Float".into(),
                );
            }
            let sample_type = format.to_wgpu().sample_type(None, None).unwrap_or_default();
            let view_dimension = wgpu::TextureViewDimension::D2;
            (
                BindingType::Texture { sample_type, view_dimension, multisampled: false },
                Some(Usage::Sampled),
            )
        }
        (
            GlobalKind::StorageTexture { format: declared, access },
            Shape::Texture { format, .. },
        ) => {
            // naga and this crate both name formats as wgpu does.
            if format!("{declared:?}") != format!("{format:?}") {
                return disagree(
                    &format!("{declared:?} storage"),
                    "give both the same format".into(),
                );
            }
            storage_texture(format, access)?
        }
        (GlobalKind::Sampler, Shape::Sampler { .. }) => {
            (BindingType::Sampler(wgpu::SamplerBindingType::Filtering), None)
        }
        (kind, _) => {
            let declared = match kind {
                GlobalKind::Uniform { .. } | GlobalKind::Storage { .. } => "a buffer",
                GlobalKind::Texture { .. } | GlobalKind::StorageTexture { .. } => "a texture",
                GlobalKind::Sampler => "a sampler",
                GlobalKind::Unsupported => {
                    "something other than a buffer, a 2D texture or a sampler"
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

fn storage_texture(
    format: Format,
    access: StorageAccess,
) -> Result<(BindingType, Option<Usage>), Diagnostic> {
    use wgpu::TextureFormatFeatureFlags as Can;
    let (access, needed, usage) =
        match (access.contains(StorageAccess::LOAD), access.contains(StorageAccess::STORE)) {
            (true, true) => {
                (StorageTextureAccess::ReadWrite, Can::STORAGE_READ_WRITE, Usage::StorageWrite)
            }
            (true, false) => {
                (StorageTextureAccess::ReadOnly, Can::STORAGE_READ_ONLY, Usage::StorageRead)
            }
            (false, _) => {
                (StorageTextureAccess::WriteOnly, Can::STORAGE_WRITE_ONLY, Usage::StorageWrite)
            }
        };
    if !format.features().flags.contains(needed) {
        return Err(Diagnostic::new(format!(
            "not every adapter has {access:?} storage textures of {format:?}"
        ))
        .help("use R32Uint, R32Sint or R32Float, or a `ping_pong` pair"));
    }
    let view_dimension = wgpu::TextureViewDimension::D2;
    Ok((
        BindingType::StorageTexture { access, format: format.to_wgpu(), view_dimension },
        Some(usage),
    ))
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
