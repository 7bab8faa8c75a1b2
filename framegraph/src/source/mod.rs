//! Text files that users edit: finding them, decoding them and pointing at places in them.

mod assets;
mod character;
mod comments;
mod diagnostic;
mod encoding;
mod file;
mod fragment;
mod slips;
mod template;

pub use assets::Assets;
pub use character::Character;
pub(crate) use comments::string_length;
pub use diagnostic::{Diagnostic, Diagnostics, Location};
pub(crate) use encoding::Encoding;
pub(crate) use file::MAX_BYTES;
pub use file::SourceFile;
pub use fragment::Fragment;
pub(crate) use template::Template;
