//! The textures, buffers and samplers behind a plan's allocations.

use slotmap::SecondaryMap;

use super::gpu::Gpu;
use super::images::ImageUploads;
use super::texture::Texture;
use crate::plan::{AllocationId, Plan, Residence, Resource, ResourceId, Shape, View};
use crate::syntax::{Compare, Filter, Sampler, Wrap};

#[derive(Clone, Debug)]
pub(super) enum Object {
    Texture(Texture),
    Buffer(wgpu::Buffer),
    Sampler(wgpu::Sampler),
}

impl Object {
    /// Each object allows every use, so that an edited graph can keep it.
    pub fn new(gpu: &Gpu, label: &str, shape: Shape) -> Self {
        use wgpu::BufferUsages as Can;
        match shape {
            Shape::Texture(shape) => Self::Texture(Texture::new(gpu, label, shape)),
            Shape::Buffer { bytes } => {
                let read = Can::UNIFORM | Can::INDIRECT | Can::INDEX | Can::COPY_SRC;
                let usage = read | Can::STORAGE | Can::COPY_DST;
                Self::Buffer(buffer(gpu.device(), Some(label), bytes, usage))
            }
            Shape::Sampler(declared) => Self::Sampler(sampler(gpu.device(), label, declared)),
        }
    }

    pub fn texture(&self) -> Option<&Texture> {
        match self {
            Self::Texture(texture) => Some(texture),
            _ => None,
        }
    }

    pub fn buffer(&self) -> Option<&wgpu::Buffer> {
        match self {
            Self::Buffer(buffer) => Some(buffer),
            _ => None,
        }
    }
}

fn sampler(device: &wgpu::Device, label: &str, declared: Sampler) -> wgpu::Sampler {
    let modes = |filter| match filter {
        Filter::Nearest => (wgpu::FilterMode::Nearest, wgpu::MipmapFilterMode::Nearest),
        Filter::Linear => (wgpu::FilterMode::Linear, wgpu::MipmapFilterMode::Linear),
    };
    let (min_filter, mipmap_filter) = modes(declared.filter);
    let (mag_filter, _) = modes(declared.magnify.unwrap_or(declared.filter));
    let address = match declared.wrap {
        Wrap::Clamp => wgpu::AddressMode::ClampToEdge,
        Wrap::Repeat => wgpu::AddressMode::Repeat,
        Wrap::Mirror => wgpu::AddressMode::MirrorRepeat,
    };
    device.create_sampler(&wgpu::SamplerDescriptor {
        label: Some(label),
        address_mode_u: address,
        address_mode_v: address,
        mag_filter,
        min_filter,
        mipmap_filter,
        compare: declared.compare.map(Compare::to_wgpu),
        anisotropy_clamp: declared.anisotropy.unwrap_or(1),
        ..Default::default()
    })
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
        let (mut objects, mut images) = (Self::default(), ImageUploads::default());
        for (id, homes) in &plan.memory.homes {
            let heir = previous
                .and_then(|(old, objects)| Some((old, objects, counterpart(old, plan, id)?)));
            for (&home, next) in homes.iter().zip([false, true]) {
                if objects.by_allocation.contains_key(home) {
                    continue;
                }
                let object = match heir {
                    Some((old, old_objects, resource)) => {
                        old_objects.get(old, View { next, ..View::whole(resource) }).clone()
                    }
                    None => {
                        objects.created += 1;
                        let Resource { name, image, .. } = &plan.resources[id];
                        let object = Object::new(gpu, name, plan.memory.allocations[home]);
                        if let (Some(image), Some(texture)) = (image, object.texture()) {
                            images.fill(gpu, texture, image);
                        }
                        object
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
    let traits = |resource: &Resource| {
        let image = resource.image.as_ref().map(|image| image.fingerprint);
        (resource.shape, resource.residence, resource.ping_pong, image)
    };
    let is_same = |other: &Resource| other.name == wanted.name && traits(other) == traits(wanted);
    let mut candidates = old.resources.iter().filter(|_| wanted.residence != Residence::Transient);
    candidates.find(|(_, other)| is_same(other)).map(|(id, _)| id)
}
