//! Saved worlds, of any mode. `docs/saves.md` describes the format and what is promised.
//!
//! An [`Archive`] is the handle to a thread, the keeper, which stages chunks and commits them to a
//! [`SaveFile`]. A commit updates the file in one transaction. Whenever that cannot be done, the
//! file being of an older format, damaged or gone, it is written anew as a draft and put in place.

mod archive;
mod backups;
mod codec;
mod draft;
mod error;
#[cfg(all(test, target_os = "linux", target_env = "gnu"))]
mod fault_tests;
mod file;
mod format;
mod header;
mod heights;
mod keeper;
mod key;
mod metadata;
mod pages;
mod repair;
mod salvage;
mod staging;
#[cfg(test)]
mod tests;
mod writing;

pub use self::archive::Archive;
pub(crate) use self::archive::Lookup;
pub use self::backups::{Backup, Occasion, Restoration};
pub(crate) use self::codec::MAX_BYTES;
pub use self::error::SaveError;
pub use self::file::SaveFile;
pub use self::keeper::ArchiveEvent;
pub(crate) use self::key::{ChunkKey, Place};
pub use self::metadata::{Metadata, WorldMode};
pub use self::repair::Repair;
