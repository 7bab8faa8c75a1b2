//! Makes the report of a plan.

use std::collections::HashMap;

use super::*;
use crate::plan::{Culled, Hazard, Node, Plan, Residence, ResourceId, Shape};

impl Plan {
    /// Describes the plan.
    pub fn report(&self) -> PlanReport {
        let resources = self.resource_reports();
        let bytes_of = |residence| {
            let homes = self
                .memory
                .homes
                .iter()
                .filter(|(id, _)| self.resources[*id].residence == residence);
            let allocations: HashMap<_, _> = homes
                .flat_map(|(_, homes)| homes)
                .map(|&home| (home, self.memory.allocations[home].bytes()))
                .collect();
            allocations.values().sum()
        };
        PlanReport {
            nodes: self.node_reports(),
            culled: self.culled.iter().map(|culled| self.culled_report(culled)).collect(),
            barriers: self.barrier_reports(),
            transient_bytes: resources
                .iter()
                .filter(|r| !r.lifetimes.is_empty())
                .map(|r| r.bytes)
                .sum(),
            allocated_bytes: bytes_of(Residence::Transient),
            persistent_bytes: bytes_of(Residence::Persistent),
            resources,
        }
    }

    fn node_reports(&self) -> Vec<NodeReport> {
        let mut last_writers = HashMap::<ResourceId, usize>::new();
        let mut reports = Vec::new();
        for (pass, range) in self.passes.iter().map(|pass| pass.nodes.clone()).enumerate() {
            for (index, node) in range.clone().zip(&self.nodes[range]) {
                let mut inputs: Vec<usize> =
                    node.reads().filter_map(|id| last_writers.get(&id).copied()).collect();
                inputs.sort_unstable();
                inputs.dedup();
                last_writers.extend(node.writes().map(|id| (id, index)));
                reports.push(NodeReport {
                    name: node.name.clone(),
                    kind: node.operation.kind(),
                    stage: node.stage,
                    pass,
                    iteration: node.iteration,
                    when: node.conditions.clone(),
                    reads: self.names(node.reads()),
                    writes: self.names(node.writes()),
                    inputs,
                    params: param_reports(node),
                    source: source_report(node),
                });
            }
        }
        reports
    }

    fn culled_report(&self, Culled { node, reason, switched_off }: &Culled) -> CulledReport {
        CulledReport {
            name: node.name.clone(),
            reason: reason.clone(),
            switched_off: switched_off.clone(),
            kind: node.operation.kind(),
            stage: node.stage,
            when: node.conditions.clone(),
            reads: self.names(node.reads()),
            writes: self.names(node.writes()),
            source: source_report(node),
        }
    }

    fn names(&self, ids: impl Iterator<Item = ResourceId>) -> Vec<String> {
        let mut names: Vec<String> = ids.map(|id| self.resources[id].name.clone()).collect();
        names.sort();
        names.dedup();
        names
    }

    fn barrier_reports(&self) -> Vec<BarrierReport> {
        let barriers = self
            .passes
            .iter()
            .enumerate()
            .flat_map(|(index, pass)| pass.barriers.iter().map(move |b| (index, b)));
        barriers
            .map(|(pass, barrier)| BarrierReport {
                pass,
                resource: self.resources[barrier.view.resource].name.clone(),
                from: format!("{:?}", barrier.from),
                to: format!("{:?}", barrier.to),
                hazard: match barrier.hazard {
                    Hazard::ReadAfterWrite => "read after write",
                    Hazard::WriteAfterWrite => "write after write",
                    Hazard::WriteAfterRead => "write after read",
                    Hazard::Alias => "memory changes hands",
                    Hazard::Transition => "change of state",
                },
            })
            .collect()
    }

    fn resource_reports(&self) -> Vec<ResourceReport> {
        let numbers: HashMap<_, usize> = self.memory.allocations.keys().zip(0..).collect();
        let report = |(id, homes): (ResourceId, &Vec<_>)| {
            let resource = &self.resources[id];
            let texture = resource.shape.texture();
            Some(ResourceReport {
                name: resource.name.clone(),
                format: match resource.shape {
                    Shape::Texture(texture) => Some(texture.format),
                    Shape::Buffer { .. } => None,
                    Shape::Sampler(_) => return None,
                },
                bytes: resource.shape.bytes() * homes.len() as u64,
                lifetimes: self.memory.lifetimes.get(id).cloned().unwrap_or_default(),
                allocations: homes.iter().map(|home| numbers[home]).collect(),
                size: texture.map(|texture| texture.size),
                layers: texture.map_or(1, |texture| texture.layer_count()),
                levels: texture.map_or(1, |texture| texture.levels),
                location: resource.location.clone(),
            })
        };
        self.memory.homes.iter().filter_map(report).collect()
    }
}

fn source_report(node: &Node) -> SourceReport {
    let entry_points = node.program().into_iter().flat_map(|program| {
        let all = &program.shader.module.entry_points;
        program.entries.iter().map(|&entry| all[entry].name.clone())
    });
    SourceReport {
        location: node.location.clone(),
        position: node.position,
        parts: node.parts.to_vec(),
        shader: node.program().map(|program| program.shader.path.clone()),
        entry_points: entry_points.collect(),
    }
}

fn param_reports(node: &Node) -> Vec<ParamReport> {
    let params = node.program().into_iter().flat_map(|program| &program.params);
    params
        .filter_map(|param| {
            Some(ParamReport {
                name: param.field.name.clone(),
                values: param.values.clone()?,
                range: param.range,
                integer: param.field.scalar != naga::ScalarKind::Float,
            })
        })
        .collect()
}
