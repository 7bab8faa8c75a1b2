//! Graphs that were written for an earlier release still run, and show the same.

use super::*;

/// The folders of `tests/graphs/`, from the oldest.
pub(super) const RELEASES: [&str; 2] = ["release-1", "release-2"];

fn path_in(release: &str, file: &str) -> String {
    format!("{}/tests/graphs/{release}/{file}", env!("CARGO_MANIFEST_DIR"))
}

/// As if the whole folder `graphs/` had been copied.
pub(super) fn with_its_parts(release: &str, graph: &str) -> Setup {
    Setup { graph: path_in(release, graph), ..setup() }
}

/// As if only this file had been copied.
fn with_the_built_in_parts(release: &str, graph: &str) -> Setup {
    let mut setup = setup();
    setup.graph = "graphs/copy.ron".into();
    setup.assets.insert(&setup.graph, std::fs::read_to_string(path_in(release, graph)).unwrap());
    setup
}

#[track_caller]
fn compiles(setup: &Setup, what: &str) {
    let plan = setup.compile(&setup.describe(small_view()), small_view());
    assert!(plan.is_ok(), "{what}: {}", plan.unwrap_err());
}

#[test]
fn any_one_part_of_a_release_fits_among_the_built_in_ones() {
    for release in RELEASES {
        for entry in std::fs::read_dir(path_in(release, "parts")).unwrap() {
            let (mut setup, entry) = (setup(), entry.unwrap());
            let path = format!("graphs/parts/{}", entry.file_name().display());
            setup.assets.insert(&path, std::fs::read_to_string(entry.path()).unwrap());
            compiles(&setup, &format!("{path} of {release}"));
        }
    }
}

#[test]
fn the_graphs_of_each_release_compile() {
    for release in RELEASES {
        for graph in ["default.ron", "thesis.ron", "cellular.ron"] {
            for setup in [with_its_parts(release, graph), with_the_built_in_parts(release, graph)] {
                compiles(&setup, &format!("{graph} of {release}"));
            }
        }
    }
}

#[test]
fn the_built_in_graphs_run_on_an_earlier_default_graph() {
    for release in RELEASES {
        for graph in ["thesis.ron", "cellular.ron"] {
            let mut setup = Setup { graph: format!("graphs/{graph}"), ..setup() };
            let earlier = std::fs::read_to_string(path_in(release, "default.ron")).unwrap();
            setup.assets.insert(assets::DEFAULT_GRAPH, earlier);
            compiles(&setup, &format!("{graph} on {release}"));
        }
    }
}

/// The first draws plants as triangles and draws all of the sky, so it is also a reference for the
/// quicker ways.
#[test]
fn each_earlier_default_graph_shows_what_this_one_does() {
    let picture = |setup| {
        let mut stage = Stage::generated(setup, 7);
        stage.play(
            r#"Time(18.0), Wind(0.0), Camera(-7300, 100), Fill(rect: (-7320, 85, 3, 3), block: "lamp"), Run(5)"#,
        );
        stage.0.screenshot().unwrap().pixels
    };
    // They have no nodes for relief or for the bounce, so they keep the flat look.
    let now = picture(setup_without(&["light_relief", light::BOUNCE]));
    let differs = |(a, b): &(&[u8; 3], &[u8; 3])| a.iter().zip(*b).any(|(a, b)| a.abs_diff(*b) > 2);
    for release in RELEASES {
        let then = picture(with_its_parts(release, "default.ron"));
        let share = then.iter().zip(&now).filter(differs).count() as f64 / now.len() as f64;
        assert!(share < 0.001, "{share} of the pixels differ from {release}");
    }
}
