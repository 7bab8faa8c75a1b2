//! `tilewood describe`.

use serde_json::json;

use crate::{Home, expect, json_lines};

/// A model of 3 × 4 × 5, with two voxels of two colours.
fn model() -> Vec<u8> {
    let numbers = |numbers: &[u32]| numbers.iter().flat_map(|n| n.to_le_bytes()).collect();
    let parts: [(&[u8], Vec<u8>); 4] = [
        (b"VOX ", numbers(&[150])),
        (b"MAIN", numbers(&[0, 48])),
        (b"SIZE", numbers(&[12, 0, 3, 4, 5])),
        (b"XYZI", [numbers(&[12, 0, 2]), vec![0, 0, 0, 1], vec![1, 2, 4, 9]].concat()),
    ];
    parts.iter().flat_map(|(id, rest)| [id, &rest[..]].concat()).collect()
}

#[test]
fn a_model_is_described_under_any_name_with_no_gpu() {
    let home = Home::new();
    for name in ["petit château.VOX", "no extension"] {
        std::fs::write(home.path(name), model()).unwrap();
        let describe = |arguments| {
            let mut command = home.command(arguments);
            expect(command.arg(name).env("WGPU_BACKEND", "none").output().unwrap(), 0).0
        };
        let facts = json!({
            "models": 1, "size": [3, 4, 5], "instances": 1, "voxels": 2, "hidden_voxels": 0,
            "extent": [2, 5, 3], "colors": 2,
        });
        assert_eq!(json_lines(&describe("describe --json")), [facts]);
        let text = describe("describe");
        assert!(text.contains("voxels:      2\nextent:      2 wide, 5 high, 3 deep\n"), "{text}");
    }
}

#[test]
fn a_file_that_cannot_be_described_is_named_with_the_cause() {
    let home = Home::new();
    home.write("empty.vox", "");
    home.write("page.vox", "<html>");
    home.write("notes.txt", "hello");
    std::fs::write(home.path("cut.vox"), &model()[..50]).unwrap();
    std::fs::create_dir(home.path("folder.vox")).unwrap();
    home.write("huge.vox", "VOX ");
    let huge = std::fs::File::options().write(true).open(home.path("huge.vox")).unwrap();
    huge.set_len((128 << 20) + 1).unwrap();

    for (name, cause) in [
        ("empty.vox", "is empty"),
        ("page.vox", "not a MagicaVoxel file"),
        ("notes.txt", "it reads MagicaVoxel models"),
        ("cut.vox", "ends at byte 50; the file is cut short"),
        ("folder.vox", "not a file"),
        ("huge.vox", "the limit is 128 MiB"),
        ("missing.vox", "cannot read"),
        ("missing.txt", "cannot read"),
    ] {
        let error = home.refuse(&format!("describe --json {name}"));
        assert!(error.contains(&format!("`{name}`")) && error.contains(cause), "{error}");
    }
}

const GRID: &str =
    "ncols 3\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 10\nnodata_value -1\n1.1 2 3\n4 -1 6\n";

#[test]
fn an_elevation_file_is_described_with_the_samples_that_are_asked_for() {
    let home = Home::new();
    home.write("hill.asc", GRID);
    let facts = json!({
        "format": "ESRI ASCII grid", "width": 3, "height": 2, "min": 1.1, "max": 6.0,
        "in_metres": true, "nodata": 1, "spacing_m": [10.0, 10.0],
        "projection": "metres, in no named projection",
        "samples": [[2, 0, 3.0], [1, 1, null]], "notices": [],
    });
    assert_eq!(
        json_lines(&home.run("describe hill.asc --sample 2,0 --sample 1,1 --json")),
        [facts]
    );
    assert!(home.run("describe hill.asc").contains("heights:     1.1 to 6 m\n"));
    assert!(home.refuse("describe hill.asc --sample 3,0").contains("whose last is 2,1"));

    std::fs::write(home.path("hill.r16"), [0, 0, 0, 0, 0, 0, 255, 255]).unwrap();
    let text = home.run("describe hill.r16 --heights -5,20 --spacing 2");
    assert!(text.contains("-5 to 20 m") && text.contains("2.000 m east"), "{text}");
}

#[test]
fn a_route_is_described() {
    let home = Home::new();
    home.write("line.geojson", r#"{"type": "LineString", "coordinates": [[7, 45], [7, 45.01]]}"#);
    let facts = &json_lines(&home.run("describe line.geojson --json"))[0];
    assert_eq!((&facts["points"], &facts["segments"]), (&json!(2), &json!(1)));
    assert!((facts["length_m"].as_f64().unwrap() - 1111.95).abs() < 0.01);
    assert!(home.refuse("describe line.geojson --sample 0,0").contains("for elevation files"));
}
