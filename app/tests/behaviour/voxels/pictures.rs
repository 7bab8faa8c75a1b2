//! What shows on the screen.

use glam::{DVec3, ivec3};
use tilewood_world::voxels::{Eye, Marker};

use super::*;

/// The share of the pixels in which a channel differs by more than `tolerance`.
pub fn share_unlike(this: &Picture, that: &Picture, tolerance: u8) -> f64 {
    let pairs = this.pixels.iter().zip(&that.pixels);
    let unlike = pairs.filter(|(a, b)| a.iter().zip(*b).any(|(a, b)| a.abs_diff(*b) > tolerance));
    unlike.count() as f64 / this.pixels.len() as f64
}

pub fn middle_of(picture: &Picture) -> [u8; 3] {
    let [red, green, blue, ..] =
        picture.pixels[(picture.size.y / 2 * picture.size.x + picture.size.x / 2) as usize];
    [red, green, blue]
}

/// Seams at the T-junctions of merged faces were reported in the Cubos engine.
#[test]
fn no_sky_shows_through_the_seams_of_a_sealed_room() {
    // With no fog, the sky is bright wherever the eye is.
    let setup = setup_without(&["fog", "antialias"]);
    let viewport = Viewport::new(UVec2::new(960, 540), 3);
    let mut stage = Stage::open(setup, Origin::unsaved(Voxels::new_world(1, true)), viewport);
    let mut dice = Dice(6);
    for corner in [ivec3(-20, 10, -20), ivec3(FAR - 20, 200, FAR - 20)] {
        let room = area(corner, [40, 20, 40]);
        let walls = area(corner - 1, room.size() + 2);
        stage.fill(walls, "stone");
        // Patches break the walls into quads of all sizes, whose corners lie on each other's edges.
        for _ in 0..600 {
            stage.fill(dice.box_in(walls, 7), dice.pick(&["dirt", "brick", "planks"]));
        }
        stage.fill(room, "air");
        for _ in 0..6 {
            let place = DVec3::from(
                [40, 20, 40].map(|side| 0.3 + f64::from(dice.below(side * 97)) / 101.0),
            );
            let (yaw, pitch) =
                (f64::from(dice.below(3600)) / 10.0, f64::from(dice.below(120)) - 60.0);
            stage.0.mode.world.set_eye(Eye::new(corner.as_dvec3() + place, yaw, pitch));
            let bright = stage.picture().pixels.iter().filter(|pixel| pixel[2] > 60).count();
            assert_eq!(bright, 0, "from {place}, yaw {yaw}, pitch {pitch}");
        }
    }
}

/// Glass that hides water was reported in Sodium.
#[test]
fn glass_and_water_both_show_through_each_other_from_every_side() {
    let mut stage = Stage::empty(setup(), 2);
    // They meet on a border of chunks and of sections.
    let centre = ivec3(0, 32, 0);
    let sides = [
        (IVec3::X, 270.0, 0.0),
        (IVec3::NEG_X, 90.0, 0.0),
        (IVec3::Z, 0.0, 0.0),
        (IVec3::NEG_Z, 180.0, 0.0),
        (IVec3::Y, 0.0, -90.0),
        (IVec3::NEG_Y, 0.0, 90.0),
    ];
    for (side, yaw, pitch) in sides {
        let slab =
            |middle: IVec3| area(middle - 2 * (1 - side.abs()), (5 - 4 * side.abs()).as_uvec3());
        let near = centre + side.min(IVec3::ZERO);
        stage.fill(area(centre - 8, [17; 3]), "air").fill(slab(near - 3 * side), "lamp");
        stage.look(centre + 6 * side, yaw, pitch);
        for [front, back] in [["glass", "water"], ["water", "glass"]] {
            let mut with =
                |front, back| stage.fill(slab(near), front).fill(slab(near - side), back).picture();
            let both = with(front, back);
            for alone in [with(front, "air"), with("air", back)] {
                assert!(
                    share_unlike(&both, &alone, 3) > 0.05,
                    "{front} before {back}, from {side}"
                );
            }
        }
    }
}

#[test]
fn each_effect_changes_the_picture_and_can_be_switched_off() {
    const EFFECTS: [&str; 14] = [
        "wind",
        "waves",
        "fog",
        "shadows",
        "ambient_occlusion",
        "clouds",
        "sky_bodies",
        "translucent",
        "translucent_3",
        "rain",
        "god_rays",
        "antialias",
        "distance_blur",
        "marker",
    ];
    let mut stage = Stage::empty(setup(), 10);
    stage
        .fill(area([-8, 0, -40], [176, 10, 80]), "grass")
        .fill(area([4, 8, -8], [12, 2, 6]), "water");
    stage
        .fill(area([12, 10, 3], [4, 6, 4]), "leaves")
        .fill(area([150, 10, -30], [3, 14, 20]), "brick");
    for x in [6, 8, 10] {
        stage.fill(area([x, 10, 0], [1, 3, 2]), "glass");
    }
    stage.play("Time(7.2), Wind(1.0), Rain(0.05)");
    stage.0.mode.marker = Some(Marker { aimed: ivec3(5, 9, 2), ghost: None });
    let whole = stage.look([0, 12, 0], 90.0, 0.0).picture();
    for effect in EFFECTS {
        stage
            .0
            .reconfigure(setup_without(&[effect]), view(10))
            .unwrap_or_else(|error| panic!("{error}"));
        assert!(share_unlike(&stage.picture(), &whole, 0) > 0.0, "`{effect}` changes nothing");
    }
    stage.0.reconfigure(setup(), view(10)).unwrap();
    assert_eq!(share_unlike(&stage.picture(), &whole, 0), 0.0);
}

#[test]
fn a_wall_casts_its_shadow_near_the_eye_and_far_from_it() {
    let mut stage = Stage::empty(setup_without(&["fog", "god_rays"]), 12);
    stage.play("Time(7.5)");
    for distance in [20, 170] {
        let ground = area([-40, 0, -distance - 30], [80, 4, 60]);
        let wall = area([12, 4, -distance - 30], [4, 30, 60]);
        let pitch = (-50.0 / f64::from(distance)).atan().to_degrees();
        let sunny = middle_of(&stage.fill(ground, "snow").look([0, 54, 0], 0.0, pitch).picture());
        let shaded = middle_of(&stage.fill(wall, "snow").picture());
        assert!(shaded[0] + 25 < sunny[0], "{shaded:?} is not darker than {sunny:?} at {distance}");
    }
}

#[test]
fn distant_land_is_coarser_and_shows_its_edits_and_its_lamps() {
    let mut stage =
        Stage::open(setup(), Origin::unsaved(Voxels::new_world(1, true)), view(6).detailed_to(1));
    let wall = area([-16, 0, -50], [32, 32, 2]);
    let mut speckled = Cuboid::filled(wall, stage.id("snow"));
    wall.blocks()
        .filter(|at| at.element_sum() % 2 == 0)
        .for_each(|at| speckled.set(at, stage.id("sand")));
    stage.0.write(&speckled).unwrap();
    stage.play("Time(0.0)");
    let far = stage.look([0, 16, 0], 0.0, 0.0).0.statistics().unwrap().quads();
    let dark = middle_of(&stage.picture());
    let lit = middle_of(&stage.fill(area([0, 20, -46], [2; 3]), "red_lamp").picture());
    assert!(lit[0] > dark[0] + 40, "{lit:?} against {dark:?}");
    let near = stage.look([0, 16, -40], 0.0, 0.0).0.statistics().unwrap().quads();
    assert!(near > 20 * far, "{near} quads near by, and {far} far off");
}

#[test]
fn poison_shuffling_and_aliasing_change_no_pixel() {
    let picture = |change: fn(&mut Setup)| {
        let mut setup = setup();
        change(&mut setup);
        let mut stage = Stage::open(
            setup,
            Origin::unsaved(Voxels::new_world(7, false)),
            view(3).detailed_to(1),
        );
        stage.play(r#"Above(at: (0, 0), height: 14.0), Fill(box: (0, 120, -9, 3, 3, 3), block: "water"), Run(60)"#);
        stage.picture()
    };
    let plain = picture(|setup| setup.options.no_alias = true);
    let stressed = picture(|setup| (setup.options.poison, setup.options.shuffle) = (true, Some(3)));
    assert_eq!(share_unlike(&plain, &stressed, 0), 0.0);
}

#[test]
fn the_sunrise_looks_as_it_does_in_the_manual_and_not_without_its_rays_or_shadows() {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut scene =
        Scene::parse(&SourceFile::read(&root.join("scenes/voxels/sunrise.ron")).unwrap()).unwrap();
    scene.steps.pop();
    let mut stage = Stage::generated(scene.seed.unwrap(), scene.viewport);
    Performance::new(&mut stage.0, false).play(&scene.steps, &mut |_| Ok(())).unwrap();
    let manual = crate::pictures::read(&root.join("../docs/images/voxel_sunrise.png"));
    let unlike = share_unlike(&stage.picture(), &manual, 12);
    assert!(unlike < 0.03, "{unlike} of it differs; if it looks better, run scripts/pictures");
    for effect in ["god_rays", "shadows"] {
        stage.0.reconfigure(setup_without(&[effect]), scene.viewport).unwrap();
        assert!(share_unlike(&stage.picture(), &manual, 12) > 0.03, "it passes with no {effect}");
    }
}
