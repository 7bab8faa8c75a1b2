//! Notices when a graph, a shader or a content file is saved.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use notify::{EventKind, RecursiveMode, Watcher as _};
use tilewood_world::Content;

use crate::assets;
use crate::simulation::Setup;

/// An editor may save in several steps, so a change counts once the files have been quiet this long.
const QUIET: Duration = Duration::from_millis(80);

#[derive(Clone, Copy)]
pub struct Change {
    due: Instant,
    pub touches_terrain: bool,
}

pub struct Watcher {
    _watcher: Option<notify::RecommendedWatcher>,
    change: Arc<Mutex<Option<Change>>>,
}

impl Watcher {
    /// Watches folders and not files, so that saving by renaming is seen too.
    pub fn new(
        setup: &Setup,
        wake: impl Fn() + Send + 'static,
        report: &mut dyn FnMut(String),
    ) -> Self {
        let change = Arc::new(Mutex::new(None::<Change>));
        let shared = change.clone();
        let on_event = move |event: notify::Result<notify::Event>| {
            let Ok(notify::Event { kind, paths, .. }) = event else { return };
            if !matches!(kind, EventKind::Access(_))
                && paths.iter().any(|path| assets::is_asset(path) || path.is_dir())
            {
                let mut change = shared.lock().unwrap_or_else(PoisonError::into_inner);
                let touches_terrain = change.is_some_and(|change| change.touches_terrain)
                    || paths.iter().any(|path| path.ends_with(Content::TERRAIN));
                *change = Some(Change { due: Instant::now() + QUIET, touches_terrain });
                wake();
            }
        };
        let watcher = notify::recommended_watcher(on_event).and_then(|mut watcher| {
            folders(setup)
                .iter()
                .try_for_each(|(folder, mode)| watcher.watch(folder, *mode))
                .map(|()| watcher)
        });
        let watcher = watcher.inspect_err(|error| {
            report(format!("edits to the assets will not be noticed: {error}"))
        });
        Self { _watcher: watcher.ok(), change }
    }

    /// When a change that has been seen can be taken.
    pub fn due(&self) -> Option<Instant> {
        self.change.lock().unwrap_or_else(PoisonError::into_inner).map(|change| change.due)
    }

    pub fn take_change(&self) -> Option<Change> {
        self.change
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .take_if(|change| change.due <= Instant::now())
    }
}

fn folders(setup: &Setup) -> Vec<(PathBuf, RecursiveMode)> {
    let mut folders = Vec::new();
    for root in setup.assets.folders().iter().map(|root| Path::new(".").join(root)) {
        // A checkout also holds a build folder, which is far too large to watch.
        if root.join("Cargo.toml").exists() {
            folders.extend(
                assets::FOLDERS
                    .iter()
                    .map(|(folder, _)| (root.join(folder), RecursiveMode::Recursive)),
            );
        } else {
            folders.push((root, RecursiveMode::Recursive));
        }
    }
    if let Some(beside_graph) =
        Path::new(&setup.graph).parent().filter(|folder| folder.is_absolute())
    {
        folders.extend(
            ["", "parts", "shaders"]
                .map(|folder| (beside_graph.join(folder), RecursiveMode::NonRecursive)),
        );
    }
    folders.retain(|(folder, _)| folder.is_dir());
    folders
}
