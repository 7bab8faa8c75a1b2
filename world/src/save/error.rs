//! What can be wrong with a save.

use std::path::{Path, PathBuf};

/// What is wrong with a save, and with which file.
#[derive(Clone, Debug, thiserror::Error)]
#[error("world `{}`: {cause}", path.display())]
pub struct SaveError {
    path: PathBuf,
    cause: String,
    kind: Kind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    InUse,
    /// The bytes were read, and are wrong.
    Damage,
    /// It may well work if it is tried again.
    Other,
}

impl SaveError {
    /// Whether the only trouble is that another process has the world open.
    pub fn is_in_use(&self) -> bool {
        self.kind == Kind::InUse
    }

    /// Whether the file's bytes are wrong, so that [`SaveFile::repair`](super::SaveFile::repair) may help.
    pub fn is_damage(&self) -> bool {
        self.kind == Kind::Damage
    }

    pub(super) fn new(path: &Path, cause: impl ToString) -> Self {
        Self { path: path.into(), cause: cause.to_string(), kind: Kind::Other }
    }

    pub(super) fn damage(path: &Path, cause: impl ToString) -> Self {
        Self { kind: Kind::Damage, ..Self::new(path, cause) }
    }

    /// For `map_err`, where `action` completes "cannot …".
    pub(super) fn io(path: &Path, action: &str) -> impl Fn(std::io::Error) -> Self {
        move |error| Self::new(path, format!("cannot {action}: {error}"))
    }

    /// For `map_err`. SQLite also calls a file corrupt when a read fails with `EIO`, so damage that
    /// it reports is confirmed before anything is given up.
    pub(super) fn sqlite(path: &Path) -> impl Fn(rusqlite::Error) -> Self {
        use rusqlite::ErrorCode::*;
        move |error| match error.sqlite_error_code() {
            Some(DatabaseBusy) => Self {
                kind: Kind::InUse,
                ..Self::new(path, "it is in use by another process; close that one first")
            },
            Some(DiskFull) => Self::new(path, "the disk is full"),
            Some(ReadOnly) => Self::new(path, "the file or its folder is read-only"),
            Some(
                SystemIoFailure
                | CannotOpen
                | PermissionDenied
                | OutOfMemory
                | FileLockingProtocolFailed
                | NoLargeFileSupport,
            ) => Self::new(path, format!("the system would not open, read or write it ({error})")),
            _ => Self::damage(path, format!("the file is damaged ({error})")),
        }
    }
}
