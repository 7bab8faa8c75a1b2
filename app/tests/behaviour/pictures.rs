//! The gallery's scenes still look like their pictures in the manual.

use std::path::Path;

use glam::{UVec2, Vec3};

use super::*;

/// Pictures are compared as this many patches across, which forgives where each flame is.
const PATCHES: UVec2 = UVec2::new(32, 18);

fn patches(picture: &Picture) -> Vec<Vec3> {
    let mut sums = vec![Vec3::ZERO; PATCHES.element_product() as usize];
    for (pixel, color) in rect(0, 0, picture.size.x, picture.size.y).tiles().zip(&picture.pixels) {
        let patch = pixel.0.as_uvec2() * PATCHES / picture.size;
        sums[(patch.y * PATCHES.x + patch.x) as usize] += Vec3::from(color.map(f32::from))
            * PATCHES.element_product() as f32
            / picture.pixels.len() as f32;
    }
    sums
}

fn read(path: &Path) -> Picture {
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

#[test]
fn the_gallery_looks_as_it_does_in_the_manual() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    for name in ["noon_forest", "dusk_savanna", "snowy_dawn", "night_fire", "lava_cave", "lake"] {
        let mut scene = Scene::parse(
            &SourceFile::read(&root.join(format!("scenes/gallery/{name}.ron"))).unwrap(),
        )
        .unwrap();
        scene.steps.retain(|(_, step)| !matches!(step, Step::Screenshot(_)));
        let setup = Setup { world_size: WorldSize::default(), ..setup() };
        let mut stage =
            Stage::open(setup, Origin::unsaved(scene.seed.unwrap(), false), scene.camera);
        Performance::new(&mut stage.0, false).play(&scene.steps, &mut |_| Ok(())).unwrap();

        let (now, then) = (
            patches(&stage.0.screenshot().unwrap()),
            patches(&read(&root.join(format!("../docs/images/{name}.png")))),
        );
        let difference =
            now.iter().zip(&then).map(|(a, b)| (a - b).abs().max_element()).sum::<f32>()
                / now.len() as f32;
        assert!(
            difference < 3.0,
            "{name} differs by {difference} of 255; if it looks better, run scripts/pictures"
        );
    }
}

#[test]
fn every_scene_that_ships_parses() {
    for folder in ["", "bench", "gallery"] {
        let entries =
            std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("scenes").join(folder))
                .unwrap();
        for path in entries.map(|entry| entry.unwrap().path()).filter(|path| path.is_file()) {
            assert!(
                !Scene::parse(&SourceFile::read(&path).unwrap())
                    .unwrap_or_else(|errors| panic!("{errors}"))
                    .steps
                    .is_empty()
            );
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
