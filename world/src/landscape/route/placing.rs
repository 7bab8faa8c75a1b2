//! From degrees on the Earth to metres in a landscape.

use glam::{DVec2, Vec2Swizzles, dvec2};

use super::joining::Line;
use super::{Route, length};
use crate::landscape::geography::{Georeference, Projection, Zone, earth};
use crate::landscape::source::{Fault, fault};
use crate::landscape::{Course, Elevation};

/// Metres: about one car.
const SHORTEST: f64 = 15.0;

pub fn place(line: &Line, elevation: Option<&Elevation>) -> Result<Course, Fault> {
    let Line { places, is_closed, .. } = line;
    let metres = length(places);
    if metres == 0.0 {
        return Err(fault!("all its points are in one place"));
    } else if metres < SHORTEST {
        return Err(fault!("it is {metres:.1} m long, and a track needs at least {SHORTEST} m"));
    } else if metres > Route::MAX_LENGTH {
        let (kilometres, limit) = (metres / 1000.0, Route::MAX_LENGTH / 1000.0);
        return Err(fault!("it is {kilometres:.0} km long, and the limit is {limit} km"));
    }
    let points = match elevation {
        Some(elevation) => on_file(places, elevation)?,
        None => round_origin(places),
    };
    Ok(Course::new(thinned(points), *is_closed))
}

/// Projects about the line's own meridian, where the scale is true, and centres it.
fn round_origin(places: &[DVec2]) -> Vec<DVec2> {
    let unwrapped = |place: &DVec2| place.with_x(earth::longitude_near(place.x, places[0].x));
    let meridian = middle(places.iter().map(unwrapped)).x;
    let project = |&place: &DVec2| earth::transverse_mercator(place, meridian) * dvec2(1.0, -1.0);
    let centre = middle(places.iter().map(project));
    places.iter().map(|place| project(place) - centre).collect()
}

/// The middle of the box round some points.
fn middle(points: impl Iterator<Item = DVec2>) -> DVec2 {
    let grow = |(low, high): (DVec2, DVec2), point| (low.min(point), high.max(point));
    let (low, high) = points.fold((DVec2::INFINITY, DVec2::NEG_INFINITY), grow);
    low.midpoint(high)
}

fn on_file(places: &[DVec2], elevation: &Elevation) -> Result<Vec<DVec2>, Fault> {
    let map = Map::new(elevation, places)?;
    let outside: Vec<DVec2> =
        places.iter().copied().filter(|&at| map.point(at).is_none()).collect();
    let Some(&first) = outside.first() else {
        return Ok(places.iter().filter_map(|&place| map.point(place)).collect());
    };
    let (first, bounds) = (name(first), map.bounds());
    Err(if outside.len() < places.len() {
        let (some, all) = (outside.len(), places.len());
        fault!(
            "{some} of its {all} points are outside the elevation file, the first at {first}; {bounds}"
        )
    } else if places.iter().all(|place| map.point(place.yx()).is_some()) {
        fault!(
            "it lies outside the elevation file, because its longitudes and latitudes are swapped"
        )
    } else {
        fault!("it lies outside the elevation file: it starts at {first}, and {bounds}")
    })
}

/// An elevation file in a projection that is known.
struct Map<'a> {
    elevation: &'a Elevation,
    georeference: &'a Georeference,
    /// `None` for degrees.
    zone: Option<Zone>,
}

impl<'a> Map<'a> {
    fn new(elevation: &'a Elevation, places: &[DVec2]) -> Result<Self, Fault> {
        let cannot = |cause: &str| {
            fault!("the elevation file {cause}, and a route is placed only in degrees or in UTM")
        };
        let georeference = elevation.georeference().ok_or(cannot("does not say where it lies"))?;
        let map = |zone| Self { elevation, georeference, zone };
        match &georeference.projection {
            Projection::Degrees => Ok(map(None)),
            Projection::Utm(zone) => Ok(map(Some(*zone))),
            // In any other system, a route would hardly fall on the file by chance.
            Projection::Unnamed => Zone::around(places[0])
                .into_iter()
                .map(|zone| map(Some(zone)))
                .find(|map| places.iter().any(|&place| map.point(place).is_some()))
                .ok_or(cannot("names no projection; as UTM, the route would lie outside it")),
            other => Err(cannot(&format!("is in another projection, {other}"))),
        }
    }

    /// The x and z of a place, if it is within the file's cells.
    fn point(&self, place: DVec2) -> Option<DVec2> {
        let coordinates = match self.zone {
            Some(zone) => zone.project(place),
            None => {
                let middle = self.georeference.coordinates(self.last() / 2.0);
                place.with_x(earth::longitude_near(place.x, middle.x))
            }
        };
        let sample = self.georeference.sample(coordinates);
        let nearest = sample.max(DVec2::ZERO).min(self.last());
        sample.abs_diff_eq(nearest, 0.5).then(|| nearest * self.elevation.spacing())
    }

    fn last(&self) -> DVec2 {
        (self.elevation.size() - 1).as_dvec2()
    }

    fn bounds(&self) -> String {
        let [from, to] = [DVec2::ZERO, self.last()].map(|sample| {
            let coordinates = self.georeference.coordinates(sample);
            name(self.zone.map_or(coordinates, |zone| zone.unproject(coordinates)))
        });
        format!("the file reaches from {from} to {to}")
    }
}

fn name(place: DVec2) -> String {
    let north = if place.y < 0.0 { 'S' } else { 'N' };
    let east = if place.x < 0.0 { 'W' } else { 'E' };
    format!("{:.4}°{north} {:.4}°{east}", place.y.abs(), place.x.abs())
}

/// Leaves out the points that follow closest on others, if there are too many. The ends stay.
fn thinned(points: Vec<DVec2>) -> Vec<DVec2> {
    if points.len() <= Route::MAX_POINTS {
        return points;
    }
    let steps = || points.windows(2).map(|pair| (pair[0].distance(pair[1]), pair[1]));
    let least = steps().map(|(step, _)| step).sum::<f64>() / (Route::MAX_POINTS - 2) as f64;
    let (mut kept, mut travelled) = (vec![points[0]], 0.0);
    for (step, point) in steps() {
        travelled += step;
        if travelled > least {
            kept.push(point);
            travelled = 0.0;
        }
    }
    kept.extend(points.last().filter(|_| travelled > 0.0));
    kept
}
