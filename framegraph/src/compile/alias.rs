//! Lets transients whose lifetimes do not overlap share one texture or buffer.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashSet};

use slotmap::SlotMap;

use crate::plan::{
    AllocationId, Memory, Node, Operation, Residence, Resource, ResourceId, Shape, TextureShape,
    Usage,
};

/// An allocation, with the last node of each tenancy keyed by its first.
type Tenancies = (AllocationId, BTreeMap<usize, usize>);

pub(super) fn allocate(
    nodes: &[Node],
    resources: &SlotMap<ResourceId, Resource>,
    share: bool,
) -> Memory {
    let mut memory = Memory::default();
    for (index, node) in nodes.iter().enumerate() {
        let ids = node.uses.iter().map(|used| used.view.resource);
        for id in ids.filter(|&id| resources[id].residence == Residence::Transient) {
            let Some(spans) = memory.lifetimes.entry(id).map(|entry| entry.or_default()) else {
                continue;
            };
            match spans.last_mut() {
                Some((first, last)) if nodes[*first].stage == node.stage => *last = index,
                _ => spans.push((index, index)),
            }
        }
    }

    // Largest first: an allocation never has to grow, and small resources fill the gaps of large ones.
    let mut by_size: Vec<_> = resources.iter().collect();
    by_size.sort_by_key(|(_, resource)| Reverse(resource.shape.bytes()));
    let exact = need_exact_size(nodes);
    let mut pool = Vec::<Tenancies>::new();
    for (id, resource) in by_size {
        let spans = memory.lifetimes.get(id);
        if resource.residence == Residence::Transient && spans.is_none() {
            continue;
        }
        let mut home = || {
            let Some(spans) = spans.filter(|_| share) else {
                return memory.allocations.insert(resource.shape);
            };
            let suits = |(home, taken): &Tenancies| {
                fits(resource.shape, memory.allocations[*home], exact.contains(&id))
                    && spans.iter().all(|span| is_free(taken, *span))
            };
            let index = pool.iter().position(suits).unwrap_or_else(|| {
                pool.push((memory.allocations.insert(resource.shape), BTreeMap::new()));
                pool.len() - 1
            });
            pool[index].1.extend(spans.iter().copied());
            pool[index].0
        };
        let homes = (0..=u8::from(resource.ping_pong)).map(|_| home()).collect();
        memory.homes.insert(id, homes);
    }
    memory
}

fn is_free(taken: &BTreeMap<usize, usize>, (first, last): (usize, usize)) -> bool {
    taken.range(..=last).next_back().is_none_or(|(_, &end)| end < first)
}

/// wgpu has no heaps, so a resource can only live in an object of its own kind and format.
fn fits(tenant: Shape, home: Shape, needs_exact_size: bool) -> bool {
    match (tenant, home) {
        (Shape::Buffer { bytes }, Shape::Buffer { bytes: room }) => bytes <= room,
        (Shape::Texture(tenant), Shape::Texture(home)) if !needs_exact_size => {
            TextureShape { size: home.size, ..tenant } == home
                && tenant.size[0] <= home.size[0]
                && tenant.size[1] <= home.size[1]
        }
        _ => tenant == home,
    }
}

/// The resources for which a larger texture would show: all but those only ever addressed by texel.
fn need_exact_size(nodes: &[Node]) -> HashSet<ResourceId> {
    let by_texel = |usage| matches!(usage, Usage::StorageRead | Usage::StorageWrite);
    let whole = nodes
        .iter()
        .flat_map(|node| &node.uses)
        .filter(|used| !by_texel(used.usage))
        .map(|used| used.view);
    let bindings = nodes.iter().filter_map(Node::program).flat_map(|program| &program.bindings);
    let measured =
        bindings.filter(|binding| binding.is_measured).filter_map(|binding| binding.view);
    let reduced = nodes.iter().filter_map(|node| match node.operation {
        Operation::Mipmaps { target, .. } => Some(target),
        _ => None,
    });
    whole.chain(measured).chain(reduced).map(|view| view.resource).collect()
}
