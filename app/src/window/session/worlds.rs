//! Opening, changing and managing worlds while the window stays open.

use std::path::{Path, PathBuf};

use glam::UVec2;
use tilewood_world::SaveFile;

use super::{Session, opening};
use crate::failure::{Failure, Outcome};
use crate::runtime::{Origin, Setup};
use crate::window::bindings::Action;
use crate::window::game::{Beginning, Game, Launch, Launcher};
use crate::window::library::Library;
use crate::window::loading::Loading;
use crate::window::screen::Screen;
use crate::window::settings::Settings;
use crate::window::ui::{Ui, WorldRequest};

/// Starts a game, and shows how far that has come meanwhile.
pub(super) fn start(
    launcher: Launcher,
    screen: &mut Screen,
    setup: Setup,
    beginning: Beginning,
    settings: &Settings,
) -> Outcome<Box<dyn Game>> {
    let (gpu, scale_factor) = (&screen.gpu.clone(), screen.window.scale_factor());
    let size = screen.size().unwrap_or(UVec2::ONE);
    let title = beginning.path().map(Library::name_of).unwrap_or_default();
    let mut loading = Loading::new(screen, settings, title);
    let report = &mut |progress| loading.show(progress);
    let launch = Launch { gpu, setup, screen: size, scale_factor, settings, report };
    let mut game = launcher(beginning, launch)?;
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
            WorldRequest::Open(path) => self.open(&path),
            WorldRequest::Create { name, seed, mode } => {
                let path = self.library.vacant_path(&name);
                path.and_then(|path| self.create(Beginning::New { path, mode, seed }))
            }
            WorldRequest::Pick(card) => self.create(opening::of_card(card, &self.library)),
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
    fn open(&mut self, path: &Path) -> Outcome {
        self.game.simulation_mut().save()?;
        // To open its file a second time would drop the lock on it.
        if Library::is_same_world(path, &self.path()) {
            return Err(Failure::new("that world is being played"));
        }
        self.replace_game(Beginning::World(Origin::from(SaveFile::open(path)?).into()))
    }

    /// Changes to a new world. After an error the present one goes on.
    fn create(&mut self, beginning: Beginning) -> Outcome {
        self.game.simulation_mut().save()?;
        self.replace_game(beginning)
    }

    fn replace_game(&mut self, beginning: Beginning) -> Outcome {
        self.show_notices();
        self.store_settings();
        let (present, mode) = (self.game.simulation(), beginning.mode());
        let is_same_mode = mode == present.metadata().mode;
        let setup = match is_same_mode {
            true => present.setup().clone(),
            false => self.pinned.setup_for(mode, &self.settings),
        };
        self.game = start(self.launcher, &mut self.screen, setup, beginning, &self.settings)?;
        (self.grab.is_wanted, self.has_shown_world) = (false, false);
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
        let was_paused = self.game.is_paused();
        self.replace_game(Beginning::World(origin.into()))?;
        if was_paused {
            self.game.act(Action::Pause)?;
        }
        Ok(changed.map(drop))
    }
}
