//! Saving, reopening, and what can go wrong with a file.

use std::path::Path;

use tilewood_world::SaveFile;

use super::*;

const FOREST: &str = "Count(rect: (-7600, -150, 600, 500))";

fn reopen(path: &Path, setup: Setup, is_empty: bool) -> Stage {
    let mut stage = Stage::open(
        setup,
        Origin::open_or_create(path, &Tiles::new_world(7, is_empty))
            .unwrap_or_else(|failure| panic!("{failure}")),
        small_view(),
    );
    if stage.0.mode.world.metadata.camera.is_some() {
        stage.0.settle().unwrap();
    }
    stage
}

#[test]
fn a_reopened_world_goes_on_as_if_it_had_never_been_closed() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mon été 'quoted'.tilewood");
    let mut stage = reopen(&path, setup(), false);
    stage.play(r#"Camera(-7300, 100), Fill(rect: (-7320, 110, 20, 9), block: "lava"), Fill(rect: (-7250, 180, 20, 20), block: "water")"#);
    stage.0.mode.world.player.place(Some(TilePos::new(-7200, 150)));
    let saved = stage.play(&format!("Run(80), Save, {FOREST}"));
    let (hour, feet) = (stage.0.mode.world.metadata.hour, stage.0.mode.world.player.feet());
    let later = stage.play(&format!("Run(50), {FOREST}"));
    drop(stage);

    let mut stage = reopen(&path, setup(), false);
    assert_eq!((stage.0.mode.world.metadata.hour, stage.0.mode.world.player.feet()), (hour, feet));
    assert_eq!(stage.play(&format!("{FOREST}, Run(50), {FOREST}")), [saved, later].concat());
}

#[test]
fn a_surface_chunk_averages_at_most_24_kib() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.tilewood");
    reopen(&path, setup(), false)
        .play("Surface(-7500), Wind(1.0), Fly(speed: 6.0, ticks: 100), Save");
    let file = SaveFile::open(&path).unwrap();
    let wooded = file
        .chunks()
        .unwrap()
        .into_iter()
        .filter(|&(chunk, _)| !file.read(chunk).unwrap().unwrap().plants.is_empty());
    let sizes: Vec<u32> = wooded.map(|(_, bytes)| bytes).collect();
    let mean = sizes.iter().sum::<u32>() / sizes.len() as u32;
    eprintln!("{mean} bytes in a wooded chunk");
    assert!(sizes.len() > 8 && mean <= 24 * 1024, "{sizes:?}");
}

#[test]
fn edited_content_never_scrambles_an_old_world() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.tilewood");
    let mut with_extras = setup();
    with_extras.assets.insert(
        "world/data/materials/a.ron",
        r##"(materials: [(name: "l'or \"pur\"", colors: ["#ffd700"])])"##,
    );
    with_extras
        .assets
        .insert("vegetation/data/species/a.ron", r#"(name: "pole", axiom: "!(3) F(30)")"#);
    let count = "Count(rect: (-100, -100, 200, 200))";
    let steps = format!(
        r#"Camera(0, 0), Fill(rect: (0, 50, 9, 9), block: "l'or \"pur\""), Plant(species: "pole", at: (40, 60)), Save, {count}"#
    );
    let before = reopen(&path, with_extras.clone(), false).play(&steps);

    // Without those files every other id would shift. The terrain's parameters differ too.
    let mut edited = setup();
    edited.assets.insert(
        tilewood_world::Content::TERRAIN,
        built_in(tilewood_world::Content::TERRAIN).replace("rock: \"stone\"", "rock: \"brick\""),
    );
    let mut stage = reopen(&path, edited, false);
    let notices = stage.0.take_notices().join("\n");
    assert!(
        notices.contains("material `l'or \"pur\"` is no longer defined")
            && notices.contains("species `pole`"),
        "{notices}"
    );
    let without = stage.play(&format!(
        "{count}, Camera(5000, -200), Count(rect: (4900, -300, 200, 200)), Camera(0, 0), Save"
    ));
    assert!(
        (&without[0].blocks, &without[0].plants) == (&before[0].blocks, &before[0].plants)
            && !without[1].blocks.contains_key("brick")
    );
    drop(stage);
    assert_eq!(reopen(&path, with_extras, false).play(count), before);
}

#[test]
fn a_damaged_chunk_is_reported_and_set_aside_and_the_rest_plays() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.tilewood");
    reopen(&path, setup(), true)
        .play(r#"Camera(0, 0), Fill(rect: (-10, 0, 20, 10), block: "brick"), Save"#);
    let query = |sql: &str| {
        rusqlite::Connection::open(&path)
            .unwrap()
            .query_row(sql, [], |row| row.get::<_, Vec<u8>>(0))
            .unwrap()
    };
    let damaged =
        query("UPDATE chunks SET data = substr(data, 1, 90) WHERE x = 0 AND y = 0 RETURNING data");

    let mut stage = reopen(&path, setup(), true);
    assert!(stage.0.take_notices()[0].contains("chunk (0, 0) is damaged"));
    assert_eq!(stage.run(5).blocks(rect(-10, 0, 20, 10), "brick"), 100);
    stage.play("Save, Save");
    drop(stage);
    assert_eq!(query("SELECT data FROM damaged_chunks"), damaged);
    assert_eq!(SaveFile::open(&path).unwrap().set_aside().unwrap(), 1);
}

#[test]
fn a_lost_device_leaves_the_last_save_intact() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.tilewood");
    let mut stage = reopen(&path, setup(), true);
    stage.play(r#"Camera(0, 0), Fill(rect: (0, 0, 5, 5), block: "brick"), Run(3), Save, Fill(rect: (0, 0, 9, 9), block: "brick"), Camera(2000, 0)"#);
    stage.0.engine.gpu.device().destroy();
    assert!(
        stage.try_play("Run(3)").unwrap_err().to_string().contains("the graphics device failed")
            && stage.0.save().is_err()
    );
    drop(stage);
    let count = reopen(&path, setup(), true).count(rect(0, 0, 9, 9));
    assert_eq!((count.tick, count.blocks["brick"]), (3, 25));
}

#[test]
fn streaming_without_waiting_loses_nothing() {
    let mut stage = Stage::empty(setup());
    stage
        .room(rect(-20, 0, 40, 40), "stone")
        .fill(rect(-20, 20, 40, 10), "water")
        .play(r#"Plant(species: "oak", at: (50, 0))"#);
    stage.0.engine.is_lockstep = false;
    // The view turns back while chunks are still on their way out.
    for tick in 0..300 {
        stage.0.look_at(glam::DVec2::new(f64::from(tick * 7 % 5 * (tick % 3) * 250), 0.0));
        stage.0.tick().unwrap();
    }
    let count = stage.play("Camera(0, 0), Count(rect: (-100, -10, 200, 200))").remove(0);
    assert_eq!((count.blocks["water"], count.plants["oak"]), (400, 1));
}

#[test]
fn names_that_nothing_uses_are_freed_before_they_run_out() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.tilewood");
    // Any two of these sets together pass the limit.
    let with_set = |set: &str| {
        let mut setup = setup();
        let material = |n| format!(r##"(name: "{set}{n}", colors: ["#ffd700"]),"##);
        let materials: String = (0..120).map(material).collect();
        setup.assets.insert("world/data/materials/z.ron", format!("(materials: [{materials}])"));
        for n in 0..200 {
            let species = format!(r#"(name: "{set}{n}", axiom: "!(3) F(30)")"#);
            setup.assets.insert(&format!("vegetation/data/species/{set}{n}.ron"), species);
        }
        setup
    };
    let mark = |set: &str, x: i32| {
        format!(
            r#"Camera({x}, 0), Fill(rect: ({x}, 0, 3, 3), block: "{set}7", wall: "{set}119"),
               Plant(species: "{set}150", at: ({x}, 10))"#
        )
    };
    reopen(&path, with_set("saved"), true)
        .play(&format!("{}, Camera(0, 0), Save", mark("saved", 5000)));
    let mut stage = reopen(&path, with_set("staged"), true);
    stage.play(&format!("{}, Camera(0, 0)", mark("staged", -5000)));
    stage.0.reload(with_set("loaded")).unwrap();
    stage.play(&mark("loaded", 0));
    stage.0.reload(with_set("last")).unwrap();
    stage.play("Save");
    drop(stage);

    let mut stage = reopen(&path, setup(), true);
    for (set, x) in [("saved", 5000), ("staged", -5000), ("loaded", 0)] {
        let count = stage.play(&format!("Camera({x}, 0), Count(rect: ({x}, 0, 3, 20))")).remove(0);
        let found = [(&count.blocks, 7), (&count.walls, 119), (&count.plants, 150)];
        assert_eq!(
            found.map(|(all, n)| all.get(&format!("{set}{n}")).copied()),
            [9, 9, 1].map(Some),
            "{count:?}"
        );
    }
}

#[test]
fn a_world_keeps_its_terrain_until_the_file_really_changes() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.tilewood");
    let (file, original) =
        (tilewood_world::Content::TERRAIN, built_in(tilewood_world::Content::TERRAIN));
    let with_terrain = |text: String| {
        let mut setup = setup();
        setup.assets.insert(file, text);
        setup
    };
    let of_rock = |rock: &str| original.replace("rock: \"stone\"", &format!("rock: {rock:?}"));
    reopen(&path, with_terrain(of_rock("brick")), true).play("Save");

    let mut stage = reopen(&path, setup(), true);
    stage.0.reload(with_terrain("(".into())).unwrap_err();
    for touched in [
        original.clone(),
        format!("// Mine.\n/* é /* and */ more */{original}\n").replace('\n', " \r\n"),
    ] {
        stage.0.reload(with_terrain(touched)).unwrap();
        assert_eq!(stage.0.mode.world.metadata.terrain, of_rock("brick"));
    }
    stage.0.reload(with_terrain(of_rock("glass"))).unwrap();
    assert_eq!(stage.0.mode.world.metadata.terrain, of_rock("glass"));
}

#[test]
fn the_ground_is_found_across_a_chunks_border_and_through_water() {
    let mut stage = Stage::empty(setup());
    stage
        .fill(rect(-9, -30, 20, 3), "sand")
        .fill(rect(-9, -27, 20, 40), "water")
        .fill(rect(5, 3, 1, 1), "stone");
    for (start, ground) in
        [((0, 50), -28), ((5, 50), 3), ((5, 2), -28), ((0, 99), -28), ((0, 100), 100), ((40, 9), 9)]
    {
        let found = stage.0.ground_below(TilePos::new(start.0, start.1)).unwrap();
        assert_eq!(found, TilePos::new(start.0, ground), "from {start:?}");
    }
}
