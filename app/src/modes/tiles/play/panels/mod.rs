//! The tile mode's own panels.

pub mod cursor;
pub mod hotbar;
pub mod map;
pub mod palette;
pub mod status;
