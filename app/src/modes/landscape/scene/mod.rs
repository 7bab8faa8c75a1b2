//! Plays a scene's steps in a landscape.

mod report;
mod syntax;

use glam::{DVec2, DVec3};
use tilewood_framegraph::{Diagnostic, Location, SourceFile};
use tilewood_world::Eye;
use tilewood_world::landscape::{Seat, Station};

pub use self::report::{Plant, Report};
pub use self::syntax::{Scene, Step};
use super::Landscape;
use super::streaming::surface;
use crate::failure::Outcome;
use crate::runtime::Simulation;
use crate::scene::spatial::{self, Spatial};
use crate::scene::{Performance, Script, Scripted};

impl Landscape {
    /// The track so many metres along. It must have been laid.
    fn station(&self, metres: f64) -> Result<Station, Diagnostic> {
        let help = "a landscape from an elevation file has one only if it is given a route";
        let station = self.world.track().at(metres);
        station.ok_or_else(|| Diagnostic::new("this landscape has no track").help(help))
    }

    /// Puts the train so many metres along, and the eye in a seat that follows it.
    pub fn board(&mut self, seat: Seat, metres: f64) -> Result<(), Diagnostic> {
        self.station(metres)?;
        self.world.metadata.ride.seat = seat;
        self.world.ride_to(metres);
        Ok(())
    }
}

impl Scripted for Landscape {
    type Step = Step;
    type Report = Report;

    fn read_script(file: &SourceFile) -> Outcome<Script<Self>> {
        let Scene { seed, sources, viewport: view, steps } = Scene::parse(file)?;
        Ok(Script { seed, is_empty: false, sources, view, steps })
    }

    fn check_names(&self, _: &Step) -> Vec<Diagnostic> {
        Vec::new()
    }

    /// Moving the eye loads nothing, since each frame waits for all that it shows.
    fn play_step(
        performance: &mut Performance<'_, Self>,
        step: &Step,
        location: &Location,
    ) -> Outcome<Option<Report>> {
        let simulation = &mut *performance.simulation;
        Self::look_at_start(simulation)?;
        let (mode, at_step) = (&mut simulation.mode, |error: Diagnostic| error.at(location));
        match *step {
            Step::Eye { at: (x, y, z), yaw, pitch } => {
                spatial::put_eye(mode, DVec3::new(x.0, y.0, z.0), (yaw, pitch));
            }
            Step::Above { at: (x, z), height, yaw, pitch } => {
                spatial::put_above(simulation, DVec2::new(x.0, z.0), height, (yaw, pitch))?;
            }
            Step::Ride(metres) => mode.board(Seat::Cab, metres.0).map_err(at_step)?,
            Step::Chase(metres) => mode.board(Seat::Chase, metres.0).map_err(at_step)?,
            Step::Map(map) => mode.world.show_map(map),
            Step::Wind(wind) => mode.weather.wind = Some(wind.0),
            Step::Rain(rain) => mode.weather.rain = Some(rain.0),
            Step::Time(hour) => {
                (mode.weather.holds_time, mode.world.metadata.hour) = (true, hour.0);
            }
            Step::Run(ticks) => performance.run(ticks, None)?,
            Step::Fly { speed, ticks } => performance.run(ticks, Some(speed.0))?,
            Step::Ground(x, z) => {
                return Report::ground(simulation, DVec2::new(x.0, z.0)).map(Some);
            }
            Step::Track(metres) => {
                let station = mode.station(metres.0).map_err(at_step)?;
                return Report::track(simulation, station).map(Some);
            }
            Step::Plants { area: (x, z, width, depth) } => {
                let (corner, size) = (DVec2::new(x.0, z.0), DVec2::new(width.0, depth.0));
                return Report::plants(simulation, corner, size).map(Some);
            }
            Step::Stats => return Report::stats(simulation).map(Some),
            Step::Screenshot(ref path) => simulation.screenshot()?.save(path)?,
            Step::Clip { ref file, frames } => performance.film(file, frames.0)?,
            Step::Save => return Ok(Some(Report::Saved { saved: simulation.save()? })),
        }
        Ok(None)
    }

    /// Laying the track places the eye.
    fn look_at_start(simulation: &mut Simulation<Self>) -> Outcome {
        simulation.refresh()
    }

    fn fly(simulation: &mut Simulation<Self>, distance: f64) -> Outcome {
        let world = &mut simulation.mode.world;
        let (eye, ride) = (world.eye(), world.metadata.ride);
        match ride.seat {
            Seat::Free => world.set_eye(eye.moved_to(eye.at() + eye.heading() * distance)),
            _ => world.ride_to(ride.distance + distance),
        }
        Ok(())
    }

    fn settle(simulation: &mut Simulation<Self>) -> Outcome {
        simulation.mode.stream_all(&mut simulation.engine)
    }
}

impl Spatial for Landscape {
    fn eye(&self) -> Eye {
        self.world.eye()
    }

    fn set_eye(&mut self, eye: Eye) {
        self.world.metadata.ride.seat = Seat::Free;
        self.world.set_eye(eye);
    }

    fn surface_at(simulation: &mut Simulation<Self>, place: DVec2) -> Outcome<f64> {
        simulation.sound_at(place).map(surface)
    }
}
