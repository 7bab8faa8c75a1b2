//! `tilewood plant`.

mod flat;
mod solid;

use glam::UVec2;
use tilewood_framegraph::Gpu;
use tilewood_vegetation::{Layer, Species};
use tilewood_world::Camera;

use crate::cli::Plant;
use crate::console;
use crate::failure::{Failure, Outcome};
use crate::modes::tiles::Tiles;
use crate::runtime::{Mode, Origin, Setup, Simulation};

/// The name of the species that the command line's L-system becomes.
const CUSTOM: &str = "command line";
const NO_LINES: &str = "no line is drawn: only `F` draws one, and `@` a clump of leaves";
const FLATTENED: &str = "a flat plant ignores `&`, `^`, `\\`, `/` and `$`; `--solid` follows them";

#[derive(serde::Serialize)]
struct Measures {
    symbols: u32,
    segments: u32,
    bounds: [f32; 4],
    bounds_3d: [f32; 6],
}

pub fn preview(args: &Plant, mut setup: Setup) -> Outcome {
    let custom = args.axiom.as_ref().map(|axiom| {
        Species::from_grammar(CUSTOM, axiom, &args.rule, args.angle, args.iterations)
            .ignoring(args.ignore.as_deref().unwrap_or_default())
    });
    let may_pick_graph = args.graph.graph.is_none();
    let is_solid =
        args.solid || may_pick_graph && custom.as_ref().is_some_and(Species::turns_in_space);
    if is_solid && may_pick_graph {
        setup.graph = solid::GRAPH.into();
    }
    let camera = Camera::new(UVec2::splat(64), Camera::DEFAULT_ZOOM);
    let origin = Origin::unsaved(Tiles::new_world(args.seed, true));
    let mut simulation = Simulation::<Tiles>::new(&Gpu::headless()?, setup, origin, camera)?;
    custom.map_or(Ok(()), |species| simulation.add_species(species))?;

    let subjects = subjects(&simulation, args.species.as_deref().unwrap_or(CUSTOM))?;
    for species in &subjects {
        let herbarium = simulation.mode.flora.herbarium();
        herbarium.remarks(herbarium.id(species.name())?).iter().for_each(|remark| notify(remark));
        if !is_solid && species.turns_in_space() {
            notify(FLATTENED);
        }
    }
    let show = if is_solid { solid::show } else { flat::show };
    show(&mut simulation, &subjects, args)
}

/// The species of that name, or for `all` every one, the trees first.
fn subjects(simulation: &Simulation<Tiles>, name: &str) -> Outcome<Vec<Species>> {
    let herbarium = simulation.mode.flora.herbarium();
    let mut all: Vec<Species> = herbarium.iter().cloned().collect();
    match herbarium.id(name) {
        Ok(_) => all.retain(|species| species.name() == name),
        Err(_) if name == "all" => all.sort_by_key(|species| species.layer() != Layer::Tree),
        Err(unknown) => return Err(unknown.into()),
    }
    Ok(all)
}

fn report(symbols: u32, segments: u32, bounds: [f32; 6], args: &Plant) -> Outcome {
    if segments == 0 {
        notify(NO_LINES);
    }
    // Adding zero turns -0 into 0.
    let bounds_3d = bounds.map(|bound| bound + 0.0);
    let bounds = [0, 1, 3, 4].map(|index| bounds_3d[index]);
    let measures = Measures { symbols, segments, bounds, bounds_3d };
    if args.json { console::print_json(&measures) } else { Ok(()) }
}

fn notify(notice: &str) {
    console::tell(format_args!("notice: {notice}"));
}

fn cannot_grow(cause: &str) -> Failure {
    Failure::new(format!("the plant cannot grow: {cause}"))
}
