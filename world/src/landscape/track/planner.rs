//! Plans a scenic loop over surveyed ground, or finds the ground for a route.

use std::f64::consts::TAU;

use glam::{DVec2, IVec2};

use super::line::Line;
use super::rules::TrackRules;
use super::search::{Grid, RING};
use super::{Survey, profile, surveyed};
use crate::landscape::Course;

/// How much longer than its ring a loop usually comes out.
const WINDING: f64 = 1.3;
/// A loop whose length is further off than this share is planned again, on another ring.
const TOLERANCE: f64 = 0.18;
const ATTEMPTS: usize = 3;
/// The ring's radius is at most this many cells, which bounds the search.
const MAX_RADIUS: f64 = 60.0;
/// The spacing of the course's points.
const STEP: f64 = 25.0;
/// The start has open ground for this many points either way.
const YARD: isize = 16;

impl Course {
    /// A loop near the origin that keeps to valleys, shores and hillsides, and starts on open, dry
    /// ground. The rules must have passed their `check`.
    pub fn generate<E>(seed: u64, rules: &TrackRules, survey: &mut Survey<E>) -> Result<Self, E> {
        let mut radius = rules.loop_length / (TAU * WINDING);
        let centre = best_centre(seed, radius, survey)?;
        let mut line = loop_round(centre, radius, seed, rules, survey)?;
        for _ in 1..ATTEMPTS {
            let excess = line.length() / rules.loop_length;
            if (excess - 1.0).abs() > TOLERANCE {
                radius /= excess;
                line = loop_round(centre, radius, seed, rules, survey)?;
            }
        }
        let start = best_start(&surveyed(&line.points, survey)?, rules);
        line.points.rotate_left(start);
        Ok(Self::new(line.points, true))
    }

    /// The shift, of up to 10 km each way, that puts it on the ground that needs the least earthwork.
    pub(in crate::landscape) fn best_site<E>(
        &self,
        rules: &TrackRules,
        survey: &mut Survey<E>,
    ) -> Result<DVec2, E> {
        const POINTS: f64 = 150.0;
        /// Water counts as this many metres of fill.
        const WATER: f64 = 12.0;
        let Some(line) = Line::of(self) else { return Ok(DVec2::ZERO) };
        let step = line.length() / POINTS;
        let Line { points, is_closed } = line.resampled(step);
        let shifts: Vec<_> = Grid::cells(16).map(|cell| cell.as_dvec2() * 625.0).collect();
        let places = shifts.iter().flat_map(|shift| points.iter().map(move |point| point + shift));
        let ground = surveyed(&places.collect::<Vec<_>>(), survey)?;
        let earthwork = |ground: &[f64]| -> f64 {
            // Half the grade, since a route that doubles back must also agree with itself.
            let bed = profile::nearest_graded(ground, 0.5 * rules.grade * step, is_closed);
            let pairs = ground.iter().zip(bed);
            pairs
                .map(|(&ground, bed)| (ground - bed).abs() + WATER * f64::from(ground <= 0.0))
                .sum()
        };
        Ok(shifts[least(ground.chunks(points.len()).map(earthwork))])
    }
}

/// The centre, within two radii of the origin, whose ring is clearest of mountains and wide water.
fn best_centre<E>(seed: u64, radius: f64, survey: &mut Survey<E>) -> Result<DVec2, E> {
    const SPOKES: usize = 48;
    const ACROSS: [f64; 5] = [0.7, 0.85, 1.0, 1.15, 1.3];
    let centres: Vec<_> = Grid::cells(3).map(|cell| cell.as_dvec2() * radius * 0.45).collect();
    let spokes = (0..SPOKES).map(|spoke| DVec2::from_angle(TAU * spoke as f64 / SPOKES as f64));
    let ring: Vec<_> = spokes.flat_map(|spoke| ACROSS.map(|out| spoke * out * radius)).collect();
    let points = centres.iter().flat_map(|centre| ring.iter().map(move |point| centre + point));
    let ground = surveyed(&points.collect::<Vec<_>>(), survey)?;
    let costs = ground.chunks(ring.len()).zip(&centres).map(|(ring, centre)| {
        let hardship = |&height: &f64| if height <= 0.0 { 250.0 } else { height.max(60.0) };
        let easiest = |spoke: &[f64]| spoke.iter().map(hardship).fold(f64::MAX, f64::min).powi(2);
        let whim = 1.0 + 0.2 * chance(seed, centre.as_ivec2()) + 0.1 * centre.length() / radius;
        ring.chunks(ACROSS.len()).map(easiest).sum::<f64>() * whim
    });
    Ok(centres[least(costs)])
}

fn loop_round<E>(
    centre: DVec2,
    radius: f64,
    seed: u64,
    rules: &TrackRules,
    survey: &mut Survey<E>,
) -> Result<Line, E> {
    let spacing = (rules.radius / 2.0).max(radius / MAX_RADIUS);
    let reach = (RING[1] * radius / spacing) as i32 + 3;
    let place = |cell: IVec2| centre + cell.as_dvec2() * spacing;
    let ground = surveyed(&Grid::cells(reach).map(place).collect::<Vec<_>>(), survey)?;
    let mut grid = Grid { reach, spacing, radius: radius / spacing, ground, toll: Vec::new() };
    grid.toll = Grid::cells(reach).map(|cell| toll(&grid, cell, seed)).collect();

    let is_midway = |cell: &IVec2| (cell.as_dvec2().length() / grid.radius - 1.0).abs() < 0.15;
    let midway: Vec<_> = Grid::cells(reach).filter(is_midway).collect();
    // The search sets out from low, even land, which it will be able to come back down to.
    let start = least(midway.iter().map(|&cell| {
        let (height, (low, high)) = (grid.ground[grid.index(cell)], relief(&grid, cell));
        height.abs() + 2.0 * (high - low) + if low <= 0.0 { 100.0 } else { 0.0 }
    }));
    let points = match midway.get(start).and_then(|&start| grid.cheapest_loop(start, rules)) {
        Some(cells) => cells.into_iter().map(place).collect(),
        // A ring of very few cells leaves no room to turn in.
        None => {
            (0..16).map(|n| centre + DVec2::from_angle(TAU * n as f64 / 16.0) * radius).collect()
        }
    };
    let step = STEP.max(rules.radius / 8.0);
    let mut line = Line { points, is_closed: true }.splined(step).resampled(step);
    // A few rounds take out the grid's corners, and the rest open the curves that are too tight.
    line.ease(f64::INFINITY, 6);
    line.ease(1.1 * rules.radius, 2000);
    Ok(line.resampled(step))
}

/// The lowest and highest ground round a cell.
fn relief(grid: &Grid, cell: IVec2) -> (f64, f64) {
    let near = |by: IVec2| (cell + by).clamp(IVec2::splat(-grid.reach), IVec2::splat(grid.reach));
    let heights =
        [IVec2::X, IVec2::Y, -IVec2::X, -IVec2::Y].map(|by| grid.ground[grid.index(near(by))]);
    heights.into_iter().fold((f64::MAX, f64::MIN), |(low, high), y| (low.min(y), high.max(y)))
}

/// Shores are cheap, and cliffs dear. Patches of dearer land make the line wind even on a plain.
fn toll(grid: &Grid, cell: IVec2, seed: u64) -> f64 {
    const PATCH: f64 = 7.0;
    let (low, high) = relief(grid, cell);
    let at = cell.as_dvec2() / PATCH;
    let corner = |x, y| chance(seed, at.floor().as_ivec2() + IVec2::new(x, y));
    let share = at - at.floor();
    let row = |y| corner(0, y) + (corner(1, y) - corner(0, y)) * share.x;
    let patch = row(0) + (row(1) - row(0)) * share.y;
    let slope = (high - low.max(0.0)).max(0.0) / (2.0 * grid.spacing);
    let view = if low <= 0.0 { 0.7 } else { 1.0 };
    // The way round is shorter on the inside, which must not make it cheaper.
    let evenness = grid.radius / cell.as_dvec2().length().max(1.0);
    (0.4 + 2.5 * patch * patch + 3.0 * (slope * slope).min(2.0)) * view * evenness.powi(2)
}

/// The point round which the track will lie nearest to dry ground.
fn best_start(ground: &[f64], rules: &TrackRules) -> usize {
    let wanted: Vec<_> = ground.iter().map(|height| height.max(rules.clearance)).collect();
    let heights = profile::nearest_graded(&wanted, 0.9 * rules.grade * STEP, true);
    let count = ground.len() as isize;
    least((0..count).map(|middle| {
        let around = (middle - YARD..=middle + YARD).map(|index| index.rem_euclid(count) as usize);
        let flaw = |at: usize| if ground[at] <= 0.0 { 1e3 } else { heights[at] - ground[at] };
        around.map(|at| flaw(at).powi(2)).sum()
    }))
}

/// The index of the least cost.
fn least(costs: impl Iterator<Item = f64>) -> usize {
    costs.enumerate().min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(index, _)| index)
}

/// From 0 up to 1, by SplitMix64's finaliser.
fn chance(seed: u64, cell: IVec2) -> f64 {
    let place = u64::from(cell.x as u32) << 32 | u64::from(cell.y as u32);
    let mut bits = seed.wrapping_mul(0x9e37_79b9_7f4a_7c15) ^ place;
    for factor in [0xbf58_476d_1ce4_e5b9, 0x94d0_49bb_1331_11eb] {
        bits = (bits ^ bits >> 30).wrapping_mul(factor);
    }
    (bits >> 11) as f64 / (1_u64 << 53) as f64
}
