//! What a scene's steps print.

use glam::{DVec2, Vec3Swizzles};
use serde::Serialize;
use tilewood_vegetation::PlacedPlant;
use tilewood_world::landscape::Station;

use crate::failure::Outcome;
use crate::modes::landscape::Landscape;
use crate::runtime::Simulation;

/// A line of a scene's output.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum Report {
    Ground { height: f32, natural: f32 },
    Track { at: [f64; 3], ground: f32, carried: bool, length: f64 },
    Plants { plants: Vec<Plant> },
    Stats { drawn_triangles: u32, gpu_bytes: u64 },
    Saved { saved: u64 },
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Plant {
    pub species: String,
    pub layer: &'static str,
    pub at: [f64; 3],
    pub trunk_radius: f32,
}

impl From<PlacedPlant> for Plant {
    fn from(PlacedPlant { species, layer, at, trunk_radius, .. }: PlacedPlant) -> Self {
        Self { species, layer: layer.name(), at: at.into(), trunk_radius }
    }
}

impl Report {
    pub fn ground(simulation: &mut Simulation<Landscape>, place: DVec2) -> Outcome<Self> {
        let ground = simulation.sound_at(place)?;
        Ok(Self::Ground { height: ground.height(), natural: ground.natural() })
    }

    pub fn track(simulation: &mut Simulation<Landscape>, station: Station) -> Outcome<Self> {
        Ok(Self::Track {
            at: station.at.into(),
            ground: simulation.sound_at(station.at.xz())?.height(),
            carried: station.is_carried,
            length: simulation.mode.world.track().length(),
        })
    }

    pub fn plants(
        simulation: &mut Simulation<Landscape>,
        corner: DVec2,
        size: DVec2,
    ) -> Outcome<Self> {
        let mut plants = Vec::new();
        simulation.take_census(
            simulation.mode.woodland.census(corner, corner + size),
            |found| {
                plants.extend(found.into_iter().map(Plant::from));
                Ok(())
            },
        )?;
        Ok(Self::Plants { plants })
    }

    pub fn stats(simulation: &mut Simulation<Landscape>) -> Outcome<Self> {
        Ok(Self::Stats {
            drawn_triangles: simulation.drawn_triangles()?,
            gpu_bytes: simulation.engine.executor.statistics().bytes,
        })
    }
}
