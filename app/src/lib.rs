//! Tilewood: endless worlds that are generated, simulated and lit on the GPU.
//!
//! This is the program as a library. `docs/architecture.md` has its layout.

#![expect(missing_docs, reason = "apart from `main`, what is public is so only for the tests")]

mod assets;
mod bench;
mod cli;
mod commands;
mod console;
mod csv;
mod failure;
mod inspector;
mod interrupt;
mod modes;
mod overlay;
mod picture;
mod runtime;
mod scene;
mod sources;
mod texel;
mod theme;
mod window;

use std::process::ExitCode;

use clap::Parser;

/// Does what the process's command line says.
pub fn main() -> ExitCode {
    match commands::dispatch(cli::Cli::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            console::tell(failure);
            ExitCode::FAILURE
        }
    }
}

/// What Tilewood's own tests drive. It is no part of the library's interface, and may change in
/// any release.
#[doc(hidden)]
pub mod internals {
    pub use crate::failure::{Failure, Outcome};
    pub use crate::modes::tiles::{Contents, Count, Report, Scene, Showpiece, Step, Tiles};
    pub use crate::picture::Picture;
    pub use crate::runtime::{Mode, Origin, Setup, SetupArgs, Simulation, View};
    pub use crate::scene::Performance;
    pub use crate::window::gallery::{Offer, SHOWPIECES};

    pub mod voxels {
        pub use crate::modes::voxels::{Contents, GRAPH, Report, Scene, Step, Voxels};
    }

    pub mod landscape {
        pub use crate::modes::landscape::{Contents, GRAPH, Landscape, Plant, Report, Scene, Step};
    }

    pub mod assets {
        pub use crate::assets::{DEFAULT_GRAPH, built_in};
    }
}
