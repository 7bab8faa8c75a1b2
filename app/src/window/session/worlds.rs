//! Opening, changing and managing worlds while the window stays open.

use std::path::{Path, PathBuf};

use glam::UVec2;
use tilewood_world::{Metadata, SaveFile};

use super::{Session, opening};
use crate::failure::{Failure, Outcome};
use crate::runtime::{Origin, Setup};
use crate::window::game::{Game, Launch, Launcher};
use crate::window::library::Library;
use crate::window::screen::Screen;
use crate::window::settings::Settings;
use crate::window::ui::{Ui, WorldRequest};

pub(super) fn start(
    launcher: Launcher,
    screen: &Screen,
    setup: Setup,
    origin: Origin,
    settings: &Settings,
) -> Outcome<Box<dyn Game>> {
    let (gpu, scale_factor) = (&screen.gpu, screen.window.scale_factor());
    let screen = screen.size().unwrap_or(UVec2::ONE);
    let mut game = launcher(Launch { gpu, setup, origin, screen, scale_factor, settings })?;
    game.simulation_mut().leave_lockstep();
    Ok(game)
}

impl Session {
    /// The file of the world that is being played.
    pub(super) fn path(&self) -> PathBuf {
        let path = self.game.simulation().path().unwrap_or(Path::new(""));
        std::path::absolute(path).unwrap_or_else(|_| path.into())
    }

    /// Keeps the title and the settings on the world's file, which a save may have moved.
    pub(super) fn follow_world(&mut self) {
        let path = self.path();
        if self.ui.set_world(&path) {
            self.screen.window.set_title(&format!("Tilewood: {}", Library::name_of(&path)));
            self.settings.last_world = Some(path);
            self.store_settings();
        }
    }

    /// Fails only if no world is left to play.
    pub(super) fn change_world(&mut self, request: WorldRequest) -> Outcome {
        let served = match request {
            WorldRequest::Open(path) => self.enter(&path, |path| Ok(SaveFile::open(path)?.into())),
            WorldRequest::Create { name, seed, mode } => {
                let create = |path: &Path| {
                    Origin::open_or_create(path, &Metadata::of_mode(mode, seed, false))
                };
                self.library.vacant_path(&name).and_then(|path| self.enter(&path, create))
            }
            WorldRequest::Delete(path) => SaveFile::delete(&path).map_err(Failure::from),
            WorldRequest::Rename { path, name } => match self.library.vacant_path(&name) {
                Ok(new) => {
                    self.while_closed(&path, |_| Ok(SaveFile::rename(&path, &new).map(|()| new)?))?
                }
                Err(failure) => Err(failure),
            },
            WorldRequest::Restore { path, backup } => match backup.prepare(&path) {
                Ok(restoration) => self.while_closed(&path, |ui| {
                    restoration.finish()?;
                    let name = Library::name_of(&path);
                    ui.notify(format!("“{name}” is back as it was on {}", backup.date));
                    Ok(path.clone())
                })?,
                Err(error) => Err(error.into()),
            },
            WorldRequest::Repair(path) => self.while_closed(&path, |ui| {
                let repair = SaveFile::repair(&path)?;
                ui.notify(repair.map_or("that world is whole".into(), |repair| repair.to_string()));
                Ok(path.clone())
            })?,
        };
        if let Err(failure) = served {
            self.ui.report(Err(failure));
        }
        self.screen.gpu.check().map_err(Into::into)
    }

    /// Changes to another world. After an error the present one goes on.
    fn enter(&mut self, path: &Path, open: impl FnOnce(&Path) -> Outcome<Origin>) -> Outcome {
        self.game.simulation_mut().save()?;
        // To open its file a second time would drop the lock on it.
        if Library::is_same_world(path, &self.path()) {
            return Err(Failure::new("that world is being played"));
        }
        self.replace_game(open(path)?)
    }

    fn replace_game(&mut self, origin: Origin) -> Outcome {
        self.show_notices();
        self.store_settings();
        let (present, mode) = (self.game.simulation(), origin.metadata.mode);
        let is_same_mode = mode == present.metadata().mode;
        let setup = match is_same_mode {
            true => present.setup().clone(),
            false => self.pinned.setup_for(mode, &self.settings),
        };
        self.game = start(self.launcher, &self.screen, setup, origin, &self.settings)?;
        self.grab.is_wanted = false;
        if !is_same_mode {
            self.ui.change_mode();
        }
        self.ui.close_menu();
        self.follow_world();
        Ok(())
    }

    /// Has `change` work on a world's file and say where it then is. If that world is being played,
    /// it is saved and closed for this, and opened again. The outer error is that it could not be.
    fn while_closed(
        &mut self,
        path: &Path,
        change: impl FnOnce(&mut Ui) -> Outcome<PathBuf>,
    ) -> Outcome<Outcome> {
        if !Library::is_same_world(path, &self.path()) {
            return Ok(change(&mut self.ui).map(drop));
        }
        // It will open with the assets as they now are on the disk, so those must be sound.
        let simulation = self.game.simulation_mut();
        if let Err(failure) =
            simulation.reload(simulation.setup().clone()).and_then(|()| simulation.save())
        {
            return Ok(Err(failure));
        }
        simulation.detach();
        let mode = Some(simulation.metadata().mode);
        let changed = change(&mut self.ui);
        let origin =
            opening::any(changed.as_deref().unwrap_or(path), mode, &self.library, &mut self.ui)?;
        self.replace_game(origin).map(|()| changed.map(drop))
    }
}
