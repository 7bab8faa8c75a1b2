//! Flat specimens, planted in rows in an empty world.

use glam::{DVec2, UVec2};
use tilewood_vegetation::{Growth, Layer, Species};
use tilewood_world::{Camera, Edit, TilePos, TileRect};

use super::{cannot_grow, report};
use crate::cli::Plant;
use crate::failure::{Failure, Outcome};
use crate::modes::tiles::Tiles;
use crate::runtime::Simulation;
use crate::scene::Performance;

const SPECIMENS: usize = 5;

pub fn show(simulation: &mut Simulation<Tiles>, subjects: &[Species], args: &Plant) -> Outcome {
    let first = grow(simulation, subjects[0].name(), TilePos::new(0, 0))?;
    let [left, bottom, right, top] = first.bounds();
    report(first.symbols(), first.segments(), [left, bottom, 0.0, right, top, 0.0], args)?;

    let Some(path) = &args.output else { return Ok(()) };
    let (trees, others): (Vec<_>, Vec<_>) =
        subjects.iter().partition(|species| species.layer() == Layer::Tree);
    let (rows, least_height) = match subjects {
        [custom] if args.axiom.is_some() => {
            (vec![vec![custom]], top.clamp(20.0, 250.0) as u32 + 20)
        }
        [species] => (vec![vec![species; SPECIMENS]], 0),
        _ => (trees.chunks(4).chain(others.chunks(12)).map(Vec::from).collect(), 0),
    };
    plant_rows(simulation, &rows, least_height)?;
    let mut performance = Performance::new(simulation, false);
    performance.tell_notices();
    performance.film(path, 1)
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
    growth.failure().map_or(Ok(growth), |cause| Err(cannot_grow(cause)))
}

fn plant_rows(
    simulation: &mut Simulation<Tiles>,
    rows: &[Vec<&Species>],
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
        rows.iter().map(|row| room(row[0].layer()) * UVec2::new(row.len() as u32, 1)).collect();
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
        for (index, species) in row.iter().enumerate() {
            let x = (2 * index + 1) * sheet.x as usize / (2 * row.len());
            grow(
                simulation,
                species.name(),
                TilePos::new(LEFT + x as i32, (floor + GROUND) as i32),
            )?;
        }
    }
    Ok(())
}
