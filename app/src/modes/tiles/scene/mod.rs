//! Plays a scene's steps on a world of tiles.

mod count;
mod syntax;

use glam::DVec2;
use tilewood_framegraph::{Diagnostic, Location, SourceFile};
use tilewood_world::{Edit, Stamp, TilePos, TileRect};

pub use self::count::Count;
pub use self::syntax::{Scene, Step};
use super::Tiles;
use crate::failure::Outcome;
use crate::runtime::Simulation;
use crate::scene::{Performance, Script, Scripted};

/// A line of a scene's output.
#[derive(Debug, serde::Serialize)]
#[serde(untagged)]
pub enum Report {
    Count(Count),
    Saved { saved: u64 },
}

impl Scripted for Tiles {
    type Step = Step;
    type Report = Report;

    fn read_script(file: &SourceFile) -> Outcome<Script<Self>> {
        let Scene { seed, is_empty, camera: view, steps } = Scene::parse(file)?;
        Ok(Script { seed, is_empty, sources: Default::default(), view, steps })
    }

    fn check_names(&self, step: &Step) -> Vec<Diagnostic> {
        let materials = self.world.content().materials();
        match step {
            Step::Fill { block, wall, .. } => {
                block.iter().chain(wall).filter_map(|name| materials.id(name).err()).collect()
            }
            Step::Plant { species, .. } | Step::Sow { species, .. } => {
                self.flora.herbarium().id(species).err().into_iter().collect()
            }
            _ => Vec::new(),
        }
    }

    fn play_step(
        performance: &mut Performance<'_, Self>,
        step: &Step,
        location: &Location,
    ) -> Outcome<Option<Report>> {
        match step {
            Step::Camera(..) | Step::Surface(_) => performance.is_placed = true,
            Step::Wind(_)
            | Step::Time(_)
            | Step::Rain(_)
            | Step::Season(_)
            | Step::Growth(_)
            | Step::Thermal(_)
            | Step::Lightning(_) => {}
            _ => performance.place_camera()?,
        }
        let simulation = &mut *performance.simulation;
        let weather = &mut simulation.mode.weather;
        match *step {
            Step::Camera(x, y) => {
                simulation.look_at(DVec2::new(x.0.into(), y.0.into()));
                simulation.settle()?;
            }
            Step::Surface(x) => {
                simulation.look_at_surface(x.0.into())?;
                simulation.settle()?;
            }
            Step::Fill { rect, ref block, ref wall, temperature } => {
                let rect = loaded(simulation, rect.into(), location)?;
                let edit = temperature.into_iter().fold(Edit::fill(rect), Edit::temperature);
                fill(simulation, edit, block.as_deref(), wall.as_deref())?;
            }
            Step::Toggle { rect } => {
                let rect = loaded(simulation, rect.into(), location)?;
                fill(simulation, Edit::fill(rect).toggling(), None, None)?;
            }
            Step::Copy { rect, ref file } => {
                let rect = loaded(simulation, rect.into(), location)?;
                let stamp = simulation.copy(rect).map_err(|failure| failure.at(location))?;
                stamp.write(file).map_err(|error| error.at(location))?;
            }
            Step::Paste { ref file, at: (x, y) } => {
                let materials = simulation.mode.world.content().materials();
                let stamp = Stamp::read(file, materials).map_err(|error| error.at(location))?;
                let corner = TilePos::new(x.0, y.0);
                loaded(simulation, TileRect::new(corner, stamp.size()), location)?;
                let patches = simulation
                    .patches_for(&stamp, corner)
                    .map_err(|failure| failure.at(location))?;
                simulation.patch(&patches).and_then(|()| simulation.wait())?;
            }
            Step::Thermal(is_on) => simulation.mode.shows_heat = is_on,
            Step::Plant { ref species, at: (x, y) } | Step::Sow { ref species, at: (x, y) } => {
                let root = TilePos::new(x.0, y.0);
                loaded(simulation, TileRect::spanning(root, root), location)?;
                let is_seed = matches!(step, Step::Sow { .. });
                let put = if is_seed { Simulation::sow } else { Simulation::plant };
                put(simulation, species, root)?;
                simulation.wait()?;
            }
            Step::Wind(wind) => weather.wind = Some(wind.0),
            Step::Season(season) => {
                weather.season = Some(season.0);
                simulation.refresh()?;
            }
            Step::Growth(pace) => weather.pace = pace.0,
            Step::Lightning(is_on) => weather.has_lightning = is_on,
            Step::Rain(rain) => weather.rain = Some(rain.0),
            Step::Time(hour) => {
                (weather.holds_time, simulation.mode.world.metadata.hour) = (true, hour.0)
            }
            Step::Run(ticks) => performance.run(ticks, None)?,
            Step::Fly { speed, ticks } => performance.run(ticks, Some(speed.0))?,
            Step::Count { rect } => {
                let rect = loaded(simulation, rect.into(), location)?;
                return Ok(Some(Report::Count(Count::of(simulation, rect)?)));
            }
            Step::Screenshot(ref path) => simulation.screenshot()?.save(path)?,
            Step::Clip { ref file, frames } => performance.film(file, frames.0)?,
            Step::Save => return Ok(Some(Report::Saved { saved: simulation.save()? })),
        }
        Ok(None)
    }

    fn look_at_start(simulation: &mut Simulation<Self>) -> Outcome {
        let world = &simulation.mode.world.metadata;
        if world.camera.is_none() && !world.is_empty {
            simulation.look_at_surface(0.0)
        } else {
            Ok(())
        }
    }

    fn fly(simulation: &mut Simulation<Self>, distance: f64) -> Outcome {
        simulation.look_at_surface(simulation.view().centre().x + distance)
    }

    fn settle(simulation: &mut Simulation<Self>) -> Outcome {
        simulation.settle()
    }
}

fn loaded(
    simulation: &Simulation<Tiles>,
    rect: TileRect,
    location: &Location,
) -> Result<TileRect, Diagnostic> {
    simulation.is_loaded(rect).then_some(rect).ok_or_else(|| {
        let help = format!(
            "chunks are loaded round the view, which is at {}; move it with `Camera(x, y)`",
            simulation.view().tile().0
        );
        Diagnostic::new("this step reaches chunks that are not loaded").at(location).help(help)
    })
}

fn fill(
    simulation: &mut Simulation<Tiles>,
    edit: Edit,
    block: Option<&str>,
    wall: Option<&str>,
) -> Outcome {
    let id = |name| simulation.mode.world.content().materials().id(name);
    let edit = block.map(id).transpose()?.into_iter().fold(edit, Edit::block);
    let edit = wall.map(id).transpose()?.into_iter().fold(edit, Edit::wall);
    simulation.edit(edit)?;
    simulation.wait()
}
