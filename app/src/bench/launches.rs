//! Benchmarks that launch the program: its start-up, and its memory on a long flight.

use std::process::{Command, Stdio};
use std::time::Duration;

use super::report::Figure;
use super::samples::time;
use crate::failure::{Failure, Outcome};

fn this_program() -> Outcome<Command> {
    Ok(Command::new(std::env::current_exe().map_err(Failure::new)?))
}

/// The peak memory of a flight over new land, and of one ten times as long.
pub(super) fn memory() -> Outcome<Vec<Figure>> {
    let folder = tempfile::tempdir().map_err(Failure::new)?;
    let peak_mib = |ticks: u32| {
        let scene = folder.path().join("flight.ron");
        let text = format!("(seed: 7, steps: [Surface(0), Fly(speed: 32.0, ticks: {ticks})])");
        std::fs::write(&scene, text).map_err(Failure::new)?;
        let mut flight = this_program()?
            .arg("run")
            .arg(scene)
            .stdout(Stdio::null())
            .spawn()
            .map_err(Failure::new)?;
        let mut peak = None;
        loop {
            match flight.try_wait().map_err(Failure::new)? {
                Some(status) if status.success() => return Ok(peak),
                Some(status) => return Err(Failure::new(format!("the flight failed: {status}"))),
                None => peak = peak_mib_of(flight.id()).or(peak),
            }
            std::thread::sleep(Duration::from_millis(50));
        }
    };
    // Compiling shaders takes memory too, so a first flight fills the driver's cache.
    peak_mib(150)?;
    Ok(peak_mib(150)?.zip(peak_mib(1500)?).map_or_else(Vec::new, |(short, long)| {
        vec![
            Figure::new("peak_mib_over_4800_tiles", short),
            Figure::new("peak_mib_over_48000_tiles", long),
            Figure::new("percent_growth", 100.0 * (long / short - 1.0)).at_most(10.0),
        ]
    }))
}

/// Only Linux tells this; elsewhere the benchmark has no figures.
fn peak_mib_of(process: u32) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let kibibytes = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(kibibytes.split_whitespace().next()?.parse::<f64>().ok()? / 1024.0)
}

/// Launches this program to render one picture: with an empty shader cache, and then again.
pub(super) fn start_up() -> Outcome<Vec<Figure>> {
    let folder = tempfile::tempdir().map_err(Failure::new)?;
    let launch = || {
        let mut command = this_program()?;
        command
            .args(["render", "-o"])
            .arg(folder.path().join("first.png"))
            .env("MESA_SHADER_CACHE_DIR", folder.path());
        let output = command.output().map_err(Failure::new)?;
        output
            .status
            .success()
            .then_some(())
            .ok_or_else(|| Failure::new(String::from_utf8_lossy(&output.stderr)))
    };
    Ok(vec![
        Figure::new("seconds_to_first_picture_cold", time(launch)? / 1e3),
        Figure::new("seconds_to_first_picture_warm", time(launch)? / 1e3),
    ])
}
