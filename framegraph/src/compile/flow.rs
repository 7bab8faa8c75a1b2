//! Checks that all that a node reads has been written.

use std::collections::{HashMap, HashSet};

use super::lower;
use super::{Candidate, Resources};
use crate::plan::{Node, Operation, Residence, Resource, ResourceId, Stage, View};
use crate::source::Diagnostic;

pub(super) struct Flow<'a> {
    candidates: &'a [Candidate],
    resources: &'a Resources,
    /// Every candidate that writes a resource, in program order.
    writers: HashMap<ResourceId, Vec<usize>>,
    /// Resources that hold the host's data. Reading one before its upload would see an older run's.
    uploaded: HashSet<ResourceId>,
    pub stops: Vec<Option<Stop>>,
}

/// Why a candidate does not run.
#[derive(Clone)]
pub(super) struct Stop {
    pub reason: String,
    /// The node that began it.
    pub switched_off: String,
}

impl<'a> Flow<'a> {
    pub fn new(candidates: &'a [Candidate], resources: &'a Resources) -> Self {
        let (mut writers, mut uploaded) = (HashMap::<_, Vec<_>>::new(), HashSet::new());
        for (index, Candidate { node, .. }) in candidates.iter().enumerate() {
            for resource in node.writes() {
                writers.entry(resource).or_default().push(index);
            }
            if let Operation::Upload { to, .. } = node.operation {
                uploaded.insert(to.resource);
            }
        }
        let stop = |Candidate { node, enabled }: &Candidate| {
            (!enabled).then(|| Stop { reason: "disabled".into(), switched_off: node.name.clone() })
        };
        Self {
            candidates,
            resources,
            writers,
            uploaded,
            stops: candidates.iter().map(stop).collect(),
        }
    }

    /// The candidates that write some of `view`, in either half of a pair.
    fn writers_of(&self, view: View) -> impl Iterator<Item = (usize, &'a Node)> + Clone {
        let candidates = self.candidates;
        let all = self.writers.get(&view.resource).into_iter().flatten();
        all.map(move |&index| (index, &candidates[index].node)).filter(move |(_, node)| {
            let mut written = node.uses.iter().filter(|used| used.access.writes());
            written.any(|used| View { next: view.next, ..used.view }.overlaps(view))
        })
    }

    fn name(&self, view: View) -> String {
        format!("{}{}", self.resources[view.resource].name, view.slice)
    }

    fn runs(&self, index: usize) -> bool {
        self.stops[index].is_none()
    }

    /// Checks the reads of one candidate, and culls it if they all come from nodes that are off.
    pub fn feed(&mut self, index: usize) -> Result<(), Diagnostic> {
        let node = &self.candidates[index].node;
        for used in node.uses.iter().filter(|used| used.access.reads()) {
            let Some(gap) = self.gap(index, used.view).filter(|_| self.runs(index)) else {
                continue;
            };
            let earlier = self.writers_of(gap).filter(|&(writer, _)| writer < index);
            let stopped =
                earlier.filter_map(|(at, node)| Some((self.stops[at].clone()?, node))).next();
            // A node that the result can do without falls with the nodes that feed it.
            let is_optional = |id| {
                let Resource { residence, fallback, .. } = &self.resources[id];
                *residence == Residence::Transient || fallback.is_some()
            };
            let has_effect = matches!(node.operation, Operation::Readback { .. })
                || !node.writes().all(is_optional);
            match stopped {
                Some((stop, writer)) if !has_effect => {
                    let name = self.name(gap);
                    let reason = format!("it reads `{name}`, and `{}` does not run", writer.name);
                    self.stops[index] = Some(Stop { reason, ..stop });
                }
                _ => return Err(self.unwritten(index, gap)),
            }
        }
        Ok(())
    }

    /// The first part of `view` that nothing is sure to have written when a candidate reads it.
    fn gap(&self, index: usize, view: View) -> Option<View> {
        let id = view.resource;
        let (reader, resource) = (&self.candidates[index].node, &self.resources[id]);
        let persistent = resource.residence == Residence::Persistent;
        if (persistent && !self.uploaded.contains(&id))
            || (resource.fallback.is_some() && self.is_unwritten(id))
        {
            return None;
        }
        let precedes = |(writer, node): (usize, &Node)| {
            let always_with_reader = node.stage == reader.stage
                && node.conditions.iter().all(|c| reader.conditions.contains(c));
            writer < index && self.runs(writer) && (persistent || always_with_reader)
        };
        let is_gap = |view: &View| !self.writers_of(*view).any(precedes);
        match resource.shape.texture() {
            _ if persistent => Some(View::whole(id)).filter(is_gap),
            Some(texture) if !is_gap(&view) => {
                texture.planes(view.slice).map(|slice| View { slice, ..view }).find(is_gap)
            }
            _ => Some(view).filter(is_gap),
        }
    }

    fn is_unwritten(&self, id: ResourceId) -> bool {
        self.writers_of(View::whole(id)).all(|(writer, _)| !self.runs(writer))
    }

    fn unwritten(&self, index: usize, gap: View) -> Diagnostic {
        let (reader, name) = (&self.candidates[index].node, &self.resources[gap.resource].name);
        let is_own = self.writers_of(gap).any(|(writer, _)| writer == index);
        let others = self.writers_of(gap).filter(|(_, writer)| writer.name != reader.name);
        let best = others.min_by_key(|&(writer, node)| {
            (node.stage != reader.stage, writer > index, self.runs(writer))
        });
        let help = match best {
            None if is_own && matches!(reader.operation, Operation::Draw(_)) => {
                "give this target a `clear`, or draw to it in an earlier node".into()
            }
            None if gap.slice.level.is_some_and(|level| level > 0) => {
                format!("add `Mipmaps(name: \"…\", target: \"{name}\")`, or use one level")
            }
            None if is_own && matches!(reader.operation, Operation::Compute { .. }) => {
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
                let way_out = match &self.stops[writer] {
                    Some(Stop { switched_off, .. }) if *switched_off == node.name => {
                        " but does not run (disabled); switch it on, or disable this node too"
                            .into()
                    }
                    Some(Stop { switched_off, .. }) => format!(
                        " but does not run, since `{switched_off}` is switched off; switch that on, or disable this node too"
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
            "node `{}` reads `{}`, which nothing has written yet",
            reader.name,
            self.name(gap)
        ))
        .at(&reader.location)
        .help(help)
    }

    /// Clears for the resources that are read, have a fallback, and that nothing writes.
    pub fn fallbacks(&self) -> Vec<Node> {
        let mut done = HashSet::<(ResourceId, Stage)>::new();
        let mut clears = Vec::new();
        for (_, Candidate { node, .. }) in
            self.candidates.iter().enumerate().filter(|(index, _)| self.runs(*index))
        {
            for id in node.reads() {
                let resource = &self.resources[id];
                let Some(value) = resource.fallback else { continue };
                if self.is_unwritten(id) && done.insert((id, node.stage)) {
                    clears.push(lower::fallback(node, resource, View::whole(id), value));
                }
            }
        }
        clears
    }
}
