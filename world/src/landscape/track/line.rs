//! Lines in plan: splines through points, and even steps along them.

use glam::DVec2;

use crate::landscape::Course;

/// Points nearer to each other than this are one point.
const SAME_POINT: f64 = 0.25;
/// Nothing is laid further from the origin, so differences of places on the GPU never overflow.
const BOUND: f64 = 16_000_000.0;

/// At least two points. A closed line does not repeat its first.
#[derive(Clone, Debug)]
pub(super) struct Line {
    pub points: Vec<DVec2>,
    pub is_closed: bool,
}

impl Line {
    /// A course's distinct points, if it has two.
    pub fn of(course: &Course) -> Option<Self> {
        let finite = course.points().filter(|point| point.is_finite());
        let mut points: Vec<_> = finite.map(|at| at.map(|x| x.clamp(-BOUND, BOUND))).collect();
        points.dedup_by(|next, kept| next.distance(*kept) < SAME_POINT);
        while course.is_closed()
            && points.len() > 1
            && points[0].distance(points[points.len() - 1]) < SAME_POINT
        {
            points.pop();
        }
        (points.len() > 1).then(|| Self { points, is_closed: course.is_closed() })
    }

    pub fn leg_count(&self) -> usize {
        self.points.len() - usize::from(!self.is_closed)
    }

    /// A closed line goes round again, and an open one straight on.
    pub fn point(&self, index: isize) -> DVec2 {
        let (points, last) = (&self.points, self.points.len() - 1);
        match usize::try_from(index) {
            Ok(index) if index <= last => points[index],
            _ if self.is_closed => points[index.rem_euclid(last as isize + 1) as usize],
            Ok(index) => points[last] + (points[last] - points[last - 1]) * (index - last) as f64,
            Err(_) => points[0] + (points[1] - points[0]) * index as f64,
        }
    }

    pub fn leg(&self, index: usize) -> [DVec2; 2] {
        [self.points[index], self.point(index as isize + 1)]
    }

    pub fn length(&self) -> f64 {
        (0..self.leg_count()).map(|leg| self.leg(leg)).map(|[from, to]| from.distance(to)).sum()
    }

    /// The centripetal Catmull-Rom spline through its points, in steps of about `step`.
    pub fn splined(&self, step: f64) -> Self {
        let mut points = Vec::new();
        for leg in 0..self.leg_count() as isize {
            let span = [-1, 0, 1, 2].map(|offset| self.point(leg + offset));
            let count = (span[1].distance(span[2]) / step).ceil().max(1.0);
            let [from, to] = centripetal_tangents(span);
            let shares = (0..count as usize).map(|index| index as f64 / count);
            points.extend(shares.map(|share| hermite([span[1], from, span[2], to], share)));
        }
        points.extend(self.points.last().filter(|_| !self.is_closed));
        Self { points, is_closed: self.is_closed }
    }

    /// The same line in equal legs, none longer than `step`.
    pub fn resampled(&self, step: f64) -> Self {
        let length = self.length();
        let legs = ((length / step).ceil() as usize).max(if self.is_closed { 3 } else { 1 });
        let (mut leg, mut passed) = (0, 0.0);
        let points = (0..legs + usize::from(!self.is_closed)).map(|index| {
            let wanted = length * index as f64 / legs as f64;
            loop {
                let [from, to] = self.leg(leg);
                let span = from.distance(to);
                if passed + span >= wanted || leg + 1 == self.leg_count() {
                    return from.lerp(to, (wanted - passed) / span.max(f64::MIN_POSITIVE));
                }
                (leg, passed) = (leg + 1, passed + span);
            }
        });
        Self { points: points.collect(), is_closed: self.is_closed }
    }

    /// Draws each point that lies on a tighter curve than `radius` towards its neighbours.
    pub fn ease(&mut self, radius: f64, rounds: usize) {
        for _ in 0..rounds {
            let mut has_moved = false;
            for index in 0..self.points.len() {
                let [before, at, after] = [-1, 0, 1].map(|step| self.point(index as isize + step));
                let bulge = at - before.midpoint(after);
                let allowed = before.distance_squared(after) / (8.0 * radius);
                if bulge.length_squared() > allowed * allowed {
                    self.points[index] -= bulge - bulge.clamp_length_max(0.9 * allowed);
                    has_moved = true;
                }
            }
            if !has_moved {
                return;
            }
        }
    }
}

/// The tangents at the two middle points, with knots spaced by the roots of the distances.
fn centripetal_tangents([a, b, c, d]: [DVec2; 4]) -> [DVec2; 2] {
    let [ab, bc, cd] = [(a, b), (b, c), (c, d)].map(|(from, to)| from.distance(to).sqrt());
    [
        ((b - a) / ab - (c - a) / (ab + bc) + (c - b) / bc) * bc,
        ((c - b) / bc - (d - b) / (bc + cd) + (d - c) / cd) * bc,
    ]
}

fn hermite([from, leaving, to, arriving]: [DVec2; 4], t: f64) -> DVec2 {
    let chord = to - from;
    let square = 3.0 * chord - 2.0 * leaving - arriving;
    from + (leaving + (square + (leaving + arriving - 2.0 * chord) * t) * t) * t
}

/// How far along a leg, from 0 to 1, its nearest point to `point` is.
pub(super) fn nearest_share([from, to]: [DVec2; 2], point: DVec2) -> f64 {
    let along = to - from;
    ((point - from).dot(along) / along.length_squared().max(f64::MIN_POSITIVE)).clamp(0.0, 1.0)
}
