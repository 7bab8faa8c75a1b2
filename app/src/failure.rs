//! The one error type of the program: a message that is ready to be shown.

use std::fmt;
use std::path::Path;

use tilewood_framegraph::{Diagnostic, Diagnostics, GpuError, Location};
use tilewood_world::SaveError;

pub type Outcome<T = ()> = Result<T, Failure>;

#[derive(Clone, Debug, PartialEq)]
pub struct Failure(Diagnostics);

impl Failure {
    pub fn new(message: impl ToString) -> Self {
        Diagnostic::new(message.to_string()).into()
    }

    /// The message without its `error:`, to go within another.
    pub fn cause(&self) -> String {
        self.to_string().trim_start_matches("error: ").into()
    }

    /// Places it, unless it has a place already.
    pub fn at(self, location: &Location) -> Self {
        Self(self.0.at(location))
    }

    /// For `map_err`, where `verb` completes "cannot … the file".
    pub fn on_file<E: fmt::Display>(verb: &str, path: &Path) -> impl Fn(E) -> Self {
        move |error| Self::new(format!("cannot {verb} `{}`: {error}", path.display()))
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl From<Diagnostics> for Failure {
    fn from(errors: Diagnostics) -> Self {
        Self(errors)
    }
}

impl From<Failure> for Diagnostics {
    fn from(failure: Failure) -> Self {
        failure.0
    }
}

impl From<Diagnostic> for Failure {
    fn from(error: Diagnostic) -> Self {
        Self(error.into())
    }
}

impl From<GpuError> for Failure {
    fn from(error: GpuError) -> Self {
        Self::new(error)
    }
}

impl From<SaveError> for Failure {
    fn from(error: SaveError) -> Self {
        let help = "`tilewood world repair FILE` rebuilds a world from all that can be read, and \
                    `tilewood world backups FILE` lists its earlier copies";
        let diagnostic = Diagnostic::new(error.to_string());
        if error.is_damage() { diagnostic.help(help) } else { diagnostic }.into()
    }
}
