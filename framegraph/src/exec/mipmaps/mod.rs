//! Fills a texture's smaller levels, each from the one above.

mod drawn;
mod stored;

use std::collections::HashMap;

use self::drawn::Drawn;
use self::stored::Stored;
use super::texture::Texture;
use crate::plan::Slice;
use crate::syntax::{Format, Reduce};

#[derive(Default)]
pub(super) struct MipmapPipelines {
    /// Also by whether the texture is an array.
    drawn: HashMap<(Format, Reduce, bool), wgpu::RenderPipeline>,
    stored: HashMap<(Format, Reduce), wgpu::ComputePipeline>,
}

/// The steps that fill the levels of some layers.
#[derive(Debug)]
pub(super) enum Mipmaps {
    Drawn(Drawn),
    Stored(Stored),
}

impl Mipmaps {
    pub fn new(
        device: &wgpu::Device,
        pipelines: &mut MipmapPipelines,
        texture: &Texture,
        layers: Slice,
        reduce: Reduce,
    ) -> Self {
        let shape = texture.shape;
        if shape.format.is_always_drawable() {
            let entry = pipelines.drawn.entry((shape.format, reduce, shape.layers.is_some()));
            let pipeline = entry.or_insert_with(|| drawn::pipeline(device, shape, reduce));
            Self::Drawn(Drawn::new(device, pipeline, texture, layers))
        } else {
            let entry = pipelines.stored.entry((shape.format, reduce));
            let pipeline = entry.or_insert_with(|| stored::pipeline(device, shape.format, reduce));
            Self::Stored(Stored::new(device, pipeline, texture, layers))
        }
    }

    pub fn record(&self, encoder: &mut wgpu::CommandEncoder) {
        match self {
            Self::Drawn(drawn) => drawn.record(encoder),
            Self::Stored(stored) => stored.record(encoder),
        }
    }
}

/// `parts` define an entry point, `above` and `texel_above`.
fn shader(device: &wgpu::Device, reduce: Reduce, parts: [&str; 2]) -> wgpu::ShaderModule {
    let field = match reduce {
        Reduce::Mean => "mean",
        Reduce::Min => "least",
        Reduce::Max => "most",
    };
    let choice = format!("fn reduce(summary: Summary) -> vec4f {{ return summary.{field}; }}");
    let text = [include_str!("reduce.wgsl"), &choice, parts[0], parts[1]].join("\n");
    let source = wgpu::ShaderSource::Wgsl(text.into());
    device.create_shader_module(wgpu::ShaderModuleDescriptor { label: Some("mipmaps"), source })
}
