//! What a scene's steps print.

use std::collections::BTreeMap;

use glam::{IVec3, UVec3};
use serde::Serialize;
use tilewood_world::voxels::{BlockBox, BlockId};

use crate::failure::{Failure, Outcome};
use crate::modes::voxels::Voxels;
use crate::runtime::Simulation;

/// A line of a scene's output.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum Report {
    Count { tick: u64, blocks: BTreeMap<String, u32>, hash: String },
    Light { lamp: [u8; 3], daylight: u8 },
    Stats { drawn_triangles: u32, gpu_bytes: u64, faces: u32, quads: u32 },
    Saved { saved: u64 },
}

impl Report {
    /// The hash is of the blocks' names and their places within the box, so equal boxes have the
    /// same one anywhere, and in any world.
    pub fn count(simulation: &mut Simulation<Voxels>, area: BlockBox) -> Outcome<Self> {
        // For each id, its blocks and the sum of their places' hashes.
        let mut tallies = Vec::<(u32, u64)>::new();
        for piece in area.pieces() {
            for (at, id) in piece.blocks().zip(simulation.read(piece)?.ids()) {
                let (id, [x, y, z]) =
                    (usize::from(id.0), (at - area.low()).as_u64vec3().to_array());
                tallies.resize(tallies.len().max(id + 1), (0, 0));
                let (count, places) = &mut tallies[id];
                (*count, *places) = (*count + 1, places.wrapping_add(mixed(x << 40 | y << 20 | z)));
            }
        }
        let world = &simulation.mode.world;
        let (mut blocks, mut hash) = (BTreeMap::new(), 0_u64);
        for (id, (count, places)) in (0..).zip(tallies).filter(|(_, (count, _))| *count > 0) {
            let name = world.blocks().name(BlockId(id));
            *blocks.entry(name.to_owned()).or_default() += count;
            hash = hash.wrapping_add(mixed(places ^ u64::from(crc32fast::hash(name.as_bytes()))));
        }
        Ok(Self::Count { tick: world.metadata.tick, blocks, hash: format!("{hash:016x}") })
    }

    pub fn light(simulation: &mut Simulation<Voxels>, at: IVec3) -> Outcome<Self> {
        let outside = || Failure::new("that is outside the world");
        let sample = simulation.read_light(BlockBox::new(at, UVec3::ONE).ok_or_else(outside)?)?;
        let cell = sample.cell(at).ok_or_else(outside)?;
        Ok(Self::Light { lamp: cell.lamp, daylight: cell.daylight })
    }

    pub fn stats(simulation: &mut Simulation<Voxels>) -> Outcome<Self> {
        let statistics = simulation.statistics()?;
        if let missing @ 1.. = statistics.missing_quads() {
            let notice = format!("{missing} quads are missing; raise `pool_pages` in the graph");
            simulation.engine.notices.once(notice);
        }
        Ok(Self::Stats {
            drawn_triangles: statistics.drawn_triangles(),
            gpu_bytes: simulation.engine.executor.statistics().bytes,
            faces: statistics.faces(),
            quads: statistics.quads(),
        })
    }
}

/// The output function of SplitMix64 (Steele, Lea and Flood).
fn mixed(value: u64) -> u64 {
    let value = value.wrapping_add(0x9E37_79B9_7F4A_7C15);
    let value = (value ^ value >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let value = (value ^ value >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
    value ^ value >> 31
}
