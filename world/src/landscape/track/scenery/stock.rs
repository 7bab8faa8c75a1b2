//! The models of the train. `livery.wgsl` paints their windows, doors and lamps.

use std::f32::consts::TAU;

use glam::{Vec3, vec3};

use super::super::train::{BOGIE, CAR_LENGTH};
use super::mesh::{Mesh, Paint, row, symmetric};
use super::way::{RAIL_OFFSET, RAIL_TOP, WIRE_HEIGHT};

const LENGTH: f32 = CAR_LENGTH as f32;
const FLOOR: f32 = 1.4;
const ROOF: f32 = 4.25;
const HALF_WIDTH: f32 = 1.42;

/// An electric locomotive, with a cab and a short bonnet at each end.
pub(super) fn locomotive() -> Mesh {
    let mut mesh = running_gear();
    mesh.both_ends(|mesh| {
        let cab = [(7.0, 1.0, ROOF), (11.2, 1.0, ROOF), (11.65, 0.97, 4.1), (12.05, 0.95, 2.85)];
        let bonnet = [(13.0, 0.84, 2.66), (13.35, 0.72, 2.45), (13.5, 0.56, 2.1)];
        let rows: Vec<_> = cab.into_iter().chain(bonnet).map(body).collect();
        mesh.loft(Paint::Locomotive, &rows);
        mesh.cap(Paint::Locomotive, &rows[rows.len() - 1]);
        let plough = |x, half| row(x, &symmetric(&[[half, FLOOR], [half, 0.7]]));
        mesh.hull(Paint::Chassis, &[plough(12.8, 1.25), plough(13.55, 0.5)]);
        mesh.block(Paint::Steel, [7.3, ROOF - 0.1, -0.55], [8.6, ROOF + 0.22, 0.55]);
    });
    let [foot, knee, head] =
        [(4.4, ROOF), (3.3, 5.0), (4.3, WIRE_HEIGHT - 0.05)].map(|(x, y)| vec3(x, y, 0.0));
    mesh.rod(Paint::Chassis, 0.06, &[foot, knee]);
    mesh.both_sides(|mesh| {
        mesh.rod(Paint::Chassis, 0.035, &[knee, head + 0.35 * Vec3::Z]);
        mesh.rod(Paint::Chassis, 0.05, &[head, head + 0.65 * Vec3::Z, head + vec3(0.0, -0.2, 0.9)]);
    });
    mesh
}

/// A passenger carriage.
pub(super) fn carriage() -> Mesh {
    let mut mesh = running_gear();
    mesh.both_ends(|mesh| {
        let rows = [(7.0, 1.0, ROOF), (13.1, 1.0, ROOF), (13.65, 0.92, 4.1)].map(body);
        mesh.loft(Paint::Carriage, &rows);
        mesh.cap(Paint::Carriage, &rows[2]);
        mesh.block(Paint::Chassis, [13.6, FLOOR, -0.55], [13.95, 3.6, 0.55]);
        for x in [8.2, 11.0] {
            mesh.block(Paint::Steel, [x, ROOF - 0.05, -0.18], [x + 0.5, ROOF + 0.12, 0.18]);
        }
    });
    mesh
}

/// A body's outline at `x`, with that share of the full width, and that height.
fn body((x, width, top): (f32, f32, f32)) -> Vec<Vec3> {
    let half = [[0.25, 0.0], [0.65, 0.1], [0.9, 0.3], [1.0, 0.62]];
    let mut half = half.map(|[z, drop]| [z * width * HALF_WIDTH, top - drop]).to_vec();
    half.push([width * HALF_WIDTH, FLOOR]);
    row(x, &symmetric(&half))
}

/// The frame, bogies and buffers of any car.
fn running_gear() -> Mesh {
    const WHEEL: f32 = 0.46;
    let (mut mesh, bogie) = (Mesh::new(LENGTH), LENGTH / 2.0 + BOGIE as f32);
    mesh.block(Paint::Chassis, [0.6, 1.2, -1.15], [LENGTH - 0.6, FLOOR + 0.05, 1.15]);
    mesh.block(Paint::Chassis, [5.2, 0.78, -1.2], [LENGTH - 5.2, FLOOR, 1.2]);
    mesh.both_ends(|mesh| {
        mesh.block(Paint::Chassis, [bogie - 1.3, 0.85, -0.98], [bogie + 1.3, 1.12, 0.98]);
        mesh.both_sides(|mesh| {
            mesh.block(Paint::Chassis, [13.3, 1.3, 0.68], [LENGTH, 1.55, 0.98]);
            for axle in [bogie - 1.05, bogie + 1.05] {
                let rim = |z: f32, count: u32| -> Vec<_> {
                    let angles = (0..count).map(|index| (TAU * index as f32 / 10.0).sin_cos());
                    let hub = vec3(axle, RAIL_TOP + WHEEL, RAIL_OFFSET + z);
                    angles.map(|(sin, cos)| hub + vec3(cos, sin, 0.0) * WHEEL).collect()
                };
                mesh.loft(Paint::Chassis, &[rim(-0.07, 11), rim(0.07, 11)]);
                mesh.cap(Paint::Steel, &rim(0.07, 10));
            }
        });
    });
    mesh
}
