//! Records one run of one stage into a command encoder.

mod compute;
mod render;
mod transfers;

use wgpu::CommandEncoder;

use super::barriers::{Barriers, Batch, State};
use super::inputs::Inputs;
use super::objects::Object;
use super::run::Journal;
use super::{Executor, Surroundings};
use crate::expr::Expr;
use crate::plan::{Node, Operation, Pass, Plan, Residence, Stage, Usage, View};

pub(super) struct Recorder<'a, 's> {
    pub executor: &'a mut Executor,
    pub plan: &'a Plan,
    pub inputs: &'a Inputs,
    pub surroundings: Surroundings<'s>,
    /// The host's texture, in place of the executor's own screen.
    pub screen: Option<Object>,
    pub journal: Journal,
}

impl Recorder<'_, '_> {
    pub fn stage(&mut self, encoder: &mut CommandEncoder, stage: Stage) {
        let (plan, barriers) = (self.plan, self.executor.barriers);
        // A wgpu pass costs two command buffers, so one stays open for as long as dispatches follow.
        let mut open_pass = None;
        for pass in plan.passes.iter().filter(|pass| plan.nodes[pass.nodes.start].stage == stage) {
            if let Some(poison) = &self.executor.poison {
                open_pass = None;
                poison.record(encoder, plan, &self.executor.objects, pass);
            }
            let first = &plan.nodes[pass.nodes.start];
            if !self.inputs.hold(&first.conditions) {
                continue;
            }
            // Timestamps stand at the ends of a wgpu pass, so timed nodes cannot share one.
            let is_shared = self.executor.timer.is_none();
            if is_shared && matches!(first.operation, Operation::Compute { .. }) {
                let open = open_pass.get_or_insert_with(|| self.compute_pass(encoder, first));
                self.batch(barriers.before(plan, pass)).record_in(open);
                pass.nodes.clone().for_each(|index| self.dispatch(open, index));
                self.batch(barriers.after(plan, pass)).record_in(open);
            } else {
                drop(open_pass.take());
                self.batch(barriers.before(plan, pass)).record(encoder);
                match first.operation {
                    Operation::Draw(_) if is_shared => self.draws(encoder, pass.nodes.clone()),
                    _ => pass.nodes.clone().for_each(|index| self.node(encoder, index)),
                }
                self.batch(barriers.after(plan, pass)).record(encoder);
            }
            if barriers == Barriers::OpenGl {
                for view in sampled_levels(plan, pass) {
                    open_pass = None;
                    self.reveal_levels(encoder, view);
                }
            }
        }
    }

    fn reveal_levels(&mut self, encoder: &mut CommandEncoder, view: View) {
        let Executor { gpu, objects, hidden_levels, .. } = &mut *self.executor;
        if let Some(texture) = objects.get(self.plan, view).texture() {
            hidden_levels.reveal(gpu.device(), encoder, texture);
        }
    }

    fn batch(&self, changes: Vec<(View, State)>) -> Batch<'_> {
        Batch(changes.into_iter().map(|(view, state)| (self.object(view), state)).collect())
    }

    fn node(&mut self, encoder: &mut CommandEncoder, index: usize) {
        let node = &self.plan.nodes[index];
        // These two also run in shared passes, so they swap their own pairs.
        match &node.operation {
            Operation::Compute { work, .. } => return self.dispatch_alone(encoder, index, work),
            Operation::Draw(_) => return self.draws(encoder, index..index + 1),
            _ => {}
        }
        let _scope = self.executor.scopes.enter(&node.name);
        match &node.operation {
            Operation::Host { target } => self.host(encoder, node, *target),
            Operation::Clear { target, value } => self.clear(encoder, index, *target, *value),
            Operation::Copy { from, to } => self.copy(encoder, node, *from, *to),
            Operation::Mipmaps { .. } => self.mipmaps(encoder, index),
            Operation::Upload { data, to } => self.upload(encoder, index, data, *to),
            Operation::Patch { data, to } => self.patch(encoder, index, data, *to),
            Operation::Readback { from, bytes } => {
                self.readback(encoder, node, *from, bytes.as_ref())
            }
            Operation::Compute { .. } | Operation::Draw(_) => {}
        }
        self.swap_pairs(node);
    }

    fn object(&self, view: View) -> &Object {
        match (&self.screen, self.plan.resources[view.resource].residence) {
            (Some(screen), Residence::Screen) => screen,
            _ => self.executor.objects.get(self.plan, view),
        }
    }

    fn swap_pairs(&mut self, node: &Node) {
        for used in node.uses.iter().filter(|used| used.view.next) {
            self.executor.objects.swap(used.view.resource);
            self.journal.swaps.push(used.view.resource);
        }
    }

    fn evaluate(&self, node: &Node, size: &Expr) -> [u64; 3] {
        let lookup = |name: &str| {
            Ok(self
                .plan
                .sizes
                .get(name)
                .copied()
                .unwrap_or_else(|| self.inputs.count(name, node.iteration)))
        };
        size.evaluate(&lookup).map_or([0; 3], |size| size.extent())
    }

    fn area(&self, node: &Node, size: &Expr) -> u64 {
        self.evaluate(node, size).into_iter().fold(1, u64::saturating_mul)
    }

    fn claim_timestamps(&mut self, node: &Node) -> Option<(wgpu::QuerySet, u32)> {
        self.executor.timer.as_mut()?.claim(self.executor.gpu.device(), &node.name)
    }
}

/// The textures of which a pass samples a single level.
fn sampled_levels(plan: &Plan, pass: &Pass) -> impl Iterator<Item = View> {
    let uses = plan.nodes[pass.nodes.clone()].iter().flat_map(|node| &node.uses);
    let sampled = uses.filter(|used| used.usage == Usage::Sampled).map(|used| used.view);
    sampled.filter(|view| view.slice.level.is_some())
}
