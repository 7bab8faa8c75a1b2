//! Plants that cross an edge of the world texture.

use super::*;

/// The smallest texture wraps at 1024 both ways, in the middle of this crown. The next does not.
#[test]
fn a_tree_across_the_corner_of_the_world_texture_is_the_same_pixel_for_pixel_in_each_graph() {
    const TREE: &str = r#"Camera(1024, 1010), Fill(rect: (900, 960, 250, 4), block: "stone"),
        Plant(species: "oak", at: (1020, 964)), Wind(0.9), Run(45)"#;
    const FALL: &str = r#"Fill(rect: (1010, 974, 20, 2), wall: "air"), Run(130)"#;
    for graph in ["default.ron", "thesis.ron", "cellular.ron"] {
        let [across, away] = [WorldSize::ALL[0], WorldSize::ALL[1]].map(|world_size| {
            let setup = Setup { graph: format!("graphs/{graph}"), world_size, ..setup() };
            let mut stage = Stage::empty(setup);
            [TREE, FALL].map(|steps| {
                stage.play(steps);
                let corners = [(1016, 1016), (1024, 1016), (1016, 1024), (1024, 1024)];
                let quarters = corners.map(|(x, y)| stage.count(rect(x, y, 8, 8)).tags);
                let is_on_all = quarters.iter().all(|tags| tags["leaf"] + tags["wood"] > 0);
                assert!(is_on_all || steps == FALL, "{graph}: {quarters:?}");
                (stage.count(rect(900, 960, 250, 150)), stage.0.screenshot().unwrap())
            })
        });
        assert!(across == away, "{graph}");
    }
}
