//! GeoTIFF.

use glam::{DVec2, UVec2, dvec2, uvec2};
use tilewood_world::landscape::{Elevation, Hints};

use crate::tiff_writer::{Field, Sample, Tiff};
use crate::{Folder, elevation, hills, raster, refused};

/// Neither strips nor tiles divide it.
const SIZE: UVec2 = uvec2(37, 23);
pub const DEGREES: &[(u16, u16)] = &[(1024, 2), (2048, 4326)];

pub fn projected(code: u16) -> [(u16, u16); 2] {
    [(1024, 1), (3072, code)]
}

fn in_utm() -> Tiff {
    Tiff::new(SIZE).at([600_000.0, 5_200_000.0], 25.0, &projected(32632))
}

#[test]
fn every_layout_compression_and_predictor_gives_the_same_heights() {
    let heights = hills(SIZE);
    let kinds = [(Sample::I16, 2), (Sample::I32, 2), (Sample::F32, 3), (Sample::F64, 3)];
    for (sample, predictor) in kinds.into_iter().flat_map(|kind| [kind, (kind.0, 1)]) {
        for compression in [1, 5, 8, 32773] {
            for layout in 0..8 {
                let [is_tiled, is_big, is_big_endian] = [1, 2, 4].map(|bit| layout & bit != 0);
                let tiff = Tiff {
                    sample,
                    predictor,
                    compression,
                    is_tiled,
                    is_big,
                    is_big_endian,
                    ..in_utm()
                };
                assert!(
                    elevation("dem.tif", tiff.write(&heights)).heights() == heights,
                    "{tiff:?}"
                );
            }
        }
    }
}

#[test]
fn spacing_is_in_metres_for_degrees_metres_and_feet() {
    let read = |tiff: Tiff| elevation("dem.tif", tiff.write(&hills(SIZE)));
    let rome = read(Tiff::new(SIZE).at([12.5, 42.0 + 11.5 / 3600.0], 1.0 / 3600.0, DEGREES));
    assert!(rome.spacing().abs_diff_eq(dvec2(23.014, 30.854), 0.001), "{}", rome.spacing());
    assert!((rome.latitude().unwrap() - 42.0).abs() < 1e-9);

    let alps = read(in_utm());
    assert_eq!(alps.spacing(), DVec2::splat(25.0));
    assert!((alps.latitude().unwrap() - 46.9433).abs() < 1e-3, "{:?}", alps.latitude());

    // At 60° north a web map's metre is half of one on the ground.
    let oslo = read(Tiff::new(SIZE).at([1.2e6, 8_400_000.0], 30.0, &projected(3857)));
    assert!(oslo.spacing().abs_diff_eq(DVec2::splat(15.0), 0.05), "{}", oslo.spacing());

    let keys = [(1024, 1), (3072, 2222), (3076, 9002), (4099, 9002)];
    let arizona = read(Tiff::new(SIZE).at([0.0, 0.0], 10.0, &keys));
    assert!(arizona.spacing().abs_diff_eq(DVec2::splat(3.048), 1e-9));
    assert!((arizona.heights()[0] - 700.0 * 0.3048).abs() < 1e-3);
    assert_eq!(arizona.latitude(), None);
}

#[test]
fn voids_are_known_by_their_declared_mark_by_a_usual_one_or_as_no_number() {
    let mut heights = hills(SIZE);
    heights[..4].copy_from_slice(&[-4321.5, f32::NAN, -3.4e38, -32768.0]);
    let read = raster("dem.tif", in_utm().with(42113, Field::Text("-4321.5")).write(&heights));
    assert_eq!((read.voids(), read.value(UVec2::ZERO)), (4, None));
    assert!(read.range().0 >= -1600.0);
}

#[test]
fn a_scale_and_an_offset_are_applied() {
    let xml = r#"<GDALMetadata><Item name="OFFSET" sample="0" role="offset">100</Item>
        <Item name="SCALE" sample="0" role="scale">0.5</Item></GDALMetadata>"#;
    let tiff = Tiff { sample: Sample::I16, ..in_utm() }.with(42112, Field::Text(xml));
    assert_eq!(elevation("dem.tif", tiff.write(&hills(SIZE))).heights()[0], 450.0);
}

#[test]
fn rows_from_the_south_are_turned_over_and_a_rotated_grid_is_refused() {
    let with_shear = |shear| {
        let matrix =
            [[5.0, shear, 0.0, 0.0], [shear, 5.0, 0.0, 0.0], [0.0; 4], [0.0, 0.0, 0.0, 1.0]];
        Tiff::new(uvec2(2, 2))
            .with(34264, Field::Doubles(matrix.concat()))
            .write(&[1.0, 2.0, 3.0, 4.0])
    };
    assert_eq!(elevation("dem.tif", with_shear(0.0)).heights(), [3.0, 4.0, 1.0, 2.0]);
    refused("dem.tif", with_shear(1.0), "rotated");
}

#[test]
fn a_tiff_that_cannot_be_terrain_is_refused_with_the_cause() {
    let (heights, long) = (hills(SIZE), |value| Field::Longs(vec![value]));
    let wide = Tiff::new(uvec2(8193, 2)).write(&[]);
    refused("wide.tif", wide, "8193 × 2 samples, and the limit is 8192");
    refused("lerc.tif", Tiff { compression: 34887, ..in_utm() }.write(&heights), "is not read");
    refused("void.tif", in_utm().write(&vec![f32::NAN; heights.len()]), "every sample is a void");
    refused("far.tif", in_utm().write(&[1e6]), "cannot be metres");
    let beyond = Tiff::new(uvec2(2, 2)).with(273, long(1 << 20));
    refused("cut.tif", beyond.write(&heights), "cut short");
}

#[test]
fn a_cut_tiff_is_refused_and_no_changed_byte_causes_a_panic() {
    let folder = Folder::new();
    let read =
        |bytes: &[u8]| Elevation::read(&folder.write("dem.tif", bytes), Hints::default(), |_| ());
    for is_tiled in [false, true] {
        let whole = Tiff { is_tiled, compression: 5, predictor: 3, ..in_utm() }.write(&hills(SIZE));
        assert!((0..whole.len()).step_by(7).all(|length| read(&whole[..length]).is_err()));
        for (at, byte) in
            (whole.len() - 400..whole.len()).flat_map(|at| [0, 3, 255].map(|b| (at, b)))
        {
            let mut changed = whole.clone();
            changed[at] = byte;
            if let Ok(elevation) = read(&changed) {
                assert!(elevation.heights().iter().all(|height| height.is_finite()));
            }
        }
    }
}
