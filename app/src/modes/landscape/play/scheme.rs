//! The controls of the landscape mode.

use crate::window::bindings::{Action, Movement, Scheme};
use crate::window::steering;

pub static SCHEME: Scheme = Scheme {
    fixed: &[
        ("Click, Escape", "Take the mouse, free it"),
        ("Mouse, arrows", "Look around"),
        ("1, 2, 3", "Cab, chase, free camera"),
        ("Wheel", "Change the train's speed"),
    ],
    movements: &[
        (Movement::Forward, "Speed up, or fly forward"),
        (Movement::Back, "Slow and reverse, or fly back"),
        (Movement::Left, "Fly left"),
        (Movement::Right, "Fly right"),
        (Movement::Rise, "Brake, or fly up"),
        (Movement::Sink, "Fly down"),
        (Movement::Sprint, "Fly fast"),
    ],
    spare_keys: steering::ARROWS,
    own_shortcuts: &[
        (Action::Fly, "Next camera"),
        (Action::ZoomIn, "Train faster"),
        (Action::ZoomOut, "Train slower"),
        (Action::Map, "Next map on the ground"),
        (Action::Earlier, "Half an hour back"),
        (Action::Later, "Half an hour on"),
    ],
    grabs_cursor: true,
    hint: |settings| {
        let [faster, slower] =
            [Movement::Forward, Movement::Back].map(|movement| settings.movement_label(movement));
        let [camera, help] = [Action::Fly, Action::Help].map(|action| settings.shortcut(action));
        format!(
            "Click to look around. {faster} and {slower} drive, {camera} changes the camera, \
             {help} helps."
        )
    },
};
