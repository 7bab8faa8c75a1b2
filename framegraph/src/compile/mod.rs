//! The pure function from a description to a plan.

mod alias;
mod bind;
mod contract;
mod cull;
mod flow;
mod lower;
mod order;
mod params;
mod passes;
mod resources;
mod scope;
mod slices;

use std::collections::HashMap;

use self::contract::Contract;
use self::scope::Scope;
use crate::description::{DeclaredNode, Description, Disabled};
use crate::interface::Interface;
use crate::plan::{Node, Plan, Residence, Resource, ResourceId, View};
use crate::source::{Diagnostic, Diagnostics};

const MAX_REPEAT: u32 = 256;
const MAX_NODES: usize = 16_384;
const MAX_TOTAL_BYTES: u64 = 4 << 30;

type Resources = slotmap::SlotMap<ResourceId, Resource>;

/// A node that may run.
struct Candidate {
    node: Node,
    enabled: bool,
}

/// Changes to a graph that are not in its files.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// Nodes to switch off. `light` also stands for every node called `light_…`.
    pub disabled: Vec<String>,
    /// Single nodes, switched on or off whatever their files say.
    pub switches: HashMap<String, bool>,
    /// Gives each transient memory of its own.
    pub no_alias: bool,
    /// Runs the nodes in a random legal order, from this seed.
    pub shuffle: Option<u64>,
    /// Fills each transient with garbage before its first use, to expose reads of stale memory.
    pub poison: bool,
    /// A node and a resource. Adds a readback, called `capture`, of the one after the other.
    pub capture: Option<(String, String)>,
    /// After each node, reads back the screen and the persistent resources that it has written, as
    /// `trace NODE RESOURCE`. Two runs that differ can then be compared node by node.
    pub trace: bool,
}

impl Description {
    /// Checks the graph and schedules it, or reports everything that is wrong with it.
    pub fn compile(&self, interface: &Interface, options: &Options) -> Result<Plan, Diagnostics> {
        let mut errors = self.errors.clone();
        let scope = Scope::new(self, interface, &mut errors);
        self.check_names(&mut errors);
        let contract = Contract { description: self, scope: &scope };
        contract.check_resources(&mut errors);
        let (mut candidates, all_lowered) = self.candidates(&scope, options, &mut errors);
        // With a node missing, the flow of data would only show errors that are not there.
        if self.incomplete || !all_lowered {
            return Err(errors);
        }
        self.check_disabled(options, &mut errors);
        if let Some((after, resource)) = &options.capture {
            errors.keep(insert_capture(&mut candidates, &scope, after, resource));
        }
        let (nodes, culled) = cull::cull(candidates, &scope.resources, &mut errors);
        if errors.is_empty() {
            contract.check_nodes(&nodes, &culled, &mut errors);
        }
        let nodes = if options.trace { with_traces(nodes, &scope) } else { nodes };

        let nodes = order::schedule(nodes, options.shuffle);
        let memory = alias::allocate(&nodes, &scope.resources, !options.no_alias);
        if memory.allocations.values().map(|shape| shape.bytes()).sum::<u64>() > MAX_TOTAL_BYTES {
            let message =
                format!("the resources pass the limit of {} GiB in all", MAX_TOTAL_BYTES >> 30);
            errors.push(Diagnostic::new(message).help("make the largest ones smaller"));
        }
        let passes = passes::group(&nodes, &memory);
        let Scope { sizes, resources, .. } = scope;
        errors.or(Plan { sizes, resources, nodes, culled, memory, passes, poison: options.poison })
    }

    /// Each node once for each repeat, and whether none was lost to an error.
    fn candidates(
        &self,
        scope: &Scope<'_>,
        options: &Options,
        errors: &mut Diagnostics,
    ) -> (Vec<Candidate>, bool) {
        let mut candidates = Vec::new();
        let mut all_lowered = true;
        let mut iterations = HashMap::new();
        for (position, declared) in self.nodes.iter().enumerate() {
            let repeat = declared.common.repeat;
            let mut problems = Vec::new();
            if !(1..=MAX_REPEAT).contains(&repeat) {
                problems.push(
                    Diagnostic::new(format!("`repeat: {repeat}` is outside 1 to {MAX_REPEAT}"))
                        .help("use a count in that range, or `enabled: false` to skip the node"),
                );
            } else if candidates.len() + repeat as usize > MAX_NODES {
                let message =
                    format!("the graph passes the limit of {MAX_NODES} nodes, repeats included");
                errors.push(Diagnostic::new(message).at(declared.location()));
                return (candidates, false);
            }
            let node = lower::lower(declared, position, scope, &mut problems)
                .filter(|_| problems.is_empty());
            for problem in problems {
                errors.push(
                    problem
                        .within(format_args!("node `{}`", declared.common.name))
                        .at(declared.location()),
                );
            }
            let Some(mut node) = node else {
                all_lowered = false;
                continue;
            };
            let entry_point =
                node.program().map(|program| (program.shader.fingerprint, program.entries[0]));
            let count = iterations.entry((node.stage, entry_point)).or_insert(0);
            for _ in 0..repeat {
                node.iteration = if entry_point.is_some() { *count } else { 0 };
                *count += 1;
                candidates.push(Candidate {
                    node: node.clone(),
                    enabled: self.is_switched_on(declared, options),
                });
            }
        }
        (candidates, all_lowered)
    }

    fn is_switched_on(&self, node: &DeclaredNode, options: &Options) -> bool {
        let is_disabled = options.disabled.iter().any(|group| node.is_in(group));
        let switch = options.switches.get(&node.common.name).copied();
        switch.unwrap_or(self.is_enabled(node) && !is_disabled)
    }

    fn check_names(&self, errors: &mut Diagnostics) {
        let mut seen = HashMap::new();
        for node in &self.nodes {
            if let Some(first) = seen.insert(&node.common.name, node.location()) {
                errors.push(scope::duplicate("node", &node.common.name, node.location(), first));
            }
        }
    }

    fn check_disabled(&self, options: &Options, errors: &mut Diagnostics) {
        let names = || self.nodes.iter().map(|node| &node.common.name);
        let check = |group: &str| match self.nodes.iter().any(|node| node.is_in(group)) {
            true => Ok(()),
            false => Err(Diagnostic::unknown("node", group, names()).within("cannot disable")),
        };
        for group in &options.disabled {
            errors.keep(check(group));
        }
        for Disabled { group, location, .. } in &self.disabled {
            errors.keep(check(group).map_err(|error| error.at(location)));
        }
    }
}

/// Transients are left out: they hold garbage where nothing writes, and lists in any order. So
/// is whatever cannot be read back.
fn with_traces(nodes: Vec<Node>, scope: &Scope<'_>) -> Vec<Node> {
    let traces = |node: &Node| -> Vec<Node> {
        let lasting =
            node.writes().filter(|&id| scope.resources[id].residence != Residence::Transient);
        let trace = |resource| {
            let name = format!("trace {} {}", node.name, scope.resources[resource].name);
            Some(Node { name, ..lower::capture(scope, node, View::whole(resource)).ok()? })
        };
        lasting.filter_map(trace).collect()
    };
    nodes.iter().flat_map(|node| [vec![node.clone()], traces(node)]).flatten().collect()
}

fn insert_capture(
    candidates: &mut Vec<Candidate>,
    scope: &Scope<'_>,
    after: &str,
    resource: &str,
) -> Result<(), Diagnostic> {
    let Some(index) = candidates.iter().rposition(|candidate| candidate.node.name == after) else {
        return Err(Diagnostic::unknown("node", after, candidates.iter().map(|c| &c.node.name)));
    };
    let node = lower::capture(scope, &candidates[index].node, scope.view(resource)?)?;
    candidates.insert(index + 1, Candidate { node, enabled: true });
    Ok(())
}
