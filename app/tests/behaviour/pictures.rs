//! The gallery's scenes still look like their pictures in the manual.

use std::path::Path;

use glam::{UVec2, Vec3};

use super::shaders::edited;
use super::*;

/// Pictures are compared as this many patches across.
const PATCHES: UVec2 = UVec2::new(32, 18);
/// Each scene, with the columns of patches on its left in which a fire may take another course.
const GALLERY: [(&str, u32); 7] = [
    ("noon_forest", 0),
    ("dusk_savanna", 0),
    ("snowy_dawn", 0),
    ("night_fire", 17),
    ("lava_cave", 0),
    ("lake", 0),
    ("mushroom_forest", 0),
];
/// In steps of 255: how far the patches' colours may be off on average, and a pixel before it shows.
const MAX_MEAN_DIFFERENCE: f32 = 3.0;
const VISIBLE_DIFFERENCE: f32 = 16.0;
/// Another adapter moves a few leaves, in up to 15 patches. Grass, stars or bloom are in over 50.
const MAX_CHANGED_PATCHES: usize = 30;

/// How one patch differs between two pictures.
#[derive(Clone, Default)]
struct Patch {
    of_mean_color: Vec3,
    of_worst_pixel: f32,
}

fn differences(now: &Picture, then: &Picture) -> Vec<Patch> {
    assert_eq!(now.size, then.size);
    let mut patches = vec![Patch::default(); PATCHES.element_product() as usize];
    let share = patches.len() as f32 / now.pixels.len() as f32;
    let colors = now.pixels.iter().zip(&then.pixels);
    for (pixel, (a, b)) in rect(0, 0, now.size.x, now.size.y).tiles().zip(colors) {
        let place = pixel.0.as_uvec2() * PATCHES / now.size;
        let patch = &mut patches[(place.y * PATCHES.x + place.x) as usize];
        let difference = Vec3::from(a.map(f32::from)) - Vec3::from(b.map(f32::from));
        patch.of_mean_color += difference * share;
        patch.of_worst_pixel = patch.of_worst_pixel.max(difference.abs().max_element());
    }
    patches
}

/// How far the colours of two pictures' patches are apart on average, in steps of 255.
pub fn mean_departure(now: &Picture, then: &Picture) -> f32 {
    let patches = differences(now, then);
    let total: f32 = patches.iter().map(|patch| patch.of_mean_color.abs().max_element()).sum();
    total / patches.len() as f32
}

pub fn read(path: &Path) -> Picture {
    let mut decoder =
        png::Decoder::new(std::io::BufReader::new(std::fs::File::open(path).unwrap()));
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut reader = decoder.read_info().unwrap();
    let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
    let frame = reader.next_frame(&mut bytes).unwrap();
    let pixels = bytes
        .chunks(frame.color_type.samples())
        .map(|pixel| [pixel[0], pixel[1], pixel[2]])
        .collect();
    Picture { size: UVec2::new(frame.width, frame.height), pixels }
}

/// Plays a scene of the gallery, and says how its picture departs from the manual's, if it does.
fn departure(name: &str, setup: Setup) -> Option<String> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let file = SourceFile::read(&root.join(format!("scenes/gallery/{name}.ron"))).unwrap();
    let mut scene = Scene::parse(&file).unwrap();
    scene.steps.retain(|(_, step)| !matches!(step, Step::Screenshot(_)));
    let setup = Setup { world_size: WorldSize::default(), ..setup };
    let mut stage = Stage::open(
        setup,
        Origin::unsaved(Tiles::new_world(scene.seed.unwrap(), false)),
        scene.camera,
    );
    Performance::new(&mut stage.0, false).play(&scene.steps, &mut |_| Ok(())).unwrap();

    let manual = read(&root.join(format!("../docs/images/{name}.png")));
    let picture = stage.0.screenshot().unwrap();
    let (patches, mean) = (differences(&picture, &manual), mean_departure(&picture, &manual));
    let (_, burning) = GALLERY.into_iter().find(|(other, _)| *other == name).unwrap();
    let calm = patches.chunks(PATCHES.x as usize).flat_map(|row| &row[burning as usize..]);
    let changed = calm.filter(|patch| patch.of_worst_pixel > VISIBLE_DIFFERENCE).count();
    (mean >= MAX_MEAN_DIFFERENCE || changed > MAX_CHANGED_PATCHES)
        .then(|| format!("{name} differs by {mean} of 255, and visibly in {changed} patches"))
}

#[test]
fn the_gallery_looks_as_it_does_in_the_manual() {
    for (name, _) in GALLERY {
        assert_eq!(departure(name, setup()), None, "if it looks better, run scripts/pictures");
    }
}

#[test]
fn the_gallery_does_not_pass_without_its_grass_stars_or_bloom() {
    let grass = "vegetation/data/species/tall_grass.ron";
    let sky = "shaders/lighting/backdrop.wgsl";
    for (missing, name, setup) in [
        ("grass", "noon_forest", edited(setup(), grass, "predominance: 2.5", "predominance: 0")),
        ("stars", "night_fire", edited(setup(), sky, "+ stars(cell)", "+ 0.0 * stars(cell)")),
        ("bloom", "mushroom_forest", setup_without(&["bloom"])),
    ] {
        assert!(departure(name, setup).is_some(), "{name} passes with no {missing}");
    }
}

#[test]
fn every_scene_that_ships_parses() {
    for folder in ["", "bench", "gallery", "voxels"] {
        let entries =
            std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("scenes").join(folder))
                .unwrap();
        for path in entries.map(|entry| entry.unwrap().path()).filter(|path| path.is_file()) {
            let file = SourceFile::read(&path).unwrap();
            let steps = if file.text().contains("mode: Voxels") {
                tilewood::internals::voxels::Scene::parse(&file).map(|scene| scene.steps.len())
            } else if file.text().contains("mode: Landscape") {
                tilewood::internals::landscape::Scene::parse(&file).map(|scene| scene.steps.len())
            } else {
                Scene::parse(&file).map(|scene| scene.steps.len())
            };
            assert!(steps.unwrap_or_else(|errors| panic!("{errors}")) > 0);
        }
    }
}

#[test]
fn tiles_are_crisp_at_every_zoom_and_the_camera_moves_by_single_pixels() {
    let mut stage = Stage::empty(setup_without(&["light", "sky"]));
    stage.fill(rect(0, 0, 1, 1), "coal");
    for (zoom, shift) in [(1, 0), (3, 1), (4, 3), (7, 2), (32, 17)] {
        let camera = Camera::new(UVec2::new(101, 80), zoom)
            .at(glam::DVec2::splat(f64::from(shift) / f64::from(zoom)));
        stage.0.reconfigure(stage.0.setup().clone(), camera).unwrap();
        let picture = stage.0.screenshot().unwrap();
        for (pixel, color) in rect(0, 0, 101, 80).tiles().zip(picture.pixels) {
            // This is also the tile that a click on the pixel paints.
            let is_coal = camera.point_at(pixel.0.as_dvec2()).floor() == glam::DVec2::ZERO;
            assert_eq!(color[2] < 120, is_coal, "zoom {zoom}, pixel {}", pixel.0);
        }
    }
}
