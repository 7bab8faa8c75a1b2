//! Tracks on synthetic terrain, with no GPU.

use std::convert::Infallible;

use glam::{DVec2, Vec3Swizzles, dvec2};
use tilewood_world::landscape::{Course, Station, Track, TrackRules};

mod generated;
mod routes;

/// Ground as a function of x and z.
trait Land: Fn(DVec2) -> f64 + Copy {}
impl<T: Fn(DVec2) -> f64 + Copy> Land for T {}

fn survey(land: impl Land) -> impl FnMut(&[DVec2]) -> Result<Vec<f32>, Infallible> {
    move |points| Ok(points.iter().map(|&point| land(point) as f32).collect())
}

fn lay(course: &Course, land: impl Land) -> Track {
    let Ok(track) = Track::lay(course, &TrackRules::default(), &mut survey(land));
    track
}

/// Hills of up to 300 m, with lakes between them.
fn hills(at: DVec2) -> f64 {
    let wave = |octave: i32| {
        let turned = DVec2::from_angle(f64::from(octave) * 2.4).rotate(at);
        let phase = turned / 1100.0 * 1.9_f64.powi(octave) + f64::from(octave);
        phase.x.sin() * (phase.y + 0.8 * phase.x.cos()).sin() * 0.45_f64.powi(octave)
    };
    70.0 + 140.0 * (0..6).map(wave).sum::<f64>()
}

fn stations(track: &Track, step: f64) -> Vec<Station> {
    let count = (track.length() / step) as usize;
    (0..=count).filter_map(|index| track.at(index as f64 * step)).collect()
}

/// The steepest grade and the tightest radius.
fn extremes(track: &Track) -> (f64, f64) {
    let stations = stations(track, 4.0);
    let grade = |pair: &[Station]| {
        (pair[1].at.y - pair[0].at.y).abs() / pair[0].at.xz().distance(pair[1].at.xz())
    };
    let radius = |three: &[Station]| {
        let [a, b, c] = [0, 1, 2].map(|index| three[index].at.xz());
        a.distance(b) * b.distance(c) * c.distance(a) / (2.0 * (b - a).perp_dot(c - b).abs())
    };
    let steepest = stations.windows(2).map(grade).fold(0.0, f64::max);
    (steepest, stations.windows(3).map(radius).fold(f64::MAX, f64::min))
}
