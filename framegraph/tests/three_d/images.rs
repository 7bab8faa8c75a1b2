//! Textures from PNG files.

use png::{BitDepth, ColorType};

use super::*;

fn png(size: [u32; 2], color: ColorType, depth: BitDepth, data: &[u8]) -> &'static [u8] {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, size[0], size[1]);
    encoder.set_color(color);
    encoder.set_depth(depth);
    if color == ColorType::Indexed {
        encoder.set_palette(&[1, 2, 3, 4, 5, 6][..]);
        encoder.set_trns(&[7][..]);
    }
    encoder.write_header().unwrap().write_image_data(data).unwrap();
    file.leak()
}

fn grey(size: [u32; 2], data: &[u8]) -> &'static [u8] {
    png(size, ColorType::Grayscale, BitDepth::Eight, data)
}

/// Reads back a slice of an image, whose files are `0.png`, `1.png` and so on.
fn reading(image: &str, slice: &str, files: &[&'static [u8]]) -> Assets {
    let read = format!(r#"Readback(name: "read", from: "a{slice}")"#);
    let mut assets = assets(&format!(r#""a": Image({image})"#), &[&read], "");
    files.iter().zip(0..).for_each(|(file, index)| assets.embed(&format!("{index}.png"), file));
    assets
}

#[test]
fn every_kind_of_png_becomes_a_layer() {
    let files = [
        png([2, 1], ColorType::Rgba, BitDepth::Eight, &[1, 2, 3, 4, 5, 6, 7, 8]),
        png([2, 1], ColorType::Rgb, BitDepth::Sixteen, &[1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 255]),
        png([2, 1], ColorType::GrayscaleAlpha, BitDepth::Eight, &[1, 2, 3, 4]),
        png([2, 1], ColorType::Grayscale, BitDepth::One, &[0b0100_0000]),
        png([2, 1], ColorType::Indexed, BitDepth::Four, &[0x01]),
    ];
    let expected = [
        [1, 2, 3, 4, 5, 6, 7, 8],
        [1, 2, 3, 255, 4, 5, 7, 255],
        [1, 1, 1, 2, 3, 3, 3, 4],
        [0, 0, 0, 255, 255, 255, 255, 255],
        [1, 2, 3, 7, 4, 5, 6, 255],
    ];
    let assets = reading(r#"layers: ["0.png", "1.png", "2.png", "3.png", "4.png"]"#, "", &files);
    check_run(&assets, &Inputs::default(), |read| assert_eq!(read["read"], expected.concat()));
}

#[test]
fn heights_keep_all_sixteen_bits() {
    let file = png([1, 2], ColorType::Grayscale, BitDepth::Sixteen, &[0, 1, 255, 255]);
    check_run(
        &reading(r#"file: "0.png", format: R32Float"#, "", &[file]),
        &Inputs::default(),
        |read| {
            assert_eq!(floats(&read["read"]), [1.0 / 65535.0, 1.0]);
        },
    );
}

#[test]
fn the_mipmaps_of_colors_are_means_of_light() {
    for (format, mean) in [("", 188), ("format: Rgba8Unorm", 128)] {
        let image = format!(r#"file: "0.png", mipmaps: All, {format}"#);
        check_run(
            &reading(&image, "[level 1]", &[grey([2, 1], &[0, 255])]),
            &Inputs::default(),
            |read| {
                assert!(read["read"][0].abs_diff(mean) <= 1, "{format}: {read:?}");
            },
        );
    }
}

#[test]
fn a_new_plan_shows_a_changed_file_and_keeps_an_unchanged_one() {
    let with =
        |value| plan(&reading(r#"file: "0.png", format: R8Unorm"#, "", &[grey([1, 1], &[value])]));
    on_each_backend(|gpu| {
        let mut executor = Executor::new(gpu, with(1)).unwrap();
        for (value, newly_created) in [(1, 0), (2, 1)] {
            let before = executor.statistics().created;
            executor.replace_plan(with(value)).unwrap();
            assert_eq!(run(&mut executor, &Inputs::default())["read"], [value]);
            assert_eq!(executor.statistics().created - before, newly_created);
        }
    });
}

#[test]
fn unsound_images_are_refused_at_their_line() {
    let sound = grey([1, 1], &[0]);
    let largest = png([8192, 8192], ColorType::Grayscale, BitDepth::One, &vec![0; 1 << 23]);
    let (one, two) = (r#"file: "0.png""#, r#"layers: ["0.png", "1.png"]"#);
    for (image, files, expected) in [
        (one, &[][..], "unknown file `graphs/0.png`"),
        (one, &[&b"GIF89a, or anything else"[..]], "`0.png` is not a sound PNG file"),
        (one, &[&sound[..sound.len() - 20]], "`0.png` is not a sound PNG file"),
        (one, &[grey([8193, 1], &[0; 8193])], "at most 8192 pixels a side"),
        (two, &[sound, grey([2, 1], &[0; 2])], "`1.png` is 2×1, unlike the first layer"),
        (r#"layers: ["0.png", "0.png", "0.png"]"#, &[largest], "limit of 512 MiB"),
        (&format!("layers: {:?}", ["0.png"; 257]), &[sound], "cannot have 257 layers"),
        (r#"file: "0.png", format: R32Uint"#, &[sound], "an image cannot be R32Uint"),
        ("", &[], "either a `file` or `layers`"),
    ] {
        let error = compile(&reading(image, "", files), &Options::default()).unwrap_err();
        assert!(error.contains(expected) && error.contains("a.ron:1:24"), "{expected} in {error}");
        assert_eq!(
            (error.matches("error:").count(), error.matches("help:").count()),
            (1, 1),
            "{error}"
        );
    }
}
