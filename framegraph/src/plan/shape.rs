//! What resources are made of, and the slices of a texture.

use std::fmt;
use std::ops::Range;

use crate::source::Diagnostic;
use crate::syntax::{Format, Sampler};

/// All that is needed to create a GPU object.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Shape {
    Texture(TextureShape),
    Buffer { bytes: u64 },
    Sampler(Sampler),
}

impl Shape {
    pub fn bytes(self) -> u64 {
        match self {
            Self::Texture(texture) => texture.bytes(),
            Self::Buffer { bytes } => bytes,
            Self::Sampler(_) => 0,
        }
    }

    /// Its size in a buffer to or from the host. Of a texture, that holds the first level.
    pub fn staged_bytes(self) -> u64 {
        let rows = |texture: TextureShape| u64::from(texture.size[1] * texture.layer_count());
        self.texture()
            .map_or(self.bytes(), |texture| rows(texture) * u64::from(texture.row_bytes().1))
    }

    /// What it is on its way to the host, where a depth has become a float.
    pub fn as_read(self) -> Self {
        match self {
            Self::Texture(texture) if texture.format.is_depth() => {
                Self::Texture(TextureShape { format: Format::R32Float, ..texture })
            }
            other => other,
        }
    }

    /// Refuses what a debugger cannot be shown.
    pub fn check_visible(self, name: &str) -> Result<(), Diagnostic> {
        let limits = wgpu::Limits::defaults();
        let (help, limit) = match self {
            Self::Sampler(_) => ("name a texture or a buffer", 0),
            Self::Texture(TextureShape { samples: 2.., .. }) => {
                ("`resolve` it to another texture, and use that", 0)
            }
            _ if self.as_read() != self => (
                "name one layer or a smaller level, within 128 MiB",
                limits.max_storage_buffer_binding_size,
            ),
            _ => ("name one layer or a smaller level, within 256 MiB", limits.max_buffer_size),
        };
        match (1..=limit).contains(&self.as_read().staged_bytes()) {
            true => Ok(()),
            false => {
                Err(Diagnostic::new(format!("`{name}` is a {self}, which cannot be read back"))
                    .help(help))
            }
        }
    }

    pub fn texture(self) -> Option<TextureShape> {
        match self {
            Self::Texture(texture) => Some(texture),
            _ => None,
        }
    }

    pub fn sliced(self, slice: Slice) -> Self {
        self.texture().map_or(self, |texture| Self::Texture(texture.sliced(slice)))
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Texture(texture) => texture.fmt(f),
            Self::Buffer { bytes } => write!(f, "{bytes}-byte buffer"),
            Self::Sampler(Sampler { compare: Some(_), .. }) => f.write_str("comparison sampler"),
            Self::Sampler(_) => f.write_str("sampler"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct TextureShape {
    pub format: Format,
    pub size: [u32; 2],
    /// `None` unless it is an array. To a shader, an array of one layer is still an array.
    pub layers: Option<u32>,
    pub levels: u32,
    pub samples: u32,
}

impl TextureShape {
    /// With one layer, one level and one sample.
    pub fn plain(format: Format, size: [u32; 2]) -> Self {
        Self { format, size, layers: None, levels: 1, samples: 1 }
    }

    pub fn layer_count(self) -> u32 {
        self.layers.unwrap_or(1)
    }

    pub fn bytes(self) -> u64 {
        let texels = |level| self.level_size(level).map(u64::from).iter().product::<u64>();
        let per_texel = self.format.texel_bytes() * self.samples * self.layer_count();
        (0..self.levels).map(texels).sum::<u64>() * u64::from(per_texel)
    }

    /// The bytes in one row: packed, and as padded in a buffer.
    pub fn row_bytes(self) -> (u32, u32) {
        let packed = self.size[0] * self.format.texel_bytes();
        (packed, packed.next_multiple_of(wgpu::COPY_BYTES_PER_ROW_ALIGNMENT))
    }

    fn level_size(self, level: u32) -> [u32; 2] {
        self.size.map(|side| (side >> level).max(1))
    }

    pub fn sliced(self, slice: Slice) -> Self {
        Self {
            size: self.level_size(slice.level.unwrap_or(0)),
            layers: self.layers.filter(|_| slice.layer.is_none()),
            levels: if slice.level.is_some() { 1 } else { self.levels },
            ..self
        }
    }

    /// `slice`, cut down to one of its levels.
    pub fn at_level(self, slice: Slice, level: u32) -> Slice {
        Slice { level: (self.levels > 1).then_some(level), ..slice }
    }

    /// Each single layer of a single level in `slice`, the largest first.
    pub fn planes(self, slice: Slice) -> impl Iterator<Item = Slice> {
        let span = |one: Option<u32>, all| -> Range<u32> { one.map_or(0..all, |one| one..one + 1) };
        span(slice.level, self.levels).flat_map(move |level| {
            span(slice.layer, self.layer_count()).map(move |layer| Slice {
                layer: self.layers.map(|_| layer),
                ..self.at_level(slice, level)
            })
        })
    }

    pub fn view_dimension(self) -> wgpu::TextureViewDimension {
        match self.layers {
            Some(_) => wgpu::TextureViewDimension::D2Array,
            None => wgpu::TextureViewDimension::D2,
        }
    }

    /// OpenGL cannot copy depth, and nothing can copy samples.
    pub fn is_copyable(self) -> bool {
        self.samples == 1 && !self.format.is_depth()
    }

    /// Whether wgpu's OpenGL backend would take this array for a plain texture or for cubes.
    pub fn needs_spare_layer(self) -> bool {
        let is_square = self.size[0] == self.size[1];
        self.layers.is_some_and(|layers| layers == 1 || (is_square && layers.is_multiple_of(6)))
    }
}

impl fmt::Display for TextureShape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { format, size: [width, height], layers, levels, samples } = *self;
        match layers {
            Some(layers) => write!(f, "{width}×{height}×{layers} {format:?} texture array")?,
            None => write!(f, "{width}×{height} {format:?} texture")?,
        }
        match (levels, samples) {
            (1, 1) => Ok(()),
            (1, _) => write!(f, " with {samples} samples"),
            _ => write!(f, " with {levels} levels"),
        }
    }
}

/// One level of a texture or all, in one layer or all. A texture's only level counts as all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Slice {
    pub level: Option<u32>,
    pub layer: Option<u32>,
}

impl Slice {
    pub const WHOLE: Self = Self { level: None, layer: None };

    pub fn overlaps(self, other: Self) -> bool {
        let meet = |a: Option<u32>, b: Option<u32>| a.is_none() || b.is_none() || a == b;
        meet(self.level, other.level) && meet(self.layer, other.layer)
    }
}

/// As it is written after a name.
impl fmt::Display for Slice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.layer, self.level) {
            (Some(layer), Some(level)) => write!(f, "[layer {layer}, level {level}]"),
            (Some(layer), None) => write!(f, "[layer {layer}]"),
            (None, Some(level)) => write!(f, "[level {level}]"),
            (None, None) => Ok(()),
        }
    }
}
