//! Decides which nodes run: forwards, that each read has been written; backwards, that each
//! write is wanted.

use std::collections::{HashMap, HashSet};

use slotmap::SlotMap;

use super::lower;
use crate::plan::{Access, Culled, Node, Operation, Residence, Resource, ResourceId, Stage, View};
use crate::source::{Diagnostic, Diagnostics};

type Resources = SlotMap<ResourceId, Resource>;

pub(super) struct Candidate {
    pub node: Node,
    pub enabled: bool,
}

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
    let (reasons, fallbacks) = (flow.reasons.clone(), flow.fallbacks());

    let mut culled = Vec::new();
    let mut fed = fallbacks;
    for (Candidate { node, .. }, reason) in candidates.into_iter().zip(reasons) {
        match reason {
            Some(reason) => culled.push(Culled { name: node.name, reason }),
            None => fed.push(node),
        }
    }
    fed.sort_by_key(|node| node.stage as u8);
    let running = drop_unused(fed, resources, &mut culled);
    culled.dedup_by(|a, b| a.name == b.name);
    (running, culled)
}

struct Flow<'a> {
    candidates: &'a [Candidate],
    resources: &'a Resources,
    /// Every candidate that writes a resource, in program order.
    writers: HashMap<ResourceId, Vec<usize>>,
    /// Resources that hold the host's data. Reading one before its upload would see an older run's.
    uploaded: HashSet<ResourceId>,
    /// Why a candidate does not run.
    reasons: Vec<Option<String>>,
}

impl<'a> Flow<'a> {
    fn new(candidates: &'a [Candidate], resources: &'a Resources) -> Self {
        let (mut writers, mut uploaded) = (HashMap::<_, Vec<_>>::new(), HashSet::new());
        for (index, Candidate { node, .. }) in candidates.iter().enumerate() {
            for resource in node.writes() {
                writers.entry(resource).or_default().push(index);
            }
            if let Operation::Upload { to, .. } = node.operation {
                uploaded.insert(to.resource);
            }
        }
        let reasons = candidates.iter().map(|c| (!c.enabled).then(|| "disabled".into())).collect();
        Self { candidates, resources, writers, uploaded, reasons }
    }

    fn writers_of(&self, resource: ResourceId) -> impl Iterator<Item = (usize, &'a Node)> + Clone {
        let candidates = self.candidates;
        self.writers
            .get(&resource)
            .into_iter()
            .flatten()
            .map(move |&index| (index, &candidates[index].node))
    }

    fn runs(&self, index: usize) -> bool {
        self.reasons[index].is_none()
    }

    /// Checks the reads of one candidate, and culls it if they all come from nodes that are off.
    fn feed(&mut self, index: usize) -> Result<(), Diagnostic> {
        let node = &self.candidates[index].node;
        for id in node.reads() {
            if !self.runs(index) || self.is_written_for(index, id) {
                continue;
            }
            let stopped =
                self.writers_of(id).find(|&(writer, _)| writer < index && !self.runs(writer));
            // A node that the result can do without falls with the nodes that feed it.
            let is_optional = |id| {
                let Resource { residence, fallback, .. } = &self.resources[id];
                *residence == Residence::Transient || fallback.is_some()
            };
            let has_effect = matches!(node.operation, Operation::Readback { .. })
                || !node.writes().all(is_optional);
            match stopped {
                Some((_, writer)) if !has_effect => {
                    let name = &self.resources[id].name;
                    self.reasons[index] =
                        Some(format!("it reads `{name}`, and `{}` does not run", writer.name));
                }
                _ => return Err(self.unwritten(index, id)),
            }
        }
        Ok(())
    }

    fn is_written_for(&self, index: usize, id: ResourceId) -> bool {
        let (reader, resource) = (&self.candidates[index].node, &self.resources[id]);
        let persistent = resource.residence == Residence::Persistent;
        let precedes = |(writer, node): (usize, &Node)| {
            let always_with_reader = node.stage == reader.stage
                && node.conditions.iter().all(|c| reader.conditions.contains(c));
            writer < index && self.runs(writer) && (persistent || always_with_reader)
        };
        (persistent && !self.uploaded.contains(&id))
            || self.writers_of(id).any(precedes)
            || (resource.fallback.is_some() && self.is_unwritten(id))
    }

    fn is_unwritten(&self, id: ResourceId) -> bool {
        self.writers_of(id).all(|(writer, _)| !self.runs(writer))
    }

    fn unwritten(&self, index: usize, id: ResourceId) -> Diagnostic {
        let (reader, name) = (&self.candidates[index].node, &self.resources[id].name);
        let others = self.writers_of(id).filter(|(_, writer)| writer.name != reader.name);
        let best =
            others.min_by_key(|&(writer, node)| (node.stage != reader.stage, writer > index));
        let help = match best {
            None if reader.writes().any(|written| written == id) => {
                format!(
                    "clear it first, or if the shader reads only what it has written, add `initializes: [\"{name}\"]`"
                )
            }
            None => "add a node that writes it, or give it `lifetime: Persistent`".into(),
            Some((writer, node)) => {
                let place = if node.location.file == reader.location.file {
                    format!("on line {}", node.location.line)
                } else {
                    format!("at {}", node.location)
                };
                let way_out = match &self.reasons[writer] {
                    Some(reason) => format!(
                        " but does not run ({reason}); switch it on, or disable this node too"
                    ),
                    None if node.stage != reader.stage => {
                        format!(
                            ", in `{}`; give `{name}` `lifetime: Persistent` to keep it",
                            node.stage.name()
                        )
                    }
                    None if writer > index => "; move that node up".into(),
                    None => format!(
                        ", but only when `{}`; give this node that condition",
                        node.conditions.join("` and `")
                    ),
                };
                format!("`{}` writes it {place}{way_out}", node.name)
            }
        };
        Diagnostic::new(format!(
            "node `{}` reads `{name}`, which nothing has written yet",
            reader.name
        ))
        .at(&reader.location)
        .help(help)
    }

    /// Clears for the resources that are read, have a fallback, and that nothing writes.
    fn fallbacks(&self) -> Vec<Node> {
        let mut done = HashSet::<(ResourceId, Stage)>::new();
        let mut clears = Vec::new();
        for (_, Candidate { node, .. }) in
            self.candidates.iter().enumerate().filter(|(index, _)| self.runs(*index))
        {
            for resource in node.reads() {
                let Resource { name, fallback: Some(value), .. } = &self.resources[resource] else {
                    continue;
                };
                if self.is_unwritten(resource) && done.insert((resource, node.stage)) {
                    clears.push(lower::fallback(
                        node,
                        name,
                        View { resource, next: false },
                        *value,
                    ));
                }
            }
        }
        clears
    }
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
            culled.push(Culled { name: node.name, reason });
            continue;
        }
        for replaced in
            node.uses.iter().filter(|u| u.access == Access::Replace && node.conditions.is_empty())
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
