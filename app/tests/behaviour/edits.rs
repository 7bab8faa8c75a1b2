//! No edit of a graph or a shader can damage a save.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use tilewood_vegetation::Flora;
use tilewood_world::{ChunkPos, Tile};

use super::*;

const STATE: &str = "graphs/parts/state.ron";
const STREAMING: &str = "graphs/parts/streaming.ron";

/// The bits of a block and a wall that show an edge, which ticks go on working out.
const ON_EDGE: u32 = 0x0800_0800;

/// The tiles and the branches' species of each chunk that has anything.
type Holdings = Vec<(ChunkPos, Vec<Tile>, Vec<u8>)>;

/// A saved world in which nothing moves or sheds its leaves, with something in every chunk round the view.
struct Keepsake {
    stage: Stage,
    holdings: Holdings,
    _folder: tempfile::TempDir,
}

impl Keepsake {
    fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let origin =
            Origin::open_or_create(&folder.path().join("a"), &Tiles::new_world(1, true)).unwrap();
        let mut stage = Stage::open(setup(), origin, Camera::new(UVec2::splat(64), 4));
        stage.play(
            r#"Growth(0.0), Camera(0, 0), Fill(rect: (-380, -380, 760, 370), block: "glass", wall: "brick"),
            Fill(rect: (-380, 127, 760, 250), wall: "stone"), Fill(rect: (-380, -10, 760, 10), block: "brick"),
            Plant(species: "cactus", at: (-200, 0)), Plant(species: "spruce", at: (5, 0)), Run(2)"#,
        );
        Self { holdings: Self::holdings(&mut stage), stage, _folder: folder }
    }

    fn holdings(stage: &mut Stage) -> Holdings {
        stage.0.save().unwrap();
        let archive = stage.0.mode.world.archive();
        let holding = |chunk| {
            let data = archive.read(chunk).unwrap().unwrap();
            let is_empty = data.plants.is_empty() && data.tiles.iter().all(|tile| tile.0 == 0);
            let tiles = data.tiles.iter().map(|tile| Tile(tile.0 & !ON_EDGE)).collect();
            (!is_empty).then(|| (chunk, tiles, Flora::species_in(&data.plants).collect()))
        };
        archive.chunks().unwrap().into_iter().filter_map(holding).collect()
    }

    /// Takes an edit, or returns why not. One that is taken is played, and must have done no harm.
    #[track_caller]
    fn edit(&mut self, what: &str, edited: Setup) -> Result<(), String> {
        self.stage.0.reload(edited).map_err(|failure| failure.to_string())?;
        let simulation = &mut self.stage.0;
        let played = (|| {
            // Chunks leave and return while ticks pass, in batches of every size.
            for x in [0.0, 200.0, 400.0, 0.0] {
                simulation.look_at(glam::DVec2::new(x, x / 2.0));
                simulation.tick().and_then(|()| simulation.tick())?;
            }
            simulation.settle().and_then(|()| simulation.draw())
        })();
        played.unwrap_or_else(|failure| panic!("{what}: {failure}"));
        let now = Self::holdings(&mut self.stage);
        assert_eq!(now.len(), self.holdings.len(), "{what}");
        for (now, then) in now.iter().zip(&self.holdings) {
            let changed = then.1.iter().zip(&now.1).find(|(then, now)| then != now);
            assert!(now == then, "{what} has changed chunk {}: {changed:x?}", then.0);
        }
        Ok(())
    }
}

fn edited(path: &str, from: &str, to: &str) -> Setup {
    let (mut setup, text) = (setup(), built_in(path));
    assert!(text.contains(from), "{path} has no {from}");
    setup.assets.insert(path, text.replacen(from, to, 1));
    setup
}

/// `path:line:` of the first place where a file has `text`.
fn place(path: &str, text: &str) -> String {
    let line = built_in(path).lines().position(|line| line.contains(text)).unwrap();
    format!("--> {path}:{}:", line + 1)
}

#[test]
fn a_graph_that_breaks_the_hosts_demands_is_refused_at_the_line_with_no_gpu() {
    let download = r#"name: "store_chunks_download","#;
    for (path, from, to, cause) in [
        (STATE, r#"size: "world_size","#, r#"size: "world_size / 2","#, "another chunk's tiles"),
        (STATE, "(MAX_MATERIALS, MAX_MATERIALS)", "(16, 16)", "does not fit"),
        (STATE, r#""Life", count: "POOL""#, r#""Life", count: "POOL / 2""#, "plants would be lost"),
        (STREAMING, download, &format!(r#"{download} when: "raining","#), "whenever `storing`"),
        (STREAMING, download, &format!("{download} repeat: 2,"), "must run once"),
        (STREAMING, "departures * (CHUNK * CHUNK +", "(CHUNK * CHUNK +", "must read back all"),
        (STREAMING, r#"from: "outgoing_branches""#, r#"from: "branches""#, "as `SavedBranch`"),
        (
            STREAMING,
            r#"name: "restore_chunks","#,
            r#"name: "restore_chunks", last: true,"#,
            "run before",
        ),
    ] {
        let setup = edited(path, from, to);
        let error =
            setup.compile(&setup.describe(small_view()), small_view()).expect_err(to).to_string();
        assert!(error.contains(cause) && error.contains(&place(path, from)), "{to}: {error}");
    }
}

/// The default graph with one more node at the end of its tick, which sets each tile to `tile`.
fn with_rule(tile: &str) -> Setup {
    let mut setup = setup();
    let shader = format!(
        "var tiles: texture_storage_2d<r32uint, read_write>;
         @compute @workgroup_size(8, 8) fn rule(@builtin(global_invocation_id) id: vec3u) {{
             let tile = textureLoad(tiles, id.xy).x;
             textureStore(tiles, id.xy, vec4u({tile}));
         }}"
    );
    let graph = r#"Graph(frame: [Include("default.ron")], tick: [Include("default.ron"),
        Compute(name: "rule", shader: "rule.wgsl", over: Size("tiles"))])"#;
    setup.assets.insert("shaders/rule.wgsl", shader);
    setup.assets.insert("graphs/mine.ron", graph);
    Setup { graph: "graphs/mine.ron".into(), ..setup }
}

/// The same setup, with its rule in another place of `graphs/mine.ron`.
fn moved(mut setup: Setup, changes: &[(&str, &str)]) -> Setup {
    let graph = setup.assets.read(&setup.graph).unwrap().text().to_owned();
    let graph = changes.iter().fold(graph, |graph, (from, to)| graph.replace(from, to));
    setup.assets.insert(&setup.graph, graph);
    setup
}

#[test]
fn a_wrong_shader_fails_its_proof_and_never_touches_the_world() {
    let mut world = Keepsake::new();
    let (transfer, terrain) = ("shaders/world/transfer.wgsl", "graphs/parts/terrain.ron");
    let [store, restore, branches] = ["store_chunks", "restore_chunks", "restore_branches"]
        .map(|node| place(STREAMING, &format!("{node:?},")));
    let (variants, rule) = (place(terrain, "select_variants"), "--> graphs/mine.ron:2:");
    let (incoming, arrivals) = ("incoming_tiles[packed_index(id)]", "(CHUNK, CHUNK, arrivals)");
    for (setup, cause, place) in [
        (
            edited(transfer, "toggle_shades(block_of(tile), wall, position)", "block_of(tile)"),
            "tiles come back",
            &*store,
        ),
        (
            edited(STREAMING, "(CHUNK, CHUNK, departures)", "(CHUNK, CHUNK, 15)"),
            "tiles come back",
            &store,
        ),
        (edited(transfer, incoming, &format!("{incoming} & ~0x80u")), "restored wrongly", &restore),
        // Storing undoes this one.
        (
            edited(transfer, "id.y) * CHUNK + id.x", "id.x) * CHUNK + id.y"),
            "restored wrongly",
            &restore,
        ),
        (edited(STREAMING, arrivals, "(CHUNK, CHUNK, MAX_ARRIVALS)"), "restored wrongly", &restore),
        (
            edited(terrain, arrivals, "(CHUNK, CHUNK, arrivals + 1)"),
            "has been generated",
            &variants,
        ),
        (edited(terrain, arrivals, "(CHUNK, CHUNK, 3)"), "has been generated", &variants),
        (
            edited("shaders/vegetation/pool.wgsl", "poses[index] = saved.pose;", ""),
            "the plants of",
            &branches,
        ),
        // These two show only when a loaded chunk gains a plant.
        (
            edited(STREAMING, r#"Groups("plant_jobs")"#, r#"Groups("arrivals")"#),
            "the plants of",
            &branches,
        ),
        (
            edited("shaders/vegetation/transfer.wgsl", "moved += length;", ""),
            "the plants of",
            &branches,
        ),
        (with_rule("tile & 0xffffu"), "`rule` changes tiles", rule),
        (
            moved(with_rule("0u"), &[("over:", r#"when: "raining", over:"#)]),
            "changes tiles while",
            rule,
        ),
        (
            moved(with_rule("0u"), &[("Graph(frame", "Graph(tick"), (", tick:", ", frame:")]),
            "changes tiles while",
            rule,
        ),
    ] {
        let error = world.edit(cause, setup.clone()).expect_err(cause);
        assert!(error.contains(cause) && error.contains(place), "{error}");
        if cause.starts_with('`') {
            let folder = tempfile::tempdir().unwrap();
            let origin =
                Origin::open_or_create(&folder.path().join("a"), &Tiles::new_world(1, true))
                    .unwrap();
            let opened =
                Simulation::<Tiles>::new(&world.stage.0.engine.gpu, setup, origin, small_view());
            assert_eq!(opened.err().map(|failure| failure.to_string()), Some(error));
        }
    }
    world.edit("nothing", setup()).unwrap();
}

#[test]
fn a_users_rule_that_has_no_condition_runs_with_a_notice() {
    let mut stage = Stage::empty(setup());
    let [brick, glass] =
        ["brick", "glass"].map(|name| stage.0.mode.world.content().materials().id(name).unwrap().0);
    let rule = format!("select(tile, tile - {brick}u + {glass}u, (tile & 0xffu) == {brick}u)");
    stage.0.reload(with_rule(&rule)).unwrap();
    assert!(stage.0.take_notices()[0].contains("`when: \"simulating\"`"));
    assert_eq!(stage.fill(rect(0, 0, 4, 4), "brick").run(1).blocks(rect(0, 0, 4, 4), "glass"), 16);
}

#[derive(Clone, Debug)]
enum Change {
    /// With `#` for the size as it was.
    Size(&'static str),
    Condition(&'static str),
    Lifetime,
    Move(Index),
}

impl Change {
    /// Changes one of the lines that it can, and also returns that line as it has become.
    fn apply(&self, text: &str, which: Index) -> Option<(String, String)> {
        let keys: &[&str] = match self {
            Self::Size(_) => &["size: \"", "count: \"", "Size(\"", "Groups(\"", "bytes: \""],
            Self::Condition(_) => &["When(\"", "when: \"", "(name: \""],
            Self::Lifetime => &[", lifetime: Persistent"],
            Self::Move(_) => &["(name: \"", "Include(\""],
        };
        let mut lines: Vec<String> = text.lines().map(String::from).collect();
        let key_of = |line: &str| keys.iter().copied().find(|key| line.contains(key));
        let is_whole = |line: &str| line.matches('(').count() == line.matches(')').count();
        let fits = |line: &str| {
            key_of(line).is_some() && (is_whole(line) || !matches!(self, Self::Move(_)))
        };
        let candidates: Vec<usize> =
            (0..lines.len()).filter(|&index| fits(&lines[index])).collect();
        let index = *candidates.get(which.index(candidates.len().max(1)))?;
        let line = lines.remove(index);
        let key = key_of(&line)?;
        let (head, rest) = line.split_once(key)?;
        let (value, tail) = rest.split_once('"').unwrap_or_default();
        let (index, line) = match self {
            Self::Size(size) => {
                (index, format!("{head}{key}{}\"{tail}", size.replace('#', &format!("({value})"))))
            }
            Self::Condition(name) if key == keys[2] => {
                (index, format!("{head}{key}{value}\", when: \"{name}\"{tail}"))
            }
            Self::Condition(name) => (index, format!("{head}{key}{name}\"{tail}")),
            Self::Lifetime => (index, format!("{head}{rest}")),
            Self::Move(to) => (*to.get(&candidates), line.clone()),
        };
        lines.insert(index, line.clone());
        Some((lines.join("\n"), format!("line {}: {}", index + 1, line.trim())))
    }
}

/// `PROPTEST_CASES` asks for more.
#[test]
fn random_edits_of_sizes_conditions_and_order_are_refused_or_harmless() {
    let near_the_save = [
        STATE,
        STREAMING,
        "graphs/parts/growth.ron",
        "graphs/parts/terrain.ron",
        assets::DEFAULT_GRAPH,
    ];
    let paths = prop_oneof![
        3 => select(near_the_save.map(String::from).to_vec()),
        1 => select(assets::built_in().list("graphs/parts", "ron")),
    ];
    let conditions =
        ["raining", "simulating", "storing", "restoring", "generating", "allocating", "editing"];
    let changes = prop_oneof![
        4 => select(vec!["# / 2", "# * 2", "# - 1", "# + 1", "1", "(16, 16)"]).prop_map(Change::Size),
        3 => select(conditions.to_vec()).prop_map(Change::Condition),
        1 => Just(Change::Lifetime),
        3 => any::<Index>().prop_map(Change::Move),
    ];
    let cases = std::env::var("PROPTEST_CASES").map_or(100, |cases| cases.parse().unwrap());
    let mut runner = TestRunner::new(Config { rng_seed: RngSeed::Fixed(14), ..Config::default() });
    let (mut world, mut refused, mut harmless) = (Keepsake::new(), 0, 0);
    while refused + harmless < cases {
        let (path, change, which) =
            (&paths, &changes, any::<Index>()).new_tree(&mut runner).unwrap().current();
        let Some((text, line)) = change.apply(&built_in(&path), which) else { continue };
        let (mut setup, what) = (setup(), format!("{path}, {change:?}, {line}"));
        setup.assets.insert(&path, text);
        match world.edit(&what, setup) {
            Ok(()) => harmless += 1,
            Err(error) if error.contains("  --> graphs/") => refused += 1,
            Err(error) => panic!("{what} is refused with no place: {error}"),
        }
    }
    eprintln!("{refused} refused, {harmless} harmless");
    assert!(refused > cases / 5 && harmless > cases / 5);
}
