//! Whole files give the right voxels, in the right places and colours.

use glam::{Affine3A, Mat3, UVec3, Vec3};

use super::writer::*;
use crate::{Rgb, VoxModel};

fn read(chunks: &[Bytes]) -> VoxModel {
    VoxModel::parse(&file(chunks)).unwrap()
}

/// Each voxel's place and red, which in [`palette`] is the number of its colour.
fn placed(model: &VoxModel) -> Vec<([u32; 3], u8)> {
    model.voxels().map(|voxel| (voxel.at.into(), voxel.color.0[0])).collect()
}

#[test]
fn a_model_stands_upright_and_unmirrored_at_its_least_corner() {
    let [corner, east, north, up] = [[4, 5, 6, 1], [5, 5, 6, 2], [4, 7, 6, 3], [4, 5, 9, 4]];
    let axes = read(&[model([20, 21, 22], &[corner, east, north, up]), palette()]);
    assert_eq!(placed(&axes), [([0, 0, 2], 1), ([1, 0, 2], 2), ([0, 0, 0], 3), ([0, 3, 2], 4)]);
    assert_eq!(axes.extent(), UVec3::new(2, 4, 3));
    assert!(axes.stored_sizes().eq([UVec3::new(20, 21, 22)]));
}

#[test]
fn every_colour_is_exact_however_the_editor_orders_its_swatches() {
    let row: Vec<_> = (1..=255).map(|n| [n, 0, 0, n]).collect();
    let swatches = chunk("IMAP", &[(0..=255).rev().collect()]);
    let row = read(&[model([256, 1, 1], &row), palette(), swatches]);
    let expected: Vec<_> = (1..=255).map(|n| Rgb([n, 255 - n, 7])).collect();
    assert_eq!(row.voxels().map(|voxel| voxel.color).collect::<Vec<_>>(), expected);
    assert_eq!(row.colors(), expected);
}

#[test]
fn a_file_with_no_palette_has_the_published_default() {
    let row =
        read(&[model([1, 1, 4], &[[0, 0, 0, 1], [0, 0, 1, 2], [0, 0, 2, 216], [0, 0, 3, 255]])]);
    let colors: Vec<_> = row.voxels().map(|voxel| voxel.color.0).collect();
    assert_eq!(colors, [[0xff; 3], [0xff, 0xff, 0xcc], [0xee, 0, 0], [0x11; 3]]);
}

#[test]
fn a_colour_in_two_slots_is_listed_once() {
    let grey = chunk("RGBA", &[vec![9; 1024]]);
    let pair = read(&[model([2, 1, 1], &[[0, 0, 0, 3], [1, 0, 0, 200]]), grey]);
    assert_eq!(pair.colors(), [Rgb([9; 3])]);
    assert!(pair.voxels().map(|voxel| voxel.color_index).eq([0, 0]));
}

/// The reference is `dot_vox`'s matrices, applied in floating point to each voxel's middle.
#[test]
fn all_rotations_and_mirrorings_nest_as_their_matrices_do() {
    let codes = (0..128u8).filter(|code| [1, 2, 4, 6, 8, 9].contains(&(code & 15)));
    let matrix =
        |code| Mat3::from_cols_array_2d(&dot_vox::Rotation::from_byte(code).to_cols_array_2d());
    assert_eq!(codes.clone().filter(|&code| matrix(code).determinant() > 0.0).count(), 24);
    // Odd and even sides turn differently. The unmoved dot shows an error in the pivot.
    let voxels = [[0, 0, 0, 2], [2, 0, 0, 3], [0, 3, 0, 4], [1, 2, 4, 5]];
    let (size, pivot) = ([3, 4, 5], Vec3::new(1.0, 2.0, 2.0));

    for (outer, inner) in codes.clone().flat_map(|a| codes.clone().map(move |b| (a, b))) {
        let scene = read(&[
            dot(1),
            model(size, &voxels),
            palette(),
            group(0, &[1, 2]),
            shape(1, 0),
            transform(2, 3, &[("_r", &outer.to_string()), ("_t", "10 -20 3")]),
            group(3, &[4]),
            transform(4, 5, &[("_r", &inner.to_string()), ("_t", "-1 6 9")]),
            shape(5, 1),
        ]);
        let whole = Affine3A::from_mat3_translation(matrix(outer), Vec3::new(10.0, -20.0, 3.0))
            * Affine3A::from_mat3_translation(matrix(inner), Vec3::new(-1.0, 6.0, 9.0));
        let moved = voxels.map(|[x, y, z, _]| {
            whole.transform_point3(Vec3::new(x.into(), y.into(), z.into()) + 0.5 - pivot)
        });
        let middles = [Vec3::splat(0.5)].into_iter().chain(moved);
        let upright = middles.map(|middle| Vec3::new(middle.x, middle.z, -middle.y));
        let least = upright.clone().fold(Vec3::MAX, Vec3::min);
        let expected = upright.map(|middle| (middle - least).as_uvec3().to_array()).zip(1..);
        assert_eq!(placed(&scene), expected.collect::<Vec<_>>(), "{inner} within {outer}");
    }
}

#[test]
fn shared_nodes_are_instances_and_ids_may_come_in_any_order() {
    let scene = read(&[
        dot(1),
        dot(2),
        palette(),
        shape(70, 1),
        transform(9, 70, &[("_t", "5 0 0")]),
        group(0, &[4, 9, 9]),
        transform(4, 70, &[("_t", "0 0 2")]),
    ]);
    assert_eq!(placed(&scene), [([0, 2, 0], 2), ([5, 0, 0], 2), ([5, 0, 0], 2)]);
    assert_eq!((scene.instance_count(), scene.voxel_count(), scene.colors().len()), (3, 3, 1));
}

#[test]
fn hidden_nodes_and_layers_hide_all_that_is_below_them() {
    let scene = read(&[
        dot(1),
        dot(2),
        palette(),
        group(0, &[1, 2, 3]),
        animated(1, &[("_hidden", "0")], 5, 0, &[&[]]),
        animated(2, HIDDEN, 4, 0, &[&[]]),
        animated(3, &[], 4, 1, &[&[]]),
        animated(4, &[], 6, 0, &[&[("_t", "-9 -9 -9")]]),
        shape(5, 0),
        shape(6, 1),
        layer(1, HIDDEN),
        layer(0, &[]),
    ]);
    assert_eq!(placed(&scene), [([0; 3], 1)]);
    assert_eq!((scene.voxel_count(), scene.hidden_voxel_count()), (1, 2));
}

#[test]
fn an_animation_shows_its_first_frame() {
    let old = read(&[chunk("PACK", &[numbers(&[2])]), dot(1), dot(2), palette()]);
    assert_eq!(placed(&old), [([0; 3], 1)]);

    let new = read(&[
        dot(1),
        dot(2),
        palette(),
        group(0, &[1, 2]),
        animated(1, &[], 2, 0, &[&[("_f", "8"), ("_t", "9 0 0")], &[("_t", "3 0 0")]]),
        animated_shape(2, &[(0, &[("_f", "5")]), (1, &[("_f", "1")])]),
    ]);
    assert_eq!(placed(&new), [([3, 0, 0], 2), ([0; 3], 2)]);
}
