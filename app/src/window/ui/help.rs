//! The list of controls.

use egui::Context;

use crate::window::bindings::{MOVEMENTS, SHORTCUTS};
use crate::window::settings::Settings;

const MOUSE: [(&str, &str); 8] = [
    ("Left button", "Paint, or plant"),
    ("Right button", "Erase"),
    ("Middle button", "Pick"),
    ("Shift + drag", "Straight line, or sow a seed"),
    ("Wheel", "Brush size"),
    ("Ctrl + wheel", "Zoom"),
    ("1 to 0", "Hotbar"),
    ("Arrows, Space", "Move and jump"),
];

pub fn show(context: &Context, is_open: &mut bool, settings: &Settings) {
    let movements = MOVEMENTS.iter().map(|&(movement, _, what)| {
        (settings.movement_key(movement).trim_start_matches("Key"), what)
    });
    let shortcuts = SHORTCUTS.iter().map(|&(action, _, what)| (settings.shortcut(action), what));
    let window = egui::Window::new("Help").open(is_open).collapsible(false).resizable(false);
    window.anchor(egui::Align2::CENTER_CENTER, [0.0, -30.0]).show(context, |ui| {
        let controls: Vec<(&str, &str)> =
            MOUSE.into_iter().chain(movements).chain(shortcuts).collect();
        let (left, right) = controls.split_at(controls.len().div_ceil(2));
        egui::Grid::new("controls").striped(true).spacing([18.0, 3.0]).show(ui, |ui| {
            for (row, first) in left.iter().enumerate() {
                for (key, what) in std::iter::once(first).chain(right.get(row)) {
                    ui.strong(*key);
                    ui.label(*what);
                }
                ui.end_row();
            }
        });
    });
}
