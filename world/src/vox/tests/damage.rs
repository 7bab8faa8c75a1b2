//! Files that are wrong get an error that says where and why.

use glam::UVec3;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;

use super::writer::*;
use crate::VoxModel;
use crate::vox::limits;

#[track_caller]
fn assert_refused(bytes: &[u8], expected: &str) {
    let cause = VoxModel::parse(bytes).map(|_| ()).expect_err(expected).0;
    assert!(cause.contains(expected), "`{cause}` does not say `{expected}`");
}

/// The chunks start at byte 64, after a sound model.
#[track_caller]
fn assert_scene_refused(chunks: &[Bytes], expected: &str) {
    assert_refused(&file(&[dot(1), chunks.concat()]), expected);
}

#[test]
fn a_foreign_or_empty_file_is_named_as_such() {
    assert_refused(b"", "the file is empty");
    assert_refused(b"\x89PNG\r\n", r"not a MagicaVoxel file: it starts with `\x89PNG`");
    assert_refused(b"VOX \x07\0\0\0", "version 7");
    assert_refused(&[&file(&[])[..8], &dot(1)].concat(), "must be `MAIN`");
    assert_refused(&file(&[]), "no models");
    assert_refused(&file(&[model([4; 3], &[])]), "no voxels");
    assert_scene_refused(&[animated(0, HIDDEN, 1, 0, &[&[]]), shape(1, 0)], "all are in hidden");
}

#[test]
fn a_count_that_lies_is_found_either_way() {
    let size = chunk("SIZE", &[numbers(&[1; 3])]);
    for count in [0, 2, u32::MAX] {
        let voxels = chunk("XYZI", &[numbers(&[count]), vec![0, 0, 0, 1]]);
        let expected = format!("`XYZI` at byte 44: it counts {count} voxels");
        assert_refused(&file(&[size.clone(), voxels]), &expected);
    }
    let group_of = |count| chunk("nGRP", &[numbers(&[0, 0, count, 1])]);
    assert_scene_refused(&[group_of(0)], "`nGRP` at byte 64: its counts leave 4");
    assert_scene_refused(&[group_of(u32::MAX)], "more bytes than it has");
    assert_scene_refused(&[chunk("PACK", &[numbers(&[3])])], "counts 3 models");
    assert_scene_refused(&[chunk("RGBA", &[vec![0; 8]])], "8 bytes, not 1024");
    assert_refused(&[file(&[dot(1)]), palette()].concat(), "ends at byte 64, but the file goes on");
}

#[test]
fn chunks_out_of_place_are_refused() {
    assert_scene_refused(&[chunk("SIZE", &[numbers(&[1; 3])])], "no `XYZI` follows");
    assert_scene_refused(&[chunk("XYZI", &[numbers(&[0])])], "no `SIZE` comes before");
    assert_scene_refused(&[parent("MAIN", &[], &dot(1))], "holds other chunks");
    assert_scene_refused(&[vec![0; 12]], "no chunk's name");
    assert_scene_refused(&[palette(), palette()], "second palette");
    assert_scene_refused(&[shape(0, 0), group(0, &[])], "second node 0");
    assert_scene_refused(&[layer(3, &[]), layer(3, HIDDEN)], "second layer 3");
}

#[test]
fn an_index_out_of_range_is_refused() {
    assert_scene_refused(&[model([2; 3], &[[0, 2, 0, 1]])], "[0, 2, 0] is outside");
    assert_scene_refused(&[dot(0)], "colour 0");
    assert_scene_refused(&[shape(0, 1)], "`nSHP` at byte 64: it shows model 1");
    assert_scene_refused(&[group(0, &[5])], "node 5, is not in the file");
    assert_scene_refused(&[shape(1, 0)], "no root");
    assert_scene_refused(&[animated(0, &[], 1, 4, &[&[]]), shape(1, 0), layer(0, &[])], "layer, 4");
}

#[test]
fn attributes_that_make_no_sense_are_refused() {
    for code in ["0", "3", "13", "132", "-4", "left"] {
        let expected = format!("`{code}` is no rotation");
        assert_scene_refused(&[transform(0, 1, &[("_r", code)])], &expected);
    }
    for offset in ["1 2", "1 2 3 4", "1 2 3.5", "0 0 -2147483648"] {
        assert_scene_refused(&[transform(0, 1, &[("_t", offset)])], "not three whole numbers");
    }
    assert_scene_refused(&[transform(0, 1, &[("_f", "\n")])], "no frame number");
    assert_scene_refused(&[animated_shape(0, &[])], "no frames");
    assert_scene_refused(&[layer(0, &[("_hidden", "yes")])], "`_hidden` is `yes`");
    let name = [numbers(&[0, 1, 1]), vec![0xe9], numbers(&[0, 0])];
    assert_scene_refused(&[chunk("LAYR", &name)], "not UTF-8");
}

#[test]
fn a_cyclic_or_exploding_scene_is_refused() {
    assert_scene_refused(&[group(0, &[1]), transform(1, 0, &[])], "node 0 contains itself");

    let doubling = |levels| -> Bytes {
        (0..levels).flat_map(|id| group(id, &[id + 1; 2])).chain(shape(levels, 0)).collect()
    };
    assert_scene_refused(&[doubling(60)], "more nodes than the limit");
    let heavy = model([1; 3], &[[0, 0, 0, 1]; 4096]);
    assert_refused(&file(&[heavy, doubling(14)]), "more voxels than the limit");
}

#[test]
fn the_deepest_and_farthest_scene_is_read_and_no_deeper() {
    let far = format!("{} 0 0", limits::TRANSLATION);
    let chain = |depth: u32| {
        let links = (1..depth - 1).flat_map(|id| transform(id, id + 1, &[("_t", &far)]));
        file(&[dot(1), group(0, &[1, depth - 1]), links.collect(), shape(depth - 1, 0)])
    };
    let depth = limits::DEPTH as u32;
    let extent = VoxModel::parse(&chain(depth)).unwrap().extent();
    assert_eq!(extent.x, (depth - 2) * limits::TRANSLATION as u32 + 1);
    assert_refused(&chain(depth + 1), "deeper than the limit");
}

#[test]
fn oversized_parts_are_refused() {
    assert_scene_refused(&[model([1, 257, 1], &[])], "256 a side");
    assert_scene_refused(&[chunk("NOTE", &[]).repeat(limits::CHUNKS)], "more chunks than");
    assert_scene_refused(&[chunk("nTRN", &[vec![0; limits::NODE_BYTES + 1]])], "the limit is");
}

/// A file with every kind of chunk that is read, but the palette, whose bytes cannot be wrong.
fn sound_file() -> Bytes {
    file(&[
        model([3, 4, 5], &[[0, 0, 0, 1], [2, 3, 4, 255]]),
        dot(9),
        group(0, &[1, 2, 4]),
        animated(1, &[("_name", "é")], 3, 0, &[&[("_r", "17"), ("_t", "5 -6 7")]]),
        animated(2, &[], 3, 1, &[&[("_f", "2")]]),
        shape(3, 0),
        shape(4, 1),
        layer(0, &[]),
        layer(1, HIDDEN),
    ])
}

#[test]
fn a_file_cut_anywhere_says_so() {
    let bytes = sound_file();
    assert_eq!(VoxModel::parse(&bytes).unwrap().voxel_count(), 3);
    (1..bytes.len()).for_each(|length| assert_refused(&bytes[..length], "cut short"));
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 5000,
        rng_seed: RngSeed::Fixed(1),
        ..Default::default()
    })]

    #[test]
    fn a_corrupted_file_is_refused_or_keeps_every_promise(
        changes in prop::collection::vec((any::<Index>(), prop_oneof![0..6u8, any::<u8>()]), 1..4),
        cut in prop::option::weighted(0.2, any::<Index>()),
    ) {
        // `MAIN` is written anew, so that the damage reaches the chunks within it.
        let mut chunks = sound_file().split_off(file(&[]).len());
        for (place, byte) in changes {
            *place.get_mut(&mut chunks) = byte;
        }
        chunks.truncate(cut.map_or(chunks.len(), |cut| cut.index(chunks.len())));

        match VoxModel::parse(&file(&[chunks])) {
            Err(fault) => prop_assert!(!fault.0.contains(char::is_control), "{fault:?}"),
            Ok(model) => {
                let places: Vec<_> = model.voxels().map(|voxel| voxel.at).collect();
                prop_assert_eq!(places.len() as u64, model.voxel_count());
                let least = places.iter().copied().reduce(UVec3::min);
                let greatest = places.iter().copied().reduce(UVec3::max);
                prop_assert_eq!(least, Some(UVec3::ZERO));
                prop_assert_eq!(greatest, Some(model.extent() - 1));
            }
        }
    }
}
