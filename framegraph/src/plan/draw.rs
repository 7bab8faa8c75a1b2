//! What a draw draws, how, and to what.

use super::{Program, View};
use crate::expr::Expr;
use crate::syntax::Color;

#[derive(Clone, Debug)]
pub(crate) struct Draw {
    pub program: Program,
    pub geometry: Geometry,
    pub colors: Vec<ColorTarget>,
    pub depth: Option<DepthTarget>,
    pub raster: Raster,
}

impl Draw {
    /// What it draws to, without what it resolves to.
    pub fn attachments(&self) -> impl Iterator<Item = View> {
        self.colors.iter().map(|color| color.view).chain(self.depth.map(|depth| depth.view))
    }

    /// Whether `next` only goes on drawing to the same targets, so that one render pass holds both.
    pub fn is_continued_by(&self, next: &Self) -> bool {
        self.attachments().eq(next.attachments())
            && self.attachments().all(|view| !view.next)
            && self.colors.iter().all(|color| color.resolve.is_none())
            && next.colors.iter().all(|color| color.clear.is_none())
            && next.depth.is_none_or(|depth| depth.clear.is_none())
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Geometry {
    /// A buffer of `u32`.
    pub indices: Option<View>,
    /// `first` and `count` are in vertices, or indices, or else in an indirect buffer's draws.
    pub first: Expr,
    pub count: Expr,
    pub source: Source,
}

#[derive(Clone, Debug)]
pub(crate) enum Source {
    Direct { instances: Expr },
    Indirect(View),
}

impl Geometry {
    /// The size of one draw's indirect arguments.
    pub fn argument_bytes(is_indexed: bool) -> u64 {
        match is_indexed {
            true => size_of::<wgpu::util::DrawIndexedIndirectArgs>() as u64,
            false => size_of::<wgpu::util::DrawIndirectArgs>() as u64,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct ColorTarget {
    pub view: View,
    pub clear: Option<Color>,
    pub resolve: Option<View>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct DepthTarget {
    pub view: View,
    pub clear: Option<f32>,
}

/// All of a render pipeline but its shaders.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Raster {
    pub primitive: wgpu::PrimitiveState,
    pub multisample: wgpu::MultisampleState,
    pub depth: Option<wgpu::DepthStencilState>,
    pub colors: Vec<Option<wgpu::ColorTargetState>>,
}
