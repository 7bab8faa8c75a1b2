//! Finds the hazards on each allocation, and groups the nodes between them into passes.

use slotmap::SecondaryMap;

use crate::plan::{AllocationId, Barrier, Hazard, Memory, Node, Operation, Pass, ResourceId, Use};

/// The latest use of an allocation.
#[derive(Clone, Copy)]
struct Latest {
    used: Use,
    pass: usize,
}

pub(super) fn group(nodes: &[Node], memory: &Memory) -> Vec<Pass> {
    let mut passes: Vec<Pass> = Vec::new();
    let mut latest = SecondaryMap::<AllocationId, Latest>::new();
    let mut swapped = SecondaryMap::<ResourceId, bool>::new();
    for (index, node) in nodes.iter().enumerate() {
        if index > 0 && nodes[index - 1].stage != node.stage {
            latest.clear();
        }
        let is_swapped = |id| swapped.get(id).copied().unwrap_or(false);
        let homes = |used: &Use| &memory.homes[used.view.resource];
        let home =
            |used: &Use| homes(used)[usize::from(used.view.next != is_swapped(used.view.resource))];

        // Which half of a pair is current depends on the conditions at run time, so to join a
        // pass a node must be free of hazards on both.
        let joins = index > 0
            && can_share_pass(&nodes[index - 1], node)
            && node.uses.iter().filter(|used| !is_attachment(node, used)).all(|used| {
                let earlier = homes(used).iter().filter_map(|&home| latest.get(home));
                earlier
                    .filter(|l| l.pass == passes.len() - 1)
                    .all(|l| hazard(&l.used, used).is_none())
            });
        if !joins {
            passes.push(Pass { nodes: index..index, barriers: Vec::new() });
        }
        let pass = passes.len() - 1;
        passes[pass].nodes.end = index + 1;
        let guarded = node.uses.iter().filter(|used| !(joins && is_attachment(node, used)));
        passes[pass].barriers.extend(guarded.filter_map(|used| {
            let before = latest.get(home(used))?.used;
            Some(Barrier {
                view: used.view,
                from: before.usage,
                to: used.usage,
                hazard: hazard(&before, used)?,
            })
        }));

        for used in &node.uses {
            // Within a pass, a read of one slice must not hide a write to another.
            let hides_write = |l: &Latest| l.pass == pass && l.used.access.writes();
            if used.access.writes() || !latest.get(home(used)).is_some_and(hides_write) {
                latest.insert(home(used), Latest { used: *used, pass });
            }
        }
        for used in node.uses.iter().filter(|used| used.view.next) {
            let id = used.view.resource;
            swapped.insert(id, !swapped.get(id).copied().unwrap_or(false));
        }
    }
    passes
}

/// Draws to the same targets in one render pass land in order, with no barrier between them.
fn is_attachment(node: &Node, used: &Use) -> bool {
    matches!(&node.operation, Operation::Draw(draw) if draw.attachments().any(|view| view == used.view))
}

fn can_share_pass(a: &Node, b: &Node) -> bool {
    use Operation::{Compute, Copy, Draw, Patch, Readback, Upload};
    let is_transfer = |operation| {
        matches!(operation, &Upload { .. } | &Patch { .. } | &Copy { .. } | &Readback { .. })
    };
    let alike = match (&a.operation, &b.operation) {
        (Compute { .. }, Compute { .. }) => true,
        (Draw(a), Draw(b)) => a.is_continued_by(b),
        (a, b) => is_transfer(a) && is_transfer(b),
    };
    alike && a.stage == b.stage && a.conditions == b.conditions
}

fn hazard(before: &Use, now: &Use) -> Option<Hazard> {
    match (before.access.writes(), now.access.writes()) {
        _ if before.view.resource != now.view.resource => Some(Hazard::Alias),
        (true, _) if now.access.reads() => Some(Hazard::ReadAfterWrite),
        (true, _) => Some(Hazard::WriteAfterWrite),
        (false, true) => Some(Hazard::WriteAfterRead),
        (false, false) => (before.usage != now.usage).then_some(Hazard::Transition),
    }
}
