//! puffin, with the viewer's own client and reader.

use std::collections::{BTreeMap, BTreeSet};
use std::process::Stdio;

use super::*;

/// For each lane, each scope with those round it, as in `frame/shading.ron/sky`.
fn lanes(view: &puffin::FrameView) -> BTreeMap<String, BTreeSet<String>> {
    fn collect(
        view: &puffin::FrameView,
        stream: &puffin::Stream,
        (offset, outer): (u64, &str),
        paths: &mut BTreeSet<String>,
    ) {
        for scope in puffin::Reader::with_offset(stream, offset).unwrap().map(Result::unwrap) {
            let Some(details) = view.scope_collection().fetch_by_id(&scope.id) else { continue };
            let path = format!("{outer}/{}", details.name());
            collect(view, stream, (scope.child_begin_position, &path), paths);
            paths.insert(path);
        }
    }
    let mut lanes = BTreeMap::new();
    for frame in view.all_uniq() {
        for (thread, info) in &frame.unpacked().unwrap().thread_streams {
            collect(view, &info.stream, (0, ""), lanes.entry(thread.name.clone()).or_default());
        }
    }
    lanes
}

fn has(view: &puffin::FrameView, lane: &str, paths: &[&str]) -> bool {
    let found = lanes(view).remove(lane).unwrap_or_default();
    paths.iter().all(|path| found.iter().any(|whole| whole.ends_with(path)))
}

fn has_cpu_and_gpu_nodes(view: &puffin::FrameView) -> bool {
    let nodes =
        ["/tick/fluid_quarter", "/frame/draw_tiles", "/frame/cascades.ron/light_sweep_trace"];
    ["main", "GPU"].iter().all(|lane| has(view, lane, &nodes))
}

const ADDRESS: &str = "127.0.0.1:8585";
/// The tests take turns at the port.
static PORT: std::sync::Mutex<()> = std::sync::Mutex::new(());

#[cfg(target_os = "linux")]
#[test]
fn a_viewer_that_has_stopped_reading_holds_up_neither_the_save_nor_the_exit() {
    let _turn = PORT.lock();
    let home = Home::new();
    home.scene("Empty", r#"Fill(rect: (0, 0, 5, 5), block: "brick"), Run(100000000)"#);
    let mut command = home.command("run scene.ron --world world --world-size 1024 --profile");
    let mut server = Running(command.stderr(Stdio::null()).spawn().unwrap());
    let mut viewer = None;
    wait_until("it listens", || {
        viewer = std::net::TcpStream::connect(ADDRESS).ok();
        viewer.is_some()
    });
    // The bytes that the server has queued and the viewer has not taken.
    let queued = || {
        let sockets = std::fs::read_to_string("/proc/net/tcp").unwrap();
        let ends = format!(
            "0100007F:2189 0100007F:{:04X} 01 ",
            viewer.as_ref().unwrap().local_addr().unwrap().port()
        );
        sockets
            .split_once(&ends)
            .map_or(0, |(_, rest)| u32::from_str_radix(&rest[..8], 16).unwrap())
    };
    wait_until("the server is stalled", || {
        let before = queued();
        std::thread::sleep(Duration::from_secs(1));
        before > 0 && queued() == before
    });
    Command::new("sh").args(["-c", &format!("kill -INT {}", server.0.id())]).status().unwrap();
    wait_until("it has quit", || server.0.try_wait().unwrap().is_some());
    assert_eq!(home.play("world", "Count(rect: (0, 0, 5, 5))")[0]["blocks"]["brick"], 25);
}

#[test]
fn a_profile_is_served_on_loopback_and_written_to_a_file() {
    let _turn = PORT.lock();
    let home = Home::new();
    home.scene("Empty", "Run(100000000)");
    let server = Running(
        home.command("run scene.ron --draw --profile").stderr(Stdio::null()).spawn().unwrap(),
    );
    let client = puffin_http::Client::new(ADDRESS.into());
    wait_until("the client has both lanes", || has_cpu_and_gpu_nodes(&client.frame_view()));
    if let Ok(sockets) = std::fs::read_to_string("/proc/net/tcp") {
        assert!(
            sockets.contains("0100007F:2189 00000000:0000")
                && !sockets.contains("00000000:2189 00000000:0000")
        );
    }

    // The port is busy now, which is a notice and no failure.
    home.scene("Generated", "Camera(0, 0), Run(5)");
    let (_, told) = expect(
        home.command("run scene.ron --draw --world w --profile --profile-file a.puffin")
            .output()
            .unwrap(),
        0,
    );
    assert!(told.contains("notice: cannot serve the profile"), "{told}");
    drop(server);
    let capture =
        puffin::FrameView::read(&mut std::fs::File::open(home.path("a.puffin")).unwrap()).unwrap();
    let nested = ["/tick/streaming.ron/terrain.ron/generate_structure"];
    assert!(
        has_cpu_and_gpu_nodes(&capture) && has(&capture, "GPU", &nested),
        "{:?}",
        lanes(&capture)
    );
    assert!(has(&capture, "main", &[nested[0], "/stream", "/begin save"]), "{:?}", lanes(&capture));
    assert!(
        has(&capture, "archive", &["/load chunk", "/store chunk", "/commit save"]),
        "{:?}",
        lanes(&capture)
    );
    for details in capture.scope_collection().scopes_by_id().values() {
        let names = format!("{} {}", details.name(), details.function_name);
        assert!(!names.contains(['<', '>', ':']), "{names}");
    }
}
