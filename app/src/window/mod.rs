//! The window: its event loop, and everything that outlasts one world.

pub mod bindings;
pub mod gallery;
pub mod game;
pub mod hotbar;
pub mod keyboard;
pub mod library;
mod loading;
pub mod pacing;
pub mod panels;
pub mod running;
mod screen;
mod session;
pub mod settings;
pub mod steering;
mod ui;
mod watcher;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;

use glam::DVec2;
use tilewood_world::voxels::Viewport;
use winit::application::ApplicationHandler;
use winit::event::{DeviceEvent, DeviceId, StartCause, WindowEvent};
use winit::event_loop::{ActiveEventLoop, ControlFlow, EventLoop, EventLoopProxy};
use winit::window::WindowId;

use self::game::{Game, Launcher};
use self::session::{Lobby, Session};
use crate::failure::{Failure, Outcome};
use crate::interrupt;
use crate::runtime::{Choice, ModeArgs, Setup, SetupArgs};
use crate::sources::SourceArgs;

#[derive(clap::Args)]
pub struct PlayArgs {
    #[command(flatten)]
    pub mode: ModeArgs,
    /// The seed of a new world; without --world, this seed's own world is opened or created
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
    /// The world to open or create; by default, the one last played
    #[arg(long, value_name = "FILE")]
    pub world: Option<PathBuf>,
    #[command(flatten)]
    pub sources: SourceArgs,
    /// How many chunks of voxels show on each side; by default, as the settings say
    #[arg(long, value_name = "CHUNKS", value_parser = view_distances())]
    pub view_distance: Option<u32>,
    #[command(flatten)]
    pub graph: SetupArgs,
}

impl PlayArgs {
    fn names_world(&self) -> bool {
        self.world.is_some() || self.seed.is_some() || self.sources.is_given()
    }
}

pub fn view_distances() -> clap::builder::RangedI64ValueParser<u32> {
    clap::value_parser!(u32).range(1..=i64::from(Viewport::MAX_DISTANCE))
}

/// What the window is opened with.
pub struct Opening<'a> {
    pub args: &'a PlayArgs,
    pub choice: Choice,
    pub setup: Setup,
    pub launcher: Launcher,
}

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
        let event_loop = catch_unwind(EventLoop::new);
        std::panic::set_hook(hook);
        match event_loop {
            Ok(Ok(event_loop)) => Ok(Self(event_loop)),
            Ok(Err(error)) => Err(error.to_string().rsplit(": ").next().unwrap_or_default().into()),
            Err(_) => Err("a desktop library is missing; on Debian: `apt install libxkbcommon-x11-0 libxcursor1 libxi6`".into()),
        }
    }
}

pub fn play(Display(event_loop): Display, opening: Opening<'_>) -> Outcome {
    let waker = event_loop.create_proxy();
    let on_signal = waker.clone();
    interrupt::catch(move || _ = on_signal.send_event(()));
    let mut handler = Handler { opening, waker, lobby: None, session: None, outcome: Ok(()) };
    let ran = event_loop.run_app(&mut handler).map_err(Failure::new);
    handler.outcome.and(ran)
}

struct Handler<'a> {
    opening: Opening<'a>,
    /// Lets other threads end the loop's sleep.
    waker: EventLoopProxy<()>,
    /// The window is the lobby's until it has a world, and then the session's.
    lobby: Option<Lobby>,
    session: Option<Session>,
    outcome: Outcome,
}

impl Handler<'_> {
    /// Follows what has come of something that the lobby did.
    fn follow_lobby(&mut self, event_loop: &ActiveEventLoop, game: Outcome<Option<Box<dyn Game>>>) {
        match game {
            Ok(None) => {}
            Ok(Some(game)) => {
                self.session = self.lobby.take().map(|lobby| Session::new(lobby, game))
            }
            Err(failure) => {
                self.outcome = Err(failure);
                event_loop.exit();
            }
        }
    }

    /// Whatever goes wrong, the world is saved if it still can be.
    fn guard(&mut self, act: impl FnOnce(&mut Session) -> Outcome) {
        let Some(session) = self.session.as_mut().filter(|session| session.ending().is_none())
        else {
            return;
        };
        match catch_unwind(AssertUnwindSafe(|| act(session))) {
            Ok(Ok(())) => {}
            Ok(Err(failure)) => session.recover(failure),
            Err(_) => {
                self.outcome =
                    Err(Failure::new("Tilewood has met a fault of its own, and stopped"));
                session.quit_unattended();
            }
        }
    }
}

impl ApplicationHandler for Handler<'_> {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        if self.lobby.is_none() && self.session.is_none() && self.outcome.is_ok() {
            let opened = Lobby::open(event_loop, &self.opening, self.waker.clone());
            let game = opened.map(|(lobby, game)| {
                self.lobby = Some(lobby);
                game
            });
            self.follow_lobby(event_loop, game);
        }
    }

    fn new_events(&mut self, _: &ActiveEventLoop, _: StartCause) {
        self.guard(Session::wake);
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        match (&mut self.lobby, &event) {
            (None, _) => self.guard(|session| session.handle(&event)),
            (Some(_), WindowEvent::CloseRequested | WindowEvent::Destroyed) => event_loop.exit(),
            (Some(lobby), _) => {
                let game = lobby.handle(&event);
                self.follow_lobby(event_loop, game);
            }
        }
    }

    fn device_event(&mut self, _: &ActiveEventLoop, _: DeviceId, event: DeviceEvent) {
        if let DeviceEvent::MouseMotion { delta } = event {
            self.guard(|session| session.steer(DVec2::from(delta)));
        }
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        match &mut self.session {
            Some(session) if session.ending().is_some() || interrupt::is_requested() => {
                event_loop.exit()
            }
            Some(session) => {
                event_loop.set_control_flow(ControlFlow::WaitUntil(session.schedule()))
            }
            None if interrupt::is_requested() => event_loop.exit(),
            None => self.lobby.iter().for_each(Lobby::schedule),
        }
    }

    fn exiting(&mut self, _: &ActiveEventLoop) {
        self.lobby = None;
        if let Some(mut session) = self.session.take() {
            session.quit_unattended();
            self.outcome = self.outcome.clone().and(session.ending().cloned().unwrap_or(Ok(())));
        }
    }
}
