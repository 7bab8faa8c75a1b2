//! Checks a resource's declaration, and gives it its shape.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::scope::{LIMITS, Scope};
use crate::expr::{Expr, Size};
use crate::image::Image;
use crate::plan::{Residence, Resource, Shape, TextureShape};
use crate::source::Diagnostic;
use crate::syntax::{self, Filter, Levels, Lifetime, Sampler};

const MAX_ANISOTROPY: u16 = 16;

fn refuse<T>(message: impl Into<String>, help: impl Into<String>) -> Result<T, Diagnostic> {
    Err(Diagnostic::new(message).help(help))
}

fn residence(lifetime: Lifetime) -> Residence {
    match lifetime {
        Lifetime::Transient => Residence::Transient,
        Lifetime::Persistent => Residence::Persistent,
    }
}

impl Scope<'_> {
    /// `image` is what an `Image` declaration has loaded.
    pub(super) fn resource(
        &self,
        name: &str,
        syntax: &syntax::Resource,
        image: Option<&Arc<Image>>,
        element_sizes: &BTreeMap<&str, u64>,
    ) -> Result<Resource, Diagnostic> {
        if ["screen", "params"].contains(&name) {
            return refuse("this name is reserved", "rename the resource");
        }
        let lasting = |shape| Resource::new(name, shape, Residence::Persistent);
        Ok(match syntax {
            syntax::Resource::Texture(texture) => Resource {
                residence: residence(texture.lifetime),
                ping_pong: texture.ping_pong,
                fallback: texture.fallback,
                ..lasting(Shape::Texture(self.texture(texture)?))
            },
            syntax::Resource::Image(syntax::Image { mipmaps, .. }) => {
                let image = image.ok_or_else(|| Diagnostic::new("its files were not read"))?;
                let levels = self.levels(mipmaps.as_ref(), image.shape.size)?;
                let shape = Shape::Texture(TextureShape { levels, ..image.shape });
                Resource { image: Some(image.clone()), ..lasting(shape) }
            }
            syntax::Resource::Buffer { of, count, lifetime, ping_pong } => {
                let element = element_sizes
                    .get(of.as_str())
                    .ok_or_else(|| Diagnostic::unknown("element type", of, element_sizes.keys()))?;
                let shape = self.buffer(*element, count.as_ref())?;
                Resource {
                    residence: residence(*lifetime),
                    ping_pong: *ping_pong,
                    element: Some(of.clone()),
                    ..lasting(shape)
                }
            }
            syntax::Resource::Sampler(sampler) => lasting(check_sampler(*sampler)?),
        })
    }

    fn texture(&self, texture: &syntax::Texture) -> Result<TextureShape, Diagnostic> {
        let [width, height, depth] = self.fixed_size(&texture.size)?.extent();
        let limit = LIMITS.max_texture_dimension_2d;
        if depth != 1 || [width, height].iter().any(|side| !(1..=limit.into()).contains(side)) {
            let layers = if depth > 1 { "; an array has `layers`" } else { "" };
            return refuse(
                format!("a texture cannot be {width}×{height}×{depth}"),
                format!("give it two sides, each from 1 to {limit}{layers}"),
            );
        }
        let size = [width as u32, height as u32];
        let shape = TextureShape {
            format: texture.format,
            size,
            layers: texture.layers.as_ref().map(|layers| self.layers(layers)).transpose()?,
            levels: self.levels(texture.mipmaps.as_ref(), size)?,
            samples: texture.samples.unwrap_or(1),
        };
        check_samples(shape)?;
        if texture.ping_pong && texture.mipmaps.is_some() {
            return refuse("a pair cannot have mipmaps", "declare two textures");
        }
        if let Some((depth, ..)) = texture.fallback.filter(|_| shape.format.is_depth()) {
            check_depth(depth)?;
        }
        Ok(shape)
    }

    fn layers(&self, layers: &Expr) -> Result<u32, Diagnostic> {
        let (count, limit) = (self.fixed_size(layers)?.area(), LIMITS.max_texture_array_layers);
        match (1..=limit.into()).contains(&count) {
            true => Ok(count as u32),
            false => refuse(
                format!("an array cannot have {count} layers"),
                format!("give it from 1 to {limit}"),
            ),
        }
    }

    fn levels(&self, mipmaps: Option<&Levels>, size: [u32; 2]) -> Result<u32, Diagnostic> {
        let all = size[0].max(size[1]).ilog2() + 1;
        match mipmaps {
            None => Ok(1),
            Some(Levels::All) => Ok(all),
            Some(Levels::UpTo(most)) => match self.fixed_size(most)?.area() {
                0 => refuse("a texture cannot have 0 levels", "count the full size as one"),
                most => Ok(most.min(all.into()) as u32),
            },
        }
    }

    fn buffer(&self, element: u64, count: Option<&Expr>) -> Result<Shape, Diagnostic> {
        let count = count.map_or(Ok(1), |count| self.fixed_size(count).map(Size::area))?;
        let (bytes, limit) =
            (count.saturating_mul(element), LIMITS.max_storage_buffer_binding_size);
        match (1..=limit).contains(&bytes) {
            true => Ok(Shape::Buffer { bytes }),
            false => refuse(
                format!("a buffer cannot have {bytes} bytes"),
                format!("give it at least one element, and at most {} MiB", limit >> 20),
            ),
        }
    }
}

pub(super) fn check_depth(depth: f64) -> Result<f32, Diagnostic> {
    match (0.0..=1.0).contains(&depth) {
        true => Ok(depth as f32),
        false => refuse(format!("a depth cannot be {depth}"), "give it from 0 to 1"),
    }
}

fn check_samples(shape: TextureShape) -> Result<(), Diagnostic> {
    let TextureShape { format, samples, layers, levels, .. } = shape;
    let can_be_multisampled = format.is_depth()
        || format.features().flags.contains(wgpu::TextureFormatFeatureFlags::MULTISAMPLE_RESOLVE);
    match samples {
        1 => Ok(()),
        4 if !can_be_multisampled => refuse(
            format!("not every adapter can resolve samples of {format:?}"),
            "use a format of 8 to 16 bits a channel",
        ),
        4 if layers.is_some() || levels > 1 => refuse(
            "a multisampled texture cannot have layers or mipmaps",
            "resolve it to a texture that has them",
        ),
        4 => Ok(()),
        _ => refuse(format!("not every adapter has {samples} samples"), "use 1 or 4"),
    }
}

fn check_sampler(sampler: Sampler) -> Result<Shape, Diagnostic> {
    let is_linear = sampler.filter == Filter::Linear && sampler.magnify != Some(Filter::Nearest);
    match sampler.anisotropy.unwrap_or(1) {
        2..=MAX_ANISOTROPY if !is_linear => refuse(
            "an anisotropic sampler is linear throughout",
            "give it `filter: Linear` and no `magnify`",
        ),
        1..=MAX_ANISOTROPY => Ok(Shape::Sampler(sampler)),
        other => refuse(
            format!("anisotropy cannot be {other}"),
            format!("give it from 1 to {MAX_ANISOTROPY}"),
        ),
    }
}
