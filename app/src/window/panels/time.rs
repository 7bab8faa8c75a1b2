//! The controls for time and weather.

use egui::{Slider, SliderClamping};
use tilewood_world::{Metadata, Weather};

use crate::window::pacing::Pacing;

/// The speed, the hour, the wind and the rain.
pub fn show(ui: &mut egui::Ui, pacing: &mut Pacing, weather: &mut Weather, world: &mut Metadata) {
    ui.add(Slider::new(&mut pacing.speed, 0.1..=8.0).logarithmic(true).text("speed"));
    ui.horizontal(|ui| {
        let hour = Slider::new(&mut world.hour, 0.0..=24.0).clamping(SliderClamping::Edits);
        ui.add(hour.max_decimals_opt(Some(3)).text("hour"));
        ui.checkbox(&mut weather.holds_time, "hold");
    });
    let now = weather.climate(world);
    holdable(ui, "wind", -1.0, now.wind, &mut weather.wind);
    holdable(ui, "rain", 0.0, now.rain, &mut weather.rain);
}

/// A slider up to 1 that follows the world's own value until it is moved or held.
pub fn holdable(ui: &mut egui::Ui, label: &str, least: f32, mut now: f32, held: &mut Option<f32>) {
    ui.horizontal(|ui| {
        let slider = Slider::new(&mut now, least..=1.0).clamping(SliderClamping::Edits);
        let mut holds = ui.add(slider.text(label)).changed() || held.is_some();
        ui.checkbox(&mut holds, "hold");
        *held = holds.then_some(now);
    });
}

/// Moves the time of day on by so many presses of its key.
pub fn step_hour(world: &mut Metadata, steps: f64) {
    const HOURS_PER_KEY: f64 = 0.5;
    world.hour = (world.hour + steps * HOURS_PER_KEY).rem_euclid(24.0);
}

/// The time of day, and how fast ticks pass.
pub fn clock(pacing: &Pacing, world: &Metadata) -> String {
    let minutes = (world.hour * 60.0) as u32;
    let pace = match pacing.is_paused {
        true => "paused".into(),
        false => format!("{:.0} ticks a second", pacing.ticks_per_second),
    };
    format!("{:02}:{:02}   {pace}", minutes / 60 % 24, minutes % 60)
}
