//! The window's surface, and the UI overlay that is drawn on it.

use std::sync::Arc;
use std::time::{Duration, Instant};

use glam::{DVec2, UVec2};
use tilewood_framegraph::{Format, Gpu, Surroundings};
use tilewood_world::Camera;
use winit::event_loop::ActiveEventLoop;
use winit::window::{Fullscreen, Window};

use super::settings::Settings;
use crate::failure::{Failure, Outcome};
use crate::overlay::Overlay;
use crate::theme;

/// A surface fails now and then while the window changes. One that goes on failing is told of.
const SURFACE_PATIENCE: Duration = Duration::from_secs(3);

const FIRST_SIZE: DVec2 = DVec2::new(1280.0, 720.0);
/// On a small monitor the rest is for the title bar and the desktop's panels.
const SHARE_OF_MONITOR: f64 = 0.85;

pub struct Screen {
    pub window: Arc<Window>,
    pub gpu: Gpu,
    pub format: Format,
    pub input: egui_winit::State,
    instance: wgpu::Instance,
    surface: wgpu::Surface<'static>,
    /// The size and vsync that the surface has, unless it has to be configured again.
    configured: Option<(UVec2, bool)>,
    /// When the surface began to fail, if it has given no texture since.
    failing_since: Option<Instant>,
    overlay: Overlay,
}

impl Screen {
    pub fn open(event_loop: &ActiveEventLoop, is_full_screen: bool) -> Outcome<Self> {
        let monitor = event_loop.primary_monitor().or(event_loop.available_monitors().next());
        let room = monitor.map(|monitor| monitor.size().to_logical::<f64>(monitor.scale_factor()));
        let room = room
            .map(|room| DVec2::new(room.width, room.height))
            .filter(|room| room.min_element() > 0.0);
        let size = FIRST_SIZE
            * room
                .map_or(1.0, |room| (SHARE_OF_MONITOR * room / FIRST_SIZE).min_element().min(1.0));
        let attributes = Window::default_attributes()
            .with_title("Tilewood")
            .with_inner_size(winit::dpi::LogicalSize::new(size.x.round(), size.y.round()))
            .with_fullscreen(is_full_screen.then_some(Fullscreen::Borderless(None)));
        let window = Arc::new(event_loop.create_window(attributes).map_err(Failure::new)?);
        let instance = Gpu::instance(wgpu::InstanceDescriptor::new_with_display_handle(Box::new(
            event_loop.owned_display_handle(),
        )));
        let surface = instance.create_surface(window.clone());
        let gpu = Gpu::open(&instance, surface.as_ref().ok())?;
        let surface = surface.map_err(Failure::new)?;

        // The shaders encode their own colours, so the format must not do it again.
        let offered = surface.get_capabilities(gpu.adapter()).formats;
        let format = [Format::Rgba8Unorm, Format::Bgra8Unorm]
            .into_iter()
            .find(|format| offered.contains(&format.to_wgpu()));
        let format = format.ok_or_else(|| {
            Failure::new(format!("the window offers no plain 8-bit format, only {offered:?}"))
        })?;
        let context = egui::Context::default();
        theme::apply(&context);
        // Names may be in any script, and the built-in font has few.
        context.add_font_provider(Arc::new(egui_system_font_provider::SystemFontProvider::new()));
        let scale = Some(window.scale_factor() as f32);
        Ok(Self {
            input: egui_winit::State::new(
                context,
                egui::ViewportId::ROOT,
                &window,
                scale,
                None,
                Some(2048),
            ),
            overlay: Overlay::new(&gpu, format),
            window,
            gpu,
            format,
            instance,
            surface,
            configured: None,
            failing_since: None,
        })
    }

    /// The size to draw at, or `None` while there is nothing to draw on.
    pub fn size(&self) -> Option<UVec2> {
        let size: [u32; 2] = self.window.inner_size().into();
        let limit = self.gpu.device().limits().max_texture_dimension_2d.min(Camera::MAX_SCREEN);
        (!size.contains(&0) && self.window.is_minimized() != Some(true))
            .then(|| UVec2::from(size).min(UVec2::splat(limit)))
    }

    /// The next texture to draw on, or `None` if this frame has to be skipped.
    fn acquire(&mut self, size: UVec2, vsync: bool) -> Outcome<Option<wgpu::SurfaceTexture>> {
        use wgpu::CurrentSurfaceTexture as Current;
        if self.configured != Some((size, vsync)) {
            let mut configuration = self
                .surface
                .get_default_config(self.gpu.adapter(), size.x, size.y)
                .ok_or(Failure::new("the adapter cannot draw to the window"))?;
            configuration.format = self.format.to_wgpu();
            configuration.present_mode =
                if vsync { wgpu::PresentMode::AutoVsync } else { wgpu::PresentMode::AutoNoVsync };
            // Where it cannot be copied from, the executor draws a frame that is read back elsewhere.
            let offered = self.surface.get_capabilities(self.gpu.adapter()).usages;
            configuration.usage |= offered & wgpu::TextureUsages::COPY_SRC;
            // This fails if the window has changed again meanwhile; the next frame catches up.
            if let Err(cause) =
                self.gpu.attempt(|| self.surface.configure(self.gpu.device(), &configuration))
            {
                return self.skip_frame(&cause);
            }
            self.configured = Some((size, vsync));
        }
        match self.gpu.attempt(|| self.surface.get_current_texture()) {
            Ok(Current::Success(texture) | Current::Suboptimal(texture)) => {
                self.failing_since = None;
                Ok(Some(texture))
            }
            // Neither is a fault: the desktop takes no frames of a window that does not show.
            Ok(Current::Timeout | Current::Occluded) => Ok(None),
            Ok(Current::Lost) => {
                self.surface =
                    self.instance.create_surface(self.window.clone()).map_err(Failure::new)?;
                self.skip_frame("its surface is lost")
            }
            Ok(Current::Outdated) => self.skip_frame("its surface never fits it"),
            Ok(Current::Validation) => self.skip_frame("its surface gives no texture"),
            Err(cause) => self.skip_frame(&cause),
        }
    }

    /// Has the surface configured again for the next frame, and fails if that has not been helping.
    fn skip_frame(&mut self, cause: &str) -> Outcome<Option<wgpu::SurfaceTexture>> {
        self.configured = None;
        match self.failing_since.get_or_insert_with(Instant::now).elapsed() < SURFACE_PATIENCE {
            true => Ok(None),
            false => Err(Failure::new(format!("cannot draw to the window: {cause}"))),
        }
    }

    /// Lays out one frame of the UI.
    pub fn run_ui(
        &mut self,
        settings: &Settings,
        show: impl FnMut(&mut egui::Ui),
    ) -> egui::FullOutput {
        let context = self.input.egui_ctx().clone();
        context.set_zoom_factor(settings.ui_scale);
        context.run_ui(self.input.take_egui_input(&self.window), show)
    }

    /// Shows a UI that covers the window, with no graph. Returns whether it needs no further frame.
    pub fn present_page(
        &mut self,
        settings: &Settings,
        show: impl FnMut(&mut egui::Ui),
    ) -> Outcome<bool> {
        let Some(size) = self.size() else { return Ok(true) };
        let page = self.run_ui(settings, show);
        let is_shown = self.present(size, settings.vsync, page, true, |_| Ok(()))?;
        Ok(is_shown && !self.input.egui_ctx().requested_repaint_last_pass())
    }

    /// Has `draw` run the graph on the window, with `ui` as its overlay. Returns whether it could.
    ///
    /// A `ui` that `is_vital` shows even if the graph does not draw it.
    pub fn present(
        &mut self,
        size: UVec2,
        vsync: bool,
        mut ui: egui::FullOutput,
        is_vital: bool,
        draw: impl FnOnce(Surroundings<'_>) -> Outcome,
    ) -> Outcome<bool> {
        tilewood_framegraph::profile_scope!("present");
        self.input.handle_platform_output(&self.window, std::mem::take(&mut ui.platform_output));
        self.overlay.prepare(self.input.egui_ctx(), ui, size);
        let Some(target) = self.acquire(size, vsync)? else { return Ok(false) };
        let mut is_drawn = false;
        let mut overlay = |node: &str, pass: &mut wgpu::RenderPass<'static>| {
            if node == "ui" {
                self.overlay.draw(pass);
                is_drawn = true;
            }
        };
        let mut surroundings = Surroundings::default();
        surroundings.screen = Some(&target.texture);
        surroundings.host = Some(&mut overlay);
        draw(surroundings)?;
        if is_vital && !is_drawn {
            self.gpu.draw_over(&target.texture, |pass| self.overlay.draw(pass));
        }
        self.window.pre_present_notify();
        self.gpu.queue().present(target);
        Ok(true)
    }
}
