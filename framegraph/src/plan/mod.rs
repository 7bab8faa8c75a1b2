//! A compiled graph: plain data that says what runs, in which order, on which memory.

mod draw;
mod node;
mod shape;

use std::collections::HashMap;
use std::sync::Arc;

use slotmap::{SecondaryMap, SlotMap};

pub(crate) use self::draw::{ColorTarget, DepthTarget, Draw, Geometry, Raster, Source};
pub(crate) use self::node::{
    Access, Binding, Node, Operation, Parameter, Program, Usage, Use, Work,
};
pub(crate) use self::shape::{Shape, Slice, TextureShape};
use crate::expr::Size;
use crate::image::Image;
use crate::source::{Diagnostic, Location};
use crate::syntax::Color;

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

    /// What graphs call it.
    pub fn name(self) -> &'static str {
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

    pub(crate) fn resource_named(&self, name: &str) -> Result<ResourceId, Diagnostic> {
        let housed = self.memory.homes.keys();
        let names = housed.clone().map(|id| &self.resources[id].name);
        let found = housed.clone().find(|&id| self.resources[id].name == name);
        found.ok_or_else(|| Diagnostic::unknown("resource", name, names))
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
    /// The type of a buffer's elements, as the graph names it.
    pub element: Option<String>,
    /// `None` for the host's.
    pub location: Option<Location>,
}

impl Resource {
    pub fn new(name: &str, shape: Shape, residence: Residence) -> Self {
        Self {
            name: name.into(),
            shape,
            residence,
            ping_pong: false,
            fallback: None,
            image: None,
            element: None,
            location: None,
        }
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

#[derive(Clone, Debug)]
pub(crate) struct Culled {
    pub node: Node,
    pub reason: String,
    /// The node that is switched off, and so has stopped this one. It may be this one.
    pub switched_off: Option<String>,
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
