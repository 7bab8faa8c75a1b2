//! Raw height maps: a square of unsigned 16-bit shades, with no header.

use std::io::Read;

use crate::landscape::elevation::grid::{self, Grid, Scale};
use crate::landscape::source::{Fault, Input, fault};

pub fn read(mut input: Input<'_>) -> Result<Grid, Fault> {
    let length = input.length();
    let side = (length / 2).isqrt();
    if 2 * side * side != length {
        return Err(fault!(
            "its {length} bytes are no square of 16-bit samples; it is cut short, or of another \
             shape or depth"
        ));
    }
    let size = grid::checked_size(side, side)?;
    let mut pairs = vec![[0; 2]; size.element_product() as usize];
    pairs.chunks_mut(side as usize).try_for_each(|row| input.read_exact(row.as_flattened_mut()))?;

    // Terrain read in the wrong order of bytes is noise. Most files are little-endian.
    let roughness = |order| roughness(&pairs, side as usize, order);
    let (format, order): (_, fn(_) -> _) =
        if 2.0 * roughness(u16::from_be_bytes) < roughness(u16::from_le_bytes) {
            ("raw 16-bit, big-endian", u16::from_be_bytes)
        } else {
            ("raw 16-bit, little-endian", u16::from_le_bytes)
        };
    let values = pairs.into_iter().map(|pair| order(pair).into()).collect();
    Ok(Grid::new(format, size, values, Scale::Shades(u16::MAX.into())))
}

/// How much the slope changes along some of the rows, in proportion to their relief. Without that
/// proportion, shades whose low bytes are zero would look smoother with their bytes swapped.
fn roughness(pairs: &[[u8; 2]], side: usize, order: fn([u8; 2]) -> u16) -> f64 {
    const ROWS: usize = 256;
    let (mut bends, mut low, mut high) = (0.0, f64::MAX, f64::MIN);
    for row in pairs.chunks(side).step_by(side.div_ceil(ROWS)) {
        for three in row.windows(3) {
            let [a, b, c] = [0, 1, 2].map(|at| f64::from(order(three[at])));
            bends += (a - 2.0 * b + c).abs();
            (low, high) = (low.min(b), high.max(b));
        }
    }
    bends / (high - low).max(1.0)
}
