//! Finds where a line comes near to itself: hairpins, crossings and spurs.

use std::collections::HashMap;

use glam::{DVec2, IVec2};

use super::line::{Line, nearest_share};

/// Legs further apart than this have room for any slope between them.
const REACH: f64 = 32.0;
/// The mean slope of the ground between two beds.
const BANK: f64 = 0.5;
/// Beds that overlap differ by no more than this slope.
const CROSSFALL: f64 = 0.002;
/// These bound the work where a route goes over the same ground dozens of times.
const MAX_LEGS_IN_CELL: usize = 192;
const MAX_TIES_OF_POINT: usize = 6;

/// A point of a line, and the nearest place on another pass of it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Tie {
    pub point: usize,
    /// The other place is `share` of the way between these two points.
    pub ends: [usize; 2],
    pub share: f64,
    /// How much their heights may differ.
    pub slack: f64,
}

pub(super) fn find(line: &Line, bed_width: f64) -> Vec<Tie> {
    let cell_of = |point: DVec2| (point / REACH).floor().as_ivec2();
    let (count, legs) = (line.points.len(), line.leg_count());
    let mut cells: HashMap<IVec2, Vec<usize>> = HashMap::new();
    for leg in 0..legs {
        let listed = cells.entry(cell_of(line.points[leg])).or_default();
        listed.extend((listed.len() < MAX_LEGS_IN_CELL).then_some(leg));
    }

    let step = line.length() / legs as f64;
    let (mut ties, mut near, mut found) = (Vec::new(), Vec::new(), Vec::new());
    let mut last_cell = None;
    for (point, &at) in line.points.iter().enumerate() {
        let cell = cell_of(at);
        if last_cell.replace(cell) != Some(cell) {
            let around = (0..9).map(|index| cell + IVec2::new(index % 3, index / 3) - 1);
            near.clear();
            near.extend(around.filter_map(|cell| cells.get(&cell)).flatten().copied());
        }
        for &leg in &near {
            let apart = leg.abs_diff(point);
            let apart = if line.is_closed { apart.min(count - apart) } else { apart };
            // Nearer along the line than this, a leg is part of the same pass.
            if apart as f64 * step < REACH || apart < 3 {
                continue;
            }
            let [from, to] = line.leg(leg);
            let share = nearest_share([from, to], at);
            let distance = from.lerp(to, share).distance(at);
            let has_nearer_before = share == 0.0
                && (leg > 0 || line.is_closed)
                && (at - from).dot(from - line.point(leg as isize - 1)) < 0.0;
            let has_nearer_after = share == 1.0 && (leg + 1 < legs || line.is_closed);
            if distance < REACH && !has_nearer_before && !has_nearer_after {
                let slack = CROSSFALL * distance + BANK * (distance - bed_width).max(0.0);
                found.push(Tie { point, ends: [leg, (leg + 1) % count], share, slack });
            }
        }
        found.sort_by(|a, b| a.slack.total_cmp(&b.slack));
        ties.extend(found.drain(..).take(MAX_TIES_OF_POINT));
    }
    ties
}

/// For each of `count` points, whether another pass leaves no room beside its bed.
pub(super) fn crowded(ties: &[Tie], count: usize) -> Vec<bool> {
    let mut is_crowded = vec![false; count];
    for tie in ties.iter().filter(|tie| tie.slack < 2.0 * BANK) {
        is_crowded[tie.point] = true;
    }
    is_crowded
}
