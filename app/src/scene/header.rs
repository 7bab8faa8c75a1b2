//! What the scenes of every mode say before their steps.

use glam::UVec2;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use tilewood_framegraph::{Diagnostic, Diagnostics, Fragment, Location, SourceFile};
use tilewood_world::WorldMode;

use super::numbers::Pixels;

#[derive(Clone, Copy, Default, PartialEq, Deserialize)]
pub enum Terrain {
    #[default]
    Generated,
    Empty,
}

pub type Size = (Pixels, Pixels);

pub fn screen(size: Option<Size>) -> UVec2 {
    size.map_or(UVec2::new(1920, 1080), |(width, height)| UVec2::new(width.0, height.0))
}

/// Reads each step by itself, so that every mistake is reported.
pub fn steps<S: DeserializeOwned>(
    file: &SourceFile,
    fragments: Vec<Fragment<'_>>,
) -> Result<Vec<(Location, S)>, Diagnostics> {
    let mut errors = Diagnostics::default();
    let parse_step =
        |fragment| Some((file.locate_part(fragment), errors.keep(file.parse_part(fragment))?));
    let steps = fragments.into_iter().filter_map(parse_step).collect();
    errors.or(steps)
}

/// The mode that a scene names, if it names one.
pub fn mode_of(file: &SourceFile) -> Result<Option<WorldMode>, Diagnostic> {
    #[derive(Deserialize)]
    struct Scene {
        mode: Option<WorldMode>,
    }
    file.parse::<Scene>().map(|scene| scene.mode)
}
