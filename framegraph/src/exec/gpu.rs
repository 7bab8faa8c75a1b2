//! The device, and what can go wrong with it.

use std::sync::{Arc, OnceLock};

use super::pipelines::PipelineCache;

/// A failure on the way to the GPU or on it.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum GpuError {
    /// No adapter can run compute shaders.
    #[error(
        "no usable graphics adapter: {0}\n  help: install your graphics card's Vulkan driver; with no card, \
         install Mesa's software driver (Debian and Ubuntu: `apt install mesa-vulkan-drivers libvulkan1`). \
         `WGPU_BACKEND` and `WGPU_ADAPTER_NAME` narrow the choice if they are set"
    )]
    NoAdapter(String),
    /// The device is lost, or its contents cannot be trusted. Every later call fails too.
    #[error("the graphics device failed: {0}")]
    Failed(String),
    /// wgpu's validation refused a run. None of it happened, and the device can still be used.
    #[error("the graphics device refused to run the graph: {0}")]
    Refused(String),
    /// The host's inputs do not fit the plan.
    #[error("node `{node}`: {cause}")]
    #[non_exhaustive]
    Input {
        /// The node that could not run.
        node: String,
        /// Why not.
        cause: String,
    },
}

/// A wgpu device whose errors are returned, never raised as panics. Clones share the device.
#[derive(Clone, Debug)]
pub struct Gpu {
    adapter: wgpu::Adapter,
    device: wgpu::Device,
    queue: wgpu::Queue,
    failure: Arc<OnceLock<String>>,
    pipelines: Arc<PipelineCache>,
}

impl Gpu {
    /// Has `draw` record a pass on top of what a window's texture shows. It serves a host whose
    /// UI has to show although the graph has no node for it.
    pub fn draw_over(
        &self,
        screen: &wgpu::Texture,
        draw: impl FnOnce(&mut wgpu::RenderPass<'static>),
    ) {
        let view = screen.create_view(&Default::default());
        let mut encoder = self.device().create_command_encoder(&Default::default());
        let color_attachments = &[Some(super::texture::color_attachment(&view, None))];
        let descriptor = wgpu::RenderPassDescriptor { color_attachments, ..Default::default() };
        draw(&mut encoder.begin_render_pass(&descriptor).forget_lifetime());
        self.queue().submit([encoder.finish()]);
    }

    /// Opens a device that draws to no window.
    pub fn headless() -> Result<Self, GpuError> {
        Self::open(&Self::instance(wgpu::InstanceDescriptor::new_without_display_handle()), None)
    }

    /// An instance that heeds the `WGPU_…` variables.
    ///
    /// wgpu's check of indirect arguments costs a dispatch for each indirect node, so it is off
    /// unless `WGPU_VALIDATION_INDIRECT_CALL=1`.
    pub fn instance(mut descriptor: wgpu::InstanceDescriptor) -> wgpu::Instance {
        descriptor.flags.remove(wgpu::InstanceFlags::VALIDATION_INDIRECT_CALL);
        wgpu::Instance::new(descriptor.with_env())
    }

    /// Opens the best adapter that `WGPU_ADAPTER_NAME` allows and that can draw to `surface`.
    pub fn open(
        instance: &wgpu::Instance,
        surface: Option<&wgpu::Surface<'_>>,
    ) -> Result<Self, GpuError> {
        let adapter = choose_adapter(instance, surface)?;
        let timestamps =
            wgpu::Features::TIMESTAMP_QUERY | wgpu::Features::TIMESTAMP_QUERY_INSIDE_ENCODERS;
        let descriptor = wgpu::DeviceDescriptor {
            required_features: adapter.features() & timestamps,
            required_limits: wgpu::Limits::defaults().or_worse_values_from(&adapter.limits()),
            ..Default::default()
        };
        let (device, queue) = pollster::block_on(adapter.request_device(&descriptor))
            .map_err(|error| GpuError::NoAdapter(error.to_string()))?;

        let failure = Arc::new(OnceLock::new());
        let (on_error, on_loss) = (failure.clone(), failure.clone());
        device.on_uncaptured_error(Arc::new(move |error: wgpu::Error| {
            drop(on_error.set(error.to_string()))
        }));
        device.set_device_lost_callback(move |reason, message| {
            drop(on_loss.set(format!("it was lost ({reason:?}) {message}")));
        });
        Ok(Self { adapter, device, queue, failure, pipelines: Arc::default() })
    }

    /// The adapter.
    pub fn adapter(&self) -> &wgpu::Adapter {
        &self.adapter
    }

    /// The device.
    pub fn device(&self) -> &wgpu::Device {
        &self.device
    }

    /// The queue.
    pub fn queue(&self) -> &wgpu::Queue {
        &self.queue
    }

    pub(super) fn pipelines(&self) -> &PipelineCache {
        &self.pipelines
    }

    /// Whether nodes can be timed.
    pub fn has_timestamps(&self) -> bool {
        self.device.features().contains(wgpu::Features::TIMESTAMP_QUERY)
    }

    /// The device's first failure, if it has had one. Its contents cannot be trusted after that.
    pub fn check(&self) -> Result<(), GpuError> {
        self.failure.get().map_or(Ok(()), |failure| Err(GpuError::Failed(failure.clone())))
    }

    /// Runs `create`, and returns wgpu's complaint about it in place of failing the device.
    pub fn attempt<T>(&self, create: impl FnOnce() -> T) -> Result<T, String> {
        use wgpu::ErrorFilter::{Internal, OutOfMemory, Validation};
        let scopes =
            [Validation, OutOfMemory, Internal].map(|filter| self.device.push_error_scope(filter));
        let created = create();
        let errors: Vec<_> =
            scopes.into_iter().rev().filter_map(|scope| pollster::block_on(scope.pop())).collect();
        errors.first().map_or(Ok(created), |error| Err(error.to_string()))
    }
}

fn choose_adapter(
    instance: &wgpu::Instance,
    surface: Option<&wgpu::Surface<'_>>,
) -> Result<wgpu::Adapter, GpuError> {
    let wanted = std::env::var("WGPU_ADAPTER_NAME").unwrap_or_default().to_lowercase();
    let needed = wgpu::DownlevelFlags::COMPUTE_SHADERS | wgpu::DownlevelFlags::INDIRECT_EXECUTION;
    let adapters = pollster::block_on(instance.enumerate_adapters(wgpu::Backends::all()));
    let usable = adapters.iter().filter(|adapter| {
        adapter.get_info().name.to_lowercase().contains(&wanted)
            && adapter.get_downlevel_capabilities().flags.contains(needed)
            && surface.is_none_or(|surface| adapter.is_surface_supported(surface))
    });
    let preference = |adapter: &&wgpu::Adapter| {
        let info = adapter.get_info();
        let speed = match info.device_type {
            wgpu::DeviceType::DiscreteGpu => 0,
            wgpu::DeviceType::IntegratedGpu => 1,
            wgpu::DeviceType::Cpu => 3,
            _ => 2,
        };
        (speed, info.backend == wgpu::Backend::Gl)
    };
    usable.min_by_key(preference).cloned().ok_or_else(|| {
        let names: Vec<String> = adapters.iter().map(|adapter| adapter.get_info().name).collect();
        GpuError::NoAdapter(match names.is_empty() {
            true => "none was found".into(),
            false => format!("none of these fits: {}", names.join(", ")),
        })
    })
}
