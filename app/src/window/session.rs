//! One open window: it routes input, runs frames, and changes worlds, settings and assets.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use glam::{DVec2, UVec2};
use tilewood_world::Camera;
use winit::event::{ElementState, MouseButton, MouseScrollDelta, WindowEvent};
use winit::event_loop::{ActiveEventLoop, EventLoopProxy};
use winit::window::Fullscreen;

use super::game::Game;
use super::keys::{Action, Keyboard};
use super::library::Library;
use super::screen::Screen;
use super::settings::{Settings, SettingsFile};
use super::ui::{Request, Ui};
use super::watcher::Watcher;
use crate::cli::Play;
use crate::failure::Outcome;
use crate::simulation::{DEFAULT_SEED, Origin, Setup};
use crate::{console, profiler};

/// With nothing to show, the loop still wakes this often, to save and to hear from the archive.
const IDLE_WAKE: Duration = Duration::from_secs(1);
/// The frames that follow an event, for its readbacks to arrive and the UI to settle.
const FRAMES_AFTER_EVENT: u32 = 3;

pub struct Session {
    // The game holds the device's resources, so it goes before the screen.
    game: Game,
    screen: Screen,
    ui: Ui,
    keyboard: Keyboard,
    settings: Settings,
    settings_file: SettingsFile,
    library: Library,
    watcher: Watcher,
    /// What the command line fixes, and the settings therefore leave alone.
    pinned: Pinned,
    frames_owed: u32,
    last_frame: Instant,
    is_occluded: bool,
    is_quitting: bool,
}

#[derive(Clone, Copy)]
struct Pinned {
    graph: bool,
    world_size: bool,
}

impl Pinned {
    fn apply(self, settings: &Settings, mut setup: Setup) -> Setup {
        if !self.graph {
            setup.graph = settings.light.graph().into();
        }
        if !self.world_size {
            setup.world_size = settings.world_size;
        }
        setup
    }
}

impl Session {
    pub fn new(
        event_loop: &ActiveEventLoop,
        args: &Play,
        setup: Setup,
        waker: EventLoopProxy<()>,
    ) -> Outcome<Self> {
        let mut ui = Ui::default();
        let (settings_file, settings) = SettingsFile::load(&mut |problem| ui.notify(problem));
        let library = Library::in_data_folder();
        let path = match (&args.world, args.seed) {
            (Some(path), _) => path.clone(),
            (None, Some(seed)) => library.path_of(&format!("Seed {seed}")),
            (None, None) => settings
                .last_world
                .clone()
                .filter(|path| path.exists())
                .unwrap_or_else(|| library.path_of("First world")),
        };
        let origin = Origin::open_or_create(&path, args.seed.unwrap_or(DEFAULT_SEED), false)?;
        if args.seed.is_some_and(|seed| seed != origin.metadata.seed) {
            ui.notify(format!("the world keeps its own seed, {}", origin.metadata.seed));
        }

        let screen = Screen::open(event_loop)?;
        let pinned = Pinned {
            graph: args.graph.graph.is_some(),
            world_size: args.graph.world_size.is_some(),
        };
        let setup = pinned.apply(&settings, Setup { screen_format: screen.format, ..setup });
        let watcher = Watcher::new(&setup, move || _ = waker.send_event(()), &mut |problem| {
            ui.notify(problem)
        });
        let zoom = (f64::from(Camera::DEFAULT_ZOOM) * screen.window.scale_factor()).round() as u32;
        let camera = Camera::new(screen.size().unwrap_or(UVec2::ONE), zoom);
        screen.window.set_title("Tilewood: compiling shaders…");
        ui.shows_hint = origin.metadata.tick == 0;
        let game = Game::new(&screen.gpu, setup, origin, path, camera, &settings)?;
        let mut session = Self {
            game,
            screen,
            ui,
            keyboard: Keyboard::default(),
            settings,
            settings_file,
            library,
            watcher,
            pinned,
            frames_owed: FRAMES_AFTER_EVENT,
            last_frame: Instant::now(),
            is_occluded: false,
            is_quitting: false,
        };
        session.entered_world();
        Ok(session)
    }

    pub fn is_quitting(&self) -> bool {
        self.is_quitting
    }

    pub fn close(mut self) -> Outcome {
        self.store_settings();
        let tick = self.game.simulation.save()?;
        console::tell(format_args!("saved `{}` at tick {tick}", self.game.path.display()));
        Ok(())
    }

    /// Does what is due whether or not anything is drawn.
    pub fn wake(&mut self) -> Outcome {
        if let Some(change) = self.watcher.take_change() {
            let setup = self.game.simulation.setup().clone();
            let reloaded = self.game.simulation.reload(setup, change.touches_terrain);
            self.ui.report_reload(reloaded);
            self.frames_owed = FRAMES_AFTER_EVENT;
        }
        self.game.simulation.autosave()?;
        self.game.simulation.poll()?;
        for notice in self.game.simulation.take_notices() {
            self.ui.notify(notice);
            self.frames_owed = FRAMES_AFTER_EVENT;
        }
        Ok(())
    }

    /// Asks for the next frame if it is due, and returns when the loop should wake.
    pub fn schedule(&mut self) -> Instant {
        let now = Instant::now();
        let idle = self.watcher.due().unwrap_or(now + IDLE_WAKE);
        let wants_frame = self.frames_owed > 0
            || self.game.is_moving(&self.keyboard)
            || self.ui.has_expired_notices();
        if !wants_frame || self.is_occluded || self.screen.size().is_none() {
            return idle;
        }
        let due = self.last_frame
            + self
                .settings
                .frame_cap
                .map_or(Duration::ZERO, |cap| Duration::from_secs(1) / cap.get());
        if due <= now {
            self.screen.window.request_redraw();
            return idle;
        }
        due.min(idle)
    }

    pub fn handle(&mut self, event: &WindowEvent) -> Outcome {
        if *event == WindowEvent::RedrawRequested {
            return self.frame();
        }
        self.frames_owed = FRAMES_AFTER_EVENT;
        let _ = self.screen.input.on_window_event(&self.screen.window, event);
        let context = self.screen.input.egui_ctx().clone();
        match *event {
            WindowEvent::CloseRequested | WindowEvent::Destroyed => self.is_quitting = true,
            WindowEvent::Occluded(is_occluded) => self.is_occluded = is_occluded,
            WindowEvent::Focused(false) => {
                self.keyboard = Keyboard::default();
                self.game.tools.cancel();
            }
            WindowEvent::ModifiersChanged(modifiers) => self.keyboard.modifiers = modifiers.state(),
            WindowEvent::KeyboardInput { ref event, is_synthetic: false, .. } => {
                if event.state.is_pressed()
                    && self.ui.take_key(event, self.keyboard.is_commanding(), &mut self.settings)
                {
                    self.store_settings();
                } else if let Some(action) =
                    self.keyboard.handle(event, &self.settings, context.text_edit_focused())
                {
                    self.act(action)?;
                }
            }
            WindowEvent::CursorMoved { position, .. } => {
                self.game.move_cursor(Some(DVec2::new(position.x, position.y)))
            }
            WindowEvent::CursorLeft { .. } if !self.game.tools.is_pressed() => {
                self.game.move_cursor(None)
            }
            WindowEvent::MouseInput {
                state: ElementState::Released,
                button: MouseButton::Left | MouseButton::Right,
                ..
            } => self.game.release(),
            WindowEvent::MouseInput { state: ElementState::Pressed, button, .. }
                if !self.is_over_ui() =>
            {
                self.ui.shows_hint = false;
                self.game.press(button, self.keyboard.modifiers.shift_key())?;
            }
            WindowEvent::MouseWheel { delta, .. } if !self.is_over_ui() => {
                let notches = match delta {
                    MouseScrollDelta::LineDelta(_, lines) => f64::from(lines),
                    MouseScrollDelta::PixelDelta(pixels) => pixels.y / 40.0,
                };
                self.game.turn_wheel(notches, self.keyboard.is_commanding());
            }
            _ => {}
        }
        Ok(())
    }

    /// egui learns where the pointer is only in its next frame, which a quick click does not wait for.
    fn is_over_ui(&self) -> bool {
        let context = self.screen.input.egui_ctx();
        let point = self.game.cursor.map(|pixel| pixel.as_vec2() / context.pixels_per_point());
        let layer = point.and_then(|point| context.layer_id_at(egui::pos2(point.x, point.y)));
        layer.is_some_and(|layer| layer.order != egui::Order::Background)
            || egui::Popup::is_any_open(context)
    }

    fn act(&mut self, action: Action) -> Outcome {
        match action {
            Action::Quit => self.is_quitting = true,
            Action::FullScreen => {
                let window = &self.screen.window;
                window.set_fullscreen(
                    window.fullscreen().is_none().then_some(Fullscreen::Borderless(None)),
                );
            }
            Action::Screenshot => {
                let path = self.library.next_screenshot();
                let saved =
                    self.game.simulation.screenshot().and_then(|picture| picture.save(&path));
                self.ui.report(saved.map(|()| format!("the picture is in `{}`", path.display())));
            }
            Action::Save => {
                self.game.simulation.begin_save()?;
                self.ui.notify("saving".into());
            }
            _ if self.ui.act(action) => {}
            _ => self.game.act(action)?,
        }
        Ok(())
    }

    fn frame(&mut self) -> Outcome {
        let elapsed = std::mem::replace(&mut self.last_frame, Instant::now()).elapsed();
        let Some(size) = self.screen.size() else { return Ok(()) };
        self.frames_owed = self.frames_owed.saturating_sub(1);
        if let Err(failure) = self.game.fit_view(size) {
            self.ui.report(Err(failure));
            return Ok(());
        }
        self.game.update(elapsed, &self.keyboard)?;

        let context = self.screen.input.egui_ctx().clone();
        context.set_zoom_factor(self.settings.ui_scale);
        let input = self.screen.input.take_egui_input(&self.screen.window);
        let (settings_before, is_over_ui) = (self.settings.clone(), self.is_over_ui());
        let mut requests = Vec::new();
        let output = context.run_ui(input, |root| {
            requests.extend(self.ui.show(
                root.ctx(),
                &mut self.game,
                &mut self.settings,
                &self.library,
                is_over_ui,
            ));
        });
        let lamp = self.game.cursor_lamp();
        let is_shown = self.screen.present(size, self.settings.vsync, output, |surroundings| {
            self.game.simulation.draw_in(surroundings, lamp)
        })?;
        if !is_shown || context.requested_repaint_last_pass() {
            self.frames_owed = self.frames_owed.max(1);
        }
        if self.settings != settings_before {
            self.apply_settings();
        }
        requests.into_iter().try_for_each(|request| self.serve(request))?;
        profiler::next_frame();
        Ok(())
    }

    fn apply_settings(&mut self) {
        self.store_settings();
        let before = self.game.simulation.setup();
        let setup = self.pinned.apply(&self.settings, before.clone());
        if (&setup.graph, setup.world_size) != (&before.graph, before.world_size) {
            let reloaded = self.game.simulation.reload(setup, false);
            self.ui.report_reload(reloaded);
        }
    }

    fn store_settings(&mut self) {
        self.settings.hotbar.clone_from(&self.game.tools.hotbar);
        if let Err(failure) = self.settings_file.store(&self.settings) {
            self.ui.report(Err(failure));
        }
    }

    fn serve(&mut self, request: Request) -> Outcome {
        let served = match request {
            Request::Act(action) => return self.act(action),
            Request::Open(path) => self.enter(path, DEFAULT_SEED),
            Request::Create { name, seed } => {
                self.library.vacant_path(&name).and_then(|path| self.enter(path, seed))
            }
            Request::Rename { path, name } => {
                self.library.vacant_path(&name).and_then(|new| self.rename(&path, new))
            }
            Request::Delete(path) => Library::delete(&path),
        };
        if let Err(failure) = served {
            self.ui.report(Err(failure));
        }
        self.screen.gpu.check().map_err(Into::into)
    }

    /// Changes to another world. After an error the present one goes on.
    fn enter(&mut self, path: PathBuf, seed: u64) -> Outcome {
        self.game.simulation.save()?;
        self.replace_game(path, seed)
    }

    fn replace_game(&mut self, path: PathBuf, seed: u64) -> Outcome {
        self.store_settings();
        let origin = Origin::open_or_create(&path, seed, false)?;
        let simulation = &self.game.simulation;
        self.game = Game::new(
            &self.screen.gpu,
            simulation.setup().clone(),
            origin,
            path,
            simulation.camera(),
            &self.settings,
        )?;
        self.entered_world();
        Ok(())
    }

    fn rename(&mut self, path: &Path, new: PathBuf) -> Outcome {
        if path != self.game.path {
            return Library::rename(path, &new);
        }
        // An open file cannot be renamed everywhere, so the world is closed for it and opened again.
        self.game.simulation.save()?;
        self.game.simulation.world.detach();
        let renamed = Library::rename(path, &new);
        self.replace_game(if renamed.is_ok() { new } else { path.into() }, DEFAULT_SEED)
            .inspect_err(|_| self.is_quitting = true)?;
        renamed
    }

    fn entered_world(&mut self) {
        self.screen.window.set_title(&format!("Tilewood: {}", Library::name_of(&self.game.path)));
        self.settings.last_world = Some(self.game.path.clone());
        self.store_settings();
        self.ui.forget_world();
    }
}
