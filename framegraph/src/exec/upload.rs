//! The host's data on its way into a resource.

use super::{GpuError, Inputs, patches};
use crate::plan::{Operation, Plan};

/// What one `Upload` node keeps from run to run.
#[derive(Debug)]
pub(super) struct Upload {
    pub staging: wgpu::Buffer,
    /// The version of the data that is in `staging`. No data has the version 0.
    pub staged: u64,
    /// The version that has reached the resource.
    pub delivered: u64,
}

impl Upload {
    /// Goes back to before a run that was refused, which may or may not have staged its data.
    pub fn undo(&mut self, delivered: u64) {
        (self.staged, self.delivered) = (0, delivered);
    }
}

/// Refuses data that does not fit, before anything is recorded.
pub(super) fn check(plan: &Plan, inputs: &Inputs) -> Result<(), GpuError> {
    for node in &plan.nodes {
        let (to, misfit) = match &node.operation {
            Operation::Upload { data, to } => {
                let bytes = inputs.data(data).map_or(0, |data| data.bytes.len() as u64);
                let is_too_long = bytes > plan.shape(*to).bytes().next_multiple_of(4);
                (to, is_too_long.then(|| format!("{bytes} bytes of `{data}` do not fit")))
            }
            Operation::Patch { data, to } => {
                (to, patches::check(data, inputs.patches(data), plan.shape(*to)).err())
            }
            _ => continue,
        };
        if let Some(misfit) = misfit {
            let (name, shape) = (&plan.resources[to.resource].name, plan.shape(*to));
            let cause = format!("{misfit} `{name}{}`, a {shape}", to.slice);
            return Err(GpuError::Input { node: node.name.clone(), cause });
        }
    }
    Ok(())
}
