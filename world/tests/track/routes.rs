//! Tracks along given courses, as awkward as people's files are.

use std::f64::consts::TAU;

use super::*;

fn open(points: &[[f64; 2]]) -> Course {
    Course::new(points.iter().map(|&point| point.into()), false)
}

fn distance_to(track: &Track, place: DVec2) -> f64 {
    stations(track, 1.0).iter().map(|on| on.at.xz().distance(place)).fold(f64::MAX, f64::min)
}

fn assert_keeps_the_rules(track: &Track) {
    let (rules, (grade, radius)) = (TrackRules::default(), extremes(track));
    assert!(grade < 1.05 * rules.grade, "a grade of {grade}");
    assert!(radius > 0.85 * rules.route_radius, "a radius of {radius}");
}

/// The greatest difference in height between two passes that are within `reach` in plan.
fn step_between_passes(track: &Track, reach: f64) -> f64 {
    let all = stations(track, 1.0);
    let pairs = (0..all.len()).flat_map(|a| (a + 60..all.len()).map(move |b| (a, b)));
    let offsets = pairs.map(|(a, b)| all[a].at - all[b].at).filter(|by| by.xz().length() < reach);
    offsets.map(|by| by.y.abs()).reduce(f64::max).expect("the track comes near to itself")
}

#[test]
fn an_open_route_stops_at_its_ends_and_is_not_joined_up() {
    let corners = [[0.0, 0.0], [0.0, 900.0], [900.0, 900.0], [900.0, 0.0]];
    let track = lay(&open(&corners), hills);
    assert!(!track.is_closed());
    assert!(corners.iter().all(|&corner| distance_to(&track, corner.into()) < 3.0));
    assert!(distance_to(&track, dvec2(450.0, 0.0)) > 400.0);
    assert_eq!(track.at(-50.0), track.at(0.0));
    assert_eq!(track.at(1e9), track.at(track.length()));
    assert_keeps_the_rules(&track);
}

#[test]
fn a_closed_route_has_no_joint() {
    let ring = (0..=12).map(|hour| DVec2::from_angle(TAU * f64::from(hour) / 12.0) * 700.0);
    let track = lay(&Course::new(ring, true), hills);
    let [before, after] = [-0.5, 0.5].map(|metres| track.at(metres).unwrap());
    assert!((before.at.distance(after.at) - 1.0).abs() < 0.01);
    assert!(before.forward.dot(after.forward) > 0.9999);
    assert!((track.length() / (TAU * 700.0) - 1.0).abs() < 0.01, "{}", track.length());
    assert_keeps_the_rules(&track);
}

#[test]
fn repeated_and_unevenly_spaced_points_make_no_loops() {
    let points = [[0.0, 0.0], [0.0, 0.0], [500.0, 0.0], [501.0, 0.5], [501.0, 0.5], [1000.0, 0.0]];
    let track = lay(&open(&points), hills);
    assert!((track.length() - 1000.0).abs() < 5.0, "{}", track.length());
    assert!(stations(&track, 1.0).iter().all(|station| station.forward.x > 0.9));
}

#[test]
fn a_crossing_is_level() {
    let eight = (0..40).map(|index| 0.3 + 0.15 * f64::from(index));
    let course = Course::new(eight.map(|t| dvec2(400.0 * t.cos(), 200.0 * (2.0 * t).sin())), false);
    let track = lay(&course, |at: DVec2| 80.0 + 0.1 * at.x + 0.15 * at.y);
    let step = step_between_passes(&track, 1.5);
    assert!(step < 0.1, "{step}");
    assert_keeps_the_rules(&track);
}

#[test]
fn the_legs_of_a_hairpin_leave_room_for_a_bank() {
    let up = (0..=20).map(|index| dvec2(20.0 * f64::from(index), 0.0));
    let course = Course::new(up.clone().chain(up.rev().map(|at| at + dvec2(0.0, 22.0))), false);
    let track = lay(&course, |at: DVec2| 50.0 + 1.2 * at.y);
    let step = step_between_passes(&track, 23.0);
    assert!((1.0..9.0).contains(&step), "{step}");
    assert!(distance_to(&track, dvec2(400.0, 11.0)) < 15.0);
    assert_keeps_the_rules(&track);
}

#[test]
fn a_ridge_is_tunnelled_and_a_gorge_and_a_lake_are_bridged() {
    let land = |at: DVec2| match at.x {
        1000.0..1200.0 => 120.0,
        2000.0..2100.0 => 2.0,
        4000.0..4300.0 => -5.0,
        3000.0.. => 5.0,
        _ => 30.0,
    };
    let track = lay(&open(&[[0.0, 0.0], [5000.0, 0.0]]), land);
    let carried = [500.0, 1100.0, 1600.0, 2050.0, 3700.0, 4150.0, 4800.0]
        .map(|metres| track.at(metres).unwrap().is_carried);
    assert_eq!(carried, [false, true, false, true, false, true, false]);
    assert!(stations(&track, 4.0).iter().all(|station| station.at.y > 3.99));
    assert_keeps_the_rules(&track);

    // The chasing eye fits through the tunnel, which is 6.7 m high.
    let eyes = (1000..1400).filter_map(|metres| track.chase(metres.into())).map(|eye| eye.at());
    for eye in eyes.filter(|eye| (1000.0..1200.0).contains(&eye.x)) {
        assert!(eye.y - track.at(eye.x).unwrap().at.y < 5.5 && eye.z.abs() < 0.5, "{eye}");
    }
}

#[test]
fn the_cab_looks_along_the_track() {
    let track = lay(&open(&[[0.0, 0.0], [1000.0, 0.0]]), |_| 20.0);
    let eye = track.cab(500.0).unwrap();
    assert!((eye.yaw() - 90.0).abs() < 1e-6);
    assert!(eye.at().distance(glam::dvec3(498.0, 23.5, 0.0)) < 1.5, "{}", eye.at());
}

#[test]
fn no_course_and_no_ground_is_too_odd() {
    for points in [&[][..], &[[3.0, 4.0]], &[[3.0, 4.0]; 5], &[[f64::NAN, 0.0], [1.0, 1.0]]] {
        let track = lay(&open(points), hills);
        assert!(track.length() == 0.0 && track.at(0.0).is_none() && track.cab(0.0).is_none());
    }
    let odd: [&[[f64; 2]]; 4] = [
        &[[0.0, 0.0], [0.3, 0.0]],
        &[[0.0, 0.0], [300.0, 0.0], [0.0, 0.0], [300.0, 0.0]],
        &[[0.0, 0.0], [2.0, 0.0], [0.0, 2.0]],
        &[[-1e300, 0.0], [1e300, 5.0]],
    ];
    for (points, is_closed) in odd.iter().flat_map(|points| [(points, false), (points, true)]) {
        let course = Course::new(open(points).points(), is_closed);
        let track = lay(&course, |at: DVec2| if at.x > 100.0 { f64::NAN } else { f64::INFINITY });
        for metres in [f64::NAN, f64::INFINITY, -1.0, 0.5 * track.length()] {
            assert!(track.at(metres).unwrap().at.is_finite(), "{points:?}");
            assert!(track.chase(metres).unwrap().at().is_finite(), "{points:?}");
        }
    }
}

#[test]
fn a_rule_out_of_range_is_named() {
    let mut rules = TrackRules::default();
    assert_eq!(rules.check(), Ok(()));
    rules.grade = f64::NAN;
    assert_eq!(rules.check(), Err(("grade", "must be from 0.005 to 0.25, not NaN".into())));
}
