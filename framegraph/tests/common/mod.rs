//! What the tests on a real adapter share.

use tilewood_framegraph::Gpu;

/// A device for each backend that this platform's tests run on.
pub fn gpus() -> Vec<Gpu> {
    let backends: &[_] = match cfg!(target_os = "linux") {
        true => &[wgpu::Backends::VULKAN, wgpu::Backends::GL],
        false => &[wgpu::Backends::PRIMARY],
    };
    let open = |&backends| {
        let mut descriptor = wgpu::InstanceDescriptor::new_without_display_handle();
        descriptor.backends = backends;
        descriptor.flags.remove(wgpu::InstanceFlags::VALIDATION_INDIRECT_CALL);
        Gpu::open(&wgpu::Instance::new(descriptor), None).unwrap()
    };
    backends.iter().map(open).collect()
}
