//! Saves under kills, signals, rivals and bad files.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use super::*;

const BRICKS: &str = r#"Camera(0, 0), Fill(rect: (0, 0, 5, 5), block: "brick")"#;
const WORLDS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/worlds");
const COUNT_FIXTURE: &str = "Count(rect: (-7400, 0, 256, 256))";

#[test]
fn the_world_of_each_format_opens_whole_and_stays_so_when_it_is_saved() {
    let in_format_2 = ["version-2-tiles", "version-2-fields", "version-2-states"];
    for (format, fixture) in [(1, "version-1")].into_iter().chain(in_format_2.map(|it| (2, it))) {
        let home = Home::new();
        let original = std::fs::read(format!("{WORLDS}/{fixture}.tilewood")).unwrap();
        std::fs::write(home.path("old"), &original).unwrap();
        assert!(home.run("world check old").contains("is whole"));
        let info = home.run("world info old");
        let lines = [
            &format!("format:      {format}"),
            "mode:        tiles",
            "seed:        7",
            "tick:        150",
        ];
        assert!(lines.iter().all(|line| info.contains(line)), "{info}");
        home.run("world map old -o before.png");
        assert!(std::fs::read(home.path("old")).unwrap() == original, "looking has changed it");

        let expected =
            json_lines(&std::fs::read_to_string(format!("{WORLDS}/{fixture}.json")).unwrap());
        for _ in 0..2 {
            let count = home.play("old", COUNT_FIXTURE).remove(0);
            for key in ["tick", "blocks", "walls", "plants"] {
                assert_eq!(count[key], expected[0][key], "{fixture}: {key}");
            }
            match expected[0].get("temperature") {
                Some(saved) => assert_eq!(&count["temperature"], saved),
                // It was saved without heat, so its coldest block is at the usual 20 °C.
                None => assert_eq!(count["temperature"]["min"], 20.0, "{fixture}"),
            }
        }
        let generator = info.lines().find(|line| line.starts_with("generator")).unwrap();
        assert!(
            ["format:      2", generator]
                .iter()
                .all(|line| home.run("world info old").contains(line))
        );
        assert_eq!(home.run("world backups old").contains("before migration"), format == 1);
        home.run("world restore old 1");
        assert!(std::fs::read(home.path("old")).unwrap() == original);
    }
}

#[test]
fn the_world_of_voxels_opens_whole_and_is_still_one_when_its_state_is_lost() {
    const COUNT: &str = "Count(box: (-32, 0, -32, 64, 256, 64))";
    let home = Home::new();
    let original = std::fs::read(format!("{WORLDS}/version-2-voxels.tilewood")).unwrap();
    std::fs::write(home.path("old"), &original).unwrap();
    assert!(home.run("world check old").contains("is whole"));
    let expected = std::fs::read_to_string(format!("{WORLDS}/version-2-voxels.json")).unwrap();
    let expected = json_lines(&expected);
    let steps = format!("{COUNT}, Light(2, 101, 2), Count(box: (2000, 0, -700, 48, 256, 48))");
    for _ in 0..2 {
        let found = home.play_voxels("old", &steps);
        assert_eq!(found[..2], expected[..2]);
        // This land is generated now, and adapters round differently.
        for (block, count) in expected[2]["blocks"].as_object().unwrap() {
            let [then, now] =
                [count, &found[2]["blocks"][block]].map(|count| count.as_u64().unwrap_or(0));
            assert!(then.abs_diff(now) <= 4 + then / 200, "{block}: {now}, not {then}");
        }
    }

    std::fs::write(home.path("lost"), &original).unwrap();
    let database = rusqlite::Connection::open(home.path("lost")).unwrap();
    database.execute_batch("DELETE FROM world; DELETE FROM world_spare").unwrap();
    drop(database);
    home.run("world repair lost");
    assert!(home.run("world info lost").contains("mode:        voxels"));
    let air = |counts: &[Value]| counts[0]["blocks"]["air"].clone();
    assert_eq!(air(&home.play_voxels("lost", COUNT)), air(&expected));
}

#[test]
fn a_zeroed_page_costs_one_chunk_which_is_named_whether_the_world_is_played_or_repaired() {
    let home = Home::new();
    let mut damaged = std::fs::read(format!("{WORLDS}/version-1.tilewood")).unwrap();
    damaged[12 * 4096..][..4096].fill(0);
    home.scene("Empty", r#"Fill(rect: (-7300, 200, 5, 5), block: "brick"), Save"#);
    for (world, command) in
        [("played", "run scene.ron --world played"), ("repaired", "world repair repaired")]
    {
        std::fs::write(home.path(world), &damaged).unwrap();
        let error = home.refuse(&format!("world check {world}"));
        let lost = error.lines().next().unwrap().split_once("damaged; ").unwrap().1;
        assert!(lost.starts_with("chunk (") && error.contains("tilewood world repair"), "{error}");
        let (printed, told) = expect(home.command(command).output().unwrap(), 0);
        assert!((printed + &told).contains(lost), "{told}");
        assert!(home.run(&format!("world check {world}")).contains("is whole"));
        assert!(std::fs::read(home.path(&format!("{world}.damaged"))).unwrap() == damaged);
    }
    assert!(home.run("world info repaired").contains("chunks:      35 "));
    assert!(home.run("world repair repaired").contains("is whole"));
    assert_eq!(home.play("played", "Count(rect: (-7300, 200, 5, 5))")[0]["blocks"]["brick"], 25);
}

#[test]
fn a_graph_that_is_unsound_for_a_save_fails_its_check_and_leaves_the_world_untouched() {
    let home = Home::new();
    home.run("assets export mine");
    home.play("world", BRICKS);
    let (saved, path) =
        (std::fs::read(home.path("world")).unwrap(), "mine/shaders/world/transfer.wgsl");
    home.write(
        path,
        &home.read(path).replace("incoming_tiles[packed_index(id)]", "incoming_tiles[0]"),
    );
    for command in ["graph check --assets mine", "run scene.ron --world world --assets mine"] {
        let error = home.refuse(command);
        assert!(
            error.contains("would damage a save") && error.contains("parts/streaming.ron:"),
            "{error}"
        );
    }
    assert!(std::fs::read(home.path("world")).unwrap() == saved);
}

#[test]
fn a_scene_that_fails_leaves_the_world_as_at_its_last_save_step() {
    let home = Home::new();
    let wider = r#"Fill(rect: (0, 0, 9, 9), block: "brick"), Camera(3000, 0), Run(4)"#;
    home.scene("Empty", &format!("{BRICKS}, Run(2), Save, {wider}, Count(rect: (0, 0, 1, 1))"));
    assert!(home.refuse("run scene.ron --world world").contains("not loaded"));
    let count = home.play("world", "Count(rect: (0, 0, 9, 9))").remove(0);
    assert!(count["tick"] == 2 && count["blocks"]["brick"] == 25, "{count}");
}

#[test]
fn killed_at_50_random_moments_the_world_reopens_whole() {
    kill_at_random_moments(50, 0x2545_F491);
}

#[test]
#[ignore = "the long tier: `scripts/test -- --ignored`"]
fn killed_at_200_more_random_moments_the_world_reopens_whole() {
    kill_at_random_moments(200, 0x9E37_79B9);
}

fn kill_at_random_moments(kills: u32, mut random: u32) {
    let home = Home::new();
    // Water falls across a chunk's border, so a save that mixed two ticks would change its amount.
    home.play("world", r#"Camera(0, 0), Fill(rect: (-9, -301, 18, 602), block: "glass"), Fill(rect: (-8, -300, 16, 600), block: "air"), Fill(rect: (-8, 0, 16, 300), block: "water")"#);
    home.scene(
        "Empty",
        &format!("Count(rect: (-9, -301, 18, 602)), {}", "Run(2), Save,".repeat(500)),
    );
    let mut last_saved = 0;
    for round in 0..=kills {
        let mut process = Running(
            home.command("run scene.ron --world world --world-size 1024")
                .stdout(Stdio::piped())
                .spawn()
                .unwrap(),
        );
        let mut lines = BufReader::new(process.0.stdout.take().unwrap())
            .lines()
            .map_while(Result::ok)
            .map(|line| json_lines(&line).remove(0));
        let reopened = lines.next().unwrap_or_else(|| panic!("round {round} did not open"));
        assert!(
            reopened["tick"].as_u64().unwrap() >= last_saved && reopened["blocks"]["water"] == 4800,
            "round {round}: {reopened}"
        );

        random = random.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        std::thread::sleep(Duration::from_micros(u64::from(random >> 8) % 400_000));
        process.0.kill().unwrap();
        last_saved = lines.last().map_or(last_saved, |line| line["saved"].as_u64().unwrap());
    }
    assert!(last_saved > 20 && home.run("world check world").contains("is whole"));
    for backup in tilewood_world::Backup::list(&home.path("world")) {
        expect(home.command("world check").arg(backup.path()).output().unwrap(), 0);
    }
}

#[cfg(unix)]
#[test]
fn a_second_process_is_refused_and_signals_save_however_many_come() {
    const COUNT_BRICKS: &str = "Count(rect: (0, 0, 5, 5))";
    let home = Home::new();
    for signal in ["INT", "TERM", "HUP"] {
        home.scene("Empty", &format!("{BRICKS}, {COUNT_BRICKS}, Run(100000000)"));
        let mut process = Running(
            home.command(&format!("run scene.ron --world {signal}"))
                .stdout(Stdio::piped())
                .stderr(Stdio::null())
                .spawn()
                .unwrap(),
        );
        BufReader::new(process.0.stdout.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
        assert!(
            home.refuse(&format!("run scene.ron --world {signal}"))
                .contains("in use by another process")
        );
        let kill = format!("kill -{signal} {}; sleep 0.01", process.0.id());
        Command::new("sh")
            .args(["-c", &[&*kill; 3].join("; ")])
            .stderr(Stdio::null())
            .status()
            .unwrap();
        assert_eq!(process.0.wait().unwrap().code(), Some(1));
        assert_eq!(home.play(signal, COUNT_BRICKS)[0]["blocks"]["brick"], 25);
    }
}

#[test]
fn a_file_that_is_no_whole_world_is_refused_by_name_and_left_untouched() {
    let home = Home::new();
    home.play("good", BRICKS);
    let good = std::fs::read(home.path("good")).unwrap();
    let with_byte =
        |offset: usize, value: u8| [&good[..offset], &[value], &good[offset + 1..]].concat();
    for (bytes, cause) in [
        (good[..good.len() / 2].to_vec(), "truncated"),
        (good[..50].to_vec(), "truncated"),
        (Vec::new(), "truncated"),
        (b"Dear diary".to_vec(), "not a Tilewood world"),
        (with_byte(68, b'X'), "another program's database"),
        (with_byte(63, 99), "version 99, is newer"),
        ([&good[..100], &vec![0xFF; good.len() - 100]].concat(), "damaged"),
    ] {
        std::fs::write(home.path("bad.tilewood"), &bytes).unwrap();
        for command in [
            "run scene.ron --world bad.tilewood",
            "world info bad.tilewood",
            "world check bad.tilewood",
            "world map bad.tilewood -o a.png",
        ] {
            let error = home.refuse(command);
            assert!(error.contains("`bad.tilewood`") && error.contains(cause), "{error}");
        }
        assert!(std::fs::read(home.path("bad.tilewood")).unwrap() == bytes);
    }

    rusqlite::Connection::open(home.path("good"))
        .unwrap()
        .execute("UPDATE chunks SET data = x'00' WHERE x = 1 AND y = -1", [])
        .unwrap();
    assert!(home.refuse("world check good").contains("chunk (1, -1) is damaged"));
}
