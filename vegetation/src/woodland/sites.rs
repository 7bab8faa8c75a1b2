//! The Poisson-disk tiles that a stand takes its sites from (Nascimento et al., IV-F).
//!
//! The first tile wraps round, and the others keep its sites along their borders. So any two may
//! lie side by side, and no two sites come closer across the border than within a tile.

use std::sync::LazyLock;

use glam::IVec2;
use tilewood_framegraph::{Data, Inputs, Interface, handles};
use tilewood_world::landscape::Dice;

pub(super) const SITES: usize = 4096;
const TILES: usize = 4;
/// A tile is this many steps wide, whatever its size in metres.
const STEPS: i32 = 4096;
const SPACING: i32 = 46;
/// A cell's diagonal is less than the spacing, so it holds one site at most.
const CELL: i32 = 32;
const CELLS: i32 = STEPS / CELL;
const NO_SITE: u32 = u32::MAX;

handles! {
    const HANDLES;
    const LIST: Data<u32> = Data::new("sites").up_to(TILES * SITES);
    const BY_CELL: Data<u32> = Data::new("site_cells").up_to(TILES * (CELLS * CELLS) as usize);
}

static ALL: LazyLock<Vec<Tile>> = LazyLock::new(|| {
    let mut dice = Dice::new(0);
    let first = Tile::new([], 0, &mut dice);
    let is_inside = |site: IVec2| site.min(STEPS - 1 - site).min_element() >= SPACING;
    let border: Vec<_> = first.sites.iter().copied().filter(|&site| !is_inside(site)).collect();
    let others = (1..TILES).map(|_| Tile::new(border.iter().copied(), SPACING, &mut dice));
    others.chain([first]).collect()
});

struct Tile {
    /// In a random order, so that the first few are spread over all of it.
    sites: Vec<IVec2>,
    cells: Vec<Option<IVec2>>,
}

impl Tile {
    /// Adds sites to those `kept` by throwing darts, none of them within `margin` of the border.
    fn new(kept: impl IntoIterator<Item = IVec2>, margin: i32, dice: &mut Dice) -> Self {
        let mut tile = Self { sites: Vec::new(), cells: vec![None; (CELLS * CELLS) as usize] };
        kept.into_iter().for_each(|site| tile.offer(site));
        let mut step = || margin + (dice.share() * f64::from(STEPS - 2 * margin)) as i32;
        while tile.sites.len() < SITES {
            tile.offer(IVec2::new(step(), step()));
        }
        tile.sites.sort_by_cached_key(|_| dice.bits());
        tile
    }

    fn offer(&mut self, site: IVec2) {
        let index = |cell: IVec2| cell.rem_euclid(IVec2::splat(CELLS)).dot(IVec2::new(1, CELLS));
        let around = (0..25).map(|near| site / CELL + IVec2::new(near % 5, near / 5) - 2);
        let mut others = around.filter_map(|cell| self.cells[index(cell) as usize]);
        let gap = |other: IVec2| (other - site).abs().map(|along| along.min(STEPS - along));
        if others.all(|other| gap(other).length_squared() >= SPACING * SPACING) {
            self.cells[index(site / CELL) as usize] = Some(site);
            self.sites.push(site);
        }
    }
}

pub(super) fn declare(interface: &mut Interface) {
    let module = interface.declare(HANDLES).module("woodland");
    module.integer("STAND_SITES", SITES as u32).integer("SITE_TILES", TILES as u32);
    module.integer("SITE_STEPS_LOG2", STEPS.ilog2()).integer("SITE_CELLS", CELLS as u32);
}

pub(super) fn upload(inputs: &mut Inputs) {
    let packed = |site: IVec2| site.dot(IVec2::new(1, STEPS)).cast_unsigned();
    let sites = ALL.iter().flat_map(|tile| &tile.sites).map(|&site| packed(site));
    LIST.set(inputs, &sites.collect::<Vec<_>>());
    let cells = ALL.iter().flat_map(|tile| &tile.cells).map(|cell| cell.map_or(NO_SITE, packed));
    BY_CELL.set(inputs, &cells.collect::<Vec<_>>());
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_two_tiles_keep_the_spacing_across_their_border_and_their_corner() {
        let rim = |tile: &Tile| -> Vec<IVec2> {
            let is_near = |site: &IVec2| site.min(STEPS - site).min_element() < 2 * SPACING;
            tile.sites.iter().copied().filter(is_near).collect()
        };
        let shifts = [(1, 0), (0, 1), (1, 1), (1, -1)].map(|shift| IVec2::from(shift) * STEPS);
        for (one, other) in ALL.iter().flat_map(|one| ALL.iter().map(move |other| (one, other))) {
            let (ours, theirs) = (rim(one), rim(other));
            for (site, shift) in ours.iter().flat_map(|site| shifts.map(|shift| (site, shift))) {
                let gaps = theirs.iter().map(|far| (far + shift).distance_squared(*site));
                assert!(gaps.min().unwrap() >= SPACING * SPACING);
            }
        }
    }

    #[test]
    fn tiles_differ_and_are_full() {
        let shared = ALL[0].sites.iter().filter(|site| ALL[1].sites.contains(site)).count();
        assert!(shared < SITES / 10, "{shared}");
        assert!(ALL.iter().all(|tile| tile.cells.iter().flatten().count() == SITES));
    }
}
