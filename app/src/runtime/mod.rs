//! What the window, scenes and benchmarks share, in every mode: the device and the graph,
//! reloading, saving and profiling. Nothing here knows what a world is made of.

pub mod changes;
mod choice;
mod engine;
mod frames;
mod legend;
mod mode;
mod notices;
mod patience;
pub mod profiler;
mod progress;
mod rehearsal;
mod reload;
mod saving;
mod setup;
mod simulation;

pub use self::choice::{Choice, ModeArgs};
pub use self::engine::{Engine, Trace};
pub use self::frames::{Captured, resource_in};
pub use self::legend::{IdField, Legend};
pub use self::mode::{Advance, Mode, View};
pub use self::notices::Notices;
pub use self::patience::Patience;
pub use self::progress::{Progress, Task};
pub use self::rehearsal::Rehearsal;
pub use self::saving::{DEFAULT_SEED, Origin};
pub use self::setup::{Setup, SetupArgs};
pub use self::simulation::Simulation;
