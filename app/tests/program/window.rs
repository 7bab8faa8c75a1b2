//! The real window, under Xvfb and driven by xdotool.
#![cfg(target_os = "linux")]

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use super::*;

mod accidents;
mod chooser;
mod inspector;
mod landscape;
mod map;
mod tools;
mod voxels;

struct Desktop {
    home: Home,
    display: String,
    _server: Running,
}

struct Window<'a> {
    desktop: &'a Desktop,
    process: Running,
    id: String,
}

impl Desktop {
    fn new() -> Self {
        let arguments =
            ["-displayfd", "1", "-screen", "0", "2600x1500x24", "-nolisten", "tcp", "-noreset"];
        let server = Command::new("Xvfb")
            .args(arguments)
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn();
        let mut server = Running(server.expect("Xvfb is missing; scripts/test installs it"));
        let mut number = String::new();
        BufReader::new(server.0.stdout.as_mut().unwrap()).read_line(&mut number).unwrap();
        Self { home: Home::new(), display: format!(":{}", number.trim()), _server: server }
    }

    fn xdotool(&self, arguments: &str) -> String {
        let output = Command::new("xdotool")
            .args(arguments.split_whitespace())
            .env("DISPLAY", &self.display)
            .output();
        String::from_utf8_lossy(
            &output.expect("xdotool is missing; scripts/test installs it").stdout,
        )
        .trim()
        .into()
    }

    /// Opens the window, and waits until it plays the world called `title`.
    fn open(&self, arguments: &str, title: &str, variables: &[(&str, &str)]) -> Window<'_> {
        let mut command = self.home.command(arguments);
        command
            .env("DISPLAY", &self.display)
            .env("WINIT_X11_SCALE_FACTOR", "1")
            .envs(variables.iter().copied());
        let process = Running(
            command.stderr(std::fs::File::create(self.home.path("log")).unwrap()).spawn().unwrap(),
        );
        let mut window = Window { desktop: self, process, id: String::new() };
        window.await_title(title);
        self.xdotool(&format!("windowfocus --sync {}", window.id));
        window
    }
}

impl Window<'_> {
    fn await_title(&mut self, title: &str) {
        wait_until(&format!("the window shows {title}"), || {
            assert!(self.process.0.try_wait().unwrap().is_none(), "{}", self.log());
            self.id = self.desktop.xdotool(&format!("search --name ^Tilewood:.{title}$"));
            !self.id.is_empty()
        });
    }

    fn log(&self) -> String {
        self.desktop.home.read("log")
    }

    /// The processor time that it has used, in hundredths of a second.
    fn busy_time(&self) -> u64 {
        let status =
            std::fs::read_to_string(format!("/proc/{}/stat", self.process.0.id())).unwrap();
        status.split_whitespace().skip(13).take(2).map(|field| field.parse::<u64>().unwrap()).sum()
    }

    /// Sends input to the paused window, and waits until it has gone idle again.
    fn send(&self, input: &str) -> &Self {
        self.desktop.xdotool(&input.replace("WINDOW", &self.id));
        wait_until("the paused window is idle", || {
            let before = self.busy_time();
            std::thread::sleep(Duration::from_millis(350));
            self.busy_time() <= before + 1
        });
        self
    }

    /// Waits until the log has `text` this many times.
    fn await_log(&self, text: &str, times: usize) -> &Self {
        wait_until(&format!("it has said {text}"), || self.log().matches(text).count() >= times);
        self.send("")
    }

    fn quit(self) -> String {
        self.desktop.xdotool("key ctrl+q");
        self.await_exit(0)
    }

    fn await_exit(mut self, status: i32) -> String {
        wait_until("it has quit", || self.process.0.try_wait().unwrap().is_some());
        assert!(
            self.process.0.wait().unwrap().code() == Some(status)
                && !self.log().contains("panicked"),
            "{}",
            self.log()
        );
        self.log()
    }
}

#[test]
fn painting_undo_resizing_and_reopening_leave_the_right_world() {
    let desktop = Desktop::new();
    desktop.home.play("test", "Camera(0, 0)");
    let window = desktop.open("--world test", "test", &[]);
    // The view is 800 by 600 pixels round the origin, four to a tile, and the brush is one tile of stone.
    window.send(
        "key p windowsize WINDOW 800 600 key 6 mousemove 402 298 click --repeat 6 --delay 1 5",
    );
    window.send("mousedown 1 mousemove 602 298 mouseup 1");
    window.send("mousemove 402 258 mousedown 1 mousemove 442 258 mouseup 1").send("key ctrl+z");
    window.send("mousemove 402 218 keydown shift mousedown 1 mousemove 100 150 mousemove 402 178 mouseup 1 keyup shift").send("key ctrl+z").send("key ctrl+y");
    // Neither a click on the UI nor typing in it reaches the world: `x` would take the pickaxe.
    window
        .send("mousemove 90 572 click 1 key 6")
        .send("key e")
        .send("type xp")
        .send("key BackSpace BackSpace type brick")
        .send("key Return");
    window.send("key l mousemove 2 298 click 1 key l");
    // Losing focus lets go of the brush.
    window
        .send("mousemove 302 298 mousedown 1 sleep 1 search --maxdepth 0 --name ^$ windowfocus")
        .send("mousemove 202 298 mouseup 1");
    window
        .send("windowfocus WINDOW windowsize WINDOW 1 1")
        .send("windowsize WINDOW 9000 8")
        .send("windowsize WINDOW 500 400");
    window.quit();

    let counts = desktop.home.play("test", "Count(rect: (-300, -300, 600, 600)), Count(rect: (0, 0, 51, 1)), Count(rect: (0, 20, 1, 11)), Count(rect: (-100, 0, 1, 1))");
    assert_eq!(
        counts[0]["blocks"],
        serde_json::json!({"air": 360_000 - 63, "stone": 62, "brick": 1})
    );
    assert!(
        counts[1]["blocks"]["stone"] == 51
            && counts[2]["blocks"]["stone"] == 11
            && counts[3]["walls"]["brick"] == 1,
        "{counts:?}"
    );

    // With no arguments it goes on where it left off.
    let window = desktop.open("", "test", &[]);
    window.send("key p windowsize WINDOW 800 600").send("mousemove 502 298").send("click 3");
    window.quit();
    assert_eq!(
        desktop.home.play("test", "Count(rect: (0, 0, 51, 1))")[0]["blocks"]["stone"],
        51 - 9
    );
}

#[test]
fn brushes_heat_and_cool_and_the_hand_flips_a_switch_once() {
    let desktop = Desktop::new();
    let blocks = [(0, "tungsten"), (20, "tungsten"), (40, "switch")];
    let fills = blocks.map(|(x, block)| format!("Fill(rect: ({x}, 0, 1, 1), block: {block:?})"));
    desktop.home.play("test", &format!("Camera(0, 0), {}", fills.join(", ")));
    let window = desktop.open("--world test --world-size 1024", "test", &[]);
    window.send("key p windowsize WINDOW 800 600 key t");
    for (tool, x) in [("heat", 402), ("cool", 482), ("hand", 562)] {
        window.send("key e").send(&format!("type {tool}")).send("key Return");
        window.send(&format!("mousemove {x} 298 mousedown 1 sleep 1 mouseup 1"));
    }
    window.quit();
    let counts = blocks.map(|(x, _)| format!("Count(rect: ({x}, 0, 1, 1))"));
    let counts = desktop.home.play("test", &counts.join(", "));
    let [heated, cooled] = [0, 1].map(|at| counts[at]["temperature"]["max"].as_f64().unwrap());
    assert!(heated > 100.0 && (-273.1..-60.0).contains(&cooled), "{counts:?}");
    assert_eq!(counts[2]["blocks"]["closed_switch"], 1);
}

#[test]
fn a_click_paints_the_tile_under_the_cursor_at_any_scale_and_zoom_on_either_backend() {
    let desktop = Desktop::new();
    // The zoom starts at four times the scale factor.
    for (scale, backend, zooming, zoom) in [
        ("1.25", "gl", "plus", 6),
        ("2", "vulkan", "minus", 6),
        ("1", "vulkan", "minus minus minus", 1),
    ] {
        // The settings would bring back the zoom of the run before.
        let _ = std::fs::remove_dir_all(desktop.home.path("config"));
        desktop.home.play(scale, "Camera(0, 0)");
        let window = desktop.open(
            &format!("--world {scale} --world-size 1024"),
            &scale[..1],
            &[("WINIT_X11_SCALE_FACTOR", scale), ("WGPU_BACKEND", backend)],
        );
        window.send(&format!("key p windowsize WINDOW 900 700 key {zooming} 6 mousemove 333 277 click --repeat 6 --delay 1 5")).send("click 1");
        window.quit();
        let (x, y) = ((333 - 450_i32).div_euclid(zoom), (350 - 278) / zoom);
        let counts = desktop.home.play(
            scale,
            &format!("Count(rect: ({x}, {y}, 1, 1)), Count(rect: (-300, -300, 600, 600))"),
        );
        assert!(
            counts.iter().all(|count| count["blocks"]["stone"] == 1),
            "scale {scale}: {counts:?}"
        );
    }
}

#[test]
fn saved_assets_take_effect_and_a_broken_edit_keeps_the_last_good_version() {
    let desktop = Desktop::new();
    let home = &desktop.home;
    home.run("assets export mine");
    home.play("test", r#"Camera(0, 0), Fill(rect: (0, 0, 5, 5), block: "brick")"#);
    let window = desktop.open("--world test --assets mine", "test", &[]);
    window.send("key p windowsize WINDOW 320 240 mousemove 900 900");
    let mut screenshots = 0;
    let mut screenshot = || {
        window.send("key F2");
        screenshots += 1;
        std::fs::read(
            home.path(&format!("data/tilewood/screenshots/tilewood-{screenshots:04}.png")),
        )
        .unwrap()
    };
    let mut previous = screenshot();
    for (file, from, to, told, changes_picture) in [
        (
            "graphs/default.ron",
            "name: \"light_sun\",",
            "name: \"light_sun\", enabled: false,",
            "reloaded",
            true,
        ),
        (
            "shaders/lighting/display.wgsl",
            "SHOULDER = 0.7",
            "SHOULDER = oops",
            "mine/shaders/lighting/display.wgsl:",
            false,
        ),
        ("shaders/lighting/display.wgsl", "SHOULDER = oops", "SHOULDER = 0.2", "reloaded", true),
        ("world/data/materials/building.ron", "#8f3f32", "#00ff00", "reloaded", true),
    ] {
        let told_before = window.log().matches(told).count();
        // Saved by renaming, as many editors do.
        home.write("draft", &home.read(&format!("mine/{file}")).replace(from, to));
        std::fs::rename(home.path("draft"), home.path(&format!("mine/{file}"))).unwrap();
        wait_until(&format!("it has noticed {file}"), || {
            window.log().matches(told).count() > told_before
        });
        let now = screenshot();
        assert_eq!(now != previous, changes_picture, "{file}: {to}");
        previous = now;
    }
    window.quit();
    assert_eq!(home.play("test", "Count(rect: (0, 0, 5, 5))")[0]["blocks"]["brick"], 25);
}

#[test]
fn the_menu_creates_renames_opens_and_deletes_worlds() {
    let desktop = Desktop::new();
    let exists =
        |name: &str| desktop.home.path(&format!("data/tilewood/worlds/{name}.tilewood")).exists();
    let mut window = desktop.open_chooser();
    desktop.xdotool("key Return");
    window.await_title("First.world");
    window
        .send("key p windowsize WINDOW 640 480 key Escape")
        .send("mousemove 200 170 click 1")
        .send("type a/b")
        .send("key Tab type 42");
    desktop.xdotool("mousemove 527 170 click 1");
    window.await_title("a/b");
    assert!(exists("a%2Fb") && exists("First world"));

    // The world being played is listed first.
    window.send("key p key Escape").send("mousemove 175 200 click 1").send("type Lake");
    desktop.xdotool("key Return");
    window.await_title("Lake");
    window.send("key Escape").send("mousemove 257 232 click 1");
    assert!(exists("First world"), "it asks before deleting");
    window.send("mousemove 350 232 click 1");
    window.quit();
    assert!(
        !exists("First world")
            && !exists("a%2Fb")
            && desktop
                .home
                .run("world info data/tilewood/worlds/Lake.tilewood")
                .contains("seed:        42")
    );
}
