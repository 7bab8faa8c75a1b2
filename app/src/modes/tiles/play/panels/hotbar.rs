//! The hotbar, and the brush's options above it.

use egui::{Align2, Context, Vec2};
use tilewood_world::Edit;

use super::stamps;
use crate::modes::tiles::play::TileGame;
use crate::modes::tiles::play::areas::Shape;
use crate::theme::panel;
use crate::window::bindings::Action;
use crate::window::panels::{buttons, swatch};
use crate::window::settings::Settings;

pub fn show(context: &Context, game: &mut TileGame, settings: &Settings) -> Vec<Action> {
    let mut actions = Vec::new();
    panel(context, "hotbar", Align2::CENTER_BOTTOM, Vec2::ZERO, |ui| {
        ui.horizontal(|ui| {
            for (shape, name, usage) in Shape::ALL {
                let key = settings.shortcut(if shape == Shape::Select {
                    Action::Select
                } else {
                    Action::NextShape
                });
                let is_chosen = game.tools.shape == shape && !game.clipboard.is_pasting;
                if ui
                    .selectable_label(is_chosen, name)
                    .on_hover_text(format!("{usage} ({key})"))
                    .clicked()
                {
                    (game.tools.shape, game.clipboard.is_pasting) = (shape, false);
                }
            }
            ui.separator();
            actions.extend(stamps::buttons(ui, game, settings));
        });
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
                (Action::Replace, "over solids", tools.replaces),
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
        let before = game.tools.current().clone();
        swatch::hotbar(ui, &game.simulation.mode, &mut game.tools.hand);
        if *game.tools.current() != before {
            game.clipboard.is_pasting = false;
            game.tools.leave_selecting();
        }
    });
    actions
}
