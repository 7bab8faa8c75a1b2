//! Routes the keyboard and the mouse to the UI, the window or the game.

use glam::DVec2;
use winit::event::{ElementState, MouseButton, MouseScrollDelta, WindowEvent};
use winit::window::Fullscreen;

use super::{FRAMES_AFTER_EVENT, Session};
use crate::failure::Outcome;
use crate::window::bindings::Action;
use crate::window::game::Pointer;
use crate::window::keyboard::Keyboard;

/// A touchpad scrolls this many pixels for one notch of a wheel.
const PIXELS_IN_NOTCH: f64 = 40.0;

fn is_of_mouse(event: &WindowEvent) -> bool {
    use WindowEvent::{CursorMoved, MouseInput, MouseWheel};
    // egui still hears of a release, since it may have heard of the press.
    matches!(
        event,
        CursorMoved { .. } | MouseWheel { .. } | MouseInput { state: ElementState::Pressed, .. }
    )
}

impl Session {
    pub fn handle(&mut self, event: &WindowEvent) -> Outcome {
        if *event == WindowEvent::RedrawRequested {
            return self.frame();
        }
        self.frames_owed = FRAMES_AFTER_EVENT;
        if !(self.grab.is_held() && is_of_mouse(event)) {
            let _ = self.screen.input.on_window_event(&self.screen.window, event);
        }
        match *event {
            WindowEvent::CloseRequested => self.quit(),
            WindowEvent::Destroyed => self.quit_unattended(),
            WindowEvent::Occluded(is_occluded) => self.is_occluded = is_occluded,
            WindowEvent::DroppedFile(ref path) if !self.ui.is_leaving() => {
                self.ui.report(self.game.take_file(path));
            }
            WindowEvent::ModifiersChanged(modifiers) => self.keyboard.modifiers = modifiers.state(),
            WindowEvent::KeyboardInput { ref event, is_synthetic: false, .. } => {
                let is_typing = self.screen.input.egui_ctx().text_edit_focused();
                let (scheme, is_commanding) = (self.game.scheme(), self.keyboard.is_commanding());
                if event.state.is_pressed()
                    && self.ui.take_key(event, is_commanding, scheme, &mut self.settings)
                {
                    self.store_settings();
                } else if let Some(action) =
                    self.keyboard.handle(event, scheme, &self.settings, is_typing)
                {
                    // Under the cursor, the inspector takes these keys for the graph.
                    let is_taken = self.ui.inspector.has_keys()
                        && matches!(action, Action::Undo | Action::Redo | Action::Save);
                    if !is_taken {
                        self.act(action)?;
                    }
                }
                // A ride needs no click, so the keys must be able to send the hint away.
                self.ui.shows_hint &= !(scheme.grabs_cursor && self.keyboard.holds_any());
            }
            _ => {
                if let Some(pointer) = self.pointer(event) {
                    self.game.point(pointer, &self.keyboard)?;
                }
            }
        }
        self.follow_grab()
    }

    /// Takes the mouse's own movement, which goes on where a cursor would stop.
    pub fn steer(&mut self, steps: DVec2) -> Outcome {
        if !self.grab.steers(steps) {
            return Ok(());
        }
        self.frames_owed = FRAMES_AFTER_EVENT;
        self.game.point(Pointer::Steered(steps * self.settings.mouse_speed), &self.keyboard)
    }

    /// Holds the cursor while the player wants that and no panel needs it.
    pub(super) fn follow_grab(&mut self) -> Outcome {
        let holds = self.grab.is_wanted && !self.game.has_panel() && !self.ui.needs_cursor();
        if holds && !self.grab.is_held() {
            if let Err(failure) = self.grab.hold(&mut self.screen) {
                self.ui.report(Err(failure));
            }
        } else if !holds && self.grab.is_held() {
            self.grab.let_go(&self.screen);
            self.game.point(Pointer::Cancelled, &self.keyboard)?;
        }
        Ok(())
    }

    /// What an event means for the game's pointer.
    fn pointer(&mut self, event: &WindowEvent) -> Option<Pointer> {
        use MouseButton::{Left, Right};
        Some(match *event {
            WindowEvent::Focused(false) => {
                (self.keyboard, self.grab.is_wanted) = (Keyboard::default(), false);
                Pointer::Cancelled
            }
            WindowEvent::CursorMoved { position, .. } => {
                Pointer::Moved(*self.cursor.insert(DVec2::new(position.x, position.y)))
            }
            WindowEvent::CursorLeft { .. } => {
                self.cursor = None;
                Pointer::Left
            }
            WindowEvent::MouseInput {
                state: ElementState::Released, button: Left | Right, ..
            } => Pointer::Released,
            WindowEvent::MouseInput { state: ElementState::Pressed, button, .. }
                if self.has_shown_world && !self.is_over_ui() =>
            {
                self.ui.shows_hint = false;
                if self.game.scheme().grabs_cursor && !self.grab.is_held() {
                    // The click that takes the cursor does nothing to the world.
                    self.grab.is_wanted = true;
                    self.game.close_panels();
                    self.ui.make_way();
                    return None;
                }
                Pointer::Pressed(button)
            }
            WindowEvent::MouseWheel { delta, .. } if !self.is_over_ui() => {
                Pointer::Turned(match delta {
                    MouseScrollDelta::LineDelta(_, lines) => f64::from(lines),
                    MouseScrollDelta::PixelDelta(pixels) => pixels.y / PIXELS_IN_NOTCH,
                })
            }
            _ => return None,
        })
    }

    /// egui learns where the pointer is only in its next frame, which a quick click does not wait for.
    pub(super) fn is_over_ui(&self) -> bool {
        if self.grab.is_held() {
            return false;
        }
        let context = self.screen.input.egui_ctx();
        let point = self.cursor.map(|pixel| pixel.as_vec2() / context.pixels_per_point());
        let layer = point.and_then(|point| context.layer_id_at(egui::pos2(point.x, point.y)));
        layer.is_some_and(|layer| layer.order != egui::Order::Background)
            || egui::Popup::is_any_open(context)
            || self.ui.is_leaving()
    }

    pub(super) fn act(&mut self, action: Action) -> Outcome {
        match action {
            Action::Quit => self.quit(),
            Action::FullScreen => {
                self.settings.full_screen = self.screen.window.fullscreen().is_none();
                let wanted = self.settings.full_screen.then_some(Fullscreen::Borderless(None));
                self.screen.window.set_fullscreen(wanted);
            }
            Action::Screenshot => {
                let path = self.library.next_screenshot();
                let saved =
                    self.game.simulation_mut().screenshot().and_then(|picture| picture.save(&path));
                self.ui.report(saved.map(|()| format!("the picture is in `{}`", path.display())));
            }
            Action::Save => self.game.simulation_mut().save_in_background()?,
            Action::Menu if !self.ui.is_leaving() && self.game.has_panel() => {
                self.game.close_panels()
            }
            Action::Menu if self.grab.is_held() => self.grab.is_wanted = false,
            _ if self.ui.act(action) => {}
            _ => self.game.act(action)?,
        }
        Ok(())
    }
}
