//! GeoTIFF's directory of keys, which names the projection and the units.

use std::collections::HashMap;

use tiff::tags::Tag;

use super::{Decoder, doubles, text};
use crate::landscape::geography::Projection;
use crate::landscape::source::{Fault, fault};

pub const FOOT: f64 = 0.3048;
pub const SURVEY_FOOT: f64 = 1200.0 / 3937.0;

const MODEL_TYPE: u16 = 1024;
const RASTER_TYPE: u16 = 1025;
const CITATION: u16 = 1026;
const GEOGRAPHIC_SYSTEM: u16 = 2048;
const ANGULAR_UNIT: u16 = 2054;
const PROJECTED_SYSTEM: u16 = 3072;
const PROJECTED_CITATION: u16 = 3073;
const LINEAR_UNIT: u16 = 3076;
const LINEAR_UNIT_SIZE: u16 = 3077;
const VERTICAL_UNIT: u16 = 4099;

const MODEL_PROJECTED: u16 = 1;
const MODEL_GEOGRAPHIC: u16 = 2;
const PIXEL_IS_POINT: u16 = 2;
const USER_DEFINED: u16 = 32767;

#[derive(Default)]
pub struct GeoKeys {
    codes: HashMap<u16, u16>,
    numbers: HashMap<u16, f64>,
    names: HashMap<u16, String>,
}

impl GeoKeys {
    pub fn read(decoder: &mut Decoder<'_>) -> Result<Self, Fault> {
        let directory = decoder.find_tag_unsigned_vec::<u16>(Tag::GeoKeyDirectoryTag)?;
        let numbers = doubles(decoder, Tag::GeoDoubleParamsTag)?;
        // Only messages need the names, and some are not UTF-8.
        let names = text(decoder, Tag::GeoAsciiParamsTag).unwrap_or_default();
        let mut keys = Self::default();
        // The first entry is the directory's version.
        for &[key, tag, count, value] in directory.unwrap_or_default().as_chunks().0.iter().skip(1)
        {
            let at = usize::from(value);
            match Tag::from_u16(tag) {
                Some(Tag::GeoDoubleParamsTag) => {
                    keys.numbers.extend(numbers.get(at).map(|&n| (key, n)))
                }
                Some(Tag::GeoAsciiParamsTag) => {
                    let name = names.get(at..at + usize::from(count)).unwrap_or_default();
                    keys.names.insert(key, name.trim_end_matches('|').into());
                }
                _ => keys.codes.extend((value != 0).then_some((key, value))),
            }
        }
        Ok(keys)
    }

    /// Whether coordinates are those of the samples, and not of the corners of their cells.
    pub fn are_points(&self) -> bool {
        self.code(RASTER_TYPE) == Some(PIXEL_IS_POINT)
    }

    /// The projection, and the metres or degrees in the unit of its coordinates.
    pub fn projection(&self) -> Result<(Projection, f64), Fault> {
        let (model, system) = (self.code(MODEL_TYPE), self.code(PROJECTED_SYSTEM));
        let name = self.names.get(&PROJECTED_CITATION).or(self.names.get(&CITATION));
        let is_implied =
            model.is_none() && system.is_none() && self.code(GEOGRAPHIC_SYSTEM).is_some();
        if model == Some(MODEL_GEOGRAPHIC) || is_implied {
            return Ok((Projection::Degrees, self.angular_unit()?));
        }
        let projection = match (system.filter(|&code| code != USER_DEFINED), name) {
            (Some(code), _) => Projection::of_code(code),
            (None, Some(name)) => Projection::of_name(name),
            _ if model == Some(MODEL_PROJECTED) => Projection::Other("a custom projection".into()),
            _ => Projection::Unnamed,
        };
        let size = self.numbers.get(&LINEAR_UNIT_SIZE).copied();
        let unit = if size.is_some() { size } else { self.length_unit(LINEAR_UNIT)? };
        Ok((projection, unit.unwrap_or(1.0)))
    }

    /// The metres in the unit of the heights, if one is named.
    pub fn height_unit(&self) -> Result<Option<f64>, Fault> {
        self.length_unit(VERTICAL_UNIT)
    }

    fn code(&self, key: u16) -> Option<u16> {
        self.codes.get(&key).copied()
    }

    fn length_unit(&self, key: u16) -> Result<Option<f64>, Fault> {
        match self.code(key) {
            None | Some(USER_DEFINED) => Ok(None),
            Some(9001) => Ok(Some(1.0)),
            Some(9002) => Ok(Some(FOOT)),
            Some(9003) => Ok(Some(SURVEY_FOOT)),
            Some(code) => {
                Err(fault!("its unit of length, EPSG:{code}, is neither metres nor feet"))
            }
        }
    }

    fn angular_unit(&self) -> Result<f64, Fault> {
        match self.code(ANGULAR_UNIT) {
            None | Some(9102 | 9122 | USER_DEFINED) => Ok(1.0),
            Some(9104) => Ok(1.0 / 3600.0),
            Some(code) => Err(fault!("its unit of angle, EPSG:{code}, is not degrees")),
        }
    }
}
