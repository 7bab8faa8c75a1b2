//! Bytes on their way from the GPU, in staging buffers that are used again.

use std::collections::VecDeque;
use std::sync::{Arc, OnceLock};

use super::gpu::GpuError;
use super::objects::buffer;

/// Idle staging memory past this is released, so that one large readback does not stay resident.
const MAX_IDLE_BYTES: u64 = 4 << 20;

struct Download<Tag> {
    tag: Tag,
    staging: wgpu::Buffer,
    bytes: u64,
    mapped: Arc<OnceLock<Result<(), wgpu::BufferAsyncError>>>,
}

/// A queue of downloads, which finish in the order that they were asked for.
pub(super) struct Downloads<Tag> {
    pending: VecDeque<Download<Tag>>,
    idle: Vec<wgpu::Buffer>,
}

impl<Tag> Default for Downloads<Tag> {
    fn default() -> Self {
        Self { pending: VecDeque::new(), idle: Vec::new() }
    }
}

impl<Tag> Downloads<Tag> {
    /// A buffer for `encoder` to copy `bytes` into. It is mapped once the encoder is submitted.
    pub fn request(
        &mut self,
        device: &wgpu::Device,
        encoder: &wgpu::CommandEncoder,
        bytes: u64,
        tag: Tag,
    ) -> wgpu::Buffer {
        let capacity = bytes.next_power_of_two();
        let staging = match self.idle.iter().position(|buffer| buffer.size() == capacity) {
            Some(index) => self.idle.swap_remove(index),
            None => buffer(
                device,
                Some("readback"),
                capacity,
                wgpu::BufferUsages::MAP_READ | wgpu::BufferUsages::COPY_DST,
            ),
        };
        let mapped = Arc::new(OnceLock::new());
        let signal = mapped.clone();
        encoder.map_buffer_on_submit(&staging, wgpu::MapMode::Read, ..bytes, move |result| {
            drop(signal.set(result))
        });
        self.pending.push_back(Download { tag, staging: staging.clone(), bytes, mapped });
        staging
    }

    /// Hands each finished download to `receive`.
    pub fn collect(&mut self, mut receive: impl FnMut(Tag, &[u8])) -> Result<(), GpuError> {
        let failed = |error: &dyn std::error::Error| GpuError::Failed(error.to_string());
        while let Some(download) =
            self.pending.pop_front_if(|download| download.mapped.get().is_some())
        {
            if let Some(Err(error)) = download.mapped.get() {
                return Err(failed(error));
            }
            receive(
                download.tag,
                &download.staging.get_mapped_range(..download.bytes).map_err(|e| failed(&e))?,
            );
            download.staging.unmap();
            if self.idle.iter().map(wgpu::Buffer::size).sum::<u64>() + download.staging.size()
                <= MAX_IDLE_BYTES
            {
                self.idle.push(download.staging);
            }
        }
        Ok(())
    }

    /// Forgets the latest downloads, whose commands never ran.
    pub fn cancel(&mut self, never_ran: impl Fn(&Tag) -> bool) {
        while self.pending.pop_back_if(|download| never_ran(&download.tag)).is_some() {}
    }

    pub fn is_idle(&self) -> bool {
        self.pending.is_empty()
    }

    pub fn bytes(&self) -> u64 {
        self.idle
            .iter()
            .chain(self.pending.iter().map(|download| &download.staging))
            .map(wgpu::Buffer::size)
            .sum()
    }
}
