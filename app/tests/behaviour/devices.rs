//! A test takes over the device of one that has ended, and with it the pipelines.

use std::cell::RefCell;
use std::sync::Mutex;

use tilewood_framegraph::Gpu;

static IDLE: Mutex<Vec<Gpu>> = Mutex::new(Vec::new());

struct Lease(Gpu);

impl Drop for Lease {
    fn drop(&mut self) {
        IDLE.lock().unwrap().push(self.0.clone());
    }
}

/// This also frees what the last test dropped, so that the next can count what is alive.
fn is_sound_when_drained(gpu: &Gpu) -> bool {
    gpu.device().poll(wgpu::PollType::wait_indefinitely()).is_ok() && gpu.check().is_ok()
}

/// No other test uses it meanwhile.
pub fn of_this_test() -> Gpu {
    thread_local! {
        static LEASE: RefCell<Option<Lease>> = const { RefCell::new(None) };
    }
    let take_over = || {
        let idle = IDLE.lock().unwrap().pop().filter(is_sound_when_drained);
        Lease(idle.unwrap_or_else(|| Gpu::headless().unwrap_or_else(|error| panic!("{error}"))))
    };
    LEASE.with_borrow_mut(|lease| {
        // A test may lose its device on purpose.
        lease.take_if(|lease| lease.0.check().is_err());
        lease.get_or_insert_with(take_over).0.clone()
    })
}
