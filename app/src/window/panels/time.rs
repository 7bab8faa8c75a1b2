//! The controls for time and weather.

use egui::{Slider, SliderClamping};
use tilewood_world::{Metadata, Weather};

use crate::window::pacing::Pacing;

/// The speed, the hour, the wind and the rain.
pub fn show(ui: &mut egui::Ui, pacing: &mut Pacing, weather: &mut Weather, world: &mut Metadata) {
    ui.add(Slider::new(&mut pacing.speed, 0.1..=8.0).logarithmic(true).text("speed"));
    ui.horizontal(|ui| {
        let hour = Slider::new(&mut world.hour, 0.0..=24.0).clamping(SliderClamping::Edits);
        ui.add(
            hour.custom_formatter(|hour, _| time_of_day(hour)).custom_parser(hour_of).text("time"),
        );
        ui.checkbox(&mut weather.holds_time, "hold");
    });
    let now = weather.climate(world);
    let wind = match now.wind {
        -0.05..0.05 => "calm",
        ..0.0 => "wind to the west",
        _ => "wind to the east",
    };
    holdable(ui, wind, -1.0, now.wind, &mut weather.wind);
    holdable(ui, "rain", 0.0, now.rain, &mut weather.rain);
}

/// A slider up to 1 that follows the world's own value until it is moved or held.
pub fn holdable(ui: &mut egui::Ui, label: &str, least: f32, mut now: f32, held: &mut Option<f32>) {
    ui.horizontal(|ui| {
        let slider =
            Slider::new(&mut now, least..=1.0).clamping(SliderClamping::Edits).show_value(false);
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
    let pace = match pacing.is_paused {
        true => "paused".into(),
        false => format!("{:.0} ticks a second", pacing.ticks_per_second),
    };
    format!("{}   {pace}", time_of_day(world.hour))
}

fn time_of_day(hour: f64) -> String {
    let minutes = (hour * 60.0 + 1e-6) as u32;
    format!("{:02}:{:02}", minutes / 60 % 24, minutes % 60)
}

/// Of "17:30" or "17.5".
fn hour_of(text: &str) -> Option<f64> {
    let (hours, minutes) = text.split_once(':').unwrap_or((text, "0"));
    let [hours, minutes] = [hours, minutes].map(|number| number.trim().parse::<f64>().ok());
    Some(hours? + minutes? / 60.0).filter(|hour| (0.0..=24.0).contains(hour))
}

/// Such as "late spring", of a share of the year.
pub fn season(share: f32) -> String {
    let month = (share * 12.0) as usize % 12;
    format!(
        "{}{}",
        ["early ", "mid-", "late "][month % 3],
        ["spring", "summer", "autumn", "winter"][month / 3]
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_minute_reads_back_as_it_is_shown_and_seasons_have_names() {
        for minute in 0..24 * 60 {
            let shown = time_of_day(f64::from(minute) / 60.0);
            assert_eq!(
                hour_of(&shown).map(|hour| (hour * 60.0).round()),
                Some(minute.into()),
                "{shown}"
            );
        }
        assert_eq!(["17.5", "25:00", "noon"].map(hour_of), [Some(17.5), None, None]);
        assert_eq!([0.25, 0.6, 1.0].map(season), ["early summer", "mid-autumn", "early spring"]);
    }
}
