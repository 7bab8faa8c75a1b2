//! Opening and saving a world.

use std::collections::{BTreeMap, HashSet};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use tilewood_world::{ArchiveEvent, Metadata, SaveFile};

use super::{Mode, Setup, Simulation};
use crate::assets;
use crate::failure::{Failure, Outcome};

pub const DEFAULT_SEED: u64 = 1;
const AUTOSAVE_EVERY: Duration = Duration::from_secs(30);

/// The world that a simulation starts from.
pub struct Origin {
    pub metadata: Metadata,
    pub file: Option<SaveFile>,
}

impl Origin {
    /// A world that is stored nowhere.
    pub fn unsaved(metadata: Metadata) -> Self {
        Self { metadata, file: None }
    }

    /// The world in a file, which is created as `new` if there is none.
    pub fn open_or_create(path: &Path, new: &Metadata) -> Outcome<Self> {
        let file = match path.try_exists().map_err(Failure::on_file("find", path))? {
            true => SaveFile::open(path)?,
            false => SaveFile::create(path, new)?,
        };
        Ok(file.into())
    }

    /// Creates a world where there is no file, for `start`. If that fails, the file goes again.
    pub fn create_for<T>(
        path: &Path,
        new: &Metadata,
        start: impl FnOnce(Self) -> Outcome<T>,
    ) -> Outcome<T> {
        start(SaveFile::create(path, new)?.into()).inspect_err(|_| _ = SaveFile::delete(path))
    }

    /// A notice for each thing that was asked of a `new` world, and that this one has otherwise.
    pub fn departures_from(&self, new: &Metadata, heeds_seed: bool) -> Vec<String> {
        let own = &self.metadata;
        let differences = [
            (heeds_seed && new.seed != own.seed, format!("seed, {}", own.seed)),
            (new.elevation.is_some() && new.elevation != own.elevation, "terrain".into()),
            (new.course.is_some() && new.course != own.course, "track".into()),
        ];
        let found = differences.into_iter().filter(|(differs, _)| *differs);
        found.map(|(_, what)| format!("the world keeps its own {what}")).collect()
    }
}

impl From<SaveFile> for Origin {
    fn from(file: SaveFile) -> Self {
        Self { metadata: file.metadata().clone(), file: Some(file) }
    }
}

pub(super) struct Saving {
    path: Option<PathBuf>,
    /// A hash of the content files, as they were loaded.
    content: u64,
    last_begun: Instant,
    /// Whether the user waits to hear that a save is done.
    is_awaited: bool,
    /// The archive's warnings since the last save, which it may repeat many times a second.
    warned: HashSet<String>,
}

impl Default for Saving {
    fn default() -> Self {
        Self {
            path: None,
            content: 0,
            last_begun: Instant::now(),
            is_awaited: false,
            warned: HashSet::new(),
        }
    }
}

impl Saving {
    pub fn new(path: Option<&Path>, setup: &Setup) -> Self {
        let mut saving = Self { path: path.map(Path::to_owned), ..Self::default() };
        saving.note_content(setup);
        saving
    }

    pub fn note_content(&mut self, setup: &Setup) {
        let mut hasher = DefaultHasher::new();
        for path in assets::content_files(&setup.assets) {
            setup.assets.read(&path).ok().as_ref().map(|file| file.text()).hash(&mut hasher);
        }
        self.content = hasher.finish();
    }
}

impl<M: Mode> Simulation<M> {
    /// The file that the world is saved to.
    pub fn path(&self) -> Option<&Path> {
        self.saving.path.as_deref()
    }

    /// Whether the world on the GPU can still be trusted, and reach the archive.
    pub fn can_save(&self) -> bool {
        self.engine.gpu.check().is_ok() && !self.mode.archive().is_closed()
    }

    fn assets_hash(&self) -> u64 {
        let options = &self.setup().options;
        let switches: BTreeMap<_, _> = options.switches.iter().collect();
        let mut hasher = DefaultHasher::new();
        (self.engine.description.fingerprint(), &options.disabled, switches, self.saving.content)
            .hash(&mut hasher);
        hasher.finish()
    }

    /// Starts a save of this tick's state. It waits for neither the GPU nor the disk.
    fn begin_save(&mut self) -> Outcome {
        tilewood_framegraph::profile_scope!("begin save");
        if self.mode.archive().is_closed() {
            return Err(Failure::new("the world has been closed, and is as it was last saved"));
        }
        self.saving.last_begun = Instant::now();
        self.mode.copy_out(false, &mut self.engine)?;
        self.mode.commit(self.assets_hash());
        Ok(())
    }

    /// Starts a save, whose result comes as a notice.
    pub fn save_in_background(&mut self) -> Outcome {
        self.saving.is_awaited = true;
        self.begin_save()
    }

    /// Starts a save if the last was long enough ago.
    pub fn autosave(&mut self) -> Outcome {
        if self.saving.last_begun.elapsed() >= AUTOSAVE_EVERY { self.begin_save() } else { Ok(()) }
    }

    /// Saves, and returns the tick that is then on the disk with every one of its chunks.
    pub fn save(&mut self) -> Outcome<u64> {
        self.finish_saves()?;
        self.begin_save()?;
        self.finish_saves()?.unwrap_or_else(|| Err(Failure::new("the archive has stopped")))
    }

    /// Saves the whole world to a new file, and goes on with that one.
    pub fn save_as(&mut self, path: PathBuf) -> Outcome<u64> {
        self.finish_saves()?;
        self.mode.archive().move_to(path);
        self.save()
    }

    /// Waits for the saves that are under way, and returns the result of the last.
    fn finish_saves(&mut self) -> Outcome<Option<Outcome<u64>>> {
        self.wait()?;
        let owed = self.mode.chunks_owed();
        if owed > 0 {
            self.mode.detach();
            return Err(Failure::new(format!(
                "the graph has not returned {owed} chunks, so the world stays as it was last saved"
            )));
        }
        self.mode.archive().wait();
        Ok(self.read_archive_events())
    }

    /// What the user should be told since the last call.
    pub fn take_notices(&mut self) -> Vec<String> {
        let result = self.read_archive_events();
        let is_awaited = result.is_some() && std::mem::take(&mut self.saving.is_awaited);
        match result {
            Some(Ok(tick)) if is_awaited => {
                self.engine.notices.push(format!("saved at tick {tick}"))
            }
            Some(Err(failure)) => self.engine.notices.push(format!(
                "not saved, and the last save stands; trying again soon. {}",
                failure.cause()
            )),
            _ => {}
        }
        self.engine.notices.take()
    }

    /// Turns warnings into notices, and returns the result of the latest save among the events.
    fn read_archive_events(&mut self) -> Option<Outcome<u64>> {
        let mut latest = None;
        for event in self.mode.archive().events() {
            match event {
                ArchiveEvent::Saved(tick) => {
                    self.saving.warned.clear();
                    latest = Some(Ok(tick));
                }
                ArchiveEvent::SaveFailed(error) => latest = Some(Err(error.into())),
                ArchiveEvent::Warning(warning) if self.saving.warned.insert(warning.clone()) => {
                    self.engine.notices.push(warning);
                }
                ArchiveEvent::Moved(path) => self.saving.path = Some(path),
                _ => {}
            }
        }
        latest
    }
}
