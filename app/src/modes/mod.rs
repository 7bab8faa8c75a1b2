//! The kinds of world. Each is a `Mode` for the runtime, `Scripted` for scenes, and has a `Game`
//! for the window.

pub mod landscape;
mod refusal;
mod terrain_file;
pub mod tiles;
pub mod voxels;

/// Evaluates `$outcome` with `$M` as the type of a `WorldMode`. This is the one place where a mode
/// that is known only at run time becomes a type.
macro_rules! in_mode {
    ($mode:expr, $M:ident => $outcome:expr) => {
        match $mode {
            tilewood_world::WorldMode::Tiles => {
                type $M = $crate::modes::tiles::Tiles;
                $outcome
            }
            tilewood_world::WorldMode::Voxels => {
                type $M = $crate::modes::voxels::Voxels;
                $outcome
            }
            tilewood_world::WorldMode::Landscape => {
                type $M = $crate::modes::landscape::Landscape;
                $outcome
            }
            other => Err($crate::failure::Failure::new(format!(
                "this Tilewood has no mode for {}",
                other.name()
            ))),
        }
    };
}
pub(crate) use in_mode;
