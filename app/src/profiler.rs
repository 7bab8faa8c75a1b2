//! puffin: a server for the viewer, a capture file, or both.

use std::io::Write;
use std::path::PathBuf;

use crate::cli::GraphArgs;
use crate::console;
use crate::failure::{Failure, Outcome};

/// Loopback only: a profile is nobody else's business.
const ADDRESS: &str = "127.0.0.1:8585";
/// A capture file keeps the latest frames, up to this many.
const MAX_FRAMES: usize = 10_000;

pub struct Profiler {
    _server: Option<puffin_http::Server>,
    capture: Option<(PathBuf, puffin::GlobalFrameView)>,
}

impl Profiler {
    pub fn start(args: &GraphArgs) -> Self {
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
        Self { _server: server, capture }
    }

    pub fn finish(self) -> Outcome {
        next_frame();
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
