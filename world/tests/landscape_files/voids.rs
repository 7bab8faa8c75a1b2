//! Filling voids.

use glam::{UVec2, uvec2};

use crate::tiff_writer::{Sample, Tiff};
use crate::{elevation, grid};

const SIZE: UVec2 = uvec2(301, 203);

/// The heights of ground once its voids are filled.
fn filled(ground: impl Fn(u32, u32) -> f32, is_void: impl Fn(u32, u32) -> bool) -> Vec<f32> {
    let heights = grid(SIZE, |x, y| if is_void(x, y) { -32768.0 } else { ground(x, y) });
    let tiff = Tiff { sample: Sample::I16, ..Tiff::new(SIZE) }.at([0.0, 0.0], 30.0, &[]);
    elevation("dem.tif", tiff.write(&heights)).heights().to_vec()
}

#[test]
fn voids_of_any_size_in_a_slope_follow_the_slope_and_are_no_pits() {
    let slope = |x, y| (1000 + 3 * x + 2 * y) as f32;
    let is_void = |x: u32, y: u32| {
        (x.abs_diff(150).pow(2) + y.abs_diff(100).pow(2) < 70 * 70) || (x % 9 == 4 && y % 7 == 3)
    };
    let pairs = filled(slope, is_void).into_iter().zip(grid(SIZE, slope));
    let worst = pairs.map(|(a, b)| (a - b).abs()).fold(0.0, f32::max);
    assert!(worst < 1.0, "{worst}");
}

#[test]
fn a_void_on_a_plateau_is_not_dragged_down_by_the_valley_beside_it() {
    let cliff = |x, _| if x < 101 { 0.0 } else { 2000.0 };
    let heights = filled(cliff, |x, y| (102..140).contains(&x) && (50..90).contains(&y));
    let pairs = heights.into_iter().zip(grid(SIZE, cliff));
    let worst = pairs.map(|(a, b)| (a - b).abs()).fold(0.0, f32::max);
    assert!(worst < 1.0, "{worst}");
}

#[test]
fn one_sample_is_enough_to_fill_to_the_edges() {
    assert!(
        filled(|_, _| 640.0, |x, y| (x, y) != (300, 202)).iter().all(|&height| height == 640.0)
    );
}
