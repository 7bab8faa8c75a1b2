//! The controls of the tile mode.

use winit::keyboard::KeyCode;

use crate::window::bindings::{Action, Movement, Scheme};

pub static SCHEME: Scheme = Scheme {
    fixed: &[
        ("Left button", "Paint, or plant"),
        ("Right button", "Erase"),
        ("Middle button", "Pick"),
        ("Shift + drag", "Straight line, or sow a seed"),
        ("Wheel", "Brush size"),
        ("Ctrl + wheel", "Zoom"),
        ("1 to 0", "Hotbar"),
        ("Arrows, Space", "Move and jump"),
    ],
    movements: &[
        (Movement::Left, "Go left"),
        (Movement::Right, "Go right"),
        (Movement::Up, "Jump, swim or fly up"),
        (Movement::Down, "Dive or fly down"),
    ],
    spare_keys: &[
        (KeyCode::ArrowLeft, Movement::Left),
        (KeyCode::ArrowRight, Movement::Right),
        (KeyCode::ArrowUp, Movement::Up),
        (KeyCode::Space, Movement::Up),
        (KeyCode::ArrowDown, Movement::Down),
    ],
    own_shortcuts: &[
        (Action::Palette, "All materials and plants"),
        (Action::Layer, "Paint blocks or walls"),
        (Action::Shape, "Round or square brush"),
        (Action::Replace, "Paint over solids"),
        (Action::Pick, "Pick what is under the cursor"),
        (Action::Pickaxe, "Pickaxe"),
        (Action::Hammer, "Hammer"),
        (Action::ZoomIn, "Zoom in"),
        (Action::ZoomOut, "Zoom out"),
        (Action::Map, "Map"),
        (Action::Thermal, "Thermal view"),
        (Action::Undo, "Undo"),
        (Action::Redo, "Redo"),
        (Action::Fly, "Walk or fly"),
        (Action::NextShape, "Brush, rectangle, fill or replace"),
        (Action::Select, "Select"),
        (Action::Copy, "Copy"),
        (Action::Cut, "Cut"),
        (Action::Paste, "Paste"),
        (Action::Turn, "Turn the stamp"),
        (Action::Mirror, "Mirror the stamp"),
        (Action::Flip, "Flip the stamp"),
        (Action::Stamps, "Library of stamps"),
    ],
    grabs_cursor: false,
    hint: |settings| {
        let [palette, help] = [Action::Palette, Action::Help].map(|key| settings.shortcut(key));
        format!(
            "Hold the left mouse button to pour. Arrows move, {palette} has more to pour, \
             {help} helps."
        )
    },
};
