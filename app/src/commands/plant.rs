//! `tilewood plant`.

use glam::{DVec2, UVec2};
use tilewood_framegraph::Gpu;
use tilewood_vegetation::{Growth, Layer, Species};
use tilewood_world::{Camera, Edit, TilePos, TileRect};

use crate::cli::Plant;
use crate::console;
use crate::failure::{Failure, Outcome};
use crate::modes::tiles::Tiles;
use crate::runtime::{Mode, Origin, Setup, Simulation};
use crate::scene::Performance;

/// The name of the species that the command line's L-system becomes.
const CUSTOM: &str = "command line";
const SPECIMENS: usize = 5;

#[derive(serde::Serialize)]
struct Measures {
    symbols: u32,
    segments: u32,
    bounds: [f32; 4],
}

pub fn preview(args: &Plant, setup: Setup) -> Outcome {
    let camera = Camera::new(UVec2::splat(64), Camera::DEFAULT_ZOOM);
    let mut simulation = Simulation::<Tiles>::new(
        &Gpu::headless()?,
        setup,
        Origin::unsaved(Tiles::new_world(args.seed, true)),
        camera,
    )?;
    if let Some(axiom) = &args.axiom {
        simulation.add_species(Species::from_grammar(
            CUSTOM,
            axiom,
            &args.rule,
            args.angle,
            args.iterations,
        ))?;
    }
    let rows = rows(&simulation, args.species.as_deref())?;
    let first = grow(&mut simulation, &rows[0][0].0, TilePos::new(0, 0))?;
    if args.json {
        // Adding zero turns -0 into 0.
        let bounds = first.bounds().map(|bound| bound + 0.0);
        console::print_json(&Measures {
            symbols: first.symbols(),
            segments: first.segments(),
            bounds,
        })?;
    }
    match &args.output {
        Some(path) => {
            let height = if args.axiom.is_some() {
                first.bounds()[3].clamp(20.0, 250.0) as u32 + 20
            } else {
                0
            };
            plant_rows(&mut simulation, &rows, height)?;
            let mut performance = Performance::new(&mut simulation, false);
            performance.tell_notices();
            performance.film(path, 1)
        }
        None => Ok(()),
    }
}

/// The specimens to draw, a row for each storey that is wanted.
fn rows(
    simulation: &Simulation<Tiles>,
    species: Option<&str>,
) -> Outcome<Vec<Vec<(String, Layer)>>> {
    let herbarium = simulation.mode.flora.herbarium();
    let all = herbarium.iter().map(|species| (species.name().to_owned(), species.layer()));
    Ok(match species {
        None => vec![vec![(CUSTOM.into(), Layer::Tree)]],
        Some("all") if herbarium.id("all").is_err() => {
            let (trees, others): (Vec<_>, Vec<_>) =
                all.partition(|(_, layer)| *layer == Layer::Tree);
            trees.chunks(4).chain(others.chunks(12)).map(Vec::from).collect()
        }
        Some(name) => {
            herbarium.id(name)?;
            vec![
                all.filter(|(other, _)| other == name)
                    .flat_map(|specimen| vec![specimen; SPECIMENS])
                    .collect(),
            ]
        }
    })
}

fn grow(simulation: &mut Simulation<Tiles>, species: &str, root: TilePos) -> Outcome<Growth> {
    if !simulation.is_loaded(TileRect::spanning(root, root)) {
        simulation.load_area(TileRect::spanning(root, root))?;
    }
    simulation.plant(species, root)?;
    simulation.wait()?;
    let growth = simulation
        .mode
        .flora
        .latest_growth()
        .ok_or(Failure::new("this needs the graph's `expand_plants` nodes"))?;
    growth
        .failure()
        .map_or(Ok(growth), |cause| Err(Failure::new(format!("the plant cannot grow: {cause}"))))
}

fn plant_rows(
    simulation: &mut Simulation<Tiles>,
    rows: &[Vec<(String, Layer)>],
    least_height: u32,
) -> Outcome {
    // Well away from the specimen that was measured.
    const LEFT: i32 = 4096;
    const GROUND: u32 = 8;
    let room = |layer| {
        if layer == Layer::Tree {
            UVec2::new(125, 160).max(UVec2::splat(least_height))
        } else {
            UVec2::new(42, 62)
        }
    };
    let sizes: Vec<UVec2> =
        rows.iter().map(|row| room(row[0].1) * UVec2::new(row.len() as u32, 1)).collect();
    let sheet = sizes
        .iter()
        .fold(UVec2::ZERO, |sheet, row| UVec2::new(sheet.x.max(row.x), sheet.y + row.y));
    let zoom = (1600 / sheet.x).clamp(3, 8);
    let camera =
        Camera::new(sheet * zoom, zoom).at(DVec2::new(LEFT.into(), 0.0) + sheet.as_dvec2() / 2.0);
    // A plain backdrop, and no shadows of one row on the next.
    let mut setup = simulation.setup().clone();
    setup
        .options
        .switches
        .extend(["sky", "sky_hills", "light_analysis"].map(|node| (node.into(), false)));
    simulation.reconfigure(setup, camera)?;
    simulation.settle()?;

    let turf = simulation.mode.world.content().materials().id("grass")?;
    let mut floor = sheet.y;
    for (row, size) in rows.iter().zip(sizes) {
        floor -= size.y;
        simulation.edit(
            Edit::fill(TileRect::new(
                TilePos::new(LEFT - 1, floor as i32),
                UVec2::new(sheet.x + 2, GROUND),
            ))
            .block(turf),
        )?;
        for (index, (species, _)) in row.iter().enumerate() {
            let x = (2 * index + 1) * sheet.x as usize / (2 * row.len());
            grow(simulation, species, TilePos::new(LEFT + x as i32, (floor + GROUND) as i32))?;
        }
    }
    Ok(())
}
