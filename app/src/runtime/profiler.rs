//! puffin: a server for the viewer, a capture file, or both.

use std::io::Write;
use std::path::PathBuf;
use std::sync::mpsc;
use std::time::Duration;

use super::SetupArgs;
use crate::console;
use crate::failure::{Failure, Outcome};

/// Loopback only: a profile is nobody else's business.
const ADDRESS: &str = "127.0.0.1:8585";
/// A capture file keeps the latest frames, up to this many.
const MAX_FRAMES: usize = 10_000;
/// A viewer has this long to take the last frames.
const VIEWER_PATIENCE: Duration = Duration::from_secs(2);

pub struct Profiler {
    server: Option<puffin_http::Server>,
    capture: Option<(PathBuf, puffin::GlobalFrameView)>,
}

impl Profiler {
    pub fn start(args: &SetupArgs) -> Self {
        puffin::set_scopes_on(args.profile || args.profile_file.is_some());
        let server = args.profile.then(|| puffin_http::Server::new(ADDRESS)).and_then(|server| {
            console::tell(match &server {
                Ok(_) => format!("profiling; watch with `puffin_viewer --url {ADDRESS}`"),
                Err(error) => format!(
                    "notice: cannot serve the profile on {ADDRESS}, which may be in use: {error:#}"
                ),
            });
            server.ok()
        });
        let capture = args.profile_file.clone().map(|path| {
            let frames = puffin::GlobalFrameView::default();
            frames.lock().set_max_recent(MAX_FRAMES);
            (path, frames)
        });
        Self { server, capture }
    }

    pub fn finish(self) -> Outcome {
        next_frame();
        // Dropping the server waits for every viewer, and for ever for one that has stopped reading.
        let (closed, is_closed) = mpsc::channel::<()>();
        let server = self.server;
        std::thread::spawn(move || drop((server, closed)));
        let _ = is_closed.recv_timeout(VIEWER_PATIENCE);
        let Some((path, frames)) = self.capture else { return Ok(()) };
        let mut file = std::io::BufWriter::new(
            std::fs::File::create(&path).map_err(Failure::on_file("write", &path))?,
        );
        frames.lock().write(&mut file).map_err(Failure::on_file("write", &path))?;
        file.flush().map_err(Failure::on_file("write", &path))
    }
}

pub fn next_frame() {
    if puffin::are_scopes_on() {
        puffin::GlobalProfiler::lock().new_frame();
    }
}
