//! The pool of stands, and its three queues (Nascimento et al., V-A to V-C).
//!
//! A stand is a node of the quadtree with the plants of one layer. The queues are made afresh for
//! each view, so a stand that is no longer wanted is never made.

use std::collections::HashMap;

use tilewood_world::landscape::{Plot, Sight, Square};

use super::rules::{LAYERS, SIDES_LOG2, Storey};

pub(super) const SLOTS: usize = 1024;
/// A stand that has not been wanted for so many frames joins the release queue.
const PATIENCE: u64 = 600;
/// Metres: no crown reaches further from its stand.
const OVERHANG: f64 = 24.0;
/// Stands this far to the side of the picture, for each metre of distance, are ready for a turn.
const SIDE_MARGIN: f64 = 0.04;
/// Above this many metres, trees matter to the picture more than anything under them.
const ALOFT: f64 = 60.0;
/// The frames over which a new stand's plants come up.
const SPROUTING: f32 = 12.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Stand {
    pub layer: usize,
    pub square: Square,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Queue {
    High,
    Normal,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Tenancy {
    pub slot: u32,
    /// From 0 to 1.
    pub growth: f32,
    last_wanted: u64,
}

#[derive(Debug)]
pub(super) struct Stands {
    storeys: [Storey; LAYERS],
    tenants: HashMap<Stand, Tenancy>,
    free: Vec<u32>,
    frame: u64,
}

impl Stands {
    pub fn new(storeys: [Storey; LAYERS]) -> Self {
        let free = (0..SLOTS as u32).rev().collect();
        Self { storeys, tenants: HashMap::new(), free, frame: 0 }
    }

    pub fn storeys(&self) -> [Storey; LAYERS] {
        self.storeys
    }

    /// As many of the stands in view as the pool can hold, the most urgent first.
    fn wanted(&self, sight: &Sight) -> Vec<Stand> {
        let mut wanted = Vec::new();
        for (layer, storey) in self.storeys.into_iter().enumerate() {
            let (reach, place) = (f64::from(storey.distance), sight.place());
            let root_log2 = SIDES_LOG2[layer] + 3;
            let mut open: Vec<_> =
                Square::covering(root_log2, place - reach, place + reach).collect();
            while let Some(square) = open.pop() {
                let distance = sight.distance(square);
                let margin = OVERHANG + SIDE_MARGIN * (distance + square.side());
                if distance >= reach
                    || !(sight.sees(square, margin) || sight.is_shadowed_by(square))
                {
                    continue;
                } else if square.side_log2() > SIDES_LOG2[layer] {
                    open.extend(square.children());
                    continue;
                }
                let is_high = match sight.clearance() > ALOFT {
                    true => layer == 0,
                    false => distance < f64::from(storey.full_distance),
                };
                let queue = if is_high { Queue::High } else { Queue::Normal };
                let remoteness = (1e4 * sight.remoteness(square) / reach) as u32;
                wanted.push(((queue, remoteness), Stand { layer, square }));
            }
        }
        wanted.sort_by_key(|&(priority, _)| priority);
        wanted.into_iter().take(SLOTS).map(|(_, stand)| stand).collect()
    }

    pub fn missing(&self, sight: &Sight) -> usize {
        self.wanted(sight).iter().filter(|stand| !self.tenants.contains_key(stand)).count()
    }

    /// Gives slots to the `budget` most urgent stands that have none.
    pub fn request(&mut self, sight: &Sight, budget: usize) -> Vec<Plot> {
        let wanted = self.renew(sight);
        let missing = wanted.into_iter().filter(|stand| !self.tenants.contains_key(stand));
        let missing: Vec<_> = missing.take(budget).collect();
        self.release(missing.len());
        let plots = missing.into_iter().map_while(|stand| {
            let slot = self.free.pop()?;
            self.tenants.insert(stand, Tenancy { slot, growth: 0.0, last_wanted: self.frame });
            Some(Plot::new(stand.square, stand.layer as u32, slot))
        });
        plots.collect()
    }

    /// Marks the stands that a view wants, and returns them.
    fn renew(&mut self, sight: &Sight) -> Vec<Stand> {
        self.frame += 1;
        let wanted = self.wanted(sight);
        for stand in &wanted {
            self.tenants.entry(*stand).and_modify(|tenancy| tenancy.last_wanted = self.frame);
        }
        wanted
    }

    /// Frees the stands that have long been unseen, and more, oldest first, until there is `room`.
    fn release(&mut self, room: usize) {
        let unseen = self.tenants.iter().filter(|(_, tenancy)| tenancy.last_wanted < self.frame);
        let mut queue: Vec<_> = unseen.map(|(&stand, &tenancy)| (stand, tenancy)).collect();
        queue.sort_by_key(|(_, tenancy)| (tenancy.last_wanted, tenancy.slot));
        for (stand, Tenancy { slot, last_wanted, .. }) in queue {
            if self.free.len() >= room && self.frame - last_wanted < PATIENCE {
                break;
            }
            self.tenants.remove(&stand);
            self.free.push(slot);
        }
    }

    /// The stands to draw in a frame.
    pub fn show(&mut self, sight: &Sight, at_once: bool) -> Vec<(Stand, Tenancy)> {
        let step = if at_once { 1.0 } else { 1.0 / SPROUTING };
        let shown = self.renew(sight).into_iter().filter_map(|stand| {
            let tenancy = self.tenants.get_mut(&stand)?;
            tenancy.growth = (tenancy.growth + step).min(1.0);
            Some((stand, *tenancy))
        });
        shown.collect()
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use glam::{DVec3, UVec2};
    use tilewood_world::Eye;

    use super::*;

    fn pool() -> Stands {
        let storey =
            |distance, full_distance| Storey { distance, full_distance, tile: 0.1, girth: 1.0 };
        Stands::new([storey(10_000.0, 1000.0), storey(900.0, 150.0), storey(160.0, 40.0)])
    }

    fn sight(height: f64, yaw: f64) -> Sight {
        let eye = Eye::new(DVec3::new(100.0, height, 100.0), yaw, 0.0);
        Sight::new(eye, UVec2::new(1920, 1080), 0.0, [-80.0, 400.0])
    }

    #[test]
    fn near_stands_of_every_layer_come_first_on_the_ground_and_trees_from_the_air() {
        let layers = |height| -> Vec<_> {
            pool().wanted(&sight(height, 0.0)).iter().map(|stand| stand.layer).collect()
        };
        assert_eq!(layers(2.0)[..3], [0, 1, 2]);
        assert!(layers(200.0).is_sorted_by_key(|&layer| layer > 0));
    }

    #[test]
    fn what_lies_behind_is_not_asked_for() {
        let wanted = pool().wanted(&sight(2.0, 0.0));
        assert!(wanted.len() > 300 && wanted.iter().all(|stand| stand.square.corner().y < 600.0));
    }

    #[test]
    fn turning_round_reuses_slots_within_the_budget_and_never_shares_one() {
        let mut stands = pool();
        for turn in 0..8 {
            let sight = sight(2.0, 100.0 * f64::from(turn));
            while let missing @ 1.. = stands.missing(&sight) {
                assert_eq!(stands.request(&sight, 30).len(), missing.min(30));
            }
            let slots: HashSet<_> = stands.tenants.values().map(|tenancy| tenancy.slot).collect();
            assert_eq!(
                (slots.len(), stands.free.len()),
                (stands.tenants.len(), SLOTS - slots.len())
            );
        }
    }

    #[test]
    fn unseen_stands_are_released_in_time() {
        let mut stands = pool();
        stands.request(&sight(2.0, 0.0), SLOTS);
        let behind = sight(2.0, 180.0);
        stands.request(&behind, SLOTS);
        assert!(stands.tenants.len() > stands.wanted(&behind).len() + 300);
        stands.frame += PATIENCE;
        stands.request(&behind, 1);
        assert_eq!(stands.tenants.len(), stands.wanted(&behind).len());
    }
}
