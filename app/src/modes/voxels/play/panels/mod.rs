//! The voxel mode's own panels.

pub mod bookmarks;
mod catalogue;

use egui::{Align2, Color32, Context, LayerId, Stroke, Vec2};

use super::VoxelGame;
use super::avatar::Avatar;
use crate::theme::panel;
use crate::window::bindings::Action;
use crate::window::panels::{buttons, swatch, time};
use crate::window::settings::Settings;
use crate::window::steering;

/// Returns the actions of the buttons that were clicked.
pub fn show(context: &Context, game: &mut VoxelGame, settings: &Settings) -> Vec<Action> {
    let mut actions = Vec::new();
    crosshair(context);
    panel(context, "controls", Align2::LEFT_TOP, Vec2::ZERO, |ui| {
        actions = controls(ui, game, settings);
    });
    panel(context, "status", Align2::RIGHT_TOP, Vec2::ZERO, |ui| status(ui, game));
    let blocks = game.simulation.mode.world.blocks();
    panel(context, "block bar", Align2::CENTER_BOTTOM, Vec2::ZERO, |ui| {
        swatch::hotbar(ui, blocks, &mut game.hand);
    });
    if let Some(name) = game.palette.show(context, "Blocks", blocks, game.hand.current()) {
        game.hand.choose(name);
    }
    let traveller = &mut game.simulation.mode.world.metadata.traveller;
    if let Some(bookmark) = game.bookmarks.show(context, traveller, game.avatar.eye()) {
        game.avatar = Avatar::new(bookmark.eye, !bookmark.is_walking);
    }
    actions
}

fn crosshair(context: &Context) {
    let (painter, middle) =
        (context.layer_painter(LayerId::background()), context.content_rect().center());
    // Dark under light, so that it shows on anything.
    for (reach, width, color) in
        [(8.0, 4.0, Color32::from_black_alpha(90)), (7.0, 2.0, Color32::WHITE)]
    {
        for arm in [Vec2::X * reach, Vec2::Y * reach] {
            painter.line_segment([middle - arm, middle + arm], Stroke::new(width, color));
        }
    }
}

fn controls(ui: &mut egui::Ui, game: &mut VoxelGame, settings: &Settings) -> Vec<Action> {
    let mut actions = Vec::new();
    ui.horizontal(|ui| {
        let row = [
            (Action::Menu, "menu", false),
            (Action::Help, "help", false),
            (Action::Palette, "blocks", game.palette.is_open),
            (Action::Map, "bookmarks", game.bookmarks.is_open),
            (Action::Fly, "fly", game.avatar.body.is_flying),
            (Action::Pause, "pause", game.pacing.is_paused),
        ];
        actions.extend(row.into_iter().filter_map(|button| buttons::show(ui, button, settings)));
        let history = [game.history.can_undo(), game.history.can_redo()];
        actions.extend(buttons::history(ui, history, settings));
    });
    egui::CollapsingHeader::new("time and weather").show(ui, |ui| {
        let voxels = &mut game.simulation.mode;
        time::show(ui, &mut game.pacing, &mut voxels.weather, &mut voxels.world.metadata);
    });
    actions
}

fn status(ui: &mut egui::Ui, game: &VoxelGame) {
    ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
    ui.label(time::clock(&game.pacing, &game.simulation.mode.world.metadata));
    let feet = game.avatar.body.feet();
    let facing = steering::facing(game.avatar.eye());
    ui.label(format!("{}, {}, {}   {facing}", feet.x, feet.y, feet.z));
    if let Some(name) = game.aimed_name() {
        ui.label(name.replace('_', " "));
    }
}
