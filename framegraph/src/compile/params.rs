//! Matches a node's `params` with the fields of its shader's `params` uniform.

use std::collections::BTreeMap;

use naga::ScalarKind;

use super::bind::scalar_name;
use crate::plan::Parameter;
use crate::shader::ParamField;
use crate::source::Diagnostic;
use crate::syntax::Param;

pub(super) fn parameters(
    fields: Vec<ParamField>,
    given: &BTreeMap<String, Param>,
    ranges: &BTreeMap<String, (f64, f64)>,
    problems: &mut Vec<Diagnostic>,
) -> Vec<Parameter> {
    for name in given.keys().chain(ranges.keys()) {
        if fields.iter().all(|field| field.name != *name) {
            problems.push(Diagnostic::unknown(
                "parameter",
                name,
                fields.iter().map(|field| &field.name),
            ));
        }
    }
    for (name, (low, high)) in ranges {
        if !(low < high && (high - low).is_finite()) {
            problems.push(
                Diagnostic::new(format!("the range of `{name}` is empty"))
                    .help("write `(low, high)`"),
            );
        }
    }
    let parameter = |field: ParamField| {
        let values = given.get(&field.name).map(|param| param.components().to_vec());
        problems.extend(check(&field, values.as_deref()).err());
        Parameter { range: ranges.get(&field.name).copied(), field, values }
    };
    fields.into_iter().map(parameter).collect()
}

fn check(field: &ParamField, values: Option<&[f64]>) -> Result<(), Diagnostic> {
    let ParamField { name, scalar, components, .. } = field;
    let fits = |&value: &f64| match scalar {
        ScalarKind::Uint => f64::from(value as u32) == value,
        ScalarKind::Sint => f64::from(value as i32) == value,
        _ => (value as f32).is_finite(),
    };
    match values {
        None if name == "iteration" => Ok(()),
        None => Err(Diagnostic::new(format!("the shader's parameter `{name}` has no value"))
            .help(format!("add `params: {{\"{name}\": …}}`"))),
        Some(values) if values.len() == *components && values.iter().all(fits) => Ok(()),
        Some(values) => {
            Err(Diagnostic::new(format!("the parameter `{name}` cannot be {values:?}"))
                .help(format!("the shader wants {components} of `{}`", scalar_name(*scalar))))
        }
    }
}
