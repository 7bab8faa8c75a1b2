//! What bounds the time and memory that a file can take. `docs/models.md` states the same.

pub const FILE_BYTES: u64 = 128 << 20;

pub const CHUNKS: usize = 1 << 18;

/// The side of a stored model, whose coordinates are bytes.
pub const GRID_SIDE: u32 = 256;

/// One node or layer. Decoded, it can take a dozen times as much.
pub const NODE_BYTES: usize = 1 << 20;

/// Nodes within nodes.
pub const DEPTH: usize = 256;

/// Nodes in the scene, counting a shared one each time that it is reached.
pub const PLACED_NODES: usize = 1 << 19;

/// Voxels that show: two full models of the greatest size.
pub const VOXELS: u64 = 1 << 25;

/// One node's translation along an axis.
pub const TRANSLATION: i32 = 1 << 20;

// The distance between any two voxels fits an `i32`.
const _: () = assert!(2 * (DEPTH as i64 * TRANSLATION as i64 + GRID_SIDE as i64) < i32::MAX as i64);
