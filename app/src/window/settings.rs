//! The user's settings, kept as RON in the platform's configuration folder.

use std::collections::BTreeMap;
use std::io::Write;
use std::num::NonZeroU32;
use std::ops::RangeInclusive;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};
use tilewood_framegraph::{Diagnostic, SourceFile};
use tilewood_world::voxels::Viewport;
use tilewood_world::{WorldMode, WorldSize};

use super::bindings::{Action, MOVEMENT_KEYS, Movement, SHORTCUT_KEYS};
use super::hotbar::{BlockBar, Hotbar, Tool, default_block_bar, default_hotbar};
use super::library;
use crate::assets;
use crate::failure::{Failure, Outcome};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum LightQuality {
    Cascades,
    Cellular,
}

/// What lasts only as long as the window is open.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Passing {
    /// The command line's, until the menu sets another.
    pub view_distance: Option<u32>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    pub vsync: bool,
    pub frame_cap: Option<NonZeroU32>,
    pub ui_scale: f32,
    pub world_size: WorldSize,
    pub light: LightQuality,
    /// In chunks. With none, it suits the adapter.
    pub view_distance: Option<u32>,
    pub mouse_speed: f64,
    pub movement: BTreeMap<Movement, String>,
    pub shortcuts: BTreeMap<Action, String>,
    pub hotbar: Hotbar,
    pub block_bar: BlockBar,
    pub in_hand: Option<Tool>,
    pub block_in_hand: Option<String>,
    /// Pixels to a tile, once the player has zoomed.
    pub zoom: Option<u32>,
    pub full_screen: bool,
    pub last_world: Option<PathBuf>,
    #[serde(skip)]
    pub passing: Passing,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            vsync: true,
            frame_cap: None,
            ui_scale: 1.0,
            world_size: WorldSize::default(),
            light: LightQuality::Cascades,
            view_distance: None,
            mouse_speed: 1.0,
            movement: MOVEMENT_KEYS.map(|(movement, key)| (movement, key.into())).into(),
            shortcuts: SHORTCUT_KEYS.map(|(action, key)| (action, key.into())).into(),
            hotbar: default_hotbar(),
            block_bar: default_block_bar(),
            in_hand: None,
            block_in_hand: None,
            zoom: None,
            full_screen: false,
            last_world: None,
            passing: Passing::default(),
        }
    }
}

impl Settings {
    const UI_SCALES: RangeInclusive<f64> = 0.5..=3.0;
    const MOUSE_SPEEDS: RangeInclusive<f64> = 0.05..=20.0;

    pub fn graph(&self, mode: WorldMode) -> &'static str {
        match (mode, self.light) {
            (WorldMode::Tiles, LightQuality::Cellular) => "graphs/cellular.ron",
            _ => assets::graph_of(mode),
        }
    }

    pub fn shortcut(&self, action: Action) -> &str {
        key_of(action, &self.shortcuts, &SHORTCUT_KEYS)
    }

    pub fn movement_key(&self, movement: Movement) -> &str {
        key_of(movement, &self.movement, &MOVEMENT_KEYS)
    }

    /// That key, as its cap has it on an English keyboard.
    pub fn movement_label(&self, movement: Movement) -> String {
        let position = self.movement_key(movement);
        let side = ["Left", "Right"]
            .into_iter()
            .find_map(|side| Some((side, position.strip_suffix(side)?)));
        match (position.strip_prefix("Arrow"), side) {
            (Some(direction), _) => format!("{direction} arrow"),
            (_, Some((side, key))) => format!("{side} {key}"),
            _ => position.trim_start_matches("Key").trim_start_matches("Digit").into(),
        }
    }

    fn parse(file: &SourceFile) -> Result<Self, Diagnostic> {
        let settings: Self = file.parse()?;
        let distances = 1.0..=f64::from(Viewport::MAX_DISTANCE);
        for (name, value, range) in [
            ("ui_scale", settings.ui_scale.into(), Self::UI_SCALES),
            ("mouse_speed", settings.mouse_speed, Self::MOUSE_SPEEDS),
            ("view_distance", settings.view_distance.unwrap_or(1).into(), distances),
        ] {
            if !range.contains(&value) {
                let place = file.locate(file.text().find(name).unwrap_or(0));
                return Err(Diagnostic::new(format!("`{name}` is outside {range:?}")).at(&place));
            }
        }
        Ok(settings)
    }
}

/// A file need not name every key, and one from an earlier release does not.
fn key_of<'a, K: Ord>(
    owner: K,
    chosen: &'a BTreeMap<K, String>,
    built_in: &[(K, &'static str)],
) -> &'a str {
    let built_in = built_in.iter().find(|(other, _)| *other == owner).map_or("", |(_, key)| key);
    chosen.get(&owner).map_or(built_in, String::as_str)
}

/// Where the settings are stored. A file that could not be read is never written over.
pub struct SettingsFile(Option<PathBuf>);

impl SettingsFile {
    pub fn load(report: &mut dyn FnMut(String)) -> (Self, Settings) {
        let folder = library::project_folders()
            .map_or("tilewood".into(), |folders| folders.config_dir().to_owned());
        Self::load_from(folder.join("settings.ron"), report)
    }

    fn load_from(path: PathBuf, report: &mut dyn FnMut(String)) -> (Self, Settings) {
        match path.exists().then(|| Settings::parse(&SourceFile::read(&path)?)).transpose() {
            Ok(settings) => (Self(Some(path)), settings.unwrap_or_default()),
            Err(error) => {
                report(format!(
                    "the settings are broken, so the defaults are used and the file is left as it is\n{error}"
                ));
                (Self(None), Settings::default())
            }
        }
    }

    pub fn store(&self, settings: &Settings) -> Outcome {
        let Some((path, folder)) = self.0.as_ref().and_then(|path| Some((path, path.parent()?)))
        else {
            return Ok(());
        };
        let text = ron::ser::to_string_pretty(settings, Default::default())
            .map_err(Failure::on_file("write", path))?;
        let write = || -> std::io::Result<()> {
            std::fs::create_dir_all(folder)?;
            let mut draft = tempfile::NamedTempFile::new_in(folder)?;
            draft.write_all(text.as_bytes())?;
            draft.persist(path).map(drop).map_err(|error| error.error)
        };
        write().map_err(Failure::on_file("write", path))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_from_before_voxels_keeps_its_keys_and_gains_theirs() {
        let text = r#"(light: Cellular, movement: {Left: "KeyQ", Up: "Space"})"#;
        let settings = Settings::parse(&SourceFile::new("settings.ron", text)).unwrap();
        let keys = [Movement::Left, Movement::Up, Movement::Forward];
        assert_eq!(keys.map(|key| settings.movement_key(key)), ["KeyQ", "Space", "KeyW"]);
        assert_eq!(
            [Movement::Left, Movement::Sprint].map(|key| settings.movement_label(key)),
            ["Q", "Left Shift"]
        );
        assert_eq!(settings.graph(WorldMode::Tiles), "graphs/cellular.ron");
        assert_eq!(settings.graph(WorldMode::Voxels), "graphs/voxel.ron");
    }

    #[test]
    fn settings_persist_and_a_broken_file_is_reported_and_kept() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("réglages/settings.ron");
        let mut reports = Vec::new();
        let (file, mut settings) =
            SettingsFile::load_from(path.clone(), &mut |report| reports.push(report));
        (settings.frame_cap, settings.ui_scale) = (NonZeroU32::new(30), 1.5);
        settings.shortcuts.insert(Action::Pause, "\"".into());
        file.store(&settings).unwrap();
        assert_eq!(
            SettingsFile::load_from(path.clone(), &mut |report| reports.push(report)).1,
            settings
        );
        assert!(reports.is_empty());

        std::fs::write(&path, "(\n vsinc: true)").unwrap();
        let (file, settings) =
            SettingsFile::load_from(path.clone(), &mut |report| reports.push(report));
        assert_eq!(settings, Settings::default());
        assert!(
            reports[0].contains("settings.ron:2:2") && reports[0].contains("`vsync`"),
            "{reports:?}"
        );
        file.store(&settings).unwrap();
        assert_eq!(std::fs::read_to_string(&path).unwrap(), "(\n vsinc: true)");
    }
}
