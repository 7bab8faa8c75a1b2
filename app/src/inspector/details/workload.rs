//! How much a node does, in words.

use tilewood_framegraph::{Capture, Tap, Workload};

use crate::inspector::style::in_units;

/// What to read in order to know the size of indirect work.
pub fn arguments_of(work: &Workload, run: usize) -> Option<Tap> {
    let (buffer, limit) = match work {
        Workload::IndirectDispatch { buffer, .. } => (buffer, 12),
        Workload::IndirectDraws { buffer, draws, stride } => {
            (buffer, u64::from(draws.end) * stride)
        }
        _ => return None,
    };
    let mut tap = Tap::new(run, buffer);
    tap.limit = limit;
    Some(tap)
}

pub fn describe(work: &Workload, arguments: Option<&Capture>) -> String {
    let words: Option<Vec<u32>> =
        arguments.map(|capture| bytemuck::pod_collect_to_vec(&capture.bytes));
    match (work, words.as_deref()) {
        (Workload::Dispatch { groups, group_size }, _) => dispatch(*groups, *group_size),
        (Workload::IndirectDispatch { buffer, group_size }, Some(&[x, y, z, ..])) => {
            format!("{}, as `{buffer}` says", dispatch([x, y, z], *group_size))
        }
        (Workload::IndirectDraws { buffer, draws, stride }, Some(words)) => {
            let each = words.chunks_exact(*stride as usize / 4).skip(draws.start as usize);
            let vertices: u64 = each
                .map(|draw| u64::from(draw[0]) * u64::from(draw[1]))
                .fold(0, u64::saturating_add);
            format!("{vertices} vertices in {} draws, as `{buffer}` says", draws.len())
        }
        (Workload::IndirectDispatch { buffer, .. } | Workload::IndirectDraws { buffer, .. }, _) => {
            format!("`{buffer}` sizes its work, when it runs")
        }
        (Workload::Draw { vertices, instances: 1 }, _) => format!("{vertices} vertices"),
        (Workload::Draw { vertices, instances }, _) => {
            format!("{instances} instances of {vertices} vertices")
        }
        (Workload::Bytes(bytes), _) => format!("Up to {}", in_units(*bytes)),
        _ => String::new(),
    }
}

fn dispatch(groups: [u32; 3], group_size: [u32; 3]) -> String {
    let sides = |size: [u32; 3]| {
        let used = 1 + size.iter().rposition(|&side| side != 1).unwrap_or(0);
        size[..used].iter().map(u32::to_string).collect::<Vec<_>>().join(" × ")
    };
    let invocations =
        groups.iter().chain(&group_size).map(|&side| u64::from(side)).fold(1, u64::saturating_mul);
    format!("{} workgroups of {}: {invocations} invocations", sides(groups), sides(group_size))
}
