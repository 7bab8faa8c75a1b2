//! One run of a stage, which happens whole or not at all.

use std::time::Instant;

use wgpu::util::TextureBlitter;

use super::objects::Object;
use super::record::Recorder;
use super::taps::Placed;
use super::texture::Texture;
use super::{Executor, GpuError, Inputs, RunId, Surroundings};
use crate::plan::{Residence, ResourceId, Stage, Usage, View};

/// What recording has changed in the executor, should wgpu then refuse the commands.
#[derive(Default)]
pub(super) struct Journal {
    pub swaps: Vec<ResourceId>,
    /// Each upload's node, with the version that it had delivered before.
    pub uploads: Vec<(usize, u64)>,
}

impl Executor {
    /// Records and submits one stage. It does not wait for the GPU.
    pub fn run(&mut self, stage: Stage, inputs: &Inputs) -> Result<RunId, GpuError> {
        self.run_in(stage, inputs, Surroundings::default())
    }

    /// As [`run`](Self::run), with a window's screen and overlay.
    pub fn run_in(
        &mut self,
        stage: Stage,
        inputs: &Inputs,
        surroundings: Surroundings<'_>,
    ) -> Result<RunId, GpuError> {
        self.gpu.check()?;
        let _scope = self.scopes.enter(stage.name());
        let start = Instant::now();
        super::upload::check(&self.plan, inputs)?;
        let validation = self.gpu.device().push_error_scope(wgpu::ErrorFilter::Validation);
        self.keep_if_watched(stage, inputs);
        let (commands, journal) = self.record(stage, inputs, surroundings);
        self.recording += start.elapsed();
        let submitted = puffin::now_ns();
        {
            crate::profile_scope!("submit");
            self.gpu.queue().submit([commands]);
        }
        if let Some(refusal) = pollster::block_on(validation.pop()) {
            self.undo(journal);
            // A lost device refuses everything too, and owns up to the loss once it is polled.
            let polled = self.gpu.device().poll(wgpu::PollType::Poll);
            polled.map_err(|error| GpuError::Failed(error.to_string()))?;
            self.gpu.check()?;
            return Err(GpuError::Refused(refusal.to_string()));
        }
        if let Some(timer) = &mut self.timer {
            timer.finish_run(self.gpu.queue(), stage, submitted);
        }
        let run = self.next_run;
        self.next_run.0 += 1;
        self.gpu.check().map(|()| run)
    }

    fn record(
        &mut self,
        stage: Stage,
        inputs: &Inputs,
        surroundings: Surroundings<'_>,
    ) -> (wgpu::CommandBuffer, Journal) {
        let plan = self.plan.clone();
        let mut encoder = self.gpu.device().create_command_encoder(&Default::default());
        let taps = self.taps.take_due(stage, &plan, inputs);
        // A window's surface can seldom be copied from, so the graph then draws to its own screen.
        let unreadable = surroundings
            .screen
            .filter(|screen| !screen.usage().contains(wgpu::TextureUsages::COPY_SRC));
        let detour =
            unreadable.and_then(|to| Some((self.copied_screen(stage, inputs, &taps)?, to)));
        let screen = surroundings.screen.filter(|_| detour.is_none()).and_then(|screen| {
            let declared = plan.resources.values().find(|r| r.residence == Residence::Screen)?;
            Some(Object::Texture(Texture::wrap(screen.clone(), declared.shape.texture()?)))
        });
        let mut recorder = Recorder {
            executor: self,
            plan: &plan,
            inputs,
            surroundings,
            screen,
            journal: Journal::default(),
            taps: &taps,
            parts: Default::default(),
        };
        recorder.stage(&mut encoder, stage);
        let journal = recorder.journal;
        if let Some((from, to)) = detour {
            self.blit(&mut encoder, from, to);
        }
        (encoder.finish(), journal)
    }

    /// The screen, if a node or a tap of this run copies from it.
    fn copied_screen(&self, stage: Stage, inputs: &Inputs, taps: &[Placed]) -> Option<View> {
        let nodes = self.plan.nodes.iter().filter(|node| node.stage == stage);
        let uses = nodes.filter(|node| inputs.hold(&node.conditions)).flat_map(|node| &node.uses);
        let copied = uses.filter(|used| used.usage == Usage::CopySource).map(|used| used.view);
        let mut read = copied.chain(taps.iter().map(|tap| tap.view));
        read.find(|view| self.plan.resources[view.resource].residence == Residence::Screen)
    }

    fn blit(&mut self, encoder: &mut wgpu::CommandEncoder, from: View, to: &wgpu::Texture) {
        let Some(own) = self.objects.get(&self.plan, from).texture() else { return };
        let device = self.gpu.device();
        let blitter = self
            .blitters
            .entry(to.format())
            .or_insert_with(|| TextureBlitter::new(device, to.format()));
        blitter.copy(device, encoder, own.view(from.slice), &to.create_view(&Default::default()));
    }

    fn undo(&mut self, journal: Journal) {
        journal.swaps.into_iter().for_each(|pair| self.objects.swap(pair));
        for (node, version) in journal.uploads {
            if let super::Prepared::Upload(upload) = &mut self.prepared[node] {
                upload.undo(version);
            }
        }
        self.readbacks.cancel(|readback| readback.run == self.next_run);
        self.cancel_taps();
        if let Some(timer) = &mut self.timer {
            timer.cancel_run();
        }
    }
}
