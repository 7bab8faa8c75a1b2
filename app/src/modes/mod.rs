//! The kinds of world. Each is a `Mode` for the runtime, `Scripted` for scenes, and has a `Game`
//! for the window.

pub mod tiles;
