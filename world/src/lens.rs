//! The projections that both 3D modes draw with.

use glam::{DVec3, DVec4, Mat4, UVec2, Vec3, Vec4};

use crate::eye::Eye;

/// The ray through a pixel is `forward + x * right + y * up`, for its clip space x and y.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lens {
    pub forward: Vec3,
    pub right: Vec3,
    pub up: Vec3,
}

impl Lens {
    /// `half_height` is the tangent of half the angle from the picture's bottom to its top.
    pub fn new(eye: Eye, screen: UVec2, half_height: f32) -> Self {
        let (forward, level) = (eye.forward().as_vec3(), eye.right().as_vec3());
        let right = level * half_height * screen.x as f32 / screen.y as f32;
        Self { forward, right, up: level.cross(forward) * half_height }
    }

    /// Depth is reversed and has no far plane, which spreads a float's precision evenly.
    pub fn to_screen(self, eye: Vec3, near_plane: f32) -> Mat4 {
        let row = |axis: Vec3| axis.extend(-axis.dot(eye));
        let [x, y] = [self.right, self.up].map(|axis| row(axis / axis.length_squared()));
        Mat4::from_cols(x, y, Vec4::W * near_plane, row(self.forward)).transpose()
    }
}

/// What a shadow map covers.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ShadowSphere {
    pub centre: DVec3,
    pub radius: f64,
    /// From the map's near plane to its far one.
    pub depth: f64,
}

impl ShadowSphere {
    /// Looks along the light, in a space that starts at `origin`. It moves by whole texels of a
    /// map of any usual size, so shadows stay put as the eye moves.
    pub fn to_map(self, to_light: DVec3, origin: DVec3) -> Mat4 {
        let step = 2.0 * self.radius / 256.0;
        let to_light = to_light.normalize_or(DVec3::Y);
        let across = to_light.cross(DVec3::Z).normalize_or(DVec3::X);
        let row = |axis: DVec3| {
            let middle = (axis.dot(self.centre) / step).round() * step;
            (axis.extend(axis.dot(origin) - middle) / self.radius).as_vec4()
        };
        // The sphere lies at the far end, since only what is nearer to the light can shade it.
        let farthest = to_light.dot(self.centre - origin) - 4.0 * self.radius;
        let depth = (-to_light).extend(farthest) / self.depth + DVec4::W;
        let rows = [row(across), row(to_light.cross(across)), depth.as_vec4(), Vec4::W];
        Mat4::from_cols(rows[0], rows[1], rows[2], rows[3]).transpose()
    }
}
