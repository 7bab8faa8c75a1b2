//! Light that rock and walls give back.

use super::*;

const CELL: f32 = 2.0 * UNIT;
/// A lamp on the floor of a cave, with a pillar on its right.
const CAVE: &str = r#"Fill(rect: (-380, -380, 760, 760), block: "stone", wall: "stone"),
    Fill(rect: (-70, -50, 140, 100), block: "air"), Fill(rect: (-10, -50, 30, 70), block: "metal"),
    Fill(rect: (-44, -44, 4, 4), block: "lamp")"#;

/// The light at some tiles, with the bounce and without.
fn light_at<const N: usize>(steps: &str, tiles: [(f32, f32); N]) -> [[Vec3; N]; 2] {
    let mut stage = in_the_dark(setup());
    stage.play(steps);
    [false, true].map(|is_direct| {
        let mut setup = stage.0.setup().clone();
        setup.options.disabled.extend(is_direct.then(|| BOUNCE.into()));
        stage.0.reconfigure(setup, stage.0.view()).unwrap();
        let light = stage.field("light");
        tiles.map(|(x, y)| light.sample(stage.in_light(x, y)))
    })
}

#[test]
fn a_lit_cave_glows_and_most_of_all_in_its_shadows() {
    let [[lit, shadow, rock], direct] =
        light_at(CAVE, [(-40.0, 10.0), (35.0, -20.0), (-40.0, -58.0)]);
    let [in_light, in_shadow, in_rock] =
        [lit.x / direct[0].x, shadow.x / direct[1].x, rock.x / direct[2].x];
    assert!(in_light > 1.8 && in_shadow > 2.0 * in_light, "{in_light} {in_shadow}");
    assert!(in_rock < in_light, "{in_rock} {in_light}");
}

#[test]
fn the_bounce_takes_the_colour_of_the_wall_and_needs_a_wall_and_a_light() {
    let gain = |steps: &str| {
        let [[total], [direct]] = light_at(steps, [(-40.0, 10.0)]);
        (total - direct) / direct
    };
    let on_brick = gain(&CAVE.replace(r#"wall: "stone""#, r#"wall: "brick""#));
    assert!(on_brick.x > 1.3 * on_brick.z, "{on_brick}");
    let in_the_open = gain(r#"Fill(rect: (-44, -44, 4, 4), block: "lamp")"#);
    assert!(in_the_open.abs().max_element() < 0.01, "{in_the_open}");
    let [[unlit], _] = light_at(&CAVE.replace("lamp", "stone"), [(-40.0, 10.0)]);
    assert!(unlit.max_element() < 1e-4, "{unlit}");
}

#[test]
fn sixteen_directions_agree_with_brute_force() {
    const RAYS: u32 = 180;
    const STEP: f32 = 0.1;
    let mut stage = in_the_dark(setup());
    stage.play(CAVE);
    let (reflections, bounced) = (stage.field("reflections"), stage.field("bounced"));
    let depths: Vec<f32> = stage.texels("reflections").1.iter().map(|texel| texel.w).collect();
    let along = |start: IVec2, direction: Vec2| {
        let (mut radiance, mut left) = (Vec3::ZERO, 1.0);
        let mut point = start.as_vec2() + 0.5 + direction * STEP / 2.0;
        while left > 1e-3 {
            let cell = point.as_ivec2().clamp(IVec2::ZERO, reflections.size - 1);
            let passed = (-depths[(cell.y * reflections.size.x + cell.x) as usize] * STEP).exp();
            radiance += left * (1.0 - passed) * reflections.at(cell);
            (left, point) = (left * passed, point + direction * STEP);
        }
        radiance
    };
    let cells = rect(0, 0, bounced.size.x as u32, bounced.size.y as u32);
    let squares = cells.tiles().map(|TilePos(cell)| {
        let turn = |ray| Vec2::from_angle((ray as f32 + 0.5) / RAYS as f32 * std::f32::consts::TAU);
        let exact = (0..RAYS).map(|ray| along(cell, turn(ray))).sum::<Vec3>() / RAYS as f32;
        (shown(bounced.at(cell)) - shown(exact)).length_squared() / 3.0
    });
    let error = (squares.sum::<f32>() / cells.size().element_product() as f32).sqrt();
    eprintln!("the bounce: RMS error {error:.4}");
    let by_the_lamp = bounced.sample(stage.in_light(-40.0, -30.0) * UNIT / CELL);
    assert!(error <= 0.015 && by_the_lamp.x > 0.02, "{error} {by_the_lamp}");
}
