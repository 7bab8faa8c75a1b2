//! What can be wrong with an elevation file or a route.

use std::io;
use std::path::{Path, PathBuf};

/// What is wrong with an elevation file or a route, and where in it.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{kind} `{}`: {cause}", path.display())]
pub struct SourceError {
    kind: &'static str,
    path: PathBuf,
    cause: String,
}

/// A [`SourceError`] that does not know its file yet.
#[derive(Debug)]
pub struct Fault(pub String);

/// A [`Fault`] from the arguments of `format!`.
macro_rules! fault {
    ($($arguments:tt)*) => { $crate::landscape::source::Fault(format!($($arguments)*)) };
}
pub(crate) use fault;

impl Fault {
    /// Puts the place before the cause.
    pub fn at(self, place: impl std::fmt::Display) -> Self {
        Self(format!("{place}: {}", self.0))
    }

    pub fn in_elevation(self, path: &Path) -> SourceError {
        SourceError { kind: "elevation", path: path.into(), cause: self.0 }
    }

    pub fn in_route(self, path: &Path) -> SourceError {
        SourceError { kind: "route", path: path.into(), cause: self.0 }
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::UnexpectedEof => fault!("the file is cut short"),
            io::ErrorKind::InvalidData | io::ErrorKind::InvalidInput => {
                fault!("the file is damaged ({error})")
            }
            _ => fault!("cannot read it: {error}"),
        }
    }
}

/// A file's text, short and harmless enough for a terminal.
pub fn quote(text: impl AsRef<[u8]>) -> String {
    let text = String::from_utf8_lossy(text.as_ref());
    format!("`{}`", text.chars().take(60).flat_map(char::escape_debug).collect::<String>())
}
