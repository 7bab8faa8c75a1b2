//! Text files that users edit: finding them, decoding them and pointing at places in them.

mod assets;
mod character;
mod comments;
mod diagnostic;
mod file;
mod fragment;
mod slips;
mod template;

pub use assets::Assets;
pub use character::Character;
pub use diagnostic::{Diagnostic, Diagnostics, Location};
pub use file::SourceFile;
pub use fragment::Fragment;
pub(crate) use template::Template;
