//! Saved worlds. `docs/saves.md` describes the format.

mod archive;
mod codec;
mod file;
mod header;
mod metadata;
mod staging;

use std::path::{Path, PathBuf};

pub(crate) use self::archive::Lookup;
pub use self::archive::{Archive, ArchiveEvent};
pub use self::codec::ChunkData;
pub use self::file::SaveFile;
pub use self::metadata::Metadata;

/// What is wrong with a save, and with which file.
#[derive(Clone, Debug, thiserror::Error)]
#[error("world `{}`: {cause}", path.display())]
pub struct SaveError {
    path: PathBuf,
    cause: String,
}

const IN_USE: &str = "it is in use by another process; close that one first";

impl SaveError {
    /// Whether the only trouble is that another process has the world open.
    pub fn is_in_use(&self) -> bool {
        self.cause == IN_USE
    }

    fn new(path: &Path, cause: impl ToString) -> Self {
        Self { path: path.into(), cause: cause.to_string() }
    }

    fn sqlite(path: &Path, error: &rusqlite::Error) -> Self {
        use rusqlite::ErrorCode::{DatabaseBusy, DatabaseCorrupt, DiskFull, ReadOnly};
        match error.sqlite_error_code() {
            Some(DatabaseBusy) => Self::new(path, IN_USE),
            Some(DiskFull) => Self::new(path, "the disk is full"),
            Some(ReadOnly) => Self::new(path, "the file or its folder is read-only"),
            Some(DatabaseCorrupt) => Self::new(path, format!("the file is damaged ({error})")),
            _ => Self::new(path, error),
        }
    }
}
