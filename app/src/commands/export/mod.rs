//! `tilewood export`: an area of a landscape, for other engines.

mod heights;
mod plants;

use std::path::PathBuf;

use clap::Args;
use glam::{DVec2, UVec2};
use tilewood_framegraph::Gpu;
use tilewood_world::landscape::{EXTENT, Viewport};
use tilewood_world::{SaveFile, WorldMode};

use crate::failure::Outcome;
use crate::modes::landscape::Landscape;
use crate::runtime::{Choice, DEFAULT_SEED, Mode, ModeArgs, Origin, Setup, SetupArgs, Simulation};
use crate::sources::SourceArgs;
use crate::{console, interrupt};

#[derive(Args)]
pub struct Export {
    /// The metres to export, from their north-western corner
    #[arg(long, value_name = "X,Z,WIDTH,DEPTH", allow_hyphen_values = true, value_parser = area)]
    area: Area,
    /// A .png for the heights, or a .csv for the plants; can be repeated
    #[arg(short, long, value_name = "FILE", required = true, value_parser = output)]
    output: Vec<Output>,
    /// The distance between the heights that are written
    #[arg(long, value_name = "METRES", default_value_t = 1.0, value_parser = step)]
    step: f64,
    /// The landscape's seed
    #[arg(long, value_name = "N", default_value_t = DEFAULT_SEED)]
    seed: u64,
    /// Export from this saved landscape, which is left as it is
    #[arg(long, value_name = "FILE", conflicts_with_all = ["seed", "elevation", "route"])]
    world: Option<PathBuf>,
    #[command(flatten)]
    sources: SourceArgs,
    #[command(flatten)]
    pub graph: SetupArgs,
}

/// A rectangle in plan, in metres.
#[derive(Clone, Copy)]
struct Area {
    corner: DVec2,
    size: DVec2,
}

#[derive(Clone)]
enum Output {
    Heights(PathBuf),
    Plants(PathBuf),
}

pub fn run(args: &Export, setup: Setup) -> Outcome {
    // Limits are checked first, since what follows takes seconds.
    for output in &args.output {
        match output {
            Output::Heights(_) => heights::samples(args.area, args.step).map(drop)?,
            Output::Plants(_) => plants::check(args.area)?,
        }
    }
    let choice = Choice::new(&ModeArgs::default(), &args.graph, &setup)?
        .with(WorldMode::Landscape, "`export` needs a")?;
    let origin = match &args.world {
        Some(path) => SaveFile::open(path)?.into(),
        None => Origin::unsaved(args.sources.applied_to(Landscape::new_world(args.seed, false))?),
    };
    let setup = choice.with_world(&origin)?.complete(setup);
    let (origin, view) = (Origin::unsaved(origin.metadata), Viewport::new(UVec2::ONE));
    let simulation = &mut Simulation::new(&Gpu::headless()?, setup, origin, view)?;
    interrupt::catch(|| {});
    args.output.iter().try_for_each(|output| {
        console::print_json(&match output {
            Output::Heights(path) => heights::write(simulation, args.area, args.step, path)?,
            Output::Plants(path) => plants::write(simulation, args.area, path)?,
        })
    })
}

/// What is printed of each file.
#[derive(serde::Serialize)]
#[serde(untagged)]
enum Written {
    Heights { file: String, columns: u32, rows: u32, spacing: f64, heights: (f32, f32) },
    Plants { file: String, plants: usize },
}

fn area(text: &str) -> Result<Area, String> {
    let numbers: Option<Vec<f64>> = text.split(',').map(|part| part.trim().parse().ok()).collect();
    let area = match numbers.as_deref() {
        Some(&[x, z, width, depth]) if width > 0.0 && depth > 0.0 => {
            Some(Area { corner: DVec2::new(x, z), size: DVec2::new(width, depth) })
        }
        _ => None,
    };
    let is_within = |place: DVec2| place.abs().cmple(DVec2::splat(EXTENT)).all();
    area.filter(|area| is_within(area.corner) && is_within(area.corner + area.size))
        .ok_or(format!("give X,Z,WIDTH,DEPTH in metres, within ±{EXTENT}, with sides above 0"))
}

fn output(text: &str) -> Result<Output, &'static str> {
    let path = PathBuf::from(text);
    match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
        Some("png") => Ok(Output::Heights(path)),
        Some("csv") => Ok(Output::Plants(path)),
        _ => Err("name a .png for the heights, or a .csv for the plants"),
    }
}

fn step(text: &str) -> Result<f64, &'static str> {
    let is_sound = |metres: &f64| (0.125..=10_000.0).contains(metres);
    text.parse().ok().filter(is_sound).ok_or("give metres, from 0.125 to 10000")
}
