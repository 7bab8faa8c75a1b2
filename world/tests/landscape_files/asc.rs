//! ESRI ASCII grids.

use glam::{DVec2, dvec2, uvec2};
use tilewood_world::landscape::{Hints, Raster};

use crate::{Folder, elevation, encodings, hills, hinted, raster, refused};

const GRID: &str = "ncols 3\nnrows 2\nxllcorner 361015.5\nyllcorner 70223.5\ncellsize 10\n\
                    NODATA_value -1\n1.5 2 3e1\n-4 -1 6\n";

#[test]
fn a_grid_gives_its_heights_from_the_north() {
    let read = raster("dem.asc", GRID);
    assert_eq!((read.size(), read.range(), read.voids()), (uvec2(3, 2), (-4.0, 30.0), 1));
    assert_eq!((read.value(uvec2(2, 0)), read.spacing()), (Some(30.0), Some(DVec2::splat(10.0))));
    assert!(read.notices().is_empty());
}

#[test]
fn encodings_and_dialects_give_the_same_grid() {
    let dialects = [
        GRID.to_uppercase(),
        GRID.replace('.', ","),
        GRID.replace(' ', "\t  "),
        GRID.replace("2 3e1\n", "2\n3e1 "),
        GRID.replace("cellsize 10", "dx 10\ndy 10"),
        GRID.replace("xllcorner 361015.5", "xllcenter 361020.5"),
        GRID.replace("-1", "nan"),
        GRID.trim_end().into(),
    ];
    for bytes in encodings(GRID).into_iter().chain(dialects.map(Vec::from)) {
        assert_eq!(elevation("dem.txt", &bytes), elevation("dem.asc", GRID), "{bytes:?}");
    }
}

#[test]
fn no_number_is_split_in_a_long_file() {
    let heights = hills(uvec2(300, 200));
    let body: String = heights.iter().map(|height| format!("{height:.3} ")).collect();
    let text = format!("ncols 300\nnrows 200\nxllcorner 0\nyllcorner 0\ncellsize 1\n{body}");
    assert!(encodings(&text).iter().all(|bytes| elevation("a.asc", bytes).heights() == heights));
}

#[test]
fn cells_are_degrees_by_a_prj_file_or_else_by_their_size() {
    let text = "ncols 2\nnrows 2\nxllcorner 7\nyllcorner 59.999\ncellsize 0.001\n1 2\n3 4\n";
    let guessed = raster("dem.asc", text);
    assert!(guessed.spacing().unwrap().abs_diff_eq(dvec2(55.8, 111.412), 0.001));
    assert!(guessed.notices()[0].contains("taken as degrees"));
    let hints = Hints { spacing: Some(2.0), ..Hints::default() };
    assert_eq!(hinted("dem.asc", text, hints).spacing(), Some(DVec2::splat(2.0)));

    let folder = Folder::new();
    let path = folder.write("dem.asc", text.replace("0.001", "0.25"));
    let degrees = r#"GEOGCS["GCS_WGS_1984",UNIT["Degree",0.0174532925199433]]"#;
    for (prj, projection, north) in [
        (degrees.into(), "degrees", 27_854.0),
        (
            format!(r#"PROJCS["WGS_1984_UTM_Zone_19S",{degrees},UNIT["Meter",1.0]]"#),
            "UTM zone 19S",
            0.25,
        ),
        (format!(r#"PROJCS["Ohio",{degrees},UNIT["Foot",0.3048]]"#), "Ohio", 0.0762),
    ] {
        folder.write("dem.prj", prj);
        let read = Raster::read(&path, Hints::default(), |_| ()).unwrap();
        assert_eq!(read.projection().as_deref(), Some(projection));
        assert!((read.spacing().unwrap().y / north - 1.0).abs() < 1e-4, "{:?}", read.spacing());
    }
}

#[test]
fn a_hint_never_replaces_what_the_file_says() {
    let read = hinted("dem.asc", GRID, Hints { heights: Some((0.0, 1.0)), spacing: Some(1.0) });
    assert_eq!(read.notices().iter().filter(|notice| notice.contains("is not used")).count(), 2);
    assert_eq!(read.into_elevation(), elevation("dem.asc", GRID));
}

#[test]
fn a_fault_is_named_with_its_line() {
    for (from, to, cause) in [
        ("-1 6\n", "-1", "line 8: it is cut short, at 5 of 3 × 2 heights"),
        ("6\n", "6\n7\n", "line 9: it has more than 3 × 2 heights"),
        ("-4", "deep", "line 8: `deep` is not a height"),
        ("cellsize 10\n", "", "lacks `cellsize`"),
        ("cellsize 10", "cellsize 0", "cell size is impossible"),
        ("cellsize 10", "cellsize ten", "line 5: `cellsize` is `ten`"),
        ("cellsize", "celsize", "line 5: `celsize` is no keyword"),
        ("nrows", "ncols", "line 2: `ncols` is given twice"),
        ("nrows 2", "nrows 2.5", "`nrows` cannot be 2.5"),
        ("nrows 2", "nrows 100000", "the limit is 8192"),
    ] {
        let text = GRID.replace(from, to);
        refused("dem.asc", &text, cause);
        refused("dem.asc", text.replace('\n', "\r\n"), cause);
    }
}
