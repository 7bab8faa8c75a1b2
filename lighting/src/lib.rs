//! Tilewood's light: the day cycle, moving lights, and the layout of the radiance cascades.

mod cascades;
mod lighting;
mod sky;

pub use lighting::{Lamp, Lighting};
pub use sky::Sky;

/// The built-in content, which lives in `lighting/data/`.
pub static DATA: include_dir::Dir<'_> = include_dir::include_dir!("$CARGO_MANIFEST_DIR/data");
