//! What content files define, for any mode: colours, materials, and the names that saves keep.

pub mod color;
pub mod materials;
pub mod names;

use serde::Deserialize;
use tilewood_framegraph::{Diagnostic, Diagnostics, Fragment, SourceFile};

/// Parses each of `fragments`, and returns those that are sound. Errors name the `kind` of thing.
pub fn named_parts<'f, T: Deserialize<'f>>(
    file: &'f SourceFile,
    kind: &str,
    fragments: &[Fragment<'f>],
    errors: &mut Diagnostics,
) -> Vec<(Fragment<'f>, T)> {
    let parse = |&fragment: &Fragment<'f>| {
        let parsed = file.parse_part(fragment).map_err(|error: Diagnostic| error.within(kind));
        errors.keep(parsed).map(|value| (fragment, value))
    };
    fragments.iter().filter_map(parse).collect()
}
