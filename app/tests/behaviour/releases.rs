//! Graphs that were written for an earlier release still run, and show the same.

use super::*;

const RELEASE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/graphs/release-1");

/// As if the whole folder `graphs/` had been copied.
pub(super) fn with_its_parts(graph: &str) -> Setup {
    Setup { graph: format!("{RELEASE}/{graph}"), ..setup() }
}

/// As if only this file had been copied.
fn with_the_built_in_parts(graph: &str) -> Setup {
    let mut setup = setup();
    let text = std::fs::read_to_string(format!("{RELEASE}/{graph}")).unwrap();
    setup.graph = "graphs/copy.ron".into();
    setup.assets.insert(&setup.graph, text);
    setup
}

#[test]
fn any_one_part_of_the_first_release_fits_among_the_built_in_ones() {
    for entry in std::fs::read_dir(format!("{RELEASE}/parts")).unwrap() {
        let (mut setup, entry) = (setup(), entry.unwrap());
        let path = format!("graphs/parts/{}", entry.file_name().display());
        setup.assets.insert(&path, std::fs::read_to_string(entry.path()).unwrap());
        let plan = setup.compile(&setup.describe(small_view()), small_view());
        assert!(plan.is_ok(), "{path}: {}", plan.unwrap_err());
    }
}

#[test]
fn the_graphs_of_the_first_release_compile() {
    for graph in ["default.ron", "thesis.ron", "cellular.ron"] {
        for setup in [with_its_parts(graph), with_the_built_in_parts(graph)] {
            let plan = setup.compile(&setup.describe(small_view()), small_view());
            assert!(plan.is_ok(), "{graph}: {}", plan.unwrap_err());
        }
    }
}

#[test]
fn the_built_in_graphs_run_on_an_earlier_default_graph() {
    for graph in ["thesis.ron", "cellular.ron"] {
        let mut setup = Setup { graph: format!("graphs/{graph}"), ..setup() };
        let earlier = std::fs::read_to_string(format!("{RELEASE}/default.ron")).unwrap();
        setup.assets.insert(assets::DEFAULT_GRAPH, earlier);
        let plan = setup.compile(&setup.describe(small_view()), small_view());
        assert!(plan.is_ok(), "{graph}: {}", plan.unwrap_err());
    }
}

/// That graph draws plants as triangles and draws all of the sky, so it is also a reference for the
/// quicker ways.
#[test]
fn the_first_default_graph_shows_what_this_one_does() {
    let [then, now] = [with_its_parts("default.ron"), setup()].map(|setup| {
        let mut stage = Stage::generated(setup, 7);
        stage.play(
            r#"Time(18.0), Wind(0.0), Camera(-7300, 100), Fill(rect: (-7320, 85, 3, 3), block: "lamp"), Run(5)"#,
        );
        stage.0.screenshot().unwrap().pixels
    });
    let differs = |(a, b): &(&[u8; 3], &[u8; 3])| a.iter().zip(*b).any(|(a, b)| a.abs_diff(*b) > 2);
    let share = then.iter().zip(&now).filter(differs).count() as f64 / now.len() as f64;
    assert!(share < 0.001, "{share} of the pixels differ");
}
