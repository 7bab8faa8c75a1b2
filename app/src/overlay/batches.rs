//! egui's meshes as one list of triangles, in runs that share a pipeline and a clip.

use std::ops::Range;

use egui::epaint::{Mesh, Primitive, WHITE_UV};
use egui::{ClippedPrimitive, TextureId};
use glam::{UVec2, Vec2};

/// A plain triangle of more pixels than this is worth a change of pipeline.
const LARGE: f32 = 800.0;

#[repr(C)]
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
pub struct Vertex {
    clip: Vec2,
    texel: Vec2,
    color: [u8; 4],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Paint {
    Textured,
    /// One colour, which blends.
    Translucent,
    Opaque,
}

pub struct Batch {
    pub paint: Paint,
    pub texture: TextureId,
    /// The corner and the size, in pixels.
    pub scissor: [UVec2; 2],
    pub indices: Range<u32>,
}

#[derive(Default)]
pub struct Batches {
    pub vertices: Vec<Vertex>,
    pub indices: Vec<u32>,
    pub runs: Vec<Batch>,
}

impl Batches {
    pub fn new(
        primitives: &[ClippedPrimitive],
        (screen, pixels_per_point): (UVec2, f32),
        size_of: impl Fn(TextureId) -> Option<Vec2>,
    ) -> Self {
        let mut batches = Self::default();
        let pixel = |point: egui::Pos2| Vec2::new(point.x, point.y) * pixels_per_point;
        for ClippedPrimitive { clip_rect, primitive } in primitives {
            let Primitive::Mesh(mesh) = primitive else { continue };
            let [min, max] = [clip_rect.min, clip_rect.max]
                .map(|corner| pixel(corner).round().as_uvec2().min(screen));
            let Some(texels) = size_of(mesh.texture_id).filter(|_| min.cmplt(max).all()) else {
                continue;
            };
            let base = batches.vertices.len() as u32;
            batches.vertices.extend(mesh.vertices.iter().map(|vertex| Vertex {
                clip: (pixel(vertex.pos) / screen.as_vec2() - 0.5) * Vec2::new(2.0, -2.0),
                texel: Vec2::new(vertex.uv.x, vertex.uv.y) * texels,
                color: vertex.color.to_array(),
            }));
            let mut current = None;
            for triangle in mesh.indices.as_chunks::<3>().0 {
                let paint = paint_for(mesh, *triangle, current, pixels_per_point);
                let start = batches.indices.len() as u32;
                batches.indices.extend(triangle.map(|index| base + index));
                match batches.runs.last_mut() {
                    Some(run) if current == Some(paint) => run.indices.end += 3,
                    _ => batches.runs.push(Batch {
                        paint,
                        texture: mesh.texture_id,
                        scissor: [min, max - min],
                        indices: start..start + 3,
                    }),
                }
                current = Some(paint);
            }
        }
        batches
    }
}

/// The `current` paint, unless the triangle needs another or is large enough to gain from one.
fn paint_for(
    mesh: &Mesh,
    triangle: [u32; 3],
    current: Option<Paint>,
    pixels_per_point: f32,
) -> Paint {
    let [a, b, c] = triangle.map(|index| &mesh.vertices[index as usize]);
    let is_plain = [a, b, c].iter().all(|corner| corner.uv == WHITE_UV && corner.color == a.color);
    if !is_plain || mesh.texture_id != TextureId::default() {
        return Paint::Textured;
    }
    let cheapest = if a.color.is_opaque() { Paint::Opaque } else { Paint::Translucent };
    let area = 0.5 * (b.pos - a.pos).rot90().dot(c.pos - a.pos).abs() * pixels_per_point.powi(2);
    if area > LARGE || current == Some(cheapest) { cheapest } else { Paint::Textured }
}
