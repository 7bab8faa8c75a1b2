//! Records the nodes that move, clear and reduce data.

use wgpu::CommandEncoder;

use super::Recorder;
use crate::exec::objects::Object;
use crate::exec::patches::StagedPatches;
use crate::exec::prepared::Prepared;
use crate::exec::taps::{Moment, Placed};
use crate::exec::transfer::{self, End};
use crate::exec::{Executor, PendingReadback};
use crate::expr::Expr;
use crate::plan::{Node, Residence, Slice, View};
use crate::syntax::Color;

impl Recorder<'_, '_> {
    /// Records commands outside any pass, timed if the adapter can do that.
    fn timed(
        &mut self,
        encoder: &mut CommandEncoder,
        node: &Node,
        record: impl FnOnce(&Self, &mut CommandEncoder),
    ) {
        let features = self.executor.gpu.device().features();
        let can_time = features.contains(wgpu::Features::TIMESTAMP_QUERY_INSIDE_ENCODERS);
        let Some((queries, first)) = can_time.then(|| self.claim_timestamps(node)).flatten() else {
            return record(self, encoder);
        };
        encoder.write_timestamp(&queries, first);
        record(self, encoder);
        encoder.write_timestamp(&queries, first + 1);
    }

    fn end(&self, view: View) -> End {
        (self.object(view).clone(), view.slice)
    }

    pub(super) fn copy(&mut self, encoder: &mut CommandEncoder, node: &Node, from: View, to: View) {
        let (bytes, from, to) = (self.plan.shape(from).bytes(), self.end(from), self.end(to));
        self.timed(encoder, node, |_, encoder| transfer::copy(encoder, &from, &to, bytes));
    }

    pub(super) fn clear(
        &mut self,
        encoder: &mut CommandEncoder,
        index: usize,
        target: View,
        value: Color,
    ) {
        let node = &self.plan.nodes[index];
        self.timed(encoder, node, |this, encoder| {
            let (object, bytes) = (this.object(target), this.plan.shape(target).bytes());
            match (object, &this.executor.prepared[index]) {
                (Object::Buffer(buffer), _) => encoder.clear_buffer(buffer, 0, Some(bytes)),
                (Object::Texture(texture), Prepared::Fill(texels)) => {
                    for plane in texture.shape.planes(target.slice) {
                        transfer::copy(
                            encoder,
                            &(texels.clone(), Slice::WHOLE),
                            &(object.clone(), plane),
                            bytes,
                        );
                    }
                }
                (Object::Texture(texture), _) => {
                    texture.clear(encoder, &node.name, target.slice, value)
                }
                (Object::Sampler(_), _) => {}
            }
        });
    }

    pub(super) fn mipmaps(&mut self, encoder: &mut CommandEncoder, index: usize) {
        self.timed(encoder, &self.plan.nodes[index], |this, encoder| {
            if let Prepared::Mipmaps(mipmaps) = &this.executor.prepared[index] {
                mipmaps.record(encoder);
            }
        });
    }

    pub(super) fn upload(
        &mut self,
        encoder: &mut CommandEncoder,
        index: usize,
        data: &str,
        to: View,
    ) {
        let resource = &self.plan.resources[to.resource];
        let Some(data) = self.inputs.data(data) else { return };
        let Prepared::Upload(upload) = &mut self.executor.prepared[index] else { return };
        let lasts = resource.residence == Residence::Persistent && !resource.ping_pong;
        if lasts && upload.delivered == data.version {
            return;
        }
        self.journal.uploads.push((index, std::mem::replace(&mut upload.delivered, data.version)));
        let bytes = transfer::pad(self.plan.shape(to), &data.bytes);
        if std::mem::replace(&mut upload.staged, data.version) != data.version {
            self.executor.gpu.queue().write_buffer(&upload.staging, 0, &bytes);
        }
        let (from, to) = ((Object::Buffer(upload.staging.clone()), Slice::WHOLE), self.end(to));
        self.timed(encoder, &self.plan.nodes[index], |_, encoder| {
            transfer::copy(encoder, &from, &to, bytes.len() as u64);
        });
    }

    pub(super) fn patch(
        &mut self,
        encoder: &mut CommandEncoder,
        index: usize,
        data: &str,
        to: View,
    ) {
        let Prepared::Upload(upload) = &mut self.executor.prepared[index] else { return };
        let patches = self.inputs.patches(data);
        let due = &patches[patches.partition_point(|patch| patch.version <= upload.delivered)..];
        let Some(last) = due.last() else { return };
        self.journal.uploads.push((index, std::mem::replace(&mut upload.delivered, last.version)));
        let staged = StagedPatches::new(due, self.plan.shape(to));
        staged.write(&self.executor.gpu, &mut upload.staging);
        let staging = upload.staging.clone();
        self.timed(encoder, &self.plan.nodes[index], |this, encoder| {
            staged.record(encoder, &staging, this.object(to), to.slice);
        });
    }

    pub(super) fn readback(
        &mut self,
        encoder: &mut CommandEncoder,
        node: &Node,
        from: View,
        bytes: Option<&Expr>,
    ) {
        let shape = self.plan.shape(from).as_read();
        let wanted = bytes.map_or(u64::MAX, |bytes| self.plan.area(node, bytes, self.inputs));
        let bytes = wanted.min(shape.staged_bytes()).next_multiple_of(4);
        if bytes == 0 {
            return;
        }
        let tag = PendingReadback { node: node.name.clone(), run: self.executor.next_run, shape };
        let staging =
            self.executor.readbacks.request(self.executor.gpu.device(), encoder, bytes, tag);
        let (from, to) = (self.readable(encoder, from), (Object::Buffer(staging), Slice::WHOLE));
        self.timed(encoder, node, |_, encoder| transfer::copy(encoder, &from, &to, bytes));
    }

    /// Serves the taps that read at this moment of a node.
    pub(super) fn serve_taps(
        &mut self,
        encoder: &mut CommandEncoder,
        index: usize,
        moment: Moment,
    ) {
        for placed in self.taps.iter().filter(|placed| placed.after == index) {
            let Placed { tap, view, .. } = placed;
            let has_before =
                tap.compares && placed.is_written_before(tap.node, self.plan, self.inputs);
            // Past its last use, a transient is the same before the tap's node as after it.
            let moments: &[Moment] = match (moment, has_before, index == tap.node) {
                (Moment::Before, true, true) => &[Moment::Before],
                (Moment::Before, ..) => &[],
                (Moment::After, true, false) => &[Moment::Before, Moment::After],
                (Moment::After, ..) => &[Moment::After],
            };
            let shape = self.plan.shape(*view).as_read();
            let limit = if shape.texture().is_some() { u64::MAX } else { tap.limit.max(1) };
            let bytes = shape.staged_bytes().min(limit).next_multiple_of(4);
            for &moment in moments {
                let Executor { gpu, taps, .. } = &mut *self.executor;
                let staging = taps.downloads.request(
                    gpu.device(),
                    encoder,
                    bytes,
                    (tap.clone(), moment, shape),
                );
                let from = self.readable(encoder, *view);
                transfer::copy(encoder, &from, &(Object::Buffer(staging), Slice::WHOLE), bytes);
            }
        }
    }

    /// What to copy from in order to read `view` back.
    fn readable(&mut self, encoder: &mut CommandEncoder, view: View) -> End {
        match self.end(view) {
            (Object::Texture(texture), slice) if texture.shape.format.is_depth() => {
                let Executor { gpu, depths, .. } = &mut *self.executor;
                (Object::Buffer(depths.read(gpu.device(), encoder, &texture, slice)), Slice::WHOLE)
            }
            end => end,
        }
    }
}
