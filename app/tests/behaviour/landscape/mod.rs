//! The landscape mode, on its real graph.

mod ground;
mod pictures;
mod placement;
mod reference;
mod track;

use glam::{DVec2, UVec2};
use tilewood::internals::landscape::{GRAPH, Landscape, Plant, Report, Scene, Step};
use tilewood::internals::{Mode, Origin, Outcome, Performance, Picture, Setup, Simulation};
use tilewood_framegraph::{Readback, SourceFile};
use tilewood_world::Metadata;
use tilewood_world::landscape::{Course, Elevation, Viewport};

use crate::shaders::edited;

const SCREEN: UVec2 = UVec2::new(320, 180);
const WOODLAND: &str = "vegetation/data/woodland.ron";

fn setup() -> Setup {
    setup_without(&[])
}

fn setup_without(nodes: &[&str]) -> Setup {
    Setup { graph: GRAPH.into(), ..crate::setup_without(nodes) }
}

pub fn view() -> Viewport {
    Viewport::new(SCREEN)
}

/// A world whose file has `size` samples of a function of x and z.
fn surveyed(size: [u32; 2], spacing: [f64; 2], height: impl Fn(DVec2) -> f64) -> Metadata {
    let spacing = DVec2::from(spacing);
    let samples = (0..size[1]).flat_map(|row| (0..size[0]).map(move |x| UVec2::new(x, row)));
    let heights = samples.map(|sample| height(sample.as_dvec2() * spacing) as f32).collect();
    let mut world = Landscape::new_world(1, false);
    world.elevation = Some(Elevation::new(size.into(), spacing, heights));
    world
}

fn with_route(mut world: Metadata, points: &[[f64; 2]], is_closed: bool) -> Metadata {
    world.course = Some(Course::new(points.iter().copied().map(DVec2::from), is_closed));
    world
}

/// Generated land with a short track, which saves planning a long one.
fn generated(seed: u64) -> Metadata {
    with_route(Landscape::new_world(seed, false), &[[-9000.0, 0.0], [-9000.0, 200.0]], false)
}

/// Plays a scene without writing its pictures, and returns the last view.
pub fn picture_of(file: &SourceFile, setup: Setup) -> Picture {
    let mut scene = Scene::parse(file).unwrap_or_else(|errors| panic!("{errors}"));
    scene.steps.retain(|(_, step)| !matches!(step, Step::Screenshot(_)));
    let origin = Origin::unsaved(Landscape::new_world(scene.seed.unwrap_or(1), false));
    let mut stage = Stage::open(setup, origin, scene.viewport);
    Performance::new(&mut stage.0, false).play(&scene.steps, &mut |_| Ok(())).unwrap();
    stage.picture()
}

/// The mean difference between two pictures, in steps of 255.
fn difference(one: &Picture, other: &Picture) -> f64 {
    let pairs = one.pixels.as_flattened().iter().zip(other.pixels.as_flattened());
    pairs.map(|(a, b)| f64::from(a.abs_diff(*b))).sum::<f64>() / (3 * one.pixels.len()) as f64
}

/// A simulation that is driven by scene steps.
struct Stage(Simulation<Landscape>);

impl Stage {
    fn open(setup: Setup, origin: Origin, viewport: Viewport) -> Self {
        let gpu = crate::devices::of_this_test();
        let simulation = Simulation::new(&gpu, setup, origin, viewport);
        Self(simulation.unwrap_or_else(|error| panic!("{error}")))
    }

    fn new(setup: Setup, world: Metadata) -> Self {
        let mut stage = Self::open(setup, Origin::unsaved(world), view());
        stage.play("Time(11.0), Wind(0.0), Rain(0.0)");
        stage
    }

    fn try_play(&mut self, steps: &str) -> Outcome<Vec<Report>> {
        let scene = Scene::parse(&SourceFile::new("test", &format!("(steps: [{steps}])")))?;
        let mut reports = Vec::new();
        Performance::at_camera(&mut self.0).play(&scene.steps, &mut |report| {
            reports.push(report);
            Ok(())
        })?;
        Ok(reports)
    }

    #[track_caller]
    fn play(&mut self, steps: &str) -> Vec<Report> {
        self.try_play(steps).unwrap_or_else(|failure| panic!("{failure}"))
    }

    fn look(&mut self, [x, y, z]: [f64; 3], yaw: f64, pitch: f64) -> &mut Self {
        self.play(&format!("Eye(at: ({x:?}, {y:?}, {z:?}), yaw: {yaw:?}, pitch: {pitch:?})"));
        self
    }

    /// The ground as it is fitted to the track.
    fn heights(&mut self, places: impl IntoIterator<Item = DVec2>) -> Vec<f64> {
        let soundings = self.0.sound(&Vec::from_iter(places)).unwrap();
        soundings.into_iter().map(|ground| ground.height().into()).collect()
    }

    fn plants(&mut self, corner: [f64; 2], side: f64) -> Vec<Plant> {
        let report = Report::plants(&mut self.0, corner.into(), DVec2::splat(side));
        let Ok(Report::Plants { plants }) = report else { panic!("{report:?}") };
        plants
    }

    fn picture(&mut self) -> Picture {
        self.0.screenshot().unwrap()
    }

    /// From now on, keeps what a node writes to a texture.
    fn capture(&mut self, texture: &str, node: &str) -> &mut Self {
        self.0.start_capture(texture, Some(node)).unwrap();
        self
    }

    fn captured<T: bytemuck::Pod>(&mut self) -> Vec<T> {
        self.0.wait().unwrap();
        let Readback { bytes, .. } = self.0.engine.expect_mail("capture").unwrap();
        bytemuck::pod_collect_to_vec(&bytes)
    }

    fn drawn<T: bytemuck::Pod>(&mut self) -> Vec<T> {
        self.0.draw().unwrap();
        self.captured()
    }
}
