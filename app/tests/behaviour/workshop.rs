//! Each material does what its data says. `reactions.rs` has the same for the rules between them.

use std::collections::BTreeSet;

use serde::Deserialize;
use tilewood_world::Metadata;

use super::*;

const FOLDER: &str = "world/data/materials";

#[derive(Deserialize)]
#[serde(rename = "Materials")]
struct File {
    materials: Vec<Entry>,
}

#[derive(Deserialize)]
struct Entry {
    name: String,
    #[serde(default)]
    about: String,
    #[serde(default)]
    hidden: bool,
    temperature: Option<f32>,
    #[serde(default)]
    steady: bool,
    conductivity: Option<f32>,
    heated: Option<Transition>,
    cooled: Option<Transition>,
    ignites: Option<f32>,
    burns: Option<(String, f32)>,
    electric: Option<Electric>,
    powered: Option<String>,
    unpowered: Option<String>,
    toggles: Option<String>,
}

#[derive(Deserialize)]
struct Transition {
    into: String,
    at: f32,
}

#[derive(Deserialize)]
enum Electric {
    Conductor,
    Source,
    Sensor(String),
    Pump,
}

fn entries(folder: &str) -> Vec<Entry> {
    let assets = assets::built_in();
    let parse = |path: String| assets.read(&path).unwrap().parse::<File>().unwrap().materials;
    assets.list(folder, "ron").into_iter().flat_map(parse).collect()
}

/// Only heat and current act, so each trial can have a row of its own with air round it.
fn bench() -> Stage {
    let mut setup = setup_without_plants();
    let others = ["fire", "transform", "fluid_quarter", "surge", "soil", "timber_move", "blast"];
    setup.options.disabled.extend(others.map(String::from));
    Stage::empty(setup)
}

/// The tile `offset` of a trial's row.
fn place(trial: usize, offset: i32) -> TileRect {
    rect(trial as i32 % 16 * 8 - 64 + offset, trial as i32 / 16 * 3 - 30, 1, 1)
}

/// Each trial's material and temperature, from its tile `offset`.
fn results(stage: &mut Stage, trials: usize, offset: i32) -> Vec<(String, f32)> {
    let snapshot = stage.0.snapshot().unwrap();
    let materials = stage.0.mode.world.content().materials();
    let result = |trial| {
        let position = place(trial, offset).min();
        let material = materials.get(snapshot.tile(position).block());
        (material.name().into(), snapshot.state(position).temperature(material))
    };
    (0..trials).map(result).collect()
}

#[test]
fn each_material_changes_just_past_its_temperatures_and_not_before() {
    let all = entries(FOLDER);
    let mut trials = Vec::new();
    for entry in &all {
        let ignition = entry.ignites.zip(entry.burns.as_ref()).map(|(at, burns)| (&burns.0, at));
        // What boils first never ignites as a liquid.
        let ignition = ignition.filter(|_| entry.heated.is_none());
        let [heated, cooled] = [&entry.heated, &entry.cooled]
            .map(|change| change.as_ref().map(|it| (&it.into, it.at)));
        for (change, sign) in [(heated, 1.0), (ignition, 1.0), (cooled, -1.0)] {
            let Some((product, at)) = change else { continue };
            trials.push((&entry.name, at - sign, &entry.name));
            trials.push((&entry.name, at + sign, product));
        }
    }
    assert!(trials.len() > 100);
    let mut stage = bench();
    for (trial, (name, temperature, _)) in trials.iter().enumerate() {
        stage.fill_at(place(trial, 0), name, *temperature).fill(place(trial, 1), "insulator");
    }
    for (trial, (found, _)) in trials.iter().zip(results(stage.run(4), trials.len(), 0)) {
        assert_eq!(*trial.2, found, "{trial:?}");
    }
}

#[test]
fn each_material_passes_heat_by_its_conductivity() {
    let all = entries(FOLDER);
    // What needs current would turn into something else.
    let lasting = all.iter().filter(|entry| entry.unpowered.is_none());
    let stated: Vec<_> = lasting.filter_map(|it| Some((it, it.conductivity?))).collect();
    let mut stage = bench();
    for (trial, (entry, _)) in stated.iter().enumerate() {
        let cooler = entry.temperature.unwrap_or(20.0) - 50.0;
        stage.fill(place(trial, 0), &entry.name).fill_at(place(trial, 1), "tungsten", cooler);
    }
    let before = results(&mut stage, stated.len(), 1);
    // In four ticks each pair meets once.
    let after = results(stage.run(4), stated.len(), 1);
    for (((entry, conductivity), before), after) in stated.iter().zip(before).zip(after) {
        let share = (after.1 - before.1) / 50.0;
        let most = conductivity.min(0.8);
        // A steady block gives the most. Any other cools too, by as much as its capacity says.
        let fits = match entry.temperature {
            _ if entry.steady => (share - most).abs() < 0.01,
            None if entry.name == "fire" => share > most,
            _ => share <= most + 0.01 && share >= most / 8.0 - 0.01,
        };
        assert!(fits, "{} closed {share} of the gap", entry.name);
    }
}

#[test]
fn each_electric_material_carries_gives_senses_or_works() {
    let all = entries(FOLDER);
    let parts: Vec<_> =
        all.iter().filter(|it| it.electric.is_some() || it.toggles.is_some()).collect();
    let mut stage = bench();
    for (trial, part) in parts.iter().enumerate() {
        stage.fill(place(trial, 1), &part.name).fill(place(trial, 2), "wire");
    }
    let check = |stage: &mut Stage, is_fed: bool| {
        let [own, wires] = [1, 2].map(|offset| results(stage, parts.len(), offset));
        for ((part, own), wire) in parts.iter().zip(own).zip(wires) {
            let is_live = matches!(part.electric, Some(Electric::Source)) || is_fed;
            let is_live = is_live && part.electric.is_some();
            let turned = if is_live { &part.powered } else { &part.unpowered };
            assert_eq!(&own.0, turned.as_ref().unwrap_or(&part.name));
            assert_eq!(wire.0 == "live_wire", is_live, "beyond {}", part.name);
        }
    };
    check(stage.run(20), false);
    for (trial, part) in parts.iter().enumerate() {
        let feed = match &part.electric {
            Some(Electric::Sensor(motion)) if motion == "liquid" => "oil",
            Some(Electric::Sensor(motion)) if motion == "powder" => "sand",
            Some(Electric::Sensor(_)) => "smoke",
            _ => "battery",
        };
        stage.fill(place(trial, 1), &part.name).fill(place(trial, 0), feed);
    }
    stage.run(12);
    for (trial, part) in parts.iter().enumerate().filter(|(_, part)| part.unpowered.is_some()) {
        stage.fill(place(trial, 1), part.unpowered.as_ref().unwrap());
    }
    check(stage.run(30), true);
    stage.play("Toggle(rect: (-70, -40, 140, 40))");
    for (part, own) in parts.iter().zip(results(&mut stage, parts.len(), 1)) {
        assert!(part.toggles.as_ref().is_none_or(|other| *other == own.0), "{}", part.name);
    }
}

#[test]
fn the_workshop_offers_over_40_materials_that_each_have_a_line_and_a_trial() {
    let content = Contents::load(&setup().assets, &Metadata::new(0, false)).unwrap().world;
    let materials = content.materials();
    let reactants = materials.reactions().flat_map(|(pair, products)| {
        let changing = pair.into_iter().zip(products).filter(|(own, product)| own != product);
        changing.map(|(own, _)| materials.get(own).name())
    });
    let reactants: BTreeSet<&str> = reactants.collect();
    let workshop = entries(&format!("{FOLDER}/workshop"));
    let offered: Vec<_> = workshop.iter().filter(|entry| !entry.hidden).collect();
    let lines: BTreeSet<&str> = offered.iter().map(|entry| entry.about.as_str()).collect();
    assert!(offered.len() > 40 && lines.len() == offered.len() && !lines.contains(""));
    for entry in offered {
        let is_tried = [&entry.heated, &entry.cooled].iter().any(|change| change.is_some())
            || entry.conductivity.is_some()
            || entry.electric.is_some()
            || reactants.contains(entry.name.as_str());
        assert!(is_tried, "no test covers {}", entry.name);
    }
}

#[test]
fn the_workshop_gives_way_to_content_that_was_written_without_it() {
    let load = |text: String| {
        let mut setup = setup();
        setup.assets.insert(&format!("{FOLDER}/mine.ron"), text);
        Contents::load(&setup.assets, &Metadata::new(0, false)).unwrap().world
    };
    let entry = |name: &str| format!(r##"(name: "{name}", about: "Mine.", colors: ["#ffffff"]),"##);
    let content = load(format!("(materials: [{}])", entry("wax")));
    let materials = content.materials();
    assert_eq!(materials.get(materials.id("wax").unwrap()).about(), "Mine.");
    assert!(materials.id("pump").is_ok());

    let many: String = (0..120).map(|index| entry(&format!("mine_{index}"))).collect();
    let content = load(format!("(materials: [{many}])"));
    assert!(content.materials().id("mine_119").is_ok() && content.materials().id("pump").is_err());
}
