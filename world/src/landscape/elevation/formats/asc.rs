//! ESRI ASCII grids: keywords with their values, and then the rows from the north.

use std::collections::HashMap;

use glam::{DVec2, UVec2, dvec2};

use crate::landscape::elevation::grid::{self, Grid, Scale, VOID};
use crate::landscape::geography::{Georeference, Projection};
use crate::landscape::source::{Fault, Input, Words, fault, number, quote};

const KEYWORDS: [&str; 10] = [
    "ncols",
    "nrows",
    "xllcorner",
    "yllcorner",
    "xllcenter",
    "yllcenter",
    "cellsize",
    "dx",
    "dy",
    "nodata_value",
];
const MEBIBYTES: u64 = 2048;
/// Without a `.prj`, smaller cells are degrees: 5 cm is finer than surveys are, and 5 km coarser.
const LARGEST_CELL_IN_DEGREES: f64 = 0.05;

pub fn recognizes(opening: &str) -> bool {
    opening.split_whitespace().next().is_some_and(|word| KEYWORDS.contains(&word))
}

pub fn read(input: Input<'_>, prj: Option<&str>) -> Result<Grid, Fault> {
    input.limit(MEBIBYTES)?;
    let mut words = Words::new(input)?;
    let (header, first) = Header::read(&mut words)?;
    let size = grid::checked_size(header.count("ncols")?, header.count("nrows")?)?;
    let (origin, step) = header.placement(size)?;

    let mut values = heights(&mut words, size, first)?;
    if let Ok(mark) = header.get("nodata_value") {
        values.iter_mut().filter(|value| **value == mark as f32).for_each(|value| *value = VOID);
    }
    let mut grid = Grid::new("ESRI ASCII grid", size, values, Scale::Metres);
    grid.void_marks();

    let is_on_globe = origin.abs().cmple(dvec2(360.0, 90.0)).all();
    let (projection, unit) = match prj.and_then(Projection::of_wkt) {
        Some(named) => named,
        None if is_on_globe && step.max_element() < LARGEST_CELL_IN_DEGREES => {
            let cell = step.x;
            grid.guess =
                Some(format!("it has no .prj, and its cells of {cell} are taken as degrees"));
            (Projection::Degrees, 1.0)
        }
        None => (Projection::Unnamed, 1.0),
    };
    Ok(grid.at(Georeference::new(projection, origin * unit, step * unit)))
}

struct Header(HashMap<&'static str, f64>);

impl Header {
    /// Also gives the first height, since only that shows where the header ends.
    fn read(words: &mut Words<'_>) -> Result<(Self, f32), Fault> {
        let mut header = HashMap::new();
        let cut = || fault!("the file is cut short: it ends before its first height");
        loop {
            let word = words.next()?.ok_or_else(cut)?.to_vec();
            let line = words.line();
            let is_word = |keyword: &&str| word.eq_ignore_ascii_case(keyword.as_bytes());
            let Some(keyword) = KEYWORDS.into_iter().find(is_word) else {
                let unknown = || fault!("line {line}: {} is no keyword or height", quote(&word));
                return Ok((Self(header), number(&word).ok_or_else(unknown)?));
            };
            let word = words.next()?.ok_or_else(cut)?;
            let value = number(word).ok_or_else(|| {
                fault!("line {line}: `{keyword}` is {}, which is not a number", quote(word))
            })?;
            if header.insert(keyword, value).is_some() {
                return Err(fault!("line {line}: `{keyword}` is given twice"));
            }
        }
    }

    fn get(&self, keyword: &str) -> Result<f64, Fault> {
        self.0.get(keyword).copied().ok_or_else(|| fault!("its header lacks `{keyword}`"))
    }

    fn count(&self, keyword: &str) -> Result<u64, Fault> {
        let count = self.get(keyword)?;
        let is_whole = count >= 0.0 && count.fract() == 0.0;
        is_whole.then_some(count as u64).ok_or_else(|| fault!("`{keyword}` cannot be {count}"))
    }

    /// The middle of the north-western cell, and the cells' size.
    fn placement(&self, size: UVec2) -> Result<(DVec2, DVec2), Fault> {
        let side = |keyword| self.get(keyword).or_else(|_| self.get("cellsize"));
        let step = dvec2(side("dx")?, side("dy")?);
        let middle = |center, corner, step: f64| {
            self.get(center).or_else(|_| self.get(corner).map(|edge| edge + step / 2.0))
        };
        let west = middle("xllcenter", "xllcorner", step.x)?;
        let south = middle("yllcenter", "yllcorner", step.y)?;
        let origin = dvec2(west, south + f64::from(size.y - 1) * step.y);
        if !origin.is_finite() || step.min_element() <= 0.0 {
            return Err(fault!("its header's corner or cell size is impossible"));
        }
        Ok((origin, step))
    }
}

/// Rows may wrap onto any number of lines.
fn heights(words: &mut Words<'_>, size: UVec2, first: f32) -> Result<Vec<f32>, Fault> {
    let (count, [columns, rows]) = (size.element_product() as usize, size.to_array());
    let mut values = Vec::with_capacity(count);
    values.push(first);
    while let Some(word) = words.next()? {
        let fault = match number(word) {
            Some(_) if values.len() == count => {
                fault!("it has more than {columns} × {rows} heights")
            }
            Some(value) => {
                values.push(value);
                continue;
            }
            None => fault!("{} is not a height", quote(word)),
        };
        return Err(fault.at(format_args!("line {}", words.line())));
    }
    if values.len() < count {
        let (found, line) = (values.len(), words.line());
        return Err(fault!(
            "line {line}: it is cut short, at {found} of {columns} × {rows} heights"
        ));
    }
    Ok(values)
}
