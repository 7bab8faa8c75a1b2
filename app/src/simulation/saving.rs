//! Opening and saving a world.

use std::path::Path;
use std::time::{Duration, Instant};

use tilewood_world::{ArchiveEvent, Metadata, SaveFile, Step};

use super::Simulation;
use crate::failure::Outcome;

const AUTOSAVE_EVERY: Duration = Duration::from_secs(30);

/// The world that a simulation starts from.
pub struct Origin {
    pub metadata: Metadata,
    pub file: Option<SaveFile>,
}

impl Origin {
    /// A world that is stored nowhere.
    pub fn unsaved(seed: u64, is_empty: bool) -> Self {
        Self { metadata: Metadata::new(seed, is_empty), file: None }
    }

    /// The world in a file, which is created with `seed` and `is_empty` if there is none.
    pub fn open_or_create(path: &Path, seed: u64, is_empty: bool) -> Outcome<Self> {
        let file = if path.exists() {
            SaveFile::open(path)?
        } else {
            SaveFile::create(path, &Metadata::new(seed, is_empty))?
        };
        Ok(Self { metadata: file.metadata().clone(), file: Some(file) })
    }
}

impl Simulation {
    /// Copies every loaded chunk to the archive, all at the same tick.
    pub(super) fn copy_out(&mut self, evict: bool) -> Outcome {
        for transfers in self.world.copy_out(evict) {
            let mut step = Step::default();
            step.transfers = transfers;
            self.run(step, None)?;
        }
        Ok(())
    }

    /// Starts a save of this tick's state. It waits for neither the GPU nor the disk.
    pub fn begin_save(&mut self) -> Outcome {
        puffin::profile_function!();
        self.last_save = Instant::now();
        self.world.metadata.camera = Some(self.camera.tile());
        self.copy_out(false)?;
        self.world.commit();
        Ok(())
    }

    /// Saves, and returns the tick that is then on the disk.
    pub fn save(&mut self) -> Outcome<u64> {
        self.begin_save()?;
        self.wait()?;
        self.world.archive().wait();
        // Only the last result is this save's; any before it are those of autosaves.
        self.read_archive_events().unwrap_or(Ok(self.world.metadata.tick))
    }

    /// Starts a save if the world has a file and the last was long enough ago.
    pub fn autosave(&mut self) -> Outcome {
        if self.world.archive().has_file() && self.last_save.elapsed() >= AUTOSAVE_EVERY {
            self.begin_save()
        } else {
            Ok(())
        }
    }

    /// What the user should be told since the last call.
    pub fn take_notices(&mut self) -> Vec<String> {
        if let Some(Err(failure)) = self.read_archive_events() {
            let cause = failure.to_string();
            self.notices.push(format!(
                "not saved, and the last save stands; trying again soon. {}",
                cause.trim_start_matches("error: ")
            ));
        }
        std::mem::take(&mut self.notices)
    }

    /// Turns warnings into notices, and returns the result of the latest save among the events.
    fn read_archive_events(&mut self) -> Option<Outcome<u64>> {
        let mut latest = None;
        for event in self.world.archive().events().collect::<Vec<_>>() {
            match event {
                ArchiveEvent::Saved(tick) => latest = Some(Ok(tick)),
                ArchiveEvent::SaveFailed(error) => latest = Some(Err(error.into())),
                ArchiveEvent::Warning(warning) => self.notify(warning),
                _ => {}
            }
        }
        latest
    }
}
