//! Benchmarks of one part each: the light, scaling, the scheduler and streaming.

use std::fmt::Write;

use glam::{DVec2, UVec2};
use tilewood_framegraph::{Assets, Description, Interface, Options};
use tilewood_world::{Camera, Edit, TilePos, TileRect};

use super::Bench;
use super::report::Figure;
use super::samples::{Summary, time};
use super::subject::{Subject, Workload};
use crate::failure::{Failure, Outcome};
use crate::modes::tiles::Tiles;
use crate::runtime::{Mode, Origin, Simulation};

const LIGHT_NODES: [&str; 2] = ["light_analysis", "light_sweep"];

/// The median cost of some nodes in each of two subjects, measured in turns of one sample.
fn compare(mut subjects: [Subject; 2], prefixes: &[&str], rounds: u32) -> Outcome<[f64; 2]> {
    let mut costs = [Vec::new(), Vec::new()];
    for _ in 0..rounds {
        for (subject, costs) in subjects.iter_mut().zip(&mut costs) {
            costs.push(subject.time_of(prefixes)?);
        }
    }
    Ok(costs.map(|costs| Summary::of(costs).median_ms))
}

impl Bench {
    fn subject(&self, scene: &str) -> Outcome<Subject> {
        Subject::new(&self.gpu, self.setup.clone(), Workload { scene, speed: None, draws: true })
    }

    pub(super) fn light(&self) -> Outcome<Vec<Figure>> {
        let with_lamps = |side: i32| {
            let mut subject = self.subject("(terrain: Empty, steps: [Time(0.0), Camera(0, 0)])")?;
            let simulation = &mut subject.simulation;
            let [lamp, air] =
                ["lamp", "air"].map(|name| simulation.mode.world.content().materials().id(name));
            // Stripes of lamps, cut across by stripes of air.
            for (material, size, step) in [
                (lamp?, UVec2::new(1, 2 * side as u32), [4, 0]),
                (air?, UVec2::new(4 * side as u32, 1), [0, 2]),
            ] {
                for index in 0..side {
                    let corner = TilePos::new(index * step[0] - 200, index * step[1] - 100);
                    simulation.edit(Edit::fill(TileRect::new(corner, size)).block(material))?;
                }
            }
            subject.sample().map(|_| subject)
        };
        let [one, many] = compare([with_lamps(1)?, with_lamps(100)?], &LIGHT_NODES, 100)?;
        let forest = Workload { scene: super::FOREST, speed: None, draws: true };
        let both = [
            <Subject>::new(&self.gpu, self.setup.clone(), forest)?,
            Subject::new(&self.gpu, self.thesis(), forest)?,
        ];
        let [cascades, ray_tree] = compare(both, &LIGHT_NODES, 15)?;
        Ok(vec![
            Figure::new("cascades_ms", cascades),
            Figure::new("ray_tree_ms", ray_tree),
            Figure::new("ray_tree_over_cascades", ray_tree / cascades).at_least(25.0),
            Figure::new("percent_change_for_10000_lamps", 100.0 * (many / one - 1.0).abs())
                .at_most(10.0),
        ])
    }

    pub(super) fn scale(&self) -> Outcome<Vec<Figure>> {
        let tenfold = |name, prefixes: &[&str], scene: &dyn Fn(u32) -> String| {
            let [small, large] =
                compare([self.subject(&scene(1))?, self.subject(&scene(10))?], prefixes, 20)?;
            Ok::<_, Failure>(Figure::new(name, large / small).at_most(11.0))
        };
        let oaks = |factor: u32| {
            let plants: String = (0..4 * factor)
                .map(|n| {
                    format!(
                        "Plant(species: \"oak\", at: ({}, {})),",
                        n as i32 % 8 * 70 - 250,
                        n as i32 / 8 * 50 - 150
                    )
                })
                .collect();
            format!("(terrain: Empty, steps: [Camera(0, 0), Wind(0.9), {plants} Run(30)])")
        };
        let water = |factor: u32| {
            format!(
                "(terrain: Empty, steps: [Camera(0, 0), Fill(rect: (-320, 100, {}, 128), block: \"water\"), Run(20)])",
                64 * factor
            )
        };
        let pixels = |factor: u32| {
            let size = (DVec2::new(608.0, 342.0) * f64::from(factor).sqrt()).as_uvec2();
            format!("(seed: 7, size: ({}, {}), steps: [Surface(0)])", size.x, size.y)
        };
        Ok(vec![
            tenfold(
                "cost_of_tenfold_branches",
                &["unrasterize", "sway", "cover", "rasterize", "leaves"],
                &oaks,
            )?,
            tenfold("cost_of_tenfold_moving_tiles", &["fluid_quarter", "fire"], &water)?,
            tenfold("cost_of_tenfold_pixels", &["draw", "sky"], &pixels)?,
        ])
    }

    pub(super) fn streaming(&self) -> Outcome<Vec<Figure>> {
        let folder = tempfile::tempdir().map_err(Failure::new)?;
        let path = folder.path().join("bench.tilewood");
        let camera = Camera::new(UVec2::new(1920, 1080), Camera::DEFAULT_ZOOM);
        let open = || {
            Simulation::<Tiles>::new(
                &self.gpu,
                self.setup.clone(),
                Origin::open_or_create(&path, &Tiles::new_world(7, false))?,
                camera,
            )
        };
        let visit = |simulation: &mut Simulation<Tiles>, x: f64| {
            simulation.look_at(DVec2::new(x, 0.0));
            time(|| simulation.settle())
        };
        let mut simulation = open()?;
        visit(&mut simulation, -5000.0)?;
        simulation.save()?;
        let (generating, saving) = (visit(&mut simulation, 0.0)?, time(|| simulation.save())?);
        let chunks = simulation
            .view()
            .tiles()
            .grow(tilewood_lighting::Lighting::REACH)
            .chunks()
            .iter()
            .count() as f64;
        drop(simulation);
        let mut simulation = open()?;
        visit(&mut simulation, -5000.0)?;
        let loading = visit(&mut simulation, 0.0)?;
        let rates = [
            ("chunks_generated_a_second", generating),
            ("chunks_saved_a_second", saving),
            ("chunks_loaded_a_second", loading),
        ];
        Ok(rates.map(|(name, milliseconds)| Figure::new(name, chunks / milliseconds * 1e3)).into())
    }
}

/// Reading and compiling chains of nodes, each of which reads two earlier results.
pub(super) fn scheduler() -> Outcome<Vec<Figure>> {
    const SHADER: &[u8] =
        b"var<storage> a: u32; var<storage> b: u32; var<storage, read_write> sum: u32;
        @compute @workgroup_size(1) fn add() { sum = a + b; }";
    let chain = |nodes: usize| {
        let (mut resources, mut tick) =
            (String::new(), String::from("Clear(name: \"n0\", target: \"r0\"),\n"));
        for n in 0..nodes - 1 {
            let _ = writeln!(
                resources,
                "\"r{n}\": Buffer(of: \"u32\", count: \"{}\"),",
                1 + n * 37 % 101
            );
        }
        for n in 1..nodes - 1 {
            let bind = format!(
                "{{\"a\": \"r{}\", \"b\": \"r{}\", \"sum\": \"r{n}\"}}",
                n - 1,
                n.saturating_sub(1 + n * 7 % 13)
            );
            let _ = writeln!(
                tick,
                "Compute(name: \"n{n}\", shader: \"add.wgsl\", over: Size(\"1\"), bind: {bind}),"
            );
        }
        let mut assets = Assets::new();
        assets.embed("add.wgsl", SHADER);
        assets.insert("chain.ron", format!("Graph(resources: {{{resources}}}, tick: [{tick} Readback(name: \"end\", from: \"r{}\")])", nodes - 2));
        assets
    };
    let (graphs, interface) = ([chain(100), chain(1000)], Interface::new());
    let mut samples = [Vec::new(), Vec::new()];
    for _ in 0..15 {
        for (assets, samples) in graphs.iter().zip(&mut samples) {
            samples.push(time(|| {
                Ok(Description::load(assets, "chain.ron", &interface)
                    .compile(&interface, &Options::default())?)
            })?);
        }
    }
    let [small, large] = samples.map(|samples| Summary::of(samples).median_ms);
    Ok(vec![
        Figure::new("ms_for_100_nodes", small),
        Figure::new("ms_for_1000_nodes", large),
        Figure::new("cost_of_tenfold_nodes", large / small).at_most(15.0),
    ])
}
