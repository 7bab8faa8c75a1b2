//! Saves under kills, signals, rivals and bad files.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use super::*;

const BRICKS: &str = r#"Camera(0, 0), Fill(rect: (0, 0, 5, 5), block: "brick")"#;
const COUNT_BRICKS: &str = "Count(rect: (0, 0, 5, 5))";

#[test]
fn the_version_1_world_opens_whole() {
    let home = Home::new();
    std::fs::copy(
        concat!(env!("CARGO_MANIFEST_DIR"), "/tests/worlds/version-1.tilewood"),
        home.path("old"),
    )
    .unwrap();
    assert!(home.run("world check old").contains("is whole"));
    assert!(
        ["format:      1", "seed:        7", "tick:        150"]
            .iter()
            .all(|line| home.run("world info old").contains(line))
    );
    home.run("world map old -o map.png");
    let count = home.play("old", "Count(rect: (-7400, 0, 256, 256))").remove(0);
    let expected: Value = serde_json::from_str(include_str!("../worlds/version-1.json")).unwrap();
    for key in ["tick", "blocks", "walls", "plants"] {
        assert_eq!(count[key], expected[key], "{key}");
    }
}

#[test]
fn killed_at_50_random_moments_the_world_reopens_whole() {
    let home = Home::new();
    // Water falls across a chunk's border, so a save that mixed two ticks would change its amount.
    home.play("world", r#"Camera(0, 0), Fill(rect: (-9, -301, 18, 602), block: "glass"), Fill(rect: (-8, -300, 16, 600), block: "air"), Fill(rect: (-8, 0, 16, 300), block: "water")"#);
    home.scene(
        "Empty",
        &format!("Count(rect: (-9, -301, 18, 602)), {}", "Run(2), Save,".repeat(500)),
    );
    let (mut last_saved, mut random) = (0, 0x2545_F491_u32);
    for round in 0..=50 {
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
}

#[cfg(unix)]
#[test]
fn a_second_process_is_refused_and_a_signal_saves() {
    let home = Home::new();
    for signal in ["INT", "TERM"] {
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
        Command::new("sh")
            .args(["-c", &format!("kill -{signal} {}", process.0.id())])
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
