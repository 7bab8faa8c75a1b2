//! One world of any mode on the GPU, and the passing of its ticks.

use std::rc::Rc;

use tilewood_framegraph::{Assets, Executor, Gpu, Readback};
use tilewood_world::{Archive, Metadata};

use super::saving::Saving;
use super::{Advance, Engine, Mode, Origin, Progress, Setup, Task, View, reload};
use crate::console;
use crate::failure::{Failure, Outcome};

pub struct Simulation<M> {
    pub mode: M,
    pub engine: Engine,
    pub(super) saving: Saving,
    /// The fingerprint of the plan that last passed its rehearsal.
    pub(super) proven: Option<u64>,
}

impl<M: Mode> Simulation<M> {
    /// A world with nothing loaded yet. The view goes where the world's last was, if it had one.
    pub fn new(gpu: &Gpu, setup: Setup, origin: Origin, view: M::View) -> Outcome<Self> {
        Self::with_progress(gpu, setup, origin, view, &mut |_| {})
    }

    /// As [`new`](Self::new), and tells `report` how far it has come.
    pub fn with_progress(
        gpu: &Gpu,
        setup: Setup,
        origin: Origin,
        view: M::View,
        report: &mut dyn FnMut(Progress),
    ) -> Outcome<Self> {
        report(Task::Compiling.begun());
        let Origin { mut metadata, file } = origin;
        if metadata.mode != M::KIND {
            return Err(Failure::new(format!("this is a world of {}", metadata.mode.name())));
        }
        let view = view.of_world(&metadata);
        let description = Rc::new(setup.describe(view));
        let plan = setup.compile(&description, view)?;
        let saving = Saving::new(file.as_ref().map(|file| file.path()), &setup);
        let archive = Archive::new(file).map_err(no_thread)?;
        let content = reload::content::<M>(&setup.assets, &mut metadata, |metadata| {
            M::free_unused_names(&archive, metadata)
        })?;
        let bar = console::progress("compiling shaders", 0);
        let executor = Executor::with_progress(gpu, plan, &mut |done, all| {
            bar.set_length(all as u64);
            bar.set_position(done as u64);
            report(Task::Compiling.at(done, all));
        })?;

        let mut engine = Engine::new(gpu, setup, description, executor);
        engine.set_timing(false);
        let mode = M::start(metadata, content, archive, view, &mut engine);
        let mut simulation = Self { mode, engine, saving, proven: None };
        if simulation.path().is_some() {
            report(Task::Proving.begun());
            simulation.prove()?;
        }
        Ok(simulation)
    }

    /// Another world, stored nowhere, that runs the same graph with other options.
    pub fn sibling(&mut self, setup: Setup, world: Metadata) -> Outcome<Self> {
        let (assets, description, view) =
            (setup.assets.clone(), self.engine.description.clone(), self.view());
        Self::unsaved(self.engine.understudy(setup, &description, view)?, world, &assets, view)
    }

    pub(super) fn unsaved(
        mut engine: Engine,
        metadata: Metadata,
        content: &Assets,
        view: M::View,
    ) -> Outcome<Self> {
        let content = M::load_content(content, &metadata)?;
        let archive = Archive::new(None).map_err(no_thread)?;
        let mode = M::start(metadata, content, archive, view, &mut engine);
        Ok(Self { mode, engine, saving: Saving::default(), proven: None })
    }

    pub fn view(&self) -> M::View {
        self.mode.view()
    }

    pub fn setup(&self) -> &Setup {
        self.engine.setup()
    }

    pub fn tick(&mut self) -> Outcome {
        self.mode.advance(Advance::Tick, &mut self.engine)?;
        self.collect()
    }

    /// One tick and one frame. The frame is recorded while the GPU works on the tick.
    pub fn tick_and_draw(&mut self) -> Outcome {
        self.mode.advance(Advance::Tick, &mut self.engine)?;
        self.draw()?;
        self.collect()
    }

    /// Takes one step of streaming, with no tick.
    pub fn stream(&mut self) -> Outcome {
        self.mode.advance(Advance::Streaming, &mut self.engine)?;
        self.collect()
    }

    /// Runs the tick stage with no tick, so that a frame finds all that is derived up to date.
    pub fn refresh(&mut self) -> Outcome {
        self.mode.advance(Advance::Nothing, &mut self.engine)
    }

    fn collect(&mut self) -> Outcome {
        if self.engine.is_lockstep { self.wait() } else { self.poll() }
    }

    /// Takes in the readbacks that have arrived.
    pub fn poll(&mut self) -> Outcome {
        let arrived = self.engine.executor.poll()?;
        self.deliver(arrived)
    }

    /// Waits for the GPU, and takes in every readback.
    pub fn wait(&mut self) -> Outcome {
        let arrived = self.engine.executor.wait()?;
        self.deliver(arrived)
    }

    /// Waits for the GPU, and reads what `node` has sent back.
    pub fn answer<T>(&mut self, node: &str, read: impl Fn(&Readback) -> Option<T>) -> Outcome<T> {
        self.wait()?;
        self.engine.read_mail(node, read)
    }

    fn deliver(&mut self, arrived: Vec<Readback>) -> Outcome {
        for readback in arrived {
            // After one that does not fit, the next would be taken for another chunk's.
            let received = self.mode.receive(&readback, &mut self.engine.notices);
            if !received.inspect_err(|_| self.mode.detach())? {
                self.engine.post(readback);
            }
        }
        Ok(())
    }
}

fn no_thread(error: std::io::Error) -> Failure {
    Failure::new(format!("cannot start the archive's thread: {error}"))
}
