//! PNG and raw height maps, and exported heights.

use glam::{DVec2, UVec2, dvec2, uvec2};
use png::{BitDepth, ColorType};
use tilewood_world::landscape::{Elevation, Hints, write_heights};

use crate::{Folder, elevation, grid, hills, hinted, raster, refused};

const ALPS: Hints = Hints { heights: Some((454.0, 4810.0)), spacing: Some(92.0) };

fn png(size: UVec2, color: ColorType, depth: BitDepth, pixels: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, size.x, size.y);
    encoder.set_color(color);
    encoder.set_depth(depth);
    encoder.write_header().unwrap().write_image_data(pixels).unwrap();
    bytes
}

fn grey(size: UVec2, shades: &[u16]) -> Vec<u8> {
    let pixels: Vec<u8> = shades.iter().flat_map(|shade| shade.to_be_bytes()).collect();
    png(size, ColorType::Grayscale, BitDepth::Sixteen, &pixels)
}

#[test]
fn all_sixteen_bits_of_a_png_are_kept_so_a_slope_has_no_terraces() {
    let shades: Vec<u16> = (0..=u16::MAX).collect();
    let slope = hinted("slope.png", grey(UVec2::splat(256), &shades), ALPS).into_elevation();
    assert_eq!((slope.range(), slope.spacing()), ((454.0, 4810.0), DVec2::splat(92.0)));
    assert!(slope.heights().is_sorted_by(|a, b| a < b));
}

#[test]
fn raw_files_of_either_byte_order_keep_every_shade() {
    let size = UVec2::splat(129);
    let smooth = hills(size).iter().map(|height| (height * 19.0 + 32768.0) as u16).collect();
    let slope = grid(size, |x, y| (x * 7 + y * 301) as u16);
    for shades in [smooth, slope] as [Vec<u16>; 2] {
        let expected = hinted("a.png", grey(size, &shades), ALPS).into_elevation();
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes: Vec<u8> = shades.iter().copied().flat_map(order).collect();
            assert_eq!(hinted("a.r16", bytes, ALPS).into_elevation(), expected);
        }
    }
    // Eight bits saved as sixteen are as smooth in the wrong order.
    let widened = grid(size, |x, y| [0, (x * y / 65) as u8]).into_flattened();
    assert_eq!(raster("a.raw", widened).range(), (0.0, 252.0 * 256.0));
}

#[test]
fn shades_without_a_scale_are_given_as_stored_and_any_assumption_is_told() {
    for (top, taken, notice) in [(65535, 2000.0, "0 to 2000 m"), (4807, 4807.0, "as metres")] {
        let read = raster("a.png", grey(uvec2(2, 2), &[0, 1, 2, top]));
        assert_eq!((read.range(), read.spacing()), ((0.0, top.into()), None));
        assert!(read.notices()[0].contains(notice) && read.notices()[1].contains("--spacing"));
        assert_eq!(read.into_elevation().range(), (0.0, taken));
    }
}

#[test]
fn colours_are_terrain_rgb_terrarium_or_grey() {
    let read =
        |color, pixels: &[u8]| raster("a.png", png(uvec2(2, 2), color, BitDepth::Eight, pixels));
    let fuji =
        read(ColorType::Rgba, &[1, 134, 160, 255, 2, 25, 38, 255, 1, 135, 41, 255, 9, 9, 9, 0]);
    assert_eq!((fuji.range(), fuji.voids()), ((0.0, 3751.0), 1));
    assert_eq!(fuji.value(uvec2(0, 1)), Some(13.7));
    let terrarium = read(ColorType::Rgb, &[128, 0, 0, 129, 4, 128, 127, 255, 0, 128, 1, 0]);
    assert_eq!(terrarium.range(), (-1.0, 260.5));
    let grey = read(ColorType::Rgb, &[0, 0, 0, 1, 1, 1, 2, 2, 2, 200, 200, 200]);
    assert_eq!((grey.range(), grey.is_in_metres()), ((0.0, 200.0), false));
}

#[test]
fn photographs_and_cut_or_oversized_pictures_are_refused() {
    let photograph = png(uvec2(2, 2), ColorType::Rgb, BitDepth::Eight, &[200, 90, 30].repeat(4));
    refused("a.png", photograph, "a picture in colour");
    let whole = grey(uvec2(64, 64), &grid(uvec2(64, 64), |x, y| (x * y) as u16));
    refused("a.png", &whole[..whole.len() / 2], "cut short");
    refused("a.png", grey(uvec2(8193, 2), &[0; 2 * 8193]), "the limit is 8192");
    refused("a.raw", [7; 2 * 33 * 33 - 2], "no square of 16-bit samples");
}

#[test]
fn the_longest_side_is_read() {
    let size = uvec2(Elevation::MAX_SIDE, 2);
    let read = elevation("a.png", grey(size, &grid(size, |x, _| x as u16)));
    assert_eq!((read.size(), read.range()), (size, (0.0, 8191.0)));
}

#[test]
fn exported_heights_come_back_with_their_range_and_spacing() {
    let (folder, size, spacing) = (Folder::new(), uvec2(70, 41), dvec2(2.5, 1.0 / 3.0));
    let path = folder.path("heights.png");
    for heights in [hills(size), vec![12.5; 70 * 41]] {
        let (low, high) = write_heights(&path, size, spacing, &heights).unwrap();
        let read = Elevation::read(&path, Hints::default(), |_| ()).unwrap();
        assert_eq!((read.size(), read.spacing(), read.range()), (size, spacing, (low, high)));
        let half_step = 0.51 * (high - low) / 65535.0;
        assert!(read.heights().iter().zip(&heights).all(|(a, b)| (a - b).abs() <= half_step));
    }
    let error = write_heights(&path, size, spacing, &[f32::NAN; 70 * 41]).unwrap_err();
    assert!(error.to_string().contains("has a height"), "{error}");
}
