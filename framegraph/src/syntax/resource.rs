//! Textures, buffers and samplers, as they are declared.

use serde::Deserialize;

use super::{Color, Format};
use crate::expr::Expr;

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) enum Resource {
    Texture(Texture),
    Image(Image),
    Buffer {
        of: String,
        #[serde(default)]
        count: Option<Expr>,
        #[serde(default)]
        lifetime: Lifetime,
        #[serde(default)]
        ping_pong: bool,
    },
    Sampler(Sampler),
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Texture {
    pub format: Format,
    pub size: Expr,
    pub layers: Option<Expr>,
    pub mipmaps: Option<Levels>,
    pub samples: Option<u32>,
    #[serde(default)]
    pub lifetime: Lifetime,
    #[serde(default)]
    pub ping_pong: bool,
    pub fallback: Option<Color>,
}

/// A texture that holds one `file`, or an array with a file for each of its `layers`.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Image {
    pub file: Option<String>,
    #[serde(default)]
    pub layers: Vec<String>,
    pub format: Option<Format>,
    pub mipmaps: Option<Levels>,
}

#[derive(Clone, Debug, Deserialize)]
pub(crate) enum Levels {
    /// Down to one texel.
    All,
    /// This many, the full size included, or all if there are fewer.
    UpTo(Expr),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
pub(crate) enum Lifetime {
    #[default]
    Transient,
    Persistent,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Sampler {
    pub filter: Filter,
    /// In place of `filter`, where a texel is larger than a pixel.
    pub magnify: Option<Filter>,
    #[serde(default)]
    pub wrap: Wrap,
    pub anisotropy: Option<u16>,
    pub compare: Option<Compare>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize)]
pub(crate) enum Filter {
    Nearest,
    Linear,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Deserialize)]
pub(crate) enum Wrap {
    #[default]
    Clamp,
    Repeat,
    Mirror,
}

/// When a new depth passes against the one that is stored.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Deserialize)]
pub(crate) enum Compare {
    #[default]
    Less,
    LessEqual,
    Equal,
    NotEqual,
    GreaterEqual,
    Greater,
    Always,
}

impl Compare {
    pub fn to_wgpu(self) -> wgpu::CompareFunction {
        match self {
            Self::Less => wgpu::CompareFunction::Less,
            Self::LessEqual => wgpu::CompareFunction::LessEqual,
            Self::Equal => wgpu::CompareFunction::Equal,
            Self::NotEqual => wgpu::CompareFunction::NotEqual,
            Self::GreaterEqual => wgpu::CompareFunction::GreaterEqual,
            Self::Greater => wgpu::CompareFunction::Greater,
            Self::Always => wgpu::CompareFunction::Always,
        }
    }
}
