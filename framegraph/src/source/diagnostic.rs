//! Errors that name a place, a cause and a way out.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use super::Character;

/// A place in a file. Lines and columns count from 1.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Location {
    pub(crate) file: Arc<str>,
    pub(crate) is_on_disk: bool,
    pub(crate) line: usize,
    pub(crate) column: usize,
    /// The `Include` that gave the file the values of its parameters.
    pub(crate) included_at: Option<Arc<Location>>,
}

impl Location {
    /// The file, unless it is a built-in one.
    pub fn path(&self) -> Option<&Path> {
        self.is_on_disk.then(|| Path::new(&*self.file))
    }

    /// The line.
    pub fn line(&self) -> usize {
        self.line
    }
}

impl serde::Serialize for Location {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.file, self.line, self.column)
    }
}

/// One mistake in a user's file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    message: String,
    location: Option<Location>,
    help: Option<String>,
}

impl Diagnostic {
    /// An error that has no place yet.
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), location: None, help: None }
    }

    /// An error for a `name` that is none of the `known` ones; the nearest is suggested.
    pub fn unknown<S: AsRef<str>>(
        kind: &str,
        name: &str,
        known: impl IntoIterator<Item = S>,
    ) -> Self {
        let mut known: Vec<String> = known.into_iter().map(|name| name.as_ref().into()).collect();
        known.sort();
        known.dedup();
        let look_alike = name.chars().map(Character).find(|c| c.passes_for().is_some());
        let aside = look_alike.map(|found| format!(", which has {found}")).unwrap_or_default();
        Self::new(format!("unknown {kind} `{name}`{aside}")).help(suggest(name, &known))
    }

    /// Places the error, unless it has a more exact place already.
    #[must_use]
    pub fn at(mut self, location: &Location) -> Self {
        self.location.get_or_insert_with(|| location.clone());
        self
    }

    /// Says how to mend it.
    #[must_use]
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    /// Names what the error is part of, such as ``node `sway` ``.
    #[must_use]
    pub fn within(mut self, subject: impl fmt::Display) -> Self {
        self.message = format!("{subject}: {}", self.message);
        self
    }
}

fn suggest(name: &str, known: &[String]) -> String {
    const LISTED: usize = 12;
    // Nobody misspells a name by this much, and the distance is quadratic.
    let name: String = name.chars().take(200).flat_map(char::to_lowercase).collect();
    let nearest = known
        .iter()
        .map(|other| (strsim::normalized_damerau_levenshtein(&name, &other.to_lowercase()), other))
        .max_by(|a, b| a.0.total_cmp(&b.0));
    match nearest {
        None => "none is defined here".into(),
        Some((likeness, other)) if likeness >= 0.5 => format!("did you mean `{other}`?"),
        Some(_) => {
            let more = if known.len() > LISTED { ", …" } else { "" };
            format!("use one of `{}`{more}", known[..known.len().min(LISTED)].join("`, `"))
        }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "error: {}", self.message)?;
        if let Some(location) = &self.location {
            write!(f, "\n  --> {location}")?;
            let includes = std::iter::successors(Some(location), |at| at.included_at.as_deref());
            includes.skip(1).try_for_each(|include| write!(f, "\n      included at {include}"))?;
        }
        if let Some(help) = &self.help {
            write!(f, "\n  help: {help}")?;
        }
        Ok(())
    }
}

impl std::error::Error for Diagnostic {}

/// Every mistake that one reading found, each listed once.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Diagnostics(Vec<Diagnostic>);

impl Diagnostics {
    /// More errors than this help nobody.
    const LIMIT: usize = 100;

    /// Adds an error.
    pub fn push(&mut self, diagnostic: Diagnostic) {
        if self.0.len() < Self::LIMIT && !self.0.contains(&diagnostic) {
            self.0.push(diagnostic);
        }
    }

    /// Adds the errors of another reading.
    pub fn append(&mut self, other: Diagnostics) {
        other.0.into_iter().for_each(|diagnostic| self.push(diagnostic));
    }

    /// The value of `result`, or `None` once its error is added.
    pub fn keep<T>(&mut self, result: Result<T, impl Into<Diagnostics>>) -> Option<T> {
        result.map_err(|error| self.append(error.into())).ok()
    }

    /// Places each error that has no place yet.
    #[must_use]
    pub fn at(self, location: &Location) -> Self {
        Self(self.0.into_iter().map(|error| error.at(location)).collect())
    }

    /// Whether nothing is wrong.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// `value` if nothing is wrong, else the errors.
    pub fn or<T>(self, value: T) -> Result<T, Diagnostics> {
        if self.is_empty() { Ok(value) } else { Err(self) }
    }
}

impl From<Diagnostic> for Diagnostics {
    fn from(diagnostic: Diagnostic) -> Self {
        Self(vec![diagnostic])
    }
}

impl fmt::Display for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let texts: Vec<String> = self.0.iter().map(Diagnostic::to_string).collect();
        f.write_str(&texts.join("\n\n"))
    }
}

impl std::error::Error for Diagnostics {}
