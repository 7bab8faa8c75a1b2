//! Ctrl-C, SIGTERM and a closing terminal, turned into a request to save and stop.

use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use crate::console;

/// After a second request, the program has this long to save before it is taken to be stuck.
const PATIENCE: Duration = Duration::from_secs(30);

static REQUESTS: AtomicU32 = AtomicU32::new(0);
static WAKE: Mutex<Option<Box<dyn Fn() + Send>>> = Mutex::new(None);

/// From now on a signal only sets the flag, and calls `wake`.
pub fn catch(wake: impl Fn() + Send + 'static) {
    *WAKE.lock().unwrap_or_else(PoisonError::into_inner) = Some(Box::new(wake));
    if let Err(error) = ctrlc::set_handler(request) {
        console::tell(format_args!("notice: Ctrl-C will not save the world: {error}"));
    }
    #[cfg(windows)]
    windows::hold_closing_console();
}

pub fn is_requested() -> bool {
    REQUESTS.load(Ordering::Relaxed) > 0
}

fn request() {
    let earlier = REQUESTS.fetch_add(1, Ordering::Relaxed);
    WAKE.lock().unwrap_or_else(PoisonError::into_inner).iter().for_each(|wake| wake());
    if earlier == 1 {
        // A save is one transaction, so to end in the middle of one leaves the one before. This
        // thread prints nothing, since a full pipe may be what the program is stuck on.
        std::thread::spawn(|| {
            std::thread::sleep(PATIENCE);
            std::process::exit(1);
        });
        let seconds = PATIENCE.as_secs();
        console::tell(format_args!(
            "stopping as soon as the world is saved, and within {seconds} s"
        ));
    }
}

/// Windows ends a process as soon as the handler for a closing console returns, and `ctrlc`'s
/// returns at once.
#[cfg(windows)]
#[allow(unsafe_code)]
mod windows {
    /// Below this are Ctrl-C and Ctrl-Break; from it on, the process is about to be ended.
    const CTRL_CLOSE_EVENT: u32 = 2;

    #[link(name = "kernel32")]
    unsafe extern "system" {
        fn SetConsoleCtrlHandler(handler: extern "system" fn(u32) -> i32, add: i32) -> i32;
    }

    extern "system" fn handle(event: u32) -> i32 {
        if event < CTRL_CLOSE_EVENT {
            return 0;
        }
        super::request();
        // The main thread ends the process once it has saved.
        loop {
            std::thread::park();
        }
    }

    /// The handler that was added last is called first.
    pub fn hold_closing_console() {
        // SAFETY: `handle` has the signature of a `PHANDLER_ROUTINE`, and lasts for ever.
        unsafe { SetConsoleCtrlHandler(handle, 1) };
    }
}
