//! SRTM tiles: one degree square, of big-endian 16-bit metres, with no header.

use std::io::Read;

use glam::{DVec2, UVec2, dvec2};

use crate::landscape::elevation::grid::{Grid, Scale};
use crate::landscape::geography::{Georeference, Projection, earth};
use crate::landscape::source::{Fault, Input, fault};

/// Of tiles of three seconds of arc and of one. Neighbours share their edges.
const SIDES: [u32; 2] = [1201, 3601];

pub fn read(mut input: Input<'_>) -> Result<Grid, Fault> {
    let (length, bytes_of) = (input.length(), |side: u32| 2 * u64::from(side).pow(2));
    let side = SIDES.into_iter().find(|&side| bytes_of(side) == length).ok_or_else(|| {
        let [small, large] = SIDES.map(bytes_of);
        fault!("it has {length} bytes, not {small} or {large}; it is cut short, or no SRTM tile")
    })?;
    let mut pairs = vec![[0; 2]; side.pow(2) as usize];
    input.read_exact(pairs.as_flattened_mut())?;
    let values = pairs.into_iter().map(|pair| i16::from_be_bytes(pair).into()).collect();
    let mut grid = Grid::new("SRTM tile", UVec2::splat(side), values, Scale::Metres);
    grid.void_marks();

    let step = 1.0 / f64::from(side - 1);
    let Some(corner) = south_west(input.name()) else {
        let guess = "its name is not like N43E007.hgt, so it is spaced as on the equator".into();
        let spacing = step * earth::metres_per_degree(0.0);
        return Ok(Grid { spacing: Some(spacing), guess: Some(guess), ..grid });
    };
    Ok(grid.at(Georeference::new(Projection::Degrees, corner + DVec2::Y, DVec2::splat(step))))
}

/// The corner that a name such as `n43e007.srtmgl1.hgt` gives.
fn south_west(name: &str) -> Option<DVec2> {
    let degrees = |text: &str, [positive, negative]: [char; 2]| {
        let number = |sign| text.strip_prefix(sign)?.parse::<u8>().ok().map(f64::from);
        number(positive).or_else(|| Some(-number(negative)?))
    };
    let name = name.replace('_', "");
    (0..name.len()).find_map(|at| {
        let latitude = degrees(name.get(at..at + 3)?, ['n', 's'])?;
        let longitude = degrees(name.get(at + 3..at + 7)?, ['e', 'w'])?;
        let is_on_earth = (-90.0..90.0).contains(&latitude) && longitude.abs() <= 180.0;
        is_on_earth.then_some(dvec2(longitude, latitude))
    })
}
