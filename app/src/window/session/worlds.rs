//! Opening, changing and managing worlds while the window stays open.

use std::path::{Path, PathBuf};

use tilewood_framegraph::Gpu;
use tilewood_world::SaveFile;

use super::Session;
use crate::failure::{Failure, Outcome};
use crate::runtime::{DEFAULT_SEED, Mode, Origin, Setup, Simulation};
use crate::window::PlayArgs;
use crate::window::game::Game;
use crate::window::library::Library;
use crate::window::settings::Settings;
use crate::window::ui::{Ui, WorldRequest};

const FIRST_WORLD: &str = "First world";

/// The world that the command line names, or else the one that was played last.
pub(super) fn first<G: Game>(
    args: &PlayArgs,
    settings: &Settings,
    library: &Library,
    ui: &mut Ui,
) -> Outcome<Origin> {
    let named =
        args.world.clone().or(args.seed.map(|seed| library.path_of(&format!("Seed {seed}"))));
    let Some(path) = named else {
        let last = settings.last_world.clone().filter(|path| path.exists());
        return any::<G>(&last.unwrap_or_else(|| library.path_of(FIRST_WORLD)), library, ui);
    };
    let origin = Origin::open_or_create(
        &path,
        &G::Mode::new_world(args.seed.unwrap_or(DEFAULT_SEED), false),
    )?;
    if args.seed.is_some_and(|seed| seed != origin.metadata.seed) {
        ui.notify(format!("the world keeps its own seed, {}", origin.metadata.seed));
    }
    Ok(origin)
}

/// The world at `path`, or another if that is damaged.
fn any<G: Game>(path: &Path, library: &Library, ui: &mut Ui) -> Outcome<Origin> {
    match path.exists().then(|| SaveFile::open(path)) {
        None => Origin::open_or_create(path, &G::Mode::new_world(DEFAULT_SEED, false)),
        Some(Ok(file)) => Ok(file.into()),
        Some(Err(error)) if error.is_in_use() => Err(error.into()),
        Some(Err(error)) => another::<G>(path, &error.into(), library, ui),
    }
}

/// A world to play in place of the one at `path`, from whose menu that one can be mended.
pub(super) fn another<G: Game>(
    path: &Path,
    failure: &Failure,
    library: &Library,
    ui: &mut Ui,
) -> Outcome<Origin> {
    let (name, cause) = (Library::name_of(path), failure.cause());
    ui.notify(format!("“{name}” does not open: {cause}\nAnother world is open; the menu can repair or restore that one"));
    let mut others =
        library.worlds().into_iter().filter(|other| !Library::is_same_world(other, path));
    match others.find_map(|other| SaveFile::open(&other).ok()) {
        Some(file) => Ok(file.into()),
        None => Origin::open_or_create(
            &library.unused_path(FIRST_WORLD),
            &G::Mode::new_world(DEFAULT_SEED, false),
        ),
    }
}

pub(super) fn start<G: Game>(
    gpu: &Gpu,
    setup: Setup,
    origin: Origin,
    view: <G::Mode as Mode>::View,
    settings: &Settings,
) -> Outcome<G> {
    let mut game = G::start(Simulation::new(gpu, setup, origin, view)?, settings)?;
    game.simulation_mut().engine.is_lockstep = false;
    Ok(game)
}

impl<G: Game> Session<G> {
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
            WorldRequest::Open(path) => self.enter(&path, DEFAULT_SEED),
            WorldRequest::Create { name, seed } => {
                self.library.vacant_path(&name).and_then(|path| self.enter(&path, seed))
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
    fn enter(&mut self, path: &Path, seed: u64) -> Outcome {
        self.game.simulation_mut().save()?;
        // To open its file a second time would drop the lock on it.
        if Library::is_same_world(path, &self.path()) {
            return Err(Failure::new("that world is being played"));
        }
        self.replace_game(Origin::open_or_create(path, &G::Mode::new_world(seed, false))?)
    }

    fn replace_game(&mut self, origin: Origin) -> Outcome {
        self.show_notices();
        self.store_settings();
        let setup = self.game.simulation().setup().clone();
        self.game = start(&self.screen.gpu, setup, origin, self.view(), &self.settings)?;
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
        simulation.mode.detach();
        let changed = change(&mut self.ui);
        let origin = any::<G>(changed.as_deref().unwrap_or(path), &self.library, &mut self.ui)?;
        self.replace_game(origin).map(|()| changed.map(drop))
    }
}
