//! A file that appears whole or not at all.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::time::Duration;

use rusqlite::Connection;
use tempfile::TempPath;

use super::error::SaveError;
use super::format::{self, LOCK_PAGE_AT, PAGE_BYTES};

const PREFIX: &str = ".tilewood-draft";
/// A draft that has not changed for this long was left by a process that was killed.
const ABANDONED_AFTER: Duration = Duration::from_secs(3600);

/// `path` with `suffix` added to its name.
pub(super) fn with_suffix(path: &Path, suffix: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(suffix);
    name.into()
}

pub(super) fn journal_of(path: &Path) -> PathBuf {
    with_suffix(path, "-journal")
}

pub(super) fn backups_of(path: &Path) -> PathBuf {
    with_suffix(path, ".backups")
}

/// The first of `name(1)`, `name(2)`… at which there is no file.
pub(super) fn vacant(name: impl Fn(u32) -> PathBuf) -> PathBuf {
    name((1..).find(|&number| name(number).symlink_metadata().is_err()).unwrap_or(0))
}

/// Moves a journal out of the way of a new file called `path`. SQLite would take it for that file's
/// and play it back. It is kept, since its own world may only have been moved.
fn retire_journal(path: &Path) -> io::Result<()> {
    let (journal, mut start) = (journal_of(path), Vec::new());
    match File::open(&journal).and_then(|file| file.take(1).read_to_end(&mut start)) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(()),
        // One whose transaction is over has nothing to play back.
        Ok(_) if start.iter().all(|&byte| byte == 0) => std::fs::remove_file(journal),
        _ => std::fs::rename(journal, with_suffix(path, "-journal.stale")),
    }
}

/// Clears the name `path` for another world. The backups of the one that had it are kept apart, so
/// that the new one's neither mix with them nor crowd them out.
pub(super) fn retire_leftovers(path: &Path) -> io::Result<()> {
    if backups_of(path).exists() {
        let aside = vacant(|number| with_suffix(path, &format!(".old-{number}.backups")));
        std::fs::rename(backups_of(path), aside)?;
    }
    retire_journal(path)
}

/// A hidden file in the folder of the one that it will become. Dropping it deletes it.
pub(super) struct Draft {
    file: File,
    temporary: TempPath,
    target: PathBuf,
}

impl Draft {
    fn new(target: &Path) -> io::Result<Self> {
        // A world that is a link stays one.
        let target = target.canonicalize().or_else(|_| std::path::absolute(target))?;
        let folder = target.parent().unwrap_or(&target);
        std::fs::create_dir_all(folder).map_err(|error| {
            io::Error::new(error.kind(), format!("`{}` is no folder: {error}", folder.display()))
        })?;
        sweep(folder);
        let draft =
            tempfile::Builder::new().prefix(PREFIX).make_in(folder, |path| File::create_new(path));
        let (file, temporary) = draft?.into_parts();
        Ok(Self { file, temporary, target })
    }

    /// A draft with the bytes of `source`.
    pub fn copy(target: &Path, mut source: &File) -> io::Result<Self> {
        let mut draft = Self::new(target)?;
        source.rewind()?;
        if io::copy(&mut source.take(LOCK_PAGE_AT), &mut draft.file)? == LOCK_PAGE_AT {
            let beyond = SeekFrom::Start(LOCK_PAGE_AT + PAGE_BYTES as u64);
            source.seek(beyond).and_then(|_| draft.file.seek(beyond))?;
            io::copy(&mut source, &mut draft.file)?;
        }
        Ok(draft)
    }

    /// A draft of a world in the current format, whose tables `fill` fills.
    pub fn world(
        target: &Path,
        fill: impl FnOnce(&Connection) -> Result<(), SaveError>,
    ) -> Result<Self, SaveError> {
        let draft = Self::new(target).map_err(SaveError::io(target, "create it"))?;
        let failed = SaveError::sqlite(target);
        let database = Connection::open(&draft.temporary).map_err(&failed)?;
        // A draft that fails is thrown away, so it needs no journal, and is synced once.
        let begin = format!(
            "PRAGMA page_size = {PAGE_BYTES}; PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN"
        );
        database
            .execute_batch(&begin)
            .and_then(|()| format::create_tables(&database))
            .map_err(&failed)?;
        fill(&database)?;
        database.execute_batch("COMMIT").map_err(&failed)?;
        Ok(draft)
    }

    pub fn handle(&self) -> io::Result<File> {
        self.file.try_clone()
    }

    /// Gives it its name, which no file may have, and returns it open.
    pub fn add(self) -> io::Result<File> {
        self.file.sync_all()?;
        if self.target.symlink_metadata().is_ok() {
            return Err(io::ErrorKind::AlreadyExists.into());
        }
        retire_journal(&self.target)?;
        self.temporary.persist_noclobber(&self.target)?;
        sync_folder(&self.target);
        Ok(self.file)
    }

    /// Puts it in the place of the file that has its name, which nobody may have open, and returns
    /// it open.
    pub fn replace(mut self) -> io::Result<File> {
        if let Ok(old) = self.target.metadata() {
            if old.permissions().readonly() {
                return Err(io::Error::other("the file is read-only"));
            }
            self.file.set_permissions(old.permissions())?;
        }
        self.file.sync_all()?;
        retire_journal(&self.target)?;
        std::fs::rename(&self.temporary, &self.target)?;
        self.temporary.disable_cleanup(true);
        sync_folder(&self.target);
        Ok(self.file)
    }
}

/// Makes a new name last through a power cut, on the systems that can sync a folder.
fn sync_folder(path: &Path) {
    if let Some(Ok(folder)) = path.parent().map(File::open) {
        let _ = folder.sync_all();
    }
}

fn sweep(folder: &Path) {
    for entry in std::fs::read_dir(folder).into_iter().flatten().flatten() {
        let age = || entry.metadata().ok()?.modified().ok()?.elapsed().ok();
        if entry.file_name().to_string_lossy().starts_with(PREFIX) && age() > Some(ABANDONED_AFTER)
        {
            let _ = std::fs::remove_file(entry.path());
        }
    }
}
