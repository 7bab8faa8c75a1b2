//! The voxel mode, on its real graph.

mod content;
mod flow;
mod light;
mod meshes;
mod models;
mod pictures;
mod saves;
mod terrain;

use std::collections::BTreeMap;

use glam::{IVec3, UVec2, UVec3};
use tilewood::internals::voxels::{GRAPH, Report, Scene, Step, Voxels};
use tilewood::internals::{Mode, Origin, Outcome, Performance, Picture, Setup, Simulation};
use tilewood_framegraph::SourceFile;
use tilewood_world::voxels::{BlockBox, BlockId, Cuboid, Viewport};

/// As far out as a test's box can lie: 2³⁰ less two chunks.
const FAR: i32 = (1 << 30) - 32;

fn setup() -> Setup {
    Setup { graph: GRAPH.into(), ..crate::setup() }
}

fn setup_without(nodes: &[&str]) -> Setup {
    Setup { graph: GRAPH.into(), ..crate::setup_without(nodes) }
}

pub fn view(distance: u32) -> Viewport {
    Viewport::new(UVec2::new(320, 180), distance)
}

fn area(low: impl Into<IVec3>, size: impl Into<UVec3>) -> BlockBox {
    BlockBox::new(low.into(), size.into()).unwrap()
}

/// Plays a scene from the manual, without writing its pictures.
pub fn assert_scene_plays(path: &str, text: &str) {
    let mut scene = Scene::parse(&SourceFile::new(path, text)).unwrap();
    scene.steps.retain(|(_, step)| !matches!(step, Step::Screenshot(_)));
    let world = Voxels::new_world(scene.seed.unwrap_or(1), scene.is_empty);
    let mut stage = Stage::open(setup(), Origin::unsaved(world), scene.viewport);
    Performance::new(&mut stage.0, false).play(&scene.steps, &mut |_| Ok(())).unwrap();
}

/// Repeatable numbers for random edits.
struct Dice(u64);

impl Dice {
    fn below(&mut self, bound: u32) -> u32 {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as u32 % bound
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len() as u32) as usize]
    }

    /// A box within another, with no side longer than `longest`.
    fn box_in(&mut self, bounds: BlockBox, longest: u32) -> BlockBox {
        let size = bounds.size().to_array().map(|side| 1 + self.below(longest.min(side)));
        let room = (bounds.size() - UVec3::from(size)).to_array();
        area(bounds.low() + IVec3::from(room.map(|room| self.below(room + 1) as i32)), size)
    }
}

/// A simulation that is driven by scene steps.
struct Stage(Simulation<Voxels>);

impl Stage {
    fn open(setup: Setup, origin: Origin, viewport: Viewport) -> Self {
        let gpu = crate::devices::of_this_test();
        Self(
            Simulation::new(&gpu, setup, origin, viewport)
                .unwrap_or_else(|error| panic!("{error}")),
        )
    }

    fn empty(setup: Setup, distance: u32) -> Self {
        Self::open(setup, Origin::unsaved(Voxels::new_world(1, true)), view(distance))
    }

    fn generated(seed: u64, viewport: Viewport) -> Self {
        Self::open(setup(), Origin::unsaved(Voxels::new_world(seed, false)), viewport)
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

    fn id(&self, block: &str) -> BlockId {
        self.0.mode.world.blocks().id(block).unwrap()
    }

    fn fill(&mut self, area: BlockBox, block: &str) -> &mut Self {
        self.0.fill(area, self.id(block)).unwrap();
        self
    }

    /// An empty room with walls one block thick.
    fn room(&mut self, inside: BlockBox, walls: &str) -> &mut Self {
        self.fill(area(inside.low() - 1, inside.size() + 2), walls).fill(inside, "air")
    }

    /// Puts the eye in the middle of a block.
    fn look(&mut self, from: impl Into<IVec3>, yaw: f64, pitch: f64) -> &mut Self {
        let [x, y, z] = (from.into().as_dvec3() + 0.5).to_array();
        self.play(&format!("Eye(at: ({x:?}, {y:?}, {z:?}), yaw: {yaw:?}, pitch: {pitch:?})"));
        self
    }

    fn run(&mut self, ticks: u32) -> &mut Self {
        self.play(&format!("Run({ticks})"));
        self
    }

    fn read(&mut self, area: BlockBox) -> Cuboid {
        self.0.read(area).unwrap()
    }

    fn count(&mut self, area: BlockBox) -> BTreeMap<String, u32> {
        let Ok(Report::Count { blocks, .. }) = Report::count(&mut self.0, area) else { panic!() };
        blocks
    }

    fn blocks(&mut self, area: BlockBox, block: &str) -> u32 {
        self.count(area).get(block).copied().unwrap_or(0)
    }

    fn picture(&mut self) -> Picture {
        self.0.settle().and_then(|()| self.0.screenshot()).unwrap()
    }
}
