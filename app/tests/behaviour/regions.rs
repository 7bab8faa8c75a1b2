//! The underground regions.

use std::collections::BTreeSet;

use glam::{IVec2, ivec2};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use tilewood_world::{Content, EDGE, MaterialId, Metadata, Motion, SaveFile};

use super::*;

const MUSHROOM_FOREST: IVec2 = ivec2(-636, -200);
const GROTTO: IVec2 = ivec2(660, -715);
const LAVA_FALLS: IVec2 = ivec2(390, -955);
/// The middle of a hall of seed 7, with its rock, one of its plants, and its light.
const HALLS: [(IVec2, [&str; 3]); 7] = [
    (ivec2(-364, -450), ["loam", "root", "glowworm"]),
    (MUSHROOM_FOREST, ["mycelium", "giant_stem", "giant_cap"]),
    (ivec2(870, -970), ["geode", "coral", "amethyst"]),
    (ivec2(117, -440), ["glacier", "frost_bloom", "frost_bloom"]),
    (GROTTO, ["flowstone", "cave_fern", "coral"]),
    (LAVA_FALLS, ["scoria", "cinder_bloom", "lava"]),
    (ivec2(-636, -960), ["old_brick", "cave_fern", "lamp"]),
];

impl Stage {
    /// Goes to a hall, and returns the area that it lies in.
    fn visit(&mut self, middle: IVec2) -> TileRect {
        self.play(&format!("Camera({}, {})", middle.x, middle.y));
        rect(middle.x - 220, middle.y - 100, 440, 200)
    }
}

fn tiles_of(count: &Count, material: &str) -> u32 {
    [&count.blocks, &count.walls].into_iter().filter_map(|layer| layer.get(material)).sum()
}

/// The built-in terrain with these regions for its own.
fn with_regions(mut setup: Setup, regions: &str) -> Setup {
    let terrain = built_in(Content::TERRAIN);
    let (others, _) = terrain.split_once("    regions: [").unwrap();
    setup.assets.insert(Content::TERRAIN, format!("{others}regions: [{regions}])"));
    setup
}

#[test]
fn each_region_has_its_rock_plants_and_light_and_rests_unless_it_has_a_fall() {
    // A slow change may mark another tile as an edge.
    let mut stage = Stage::generated(setup_without(&["transform"]), 7);
    let whole_picture = rect(0, 0, 640, 480);
    stage.visit(ivec2(0, -1400));
    let plain_cave = light::brightness(&stage.0.screenshot().unwrap(), whole_picture);
    for (middle, materials) in HALLS {
        let area = stage.visit(middle);
        let before = stage.count(area);
        let found = materials.map(|material| tiles_of(&before, material));
        assert!(found[0] > 15_000 && found[1] > 30 && found[2] > 15, "{materials:?}: {found:?}");
        let brightness = light::brightness(&stage.0.screenshot().unwrap(), whole_picture);
        assert!(brightness > 1.5 * plain_cave, "{materials:?}: {brightness}, {plain_cave}");
        let has_fall = before.walls.contains_key("fissure");
        assert_eq!(has_fall, [GROTTO, LAVA_FALLS].contains(&middle));
        assert_eq!(stage.run(8).count(area).hash != before.hash, has_fall, "{materials:?}");
    }
}

#[test]
fn falls_run_for_good_and_neither_flood_nor_set() {
    for (middle, liquid) in [(GROTTO, "water"), (LAVA_FALLS, "lava")] {
        let mut stage = Stage::generated(setup_without_plants(), 7);
        let area = stage.visit(middle);
        let fresh = stage.count(area);
        let [early, late] = [200, 400].map(|ticks| stage.run(ticks).count(area));
        let [lake, running, later] = [&fresh, &early, &late].map(|count| count.blocks[liquid]);
        assert!(running > lake + 300, "{lake} of {liquid}, and then {running}");
        assert!(later.abs_diff(running) < 150, "{running} of {liquid}, and then {later}");
        assert!(late.blocks.keys().eq(fresh.blocks.keys()), "{fresh:?} became {late:?}");
        assert_eq!(late.blocks.get("stone"), fresh.blocks.get("stone"));
    }
}

#[test]
fn a_hall_is_the_same_from_any_side_and_under_any_schedule() {
    let mut shuffled = setup();
    (shuffled.options.shuffle, shuffled.options.poison) = (Some(3), true);
    let [direct, roundabout] =
        [(setup(), ""), (shuffled, "Camera(-1100, -700), Camera(-150, 200)")].map(
            |(setup, route)| {
                let mut stage = Stage::generated(setup, 7);
                stage.play(route);
                let area = stage.visit(MUSHROOM_FOREST);
                stage.count(area)
            },
        );
    assert!(direct.walls["giant_cap"] > 2000);
    assert_eq!(direct, roundabout);
}

/// Whether a way through air and liquid leads from the left of `area` to its right.
fn can_be_crossed(stage: &mut Stage, area: TileRect) -> bool {
    let snapshot = stage.0.snapshot().unwrap();
    let materials = stage.0.mode.world.content().materials();
    let is_open = |tile: &TilePos| {
        let block = snapshot.tile(*tile).block();
        block == MaterialId::AIR || materials.get(block).motion() == Motion::Liquid
    };
    let mut front: Vec<TilePos> = area.tiles().filter(|tile| tile.0.x == area.min().0.x).collect();
    let mut seen = BTreeSet::new();
    while let Some(tile) = front.pop() {
        if area.contains(tile) && is_open(&tile) && seen.insert(tile.0.to_array()) {
            front.extend(
                IVec2::AXES
                    .iter()
                    .flat_map(|&step| [step, -step])
                    .map(|step| TilePos(tile.0 + step)),
            );
        }
    }
    seen.last().is_some_and(|[x, _]| x + 1 == area.min().0.x + area.size().x as i32)
}

#[test]
fn any_hall_holds_its_lake_and_can_be_crossed_even_at_the_edge_of_the_world() {
    let measures = (30..=130, 0..=16, 1..=40, any::<bool>());
    let mut runner = TestRunner::deterministic();
    let random = std::iter::repeat_with(|| measures.new_tree(&mut runner).unwrap().current());
    let extremes = [(130, 16, 40, false), (30, 16, 1, true), (30, 0, 40, true)];
    let places = [0, EDGE - 400, 400 - EDGE, 5000, -77_000];
    for (seed, ((height, roughness, depth, masonry), x)) in
        (1..).zip(extremes.into_iter().chain(random).zip(places))
    {
        let region = format!(
            r#"(name: "test", between: (-500, -490), share: 1.0, rock: "brick", masonry: {masonry},
                height: {height}, roughness: {roughness}, lake: ("salt_water", {depth}))"#
        );
        let mut stage = Stage::generated(with_regions(setup(), &region), seed);
        stage.visit(ivec2(x, -448));
        let row = rect(x - 380, -576, 760, 256);
        let lake = stage.find(row, "salt_water");
        assert!(depth < 10 || lake.len() > 300, "{region}: {}", lake.len());
        assert!(lake.iter().all(|tile| tile.0.y < -492), "{region}");
        // A leak would have been plugged with the world's rock.
        let plugs = stage.find(row, "stone");
        let touches = |plug: &TilePos| lake.iter().any(|tile| tile.0.distance_squared(plug.0) <= 2);
        assert!(!plugs.iter().any(touches), "{region}");
        assert_eq!(stage.run(10).find(row, "salt_water"), lake, "{region}");
        assert!(can_be_crossed(&mut stage, row), "{region}");
    }
}

#[test]
fn a_stamp_of_ruins_keeps_their_brickwork_wherever_it_goes() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("ruins.stamp");
    let mut stage = Stage::generated(setup(), 7);
    stage.play(&format!(
        "Camera(-636, -960), Copy(rect: (-760, -1030, 200, 100), file: {file:?}), Paste(file: {file:?}, at: (-703, -915))"
    ));
    let snapshot = stage.0.snapshot().unwrap();
    let materials_and_shades = |area: TileRect| -> Vec<u32> {
        area.tiles().map(|position| snapshot.tile(position).0 & 0xf0ff_f0ff).collect()
    };
    let [ruins, copy] = [rect(-760, -1030, 200, 100), rect(-703, -915, 200, 100)];
    assert!(materials_and_shades(ruins) == materials_and_shades(copy));
    assert!(stage.count(copy).walls["old_brick"] > 15_000);
}

#[test]
fn every_fall_comes_out_of_a_ceiling() {
    let mut stage = Stage::generated(setup_without_plants(), 4242);
    let mut falls = 0;
    for middle in [ivec2(-527, -723), ivec2(0, -1100), ivec2(800, -1100), ivec2(-800, -1100)] {
        let area = stage.visit(middle).grow(160);
        let snapshot = stage.0.snapshot().unwrap();
        let materials = stage.0.mode.world.content().materials();
        let sources = ["spring", "vent"].map(|name| materials.id(name).unwrap());
        let is_source = |at: IVec2| sources.contains(&snapshot.tile(TilePos(at)).wall());
        let is_rock = |at: IVec2| snapshot.tile(TilePos(at)).block() != MaterialId::AIR;
        // A fall's middle is that of a block.
        let middles = area.tiles().map(|tile| tile.0).filter(|at| at.x & 15 == 8);
        for top in middles.filter(|&at| is_source(at) && !is_source(at + IVec2::Y)) {
            falls += 1;
            assert!((1..=4).any(|rise| is_rock(top + IVec2::Y * rise)), "{top}");
        }
    }
    assert!(falls >= 3, "{falls}");
}

#[test]
fn the_manuals_region_is_made() {
    let page = include_str!("../../../docs/regions.md");
    let example = page.split("```").nth(1).unwrap().trim_start_matches("text");
    let everywhere = example.replace("share: 0.2", "share: 1.0");
    let mut stage = Stage::generated(with_regions(setup(), &everywhere), 7);
    let area = stage.visit(GROTTO);
    let count = stage.count(area);
    for material in ["sandstone", "salt_water", "planks", "lamp", "glass"] {
        assert!(tiles_of(&count, material) > 0, "no {material} in {count:?}");
    }
}

const WORLDS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/worlds");

fn saved_world(name: &str) -> Metadata {
    let folder = tempfile::tempdir().unwrap();
    let copy = folder.path().join("world");
    std::fs::copy(format!("{WORLDS}/{name}.tilewood"), &copy).unwrap();
    SaveFile::open(&copy).unwrap().metadata().clone()
}

/// The terrain of a released world, which has no regions.
pub(super) fn released_terrain() -> String {
    saved_world("version-1").terrain
}

#[test]
fn a_saved_world_goes_on_making_the_halls_that_it_would_have_made() {
    let origin = Origin::unsaved(saved_world("version-2-regions"));
    let mut stage = Stage::open(setup(), origin, small_view());
    let recorded = std::fs::read_to_string(format!("{WORLDS}/version-2-regions.json")).unwrap();
    assert_eq!(recorded.lines().count(), HALLS.len());
    for ((middle, _), line) in HALLS.into_iter().zip(recorded.lines()) {
        let then: serde_json::Value = serde_json::from_str(line).unwrap();
        let area = stage.visit(middle);
        let now = stage.count(area);
        for (layer, counts) in [("blocks", now.blocks), ("walls", now.walls)] {
            for (material, then) in then[layer].as_object().unwrap() {
                let (then, now) =
                    (then.as_u64().unwrap(), counts.get(material).map_or(0, |&it| it));
                // Adapters round differently.
                assert!(
                    then.abs_diff(now.into()) <= 4 + then / 200,
                    "{material}: {now}, not {then}"
                );
            }
        }
    }
}

#[test]
fn a_world_from_before_the_regions_gets_none() {
    let [with_nodes, without] = [setup(), setup_without(&["generate_regions"])].map(|setup| {
        let mut origin = Origin::unsaved(Tiles::new_world(7, false));
        origin.metadata.terrain = released_terrain();
        let mut stage = Stage::open(setup, origin, small_view());
        let area = stage.visit(MUSHROOM_FOREST).grow(150);
        stage.count(area)
    });
    assert_eq!(tiles_of(&with_nodes, "mycelium"), 0);
    assert_eq!(with_nodes, without);
}

#[test]
fn regions_give_way_with_a_notice_when_their_materials_find_no_room() {
    let built_in = Contents::load(&setup().assets, &Metadata::new(0, false)).unwrap().world;
    let taken = built_in.materials().iter().count();
    let entry = |index| format!(r##"(name: "mine_{index}", colors: ["#ffffff"]),"##);
    let one_too_many: String = (taken..=256).map(entry).collect();
    let mut setup = setup();
    setup.assets.insert("world/data/materials/mine.ron", format!("(materials: [{one_too_many}])"));
    let mut stage = Stage::generated(setup, 7);
    let notices = stage.0.take_notices().join("\n");
    assert!(notices.contains("are left out") && notices.contains("mushroom forests"), "{notices}");
    assert!(stage.0.mode.world.content().materials().id("pump").is_ok());
    let area = stage.visit(MUSHROOM_FOREST);
    assert!(stage.blocks(area, "stone") > 40_000);
}
