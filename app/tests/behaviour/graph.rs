//! The real graph under other schedules and under edits.

use glam::UVec2;
use tilewood::internals::{self, View};
use tilewood_framegraph::{CulledReport, Draft, Edit, NodeReport, ParamReport, PlanReport, Side};

use super::*;

const BUSY: &str = r#"Camera(-7300, 100), Fill(rect: (-7320, 110, 20, 9), block: "lava"), Plant(species: "palm", at: (-7280, 70)), Run(12),
    Camera(-6500, 100), Camera(-7300, 100), Run(12), Count(rect: (-7600, -200, 600, 600))"#;

fn plan_of(setup: &Setup) -> Outcome<PlanReport> {
    let camera = Camera::new(UVec2::new(1920, 1080), Camera::DEFAULT_ZOOM);
    Ok(setup.compile(&setup.describe(camera), camera)?.report())
}

#[test]
fn the_default_graph_has_the_published_steps_in_order_and_aliasing_saves_two_fifths() {
    let report = plan_of(&Setup { world_size: WorldSize::default(), ..setup() }).unwrap();
    let steps = "generate_structure consolidate_edges select_variants select_species expand_plants allocate_branches emit_branches sway \
        rasterize leaves fire continuity transform fluid_quarter fluid_quarter fluid_quarter fluid_quarter edit light_analysis light_sweep draw_tiles";
    let mut names =
        report.nodes.iter().map(|node| &node.name).skip_while(|name| *name != "unrasterize");
    assert!(steps.split_whitespace().all(|step| names.any(|name| name == step)));
    assert!(report.allocated_bytes * 5 <= report.transient_bytes * 3, "{report}");
}

#[test]
fn rust_and_wgsl_lay_out_every_shared_struct_alike() {
    assert_eq!(setup().interface(small_view()).check_layouts(), Ok(()));
}

#[test]
fn aliasing_shuffling_garbage_and_unrolling_leave_tiles_and_pixels_identical() {
    let outcome = |change: &dyn Fn(&mut Setup)| {
        let mut setup = setup();
        change(&mut setup);
        let mut stage = Stage::generated(setup, 7);
        (stage.play(BUSY), stage.0.screenshot().unwrap())
    };
    let expected = outcome(&|_| {});
    assert!(outcome(&|setup| setup.options.no_alias = true) == expected);
    for seed in [1, 2] {
        assert!(
            outcome(&|setup| (setup.options.shuffle, setup.options.poison) = (Some(seed), true))
                == expected,
            "shuffle {seed}"
        );
    }
    let graph = built_in("graphs/default.ron");
    let repeated = graph.lines().find(|line| line.contains("fluid_quarter")).unwrap();
    let copies: String = (0..4)
        .map(|copy| {
            repeated.replace(", repeat: 4", "").replace("_quarter", &format!("_quarter_{copy}"))
        })
        .collect();
    assert!(
        outcome(&|setup| setup
            .assets
            .insert("graphs/default.ron", graph.replace(repeated, &copies)))
            == expected
    );
}

/// Tries a change of the graph on a small world. It must run, or be refused with a place and a way
/// out, and either way the world must come through it.
struct Trial {
    stage: Stage,
    landmark: Count,
    ran: u32,
    refused: u32,
}

impl Trial {
    const LANDMARK: (i32, i32) = (-300, -300);

    fn new() -> Self {
        let mut stage = Stage::open(
            setup(),
            Origin::unsaved(Tiles::new_world(1, true)),
            Camera::new(UVec2::splat(64), 4),
        );
        stage.play(r#"Camera(0, 0), Fill(rect: (-300, -300, 9, 9), block: "brick"), Plant(species: "bush", at: (-296, -292))"#);
        Self { landmark: Self::landmark(&mut stage), stage, ran: 0, refused: 0 }
    }

    fn landmark(stage: &mut Stage) -> Count {
        let count = stage.count(rect(Self::LANDMARK.0, Self::LANDMARK.1, 9, 9));
        Count {
            tick: 0,
            hash: String::new(),
            walls: Default::default(),
            tags: Default::default(),
            ..count
        }
    }

    fn check(&mut self, what: &str, applied: Outcome) {
        if let Err(failure) = applied {
            let text = failure.to_string();
            assert!(text.contains("  --> graphs/") && text.contains("  help: "), "{what}: {text}");
            self.refused += 1;
            return;
        }
        let simulation = &mut self.stage.0;
        let played = (|| {
            simulation.plant("flowers", TilePos::new(0, 0))?;
            simulation.tick()?;
            simulation.draw()?;
            // The landmark's chunk leaves and returns.
            simulation.load_area(rect(-128, -384, 1, 1))?;
            simulation.load_area(rect(100, -384, 1, 1))?;
            simulation.load_area(rect(-300, -300, 400, 400))
        })();
        played.unwrap_or_else(|failure| panic!("{what}: {failure}"));
        self.ran += 1;
    }

    fn finish(mut self) {
        self.stage.0.reload(setup()).unwrap();
        assert_eq!(Self::landmark(&mut self.stage), self.landmark);
        // A check that refused every change would explain them all, too.
        let Self { ran, refused, .. } = self;
        assert!(refused > 10 && ran > 40, "{ran} ran, {refused} were refused");
    }
}

#[test]
fn disabling_any_one_node_runs_or_is_explained() {
    let mut trial = Trial::new();
    let mut names: Vec<String> =
        plan_of(&setup()).unwrap().nodes.into_iter().map(|node| node.name).collect();
    names.dedup();
    for name in names {
        let mut setup = setup();
        setup.options.switches.insert(name.clone(), false);
        let applied = trial.stage.0.reconfigure(setup, trial.stage.0.view());
        trial.check(&name, applied);
    }
    trial.finish();
}

/// The byte ranges of the entries in each list of nodes in a graph file.
fn entry_lists(text: &str) -> Vec<Vec<std::ops::Range<usize>>> {
    let (mut lists, mut open) = (Vec::new(), Vec::<(Vec<_>, Option<usize>)>::new());
    let mut is_comment = false;
    for (offset, character) in text.char_indices() {
        is_comment = (is_comment || text[offset..].starts_with("//")) && character != '\n';
        match (character, open.last_mut()) {
            _ if is_comment => {}
            ('[' | '(' | '{', _) => open.push((Vec::new(), None)),
            (']' | ')' | '}', _) => {
                lists.extend(open.pop().filter(|_| character == ']').map(|(entries, _)| entries))
            }
            (',', Some((entries, start))) => {
                entries.extend(start.take().map(|start| start..offset))
            }
            ('A'..='Z', Some((_, start @ None))) => *start = Some(offset),
            _ => {}
        }
    }
    lists
}

#[test]
fn plants_that_were_given_no_room_overwrite_no_others() {
    let mut stage = Stage::empty(setup());
    let oak =
        stage.play(r#"Plant(species: "oak", at: (-200, 0)), Count(rect: (-300, 0, 200, 200))"#);
    assert!(oak[0].tags["wood"] > 100, "{oak:?}");
    let text = built_in("graphs/parts/growth.ron");
    let allocation = text.lines().find(|line| line.contains(r#""allocate_branches","#)).unwrap();
    let too_early =
        text.replace(allocation, "").replace("nodes: [", &format!("nodes: [{allocation}"));
    let mut setup = setup();
    setup.assets.insert("graphs/parts/growth.ron", too_early);
    stage.0.reload(setup).unwrap();
    let after =
        stage.play(r#"Plant(species: "palm", at: (200, 0)), Count(rect: (-300, 0, 200, 200))"#);
    assert_eq!(after, oak);
}

#[test]
fn swapping_any_two_neighbours_runs_or_is_explained() {
    let mut trial = Trial::new();
    let mut swaps = 0;
    for path in assets::built_in()
        .list("graphs/parts", "ron")
        .into_iter()
        .chain([assets::DEFAULT_GRAPH.into()])
    {
        let text = built_in(&path);
        for pair in entry_lists(&text).iter().flat_map(|entries| entries.windows(2)) {
            let (first, second) = (pair[0].clone(), pair[1].clone());
            let mut setup = setup();
            setup.assets.insert(
                &path,
                [
                    &text[..first.start],
                    &text[second.clone()],
                    &text[first.end..second.start],
                    &text[first.clone()],
                    &text[second.end..],
                ]
                .concat(),
            );
            let applied = trial.stage.0.reload(setup);
            trial.check(&format!("{path}: {}", &text[first]), applied);
            swaps += 1;
        }
    }
    assert!(swaps > 90, "{swaps}");
    trial.finish();
}

#[test]
fn without_sway_trees_stand_still() {
    let scene = r#"Plant(species: "oak", at: (0, -40)), Wind(1.0), Count(rect: (-99, -40, 200, 150)), Run(60), Count(rect: (-99, -40, 200, 150))"#;
    let stands_still = |disabled: &[&str]| {
        let counts = Stage::empty(setup_without(disabled)).play(scene);
        counts[0].hash == counts[1].hash
    };
    assert!(stands_still(&["sway", "transform"]) && !stands_still(&["transform"]));
}

#[test]
fn the_world_survives_new_resources_and_a_broken_edit() {
    let mut stage = Stage::generated(setup(), 7);
    let before = stage.play(BUSY).remove(0);
    let mut broken = setup();
    broken.assets.insert("shaders/shared/random.wgsl", "fn hash(");
    assert!(
        stage.0.reload(broken).unwrap_err().to_string().contains("shaders/shared/random.wgsl:")
    );

    let mut larger = Setup { world_size: WorldSize::ALL[1], ..setup() };
    larger.assets.insert(
        "graphs/parts/state.ron",
        built_in("graphs/parts/state.ron").replace("POOL * 8", "POOL * 9"),
    );
    stage.0.reload(larger).and_then(|()| stage.0.settle()).unwrap();
    assert_eq!(stage.count(rect(-7600, -200, 600, 600)), before);
}

#[test]
fn memory_returns_to_its_baseline_after_200_resizes_and_reloads() {
    let mut stage = Stage::empty(setup());
    let measure = |stage: &mut Stage| {
        stage
            .0
            .reconfigure(setup(), small_view())
            .and_then(|()| stage.0.reload(setup()))
            .and_then(|()| stage.0.draw())
            .and_then(|()| stage.0.wait())
            .unwrap();
        let (statistics, alive) = (
            stage.0.engine.executor.statistics(),
            stage.0.engine.gpu.device().get_internal_counters().hal,
        );
        // wgpu's own count of textures only ever falls, so their memory stands for them.
        let counters = [
            alive.buffers,
            alive.texture_views,
            alive.bind_groups,
            alive.compute_pipelines,
            alive.render_pipelines,
            alive.buffer_memory,
            alive.texture_memory,
        ];
        (statistics.bytes, statistics.pipelines, counters.map(|counter| counter.read()))
    };
    let baseline = measure(&mut stage);
    assert!(baseline.2[0] > 0, "wgpu's counters are off");
    for round in 0..200 {
        let camera =
            Camera::new(UVec2::new(40 + round * 7 % 300, 30 + round * 13 % 200), 1 + round % 8);
        stage.0.reconfigure(setup(), camera).and_then(|()| stage.0.reload(setup())).unwrap();
        if round % 20 == 0 {
            stage.0.draw().unwrap();
        }
    }
    assert_eq!(measure(&mut stage), baseline);
}

#[test]
fn the_example_graphs_do_what_they_say() {
    let mut stage = Stage::empty(setup());
    stage.fill(rect(-8, 0, 16, 16), "sand").run(8);
    let [plain, vignette, awake] =
        ["default", "examples/vignette", "examples/awake_blocks"].map(|graph| {
            stage.0.reload(Setup { graph: format!("graphs/{graph}.ron"), ..setup() }).unwrap();
            stage.0.screenshot().unwrap()
        });
    let (corner, middle) = (rect(0, 0, 30, 30), rect(300, 200, 40, 30));
    let change = |picture, area| light::brightness(picture, area) / light::brightness(&plain, area);
    assert!(change(&vignette, corner) < 0.6 && change(&vignette, middle) == 1.0);
    assert_eq!(change(&awake, corner), 1.0);
    // The tint covers a quarter of each awake block, and has hardly any green.
    let greens = |picture: &Picture| {
        let pixels = middle.tiles().map(|pixel| pixel.0.as_uvec2());
        let green = |pixel: UVec2| picture.pixels[(pixel.y * picture.size.x + pixel.x) as usize][1];
        pixels.map(|pixel| f64::from(green(pixel))).sum::<f64>()
    };
    let kept = greens(&awake) / greens(&plain);
    assert!((0.7..0.8).contains(&kept), "{kept}");
}

/// Has `check` look at each mode's own graph, with a function that compiles any version of it.
fn with_each_graph(check: impl Fn(&Setup, &dyn Fn(&Setup) -> Outcome<PlanReport>)) {
    fn planner(view: impl View) -> impl Fn(&Setup) -> Outcome<PlanReport> {
        let saved = std::cell::OnceCell::new();
        move |setup| {
            let description = saved.get_or_init(|| setup.describe(view));
            Ok(setup.compile(description, view)?.report())
        }
    }
    let (screen, of) = (UVec2::new(64, 64), |graph: &str| Setup { graph: graph.into(), ..setup() });
    check(&setup(), &planner(small_view()));
    check(
        &of(internals::voxels::GRAPH),
        &planner(tilewood_world::voxels::Viewport::new(screen, 2)),
    );
    check(
        &of(internals::landscape::GRAPH),
        &planner(tilewood_world::landscape::Viewport::new(screen)),
    );
}

#[test]
fn every_refusal_and_every_culled_node_names_the_node_that_was_switched_off() {
    with_each_graph(|setup, plan| {
        let whole = plan(setup).unwrap();
        let mut refusals = 0;
        for repeats in whole.nodes.chunk_by(|a, b| a.name == b.name) {
            let (name, mut setup) = (&repeats[0].name, setup.clone());
            setup.options.switches.insert(name.clone(), false);
            match plan(&setup) {
                Ok(report) => {
                    let is_new =
                        |node: &&CulledReport| whole.culled.iter().all(|old| old.name != node.name);
                    for node in report.culled.iter().filter(is_new) {
                        assert_eq!(node.switched_off.as_ref(), Some(name), "{node:?}");
                    }
                }
                Err(failure) => {
                    refusals += 1;
                    for error in failure.to_string().split("\n\n") {
                        assert!(error.contains(&format!("`{name}`")), "{name}: {error}");
                    }
                }
            }
        }
        assert!(refusals > 5, "{}: {refusals}", setup.graph);
    });
}

#[test]
fn each_switch_slider_and_swap_of_the_built_in_graphs_is_written_and_taken_back() {
    with_each_graph(|setup, plan| {
        let mut nodes = plan(setup).unwrap().nodes;
        nodes.dedup_by(|a, b| a.name == b.name);
        let mut draft = Draft::new(&setup.assets, &setup.graph).unwrap();
        for (index, node) in
            nodes.iter().enumerate().filter(|(_, node)| !node.name.ends_with("_fallback"))
        {
            let name = || node.name.clone();
            let slide = |param: &ParamReport| {
                let values = param.values.iter().map(|value| value + 1.0).collect();
                Edit::Param { node: name(), name: param.name.clone(), values }
            };
            for edit in
                node.params.iter().map(slide).chain([Edit::Switch { node: name(), is_on: false }])
            {
                let edited = draft.apply(&edit).unwrap_or_else(|error| panic!("{edit:?}: {error}"));
                assert_eq!(draft.changed_files().count(), 1, "{edit:?}");
                draft.apply(&edited.inverse).unwrap();
                assert_eq!(draft.changed_files().count(), 0, "{edit:?}");
            }
            // Neighbours in one list can always change places in the text.
            let alike = |next: &&NodeReport| {
                (next.stage, &next.when, &next.source.parts)
                    == (node.stage, &node.when, &node.source.parts)
            };
            if let Some(next) = nodes.get(index + 1).filter(alike) {
                let edit = Edit::Move {
                    first: name(),
                    last: name(),
                    side: Side::After,
                    anchor: next.name.clone(),
                };
                let mut moved = Draft::new(&setup.assets, &setup.graph).unwrap();
                moved.apply(&edit).unwrap_or_else(|error| panic!("{edit:?}: {error}"));
                assert_eq!(moved.changed_files().count(), 1, "{edit:?}");
            }
        }
    });
}
