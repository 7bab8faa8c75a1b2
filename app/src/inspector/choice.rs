//! What the user has chosen. It goes by names, so it outlasts a new plan.

use super::model::Model;

/// What the details are of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Focus {
    #[default]
    Node,
    Resource,
}

#[derive(Default)]
pub struct Choice {
    /// Its name, and which of its repeats.
    node: Option<(String, usize)>,
    pub resource: Option<String>,
    pub focus: Focus,
}

impl Choice {
    /// As an index into the model's nodes.
    pub fn node(&self, model: &Model) -> Option<usize> {
        model.find(&self.node.as_ref()?.0)
    }

    /// As an index into the report's nodes, unless it is culled.
    pub fn run(&self, model: &Model) -> Option<usize> {
        let runs = &model.nodes[self.node(model)?].runs;
        runs.get(self.node.as_ref()?.1).or(runs.last()).copied()
    }

    /// The run after which data is seen. For a node that is culled, that is the one before its place.
    pub fn viewpoint(&self, model: &Model) -> Option<usize> {
        let node = self.node(model)?;
        let earlier = model.nodes[..node]
            .iter()
            .rev()
            .take_while(|other| other.stage == model.nodes[node].stage);
        self.run(model).or(earlier.filter_map(|other| other.runs.last().copied()).next())
    }

    /// Takes the last repeat. Unless it `keeps_resource`, the resource becomes one that the node writes.
    pub fn choose_node(&mut self, model: &Model, index: usize, keeps_resource: bool) {
        let node = &model.nodes[index];
        (self.node, self.focus) = (Some((node.name.clone(), usize::MAX)), Focus::Node);
        let candidates = if node.writes.is_empty() { &node.reads } else { &node.writes };
        if !self
            .resource
            .as_ref()
            .is_some_and(|resource| keeps_resource || candidates.contains(resource))
        {
            // Its main result is likely a large texture, and one that many nodes use.
            let weight = |name: &&String| {
                let users = model.nodes.iter().filter(|other| other.uses(name)).count();
                model
                    .resource(name)
                    .map(|resource| (resource.format.is_some(), resource.bytes, users))
            };
            self.resource = candidates.iter().max_by_key(weight).cloned();
        }
    }

    pub fn choose_run(&mut self, model: &Model, run: usize, keeps_resource: bool) {
        let index = model.node_of(run);
        self.choose_node(model, index, keeps_resource);
        let node = &model.nodes[index];
        self.node = node
            .runs
            .iter()
            .position(|&other| other == run)
            .map(|repeat| (node.name.clone(), repeat));
    }

    /// The node stays only if it uses the resource.
    pub fn choose_resource(&mut self, model: &Model, name: String) {
        let is_unrelated = self.node(model).is_some_and(|node| !model.nodes[node].uses(&name));
        self.node.take_if(|_| is_unrelated);
        self.look_at(model, name);
        self.focus = Focus::Resource;
    }

    /// The node stays if the resource holds anything after it.
    pub fn look_at(&mut self, model: &Model, name: String) {
        let holds = |run: usize| {
            let stage = model.report.nodes[run].stage;
            let earlier = model.report.nodes[..=run].iter().filter(|node| node.stage == stage);
            model.lasts(&name)
                || earlier.flat_map(|node| &node.writes).any(|written| *written == name)
        };
        if !self.viewpoint(model).is_some_and(holds)
            && let Some(run) = model.usual_run_for(&name)
        {
            self.choose_run(model, run, true);
        }
        (self.resource, self.focus) = (Some(name), Focus::Node);
    }
}
