//! A plan as people and scripts read it.

use std::collections::{BTreeMap, HashMap};
use std::fmt;

use serde::Serialize;

use crate::plan::{Hazard, Node, Plan, Residence, ResourceId, Shape, Stage};
use crate::syntax::Format;

/// Everything that the scheduler decided. It prints as text, and serializes.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct PlanReport {
    /// In running order. A repeated node is listed once for each repeat.
    pub nodes: Vec<NodeReport>,
    /// The nodes that do not run.
    pub culled: Vec<CulledReport>,
    /// In running order.
    pub barriers: Vec<BarrierReport>,
    /// The textures and buffers that have memory.
    pub resources: Vec<ResourceReport>,
    /// What the transients would take without aliasing.
    pub transient_bytes: u64,
    /// What the transients take.
    pub allocated_bytes: u64,
    /// What the persistent resources take.
    pub persistent_bytes: u64,
}

/// A node that runs.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct NodeReport {
    /// Its name in the graph.
    pub name: String,
    /// `compute`, `draw` and so on.
    pub kind: &'static str,
    /// The list that it is in.
    pub stage: Stage,
    /// The index of its pass.
    pub pass: usize,
    /// How many earlier nodes run the same entry point.
    pub iteration: u32,
    /// The conditions that must all hold for it to run.
    pub when: Vec<String>,
    /// The resources that it reads.
    pub reads: Vec<String>,
    /// The resources that it writes.
    pub writes: Vec<String>,
    /// The indices of the nodes whose results it reads.
    pub inputs: Vec<usize>,
    /// Its parameters.
    pub params: Vec<ParamReport>,
}

/// A parameter of a node.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ParamReport {
    /// The field of the shader's `params`.
    pub name: String,
    /// One number for each component.
    pub values: Vec<f64>,
    /// The range for a slider, if the graph gives one.
    pub range: Option<(f64, f64)>,
    /// Whether it takes whole numbers only.
    pub integer: bool,
}

/// A node that does not run.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct CulledReport {
    /// Its name in the graph.
    pub name: String,
    /// Why not.
    pub reason: String,
}

/// A wait or a change of state before a pass.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct BarrierReport {
    /// The index of the pass that it precedes.
    pub pass: usize,
    /// The resource that the pass uses.
    pub resource: String,
    /// The state before.
    pub from: String,
    /// The state after.
    pub to: String,
    /// What would go wrong without it.
    pub hazard: &'static str,
}

/// A texture or buffer.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ResourceReport {
    /// Its name in the graph.
    pub name: String,
    /// A texture's format; a buffer has none.
    pub format: Option<Format>,
    /// Its size, both halves of a ping-pong pair included.
    pub bytes: u64,
    /// A transient's first and last node, once for each stage. Empty for any other resource.
    pub lifetimes: Vec<(usize, usize)>,
    /// Resources with a number in common share memory.
    pub allocations: Vec<usize>,
}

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
            culled: self
                .culled
                .iter()
                .map(|c| CulledReport { name: c.name.clone(), reason: c.reason.clone() })
                .collect(),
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
                });
            }
        }
        reports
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
            })
        };
        self.memory.homes.iter().filter_map(report).collect()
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

impl PlanReport {
    /// The transients in each allocation that holds any.
    pub fn tenants(&self) -> BTreeMap<usize, Vec<&ResourceReport>> {
        let mut tenants = BTreeMap::<_, Vec<_>>::new();
        for resource in self.resources.iter().filter(|resource| !resource.lifetimes.is_empty()) {
            resource
                .allocations
                .iter()
                .for_each(|&allocation| tenants.entry(allocation).or_default().push(resource));
        }
        tenants
    }

    fn write_order(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, node) in self.nodes.iter().enumerate() {
            let previous = self.nodes[..index].last();
            if previous.is_none_or(|previous| previous.stage != node.stage) {
                writeln!(f, "{}", node.stage.name())?;
            }
            if previous.is_none_or(|previous| previous.pass != node.pass) {
                let when = node.when.iter().map(|condition| format!(", when {condition}"));
                writeln!(f, "  pass {}{}", node.pass, when.collect::<String>())?;
                for BarrierReport { resource, from, to, hazard, .. } in
                    self.barriers.iter().filter(|b| b.pass == node.pass)
                {
                    writeln!(f, "          barrier {resource}: {from} → {to} ({hazard})")?;
                }
            }
            writeln!(
                f,
                "    {index:>4}  {} {} → {}",
                node.kind,
                node.name,
                node.writes.join(", ")
            )?;
        }
        Ok(())
    }
}

impl fmt::Display for PlanReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_order(f)?;
        writeln!(f, "\nculled{}", if self.culled.is_empty() { ": none" } else { "" })?;
        for CulledReport { name, reason } in &self.culled {
            writeln!(f, "  {name}: {reason}")?;
        }
        writeln!(f, "\nshared allocations, with each transient's bytes and lifetime in nodes")?;
        for (allocation, tenants) in self.tenants() {
            writeln!(f, "  allocation {allocation}")?;
            for tenant in tenants {
                let spans: Vec<String> = tenant
                    .lifetimes
                    .iter()
                    .map(|(first, last)| format!("{first}–{last}"))
                    .collect();
                let bytes = tenant.bytes / tenant.allocations.len() as u64;
                writeln!(f, "    {:<24}{bytes:>12}  {}", tenant.name, spans.join(", "))?;
            }
        }
        let saved =
            100.0 - 100.0 * self.allocated_bytes.max(1) as f64 / self.transient_bytes.max(1) as f64;
        writeln!(f, "\ntransient bytes without aliasing: {}", self.transient_bytes)?;
        writeln!(
            f,
            "transient bytes with aliasing:    {} ({saved:.1}% saved)",
            self.allocated_bytes
        )?;
        write!(f, "persistent bytes:                 {}", self.persistent_bytes)
    }
}
