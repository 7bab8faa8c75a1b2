//! Builds models of quads. A model's x runs along the track, y up from the bed, and z to the right.

use glam::{Vec3, vec3};
use tilewood_framegraph::gpu_struct;

/// Faces whose normals have a greater cosine than this are shaded as one curved surface.
const CREASE: f32 = 0.8;

gpu_struct! {
    pub(super) struct RailwayVertex {
        at: Vec3,
        paint: u32,
        pub normal: Vec3,
        /// How far along the model it is, from 0 to 1.
        share: f32,
    }
}

/// What a face is made of. `paint.wgsl` draws the detail.
#[derive(Clone, Copy, Debug)]
pub(super) enum Paint {
    Ballast,
    Sleeper,
    Rail,
    Masonry,
    /// Dressed stone.
    Coping,
    /// The stones round an arch.
    Voussoir,
    Lining,
    Darkness,
    Steel,
    /// It is never drawn thinner than a pixel.
    Wire,
    Chassis,
    Locomotive,
    Carriage,
}

impl Paint {
    pub const NAMES: [(&str, Self); 13] = [
        ("PAINT_BALLAST", Self::Ballast),
        ("PAINT_SLEEPER", Self::Sleeper),
        ("PAINT_RAIL", Self::Rail),
        ("PAINT_MASONRY", Self::Masonry),
        ("PAINT_COPING", Self::Coping),
        ("PAINT_VOUSSOIR", Self::Voussoir),
        ("PAINT_LINING", Self::Lining),
        ("PAINT_DARKNESS", Self::Darkness),
        ("PAINT_STEEL", Self::Steel),
        ("PAINT_WIRE", Self::Wire),
        ("PAINT_CHASSIS", Self::Chassis),
        ("PAINT_LOCOMOTIVE", Self::Locomotive),
        ("PAINT_CARRIAGE", Self::Carriage),
    ];
}

/// The z and y of a point of a cross-section. Going from left to right, a face looks up.
pub(super) type Section = [f32; 2];

/// One model.
pub(super) struct Mesh {
    length: f32,
    /// Each has its corners anticlockwise.
    pub quads: Vec<[RailwayVertex; 4]>,
}

impl Mesh {
    pub fn new(length: f32) -> Self {
        Self { length, quads: Vec::new() }
    }

    /// Skins rows of equally many points. A face looks along its row crossed with the next row.
    pub fn loft(&mut self, paint: Paint, rows: &[Vec<Vec3>]) {
        const CORNERS: [(usize, usize); 4] = [(0, 0), (0, 1), (1, 1), (1, 0)];
        let normal_of = |row: usize, column: usize| {
            let [near, far] = [0, 1].map(|step| rows.get(row.checked_add(step)?)?.get(column..));
            let (&[a, b, ..], &[d, c, ..]) = (near?, far?) else { return None };
            (c - a).cross(d - b).try_normalize()
        };
        for (row, points) in rows.iter().enumerate() {
            for column in 0..points.len() {
                let Some(face) = normal_of(row, column) else { continue };
                self.quads.push(CORNERS.map(|(down, across)| {
                    let (row, column) = (row + down, column + across);
                    let around = CORNERS.iter().filter_map(|&(up, back)| {
                        normal_of(row.checked_sub(up)?, column.checked_sub(back)?)
                    });
                    let normal: Vec3 = around.filter(|other| other.dot(face) > CREASE).sum();
                    let (at, normal) = (rows[row][column], normal.normalize());
                    RailwayVertex { at, paint: paint as u32, normal, share: at.x / self.length }
                }));
            }
        }
    }

    /// Draws a cross-section along the whole model, in `parts` that can bend.
    pub fn sweep(&mut self, paint: Paint, section: &[Section], parts: u32) {
        let place = |part| row(self.length * part as f32 / parts as f32, section);
        self.loft(paint, &(0..=parts).map(place).collect::<Vec<_>>());
    }

    /// Skins rows of an even number of points, and closes both ends.
    pub fn hull(&mut self, paint: Paint, rows: &[Vec<Vec3>]) {
        self.loft(paint, rows);
        if let [first, .., last] = rows {
            self.cap(paint, &reversed(first));
            self.cap(paint, last);
        }
    }

    /// Fills a convex outline of an even number of points, as the far end of a hull.
    pub fn cap(&mut self, paint: Paint, outline: &[Vec3]) {
        let (left, right) = outline.split_at(outline.len() / 2);
        self.loft(paint, &[left.to_vec(), reversed(right)]);
    }

    /// A box with no bottom, between its least and its greatest corner.
    pub fn block(&mut self, paint: Paint, [x, y, z]: [f32; 3], [end, top, right]: [f32; 3]) {
        let section = [[z, y], [z, top], [right, top], [right, y]];
        self.hull(paint, &[row(x, &section), row(end, &section)]);
    }

    /// A straight rod through some points, with open ends.
    pub fn rod(&mut self, paint: Paint, radius: f32, points: &[Vec3]) {
        let &[first, .., last] = points else { return };
        let along = (last - first).normalize();
        let right = along.cross(Vec3::Y).normalize_or(Vec3::Z);
        let up = right.cross(along);
        let ring = |&at: &Vec3| [-right, up, right, -up, -right].map(|out| at + out * radius);
        let before = self.quads.len();
        self.loft(paint, &points.iter().map(|at| ring(at).to_vec()).collect::<Vec<_>>());
        // With round normals its faces stay joined when a shader swells it.
        for vertex in self.quads[before..].as_flattened_mut() {
            vertex.normal = (vertex.at - first).reject_from_normalized(along).normalize();
        }
    }

    /// Adds what `build` does, and its reflection on the other side of the track.
    pub fn both_sides(&mut self, build: impl FnOnce(&mut Self)) {
        self.with_reflection(build, vec3(1.0, 1.0, -1.0), Vec3::ZERO);
    }

    /// Adds what `build` does, and its reflection at the other end of the model.
    pub fn both_ends(&mut self, build: impl FnOnce(&mut Self)) {
        self.with_reflection(build, vec3(-1.0, 1.0, 1.0), Vec3::X * self.length);
    }

    fn with_reflection(&mut self, build: impl FnOnce(&mut Self), scale: Vec3, shift: Vec3) {
        let first = self.quads.len();
        build(self);
        for index in first..self.quads.len() {
            let [a, b, c, d] = self.quads[index];
            self.quads.push([a, d, c, b].map(|corner| {
                let (at, normal) = (corner.at * scale + shift, corner.normal * scale);
                RailwayVertex { at, normal, share: at.x / self.length, ..corner }
            }));
        }
    }
}

/// A cross-section, placed at `x`.
pub(super) fn row(x: f32, section: &[Section]) -> Vec<Vec3> {
    section.iter().map(|&[z, y]| vec3(x, y, z)).collect()
}

/// The whole cross-section whose right half, from the middle outwards, is `half`.
pub(super) fn symmetric(half: &[Section]) -> Vec<Section> {
    half.iter().rev().map(|&[z, y]| [-z, y]).chain(half.iter().copied()).collect()
}

/// The upper half of a circle round `[0, y]`, from left to right.
pub(super) fn arch(radius: f32, y: f32, parts: u32) -> Vec<Section> {
    let angles = (0..=parts).map(|part| std::f32::consts::PI * part as f32 / parts as f32);
    angles.map(|angle| [-radius * angle.cos(), y + radius * angle.sin()]).collect()
}

pub(super) fn reversed<T: Copy>(points: &[T]) -> Vec<T> {
    points.iter().rev().copied().collect()
}
