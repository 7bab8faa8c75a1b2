//! What the window asks of a mode.

use std::time::Duration;

use glam::{DVec2, UVec2};
use winit::event::MouseButton;

use super::bindings::Action;
use super::keyboard::Keyboard;
use super::settings::Settings;
use crate::failure::Outcome;
use crate::runtime::{Mode, Simulation};

/// What the mouse does outside the UI.
#[derive(Clone, Copy, Debug)]
pub enum Pointer {
    /// To this many pixels from the window's upper left.
    Moved(DVec2),
    Left,
    Pressed(MouseButton),
    Released,
    /// By this many notches.
    Turned(f64),
    /// The window has lost the focus.
    Cancelled,
}

/// One world being played.
pub trait Game: Sized {
    type Mode: Mode;

    /// The view of a window that has just opened.
    fn first_view(screen: UVec2, scale_factor: f64) -> <Self::Mode as Mode>::View;

    /// Finds a place to start if the world is new, and loads it.
    fn start(simulation: Simulation<Self::Mode>, settings: &Settings) -> Outcome<Self>;

    fn simulation(&self) -> &Simulation<Self::Mode>;

    fn simulation_mut(&mut self) -> &mut Simulation<Self::Mode>;

    /// Whether the next frame would differ from the last with no further input.
    fn is_moving(&self, keyboard: &Keyboard) -> bool;

    /// Brings the graph's sizes in line with the window.
    fn fit_view(&mut self, screen: UVec2) -> Outcome;

    /// Moves the world on to the next frame.
    fn update(&mut self, elapsed: Duration, keyboard: &Keyboard) -> Outcome;

    fn point(&mut self, pointer: Pointer, keyboard: &Keyboard) -> Outcome;

    /// Does an action that is not the window's own.
    fn act(&mut self, action: Action) -> Outcome;

    /// Closes a panel that Escape should close, and returns whether there was one.
    fn close_panel(&mut self) -> bool;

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
