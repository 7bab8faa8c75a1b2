//! The controls for time and weather, and what is under the cursor.

use egui::{Align2, Context, Slider, Vec2};
use tilewood_world::{EDGE, MaterialId};

use crate::modes::tiles::TileGame;
use crate::theme::panel;
use crate::window::bindings::Action;
use crate::window::settings::Settings;

pub fn show(context: &Context, game: &mut TileGame, settings: &Settings) -> Vec<Action> {
    let mut actions = Vec::new();
    panel(context, "controls", Align2::LEFT_TOP, Vec2::ZERO, |ui| {
        ui.horizontal(|ui| {
            let buttons = [
                (Action::Menu, "menu", false),
                (Action::Help, "help", false),
                (Action::Map, "map", false),
                (Action::Fly, "fly", game.is_flying()),
                (Action::Pause, "pause", game.pacing.is_paused),
                (Action::Step, "step", false),
                (Action::ZoomOut, "zoom −", false),
                (Action::ZoomIn, "zoom +", false),
            ];
            for (action, label, is_on) in buttons {
                let button = ui
                    .add(egui::Button::new(label).selected(is_on))
                    .on_hover_text(settings.shortcut(action));
                actions.extend(button.clicked().then_some(action));
            }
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
    ui.add(Slider::new(&mut game.pacing.speed, 0.1..=8.0).logarithmic(true).text("speed"));
    let (weather, world) =
        (&mut game.simulation.mode.weather, &mut game.simulation.mode.world.metadata);
    ui.horizontal(|ui| {
        ui.add(
            Slider::new(&mut world.hour, 0.0..=24.0)
                .clamping(egui::SliderClamping::Edits)
                .max_decimals_opt(Some(3))
                .text("hour"),
        );
        ui.checkbox(&mut weather.holds_time, "hold");
    });
    let now = weather.climate(world);
    let sliders = [
        (&mut weather.wind, now.wind, "wind", -1.0),
        (&mut weather.rain, now.rain, "rain", 0.0),
        (&mut weather.season, now.season, "season", 0.0),
    ];
    for (held, mut value, label, least) in sliders {
        ui.horizontal(|ui| {
            let is_moved = ui
                .add(
                    Slider::new(&mut value, least..=1.0)
                        .clamping(egui::SliderClamping::Edits)
                        .text(label),
                )
                .changed();
            let mut holds = held.is_some() || is_moved;
            ui.checkbox(&mut holds, "hold");
            *held = holds.then_some(value);
        });
    }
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
    let minutes = (world.metadata.hour * 60.0) as u32;
    let pace = if game.pacing.is_paused {
        "paused".into()
    } else {
        format!("{:.0} ticks a second", game.pacing.ticks_per_second)
    };
    ui.label(format!("{:02}:{:02}   {pace}", minutes / 60 % 24, minutes % 60));
    let tile = game.cursor_tile().unwrap_or(camera.tile()).0;
    let name = |id: MaterialId| world.content().materials().get(id).name().replace('_', " ");
    let what =
        game.tile_under_cursor.map_or(String::new(), |tile| match (tile.block(), tile.wall()) {
            (block, MaterialId::AIR) => name(block),
            (MaterialId::AIR, wall) => format!("{} behind", name(wall)),
            (block, wall) => format!("{}, {} behind", name(block), name(wall)),
        });
    ui.label(format!("{}, {}   {what}", tile.x, tile.y));
    if camera.tiles().grow(1).min().0.min_element() <= -EDGE
        || (camera.tile().0 + camera.tiles().size().as_ivec2() / 2).max_element() >= EDGE
    {
        ui.strong("This is the edge of the world.");
    }
}
