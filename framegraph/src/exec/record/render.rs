//! Records the nodes that draw.

use std::ops::Range;

use wgpu::{CommandEncoder, RenderPass};

use super::Recorder;
use crate::exec::pipelines::PipelineKind;
use crate::exec::prepared::Prepared;
use crate::exec::texture::{color_attachment, depth_attachment};
use crate::expr::Expr;
use crate::plan::{ColorTarget, DepthTarget, Geometry, Node, Operation, Source, View};

impl Recorder<'_, '_> {
    /// Records draws that share their targets, in one render pass. The first clears and the last resolves.
    pub(super) fn draws(&mut self, encoder: &mut CommandEncoder, indices: Range<usize>) {
        let (first, last) = (&self.plan.nodes[indices.start], &self.plan.nodes[indices.end - 1]);
        let (Operation::Draw(opening), Operation::Draw(closing)) =
            (&first.operation, &last.operation)
        else {
            return;
        };
        let colors = opening.colors.iter().zip(&closing.colors);
        let colors =
            colors.map(|(opening, closing)| ColorTarget { resolve: closing.resolve, ..*opening });
        // Metal takes no timestamps round a pass that is empty.
        let is_timed = self.executor.is_timing && !self.is_idle(first, &opening.geometry);
        let timestamps = is_timed.then(|| self.claim_timestamps(first)).flatten();
        let mut pass = self.render_pass(encoder, first, colors, opening.depth, timestamps);
        for index in indices {
            let node = &self.plan.nodes[index];
            let _scope = self.enter_scope(node);
            self.draw(&mut pass, index);
            self.swap_pairs(node);
        }
    }

    pub(super) fn host(&mut self, encoder: &mut CommandEncoder, node: &Node, view: View) {
        let Some(host) = self.surroundings.host.take() else { return };
        let (color, timestamps) =
            (ColorTarget { view, clear: None, resolve: None }, self.claim_timestamps(node));
        host(&node.name, &mut self.render_pass(encoder, node, [color], None, timestamps));
        self.surroundings.host = Some(host);
    }

    fn render_pass(
        &self,
        encoder: &mut CommandEncoder,
        node: &Node,
        colors: impl IntoIterator<Item = ColorTarget>,
        depth: Option<DepthTarget>,
        timestamps: Option<(wgpu::QuerySet, u32)>,
    ) -> RenderPass<'static> {
        let plane = |view: View| Some(self.object(view).texture()?.view(view.slice));
        let color = |target: ColorTarget| {
            Some(wgpu::RenderPassColorAttachment {
                resolve_target: target.resolve.and_then(plane),
                ..color_attachment(plane(target.view)?, target.clear)
            })
        };
        let descriptor = wgpu::RenderPassDescriptor {
            label: Some(&node.name),
            color_attachments: &colors.into_iter().map(color).collect::<Vec<_>>(),
            depth_stencil_attachment: depth
                .and_then(|depth| Some(depth_attachment(plane(depth.view)?, depth.clear))),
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

    fn draw(&self, pass: &mut RenderPass<'_>, index: usize) {
        let node = &self.plan.nodes[index];
        let Operation::Draw(draw) = &node.operation else { return };
        let Prepared::Program(program) = &self.executor.prepared[index] else { return };
        let PipelineKind::Render(pipeline) = &program.pipeline.kind else { return };
        let Geometry { indices, first, count, source } = &draw.geometry;
        if self.is_idle(node, &draw.geometry) {
            return;
        }
        pass.set_pipeline(pipeline);
        pass.set_bind_group(0, program.bind_group(&self.executor.objects), &[]);
        if let Some(view) = *indices
            && let Some(buffer) = self.object(view).buffer()
        {
            // An aliased buffer may be larger than the resource.
            let bytes = self.plan.shape(view).bytes();
            pass.set_index_buffer(buffer.slice(..bytes), wgpu::IndexFormat::Uint32);
        }
        let (first, count) = (self.number(node, first), self.number(node, count));
        match source {
            Source::Direct { instances } => {
                let (range, instances) =
                    (first..first.saturating_add(count), 0..self.number(node, instances));
                match indices {
                    Some(_) => pass.draw_indexed(range, 0, instances),
                    None => pass.draw(range, instances),
                }
            }
            Source::Indirect(view) => {
                let Some(arguments) = self.object(*view).buffer() else { return };
                let offset = u64::from(first) * Geometry::argument_bytes(indices.is_some());
                match indices {
                    Some(_) => pass.multi_draw_indexed_indirect(arguments, offset, count),
                    None => pass.multi_draw_indirect(arguments, offset, count),
                }
            }
        }
    }

    fn is_idle(&self, node: &Node, geometry: &Geometry) -> bool {
        let is_zero = |size| self.number(node, size) == 0;
        is_zero(&geometry.count)
            || matches!(&geometry.source, Source::Direct { instances } if is_zero(instances))
    }

    fn number(&self, node: &Node, size: &Expr) -> u32 {
        self.plan.number(node, size, self.inputs)
    }
}
