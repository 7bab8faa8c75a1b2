//! The controls for time and weather, and what is under the cursor.

use egui::{Align2, Context, Slider, Vec2};
use tilewood_world::{EDGE, MaterialId, Tile};

use crate::modes::tiles::play::TileGame;
use crate::theme::panel;
use crate::window::bindings::Action;
use crate::window::panels::{buttons, time};
use crate::window::settings::Settings;

pub fn show(context: &Context, game: &mut TileGame, settings: &Settings) -> Vec<Action> {
    let mut actions = Vec::new();
    panel(context, "controls", Align2::LEFT_TOP, Vec2::ZERO, |ui| {
        ui.horizontal(|ui| {
            let row = [
                (Action::Menu, "menu", false),
                (Action::Help, "help", false),
                (Action::Map, "map", game.map.is_open),
                (Action::Fly, "fly", game.is_flying()),
                (Action::Pause, "pause", game.pacing.is_paused),
                (Action::Step, "step", false),
                (Action::ZoomOut, "zoom −", false),
                (Action::ZoomIn, "zoom +", false),
                (Action::Thermal, "thermal", game.simulation.mode.shows_heat),
            ];
            actions
                .extend(row.into_iter().filter_map(|button| buttons::show(ui, button, settings)));
        });
        egui::CollapsingHeader::new("time and weather").show(ui, |ui| time_and_weather(ui, game));
    });
    panel(context, "status", Align2::RIGHT_TOP, Vec2::ZERO, |ui| {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        status(ui, game);
    });
    actions
}

fn time_and_weather(ui: &mut egui::Ui, game: &mut TileGame) {
    let (weather, world) =
        (&mut game.simulation.mode.weather, &mut game.simulation.mode.world.metadata);
    time::show(ui, &mut game.pacing, weather, world);
    let season = weather.climate(world).season;
    time::holdable(ui, &time::season(season), 0.0, season, &mut weather.season);
    ui.add(
        Slider::new(&mut weather.pace, 0.0..=100.0)
            .logarithmic(true)
            .smallest_positive(0.1)
            .text("growth"),
    );
    ui.checkbox(&mut weather.has_lightning, "lightning");
}

fn status(ui: &mut egui::Ui, game: &TileGame) {
    let (camera, world) = (game.simulation.view(), &game.simulation.mode.world);
    ui.label(time::clock(&game.pacing, &world.metadata));
    let tile = game.cursor_tile().unwrap_or(camera.tile()).0;
    let name = |id: MaterialId| world.content().materials().get(id).name().replace('_', " ");
    let what =
        game.tile_under_cursor.map_or(String::new(), |tile| match (tile.block(), tile.wall()) {
            (block, MaterialId::AIR) => name(block),
            (MaterialId::AIR, wall) => format!("{} behind", name(wall)),
            (block, wall) => format!("{}, {} behind", name(block), name(wall)),
        });
    let block = game.tile_under_cursor.map(Tile::block).filter(|&id| id != MaterialId::AIR);
    let temperature = block.map_or(String::new(), |id| {
        let degrees = game.state_under_cursor.temperature(world.content().materials().get(id));
        format!("   {} °C", degrees.round() as i32)
    });
    ui.label(format!("{}, {}   {what}{temperature}", tile.x, tile.y));
    if camera.tiles().grow(1).min().0.min_element() <= -EDGE
        || (camera.tile().0 + camera.tiles().size().as_ivec2() / 2).max_element() >= EDGE
    {
        ui.strong("This is the edge of the world.");
    }
}
