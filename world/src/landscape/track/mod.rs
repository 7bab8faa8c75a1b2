//! The railway: where it runs, what carries it, and what the GPU is told about it.
//!
//! `docs/landscape-track.md` describes the method.

mod bins;
mod cameras;
mod contract;
mod line;
mod planner;
mod profile;
mod rules;
mod scenery;
mod search;
mod steering;
mod ties;
mod train;
mod works;

use glam::{DVec2, DVec3};

use self::contract::MAX_POINTS;
use self::line::Line;
pub use self::rules::TrackRules;
use self::scenery::Fixture;
use self::works::Work;
use super::Course;

/// The length of a leg, unless the track is so long that the GPU has no room for as many.
const STEP: f64 = 4.0;
/// A search along the track for a tunnel, or for the way out of one, goes this far.
const SEARCH: f64 = 130.0;

/// Gives the natural height at each of some places in plan.
pub type Survey<'a, E> = dyn FnMut(&[DVec2]) -> Result<Vec<f32>, E> + 'a;

/// A place on a track.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Station {
    /// The middle of the bed.
    pub at: DVec3,
    /// The unit direction in which the metres rise.
    pub forward: DVec3,
    /// Whether it is on a bridge or in a tunnel.
    pub is_carried: bool,
}

/// A laid railway. The default is none at all.
#[derive(Clone, Debug, Default)]
pub struct Track {
    /// The ends of its legs, `step` apart in plan. A loop does not repeat its first.
    points: Vec<DVec3>,
    /// What bears each leg.
    works: Vec<Work>,
    fixtures: Vec<Fixture>,
    step: f64,
    is_closed: bool,
    rules: TrackRules,
}

impl Track {
    /// Lays it as near to `course` as the rules allow. They must have passed their `check`.
    pub fn lay<E>(course: &Course, rules: &TrackRules, survey: &mut Survey<E>) -> Result<Self, E> {
        let Some(course) = Line::of(course) else { return Ok(Self::default()) };
        let step_for = |line: &Line| STEP.max(line.length() / (MAX_POINTS - 2) as f64);
        let fine = step_for(&course) / 4.0;
        let radius = rules.route_radius.max(8.0 * fine);
        let driven = steering::steered(&course.splined(fine).resampled(fine), fine, radius);
        let mut line = driven.resampled(step_for(&driven));
        // Only the joint of a loop can still have a kink.
        line.ease(0.95 * radius, 200);
        let line = line.resampled(step_for(&line));

        let ground = surveyed(&line.points, survey)?;
        let ties = ties::find(&line, rules.bed_width);
        let heights = profile::heights(&line, &ground, &ties, rules);
        let (step, is_closed) = (line.length() / line.leg_count() as f64, line.is_closed);
        let works = works::plan((&heights, &ground), (step, is_closed), rules);
        let points = line.points.iter().zip(heights).map(|(at, y)| DVec3::new(at.x, y, at.y));
        let (points, rules) = (points.collect(), rules.clone());
        let track = Self { points, works, fixtures: Vec::new(), step, is_closed, rules };
        let fixtures = track.furnish(&ground, &ties::crowded(&ties, ground.len()));
        Ok(Self { fixtures, ..track })
    }

    /// Its length in plan, which is 0 if there is no track.
    pub fn length(&self) -> f64 {
        self.step * self.works.len() as f64
    }

    /// The share of it that is on bridges or in tunnels.
    pub fn carried_share(&self) -> f64 {
        let carried = self.works.iter().filter(|&&work| work != Work::Open).count();
        carried as f64 / self.works.len().max(1) as f64
    }

    /// Whether it is a loop.
    pub fn is_closed(&self) -> bool {
        self.is_closed
    }

    /// The place that far along. A loop goes round again, and an open track stops at its ends.
    pub fn at(&self, metres: f64) -> Option<Station> {
        (!self.works.is_empty()).then(|| self.station(metres))
    }

    /// The uniform Catmull-Rom spline through the points, of which there must be some.
    fn station(&self, metres: f64) -> Station {
        let (leg, t) = self.leg_at(metres);
        let [a, b, c, d] = [-1, 0, 1, 2].map(|offset| self.point(leg as isize + offset));
        let (leaving, arriving, chord) = ((c - a) / 2.0, (d - b) / 2.0, c - b);
        let square = 3.0 * chord - 2.0 * leaving - arriving;
        let cube = leaving + arriving - 2.0 * chord;
        Station {
            at: b + (leaving + (square + cube * t) * t) * t,
            forward: (leaving + (2.0 * square + 3.0 * cube * t) * t).normalize_or(DVec3::X),
            is_carried: self.works[leg] != Work::Open,
        }
    }

    /// A leg, and the share of it that has been passed.
    fn leg_at(&self, metres: f64) -> (usize, f64) {
        let metres = match self.is_closed {
            true => metres.rem_euclid(self.length()),
            false => metres.clamp(0.0, self.length()),
        };
        let legs = if metres.is_nan() { 0.0 } else { metres / self.step };
        let leg = (legs as usize).min(self.works.len() - 1);
        (leg, legs - leg as f64)
    }

    /// To the nearest such work along the track, either way. Beyond `SEARCH` it is infinite.
    fn distance_to(&self, metres: f64, is_sought: impl Fn(Work) -> bool) -> f64 {
        let (here, share) = self.leg_at(metres);
        let found = |offset: &f64| {
            is_sought(self.works[self.leg_at((here as f64 + offset + 0.5) * self.step).0])
        };
        let distance = |offset: f64| ((offset + 0.5 - share).abs() - 0.5).max(0.0) * self.step;
        let legs = 0..=(SEARCH / self.step) as u32 + 1;
        let nearest = legs.map(f64::from).find_map(|legs| {
            [legs, -legs].into_iter().filter(found).map(distance).reduce(f64::min)
        });
        nearest.unwrap_or(f64::INFINITY)
    }

    /// The points from one before the first to one after the last.
    fn point(&self, index: isize) -> DVec3 {
        let (points, count) = (&self.points, self.points.len());
        match usize::try_from(index) {
            Ok(index) if index < count => points[index],
            _ if self.is_closed => points[index.rem_euclid(count as isize) as usize],
            Ok(_) => 2.0 * points[count - 1] - points[count - 2],
            Err(_) => 2.0 * points[0] - points[1],
        }
    }
}

/// The heights at `points`, with any that is no height on Earth brought into range.
fn surveyed<E>(points: &[DVec2], survey: &mut Survey<E>) -> Result<Vec<f64>, E> {
    let sound = |height: f32| if height.is_nan() { 0.0 } else { height.clamp(-1e5, 1e5).into() };
    let mut heights: Vec<f64> = survey(points)?.into_iter().map(sound).collect();
    heights.resize(points.len(), 0.0);
    Ok(heights)
}
