//! What keys can do, and the keys that do it unless the settings say otherwise.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Movement {
    Left,
    Right,
    Up,
    Down,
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
    Menu,
    Help,
    Screenshot,
    Inspector,
    HideUi,
    FullScreen,
    Save,
    Quit,
    Slot(u8),
}

/// Each movement, with the position of its key as winit names it, and what it does.
pub const MOVEMENTS: [(Movement, &str, &str); 4] = [
    (Movement::Left, "KeyA", "Go left"),
    (Movement::Right, "KeyD", "Go right"),
    (Movement::Up, "KeyW", "Jump, swim or fly up"),
    (Movement::Down, "KeyS", "Dive or fly down"),
];

/// Each shortcut, with its key and what it does.
pub const SHORTCUTS: [(Action, &str, &str); 23] = [
    (Action::Palette, "E", "All materials and plants"),
    (Action::Layer, "L", "Paint blocks or walls"),
    (Action::Shape, "B", "Round or square brush"),
    (Action::Replace, "R", "Paint over solids"),
    (Action::Pick, "I", "Pick what is under the cursor"),
    (Action::Pickaxe, "X", "Pickaxe"),
    (Action::Hammer, "H", "Hammer"),
    (Action::Undo, "Ctrl+Z", "Undo"),
    (Action::Redo, "Ctrl+Y", "Redo"),
    (Action::Pause, "P", "Pause"),
    (Action::Step, "N", "One tick"),
    (Action::Fly, "F", "Walk or fly"),
    (Action::ZoomIn, "+", "Zoom in"),
    (Action::ZoomOut, "-", "Zoom out"),
    (Action::Map, "M", "Map"),
    (Action::Menu, "Escape", "Worlds and settings"),
    (Action::Help, "F1", "Help"),
    (Action::Screenshot, "F2", "Screenshot"),
    (Action::Inspector, "F3", "Frame graph inspector"),
    (Action::HideUi, "F4", "Hide the UI"),
    (Action::FullScreen, "F11", "Full screen"),
    (Action::Save, "Ctrl+S", "Save now"),
    (Action::Quit, "Ctrl+Q", "Save and quit"),
];
