//! Importing `.vox` models.

use std::path::Path;

use super::*;

/// A file of one model. Each voxel is x, y, z and its colour's number, from 1; z is up.
fn write_model(path: &Path, size: [u32; 3], voxels: &[[u8; 4]], palette: &[[u8; 3]]) -> String {
    let chunk = |id: &str, own: &[u8], children: &[u8]| {
        let lengths = [own, children].map(|bytes| (bytes.len() as u32).to_le_bytes());
        [id.as_bytes(), &lengths.concat(), own, children].concat()
    };
    let mut colors: Vec<u8> = palette.iter().flat_map(|&[r, g, b]| [r, g, b, 255]).collect();
    colors.resize(1024, 0);
    let listed = [&(voxels.len() as u32).to_le_bytes(), voxels.as_flattened()].concat();
    let size = size.map(u32::to_le_bytes).concat();
    let parts =
        [chunk("SIZE", &size, &[]), chunk("XYZI", &listed, &[]), chunk("RGBA", &colors, &[])];
    std::fs::write(path, [b"VOX \x96\0\0\0", &chunk("MAIN", &[], &parts.concat())[..]].concat())
        .unwrap();
    format!("{:?}", path.display().to_string())
}

/// Users of `dot_vox` have reported colours that are off by one.
#[test]
fn a_model_stands_upright_in_its_own_colours_and_is_saved_with_them() {
    let folder = tempfile::tempdir().unwrap();
    let voxels = [[1, 1, 1, 1], [2, 1, 1, 2], [1, 1, 2, 3], [1, 2, 1, 3]];
    let file = write_model(
        &folder.path().join("axes.vox"),
        [4; 3],
        &voxels,
        &[[255, 0, 0], [1, 254, 3], [16, 32, 250]],
    );
    let path = folder.path().join("a.tilewood");
    let open = || {
        Stage::open(
            setup(),
            Origin::open_or_create(&path, &Voxels::new_world(1, true)).unwrap(),
            view(1),
        )
    };
    let mut stage = open();
    stage
        .fill(area([-1, 10, -1], [2; 3]), "glass")
        .play(&format!("Import(file: {file}, at: (-1, 10, -1)), Save"));
    drop(stage);

    let mut stage = open();
    // The file's y runs north, which is towards less z.
    for (at, name) in [
        ([-1, 10, 0], "#ff0000"),
        ([0, 10, 0], "#01fe03"),
        ([-1, 11, 0], "#1020fa"),
        ([-1, 10, -1], "#1020fa"),
    ] {
        assert_eq!(stage.blocks(area(at, [1; 3]), name), 1, "at {at:?}");
    }
    assert_eq!(stage.blocks(area([-1, 10, -1], [2; 3]), "glass"), 4);
    let [red, green, blue] = pictures::middle_of(&stage.look([-1, 10, 3], 0.0, 0.0).picture());
    assert!(red > 150 && green < 40 && blue < 50, "{red}, {green}, {blue}");
}

#[test]
fn a_model_that_is_cut_or_does_not_fit_leaves_the_world_as_it_was() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("pole.vox");
    let file = write_model(&path, [1, 1, 20], &[[0, 0, 0, 1], [0, 0, 19, 1]], &[[9, 9, 9]]);
    let mut stage = Stage::empty(setup(), 1);
    let mut refusal = |y| {
        stage.try_play(&format!("Import(file: {file}, at: (0, {y}, 0))")).unwrap_err().to_string()
    };
    let error = refusal(240);
    assert!(error.contains("pole.vox") && error.contains("does not fit"), "{error}");
    std::fs::write(&path, &std::fs::read(&path).unwrap()[..60]).unwrap();
    let error = refusal(0);
    assert!(error.contains("pole.vox") && error.contains("test:1:"), "{error}");
    assert_eq!(stage.blocks(area([0; 3], [1, 256, 1]), "air"), 256);
    assert!(stage.0.mode.metadata().colors.is_empty());
}

#[test]
fn a_world_takes_colours_up_to_its_limit() {
    let folder = tempfile::tempdir().unwrap();
    let mut stage = Stage::empty(setup(), 1);
    let voxels: Vec<_> = (0..255).map(|x| [x, 0, 0, x + 1]).collect();
    for y in 0..16 {
        let palette: Vec<_> = (0..255).map(|red| [red, y, 0]).collect();
        let file = write_model(&folder.path().join("row.vox"), [255, 1, 1], &voxels, &palette);
        let imported = stage.try_play(&format!("Import(file: {file}, at: (0, {y}, 0))"));
        assert_eq!(
            imported.is_err_and(|error| error.to_string().contains("limit of 3840")),
            y == 15
        );
    }
    assert_eq!(stage.count(area([0; 3], [255, 16, 1])).len(), 15 * 255 + 1);
}
