//! Records one run of one stage into a command encoder.

use wgpu::{CommandEncoder, ComputePass};

use super::barriers::{Batch, State};
use super::inputs::Inputs;
use super::objects::Object;
use super::pipelines::PipelineKind;
use super::prepared::Prepared;
use super::run::Journal;
use super::{Executor, PendingReadback, Surroundings, transfer};
use crate::expr::Expr;
use crate::plan::{Node, Operation, Pass, Plan, Residence, Stage, View, Work};
use crate::syntax::Color;

const MAX_GROUPS: u64 = wgpu::Limits::defaults().max_compute_workgroups_per_dimension as u64;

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
            if plan.poison {
                open_pass = None;
                self.poison(encoder, pass);
            }
            let first = &plan.nodes[pass.nodes.start];
            if !self.inputs.hold(&first.conditions) {
                continue;
            }
            // Timestamps stand at the ends of a wgpu pass, so timed nodes cannot share one.
            if matches!(first.operation, Operation::Compute { .. }) && self.executor.timer.is_none()
            {
                let open = open_pass.get_or_insert_with(|| self.compute_pass(encoder, first));
                self.batch(barriers.before(plan, pass)).record_in(open);
                pass.nodes.clone().for_each(|index| self.dispatch(open, index));
                self.batch(barriers.after(plan, pass)).record_in(open);
            } else {
                drop(open_pass.take());
                self.batch(barriers.before(plan, pass)).record(encoder);
                pass.nodes.clone().for_each(|index| self.node(encoder, index));
                self.batch(barriers.after(plan, pass)).record(encoder);
            }
        }
    }

    fn batch(&self, changes: Vec<(View, State)>) -> Batch<'_> {
        Batch(changes.into_iter().map(|(view, state)| (self.object(view), state)).collect())
    }

    fn node(&mut self, encoder: &mut CommandEncoder, index: usize) {
        let node = &self.plan.nodes[index];
        if let Operation::Compute { work, .. } = &node.operation {
            if !self.is_idle(node, work) {
                let mut pass = self.compute_pass(encoder, node);
                self.dispatch(&mut pass, index);
            }
            return;
        }
        let _scope = self.executor.scopes.enter(&node.name);
        match &node.operation {
            Operation::Draw { work, target, clear, .. } => {
                self.draw(encoder, index, work, *target, *clear)
            }
            Operation::Host { target } => {
                if self.surroundings.host.is_some()
                    && let Some(mut pass) = self.render_pass(encoder, node, *target, None)
                    && let Some(host) = &mut self.surroundings.host
                {
                    host(&node.name, &mut pass);
                }
            }
            Operation::Clear { target, value } => match self.object(*target).clone() {
                Object::Buffer(buffer) => {
                    let bytes = self.bytes(*target);
                    self.timed(encoder, node, |encoder| {
                        encoder.clear_buffer(&buffer, 0, Some(bytes))
                    });
                }
                Object::Texture(_, view) => self.timed(encoder, node, |encoder| {
                    drop(begin_render_pass(encoder, node, &view, Some(*value), None))
                }),
                Object::Sampler(_) => {}
            },
            Operation::Copy { from, to } => {
                self.copy(
                    encoder,
                    node,
                    [self.object(*from).clone(), self.object(*to).clone()],
                    *from,
                    self.bytes(*from),
                );
            }
            Operation::Upload { data, to } => self.upload(encoder, index, data, *to),
            Operation::Readback { from, bytes } => {
                self.readback(encoder, node, *from, bytes.as_ref())
            }
            Operation::Compute { .. } => {}
        }
        self.swap_pairs(node);
    }

    fn object(&self, view: View) -> &Object {
        match (&self.screen, self.plan.resources[view.resource].residence) {
            (Some(screen), Residence::Screen) => screen,
            _ => self.executor.objects.get(self.plan, view),
        }
    }

    fn bytes(&self, view: View) -> u64 {
        transfer::staged_bytes(self.plan.resources[view.resource].shape)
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

    /// Workgroups or vertices, unless the GPU decides how many.
    fn direct_work(&self, node: &Node, work: &Work) -> Option<[u64; 3]> {
        let Work::Direct { size, per_group } = work else { return None };
        let extent = self.evaluate(node, size);
        Some(std::array::from_fn(|axis| extent[axis].div_ceil(per_group[axis].into())))
    }

    /// Whether it has no work. Metal takes no timestamps round a pass that is empty.
    fn is_idle(&self, node: &Node, work: &Work) -> bool {
        self.direct_work(node, work).is_some_and(|work| work.contains(&0))
    }

    fn indirect_buffer(&self, work: &Work) -> Option<&wgpu::Buffer> {
        match work {
            Work::Indirect(view) => match self.object(*view) {
                Object::Buffer(buffer) => Some(buffer),
                _ => None,
            },
            Work::Direct { .. } => None,
        }
    }

    fn claim_timestamps(&mut self, node: &Node) -> Option<(wgpu::QuerySet, u32)> {
        self.executor.timer.as_mut()?.claim(self.executor.gpu.device(), &node.name)
    }

    fn compute_pass(&mut self, encoder: &mut CommandEncoder, first: &Node) -> ComputePass<'static> {
        let timestamps = self.claim_timestamps(first);
        let timestamp_writes =
            timestamps.as_ref().map(|(query_set, first)| wgpu::ComputePassTimestampWrites {
                query_set,
                beginning_of_pass_write_index: Some(*first),
                end_of_pass_write_index: Some(first + 1),
            });
        let descriptor = wgpu::ComputePassDescriptor { label: Some(&first.name), timestamp_writes };
        encoder.begin_compute_pass(&descriptor).forget_lifetime()
    }

    fn dispatch(&mut self, pass: &mut ComputePass<'_>, index: usize) {
        let node = &self.plan.nodes[index];
        let Operation::Compute { work, .. } = &node.operation else { return };
        let groups = self.direct_work(node, work);
        if groups.is_some_and(|groups| groups.contains(&0)) {
            return;
        }
        let _scope = self.executor.scopes.enter(&node.name);
        let Prepared::Program(program) = &self.executor.prepared[index] else { return };
        let PipelineKind::Compute(pipeline) = &program.pipeline.kind else { return };
        pass.set_pipeline(pipeline);
        pass.set_bind_group(0, program.bind_group(&self.executor.objects), &[]);
        if let Some([x, y, z]) =
            groups.map(|groups| groups.map(|count| count.min(MAX_GROUPS) as u32))
        {
            pass.dispatch_workgroups(x, y, z);
        } else if let Some(arguments) = self.indirect_buffer(work) {
            pass.dispatch_workgroups_indirect(arguments, 0);
        }
        self.swap_pairs(node);
    }

    fn render_pass(
        &mut self,
        encoder: &mut CommandEncoder,
        node: &Node,
        target: View,
        clear: Option<Color>,
    ) -> Option<wgpu::RenderPass<'static>> {
        let Object::Texture(_, view) = self.object(target).clone() else { return None };
        let is_idle =
            matches!(&node.operation, Operation::Draw { work, .. } if self.is_idle(node, work));
        let timestamps = if is_idle { None } else { self.claim_timestamps(node) };
        Some(begin_render_pass(encoder, node, &view, clear, timestamps))
    }

    fn draw(
        &mut self,
        encoder: &mut CommandEncoder,
        index: usize,
        work: &Work,
        target: View,
        clear: Option<Color>,
    ) {
        let node = &self.plan.nodes[index];
        let Some(mut pass) = self.render_pass(encoder, node, target, clear) else { return };
        let Prepared::Program(program) = &self.executor.prepared[index] else { return };
        let PipelineKind::Render(pipeline) = &program.pipeline.kind else { return };
        pass.set_pipeline(pipeline);
        pass.set_bind_group(0, program.bind_group(&self.executor.objects), &[]);
        if let Some([vertices, ..]) = self.direct_work(node, work) {
            pass.draw(0..u32::try_from(vertices).unwrap_or(u32::MAX), 0..1);
        } else if let Some(arguments) = self.indirect_buffer(work) {
            pass.draw_indirect(arguments, 0);
        }
    }

    /// Records commands outside any pass, timed if the adapter can do that.
    fn timed(
        &mut self,
        encoder: &mut CommandEncoder,
        node: &Node,
        record: impl FnOnce(&mut CommandEncoder),
    ) {
        let can_time = self
            .executor
            .gpu
            .device()
            .features()
            .contains(wgpu::Features::TIMESTAMP_QUERY_INSIDE_ENCODERS);
        let Some((queries, first)) = can_time.then(|| self.claim_timestamps(node)).flatten() else {
            return record(encoder);
        };
        encoder.write_timestamp(&queries, first);
        record(encoder);
        encoder.write_timestamp(&queries, first + 1);
    }

    fn copy(
        &mut self,
        encoder: &mut CommandEncoder,
        node: &Node,
        [from, to]: [Object; 2],
        like: View,
        bytes: u64,
    ) {
        let shape = self.plan.resources[like.resource].shape;
        self.timed(encoder, node, |encoder| transfer::copy(encoder, &from, &to, shape, bytes));
    }

    fn upload(&mut self, encoder: &mut CommandEncoder, index: usize, data: &str, to: View) {
        let resource = &self.plan.resources[to.resource];
        let Some(data) = self.inputs.data(data) else { return };
        let Prepared::Upload(upload) = &mut self.executor.prepared[index] else { return };
        let lasts = resource.residence == Residence::Persistent && !resource.ping_pong;
        if lasts && upload.delivered == data.version {
            return;
        }
        self.journal.uploads.push((index, std::mem::replace(&mut upload.delivered, data.version)));
        let bytes = transfer::pad(resource.shape, &data.bytes);
        if std::mem::replace(&mut upload.staged, data.version) != data.version {
            self.executor.gpu.queue().write_buffer(&upload.staging, 0, &bytes);
        }
        let ends = [Object::Buffer(upload.staging.clone()), self.object(to).clone()];
        self.copy(encoder, &self.plan.nodes[index], ends, to, bytes.len() as u64);
    }

    fn readback(
        &mut self,
        encoder: &mut CommandEncoder,
        node: &Node,
        from: View,
        bytes: Option<&Expr>,
    ) {
        let wanted = bytes.map_or(u64::MAX, |bytes| {
            self.evaluate(node, bytes).into_iter().fold(1, u64::saturating_mul)
        });
        let bytes = wanted.min(self.bytes(from)).next_multiple_of(4);
        if bytes > 0 {
            let shape = self.plan.resources[from.resource].shape;
            let tag =
                PendingReadback { node: node.name.clone(), run: self.executor.next_run, shape };
            let staging =
                self.executor.readbacks.request(self.executor.gpu.device(), encoder, bytes, tag);
            self.copy(
                encoder,
                node,
                [self.object(from).clone(), Object::Buffer(staging)],
                from,
                bytes,
            );
        }
    }

    /// Fills the transients that are born in this pass with garbage.
    fn poison(&self, encoder: &mut CommandEncoder, pass: &Pass) {
        let Some(garbage) = &self.executor.garbage else { return };
        for (resource, spans) in &self.plan.memory.lifetimes {
            let is_born = spans.iter().any(|(first, _)| pass.nodes.contains(first));
            let homes = &self.plan.memory.homes[resource];
            for &home in homes.iter().filter(|_| is_born) {
                let (shape, object) =
                    (self.plan.memory.allocations[home], self.executor.objects.at(home));
                let bytes = self.plan.resources[resource].shape.bytes();
                transfer::copy(encoder, garbage, object, shape, bytes);
            }
        }
    }
}

fn begin_render_pass(
    encoder: &mut CommandEncoder,
    node: &Node,
    view: &wgpu::TextureView,
    clear: Option<Color>,
    timestamps: Option<(wgpu::QuerySet, u32)>,
) -> wgpu::RenderPass<'static> {
    let load = clear
        .map_or(wgpu::LoadOp::Load, |(r, g, b, a)| wgpu::LoadOp::Clear(wgpu::Color { r, g, b, a }));
    let ops = wgpu::Operations { load, store: wgpu::StoreOp::Store };
    let descriptor = wgpu::RenderPassDescriptor {
        label: Some(&node.name),
        color_attachments: &[Some(wgpu::RenderPassColorAttachment {
            view,
            depth_slice: None,
            resolve_target: None,
            ops,
        })],
        timestamp_writes: timestamps.as_ref().map(|(query_set, first)| {
            wgpu::RenderPassTimestampWrites {
                query_set,
                beginning_of_pass_write_index: Some(*first),
                end_of_pass_write_index: Some(first + 1),
            }
        }),
        ..Default::default()
    };
    encoder.begin_render_pass(&descriptor).forget_lifetime()
}
