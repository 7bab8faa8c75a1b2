//! What can be wrong with a model.

use std::path::{Path, PathBuf};

/// What is wrong with a `.vox` file, and where in it.
#[derive(Clone, Debug, thiserror::Error)]
#[error("model `{}`: {cause}", path.display())]
pub struct VoxError {
    path: PathBuf,
    cause: String,
}

/// A [`VoxError`] that does not know its file yet.
#[derive(Debug)]
pub(super) struct Fault(pub String);

impl Fault {
    pub fn new(cause: impl Into<String>) -> Self {
        Self(cause.into())
    }

    pub fn in_file(self, path: &Path) -> VoxError {
        VoxError { path: path.into(), cause: self.0 }
    }
}

impl From<std::io::Error> for Fault {
    fn from(error: std::io::Error) -> Self {
        Self(format!("cannot read it: {error}"))
    }
}

/// Where a chunk starts.
#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    pub id: [u8; 4],
    pub offset: usize,
}

impl Place {
    pub fn fault(self, cause: impl std::fmt::Display) -> Fault {
        Fault(format!("chunk `{}` at byte {}: {cause}", self.id.escape_ascii(), self.offset))
    }
}

/// A file's text, short and harmless enough for a terminal.
pub(super) fn quote(text: &str) -> String {
    format!("`{}`", text.chars().take(40).flat_map(char::escape_debug).collect::<String>())
}
