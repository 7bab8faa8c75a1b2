//! Runs a plan on wgpu.

mod barriers;
mod depths;
mod download;
mod gpu;
mod hidden_levels;
mod images;
mod inputs;
mod mipmaps;
mod objects;
mod patches;
mod pipelines;
mod poison;
mod prepared;
mod record;
mod replay;
mod run;
mod taps;
mod texture;
mod timing;
mod transfer;
mod upload;
mod workload;

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;
use std::time::Duration;

use wgpu::util::TextureBlitter;

use self::barriers::Barriers;
use self::depths::DepthReader;
use self::download::Downloads;
pub use self::gpu::{Gpu, GpuError};
use self::hidden_levels::HiddenLevels;
pub use self::inputs::Inputs;
use self::objects::Objects;
pub(crate) use self::patches::Region;
use self::pipelines::Pipelines;
use self::poison::Poison;
use self::prepared::{Preparation, Prepared};
pub use self::replay::Replay;
use self::replay::Watch;
use self::taps::Taps;
pub use self::taps::{Capture, Tap};
pub use self::timing::NodeTime;
use self::timing::Timer;
pub use self::workload::Workload;
use crate::plan::{Plan, Residence, Shape, Stage};
use crate::profile::Scopes;
use crate::source::{Diagnostic, Diagnostics};

/// Tells one run of a stage from the others; later runs compare greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RunId(u64);

/// What a `Readback` node copied.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Readback {
    /// The node's name.
    pub node: String,
    /// The run that it was part of.
    pub run: RunId,
    /// A buffer's bytes, or a texture's rows from the top down with no padding.
    pub bytes: Vec<u8>,
    /// A texture's width and height. An array's layers stand one below the other.
    pub size: Option<[u32; 2]>,
}

struct PendingReadback {
    node: String,
    run: RunId,
    shape: Shape,
}

type HostCallback<'a> = &'a mut dyn FnMut(&str, &mut wgpu::RenderPass<'static>);

/// What a window adds to a run.
#[derive(Default)]
#[non_exhaustive]
pub struct Surroundings<'a> {
    /// The texture to use as `screen`. Without one, the executor's own is used.
    ///
    /// It need only be a render target: a run that reads `screen` then draws to the executor's own,
    /// and ends by drawing that to this one.
    pub screen: Option<&'a wgpu::Texture>,
    /// Records each `Host` node, given its name and a pass on its target.
    pub host: Option<HostCallback<'a>>,
}

/// What an executor holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    /// The bytes in its textures and buffers, staging included.
    pub bytes: u64,
    /// The pipelines that its nodes use.
    pub pipelines: usize,
    /// How many pipelines, bind groups and resources it has ever created.
    pub created: u64,
    /// The CPU time that it has spent recording commands, up to their submission.
    pub recording: Duration,
}

/// Owns the GPU objects of a [`Plan`], and runs its stages.
pub struct Executor {
    gpu: Gpu,
    barriers: Barriers,
    plan: Arc<Plan>,
    objects: Objects,
    /// How many its nodes have between them.
    pipelines: usize,
    prepared: Vec<Prepared>,
    poison: Option<Poison>,
    hidden_levels: HiddenLevels,
    blitters: HashMap<wgpu::TextureFormat, TextureBlitter>,
    readbacks: Downloads<PendingReadback>,
    taps: Taps,
    depths: DepthReader,
    watches: Vec<Watch>,
    /// It outlasts the timing, since times arrive late.
    timer: Option<Timer>,
    is_timing: bool,
    scopes: Scopes,
    next_run: RunId,
    created: u64,
    recording: Duration,
}

impl Executor {
    /// Creates everything that `plan` needs.
    pub fn new(gpu: &Gpu, plan: Plan) -> Result<Self, Diagnostics> {
        Self::with_progress(gpu, plan, &mut |_, _| {})
    }

    /// As [`new`](Self::new), calling `progress` with the number of new pipelines that are ready, and
    /// in all. They are made on every core, and `progress` is called on this thread.
    pub fn with_progress(
        gpu: &Gpu,
        plan: Plan,
        progress: &mut dyn FnMut(usize, usize),
    ) -> Result<Self, Diagnostics> {
        Self::prepare(gpu, plan, None, progress)
    }

    fn prepare(
        gpu: &Gpu,
        plan: Plan,
        previous: Option<&Self>,
        progress: &mut dyn FnMut(usize, usize),
    ) -> Result<Self, Diagnostics> {
        crate::profile_scope!("prepare plan");
        let inherited = previous.map(|previous| (&*previous.plan, &previous.objects));
        let (objects, poison) = gpu
            .attempt(|| {
                (Objects::new(gpu, &plan, inherited), plan.poison.then(|| Poison::new(gpu, &plan)))
            })
            .map_err(|cause| {
                Diagnostic::new(format!("cannot create the graph's resources: {cause}"))
            })?;
        let pipelines = Pipelines::of(gpu, &plan, progress);
        let mut preparation = Preparation {
            gpu,
            plan: &plan,
            objects: &objects,
            pipelines: &pipelines,
            mipmap_pipelines: Default::default(),
            created: objects.created + pipelines.created as u64,
        };
        let prepared = preparation.nodes()?;
        let created = preparation.created;
        Ok(Self {
            gpu: gpu.clone(),
            barriers: Barriers::of(gpu.adapter().get_info().backend),
            plan: Arc::new(plan),
            objects,
            pipelines: pipelines.by_key.len(),
            prepared,
            poison,
            hidden_levels: HiddenLevels::default(),
            blitters: HashMap::new(),
            readbacks: Downloads::default(),
            taps: Taps::default(),
            depths: DepthReader::default(),
            watches: Vec::new(),
            timer: None,
            is_timing: false,
            scopes: Scopes::default(),
            next_run: RunId(0),
            created,
            recording: Duration::ZERO,
        })
    }

    /// Changes to another plan; after an error the old one goes on.
    ///
    /// A persistent resource keeps its contents if it is declared as before.
    pub fn replace_plan(&mut self, plan: Plan) -> Result<(), Diagnostics> {
        let Self { plan, objects, pipelines, prepared, poison, created, .. } =
            Self::prepare(&self.gpu, plan, Some(self), &mut |_, _| {})?;
        self.cancel_taps();
        self.cancel_replays();
        (self.plan, self.objects, self.pipelines, self.prepared, self.poison) =
            (plan, objects, pipelines, prepared, poison);
        self.created += created;
        Ok(())
    }

    /// An executor for trying `plan` out. It shares this one's pipelines, and none of its resources.
    pub fn rehearse(&mut self, plan: Plan) -> Result<Self, Diagnostics> {
        Self::new(&self.gpu, plan)
    }

    /// The persistent resources that the tick writes now, and that `plan` would drop or start afresh.
    pub fn tick_state_lost_by(&self, plan: &Plan) -> BTreeSet<&str> {
        let written = self
            .plan
            .nodes
            .iter()
            .filter(|node| node.stage == Stage::Tick)
            .flat_map(|node| node.writes());
        written
            .filter(|&id| self.plan.resources[id].residence == Residence::Persistent)
            .filter(|&id| objects::counterpart(plan, &self.plan, id).is_none())
            .map(|id| self.plan.resources[id].name.as_str())
            .collect()
    }

    /// The plan that it runs.
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// The readbacks that have arrived, in the order that they ran. It does not wait.
    pub fn poll(&mut self) -> Result<Vec<Readback>, GpuError> {
        self.collect(wgpu::PollType::Poll)
    }

    /// Waits until the GPU is done, and returns every readback that was still due.
    pub fn wait(&mut self) -> Result<Vec<Readback>, GpuError> {
        crate::profile_scope!("wait for GPU");
        let mut arrived = self.collect(wgpu::PollType::wait_indefinitely())?;
        // Timestamps take a second submission, and another thread that polls the same device may
        // still be delivering our callbacks.
        while !(self.readbacks.is_idle() && self.taps.downloads.is_idle()) || self.has_times_due() {
            std::thread::yield_now();
            arrived.append(&mut self.collect(wgpu::PollType::wait_indefinitely())?);
        }
        Ok(arrived)
    }

    fn collect(&mut self, how: wgpu::PollType) -> Result<Vec<Readback>, GpuError> {
        self.gpu.device().poll(how).map_err(|error| GpuError::Failed(error.to_string()))?;
        self.gpu.check()?;
        let mut arrived = Vec::new();
        self.readbacks.collect(|PendingReadback { node, run, shape }, staged| {
            let size = shape.texture().map(|t| [t.size[0], t.size[1] * t.layer_count()]);
            arrived.push(Readback { node, run, bytes: transfer::unpad(shape, staged), size });
        })?;
        self.taps.collect()?;
        if let Some(timer) = &mut self.timer {
            timer.collect(&self.gpu, &mut self.scopes)?;
        }
        Ok(arrived)
    }

    /// Switches the timing of nodes on or off. It stays off if the adapter has no timestamps.
    ///
    /// While puffin's scopes are on, the times also go to its lane `GPU`.
    pub fn set_timing(&mut self, on: bool) {
        self.is_timing = on && self.gpu.has_timestamps();
        if self.is_timing {
            self.timer.get_or_insert_with(|| Timer::new(self.gpu.device()));
        }
    }

    /// Whether some run has been timed whose times have not arrived yet.
    pub fn has_times_due(&self) -> bool {
        self.timer.as_ref().is_some_and(|timer| !timer.is_idle())
    }

    /// The times that have arrived since the last call.
    pub fn take_times(&mut self) -> Vec<NodeTime> {
        self.timer.as_mut().map(|timer| std::mem::take(&mut timer.times)).unwrap_or_default()
    }

    /// Changes a node's parameter for as long as this plan runs. Returns whether there is one
    /// of that name and length.
    pub fn set_param(&mut self, node: &str, name: &str, values: &[f64]) -> bool {
        let Some(plan) = Arc::get_mut(&mut self.plan) else { return false };
        let mut found = false;
        for (node, prepared) in
            plan.nodes.iter_mut().zip(&self.prepared).filter(|(n, _)| n.name == node)
        {
            if let Some(program) = node.program_mut()
                && let Some(param) = program
                    .params
                    .iter_mut()
                    .find(|p| p.field.name == name && p.field.components == values.len())
                && let Prepared::Program(prepared::PreparedProgram { params: Some(buffer), .. }) =
                    prepared
            {
                param.values = Some(values.to_vec());
                prepared::write_params(self.gpu.queue(), buffer, node);
                found = true;
            }
        }
        found
    }

    /// What it holds now.
    pub fn statistics(&self) -> Statistics {
        let staging = self.prepared.iter().map(|prepared| match prepared {
            Prepared::Upload(upload) => upload.staging.size(),
            _ => 0,
        });
        let allocations = self.plan.memory.allocations.values().map(|shape| shape.bytes());
        Statistics {
            bytes: allocations.chain(staging).sum::<u64>() + self.readbacks.bytes(),
            pipelines: self.pipelines,
            created: self.created,
            recording: self.recording,
        }
    }
}
