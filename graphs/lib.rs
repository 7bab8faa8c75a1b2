//! Tilewood's frame graphs, embedded so that an installed binary needs no files.

/// This folder.
pub static FILES: include_dir::Dir<'_> = include_dir::include_dir!("$CARGO_MANIFEST_DIR");
