//! What the games of all modes build their panels from.

pub mod buttons;
pub mod palette;
pub mod place_name;
pub mod swatch;
pub mod thumbnail;
pub mod time;
