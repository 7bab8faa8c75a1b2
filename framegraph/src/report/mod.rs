//! A plan as people and scripts read it.

mod build;
mod dot;
mod text;

use std::collections::BTreeMap;

use serde::Serialize;

use crate::plan::Stage;
use crate::source::Location;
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
    /// Where it comes from.
    #[serde(flatten)]
    pub source: SourceReport,
}

/// Where a node is written.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct SourceReport {
    /// Its line. The clear that gives a texture its fallback has that of the first reader.
    pub location: Location,
    /// Its place among all the nodes of the files, whether they run or not.
    pub position: usize,
    /// The parts that it is in, the outermost first.
    pub parts: Vec<String>,
    /// Its shader, as a path among the assets.
    pub shader: Option<String>,
    /// The shader's entry points that it runs.
    pub entry_points: Vec<String>,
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
    /// The node that is switched off, and so has stopped this one. It may be this one.
    pub switched_off: Option<String>,
    /// `compute`, `draw` and so on.
    pub kind: &'static str,
    /// The list that it is in.
    pub stage: Stage,
    /// The conditions under which it would run.
    pub when: Vec<String>,
    /// The resources that it would read.
    pub reads: Vec<String>,
    /// The resources that it would write.
    pub writes: Vec<String>,
    /// Where it comes from.
    #[serde(flatten)]
    pub source: SourceReport,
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
    /// A texture's width and height.
    pub size: Option<[u32; 2]>,
    /// How many layers it has; 1 unless it is an array.
    pub layers: u32,
    /// How many levels it has; 1 unless it has mipmaps.
    pub levels: u32,
    /// Where it is declared, unless it is the host's.
    pub location: Option<Location>,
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
}
