//! Draws egui's output, in the graph's node `ui`.
//!
//! `egui-wgpu` has one shader for everything, with filters and dithering that a software adapter
//! computes even when they are off. There a panel cost more than the world behind it.

mod batches;

use std::collections::HashMap;

use egui::TextureId;
use egui::epaint::{ImageData, ImageDelta};
use glam::UVec2;
use tilewood_framegraph::{Format, Gpu};
use wgpu::BufferUsages;

use self::batches::{Batches, Paint, Vertex};

pub struct Overlay {
    gpu: Gpu,
    layout: wgpu::BindGroupLayout,
    /// In the order of [`Paint`].
    pipelines: [wgpu::RenderPipeline; 3],
    textures: HashMap<TextureId, (wgpu::Texture, wgpu::BindGroup)>,
    /// The textures that the batches use for the last time.
    spent: Vec<TextureId>,
    batches: Batches,
    /// The vertices and the indices, once there have been any.
    buffers: [Option<wgpu::Buffer>; 2],
}

impl Overlay {
    pub fn new(gpu: &Gpu, format: Format) -> Self {
        let (device, label) = (gpu.device(), Some("ui"));
        let sample_type = wgpu::TextureSampleType::Float { filterable: false };
        let ty = wgpu::BindingType::Texture {
            sample_type,
            view_dimension: wgpu::TextureViewDimension::D2,
            multisampled: false,
        };
        let entries = &[wgpu::BindGroupLayoutEntry {
            binding: 0,
            visibility: wgpu::ShaderStages::FRAGMENT,
            ty,
            count: None,
        }];
        let layout =
            device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor { label, entries });
        let pipeline_layout = device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
            label,
            bind_group_layouts: &[Some(&layout)],
            immediate_size: 0,
        });
        let module = &device.create_shader_module(wgpu::include_wgsl!("overlay.wgsl"));
        let pipeline = |paint| {
            let [vertex, fragment] =
                if paint == Paint::Textured { ["place", "tint"] } else { ["place_plain", "fill"] };
            let blend =
                (paint != Paint::Opaque).then_some(wgpu::BlendState::PREMULTIPLIED_ALPHA_BLENDING);
            let vertices = wgpu::VertexBufferLayout {
                array_stride: size_of::<Vertex>() as u64,
                step_mode: wgpu::VertexStepMode::Vertex,
                attributes: &wgpu::vertex_attr_array![0 => Float32x2, 1 => Float32x2, 2 => Unorm8x4],
            };
            device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
                label,
                layout: Some(&pipeline_layout),
                vertex: wgpu::VertexState {
                    module,
                    entry_point: Some(vertex),
                    compilation_options: Default::default(),
                    buffers: &[Some(vertices)],
                },
                fragment: Some(wgpu::FragmentState {
                    module,
                    entry_point: Some(fragment),
                    compilation_options: Default::default(),
                    targets: &[Some(wgpu::ColorTargetState { blend, ..format.to_wgpu().into() })],
                }),
                primitive: Default::default(),
                depth_stencil: None,
                multisample: Default::default(),
                multiview_mask: None,
                cache: None,
            })
        };
        Self {
            gpu: gpu.clone(),
            pipelines: [Paint::Textured, Paint::Translucent, Paint::Opaque].map(pipeline),
            layout,
            textures: HashMap::new(),
            spent: Vec::new(),
            batches: Batches::default(),
            buffers: [None, None],
        }
    }

    /// Takes one frame's output. Its textures count even if it is never drawn.
    pub fn prepare(
        &mut self,
        context: &egui::Context,
        mut output: egui::FullOutput,
        screen: UVec2,
    ) {
        self.spent.drain(..).for_each(|id| drop(self.textures.remove(&id)));
        self.spent.extend(std::mem::take(&mut output.textures_delta.free));
        for (id, deltas) in output.textures_delta.set.drain() {
            deltas.iter().for_each(|delta| self.update_texture(id, delta));
        }
        // Their texture would need a filter.
        context.tessellation_options_mut(|options| options.prerasterized_discs = false);
        let primitives = context.tessellate(output.shapes, output.pixels_per_point);
        let size_of = |id| {
            self.textures
                .get(&id)
                .map(|(texture, _)| UVec2::new(texture.width(), texture.height()).as_vec2())
        };
        self.batches = Batches::new(&primitives, (screen, output.pixels_per_point), size_of);
        let contents: [&[u8]; 2] = [
            bytemuck::cast_slice(&self.batches.vertices),
            bytemuck::cast_slice(&self.batches.indices),
        ];
        for ((buffer, bytes), usage) in
            self.buffers.iter_mut().zip(contents).zip([BufferUsages::VERTEX, BufferUsages::INDEX])
        {
            buffer.take_if(|buffer| buffer.size() < bytes.len() as u64);
            let buffer = buffer.get_or_insert_with(|| {
                self.gpu.device().create_buffer(&wgpu::BufferDescriptor {
                    label: Some("ui"),
                    size: bytes.len().max(4).next_power_of_two() as u64,
                    usage: usage | BufferUsages::COPY_DST,
                    mapped_at_creation: false,
                })
            });
            self.gpu.queue().write_buffer(buffer, 0, bytes);
        }
    }

    fn update_texture(&mut self, id: TextureId, delta: &ImageDelta) {
        let (device, ImageData::Color(image)) = (self.gpu.device(), &delta.image);
        let [width, height] = image.resolution().map(|side| side as u32);
        let size = wgpu::Extent3d { width, height, depth_or_array_layers: 1 };
        if delta.pos.is_none() {
            let texture = device.create_texture(&wgpu::TextureDescriptor {
                label: Some("ui"),
                size,
                mip_level_count: 1,
                sample_count: 1,
                dimension: wgpu::TextureDimension::D2,
                format: wgpu::TextureFormat::Rgba8Unorm,
                usage: wgpu::TextureUsages::TEXTURE_BINDING | wgpu::TextureUsages::COPY_DST,
                view_formats: &[],
            });
            let resource =
                wgpu::BindingResource::TextureView(&texture.create_view(&Default::default()));
            let entries = &[wgpu::BindGroupEntry { binding: 0, resource }];
            let bound = device.create_bind_group(&wgpu::BindGroupDescriptor {
                label: None,
                layout: &self.layout,
                entries,
            });
            self.textures.insert(id, (texture, bound));
        }
        let Some((texture, _)) = self.textures.get(&id) else { return };
        let [x, y] = delta.pos.unwrap_or_default().map(|offset| offset as u32);
        let corner = wgpu::TexelCopyTextureInfo {
            origin: wgpu::Origin3d { x, y, z: 0 },
            ..texture.as_image_copy()
        };
        let rows =
            wgpu::TexelCopyBufferLayout { bytes_per_row: Some(4 * width), ..Default::default() };
        self.gpu.queue().write_texture(corner, image.as_raw(), rows, size);
    }

    pub fn draw(&self, pass: &mut wgpu::RenderPass<'static>) {
        let [Some(vertices), Some(indices)] = &self.buffers else { return };
        pass.set_vertex_buffer(0, vertices.slice(..));
        pass.set_index_buffer(indices.slice(..), wgpu::IndexFormat::Uint32);
        for batch in &self.batches.runs {
            let [corner, size] = batch.scissor;
            pass.set_pipeline(&self.pipelines[batch.paint as usize]);
            pass.set_bind_group(0, &self.textures[&batch.texture].1, &[]);
            pass.set_scissor_rect(corner.x, corner.y, size.x, size.y);
            pass.draw_indexed(batch.indices.clone(), 0, 0..1);
        }
    }
}
