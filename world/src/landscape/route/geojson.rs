//! GeoJSON: lines, and the outlines of polygons, however they are nested.

use glam::DVec2;
use serde_json::{Deserializer, Value};

use super::{Segment, checked_place};
use crate::landscape::source::{Fault, fault, number, quote};

pub fn read(text: &str) -> Result<Vec<Segment>, Fault> {
    let mut lines = Vec::new();
    // Some programs write a feature to each line, with no collection round them.
    for object in Deserializer::from_str(text).into_iter::<Value>() {
        let object = object.map_err(|error| match error.is_eof() {
            true => fault!("line {}: the file is cut short", error.line()),
            false => fault!("it is not JSON: {error}"),
        })?;
        gather(&Part { value: &object, path: String::new() }, &mut lines)?;
    }
    Ok(lines.into_iter().map(|places| Segment { places, is_plan: false }).collect())
}

fn gather(object: &Part<'_>, lines: &mut Vec<Vec<DVec2>>) -> Result<(), Fault> {
    let mut gather_all = |list: &Part<'_>| list.items()?.try_for_each(|item| gather(&item, lines));
    if object.value.is_array() {
        return gather_all(object);
    }
    let coordinates = object.member("coordinates");
    let found = match object.value["type"].as_str() {
        Some("FeatureCollection") => return gather_all(&object.member("features")),
        Some("GeometryCollection") => return gather_all(&object.member("geometries")),
        Some("Feature") if object.value["geometry"].is_null() => return Ok(()),
        Some("Feature") => return gather(&object.member("geometry"), lines),
        Some("Point" | "MultiPoint") => return Ok(()),
        Some("LineString") => vec![coordinates],
        Some("MultiLineString") => coordinates.items()?.collect(),
        // The other rings of a polygon are its holes.
        Some("Polygon") => vec![coordinates.first()],
        Some("MultiPolygon") => coordinates.items()?.map(|polygon| polygon.first()).collect(),
        Some(other) => return Err(object.blame(fault!("{} is no type of GeoJSON", quote(other)))),
        None => return Err(object.blame(fault!("it is not GeoJSON: it has no `type`"))),
    };
    for line in found {
        lines.push(line.items()?.map(|position| position.place()).collect::<Result<_, _>>()?);
    }
    Ok(())
}

/// A value, and the way to it for errors to show.
struct Part<'a> {
    value: &'a Value,
    path: String,
}

impl<'a> Part<'a> {
    fn member(&self, name: &str) -> Self {
        Self { value: &self.value[name], path: format!("{}.{name}", self.path) }
    }

    fn first(&self) -> Self {
        Self { value: &self.value[0], path: format!("{}[0]", self.path) }
    }

    fn items(&self) -> Result<impl Iterator<Item = Self>, Fault> {
        let items = self.value.as_array().ok_or_else(|| self.blame(fault!("it is not a list")))?;
        let item = |(index, value)| Self { value, path: format!("{}[{index}]", self.path) };
        Ok(items.iter().enumerate().map(item))
    }

    fn place(&self) -> Result<DVec2, Fault> {
        let degrees = |value: &Value| value.as_f64().or_else(|| number(value.as_str()?.as_bytes()));
        let place = match degrees(&self.value[0]).zip(degrees(&self.value[1])) {
            Some((longitude, latitude)) => checked_place(longitude, latitude),
            None => Err(fault!("{} is no longitude and latitude", quote(self.value.to_string()))),
        };
        place.map_err(|fault| self.blame(fault))
    }

    fn blame(&self, fault: Fault) -> Fault {
        match self.path.trim_start_matches('.') {
            "" => fault,
            path => fault.at(format_args!("at `{path}`")),
        }
    }
}
