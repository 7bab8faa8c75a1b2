//! Routes on elevation files, and on generated land.

use glam::{DVec2, UVec2, dvec2, uvec2};
use tilewood_world::landscape::{Course, Elevation, Route};

use crate::geotiff::{DEGREES, projected};
use crate::routes::line;
use crate::tiff_writer::{Field, Tiff};
use crate::{elevation, hills, srtm};

/// Wider than high, so that a mix-up of the axes shows.
const SIZE: UVec2 = uvec2(90, 40);

fn map(corner: [f64; 2], step: f64, keys: &[(u16, u16)]) -> Elevation {
    elevation("dem.tif", Tiff::new(SIZE).at(corner, step, keys).write(&hills(SIZE)))
}

/// The x and z of a place.
#[track_caller]
fn point([east, north]: [f64; 2], elevation: &Elevation) -> DVec2 {
    let course = line(&[[east, north], [east + 3e-4, north]]).place(Some(elevation)).unwrap();
    course.points().next().unwrap()
}

fn length(course: &Course) -> f64 {
    course.points().zip(course.points().skip(1)).map(|(a, b)| a.distance(b)).sum()
}

#[test]
fn a_place_falls_on_its_sample_of_a_file_in_degrees() {
    let tile = elevation("N43E007.hgt", srtm::tile(1201));
    assert!(point([7.25, 43.9], &tile).abs_diff_eq(dvec2(300.0, 120.0) * tile.spacing(), 1e-6));

    for (raster_type, sample) in [(1, dvec2(69.5, 9.5)), (2, dvec2(70.0, 10.0))] {
        let fiji = map([179.5, -16.0], 0.01, &[DEGREES, &[(1025, raster_type)]].concat());
        assert!(point([-179.8, -16.1], &fiji).abs_diff_eq(sample * fiji.spacing(), 1e-6));
    }
}

#[test]
fn a_place_falls_on_a_file_in_utm_within_a_centimetre() {
    // The eastings and northings are PROJ's.
    for (code, place, [east, north]) in [
        (32632, [10.6, 46.6], [622_544.885, 5_161_958.484]),
        (25832, [12.9, 54.3], [753_739.119, 6_023_918.152]),
        (32719, [-70.6, -33.4], [351_205.065, 6_303_223.751]),
    ] {
        let corner = [east - 705.0, north + 205.0];
        for file in [map(corner, 10.0, &projected(code)), map(corner, 10.0, &[])] {
            assert!(point(place, &file).abs_diff_eq(dvec2(700.0, 200.0), 0.01), "{code}");
        }
    }
}

#[test]
fn a_route_that_cannot_be_placed_says_why() {
    let coast = map([7.0, 44.0], 0.01, DEGREES);
    let unplaced = Tiff::new(SIZE).with(305, Field::Text("a paint program")).write(&hills(SIZE));
    let (near, far) = ([[7.1, 43.9], [7.2, 43.9]], [[-0.3, 49.2], [-0.2, 49.3]]);
    for (places, file, cause) in [
        (far, &coast, "outside the elevation file: it starts at 49.2000°N 0.3000°W"),
        (far, &coast, "from 43.9950°N 7.0050°E to 43.6050°N 7.8950°E"),
        ([[7.1, 43.9], [7.1, 43.5]], &coast, "1 of its 2 points are outside"),
        ([[43.9, 7.1], [43.9, 7.2]], &coast, "swapped"),
        ([[7.1, 43.9]; 2], &coast, "in one place"),
        ([[7.1, 43.9], [7.10003, 43.9]], &coast, "needs at least 15 m"),
        ([[0.0, 0.0], [9.0, 0.0]], &coast, "1001 km long, and the limit is 1000 km"),
        (near, &map([1e6, 6e6], 25.0, &projected(2154)), "another projection, EPSG:2154"),
        (near, &map([0.0, 0.0], 25.0, &[]), "names no projection"),
        (near, &elevation("a.tif", unplaced), "does not say where it lies"),
    ] {
        let error = line(&places).place(Some(file)).unwrap_err().to_string();
        assert!(error.contains("line.geojson") && error.contains(cause), "{error}");
    }
}

#[test]
fn without_a_file_a_route_lies_round_the_origin_with_north_up() {
    for [west, east] in [[7.0, 7.02], [179.99, -179.99]] {
        let course = line(&[[west, 59.99], [east, 60.01]]).place(None).unwrap();
        let ends = [dvec2(-558.0, 1114.1), dvec2(558.0, -1114.1)];
        assert!(course.points().zip(ends).all(|(a, b)| a.abs_diff_eq(b, 0.1)), "{course:?}");
    }
}

#[test]
fn a_long_recording_is_thinned_and_keeps_its_shape_and_its_ends() {
    let place = |index: i32| [f64::from(index) * 1e-5, 0.01 * (f64::from(index) / 900.0).sin()];
    let course = line(&(0..70_000).map(place).collect::<Vec<_>>()).place(None).unwrap();
    assert!((10_000..=Route::MAX_POINTS).contains(&course.points().len()));
    let sparse = (0..70_000).step_by(9).chain([69_999]).map(place).collect::<Vec<_>>();
    let sparse = line(&sparse).place(None).unwrap();
    assert!((length(&course) - length(&sparse)).abs() < 1.0);
    assert!(course.points().last().unwrap().abs_diff_eq(sparse.points().last().unwrap(), 0.01));
}
