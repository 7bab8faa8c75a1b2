//! Notices when a graph, a shader or a content file is saved.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use notify::{EventKind, RecursiveMode, Watcher as _};

use crate::assets;
use crate::runtime::Setup;

/// An editor may save in several steps, so a change counts once the files have been quiet this long.
const QUIET: Duration = Duration::from_millis(80);

pub struct Watcher {
    _watcher: Option<notify::RecommendedWatcher>,
    due: Arc<Mutex<Option<Instant>>>,
}

impl Watcher {
    /// Watches folders and not files, so that saving by renaming is seen too.
    pub fn new(
        setup: &Setup,
        wake: impl Fn() + Send + 'static,
        report: &mut dyn FnMut(String),
    ) -> Self {
        let due = Arc::new(Mutex::new(None));
        let shared = due.clone();
        let on_event = move |event: notify::Result<notify::Event>| {
            let Ok(notify::Event { kind, paths, .. }) = event else { return };
            if !matches!(kind, EventKind::Access(_))
                && paths
                    .iter()
                    .any(|path| assets::is_asset(path) || (path.is_dir() && !is_backups(path)))
            {
                *shared.lock().unwrap_or_else(PoisonError::into_inner) =
                    Some(Instant::now() + QUIET);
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
        Self { _watcher: watcher.ok(), due }
    }

    /// When a change that has been seen can be taken.
    pub fn due(&self) -> Option<Instant> {
        *self.due.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Whether a change is due, which it then no longer is.
    pub fn take_change(&self) -> bool {
        let mut due = self.due.lock().unwrap_or_else(PoisonError::into_inner);
        due.take_if(|due| *due <= Instant::now()).is_some()
    }
}

/// A world may lie among the assets, and its folder of backups is no change to them.
fn is_backups(folder: &Path) -> bool {
    folder.extension().is_some_and(|extension| extension == "backups")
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
