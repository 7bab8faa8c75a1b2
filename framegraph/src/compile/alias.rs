//! Lets transients whose lifetimes do not overlap share one texture or buffer.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

use slotmap::SlotMap;

use crate::plan::{AllocationId, Memory, Node, Residence, Resource, ResourceId, Shape};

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

    // Largest first: an allocation never has to grow, and small buffers fill the gaps of large ones.
    let mut by_size: Vec<_> = resources.iter().collect();
    by_size.sort_by_key(|(_, resource)| Reverse(resource.shape.bytes()));
    // wgpu has no heaps, so textures share only with their like. Buffers, keyed `None`, all can.
    let mut pools = HashMap::<Option<Shape>, Vec<Tenancies>>::new();
    for (id, resource) in by_size {
        let spans = memory.lifetimes.get(id);
        if resource.residence == Residence::Transient && spans.is_none() {
            continue;
        }
        let pool_key = Some(resource.shape).filter(|shape| !matches!(shape, Shape::Buffer { .. }));
        let mut home = || match spans.filter(|_| share) {
            Some(spans) => lodge(pools.entry(pool_key).or_default(), spans, || {
                memory.allocations.insert(resource.shape)
            }),
            None => memory.allocations.insert(resource.shape),
        };
        let homes = (0..=u8::from(resource.ping_pong)).map(|_| home()).collect();
        memory.homes.insert(id, homes);
    }
    memory
}

fn lodge(
    pool: &mut Vec<Tenancies>,
    spans: &[(usize, usize)],
    allocate: impl FnOnce() -> AllocationId,
) -> AllocationId {
    let is_free = |(_, taken): &Tenancies| {
        spans.iter().all(|&(first, last)| {
            taken.range(..=last).next_back().is_none_or(|(_, &end)| end < first)
        })
    };
    let index = pool.iter().position(is_free).unwrap_or_else(|| {
        pool.push((allocate(), BTreeMap::new()));
        pool.len() - 1
    });
    pool[index].1.extend(spans.iter().copied());
    pool[index].0
}
