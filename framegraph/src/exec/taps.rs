//! Looks at resources in the middle of a run, with no change to the plan.

use super::download::Downloads;
use super::{Executor, GpuError, Inputs, transfer};
use crate::plan::{Plan, Residence, Shape, Slice, Stage, View};
use crate::source::Diagnostic;
use crate::syntax::Format;

/// A wish to see a resource as it stands after a node.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tap {
    /// The node, as an index into [`PlanReport::nodes`](crate::PlanReport::nodes).
    pub node: usize,
    /// The texture or buffer.
    pub resource: String,
    /// Of a texture with mipmaps.
    pub level: u32,
    /// Of an array.
    pub layer: u32,
    /// Of a buffer, at most this many bytes are read.
    pub limit: u64,
    /// Whether to read it before the node as well.
    pub compares: bool,
}

impl Tap {
    /// All of a buffer, or the first layer and level of a texture.
    pub fn new(node: usize, resource: &str) -> Self {
        let resource = resource.into();
        Self { node, resource, level: 0, layer: 0, limit: u64::MAX, compares: false }
    }
}

/// What a [`Tap`] has read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Capture {
    /// What was asked for.
    pub tap: Tap,
    /// A texture's format and size. Depths come as `R32Float`.
    pub texture: Option<(Format, [u32; 2])>,
    /// A buffer's bytes, or a texture's rows with no padding.
    pub bytes: Vec<u8>,
    /// The same before the node, if the tap compares and the resource held anything then.
    pub before: Option<Vec<u8>>,
}

/// A tap that has been checked against the plan.
#[derive(Clone)]
pub(super) struct Placed {
    pub tap: Tap,
    pub view: View,
    /// The node after which it reads. That is an earlier one if the memory has changed hands since.
    pub after: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Moment {
    Before,
    After,
}

#[derive(Default)]
pub(super) struct Taps {
    pub waiting: Vec<Placed>,
    pub downloads: Downloads<(Tap, Moment, Shape)>,
    /// Downloads whose second half is still to come.
    halves: Vec<(Tap, Vec<u8>)>,
    captures: Vec<Capture>,
}

impl Placed {
    fn new(plan: &Plan, tap: Tap) -> Result<Self, Diagnostic> {
        let node =
            plan.nodes.get(tap.node).ok_or_else(|| Diagnostic::new("there is no such node"))?;
        let (id, name) = (plan.resource_named(&tap.resource)?, &tap.resource);
        let resource = &plan.resources[id];
        let slice = resource.shape.texture().map_or(Slice::WHOLE, |texture| {
            let layer = texture.layers.map(|layers| tap.layer.min(layers - 1));
            texture.at_level(Slice { layer, level: None }, tap.level.min(texture.levels - 1))
        });
        let view = View { slice, ..View::whole(id) };
        plan.shape(view).check_visible(name)?;
        if resource.residence == Residence::Persistent {
            return Ok(Self { after: tap.node, tap, view });
        }
        let uses = |index: &usize| {
            let other = &plan.nodes[*index];
            other.stage == node.stage && other.uses.iter().any(|used| used.view.resource == id)
        };
        let mut users = (0..plan.nodes.len()).filter(uses);
        match (users.next(), users.next_back()) {
            (None, _) => Err(Diagnostic::new(format!(
                "`{name}` holds nothing in `{}`, where `{}` runs",
                node.stage.name(),
                node.name
            ))),
            (Some(first), _) if first > tap.node => Err(Diagnostic::new(format!(
                "`{name}` holds nothing after `{}`; `{}` writes it later",
                node.name, plan.nodes[first].name
            ))),
            (Some(first), last) => {
                Ok(Self { after: last.unwrap_or(first).min(tap.node), tap, view })
            }
        }
    }

    /// Whether the resource holds anything ahead of the node `end`, in a run with these inputs.
    pub fn is_written_before(&self, end: usize, plan: &Plan, inputs: &Inputs) -> bool {
        let (id, stage) = (self.view.resource, plan.nodes[self.after].stage);
        let ran =
            plan.nodes[..end].iter().filter(|n| n.stage == stage && inputs.hold(&n.conditions));
        plan.resources[id].residence == Residence::Persistent
            || ran.flat_map(|node| node.writes()).any(|written| written == id)
    }

    fn is_due(&self, stage: Stage, plan: &Plan, inputs: &Inputs) -> bool {
        let node = &plan.nodes[self.tap.node];
        node.stage == stage
            && inputs.hold(&node.conditions)
            && self.is_written_before(self.after + 1, plan, inputs)
    }
}

impl Taps {
    /// Takes the taps that a run will serve.
    pub fn take_due(&mut self, stage: Stage, plan: &Plan, inputs: &Inputs) -> Vec<Placed> {
        self.waiting.extract_if(.., |placed| placed.is_due(stage, plan, inputs)).collect()
    }

    pub fn collect(&mut self) -> Result<(), GpuError> {
        self.downloads.collect(|(tap, moment, shape), staged| {
            let bytes = transfer::unpad(shape, staged);
            if moment == Moment::Before {
                return self.halves.push((tap, bytes));
            }
            let half = self.halves.iter().position(|(other, _)| *other == tap);
            let before = half.map(|index| self.halves.swap_remove(index).1);
            let texture = shape.texture().map(|texture| (texture.format, texture.size));
            self.captures.push(Capture { tap, texture, bytes, before });
        })
    }
}

impl Executor {
    /// Has the next run in which the tap's node runs serve it, once. A new plan cancels it.
    ///
    /// A transient whose last use lies before the node is read as that use has left it.
    pub fn tap(&mut self, tap: Tap) -> Result<(), Diagnostic> {
        self.taps.waiting.push(Placed::new(&self.plan, tap)?);
        Ok(())
    }

    /// Forgets the taps that have not been served, and the captures that have not been taken.
    pub fn cancel_taps(&mut self) {
        self.taps = Taps::default();
    }

    /// The captures that have arrived since the last call.
    pub fn take_captures(&mut self) -> Vec<Capture> {
        std::mem::take(&mut self.taps.captures)
    }

    /// Whether a tap has been served, and its capture has not been taken yet.
    pub fn has_captures_due(&self) -> bool {
        !(self.taps.downloads.is_idle() && self.taps.captures.is_empty())
    }
}
