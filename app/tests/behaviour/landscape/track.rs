//! The ground as it is fitted to the track.

use glam::{DVec3, Vec3Swizzles};

use super::*;

const HALF_BED: f64 = 3.2;
const BLEND: f64 = 22.0;

fn hillside(place: DVec2) -> f64 {
    60.0 + 0.15 * place.x + 9.0 * (place.y / 70.0).sin()
}

/// Not square, in samples or in their spacing.
fn on_hillside(points: &[[f64; 2]], is_closed: bool) -> Stage {
    Stage::new(setup(), with_route(surveyed([60, 200], [20.0, 9.0], hillside), points, is_closed))
}

/// The middle of the bed every two metres, and whether it is carried there.
fn stations(stage: &Stage) -> Vec<(DVec3, bool)> {
    let track = stage.0.mode.world.track();
    let all = (0..(track.length() / 2.0) as u32).filter_map(|step| track.at(2.0 * f64::from(step)));
    all.map(|station| (station.at, station.is_carried)).collect()
}

/// Wherever the track is on the ground, that is level with it from one rail to the other.
#[track_caller]
fn assert_bedded(stage: &mut Stage) {
    let stations = stations(stage);
    let open = stations.windows(2).filter(|pair| !pair[0].1 && !pair[1].1);
    let mut bed = Vec::new();
    for pair in open {
        let (at, along) = (pair[0].0, (pair[1].0 - pair[0].0).xz());
        let grade = (pair[1].0.y - at.y).abs() / along.length();
        assert!(grade <= 0.0401, "a grade of {grade} at {at}");
        bed.extend([-1.5, 0.0, 1.5].map(|side| (at.xz() + along.normalize().perp() * side, at.y)));
    }
    assert!(bed.len() > stations.len(), "most of it is carried");
    for (ground, (place, y)) in stage.heights(bed.iter().map(|one| one.0)).into_iter().zip(bed) {
        assert!((ground - y).abs() < 0.15, "the ground at {place} is {ground}, and the bed {y}");
    }
}

#[test]
fn the_ground_blends_from_a_flat_bed_by_the_thesis_sine() {
    let slope = surveyed([50, 50], [20.0; 2], |place| 50.0 + 0.2 * place.x);
    let mut stage =
        Stage::new(setup(), with_route(slope, &[[500.0, 100.0], [500.0, 900.0]], false));
    let bed = stage.0.mode.world.track().at(400.0).unwrap().at.y;
    for (share, weight) in [(-0.1, 0.0), (0.0, 0.0), (0.25, 0.1464), (0.5, 0.5), (1.0, 1.0)] {
        let x = 500.0 + HALF_BED + share * BLEND;
        let wanted = bed * (1.0 - weight) + (50.0 + 0.2 * x) * weight;
        let found = stage.heights([DVec2::new(x, 500.0)])[0];
        assert!((found - wanted).abs() < 0.005, "{found} at {share}, not {wanted}");
    }
}

#[test]
fn a_hairpin_has_a_bed_on_each_leg_and_no_cliff_between() {
    let points = [[400.0, 100.0], [400.0, 500.0], [400.0, 900.0], [414.0, 920.0], [428.0, 900.0]];
    let mut stage = on_hillside(&[&points[..], &[[428.0, 500.0], [428.0, 100.0]]].concat(), false);
    assert_bedded(&mut stage);
    for z in [200.0, 450.0, 700.0, 880.0] {
        let across =
            stage.heights((0..400).map(|step| DVec2::new(365.0 + 0.25 * f64::from(step), z)));
        assert!(across.windows(2).all(|pair| (pair[1] - pair[0]).abs() < 0.4), "a cliff at {z}");
    }
}

#[test]
fn a_track_that_crosses_itself_is_built_and_keeps_plants_off() {
    let eight = (0..48).map(|step| f64::from(step) / 48.0 * std::f64::consts::TAU);
    let eight: Vec<_> =
        eight.map(|t| [500.0 + 70.0 * (2.0 * t).sin(), 800.0 + 400.0 * t.sin()]).collect();
    let mut stage = on_hillside(&eight, true);
    assert_bedded(&mut stage);

    let (stations, plants) = (stations(&stage), stage.plants([450.0, 750.0], 100.0));
    assert!(plants.len() > 500);
    for plant in plants {
        let place = DVec3::from(plant.at).xz();
        let open = stations.iter().filter(|(_, is_carried)| !is_carried);
        let nearest = open.map(|(at, _)| at.xz().distance(place)).fold(f64::MAX, f64::min);
        assert!(nearest > if plant.layer == "ground" { HALF_BED } else { 7.0 }, "{plant:?}");
    }
}

#[test]
fn an_open_route_carves_nothing_between_its_ends() {
    let points = [[300.0, 200.0], [600.0, 300.0], [600.0, 1200.0], [300.0, 1300.0]];
    let mut stage = on_hillside(&points, false);
    let between: Vec<_> = (3..12).map(|step| DVec2::new(300.0, 100.0 * f64::from(step))).collect();
    assert!(
        stage.0.sound(&between).unwrap().iter().all(|ground| ground.height() == ground.natural())
    );
}

#[test]
fn a_planned_loop_is_bedded_and_dry_and_has_works() {
    let mut stage = Stage::new(setup(), Landscape::new_world(7, false));
    assert_bedded(&mut stage);
    let stations = stations(&stage);
    assert!(stage.0.mode.world.track().is_closed() && stations.iter().all(|(at, _)| at.y > 3.9));
    let grounds = stage.heights(stations.iter().map(|(at, _)| at.xz()));
    let gaps = || stations.iter().zip(&grounds).map(|((at, _), ground)| at.y - ground);
    assert!(gaps().any(|gap| gap > 5.0) && gaps().any(|gap| gap < -8.0), "no bridge or no tunnel");
}

#[test]
fn a_route_on_generated_land_is_moved_to_easy_ground_and_stays_there() {
    let square = [[-700.0, -700.0], [700.0, -700.0], [700.0, 700.0], [-700.0, 700.0]];
    let mut stage = Stage::new(setup(), with_route(Landscape::new_world(7, false), &square, true));
    assert!(stage.0.mode.world.track().carried_share() < 0.1);
    assert_bedded(&mut stage);
    let again = Stage::new(setup(), stage.0.mode.world.metadata.clone());
    assert_eq!(stations(&again), stations(&stage));
}

#[test]
fn a_track_that_cannot_keep_to_the_ground_says_so_and_is_chased_from_on_it() {
    let land = surveyed([60, 200], [20.0, 9.0], hillside);
    let world = with_route(land, &[[50.0, 300.0], [1100.0, 300.0]], false);
    let mut stage = Stage::open(setup(), Origin::unsaved(world), view());
    stage.0.refresh().unwrap();
    assert!(stage.0.take_notices().iter().any(|notice| notice.contains("a higher `grade`")));
    stage.play("Chase(0.0)");
    let world = &stage.0.mode.world;
    assert!(world.metadata.ride.distance == 72.0 && (world.eye().at().x - 50.0).abs() < 1.0);
}
