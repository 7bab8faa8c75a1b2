//! Matches the values that an `Include` passes with the parameters that its file declares.

use std::collections::BTreeMap;

use crate::source::{Diagnostic, Fragment, SourceFile, Template};
use crate::syntax::Entries;

/// What a file declares in place of a default.
const REQUIRED: &str = "Required";

/// Ends the name of a parameter to pass, or of a node to replace, that may not be there.
pub(super) const OPTIONAL: char = '?';

/// Parses a file for its `parameters` field.
pub(super) type ReadParameters = fn(&SourceFile) -> Result<Entries<Fragment<'_>>, Diagnostic>;

/// `file` with `given`, or else its own defaults, in place of its parameters.
pub(super) fn instantiate(
    file: &SourceFile,
    read_parameters: ReadParameters,
    given: &Entries<Fragment<'_>>,
) -> Result<SourceFile, Diagnostic> {
    let template = Template::new(file)?;
    let blank = template.blank();
    let declared = read_parameters(&blank)?;
    let mut values = by_name(&declared).map_err(|(error, at)| error.at(&blank.locate_part(at)))?;
    for (name, value) in by_name(given).map_err(|(error, _)| error)? {
        let optional = name.strip_suffix(OPTIONAL);
        let name = optional.unwrap_or(name);
        if optional.is_some() && !values.contains_key(name) {
            continue;
        } else if values.is_empty() {
            return Err(Diagnostic::new(format!("`{}` has no parameters", file.name()))
                .help(format!("give it `parameters: {{\"{name}\": …}}`, or pass nothing")));
        } else if !values.contains_key(name) {
            return Err(Diagnostic::unknown("parameter", name, values.keys()));
        }
        values.insert(name, value);
    }
    if let Some((name, _)) = values.iter().find(|(_, value)| **value == REQUIRED) {
        let path = file.name();
        return Err(Diagnostic::new(format!("`{path}` needs a value for its parameter `{name}`"))
            .help(format!("include it with `Include(\"…\", {{\"{name}\": …}})`")));
    }
    template.fill(&values)
}

/// The text of each value, or else an error about the first name that comes twice.
fn by_name<'e, 'f: 'e>(
    entries: &'e Entries<Fragment<'f>>,
) -> Result<BTreeMap<&'e str, &'e str>, (Diagnostic, Fragment<'f>)> {
    let mut values = BTreeMap::new();
    for (name, value) in &entries.0 {
        if values.insert(name.as_str(), value.text()).is_some() {
            let error = Diagnostic::new(format!("the parameter `{name}` has two values"));
            return Err((error.help("remove one of them"), *value));
        }
    }
    Ok(values)
}
