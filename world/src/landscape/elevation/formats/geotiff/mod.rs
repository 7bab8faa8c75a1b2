//! GeoTIFF and BigTIFF. The `tiff` crate undoes the compression and the predictors.

mod keys;
mod samples;

use glam::{DVec2, dvec2};
use tiff::TiffError;
use tiff::decoder::Limits;
use tiff::tags::Tag;

use self::keys::GeoKeys;
use crate::landscape::elevation::grid::{self, Grid, Scale};
use crate::landscape::geography::Georeference;
use crate::landscape::source::{Fault, Input, fault, number, quote};

type Decoder<'a> = tiff::decoder::Decoder<Input<'a>>;

/// One strip may be the whole of the largest file, in doubles.
const CHUNK_BYTES: usize = 576 << 20;
/// XML, in which GDAL keeps each band's scale, offset and unit.
const GDAL_METADATA: Tag = Tag::Unknown(42112);

pub fn read(input: Input<'_>) -> Result<Grid, Fault> {
    let mut limits = Limits::default();
    (limits.decoding_buffer_size, limits.intermediate_buffer_size) = (CHUNK_BYTES, CHUNK_BYTES);
    let mut decoder = Decoder::new(input)?.with_limits(limits);
    let (columns, rows) = decoder.dimensions()?;
    let size = grid::checked_size(columns.into(), rows.into())?;
    let keys = GeoKeys::read(&mut decoder)?;
    let placement = placement(&mut decoder, &keys)?;
    let band = Band::read(&mut decoder)?;

    let (values, scale) = samples::read(&mut decoder, size, band.void)?;
    let mut grid = Grid::new("TIFF", size, values, scale);
    grid.void_marks();
    let unit = band.unit.or(keys.height_unit()?).unwrap_or(1.0);
    let (gain, offset) = (band.gain * unit, band.offset * unit);
    if (gain, offset) != (1.0, 0.0) {
        grid.values
            .iter_mut()
            .for_each(|value| *value = (f64::from(*value) * gain + offset) as f32);
        grid.scale = Scale::Metres;
    }

    let Some((mut origin, step)) = placement else { return Ok(grid) };
    if step.y > 0.0 {
        // Its rows run from the south.
        origin.y += step.y * f64::from(rows - 1);
        grid.values.reverse();
        grid.values.chunks_mut(columns as usize).for_each(<[f32]>::reverse);
    }
    let (projection, unit) = keys.projection()?;
    let georeference = Georeference::new(projection, origin * unit, step.abs() * unit);
    Ok(Grid { format: "GeoTIFF", scale: Scale::Metres, ..grid }.at(georeference))
}

/// The map coordinates of the first sample's middle, and their change with each column and row.
fn placement(decoder: &mut Decoder<'_>, keys: &GeoKeys) -> Result<Option<(DVec2, DVec2)>, Fault> {
    let matrix = doubles(decoder, Tag::ModelTransformationTag)?;
    let scale = doubles(decoder, Tag::ModelPixelScaleTag)?;
    let tie = doubles(decoder, Tag::ModelTiepointTag)?;
    let (corner, step) = match (&matrix[..], &scale[..], &tie[..]) {
        (_, &[east, south, ..], &[column, row, _, x, y, ..]) => {
            let step = dvec2(east, -south);
            (dvec2(x, y) - dvec2(column, row) * step, step)
        }
        (&[east, 0.0, _, x, 0.0, north, _, y, ..], ..) => (dvec2(x, y), dvec2(east, north)),
        ([], &[east, south, ..], []) => (DVec2::ZERO, dvec2(east, -south)),
        ([], [], []) => return Ok(None),
        _ => return Err(fault!("its grid is rotated or warped; resample it with north up")),
    };
    if !corner.is_finite() || step.x <= 0.0 {
        return Err(fault!("its columns do not run from west to east; resample it with north up"));
    }
    Ok(Some((if keys.are_points() { corner } else { corner + step / 2.0 }, step)))
}

/// How the first band's values become heights.
struct Band {
    void: Option<f64>,
    gain: f64,
    offset: f64,
    /// In metres.
    unit: Option<f64>,
}

impl Band {
    fn read(decoder: &mut Decoder<'_>) -> Result<Self, Fault> {
        let (void, xml) = (text(decoder, Tag::GdalNodata)?, text(decoder, GDAL_METADATA)?);
        let document = roxmltree::Document::parse(&xml).ok();
        let item = |role| {
            let mut items = document.as_ref()?.descendants();
            items.find(|item| item.attribute("role") == Some(role))?.text()
        };
        let parse = |name: &str, text: &str| {
            let wrong = || fault!("its {name}, {}, is not a number", quote(text));
            number(text.trim().as_bytes()).ok_or_else(wrong)
        };
        Ok(Self {
            void: (!void.is_empty()).then(|| parse("mark for voids", &void)).transpose()?,
            gain: item("scale").map_or(Ok(1.0), |text| parse("scale", text))?,
            offset: item("offset").map_or(Ok(0.0), |text| parse("offset", text))?,
            unit: item("unittype").and_then(|unit| match &*unit.to_lowercase() {
                "ft" | "foot" | "feet" => Some(keys::FOOT),
                "us survey foot" | "ftus" | "us-ft" => Some(keys::SURVEY_FOOT),
                "cm" => Some(0.01),
                _ => None,
            }),
        })
    }
}

/// A tag's numbers; none if it is missing.
fn doubles(decoder: &mut Decoder<'_>, tag: Tag) -> Result<Vec<f64>, Fault> {
    Ok(decoder.find_tag(tag)?.map(|value| value.into_f64_vec()).transpose()?.unwrap_or_default())
}

/// A tag's text; empty if it is missing.
fn text(decoder: &mut Decoder<'_>, tag: Tag) -> Result<String, Fault> {
    Ok(decoder.find_tag(tag)?.map(|value| value.into_string()).transpose()?.unwrap_or_default())
}

impl From<TiffError> for Fault {
    fn from(error: TiffError) -> Self {
        match error {
            TiffError::IoError(error) => error.into(),
            TiffError::UnsupportedError(cause) => {
                fault!("this kind of TIFF is not read ({cause}); save it as one band, with deflate")
            }
            TiffError::LimitsExceeded => fault!("a strip, a tile or a tag is impossibly large"),
            _ => fault!("the file is damaged ({error})"),
        }
    }
}
