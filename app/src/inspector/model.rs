//! A plan as the inspector lists it: each node once, whether it runs or not.

use std::ops::Range;

use tilewood_framegraph::{NodeReport, Plan, PlanReport, ResourceReport, SourceReport, Stage};

pub struct Model {
    pub plan_id: u64,
    pub report: PlanReport,
    /// In running order, each culled one where it would run.
    pub nodes: Vec<Node>,
}

pub struct Node {
    pub name: String,
    pub kind: &'static str,
    pub stage: Stage,
    pub source: SourceReport,
    pub when: Vec<String>,
    pub reads: Vec<String>,
    pub writes: Vec<String>,
    /// Its repeats, as indices into the report's nodes. None if it is culled.
    pub runs: Vec<usize>,
    pub culled: Option<Culled>,
    /// Whether a line of the files declares it, as none does the clear for a fallback.
    pub is_written: bool,
}

pub struct Culled {
    pub reason: String,
    pub switched_off: Option<String>,
}

/// Nodes whose results a node reads, or that read its own, by resource.
pub type Links<'a> = Vec<(&'a str, Vec<usize>)>;

impl Node {
    pub fn is_on(&self) -> bool {
        self.culled.as_ref().is_none_or(|culled| culled.switched_off.as_ref() != Some(&self.name))
    }

    pub fn uses(&self, resource: &str) -> bool {
        self.reads.iter().chain(&self.writes).any(|name| name == resource)
    }
}

impl Model {
    pub fn new(plan_id: u64, plan: &Plan) -> Self {
        let (report, mut nodes) = (plan.report(), Vec::<Node>::new());
        for (run, node) in report.nodes.iter().enumerate() {
            if let Some(first) = nodes
                .iter_mut()
                .rfind(|first| (&first.name, first.stage) == (&node.name, node.stage))
            {
                first.runs.push(run);
                continue;
            }
            let shares_line = |other: &NodeReport| {
                other.source.position == node.source.position && other.name != node.name
            };
            nodes.push(Node {
                name: node.name.clone(),
                kind: node.kind,
                stage: node.stage,
                source: node.source.clone(),
                when: node.when.clone(),
                reads: node.reads.clone(),
                writes: node.writes.clone(),
                runs: vec![run],
                culled: None,
                is_written: !(node.kind == "clear" && report.nodes.iter().any(shares_line)),
            });
        }
        for node in &report.culled {
            let place = |other: &Node| (other.stage as u8, other.source.position);
            let is_later = |other: &Node| {
                other.is_written && place(other) > (node.stage as u8, node.source.position)
                    || other.stage as u8 > node.stage as u8
            };
            let culled =
                Culled { reason: node.reason.clone(), switched_off: node.switched_off.clone() };
            let listed = Node {
                name: node.name.clone(),
                kind: node.kind,
                stage: node.stage,
                source: node.source.clone(),
                when: node.when.clone(),
                reads: node.reads.clone(),
                writes: node.writes.clone(),
                runs: Vec::new(),
                culled: Some(culled),
                is_written: true,
            };
            nodes.insert(nodes.iter().position(is_later).unwrap_or(nodes.len()), listed);
        }
        Self { plan_id, report, nodes }
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.nodes.iter().position(|node| node.name == name)
    }

    /// The node that one of the report's is a repeat of.
    pub fn node_of(&self, run: usize) -> usize {
        self.nodes.iter().position(|node| node.runs.contains(&run)).unwrap_or(0)
    }

    pub fn resource(&self, name: &str) -> Option<&ResourceReport> {
        self.report.resources.iter().find(|resource| resource.name == name)
    }

    /// For each resource that a node reads, the nodes that may have written it last. If none comes
    /// earlier, it is the last of the run before.
    pub fn sources(&self, node: usize) -> Links<'_> {
        let writers = |name: &str| {
            let round = self.round(node, name);
            let earlier = (round.start..node).rev().chain(self.again(name, node..round.end).rev());
            self.until_certain(node, earlier, name, |other| &other.writes)
        };
        self.nodes[node].reads.iter().map(|name| (name.as_str(), writers(name))).collect()
    }

    /// For each resource that a node writes, the nodes that may read it before it is written again.
    pub fn consumers(&self, node: usize) -> Links<'_> {
        let readers = |name: &str| {
            let round = self.round(node, name);
            let later = (node + 1..round.end).chain(self.again(name, round.start..node + 1));
            self.until_certain(node, later, name, |other| &other.reads)
        };
        self.nodes[node].writes.iter().map(|name| (name.as_str(), readers(name))).collect()
    }

    /// Those of `order` that have `name` among their `uses`, up to one that writes it whenever `node` runs.
    fn until_certain(
        &self,
        node: usize,
        order: impl Iterator<Item = usize>,
        name: &str,
        uses: impl Fn(&Node) -> &Vec<String>,
    ) -> Vec<usize> {
        let mut found = Vec::new();
        for index in order.filter(|index| self.nodes[*index].culled.is_none()) {
            let other = &self.nodes[index];
            found.extend(uses(other).iter().any(|used| used == name).then_some(index));
            let is_certain =
                other.when.iter().all(|condition| self.nodes[node].when.contains(condition));
            if is_certain && other.writes.iter().any(|written| written == name) {
                break;
            }
        }
        found
    }

    /// Whether a resource keeps its contents from run to run.
    pub fn lasts(&self, name: &str) -> bool {
        name != "screen"
            && self.resource(name).is_some_and(|resource| resource.lifetimes.is_empty())
    }

    /// `nodes`, if a resource carries anything to or from another run of them.
    fn again(&self, name: &str, nodes: Range<usize>) -> Range<usize> {
        if self.lasts(name) { nodes } else { 0..0 }
    }

    /// The nodes among which a resource that `node` uses keeps its contents.
    fn round(&self, node: usize, name: &str) -> Range<usize> {
        if self.lasts(name) {
            return 0..self.nodes.len();
        }
        let stage = self.nodes[node].stage as u8;
        self.nodes.partition_point(|other| (other.stage as u8) < stage)
            ..self.nodes.partition_point(|other| other.stage as u8 <= stage)
    }

    /// The run after which a resource is best seen if none is chosen: one that comes often.
    pub fn usual_run_for(&self, resource: &str) -> Option<usize> {
        let nodes = &self.report.nodes;
        let writes = |node: &NodeReport| {
            node.kind != "host" && node.writes.iter().any(|name| name == resource)
        };
        if self.lasts(resource) {
            return nodes
                .iter()
                .rposition(|node| node.when.is_empty())
                .or(nodes.iter().rposition(writes));
        }
        let last = nodes.iter().rposition(writes)?;
        let mut later =
            (last..nodes.len()).take_while(|&run| nodes[run].stage == nodes[last].stage);
        let first = nodes.iter().find(|node| writes(node) && node.stage == nodes[last].stage)?;
        later
            .find(|&run| nodes[run].when.iter().all(|condition| first.when.contains(condition)))
            .or(Some(last))
    }
}
