//! Lowers a `Compute` node.

use std::sync::Arc;

use naga::ShaderStage;

use super::Lowering;
use crate::compile::scope::LIMITS;
use crate::plan::{Access, Operation, Work};
use crate::shader::Shader;
use crate::syntax::{self, Over};

/// Enough for each pixel of the largest texture, four times over.
const MAX_INVOCATIONS: u64 = 1 << 28;
const ARGUMENT_BYTES: u64 = size_of::<wgpu::util::DispatchIndirectArgs>() as u64;

impl Lowering<'_> {
    pub(super) fn compute(
        &mut self,
        node: &syntax::Compute,
        shader: &Arc<Shader>,
    ) -> Option<Operation> {
        let entry = self.keep(shader.entry(ShaderStage::Compute, node.entry.as_deref()))?;
        let workgroup = shader.module.entry_points[entry].workgroup_size;
        let limit = LIMITS.max_compute_invocations_per_workgroup;
        let invocations: u64 = workgroup.iter().copied().map(u64::from).product();
        if !(1..=limit.into()).contains(&invocations)
            || workgroup[2] > LIMITS.max_compute_workgroup_size_z
        {
            let message = format!("not every adapter runs workgroups of {workgroup:?}");
            return self
                .refuse(message, &format!("give `@workgroup_size` at most {limit} invocations"));
        }
        let program = self.program(shader, vec![entry], &node.bind, &node.params, &node.ranges);
        // Reflection cannot see that a shader reads only what it has itself written.
        for name in &node.initializes {
            let view = self.view(name)?;
            let mut written = self.uses.iter_mut().filter(|used| used.access.writes());
            match written.find(|used| used.view.overlaps(view)) {
                Some(used) => used.access = Access::Write,
                None => {
                    return self.refuse(
                        format!("it initializes `{name}`, which its shader does not write"),
                        "remove the name",
                    );
                }
            }
        }
        let (size, per_group) = match &node.over {
            Over::Size(size) => (size, workgroup),
            Over::Groups(size) => (size, [1; 3]),
            Over::Indirect(name) => {
                return Some(Operation::Compute {
                    work: Work::Indirect(self.indirect(name, ARGUMENT_BYTES)?),
                    program: program?,
                });
            }
        };
        let extent = self.keep(self.scope.smallest_work(size))?.extent();
        let groups: [u64; 3] =
            std::array::from_fn(|axis| extent[axis].div_ceil(per_group[axis].into()));
        let limit = LIMITS.max_compute_workgroups_per_dimension;
        if groups.iter().any(|&count| count > limit.into())
            || groups.iter().product::<u64>() * invocations > MAX_INVOCATIONS
        {
            let help =
                format!("stay within {limit} a side, and {MAX_INVOCATIONS} invocations in all");
            return self.refuse(format!("{groups:?} workgroups are too many"), &help);
        }
        Some(Operation::Compute {
            program: program?,
            work: Work::Direct { size: size.clone(), per_group },
        })
    }
}
