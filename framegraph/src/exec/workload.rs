//! How much a node does in a run.

use super::Inputs;
use crate::expr::Expr;
use crate::plan::{Geometry, Node, Operation, Plan, Source, View, Work};

const MAX_GROUPS: u64 = wgpu::Limits::defaults().max_compute_workgroups_per_dimension as u64;

/// The size of a node's work.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each variant tells of its fields")]
pub enum Workload {
    /// So many workgroups, each of `group_size` invocations.
    Dispatch { groups: [u32; 3], group_size: [u32; 3] },
    /// The first three words of `buffer` count the workgroups.
    IndirectDispatch { buffer: String, group_size: [u32; 3] },
    /// So many vertices or indices, in each of so many instances.
    Draw { vertices: u32, instances: u32 },
    /// Each of `draws` is `stride` bytes of `buffer`, and starts with its vertices and instances.
    IndirectDraws { buffer: String, draws: std::ops::Range<u32>, stride: u64 },
    /// It moves or fills at most so many bytes.
    Bytes(u64),
}

impl Plan {
    /// What a node, by its index in the report, does in a run with these inputs. The host's own
    /// nodes have no workload.
    pub fn workload(&self, node: usize, inputs: &Inputs) -> Option<Workload> {
        let node = self.nodes.get(node)?;
        let name = |view: &View| self.resources[view.resource].name.clone();
        let number = |size| self.number(node, size, inputs);
        Some(match &node.operation {
            Operation::Compute { program, work } => {
                let group_size =
                    program.shader.module.entry_points[program.entries[0]].workgroup_size;
                match work {
                    Work::Indirect(view) => {
                        Workload::IndirectDispatch { buffer: name(view), group_size }
                    }
                    Work::Direct { .. } => Workload::Dispatch {
                        groups: self.workgroups(node, work, inputs)?,
                        group_size,
                    },
                }
            }
            Operation::Draw(draw) => {
                let Geometry { indices, first, count, source } = &draw.geometry;
                match source {
                    Source::Direct { instances } => {
                        Workload::Draw { vertices: number(count), instances: number(instances) }
                    }
                    Source::Indirect(view) => Workload::IndirectDraws {
                        buffer: name(view),
                        draws: number(first)..number(first).saturating_add(number(count)),
                        stride: Geometry::argument_bytes(indices.is_some()),
                    },
                }
            }
            Operation::Host { .. } => return None,
            _ => Workload::Bytes(self.shape(node.uses.last()?.view).bytes()),
        })
    }

    /// `None` if the GPU decides how many.
    pub(super) fn workgroups(&self, node: &Node, work: &Work, inputs: &Inputs) -> Option<[u32; 3]> {
        let Work::Direct { size, per_group } = work else { return None };
        let extent = self.extent(node, size, inputs);
        let along =
            |axis: usize| extent[axis].div_ceil(per_group[axis].into()).min(MAX_GROUPS) as u32;
        Some(std::array::from_fn(along))
    }

    pub(super) fn area(&self, node: &Node, size: &Expr, inputs: &Inputs) -> u64 {
        self.extent(node, size, inputs).into_iter().fold(1, u64::saturating_mul)
    }

    pub(super) fn number(&self, node: &Node, size: &Expr, inputs: &Inputs) -> u32 {
        self.area(node, size, inputs).try_into().unwrap_or(u32::MAX)
    }

    fn extent(&self, node: &Node, size: &Expr, inputs: &Inputs) -> [u64; 3] {
        let lookup = |name: &str| {
            Ok(self.sizes.get(name).copied().unwrap_or_else(|| inputs.count(name, node.iteration)))
        };
        size.evaluate(&lookup).map_or([0; 3], |size| size.extent())
    }
}
