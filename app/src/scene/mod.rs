//! Plays a scene on a simulation of any mode, with no window.

pub mod header;
pub mod numbers;
pub mod spatial;

use std::path::Path;

use tilewood_framegraph::{Diagnostic, Diagnostics, Gpu, Location, SourceFile};
use tilewood_world::Metadata;

use crate::failure::{Failure, Outcome};
use crate::picture::Clip;
use crate::runtime::{DEFAULT_SEED, Mode, Origin, Setup, Simulation, View, profiler};
use crate::sources::SourceArgs;
use crate::{console, interrupt};

/// A scene of any mode, as it has been read.
pub struct Script<M: Scripted> {
    pub seed: Option<u64>,
    pub is_empty: bool,
    pub sources: SourceArgs,
    pub view: M::View,
    pub steps: Vec<(Location, M::Step)>,
}

impl<M: Scripted> Script<M> {
    /// The world that its header asks for.
    pub fn new_world(&self) -> Outcome<Metadata> {
        self.sources.applied_to(M::new_world(self.seed.unwrap_or(DEFAULT_SEED), self.is_empty))
    }

    /// A world that is stored nowhere, with the steps played and their reports dropped.
    pub fn rehearse(&self, gpu: &Gpu, setup: Setup) -> Outcome<Simulation<M>> {
        let origin = Origin::unsaved(self.new_world()?);
        let mut simulation = Simulation::new(gpu, setup, origin, self.view)?;
        let mut performance = Performance::new(&mut simulation, false);
        performance.play(&self.steps, &mut |_| Ok(()))?;
        performance.place_camera()?;
        Ok(simulation)
    }
}

/// A mode that scenes can drive.
pub trait Scripted: Mode {
    type Step;
    /// A line of a scene's output.
    type Report: serde::Serialize;

    fn read_script(file: &SourceFile) -> Outcome<Script<Self>>;

    /// The names in a step that the content does not define.
    fn check_names(&self, step: &Self::Step) -> Vec<Diagnostic>;

    fn play_step(
        performance: &mut Performance<'_, Self>,
        step: &Self::Step,
        location: &Location,
    ) -> Outcome<Option<Self::Report>>;

    /// Puts the view where a world starts, unless the world remembers a place.
    fn look_at_start(simulation: &mut Simulation<Self>) -> Outcome;

    /// Moves the view on by one tick's flight.
    fn fly(simulation: &mut Simulation<Self>, distance: f64) -> Outcome;

    /// Loads everything that the view needs.
    fn settle(simulation: &mut Simulation<Self>) -> Outcome;
}

pub struct Performance<'a, M> {
    pub simulation: &'a mut Simulation<M>,
    /// Until the scene places the camera or needs the world, nothing is loaded.
    pub is_placed: bool,
    draws: bool,
}

impl<'a, M: Scripted> Performance<'a, M> {
    /// With `draws`, a frame is rendered after every tick.
    pub fn new(simulation: &'a mut Simulation<M>, draws: bool) -> Self {
        Self { simulation, draws, is_placed: false }
    }

    /// Goes on from wherever the camera is.
    pub fn at_camera(simulation: &'a mut Simulation<M>) -> Self {
        Self { simulation, draws: false, is_placed: true }
    }

    /// Checks every name in the steps, and then plays them.
    pub fn play(
        &mut self,
        steps: &[(Location, M::Step)],
        report: &mut dyn FnMut(M::Report) -> Outcome,
    ) -> Outcome {
        let mut errors = Diagnostics::default();
        for (location, step) in steps {
            let unknown = self.simulation.mode.check_names(step);
            unknown.into_iter().for_each(|error| errors.push(error.at(location)));
        }
        errors.or(())?;
        for (location, step) in steps {
            self.check_interrupt()?;
            let result = M::play_step(self, step, location);
            self.tell_notices();
            result?.map_or(Ok(()), &mut *report)?;
        }
        Ok(())
    }

    /// Puts the camera where a world starts, unless it has been put somewhere.
    pub fn place_camera(&mut self) -> Outcome {
        if std::mem::replace(&mut self.is_placed, true) {
            return Ok(());
        }
        M::look_at_start(self.simulation)?;
        M::settle(self.simulation)
    }

    fn check_interrupt(&self) -> Outcome {
        match interrupt::is_requested() {
            true => Err(Failure::new(format!(
                "interrupted at tick {}",
                self.simulation.mode.metadata().tick
            ))),
            false => Ok(()),
        }
    }

    /// Simulates, while the view flies on if it has a `speed`.
    pub fn run(&mut self, ticks: u32, speed: Option<f64>) -> Outcome {
        for _ in 0..ticks {
            self.check_interrupt()?;
            if let Some(speed) = speed {
                M::fly(self.simulation, speed)?;
            }
            if self.draws { self.simulation.tick_and_draw() } else { self.simulation.tick() }?;
            self.tell_notices();
            profiler::next_frame();
        }
        // A fast flight outruns the streaming; later steps can count on the view's chunks.
        if speed.is_some() { M::settle(self.simulation) } else { Ok(()) }
    }

    /// Writes an animated PNG, simulating between its frames.
    pub fn film(&mut self, path: &Path, frames: u32) -> Outcome {
        let mut clip = Clip::create(path, self.simulation.view().screen(), frames)?;
        for frame in console::progress("filming", frames as usize).wrap_iter(0..frames) {
            self.run(Clip::TICKS_PER_FRAME * frame.min(1), None)?;
            clip.add(&self.simulation.screenshot()?)?;
        }
        clip.finish()
    }

    pub fn tell_notices(&mut self) {
        for notice in self.simulation.take_notices() {
            console::tell(format_args!("notice: {notice}"));
        }
    }
}
