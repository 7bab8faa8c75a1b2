//! The controls of the voxel mode.

use crate::window::bindings::{Action, Movement, Scheme};
use crate::window::steering;

pub static SCHEME: Scheme = Scheme {
    fixed: &[
        ("Click, Escape", "Take the mouse, free it"),
        ("Mouse, arrows", "Look around"),
        ("Left button", "Break"),
        ("Right button", "Place"),
        ("Middle button", "Pick"),
        ("Wheel, 1 to 0", "Hotbar"),
        ("Drop a .vox", "Import it before you"),
    ],
    movements: &[
        (Movement::Forward, "Go forward"),
        (Movement::Back, "Go back"),
        (Movement::Left, "Go left"),
        (Movement::Right, "Go right"),
        (Movement::Rise, "Jump, swim or fly up"),
        (Movement::Sink, "Dive or fly down"),
        (Movement::Sprint, "Sprint"),
    ],
    spare_keys: steering::ARROWS,
    own_shortcuts: &[
        (Action::Palette, "All blocks"),
        (Action::Pick, "Pick the aimed block"),
        (Action::Map, "Bookmarks"),
        (Action::Earlier, "Half an hour back"),
        (Action::Later, "Half an hour on"),
        (Action::Undo, "Undo"),
        (Action::Redo, "Redo"),
        (Action::Fly, "Walk or fly"),
    ],
    grabs_cursor: true,
    hint: |settings| {
        let keys = [Movement::Forward, Movement::Left, Movement::Back, Movement::Right]
            .map(|movement| settings.movement_label(movement));
        let [fly, help] = [Action::Fly, Action::Help].map(|action| settings.shortcut(action));
        format!("Click to look around. {} walks, {fly} flies, {help} helps.", keys.concat())
    },
};
