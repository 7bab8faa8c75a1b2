//! Materials, species and terrain as data.

use tilewood_world::Metadata;

use super::*;

#[test]
fn there_are_at_least_40_materials_that_are_more_than_recolourings() {
    let content = Contents::load(&setup().assets, &Metadata::new(0, false)).unwrap().world;
    let offered = content
        .materials()
        .iter()
        .map(|(_, material)| material)
        .filter(|material| !material.is_hidden());
    assert!(
        offered
            .filter(|material| !["red_", "green_", "blue_"]
                .iter()
                .any(|color| material.name().starts_with(color)))
            .count()
            >= 40
    );
}

#[test]
fn mistakes_in_content_are_named_with_file_and_line() {
    const FLUIDS: &str = "world/data/materials/fluids.ron";
    const TERRAIN: &str = "world/data/terrain.ron";
    const BUILDING: &str = "world/data/materials/building.ron";
    for (path, from, to, cause) in [
        (
            "world/data/materials/fluids.ron",
            "\"burning_oil\", 0.5",
            "\"burning_oyl\", 0.5",
            "did you mean `burning_oil`?",
        ),
        ("world/data/materials/fluids.ron", "splash: 0.25", "splash: 25", "outside 0.0 to 1.0"),
        (
            "world/data/materials/fluids.ron",
            "density: 13.5",
            "density: 0.0",
            "density does not fit",
        ),
        ("world/data/materials/fluids.ron", "\"#1f6fb8\"", "\"blue\"", "no colour"),
        ("world/data/materials/earth.ron", "\"tag:hot\"", "\"tag:hto\"", "did you mean `hot`?"),
        ("world/data/materials/earth.ron", "name: \"slate\"", "name: \"stone\"", "defined twice"),
        ("world/data/materials/earth.ron", "edge_only", "edge_onyl", "did you mean `edge_only`?"),
        (FLUIDS, "temperature: 1200", "temperature: 12000", "outside -273 to 3000"),
        (FLUIDS, "into: \"steam\", at: 100", "into: \"stem\", at: 100", "did you mean `steam`?"),
        (FLUIDS, "at: 100, latent: 300), cooled", "at: 10, latent: 300), cooled", "already past"),
        (FLUIDS, "at: 750, latent: 150", "at: 750, latent: -1", "-1 is outside 0 to 800"),
        (FLUIDS, "at: 750, latent", "at: 750, latnet", "did you mean `latent`?"),
        (FLUIDS, "capacity: 0.3", "capacity: 3.0", "3 is outside 0.05 to 1"),
        (FLUIDS, "capacity: 0.3", "ignites: 50", "nothing to burn to"),
        (FLUIDS, "capacity: 0.3", "electric: Source", "only a solid carries"),
        (FLUIDS, "capacity: 0.3", "bursts: true", "only a gas"),
        (FLUIDS, "rubble: \"spark\"", "rubble: \"sparc\"", "did you mean `spark`?"),
        (BUILDING, "electric: Conductor", "electric: Sensor(\"wett\")", "did you mean `wet`?"),
        (BUILDING, "electric: Conductor", "powered: \"lamp\"", "no current reaches it"),
        ("world/data/terrain.ron", "cave_period: 256", "cave_period: 300", "power of two"),
        ("world/data/terrain.ron", "\"permafrost\"", "\"permafrst\"", "did you mean `permafrost`?"),
        (TERRAIN, "\"mycelium\"", "\"mycelum\"", "did you mean `mycelium`?"),
        (TERRAIN, "\"giant_cap\"", "\"giant_cup\"", "did you mean `giant_cap`?"),
        (TERRAIN, "height: 95", "height: 950", "950 is outside 30 to 130"),
        (TERRAIN, "count: 7", "count: -7", "-7 is outside 1 to 32"),
        (TERRAIN, "shape: Root", "shape: Rot", "did you mean `Root`?"),
        (TERRAIN, "(-500, -200), share", "(-700, -500), share", "nearest are -748 and -492"),
        (TERRAIN, "on: Ceiling", "on: Bed", "needs a lake"),
        ("vegetation/data/species/oak.ron", "@(8.5,7)", "[@(8.5,7)", "unbalanced brackets"),
        (
            "vegetation/data/species/oak.ron",
            "\"oak_leaves\"",
            "\"oak_leafs\"",
            "did you mean `oak_leaves`?",
        ),
        ("vegetation/data/species/oak.ron", "iterations: 7", "iterations: 700", "from 0 to 64"),
        ("vegetation/data/species/oak.ron", "(0.6, 0)]", "(0.1, 0)]", "x rises"),
        ("lighting/data/sky.ron", "hour: 12.0", "hour: 25.0", "below 24"),
    ] {
        let (mut setup, text) = (setup(), built_in(path));
        let line = text[..text.find(from).unwrap()].lines().count();
        setup.assets.insert(path, text.replacen(from, to, 1));
        let error = Contents::load(&setup.assets, &Metadata::new(0, false))
            .err()
            .unwrap_or_else(|| panic!("{to} passed"))
            .to_string();
        assert!(
            error.contains(cause) && error.contains(&format!("{path}:{line}:")),
            "line {line}: {error}"
        );
    }
}

/// The ```` ```ron ```` blocks of the manual. Each starts with a comment that names its file.
fn examples_in_docs() -> Vec<(String, String)> {
    let pages = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let text: String = pages
        .filter(|path| path.is_file())
        .map(|path| std::fs::read_to_string(path).unwrap())
        .collect();
    let blocks = text
        .split("```")
        .skip(1)
        .step_by(2)
        .filter_map(|block| block.strip_prefix("ron\n").or(block.strip_prefix("wgsl\n")));
    blocks
        .map(|block| (block.lines().next().unwrap().trim_start_matches("// ").into(), block.into()))
        .collect()
}

#[test]
fn the_examples_in_the_docs_load_and_run() {
    let (mut setup, examples) = (setup(), examples_in_docs());
    assert!(examples.len() >= 5);
    examples.iter().for_each(|(path, text)| setup.assets.insert(path, text));
    // A part runs within the graph that includes it.
    let is_graph = |path: &str| path.starts_with("graphs/") && !path.starts_with("graphs/parts/");
    for (path, _) in examples.iter().filter(|(path, _)| is_graph(path)) {
        Stage::empty(Setup { graph: path.clone(), ..setup.clone() }).run(1).0.screenshot().unwrap();
    }
    for (path, text) in
        examples.iter().filter(|(path, _)| path.ends_with(".ron") && !path.contains('/'))
    {
        if text.contains("mode: Voxels") {
            voxels::assert_scene_plays(path, text);
            continue;
        } else if text.contains("mode: Landscape") {
            // It names files that are the reader's own.
            tilewood::internals::landscape::Scene::parse(&SourceFile::new(path, text)).unwrap();
            continue;
        }
        let scene =
            Scene::parse(&SourceFile::new(path, text)).unwrap_or_else(|errors| panic!("{errors}"));
        assert!(!scene.steps.is_empty());
    }
    // The material and the species that the manual adds, with no Rust or WGSL.
    let mut stage = Stage::empty(setup);
    stage
        .room(rect(0, 0, 10, 30), "glass")
        .fill(rect(0, 0, 10, 5), "water")
        .fill(rect(0, 10, 10, 5), "slime");
    stage.play(r#"Plant(species: "poplar", at: (-50, -50)), Run(300)"#);
    let count = stage.count(rect(-100, -50, 200, 200));
    assert!(
        count.blocks["moss"] > 0 && count.plants["poplar"] == 1 && count.tags["leaf"] > 500,
        "{count:?}"
    );
}
