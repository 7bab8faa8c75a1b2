//! What keys can do, and the keys that do it unless the settings say otherwise.

use serde::{Deserialize, Serialize};
use winit::keyboard::KeyCode;

use super::settings::Settings;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Movement {
    Left,
    Right,
    Up,
    Down,
    Forward,
    Back,
    Rise,
    Sink,
    Sprint,
    TurnLeft,
    TurnRight,
    LookUp,
    LookDown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Action {
    Palette,
    Layer,
    Shape,
    Replace,
    Pick,
    Pickaxe,
    Hammer,
    Undo,
    Redo,
    Pause,
    Step,
    Fly,
    ZoomIn,
    ZoomOut,
    Map,
    Thermal,
    Earlier,
    Later,
    Menu,
    Help,
    Screenshot,
    Inspector,
    HideUi,
    FullScreen,
    Save,
    Quit,
    Slot(u8),
    NextShape,
    Select,
    Copy,
    Cut,
    Paste,
    Turn,
    Mirror,
    Flip,
    Stamps,
}

/// The position of each movement's key, as winit names it.
pub const MOVEMENT_KEYS: [(Movement, &str); 9] = [
    (Movement::Left, "KeyA"),
    (Movement::Right, "KeyD"),
    (Movement::Up, "KeyW"),
    (Movement::Down, "KeyS"),
    (Movement::Forward, "KeyW"),
    (Movement::Back, "KeyS"),
    (Movement::Rise, "Space"),
    (Movement::Sink, "KeyC"),
    (Movement::Sprint, "ShiftLeft"),
];

pub const SHORTCUT_KEYS: [(Action, &str); 35] = [
    (Action::Palette, "E"),
    (Action::Layer, "L"),
    (Action::Shape, "B"),
    (Action::Replace, "R"),
    (Action::Pick, "I"),
    (Action::Pickaxe, "X"),
    (Action::Hammer, "H"),
    (Action::Undo, "Ctrl+Z"),
    (Action::Redo, "Ctrl+Y"),
    (Action::Pause, "P"),
    (Action::Step, "N"),
    (Action::Fly, "F"),
    (Action::ZoomIn, "+"),
    (Action::ZoomOut, "-"),
    (Action::Map, "M"),
    (Action::Thermal, "T"),
    (Action::Earlier, ","),
    (Action::Later, "."),
    (Action::Menu, "Escape"),
    (Action::Help, "F1"),
    (Action::Screenshot, "F2"),
    (Action::Inspector, "F3"),
    (Action::HideUi, "F4"),
    (Action::FullScreen, "F11"),
    (Action::Save, "Ctrl+S"),
    (Action::Quit, "Ctrl+Q"),
    (Action::NextShape, "G"),
    (Action::Select, "C"),
    (Action::Copy, "Ctrl+C"),
    (Action::Cut, "Ctrl+X"),
    (Action::Paste, "Ctrl+V"),
    (Action::Turn, "O"),
    (Action::Mirror, "J"),
    (Action::Flip, "U"),
    (Action::Stamps, "K"),
];

/// The shortcuts that every mode has.
const COMMON_SHORTCUTS: [(Action, &str); 10] = [
    (Action::Pause, "Pause"),
    (Action::Step, "One tick"),
    (Action::Menu, "Worlds and settings"),
    (Action::Help, "Help"),
    (Action::Screenshot, "Screenshot"),
    (Action::Inspector, "Frame graph inspector"),
    (Action::HideUi, "Hide the UI"),
    (Action::FullScreen, "Full screen"),
    (Action::Save, "Save now"),
    (Action::Quit, "Save and quit"),
];

/// The controls of one mode, each with what it does there. A key can serve two modes differently.
pub struct Scheme {
    /// For the help: the controls that the settings cannot change.
    pub fixed: &'static [(&'static str, &'static str)],
    pub movements: &'static [(Movement, &'static str)],
    /// Keys that also move, unless the settings give them to another movement.
    pub spare_keys: &'static [(KeyCode, Movement)],
    pub own_shortcuts: &'static [(Action, &'static str)],
    /// Whether a click on the world grabs the cursor, so that the mouse turns the view.
    pub grabs_cursor: bool,
    /// What a player is told first.
    pub hint: fn(&Settings) -> String,
}

impl Scheme {
    pub fn shortcuts(&self) -> impl Iterator<Item = (Action, &'static str)> {
        self.own_shortcuts.iter().copied().chain(COMMON_SHORTCUTS)
    }
}
