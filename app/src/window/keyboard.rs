//! The keyboard. Movement and the hotbar go by a key's position, and shortcuts by its letter, so
//! both work on any layout.

use std::collections::HashMap;

use glam::DVec2;
use winit::event::KeyEvent;
use winit::keyboard::{Key, KeyCode, ModifiersState, PhysicalKey};

use super::bindings::{Action, Movement, Scheme};
use super::settings::Settings;

pub const SLOT_KEYS: [KeyCode; 10] = {
    use KeyCode::*;
    [Digit1, Digit2, Digit3, Digit4, Digit5, Digit6, Digit7, Digit8, Digit9, Digit0]
};

pub fn position_name(event: &KeyEvent) -> Option<String> {
    match event.physical_key {
        PhysicalKey::Code(code) => Some(format!("{code:?}")),
        PhysicalKey::Unidentified(_) => None,
    }
}

pub fn shortcut_name(key: &Key, is_commanding: bool) -> Option<String> {
    let name = match key {
        Key::Character(text) => text.to_uppercase(),
        Key::Named(named) => Some(format!("{named:?}"))
            .filter(|name| !["Control", "Shift", "Alt", "Super"].contains(&name.as_str()))?,
        _ => return None,
    };
    Some(if is_commanding { format!("Ctrl+{name}") } else { name })
}

#[derive(Default)]
pub struct Keyboard {
    pub modifiers: ModifiersState,
    held: HashMap<KeyCode, Movement>,
    /// Pressed since the last frame, which a slow frame would otherwise miss.
    tapped: Vec<Movement>,
}

impl Keyboard {
    /// Whether Ctrl, or on macOS Command, is down.
    pub fn is_commanding(&self) -> bool {
        self.modifiers.control_key() || self.modifiers.super_key()
    }

    pub fn holds(&self, movement: Movement) -> bool {
        self.held.values().any(|&held| held == movement)
    }

    pub fn has_tapped(&self, movement: Movement) -> bool {
        self.tapped.contains(&movement)
    }

    pub fn holds_any(&self) -> bool {
        !self.held.is_empty()
    }

    pub fn forget_taps(&mut self) {
        self.tapped.clear();
    }

    pub fn direction(&self) -> DVec2 {
        let axis = |less, more| f64::from(self.holds(more)) - f64::from(self.holds(less));
        DVec2::new(axis(Movement::Left, Movement::Right), axis(Movement::Down, Movement::Up))
    }

    /// While the user `is_typing`, only releases and Escape count.
    pub fn handle(
        &mut self,
        event: &KeyEvent,
        scheme: &Scheme,
        settings: &Settings,
        is_typing: bool,
    ) -> Option<Action> {
        let PhysicalKey::Code(code) = event.physical_key else { return None };
        if !event.state.is_pressed() {
            self.held.remove(&code);
            return None;
        }
        if is_typing && code != KeyCode::Escape {
            return None;
        }
        let repeats = |action: &Action| {
            use Action::{Earlier, Later, Redo, Step, Undo};
            matches!(action, Undo | Redo | Step | Earlier | Later)
        };
        self.press(code, &event.logical_key, scheme, settings)
            .filter(|action| !event.repeat || repeats(action))
    }

    fn press(
        &mut self,
        code: KeyCode,
        key: &Key,
        scheme: &Scheme,
        settings: &Settings,
    ) -> Option<Action> {
        if !self.is_commanding() {
            if let Some(movement) = movement_at(code, scheme, settings) {
                if self.held.insert(code, movement).is_none() {
                    self.tapped.push(movement);
                }
                return None;
            } else if let Some(slot) = SLOT_KEYS.iter().position(|&slot_key| slot_key == code) {
                return Some(Action::Slot(slot as u8));
            }
        }
        let name = shortcut_name(key, self.is_commanding())?;
        let bound = scheme
            .shortcuts()
            .map(|(action, ..)| action)
            .find(|&action| settings.shortcut(action) == name);
        match bound {
            Some(Action::Undo) if self.modifiers.shift_key() => Some(Action::Redo),
            // On many layouts `+` needs Shift, and this is its key.
            None if name == "=" => Some(Action::ZoomIn),
            bound => bound,
        }
    }
}

pub fn movement_at(code: KeyCode, scheme: &Scheme, settings: &Settings) -> Option<Movement> {
    let name = format!("{code:?}");
    let mut movements = scheme.movements.iter().map(|&(movement, _)| movement);
    let spare = scheme.spare_keys.iter().find(|&&(key, _)| key == code);
    movements
        .find(|&movement| settings.movement_key(movement) == name)
        .or(spare.map(|&(_, movement)| movement))
}

#[cfg(test)]
mod tests {
    use super::*;

    const SCHEME: Scheme = Scheme {
        fixed: &[],
        movements: &[(Movement::Left, ""), (Movement::Up, "")],
        spare_keys: &[],
        own_shortcuts: &[(Action::Map, ""), (Action::Undo, "")],
        grabs_cursor: false,
        hint: |_| String::new(),
    };

    #[test]
    fn on_azerty_movement_goes_by_position_and_shortcuts_by_letter() {
        let (mut keyboard, settings) = (Keyboard::default(), Settings::default());
        let letter = |text: &str| Key::Character(text.into());
        assert_eq!(keyboard.press(KeyCode::KeyA, &letter("q"), &SCHEME, &settings), None);
        assert_eq!(keyboard.direction(), DVec2::NEG_X);
        assert_eq!(
            keyboard.press(KeyCode::Digit2, &letter("é"), &SCHEME, &settings),
            Some(Action::Slot(1))
        );
        assert_eq!(
            keyboard.press(KeyCode::Semicolon, &letter("m"), &SCHEME, &settings),
            Some(Action::Map)
        );
        keyboard.modifiers = ModifiersState::CONTROL;
        assert_eq!(
            keyboard.press(KeyCode::KeyW, &letter("z"), &SCHEME, &settings),
            Some(Action::Undo)
        );
        assert!(!keyboard.holds(Movement::Up));
    }
}
