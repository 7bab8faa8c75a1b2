//! Which world the window opens on, and which it falls back to.

use std::path::{Path, PathBuf};

use tilewood_world::{Metadata, SaveFile, WorldMode};

use crate::failure::{Failure, Outcome};
use crate::runtime::{Choice, DEFAULT_SEED, Origin};
use crate::window::PlayArgs;
use crate::window::gallery::{Card, Offer};
use crate::window::game::Beginning;
use crate::window::library::{Library, random_seed};
use crate::window::settings::Settings;
use crate::window::ui::Ui;

const FIRST_WORLD: &str = "First world";
const LATER_WORLD: &str = "New world";

/// The name of a world that the user has not named. Each mode has its own.
fn name_in(mode: WorldMode, name: &str) -> String {
    match mode {
        WorldMode::Tiles => name.into(),
        _ => format!("{name} ({})", mode.name()),
    }
}

/// Whether there is no world to go on with, and the command line says nothing of what to play.
pub fn is_left_to_user(
    args: &PlayArgs,
    choice: &Choice,
    settings: &Settings,
    library: &Library,
) -> bool {
    let shapes_graph = args.graph.graph.is_some() || !args.graph.disable.is_empty();
    let has_last = settings.last_world.as_ref().is_some_and(|path| path.exists());
    !(args.names_world() || choice.fixed().is_some() || shapes_graph || has_last)
        && library.files().is_empty()
}

/// The new world that a card stands for. A mode's first is the same for everyone.
pub fn of_card(card: &Card, library: &Library) -> Beginning {
    match card.offer {
        Offer::Showpiece(scene) => {
            Beginning::Showpiece { path: library.unused_path(card.title), scene }
        }
        Offer::Mode(mode) => match library.vacant_path(&name_in(mode, FIRST_WORLD)) {
            Ok(path) => Beginning::New { path, mode, seed: DEFAULT_SEED },
            Err(_) => {
                let path = library.unused_path(&name_in(mode, LATER_WORLD));
                Beginning::New { path, mode, seed: random_seed() }
            }
        },
    }
}

/// The world that the command line names, or else the one of its mode that was played last.
pub fn first(
    args: &PlayArgs,
    choice: &Choice,
    settings: &Settings,
    library: &Library,
    ui: &mut Ui,
) -> Outcome<Origin> {
    let new = Metadata::of_mode(choice.mode(), args.seed.unwrap_or(DEFAULT_SEED), false);
    let new = args.sources.applied_to(new)?;
    let path_of = |name: &str| library.path_of(&name_in(choice.mode(), name));
    let origin = match (&args.world, args.seed) {
        (Some(path), _) => Origin::open_or_create(path, &new)?,
        _ if args.sources.is_given() => made_like(&new, &args.sources.title(), path_of)?,
        (_, Some(seed)) => Origin::open_or_create(&path_of(&format!("Seed {seed}")), &new)?,
        _ => return last_played(choice.fixed(), settings, library, ui),
    };
    choice.clone().with_world(&origin)?;
    for notice in origin.departures_from(&new, args.seed.is_some()) {
        ui.notify(notice);
    }
    Ok(origin)
}

/// The world that was made from the same files and seed as `new`, or else a new one. Files of one
/// name may differ, so their worlds are numbered.
fn made_like(new: &Metadata, title: &str, path_of: impl Fn(&str) -> PathBuf) -> Outcome<Origin> {
    let (mut path, mut number) = (path_of(title), 1);
    loop {
        let is_new = !path.exists();
        let origin = Origin::open_or_create(&path, new)?;
        if is_new || origin.departures_from(new, true).is_empty() {
            return Ok(origin);
        }
        number += 1;
        path = path_of(&format!("{title} {number}"));
    }
}

fn last_played(
    mode: Option<WorldMode>,
    settings: &Settings,
    library: &Library,
    ui: &mut Ui,
) -> Outcome<Origin> {
    let last = settings.last_world.clone().filter(|path| path.exists());
    let last =
        last.unwrap_or_else(|| library.path_of(&name_in(mode.unwrap_or_default(), FIRST_WORLD)));
    let origin = any(&last, mode, library, ui)?;
    match mode {
        Some(mode) if mode != origin.metadata.mode => other_than(&last, Some(mode), library),
        _ => Ok(origin),
    }
}

/// The world at `path`, or another if that is damaged. Only one that it picks or makes has `mode`.
pub fn any(
    path: &Path,
    mode: Option<WorldMode>,
    library: &Library,
    ui: &mut Ui,
) -> Outcome<Origin> {
    match path.exists().then(|| SaveFile::open(path)) {
        None => create(path, mode.unwrap_or_default()),
        Some(Ok(file)) => Ok(file.into()),
        Some(Err(error)) if error.is_in_use() => Err(error.into()),
        Some(Err(error)) => another(path, &error.into(), mode, library, ui),
    }
}

/// A world to play in place of the one at `path`, from whose menu that one can be mended.
pub fn another(
    path: &Path,
    failure: &Failure,
    mode: Option<WorldMode>,
    library: &Library,
    ui: &mut Ui,
) -> Outcome<Origin> {
    let (name, cause) = (Library::name_of(path), failure.cause());
    ui.notify(format!(
        "“{name}” does not open: {cause}\n\
         Another world is open; the menu can repair or restore that one"
    ));
    other_than(path, mode, library)
}

/// The latest of the library's other worlds that opens and has `mode`, or else a new one.
fn other_than(path: &Path, mode: Option<WorldMode>, library: &Library) -> Outcome<Origin> {
    let others = library.files().into_iter().filter(|other| !Library::is_same_world(other, path));
    let mut files = others.filter_map(|other| SaveFile::open(&other).ok());
    if let Some(file) = files.find(|file| mode.is_none_or(|mode| mode == file.metadata().mode)) {
        return Ok(file.into());
    }
    let mode = mode.unwrap_or_default();
    create(&library.unused_path(&name_in(mode, FIRST_WORLD)), mode)
}

fn create(path: &Path, mode: WorldMode) -> Outcome<Origin> {
    Origin::open_or_create(path, &Metadata::of_mode(mode, DEFAULT_SEED, false))
}
