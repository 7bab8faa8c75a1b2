//! Plays a scene on a simulation, with no window.

mod count;
mod syntax;

use std::path::Path;

use glam::DVec2;
use tilewood_framegraph::{Diagnostic, Diagnostics, Location};
use tilewood_world::{Edit, TilePos, TileRect};

pub use self::count::Count;
pub use self::syntax::{Scene, Step};
use crate::failure::{Failure, Outcome};
use crate::picture::Clip;
use crate::simulation::Simulation;
use crate::{console, interrupt, profiler};

/// A line of a scene's output.
#[derive(Debug, serde::Serialize)]
#[serde(untagged)]
pub enum Report {
    Count(Count),
    Saved { saved: u64 },
}

pub struct Performance<'a> {
    simulation: &'a mut Simulation,
    draws: bool,
    /// Until the scene places the camera or needs the world, nothing is loaded.
    is_placed: bool,
}

impl<'a> Performance<'a> {
    /// With `draws`, a frame is rendered after every tick.
    pub fn new(simulation: &'a mut Simulation, draws: bool) -> Self {
        Self { simulation, draws, is_placed: false }
    }

    /// Goes on from wherever the camera is.
    #[cfg(test)]
    pub fn at_camera(simulation: &'a mut Simulation) -> Self {
        Self { simulation, draws: false, is_placed: true }
    }

    /// Checks every name in the steps, and then plays them.
    pub fn play(
        &mut self,
        steps: &[(Location, Step)],
        report: &mut dyn FnMut(Report) -> Outcome,
    ) -> Outcome {
        self.check_names(steps)?;
        for (location, step) in steps {
            let result = self.step(step, location);
            self.tell_notices();
            result?.map_or(Ok(()), &mut *report)?;
        }
        Ok(())
    }

    fn check_names(&self, steps: &[(Location, Step)]) -> Result<(), Diagnostics> {
        let mut errors = Diagnostics::default();
        let materials = self.simulation.world.content().materials();
        for (location, step) in steps {
            let unknown: Vec<Diagnostic> = match step {
                Step::Fill { block, wall, .. } => {
                    block.iter().chain(wall).filter_map(|name| materials.id(name).err()).collect()
                }
                Step::Plant { species, .. } | Step::Sow { species, .. } => {
                    self.simulation.flora.herbarium().id(species).err().into_iter().collect()
                }
                _ => Vec::new(),
            };
            unknown.into_iter().for_each(|error| errors.push(error.at(location)));
        }
        errors.or(())
    }

    /// Puts the camera where a world starts, unless it has been put somewhere.
    pub fn place_camera(&mut self) -> Outcome {
        if std::mem::replace(&mut self.is_placed, true) {
            return Ok(());
        }
        let world = &self.simulation.world.metadata;
        if world.camera.is_none() && !world.is_empty {
            self.simulation.look_at_surface(0.0)?;
        }
        self.simulation.settle()
    }

    fn step(&mut self, step: &Step, location: &Location) -> Outcome<Option<Report>> {
        match step {
            Step::Camera(..) | Step::Surface(_) => self.is_placed = true,
            Step::Wind(_)
            | Step::Time(_)
            | Step::Rain(_)
            | Step::Season(_)
            | Step::Growth(_)
            | Step::Lightning(_) => {}
            _ => self.place_camera()?,
        }
        let simulation = &mut *self.simulation;
        match *step {
            Step::Camera(x, y) => {
                simulation.look_at(DVec2::new(x.0.into(), y.0.into()));
                simulation.settle()?;
            }
            Step::Surface(x) => {
                simulation.look_at_surface(x.0.into())?;
                simulation.settle()?;
            }
            Step::Fill { rect, ref block, ref wall } => {
                self.fill(self.loaded(rect.into(), location)?, block.as_deref(), wall.as_deref())?
            }
            Step::Plant { ref species, at: (x, y) } | Step::Sow { ref species, at: (x, y) } => {
                let root = TilePos::new(x.0, y.0);
                self.loaded(TileRect::spanning(root, root), location)?;
                let put = if matches!(step, Step::Sow { .. }) {
                    Simulation::sow
                } else {
                    Simulation::plant
                };
                put(self.simulation, species, root)?;
                self.simulation.wait()?;
            }
            Step::Wind(wind) => simulation.weather.wind = Some(wind.0),
            Step::Season(season) => {
                simulation.weather.season = Some(season.0);
                simulation.refresh()?;
            }
            Step::Growth(pace) => simulation.weather.pace = pace.0,
            Step::Lightning(is_on) => simulation.weather.has_lightning = is_on,
            Step::Rain(rain) => simulation.weather.rain = Some(rain.0),
            Step::Time(hour) => {
                (simulation.world.metadata.hour, simulation.weather.holds_time) = (hour.0, true)
            }
            Step::Run(ticks) => self.run(ticks, None)?,
            Step::Fly { speed, ticks } => self.run(ticks, Some(speed.0))?,
            Step::Count { rect } => {
                return Ok(Some(Report::Count(Count::of(
                    self.simulation,
                    self.loaded(rect.into(), location)?,
                )?)));
            }
            Step::Screenshot(ref path) => simulation.screenshot()?.save(path)?,
            Step::Clip { ref file, frames } => self.film(file, frames.0)?,
            Step::Save => return Ok(Some(Report::Saved { saved: simulation.save()? })),
        }
        Ok(None)
    }

    fn loaded(&self, rect: TileRect, location: &Location) -> Result<TileRect, Diagnostic> {
        self.simulation.is_loaded(rect).then_some(rect).ok_or_else(|| {
            let help = format!(
                "chunks are loaded round the view, which is at {}; move it with `Camera(x, y)`",
                self.simulation.camera().tile().0
            );
            Diagnostic::new("this step reaches chunks that are not loaded").at(location).help(help)
        })
    }

    fn fill(&mut self, rect: TileRect, block: Option<&str>, wall: Option<&str>) -> Outcome {
        let id = |name| self.simulation.world.content().materials().id(name);
        let edit = block.map(id).transpose()?.into_iter().fold(Edit::fill(rect), Edit::block);
        let edit = wall.map(id).transpose()?.into_iter().fold(edit, Edit::wall);
        self.simulation.edit(edit)?;
        self.simulation.wait()
    }

    /// Simulates, while the view follows the surface if it has a `speed`.
    pub fn run(&mut self, ticks: u32, speed: Option<f64>) -> Outcome {
        for _ in 0..ticks {
            if interrupt::is_requested() {
                return Err(Failure::new(format!(
                    "interrupted at tick {}",
                    self.simulation.world.metadata.tick
                )));
            }
            if let Some(speed) = speed {
                self.simulation.look_at_surface(self.simulation.camera().centre().x + speed)?;
            }
            if self.draws { self.simulation.tick_and_draw() } else { self.simulation.tick() }?;
            self.simulation.autosave()?;
            self.tell_notices();
            profiler::next_frame();
        }
        // A fast flight outruns the streaming; later steps can count on the view's chunks.
        if speed.is_some() { self.simulation.settle() } else { Ok(()) }
    }

    /// Writes an animated PNG, simulating between its frames.
    pub fn film(&mut self, path: &Path, frames: u32) -> Outcome {
        let mut clip = Clip::create(path, self.simulation.camera().screen(), frames)?;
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
