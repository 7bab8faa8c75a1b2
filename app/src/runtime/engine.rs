//! A graph on a device, with its inputs and the readbacks that wait to be collected.

use std::collections::VecDeque;
use std::rc::Rc;
use std::sync::atomic::{AtomicU64, Ordering};

use bytemuck::Pod;
use tilewood_framegraph::{Description, Download, Executor, Gpu, Inputs, Readback, RunId, Stage};

use super::{Notices, Setup, View};
use crate::failure::{Failure, Outcome};

/// Readbacks that nobody collects, such as those of a user's own nodes, are dropped past this many.
const MAX_MAIL: usize = 64;

/// What a resource held after a node had written it.
pub struct Trace {
    pub run: RunId,
    pub node: String,
    pub resource: String,
    pub checksum: u32,
}

pub struct Engine {
    pub gpu: Gpu,
    pub executor: Executor,
    pub inputs: Inputs,
    pub notices: Notices,
    /// Whether each tick waits for the GPU and the disk. That makes streaming, and so the world,
    /// the same in every run; a window would rather not stall.
    pub is_lockstep: bool,
    /// With `Options::trace`, one for each readback that it adds.
    pub traces: Vec<Trace>,
    /// Differs between any two plans, also of two engines.
    pub plan_id: u64,
    pub(super) setup: Setup,
    pub(super) description: Rc<Description>,
    /// The readbacks that are not the mode's.
    mail: VecDeque<Readback>,
}

pub(super) fn next_plan_id() -> u64 {
    static IDS: AtomicU64 = AtomicU64::new(0);
    IDS.fetch_add(1, Ordering::Relaxed)
}

impl Engine {
    pub(super) fn new(
        gpu: &Gpu,
        setup: Setup,
        description: Rc<Description>,
        executor: Executor,
    ) -> Self {
        Self {
            gpu: gpu.clone(),
            executor,
            inputs: Inputs::default(),
            notices: Notices::default(),
            is_lockstep: true,
            traces: Vec::new(),
            plan_id: next_plan_id(),
            setup,
            description,
            mail: VecDeque::new(),
        }
    }

    /// An engine with resources of its own, which shares this one's pipelines.
    pub(super) fn understudy(
        &mut self,
        setup: Setup,
        description: &Rc<Description>,
        view: impl View,
    ) -> Outcome<Self> {
        let executor = self.executor.rehearse(setup.compile(description, view)?)?;
        Ok(Self::new(&self.gpu, setup, description.clone(), executor))
    }

    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    /// Records and submits the tick stage.
    pub fn run_tick(&mut self) -> Outcome {
        self.executor.run(Stage::Tick, &self.inputs)?;
        Ok(())
    }

    /// Waits for the GPU. The mode hears of no readback that arrives meanwhile, so this suits only
    /// one that can do without them.
    pub fn finish(&mut self) -> Outcome {
        self.executor.wait()?.into_iter().for_each(|readback| self.post(readback));
        Ok(())
    }

    /// Runs the tick stage to its [`finish`](Self::finish), and returns one of its downloads.
    pub fn download<T: Pod>(&mut self, download: Download<T>) -> Outcome<Vec<T>> {
        self.run_tick().and_then(|()| self.finish())?;
        self.read_mail(download.node(), |readback| download.read(readback))
    }

    /// Times each node if `wanted`, and always while puffin is on.
    pub fn set_timing(&mut self, wanted: bool) {
        let on = wanted || puffin::are_scopes_on();
        if on && !self.gpu.has_timestamps() {
            self.notices.once("this adapter has no timestamps, so nodes have no GPU times".into());
        }
        self.executor.set_timing(on);
    }

    pub(super) fn post(&mut self, readback: Readback) {
        let traced = readback.node.strip_prefix("trace ").filter(|_| self.setup.options.trace);
        if let Some((node, resource)) = traced.and_then(|names| names.rsplit_once(' ')) {
            let (run, checksum) = (readback.run, crc32fast::hash(&readback.bytes));
            return self.traces.push(Trace {
                run,
                node: node.into(),
                resource: resource.into(),
                checksum,
            });
        }
        self.mail.drain(..self.mail.len().saturating_sub(MAX_MAIL));
        self.mail.push_back(readback);
    }

    /// Takes the readbacks of one node that have arrived, and returns the latest.
    pub fn take_mail(&mut self, node: &str) -> Option<Readback> {
        let (mut taken, kept): (VecDeque<_>, _) =
            std::mem::take(&mut self.mail).into_iter().partition(|readback| readback.node == node);
        self.mail = kept;
        taken.pop_back()
    }

    /// As [`take_mail`](Self::take_mail), of a node that should have run.
    pub fn expect_mail(&mut self, node: &str) -> Outcome<Readback> {
        self.take_mail(node).ok_or_else(|| {
            Failure::new(format!("this needs the graph's node `{node}`, which did not run"))
        })
    }

    pub(super) fn read_mail<T>(
        &mut self,
        node: &str,
        read: impl Fn(&Readback) -> Option<T>,
    ) -> Outcome<T> {
        let readback = self.expect_mail(node)?;
        read(&readback).ok_or_else(|| Failure::new(format!("`{node}` returns too little")))
    }
}
