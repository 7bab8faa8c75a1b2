//! The example `solids`, on each backend.

mod common;
#[path = "../examples/solids.rs"]
#[expect(dead_code, reason = "its `main` only saves the picture")]
mod example;

use tilewood_framegraph::{Gpu, Options};

const SIZE: [u32; 2] = [320, 180];

fn picture(gpu: &Gpu, change: impl FnOnce(&mut Options)) -> Vec<[u8; 4]> {
    let mut options = Options::default();
    change(&mut options);
    let bytes = example::render(gpu, SIZE, &options).unwrap_or_else(|error| panic!("{error}"));
    bytemuck::pod_collect_to_vec(&bytes)
}

/// The share of pixels in which some channel of `a` is clearly brighter than in `b`.
fn brighter(a: &[[u8; 4]], b: &[[u8; 4]]) -> f64 {
    let is_brighter =
        |(a, b): &(&[u8; 4], &[u8; 4])| a.iter().zip(*b).any(|(a, b)| a.saturating_sub(*b) > 16);
    a.iter().zip(b).filter(is_brighter).count() as f64 / a.len() as f64
}

fn difference(a: &[[u8; 4]], b: &[[u8; 4]]) -> f64 {
    brighter(a, b) + brighter(b, a)
}

#[test]
fn it_shows_the_same_shadowed_and_mirrored_island_on_each_backend_and_schedule() {
    let mut pictures = Vec::new();
    for gpu in common::gpus() {
        let whole = picture(&gpu, |_| {});
        for (what, [x, y], order) in [
            ("sky", [200, 5], [2, 1, 0]),
            ("sea", [130, 172], [2, 1, 0]),
            ("red ball", [96, 142], [0, 1, 2]),
            ("trees", [254, 96], [1, 0, 2]),
        ] {
            let pixel = whole[y * SIZE[0] as usize + x];
            let [most, middle, least] = order.map(|channel| pixel[channel]);
            assert!(most > middle && most.saturating_sub(least) > 24, "the {what}: {pixel:?}");
        }

        let unshadowed = picture(&gpu, |options| options.disabled.push("shadow".into()));
        let (lit, darkened) = (brighter(&unshadowed, &whole), brighter(&whole, &unshadowed));
        assert!(lit > 0.05 && darkened == 0.0, "{lit} lit and {darkened} darkened");
        let unmirrored = picture(&gpu, |options| options.disabled.push("reflect".into()));
        assert!(difference(&unmirrored, &whole) > 0.03, "{}", difference(&unmirrored, &whole));

        let shuffled = picture(&gpu, |options| (options.shuffle, options.poison) = (Some(3), true));
        assert!(difference(&shuffled, &whole) < 0.001, "{}", difference(&shuffled, &whole));
        pictures.push(whole);
    }
    for other in &pictures[1..] {
        assert!(difference(other, &pictures[0]) < 0.03, "{}", difference(other, &pictures[0]));
    }
}
