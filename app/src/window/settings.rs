//! The user's settings, kept as RON in the platform's configuration folder.

use std::collections::BTreeMap;
use std::io::Write;
use std::num::NonZeroU32;
use std::ops::RangeInclusive;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};
use tilewood_framegraph::{Diagnostic, SourceFile};
use tilewood_world::WorldSize;

use super::bindings::{Action, MOVEMENTS, Movement, SHORTCUTS};
use super::hotbar::{Hotbar, default_hotbar};
use super::library;
use crate::assets::DEFAULT_GRAPH;
use crate::failure::{Failure, Outcome};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum LightQuality {
    Cascades,
    Cellular,
}

impl LightQuality {
    pub fn graph(self) -> &'static str {
        match self {
            Self::Cascades => DEFAULT_GRAPH,
            Self::Cellular => "graphs/cellular.ron",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    pub vsync: bool,
    pub frame_cap: Option<NonZeroU32>,
    pub ui_scale: f32,
    pub world_size: WorldSize,
    pub light: LightQuality,
    pub movement: BTreeMap<Movement, String>,
    pub shortcuts: BTreeMap<Action, String>,
    pub hotbar: Hotbar,
    pub last_world: Option<PathBuf>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            vsync: true,
            frame_cap: None,
            ui_scale: 1.0,
            world_size: WorldSize::default(),
            light: LightQuality::Cascades,
            movement: MOVEMENTS.iter().map(|&(movement, key, _)| (movement, key.into())).collect(),
            shortcuts: SHORTCUTS.iter().map(|&(action, key, _)| (action, key.into())).collect(),
            hotbar: default_hotbar(),
            last_world: None,
        }
    }
}

impl Settings {
    pub const UI_SCALES: RangeInclusive<f32> = 0.5..=3.0;

    pub fn shortcut(&self, action: Action) -> &str {
        let built_in =
            SHORTCUTS.iter().find(|(other, ..)| *other == action).map_or("", |(_, key, _)| key);
        self.shortcuts.get(&action).map_or(built_in, String::as_str)
    }

    pub fn movement_key(&self, movement: Movement) -> &str {
        self.movement.get(&movement).map_or(MOVEMENTS[movement as usize].1, String::as_str)
    }

    fn parse(file: &SourceFile) -> Result<Self, Diagnostic> {
        let settings: Self = file.parse()?;
        if !Self::UI_SCALES.contains(&settings.ui_scale) {
            let place = file.locate(file.text().find("ui_scale").unwrap_or(0));
            return Err(
                Diagnostic::new(format!("`ui_scale` is outside {:?}", Self::UI_SCALES)).at(&place)
            );
        }
        Ok(settings)
    }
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
