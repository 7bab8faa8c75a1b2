//! The ground as it is made and drawn, and the faults that other terrains have had.

use glam::Vec3;
use tilewood_world::landscape::Map;

use super::*;

const NEAR_PLANE: f32 = 0.2;
const DRAW: &str = "shaders/landscape/ground/draw.wgsl";

const COPY_DEPTH: &str = "
var depth: texture_2d<f32>;
var ground_depth: texture_storage_2d<r32float, write>;
@compute @workgroup_size(4, 4)
fn copy(@builtin(global_invocation_id) id: vec3u) {
    textureStore(ground_depth, id.xy, textureLoad(depth, id.xy, 0));
}";

/// No plant is drawn, and the node `copy` keeps `ground_depth`, since a depth cannot be captured.
fn with_depth() -> Setup {
    let mut setup = setup_without(&["plants", "shadows"]);
    let part = r#"Part(resources: {"ground_depth": Texture(format: R32Float, size: "screen", lifetime: Persistent)},
        nodes: [Compute(name: "copy", shader: "copy.wgsl", over: Size("screen"))])"#;
    setup.assets.insert("graphs/copy.ron", part);
    setup.assets.insert("shaders/copy.wgsl", COPY_DEPTH);
    let railway = r#"Include("landscape/railway.ron"),"#;
    edited(setup, GRAPH, railway, &format!(r#"Include("copy.ron"), {railway}"#))
}

/// The same with hardly any plant placed, which saves time.
fn bare() -> Setup {
    let near = edited(with_depth(), WOODLAND, "distance: 10000", "distance: 1");
    edited(near, WOODLAND, "distance: 900", "distance: 1")
}

/// Steep at every scale, so that no two levels of detail agree.
fn crags() -> Metadata {
    surveyed([700, 700], [12.0; 2], |place| {
        let wave = |length: f64| (place.x / length).sin() * (place.y / length + length).sin();
        600.0
            + [300.0, 110.0, 37.0, 11.0]
                .map(|length| wave(length) * length * 0.7)
                .iter()
                .sum::<f64>()
    })
}

#[test]
fn a_file_that_is_not_square_has_each_sample_in_its_place() {
    let slope = |place: DVec2| 100.0 + 0.01 * place.x + 30.0 * (place.y / 400.0).sin();
    let mut stage = Stage::new(setup(), surveyed([300, 41], [67.397, 92.585], slope));
    let samples = [[0.0, 0.0], [299.0, 0.0], [0.0, 40.0], [299.0, 40.0], [150.0, 7.0], [9.5, 20.5]];
    let places = samples.map(|sample| DVec2::from(sample) * DVec2::new(67.397, 92.585));
    for (place, found) in places.into_iter().zip(stage.heights(places)) {
        assert!((found - slope(place)).abs() < 0.01, "{found} at {place}");
    }
}

#[test]
fn a_coast_is_first_seen_facing_its_land_which_goes_on_past_the_edge() {
    let coast = |place: DVec2| (0.1 * (9000.0 - place.y)).max(0.0);
    let mut stage = Stage::new(setup(), surveyed([200, 400], [100.0; 2], coast));
    let eye = stage.0.mode.world.eye().at();
    assert!(
        (6000.0..14_000.0).contains(&eye.z) && eye.y > coast(DVec2::new(eye.x, eye.z)),
        "{eye}"
    );
    let beyond = stage.heights([DVec2::new(-9000.0, 1000.0), DVec2::new(-9000.0, 30_000.0)]);
    assert!(beyond[0] > 1.0 && beyond[1] == 0.0, "{beyond:?}");
}

#[test]
fn generated_land_has_water_valleys_and_ridges_and_differs_by_seed() {
    let grid = || (0..10_000).map(|at| DVec2::new((at % 100).into(), (at / 100).into()) * 300.0);
    let [one, other] = [7, 8].map(|seed| Stage::new(setup(), generated(seed)).heights(grid()));
    for heights in [&one, &other] {
        let share = |range: std::ops::Range<f64>| {
            heights.iter().filter(|height| range.contains(height)).count() as f64 / 1e4
        };
        let shares = [share(-50.0..0.0), share(0.0..150.0), share(600.0..4000.0)];
        assert!(shares.iter().all(|share| (0.02..0.7).contains(share)), "{shares:?}");
    }
    assert!(one.iter().zip(other).filter(|(a, b)| (*a - b).abs() > 10.0).count() > 8000);
}

/// The pixels with no ground in them, while looking down at nothing else.
fn cracks(setup: Setup) -> usize {
    let mut stage = Stage::new(setup, crags());
    stage.capture("ground_depth", "copy");
    let mut cracks = 0;
    for step in 0..8 {
        // The later frames are a window's, with most of their pages still to come.
        stage.0.engine.is_lockstep = step < 5;
        let (x, yaw) = (4000.0 + 97.3 * f64::from(step), 41.0 * f64::from(step));
        let y = stage.heights([DVec2::new(x, 4100.0)])[0] + 30.0 + 70.0 * f64::from(step % 3);
        let depths = stage.look([x, y, 4100.0], yaw, -48.0).drawn::<f32>();
        cracks += depths.iter().filter(|&&depth| depth == 0.0).count();
    }
    cracks
}

#[test]
fn tall_ground_has_no_cracks_as_the_eye_moves_or_pages_arrive() {
    assert_eq!(cracks(bare()), 0);
    let unmorphed = edited(bare(), DRAW, "morph_at(distance, tile.level)", "0.0");
    assert!(cracks(unmorphed) > 0, "the test would not see a crack");
}

/// The most that the drawn ground's height changes, under an eye that rises by small steps.
fn largest_pop(setup: Setup) -> f32 {
    let mut stage = Stage::new(setup, crags());
    stage.capture("ground_depth", "copy");
    let middle = (SCREEN.y / 2 * SCREEN.x + SCREEN.x / 2) as usize;
    let ground = stage.heights([DVec2::new(4024.0, 4120.0)])[0];
    let heights = (0..30).map(|step| {
        let y = ground + 1050.0 + 20.0 * f64::from(step);
        y as f32 - NEAR_PLANE / stage.look([4024.0, y, 4120.0], 0.0, -90.0).drawn::<f32>()[middle]
    });
    let heights: Vec<_> = heights.collect();
    heights.windows(2).map(|pair| (pair[1] - pair[0]).abs()).fold(0.0, f32::max)
}

#[test]
fn detail_changes_without_a_pop() {
    let unmorphed = edited(bare(), DRAW, "morph_at(distance, tile.level)", "0.0");
    let (smooth, sudden) = (largest_pop(bare()), largest_pop(unmorphed));
    assert!(smooth < sudden / 3.0, "{smooth} m at once, and {sudden} m with no morph");
}

/// The largest step in sunlight from one pixel to the next, on a smooth dome.
fn largest_seam(setup: Setup) -> u8 {
    let dome = |place: DVec2| 3000.0 - place.distance_squared(DVec2::splat(4000.0)) / 8000.0;
    let mut stage = Stage::new(setup, surveyed([200, 200], [40.0; 2], dome));
    // A map is painted with no grain.
    stage.capture("surface", "ground").play("Time(8.0), Map(Water)");
    let surface = stage.look([2500.0, 2850.0, 4000.0], 80.0, -50.0).drawn::<[u8; 4]>();
    let rows: Vec<_> = surface.chunks(SCREEN.x as usize).collect();
    let below = rows.windows(2).flat_map(|pair| pair[0].iter().zip(pair[1]));
    let beside = rows.iter().flat_map(|row| row.iter().zip(&row[1..]));
    below.chain(beside).map(|(a, b)| a[3].abs_diff(b[3])).max().unwrap()
}

#[test]
fn light_has_no_seams_between_pages_or_levels() {
    // A normal has eight bits, and so has the light.
    let seam = largest_seam(bare());
    assert!(seam <= 2, "{seam}");
    let (page, rim) = ("shaders/landscape/ground/page.wgsl", "DRAFT_SIDE)) + offset");
    let own = "DRAFT_SIDE)) + clamp(offset, -vec2i(id.xy), PAGE_TEXELS - 1 - vec2i(id.xy))";
    assert!(largest_seam(edited(bare(), page, rim, own)) > 4, "the test would not see a seam");
}

#[test]
fn trees_stand_on_the_ground_that_is_drawn_however_coarse() {
    let gentle = |place: DVec2| 200.0 + 5.0 * (place.x / 13.0).sin() * (place.y / 11.0).sin();
    let mut stage = Stage::new(with_depth(), surveyed([700, 700], [6.0; 2], gentle));
    let eye = Vec3::new(2100.0, 1800.0, 2100.0);
    stage.0.reconfigure(with_depth(), stage.0.view().resized(UVec2::splat(1000))).unwrap();
    stage.look(eye.as_dvec3().into(), 0.0, -90.0);
    let depths = stage.capture("ground_depth", "copy").drawn::<f32>();
    let listed = stage.capture("impostor_list", "cull_emit").drawn::<[f32; 4]>();

    let (mut off_drawn, mut off_finest) = (0.0, 0.0);
    for &[x, y, z, _] in &listed[..2000] {
        let pixel = (glam::Vec2::new(x, z) / (eye.y - y) * 1000.0 + 500.0)
            .as_uvec2()
            .min(UVec2::splat(999));
        let drawn = eye.y - NEAR_PLANE / depths[(pixel.y * 1000 + pixel.x) as usize];
        let finest = gentle(DVec2::new((eye.x + x).into(), (eye.z + z).into())) as f32;
        off_drawn += (y - drawn).abs() / 2000.0;
        off_finest += (y - finest).abs() / 2000.0;
    }
    assert!(off_drawn < 0.15 && off_finest > 0.4, "{off_drawn} m and {off_finest} m");
}

#[test]
fn a_thousand_kilometres_out_each_centimetre_moves_the_picture_alike() {
    let mut stage = Stage::new(setup(), generated(7));
    // An `f32` steps by 6 cm there.
    let place = DVec2::new(1_000_000.0, -1_000_000.0);
    let y = stage.heights([place])[0].max(0.0) + 2.0;
    let pictures: Vec<_> = (0..9)
        .map(|step| {
            stage.look([place.x + 0.01 * f64::from(step), y, place.y], 0.0, -30.0).picture()
        })
        .collect();
    let changes: Vec<_> = pictures.windows(2).map(|pair| difference(&pair[0], &pair[1])).collect();
    let mean = changes.iter().sum::<f64>() / changes.len() as f64;
    assert!(
        mean > 0.05 && changes.iter().all(|one| (one / mean - 1.0).abs() < 0.25),
        "{changes:?}"
    );
}

#[test]
fn each_map_colours_the_ground_in_its_own_way() {
    let mut stage = Stage::new(bare(), reference::world());
    let plain = stage.look([600.0, 200.0, 900.0], 20.0, -35.0).picture();
    let mut pictures = vec![plain.clone()];
    for map in Map::ALL {
        stage.play(&format!("Map({map:?})"));
        let picture = stage.picture();
        assert!(pictures.iter().all(|other| difference(other, &picture) > 0.5), "{map:?}");
        pictures.push(picture);
    }
    stage.play("Map(None)");
    assert!(stage.picture() == plain);
}
