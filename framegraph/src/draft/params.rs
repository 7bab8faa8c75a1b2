//! Changes a node's parameter where its number is written.

use std::ops::Range;
use std::sync::Arc;

use super::Draft;
use super::manuscript::{Manuscript, find};
use crate::description::Site;
use crate::source::Diagnostic;
use crate::syntax::Param;

/// A value in a file, which the sites of `ancestors` lead to.
struct Place<'a> {
    path: &'a str,
    ancestors: &'a [Arc<Site>],
    span: Range<usize>,
}

impl Draft {
    pub(super) fn param(&self, node: &str, name: &str) -> Result<&[f64], Diagnostic> {
        let params = self.node(node)?.kind.params();
        let unknown = || {
            Diagnostic::unknown("parameter", name, params.into_iter().flat_map(|all| all.keys()))
        };
        params.and_then(|all| all.get(name)).map(Param::components).ok_or_else(unknown)
    }

    pub(super) fn with_param(
        &self,
        node: &str,
        name: &str,
        values: &[f64],
    ) -> Result<Self, Diagnostic> {
        let (declared, old) = (self.node(node)?, self.param(node, name)?);
        let refusal = || {
            Diagnostic::new(format!(
                "the parameter `{name}` of `{node}` cannot be set to {values:?} from here"
            ))
            .at(declared.location())
            .help("change it in the file")
        };
        let span = self.read_site(&declared.site)?.1;
        let line = Place { path: &declared.site.path, ancestors: &declared.ancestors, span };
        let place = self.member(line, "params").and_then(|params| self.member(params, name));
        let (file, place) = place.and_then(|place| self.source_of(place)).ok_or_else(refusal)?;
        let spans = match file.items(place.span.clone()) {
            items if items.is_empty() => vec![place.span.clone()],
            items => items.into_iter().map(|item| item.value).collect(),
        };
        let mut splices = Vec::new();
        for ((span, new), _) in
            spans.into_iter().zip(values).zip(old).filter(|((_, new), old)| new != old)
        {
            let (file, Place { span, .. }) =
                self.source_of(Place { span, ..place }).ok_or_else(refusal)?;
            // A whole number keeps its point if it had one.
            let has_point = file.code[span.clone()].contains('.');
            splices.push(
                file.splice(span, if has_point { format!("{new:?}") } else { new.to_string() }),
            );
        }
        let edited = self.spliced(splices).map_err(|_| refusal())?;
        if edited.param(node, name)? == values { Ok(edited) } else { Err(refusal()) }
    }

    /// The value of a field, or of a key in a map.
    fn member<'a>(&self, place: Place<'a>, key: &str) -> Option<Place<'a>> {
        let (file, place) = self.source_of(place)?;
        let span = find(&file.items(place.span.clone()), key)?.value.clone();
        Some(Place { span, ..place })
    }

    /// Follows a `$name` to the `Include` that passes its value, or else to its default.
    fn source_of<'a>(&self, place: Place<'a>) -> Option<(Manuscript, Place<'a>)> {
        let file = self.read(place.path).ok()?;
        let Some(name) = file.code[place.span.clone()].strip_prefix('$') else {
            return Some((file, place));
        };
        let name = name.trim_matches(['{', '}']);
        if let Some(passed) = self.passed(&place, name) {
            return self.source_of(passed);
        }
        let defaults = file.items(find(&file.fields(), "parameters")?.value.clone());
        let span = find(&defaults, name)?.value.clone();
        Some((file, Place { span, ..place }))
    }

    fn passed<'a>(&self, place: &Place<'a>, name: &str) -> Option<Place<'a>> {
        let includes_it = |site: &Arc<Site>| site.included.as_deref() == Some(place.path);
        let (ancestors, inner) =
            place.ancestors.split_at(place.ancestors.iter().rposition(includes_it)?);
        let (file, line) = self.read_site(&inner[0]).ok()?;
        let values = file.items(file.items(line).get(1)?.value.clone());
        let value = find(&values, name).or(find(&values, &format!("{name}?")))?;
        Some(Place { path: &inner[0].path, ancestors, span: value.value.clone() })
    }
}
