//! What reading elevation files and routes have in common.

mod error;
mod input;
mod text;

pub use self::error::SourceError;
pub(super) use self::error::{Fault, fault, quote};
pub(super) use self::input::Input;
pub(super) use self::text::{Words, number};
