//! What each frame is told to draw of the railway: models, each bent along a piece of the track.

mod catalogue;
mod fixtures;
mod masonry;
mod mesh;
mod stock;
mod way;

use glam::{DVec3, UVec2, Vec3, Vec3Swizzles};
use tilewood_framegraph::{Data, Inputs, Interface, gpu_struct, handles};

use self::catalogue::{CATALOGUE, Catalogue, Kind, QUADS_IN_BATCH};
pub(super) use self::fixtures::Fixture;
use self::mesh::{Paint, RailwayVertex};
use super::Track;
use super::train::{CAR_LENGTH, CARS};
use super::works::Work;
use crate::eye::Eye;
use crate::jobs::Jobs;
use crate::landscape::space::{to_metres, to_units};

const MAX_TRIANGLES: usize = 40_000;
const MAX_BATCHES: usize = MAX_TRIANGLES / (2 * QUADS_IN_BATCH);
const MAX_VERTICES: usize = 8192;
/// What is further than this behind the eye is neither seen nor likely to cast a shadow that is.
const BEHIND: f64 = 80.0;
/// No shadow map reaches further.
const SHADOW_REACH: f64 = 1400.0;
/// In a tunnel, daylight falls to 1/e over this many metres.
const DUSK: f64 = 14.0;

gpu_struct! {
    /// A Hermite curve in the frame's space, which a model's x axis is bent along.
    struct RailwayPiece {
        start: Vec3,
        /// The share of the daylight that reaches it.
        start_daylight: f32,
        end: Vec3,
        end_daylight: f32,
        leaving: Vec3,
        footing: f32,
        arriving: Vec3,
        /// 1 for the last car, which has the tail lamps.
        is_last: u32,
    }
}

// A job is a piece and a batch of the models. The locomotive is always piece 0.
handles! {
    const HANDLES;
    const VERTICES: Data<RailwayVertex> = Data::new("railway_vertices").up_to(MAX_VERTICES);
    const PIECES: Data<RailwayPiece> = Data::new("railway_pieces").up_to(MAX_BATCHES);
    const SEEN: Jobs<UVec2> =
        Jobs::new(["has_railway", "railway_seen", "railway_seen_count"], MAX_BATCHES);
    const CASTING: Jobs<UVec2> =
        Jobs::new(["railway_casts", "railway_casting", "railway_casting_count"], MAX_BATCHES);
    const GLOWING: Jobs<UVec2> =
        Jobs::new(["railway_glows", "railway_glowing", "railway_glowing_count"], MAX_BATCHES);
}

pub(super) fn declare(interface: &mut Interface) {
    let module = interface.declare(HANDLES).module("railway");
    module.integer("RAILWAY_MAX_VERTICES", MAX_VERTICES as u32);
    module.integer("RAILWAY_MAX_BATCHES", MAX_BATCHES as u32);
    module.integer("RAILWAY_QUADS_IN_BATCH", QUADS_IN_BATCH as u32);
    module.integer("SLEEPERS_IN_SPAN", way::SLEEPERS_IN_SPAN).integer("CAR_LENGTH", CAR_LENGTH);
    let lengths = [
        ("RAILWAY_SPAN_MM", way::SPAN),
        ("RAIL_OFFSET_MM", way::RAIL_OFFSET),
        ("PIER_FOOT_MM", masonry::FOOT),
        ("ARCH_RADIUS_MM", masonry::ARCH[0]),
        ("ARCH_DEPTH_MM", masonry::ARCH[1]),
        ("BORE_RADIUS_MM", masonry::BORE[0]),
        ("BORE_HEIGHT_MM", masonry::BORE[1]),
    ];
    for (name, metres) in lengths {
        module.integer(name, (1000.0 * metres).round() as u32);
    }
    for (name, paint) in Paint::NAMES {
        module.integer(name, paint as u32);
    }
    module.structure::<RailwayVertex>().structure::<RailwayPiece>();
}

pub(super) fn upload(inputs: &mut Inputs) {
    VERTICES.set(inputs, &CATALOGUE.vertices);
}

impl Track {
    /// Says what to draw near `eye`, with the train's front `train` metres along.
    pub fn feed(&self, eye: Eye, train: f64, inputs: &mut Inputs) {
        let origin = to_metres(to_units(eye.at().xz()));
        let origin = DVec3::new(origin.x, 0.0, origin.y);
        let (mut pieces, mut seen, mut casting, mut glowing) = (vec![], vec![], vec![], vec![]);
        for (distance, fixture) in self.in_sight(eye, train) {
            let Some(batches) = CATALOGUE.batches(fixture.kind, distance) else { continue };
            if seen.len() + batches.len() > MAX_BATCHES {
                break;
            }
            let index = pieces.len() as u32;
            let jobs = batches.map(|batch| UVec2::new(index, batch));
            let piece = self.piece(&fixture, origin, index == CARS - 1);
            let is_car = matches!(fixture.kind, Kind::Locomotive | Kind::Carriage);
            if is_car || piece.start_daylight.min(piece.end_daylight) < 1.0 {
                glowing.extend(jobs.clone());
            }
            if fixture.kind != Kind::Way && distance < SHADOW_REACH {
                casting.extend(jobs.clone());
            }
            seen.extend(jobs);
            pieces.push(piece);
        }
        PIECES.set(inputs, &pieces);
        SEEN.set(inputs, &seen);
        CASTING.set(inputs, &casting);
        GLOWING.set(inputs, &glowing);
    }

    /// The cars, and then the fixtures from the nearest on, each with its distance.
    fn in_sight(&self, eye: Eye, train: f64) -> Vec<(f64, Fixture)> {
        let Some(front) = self.front(train) else { return Vec::new() };
        let (at, forward) = (eye.at(), eye.forward());
        let cars = (0..CARS).map(|car| {
            let kind = if car == 0 { Kind::Locomotive } else { Kind::Carriage };
            let ends = [car + 1, car].map(|cars| front - f64::from(cars * CAR_LENGTH));
            (0.0, self.fixture(kind, ends))
        });
        let fixtures = self.fixtures.iter().filter_map(|fixture| {
            let offset = fixture.middle - at;
            let is_near = offset.length_squared() < Catalogue::REACH.powi(2);
            (is_near && offset.dot(forward) > -BEHIND).then(|| (offset.length(), *fixture))
        });
        let mut all: Vec<_> = cars.chain(fixtures).collect();
        all.sort_by(|a, b| a.0.total_cmp(&b.0));
        all
    }

    fn piece(&self, fixture: &Fixture, origin: DVec3, is_last: bool) -> RailwayPiece {
        let [from, to] = fixture.ends;
        let [start, leaving, end, arriving] = match fixture.kind {
            Kind::Locomotive | Kind::Carriage => {
                let car = self.car(from.midpoint(to));
                let along = car.forward * (to - from);
                [car.at - along / 2.0, along, car.at + along / 2.0, along]
            }
            _ => {
                let [start, end] = fixture.ends.map(|metres| self.station(metres));
                // Tangents of this length make the curve all but a circle's arc.
                let turn = start.forward.xz().angle_to(end.forward.xz());
                let length = start.at.distance(end.at) / (turn / 4.0).cos().powi(2);
                let length = length.copysign(to - from);
                [start.at, start.forward * length, end.at, end.forward * length]
            }
        };
        let [start_daylight, end_daylight] = fixture.ends.map(|metres| match fixture.kind {
            Kind::Portal => 1.0,
            _ => (-self.distance_to(metres, |work| work != Work::Tunnel) / DUSK).exp() as f32,
        });
        RailwayPiece {
            start: (start - origin).as_vec3(),
            start_daylight,
            end: (end - origin).as_vec3(),
            end_daylight,
            leaving: leaving.as_vec3(),
            footing: fixture.footing,
            arriving: arriving.as_vec3(),
            is_last: is_last.into(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_models_fit_their_buffer_and_have_sound_normals() {
        assert!(CATALOGUE.vertices.len() <= MAX_VERTICES, "{}", CATALOGUE.vertices.len());
        assert!(CATALOGUE.vertices.iter().all(|vertex| vertex.normal.is_finite()));
    }
}
