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
#[cfg(test)]
mod tests;
mod window;

use std::process::ExitCode;

use clap::Parser;

fn main() -> ExitCode {
    quiet_wayland_probe();
    match commands::dispatch(cli::Cli::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            console::tell(failure);
            ExitCode::FAILURE
        }
    }
}

/// Mesa looks for Wayland even with no window, and prints an "error" if this variable is unset.
#[allow(unsafe_code)]
fn quiet_wayland_probe() {
    const VARIABLE: &str = "XDG_RUNTIME_DIR";
    if cfg!(target_os = "linux") && std::env::var_os(VARIABLE).is_none() {
        // SAFETY: this is the first thing that `main` does, so there is no other thread.
        unsafe { std::env::set_var(VARIABLE, "/nonexistent") };
    }
}
