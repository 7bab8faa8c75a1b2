//! The loops that come from a seed.

use super::*;

fn generate(seed: u64, rules: &TrackRules, land: impl Land) -> Course {
    let Ok(course) = Course::generate(seed, rules, &mut survey(land));
    course
}

#[test]
fn a_loop_keeps_the_rules_runs_mostly_in_the_open_and_starts_on_dry_ground() {
    let rules = TrackRules::default();
    for seed in 0..4 {
        let land = move |at: DVec2| hills(at + dvec2(31_000.0, 17_000.0) * seed as f64);
        let course = generate(seed, &rules, land);
        let track = lay(&course, land);
        let (all, (grade, radius)) = (stations(&track, 10.0), extremes(&track));
        let carried = all.iter().filter(|station| station.is_carried).count();
        assert!(track.is_closed() && (40e3..60e3).contains(&track.length()), "{}", track.length());
        assert!(grade < 1.02 * rules.grade && radius > 0.9 * rules.radius, "{grade}, {radius}");
        assert!((1..all.len() / 3).contains(&carried), "{carried} of {}", all.len());
        assert!(!all[0].is_carried && land(all[0].at.xz()) > 0.0);
    }
}

#[test]
fn a_loop_follows_from_its_seed() {
    let [first, again, other] = [1, 1, 2].map(|seed| generate(seed, &TrackRules::default(), hills));
    assert!(first == again && first != other);
}

#[test]
fn a_plain_a_sea_and_a_range_of_cliffs_each_get_a_loop() {
    let rules = TrackRules::default();
    let lands: [fn(DVec2) -> f64; 3] = [|_| 10.0, |_| -40.0, |at| 12.0 * hills(at)];
    for land in lands {
        let track = lay(&generate(0, &rules, land), land);
        let (grade, radius) = extremes(&track);
        assert!(track.is_closed() && (40e3..60e3).contains(&track.length()), "{}", track.length());
        assert!(grade < 1.02 * rules.grade && radius > 0.9 * rules.radius, "{grade}, {radius}");
    }
}

#[test]
fn a_survey_that_fails_ends_the_work() {
    let (rules, mut broken) = (TrackRules::default(), |_: &[DVec2]| Err("no GPU"));
    assert_eq!(Course::generate(0, &rules, &mut broken), Err("no GPU"));
    let course = Course::new([DVec2::ZERO, dvec2(500.0, 0.0)], false);
    assert_eq!(Track::lay(&course, &rules, &mut broken).err(), Some("no GPU"));
}
