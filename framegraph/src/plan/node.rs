//! A node of a plan: what it does, and how it uses its resources.

use std::sync::Arc;

use super::{Draw, ResourceId, Stage, View};
use crate::expr::Expr;
use crate::shader::{ParamField, Shader};
use crate::source::Location;
use crate::syntax::{Color, Reduce};

/// The state that a resource must be in for one use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Usage {
    Uniform,
    Sampled,
    StorageRead,
    StorageWrite,
    Indirect,
    Index,
    Target,
    Depth,
    CopySource,
    CopyDestination,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Access {
    Read,
    /// Writes some of it.
    Write,
    ReadWrite,
    /// Writes all of the slice, so earlier contents do not matter.
    Replace,
}

impl Access {
    pub fn reads(self) -> bool {
        matches!(self, Self::Read | Self::ReadWrite)
    }

    pub fn writes(self) -> bool {
        self != Self::Read
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Use {
    pub view: View,
    pub usage: Usage,
    pub access: Access,
}

#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub name: String,
    pub stage: Stage,
    pub location: Location,
    /// Its place among all the nodes of the files.
    pub position: usize,
    /// The parts that it is in, the outermost first.
    pub parts: Arc<[String]>,
    /// All must hold for it to run.
    pub conditions: Vec<String>,
    /// How many earlier nodes of its stage run the same entry point.
    pub iteration: u32,
    pub operation: Operation,
    pub uses: Vec<Use>,
}

impl Node {
    pub fn reads(&self) -> impl Iterator<Item = ResourceId> {
        self.uses.iter().filter(|u| u.access.reads()).map(|u| u.view.resource)
    }

    pub fn writes(&self) -> impl Iterator<Item = ResourceId> {
        self.uses.iter().filter(|u| u.access.writes()).map(|u| u.view.resource)
    }

    pub fn program(&self) -> Option<&Program> {
        match &self.operation {
            Operation::Compute { program, .. } => Some(program),
            Operation::Draw(draw) => Some(&draw.program),
            _ => None,
        }
    }

    pub fn program_mut(&mut self) -> Option<&mut Program> {
        match &mut self.operation {
            Operation::Compute { program, .. } => Some(program),
            Operation::Draw(draw) => Some(&mut draw.program),
            _ => None,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Operation {
    Compute {
        program: Program,
        work: Work,
    },
    Draw(Box<Draw>),
    Copy {
        from: View,
        to: View,
    },
    /// A depth texture takes the first component.
    Clear {
        target: View,
        value: Color,
    },
    Mipmaps {
        target: View,
        reduce: Reduce,
    },
    Upload {
        data: String,
        to: View,
    },
    Patch {
        data: String,
        to: View,
    },
    Readback {
        from: View,
        bytes: Option<Expr>,
    },
    Host {
        target: View,
    },
}

impl Operation {
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Compute { .. } => "compute",
            Self::Draw(_) => "draw",
            Self::Copy { .. } => "copy",
            Self::Clear { .. } => "clear",
            Self::Mipmaps { .. } => "mipmaps",
            Self::Upload { .. } | Self::Patch { .. } => "upload",
            Self::Readback { .. } => "readback",
            Self::Host { .. } => "host",
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Work {
    /// `size`, divided by `per_group`, gives workgroups.
    Direct {
        size: Expr,
        per_group: [u32; 3],
    },
    Indirect(View),
}

/// A shader with everything that it binds.
#[derive(Clone, Debug)]
pub(crate) struct Program {
    pub shader: Arc<Shader>,
    /// The compute entry point, or the vertex one and any fragment one.
    pub entries: Vec<usize>,
    pub bindings: Vec<Binding>,
    pub params: Vec<Parameter>,
}

#[derive(Clone, Debug)]
pub(crate) struct Binding {
    pub layout: wgpu::BindGroupLayoutEntry,
    /// `None` for the node's own `params`.
    pub view: Option<View>,
    /// Whether the shader asks for its size.
    pub is_measured: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Parameter {
    pub field: ParamField,
    /// `None` for `iteration`, which the graph fills in.
    pub values: Option<Vec<f64>>,
    pub range: Option<(f64, f64)>,
}
