//! A compiled graph: plain data that says what runs, in which order, on which memory.

mod draw;
mod shape;

use std::collections::HashMap;
use std::sync::Arc;

use slotmap::{SecondaryMap, SlotMap};

pub(crate) use self::draw::{ColorTarget, DepthTarget, Draw, Geometry, Raster, Source};
pub(crate) use self::shape::{Shape, Slice, TextureShape};
use crate::expr::{Expr, Size};
use crate::image::Image;
use crate::shader::{ParamField, Shader};
use crate::source::Location;
use crate::syntax::{Color, Reduce};

slotmap::new_key_type! {
    pub(crate) struct ResourceId;
    pub(crate) struct AllocationId;
}

/// The two lists of nodes in a graph. The host runs each at its own pace.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Stage {
    /// One step of a simulation.
    Tick,
    /// One picture.
    Frame,
}

impl Stage {
    pub(crate) const ALL: [Self; 2] = [Self::Tick, Self::Frame];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Tick => "tick",
            Self::Frame => "frame",
        }
    }
}

/// A checked and scheduled graph. [`Plan::report`] describes it.
#[derive(Clone, Debug)]
pub struct Plan {
    pub(crate) sizes: HashMap<String, Size>,
    pub(crate) resources: SlotMap<ResourceId, Resource>,
    /// In running order, the tick's before the frame's.
    pub(crate) nodes: Vec<Node>,
    pub(crate) culled: Vec<Culled>,
    pub(crate) memory: Memory,
    pub(crate) passes: Vec<Pass>,
    pub(crate) poison: bool,
}

impl Plan {
    pub(crate) fn shape(&self, view: View) -> Shape {
        self.resources[view.resource].shape.sliced(view.slice)
    }

    /// Where a node that runs is declared.
    pub fn location_of(&self, node: &str) -> Option<&Location> {
        self.nodes.iter().find(|other| other.name == node).map(|node| &node.location)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Residence {
    /// Holds its contents from its first use to its last, within one run of one stage.
    Transient,
    Persistent,
    /// The host's.
    Screen,
}

#[derive(Clone, Debug)]
pub(crate) struct Resource {
    pub name: String,
    pub shape: Shape,
    pub residence: Residence,
    pub ping_pong: bool,
    pub fallback: Option<Color>,
    /// What it holds for good, if it comes from files.
    pub image: Option<Arc<Image>>,
}

impl Resource {
    pub fn new(name: &str, shape: Shape, residence: Residence) -> Self {
        Self { name: name.into(), shape, residence, ping_pong: false, fallback: None, image: None }
    }
}

/// A resource, or the half of a ping-pong pair that becomes current once it is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct View {
    pub resource: ResourceId,
    pub next: bool,
    pub slice: Slice,
}

impl View {
    pub fn whole(resource: ResourceId) -> Self {
        Self { resource, next: false, slice: Slice::WHOLE }
    }

    pub fn overlaps(self, other: Self) -> bool {
        (self.resource, self.next) == (other.resource, other.next)
            && self.slice.overlaps(other.slice)
    }
}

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

#[derive(Clone, Debug)]
pub(crate) struct Culled {
    pub name: String,
    pub reason: String,
}

/// Where each resource lives.
#[derive(Clone, Debug, Default)]
pub(crate) struct Memory {
    pub allocations: SlotMap<AllocationId, Shape>,
    /// One allocation, or two for a ping-pong pair.
    pub homes: SecondaryMap<ResourceId, Vec<AllocationId>>,
    /// A transient's first and last node, once for each stage that uses it.
    pub lifetimes: SecondaryMap<ResourceId, Vec<(usize, usize)>>,
}

/// Neighbouring nodes with no hazard among them, and the barriers that precede them.
#[derive(Clone, Debug)]
pub(crate) struct Pass {
    pub nodes: std::ops::Range<usize>,
    pub barriers: Vec<Barrier>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Barrier {
    pub view: View,
    pub from: Usage,
    pub to: Usage,
    pub hazard: Hazard,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Hazard {
    ReadAfterWrite,
    WriteAfterWrite,
    WriteAfterRead,
    /// The memory passes from one transient to another.
    Alias,
    /// Two reads that need different states.
    Transition,
}
