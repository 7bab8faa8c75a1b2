//! The chart of the explored land, and finding room for the player on it.

use std::time::{Duration, Instant};

use tilewood_world::{EDGE, Inks, Rgb, Scale, Spot};

use super::*;

impl Stage {
    /// What the map shows at a tile, once it is current.
    fn charted(&mut self, tile: TilePos, scale: Scale) -> Spot {
        let (area, start) = (TileRect::spanning(tile, tile).grow(200), Instant::now());
        while !self.0.update_chart(area, scale).unwrap() {
            assert!(start.elapsed() < Duration::from_secs(120), "the chart is never current");
            std::thread::sleep(Duration::from_millis(2));
        }
        self.0.mode.world.chart().spot(tile, scale)
    }
}

#[test]
fn the_map_shows_a_hole_while_it_is_loaded_after_flying_away_and_after_reopening() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("dug.tilewood");
    let open = || {
        let origin = Origin::open_or_create(&path, &Tiles::new_world(7, false)).unwrap();
        Stage::open(setup_without_plants(), origin, small_view())
    };
    let mut stage = open();
    stage.play(
        r#"Camera(0, -200), Fill(rect: (-64, -256, 192, 128), block: "brick", wall: "stone")"#,
    );
    let id = |name| stage.0.mode.world.content().materials().id(name).unwrap();
    let (rock, hole) = (Spot::Block(id("brick")), Spot::Wall(id("stone")));
    let [first, second, beside] = [-16, 16, 80].map(|x| TilePos::new(x, -208));
    assert_eq!(stage.charted(first, Scale::FINEST), rock);

    stage.fill(rect(-32, -224, 32, 32), "air");
    assert_eq!(stage.charted(first, Scale::FINEST), hole, "it is dug with the map open");
    stage.0.mode.world.rest_chart();
    stage.fill(rect(0, -224, 32, 32), "air").play("Camera(5000, 0)");
    assert!(!stage.0.mode.world.is_loaded(second.chunk()));

    let check = |stage: &mut Stage| {
        let places = [first, second, beside, TilePos::new(2500, -208)];
        for scale in [1, 32, 4].map(Scale::at_most) {
            let spots = places.map(|tile| stage.charted(tile, scale));
            assert_eq!(spots, [hole, hole, rock, Spot::Unexplored], "{scale:?}");
        }
    };
    check(&mut stage);
    stage.0.mode.world.metadata.bookmarks.mark("Hole", second);
    stage.play("Save");
    drop(stage);

    let mut stage = open();
    check(&mut stage);
    assert!(stage.0.mode.world.metadata.bookmarks.iter().eq([("Hole", second)]));
}

#[test]
fn a_walker_is_given_the_nearest_room_that_fits_also_at_the_worlds_edge() {
    let mut stage = Stage::empty(setup_without_plants());
    let x = EDGE - 200;
    stage.play(&format!("Camera({x}, 0)"));
    stage.fill(rect(x - 200, -150, 400, 300), "stone");
    // The nearer is too low for the player, who is 5 tiles by 13.
    stage.fill(rect(x + 10, 0, 20, 12), "air").fill(rect(x - 60, 0, 20, 13), "air");
    assert_eq!(stage.charted(TilePos::new(x - 50, 5), Scale::FINEST), Spot::Sky);
    let room_near = |dx| stage.0.mode.world.room_near(TilePos::new(x + dx, 0)).0.x - x;
    assert_eq!([0, -50, 80].map(room_near), [-43, -50, 80]);
}

#[test]
fn on_the_map_caves_are_darker_than_any_block_and_lighter_than_unexplored_land() {
    let contents = Contents::load(&assets::built_in(), &Tiles::new_world(1, false)).unwrap();
    let materials = contents.world.materials();
    let inks = Inks::new(materials);
    let brightness = |spot| {
        let Rgb([red, green, blue]) = inks.of(spot);
        red.max(green).max(blue)
    };
    let darkest_block = materials.iter().map(|(id, _)| brightness(Spot::Block(id))).min().unwrap();
    for name in ["stone", "obsidian", "snow", "lamp"] {
        let cave = brightness(Spot::Wall(materials.id(name).unwrap()));
        assert!((2 * brightness(Spot::Unexplored)..darkest_block).contains(&cave), "{name}");
    }
    assert_eq!(brightness(Spot::Block(materials.id("lava").unwrap())), u8::MAX);
}
