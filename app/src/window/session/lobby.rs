//! The window before it has a world.

use tilewood_world::{Metadata, WorldMode};
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoopProxy};

use super::pinned::Pinned;
use super::{FRAMES_AFTER_EVENT, opening, worlds};
use crate::failure::Outcome;
use crate::runtime::{Origin, Setup};
use crate::window::game::{Beginning, Game, Launcher};
use crate::window::library::Library;
use crate::window::screen::Screen;
use crate::window::settings::{Settings, SettingsFile};
use crate::window::ui::{Chooser, Ui};
use crate::window::watcher::Watcher;
use crate::window::{Opening, PlayArgs};
use crate::{console, interrupt};

pub struct Lobby {
    pub(super) launcher: Launcher,
    pub(super) screen: Screen,
    pub(super) ui: Ui,
    pub(super) settings: Settings,
    pub(super) settings_file: SettingsFile,
    pub(super) library: Library,
    pub(super) watcher: Watcher,
    pub(super) waker: EventLoopProxy<()>,
    pub(super) pinned: Pinned,
    chooser: Chooser,
    frames_owed: u32,
}

impl Lobby {
    /// Opens the window, and starts its first world unless the user has yet to choose one.
    pub fn open(
        event_loop: &ActiveEventLoop,
        &Opening { args, ref choice, ref setup, launcher }: &Opening<'_>,
        waker: EventLoopProxy<()>,
    ) -> Outcome<(Self, Option<Box<dyn Game>>)> {
        let mut ui = Ui::default();
        let (settings_file, mut settings) = SettingsFile::load(&mut |problem| ui.notify(problem));
        settings.passing.view_distance = args.view_distance;
        let library = Library::in_data_folder();
        let origin = match opening::is_left_to_user(args, choice, &settings, &library) {
            true => None,
            false => Some(opening::first(args, choice, &settings, &library, &mut ui)?),
        };
        let mode = origin.as_ref().map_or(choice.mode(), |origin| origin.metadata.mode);
        ui.shows_hint = origin.as_ref().is_none_or(|origin| origin.metadata.tick == 0);

        let screen = Screen::open(event_loop, settings.full_screen)?;
        let setup = Setup { screen_format: screen.format, ..setup.clone() };
        let mut lobby = Self {
            watcher: super::watch(&setup, &waker, &mut ui),
            pinned: Pinned::new(&args.graph, setup, mode),
            launcher,
            screen,
            ui,
            settings,
            settings_file,
            library,
            waker,
            chooser: Chooser::default(),
            frames_owed: FRAMES_AFTER_EVENT,
        };
        let game = origin.map(|origin| lobby.resume(origin, args)).transpose()?;
        if game.is_none() {
            lobby.screen.window.set_title("Tilewood: choose a world");
        }
        Ok((lobby, game))
    }

    /// Starts a world. If it fails and the command line has not named it, another takes its place.
    fn resume(&mut self, origin: Origin, args: &PlayArgs) -> Outcome<Box<dyn Game>> {
        let mode = origin.metadata.mode;
        let path = origin.file.as_ref().map(|file| file.path().to_owned()).unwrap_or_default();
        self.start(Beginning::World(origin.into())).or_else(|failure| {
            if args.names_world() || !self.has_sound_assets(mode) {
                return Err(failure);
            }
            let other = opening::another(&path, &failure, Some(mode), &self.library, &mut self.ui)?;
            self.start(Beginning::World(other.into()))
        })
    }

    /// If a blank world fails too, the fault is in the assets.
    fn has_sound_assets(&mut self, mode: WorldMode) -> bool {
        let blank = Origin::unsaved(Metadata::of_mode(mode, 0, true));
        self.start(Beginning::World(blank.into()))
            .and_then(|mut it| it.simulation_mut().prove())
            .is_ok()
    }

    fn start(&mut self, beginning: Beginning) -> Outcome<Box<dyn Game>> {
        let setup = self.pinned.setup_for(beginning.mode(), &self.settings);
        worlds::start(self.launcher, &mut self.screen, setup, beginning, &self.settings)
    }

    /// Returns the game of the card that was picked, once one has started.
    pub fn handle(&mut self, event: &WindowEvent) -> Outcome<Option<Box<dyn Game>>> {
        if *event == WindowEvent::RedrawRequested {
            return self.frame();
        }
        let _ = self.screen.input.on_window_event(&self.screen.window, event);
        self.frames_owed = FRAMES_AFTER_EVENT;
        Ok(None)
    }

    /// Asks for the next frame, if one is owed.
    pub fn schedule(&self) {
        if self.frames_owed > 0 {
            self.screen.window.request_redraw();
        }
    }

    fn frame(&mut self) -> Outcome<Option<Box<dyn Game>>> {
        self.frames_owed = self.frames_owed.saturating_sub(1);
        let mut picked = None;
        let is_settled = self
            .screen
            .present_page(&self.settings, |ui| picked = self.chooser.show(ui).or(picked))?;
        self.frames_owed = self.frames_owed.max(u32::from(!is_settled));
        let Some(card) = picked else { return Ok(None) };
        match self.start(opening::of_card(card, &self.library)) {
            Ok(game) => return Ok(Some(game)),
            Err(_) if interrupt::is_requested() => {}
            Err(failure) => {
                self.screen.gpu.check()?;
                console::tell(&failure);
                (self.chooser.failure, self.frames_owed) = (Some(failure), FRAMES_AFTER_EVENT);
            }
        }
        Ok(None)
    }
}
