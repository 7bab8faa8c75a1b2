//! L-systems, placement, sway, fire and branch memory.

use std::collections::{BTreeMap, BTreeSet};

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use tilewood_vegetation::{Flora, Growth, Layer, Species};
use tilewood_world::{Edit, MaterialId};

use super::*;

const OAK: &str =
    r#"Fill(rect: (-100, -4, 200, 4), block: "stone"), Plant(species: "oak", at: (0, 0))"#;

fn round_the_oak() -> TileRect {
    rect(-128, -20, 256, 200)
}

fn grow(stage: &mut Stage, axiom: &str, rules: &[&str], angle: f32, iterations: u32) -> Growth {
    let name = format!("{axiom} {rules:?} {iterations}");
    let rules: Vec<String> = rules.iter().map(|&rule| rule.into()).collect();
    stage.0.add_species(Species::from_grammar(&name, axiom, &rules, angle, iterations)).unwrap();
    stage.0.plant(&name, TilePos::default()).and_then(|()| stage.0.wait()).unwrap();
    stage.0.mode.flora.latest_growth().unwrap()
}

#[test]
fn l_systems_give_the_published_values() {
    let mut stage = Stage::empty(setup());
    // The Algorithmic Beauty of Plants, figures 1.24a and 1.24f, and equation 1.7 with segments added.
    let parametric = [
        "A(x,y) : y <= 3 -> A(x*2,x+y)",
        "A(x,y) : y > 3 -> B(x)A(x/y,0)F(x)",
        "B(x) : x < 1 -> C",
        "B(x) : x >= 1 -> B(x-1)",
    ];
    for (axiom, rules, angle, iterations, counts, bounds) in [
        ("F", &["F -> F[+F]F[-F]F"][..], 25.7, 5, (7811, 3125), [-35.13, 0.0, 46.26, 243.0]),
        (
            "X",
            &["X -> F-[[X]+X]+F[+FX]-X", "F -> FF"],
            22.5,
            5,
            (6263, 1488),
            [-35.87, 0.0, 18.69, 80.17],
        ),
        ("B(2)A(4,4)", &parametric, 90.0, 4, (4, 1), [0.0, 0.0, 0.0, 4.0]),
        (
            "F(-2^2 + 3*(1+1) + max(1,7)/2 + sqrt(16)*cos(60) + (1<2 && !0))+F(2)",
            &[],
            90.0,
            0,
            (3, 2),
            [-2.0, 0.0, 0.0, 8.5],
        ),
        ("F", &["F -> FF"], 0.0, 16, (65_536, 65_536), [0.0, 0.0, 0.0, 65_536.0]),
    ] {
        let growth = grow(&mut stage, axiom, rules, angle, iterations);
        assert_eq!(
            (growth.failure(), (growth.symbols(), growth.segments())),
            (None, counts),
            "{axiom}"
        );
        assert!(
            growth
                .bounds()
                .iter()
                .zip(bounds)
                .all(|(found, wanted)| (found - wanted).abs() < 0.011),
            "{:?}",
            growth.bounds()
        );
    }
    let drawn = grow(&mut stage, "A", &["A -> AA", "B -> F : 1"], 0.0, 12).symbols();
    let chosen = grow(
        &mut stage,
        "A(12)",
        &["A(n) : n > 0 -> A(n-1)A(n-1)", "A(n) -> F : 1", "A(n) -> X : 3"],
        0.0,
        13,
    )
    .segments();
    assert!(
        drawn == 4096 && (924..1124).contains(&chosen),
        "{chosen} of 4096 drew a weight of 1 in 4"
    );
}

#[test]
fn a_grammar_that_goes_wrong_says_how() {
    let mut stage = Stage::empty(setup());
    for (axiom, rule, iterations, cause) in [
        ("F", "F -> FF", 40, "limit of symbols"),
        ("A(2)", "A(x) -> F(1/x)A(x-1)", 5, "division by zero"),
        ("A(9)", "A(x) -> A(x*x)", 9, "infinite"),
        ("A", "A -> [[[[[[[[A]]]]]]]]", 40, "nest deeper"),
    ] {
        assert!(
            grow(&mut stage, axiom, &[rule], 20.0, iterations)
                .failure()
                .is_some_and(|failure| failure.contains(cause)),
            "{rule}"
        );
    }
    assert!(stage.count(round_the_oak()).plants.is_empty());
}

#[test]
fn every_species_fits_its_layer_and_no_two_specimens_are_alike() {
    let mut stage = Stage::empty(setup());
    let all: Vec<(String, Layer)> = stage
        .0
        .mode
        .flora
        .herbarium()
        .iter()
        .map(|species| (species.name().into(), species.layer()))
        .collect();
    assert!(all.len() >= 12);
    for (index, (name, layer)) in all.iter().enumerate() {
        stage.play(&format!("Camera({}, 0)", index * 2000));
        let shapes: BTreeSet<String> = (0..6)
            .map(|specimen| {
                stage
                    .0
                    .plant(name, TilePos::new(index as i32 * 2000 + specimen * 40, 0))
                    .and_then(|()| stage.0.wait())
                    .unwrap();
                let growth = stage.0.mode.flora.latest_growth().unwrap();
                let [left, _, right, top] = growth.bounds();
                assert!(
                    growth.failure().is_none() && -left < 120.0 && right < 120.0 && top < 240.0,
                    "{name}"
                );
                assert!(*layer != Layer::Ground || growth.symbols() <= 512, "{name}");
                format!("{:?}", growth.bounds())
            })
            .collect();
        assert_eq!(shapes.len(), 6, "{name}");
    }
    assert_eq!(stage.0.take_notices(), [""; 0]);
}

#[test]
fn plants_grow_where_their_curves_say_and_stand_on_the_ground() {
    let mut stage = Stage::generated(setup(), 7);
    // For each species: its plants' distance to water and to the nearest tree, temperature and height.
    let mut habitats = BTreeMap::<String, Vec<[f32; 4]>>::new();
    for middle in (-8000..8000).step_by(768) {
        let columns: Vec<_> = [-512, 0]
            .iter()
            .flat_map(|offset| stage.0.survey(middle + offset, 1).unwrap())
            .collect();
        stage.0.load_area(rect(middle - 448, -64, 896, 512)).unwrap();
        let (snapshot, herbarium) = (stage.0.snapshot().unwrap(), stage.0.mode.flora.herbarium());
        let is_tree = |id| {
            herbarium.iter().any(|species| {
                species.name() == herbarium.names().name(id) && species.layer() == Layer::Tree
            })
        };
        for plant in snapshot
            .plants
            .iter()
            .filter(|plant| (middle - 384..middle + 384).contains(&plant.root.0.x))
        {
            let (root, name) = (plant.root.0, herbarium.names().name(plant.species));
            let is_ground = |x, y| {
                ![MaterialId::AIR, stage.0.mode.world.content().materials().id("water").unwrap()]
                    .contains(&snapshot.tile(TilePos::new(x, y)).block())
            };
            let reach = if is_tree(plant.species) { 2 } else { 0 };
            assert!(
                (-reach..=reach)
                    .all(|dx| (0..8).all(|depth| is_ground(root.x + dx, root.y - depth))),
                "{name} at {root} has no footing"
            );
            let trees = snapshot
                .plants
                .iter()
                .filter(|other| other.root != plant.root && is_tree(other.species));
            let to_tree =
                trees.map(|tree| (tree.root.0.x - root.x).abs()).min().unwrap_or(128).min(128);
            assert!(
                to_tree >= if is_tree(plant.species) { 12 } else { 3 },
                "{name} at {root} stands in a trunk"
            );
            let index = (root.x - middle + 512) as usize;
            let to_water = (0..128)
                .find(|step| {
                    columns[index - step].height() < 0 || columns[index + step].height() < 0
                })
                .unwrap_or(128);
            habitats.entry(name.into()).or_default().push([
                to_water as f32,
                to_tree as f32,
                columns[index].climate().0,
                root.y as f32,
            ]);
        }
    }
    let mean = |name: &str, measure: usize| {
        habitats[name].iter().map(|habitat| habitat[measure]).sum::<f32>()
            / habitats[name].len() as f32
    };
    assert!(
        habitats["willow"].len() >= 4 && mean("willow", 0) < 0.5 * mean("oak", 0),
        "willows gather by water"
    );
    assert!(mean("reeds", 0) < 0.6 * mean("tall_grass", 0), "and so do reeds");
    assert!(mean("fern", 1) < 0.5 * mean("tall_grass", 1), "ferns grow under crowns");
    assert!(
        mean("spruce", 2) < 0.25 && mean("spruce", 3) > mean("oak", 3),
        "spruces keep to cold heights"
    );
    assert!(mean("cactus", 2) > 0.75 && mean("acacia", 2) > 0.7);
    assert_eq!(stage.0.take_notices(), [""; 0]);
}

/// Whether all wood and leaves hang together, corners counting.
fn is_one_piece(stage: &mut Stage, area: TileRect) -> bool {
    let snapshot = stage.0.snapshot().unwrap();
    let mut left: std::collections::HashSet<TilePos> =
        area.tiles().filter(|&tile| snapshot.tile(tile).wall() != MaterialId::AIR).collect();
    let mut reached: Vec<TilePos> = left.iter().copied().take(1).collect();
    while let Some(tile) = reached.pop() {
        reached.extend(
            TileRect::spanning(tile, tile).grow(1).tiles().filter(|beside| left.remove(beside)),
        );
    }
    left.is_empty()
}

#[test]
fn a_tree_sways_without_gaps_or_trails_and_comes_back_to_rest() {
    // Its wood alone, round the corner of the world texture.
    let mut stage = Stage::empty(setup_without(&["leaves", "transform"]));
    stage.play(r#"Camera(0, 20), Fill(rect: (-100, -44, 200, 4), block: "stone", wall: "stone"), Plant(species: "willow", at: (0, -40))"#);
    let (tree, trunk, ground) =
        (rect(-128, -40, 256, 160), rect(-8, -40, 16, 12), rect(-100, -44, 200, 4));
    let [at_rest, trunk_at_rest, ground_before] =
        [tree, trunk, ground].map(|area| stage.count(area));
    stage.play("Wind(1.0)");
    for _ in 0..8 {
        let now = stage.run(37).count(tree);
        assert!(
            now.hash != at_rest.hash
                && now.walls["air"].abs_diff(at_rest.walls["air"]) < at_rest.tags["wood"] / 2
        );
        assert!(is_one_piece(&mut stage, tree));
        assert!(stage.count(trunk).tags["wood"].abs_diff(trunk_at_rest.tags["wood"]) < 8);
    }
    assert_eq!(stage.count(ground).hash, ground_before.hash);
    stage.play("Wind(0.0), Run(1200)");
    assert_eq!(stage.count(tree).hash, at_rest.hash);
}

#[test]
fn sway_is_stable_for_100000_ticks_in_full_wind() {
    let mut stage = Stage::empty(setup());
    let at_rest = stage.play(&format!(r#"{OAK}, Plant(species: "willow", at: (60, 0)), Plant(species: "tall_grass", at: (-60, 0)), Count(rect: (-128, -20, 300, 200))"#));
    let only_sway = setup_without(&[
        "unrasterize",
        "remember_slots",
        "grow",
        "fell",
        "cover",
        "rasterize",
        "leaves",
        "fire",
        "transform",
        "fluid_quarter",
        "leaf",
        "strain",
        "timber",
        "soil",
        "wake",
        "continuity",
    ]);
    stage.0.reconfigure(only_sway, stage.0.view()).unwrap();
    (stage.0.engine.is_lockstep, stage.0.mode.weather.wind) = (false, Some(1.0));
    for _ in 0..1000 {
        (0..100).try_for_each(|_| stage.0.tick()).and_then(|()| stage.0.wait()).unwrap();
    }
    stage.0.reconfigure(setup(), stage.0.view()).unwrap();
    let after = stage.count(rect(-128, -20, 300, 200));
    assert!(["wood", "leaf"].iter().all(|tag| after.tags[*tag].abs_diff(at_rest[0].tags[*tag]) < at_rest[0].tags[*tag] / 4), "{after:?}");
}

#[test]
fn fire_climbs_a_trunk_jumps_to_the_next_tree_and_leaves_charred_wood_that_sways() {
    let mut stage = Stage::empty(setup());
    let both = rect(-128, 0, 300, 160);
    let before = stage.play(&format!(r#"{OAK}, Plant(species: "oak", at: (70, 0)), Wind(0.4), Count(rect: (-128, 0, 300, 160))"#)).remove(0);
    let after = stage.fill(rect(-5, 0, 10, 4), "fire").run(2200).count(both);
    assert!(
        after.tags["leaf"] < before.tags["leaf"] / 8 && after.tags["burnt"] > before.tags["wood"],
        "{after:?}"
    );
    assert!(stage.count(rect(55, 30, 100, 100)).tags["burnt"] > 200);
    let later = stage.run(40).count(both);
    assert!(later.hash != after.hash && later.tags["burnt"] > after.tags["burnt"] * 9 / 10);
}

#[test]
fn water_puts_a_tree_out_and_wood_under_water_does_not_burn() {
    let (mut stage, tank) = (Stage::empty(setup()), rect(-70, 0, 140, 130));
    // With life held still, no scar heals.
    stage.room(tank, "glass").play(&format!("{OAK}, Growth(0.0)"));
    assert!(stage.fill(rect(-10, 60, 20, 6), "fire").run(50).count(tank).tags["burning"] > 100);
    let doused = stage.fill(tank, "water").run(20).count(tank);
    assert!(doused.tags["burning"] == 0 && doused.tags["leaf"] > 1000, "{doused:?}");
    stage.play(r#"Fill(rect: (3, 5, 6, 6), wall: "torch"), Run(200)"#);
    assert_eq!(stage.count(tank).tags["burnt"], doused.tags["burnt"]);
}

#[test]
fn cuts_and_blight_stay_with_their_branches() {
    let mut stage = Stage::empty(setup());
    stage.play(OAK);
    stage
        .0
        .edit(
            Edit::stroke(TilePos::new(-20, 60), TilePos::new(20, 60), 14, false)
                .block(MaterialId::AIR),
        )
        .unwrap();
    stage.fill(rect(20, 45, 30, 3), "blight").run(900).fill(rect(20, 45, 30, 3), "air");
    let blighted = stage.count(round_the_oak()).tags["blighted"];
    assert!(blighted > 100);
    stage.play("Wind(0.8), Run(100), Wind(0.0), Run(500), Camera(9000, 0), Camera(0, 0)");
    let hole = stage.count(rect(-15, 54, 30, 12)).tags;
    assert!(hole["leaf"] + hole["wood"] < 300, "{hole:?}");
    assert!(stage.count(round_the_oak()).tags["blighted"] >= blighted);
}

#[test]
fn deciduous_trees_drop_leaves_that_rot() {
    let mut stage = Stage::empty(setup());
    stage.play(&format!(r#"{OAK}, Plant(species: "maple", at: (60, 0)), Fill(rect: (-300, -4, 200, 4), block: "stone"), Plant(species: "spruce", at: (-220, 0))"#));
    let litter: Vec<u32> =
        (0..8).map(|_| stage.run(400).blocks(round_the_oak(), "fallen_leaves")).collect();
    assert!(
        litter.iter().any(|&leaves| leaves > 0) && litter.iter().all(|&leaves| leaves < 100),
        "{litter:?}"
    );
    assert_eq!(stage.blocks(rect(-300, 0, 150, 150), "fallen_leaves"), 0);
}

#[test]
fn an_overhanging_tree_leaves_no_wood_behind_when_its_chunk_goes() {
    let mut stage = Stage::empty(setup());
    let overhang = rect(0, 0, 100, 150);
    stage.play(r#"Plant(species: "oak", at: (-2, 0))"#);
    let before = stage.count(overhang);
    assert!(before.tags["wood"] > 50);
    stage.0.load_area(rect(128, 0, 100, 100)).unwrap();
    assert!(!stage.0.is_loaded(rect(-2, 0, 1, 1)));
    assert_eq!(stage.count(overhang).walls.keys().collect::<Vec<_>>(), ["air"]);
    stage.play("Camera(0, 0)");
    assert_eq!(stage.count(overhang), before);
}

#[test]
fn branch_memory_agrees_with_a_simple_model_and_never_drops_a_saved_plant() {
    let mut stage = Stage::empty(setup_without(&["cover", "rasterize", "leaves"]));
    let sizes = [1_u32, 6, 11];
    for doublings in sizes {
        stage
            .0
            .add_species(Species::from_grammar(
                &doublings.to_string(),
                "f(0)",
                &["f(x) -> f(0)f(0)".into()],
                0.0,
                doublings,
            ))
            .unwrap();
    }
    // The model is every plant that has ever taken root, as (x, y, branches).
    let mut model = BTreeSet::new();
    let mut was_full = false;
    let actions = prop::collection::vec(
        (
            prop::option::weighted(0.12, -6..6),
            -380..380,
            -380..380,
            prop::sample::select(vec![1, 6, 11, 11, 11]),
        ),
        260,
    );
    for (journey, dx, dy, doublings) in
        actions.new_tree(&mut TestRunner::deterministic()).unwrap().current()
    {
        if let Some(chunks) = journey {
            stage.play(&format!("Camera({}, 0)", chunks * 128));
        }
        let root = TilePos::new(stage.0.view().tile().0.x + dx, dy);
        stage.0.plant(&doublings.to_string(), root).unwrap();
        let plants = stage.0.snapshot().unwrap().plants;
        let loaded: BTreeSet<_> =
            plants.iter().map(|plant| (plant.root.0.x, plant.root.0.y, plant.branches)).collect();
        model.extend(loaded.get(&(root.0.x, root.0.y, (1 << doublings) + 1)));
        was_full |=
            stage.0.take_notices().iter().any(|notice| notice.contains("branch memory is full"));

        let expected: BTreeSet<_> = model
            .iter()
            .copied()
            .filter(|&(x, y, _)| stage.0.is_loaded(rect(x, y, 1, 1)))
            .collect();
        assert!(loaded.is_subset(&expected) && (was_full || loaded == expected));
        assert!(was_full || loaded.contains(&(root.0.x, root.0.y, (1 << doublings) + 1)));
        let mut by_chunk = BTreeMap::<_, u32>::new();
        plants.iter().for_each(|plant| {
            *by_chunk.entry(plant.root.chunk().0.to_array()).or_default() += plant.branches
        });
        assert_eq!(
            stage.0.mode.flora.free_branches(),
            Flora::CAPACITY
                - by_chunk.values().map(|count| count.next_multiple_of(64)).sum::<u32>()
        );
    }
    assert!(was_full, "the pool never filled, so the test shows too little");

    // Visited one at a time, every chunk still has all its plants.
    for chunk in model
        .iter()
        .map(|&(x, y, _)| TilePos::new(x, y).chunk().0.to_array())
        .collect::<BTreeSet<_>>()
    {
        let area = rect(chunk[0] * 128, chunk[1] * 128, 128, 128);
        [rect(90_000, 0, 1, 1), area]
            .into_iter()
            .try_for_each(|area| stage.0.load_area(area))
            .unwrap();
        let expected = model.iter().filter(|&&(x, y, _)| area.contains(TilePos::new(x, y))).count();
        assert_eq!(stage.count(area).plants.values().sum::<u32>() as usize, expected);
    }
}

#[test]
fn after_thousands_of_chunk_loads_all_branch_memory_is_free_again() {
    let mut stage = Stage::generated(setup(), 7);
    for step in 0..700 {
        // To and fro over wooded land, three chunks at a time.
        stage.0.load_area(rect(-8000 + step % 12 * 384, 64, 384, 1)).unwrap();
    }
    assert!(stage.0.mode.flora.free_branches() < Flora::CAPACITY);
    stage.0.load_area(rect(0, 9000, 1, 1)).unwrap();
    assert_eq!(stage.0.mode.flora.free_branches(), Flora::CAPACITY);
}
