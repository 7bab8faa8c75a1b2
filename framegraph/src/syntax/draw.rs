//! The parts of a `Draw` node.

use serde::Deserialize;

use super::{Color, Compare};

/// One colour target.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Target {
    pub target: String,
    pub clear: Option<Color>,
    #[serde(default)]
    pub blend: Blend,
    /// Takes the mean of each pixel's samples.
    pub resolve: Option<String>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Depth {
    pub target: String,
    pub clear: Option<f64>,
    #[serde(default)]
    pub test: Compare,
    pub write: Option<bool>,
    /// In the smallest steps of depth.
    #[serde(default)]
    pub bias: i32,
    /// In a triangle's change of depth from one pixel to the next.
    #[serde(default)]
    pub slope_bias: f32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Deserialize)]
pub(crate) enum Blend {
    #[default]
    Replace,
    Alpha,
    Add,
}

impl Blend {
    pub fn to_wgpu(self) -> Option<wgpu::BlendState> {
        let add = wgpu::BlendComponent {
            dst_factor: wgpu::BlendFactor::One,
            ..wgpu::BlendComponent::REPLACE
        };
        match self {
            Self::Replace => None,
            Self::Alpha => Some(wgpu::BlendState::PREMULTIPLIED_ALPHA_BLENDING),
            Self::Add => Some(wgpu::BlendState { color: add, alpha: add }),
        }
    }
}

/// A triangle's front is the side from which its corners run anticlockwise.
#[derive(Clone, Copy, Debug, Deserialize)]
pub(crate) enum Face {
    Front,
    Back,
}

impl Face {
    pub fn to_wgpu(self) -> wgpu::Face {
        match self {
            Self::Front => wgpu::Face::Front,
            Self::Back => wgpu::Face::Back,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, Deserialize)]
pub(crate) enum Topology {
    #[default]
    Triangles,
    TriangleStrip,
    Lines,
    LineStrip,
    Points,
}

impl Topology {
    pub fn to_wgpu(self) -> wgpu::PrimitiveTopology {
        match self {
            Self::Triangles => wgpu::PrimitiveTopology::TriangleList,
            Self::TriangleStrip => wgpu::PrimitiveTopology::TriangleStrip,
            Self::Lines => wgpu::PrimitiveTopology::LineList,
            Self::LineStrip => wgpu::PrimitiveTopology::LineStrip,
            Self::Points => wgpu::PrimitiveTopology::PointList,
        }
    }
}
