//! One open window: its frames, and what is due between them.

mod grab;
mod input;
mod leaving;
mod lobby;
mod opening;
mod pinned;
mod worlds;

use std::time::{Duration, Instant};

use glam::DVec2;
use winit::event_loop::EventLoopProxy;

use self::grab::Grab;
pub use self::lobby::Lobby;
use self::pinned::Pinned;
use super::game::{Game, Launcher};
use super::keyboard::Keyboard;
use super::library::Library;
use super::screen::Screen;
use super::settings::{Settings, SettingsFile};
use super::ui::{Request, Ui};
use super::watcher::Watcher;
use crate::failure::{Failure, Outcome};
use crate::runtime::{Setup, profiler};

/// With nothing to show, the loop still wakes this often, to save and to hear from the archive.
const IDLE_WAKE: Duration = Duration::from_secs(1);
/// The frames that follow an event, for its readbacks to arrive and the UI to settle.
const FRAMES_AFTER_EVENT: u32 = 3;

pub struct Session {
    // The game holds the device's resources, so it goes before the screen.
    game: Box<dyn Game>,
    launcher: Launcher,
    screen: Screen,
    ui: Ui,
    keyboard: Keyboard,
    /// In pixels from the window's upper left.
    cursor: Option<DVec2>,
    grab: Grab,
    settings: Settings,
    settings_file: SettingsFile,
    library: Library,
    watcher: Watcher,
    waker: EventLoopProxy<()>,
    pinned: Pinned,
    frames_owed: u32,
    last_frame: Instant,
    is_occluded: bool,
    /// Until it has, a click was meant for what showed before, as the second of a double click is.
    has_shown_world: bool,
    /// The latest failure, until a frame has worked again.
    trouble: Option<Failure>,
    /// How it has ended, once the world is saved or given up.
    ending: Option<Outcome>,
}

fn watch(setup: &Setup, waker: &EventLoopProxy<()>, ui: &mut Ui) -> Watcher {
    let waker = waker.clone();
    Watcher::new(setup, move || _ = waker.send_event(()), &mut |problem| ui.notify(problem))
}

impl Session {
    /// Takes over the lobby's window.
    pub fn new(lobby: Lobby, game: Box<dyn Game>) -> Self {
        let Lobby {
            launcher,
            screen,
            ui,
            settings,
            settings_file,
            library,
            watcher,
            waker,
            pinned,
            ..
        } = lobby;
        let mut session = Self {
            game,
            launcher,
            screen,
            ui,
            keyboard: Keyboard::default(),
            cursor: None,
            grab: Grab::default(),
            settings,
            settings_file,
            library,
            watcher,
            waker,
            pinned,
            frames_owed: FRAMES_AFTER_EVENT,
            last_frame: Instant::now(),
            is_occluded: false,
            has_shown_world: false,
            trouble: None,
            ending: None,
        };
        session.follow_world();
        session
    }

    /// Does what is due whether or not anything is drawn.
    pub fn wake(&mut self) -> Outcome {
        if self.watcher.take_change() {
            self.reload(self.game.simulation().setup().clone());
        }
        let simulation = self.game.simulation_mut();
        simulation.autosave()?;
        simulation.poll()?;
        self.show_notices();
        Ok(())
    }

    fn show_notices(&mut self) {
        for notice in self.game.simulation_mut().take_notices() {
            self.ui.notify(notice);
            self.frames_owed = FRAMES_AFTER_EVENT;
        }
        self.follow_world();
    }

    fn reload(&mut self, setup: Setup) {
        self.ui.report_reload(self.game.simulation_mut().reload(setup));
        self.frames_owed = FRAMES_AFTER_EVENT;
    }

    /// Asks for the next frame if it is due, and returns when the loop should wake.
    pub fn schedule(&mut self) -> Instant {
        let now = Instant::now();
        let idle = self.watcher.due().unwrap_or(now + IDLE_WAKE);
        let wants_frame = self.frames_owed > 0
            || self.trouble.is_some()
            || (self.game.is_moving(&self.keyboard) && !self.ui.holds_world())
            || self.ui.has_expired_notices();
        if !wants_frame || self.is_occluded || self.screen.size().is_none() {
            return idle;
        }
        let capped = self
            .settings
            .frame_cap
            .map_or(Duration::ZERO, |cap| Duration::from_secs(1) / cap.get());
        let is_retry = self.trouble.is_some() && self.frames_owed == 0;
        let due = self.last_frame + if is_retry { IDLE_WAKE } else { capped };
        if due <= now {
            self.screen.window.request_redraw();
            return idle;
        }
        due.min(idle)
    }

    fn frame(&mut self) -> Outcome {
        let elapsed = std::mem::replace(&mut self.last_frame, Instant::now()).elapsed();
        let Some(size) = self.screen.size() else { return Ok(()) };
        (self.frames_owed, self.has_shown_world) = (self.frames_owed.saturating_sub(1), true);
        self.game.fit_view(size, &self.settings)?;
        // The UI goes on even if the world cannot, so that the user can read why.
        let updated =
            if self.ui.holds_world() { Ok(()) } else { self.game.update(elapsed, &self.keyboard) };
        self.keyboard.forget_taps();

        let (settings_before, is_over_ui) = (self.settings.clone(), self.is_over_ui());
        let mut requests = Vec::new();
        let output = self.screen.run_ui(&settings_before, |root| {
            let (game, settings) = (&mut *self.game, &mut self.settings);
            requests.extend(self.ui.show(root.ctx(), game, settings, &self.library, is_over_ui));
        });
        let simulation = self.game.simulation_mut();
        let is_shown = self.screen.present(
            size,
            self.settings.vsync,
            output,
            self.ui.is_vital(),
            |surroundings| simulation.draw_in(surroundings),
        )?;
        if !is_shown || self.screen.input.egui_ctx().requested_repaint_last_pass() {
            self.frames_owed = self.frames_owed.max(1);
        }
        if self.settings != settings_before {
            self.apply_settings();
        }
        requests.into_iter().try_for_each(|request| self.serve(request))?;
        self.follow_grab()?;
        profiler::next_frame();
        updated.map(|()| self.trouble = None)
    }

    fn serve(&mut self, request: Request) -> Outcome {
        match request {
            Request::Act(action) => return self.act(action),
            Request::World(request) => self.change_world(request)?,
            Request::Leave(choice) => self.leave(choice),
            Request::Reload => self.reload(self.game.simulation().setup().clone()),
            Request::FollowAssets => {
                let setup = self.game.simulation().setup();
                self.watcher = watch(setup, &self.waker, &mut self.ui);
                self.pinned.set_assets(&setup.assets);
            }
        }
        self.frames_owed = FRAMES_AFTER_EVENT;
        Ok(())
    }

    fn apply_settings(&mut self) {
        self.store_settings();
        let simulation = self.game.simulation();
        let before = simulation.setup();
        let setup = self.pinned.apply(simulation.metadata().mode, &self.settings, before.clone());
        if (&setup.graph, setup.world_size) != (&before.graph, before.world_size) {
            self.reload(setup);
        }
    }

    fn store_settings(&mut self) {
        self.game.remember(&mut self.settings);
        if let Err(failure) = self.settings_file.store(&self.settings) {
            self.ui.report(Err(failure));
        }
    }
}
