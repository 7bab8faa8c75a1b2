//! Where on the Earth a grid lies. A place is a `DVec2` of degrees east and north.

pub mod earth;
mod projection;

use glam::{DVec2, UVec2, dvec2};
use serde::{Deserialize, Serialize};

pub use self::projection::{Projection, Zone};

/// The map coordinates of a grid whose rows run east, and follow each other southwards.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Georeference {
    pub projection: Projection,
    /// Of the middle of the first sample: degrees, or else metres.
    origin: [f64; 2],
    /// From one sample to the next, east and south.
    step: [f64; 2],
}

impl Georeference {
    pub fn new(projection: Projection, origin: DVec2, step: DVec2) -> Self {
        Self { projection, origin: origin.into(), step: step.into() }
    }

    /// The map coordinates of a column and row.
    pub fn coordinates(&self, sample: DVec2) -> DVec2 {
        DVec2::from(self.origin) + sample * self.signed_step()
    }

    /// The column and row at map coordinates.
    pub fn sample(&self, coordinates: DVec2) -> DVec2 {
        (coordinates - DVec2::from(self.origin)) / self.signed_step()
    }

    /// The metres between samples, in the middle of a grid of `size`.
    pub fn spacing(&self, size: UVec2) -> DVec2 {
        let unit = match self.projection {
            Projection::Degrees => earth::metres_per_degree(self.middle(size).y),
            // Its metres are true only on the equator.
            Projection::WebMercator => {
                let latitude = earth::from_web_mercator(self.middle(size)).y;
                earth::metres_per_degree(latitude) * dvec2(1.0, latitude.to_radians().cos())
                    / earth::metres_per_degree(0.0).x
            }
            _ => DVec2::ONE,
        };
        DVec2::from(self.step) * unit
    }

    /// The place of the middle of a grid of `size`, if the projection is known.
    pub fn place(&self, size: UVec2) -> Option<DVec2> {
        let place = match self.projection {
            Projection::Degrees => self.middle(size),
            Projection::Utm(zone) => zone.unproject(self.middle(size)),
            Projection::WebMercator => earth::from_web_mercator(self.middle(size)),
            Projection::Unnamed | Projection::Other(_) => return None,
        };
        (place.is_finite() && place.y.abs() <= 90.0).then_some(place)
    }

    fn middle(&self, size: UVec2) -> DVec2 {
        self.coordinates((size - 1).as_dvec2() / 2.0)
    }

    fn signed_step(&self) -> DVec2 {
        dvec2(self.step[0], -self.step[1])
    }
}
