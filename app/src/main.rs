//! Tilewood: an endless side-view sandbox of tiny tiles, generated, simulated and lit on the GPU.

mod assets;
mod bench;
mod cli;
mod commands;
mod console;
mod failure;
mod interrupt;
mod picture;
mod profiler;
mod scene;
mod simulation;
mod window;

use std::process::ExitCode;

use clap::Parser;

fn main() -> ExitCode {
    match commands::dispatch(cli::Cli::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            console::tell(failure);
            ExitCode::FAILURE
        }
    }
}
