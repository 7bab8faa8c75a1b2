//! Behaviour on the real graph and the real adapter. With no adapter these fail; they never skip.

mod blasts;
mod circuits;
mod content;
mod devices;
mod edits;
mod fluids;
mod forest;
mod grammar;
mod graph;
mod heat;
mod landscape;
mod light;
mod liquids;
mod map;
mod pictures;
mod plants;
mod player;
mod reactions;
mod regions;
mod releases;
mod relief;
mod saves;
mod shaders;
mod showpieces;
mod solids;
mod stamps;
mod terrain;
mod voxels;
mod workshop;

use glam::UVec2;
use tilewood_framegraph::SourceFile;
use tilewood_world::{Camera, TilePos, TileRect, WorldSize};

use tilewood::internals::*;

/// The built-in assets on the smallest world texture, which wraps every 1024 tiles.
fn setup() -> Setup {
    Setup {
        assets: assets::built_in(),
        world_size: WorldSize::ALL[0],
        ..Setup::new(&SetupArgs::default()).unwrap()
    }
}

fn setup_without(nodes: &[&str]) -> Setup {
    let mut setup = setup();
    setup.options.disabled = nodes.iter().map(|&node| node.into()).collect();
    setup
}

/// For tests of the automata, which then tick twice as fast.
fn setup_without_plants() -> Setup {
    setup_without(&["unrasterize", "grow", "sway", "fell", "cover", "rasterize", "leaves"])
}

/// The built-in text of an asset.
fn built_in(path: &str) -> String {
    assets::built_in().read(path).unwrap().text().into()
}

fn rect(x: i32, y: i32, width: u32, height: u32) -> TileRect {
    TileRect::new(TilePos::new(x, y), UVec2::new(width, height))
}

fn small_view() -> Camera {
    Camera::new(UVec2::new(640, 480), Camera::DEFAULT_ZOOM)
}

/// A simulation that is driven by scene steps.
struct Stage(Simulation<Tiles>);

impl Stage {
    fn open(setup: Setup, origin: Origin, camera: Camera) -> Self {
        let gpu = devices::of_this_test();
        Self(
            Simulation::new(&gpu, setup, origin, camera)
                .unwrap_or_else(|failure| panic!("{failure}")),
        )
    }

    fn empty(setup: Setup) -> Self {
        let mut stage = Self::open(setup, Origin::unsaved(Tiles::new_world(1, true)), small_view());
        stage.play("Camera(0, 0)");
        stage
    }

    fn generated(setup: Setup, seed: u64) -> Self {
        Self::open(setup, Origin::unsaved(Tiles::new_world(seed, false)), small_view())
    }

    fn try_play(&mut self, steps: &str) -> Outcome<Vec<Count>> {
        let scene = Scene::parse(&SourceFile::new("test", &format!("(steps: [{steps}])")))?;
        let mut counts = Vec::new();
        Performance::at_camera(&mut self.0).play(&scene.steps, &mut |report| {
            if let Report::Count(count) = report {
                counts.push(count);
            }
            Ok(())
        })?;
        Ok(counts)
    }

    #[track_caller]
    fn play(&mut self, steps: &str) -> Vec<Count> {
        self.try_play(steps).unwrap_or_else(|failure| panic!("{failure}"))
    }

    fn fill(&mut self, area: TileRect, block: &str) -> &mut Self {
        let (corner, size) = (area.min().0, area.size());
        self.play(&format!(
            "Fill(rect: ({}, {}, {}, {}), block: {block:?})",
            corner.x, corner.y, size.x, size.y
        ));
        self
    }

    fn fill_at(&mut self, area: TileRect, block: &str, temperature: f32) -> &mut Self {
        let (corner, size) = (area.min().0, area.size());
        self.play(&format!(
            "Fill(rect: ({}, {}, {}, {}), block: {block:?}, temperature: {temperature:?})",
            corner.x, corner.y, size.x, size.y
        ));
        self
    }

    /// The least, mean and greatest temperature of the blocks.
    fn temperatures(&mut self, area: TileRect) -> [f32; 3] {
        let found = self.count(area).temperature.expect("there is only air");
        [found.min, found.mean, found.max]
    }

    /// Whether any automaton or sweep is given work.
    fn is_awake(&mut self) -> bool {
        let lists = ["flowing_blocks", "surging_columns"];
        let mut setup = self.0.setup().clone();
        let spies = lists.map(|list| format!(r#"Readback(name: "spy_{list}", from: "{list}")"#));
        let spied = format!(r#"When("simulating", [{}]), Include("parts/editing"#, spies.join(","));
        let graph = built_in(assets::DEFAULT_GRAPH).replace(r#"Include("parts/editing"#, &spied);
        let plain = setup.clone();
        setup.assets.insert(assets::DEFAULT_GRAPH, graph);
        self.0.reload(setup).unwrap();
        // A new graph wakes every block for a few ticks.
        self.run(8);
        let is_listing = |list| {
            let mail = self.0.engine.expect_mail(&format!("spy_{list}")).unwrap();
            mail.bytes[12..16] != [0; 4]
        };
        let is_awake = lists.map(is_listing).contains(&true);
        self.0.reload(plain).unwrap();
        is_awake
    }

    /// An empty room with walls one tile thick.
    fn room(&mut self, inside: TileRect, walls: &str) -> &mut Self {
        self.fill(inside.grow(1), walls).fill(inside, "air")
    }

    fn run(&mut self, ticks: u32) -> &mut Self {
        self.play(&format!("Run({ticks})"));
        self
    }

    fn count(&mut self, area: TileRect) -> Count {
        assert!(self.0.is_loaded(area), "{area:?} is not loaded");
        Count::of(&mut self.0, area).unwrap()
    }

    fn blocks(&mut self, area: TileRect, material: &str) -> u32 {
        self.count(area).blocks.get(material).copied().unwrap_or(0)
    }

    /// Where a material is within an area, as blocks.
    fn find(&mut self, area: TileRect, material: &str) -> Vec<TilePos> {
        let (id, snapshot) = (
            self.0.mode.world.content().materials().id(material).unwrap(),
            self.0.snapshot().unwrap(),
        );
        area.tiles().filter(|&position| snapshot.tile(position).block() == id).collect()
    }
}
