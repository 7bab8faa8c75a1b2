//! Each node's time on the GPU, read back without waiting and reported to puffin.

use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use puffin::{GlobalProfiler, NanoSecond, Stream, StreamInfo, ThreadInfo};

use super::download::Downloads;
use super::gpu::{Gpu, GpuError};
use super::objects::buffer;
use crate::plan::{Node, Stage};
use crate::profile::{Nesting, Scopes};

/// Two timestamps for each of this many nodes; any further ones in a run go untimed.
const MAX_TIMED_NODES: u32 = 512;
/// Each run has a query set until its times arrive, and Metal has few. Further runs go untimed.
const MAX_QUERY_SETS: usize = 24;
/// Times that the host has not taken are dropped past this.
const MAX_KEPT_TIMES: usize = 1 << 16;

/// How long one node took on the GPU in one run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NodeTime {
    /// The node's name.
    pub node: String,
    /// Its time.
    pub duration: Duration,
}

struct TimedNode {
    name: String,
    parts: Arc<[String]>,
}

struct TimedRun {
    stage: Stage,
    nodes: Vec<TimedNode>,
    submitted: NanoSecond,
    queries: wgpu::QuerySet,
}

pub(super) struct Timer {
    /// The run being recorded uses the last.
    spare_queries: Vec<wgpu::QuerySet>,
    query_sets: usize,
    resolved: wgpu::Buffer,
    /// The nodes that the run being recorded has timed.
    recording: Vec<TimedNode>,
    /// Submitted runs, each with whether the GPU is done with it. Only then are Metal's timestamps
    /// valid, so they are resolved in a later submission.
    running: VecDeque<(TimedRun, Arc<AtomicBool>)>,
    downloads: Downloads<TimedRun>,
    /// What to add to a GPU time to put it on puffin's clock. No run starts before it is
    /// submitted, so the largest such gap that has been seen is the closest estimate.
    clock_offset: NanoSecond,
    lane_end: NanoSecond,
    pub times: Vec<NodeTime>,
}

impl Timer {
    pub fn new(device: &wgpu::Device) -> Self {
        let bytes = u64::from(2 * MAX_TIMED_NODES * wgpu::QUERY_SIZE);
        let usage = wgpu::BufferUsages::QUERY_RESOLVE | wgpu::BufferUsages::COPY_SRC;
        Self {
            spare_queries: Vec::new(),
            query_sets: 0,
            resolved: buffer(device, Some("timestamps"), bytes, usage),
            recording: Vec::new(),
            running: VecDeque::new(),
            downloads: Downloads::default(),
            clock_offset: NanoSecond::MIN,
            lane_end: 0,
            times: Vec::new(),
        }
    }

    /// Where a node's first timestamp goes; its second follows.
    pub fn claim(&mut self, device: &wgpu::Device, node: &Node) -> Option<(wgpu::QuerySet, u32)> {
        if self.spare_queries.is_empty() && self.query_sets < MAX_QUERY_SETS {
            self.query_sets += 1;
            self.spare_queries.push(device.create_query_set(&wgpu::QuerySetDescriptor {
                label: Some("timestamps"),
                ty: wgpu::QueryType::Timestamp,
                count: 2 * MAX_TIMED_NODES,
            }));
        }
        let timed = self.recording.len() as u32;
        let queries = self.spare_queries.last().filter(|_| timed < MAX_TIMED_NODES)?;
        self.recording.push(TimedNode { name: node.name.clone(), parts: node.parts.clone() });
        Some((queries.clone(), 2 * timed))
    }

    /// Follows the run that has just been submitted. It cannot have started before `submitted`.
    pub fn finish_run(&mut self, queue: &wgpu::Queue, stage: Stage, submitted: NanoSecond) {
        let nodes = std::mem::take(&mut self.recording);
        let Some(queries) = self.spare_queries.pop_if(|_| !nodes.is_empty()) else { return };
        let is_done = Arc::new(AtomicBool::new(false));
        self.running.push_back((TimedRun { stage, nodes, submitted, queries }, is_done.clone()));
        queue.on_submitted_work_done(move || is_done.store(true, Ordering::Release));
    }

    pub fn cancel_run(&mut self) {
        self.recording.clear();
    }

    pub fn is_idle(&self) -> bool {
        self.running.is_empty() && self.downloads.is_idle()
    }

    fn resolve_finished_runs(&mut self, gpu: &Gpu) {
        while let Some((run, _)) =
            self.running.pop_front_if(|(_, done)| done.load(Ordering::Acquire))
        {
            let mut encoder = gpu.device().create_command_encoder(&Default::default());
            let count = 2 * run.nodes.len() as u32;
            let bytes = u64::from(count * wgpu::QUERY_SIZE);
            encoder.resolve_query_set(&run.queries, 0..count, &self.resolved, 0);
            let staging = self.downloads.request(gpu.device(), &encoder, bytes, run);
            encoder.copy_buffer_to_buffer(&self.resolved, 0, &staging, 0, bytes);
            gpu.queue().submit([encoder.finish()]);
        }
    }

    pub fn collect(&mut self, gpu: &Gpu, scopes: &mut Scopes) -> Result<(), GpuError> {
        self.resolve_finished_runs(gpu);
        let mut finished = Vec::new();
        self.downloads.collect(|run, bytes| {
            finished.push((run, bytemuck::pod_collect_to_vec::<u8, [u64; 2]>(bytes)))
        })?;
        let period = f64::from(gpu.queue().get_timestamp_period());
        for (run, ticks) in finished {
            self.spare_queries.push(run.queries.clone());
            let Some(spans) = spans(&ticks, period) else { continue };
            if puffin::are_scopes_on() {
                self.report_lane(&run, &spans, scopes);
            }
            let times = run.nodes.into_iter().zip(spans).map(|(node, [start, end])| NodeTime {
                node: node.name,
                duration: Duration::from_nanos(end.saturating_sub(start).max(0).unsigned_abs()),
            });
            self.times.extend(times.take(MAX_KEPT_TIMES.saturating_sub(self.times.len())));
        }
        Ok(())
    }

    fn report_lane(&mut self, run: &TimedRun, spans: &[[NanoSecond; 2]], scopes: &mut Scopes) {
        self.clock_offset = self.clock_offset.max(run.submitted - spans[0][0]);
        // Scopes in one lane must not overlap, although a GPU may overlap its passes.
        let mut on_lane = |time: NanoSecond| {
            self.lane_end = self.lane_end.max(time.saturating_add(self.clock_offset));
            self.lane_end
        };
        let mut stream = Stream::default();
        let mut latest = on_lane(spans[0][0]);
        let (whole_run, _) = stream.begin_scope(|| latest, scopes.id(run.stage.name()), "");
        let mut parts = Nesting::default();
        for (node, &[start, end]) in run.nodes.iter().zip(spans) {
            parts.leave_for(&node.parts).for_each(|part| stream.end_scope(part, latest));
            let start = on_lane(start);
            parts.enter(&node.parts, |part| stream.begin_scope(|| start, scopes.id(part), "").0);
            let (scope, _) = stream.begin_scope(|| start, scopes.id(&node.name), "");
            latest = on_lane(end);
            stream.end_scope(scope, latest);
        }
        parts.leave_for(&[]).for_each(|part| stream.end_scope(part, latest));
        stream.end_scope(whole_run, latest);
        if let Ok(stream) = StreamInfo::parse(stream) {
            let lane = ThreadInfo { start_time_ns: None, name: "GPU".into() };
            GlobalProfiler::lock().report_user_scopes(lane, &stream.as_stream_into_ref());
        }
    }
}

/// Each node's start and end, if any timestamp of the run is valid.
///
/// A node is charged from the end of the one before, so its barriers count and the times add up.
/// Mesa's software adapter also takes a pass's first timestamp too late.
fn spans(ticks: &[[u64; 2]], period: f64) -> Option<Vec<[NanoSecond; 2]>> {
    // Metal gives these for a pass that turns out empty, as an indirect one can.
    let time = |tick: u64| (tick != 0 && tick != u64::MAX).then_some((tick as f64 * period) as _);
    let mut latest: NanoSecond = ticks.as_flattened().iter().find_map(|&tick| time(tick))?;
    let span = |&[_, end]: &[u64; 2]| {
        let start = latest;
        latest = time(end).map_or(start, |end| start.max(end));
        [start, latest]
    };
    Some(ticks.iter().map(span).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pass_without_valid_timestamps_takes_no_time_and_spoils_no_other() {
        let ticks = [[0, 0], [10, 20], [u64::MAX; 2], [3, 4], [25, 30]];
        assert_eq!(spans(&ticks, 2.0).unwrap(), [[20, 20], [20, 40], [40, 40], [40, 40], [40, 60]]);
        assert_eq!(spans(&[[0, 0]], 1.0), None);
    }
}
