//! Plays a scene's steps on a world of blocks.

mod report;
mod syntax;

use glam::{DVec2, DVec3};
use tilewood_framegraph::{Diagnostic, Location, SourceFile};
use tilewood_world::VoxModel;
use tilewood_world::voxels::Eye;

pub use self::report::Report;
use self::syntax::Corner;
pub use self::syntax::{Scene, Step};
use super::Voxels;
use crate::failure::Outcome;
use crate::runtime::Simulation;
use crate::scene::spatial::{self, Spatial};
use crate::scene::{Performance, Script, Scripted};

impl Scripted for Voxels {
    type Step = Step;
    type Report = Report;

    fn read_script(file: &SourceFile) -> Outcome<Script<Self>> {
        let Scene { seed, is_empty, viewport: view, steps } = Scene::parse(file)?;
        Ok(Script { seed, is_empty, sources: Default::default(), view, steps })
    }

    fn check_names(&self, step: &Step) -> Vec<Diagnostic> {
        match step {
            Step::Fill { block, .. } => self.world.blocks().id(block).err().into_iter().collect(),
            _ => Vec::new(),
        }
    }

    fn play_step(
        performance: &mut Performance<'_, Self>,
        step: &Step,
        location: &Location,
    ) -> Outcome<Option<Report>> {
        match step {
            Step::Eye { .. } | Step::Above { .. } => performance.is_placed = true,
            // Edits and counts load what they touch, which may push the view's chunks out.
            Step::Run(_)
            | Step::Fly { .. }
            | Step::Stats
            | Step::Screenshot(_)
            | Step::Clip { .. } => {
                performance.place_camera()?;
                performance.simulation.settle()?;
            }
            _ => {}
        }
        let simulation = &mut *performance.simulation;
        let weather = &mut simulation.mode.weather;
        match *step {
            Step::Eye { at: (x, y, z), yaw, pitch } => {
                spatial::put_eye(&mut simulation.mode, DVec3::new(x.0, y.0, z.0), (yaw, pitch));
                simulation.settle()?;
            }
            Step::Above { at: (x, z), height, yaw, pitch } => {
                spatial::put_above(simulation, DVec2::new(x.0, z.0), height, (yaw, pitch))?;
                simulation.settle()?;
            }
            Step::Fill { r#box, ref block } => {
                simulation.fill(r#box.0, simulation.mode.world.blocks().id(block)?)?;
            }
            Step::Import { ref file, at } => {
                let at_step = |cause: String| Diagnostic::new(cause).at(location);
                let model = VoxModel::read(file).map_err(|error| at_step(error.to_string()))?;
                simulation.import(&model, at.into()).map_err(|failure| {
                    at_step(format!("cannot import `{}`: {}", file.display(), failure.cause()))
                })?;
            }
            Step::Wind(wind) => weather.wind = Some(wind.0),
            Step::Rain(rain) => weather.rain = Some(rain.0),
            Step::Time(hour) => {
                (weather.holds_time, simulation.mode.world.metadata.hour) = (true, hour.0);
            }
            Step::Run(ticks) => performance.run(ticks, None)?,
            Step::Fly { speed, ticks } => performance.run(ticks, Some(speed.0))?,
            Step::Count { r#box } => return Report::count(simulation, r#box.0).map(Some),
            Step::Light(x, y, z) => {
                return Report::light(simulation, Corner(x, y, z).into()).map(Some);
            }
            Step::Stats => return Report::stats(simulation).map(Some),
            Step::Screenshot(ref path) => simulation.screenshot()?.save(path)?,
            Step::Clip { ref file, frames } => performance.film(file, frames.0)?,
            Step::Save => return Ok(Some(Report::Saved { saved: simulation.save()? })),
        }
        Ok(None)
    }

    fn look_at_start(simulation: &mut Simulation<Self>) -> Outcome {
        let world = &simulation.mode.world.metadata;
        if world.eye.is_none() && !world.is_empty { simulation.look_at_dry_land() } else { Ok(()) }
    }

    fn fly(simulation: &mut Simulation<Self>, distance: f64) -> Outcome {
        let eye = simulation.mode.world.eye();
        simulation.mode.world.set_eye(eye.moved_to(eye.at() + eye.heading() * distance));
        Ok(())
    }

    fn settle(simulation: &mut Simulation<Self>) -> Outcome {
        simulation.settle()
    }
}

impl Spatial for Voxels {
    fn eye(&self) -> Eye {
        self.world.eye()
    }

    fn set_eye(&mut self, eye: Eye) {
        self.world.set_eye(eye);
    }

    fn surface_at(simulation: &mut Simulation<Self>, place: DVec2) -> Outcome<f64> {
        simulation.ground_at(place)
    }
}
