//! Records one run of one stage into a command encoder.

mod compute;
mod render;
mod transfers;

use wgpu::CommandEncoder;

use super::barriers::{Barriers, Batch, State};
use super::inputs::Inputs;
use super::objects::Object;
use super::run::Journal;
use super::taps::{Moment, Placed};
use super::{Executor, Surroundings};
use crate::plan::{Node, Operation, Pass, Plan, Residence, Stage, Usage, View};
use crate::profile::Nesting;

pub(super) struct Recorder<'a, 's> {
    pub executor: &'a mut Executor,
    pub plan: &'a Plan,
    pub inputs: &'a Inputs,
    pub surroundings: Surroundings<'s>,
    /// The host's texture, in place of the executor's own screen.
    pub screen: Option<Object>,
    pub journal: Journal,
    /// The taps that this run serves.
    pub taps: &'a [Placed],
    pub parts: Nesting<Option<puffin::ProfilerScope>>,
}

impl Recorder<'_, '_> {
    pub fn stage(&mut self, encoder: &mut CommandEncoder, stage: Stage) {
        let plan = self.plan;
        // A wgpu pass costs two command buffers, so one stays open for as long as dispatches follow.
        let mut open_pass = None;
        for pass in plan.passes.iter().filter(|pass| plan.nodes[pass.nodes.start].stage == stage) {
            if let Some(poison) = &self.executor.poison {
                open_pass = None;
                poison.record(encoder, plan, &self.executor.objects, pass);
            }
            if !self.taps.iter().any(|tap| pass.nodes.contains(&tap.after)) {
                self.pass(encoder, &mut open_pass, pass);
                continue;
            }
            for index in pass.nodes.clone() {
                open_pass = None;
                self.serve_taps(encoder, index, Moment::Before);
                let alone = Pass { nodes: index..index + 1, barriers: Vec::new() };
                self.pass(encoder, &mut None, &alone);
                self.serve_taps(encoder, index, Moment::After);
            }
        }
        self.parts.leave_for(&[]).for_each(drop);
    }

    fn pass(
        &mut self,
        encoder: &mut CommandEncoder,
        open_pass: &mut Option<wgpu::ComputePass<'static>>,
        pass: &Pass,
    ) {
        let (plan, barriers) = (self.plan, self.executor.barriers);
        let first = &plan.nodes[pass.nodes.start];
        if !self.inputs.hold(&first.conditions) {
            return;
        }
        // Timestamps stand at the ends of a wgpu pass, so timed nodes cannot share one.
        let is_shared = !self.executor.is_timing;
        if is_shared && matches!(first.operation, Operation::Compute { .. }) {
            let open = open_pass.get_or_insert_with(|| self.compute_pass(encoder, first));
            self.batch(barriers.before(plan, pass)).record_in(open);
            pass.nodes.clone().for_each(|index| self.dispatch(open, index));
            self.batch(barriers.after(plan, pass)).record_in(open);
        } else {
            *open_pass = None;
            self.batch(barriers.before(plan, pass)).record(encoder);
            match first.operation {
                Operation::Draw(_) if is_shared => self.draws(encoder, pass.nodes.clone()),
                _ => pass.nodes.clone().for_each(|index| self.node(encoder, index)),
            }
            self.batch(barriers.after(plan, pass)).record(encoder);
        }
        if barriers == Barriers::OpenGl {
            for view in sampled_levels(plan, pass) {
                *open_pass = None;
                self.reveal_levels(encoder, view);
            }
        }
    }

    /// Opens a node's puffin scope, within those of its parts.
    fn enter_scope(&mut self, node: &Node) -> Option<puffin::ProfilerScope> {
        if !puffin::are_scopes_on() {
            return None;
        }
        self.parts.leave_for(&node.parts).for_each(drop);
        self.parts.enter(&node.parts, |part| self.executor.scopes.enter(part));
        self.executor.scopes.enter(&node.name)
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
        let _scope = self.enter_scope(node);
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

    fn claim_timestamps(&mut self, node: &Node) -> Option<(wgpu::QuerySet, u32)> {
        let Executor { gpu, timer, is_timing, .. } = &mut *self.executor;
        timer.as_mut().filter(|_| *is_timing)?.claim(gpu.device(), node)
    }
}

/// The textures of which a pass samples a single level.
fn sampled_levels(plan: &Plan, pass: &Pass) -> impl Iterator<Item = View> {
    let uses = plan.nodes[pass.nodes.clone()].iter().flat_map(|node| &node.uses);
    let sampled = uses.filter(|used| used.usage == Usage::Sampled).map(|used| used.view);
    sampled.filter(|view| view.slice.level.is_some())
}
