//! The landscape mode's own panels.

use egui::{Align2, Context, Slider, SliderClamping, Vec2};
use tilewood_world::landscape::{Map, Ride, Seat, World};

use super::{LandscapeGame, maps};
use crate::theme::panel;
use crate::window::bindings::Action;
use crate::window::panels::{buttons, time};
use crate::window::settings::Settings;
use crate::window::steering;

const KMH_IN_METRE_A_SECOND: f64 = 3.6;
/// A ride always lacks a few pages and stands, which is no cause for a progress bar.
const MISSING_WORTH_A_BAR: usize = 60;

/// Returns the actions of the buttons that were clicked.
pub fn show(context: &Context, game: &mut LandscapeGame, settings: &Settings) -> Vec<Action> {
    let mut actions = Vec::new();
    panel(context, "controls", Align2::LEFT_TOP, Vec2::ZERO, |ui| {
        actions = controls(ui, game, settings);
    });
    panel(context, "status", Align2::RIGHT_TOP, Vec2::ZERO, |ui| status(ui, game));
    if game.simulation.mode.world.track().length() > 0.0 {
        panel(context, "train", Align2::CENTER_BOTTOM, Vec2::ZERO, |ui| train(ui, game));
    }
    actions
}

fn controls(ui: &mut egui::Ui, game: &mut LandscapeGame, settings: &Settings) -> Vec<Action> {
    let (mut actions, landscape) = (Vec::new(), &mut game.simulation.mode);
    ui.horizontal(|ui| {
        let row = [
            (Action::Menu, "menu", false),
            (Action::Help, "help", false),
            (Action::Pause, "pause", game.pacing.is_paused),
        ];
        actions.extend(row.into_iter().filter_map(|button| buttons::show(ui, button, settings)));
        map_chooser(ui, &mut landscape.world);
    });
    egui::CollapsingHeader::new("time and weather").show(ui, |ui| {
        time::show(ui, &mut game.pacing, &mut landscape.weather, &mut landscape.world.metadata);
    });
    actions
}

fn map_chooser(ui: &mut egui::Ui, world: &mut World) {
    let label = |map: Option<Map>| map.map_or("no map", Map::name).replace('-', " ");
    let mut shown = world.shown_map();
    let chooser = egui::ComboBox::from_id_salt("map").height(f32::INFINITY);
    chooser.selected_text(label(shown)).show_ui(ui, |ui| {
        maps().for_each(|map| _ = ui.selectable_value(&mut shown, map, label(map)));
    });
    world.show_map(shown);
    if shown.is_some() {
        // The stops of `show_map.wgsl`.
        for (value, [r, g, b]) in
            [("0", [70, 40, 160]), ("0.5", [20, 130, 120]), ("1", [170, 150, 20])]
        {
            let stop = egui::RichText::new(format!(" {value} ")).color(egui::Color32::WHITE);
            ui.label(stop.background_color(egui::Color32::from_rgb(r, g, b)));
        }
    }
}

fn train(ui: &mut egui::Ui, game: &mut LandscapeGame) {
    let world = &mut game.simulation.mode.world;
    ui.horizontal(|ui| {
        for &seat in Seat::ALL {
            if ui.selectable_label(world.metadata.ride.seat == seat, seat.name()).clicked() {
                game.pilot.sit(seat, world);
            }
        }
        let (speed, most) = (&mut world.metadata.ride.speed, Ride::MAX_SPEED);
        let kmh = slider(ui, *speed, [-most, most], (KMH_IN_METRE_A_SECOND, 0, " km/h"));
        *speed = if ui.button("stop").clicked() { 0.0 } else { kmh.unwrap_or(*speed) };

        let (distance, length) = (world.metadata.ride.distance, world.track().length());
        // The end of a loop is its start, where the handle would jump to.
        let end = if world.track().is_closed() { length.next_down() } else { length };
        if let Some(distance) = slider(ui, distance, [0.0, end], (1e-3, 2, " km")) {
            world.metadata.ride.distance = distance;
            game.pilot.roll(0.0, world);
        }
    });
}

/// Shows a value in another unit, and returns it if the user has changed it.
fn slider(
    ui: &mut egui::Ui,
    value: f64,
    [least, most]: [f64; 2],
    (scale, decimals, unit): (f64, usize, &str),
) -> Option<f64> {
    let mut shown = value * scale;
    let slider = Slider::new(&mut shown, least * scale..=most * scale)
        .clamping(SliderClamping::Edits)
        .custom_formatter(move |number, _| format!("{number:.decimals$}"))
        .suffix(unit);
    ui.add(slider).changed().then(|| (shown / scale).clamp(least, most))
}

fn status(ui: &mut egui::Ui, game: &LandscapeGame) {
    ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
    let world = &game.simulation.mode.world;
    ui.label(time::clock(&game.pacing, &world.metadata));
    let [x, y, z] = world.eye().at().to_array();
    ui.label(format!("{x:.0}, {y:.0}, {z:.0}   {}", steering::facing(world.eye())));
    if game.missing >= MISSING_WORTH_A_BAR {
        let done = 1.0 - game.missing as f32 / game.most_missing as f32;
        ui.add(egui::ProgressBar::new(done).desired_width(150.0).text("loading"));
    }
}
