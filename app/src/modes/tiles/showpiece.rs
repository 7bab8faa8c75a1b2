//! A scene that is set up in a new world, and then left to the player.

use std::path::Path;

use glam::{DVec2, UVec2};
use tilewood_framegraph::{Location, SourceFile};
use tilewood_world::{Camera, Metadata};

use super::{Scene, Step, Tiles};
use crate::failure::Outcome;
use crate::runtime::{DEFAULT_SEED, Mode, Origin, Progress, Simulation, Task};
use crate::scene::Performance;
use crate::window::game::{Game, Launch, Playable};

/// A `Run` is played in pieces of at most this many ticks, so that there is progress to show.
const TICKS_IN_PIECE: u32 = 10;
/// The hotbar covers this many points at the bottom of the window.
const HOTBAR_HEIGHT: f64 = 120.0;

/// A scene, up to the moment when its action begins.
pub struct Showpiece(Scene);

impl Showpiece {
    pub fn read(file: &SourceFile) -> Outcome<Self> {
        let mut scene = Scene::parse(file)?;
        scene.steps = set_up(scene.steps);
        Ok(Self(scene))
    }

    /// Plays it in a new world at `path`.
    pub fn launch(&self, path: &Path, launch: Launch<'_>) -> Outcome<Box<dyn Game>> {
        let Launch { gpu, setup, screen, scale_factor, settings, report } = launch;
        let covered = HOTBAR_HEIGHT * scale_factor * f64::from(settings.ui_scale);
        Origin::create_for(path, &self.new_world(), |origin| {
            let view = self.view_on(screen, covered as u32);
            let mut simulation = Simulation::with_progress(gpu, setup, origin, view, report)?;
            self.stage(&mut simulation, report)?;
            let drop = DVec2::Y * covered / 2.0 / f64::from(view.zoom());
            simulation.look_at(simulation.view().centre() - drop);
            report(Task::Loading.begun());
            simulation.save()?;
            Tiles::play(simulation, settings)
        })
    }

    pub fn new_world(&self) -> Metadata {
        Tiles::new_world(self.0.seed.unwrap_or(DEFAULT_SEED), self.0.is_empty)
    }

    /// The closest view that shows all that the scene's own does, clear of `covered` rows of pixels.
    pub fn view_on(&self, screen: UVec2, covered: u32) -> Camera {
        let (own, room) = (self.0.camera, screen.saturating_sub(UVec2::Y * covered));
        Camera::new(screen, (room * own.zoom() / own.screen()).min_element())
    }

    /// Sets it up in a world that has not begun, which then remembers its view and its weather.
    pub fn stage(
        &self,
        simulation: &mut Simulation<Tiles>,
        report: &mut dyn FnMut(Progress),
    ) -> Outcome {
        let mut performance = Performance::new(simulation, false);
        for (done, step) in self.0.steps.iter().enumerate() {
            report(Task::Staging.at(done, self.0.steps.len()));
            performance.play(std::slice::from_ref(step), &mut |_| Ok(()))?;
        }
        performance.place_camera()?;
        let Tiles { world, weather, camera, .. } = &mut simulation.mode;
        weather.keep_in(&mut world.metadata);
        world.metadata.camera = Some(camera.tile());
        Ok(())
    }
}

/// The steps that build a scene. What follows the last of them is left to happen live.
fn set_up(mut steps: Vec<(Location, Step)>) -> Vec<(Location, Step)> {
    use Step::{Clip, Copy, Count, Fly, Run, Save, Screenshot};
    steps.retain(|(_, step)| {
        !matches!(step, Screenshot(_) | Clip { .. } | Copy { .. } | Count { .. } | Save)
    });
    while steps.pop_if(|(_, step)| matches!(step, Run(_) | Fly { .. })).is_some() {}
    let in_pieces = |(location, step): (Location, Step)| match step {
        Run(ticks) => (0..ticks)
            .step_by(TICKS_IN_PIECE as usize)
            .map(|done| (location.clone(), Run(TICKS_IN_PIECE.min(ticks - done))))
            .collect(),
        step => vec![(location, step)],
    };
    steps.into_iter().flat_map(in_pieces).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Showpiece {
        Showpiece::read(&SourceFile::new("test", text)).unwrap()
    }

    #[test]
    fn it_writes_no_file_and_stops_before_the_action() {
        let Showpiece(scene) = read(
            r#"(steps: [Run(25), Screenshot("a"), Copy(rect: (0, 0, 1, 1), file: "b"), Thermal(true),
                Run(900), Clip(file: "c", frames: 2), Count(rect: (0, 0, 1, 1)), Run(5), Save])"#,
        );
        let steps: Vec<_> = scene.steps.iter().map(|(_, step)| format!("{step:?}")).collect();
        assert_eq!(steps, ["Run(10)", "Run(10)", "Run(5)", "Thermal(true)"]);
    }

    #[test]
    fn the_view_is_as_close_as_it_can_be_with_the_whole_scene_in_it() {
        let showpiece = read("(size: (600, 400), zoom: 5, steps: [])");
        let zooms = [(1280, 720), (600, 2000), (1, 1)]
            .map(|screen| showpiece.view_on(screen.into(), 120).zoom());
        assert_eq!(zooms, [7, 5, 1]);
    }
}
