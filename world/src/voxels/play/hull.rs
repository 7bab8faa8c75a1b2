//! The box that a player fills, and how it slides along blocks.
//!
//! Positions are whole numbers of small units. So touching a block is exact, with no margin to
//! tune, and the same at the edge of the world as at its middle.

use glam::{DVec3, I64Vec3, IVec3, i64vec3, ivec3};

use super::matter::{Matter, Space};

/// The units in a block. With the 31 bits of a block's place, they still fit an `f64` exactly.
const BLOCK: i64 = 1 << 16;
const HALF_WIDTH: i64 = BLOCK * 3 / 10;
const STATURE: i64 = BLOCK * 9 / 5;
const EYE_HEIGHT: i64 = BLOCK * 13 / 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Hull {
    /// The middle of its underside.
    feet: I64Vec3,
}

fn units(blocks: DVec3) -> I64Vec3 {
    (blocks * BLOCK as f64).round().as_i64vec3()
}

fn block_at(point: I64Vec3) -> IVec3 {
    point.div_euclid(I64Vec3::splat(BLOCK)).as_ivec3()
}

fn between(low: IVec3, high: IVec3) -> impl Iterator<Item = IVec3> {
    let layer =
        move |y| (low.z..=high.z).flat_map(move |z| (low.x..=high.x).map(move |x| ivec3(x, y, z)));
    (low.y..=high.y).flat_map(layer)
}

impl Hull {
    /// The hull that has its eye there, or else stands on the world's floor below that.
    pub fn with_eye(at: DVec3) -> Self {
        let feet = units(at) - I64Vec3::Y * EYE_HEIGHT;
        Self { feet: feet.with_y(feet.y.max(0)) }
    }

    pub fn eye(self) -> DVec3 {
        (self.feet + I64Vec3::Y * EYE_HEIGHT).as_dvec3() / BLOCK as f64
    }

    /// The block that is this far above the middle of its underside.
    pub fn block_at_height(self, height: f64) -> IVec3 {
        block_at(self.feet + units(DVec3::Y * height))
    }

    /// Its least unit and its greatest.
    fn corners(self) -> [I64Vec3; 2] {
        let low = self.feet - i64vec3(HALF_WIDTH, 0, HALF_WIDTH);
        [low, low + i64vec3(2 * HALF_WIDTH, STATURE, 2 * HALF_WIDTH) - 1]
    }

    /// The blocks that it reaches into.
    pub fn blocks(self) -> impl Iterator<Item = IVec3> {
        let [low, high] = self.corners().map(block_at);
        between(low, high)
    }

    /// Whether it is in nothing that stops a body, if that is known.
    pub fn is_free(self, space: &impl Space) -> Option<bool> {
        Some(!stops(self.blocks(), space)?)
    }

    /// Standing on the block that is `blocks` above the one under its feet.
    pub fn lifted(self, blocks: i64) -> Self {
        Self { feet: self.feet.with_y((self.feet.y.div_euclid(BLOCK) + blocks) * BLOCK) }
    }

    /// Moves along one axis, and returns whether something stopped it short, if all that it would
    /// meet is known. The blocks that it is in already do not stop it, so it can leave them.
    pub fn slide(&mut self, axis: usize, blocks: f64, space: &impl Space) -> Option<bool> {
        let distance = units(DVec3::splat(blocks)).x;
        let corners = self.corners();
        let front = corners[usize::from(distance > 0)][axis];
        let (first, last) = (front.div_euclid(BLOCK), (front + distance).div_euclid(BLOCK));
        let [mut low, mut high] = corners.map(block_at);
        for layer in (1..=(last - first).abs()).map(|step| first + step * distance.signum()) {
            (low[axis], high[axis]) = (layer as i32, layer as i32);
            if stops(between(low, high), space)? {
                let last_free = if distance > 0 { layer * BLOCK - 1 } else { (layer + 1) * BLOCK };
                self.feet[axis] += last_free - front;
                return Some(true);
            }
        }
        self.feet[axis] += distance;
        Some(false)
    }
}

fn stops(mut blocks: impl Iterator<Item = IVec3>, space: &impl Space) -> Option<bool> {
    blocks.try_fold(false, |stops, at| Some(stops | space.matter(at).map(Matter::stops_bodies)?))
}
