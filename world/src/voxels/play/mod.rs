//! The rules of playing among blocks. They need only a copy of the blocks round the player.

mod aim;
mod body;
mod history;
mod hull;
mod matter;
mod traveller;

pub use self::aim::Aim;
pub use self::body::{Body, Intent};
pub use self::history::{Deed, History};
pub use self::matter::{Matter, Nearby, Space};
pub use self::traveller::{Bookmark, Traveller};
