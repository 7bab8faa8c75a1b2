//! The textures, buffers and samplers behind a plan's allocations.

use slotmap::SecondaryMap;

use super::gpu::Gpu;
use crate::plan::{AllocationId, Plan, Residence, ResourceId, Shape, View};
use crate::syntax::{Filter, Wrap};

#[derive(Clone, Debug)]
pub(super) enum Object {
    Texture(wgpu::Texture, wgpu::TextureView),
    Buffer(wgpu::Buffer),
    Sampler(wgpu::Sampler),
}

impl Object {
    /// Each object allows every use, so that an edited graph can keep it.
    fn new(gpu: &Gpu, label: &str, shape: Shape) -> Self {
        use wgpu::BufferUsages as Can;
        let (device, label) = (gpu.device(), Some(label));
        match shape {
            Shape::Texture { format, size: [width, height] } => {
                let usage = wgpu::TextureUsages::COPY_SRC
                    | wgpu::TextureUsages::COPY_DST
                    | wgpu::TextureUsages::TEXTURE_BINDING
                    | wgpu::TextureUsages::STORAGE_BINDING
                    | wgpu::TextureUsages::RENDER_ATTACHMENT;
                Self::texture(
                    device.create_texture(&wgpu::TextureDescriptor {
                        label,
                        size: wgpu::Extent3d { width, height, depth_or_array_layers: 1 },
                        mip_level_count: 1,
                        sample_count: 1,
                        dimension: wgpu::TextureDimension::D2,
                        format: format.to_wgpu(),
                        usage: usage
                            & format.features().allowed_usages
                            & gpu
                                .adapter()
                                .get_texture_format_features(format.to_wgpu())
                                .allowed_usages,
                        view_formats: &[],
                    }),
                )
            }
            Shape::Buffer { bytes } => {
                let usage =
                    Can::STORAGE | Can::UNIFORM | Can::INDIRECT | Can::COPY_SRC | Can::COPY_DST;
                Self::Buffer(buffer(device, label, bytes, usage))
            }
            Shape::Sampler { filter, wrap } => {
                let filter = match filter {
                    Filter::Nearest => wgpu::FilterMode::Nearest,
                    Filter::Linear => wgpu::FilterMode::Linear,
                };
                let address = match wrap {
                    Wrap::Clamp => wgpu::AddressMode::ClampToEdge,
                    Wrap::Repeat => wgpu::AddressMode::Repeat,
                };
                Self::Sampler(device.create_sampler(&wgpu::SamplerDescriptor {
                    label,
                    address_mode_u: address,
                    address_mode_v: address,
                    mag_filter: filter,
                    min_filter: filter,
                    ..Default::default()
                }))
            }
        }
    }

    pub fn texture(texture: wgpu::Texture) -> Self {
        let view = texture.create_view(&Default::default());
        Self::Texture(texture, view)
    }
}

pub(super) fn buffer(
    device: &wgpu::Device,
    label: Option<&str>,
    size: u64,
    usage: wgpu::BufferUsages,
) -> wgpu::Buffer {
    device.create_buffer(&wgpu::BufferDescriptor { label, size, usage, mapped_at_creation: false })
}

#[derive(Debug, Default)]
pub(super) struct Objects {
    by_allocation: SecondaryMap<AllocationId, Object>,
    /// The ping-pong pairs whose second half is current.
    swapped: SecondaryMap<ResourceId, ()>,
    pub created: u64,
}

impl Objects {
    /// The objects for `plan`. Those that outlast a run are taken over from `previous` if they can be.
    pub fn new(gpu: &Gpu, plan: &Plan, previous: Option<(&Plan, &Objects)>) -> Self {
        let mut objects = Self::default();
        for (id, homes) in &plan.memory.homes {
            let heir = previous
                .and_then(|(old, objects)| Some((old, objects, counterpart(old, plan, id)?)));
            for (&home, next) in homes.iter().zip([false, true]) {
                if objects.by_allocation.contains_key(home) {
                    continue;
                }
                let object = match heir {
                    Some((old, old_objects, resource)) => {
                        old_objects.get(old, View { resource, next }).clone()
                    }
                    None => {
                        objects.created += 1;
                        Object::new(gpu, &plan.resources[id].name, plan.memory.allocations[home])
                    }
                };
                objects.by_allocation.insert(home, object);
            }
        }
        objects
    }

    pub fn is_swapped(&self, resource: ResourceId) -> bool {
        self.swapped.contains_key(resource)
    }

    pub fn swap(&mut self, resource: ResourceId) {
        if self.swapped.remove(resource).is_none() {
            self.swapped.insert(resource, ());
        }
    }

    pub fn at(&self, home: AllocationId) -> &Object {
        &self.by_allocation[home]
    }

    pub fn get(&self, plan: &Plan, view: View) -> &Object {
        let half = usize::from(view.next != self.is_swapped(view.resource));
        self.at(plan.memory.homes[view.resource][half])
    }
}

/// The resource of `old` whose contents the resource `id` of `new` can keep.
pub(super) fn counterpart(old: &Plan, new: &Plan, id: ResourceId) -> Option<ResourceId> {
    let wanted = &new.resources[id];
    let is_same = |other: &crate::plan::Resource| {
        (&other.name, other.shape, other.residence, other.ping_pong)
            == (&wanted.name, wanted.shape, wanted.residence, wanted.ping_pong)
    };
    let mut candidates = old.resources.iter().filter(|_| wanted.residence != Residence::Transient);
    candidates.find(|(_, other)| is_same(other)).map(|(id, _)| id)
}
