//! What the eye can see, as the host judges it. It knows no heights but the lowest, the highest
//! and that under the eye, so it errs towards seeing too much.

use glam::{DVec2, DVec3, UVec2, Vec2, Vec3Swizzles};

use super::space::{Square, to_metres, to_units};
use crate::eye::Eye;
use crate::lens::{Lens, ShadowSphere};

/// The tangent of half the angle from the picture's bottom to its top, which is 53°.
pub(super) const HALF_HEIGHT: f32 = 0.5;
/// The shadow map's radius in metres: at the ground, and at most.
const SHADOW_RADII: [f64; 2] = [140.0, 800.0];

/// One view of a landscape.
#[derive(Clone, Copy, Debug)]
pub struct Sight {
    pub(super) eye: Eye,
    pub(super) lens: Lens,
    /// The inward normals of the frustum's sides.
    sides: [DVec3; 4],
    clearance: f64,
    heights: [f64; 2],
}

impl Sight {
    /// `ground` is the height under the eye, and all that can be seen lies within `heights`.
    pub fn new(eye: Eye, screen: UVec2, ground: f64, heights: [f64; 2]) -> Self {
        let lens = Lens::new(eye, screen, HALF_HEIGHT);
        let sides = [lens.right, -lens.right, lens.up, -lens.up]
            .map(|edge| (lens.forward - edge / edge.length_squared()).as_dvec3());
        Self { eye, lens, sides, clearance: (eye.at().y - ground.max(0.0)).max(0.0), heights }
    }

    /// The eye in plan.
    pub fn place(&self) -> DVec2 {
        self.eye.at().xz()
    }

    /// A place in the frame's space, which starts under the eye.
    pub fn in_frame(&self, place: DVec2) -> Vec2 {
        (place - to_metres(to_units(self.place()))).as_vec2()
    }

    /// The eye's height above the ground or the water.
    pub fn clearance(&self) -> f64 {
        self.clearance
    }

    /// The share of the clearance that counts as distance. A slope beside the eye may be nearer
    /// than the ground under it.
    pub(super) fn lift(&self) -> f64 {
        0.5 * self.clearance
    }

    /// The distance that detail goes by. `detail_distance` in `outlook.wgsl` is the same.
    pub fn distance(&self, square: Square) -> f64 {
        square.distance_from(self.place()).hypot(self.lift())
    }

    /// Whether anything on a square, or within `margin` metres of it, may be in the picture.
    pub fn sees(&self, square: Square, margin: f64) -> bool {
        let (low, high) = (square.corner() - margin, square.corner() + square.side() + margin);
        let low = DVec3::new(low.x, self.heights[0], low.y) - self.eye.at();
        let high = DVec3::new(high.x, self.heights[1], high.y) - self.eye.at();
        self.sides.iter().all(|&side| (side * low).max(side * high).element_sum() >= 0.0)
    }

    /// Whether what stands on a square is drawn into the shadow map.
    pub fn is_shadowed_by(&self, square: Square) -> bool {
        let sphere = self.shadow_sphere();
        square.distance_from(sphere.centre.xz()) < sphere.radius
    }

    /// The distance, stretched up to three times for a square that lies off to the side or behind.
    pub fn remoteness(&self, square: Square) -> f64 {
        let middle = square.corner() + square.side() / 2.0;
        let ahead = (middle - self.place()).normalize_or_zero().dot(self.eye.heading().xz());
        self.distance(square) * (2.0 - ahead)
    }

    /// It grows with the eye's height, in steps between which its texels stand still.
    pub(super) fn shadow_sphere(&self) -> ShadowSphere {
        let [least, most] = SHADOW_RADII;
        let doublings = (3.0 * self.clearance / least).max(1.0).log2();
        let radius = (least * ((2.0 * doublings).ceil() / 2.0).exp2()).min(most);
        let ahead = self.eye.forward().with_y(0.0) * 0.8 * radius;
        let centre = self.eye.at() + ahead - DVec3::Y * self.clearance;
        ShadowSphere { centre, radius, depth: 8.0 * radius }
    }
}
