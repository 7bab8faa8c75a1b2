//! Generated land.

use super::*;

#[test]
fn new_land_is_at_rest_and_varied_at_the_origin_and_at_the_worlds_edge() {
    let mut stage = Stage::generated(7, view(3));
    let mut kinds = BTreeMap::new();
    for [x, z] in [[-2280, -100], [-20, -160], [700, -300], [-1500, 900], [FAR - 32, -FAR]] {
        let land = area([x - 32, 0, z - 32], [64, 256, 64]);
        let before = stage.look([x, 100, z], 0.0, 0.0).read(land);
        // Writing it over itself wakes all of it.
        stage.0.write(&before).unwrap();
        assert!(stage.run(40).read(land) == before, "the land at {x}, {z} moves");
        let found = stage.count(land);
        assert!(found.len() >= 5 && found["air"] > found["stone"] / 2, "{found:?}");
        kinds.extend(found);
    }
    for block in ["water", "grass", "log", "leaves", "coal_ore"] {
        assert!(kinds.contains_key(block), "there is no {block} among {kinds:?}");
    }
}

#[test]
fn a_seed_gives_its_own_land_at_any_view_distance() {
    let count = |seed, viewport| {
        Stage::generated(seed, viewport)
            .play("Eye(at: (0, 99, 0)), Count(box: (20, 0, -70, 50, 256, 50))")
    };
    let near = count(7, view(1));
    assert_eq!(near, count(7, view(5).detailed_to(2)));
    assert_ne!(near, count(8, view(1)));
}
