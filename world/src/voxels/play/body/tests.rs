use glam::{dvec3, ivec3};

use super::*;
use crate::coords::EDGE;

const STANDING: f64 = 1.625;

fn toward(x: f64, y: f64, z: f64) -> Intent {
    Intent { direction: dvec3(x, y, z), sprints: false }
}

fn run(mut body: Body, intent: Intent, ticks: u32, space: &impl Space) -> Body {
    for _ in 0..ticks {
        body.step(intent, space);
        assert_ne!(body.hull.is_free(space), Some(false), "{body:?}");
    }
    body
}

/// Ground up to y = 10, which is `rise` higher from x = 3 on.
fn terrace(rise: i32) -> impl Fn(IVec3) -> Option<Matter> {
    move |at| {
        Some(if at.y < 10 + rise * i32::from(at.x >= 3) { Matter::Solid } else { Matter::Air })
    }
}

fn standing() -> Body {
    Body::new(dvec3(0.5, 10.0 + STANDING, 0.5), false)
}

#[test]
fn the_longest_fall_ends_exactly_on_a_floor_one_block_thick() {
    let floor = |at: IVec3| Some(if at.y == 9 { Matter::Solid } else { Matter::Air });
    let body = run(Body::new(dvec3(0.5, 900.0, 0.5), false), Intent::default(), 2500, &floor);
    assert!(body.eye() == standing().eye() && body.is_at_rest(), "{body:?}");
}

#[test]
fn a_jump_clears_one_block_and_not_two_and_a_wall_is_slid_along() {
    let feet = |rise, intent| run(standing(), intent, 200, &terrace(rise)).feet();
    assert_eq!(feet(1, toward(1.0, 0.0, 0.0)), ivec3(2, 10, 0));
    assert_eq!(feet(1, toward(0.6, 0.0, 0.8)), ivec3(2, 10, 7));
    assert!(feet(1, toward(1.0, 1.0, 0.0)).x > 4);
    assert_eq!(feet(2, toward(1.0, 1.0, 0.0)).x, 2);
}

#[test]
fn sprinting_is_faster_and_flight_hovers_but_is_stopped_by_blocks() {
    let west = |sprints| {
        run(standing(), Intent { sprints, ..toward(-1.0, 0.0, 0.0) }, 200, &terrace(0)).feet().x
    };
    assert_eq!([west(false), west(true)], [-9, -15]);
    let flier = Body::new(dvec3(0.5, 20.0, 0.5), true);
    assert_eq!(run(flier, Intent::default(), 100, &terrace(30)), flier);
    assert_eq!(run(flier, toward(1.0, -1.0, 0.0), 200, &terrace(30)).feet(), ivec3(2, 10, 0));
}

#[test]
fn a_swimmer_sinks_slowly_comes_up_for_air_and_climbs_the_bank() {
    let lake = |at: IVec3| match terrace(10)(at) {
        Some(Matter::Air) if at.y < 20 => Some(Matter::Liquid),
        matter => matter,
    };
    let sunk = run(Body::new(dvec3(0.5, 16.0, 0.5), false), Intent::default(), 200, &lake);
    assert!((14.5..15.5).contains(&sunk.eye().y), "{sunk:?}");
    let afloat = run(sunk, toward(0.0, 1.0, 0.0), 500, &lake);
    assert!((20.2..21.2).contains(&afloat.eye().y), "{afloat:?}");
    assert!(run(afloat, toward(1.0, 1.0, 0.0), 300, &lake).feet().x > 3);
}

#[test]
fn it_waits_above_land_that_is_not_loaded() {
    let loading = |at: IVec3| (at.y >= 15).then_some(Matter::Air);
    let waiting = run(Body::new(dvec3(0.5, 30.0, 0.5), false), Intent::default(), 500, &loading);
    assert!(waiting.feet().y == 15 && !waiting.is_at_rest(), "{waiting:?}");
    assert_eq!(run(waiting, Intent::default(), 100, &terrace(0)).feet().y, 10);
}

#[test]
fn a_block_that_appears_in_it_lifts_it() {
    let mut body = Body::new(dvec3(5.5, 10.0 + STANDING, 0.5), false);
    body.step(Intent::default(), &terrace(1));
    assert_eq!(body.eye().y, 11.0 + STANDING);
}

#[test]
fn it_moves_the_same_at_the_edge_of_the_world() {
    let path = |origin: IVec3| {
        let space = |at: IVec3| terrace(1)(at - origin);
        let body = Body::new(standing().eye() + origin.as_dvec3(), false);
        let body = run(body, toward(0.8, 1.0, -0.6), 333, &space);
        assert_eq!(Body::new(body.eye(), false).hull, body.hull, "a saved eye gives the same body");
        body.eye() - origin.as_dvec3()
    };
    assert_eq!(path(ivec3(EDGE - 50, 0, 50 - EDGE)), path(IVec3::ZERO));
}
