//! Dependencies between nodes, and an order that honours them.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};
use std::hash::{DefaultHasher, Hash, Hasher};

use petgraph::Direction::{Incoming, Outgoing};
use petgraph::graph::{DiGraph, NodeIndex};

use crate::plan::{Node, ResourceId};

/// An edge from each node to those that must wait for it. Node `i` has the index `i`.
fn dependencies(nodes: &[Node]) -> DiGraph<(), ()> {
    #[derive(Default)]
    struct History {
        writer: Option<NodeIndex>,
        readers_since: Vec<NodeIndex>,
    }

    let mut graph = DiGraph::new();
    let mut histories = HashMap::<ResourceId, History>::new();
    for node in nodes {
        let this = graph.add_node(());
        for used in &node.uses {
            let history = histories.entry(used.view.resource).or_default();
            let mut earlier: Vec<NodeIndex> = history.writer.into_iter().collect();
            if used.access.writes() {
                earlier.append(&mut history.readers_since);
                history.writer = Some(this);
            } else {
                history.readers_since.push(this);
            }
            graph.extend_with_edges(
                earlier.into_iter().filter(|&other| other != this).map(|other| (other, this)),
            );
        }
    }
    graph
}

/// Of the nodes that are ready, takes the first in the file, or with `shuffle` a random one.
pub(super) fn schedule(nodes: Vec<Node>, shuffle: Option<u64>) -> Vec<Node> {
    let graph = dependencies(&nodes);
    let turn = |index: NodeIndex| {
        let lot = shuffle.map(|seed| {
            let mut hasher = DefaultHasher::new();
            (seed, index.index()).hash(&mut hasher);
            hasher.finish()
        });
        Reverse((nodes[index.index()].stage as u8, lot, index))
    };
    let mut waiting: Vec<usize> =
        graph.node_indices().map(|n| graph.neighbors_directed(n, Incoming).count()).collect();
    let mut ready: BinaryHeap<_> = graph.externals(Incoming).map(turn).collect();
    let mut positions = vec![0; nodes.len()];
    for position in 0.. {
        let Some(Reverse((.., index))) = ready.pop() else { break };
        positions[index.index()] = position;
        for successor in graph.neighbors_directed(index, Outgoing) {
            waiting[successor.index()] -= 1;
            if waiting[successor.index()] == 0 {
                ready.push(turn(successor));
            }
        }
    }
    let mut ordered: Vec<(usize, Node)> = positions.into_iter().zip(nodes).collect();
    ordered.sort_by_key(|(position, _)| *position);
    ordered.into_iter().map(|(_, node)| node).collect()
}
