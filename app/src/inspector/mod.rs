//! The frame debugger: a window into the running graph. `docs/inspector.md` is its manual.
//!
//! Its panes only read a [`Situation`], and ask for changes with [`Command`](command::Command)s.

mod choice;
mod command;
mod data;
mod debugger;
mod details;
mod editing;
mod editor;
mod export;
mod inspected;
mod lens;
mod memory;
mod model;
mod panes;
mod picture;
mod probes;
mod search;
mod serve;
mod style;
mod times;
mod toolbar;

use std::rc::Rc;

use egui::Context;
use tilewood_framegraph::{Side, Workload};

use self::choice::{Choice, Focus};
use self::data::Data;
use self::debugger::Debugger;
use self::details::Sliders;
use self::editing::History;
use self::export::Offer;
pub use self::inspected::Inspected;
use self::model::Model;
use self::picture::Picture;
use self::probes::Probes;
use self::search::Search;
pub use self::times::FRAMES_TO_SAMPLE;
use self::times::Times;
use crate::console;
use crate::failure::Outcome;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Tab {
    #[default]
    Graph,
    Data,
    Memory,
}

/// What it has done in one frame that concerns the rest of the window.
#[derive(Default)]
pub struct News {
    pub has_edited: bool,
    pub has_exported: bool,
}

#[derive(Default)]
pub struct Inspector {
    pub is_open: bool,
    is_maximized: bool,
    is_under_cursor: bool,
    /// `None` while it is closed.
    model: Option<Rc<Model>>,
    tab: Tab,
    choice: Choice,
    search: Search,
    picture: Picture,
    data: Data,
    sliders: Sliders,
    times: Times,
    probes: Probes,
    debugger: Debugger,
    /// Steps that wait for the paused frame, each with the run that it starts from.
    postponed: Vec<(Option<usize>, Side)>,
    history: History,
    offer: Option<Offer>,
    /// What the latest command has said, or why it has failed.
    message: Option<Outcome<String>>,
    /// How many unsaved changes it has left the graph with.
    unsaved: usize,
    news: News,
}

/// All that the panes read.
struct Situation<'a> {
    model: &'a Model,
    choice: &'a Choice,
    search: &'a Search,
    times: &'a Times,
    probes: &'a Probes,
    debugger: &'a Debugger,
    /// Of the chosen node.
    workload: Option<Workload>,
}

impl Inspector {
    pub fn is_paused(&self) -> bool {
        self.debugger.is_paused()
    }

    /// Whether shortcuts such as undo mean the graph, and not the world.
    pub fn has_keys(&self) -> bool {
        self.is_open && self.is_under_cursor
    }

    /// Closes the offer to export, the search or a refusal, and returns whether there was one.
    pub fn decline(&mut self) -> bool {
        self.is_open
            && (self.offer.take().is_some()
                || std::mem::take(&mut self.search).is_active()
                || self.message.take_if(|message| message.is_err()).is_some())
    }

    /// Notes that it is not on show, though it may be open.
    pub fn hide(&mut self, world: &mut dyn Inspected) {
        self.is_under_cursor = false;
        world.engine().set_timing(false);
    }

    /// Lets go of all that it has asked of the GPU, in case that is what has failed.
    pub fn stop_looking(&mut self, world: &mut dyn Inspected) {
        self.hide(world);
        self.debugger.resume(world);
        world.engine().executor.cancel_taps();
        (self.model, self.offer, self.tab) = (None, None, Tab::Graph);
        (self.probes, self.data, self.postponed) = Default::default();
    }

    pub fn show(&mut self, context: &Context, world: &mut dyn Inspected) -> News {
        if !self.is_open {
            if self.model.is_some() {
                self.stop_looking(world);
            }
            return News::default();
        }
        tilewood_framegraph::profile_scope!("inspector");
        if world.setup().changes.len() < self.unsaved {
            self.message = Some(Ok("the files have changed, and override an unsaved edit".into()));
        }
        let model = self.follow_plan(world);
        let followed = self.follow_debugger(world, &model);
        self.tell(followed);
        match self.debugger.is_paused() {
            true => world.engine().set_timing(false),
            false => self.times.follow(world.engine(), &model),
        }
        let workload = self.workload(world, &model);
        match self.follow_probes(world, &model, workload.as_ref()) {
            Ok(is_waiting) if is_waiting || self.debugger.awaits_frame() => {
                context.request_repaint()
            }
            probed => self.tell(probed.map(|_| None)),
        }

        let mut commands = Vec::new();
        self.keys(context, &model, &mut commands);
        self.panes(context, world.setup(), &model, workload, &mut commands);
        commands.extend(self.sliders.take_edit());
        if let Some(offer) = &mut self.offer {
            offer.show(context, &mut commands);
        }
        self.offer.take_if(|offer| offer.is_declined);
        if !commands.is_empty() || !self.is_open {
            context.request_repaint();
        }
        for command in commands {
            // An edit makes a new plan, which the next command has to see.
            let model = self.follow_plan(world);
            let served = self.serve(command, world, &model);
            self.news.has_edited |= world.engine().plan_id != model.plan_id;
            self.tell(served);
        }
        self.unsaved = world.setup().changes.len();
        std::mem::take(&mut self.news)
    }

    /// Shows a message until the next, and prints it.
    fn tell(&mut self, outcome: Outcome<Option<String>>) {
        let Some(message) = outcome.transpose() else { return };
        match &message {
            Ok(text) => console::tell(format_args!("inspector: {text}")),
            Err(failure) => console::tell(failure),
        }
        self.message = Some(message);
    }

    fn follow_plan(&mut self, world: &mut dyn Inspected) -> Rc<Model> {
        let engine = world.engine();
        if let Some(model) = self.model.as_ref().filter(|model| model.plan_id == engine.plan_id) {
            return model.clone();
        }
        let model = Rc::new(Model::new(engine.plan_id, engine.executor.plan()));
        self.times.hurry();
        self.postponed.clear();
        let followed = self.debugger.change_plan(world);
        self.tell(followed.map(|()| None));
        self.model.insert(model).clone()
    }

    fn follow_debugger(
        &mut self,
        world: &mut dyn Inspected,
        model: &Model,
    ) -> Outcome<Option<String>> {
        let awaited = self.debugger.awaited().map(str::to_owned);
        self.debugger.follow(world)?;
        if let Some(node) = awaited.filter(|_| self.debugger.is_paused()) {
            return Ok(Some(format!("paused at `{node}`")));
        }
        let mut steps = self
            .postponed
            .drain(..if self.debugger.awaits_frame() { 0 } else { self.postponed.len() });
        let Some((from, side)) = steps.next() else { return Ok(None) };
        let step = |from, side| self.debugger.neighbour(from, side, model.report.nodes.len());
        let end = steps.fold(step(from, side), |from, (_, side)| step(from, side).or(from));
        Ok(self.arrive(end, world, model))
    }

    fn workload(&self, world: &mut dyn Inspected, model: &Model) -> Option<Workload> {
        let (run, engine) = (self.choice.run(model)?, world.engine());
        let replay = self.debugger.replay(model.report.nodes[run].stage);
        engine
            .executor
            .plan()
            .workload(run, replay.map_or(&engine.inputs, |replay| replay.inputs()))
    }

    /// Returns whether a capture is on its way.
    fn follow_probes(
        &mut self,
        world: &mut dyn Inspected,
        model: &Model,
        workload: Option<&Workload>,
    ) -> Outcome<bool> {
        let run = self.choice.run(model);
        let resource = self.choice.resource.as_deref().filter(|_| self.tab == Tab::Data);
        let viewpoint = self.choice.viewpoint(model);
        let data = viewpoint
            .zip(resource)
            .map(|(run, resource)| self.data.tap(run, resource, self.choice.run(model).is_some()));
        let arguments = run.zip(workload).and_then(|(run, work)| details::arguments_of(work, run));
        let executor = &mut world.engine().executor;
        self.probes.want([data, arguments], [model.plan_id, self.debugger.revision], executor);
        let is_waiting = !self.debugger.is_paused() && self.probes.follow_live(executor);
        if let Some(replay) =
            viewpoint.and_then(|run| self.debugger.replay_mut(model.report.nodes[run].stage))
        {
            self.probes.follow_replay(replay)?;
        }
        if let Some(resource) = resource {
            self.data.follow(world, resource, self.probes.data.revision);
        }
        Ok(is_waiting)
    }
}
