//! The tile mode's own panels.

mod catalogue;
pub mod cursor;
pub mod hotbar;
pub mod map;
pub mod stamps;
pub mod status;
