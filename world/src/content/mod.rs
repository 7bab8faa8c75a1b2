//! What content files define, for any mode: colours, materials, and the names that saves keep.

pub mod color;
pub mod materials;
pub mod names;

use std::ops::RangeInclusive;

use serde::Deserialize;
use tilewood_framegraph::{Diagnostic, Diagnostics, Fragment, Location, SourceFile};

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

/// Refuses the value of a `field`, or of an `outer.inner` one, unless it is within its range.
pub fn check_field(
    file: &SourceFile,
    field: &str,
    value: f32,
    range: RangeInclusive<f32>,
) -> Result<(), Diagnostic> {
    if range.contains(&value) {
        return Ok(());
    }
    let help = format!("keep it from {} to {}", range.start(), range.end());
    let error = Diagnostic::new(format!("`{field}` cannot be {value}")).help(help);
    Err(error.at(&locate_field(file, field)))
}

/// Where a field is written. A dot in its name leads into a struct.
pub fn locate_field(file: &SourceFile, field: &str) -> Location {
    let find = |start: usize, name: &str| {
        start + file.text()[start..].find(&format!("{name}:")).unwrap_or(0)
    };
    file.locate(field.split('.').fold(0, find))
}
