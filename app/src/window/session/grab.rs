//! Holding the cursor, so that the mouse turns the view and never reaches an edge.

use glam::DVec2;
use winit::dpi::PhysicalPosition;
use winit::event::{DeviceId, WindowEvent};
use winit::window::CursorGrabMode;

use crate::failure::{Failure, Outcome};
use crate::window::screen::Screen;

#[derive(Default)]
pub struct Grab {
    /// The player has clicked on the world, and has not asked for the cursor back. A panel borrows
    /// the cursor without changing this.
    pub is_wanted: bool,
    is_held: bool,
    /// X11 reports each movement of a confined cursor twice: to the window, and to the screen.
    has_echoes: bool,
    /// The latest movement, until its echo has come.
    awaited_echo: Option<DVec2>,
}

impl Grab {
    pub fn is_held(&self) -> bool {
        self.is_held
    }

    /// Hides the cursor and keeps it in the window. After an error the mouse steers all the same.
    pub fn hold(&mut self, screen: &mut Screen) -> Outcome {
        self.is_held = true;
        // Otherwise egui would hover over whatever is under the hidden cursor, and show it again.
        let left = WindowEvent::CursorLeft { device_id: DeviceId::dummy() };
        let _ = screen.input.on_window_event(&screen.window, &left);
        let window = &screen.window;
        window.set_cursor_visible(false);
        // X11 cannot lock it, and macOS cannot confine it.
        let locked = window.set_cursor_grab(CursorGrabMode::Locked);
        let is_locked = locked.is_ok();
        let grabbed = locked.or_else(|_| window.set_cursor_grab(CursorGrabMode::Confined));
        (self.has_echoes, self.awaited_echo) = (cfg!(unix) && !is_locked && grabbed.is_ok(), None);
        grabbed.map_err(|error| Failure::new(format!("the cursor cannot be held: {error}")))
    }

    /// Takes a movement of the mouse, and returns whether it should turn the view.
    pub fn steers(&mut self, steps: DVec2) -> bool {
        let is_echo = self.has_echoes && self.awaited_echo == Some(steps);
        self.awaited_echo = (!is_echo).then_some(steps);
        self.is_held && !is_echo
    }

    /// Gives the cursor back, in the middle of the window if that has the focus.
    pub fn let_go(&mut self, screen: &Screen) {
        self.is_held = false;
        let (window, size) = (&screen.window, screen.window.inner_size());
        // A desktop that refuses either has nothing to undo.
        if window.has_focus() {
            let middle = PhysicalPosition::new(size.width / 2, size.height / 2);
            let _ = window.set_cursor_position(middle);
        }
        let _ = window.set_cursor_grab(CursorGrabMode::None);
        window.set_cursor_visible(true);
    }
}
