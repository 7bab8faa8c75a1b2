//! The window: its event loop, and everything that outlasts one world.

mod game;
mod history;
mod inspector;
mod keys;
mod library;
mod pacing;
mod screen;
mod session;
mod settings;
mod tools;
mod ui;
mod watcher;

use winit::application::ApplicationHandler;
use winit::event::{StartCause, WindowEvent};
use winit::event_loop::{ActiveEventLoop, ControlFlow, EventLoop, EventLoopProxy};
use winit::window::WindowId;

use self::session::Session;
use crate::cli::Play;
use crate::failure::{Failure, Outcome};
use crate::interrupt;
use crate::simulation::Setup;

/// A connection to the desktop.
pub struct Display(EventLoop<()>);

impl Display {
    pub fn connect() -> Result<Self, String> {
        let variables = ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"];
        let is_unset = |name| std::env::var_os(name).is_none_or(|value| value.is_empty());
        if cfg!(all(unix, not(target_os = "macos"))) && variables.into_iter().all(is_unset) {
            return Err("DISPLAY and WAYLAND_DISPLAY are unset".into());
        }
        // winit loads these at run time, and panics if they are not installed.
        let hook = std::panic::take_hook();
        std::panic::set_hook(Box::new(|_| {}));
        let event_loop = std::panic::catch_unwind(EventLoop::new);
        std::panic::set_hook(hook);
        match event_loop {
            Ok(Ok(event_loop)) => Ok(Self(event_loop)),
            Ok(Err(error)) => Err(error.to_string().rsplit(": ").next().unwrap_or_default().into()),
            Err(_) => Err("a desktop library is missing; on Debian: `apt install libxkbcommon-x11-0 libxcursor1 libxi6`".into()),
        }
    }
}

pub fn play(Display(event_loop): Display, args: &Play, setup: Setup) -> Outcome {
    let waker = event_loop.create_proxy();
    let on_signal = waker.clone();
    interrupt::catch(move || _ = on_signal.send_event(()));
    let mut handler = Handler { args, setup, waker, session: None, outcome: Ok(()) };
    let ran = event_loop.run_app(&mut handler).map_err(Failure::new);
    handler.outcome.and(ran)
}

struct Handler<'a> {
    args: &'a Play,
    setup: Setup,
    /// Lets other threads end the loop's sleep.
    waker: EventLoopProxy<()>,
    session: Option<Session>,
    outcome: Outcome,
}

impl Handler<'_> {
    /// After a failure the GPU's contents cannot be trusted, so the world is left as last saved.
    fn guard(&mut self, event_loop: &ActiveEventLoop, act: impl FnOnce(&mut Session) -> Outcome) {
        if let Some(Err(failure)) = self.session.as_mut().map(act) {
            crate::console::tell("Tilewood has to stop. The world is as it was last saved.");
            (self.session, self.outcome) = (None, Err(failure));
            event_loop.exit();
        }
    }
}

impl ApplicationHandler for Handler<'_> {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        if self.session.is_none() && self.outcome.is_ok() {
            match Session::new(event_loop, self.args, self.setup.clone(), self.waker.clone()) {
                Ok(session) => self.session = Some(session),
                Err(failure) => {
                    self.outcome = Err(failure);
                    event_loop.exit();
                }
            }
        }
    }

    fn new_events(&mut self, event_loop: &ActiveEventLoop, _: StartCause) {
        self.guard(event_loop, Session::wake);
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        self.guard(event_loop, |session| session.handle(&event));
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        match &mut self.session {
            Some(session) if session.is_quitting() || interrupt::is_requested() => {
                event_loop.exit()
            }
            Some(session) => {
                event_loop.set_control_flow(ControlFlow::WaitUntil(session.schedule()))
            }
            None => {}
        }
    }

    fn exiting(&mut self, _: &ActiveEventLoop) {
        if let Some(session) = self.session.take() {
            self.outcome = session.close();
        }
    }
}
