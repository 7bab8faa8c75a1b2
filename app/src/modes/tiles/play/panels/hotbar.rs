//! The hotbar, and the brush's options above it.

use egui::{Align2, Context, Vec2};
use tilewood_world::Edit;

use crate::modes::tiles::play::TileGame;
use crate::theme::panel;
use crate::window::bindings::Action;
use crate::window::panels::{buttons, swatch};
use crate::window::settings::Settings;

pub fn show(context: &Context, game: &mut TileGame, settings: &Settings) -> Vec<Action> {
    let mut actions = Vec::new();
    panel(context, "hotbar", Align2::CENTER_BOTTOM, Vec2::ZERO, |ui| {
        ui.horizontal(|ui| {
            let tools = &mut game.tools;
            ui.add(
                egui::Slider::new(&mut tools.radius, 0..=Edit::MAX_RADIUS)
                    .logarithmic(true)
                    .text("size"),
            )
            .on_hover_text("Mouse wheel");
            let options = [
                (Action::Shape, "square", tools.is_square),
                (Action::Layer, "walls", tools.on_walls),
                (Action::Replace, "replace", tools.replaces),
            ];
            actions.extend(
                options.into_iter().filter_map(|option| buttons::show(ui, option, settings)),
            );
            let history = &game.simulation.mode.history;
            actions.extend(buttons::history(
                ui,
                [history.can_undo(), history.can_redo()],
                settings,
            ));
            actions.extend(buttons::show(
                ui,
                (Action::Palette, "more materials…", false),
                settings,
            ));
        });
        actions.extend(swatch::hotbar(
            ui,
            &game.simulation.mode,
            &game.tools.hotbar,
            game.tools.slot,
        ));
    });
    actions
}
