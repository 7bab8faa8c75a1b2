//! Limits a line's curvature, by driving along it with a limited lock.
//!
//! Smoothing would shrink a hairpin and swallow a spur. A driver goes to the tip, and turns round.

use std::f64::consts::{FRAC_PI_2, TAU};

use glam::DVec2;

use super::line::Line;

/// The driver aims this many radii ahead. Above 1, no aim can be circled for ever.
const SIGHT: f64 = 1.1;
/// A loop's driver starts this many radii early, so as to leave the start as it will arrive there.
const RUN_UP: f64 = 60.0;
/// An aim further round than this is turned to on one fixed side, whatever the rounding.
const ASTERN: f64 = 3.0;

struct Driver<'a> {
    guide: &'a Line,
    step: f64,
    radius: f64,
    at: DVec2,
    heading: DVec2,
    /// The guide's point that it makes for.
    aim: isize,
}

impl Driver<'_> {
    /// The places that it passes until its aim is beyond `last`.
    fn drive(&mut self, last: isize) -> Vec<DVec2> {
        let (sight, lock) = (SIGHT * self.radius, self.step / self.radius);
        let mut passed = vec![self.at];
        while self.aim <= last {
            let to_aim = self.guide.point(self.aim) - self.at;
            let distance = to_aim.length();
            if distance < sight {
                self.aim += 1;
                continue;
            }
            let angle = self.heading.perp_dot(to_aim).atan2(self.heading.dot(to_aim));
            let turn = match angle.abs() {
                off if off > ASTERN => lock,
                off if off > FRAC_PI_2 => lock.copysign(angle),
                _ => (2.0 * angle.sin() * self.step / distance).clamp(-lock, lock),
            };
            self.heading = DVec2::from_angle(turn).rotate(self.heading);
            self.at += self.heading * self.step;
            passed.push(self.at);
        }
        passed
    }
}

/// A line near `guide`, whose points are about `step` apart, with no curve tighter than `radius`.
pub(super) fn steered(guide: &Line, step: f64, radius: f64) -> Line {
    let sight = (SIGHT * radius / step).round() as isize;
    let legs = guide.leg_count() as isize;
    let first = if guide.is_closed { -(RUN_UP * radius / step) as isize } else { 0 };
    let at = guide.point(first);
    let heading = (guide.point(first + sight.min(legs)) - at).normalize_or(DVec2::X);
    let mut driver = Driver { guide, step, radius, at, heading, aim: first };
    if !guide.is_closed {
        let mut points = driver.drive(legs + sight);
        if points.len() < 2 {
            points.push(at + heading * step);
        }
        return Line { points, is_closed: false };
    }

    driver.drive(sight);
    let leaving = driver.heading;
    let mut points = driver.drive(legs + sight);
    let (count, gap) = (points.len() - 1, driver.at - points[0]);
    let length = count as f64 * step;
    let is_small = length < 3.0 * TAU * radius;
    let has_met = gap.length() < 2.0 * step && leaving.dot(driver.heading) > 0.98;
    if length < 1.1 * TAU * radius || is_small && !has_met {
        return circle(guide, step, radius.max(length / TAU));
    }
    points.pop();
    for (index, point) in points.iter_mut().enumerate() {
        *point -= gap * (index as f64 / count as f64);
    }
    Line { points, is_closed: true }
}

/// What stands for a loop that is too small to be driven.
fn circle(guide: &Line, step: f64, radius: f64) -> Line {
    let middle = guide.points.iter().sum::<DVec2>() / guide.points.len() as f64;
    let count = (TAU * radius / step).ceil();
    let angles = (0..count as usize).map(|index| TAU * index as f64 / count);
    let points = angles.map(|angle| middle + DVec2::from_angle(angle) * radius).collect();
    Line { points, is_closed: true }
}
