//! The settings page.

use std::num::NonZeroU32;

use tilewood_world::WorldSize;
use winit::event::KeyEvent;

use crate::window::bindings::{Action, MOVEMENTS, Movement, SHORTCUTS};
use crate::window::keyboard;
use crate::window::settings::{LightQuality, Settings};

#[derive(Clone, Copy, PartialEq)]
enum Binding {
    Movement(Movement),
    Shortcut(Action),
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

impl Preferences {
    pub fn show(&mut self, ui: &mut egui::Ui, settings: &mut Settings) {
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
            choice(
                ui,
                "World texture",
                &mut settings.world_size,
                WorldSize::ALL.map(|size| (size, size.tiles().to_string())),
            );
            choice(
                ui,
                "Light",
                &mut settings.light,
                [
                    (LightQuality::Cascades, "best".into()),
                    (LightQuality::Cellular, "fastest".into()),
                ],
            );

            let movements = MOVEMENTS.iter().map(|&(movement, _, what)| {
                (Binding::Movement(movement), settings.movement_key(movement), what)
            });
            let shortcuts = SHORTCUTS.iter().map(|&(action, _, what)| {
                (Binding::Shortcut(action), settings.shortcut(action), what)
            });
            for (binding, key, what) in movements.chain(shortcuts) {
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
        settings: &mut Settings,
    ) -> bool {
        fn assign<K: Ord + Copy>(
            keys: &mut std::collections::BTreeMap<K, String>,
            owner: K,
            key: String,
            freed: String,
        ) {
            keys.values_mut()
                .filter(|other| **other == key)
                .for_each(|other| other.clone_from(&freed));
            keys.insert(owner, key);
        }
        match (
            self.rebinding,
            keyboard::position_name(event),
            keyboard::shortcut_name(&event.logical_key, is_commanding),
        ) {
            (Some(Binding::Movement(movement)), Some(key), _) => {
                let freed = settings.movement_key(movement).into();
                assign(&mut settings.movement, movement, key, freed);
            }
            (Some(Binding::Shortcut(action)), _, Some(key)) => {
                let freed = settings.shortcut(action).into();
                assign(&mut settings.shortcuts, action, key, freed);
            }
            _ => return false,
        }
        self.rebinding = None;
        true
    }
}
