//! Dated copies of a world, in a folder beside it.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use super::draft::{self, Draft, backups_of};
use super::error::SaveError;
use super::file::SaveFile;

/// The oldest copies go when a world's take more than this together. The newest always stays.
const MAX_BYTES: u64 = 512 << 20;
const EXTENSION: &str = ".tilewood";

/// Why a copy was made. Each occasion has copies of its own, so one cannot crowd out another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Occasion {
    /// The world was opened.
    Opened,
    /// It was opened with other graphs, shaders or content than it was last saved with.
    OtherAssets,
    /// They were edited while it was open.
    Edit,
    /// It moved to a newer format.
    Migration,
    /// An earlier copy took its place.
    Restore,
}

impl Occasion {
    const ALL: [Self; 5] =
        [Self::Opened, Self::OtherAssets, Self::Edit, Self::Migration, Self::Restore];
    const COPIES_KEPT: usize = 3;

    /// Words for the user, which also end the copy's name.
    pub fn label(self) -> &'static str {
        match self {
            Self::Opened => "as opened",
            Self::OtherAssets => "before other assets",
            Self::Edit => "before an edit of the assets",
            Self::Migration => "before migration",
            Self::Restore => "before restoring",
        }
    }
}

/// An earlier state of a world. It is a world's file like any other.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Backup {
    /// Counts a world's copies, so that their order does not depend on the clock.
    pub number: u32,
    /// When it was made, in local time: `2026-12-21 17.05.09`.
    pub date: String,
    /// Why it was made.
    pub occasion: Occasion,
    /// Its size.
    pub bytes: u64,
    path: PathBuf,
}

impl Backup {
    /// The copies of a world, the newest first.
    pub fn list(world: &Path) -> Vec<Self> {
        let entries = std::fs::read_dir(backups_of(world)).into_iter().flatten().flatten();
        let mut backups: Vec<Self> = entries.filter_map(|entry| Self::at(entry.path())).collect();
        backups.sort_by_key(|backup| std::cmp::Reverse(backup.number));
        backups
    }

    fn at(path: PathBuf) -> Option<Self> {
        let name = path.file_name()?.to_str()?.strip_suffix(EXTENSION)?;
        let [number, date, label] = *name.split(", ").collect::<Vec<_>>() else { return None };
        Some(Self {
            number: number.parse().ok()?,
            date: date.into(),
            occasion: Occasion::ALL.into_iter().find(|occasion| occasion.label() == label)?,
            bytes: path.metadata().ok()?.len(),
            path,
        })
    }

    /// Where it is.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Sets a copy of it ready to take the world's place. Later saves may let the backup itself go.
    pub fn prepare(&self, world: &Path) -> Result<Restoration, SaveError> {
        let draft = Draft::copy(world, &SaveFile::open(&self.path)?.handle);
        Ok(Restoration {
            draft: draft.map_err(SaveError::io(world, "restore it"))?,
            world: world.into(),
        })
    }

    /// Copies the world that is open as `handle`, and lets older copies go.
    pub(super) fn take(world: &Path, handle: &File, occasion: Occasion) -> io::Result<()> {
        Self::add(world, handle, occasion).map(|()| Self::prune(world))
    }

    fn add(world: &Path, handle: &File, occasion: Occasion) -> io::Result<()> {
        let number = Self::list(world).first().map_or(1, |latest| latest.number.saturating_add(1));
        let name = format!("{number:04}, {}, {}{EXTENSION}", local_date()?, occasion.label());
        Draft::copy(&backups_of(world).join(name), handle)?.add().map(drop)
    }

    fn prune(world: &Path) {
        for backup in surplus(Self::list(world), MAX_BYTES) {
            // One that stays is tried again with the next copy.
            let _ = std::fs::remove_file(backup.path);
        }
    }
}

/// A backup that is ready to take a world's place.
pub struct Restoration {
    draft: Draft,
    world: PathBuf,
}

impl Restoration {
    /// Replaces the world, which must not be open, and becomes a backup in its turn.
    pub fn finish(self) -> Result<(), SaveError> {
        let world = &self.world;
        let keep = |file: &File| Backup::add(world, file, Occasion::Restore);
        let kept = match SaveFile::open_state(world) {
            Ok(file) => keep(&file.handle),
            Err(error) if error.is_in_use() => return Err(error),
            Err(_) if !world.exists() => Ok(()),
            Err(_) => File::open(world).and_then(|file| keep(&file)),
        };
        kept.and_then(|()| self.draft.replace()).map_err(SaveError::io(world, "restore it"))?;
        Backup::prune(world);
        Ok(())
    }
}

fn local_date() -> io::Result<String> {
    let query = "SELECT strftime('%Y-%m-%d %H.%M.%S', 'now', 'localtime')";
    let database = rusqlite::Connection::open_in_memory();
    database
        .and_then(|database| database.query_row(query, [], |row| row.get(0)))
        .map_err(io::Error::other)
}

/// Those of `backups`, which are the newest first, that are not kept.
fn surplus(backups: Vec<Backup>, max_bytes: u64) -> Vec<Backup> {
    let (mut kept, mut surplus) = (Vec::<Backup>::new(), Vec::new());
    for backup in backups {
        let alike = kept.iter().filter(|other| other.occasion == backup.occasion).count();
        let bytes = kept.iter().chain([&backup]).map(|backup| backup.bytes).sum::<u64>();
        let stays = kept.is_empty() || (alike < Occasion::COPIES_KEPT && bytes <= max_bytes);
        if stays { &mut kept } else { &mut surplus }.push(backup);
    }
    surplus
}

impl SaveFile {
    /// Renames a world that is not open, with its backups.
    pub fn rename(path: &Path, new: &Path) -> Result<(), SaveError> {
        // Opening it shows that nobody is playing it, and folds in any journal that a crash left.
        drop(Self::open_state(path)?);
        if new.symlink_metadata().is_ok() {
            return Err(SaveError::new(new, "there is a file of that name already"));
        }
        let renamed = draft::retire_leftovers(new).and_then(|()| std::fs::rename(path, new));
        renamed.map_err(SaveError::io(path, "rename it"))?;
        // It may have no backups.
        let _ = std::fs::rename(backups_of(path), backups_of(new));
        Ok(())
    }

    /// Deletes a world that is not open, with its backups.
    pub fn delete(path: &Path) -> Result<(), SaveError> {
        if let Some(in_use) = Self::open_state(path).err().filter(SaveError::is_in_use) {
            return Err(in_use);
        }
        std::fs::remove_file(path).map_err(SaveError::io(path, "delete it"))?;
        let copies = Backup::list(path).into_iter().map(|backup| backup.path);
        copies.chain([draft::journal_of(path)]).for_each(|file| _ = std::fs::remove_file(file));
        let _ = std::fs::remove_dir(backups_of(path));
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_occasion_keeps_its_latest_copies_within_the_size_and_the_newest_always_stays() {
        let occasions =
            [[Occasion::Edit; 5].as_slice(), &[Occasion::Opened, Occasion::Migration]].concat();
        let dropped = |max_bytes| {
            let backup = |(number, &occasion)| Backup {
                number,
                date: String::new(),
                occasion,
                bytes: 10,
                path: PathBuf::new(),
            };
            let surplus = surplus((0..).zip(&occasions).map(backup).collect(), max_bytes);
            surplus.iter().map(|backup| backup.number).collect::<Vec<_>>()
        };
        assert_eq!(dropped(1000), [3, 4]);
        assert_eq!(dropped(40), [3, 4, 6]);
        assert_eq!(dropped(5), [1, 2, 3, 4, 5, 6]);
    }
}
