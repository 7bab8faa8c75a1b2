//! Holds a shader's texture against the one that it is bound to.

use naga::StorageAccess;
use wgpu::{BindingType, StorageTextureAccess, TextureFormatFeatureFlags as Can};

use super::{Mismatch, scalar_name};
use crate::plan::{Resource, Slice, TextureShape, Usage};
use crate::shader::{Global, TextureClass};
use crate::source::Diagnostic;
use crate::syntax::Format;

pub(super) fn texture_type(
    is_array: bool,
    class: TextureClass,
    texture: TextureShape,
) -> Result<(BindingType, Usage), Mismatch> {
    let (format, view_dimension) = (texture.format, texture.view_dimension());
    let kind = if is_array { "texture_2d_array" } else { "texture_2d" };
    let sampled = |sample_type| {
        Ok((
            BindingType::Texture { sample_type, view_dimension, multisampled: false },
            Usage::Sampled,
        ))
    };
    match class {
        _ if is_array && texture.layers.is_none() => {
            Err(Mismatch::new("an array", "give the texture `layers`, and bind them all"))
        }
        _ if !is_array && texture.layers.is_some() => {
            Err(Mismatch::new("one layer", "declare it as a `…_2d_array`"))
        }
        TextureClass::Sampled { scalar, .. } if scalar != format.scalar_kind() => {
            Err(Mismatch::new(
                format!("`{kind}<{}>`", scalar_name(scalar)),
                format!("declare it as `{kind}<{}>`", scalar_name(format.scalar_kind())),
            ))
        }
        TextureClass::Sampled { filtered: true, .. } if !format.is_filterable() => {
            let other =
                if format.is_depth() { "`textureSampleCompare`" } else { "the format Rgba16Float" };
            Err(Mismatch::new("a sampled texture", format!("use `textureLoad`, or {other}")))
        }
        TextureClass::Sampled { .. } => sampled(format.sample_type()),
        TextureClass::Depth { .. } if !format.is_depth() => {
            Err(Mismatch::new("a depth texture", "give the texture `format: Depth32Float`"))
        }
        TextureClass::Depth { .. } => sampled(wgpu::TextureSampleType::Depth),
        // naga and this crate both name formats as wgpu does.
        TextureClass::Storage { format: declared, .. }
            if format!("{declared:?}") != format!("{format:?}") =>
        {
            Err(Mismatch::new(format!("{declared:?} storage"), "give both the same format"))
        }
        TextureClass::Storage { access, .. } => {
            let (access, usage) =
                match (access.contains(StorageAccess::LOAD), access.contains(StorageAccess::STORE))
                {
                    (true, true) => (StorageTextureAccess::ReadWrite, Usage::StorageWrite),
                    (true, false) => (StorageTextureAccess::ReadOnly, Usage::StorageRead),
                    (false, _) => (StorageTextureAccess::WriteOnly, Usage::StorageWrite),
                };
            Ok((
                BindingType::StorageTexture { access, format: format.to_wgpu(), view_dimension },
                usage,
            ))
        }
    }
}

/// Refuses a storage texture that not every adapter has.
pub(super) fn check_storage(ty: BindingType, format: Format) -> Result<(), Diagnostic> {
    let BindingType::StorageTexture { access, .. } = ty else { return Ok(()) };
    let needed = match access {
        StorageTextureAccess::ReadOnly => Can::STORAGE_READ_ONLY,
        StorageTextureAccess::WriteOnly => Can::STORAGE_WRITE_ONLY,
        _ => Can::STORAGE_READ_WRITE,
    };
    if format.features().flags.contains(needed) {
        return Ok(());
    }
    Err(Diagnostic::new(format!("not every adapter has {access:?} storage textures of {format:?}"))
        .help("use R32Uint, R32Sint or R32Float, or a `ping_pong` pair"))
}

/// Refuses what OpenGL would get wrong.
pub(super) fn check_portable(
    global: &Global,
    class: TextureClass,
    resource: &Resource,
    slice: Slice,
) -> Result<(), Diagnostic> {
    let name = &resource.name;
    let has_spare_layer = resource.shape.texture().is_some_and(TextureShape::needs_spare_layer);
    let (cause, help) = match class {
        TextureClass::Sampled { .. } | TextureClass::Depth { .. } if slice.layer.is_some() => {
            ("sample one layer of", "bind the whole array, and pass the layer in `params`")
        }
        TextureClass::Depth { is_read: true } => (
            "read depths through a `texture_depth_2d` from",
            "declare it as `texture_2d<f32>`, and use `textureLoad`",
        ),
        _ if global.counts_layers && has_spare_layer => {
            ("count the layers of", "pass their number in `params`")
        }
        _ => return Ok(()),
    };
    Err(Diagnostic::new(format!("OpenGL cannot {cause} `{name}`")).help(help))
}
