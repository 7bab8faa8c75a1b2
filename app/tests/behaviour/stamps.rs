//! Stamps, and undoing what lies far away.

use tilewood_world::{History, Patch, Stamp, StrokeId};

use super::*;

fn hut(stage: &mut Stage) {
    stage.play(r#"Fill(rect: (0, 0, 12, 8), block: "brick", wall: "planks"), Fill(rect: (1, 1, 10, 6), block: "air"),
        Fill(rect: (1, 1, 3, 2), block: "water"), Fill(rect: (10, 6, 1, 1), block: "dynamite")"#);
}

/// The names of each tile's block and wall.
fn names(stage: &mut Stage, area: TileRect) -> Vec<[String; 2]> {
    let (snapshot, materials) =
        (stage.0.snapshot().unwrap(), stage.0.mode.world.content().materials());
    let layers = area.tiles().map(|at| [snapshot.tile(at).block(), snapshot.tile(at).own_wall()]);
    layers.map(|layers| layers.map(|id| materials.get(id).name().into())).collect()
}

#[test]
fn a_stamp_goes_into_a_world_that_numbers_its_materials_otherwise_and_its_tiles_are_as_if_painted()
{
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("a hût.stamp");
    let mut first = Stage::empty(setup());
    hut(&mut first);
    first.play(&format!("Copy(rect: (0, 0, 12, 8), file: {file:?})"));

    let mut setup = setup();
    setup.assets.insert(
        "world/data/materials/a.ron",
        r##"(materials: [(name: "aardvark", colors: ["#123456"])])"##,
    );
    let mut second = Stage::empty(setup);
    let brick = |stage: &Stage| stage.0.mode.world.content().materials().id("brick").unwrap();
    assert_ne!(brick(&first), brick(&second));
    // Across a chunk's border, and into rock.
    second.play(&format!(r#"Fill(rect: (-20, -20, 40, 40), block: "stone", wall: "stone"), Paste(file: {file:?}, at: (-5, -3))"#));
    assert_eq!(names(&mut second, rect(-5, -3, 12, 8)), names(&mut first, rect(0, 0, 12, 8)));
    assert_eq!(second.blocks(rect(-20, -20, 40, 40), "stone"), 1600 - 96);

    let tiles = |stage: &mut Stage| {
        let snapshot = stage.0.snapshot().unwrap();
        // Water leans to a random side.
        rect(4, 0, 8, 8).tiles().map(|at| snapshot.tile(at)).collect::<Vec<_>>()
    };
    let painted = tiles(&mut first);
    first.play(&format!(
        r#"Fill(rect: (0, 0, 12, 8), block: "air", wall: "air"), Paste(file: {file:?}, at: (0, 0))"#
    ));
    assert_eq!(tiles(&mut first), painted);

    // The other way round, the first world lacks a material.
    second.play(&format!(
        r#"Fill(rect: (1, 0, 1, 1), block: "aardvark"), Copy(rect: (0, 0, 2, 1), file: {file:?})"#
    ));
    let error =
        first.try_play(&format!("Paste(file: {file:?}, at: (4, 0))")).unwrap_err().to_string();
    assert!(
        error.contains("unknown material `aardvark`") && error.contains("--> test:1:"),
        "{error}"
    );
    assert_eq!(tiles(&mut first), painted);
}

#[test]
fn a_picture_becomes_the_nearest_solids_and_stays_as_it_is() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("picture.png");
    let write = |[width, height]: [u32; 2], pixels: &[[u8; 4]]| {
        let mut encoder = png::Encoder::new(std::fs::File::create(&path).unwrap(), width, height);
        encoder.set_color(png::ColorType::Rgba);
        encoder.write_header().unwrap().write_image_data(pixels.as_flattened()).unwrap();
    };
    let mut stage = Stage::empty(setup());
    let materials = stage.0.mode.world.content().materials();
    let near = |name| {
        let [red, green, blue] = materials.get(materials.id(name).unwrap()).color().0;
        [red + 1, green, blue, 255]
    };
    write([2, 2], &[near("brick"), [9, 9, 9, 0], near("slate"), near("stone")]);
    let stamp = Stamp::read(&path, materials).unwrap();
    let blocks = [(0, 1), (1, 1), (0, 0), (1, 0)].map(|place| stamp.at(place.into())[0]);
    assert_eq!(blocks, [Some("brick"), None, Some("slate"), Some("stone")]);

    write([1025, 1], &[[0; 4]; 1025]);
    let error = Stamp::read(&path, materials).unwrap_err().to_string();
    assert!(error.contains("picture.png") && error.contains("1025 by 1"), "{error}");

    let colors: Vec<_> = (0..4096_u32)
        .map(|at| [at % 16 * 17, at / 16 % 16 * 17, at / 256 * 17, 255].map(|level| level as u8))
        .collect();
    write([64, 64], &colors);
    stage.play(&format!("Paste(file: {path:?}, at: (0, 0))"));
    let pasted = names(&mut stage, rect(0, 0, 64, 64));
    assert!(pasted.iter().all(|[block, _]| block != "air"));
    assert!(names(stage.run(300), rect(0, 0, 64, 64)) == pasted);
}

#[test]
fn a_stroke_is_undone_and_redone_whole_however_far_away_it_is() {
    let mut stage = Stage::empty(setup());
    let brick = stage.0.mode.world.content().materials().id("brick").ok();
    let places = [TilePos::new(5, 5), TilePos::new(-3000, 900)];
    let patches =
        places.map(|place| Patch::setting(place, Default::default(), brick, brick).unwrap());
    stage.0.patch(&patches).unwrap();
    stage.0.mode.history.record(StrokeId::default(), patches.into());
    for (travel, bricks) in [(History::undo as fn(&mut History) -> _, 0), (History::redo, 1)] {
        stage.play("Camera(9000, 0)");
        assert_eq!(stage.0.travel(travel).unwrap(), Some(places[0]));
        assert!(stage.0.is_settled());
        for TilePos(place) in places {
            stage.play(&format!("Camera({}, {})", place.x, place.y));
            assert_eq!(stage.blocks(rect(place.x, place.y, 1, 1), "brick"), bricks, "{place}");
        }
    }
}
