//! The settings page.

use std::mem::discriminant;
use std::num::NonZeroU32;

use tilewood_world::{WorldMode, WorldSize};
use winit::event::KeyEvent;
use winit::keyboard::{KeyCode, PhysicalKey};

use crate::theme::ERROR_COLOR;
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

    fn label(self, settings: &Settings) -> String {
        match self {
            Self::Movement(movement) => settings.movement_label(movement),
            Self::Shortcut(action) => settings.shortcut(action).into(),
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
    /// What the key that was pressed for it does already.
    clash: Option<&'static str>,
    /// What the latest rebinding did to another.
    swap: Option<(Binding, String)>,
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
                let key = binding.label(settings);
                ui.label(what);
                let is_chosen = self.rebinding == Some(binding);
                if ui
                    .add(
                        egui::Button::new(if is_chosen { "press a key…" } else { &key })
                            .selected(is_chosen),
                    )
                    .clicked()
                {
                    (self.rebinding, self.clash) = ((!is_chosen).then_some(binding), None);
                }
                ui.end_row();
                let clash =
                    self.clash.filter(|_| is_chosen).map(|it| format!("That key is for “{it}”"));
                let swap = self.swap.as_ref().filter(|(rebound, _)| *rebound == binding);
                let Some(remark) = clash.or(swap.map(|(_, remark)| remark.clone())) else {
                    continue;
                };
                ui.add(egui::Label::new(egui::RichText::new(remark).color(ERROR_COLOR)).wrap());
                ui.end_row();
            }
        });
    }

    /// Returns whether it took the key. Another binding of the same kind that had it gets the one
    /// that is freed. A key that serves the other kind is refused.
    pub fn take_key(
        &mut self,
        event: &KeyEvent,
        is_commanding: bool,
        scheme: &Scheme,
        settings: &mut Settings,
    ) -> bool {
        let Some(binding) = self.rebinding else { return false };
        let PhysicalKey::Code(code) = event.physical_key else { return false };
        let name = keyboard::shortcut_name(&event.logical_key, is_commanding);
        let key = match binding {
            Binding::Movement(_) => keyboard::position_name(event),
            Binding::Shortcut(_) => name.clone(),
        };
        let Some(key) = key else { return false };
        self.clash = clash(binding, (code, name.as_deref(), is_commanding), scheme, settings);
        if self.clash.is_some() {
            return true;
        }
        let freed = binding.key(settings).to_owned();
        self.swap = None;
        for (other, what) in Binding::all(scheme).filter(|&(other, _)| other != binding) {
            if discriminant(&other) == discriminant(&binding) && other.key(settings) == key {
                other.set_key(freed.clone(), settings);
                let remark =
                    format!("“{what}” had that key, and now has {}", other.label(settings));
                self.swap = Some((binding, remark));
            }
        }
        binding.set_key(key, settings);
        self.rebinding = None;
        true
    }
}

/// What a key does that `binding` could not take over. Movement goes by a key's position and a
/// shortcut by its name, so one key has both.
fn clash(
    binding: Binding,
    (position, name, is_commanding): (KeyCode, Option<&str>, bool),
    scheme: &Scheme,
    settings: &Settings,
) -> Option<&'static str> {
    if is_commanding && matches!(binding, Binding::Shortcut(_)) {
        return None;
    }
    let rival = match binding {
        Binding::Movement(_) => scheme
            .shortcuts()
            .find(|(action, _)| Some(settings.shortcut(*action)) == name)
            .map(|(_, what)| what),
        Binding::Shortcut(_) => keyboard::movement_at(position, scheme, settings).map(|movement| {
            scheme
                .movements
                .iter()
                .find(|(other, _)| *other == movement)
                .map_or("Move", |(_, what)| what)
        }),
    };
    rival.or(keyboard::SLOT_KEYS.contains(&position).then_some("Hotbar"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_of_the_other_kind_or_of_the_hotbar_clashes() {
        let scheme = Scheme {
            fixed: &[],
            movements: &[(Movement::Left, "Go left")],
            spare_keys: &[(KeyCode::ArrowLeft, Movement::Left)],
            own_shortcuts: &[],
            grabs_cursor: false,
            hint: |_| String::new(),
        };
        let (pause, left) = (Binding::Shortcut(Action::Pause), Binding::Movement(Movement::Left));
        for (binding, key, expected) in [
            // On a French keyboard, the key for going left is marked Q.
            (pause, (KeyCode::KeyA, Some("Q"), false), Some("Go left")),
            (pause, (KeyCode::ArrowLeft, Some("ArrowLeft"), false), Some("Go left")),
            (pause, (KeyCode::KeyA, Some("Ctrl+A"), true), None),
            (pause, (KeyCode::Digit3, Some("3"), false), Some("Hotbar")),
            (left, (KeyCode::KeyP, Some("P"), false), Some("Pause")),
            (left, (KeyCode::KeyZ, Some("Z"), false), None),
        ] {
            assert_eq!(clash(binding, key, &scheme, &Settings::default()), expected, "{key:?}");
        }
    }
}
