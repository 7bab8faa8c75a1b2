//! One run of a stage, kept so that it can be played again as often as a debugger likes.

use super::objects::Object;
use super::prepared::Prepared;
use super::{Capture, Executor, GpuError, Inputs, Tap, transfer};
use crate::plan::{Plan, Residence, Resource, ResourceId, Shape, Slice, Stage, View};
use crate::source::{Diagnostic, Diagnostics};

/// A run with all that it started from. It has resources of its own, so playing it never touches
/// the executor that it came from.
pub struct Replay {
    understudy: Executor,
    stage: Stage,
    inputs: Inputs,
    /// What the run overwrites, as it was before.
    originals: Vec<(View, Object)>,
    /// Each upload's node, with the version that it had delivered before.
    deliveries: Vec<(usize, u64)>,
}

/// A replay that waits for its run.
pub(super) struct Watch {
    replay: Replay,
    /// `None` once the run has come.
    conditions: Option<Vec<String>>,
}

impl Executor {
    /// Keeps the next run of `stage` in which all of `conditions` hold, for
    /// [`take_replay`](Self::take_replay). It takes up to twice the plan's memory. A new plan cancels it.
    pub fn keep_next_run(
        &mut self,
        stage: Stage,
        conditions: &[String],
    ) -> Result<(), Diagnostics> {
        self.watches.retain(|watch| watch.replay.stage != stage);
        let plan = Plan::clone(&self.plan);
        let understudy = Self::new(&self.gpu, plan)?;
        let replay = Replay {
            understudy,
            stage,
            inputs: Inputs::default(),
            originals: Vec::new(),
            deliveries: Vec::new(),
        };
        self.watches.push(Watch { replay, conditions: Some(conditions.into()) });
        Ok(())
    }

    /// The run of `stage` that has been kept, once it has come.
    pub fn take_replay(&mut self, stage: Stage) -> Option<Replay> {
        let has_come =
            |watch: &mut Watch| watch.replay.stage == stage && watch.conditions.is_none();
        self.watches.extract_if(.., has_come).next().map(|watch| watch.replay)
    }

    /// Keeps no run after all.
    pub fn cancel_replays(&mut self) {
        self.watches.clear();
    }

    /// Copies what a run is about to start from, if it is one that is watched for.
    pub(super) fn keep_if_watched(&mut self, stage: Stage, inputs: &Inputs) {
        let is_due = |watch: &&mut Watch| {
            watch.replay.stage == stage
                && watch.conditions.as_ref().is_some_and(|all| inputs.hold(all))
        };
        let Some(Watch { replay, conditions }) = self.watches.iter_mut().find(is_due) else {
            return;
        };
        *conditions = None;
        replay.inputs = inputs.clone();
        let uploads =
            self.prepared.iter().enumerate().filter_map(|(node, prepared)| match prepared {
                Prepared::Upload(upload) => Some((node, upload.delivered)),
                _ => None,
            });
        replay.deliveries = uploads.collect();

        let mut encoder = self.gpu.device().create_command_encoder(&Default::default());
        for (id, is_written) in lasting(&self.plan, stage, inputs) {
            let Resource { name, shape, ping_pong, .. } = &self.plan.resources[id];
            let halves = [false, true].into_iter().take(1 + usize::from(*ping_pong));
            for view in
                halves.map(|next| View { next, ..View::whole(id) }).filter(|_| can_copy(*shape))
            {
                let copy = match is_written {
                    true => Object::new(&self.gpu, name, *shape),
                    false => replay.understudy.objects.get(&self.plan, view).clone(),
                };
                copy_whole(&mut encoder, self.objects.get(&self.plan, view), &copy, *shape);
                replay.originals.extend(is_written.then_some((view, copy)));
            }
        }
        self.gpu.queue().submit([encoder.finish()]);
    }
}

impl Replay {
    /// The plan that it plays.
    pub fn plan(&self) -> &Plan {
        &self.understudy.plan
    }

    /// What the host gave to the run.
    pub fn inputs(&self) -> &Inputs {
        &self.inputs
    }

    /// Whether a node, by its index in the plan's report, took part.
    pub fn has_run(&self, node: usize) -> bool {
        let node = self.plan().nodes.get(node);
        node.is_some_and(|node| node.stage == self.stage && self.inputs.hold(&node.conditions))
    }

    /// The persistent resources that it lacks, since not every adapter can copy depth or samples.
    pub fn missing(&self) -> impl Iterator<Item = &str> {
        let used = lasting(self.plan(), self.stage, &self.inputs)
            .map(|(id, _)| &self.plan().resources[id]);
        used.filter(|resource| !can_copy(resource.shape)).map(|resource| resource.name.as_str())
    }

    /// Has the next [`play`](Self::play) serve a tap.
    pub fn tap(&mut self, tap: Tap) -> Result<(), Diagnostic> {
        self.understudy.tap(tap)
    }

    /// Plays the run, and waits for it. A tap that the run does not serve is dropped.
    pub fn play(&mut self) -> Result<Vec<Capture>, GpuError> {
        let Executor { gpu, plan, objects, prepared, .. } = &mut self.understudy;
        let mut encoder = gpu.device().create_command_encoder(&Default::default());
        for (view, original) in &self.originals {
            copy_whole(&mut encoder, original, objects.get(plan, *view), plan.shape(*view));
        }
        gpu.queue().submit([encoder.finish()]);
        for &(node, version) in &self.deliveries {
            if let Prepared::Upload(upload) = &mut prepared[node] {
                upload.undo(version);
            }
        }
        let played =
            self.understudy.run(self.stage, &self.inputs).and_then(|_| self.understudy.wait());
        let captures = self.understudy.take_captures();
        self.understudy.cancel_taps();
        played.map(|_| captures)
    }
}

/// Each persistent resource, and whether a run writes it. One that the run does not even read may
/// still be tapped. An image needs no copy, since nothing can change it.
fn lasting<'a>(
    plan: &'a Plan,
    stage: Stage,
    inputs: &'a Inputs,
) -> impl Iterator<Item = (ResourceId, bool)> {
    let running =
        plan.nodes.iter().filter(move |node| node.stage == stage && inputs.hold(&node.conditions));
    let written: Vec<ResourceId> = running.flat_map(|node| node.writes()).collect();
    let resources = plan.resources.iter().filter(|(_, resource)| {
        let has_contents = resource.image.is_none() && !matches!(resource.shape, Shape::Sampler(_));
        resource.residence == Residence::Persistent && has_contents
    });
    resources.map(move |(id, _)| (id, written.contains(&id)))
}

fn can_copy(shape: Shape) -> bool {
    shape.texture().is_none_or(|texture| texture.is_copyable())
}

fn copy_whole(encoder: &mut wgpu::CommandEncoder, from: &Object, to: &Object, shape: Shape) {
    let [from, to] = [from, to].map(|object| (object.clone(), Slice::WHOLE));
    transfer::copy(encoder, &from, &to, shape.bytes());
}
