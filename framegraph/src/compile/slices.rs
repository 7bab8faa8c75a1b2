//! Reads the `[layer 2, level 1]` after a texture's name.

use super::scope::Scope;
use crate::expr::Expr;
use crate::plan::{Resource, Slice};
use crate::source::Diagnostic;

/// A name, and what stands in the brackets after it.
pub(super) fn split(text: &str) -> (&str, Option<&str>) {
    match text.strip_suffix(']').and_then(|rest| rest.split_once('[')) {
        Some((name, brackets)) => (name.trim_end(), Some(brackets)),
        None => (text, None),
    }
}

impl Scope<'_> {
    pub(super) fn slice(&self, resource: &Resource, brackets: &str) -> Result<Slice, Diagnostic> {
        let Resource { name, shape, .. } = resource;
        let lacks = |what: &str, help: String| {
            Diagnostic::new(format!("`{name}` is a {shape}, which has no {what}")).help(help)
        };
        let texture =
            shape.texture().ok_or_else(|| lacks("slices", "remove the brackets".into()))?;
        let mut slice = Slice::WHOLE;
        for item in brackets.split(',') {
            let (axis, index) = item.trim().split_once(' ').unwrap_or_default();
            let (chosen, count, field) = match axis {
                "layer" if slice.layer.is_none() => (&mut slice.layer, texture.layers, "layers"),
                "level" if slice.level.is_none() => {
                    (&mut slice.level, Some(texture.levels), "mipmaps")
                }
                _ => {
                    return Err(Diagnostic::new(format!("cannot read the slice `[{brackets}]`"))
                        .help("write `[layer 2]`, `[level 1]` or `[layer 2, level 1]`"));
                }
            };
            let index = Expr::try_from(index.to_owned()).map_err(Diagnostic::new)?;
            let index = self.fixed_size(&index)?.area();
            if index >= count.unwrap_or(0).into() {
                let help = format!("count from 0, or declare it with more `{field}`");
                return Err(lacks(&format!("{axis} {index}"), help));
            }
            *chosen = Some(index as u32);
        }
        Ok(slice.level.map_or(slice, |level| texture.at_level(slice, level)))
    }
}
