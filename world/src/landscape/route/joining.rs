//! Makes one line of a file's segments.

use glam::DVec2;

use super::{Segment, length};
use crate::landscape::geography::earth::distance;

/// Ends within these metres meet. A receiver is seldom further out.
const MEETING: f64 = 25.0;
/// A loop is this many times as long as the gap between its ends, so that a short line stays open.
const LOOP_RATIO: f64 = 50.0;

pub struct Line {
    /// No place follows itself, and a loop does not repeat its first.
    pub places: Vec<DVec2>,
    pub is_closed: bool,
    pub widest_gap: f64,
}

/// Takes the segments in the file's order. A map's lines have no direction, so each is turned
/// round if only that makes it meet its neighbour.
pub fn join(segments: &[Segment]) -> Line {
    let has_track = segments.iter().any(|segment| !segment.is_plan && segment.places.len() > 1);
    let used = segments.iter().filter(|segment| !(has_track && segment.is_plan));
    let (mut places, mut widest_gap) = (Vec::<DVec2>::new(), 0.0_f64);
    for (index, segment) in used.filter(|segment| !segment.places.is_empty()).enumerate() {
        let mut next = segment.places.clone();
        let ends = [next[0], next[next.len() - 1]];
        let gaps = |place: &DVec2| ends.map(|end| distance(*place, end));
        let meets =
            |place: Option<&DVec2>| place.map(gaps).is_some_and(|[a, b]| a.min(b) < MEETING);
        if index == 1 && !meets(places.last()) && meets(places.first()) {
            places.reverse();
        }
        match places.last().map(gaps) {
            Some([ahead, back]) if back < MEETING && ahead >= MEETING => next.reverse(),
            Some([ahead, _]) => widest_gap = widest_gap.max(ahead),
            None => {}
        }
        places.append(&mut next);
    }
    places.dedup();

    let gap = match places[..] {
        [first, _, _, .., last] => distance(first, last),
        _ => f64::INFINITY,
    };
    let is_closed = gap < MEETING && gap * LOOP_RATIO < length(&places);
    if is_closed && gap == 0.0 {
        places.pop();
    }
    Line { places, is_closed, widest_gap }
}
