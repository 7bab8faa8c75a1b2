//! The settings page.

use std::mem::discriminant;
use std::num::NonZeroU32;

use tilewood_world::{WorldMode, WorldSize};
use winit::event::KeyEvent;

use crate::window::bindings::{Action, Movement, Scheme};
use crate::window::keyboard;
use crate::window::settings::{LightQuality, Settings};

#[derive(Clone, Copy, PartialEq)]
enum Binding {
    Movement(Movement),
    Shortcut(Action),
}

impl Binding {
    /// Each of a mode's, with what it does.
    fn all(scheme: &Scheme) -> impl Iterator<Item = (Self, &'static str)> {
        let movements = scheme.movements.iter().map(|&(own, what)| (Self::Movement(own), what));
        movements.chain(scheme.shortcuts().map(|(action, what)| (Self::Shortcut(action), what)))
    }

    fn key(self, settings: &Settings) -> &str {
        match self {
            Self::Movement(movement) => settings.movement_key(movement),
            Self::Shortcut(action) => settings.shortcut(action),
        }
    }

    fn set_key(self, key: String, settings: &mut Settings) {
        match self {
            Self::Movement(movement) => settings.movement.insert(movement, key),
            Self::Shortcut(action) => settings.shortcuts.insert(action, key),
        };
    }
}

#[derive(Default)]
pub struct Preferences {
    /// What the next key that is pressed is for.
    rebinding: Option<Binding>,
}

fn choice<T: PartialEq>(
    ui: &mut egui::Ui,
    label: &str,
    value: &mut T,
    options: impl IntoIterator<Item = (T, String)>,
) {
    ui.label(label);
    ui.horizontal(|ui| {
        options.into_iter().for_each(|(option, text)| _ = ui.selectable_value(value, option, text))
    });
    ui.end_row();
}

fn of_tiles(ui: &mut egui::Ui, settings: &mut Settings) {
    let sizes = WorldSize::ALL.map(|size| (size, size.tiles().to_string()));
    choice(ui, "World texture", &mut settings.world_size, sizes);
    let qualities = [(LightQuality::Cascades, "best"), (LightQuality::Cellular, "fastest")];
    choice(ui, "Light", &mut settings.light, qualities.map(|(light, text)| (light, text.into())));
}

fn of_voxels(ui: &mut egui::Ui, settings: &mut Settings) {
    let before = settings.passing.view_distance.or(settings.view_distance);
    let mut distance = before;
    let distances = [2, 4, 8, 12, 16, 24, 32].map(|chunks: u32| (Some(chunks), chunks.to_string()));
    choice(
        ui,
        "View distance",
        &mut distance,
        [(None, "auto".into())].into_iter().chain(distances),
    );
    if distance != before {
        (settings.view_distance, settings.passing.view_distance) = (distance, None);
    }
    of_mouse(ui, settings);
}

fn of_mouse(ui: &mut egui::Ui, settings: &mut Settings) {
    let speeds = [0.25, 0.5, 1.0, 2.0, 4.0].map(|speed: f64| (speed, speed.to_string()));
    choice(ui, "Mouse speed", &mut settings.mouse_speed, speeds);
}

impl Preferences {
    pub fn show(
        &mut self,
        ui: &mut egui::Ui,
        mode: WorldMode,
        scheme: &Scheme,
        settings: &mut Settings,
    ) {
        egui::Grid::new("settings").show(ui, |ui| {
            choice(ui, "Vsync", &mut settings.vsync, [(true, "on".into()), (false, "off".into())]);
            let caps = [0, 30, 60, 144].map(NonZeroU32::new);
            choice(
                ui,
                "Frame cap",
                &mut settings.frame_cap,
                caps.map(|cap| (cap, cap.map_or("none".into(), |cap| cap.to_string()))),
            );
            choice(
                ui,
                "UI scale",
                &mut settings.ui_scale,
                [0.75, 1.0, 1.25, 1.5, 2.0].map(|scale| (scale, scale.to_string())),
            );
            match mode {
                WorldMode::Tiles => of_tiles(ui, settings),
                WorldMode::Voxels => of_voxels(ui, settings),
                _ => of_mouse(ui, settings),
            }
            for (binding, what) in Binding::all(scheme) {
                let key = binding.key(settings);
                ui.label(what);
                let is_chosen = self.rebinding == Some(binding);
                if ui
                    .add(
                        egui::Button::new(if is_chosen { "press a key…" } else { key })
                            .selected(is_chosen),
                    )
                    .clicked()
                {
                    self.rebinding = (!is_chosen).then_some(binding);
                }
                ui.end_row();
            }
        });
    }

    /// Returns whether it took the key. Whatever had that key before gets the one that is freed.
    pub fn take_key(
        &mut self,
        event: &KeyEvent,
        is_commanding: bool,
        scheme: &Scheme,
        settings: &mut Settings,
    ) -> bool {
        let Some(binding) = self.rebinding else { return false };
        let key = match binding {
            Binding::Movement(_) => keyboard::position_name(event),
            Binding::Shortcut(_) => keyboard::shortcut_name(&event.logical_key, is_commanding),
        };
        let Some(key) = key else { return false };
        let freed = binding.key(settings).to_owned();
        for (other, _) in Binding::all(scheme) {
            if discriminant(&other) == discriminant(&binding) && other.key(settings) == key {
                other.set_key(freed.clone(), settings);
            }
        }
        binding.set_key(key, settings);
        self.rebinding = None;
        true
    }
}
