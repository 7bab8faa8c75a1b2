//! Which pages of ground the GPU holds, and the tiles that draw them.
//!
//! Each level is a texture that wraps round, with texels twice the size of the level below. Tiles
//! are chosen and morphed by distance, as in Strugar's CDLOD (2009). A level is drawn only as far
//! as its nearest missing page, so ground that is still arriving has no cracks either.

use glam::{IVec2, Vec2};
use tilewood_framegraph::{HostModule, gpu_struct};

use super::plot::Plot;
use super::sight::Sight;
use super::space::{Square, UNITS_IN_METRE};

pub(super) const LEVELS: usize = 9;
/// A level's pages a side, and a page's texels.
const PAGES: i32 = 8;
const PAGE_TEXELS: u32 = 64;
/// A page of level 0 is 32 m wide, so its texels are half a metre.
const FINEST_PAGE_LOG2: u32 = 5;
/// A tile is a quarter of a page wide, and a quad two texels.
const TILE_QUADS: u32 = 8;
pub(super) const MAX_TILES: usize = 8192;

/// In a level's texels: how far it is drawn, and how far its pages are kept ready.
const RANGE: f64 = 192.0;
const KEPT_RANGE: f64 = 218.0;
/// The share of its range at which a level begins to turn into the next.
pub(super) const MORPH_START: f64 = 0.72;
/// In texels: the furthest that a tile can stick out of its level's range.
const OVERHANG: f64 = 46.0;
/// In texels: what filtering and morphing read beyond a point.
const FILTER_REACH: f64 = 4.0;
/// In texels: how fast a level spreads in a frame, once its pages have come.
const SPREAD: f64 = 12.0;

gpu_struct! {
    pub(super) struct GroundTile {
        /// In the frame's space.
        corner: Vec2,
        /// The corner's texel in its level, before wrapping.
        texel: IVec2,
        level: u32,
        unused: u32,
    }
}

#[derive(Debug)]
pub(super) struct Clipmap {
    slots: [[Option<Square>; (PAGES * PAGES) as usize]; LEVELS],
    /// In metres: how far each level is drawn.
    ranges: [f64; LEVELS],
}

impl Default for Clipmap {
    fn default() -> Self {
        Self { slots: [[None; _]; _], ranges: [0.0; _] }
    }
}

fn texel(level: usize) -> f64 {
    f64::from(1 << (FINEST_PAGE_LOG2 + level as u32)) / f64::from(PAGE_TEXELS)
}

fn slot(page: Square) -> usize {
    let wrapped = page.cell().rem_euclid(IVec2::splat(PAGES));
    (wrapped.y * PAGES + wrapped.x) as usize
}

/// The coarsest level is there however high the eye is.
fn distance(sight: &Sight, level: usize, square: Square) -> f64 {
    if level == LEVELS - 1 { square.distance_from(sight.place()) } else { sight.distance(square) }
}

impl Clipmap {
    pub fn declare(module: &mut HostModule) {
        module.integer("LEVELS", LEVELS as u32).integer("PAGE_TEXELS", PAGE_TEXELS);
        module.integer("CLIPMAP_TEXELS", PAGES as u32 * PAGE_TEXELS);
        module.integer("FINEST_TEXEL", (texel(0) * f64::from(UNITS_IN_METRE)) as u32);
        module.integer("TILE_QUADS", TILE_QUADS).integer("MAX_TILES", MAX_TILES as u32);
        module.integer("LEVEL_RANGE", RANGE as u32).structure::<GroundTile>();
    }

    /// The pages of a level that the view wants and the GPU lacks.
    fn missing(&self, sight: &Sight, level: usize) -> impl Iterator<Item = Square> {
        let (reach, side_log2) = (KEPT_RANGE * texel(level), FINEST_PAGE_LOG2 + level as u32);
        Square::covering(side_log2, sight.place() - reach, sight.place() + reach).filter(
            move |&page| {
                self.slots[level][slot(page)] != Some(page) && distance(sight, level, page) < reach
            },
        )
    }

    pub fn missing_count(&self, sight: &Sight) -> usize {
        (0..LEVELS).map(|level| self.missing(sight, level).count()).sum()
    }

    /// Takes the most urgent requests: those in the picture first, then the coarse, then the near.
    /// The queue is made afresh for each view, so a request that is no longer wanted is gone.
    pub fn request(&mut self, sight: &Sight, budget: usize) -> Vec<Plot> {
        let mut queue = Vec::new();
        for level in 0..LEVELS {
            queue.extend(self.missing(sight, level).map(|page| {
                let is_unseen = !sight.sees(page, FILTER_REACH * texel(level));
                ((is_unseen, LEVELS - level, sight.remoteness(page) as u64), level, page)
            }));
        }
        queue.sort_by_key(|&(priority, ..)| priority);
        let taken = queue.into_iter().take(budget).map(|(_, level, page)| {
            self.slots[level][slot(page)] = Some(page);
            Plot::new(page, level as u32, 0)
        });
        taken.collect()
    }

    /// Brings each level's range towards what its pages allow: at once, or gently enough to be
    /// seen as a morph.
    pub fn fit_ranges(&mut self, sight: &Sight, at_once: bool) {
        let mut within_coarser = f64::INFINITY;
        for level in (0..LEVELS).rev() {
            let margin = FILTER_REACH * texel(level);
            let seen = self.missing(sight, level).filter(|&page| sight.sees(page, margin));
            let gaps = seen.map(|page| distance(sight, level, page) - 2.0 * margin);
            let ready = gaps.fold(RANGE * texel(level), f64::min);
            let spread = if at_once { ready } else { self.ranges[level] + SPREAD * texel(level) };
            self.ranges[level] = ready.min(spread).min(within_coarser).max(0.0);
            // The finer level must end, overhang and all, before this one begins to morph.
            within_coarser = MORPH_START * self.ranges[level] - OVERHANG * texel(level) / 2.0;
        }
    }

    pub fn ranges(&self) -> [f64; LEVELS] {
        self.ranges
    }

    /// Whether every level is drawn to its full range.
    pub fn is_spread(&self) -> bool {
        (0..LEVELS).all(|level| self.ranges[level] == RANGE * texel(level))
    }

    /// The tiles that may be in the picture, nearest first.
    pub fn tiles(&self, sight: &Sight) -> Vec<GroundTile> {
        let (top, place) = (LEVELS - 1, sight.place());
        let reach = self.ranges[top];
        let roots =
            Square::covering(FINEST_PAGE_LOG2 - 2 + top as u32, place - reach, place + reach);
        let mut open: Vec<_> = roots
            .filter(|&root| distance(sight, top, root) < reach)
            .map(|root| (top, root))
            .collect();
        let mut chosen = Vec::new();
        while let Some((level, square)) = open.pop() {
            if !sight.sees(square, 0.0) {
                continue;
            } else if level > 0 && sight.distance(square) < self.ranges[level - 1] {
                open.extend(square.children().map(|child| (level - 1, child)));
            } else {
                chosen.push((level, square));
            }
        }
        chosen.sort_by_cached_key(|&(_, square)| square.distance_from(place) as u32);
        let tiles = chosen.into_iter().take(MAX_TILES).map(|(level, square)| GroundTile {
            corner: sight.in_frame(square.corner()),
            texel: square.cell() * 2 * TILE_QUADS as i32,
            level: level as u32,
            unused: 0,
        });
        tiles.collect()
    }
}

#[cfg(test)]
mod tests;
