//! Where plants grow.

use std::collections::BTreeSet;

use glam::{DVec3, IVec2, Vec3Swizzles};
use tilewood_vegetation::{Census, Woodland};

use super::reference::{self, Maps, STEP};
use super::*;

/// The side of a stand of each layer.
const STANDS: [f64; 3] = [512.0, 256.0, 64.0];

fn plan(plant: &Plant) -> DVec2 {
    DVec3::from(plant.at).xz()
}

#[test]
fn moisture_and_influence_have_the_papers_values() {
    let probe = "shaders/landscape/ground/probe.wgsl";
    let import = "#import \"landscape/outlook.wgsl\"";
    let both = format!("{import}\n#import \"landscape/ground/habitat.wgsl\"");
    // B = 0.4, S = 0.2, R = 0.1 and V = 0.2, by the reference's curves and weights.
    let equations = "Sounding(moisture_of(0.0, 2.0 / 9.0, 0.8 * 2.0 / 3.0, 0.2, 0.0), \
        influence_at(f32(point.x) / UNITS_IN_METRE, 1.0, 5.0) + 0.0 * natural)";
    let setup = edited(reference::paper_setup(), probe, import, &both);
    let usual = "Sounding(fit_to_track(point, natural, 0.0).height, natural)";
    let mut stage = Stage::new(edited(setup, probe, usual, equations), reference::world());

    let found = stage.0.sound(&[1.0, 3.0, 5.0].map(DVec2::splat)).unwrap();
    assert!((found[0].height() - 0.79).abs() < 0.002, "{found:?}");
    assert_eq!(found.iter().map(|one| one.natural()).collect::<Vec<_>>(), [1.0, 0.5, 0.0]);
}

#[test]
fn the_maps_agree_with_the_reference_up_to_their_rims() {
    const SIDE: usize = 35;
    let mut stage = Stage::new(reference::paper_setup(), reference::world());
    let [land, life] = ["stand_land_maps", "stand_life_maps"].map(|map| {
        stage.capture(map, "stand_maps_derive").plants([512.0, 512.0], 1.0);
        stage.captured::<[f32; 4]>()
    });
    let mut moistures = Vec::new();
    for index in 0..SIDE * SIDE {
        let texel = IVec2::new((index % SIDE) as i32, (index / SIDE) as i32) - 1;
        let maps @ Maps { mean_height, water_spread, relative_height, slope, moisture } =
            reference::maps(texel + (512.0 / STEP) as i32);
        for (found, wanted) in
            land[index].iter().zip([mean_height, water_spread, relative_height, slope])
        {
            assert!((f64::from(*found) - wanted).abs() < 1e-3, "{:?}, not {maps:?}", land[index]);
        }
        // Rounding may pick a curve's next sample.
        assert!((f64::from(life[index][0]) - moisture).abs() < 0.01, "{texel}: {maps:?}");
        moistures.push(moisture);
    }
    assert!(moistures.contains(&1.0) && moistures.iter().any(|&moisture| moisture < 0.3));
}

/// Every site of each layer's stands in a square, whether or not a plant grows on it.
fn sites(stage: &mut Stage, low: DVec2, high: DVec2) -> [Vec<DVec3>; 3] {
    let (mut census, mut all) = (stage.0.mode.woodland.census(low, high), Vec::new());
    while census.feed(&mut stage.0.engine.inputs) {
        let saplings = stage.0.engine.download(Census::SITES).unwrap();
        let words = bytemuck::cast_slice::<_, [u32; 6]>(&saplings).iter();
        all.extend(words.map(|&[x, z, height, ..]| {
            DVec3::new(f64::from(x) / 64.0, f32::from_bits(height).into(), f64::from(z) / 64.0)
        }));
    }
    let mut all = all.into_iter();
    STANDS.map(|side| {
        let stands = ((high / side).ceil() - (low / side).floor()).element_product() as usize;
        all.by_ref().take(stands * Woodland::SITES_IN_STAND).collect()
    })
}

#[test]
fn each_site_gets_the_plant_that_the_reference_gives_it() {
    // Stands of all three layers meet in it, and its eastern part is by the lake.
    let (low, side) = (DVec2::new(470.0, 730.0), 100.0);
    let mut stage = Stage::new(reference::paper_setup(), reference::world());
    let is_within =
        |place: DVec2, rim: f64| (place.cmpge(low - rim) & place.cmplt(low + side + rim)).all();
    let (mut taller, mut wanted) = (Vec::new(), BTreeSet::new());
    for (layer, sites) in sites(&mut stage, low - 12.0, low + side + 12.0).iter().enumerate() {
        let near = sites.iter().filter(|site| is_within(site.xz(), 12.0));
        let won =
            near.filter_map(|&site| Some((site.xz(), reference::contest(site, layer, &taller)?)));
        taller.extend(won.collect::<Vec<_>>());
    }
    for (place, species) in taller.iter().filter(|(place, _)| is_within(*place, 0.0)) {
        wanted.insert((place.to_array().map(f64::to_bits), species.name.to_owned()));
    }

    let plants = stage.plants(low.into(), side);
    for species in &reference::SPECIES {
        assert!(plants.iter().filter(|plant| plant.species == species.name).count() > 5);
    }
    let key = |plant: &Plant| (plan(plant).to_array().map(f64::to_bits), plant.species.clone());
    let agreed = plants.iter().filter(|plant| wanted.contains(&key(plant))).count();
    let disputed = plants.len() + wanted.len() - 2 * agreed;
    // A chance within rounding of its threshold may fall either way.
    assert!(disputed <= plants.len() / 1000, "{disputed} of {}", plants.len());
}

#[test]
fn plants_keep_their_spacing_across_borders_and_out_of_trunks_and_water() {
    let mut stage = Stage::new(reference::paper_setup(), reference::world());
    let plants = stage.plants([470.0, 470.0], 84.0);
    for (index, plant) in plants.iter().enumerate() {
        let layer =
            ["tree", "shrub", "ground"].iter().position(|&name| name == plant.layer).unwrap();
        // Taller layers come first.
        for other in &plants[index + 1..] {
            let spacing = STANDS[layer] * 46.0 / 4096.0;
            let least =
                if other.layer == plant.layer { spacing } else { plant.trunk_radius.into() };
            assert!(plan(plant).distance(plan(other)) >= least - 1e-6, "{plant:?}, {other:?}");
        }
    }

    let by_the_lake = stage.plants([600.0, 540.0], 200.0);
    let heights = stage.heights(by_the_lake.iter().map(plan));
    assert!(reference::land(DVec2::new(700.0, 640.0)) == 0.0 && by_the_lake.len() > 1000);
    for (plant, ground) in by_the_lake.iter().zip(heights) {
        assert!(ground > 0.0 && (plant.at[1] - ground).abs() < 1e-3, "{plant:?} on {ground}");
    }
}

#[test]
fn a_place_has_the_same_plants_and_picture_whatever_was_seen_before() {
    let visit = |stage: &mut Stage| {
        stage.play("Above(at: (1000.0, -700.0), height: 40.0, yaw: 70.0, pitch: -15.0)");
        (stage.picture(), stage.plants([950.0, -750.0], 100.0))
    };
    let mut stage = Stage::new(setup(), generated(7));
    let first = visit(&mut stage);
    assert!(first.1.len() > 1000);
    for (x, yaw) in [(1300.0, 250.0), (-40_000.0, 0.0), (900.0, 160.0)] {
        stage.look([x, 500.0, -600.0], yaw, -10.0).picture();
    }
    assert!(visit(&mut stage) == first);

    let mut quarters: Vec<_> =
        [[950.0, -750.0], [1000.0, -750.0], [950.0, -700.0], [1000.0, -700.0]]
            .into_iter()
            .flat_map(|corner| stage.plants(corner, 50.0))
            .collect();
    let mut whole = first.1;
    for plants in [&mut quarters, &mut whole] {
        plants.sort_by(|a, b| (a.layer, a.at).partial_cmp(&(b.layer, b.at)).unwrap());
    }
    assert!(quarters == whole);
}

#[test]
fn an_edited_curve_changes_the_forest_that_is_open_and_a_bad_one_does_not() {
    let oak = "vegetation/data/species/oak.ron";
    let mut stage = Stage::new(reference::paper_setup(), reference::world());
    let survey = |stage: &mut Stage| {
        let plants = stage.look([400.0, 120.0, 500.0], 0.0, -30.0).plants([300.0, 300.0], 128.0);
        (plants.iter().filter(|plant| plant.species == "oak").count(), stage.picture())
    };
    let before = survey(&mut stage);
    let with = |curve: &str| edited(reference::paper_setup(), oak, "slope: []", curve);

    let error = stage.0.reload(with("slope: [(2, 0)]")).unwrap_err().to_string();
    assert!(error.contains("oak.ron") && survey(&mut stage) == before, "{error}");
    stage.0.reload(with("slope: [(0, 0)]")).unwrap();
    let after = survey(&mut stage);
    assert!(before.0 > 50 && after.0 == 0 && difference(&before.1, &after.1) > 2.0);
}
