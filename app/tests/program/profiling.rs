//! puffin, with the viewer's own client and reader.

use std::collections::{BTreeMap, BTreeSet};
use std::process::Stdio;

use super::*;

/// The names of the scopes in each lane.
fn lanes(view: &puffin::FrameView) -> BTreeMap<String, BTreeSet<String>> {
    fn collect(
        view: &puffin::FrameView,
        stream: &puffin::Stream,
        offset: u64,
        names: &mut BTreeSet<String>,
    ) {
        for scope in puffin::Reader::with_offset(stream, offset).unwrap().map(Result::unwrap) {
            names.extend(
                view.scope_collection()
                    .fetch_by_id(&scope.id)
                    .map(|details| details.name().to_string()),
            );
            collect(view, stream, scope.child_begin_position, names);
        }
    }
    let mut lanes = BTreeMap::new();
    for frame in view.all_uniq() {
        for (thread, info) in &frame.unpacked().unwrap().thread_streams {
            collect(view, &info.stream, 0, lanes.entry(thread.name.clone()).or_default());
        }
    }
    lanes
}

fn has_cpu_and_gpu_nodes(view: &puffin::FrameView) -> bool {
    let lanes = lanes(view);
    ["main", "GPU"].iter().all(|lane| {
        lanes.get(*lane).is_some_and(|scopes| {
            ["tick", "fluid_quarter", "draw_tiles"].iter().all(|node| scopes.contains(*node))
        })
    })
}

#[test]
fn a_profile_is_served_on_loopback_and_written_to_a_file() {
    const ADDRESS: &str = "127.0.0.1:8585";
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
    home.scene("Empty", "Run(5)");
    let (_, told) = expect(
        home.command("run scene.ron --draw --profile --profile-file a.puffin").output().unwrap(),
        0,
    );
    assert!(told.contains("notice: cannot serve the profile"), "{told}");
    drop(server);
    let capture =
        puffin::FrameView::read(&mut std::fs::File::open(home.path("a.puffin")).unwrap()).unwrap();
    assert!(has_cpu_and_gpu_nodes(&capture), "{:?}", lanes(&capture));
}
