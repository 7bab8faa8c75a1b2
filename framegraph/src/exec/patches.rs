//! Pieces of the host's data on their way into a resource.

use super::gpu::Gpu;
use super::objects::{Object, buffer};
use super::transfer;
use crate::plan::{Shape, Slice, TextureShape};

/// Where a patch goes.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Region {
    Bytes { offset: u64 },
    Texels { origin: [u32; 3], size: [u32; 3] },
}

#[derive(Clone, Debug)]
pub(super) struct Patch {
    pub region: Region,
    pub bytes: Vec<u8>,
    /// Greater in each patch than in any before it.
    pub version: u64,
}

impl Patch {
    /// What it would be as a resource of its own, if it is for one like `target`.
    fn shape(&self, target: Shape) -> Shape {
        match (self.region, target) {
            (Region::Texels { size: [width, height, layers], .. }, Shape::Texture(target)) => {
                let plain = TextureShape::plain(target.format, [width, height]);
                Shape::Texture(TextureShape { layers: Some(layers), ..plain })
            }
            _ => Shape::Buffer { bytes: self.bytes.len() as u64 },
        }
    }

    /// Says what is wrong with it as a patch for `target`.
    fn check(&self, target: Shape) -> Result<(), String> {
        let length = self.bytes.len() as u64;
        let is_inside = match (self.region, target) {
            (Region::Bytes { offset }, Shape::Buffer { bytes }) => {
                if !(offset | length).is_multiple_of(wgpu::COPY_BUFFER_ALIGNMENT) {
                    return Err("does not fill whole 32-bit words of".into());
                }
                offset + length <= bytes
            }
            (Region::Texels { origin, size }, Shape::Texture(texture)) => {
                let room = [texture.size[0], texture.size[1], texture.layer_count()];
                (0..3).all(|axis| origin[axis].saturating_add(size[axis]) <= room[axis])
            }
            (Region::Bytes { .. }, _) => return Err("has no box of texels in".into()),
            (Region::Texels { .. }, _) => return Err("is a box of texels, unlike".into()),
        };
        if !is_inside {
            return Err("reaches outside".into());
        }
        match self.shape(target).bytes() {
            wanted if wanted == length => Ok(()),
            wanted => Err(format!("has {length} bytes for {wanted} of")),
        }
    }
}

/// Says what is wrong with the patches of `data` for `target`, up to the target's name.
pub(super) fn check(data: &str, patches: &[Patch], target: Shape) -> Result<(), String> {
    const LIMIT: u64 = wgpu::Limits::defaults().max_buffer_size;
    let mut staged = 0;
    for patch in patches {
        patch.check(target).map_err(|fault| format!("a patch of `{data}` {fault}"))?;
        staged += patch.shape(target).staged_bytes();
    }
    match staged <= LIMIT {
        true => Ok(()),
        false => Err(format!(
            "over {} MiB of `{data}` have not been cleared from the patches for",
            LIMIT >> 20
        )),
    }
}

/// Patches side by side in one buffer, ready to be copied to their places.
pub(super) struct StagedPatches {
    /// Each with its offset in `bytes`.
    pieces: Vec<(u64, Region, Shape)>,
    bytes: Vec<u8>,
}

impl StagedPatches {
    pub fn new(patches: &[Patch], target: Shape) -> Self {
        let (mut pieces, mut bytes) = (Vec::new(), Vec::new());
        for patch in patches {
            let shape = patch.shape(target);
            pieces.push((bytes.len() as u64, patch.region, shape));
            bytes.extend_from_slice(&transfer::pad(shape, &patch.bytes));
        }
        Self { pieces, bytes }
    }

    /// Puts them in `staging`, which grows if it has to.
    pub fn write(&self, gpu: &Gpu, staging: &mut wgpu::Buffer) {
        let needed = self.bytes.len() as u64;
        if staging.size() < needed {
            *staging =
                buffer(gpu.device(), Some("patches"), needed.next_power_of_two(), staging.usage());
        }
        gpu.queue().write_buffer(staging, 0, &self.bytes);
    }

    pub fn record(
        &self,
        encoder: &mut wgpu::CommandEncoder,
        staging: &wgpu::Buffer,
        to: &Object,
        slice: Slice,
    ) {
        for &(start, region, shape) in &self.pieces {
            match (region, shape, to) {
                (Region::Bytes { offset }, _, Object::Buffer(to)) => {
                    encoder.copy_buffer_to_buffer(staging, start, to, offset, shape.bytes());
                }
                (
                    Region::Texels { origin: [x, y, layer], .. },
                    Shape::Texture(shape),
                    Object::Texture(to),
                ) => {
                    let mut corner = to.corner(slice, 0);
                    corner.origin = wgpu::Origin3d { x, y, z: corner.origin.z + layer };
                    let rows = transfer::rows(staging, start, shape);
                    encoder.copy_buffer_to_texture(rows, corner, transfer::extent(shape));
                }
                // `check` refuses the rest.
                _ => {}
            }
        }
    }
}
