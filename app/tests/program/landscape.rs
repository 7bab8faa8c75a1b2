//! The commands on landscapes.

use super::*;

const SOURCES: &str = "--elevation hill.asc --route line.geojson";
const WORLDS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/worlds");

/// `hill.asc`, 3 km a side at 46° north, and `line.geojson`, which runs north across it.
pub fn write_sources(home: &Home) {
    let height = |row: i32, column: i32| 300 - (row - 20).pow(2) / 20 - (column - 20).pow(2) / 2;
    let row = |row| (0..41).map(|column| format!("{} ", height(row, column))).collect::<String>();
    let header = "ncols 41\nnrows 41\nxllcenter 8\nyllcenter 46\ncellsize 0.0008\n";
    home.write("hill.asc", &(0..41).fold(header.into(), |text: String, at| text + &row(at) + "\n"));
    let line = r#"{"type": "LineString", "coordinates": [[8.01, 46.004], [8.011, 46.028]]}"#;
    home.write("line.geojson", line);
}

/// Plays steps on a landscape, and returns the lines that they print.
#[track_caller]
pub fn play(home: &Home, world: &str, steps: &str) -> Vec<Value> {
    home.write("ride.ron", &format!("(mode: Landscape, size: (64, 64), steps: [{steps}])"));
    json_lines(&home.run(&format!("run ride.ron --world {world}")))
}

/// Saves the two sources as the world `w`, and deletes them.
pub fn make_world(home: &Home, steps: &str) -> Vec<Value> {
    write_sources(home);
    let header = r#"mode: Landscape, size: (64, 64), elevation: "hill.asc", route: "line.geojson""#;
    home.write("new.ron", &format!("({header}, steps: [{steps}])"));
    let lines = json_lines(&home.run("run new.ron --world w"));
    for file in ["hill.asc", "line.geojson"] {
        std::fs::remove_file(home.path(file)).unwrap();
    }
    lines
}

#[test]
fn a_world_keeps_its_inputs_when_their_files_are_gone() {
    const STEPS: &str = "Ground(1200.0, 900.0), Track(500.0), Plants(area: (900, 900, 30, 30))";
    let home = Home::new();
    let first = make_world(&home, STEPS);
    assert!(first[2]["plants"].as_array().unwrap().len() > 10);
    assert!(home.run("world check w").contains("is whole"));
    assert!(home.run("world info w").contains("mode:        landscape"));
    assert_eq!(play(&home, "w", STEPS), first);
}

#[test]
fn exported_heights_read_back_and_exported_plants_are_those_that_were_placed() {
    let home = Home::new();
    let steps = "Ground(1010.0, 1030.0), Plants(area: (1000, 1000, 64, 48))";
    let [ground, placed] = &make_world(&home, steps)[..] else { panic!() };
    home.run("export --world w --area 1000,1000,64,48 --step 2 -o é.png -o plants.csv");

    let facts = &json_lines(&home.run("describe é.png --sample 5,15 --json"))[0];
    assert!(
        facts["width"] == 33 && facts["height"] == 25 && facts["spacing_m"][0] == 2.0,
        "{facts}"
    );
    let error = facts["samples"][0][2].as_f64().unwrap() - ground["height"].as_f64().unwrap();
    assert!(error.abs() < 0.01, "{facts} and {ground}");

    let (table, plants) = (home.read("plants.csv"), placed["plants"].as_array().unwrap());
    assert!(plants.len() > 100 && table.lines().count() == 1 + plants.len());
    for (row, plant) in table.lines().skip(1).zip(plants) {
        let cells: Vec<_> = row.split(',').map(|cell| cell.trim_matches('"')).collect();
        assert!(plant["species"] == cells[0] && plant["layer"] == cells[1], "{row}");
        for (cell, exact) in cells[2..5].iter().zip(plant["at"].as_array().unwrap()) {
            assert!((cell.parse::<f64>().unwrap() - exact.as_f64().unwrap()).abs() < 1e-3, "{row}");
        }
    }
}

#[test]
fn what_cannot_be_done_is_refused_with_its_cause() {
    let home = Home::new();
    write_sources(&home);
    home.write("far.geojson", r#"{"type": "LineString", "coordinates": [[9, 46], [9, 47]]}"#);
    home.write("ride.ron", r#"(mode: Landscape, elevation: "hill.asc", steps: [Ride(5.0)])"#);
    for (call, cause) in [
        ("render --elevation hill.asc --route far.geojson -o a.png", "outside the elevation file"),
        ("render --elevation line.geojson -o a.png", "not an elevation file"),
        ("render --elevation none.hgt -o a.png", "none.hgt"),
        ("run ride.ron", "has no track"),
        (&format!("export {SOURCES} --area 0,0,9000,9 -o a.csv"), "at most 4096 m"),
        (&format!("export {SOURCES} --area 0,0,9000,9 -o a.png"), "from 2 to 8192"),
    ] {
        let error = home.refuse(call);
        assert!(error.contains(cause), "{call}: {error}");
    }
}

#[test]
fn opengl_draws_what_vulkan_does() {
    let home = Home::new();
    write_sources(&home);
    let [vulkan, opengl] = ["vulkan", "gl"].map(|backend| {
        let call = format!("render {SOURCES} --size 240x135 --time 15 --ride 300 -o a.png");
        expect(home.command(&call).env("WGPU_BACKEND", backend).output().unwrap(), 0);
        let file = std::io::BufReader::new(std::fs::File::open(home.path("a.png")).unwrap());
        let mut bytes = vec![0; 240 * 135 * 3];
        png::Decoder::new(file).read_info().unwrap().next_frame(&mut bytes).unwrap();
        bytes
    });
    let unlike = vulkan.iter().zip(&opengl).filter(|(a, b)| a.abs_diff(**b) > 16).count();
    assert!(unlike < vulkan.len() / 50, "{unlike} of {} values differ", vulkan.len());
}

#[test]
fn the_landscapes_of_format_2_open_with_their_ground_and_track() {
    const STEPS: &str = "Track(700.0), Ground(1200.0, 900.0), Ground(-31000.0, 250000.0)";
    for fixture in ["version-2-landscape", "version-2-elevation"] {
        let home = Home::new();
        std::fs::copy(format!("{WORLDS}/{fixture}.tilewood"), home.path("old")).unwrap();
        assert!(home.run("world check old").contains("is whole"));
        let then =
            json_lines(&std::fs::read_to_string(format!("{WORLDS}/{fixture}.json")).unwrap());
        for _ in 0..2 {
            let now = play(&home, "old", STEPS);
            let places = ["/0/at/0", "/0/at/1", "/0/at/2", "/0/length", "/1/height", "/2/height"];
            for place in places {
                let number = |lines: &[Value]| Value::from(lines).pointer(place).unwrap().as_f64();
                // Adapters round differently.
                let error = number(&now).unwrap() - number(&then).unwrap();
                assert!(error.abs() < 0.1, "{fixture}: {now:?}");
            }
        }
    }
}
