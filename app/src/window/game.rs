//! What the window asks of a mode.

use std::path::{Path, PathBuf};
use std::time::Duration;

use glam::{DVec2, UVec2};
use tilewood_framegraph::Gpu;
use tilewood_world::WorldMode;
use winit::event::MouseButton;

use super::bindings::{Action, Scheme};
use super::gallery::BuiltInScene;
use super::keyboard::Keyboard;
use super::running::Running;
use super::settings::Settings;
use crate::failure::Outcome;
use crate::runtime::{Mode, Origin, Progress, Setup, Simulation, Task};

/// What the mouse does outside the UI.
#[derive(Clone, Copy, Debug)]
pub enum Pointer {
    /// To this many pixels from the window's upper left.
    Moved(DVec2),
    /// Right and down by this many of the mouse's own steps, while the cursor is grabbed.
    Steered(DVec2),
    Left,
    Pressed(MouseButton),
    Released,
    /// By this many notches.
    Turned(f64),
    /// The window has lost the focus, or has let go of the cursor.
    Cancelled,
}

/// The world that a game starts in. A new one that does not start leaves no file.
pub enum Beginning {
    World(Box<Origin>),
    New { path: PathBuf, mode: WorldMode, seed: u64 },
    Showpiece { path: PathBuf, scene: BuiltInScene },
}

impl Beginning {
    pub fn mode(&self) -> WorldMode {
        match self {
            Self::World(origin) => origin.metadata.mode,
            Self::New { mode, .. } => *mode,
            Self::Showpiece { .. } => WorldMode::Tiles,
        }
    }

    pub fn path(&self) -> Option<&Path> {
        match self {
            Self::World(origin) => origin.file.as_ref().map(|file| file.path()),
            Self::New { path, .. } | Self::Showpiece { path, .. } => Some(path),
        }
    }
}

/// All else that a game starts from.
pub struct Launch<'a> {
    pub gpu: &'a Gpu,
    pub setup: Setup,
    pub screen: UVec2,
    pub scale_factor: f64,
    pub settings: &'a Settings,
    pub report: &'a mut dyn FnMut(Progress),
}

/// Starts the game of whichever mode the world has.
pub type Launcher = fn(Beginning, Launch<'_>) -> Outcome<Box<dyn Game>>;

/// A mode that the window can play.
pub trait Playable: Mode {
    /// The view of a world that has just opened.
    fn first_view(launch: &Launch<'_>) -> Self::View;

    /// Finds a place to start if the world is new, and loads it.
    fn play(simulation: Simulation<Self>, settings: &Settings) -> Outcome<Box<dyn Game>>;

    fn launch(origin: Origin, launch: Launch<'_>) -> Outcome<Box<dyn Game>> {
        let view = Self::first_view(&launch);
        let Launch { gpu, setup, settings, report, .. } = launch;
        let simulation = Simulation::with_progress(gpu, setup, origin, view, report)?;
        report(Task::Loading.begun());
        Self::play(simulation, settings)
    }
}

/// One world being played.
pub trait Game {
    fn simulation(&self) -> &dyn Running;

    fn simulation_mut(&mut self) -> &mut dyn Running;

    fn scheme(&self) -> &'static Scheme;

    fn is_paused(&self) -> bool;

    /// Whether the next frame would differ from the last with no further input.
    fn is_moving(&self, keyboard: &Keyboard) -> bool;

    /// Brings the graph's sizes in line with the window and the settings.
    fn fit_view(&mut self, screen: UVec2, settings: &Settings) -> Outcome;

    /// Moves the world on to the next frame.
    fn update(&mut self, elapsed: Duration, keyboard: &Keyboard) -> Outcome;

    fn point(&mut self, pointer: Pointer, keyboard: &Keyboard) -> Outcome;

    /// Does an action that is not the window's own.
    fn act(&mut self, action: Action) -> Outcome;

    /// Takes a file that was dropped on the window, and says what became of it.
    fn take_file(&mut self, path: &Path) -> Outcome<String>;

    /// Whether a panel is open that Escape should close.
    fn has_panel(&self) -> bool;

    fn close_panels(&mut self);

    /// Draws its panels, and adds the actions of the buttons that were clicked.
    fn show(
        &mut self,
        context: &egui::Context,
        settings: &Settings,
        is_over_ui: bool,
        actions: &mut Vec<Action>,
    ) -> Outcome;

    /// Writes what it keeps among the settings.
    fn remember(&self, settings: &mut Settings);
}
