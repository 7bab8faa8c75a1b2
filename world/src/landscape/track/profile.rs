//! A line's heights: near the ground, smooth, never too steep, and level where it meets itself.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::line::Line;
use super::rules::TrackRules;
use super::ties::Tie;

/// Heaps order heights as whole numbers of these.
const GRAIN: f64 = 1e-6;
/// A change of grade is spread over about four times this many metres.
const ROUNDING: f64 = 28.0;
/// The share of the grade that is planned with. The rest is for levelling crossings.
const PLANNED: f64 = 0.92;
/// The share that levelling may use. The rest is for the spline's overshoot.
const SETTLED: f64 = 0.95;
const SETTLING_ROUNDS: usize = 40;

/// A height for each point of an evenly spaced line over `ground`.
pub(super) fn heights(line: &Line, ground: &[f64], ties: &[Tie], rules: &TrackRules) -> Vec<f64> {
    let step = line.length() / line.leg_count() as f64;
    let (rise, reach) = (rules.grade * step, (ROUNDING / step).round() as usize);
    let links = links(line, ties, PLANNED * rules.grade);

    // Every later step takes means of heights, so none goes below the clearance again.
    let wanted: Vec<_> = ground.iter().map(|height| height.max(rules.clearance)).collect();
    let mut heights = nearest_graded(&wanted, PLANNED * rise, line.is_closed);
    reconcile(&mut heights, &links);
    for _ in 0..3 {
        blur(&mut heights, reach, line.is_closed);
    }
    if !ties.is_empty() {
        reconcile(&mut heights, &links);
        for round in 0..4 * SETTLING_ROUNDS {
            if round < SETTLING_ROUNDS {
                blur(&mut heights, 1, line.is_closed);
            }
            settle(&mut heights, ties, line.leg_count(), SETTLED * rise);
        }
        reconcile(&mut heights, &self::links(line, &[], SETTLED * rules.grade));
        // The spline would overshoot the grade at a sharp change of it.
        blur(&mut heights, 1, line.is_closed);
    }
    heights.iter().map(|height| height.max(rules.clearance)).collect()
}

/// The heights with the least earthwork that change by at most `rise` from one to the next.
pub(super) fn nearest_graded(wanted: &[f64], rise: f64, is_closed: bool) -> Vec<f64> {
    // A loop is solved with half a lap more at each end.
    let (count, lead) = (wanted.len(), if is_closed { wanted.len() / 2 } else { 0 });
    let rise = (rise / GRAIN) as i64;
    // The least cost so far is convex in the last height. The heaps hold its corners on either
    // side of its minimum, and each step moves them `rise` further apart.
    let (mut below, mut above) = (BinaryHeap::new(), BinaryHeap::new());
    let mut best = Vec::with_capacity(count + 2 * lead);
    for index in 0..count + 2 * lead {
        let height = (wanted[(index + count - lead) % count] / GRAIN) as i64;
        let spread = rise * index as i64;
        below.push(height + spread);
        above.extend(below.pop().map(|corner| Reverse(corner - 2 * spread)));
        above.push(Reverse(height - spread));
        below.extend(above.pop().map(|Reverse(corner)| corner + 2 * spread));
        let corners = below.peek().zip(above.peek());
        best.extend(corners.map(|(low, Reverse(high))| height.clamp(low - spread, high + spread)));
    }
    for index in (1..best.len()).rev() {
        best[index - 1] = best[index - 1].clamp(best[index] - rise, best[index] + rise);
    }
    best[lead..lead + count].iter().map(|&height| height as f64 * GRAIN).collect()
}

/// Two points, and how much their heights may differ.
type Link = (u32, u32, f32);

/// Each link in both directions, in order.
fn links(line: &Line, ties: &[Tie], grade: f64) -> Vec<Link> {
    let along = (0..line.leg_count()).map(|leg| (leg, (leg + 1) % line.points.len(), 0.0));
    let across = ties.iter().map(|tie| (tie.point, tie.ends[usize::from(tie.share > 0.5)], tie));
    let pairs = along.chain(across.map(|(a, b, tie)| (a, b, tie.slack)));
    let both_ways = pairs.flat_map(|(a, b, slack)| {
        let slack = slack.max(grade * line.points[a].distance(line.points[b])) as f32;
        [(a as u32, b as u32, slack), (b as u32, a as u32, slack)]
    });
    let mut links: Vec<_> = both_ways.collect();
    links.sort_by_key(|link| link.0);
    links
}

/// Meets every link, halfway between doing so only by cutting and only by filling.
fn reconcile(heights: &mut [f64], links: &[Link]) {
    let cut = lowered(heights.to_vec(), links);
    let filled = lowered(heights.iter().map(|height| -height).collect(), links);
    for (height, (cut, filled)) in heights.iter_mut().zip(cut.iter().zip(filled)) {
        *height = (cut - filled) / 2.0;
    }
}

/// Dijkstra's algorithm, from each point that holds another down.
fn lowered(mut heights: Vec<f64>, links: &[Link]) -> Vec<f64> {
    let key = |height: f64| Reverse((height / GRAIN) as i64);
    let limit = |heights: &[f64], &(from, to, slack): &Link| {
        Some(heights[from as usize] + f64::from(slack))
            .filter(|limit| limit + GRAIN < heights[to as usize])
    };
    let broken = links.iter().filter(|link| limit(&heights, link).is_some());
    let mut open: BinaryHeap<_> =
        broken.map(|link| (key(heights[link.0 as usize]), link.0)).collect();
    while let Some((queued, from)) = open.pop() {
        if queued != key(heights[from as usize]) {
            continue;
        }
        let first = links.partition_point(|link| link.0 < from);
        for link in links[first..].iter().take_while(|link| link.0 == from) {
            if let Some(limit) = limit(&heights, link) {
                heights[link.1 as usize] = limit;
                open.push((key(limit), link.1));
            }
        }
    }
    heights
}

/// Shares out what each tie and each leg is in excess. Links join only points, but passes cross
/// between them.
fn settle(heights: &mut [f64], ties: &[Tie], legs: usize, rise: f64) {
    for leg in 0..legs {
        let next = if leg + 1 == heights.len() { 0 } else { leg + 1 };
        let difference = heights[next] - heights[leg];
        let excess = (difference - difference.clamp(-rise, rise)) / 2.0;
        heights[leg] += excess;
        heights[next] -= excess;
    }
    for &Tie { point, ends: [from, to], share, slack } in ties {
        let rest = 1.0 - share;
        let difference = heights[point] - heights[from] * rest - heights[to] * share;
        let excess = difference - difference.clamp(-slack, slack);
        let part = excess / (1.0 + rest * rest + share * share);
        heights[point] -= part;
        heights[from] += part * rest;
        heights[to] += part * share;
    }
}

/// Takes the mean of the heights within `reach` of each, which steepens nothing.
fn blur(heights: &mut [f64], reach: usize, is_closed: bool) {
    let (count, reach) = (heights.len() as isize, reach as isize);
    let before = heights.to_vec();
    let at = |index: isize| match is_closed && !(0..count).contains(&index) {
        true => before[index.rem_euclid(count) as usize],
        false => before[index.clamp(0, count - 1) as usize],
    };
    let mut sum: f64 = (-reach..=reach).map(at).sum();
    for (index, height) in (0..).zip(heights) {
        *height = sum / (2 * reach + 1) as f64;
        sum += at(index + reach + 1) - at(index - reach);
    }
}
