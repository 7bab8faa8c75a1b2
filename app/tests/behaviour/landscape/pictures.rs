//! What a landscape looks like.

use std::path::Path;

use super::*;
use crate::pictures::{mean_departure, read};

/// In steps of 255: how far the colours of a picture's patches may be off on average.
const MAX_MEAN_DIFFERENCE: f32 = 3.0;

#[test]
fn the_gallery_looks_as_it_does_in_the_manual() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    for entry in std::fs::read_dir(root.join("scenes/landscape")).unwrap() {
        let path = entry.unwrap().path();
        let picture = picture_of(&SourceFile::read(&path).unwrap(), setup());
        let name = path.with_extension("png");
        let manual = read(&root.join("../docs/images").join(name.file_name().unwrap()));
        let off = mean_departure(&picture, &manual);
        assert!(
            off < MAX_MEAN_DIFFERENCE,
            "{path:?} is {off} off; if it is better, run scripts/pictures"
        );
    }
}

#[test]
fn each_effect_shows_and_can_be_switched_off() {
    let steps =
        "Time(16.0), Rain(0.3), Above(at: (560.0, 640.0), height: 22.0, yaw: 80.0, pitch: -5.0)";
    let route = [[600.0, 400.0], [620.0, 640.0], [600.0, 900.0]];
    // The picture is small, and so are its plants.
    let without = |nodes: &[&str]| {
        edited(setup_without(nodes), "graphs/landscape/plants.ron", ": 230", ": 40")
    };
    let mut stage = Stage::new(without(&[]), with_route(reference::world(), &route, false));
    stage.play(steps);
    let whole = stage.picture();
    for effect in [
        "plants_meshes",
        "plants_impostors",
        "shadows_plants",
        "shadows_far",
        "railway_surface",
        "clouds",
        "water",
        "water_mirror",
        "rain",
        "antialias",
    ] {
        stage.0.reconfigure(without(&[effect]), stage.0.view()).unwrap();
        assert!(difference(&stage.picture(), &whole) > 0.01, "`{effect}` does nothing");
    }
}

#[test]
fn poison_shuffling_and_aliasing_change_no_pixel() {
    let picture = |change: fn(&mut Setup)| {
        let (mut setup, route) = (setup(), [[600.0, 400.0], [620.0, 640.0], [600.0, 900.0]]);
        change(&mut setup);
        let mut stage = Stage::new(setup, with_route(reference::world(), &route, false));
        stage.play("Rain(0.3), Chase(200.0)");
        stage.picture()
    };
    let stressed = picture(|setup| (setup.options.poison, setup.options.shuffle) = (true, Some(3)));
    assert!(stressed == picture(|setup| setup.options.no_alias = true));
}

#[test]
fn plants_sway_in_the_wind() {
    let mut stage = Stage::new(setup_without(&["water", "clouds", "shadows"]), reference::world());
    stage.play("Above(at: (300.0, 300.0), height: 35.0, pitch: -40.0)");
    let [calm, windy] = [0.0, 1.0].map(|wind| {
        stage.play(&format!("Wind({wind:?})"));
        let before = stage.picture();
        stage.play("Run(30)");
        difference(&before, &stage.picture())
    });
    assert!(calm > 0.0 && windy > 1.5 * calm, "{calm} and {windy}");
}

#[test]
fn a_saved_landscape_keeps_its_heights_its_track_and_its_place() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("côte.tilewood");
    let open = |new| Stage::open(setup(), Origin::open_or_create(&path, &new).unwrap(), view());
    let route = [[300.0, 200.0], [400.0, 700.0], [300.0, 1300.0]];
    let mut stage = open(with_route(reference::world(), &route, false));
    stage.play("Chase(420.0), Run(5), Save");
    let picture = stage.picture();
    drop(stage);
    assert!(open(Landscape::new_world(99, false)).picture() == picture);
}
