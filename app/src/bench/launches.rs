//! Benchmarks that launch the program: its start-up, and its memory on a long journey.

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
    let flight = |times: u32| {
        format!("(seed: 7, steps: [Surface(0), Fly(speed: 32.0, ticks: {})])", 150 * times)
    };
    growth(flight, &[], ["peak_mib_over_4800_tiles", "peak_mib_over_48000_tiles"])
}

/// The same for a ride, with a small frame every 100 m.
pub(super) fn ride_memory() -> Outcome<Vec<Figure>> {
    let ride = |times: u32| {
        let steps = format!("Ride(0.0), Fly(speed: 100.0, ticks: {})", 10 * times);
        format!("(mode: Landscape, seed: 7, size: (320, 180), steps: [{steps}])")
    };
    growth(ride, &["--draw"], ["peak_mib_over_1_km", "peak_mib_over_10_km"])
}

/// `scene` gives the text of a journey that is so many times as long as the short one.
fn growth(
    scene: impl Fn(u32) -> String,
    options: &[&str],
    [short_name, long_name]: [&'static str; 2],
) -> Outcome<Vec<Figure>> {
    let folder = tempfile::tempdir().map_err(Failure::new)?;
    let peak_mib = |times: u32| {
        let file = folder.path().join("flight.ron");
        std::fs::write(&file, scene(times)).map_err(Failure::new)?;
        let mut flight = this_program()?
            .arg("run")
            .arg(file)
            .args(options)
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
    peak_mib(1)?;
    Ok(peak_mib(1)?.zip(peak_mib(10)?).map_or_else(Vec::new, |(short, long)| {
        vec![
            Figure::new(short_name, short),
            Figure::new(long_name, long),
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
