//! The side-view sandbox of tiny tiles.

mod charting;
mod contents;
mod editing;
mod inspection;
mod play;
mod proof;
mod scene;
mod showpiece;
mod streaming;

use std::collections::HashMap;

use glam::{DVec2, UVec2, Vec3};
use tilewood_framegraph::{Assets, Condition, Inputs, Interface, Readback};
use tilewood_lighting::{Lamp, Lighting};
use tilewood_vegetation::{Flora, Planting};
use tilewood_world::{
    Archive, Camera, Column, History, Metadata, TICKS_PER_SECOND, Weather, World, WorldMode,
};

pub use self::contents::Contents;
pub use self::scene::{Count, Report, Scene, Step};
pub use self::showpiece::Showpiece;
use super::terrain_file;
use crate::failure::{Failure, Outcome};
use crate::runtime::{Advance, Engine, IdField, Legend, Mode, Notices, Rehearsal, Setup, View};
use crate::window::panels::thumbnail::Thumbnail;

const HAS_PLAYER: Condition = Condition::new("has_player");
const THERMAL_VIEW: Condition = Condition::new("thermal_view");
const LANTERN: Vec3 = Vec3::new(16.0, 12.0, 7.0);

pub struct Tiles {
    pub world: World,
    pub flora: Flora,
    pub weather: Weather,
    pub history: History,
    /// One more light beside the player's lantern, for the next frame.
    pub lamp: Option<Lamp>,
    /// Whether blocks are coloured by their temperature.
    pub shows_heat: bool,
    /// The share of the latest tick that real time has yet to reach.
    pub lag: f32,
    /// Of each species, once the palette has needed them.
    portraits: Option<HashMap<String, Thumbnail>>,
    lighting: Lighting,
    camera: Camera,
    /// Where the camera was at the tick before.
    previous_centre: DVec2,
    /// The first x of the latest survey, and its columns.
    survey: Option<(i32, Vec<Column>)>,
    /// The text of `terrain.ron` when content was last loaded. The world may have another.
    terrain_file: Option<String>,
    /// Chunks that the host takes to have moved, in a run that has not reached the GPU. While there
    /// are any, a slot may hold another chunk than its own, and nothing may be saved.
    chunks_in_doubt: usize,
}

impl View for Camera {
    fn screen(self) -> UVec2 {
        Camera::screen(self)
    }

    fn declare(self, setup: &Setup, interface: &mut Interface) {
        World::declare(interface, setup.world_size);
        Flora::declare(interface);
        Lighting::declare(interface, self);
        Camera::declare(self, interface);
        interface.declare(&[&HAS_PLAYER, &THERMAL_VIEW]).declare(inspection::HANDLES);
    }
}

impl Tiles {
    /// Runs the tick stage once.
    fn run(
        &mut self,
        mut step: tilewood_world::Step,
        planting: Option<Planting>,
        engine: &mut Engine,
    ) -> Outcome {
        self.chunks_in_doubt += step.transfers.arrivals().count() + step.transfers.stored.len();
        step.climate = self.weather.climate(&self.world.metadata);
        self.camera.feed(&mut engine.inputs);
        self.flora.feed(&self.world, &step, self.camera.tile(), planting, &mut engine.inputs);
        self.world.feed(&step, &mut engine.inputs);
        self.lighting.invalidate();
        engine.run_tick().inspect_err(|_| match self.chunks_in_doubt {
            0 => self.flora.forget_run(),
            _ => self.world.detach(),
        })?;
        self.chunks_in_doubt = 0;
        Ok(())
    }
}

impl Mode for Tiles {
    const KIND: WorldMode = WorldMode::Tiles;
    const SIMULATING: Condition = tilewood_world::Step::SIMULATING;
    const ROWS_RISE: bool = true;

    type View = Camera;
    type Content = Contents;

    fn load_content(assets: &Assets, world: &Metadata) -> Outcome<Contents> {
        Contents::load(assets, world)
    }

    fn free_unused_names(archive: &Archive, world: &mut Metadata) -> Outcome {
        contents::free_unused_names(archive, world)
    }

    fn start(
        mut metadata: Metadata,
        contents: Contents,
        archive: Archive,
        camera: Camera,
        engine: &mut Engine,
    ) -> Self {
        let camera = metadata.camera.map_or(camera, |tile| camera.at(tile.0.as_dvec2()));
        contents.report_missing(&mut engine.notices);
        let Contents { world, herbarium, sky, terrain_file } = contents;
        metadata.species = herbarium.names().clone();
        Self {
            weather: Weather::of(&metadata),
            world: World::new(
                metadata,
                world,
                archive,
                engine.setup().world_size,
                &mut engine.inputs,
            ),
            flora: Flora::new(herbarium, &mut engine.inputs),
            history: History::default(),
            lamp: None,
            shows_heat: false,
            lag: 0.0,
            portraits: None,
            lighting: Lighting::new(sky),
            camera,
            previous_centre: camera.centre(),
            survey: None,
            terrain_file,
            chunks_in_doubt: 0,
        }
    }

    fn prove(rehearsal: Rehearsal<'_, Self>) -> Outcome<Option<String>> {
        proof::prove(rehearsal)
    }

    fn metadata(&self) -> &Metadata {
        &self.world.metadata
    }

    /// A world keeps its own terrain parameters, unless the file has been edited while it is open.
    fn metadata_for(&self, assets: &Assets) -> Metadata {
        let mut metadata = self.world.metadata.clone();
        if terrain_file::words(assets, tilewood_world::Content::TERRAIN) != self.terrain_file {
            metadata.terrain.clear();
        }
        metadata
    }

    fn set_content(&mut self, contents: Contents, engine: &mut Engine) {
        contents.report_missing(&mut engine.notices);
        let Contents { world, herbarium, sky, terrain_file } = contents;
        let before = self.world.metadata.materials.clone();
        self.world.set_content(world, &mut engine.inputs);
        // Undo would bring back an id that has since gone to another material.
        if before.iter().zip(self.world.metadata.materials.iter()).any(|(then, now)| then != now) {
            self.history = History::default();
        }
        self.world.metadata.species = herbarium.names().clone();
        self.portraits = None;
        self.flora.set_herbarium(herbarium, &mut engine.inputs);
        (self.lighting, self.survey, self.terrain_file) = (Lighting::new(sky), None, terrain_file);
    }

    fn archive(&self) -> &Archive {
        self.world.archive()
    }

    fn view(&self) -> Camera {
        self.camera
    }

    fn set_view(&mut self, camera: Camera) {
        self.camera = camera;
        self.lighting.invalidate();
    }

    fn legend(&self, resource: &str) -> Legend {
        let mut legend = Legend::default();
        if ["tiles", "incoming_tiles"].contains(&resource) {
            let layer = |name, shift| IdField { name, shift, bits: u8::BITS };
            legend.fields = vec![layer("block", 0), layer("wall", u16::BITS)];
            let materials = self.world.content().materials().iter();
            legend.kinds = materials.map(|(_, kind)| (kind.name().into(), kind.color())).collect();
        }
        let wraps = ["tiles", "states", "pressures"].contains(&resource);
        Legend { centre: wraps.then(|| self.camera.tile().0), ..legend }
    }

    fn advance(&mut self, advance: Advance, engine: &mut Engine) -> Outcome {
        tilewood_framegraph::profile_scope!("advance");
        let mut step = tilewood_world::Step::default();
        step.simulates = advance == Advance::Tick;
        if step.simulates && !self.weather.holds_time {
            let hour = &mut self.world.metadata.hour;
            *hour = self.lighting.sky().advance(*hour, 1.0 / f64::from(TICKS_PER_SECOND));
        }
        if advance != Advance::Nothing {
            step.transfers = self.world.stream(&self.interest(), engine.is_lockstep);
            self.previous_centre = self.camera.centre();
        }
        if step.simulates && step.transfers.arrivals().next().is_none() {
            step.fallow = self.world.take_fallow();
        }
        self.run(step, None, engine)
    }

    fn feed_frame(&mut self, inputs: &mut Inputs) {
        let lantern = self.world.player.centre().map(|centre| Lamp::new(centre, LANTERN));
        let lamps: Vec<Lamp> = lantern.into_iter().chain(self.lamp.take()).collect();
        let (hour, overcast) =
            (self.world.metadata.hour, self.weather.overcast(&self.world.metadata));
        self.camera.feed_between_ticks(self.lag, inputs);
        self.lighting.feed(self.camera, hour, overcast, &lamps, inputs);
        HAS_PLAYER.set(inputs, lantern.is_some());
        THERMAL_VIEW.set(inputs, self.shows_heat);
    }

    fn receive(&mut self, readback: &Readback, notices: &mut Notices) -> Outcome<bool> {
        let is_taken = self.world.receive(readback).map_err(Failure::new)?
            || self.flora.receive(readback, &mut self.world).map_err(Failure::new)?
            || self.history.receive(readback);
        self.flora.take_notices().into_iter().for_each(|notice| notices.once(notice));
        Ok(is_taken)
    }

    fn copy_out(&mut self, evict: bool, engine: &mut Engine) -> Outcome {
        self.world.copy_out(evict).into_iter().try_for_each(|batch| self.transfer(batch, engine))
    }

    fn chunks_owed(&self) -> usize {
        self.world.chunks_owed() + self.chunks_in_doubt
    }

    fn commit(&mut self, assets: u64) {
        (self.world.metadata.camera, self.world.metadata.assets) =
            (Some(self.camera.tile()), assets);
        self.world.commit();
    }

    fn restart(&mut self, setup: &Setup) {
        self.world.restart(setup.world_size);
    }

    fn detach(&mut self) {
        self.world.detach();
    }
}
