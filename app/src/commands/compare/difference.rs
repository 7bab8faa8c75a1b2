//! How far two pictures of one size are apart.

use serde::Serialize;

use crate::picture::Picture;

/// In the picture of the difference, so that a few levels show.
const GAIN: u8 = 4;

/// Differences are in levels of a channel, from 0 to 255.
#[derive(Debug, PartialEq, Serialize)]
pub struct Difference {
    pub pixels: usize,
    pub differing_pixels: usize,
    pub mean: f64,
    pub largest: u8,
    /// `None` if they are the same.
    pub psnr_db: Option<f64>,
}

impl Difference {
    /// The figures, and a picture of where they come from.
    pub fn between(first: &Picture, second: &Picture) -> (Self, Picture) {
        let pairs = first.pixels.iter().zip(&second.pixels);
        let gaps: Vec<[u8; 3]> =
            pairs.map(|(a, b)| std::array::from_fn(|at| a[at].abs_diff(b[at]))).collect();
        let levels = gaps.as_flattened();
        let mean_of = |power: i32| {
            levels.iter().map(|&gap| f64::from(gap).powi(power)).sum::<f64>() / levels.len() as f64
        };
        let largest = levels.iter().copied().max().unwrap_or(0);
        let difference = Self {
            pixels: gaps.len(),
            differing_pixels: gaps.iter().filter(|gap| **gap != [0; 3]).count(),
            mean: mean_of(1),
            largest,
            psnr_db: (largest > 0).then(|| 10.0 * (255.0 * 255.0 / mean_of(2)).log10()),
        };
        let pixels = gaps.iter().map(|gap| gap.map(|level| level.saturating_mul(GAIN))).collect();
        (difference, Picture { size: first.size, pixels })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_channel_of_two_pixels_gives_the_figures_by_hand() {
        let picture = |red| Picture { size: (2, 1).into(), pixels: vec![[red, 9, 9], [7; 3]] };
        let (difference, shown) = Difference::between(&picture(100), &picture(70));
        assert_eq!(
            (difference.differing_pixels, difference.mean, difference.largest),
            (1, 5.0, 30)
        );
        assert!((difference.psnr_db.unwrap() - 26.37).abs() < 0.01, "{difference:?}");
        assert_eq!(shown.pixels, [[120, 0, 0], [0; 3]]);
        assert_eq!(Difference::between(&shown, &shown).0.psnr_db, None);
    }
}
