//! The projections that routes are placed in, and how files name them.

use glam::{DVec2, dvec2};
use serde::{Deserialize, Serialize};

use super::earth;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Projection {
    Degrees,
    Utm(Zone),
    WebMercator,
    /// Metres, in a system that the file does not name.
    Unnamed,
    /// Metres, in the system of this name.
    Other(String),
}

impl Projection {
    /// The projected system of an EPSG code. Only datums within a few metres of WGS 84 count as UTM.
    pub fn of_code(code: u16) -> Self {
        let (first, is_south) = match code {
            32601..=32660 => (32600, false), // WGS 84
            32701..=32760 => (32700, true),
            25828..=25838 => (25800, false), // ETRS89
            3040..=3049 => (3012, false),
            26901..=26923 => (26900, false), // NAD83
            6330..=6348 => (6329, false),
            28348..=28358 => (28300, true), // GDA94 and GDA2020
            7846..=7859 => (7800, true),
            31965..=31976 => (31954, false), // SIRGAS 2000
            31977..=31985 => (31960, true),
            3857 | 3785 => return Self::WebMercator,
            _ => return Self::Other(format!("EPSG:{code}")),
        };
        Self::Utm(Zone { number: (code - first) as u8, is_south })
    }

    /// The projected system of a name such as "WGS_1984_UTM_Zone_32N".
    pub fn of_name(name: &str) -> Self {
        const DATUMS: [&str; 6] = ["wgs", "etrs", "nad83", "nad1983", "gda", "sirgas"];
        let letters: String = name.chars().filter(char::is_ascii_alphanumeric).collect();
        let letters = letters.to_lowercase();
        if ["webmercator", "pseudomercator"].iter().any(|name| letters.contains(name)) {
            return Self::WebMercator;
        }
        let zone = || {
            let (_, rest) = letters.split_once("utmzone").or(letters.split_once("mgazone"))?;
            let after = rest.trim_start_matches(|letter: char| letter.is_ascii_digit());
            let number = rest.strip_suffix(after)?.parse().ok()?;
            let is_south = after.starts_with('s') || letters.contains("mgazone");
            let has_datum = DATUMS.iter().any(|datum| letters.contains(datum));
            (has_datum && (1..=60).contains(&number)).then_some(Zone { number, is_south })
        };
        zone().map_or_else(|| Self::Other(name.chars().take(60).collect()), Self::Utm)
    }

    /// The system in the well-known text of a `.prj` file, and the metres in its unit of length.
    pub fn of_wkt(text: &str) -> Option<(Self, f64)> {
        let capitals = text.to_ascii_uppercase();
        let find = |keywords: [&str; 2]| keywords.iter().find_map(|word| capitals.find(word));
        let Some(start) = find(["PROJCS[", "PROJCRS["]) else {
            return find(["GEOGCS[", "GEOGCRS["]).map(|_| (Self::Degrees, 1.0));
        };
        // The unit of length follows those of the angles, and precedes that of the heights.
        let plan = &text[start..find(["VERT_CS[", "VERTCS["]).unwrap_or(text.len()).max(start)];
        let unit = plan.rsplit_once("UNIT[").and_then(|(_, unit)| unit.split([',', ']']).nth(1));
        let unit = unit.and_then(|unit| unit.trim().parse().ok()).unwrap_or(1.0);
        Some((Self::of_name(plan.split('"').nth(1)?), unit))
    }
}

impl std::fmt::Display for Projection {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Degrees => f.write_str("degrees"),
            Self::Utm(Zone { number, is_south }) => {
                write!(f, "UTM zone {number}{}", if *is_south { 'S' } else { 'N' })
            }
            Self::WebMercator => f.write_str("Web Mercator"),
            Self::Unnamed => f.write_str("metres, in no named projection"),
            Self::Other(name) => write!(f, "{}", name.escape_debug()),
        }
    }
}

/// A zone of the Universal Transverse Mercator projection.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Zone {
    number: u8,
    is_south: bool,
}

impl Zone {
    const SCALE: f64 = 0.9996;

    /// The zone of a place and then its neighbours, into which a country's maps often reach.
    pub fn around(place: DVec2) -> [Self; 3] {
        let own = ((place.x + 180.0) / 6.0).floor() as i32;
        [own, own - 1, own + 1]
            .map(|index| Self { number: index.rem_euclid(60) as u8 + 1, is_south: place.y < 0.0 })
    }

    /// The easting and northing of a place.
    pub fn project(self, place: DVec2) -> DVec2 {
        let false_origin = dvec2(500_000.0, if self.is_south { 10_000_000.0 } else { 0.0 });
        false_origin + Self::SCALE * earth::transverse_mercator(place, self.meridian())
    }

    /// The place at an easting and northing. The grid is nearly aligned with the meridians, so each
    /// correction gains a digit.
    pub fn unproject(self, coordinates: DVec2) -> DVec2 {
        (0..10).fold(dvec2(self.meridian(), 0.0), |place, _| {
            place + (coordinates - self.project(place)) / earth::metres_per_degree(place.y)
        })
    }

    fn meridian(self) -> f64 {
        f64::from(self.number) * 6.0 - 183.0
    }
}
