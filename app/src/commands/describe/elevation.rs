//! The facts of an elevation file.

use glam::UVec2;
use serde::Serialize;
use tilewood_world::landscape::Hints;

use super::{Describe, Facts};
use crate::failure::{Failure, Outcome};
use crate::sources;

#[derive(Serialize)]
pub struct ElevationFacts {
    format: &'static str,
    width: u32,
    height: u32,
    min: f32,
    max: f32,
    /// If not, the values are as they are stored.
    in_metres: bool,
    nodata: usize,
    spacing_m: Option<[f64; 2]>,
    projection: Option<String>,
    /// The column, the row and the value, unless that is a void.
    samples: Vec<(u32, u32, Option<f32>)>,
    notices: Vec<String>,
}

impl Facts for ElevationFacts {
    fn read(args: &Describe) -> Outcome<Self> {
        let hints = Hints { heights: args.heights, spacing: args.spacing };
        let raster = sources::read_raster(&args.file, hints)?;
        let ([width, height], (min, max)) = (raster.size().to_array(), raster.range());
        let sample = |&at: &UVec2| match at.cmplt(raster.size()).all() {
            true => Ok((at.x, at.y, raster.value(at))),
            false => Err(Failure::new(format!(
                "sample {},{} is outside `{}`, whose last is {},{}",
                at.x,
                at.y,
                args.file.display(),
                width - 1,
                height - 1
            ))),
        };
        Ok(Self {
            format: raster.format(),
            width,
            height,
            min,
            max,
            in_metres: raster.is_in_metres(),
            nodata: raster.voids(),
            spacing_m: raster.spacing().map(Into::into),
            projection: raster.projection(),
            samples: args.samples.iter().map(sample).collect::<Outcome<_>>()?,
            notices: raster.notices(),
        })
    }

    fn lines(&self) -> Vec<(&'static str, String)> {
        let unit = if self.in_metres { " m" } else { "" };
        let spacing =
            self.spacing_m.map(|[east, north]| format!("{east:.3} m east, {north:.3} m north"));
        let mut lines = vec![
            ("kind", self.format.into()),
            ("size", format!("{} × {} samples", self.width, self.height)),
            ("heights", format!("{} to {}{unit}", self.min, self.max)),
            ("voids", self.nodata.to_string()),
            ("spacing", spacing.unwrap_or("not given".into())),
            ("projection", self.projection.clone().unwrap_or("not given".into())),
        ];
        lines.extend(self.samples.iter().map(|(column, row, value)| {
            let value = value.map_or("a void".into(), |value| format!("{value}{unit}"));
            ("sample", format!("{column},{row} is {value}"))
        }));
        lines.extend(self.notices.iter().map(|notice| ("note", notice.clone())));
        lines
    }
}
