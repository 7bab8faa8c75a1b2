use glam::{DVec3, UVec2};
use proptest::prelude::*;

use super::*;
use crate::eye::Eye;

fn sight(x: f64, z: f64, height: f64, yaw: f64) -> Sight {
    let eye = Eye::new(DVec3::new(x, height, z), yaw, -15.0);
    Sight::new(eye, UVec2::new(1920, 1080), 0.0, [-50.0, 2000.0])
}

fn side(tile: &GroundTile) -> f32 {
    texel(tile.level as usize) as f32 * 2.0 * TILE_QUADS as f32
}

/// The ends of the edge that two tiles share, if they share one.
fn shared_edge(a: &GroundTile, b: &GroundTile) -> Option<[Vec2; 2]> {
    let (low, high) = (a.corner.max(b.corner), (a.corner + side(a)).min(b.corner + side(b)));
    ((high - low).min_element() == 0.0 && (high - low).max_element() > 0.0).then_some([low, high])
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 24,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        ..ProptestConfig::default()
    })]

    #[test]
    fn tiles_meet_without_cracks_however_few_pages_have_come(
        x in -1e6..1e6, z in -1e6..1e6, height in 0.0..900.0, yaw in 0.0..360.0, pages in 30..300_usize,
    ) {
        let (sight, mut clipmap) = (sight(x, z, height, yaw), Clipmap::default());
        clipmap.request(&sight, pages);
        clipmap.fit_ranges(&sight, true);
        let tiles = clipmap.tiles(&sight);
        prop_assert!(!tiles.is_empty());
        let far = |point: Vec2| f64::from(point.length()).hypot(sight.lift());
        for (fine, coarse) in tiles.iter().flat_map(|a| tiles.iter().map(move |b| (a, b))) {
            let Some(edge) = shared_edge(fine, coarse).filter(|_| fine.level < coarse.level) else {
                continue;
            };
            prop_assert_eq!(fine.level + 1, coarse.level);
            let [finished, begun] = [fine, coarse].map(|tile| clipmap.ranges[tile.level as usize]);
            for end in edge {
                prop_assert!(far(end) > finished - 0.02 && far(end) < MORPH_START * begun);
            }
        }
    }
}

#[test]
fn coarse_pages_in_the_picture_come_first_and_a_move_cancels_the_rest() {
    let (here, mut clipmap) = (sight(0.0, 0.0, 2.0, 0.0), Clipmap::default());
    let first = clipmap.request(&here, 4);
    let top: Vec<Square> = clipmap.slots[LEVELS - 1].into_iter().flatten().collect();
    assert_eq!((first.len(), top.len()), (4, 4));
    assert!(top.iter().all(|&page| page.distance_from(here.place()) == 0.0));

    let there = sight(900_000.0, 0.0, 2.0, 0.0);
    clipmap.request(&there, usize::MAX);
    let held = clipmap.slots[..LEVELS - 1].iter().flatten().flatten();
    assert!(held.into_iter().all(|page| page.corner().x > 800_000.0));
    clipmap.fit_ranges(&there, true);
    assert!(clipmap.is_spread() && clipmap.missing_count(&there) == 0);
}
