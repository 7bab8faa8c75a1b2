//! What a body or a glance meets in each block.

use glam::IVec3;

use crate::coords::EDGE;
use crate::voxels::{Blocks, Cuboid, HEIGHT, Look};

/// All that the rules of play tell blocks apart by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Matter {
    /// Nothing.
    Air,
    /// It is swum in, and aimed through.
    Liquid,
    /// It is walked through, but can be aimed at.
    Growth,
    /// It stops bodies.
    Solid,
    /// The floor and the walls of the world, which stop bodies and are no blocks.
    Bound,
}

impl Matter {
    pub(super) fn stops_bodies(self) -> bool {
        matches!(self, Self::Solid | Self::Bound)
    }
}

/// A part of a world.
pub trait Space {
    /// What is in a block, unless that is not known.
    fn matter(&self, at: IVec3) -> Option<Matter>;
}

impl<F: Fn(IVec3) -> Option<Matter>> Space for F {
    fn matter(&self, at: IVec3) -> Option<Matter> {
        self(at)
    }
}

/// The blocks that have been copied from round the player, within the bounds of the world.
#[derive(Clone, Copy, Debug)]
pub struct Nearby<'a> {
    copy: Option<&'a Cuboid>,
    blocks: &'a Blocks,
}

impl<'a> Nearby<'a> {
    /// With no copy, only the sky and the bounds are known.
    pub fn new(copy: Option<&'a Cuboid>, blocks: &'a Blocks) -> Self {
        Self { copy, blocks }
    }
}

impl Space for Nearby<'_> {
    fn matter(&self, at: IVec3) -> Option<Matter> {
        if at.y < 0 || [at.x, at.z].iter().any(|axis| !(-EDGE..EDGE).contains(axis)) {
            return Some(Matter::Bound);
        } else if at.y >= HEIGHT {
            return Some(Matter::Air);
        }
        let block = self.blocks.get(self.copy?.block(at)?);
        Some(match block.look() {
            _ if block.stops_bodies() => Matter::Solid,
            _ if block.is_liquid() => Matter::Liquid,
            Look::Invisible => Matter::Air,
            _ => Matter::Growth,
        })
    }
}
