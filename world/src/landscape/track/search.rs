//! Finds the cheapest way round a ring of surveyed ground.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::f64::consts::{PI, TAU};

use glam::{DVec2, IVec2};

use super::rules::TrackRules;

/// The ring's inner and outer edges, as shares of its middle radius.
pub(super) const RING: [f64; 2] = [0.62, 1.38];
/// The steps between cells, in order round the compass. Each turns at most to the next.
#[rustfmt::skip]
const STEPS: [[i32; 2]; 16] = [
    [1, 0], [2, 1], [1, 1], [1, 2], [0, 1], [-1, 2], [-1, 1], [-2, 1],
    [-1, 0], [-2, -1], [-1, -1], [-1, -2], [0, -1], [1, -2], [1, -1], [2, -1],
];
/// Costs are multiples of that of a metre on flat ground.
const TUNNEL_COST: f64 = 9.0;
const BRIDGE_COST: f64 = 6.0;
const TURN_COST: f64 = 12.0;

/// A square of cells round the ring's centre.
pub(super) struct Grid {
    /// Cells from the middle one to the edge.
    pub reach: i32,
    /// The side of a cell.
    pub spacing: f64,
    /// The ring's middle radius, in cells.
    pub radius: f64,
    pub ground: Vec<f64>,
    /// The cost of a metre in each cell, before earthworks.
    pub toll: Vec<f64>,
}

/// The best known way to arrive in a cell by one of the steps.
#[derive(Clone, Copy)]
struct Arrival {
    cost: u32,
    from: u32,
    /// The track's height, had it followed the ground as well as the grade allows.
    height: f32,
}

impl Grid {
    pub fn cells(reach: i32) -> impl Iterator<Item = IVec2> {
        (-reach..=reach).flat_map(move |y| (-reach..=reach).map(move |x| IVec2::new(x, y)))
    }

    pub fn index(&self, cell: IVec2) -> usize {
        ((cell.y + self.reach) * (2 * self.reach + 1) + cell.x + self.reach) as usize
    }

    /// The cells of a loop from `start`. Each is further round, so it never crosses itself.
    pub fn cheapest_loop(&self, start: IVec2, rules: &TrackRules) -> Option<Vec<IVec2>> {
        let cells: Vec<_> = Self::cells(self.reach).collect();
        let outward = start.as_dvec2().normalize();
        let phase_of = |cell: &IVec2| {
            let at = cell.as_dvec2();
            let is_in_ring = (RING[0]..RING[1]).contains(&(at.length() / self.radius));
            let angle = (start.perp_dot(*cell) as f64).atan2(start.dot(*cell) as f64);
            is_in_ring.then(|| angle.rem_euclid(TAU))
        };
        let phases: Vec<_> = cells.iter().map(phase_of).collect();
        let steps = STEPS.map(IVec2::from);
        let directions = steps.map(|step| step.as_dvec2().normalize());
        let lengths = steps.map(|step| step.as_dvec2().length() * self.spacing);
        let ahead = |step: &usize| directions[*step].dot(DVec2::perp(outward));
        let leaving = (0..STEPS.len()).max_by(|a, b| ahead(a).total_cmp(&ahead(b)))?;

        let home = self.index(start);
        let first = home * STEPS.len() + leaving;
        let unknown = Arrival { cost: u32::MAX, from: 0, height: 0.0 };
        let mut arrivals = vec![unknown; cells.len() * STEPS.len()];
        let height = self.ground[home].max(rules.clearance) as f32;
        arrivals[first] = Arrival { cost: 0, from: 0, height };
        let mut open = BinaryHeap::from([Reverse(first as u64)]);
        while let Some(Reverse(entry)) = open.pop() {
            let (cost, state) = ((entry >> 32) as u32, entry as u32 as usize);
            if cost > arrivals[state].cost {
                continue;
            }
            let (here, heading) = (state / STEPS.len(), state % STEPS.len());
            let phase = phases[here]?;
            for turn in [0, 1, STEPS.len() - 1] {
                let heading = (heading + turn) % STEPS.len();
                let (step, length) = (steps[heading], lengths[heading]);
                let there = self.index(cells[here] + step);
                if there == home && phase > PI && directions[heading].dot(directions[leaving]) > 0.8
                {
                    let back =
                        |&state: &usize| (state != first).then(|| arrivals[state].from as usize);
                    let way = std::iter::successors(Some(state), back);
                    return Some(way.map(|state| cells[state / STEPS.len()]).collect());
                }
                if !phases[there].is_some_and(|next| next > phase && next < phase + PI) {
                    continue;
                }
                // A long step passes between two cells, and may meet a river or a spur there.
                let beside = [step / 2, step - step / 2].map(|by| self.index(cells[here] + by));
                let halfway = (self.ground[beside[0]] + self.ground[beside[1]]) / 2.0;
                let mut height = f64::from(arrivals[state].height);
                let mut price = if turn == 0 { 0.0 } else { TURN_COST };
                for ground in [halfway, self.ground[there]] {
                    let rise = 0.8 * rules.grade * length / 2.0;
                    height = ground.max(rules.clearance).clamp(height - rise, height + rise);
                    price += (self.toll[there] + earthworks(ground, height, rules)) * length / 2.0;
                }
                let cost = cost.saturating_add(price as u32 + 1);
                let next = there * STEPS.len() + heading;
                if cost < arrivals[next].cost {
                    arrivals[next] = Arrival { cost, from: state as u32, height: height as f32 };
                    open.push(Reverse(u64::from(cost) << 32 | next as u64));
                }
            }
        }
        None
    }
}

/// The cost of a metre at this height over this ground.
fn earthworks(ground: f64, height: f64, rules: &TrackRules) -> f64 {
    let depth = ground - height;
    if ground <= 0.0 || -depth > rules.bridge_height {
        BRIDGE_COST + (height - ground.max(0.0)) / 8.0
    } else if depth > rules.tunnel_depth {
        TUNNEL_COST + (depth / 100.0).min(3.0)
    } else {
        (depth * depth / 50.0).min(BRIDGE_COST)
    }
}
