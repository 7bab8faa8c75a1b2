//! `tilewood describe`: the facts of a file that can be imported. It needs no GPU.

mod elevation;
mod model;
mod route;

use std::path::PathBuf;

use clap::Args;
use glam::UVec2;
use serde::Serialize;
use tilewood_framegraph::Diagnostic;
use tilewood_world::VoxModel;
use tilewood_world::landscape::{Raster, Route};

use self::elevation::ElevationFacts;
use self::model::ModelFacts;
use self::route::RouteFacts;
use crate::console;
use crate::failure::{Failure, Outcome};
use crate::sources;

#[derive(Args)]
pub struct Describe {
    /// An elevation file, a route or a MagicaVoxel model
    file: PathBuf,
    /// Also print this sample of an elevation file, counted from 0 in the north-west; may be repeated
    #[arg(long = "sample", value_name = "COLUMN,ROW", value_parser = sample)]
    samples: Vec<UVec2>,
    /// The metres of black and of white, if the elevation file does not say
    #[arg(long, value_name = "LOW,HIGH", value_parser = sources::heights, allow_hyphen_values = true)]
    heights: Option<(f32, f32)>,
    /// The distance between samples, if the elevation file does not say
    #[arg(long, value_name = "METRES", value_parser = sources::spacing)]
    spacing: Option<f64>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

fn sample(text: &str) -> Result<UVec2, &'static str> {
    let index = |text: &str| text.trim().parse::<u32>().ok();
    let pair = text.split_once(',').and_then(|(column, row)| index(column).zip(index(row)));
    pair.map(UVec2::from).ok_or("expected a column and a row, as in 120,45")
}

/// What is said of one kind of file. Scripts rely on the names of its fields, the keys of `--json`.
trait Facts: Serialize + Sized {
    fn read(args: &Describe) -> Outcome<Self>;

    /// Labels and values, for people.
    fn lines(&self) -> Vec<(&'static str, String)>;
}

pub fn run(args: &Describe) -> Outcome {
    let (path, name) = (&args.file, args.file.display());
    let print = if VoxModel::recognizes(path) {
        print::<ModelFacts>
    } else if Raster::recognizes(path) {
        return print::<ElevationFacts>(args);
    } else if Route::recognizes(path) {
        print::<RouteFacts>
    } else {
        return Err(unknown(args)?.into());
    };
    if !args.samples.is_empty() || args.heights.is_some() || args.spacing.is_some() {
        let options = "`--sample`, `--heights` and `--spacing`";
        return Err(Failure::new(format!(
            "{options} are for elevation files, and `{name}` is none"
        )));
    }
    print(args)
}

/// Why a file is of no known kind. One that is missing or locked is not of the wrong kind.
fn unknown(Describe { file: path, .. }: &Describe) -> Outcome<Diagnostic> {
    let file = path.metadata().map_err(Failure::on_file("read", path))?;
    let cause = if file.is_file() {
        std::fs::File::open(path).map_err(Failure::on_file("read", path))?;
        if file.len() == 0 { "is empty" } else { "is no kind of file that `describe` knows" }
    } else {
        "is a folder, a pipe or a device, not a file"
    };
    Ok(Diagnostic::new(format!("`{}` {cause}", path.display())).help(
        "it reads MagicaVoxel models (.vox), elevation files (.hgt, .zip, .tif, .asc, .png, .raw, \
         .r16) and routes (.gpx, .geojson)",
    ))
}

fn print<F: Facts>(args: &Describe) -> Outcome {
    let facts = F::read(args)?;
    if args.json {
        return console::print_json(&facts);
    }
    facts.lines().iter().try_for_each(|(label, value)| {
        console::print(format_args!("{:<13}{value}", format!("{label}:")))
    })
}
