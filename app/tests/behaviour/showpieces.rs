//! The gallery's showpieces.

use super::*;

#[test]
fn every_showpiece_sets_up_and_then_has_something_happening_in_view() {
    let mut first = Stage::empty(setup());
    for card in &SHOWPIECES {
        let Offer::Showpiece(scene) = card.offer else { panic!("{} has no scene", card.title) };
        let showpiece = Showpiece::read(&scene.file()).unwrap();
        let mut stage = Stage(first.0.sibling(setup(), showpiece.new_world()).unwrap());
        stage.0.reconfigure(setup(), showpiece.view_on(UVec2::new(960, 540), 0)).unwrap();
        showpiece.stage(&mut stage.0, &mut |_| {}).unwrap_or_else(|failure| panic!("{failure}"));

        let world = stage.0.mode.metadata();
        assert_eq!(world.camera, Some(stage.0.view().tile()), "{}", card.title);
        assert_eq!(tilewood_world::Weather::kept_in(world), stage.0.mode.weather, "{}", card.title);

        // Blocks have to change, or plants come up. Swaying changes only walls, and does not count.
        let view = stage.0.view().tiles();
        let before = stage.0.snapshot().unwrap();
        let has_changed = |_| {
            let now = stage.run(20).0.snapshot().unwrap();
            let differs = |&at: &TilePos| now.tile(at).block() != before.tile(at).block();
            let [plants_before, plants_now] = [&before, &now].map(|snapshot| {
                snapshot.plants.iter().filter(|plant| view.contains(plant.root)).count()
            });
            view.tiles().filter(differs).count() >= 20 || plants_now >= plants_before + 3
        };
        assert!((0..25).any(has_changed), "{} is still after five seconds", card.title);
    }
}

#[test]
fn a_new_world_that_does_not_start_leaves_no_file() {
    let folder = tempfile::tempdir().unwrap();
    let scene = r#"(terrain: Empty, steps: [Fill(rect: (0, 0, 1, 1), block: "cheese")])"#;
    let showpiece = Showpiece::read(&SourceFile::new("test", scene)).unwrap();
    let started = Origin::create_for(&folder.path().join("w"), &showpiece.new_world(), |origin| {
        showpiece.stage(&mut Stage::open(setup(), origin, small_view()).0, &mut |_| {})
    });
    assert!(started.unwrap_err().to_string().contains("cheese"));
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}
