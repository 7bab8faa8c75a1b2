//! Sets the environment of this package's tests and examples. The library reads nothing from it.

fn main() {
    // With worker threads, Mesa 22's software OpenGL can read a texture back before a draw to it
    // has landed, if an earlier draw sampled it.
    println!("cargo::rustc-env=LP_NUM_THREADS=0");
    println!("cargo::rerun-if-changed=build.rs");
}
