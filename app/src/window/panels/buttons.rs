//! Buttons that do what a key does.

use crate::window::bindings::Action;
use crate::window::settings::Settings;

/// Returns the action if the button was clicked.
pub fn show(
    ui: &mut egui::Ui,
    (action, label, is_on): (Action, &str, bool),
    settings: &Settings,
) -> Option<Action> {
    let button = ui.add(egui::Button::new(label).selected(is_on));
    button.on_hover_text(settings.shortcut(action)).clicked().then_some(action)
}

/// The buttons for undo and redo.
pub fn history(
    ui: &mut egui::Ui,
    [can_undo, can_redo]: [bool; 2],
    settings: &Settings,
) -> Option<Action> {
    let buttons = [(Action::Undo, "undo", can_undo), (Action::Redo, "redo", can_redo)];
    let [undo, redo] = buttons.map(|(action, label, is_enabled)| {
        ui.add_enabled_ui(is_enabled, |ui| show(ui, (action, label, false), settings)).inner
    });
    undo.or(redo)
}
