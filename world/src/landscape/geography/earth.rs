//! Distances on the Earth, and the transverse Mercator projection of the WGS 84 ellipsoid.

use glam::{DVec2, dvec2};

const EQUATORIAL_RADIUS: f64 = 6_378_137.0;
const FLATTENING: f64 = 1.0 / 298.257_223_563;
const ECCENTRICITY_SQUARED: f64 = FLATTENING * (2.0 - FLATTENING);
const MEAN_RADIUS: f64 = 6_371_008.8;

/// The metres in a degree east and in a degree north.
pub fn metres_per_degree(latitude: f64) -> DVec2 {
    let (sine, cosine) = latitude.to_radians().sin_cos();
    let squash = 1.0 - ECCENTRICITY_SQUARED * sine * sine;
    let prime_vertical = EQUATORIAL_RADIUS / squash.sqrt();
    prime_vertical * 1_f64.to_radians() * dvec2(cosine, (1.0 - ECCENTRICITY_SQUARED) / squash)
}

/// The metres along a great circle, on a sphere of the Earth's mean radius.
pub fn distance(from: DVec2, to: DVec2) -> f64 {
    let haversine = |degrees: f64| (degrees.to_radians() / 2.0).sin().powi(2);
    let narrowing = from.y.to_radians().cos() * to.y.to_radians().cos();
    let arc = haversine(to.y - from.y) + narrowing * haversine(to.x - from.x);
    2.0 * MEAN_RADIUS * arc.sqrt().min(1.0).asin()
}

/// The same meridian as `longitude`, within half a turn of `near`.
pub fn longitude_near(longitude: f64, near: f64) -> f64 {
    longitude - 360.0 * ((longitude - near) / 360.0).round()
}

/// Metres east of `meridian` and north of the equator, by Krüger's series. Three terms are exact
/// to a millimetre within 3,000 km of the meridian.
pub fn transverse_mercator(place: DVec2, meridian: f64) -> DVec2 {
    const N: f64 = FLATTENING / (2.0 - FLATTENING);
    const RECTIFYING_RADIUS: f64 = EQUATORIAL_RADIUS / (1.0 + N) * (1.0 + N * N / 4.0);
    const TERMS: [(f64, f64); 3] = [
        (2.0, N / 2.0 - N * N * 2.0 / 3.0 + N * N * N * 5.0 / 16.0),
        (4.0, N * N * 13.0 / 48.0 - N * N * N * 3.0 / 5.0),
        (6.0, N * N * N * 61.0 / 240.0),
    ];
    let (sine, eccentricity) = (place.y.to_radians().sin(), ECCENTRICITY_SQUARED.sqrt());
    let conformal = (sine.atanh() - eccentricity * (eccentricity * sine).atanh()).sinh();
    let (across, along) = (place.x - meridian).to_radians().sin_cos();
    let (east, north) = ((across / conformal.hypot(1.0)).atanh(), conformal.atan2(along));
    let corrections = TERMS.map(|(k, weight)| {
        weight * dvec2((k * north).cos() * (k * east).sinh(), (k * north).sin() * (k * east).cosh())
    });
    RECTIFYING_RADIUS * (dvec2(east, north) + corrections.iter().sum::<DVec2>())
}

/// The place at the coordinates of web maps, EPSG:3857.
pub fn from_web_mercator(coordinates: DVec2) -> DVec2 {
    let angles = coordinates / EQUATORIAL_RADIUS;
    dvec2(angles.x.to_degrees(), angles.y.sinh().atan().to_degrees())
}
