//! How each mode's chunks are named and packed, so that one archive serves them all.

use std::fmt;

/// Where a chunk of any mode is. A mode with two axes leaves the third at zero.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Place(pub [i32; 3]);

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            [x, y, 0] => write!(f, "({x}, {y})"),
            [x, y, z] => write!(f, "({x}, {y}, {z})"),
        }
    }
}

/// A mode's name for its chunks.
pub(crate) trait ChunkKey: Copy + Send + Into<Place> + From<Place> + 'static {
    type Data: Clone + Send + Sync + 'static;

    /// The bytes to compress, of which there are at most [`MAX_BYTES`](super::MAX_BYTES).
    fn pack(data: &Self::Data) -> Vec<u8>;

    fn unpack(bytes: Vec<u8>) -> Result<Self::Data, &'static str>;
}
