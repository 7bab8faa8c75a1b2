//! Ctrl-C and SIGTERM, turned into a request to save and stop.

use std::sync::atomic::{AtomicBool, Ordering};

static REQUESTED: AtomicBool = AtomicBool::new(false);

/// From now on a signal only sets the flag, and calls `wake`.
pub fn catch(wake: impl Fn() + Send + 'static) {
    let handler = move || {
        REQUESTED.store(true, Ordering::Relaxed);
        wake();
    };
    if let Err(error) = ctrlc::set_handler(handler) {
        crate::console::tell(format_args!("notice: Ctrl-C will not save the world: {error}"));
    }
}

pub fn is_requested() -> bool {
    REQUESTED.load(Ordering::Relaxed)
}
