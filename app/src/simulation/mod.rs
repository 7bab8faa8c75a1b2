//! The one simulation core that the window, scenes and benchmarks share.

mod drawing;
mod inspection;
mod reconfigure;
mod saving;
mod setup;
mod weather;

use std::collections::{HashSet, VecDeque};
use std::time::Instant;

use glam::{DVec2, Vec2};
use tilewood_framegraph::{Description, Executor, Gpu, Inputs, Readback, Stage};
use tilewood_lighting::Lighting;
use tilewood_vegetation::{Flora, Planting};
use tilewood_world::{
    Archive, Camera, Column, Edit, Interest, Patch, Step, TICKS_PER_SECOND, TilePos, World,
};

pub use self::saving::Origin;
pub use self::setup::{Contents, Setup};
pub use self::weather::Weather;
use crate::console;
use crate::failure::{Failure, Outcome};

pub const DEFAULT_SEED: u64 = 1;
/// Readbacks that nobody collects, such as those of a user's own nodes, are dropped past this many.
const MAX_MAIL: usize = 64;

pub struct Simulation {
    pub world: World,
    pub flora: Flora,
    pub weather: Weather,
    /// Whether each tick waits for the GPU and the disk. That makes streaming, and so the world,
    /// the same in every run; a window would rather not stall.
    pub is_lockstep: bool,
    gpu: Gpu,
    setup: Setup,
    description: Description,
    executor: Executor,
    inputs: Inputs,
    lighting: Lighting,
    camera: Camera,
    /// Where the camera was at the tick before.
    previous_centre: DVec2,
    /// The readbacks that are neither the world's nor the plants'.
    mail: VecDeque<Readback>,
    /// The first x of the latest survey, and its columns.
    survey: Option<(i32, Vec<Column>)>,
    notices: Vec<String>,
    told: HashSet<String>,
    last_save: Instant,
}

impl Simulation {
    /// A world with nothing loaded yet. The camera goes where the world's last was, if it had one.
    pub fn new(gpu: &Gpu, setup: Setup, origin: Origin, camera: Camera) -> Outcome<Self> {
        let Origin { mut metadata, file } = origin;
        let camera = metadata.camera.map_or(camera, |tile| camera.at(tile.0.as_dvec2()));
        let description = setup.describe(camera);
        let plan = setup.compile(&description, camera)?;
        let Contents { world: content, herbarium, sky } = setup.contents(&metadata)?;
        let bar = console::progress("compiling shaders", 0);
        let executor = Executor::with_progress(gpu, plan, &mut |done, all| {
            bar.set_length(all as u64);
            bar.set_position(done as u64);
        })?;

        let mut inputs = Inputs::default();
        metadata.species = herbarium.names().clone();
        let archive = Archive::new(file)
            .map_err(|error| Failure::new(format!("cannot start the archive's thread: {error}")))?;
        let mut simulation = Self {
            weather: Weather::of(&metadata),
            world: World::new(metadata, content, archive, setup.world_size, &mut inputs),
            flora: Flora::new(herbarium, &mut inputs),
            is_lockstep: true,
            gpu: gpu.clone(),
            setup,
            description,
            executor,
            inputs,
            lighting: Lighting::new(sky),
            camera,
            previous_centre: camera.centre(),
            mail: VecDeque::new(),
            survey: None,
            notices: Vec::new(),
            told: HashSet::new(),
            last_save: Instant::now(),
        };
        simulation.set_timing(false);
        simulation.report_missing_content();
        Ok(simulation)
    }

    pub fn camera(&self) -> Camera {
        self.camera
    }

    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    #[cfg(test)]
    pub fn gpu(&self) -> &Gpu {
        &self.gpu
    }

    pub fn executor(&mut self) -> &mut Executor {
        &mut self.executor
    }

    /// Moves the view. Its chunks follow in the next ticks, or at once with [`settle`](Self::settle).
    pub fn look_at(&mut self, centre: DVec2) {
        self.camera = self.camera.at(centre);
    }

    /// Times each node if `wanted`, and always while puffin is on.
    pub fn set_timing(&mut self, wanted: bool) {
        let on = wanted || puffin::are_scopes_on();
        if on && !self.gpu.has_timestamps() {
            self.notify("this adapter has no timestamps, so nodes have no GPU times".into());
        }
        self.executor.set_timing(on);
    }

    fn interest(&self) -> Interest {
        let velocity = (self.camera.centre() - self.previous_centre).as_vec2();
        Interest::new(self.camera.tiles().grow(Lighting::REACH), velocity)
    }

    /// Whether everything that the view needs is loaded.
    pub fn is_settled(&self) -> bool {
        self.world.is_settled(&self.interest())
    }

    /// Loads everything that the view needs. No tick passes.
    pub fn settle(&mut self) -> Outcome {
        self.previous_centre = self.camera.centre();
        self.settle_on(self.interest())
    }

    fn settle_on(&mut self, interest: Interest) -> Outcome {
        while !self.world.is_settled(&interest) {
            self.wait()?;
            let mut step = Step::default();
            step.transfers = self.world.stream(&interest, true);
            self.run(step, None)?;
        }
        self.wait()
    }

    /// Loads just this area, wherever the view is.
    pub fn load_area(&mut self, area: tilewood_world::TileRect) -> Outcome {
        self.settle_on(Interest::new(area, Vec2::ZERO))
    }

    pub fn tick(&mut self) -> Outcome {
        self.start_tick()?;
        self.collect()
    }

    /// One tick and one frame. The frame is recorded while the GPU works on the tick.
    pub fn tick_and_draw(&mut self) -> Outcome {
        self.start_tick()?;
        self.draw()?;
        self.collect()
    }

    fn start_tick(&mut self) -> Outcome {
        if !self.weather.holds_time {
            let hour = &mut self.world.metadata.hour;
            *hour = self.lighting.sky().advance(*hour, 1.0 / f64::from(TICKS_PER_SECOND));
        }
        self.advance(true)
    }

    /// Takes one step of streaming, with no tick.
    pub fn stream(&mut self) -> Outcome {
        self.advance(false)?;
        self.collect()
    }

    fn advance(&mut self, simulates: bool) -> Outcome {
        puffin::profile_function!();
        let mut step = Step::default();
        step.simulates = simulates;
        step.transfers = self.world.stream(&self.interest(), self.is_lockstep);
        self.previous_centre = self.camera.centre();
        self.run(step, None)
    }

    fn collect(&mut self) -> Outcome {
        if self.is_lockstep { self.wait() } else { self.poll() }
    }

    pub fn edit(&mut self, edit: Edit) -> Outcome {
        let mut step = Step::default();
        step.edit = Some(edit);
        self.run(step, None)
    }

    /// Applies patches, of which no two are for the same tile.
    pub fn patch(&mut self, patches: &[Patch]) -> Outcome {
        patches.chunks(Patch::PER_RUN).try_for_each(|batch| {
            let mut step = Step::default();
            step.patches = batch.into();
            self.run(step, None)
        })
    }

    pub fn plant(&mut self, species: &str, root: TilePos) -> Outcome {
        let planting = Planting::new(self.flora.herbarium().id(species)?, root);
        self.run(Step::default(), Some(planting))
    }

    pub fn sow(&mut self, species: &str, root: TilePos) -> Outcome {
        let planting = Planting::new(self.flora.herbarium().id(species)?, root).as_seed();
        self.run(Step::default(), Some(planting))
    }

    /// Runs the tick stage once.
    fn run(&mut self, mut step: Step, planting: Option<Planting>) -> Outcome {
        step.climate = self.weather.climate(&self.world.metadata);
        self.camera.feed(&mut self.inputs);
        self.flora.feed(&self.world, &step, self.camera.tile(), planting, &mut self.inputs);
        self.world.feed(&step, &mut self.inputs);
        self.lighting.invalidate();
        self.executor.run(Stage::Tick, &self.inputs)?;
        Ok(())
    }

    /// Takes in the readbacks that have arrived.
    pub fn poll(&mut self) -> Outcome {
        let arrived = self.executor.poll()?;
        self.deliver(arrived)
    }

    /// Waits for the GPU, and takes in every readback.
    pub fn wait(&mut self) -> Outcome {
        let arrived = self.executor.wait()?;
        self.deliver(arrived)
    }

    fn deliver(&mut self, arrived: Vec<Readback>) -> Outcome {
        for readback in arrived {
            let is_taken = self.world.receive(&readback).map_err(Failure::new)?
                || self.flora.receive(&readback, &mut self.world).map_err(Failure::new)?;
            if !is_taken {
                self.mail.drain(..self.mail.len().saturating_sub(MAX_MAIL));
                self.mail.push_back(readback);
            }
        }
        for notice in self.flora.take_notices() {
            self.notify(notice);
        }
        Ok(())
    }

    /// Takes the readbacks of one node that have arrived, the oldest first.
    pub fn take_mail(&mut self, node: &str) -> VecDeque<Readback> {
        let (taken, kept) =
            std::mem::take(&mut self.mail).into_iter().partition(|readback| readback.node == node);
        self.mail = kept;
        taken
    }

    /// Waits for the latest readback of one node.
    fn await_mail(&mut self, node: &str) -> Outcome<Readback> {
        self.wait()?;
        self.take_mail(node).pop_back().ok_or_else(|| {
            Failure::new(format!("this needs the graph's node `{node}`, which did not run"))
        })
    }

    /// Queues a notice, unless the user has had it already.
    fn notify(&mut self, notice: String) {
        if self.told.insert(notice.clone()) {
            self.notices.push(notice);
        }
    }

    fn report_missing_content(&mut self) {
        let materials = self
            .world
            .content()
            .materials()
            .missing()
            .iter()
            .map(|name| ("material", name.as_str()));
        let missing =
            materials.chain(self.flora.herbarium().missing().map(|name| ("species", name)));
        let notices: Vec<String> = missing
            .map(|(kind, name)| {
                format!(
                    "the {kind} `{name}` is no longer defined; the world keeps what it has of it"
                )
            })
            .collect();
        notices.into_iter().for_each(|notice| self.notify(notice));
    }
}
