//! Worlds of blocks that are left, saved and opened again.

use super::*;

#[test]
fn edits_anywhere_survive_travel_saving_and_another_view_distance() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mé blocks.tilewood");
    let open = |distance| {
        let origin = Origin::open_or_create(&path, &Voxels::new_world(7, false)).unwrap();
        Stage::open(setup(), origin, view(distance))
    };
    let (mut stage, mut dice) = (open(2), Dice(9));
    let places =
        [[-30, 40, -30], [500, 40, 90], [FAR - 60, 190, -FAR]].map(|low| area(low, [70, 66, 70]));
    stage.look([0, 100, 0], 30.0, -10.0);
    for _ in 0..30 {
        let place = dice.pick(&places);
        stage.fill(dice.box_in(place, 40), dice.pick(&["glass", "brick", "red_lamp"]));
    }
    let built = places.map(|place| stage.read(place));
    let picture = stage.picture();

    stage.0.reconfigure(setup(), view(4).detailed_to(1)).unwrap();
    stage.0.settle().unwrap();
    assert!(places.map(|place| stage.read(place)) == built);
    stage.play("Save");
    drop(stage);

    let mut reopened = open(2);
    assert_eq!(pictures::share_unlike(&reopened.picture(), &picture, 8), 0.0);
    assert!(places.map(|place| reopened.read(place)) == built);
}

#[test]
fn a_graph_that_would_damage_blocks_is_refused_and_the_world_stays() {
    let faults = [
        (
            "shaders/voxels/transfer.wgsl",
            "first | (second << 16u)",
            "second | (first << 16u)",
            "store_chunks",
        ),
        (
            "shaders/voxels/transfer.wgsl",
            "block_in(word >> 16u)",
            "block_in(word >> 17u)",
            "restore_chunks",
        ),
        (
            "shaders/voxels/light/seed.wgsl",
            "block_in(before) | (traits",
            "(before & 255u) | (traits",
            "restore_chunks",
        ),
        ("shaders/voxels/region.wgsl", "% 2u * 16u", "% 2u * 8u", "edit"),
        (
            "graphs/voxels/state.ron",
            r#"layers: "HEIGHT", lifetime: Persistent"#,
            r#"layers: "HEIGHT""#,
            "cells",
        ),
        (
            "graphs/voxels/streaming.ron",
            "stored_count * CHUNK_WORDS * 4",
            "CHUNK_WORDS * 4",
            "store_chunks_download",
        ),
    ];
    let mut stage = Stage::empty(setup(), 1);
    let tower = area([-3, 0, -3], [6, 200, 6]);
    let before = stage.fill(tower, "brick").read(tower);
    for (file, right, wrong, culprit) in faults {
        let error = stage.0.reload(content::edited(file, right, wrong)).unwrap_err().to_string();
        assert!(error.contains(&format!("`{culprit}`")), "{error}");
        assert!(stage.read(tower) == before);
    }
}
