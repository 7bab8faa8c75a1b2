//! The light, against brute force.

mod bounce;

use glam::{DVec2, IVec2, UVec2, Vec2, Vec3, Vec4};

use super::*;

/// The lit area has this many units left of and below the view's.
const MARGIN: i32 = 84;
const UNIT: f32 = 4.0;
pub(super) const BOUNCE: &str = "light_sweep_bounce";

/// The reference is of the light that comes straight from its source.
fn direct_only() -> Setup {
    setup_without(&[BOUNCE])
}

/// Within the displayed range.
fn shown(radiance: Vec3) -> Vec3 {
    radiance.min(Vec3::ONE).powf(0.5)
}

/// A texture of the graph, in linear values.
struct Field {
    size: IVec2,
    texels: Vec<Vec3>,
}

impl Field {
    fn at(&self, texel: IVec2) -> Vec3 {
        self.texels[(texel.y * self.size.x + texel.x) as usize]
    }

    fn sample(&self, point: Vec2) -> Vec3 {
        let (low, t) = ((point - 0.5).floor().as_ivec2(), (point - 0.5).fract_gl());
        let row = |y| self.at(low + IVec2::new(0, y)).lerp(self.at(low + IVec2::new(1, y)), t.x);
        row(0).lerp(row(1), t.y)
    }
}

impl Stage {
    fn texels(&mut self, texture: &str) -> (IVec2, Vec<Vec4>) {
        self.0
            .start_capture(texture, None)
            .and_then(|()| self.0.draw())
            .and_then(|()| self.0.wait())
            .unwrap();
        let readback = self.0.engine.take_mail("capture").unwrap();
        let halves: Vec<[u16; 4]> = bytemuck::pod_collect_to_vec(&readback.bytes);
        let texels = halves
            .iter()
            .map(|texel| Vec4::from(texel.map(|bits| half::f16::from_bits(bits).to_f32())))
            .collect();
        (UVec2::from(readback.size.unwrap()).as_ivec2(), texels)
    }

    fn field(&mut self, texture: &str) -> Field {
        let (size, texels) = self.texels(texture);
        Field { size, texels: texels.into_iter().map(Vec4::truncate).collect() }
    }

    /// Where a point in tiles lies in the texture `light`.
    fn in_light(&self, x: f32, y: f32) -> Vec2 {
        let first = (self.0.view().tiles().min().0.div_euclid(IVec2::splat(8)) - 1) * 8;
        (Vec2::new(x, y) - first.as_vec2()) / UNIT
    }
}

/// Exact transport along straight rays through the units' emission and extinction.
struct Reference {
    emission: Field,
    extinction: Field,
}

impl Reference {
    const RAYS: u32 = 1440;

    fn of(stage: &mut Stage) -> Self {
        Self { emission: stage.field("emission"), extinction: stage.field("extinction") }
    }

    fn light(&self, texel: IVec2) -> Vec3 {
        let angles = (0..Self::RAYS)
            .map(|ray| (ray as f32 + 0.5) / Self::RAYS as f32 * std::f32::consts::TAU);
        angles.map(|angle| self.along(texel + MARGIN, Vec2::from_angle(angle))).sum::<Vec3>()
            / Self::RAYS as f32
    }

    fn along(&self, mut unit: IVec2, direction: Vec2) -> Vec3 {
        let stride = direction.abs().recip();
        let (mut borders, mut travelled) = (stride / 2.0, 0.0);
        let (mut radiance, mut transmittance) = (Vec3::ZERO, Vec3::ONE);
        while transmittance.max_element() > 1e-4 {
            let (axis, extinction) = (borders.min_position(), self.extinction.at(unit));
            let passed = (-extinction * UNIT * (borders[axis] - travelled)).exp();
            radiance += transmittance * self.emission.at(unit) * (1.0 - passed) / extinction;
            (transmittance, travelled) = (transmittance * passed, borders[axis]);
            borders[axis] += stride[axis];
            unit[axis] += direction[axis].signum() as i32;
        }
        radiance
    }
}

fn in_the_dark(mut setup: Setup) -> Stage {
    let no_sky = "Sky(minutes_in_day: 1, moments: [(hour: 0, zenith: \"#000000\", horizon: \"#000000\", glow: \"#000000\", clouds: \"#000000\", ambient: (\"#000000\", 0), direct: (\"#000000\", 0))])";
    setup.assets.insert("lighting/data/sky.ron", no_sky);
    Stage::empty(setup)
}

#[test]
fn the_light_agrees_with_brute_force() {
    let rock = r#"Fill(rect: (-380, -380, 760, 430), block: "stone", wall: "stone"), Fill(rect: (-62, -45, 121, 62), block: "air")"#;
    let scenes = [
        (
            "cave with lava",
            true,
            format!(
                r#"Camera(0, 0), Time(0.0), {rock}, Fill(rect: (-62, -45, 50, 9), block: "lava"), Fill(rect: (5, -45, 11, 37), block: "stone")"#
            ),
        ),
        (
            "shaft of daylight",
            true,
            format!(r#"Camera(0, 0), {rock}, Fill(rect: (-21, 0, 18, 50), block: "air")"#),
        ),
        (
            "one small lamp",
            true,
            r#"Camera(0, 0), Time(0.0), Fill(rect: (13, 6, 3, 3), block: "lamp")"#.into(),
        ),
        (
            "forest at night",
            false,
            r#"Time(23.0), Surface(-7300), Fill(rect: (-7320, 85, 3, 3), block: "lamp")"#.into(),
        ),
    ];
    for (name, is_empty, steps) in scenes {
        let mut stage = Stage::open(
            direct_only(),
            Origin::unsaved(Tiles::new_world(7, is_empty)),
            small_view(),
        );
        stage.play(&steps);
        let (reference, light) = (Reference::of(&mut stage), stage.field("light"));
        let texels: Vec<IVec2> = rect(0, 0, light.size.x as u32, light.size.y as u32)
            .tiles()
            .map(|tile| tile.0)
            .step_by(5)
            .collect();
        let squares = texels.iter().map(|&texel| {
            (shown(light.at(texel)) - shown(reference.light(texel))).length_squared() / 3.0
        });
        let error = (squares.sum::<f32>() / texels.len() as f32).sqrt();
        eprintln!("{name}: RMS error {error:.4}");
        assert!(error <= 0.015, "{name}: RMS error {error}");
    }
}

#[test]
fn a_lamp_is_round_and_dims_steadily() {
    let mut stage = in_the_dark(setup());
    stage.0.reconfigure(stage.0.setup().clone(), Camera::new(UVec2::splat(1000), 4)).unwrap();
    for (x, y) in [(0, 0), (5, -18), (-11, 7)] {
        let light = stage
            .fill(rect(-30, -30, 60, 60), "air")
            .fill(rect(x - 2, y - 2, 4, 4), "lamp")
            .field("light");
        let middle = stage.in_light(x as f32, y as f32);
        let ring = |radius: i32| {
            (0..48)
                .map(|step| {
                    light
                        .sample(
                            middle + Vec2::from_angle(step as f32 * 0.1309) * radius as f32 / UNIT,
                        )
                        .x
                        .sqrt()
                })
                .collect::<Vec<f32>>()
        };
        let rings: Vec<Vec<f32>> = (16..=96).step_by(4).map(ring).collect();
        let out_of_round = |ring: &Vec<f32>| {
            let mean = ring.iter().sum::<f32>() / ring.len() as f32;
            ring.iter().map(|value| (value / mean - 1.0).abs()).fold(0.0, f32::max)
        };
        let errors: Vec<f32> = rings.iter().map(out_of_round).collect();
        assert!(errors.iter().all(|&error| error <= 0.05), "lamp at {x}, {y}: {errors:.3?}");
        assert!(
            rings.windows(2).all(|pair| pair[0].iter().zip(&pair[1]).all(|(near, far)| far < near)),
            "a ring shows"
        );
    }
}

#[test]
fn little_light_leaks_through_stone_glass_tints_it_and_it_reaches_320_tiles() {
    let mut stage = in_the_dark(direct_only());
    for wall in [-8, 3] {
        stage
            .fill(rect(-380, -380, 760, 760), "air")
            .fill(rect(wall, -380, 16, 760), "stone")
            .fill(rect(-40, -2, 4, 4), "lamp");
        let (reference, light) = (Reference::of(&mut stage), stage.field("light"));
        for (x, y) in [(24.0, 0.0), (30.0, 25.0), (50.0, -40.0), (70.0, 5.0)] {
            let texel = stage.in_light(x, y).as_ivec2();
            assert!(
                light.at(texel).x <= 1.5 * reference.light(texel).x,
                "{} at {x}, {y}",
                light.at(texel).x / reference.light(texel).x
            );
        }
    }
    let tinted = stage
        .fill(rect(3, -380, 16, 760), "green_glass")
        .field("light")
        .sample(stage.in_light(50.0, 0.0));
    assert!(tinted.y > 10.0 * tinted.x.max(tinted.z), "{tinted}");

    let mut wide = stage.0.setup().clone();
    wide.world_size = WorldSize::default();
    stage.0.reconfigure(wide, small_view()).and_then(|()| stage.0.settle()).unwrap();
    stage.fill(rect(-380, -380, 760, 760), "air").fill(rect(-404, -8, 4, 16), "lamp");
    let (reference, light, texel) =
        (Reference::of(&mut stage), stage.field("light"), stage.in_light(-78.0, 0.0).as_ivec2());
    assert!(
        reference.light(texel).x > 0.005
            && (light.at(texel).x / reference.light(texel).x - 1.0).abs() < 0.4
    );
}

/// The most that the shown light changes at a few tiles in one step of a pan.
fn change_in_panning(setup: Setup) -> f32 {
    let mut stage = Stage::generated(setup, 7);
    stage.play(r#"Time(17.0), Camera(-7300, 100), Fill(rect: (-7320, 85, 3, 3), block: "lamp")"#);
    let probes = [(-7310.0, 90.0), (-7280.0, 130.0), (-7290.0, 60.0)];
    let light_at = |step: i32| {
        stage.0.look_at(DVec2::new(-7330.0 + 4.3 * f64::from(step), 80.0 + 2.1 * f64::from(step)));
        stage.0.settle().unwrap();
        let light = stage.field("light");
        probes.map(|(x, y)| light.sample(stage.in_light(x, y)).powf(0.5))
    };
    let steps: Vec<[Vec3; 3]> = (0..14).map(light_at).collect();
    let changes = steps.windows(2).flat_map(|pair| pair[0].into_iter().zip(pair[1]));
    changes.map(|(before, after)| before.distance(after)).fold(0.0, f32::max)
}

#[test]
fn panning_does_not_change_the_light_and_hardly_its_bounce() {
    let [direct, bounced] = [direct_only(), setup()].map(change_in_panning);
    eprintln!("a step of panning changes the light by {direct}, and with its bounce by {bounced}");
    // Only what is in view reflects.
    assert!(direct < 0.004 && bounced < 0.015, "{direct} {bounced}");
}

pub(super) fn brightness(picture: &Picture, area: TileRect) -> f64 {
    let values = area
        .tiles()
        .flat_map(|pixel| picture.pixels[(pixel.0.y * picture.size.x as i32 + pixel.0.x) as usize]);
    values.map(f64::from).sum::<f64>() / (3 * area.size().element_product()) as f64
}

#[test]
fn each_graph_lights_a_cave_by_its_lamp_and_with_no_light_all_is_lit() {
    let cave = r#"Fill(rect: (-380, -380, 760, 760), block: "stone", wall: "stone"), Fill(rect: (-70, -20, 50, 40), block: "air"), Fill(rect: (-48, -2, 4, 4), block: "lamp")"#;
    let mut stage = Stage::empty(setup());
    stage.play(cave);
    let mut picture_with = |setup: Setup| {
        stage.0.reload(setup).unwrap();
        let picture = stage.0.screenshot().unwrap();
        [rect(100, 130, 80, 24), rect(560, 10, 60, 60)].map(|area| brightness(&picture, area))
    };
    for graph in ["default", "thesis", "cellular"] {
        let [near, far] = picture_with(Setup { graph: format!("graphs/{graph}.ron"), ..setup() });
        assert!(near > 50.0 && far < 36.0, "{graph}: {near} near the lamp, {far} far from it");
    }
    let unlit = [
        setup_without(&["light"]),
        setup_without(&["light_sweep"]),
        setup_without(&["light_analysis"]),
        Setup { graph: "graphs/examples/no_light.ron".into(), ..setup() },
    ];
    for setup in unlit {
        assert!(picture_with(setup).iter().all(|&stone| stone > 110.0));
    }
}

#[test]
fn a_hole_in_a_wall_shows_the_day_near_the_surface_and_darkness_deep_down() {
    let mut stage = Stage::generated(setup(), 7);
    let [shallow, deep] = [-20, -1420].map(|y| {
        let hole = format!("(-60, {}, 120, 80)", y - 40);
        stage.play(&format!(
            r#"Time(12.0), Camera(0, {y}), Fill(rect: {hole}, block: "air", wall: "air")"#
        ));
        brightness(&stage.0.screenshot().unwrap(), rect(280, 200, 80, 80))
    });
    assert!(shallow > 90.0 && deep < 25.0, "{shallow} {deep}");
}

#[test]
fn shadows_lean_away_from_the_sun_and_lamps_look_weak_at_noon() {
    let mut stage = Stage::empty(setup());
    stage.play(r#"Fill(rect: (-380, -100, 760, 60), block: "stone"), Fill(rect: (-12, -10, 24, 20), block: "metal")"#);
    let (left, right) = (rect(140, 402, 100, 10), rect(400, 402, 100, 10));
    let mut picture_at = |steps: &str| {
        stage.play(steps);
        stage.0.screenshot().unwrap()
    };
    let [morning, evening, noon, night] =
        ["Time(8.5)", "Time(15.5)", "Time(12.0)", "Time(0.0)"].map(&mut picture_at);
    assert!(
        brightness(&morning, left) > 1.1 * brightness(&morning, right)
            && brightness(&evening, right) > 1.1 * brightness(&evening, left)
    );
    let [lamp_at_noon, lamp_at_night] =
        [r#"Fill(rect: (-32, -25, 3, 3), block: "lamp"), Time(12.0)"#, "Time(0.0)"].map(picture_at);
    let gain =
        |with: &Picture, without: &Picture| brightness(with, left) / brightness(without, left);
    assert!(
        gain(&lamp_at_noon, &noon) < 1.15
            && gain(&lamp_at_night, &night) > 1.5
            && brightness(&night, left) > 25.0
    );
}
