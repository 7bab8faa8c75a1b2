//! The installed program, driven as a user or a script drives it.

mod bench;
mod commands;
mod debugging;
mod describe;
mod landscape;
mod modes;
mod profiling;
mod saves;
mod selftest;
mod validation;
mod window;

use std::path::PathBuf;
use std::process::{Child, Command, Output};
use std::time::{Duration, Instant};

use serde_json::Value;

/// An empty folder to run in, outside the checkout, which also holds the user's data and settings.
struct Home(tempfile::TempDir);

impl Home {
    fn new() -> Self {
        Self(tempfile::Builder::new().prefix("tilewood é ").tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        std::fs::write(self.path(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// `arguments` are split at spaces.
    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_tilewood"));
        command
            .args(arguments.split_whitespace())
            .current_dir(self.0.path())
            .env_remove("DISPLAY")
            .env_remove("WAYLAND_DISPLAY");
        command.env("XDG_DATA_HOME", self.path("data")).env("XDG_CONFIG_HOME", self.path("config"));
        command
    }

    /// What a command that succeeds prints.
    #[track_caller]
    fn run(&self, arguments: &str) -> String {
        expect(self.command(arguments).output().unwrap(), 0).0
    }

    /// What a command that fails on bad input says.
    #[track_caller]
    fn refuse(&self, arguments: &str) -> String {
        expect(self.command(arguments).output().unwrap(), 1).1
    }

    /// Writes `scene.ron`, with a small view.
    fn scene(&self, terrain: &str, steps: &str) {
        self.write(
            "scene.ron",
            &format!("(seed: 7, terrain: {terrain}, size: (64, 64), steps: [\n{steps}])"),
        );
    }

    /// Plays steps on a world, and returns the lines that they print.
    #[track_caller]
    fn play(&self, world: &str, steps: &str) -> Vec<Value> {
        self.scene("Empty", steps);
        json_lines(&expect(self.command("run scene.ron --world").arg(world).output().unwrap(), 0).0)
    }

    /// As [`play`](Self::play), on an empty world of voxels.
    #[track_caller]
    fn play_voxels(&self, world: &str, steps: &str) -> Vec<Value> {
        let header = "mode: Voxels, terrain: Empty, size: (64, 64), view_distance: 1";
        self.write("voxels.ron", &format!("({header}, steps: [\n{steps}])"));
        json_lines(&self.run(&format!("run voxels.ron --world {world}")))
    }
}

/// Standard output and standard error.
#[track_caller]
fn expect(output: Output, status: i32) -> (String, String) {
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    assert!(
        output.status.code() == Some(status) && !stderr.contains("panicked"),
        "{}\n{stderr}",
        output.status
    );
    (stdout, stderr)
}

fn json_lines(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// A process that does not outlive a failing test.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

#[track_caller]
fn wait_until(what: &str, mut is_so: impl FnMut() -> bool) {
    let start = Instant::now();
    while !is_so() {
        assert!(start.elapsed() < Duration::from_secs(180), "gave up waiting until {what}");
        std::thread::sleep(Duration::from_millis(50));
    }
}
