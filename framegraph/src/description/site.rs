//! Where a node stands in the files: the lines that lead to it from the graph.

use std::ops::Range;

use crate::source::{Fragment, Location};
use crate::syntax::Entries;

/// A line of a list of nodes: a node, a `When` or an `Include`. A file that is included twice has
/// a site for each time.
#[derive(Clone, Debug)]
pub(crate) struct Site {
    /// Its file, as a path among the assets.
    pub path: String,
    /// `None` if it is part of a parameter's value.
    pub span: Option<Range<usize>>,
    pub location: Location,
    /// The conditions of the `When` groups round it.
    pub conditions: Vec<String>,
    /// The path of the file that it includes.
    pub included: Option<String>,
    /// What that file is called, if it is a `Part`.
    pub part: Option<String>,
}

/// The file's name, with the first text that it is passed, which tells its inclusions apart.
pub(super) fn part_name(path: &str, values: &Entries<Fragment<'_>>) -> String {
    let file = path.rsplit('/').next().unwrap_or(path);
    let mut texts = values.0.iter().map(|(_, value)| value.text());
    match texts.find_map(|text| text.strip_prefix('"')?.strip_suffix('"')) {
        Some(text) => format!("{file} ({text})"),
        None => file.into(),
    }
}
