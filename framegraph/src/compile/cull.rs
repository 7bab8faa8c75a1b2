//! Decides which nodes run: forwards, that each read has been written; backwards, that each
//! write is wanted.

use std::collections::HashSet;

use super::flow::{Flow, Stop};
use super::{Candidate, Resources};
use crate::plan::{Access, Culled, Node, Operation, Residence, ResourceId, Slice, Stage, Use};
use crate::source::Diagnostics;

/// The nodes that run, in program order, and why the others do not.
pub(super) fn cull(
    candidates: Vec<Candidate>,
    resources: &Resources,
    errors: &mut Diagnostics,
) -> (Vec<Node>, Vec<Culled>) {
    let mut flow = Flow::new(&candidates, resources);
    for index in 0..candidates.len() {
        errors.keep(flow.feed(index));
    }
    let (stops, fallbacks) = (flow.stops.clone(), flow.fallbacks());

    let mut culled = Vec::new();
    let mut fed = fallbacks;
    for (Candidate { node, .. }, stop) in candidates.into_iter().zip(stops) {
        match stop {
            Some(Stop { reason, switched_off }) => {
                culled.push(Culled { node, reason, switched_off: Some(switched_off) })
            }
            None => fed.push(node),
        }
    }
    fed.sort_by_key(|node| node.stage as u8);
    let running = drop_unused(fed, resources, &mut culled);
    culled.dedup_by(|a, b| a.node.name == b.node.name);
    (running, culled)
}

/// Removes the nodes whose results nothing reads. The screen, persistent resources and
/// readbacks are always wanted.
fn drop_unused(nodes: Vec<Node>, resources: &Resources, culled: &mut Vec<Culled>) -> Vec<Node> {
    let mut wanted = HashSet::<(ResourceId, Stage)>::new();
    let mut running = Vec::new();
    let first_unused = culled.len();
    for node in nodes.into_iter().rev() {
        let is_wanted = |id| {
            resources[id].residence != Residence::Transient || wanted.contains(&(id, node.stage))
        };
        if !matches!(node.operation, Operation::Readback { .. }) && !node.writes().any(is_wanted) {
            let outputs: Vec<&str> = node.writes().map(|id| resources[id].name.as_str()).collect();
            let reason = match outputs.is_empty() {
                true => "it writes nothing".into(),
                false => format!("nothing reads what it writes to `{}`", outputs.join("` and `")),
            };
            let would_read = |other: &&Culled| {
                other.node.position > node.position
                    && other.node.reads().any(|id| node.writes().any(|written| written == id))
            };
            let switched_off =
                culled.iter().filter(would_read).find_map(|other| other.switched_off.clone());
            culled.push(Culled { node, reason, switched_off });
            continue;
        }
        let replaces_all = |u: &&Use| u.access == Access::Replace && u.view.slice == Slice::WHOLE;
        for replaced in node.uses.iter().filter(replaces_all).filter(|_| node.conditions.is_empty())
        {
            wanted.remove(&(replaced.view.resource, node.stage));
        }
        wanted.extend(node.reads().map(|id| (id, node.stage)));
        running.push(node);
    }
    culled[first_unused..].reverse();
    running.reverse();
    running
}
