//! The block in the middle of the view.

use glam::{DVec3, IVec3};

use super::matter::{Matter, Space};
use crate::voxels::{Eye, HEIGHT};

/// What the player would break, and where they would build.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Aim {
    /// The first block along the glance that is neither air nor liquid.
    pub block: IVec3,
    /// Before the face that is looked at, or in the place of a plant. There is none above the top
    /// of the world, or for an eye inside the block.
    pub site: Option<IVec3>,
}

impl Aim {
    /// How far a player reaches, in blocks.
    pub const REACH: f64 = 8.0;

    /// Follows the glance from block to block, as Amanatides and Woo do.
    pub fn of(eye: Eye, space: &impl Space) -> Option<Self> {
        let (direction, mut block, mut before) = (eye.forward(), eye.block(), None);
        let within = eye.at() - block.as_dvec3();
        let to_face = DVec3::select(direction.cmpgt(DVec3::ZERO), 1.0 - within, within);
        let stride = direction.abs().max(DVec3::splat(f64::EPSILON)).recip();
        // How far along the glance it next leaves a block by each axis.
        let mut crossings = to_face.max(DVec3::splat(f64::EPSILON.sqrt())) * stride;
        loop {
            match space.matter(block)? {
                Matter::Air | Matter::Liquid => {}
                Matter::Growth => return Some(Self { block, site: Some(block) }),
                // The world's floor can be built on, so that an empty world can be begun.
                Matter::Solid | Matter::Bound => {
                    return Some(Self { block, site: before.filter(|at: &IVec3| at.y < HEIGHT) });
                }
            }
            let axis = crossings.min_position();
            if crossings[axis] > Self::REACH {
                return None;
            }
            before = Some(block);
            block[axis] += direction[axis].signum() as i32;
            crossings[axis] += stride[axis];
        }
    }
}

#[cfg(test)]
mod tests {
    use glam::{dvec3, ivec3};

    use super::*;
    use crate::coords::EDGE;

    fn pond(at: IVec3) -> Option<Matter> {
        Some(match at.y {
            ..10 => Matter::Solid,
            10 => Matter::Liquid,
            _ => Matter::Air,
        })
    }

    #[test]
    fn it_finds_the_block_that_small_steps_find_anywhere_in_the_world() {
        for origin in [DVec3::ZERO, dvec3((EDGE - 20).into(), 0.0, (20 - EDGE).into())] {
            for yaw in (0..360).step_by(15) {
                let eye = Eye::new(origin + dvec3(0.25, 13.5, 0.625), yaw.into(), -40.0);
                let along = |step| (eye.at() + eye.forward() * f64::from(step) / 4096.0).floor();
                let hit = (0..).map(along).find(|at| at.y < 10.0).unwrap().as_ivec3();
                assert_eq!(
                    Aim::of(eye, &pond),
                    Some(Aim { block: hit, site: Some(hit + IVec3::Y) })
                );
            }
        }
    }

    #[test]
    fn it_reaches_only_so_far_and_only_through_what_is_known() {
        let down_from = |y| Eye::new(dvec3(0.0, y, 0.0), 0.0, -90.0);
        assert_eq!(Aim::of(down_from(17.9), &pond).map(|aim| aim.block), Some(ivec3(0, 9, 0)));
        assert_eq!(Aim::of(down_from(18.1), &pond), None);
        assert_eq!(Aim::of(down_from(14.0), &|at: IVec3| pond(at).filter(|_| at.y != 12)), None);
        assert_eq!(Aim::of(down_from(5.5), &pond).map(|aim| aim.site), Some(None));
    }

    #[test]
    fn a_plant_gives_way_to_what_is_built() {
        let meadow = |at: IVec3| Some(if at.x == 2 { Matter::Growth } else { Matter::Air });
        let aim = Aim::of(Eye::new(DVec3::splat(0.5), 90.0, 0.0), &meadow);
        assert_eq!(aim, Some(Aim { block: ivec3(2, 0, 0), site: Some(ivec3(2, 0, 0)) }));
    }
}
