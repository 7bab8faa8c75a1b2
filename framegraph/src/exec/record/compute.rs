//! Records compute nodes.

use wgpu::{CommandEncoder, ComputePass};

use super::Recorder;
use crate::exec::pipelines::PipelineKind;
use crate::exec::prepared::Prepared;
use crate::plan::{Node, Operation, Work};

impl Recorder<'_, '_> {
    pub(super) fn compute_pass(
        &mut self,
        encoder: &mut CommandEncoder,
        first: &Node,
    ) -> ComputePass<'static> {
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

    /// Dispatches a node in a pass of its own, unless that would be empty: Metal cannot time it then.
    pub(super) fn dispatch_alone(
        &mut self,
        encoder: &mut CommandEncoder,
        index: usize,
        work: &Work,
    ) {
        let node = &self.plan.nodes[index];
        if self.plan.workgroups(node, work, self.inputs).is_none_or(|groups| !groups.contains(&0)) {
            let mut pass = self.compute_pass(encoder, node);
            self.dispatch(&mut pass, index);
        }
    }

    pub(super) fn dispatch(&mut self, pass: &mut ComputePass<'_>, index: usize) {
        let node = &self.plan.nodes[index];
        let Operation::Compute { work, .. } = &node.operation else { return };
        let groups = self.plan.workgroups(node, work, self.inputs);
        if groups.is_some_and(|groups| groups.contains(&0)) {
            return;
        }
        let _scope = self.enter_scope(node);
        let Prepared::Program(program) = &self.executor.prepared[index] else { return };
        let PipelineKind::Compute(pipeline) = &program.pipeline.kind else { return };
        pass.set_pipeline(pipeline);
        pass.set_bind_group(0, program.bind_group(&self.executor.objects), &[]);
        if let Some([x, y, z]) = groups {
            pass.dispatch_workgroups(x, y, z);
        } else if let Work::Indirect(view) = *work
            && let Some(arguments) = self.object(view).buffer()
        {
            pass.dispatch_workgroups_indirect(arguments, 0);
        }
        self.swap_pairs(node);
    }
}
