//! An area's plants, as CSV.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;

use tilewood_framegraph::Diagnostic;
use tilewood_vegetation::PlacedPlant;

use super::{Area, Written};
use crate::csv;
use crate::failure::{Failure, Outcome};
use crate::modes::landscape::Landscape;
use crate::runtime::Simulation;

/// In metres. A square of it has 18 million sites.
const MAX_SIDE: f64 = 4096.0;

pub fn check(area: Area) -> Outcome {
    let side = area.size.max_element();
    if side <= MAX_SIDE {
        return Ok(());
    }
    let error = format!("an area of plants is at most {MAX_SIDE} m a side, not {side}");
    let help = "export it in pieces; each plant is in exactly one of them";
    Err(Diagnostic::new(error).help(help).into())
}

pub fn write(simulation: &mut Simulation<Landscape>, area: Area, path: &Path) -> Outcome<Written> {
    let file = File::create(path).map_err(Failure::on_file("write", path))?;
    // Half a table would pass for a whole one.
    let plants = write_rows(simulation, area, BufWriter::new(file), path)
        .inspect_err(|_| _ = std::fs::remove_file(path))?;
    Ok(Written::Plants { file: path.display().to_string(), plants })
}

/// Returns how many plants there are.
fn write_rows(
    simulation: &mut Simulation<Landscape>,
    area: Area,
    mut table: impl Write,
    path: &Path,
) -> Outcome<usize> {
    let (failed, mut count) = (Failure::on_file("write", path), 0);
    writeln!(table, "species,layer,x,y,z,trunk_radius,scale,yaw").map_err(&failed)?;
    let census = simulation.mode.woodland.census(area.corner, area.corner + area.size);
    simulation.take_census(census, |plants| {
        count += plants.len();
        plants.iter().try_for_each(|plant| write_row(&mut table, plant)).map_err(&failed)
    })?;
    table.flush().map_err(failed)?;
    Ok(count)
}

fn write_row(table: &mut impl Write, plant: &PlacedPlant) -> std::io::Result<()> {
    let PlacedPlant { species, layer, at, trunk_radius, scale, yaw, .. } = plant;
    let (species, layer, [x, y, z]) = (csv::text(species), layer.name(), at.to_array());
    writeln!(table, "{species},{layer},{x:.3},{y:.3},{z:.3},{trunk_radius:.3},{scale:.3},{yaw:.1}")
}
