//! The landscape mode's benchmarks.

use glam::DVec2;
use tilewood_vegetation::{Census, Woodland};
use tilewood_world::landscape::Viewport;

use super::report::{Figure, Findings};
use super::samples::time;
use super::subject::{Subject, Workload};
use super::{Bench, launches};
use crate::failure::Outcome;
use crate::modes::landscape::{GRAPH, Landscape};
use crate::runtime::{Mode, Origin, Setup, Simulation};

const RIDE: &str = include_str!("../../scenes/bench/ride.ron");
/// Metres in each frame: 40 a second, at sixty frames a second.
const SPEED: f64 = 40.0 / 60.0;
/// The candidate sites in the frustum of Nascimento, Franzin and Pozzer (2018, VII).
const PAPERS_SITES: usize = 1_700_000;

impl Bench {
    fn landscape_setup(&self) -> Setup {
        Setup { graph: GRAPH.into(), ..self.setup.clone() }
    }

    /// Rides through the forest in the cab, beside the floor.
    pub(super) fn ride(&mut self) -> Outcome<Findings> {
        let workload = Workload { scene: RIDE, speed: Some(SPEED), draws: true };
        let mut subject = Subject::<Landscape>::new(&self.gpu, self.landscape_setup(), workload)?;
        let mut findings = self.journey(&mut subject, "landscape", 60.0)?;
        findings.figures.extend([
            Figure::new("drawn_triangles", subject.simulation.drawn_triangles()?.into()),
            Figure::new("gpu_mib", subject.gpu_mebibytes()).at_most(256.0),
        ]);
        if !self.is_quick {
            findings.figures.extend(launches::ride_memory()?);
        }
        Ok(findings)
    }

    /// Places as many sites as the paper does, and ten times as many; or, if quick, a tenth.
    pub(super) fn placement(&mut self) -> Outcome<Vec<Figure>> {
        let (origin, view) =
            (Origin::unsaved(Landscape::new_world(7, false)), Viewport::new(glam::UVec2::ONE));
        let simulation = &mut Simulation::new(&self.gpu, self.landscape_setup(), origin, view)?;
        // The first run also lays the track, and has the driver finish its shaders.
        place(simulation, 1)?;
        let papers = place(simulation, PAPERS_SITES)?;
        let (fewer, more) = match self.is_quick {
            true => (place(simulation, PAPERS_SITES / 10)?, papers),
            false => (papers, place(simulation, PAPERS_SITES * 10)?),
        };
        let tenfold = 10.0 * (more.ms / more.sites) / (fewer.ms / fewer.sites);
        Ok(vec![
            Figure::new("sites", papers.sites),
            Figure::new("plants", papers.plants),
            Figure::new("ms", papers.ms),
            Figure::new("floors", papers.ms / self.floor.measure()?),
            Figure::new("cost_of_ten_times_the_sites", tenfold).at_most(11.0),
        ])
    }
}

#[derive(Clone, Copy)]
struct Placement {
    sites: f64,
    plants: f64,
    ms: f64,
}

/// Places all three layers of the least square with so many sites, and reads its plants back.
fn place(simulation: &mut Simulation<Landscape>, least_sites: usize) -> Outcome<Placement> {
    let sites_of = |census: &Census| census.stands() * Woodland::SITES_IN_STAND;
    let square = |side| simulation.mode.woodland.census(DVec2::ZERO, DVec2::splat(side));
    let mut side = 0.0;
    while sites_of(&square(side)) < least_sites {
        side += 8.0;
    }
    let (census, mut plants) = (square(side), 0);
    let sites = sites_of(&census) as f64;
    let ms = time(|| {
        simulation.take_census(census, |found| {
            plants += found.len();
            Ok(())
        })
    })?;
    Ok(Placement { sites, plants: plants as f64, ms })
}
