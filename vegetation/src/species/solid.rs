//! How a species' solid form follows from its flat one.

use serde::Deserialize;

use super::Species;
use crate::grammar::Source;

/// Spreads the branches of a flat grammar round their stem, whether they come in pairs or by turns.
const DEFAULT_ROLL: f32 = 100.0;
/// The width of a bare L-system's solid lines, in steps.
const WIRE: f32 = 0.25;

/// Where a species' solid form differs from its flat one.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Solid {
    pub axiom: Option<String>,
    pub rules: Option<Vec<String>>,
    pub iterations: Option<u32>,
    pub thickness: Option<f32>,
    /// The degrees that the turtle rolls by itself, before each pair of side branches.
    pub roll: f32,
}

impl Solid {
    /// That of a bare L-system, which is drawn as it is written.
    pub fn bare() -> Self {
        Self { thickness: Some(WIRE), ..Self::default() }
    }
}

impl Species {
    pub(super) fn solid(&self) -> Solid {
        self.solid.clone().unwrap_or_else(|| {
            let roll = if self.turns_in_space() { 0.0 } else { DEFAULT_ROLL };
            Solid { roll, ..Solid::default() }
        })
    }

    /// The grammar of its solid form, unless that is the flat one.
    pub(crate) fn solid_grammar(&self) -> Option<Source<'_>> {
        let Solid { axiom, rules, .. } = self.solid.as_ref()?;
        (axiom.is_some() || rules.is_some()).then(|| Source {
            axiom: axiom.as_ref().unwrap_or(&self.axiom),
            rules: rules.as_ref().unwrap_or(&self.rules),
            ..self.grammar()
        })
    }
}
