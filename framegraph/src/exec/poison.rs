//! Garbage for transients, which shows up any read of memory that has not been written.

use super::gpu::Gpu;
use super::objects::{Object, Objects, buffer};
use super::transfer;
use crate::plan::{Pass, Plan, Slice};
use crate::syntax::Color;

/// For the textures that nothing can be copied to. As a depth it hides some things and not others.
const STAIN: Color = (0.37, 0.0, 0.91, 0.59);

/// Enough noise to fill any transient of a plan.
pub(super) struct Poison(transfer::End);

impl Poison {
    pub fn new(gpu: &Gpu, plan: &Plan) -> Self {
        let shapes = plan.memory.lifetimes.keys().map(|id| plan.resources[id].shape);
        // An array takes the same noise in each layer.
        let sizes =
            shapes.map(|shape| shape.sliced(Slice { level: None, layer: Some(0) }).staged_bytes());
        let usage = wgpu::BufferUsages::COPY_SRC | wgpu::BufferUsages::COPY_DST;
        let noise = buffer(gpu.device(), Some("garbage"), sizes.max().unwrap_or(0), usage);
        let words = 0..(noise.size() / 4) as u32;
        let words: Vec<u32> = words.map(|word| (word + 1).wrapping_mul(0x9E37_79B9)).collect();
        gpu.queue().write_buffer(&noise, 0, bytemuck::cast_slice(&words));
        Self((Object::Buffer(noise), Slice::WHOLE))
    }

    /// Fills the transients that are born in `pass`.
    pub fn record(
        &self,
        encoder: &mut wgpu::CommandEncoder,
        plan: &Plan,
        objects: &Objects,
        pass: &Pass,
    ) {
        for (resource, spans) in &plan.memory.lifetimes {
            if spans.iter().any(|(first, _)| pass.nodes.contains(first)) {
                let bytes = plan.resources[resource].shape.bytes();
                for &home in &plan.memory.homes[resource] {
                    self.fill(encoder, objects.at(home), bytes);
                }
            }
        }
    }

    fn fill(&self, encoder: &mut wgpu::CommandEncoder, object: &Object, bytes: u64) {
        let mut copy_to = |slice| transfer::copy(encoder, &self.0, &(object.clone(), slice), bytes);
        match object.texture() {
            Some(texture) if texture.shape.is_copyable() => {
                texture.shape.planes(Slice::WHOLE).for_each(copy_to)
            }
            Some(texture) => texture.clear(encoder, "garbage", Slice::WHOLE, STAIN),
            None => copy_to(Slice::WHOLE),
        }
    }
}
