//! Decides where a track needs tunnels and bridges.

use std::ops::Range;

use super::rules::TrackRules;

/// Tunnels or bridges with less than this between them are joined.
const LEAST_GAP: f64 = 48.0;
const LEAST_TUNNEL: f64 = 60.0;
const LEAST_BRIDGE: f64 = 24.0;
/// A bridge goes on this far over the bank, and a portal has as much open ground before it.
const APPROACH: f64 = 12.0;

/// What bears a leg of the track.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Work {
    /// The ground, cut or filled to meet it.
    Open,
    Bridge,
    Tunnel,
}

/// A stretch of legs that are alike. On a loop it may run on past the last leg.
type Stretch = (Work, Range<usize>);

/// The work of each leg, given the heights at the points.
pub(super) fn plan(
    (heights, ground): (&[f64], &[f64]),
    (step, is_closed): (f64, bool),
    rules: &TrackRules,
) -> Vec<Work> {
    let legs = heights.len() - usize::from(!is_closed);
    let in_legs = |metres: f64| (metres / step).ceil() as usize;
    let around = |leg: usize| {
        let reach = in_legs(APPROACH) as isize;
        (leg as isize - reach..=leg as isize + reach).map(move |index| match is_closed {
            true => index.rem_euclid(legs as isize) as usize,
            false => index.clamp(0, legs as isize - 1) as usize,
        })
    };
    let needed = (0..legs).map(|leg| match ground[leg] - heights[leg] {
        depth if depth > rules.tunnel_depth => Work::Tunnel,
        depth if -depth > rules.bridge_height => Work::Bridge,
        _ if around(leg).any(|near| ground[near] <= 0.0) => Work::Bridge,
        _ => Work::Open,
    });
    let mut works: Vec<_> = needed.collect();

    for (work, stretch) in stretches(&works, is_closed) {
        let is_inside = is_closed || stretch.start > 0 && stretch.end < legs;
        let [before, after] = [stretch.start + legs - 1, stretch.end].map(|leg| works[leg % legs]);
        if work == Work::Open && is_inside && before == after && stretch.len() < in_legs(LEAST_GAP)
        {
            stretch.for_each(|leg| works[leg % legs] = before);
        }
    }
    // Where a tunnel opens onto a bridge, it is the tunnel that gives way.
    for leg in 0..legs {
        if works[leg] == Work::Tunnel && around(leg).any(|near| works[near] == Work::Bridge) {
            works[leg] = Work::Open;
        }
    }
    for (work, stretch) in stretches(&works, is_closed) {
        let least = if work == Work::Tunnel { LEAST_TUNNEL } else { LEAST_BRIDGE };
        let is_wet = stretch.clone().any(|leg| ground[leg % legs] <= 0.0);
        if stretch.len() < in_legs(least) && !is_wet {
            stretch.for_each(|leg| works[leg % legs] = Work::Open);
        }
    }
    works
}

pub(super) fn stretches(works: &[Work], is_closed: bool) -> Vec<Stretch> {
    let mut end = 0;
    let alike = works.chunk_by(|a, b| a == b).map(|legs| {
        end += legs.len();
        (legs[0], end - legs.len()..end)
    });
    let mut stretches: Vec<_> = alike.collect();
    if let [first, .., last] = &mut stretches[..]
        && is_closed
        && first.0 == last.0
    {
        last.1.end += first.1.end;
        stretches.remove(0);
    }
    stretches
}
