//! What the GPU holds and what it has drawn, for players, scenes and tests. No picture needs it.

use glam::{IVec3, UVec3, ivec3};
use tilewood_framegraph::{Condition, Download, Interface, Readback, gpu_struct, handles};

use super::blocks::BlockId;
use super::cuboid::Cuboid;
use super::space::{BlockBox, Chunk, WIDTH};

gpu_struct! {
    /// The meshes of the chunks in view, and what one frame drew of them.
    pub struct Statistics {
        faces: u32,
        quads: u32,
        missing_quads: u32,
        drawn_triangles: u32,
    }
}

handles! {
    const HANDLES;
    const INSPECTED: Download<u32> = Download::new("inspect_download");
    const WATCHED: Download<u32> = Download::new("watch_download");
    const LISTED: Download<u32> = Download::new("list_quads_download");
    const COUNTING: Condition = Condition::new("counting");
    const STATISTICS: Download<Statistics> = Download::new("statistics_download");
}

/// A sample begins with its box and its edition.
const SAMPLE_HEADER: usize = 7;

pub(super) fn declare(interface: &mut Interface) {
    let module = interface.declare(HANDLES).module("voxels");
    module.integer("SAMPLE_HEADER", SAMPLE_HEADER as u32).structure::<Statistics>();
}

impl Statistics {
    /// A frame in which this holds returns them.
    pub const COUNTING: Condition = COUNTING;
    /// How they return.
    pub const DOWNLOAD: Download<Self> = STATISTICS;

    /// The faces of single cubes that show.
    pub fn faces(&self) -> u32 {
        self.faces
    }

    /// The rectangles that those are merged into.
    pub fn quads(&self) -> u32 {
        self.quads
    }

    /// The quads that the graph's pool had no room for.
    pub fn missing_quads(&self) -> u32 {
        self.missing_quads
    }

    /// The triangles that were drawn for the eye.
    pub fn drawn_triangles(&self) -> u32 {
        self.drawn_triangles
    }
}

/// A block, and the light in it. Levels are from 0 to 15.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cell {
    /// Its kind.
    pub block: BlockId,
    /// The red, green and blue light of blocks that glow.
    pub lamp: [u8; 3],
    /// The light of the sky, whatever the hour.
    pub daylight: u8,
}

/// The cells of a box, as `shaders/voxels/cell.wgsl` packs them.
#[derive(Debug)]
pub struct Sample {
    area: BlockBox,
    pub(super) edition: u32,
    words: Vec<u32>,
}

impl Sample {
    /// The node that answers [`World::inspect`](super::World::inspect).
    pub const INSPECTED: Download<u32> = INSPECTED;
    /// The node that answers [`World::watch`](super::World::watch).
    pub const WATCHED: Download<u32> = WATCHED;

    /// What one of those nodes has returned, unless it is cut short.
    pub fn read(node: Download<u32>, readback: &Readback) -> Option<Self> {
        let words = node.read(readback)?;
        let (&[x, y, z, width, height, depth, edition], cells) = words.split_first_chunk()?;
        let area = BlockBox::new(UVec3::new(x, y, z).as_ivec3(), UVec3::new(width, height, depth))?;
        Some(Self { area, edition, words: cells.get(..area.volume())?.into() })
    }

    /// The cell at a place in the world, if that is within it.
    pub fn cell(&self, at: IVec3) -> Option<Cell> {
        let word = self.words[self.area.index_of(at)?];
        let level = |channel: u32| (word >> (16 + 4 * channel) & 15) as u8;
        Some(Cell { block: block_in(word), lamp: [0, 1, 2].map(level), daylight: level(3) })
    }

    /// Its blocks alone.
    pub fn blocks(&self) -> Cuboid {
        Cuboid::new(self.area, self.words.iter().copied().map(block_in).collect())
    }
}

fn block_in(cell: u32) -> BlockId {
    BlockId(cell as u16 % BlockId::LIMIT)
}

/// One side of a box of blocks of one kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Quad {
    /// The least of its blocks.
    pub low: IVec3,
    /// How many they are along each axis.
    pub size: UVec3,
    /// The side.
    pub normal: IVec3,
    /// Their kind.
    pub block: BlockId,
}

impl Quad {
    /// The node that answers [`World::list_quads`](super::World::list_quads).
    pub const LISTED: Download<u32> = LISTED;

    /// What that node has returned: a count, and quads as `shaders/voxels/quad.wgsl` packs them.
    pub fn read(chunk: Chunk, readback: &Readback) -> Option<Vec<Self>> {
        let words = LISTED.read(readback)?;
        let (&[count, _], quads) = words.as_chunks::<2>().0.split_first()?;
        let unpack = |&[place, shape]: &[u32; 2]| {
            let bits =
                |word: u32, first: u32, count: u32| (word >> first & ((1 << count) - 1)) as i32;
            let facing = bits(shape, 12, 3) as usize;
            Self {
                low: chunk.corner()
                    + ivec3(
                        bits(place, 0, 12) % WIDTH,
                        bits(place, 24, 8),
                        bits(place, 12, 12) % WIDTH,
                    ),
                size: ivec3(bits(shape, 16, 4), bits(shape, 20, 4), bits(shape, 24, 4)).as_uvec3()
                    + 1,
                normal: IVec3::AXES[facing / 2 % 3] * if facing.is_multiple_of(2) { 1 } else { -1 },
                block: block_in(shape),
            }
        };
        Some(quads.get(..count as usize)?.iter().map(unpack).collect())
    }
}
