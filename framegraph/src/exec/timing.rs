//! Each node's time on the GPU, read back without waiting and reported to puffin.

use std::collections::HashMap;
use std::time::Duration;

use puffin::{GlobalProfiler, NanoSecond, ScopeDetails, ScopeId, Stream, StreamInfo, ThreadInfo};

use super::download::Downloads;
use super::gpu::{Gpu, GpuError};
use super::objects::buffer;
use crate::plan::Stage;

/// Two timestamps for each of this many nodes; any further ones in a run go untimed.
const MAX_TIMED_NODES: u32 = 512;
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

struct TimedRun {
    stage: Stage,
    nodes: Vec<String>,
    submitted: NanoSecond,
}

/// Scope ids for names that are known only at run time.
#[derive(Default)]
pub(super) struct Scopes(HashMap<String, ScopeId>);

impl Scopes {
    fn id(&mut self, name: &str) -> ScopeId {
        if let Some(&id) = self.0.get(name) {
            return id;
        }
        let id = GlobalProfiler::lock()
            .register_user_scopes(&[ScopeDetails::from_scope_name(name.to_owned())])[0];
        self.0.insert(name.into(), id);
        id
    }

    pub fn enter(&mut self, name: &str) -> Option<puffin::ProfilerScope> {
        puffin::are_scopes_on().then(|| puffin::ProfilerScope::new(self.id(name), ""))
    }
}

pub(super) struct Timer {
    pub queries: wgpu::QuerySet,
    resolved: wgpu::Buffer,
    /// The nodes that the run being recorded has timed.
    recording: Vec<String>,
    downloads: Downloads<TimedRun>,
    /// What to add to a GPU time to put it on puffin's clock. No run starts before it is
    /// submitted, so the largest such gap that has been seen is the closest estimate.
    clock_offset: NanoSecond,
    lane_end: NanoSecond,
    pub times: Vec<NodeTime>,
}

impl Timer {
    pub fn new(device: &wgpu::Device) -> Self {
        let (label, count) = (Some("timestamps"), 2 * MAX_TIMED_NODES);
        let usage = wgpu::BufferUsages::QUERY_RESOLVE | wgpu::BufferUsages::COPY_SRC;
        Self {
            queries: device.create_query_set(&wgpu::QuerySetDescriptor {
                label,
                ty: wgpu::QueryType::Timestamp,
                count,
            }),
            resolved: buffer(device, label, u64::from(count * wgpu::QUERY_SIZE), usage),
            recording: Vec::new(),
            downloads: Downloads::default(),
            clock_offset: NanoSecond::MIN,
            lane_end: 0,
            times: Vec::new(),
        }
    }

    /// The index of a node's first timestamp; its second follows.
    pub fn claim(&mut self, node: &str) -> Option<u32> {
        let timed = self.recording.len() as u32;
        (timed < MAX_TIMED_NODES).then(|| {
            self.recording.push(node.into());
            2 * timed
        })
    }

    pub fn finish_run(
        &mut self,
        device: &wgpu::Device,
        encoder: &mut wgpu::CommandEncoder,
        stage: Stage,
    ) {
        let nodes = std::mem::take(&mut self.recording);
        let count = 2 * nodes.len() as u32;
        if count > 0 {
            let bytes = u64::from(count * wgpu::QUERY_SIZE);
            let run = TimedRun { stage, nodes, submitted: puffin::now_ns() };
            encoder.resolve_query_set(&self.queries, 0..count, &self.resolved, 0);
            let staging = self.downloads.request(device, encoder, bytes, run);
            encoder.copy_buffer_to_buffer(&self.resolved, 0, &staging, 0, bytes);
        }
    }

    pub fn collect(&mut self, gpu: &Gpu, scopes: &mut Scopes) -> Result<(), GpuError> {
        let mut finished = Vec::new();
        self.downloads.collect(|run, bytes| {
            finished.push((run, bytemuck::pod_collect_to_vec::<u8, [u64; 2]>(bytes)))
        })?;
        let period = f64::from(gpu.queue().get_timestamp_period());
        for (run, ticks) in finished {
            let mut spans: Vec<_> = ticks
                .iter()
                .map(|span| span.map(|tick| (tick as f64 * period) as NanoSecond))
                .collect();
            // A node is charged from the end of the one before, so its barriers count and the times
            // add up. Mesa's software adapter also takes a pass's first timestamp too late.
            for index in 1..spans.len() {
                spans[index][0] = spans[index - 1][1];
            }
            if puffin::are_scopes_on() {
                self.report_lane(&run, &spans, scopes);
            }
            let times = run.nodes.into_iter().zip(spans).map(|(node, [start, end])| NodeTime {
                node,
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
        for (node, &[start, end]) in run.nodes.iter().zip(spans) {
            let start = on_lane(start);
            let (scope, _) = stream.begin_scope(|| start, scopes.id(node), "");
            latest = on_lane(end);
            stream.end_scope(scope, latest);
        }
        stream.end_scope(whole_run, latest);
        if let Ok(stream) = StreamInfo::parse(stream) {
            let lane = ThreadInfo { start_time_ns: None, name: "GPU".into() };
            GlobalProfiler::lock().report_user_scopes(lane, &stream.as_stream_into_ref());
        }
    }
}
