//! Single tiles join into masses in the picture: rock, flames, vapour and foam.

use glam::Vec3;

use super::*;

/// The colours of some tiles in the picture.
fn pixels(stage: &mut Stage, area: TileRect) -> Vec<Vec3> {
    let (picture, camera) = (stage.0.screenshot().unwrap(), stage.0.view());
    let pixel = |tile: TilePos| {
        let at = camera.pixel_at(tile.0.as_dvec2() + 0.5).as_uvec2();
        Vec3::from(picture.pixels[(at.y * picture.size.x + at.x) as usize].map(f32::from))
    };
    area.tiles().map(pixel).collect()
}

/// Their mean.
fn color(stage: &mut Stage, area: TileRect) -> [f32; 3] {
    (pixels(stage, area).iter().sum::<Vec3>() / area.size().element_product() as f32).into()
}

/// What `measure` finds with the relief, and without.
fn with_and_without<T>(steps: &str, measure: impl Fn(&mut Stage) -> T) -> [T; 2] {
    [setup(), setup_without(&["light_relief"])].map(|setup| {
        let mut stage = Stage::empty(setup);
        stage.play(steps);
        measure(&mut stage)
    })
}

#[test]
fn the_edge_of_rock_outshines_the_wall_beside_it_in_the_dark_and_by_a_lamp() {
    let cave = r#"Fill(rect: (-250, -250, 500, 500), block: "stone", wall: "stone"), Fill(rect: (-60, 0, 120, 40), block: "air")"#;
    let [relief, flat] = with_and_without(cave, |stage| {
        ["Time(0.0)", "Time(12.0)", r#"Fill(rect: (0, 30, 3, 3), block: "lamp")"#].map(|step| {
            stage.play(step);
            color(stage, rect(-40, -2, 80, 2))[1] / color(stage, rect(-40, 0, 80, 2))[1]
        })
    });
    assert!(
        relief.iter().zip(flat).all(|(&relief, flat)| relief > 2.0 && relief > 1.5 * flat),
        "{relief:?} {flat:?}"
    );
}

#[test]
fn flames_reach_above_what_burns_and_steam_fills_the_gaps_between_its_tiles() {
    let dots: String = (0..64)
        .map(|at| {
            format!(r#"Fill(rect: ({}, {}, 1, 1), block: "steam"),"#, 30 + at % 8 * 2, at / 8 * 2)
        })
        .collect();
    let steps = format!(
        r#"Time(0.0), Fill(rect: (-60, 0, 40, 8), block: "fire"), {dots} Fill(rect: (36, -12, 3, 3), block: "lamp")"#
    );
    let [[above, gap], [flat_above, flat_gap]] = with_and_without(&steps, |stage| {
        [rect(-56, 9, 32, 3), rect(34, 5, 8, 1)].map(|area| color(stage, area))
    });
    assert!(
        above[0] > flat_above[0] + 30.0 && above[0] > above[2] + 60.0,
        "{above:?} {flat_above:?}"
    );
    assert!(gap[1] > flat_gap[1] + 15.0, "{gap:?} {flat_gap:?}");
}

#[test]
fn water_foams_as_it_falls_and_not_at_rest() {
    // Blue water has little red, and white foam much.
    let steps = r#"Fill(rect: (-61, -51, 42, 22), block: "glass"), Fill(rect: (-60, -50, 40, 21), block: "water"),
        Fill(rect: (20, 20, 30, 30), block: "water"), Run(40)"#;
    let [[still, falling], [flat_still, flat_falling]] = with_and_without(steps, |stage| {
        let lowest = stage.find(rect(35, -60, 1, 120), "water")[0].0.y;
        [rect(-50, -45, 20, 10), rect(25, lowest + 4, 20, 16)]
            .map(|area| pixels(stage, area).iter().map(|pixel| pixel.x).fold(0.0, f32::max))
    });
    assert!(
        (still - flat_still).abs() < 1.0 && falling > flat_falling + 30.0,
        "{still} {flat_still} {falling} {flat_falling}"
    );
}
