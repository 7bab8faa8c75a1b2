//! The `tilewood` program.

fn main() -> std::process::ExitCode {
    quiet_wayland_probe();
    tilewood::main()
}

/// Mesa looks for Wayland even with no window, and prints an "error" if this variable is unset.
#[allow(unsafe_code)]
fn quiet_wayland_probe() {
    const VARIABLE: &str = "XDG_RUNTIME_DIR";
    if cfg!(target_os = "linux") && std::env::var_os(VARIABLE).is_none() {
        // SAFETY: this is the first thing that `main` does, so there is no other thread.
        unsafe { std::env::set_var(VARIABLE, "/nonexistent") };
    }
}
