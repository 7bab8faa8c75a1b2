//! egui's output on the GPU, ready for a pass to draw.

use glam::UVec2;
use tilewood_framegraph::{Format, Gpu};

pub struct Overlay {
    gpu: Gpu,
    renderer: egui_wgpu::Renderer,
    meshes: Vec<egui::ClippedPrimitive>,
    screen: egui_wgpu::ScreenDescriptor,
    /// The textures that the meshes use for the last time.
    spent: Vec<egui::TextureId>,
}

impl Overlay {
    pub fn new(gpu: &Gpu, format: Format) -> Self {
        let options = egui_wgpu::RendererOptions { dithering: false, ..Default::default() };
        Self {
            gpu: gpu.clone(),
            renderer: egui_wgpu::Renderer::new(gpu.device(), format.to_wgpu(), options),
            meshes: Vec::new(),
            screen: egui_wgpu::ScreenDescriptor { size_in_pixels: [1, 1], pixels_per_point: 1.0 },
            spent: Vec::new(),
        }
    }

    /// Takes one frame's output. Its textures count even if it is never drawn.
    pub fn prepare(&mut self, context: &egui::Context, mut output: egui::FullOutput, size: UVec2) {
        let (device, queue) = (self.gpu.device(), self.gpu.queue());
        self.spent.drain(..).for_each(|id| self.renderer.free_texture(&id));
        self.spent.extend(std::mem::take(&mut output.textures_delta.free));
        for (id, deltas) in output.textures_delta.set.drain() {
            deltas.iter().for_each(|delta| self.renderer.update_texture(device, queue, id, delta));
        }
        let pixels_per_point = output.pixels_per_point;
        self.meshes = context.tessellate(output.shapes, pixels_per_point);
        self.screen = egui_wgpu::ScreenDescriptor { size_in_pixels: size.into(), pixels_per_point };
        let mut encoder = device.create_command_encoder(&Default::default());
        self.renderer.update_buffers(device, queue, &mut encoder, &self.meshes, &self.screen);
        queue.submit([encoder.finish()]);
    }

    pub fn draw(&self, pass: &mut wgpu::RenderPass<'static>) {
        self.renderer.render(pass, &self.meshes, &self.screen);
    }
}
