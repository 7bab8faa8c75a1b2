//! The turtle in space, the species' solid forms, and the sheet that shows them.

use glam::{DMat3, DVec3, Vec3};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use tilewood_vegetation::{Shaping, SolidForm, Species, SpecimenSheet};

use super::shaders::edited;
use super::*;

const GRAPH: &str = "graphs/specimens.ron";

fn sheet_setup() -> Setup {
    Setup { graph: GRAPH.into(), ..setup() }
}

impl Stage {
    fn species(&self) -> Vec<String> {
        self.0.mode.flora.herbarium().iter().map(|species| species.name().into()).collect()
    }

    fn shape(&mut self, specimens: &[(&str, u32)]) -> Vec<SolidForm> {
        let herbarium = self.0.mode.flora.herbarium();
        let ids = specimens.iter().map(|&(name, seed)| (herbarium.id(name).unwrap(), seed));
        let mut shaping = Shaping::new(ids.collect()).unwrap();
        while shaping.feed(&mut self.0.engine.inputs) {
            self.0.refresh().and_then(|()| self.0.wait()).unwrap();
        }
        let readback = self.0.engine.expect_mail(Shaping::FORMS.node()).unwrap();
        Shaping::FORMS.read(&readback).unwrap()[..specimens.len()].into()
    }

    fn shape_bare(&mut self, axiom: &str, rules: &[&str], iterations: u32) -> SolidForm {
        let name = self.species().len().to_string();
        let rules: Vec<String> = rules.iter().map(|&rule| rule.into()).collect();
        self.0.add_species(Species::from_grammar(&name, axiom, &rules, 90.0, iterations)).unwrap();
        self.shape(&[(&name, 1)])[0]
    }
}

fn extent(form: &SolidForm) -> Vec3 {
    Vec3::from_slice(&form.bounds()[3..]) - Vec3::from_slice(&form.bounds())
}

#[test]
fn the_turtle_draws_known_figures_and_stops_at_its_limits() {
    let mut stage = Stage::empty(sheet_setup());
    let is_near = |found: [f32; 6], wanted: [f32; 6]| {
        found.iter().zip(wanted).all(|(found, wanted)| (found - wanted).abs() < 0.01)
    };
    for (axiom, bounds) in [
        ("F&F(2)/+F(4)", [0.0, 0.0, -2.0, 0.0, 5.0, 0.0]),
        ("F^F(2)\\+F(4)", [0.0, 0.0, 0.0, 0.0, 5.0, 2.0]),
        ("+F-|F(3)", [-1.0, -3.0, 0.0, 0.0, 0.0, 0.0]),
        ("&/(37)$^F", [0.0, 0.0, 0.0, 0.0, 1.0, 0.0]),
    ] {
        let found = stage.shape_bare(axiom, &[], 0).bounds();
        assert!(is_near(found, bounds), "{axiom}: {found:?}");
    }

    // Hilbert's curve in space, figure 1.19 of The Algorithmic Beauty of Plants, fills a cube.
    let hilbert = [
        "A -> B-F+CFC+F-D&F^D-F+&&CFC+F+B//",
        "B -> A&F^CFB^F^D^^-F-D^|F^B|FC^F^A//",
        "C -> |D^|F^B-F+C^F^A&&FA&F^C+F+B^F^D//",
        "D -> |CFB-F+B|FA&F^A&&FB-F+B|FC//",
    ];
    let form = stage.shape_bare("A", &hilbert, 4);
    assert!(form.symbols() > 16_384, "the word should take the turtle several runs");
    assert_eq!((form.fault(), form.segments()), (None, 4095));
    assert!(extent(&form).abs_diff_eq(Vec3::splat(15.0), 0.05), "{form:?}");

    let long = stage.shape_bare("F", &["F -> FF"], 16);
    assert!(long.failure().is_none() && long.fault().is_some_and(|fault| fault.contains("rods")));
    assert_eq!(long.bounds()[4], 65_536.0);
    let deep = stage.shape_bare("A", &["A -> [[[[[[[[A]]]]]]]]"], 40).failure();
    assert!(deep.is_some_and(|cause| cause.contains("nest deeper")));
}

/// A turtle whose frame is a matrix of the columns heading, left and up.
#[derive(Clone, Copy)]
struct Reference {
    position: DVec3,
    frame: DMat3,
    rod: usize,
}

/// The tip and the parent of each rod, under a tropism.
fn walk(word: &[(char, f64)], tropism: f64) -> Vec<(DVec3, usize)> {
    let frame = DMat3::from_cols(DVec3::Y, DVec3::NEG_X, DVec3::Z);
    let mut turtle = Reference { position: DVec3::ZERO, frame, rod: 0 };
    let (mut stack, mut rods) = (Vec::new(), Vec::new());
    for &(symbol, value) in word {
        let angle = value.to_radians() * if "-^\\".contains(symbol) { -1.0 } else { 1.0 };
        let heading = turtle.frame.x_axis;
        match symbol {
            '+' | '-' => turtle.frame *= DMat3::from_rotation_z(angle),
            '&' | '^' => turtle.frame *= DMat3::from_rotation_y(angle),
            '/' | '\\' => turtle.frame *= DMat3::from_rotation_x(angle),
            '$' => {
                let left = DVec3::Y.cross(heading).normalize();
                turtle.frame = DMat3::from_cols(heading, left, heading.cross(left));
            }
            '[' => stack.push(turtle),
            ']' => turtle = stack.pop().unwrap(),
            _ => {
                let torque = heading.cross(DVec3::Y);
                let bend = DMat3::from_axis_angle(torque.normalize(), tropism * torque.length());
                turtle.frame = bend * turtle.frame;
                turtle.position += turtle.frame.x_axis * value / 100.0;
                rods.push((turtle.position, turtle.rod));
                turtle.rod = rods.len();
            }
        }
    }
    rods
}

#[test]
fn random_words_give_the_rods_that_a_reference_turtle_does() {
    let download = r#"Readback(name: "shape_solids_download""#;
    let rods = format!(r#"Readback(name: "rods", from: "solid_rods", bytes: "4800"), {download}"#);
    let mut stage = Stage::empty(edited(sheet_setup(), "graphs/parts/solids.ron", download, &rods));
    let mut rng = TestRng::from_seed(RngAlgorithm::ChaCha, &[6; 32]);
    for _ in 0..30 {
        let (mut word, mut depth) = (vec![('&', 40.0)], 0);
        for _ in 0..100 {
            let symbol =
                char::from(br"FFFF+-&^\/$[]"[rng.next_u32() as usize % (12 + depth.min(1))]);
            depth = depth + usize::from(symbol == '[') - usize::from(symbol == ']');
            word.push((symbol, f64::from(rng.next_u32() % 170 + 1)));
        }
        word.extend(vec![(']', 0.0); depth]);
        let tropism = f64::from(rng.next_u32() % 5) / 10.0 - 0.2;
        let text: String = word
            .iter()
            .map(|(symbol, value)| match symbol {
                'F' => format!("F({value}/100)"),
                _ => format!("{symbol}({value})"),
            })
            .collect();

        let (form, expected) =
            (stage.shape_bare(&format!("~({tropism}){text}"), &[], 0), walk(&word, tropism));
        assert_eq!(form.segments() as usize, expected.len());
        let bytes = stage.0.engine.expect_mail("rods").unwrap().bytes;
        for (rod, (tip, parent)) in
            bytemuck::pod_collect_to_vec::<u8, [f32; 12]>(&bytes).iter().zip(expected)
        {
            let is_at_tip = Vec3::from_slice(&rod[4..]).abs_diff_eq(tip.as_vec3(), 0.01);
            assert!(is_at_tip && rod[10].to_bits() as usize == parent, "{text}: {rod:?}, {tip}");
        }
    }
}

/// The mean width, height and depth of some specimens' branches.
fn mean_extent(forms: &[SolidForm]) -> Vec3 {
    forms.iter().map(extent).sum::<Vec3>() / forms.len() as f32
}

#[test]
fn every_species_has_a_round_solid_form_of_its_flat_size_with_or_without_a_solid_grammar() {
    let mut setup = sheet_setup();
    for path in setup.assets.list("vegetation/data/species", "ron") {
        let text = built_in(&path);
        let (flat, _) = text.split_once("solid: (").unwrap_or_else(|| panic!("{path} is flat"));
        let rolled = flat.replace("name: \"", "name: \"rolled ") + ")";
        setup.assets.insert(&path.replace(".ron", "_rolled.ron"), rolled);
    }
    let mut stage = Stage::empty(setup);
    for name in stage.species().iter().filter(|name| !name.starts_with("rolled")) {
        let flat_height = (0..8).map(|x| {
            stage.0.plant(name, TilePos::new(x, 0)).and_then(|()| stage.0.wait()).unwrap();
            stage.0.mode.flora.latest_growth().unwrap().bounds()[3]
        });
        let flat_height = flat_height.sum::<f32>() / 8.0;
        let herbarium = stage.0.mode.flora.herbarium();
        assert_eq!(herbarium.remarks(herbarium.id(name).unwrap()), [""; 0]);

        // A rolled fern points some leaflets into the ground.
        for (name, roundness, sunk) in [(name, 0.75, 0.15), (&format!("rolled {name}"), 0.5, 0.4)] {
            let forms = stage.shape(&Vec::from_iter((0..8).map(|seed| (name.as_str(), seed))));
            let size = mean_extent(&forms);
            assert!(forms.iter().all(|form| form.fault().is_none()), "{name}");
            assert!(
                (0.75..1.35).contains(&(size.y / flat_height)),
                "{name}: {size}, {flat_height}"
            );
            assert!(size.x.min(size.z) > roundness * size.x.max(size.z), "{name}: {size}");
            assert!(forms.iter().all(|form| form.bounds()[1] > -sunk * size.y), "{name} is buried");
            assert!(forms.windows(2).all(|pair| pair[0].bounds() != pair[1].bounds()), "{name}");
        }
    }
}

#[test]
fn the_sheet_shows_each_species_from_every_side_under_any_schedule() {
    let sheet_of = |setup| {
        let mut stage = Stage::empty(setup);
        let names = stage.species();
        let forms = stage.shape(&Vec::from_iter(names.iter().map(|name| (name.as_str(), 2))));
        let sheet = SpecimenSheet::new(forms.len() as u32);
        let camera = Camera::new(sheet.size(), Camera::DEFAULT_ZOOM);
        stage.0.reconfigure(stage.0.setup().clone(), camera).unwrap();
        sheet.feed(&mut stage.0.engine.inputs);
        (names, stage.0.screenshot().unwrap())
    };
    let mut setup = sheet_setup();
    let (names, picture) = sheet_of(setup.clone());
    (setup.options.poison, setup.options.shuffle) = (true, Some(3));
    assert!(sheet_of(setup).1 == picture);

    // Three species to a row, four panels to each. The lawn stays in the lowest two fifths.
    let panel = picture.size / UVec2::new(12, names.len().div_ceil(3) as u32);
    let covered = |index: u32| {
        let corner = UVec2::new(index % 12, index / 12) * panel;
        let rows = (corner.y..corner.y + panel.y * 3 / 5).map(|y| y * picture.size.x + corner.x);
        let pixels = rows.flat_map(|start| &picture.pixels[start as usize..][..panel.x as usize]);
        pixels.filter(|pixel| **pixel != picture.pixels[0]).count()
    };
    for (name, first) in names.iter().zip((0..).step_by(4)) {
        let mut sides = [0, 1, 2].map(|side| covered(first + side));
        sides.sort();
        assert!(sides[0] > 600 && sides[0] * 3 > sides[2] * 2, "{name}: {sides:?}");
    }
}
