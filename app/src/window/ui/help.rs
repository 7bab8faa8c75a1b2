//! The list of controls.

use egui::Context;

use crate::window::bindings::Scheme;
use crate::window::settings::Settings;

/// For its frame and its title, and the hotbar under it. In a small window the rest scrolls.
const MARGINS: egui::Vec2 = egui::vec2(30.0, 130.0);

pub fn show(context: &Context, is_open: &mut bool, scheme: &Scheme, settings: &Settings) {
    let labels: Vec<_> = scheme
        .movements
        .iter()
        .map(|&(movement, what)| (settings.movement_label(movement), what))
        .collect();
    let movements = labels.iter().map(|(key, what)| (key.as_str(), *what));
    let shortcuts = scheme.shortcuts().map(|(action, what)| (settings.shortcut(action), what));
    let window = egui::Window::new("Help").open(is_open).collapsible(false).resizable(false);
    let room = context.content_rect().size() - MARGINS;
    window.anchor(egui::Align2::CENTER_CENTER, [0.0, -30.0]).show(context, |ui| {
        let controls: Vec<(&str, &str)> =
            scheme.fixed.iter().copied().chain(movements).chain(shortcuts).collect();
        let (left, right) = controls.split_at(controls.len().div_ceil(2));
        let list = |ui: &mut egui::Ui| {
            for (row, first) in left.iter().enumerate() {
                for (key, what) in std::iter::once(first).chain(right.get(row)) {
                    ui.strong(*key);
                    ui.label(*what);
                }
                ui.end_row();
            }
        };
        let grid = egui::Grid::new("controls").striped(true).spacing([18.0, 3.0]);
        let area = egui::ScrollArea::both().max_width(room.x).max_height(room.y);
        area.min_scrolled_width(room.x)
            .min_scrolled_height(room.y)
            .show(ui, |ui| grid.show(ui, list));
    });
}
