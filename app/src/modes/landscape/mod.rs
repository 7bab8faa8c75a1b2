//! Terrain to the horizon, with forests and a railway.

mod contents;
mod play;
mod scene;
mod streaming;
mod survey;

use glam::UVec2;
use tilewood_framegraph::{Assets, Condition, Inputs, Interface, Readback};
use tilewood_lighting::Sky;
use tilewood_vegetation::Woodland;
use tilewood_world::landscape::{Ambience, Terrain, Viewport, World};
use tilewood_world::{Archive, Metadata, TICKS_PER_SECOND, Weather, WorldMode};

pub use self::contents::Contents;
pub use self::scene::{Plant, Report, Scene, Step};
use super::terrain_file;
use crate::failure::Outcome;
use crate::runtime::{Advance, Engine, Mode, Notices, Rehearsal, Setup, View};

pub const GRAPH: &str = crate::assets::graph_of(WorldMode::Landscape);

pub struct Landscape {
    pub world: World,
    pub weather: Weather,
    pub woodland: Woodland,
    sky: Sky,
    /// The text of `terrain.ron` when content was last loaded. The world may have another.
    terrain_file: Option<String>,
    /// Whether the GPU has the terrain, and a track that was laid on it.
    is_laid: bool,
    /// Whether the view has all that it needs, so that the next frame may show it with no fading in.
    is_settled: bool,
}

impl View for Viewport {
    fn screen(self) -> UVec2 {
        Viewport::screen(self)
    }

    fn of_world(self, world: &Metadata) -> Self {
        Viewport::of_world(self, world)
    }

    fn declare(self, _: &Setup, interface: &mut Interface) {
        World::declare(interface, self);
        Woodland::declare(interface);
        Sky::declare(interface);
    }
}

impl Mode for Landscape {
    const KIND: WorldMode = WorldMode::Landscape;
    const SIMULATING: Condition = World::SIMULATING;

    type View = Viewport;
    type Content = Contents;

    fn load_content(assets: &Assets, world: &Metadata) -> Outcome<Contents> {
        Contents::load(assets, world)
    }

    fn start(
        metadata: Metadata,
        Contents { terrain, woodland, sky, terrain_file }: Contents,
        archive: Archive,
        viewport: Viewport,
        _: &mut Engine,
    ) -> Self {
        Self {
            weather: Weather::of(&metadata),
            world: World::new(metadata, terrain, archive, viewport),
            woodland,
            sky,
            terrain_file,
            is_laid: false,
            is_settled: false,
        }
    }

    fn metadata(&self) -> &Metadata {
        &self.world.metadata
    }

    fn metadata_for(&self, assets: &Assets) -> Metadata {
        terrain_file::follow_edit(&self.world.metadata, assets, Terrain::FILE, &self.terrain_file)
    }

    fn set_content(&mut self, contents: Contents, _: &mut Engine) {
        let Contents { terrain, woodland, sky, terrain_file } = contents;
        self.world.set_terrain(terrain);
        (self.woodland, self.sky, self.terrain_file) = (woodland, sky, terrain_file);
        self.is_laid = false;
    }

    fn archive(&self) -> &Archive {
        self.world.archive()
    }

    fn view(&self) -> Viewport {
        self.world.viewport
    }

    fn set_view(&mut self, viewport: Viewport) {
        self.world.viewport = viewport;
    }

    /// All that the GPU holds of a landscape is derived.
    fn invalidate(&mut self) {
        self.world.restart();
        self.woodland.restart();
        self.is_laid = false;
    }

    fn advance(&mut self, advance: Advance, engine: &mut Engine) -> Outcome {
        match advance {
            Advance::Nothing => self.lay(engine),
            Advance::Streaming => self.stream_some(engine),
            Advance::Tick => {
                let world = &mut self.world.metadata;
                world.tick += 1;
                if !self.weather.holds_time {
                    world.hour = self.sky.advance(world.hour, 1.0 / f64::from(TICKS_PER_SECOND));
                }
                Ok(())
            }
        }
    }

    /// A scene waits for all ground and plants. A window shows what it has.
    fn prepare_frame(&mut self, engine: &mut Engine) -> Outcome {
        tilewood_framegraph::profile_scope!("stream");
        self.grow_forms(engine)?;
        if engine.is_lockstep { self.stream_all(engine) } else { self.stream_some(engine) }
    }

    fn feed_frame(&mut self, inputs: &mut Inputs) {
        let world = &self.world.metadata;
        self.sky.feed(world.hour, self.weather.overcast(world), inputs);
        let mut ambience = Ambience::default();
        (ambience.to_sun, ambience.pole) = (Sky::to_sun(world.hour), Sky::pole());
        ambience.climate = self.weather.climate(world);
        let at_once = std::mem::take(&mut self.is_settled);
        self.world.feed_frame(ambience, at_once, inputs);
        self.woodland.feed_frame(&self.world.sight(), at_once, inputs);
    }

    fn receive(&mut self, readback: &Readback, _: &mut Notices) -> Outcome<bool> {
        Ok(self.world.receive(readback))
    }

    fn commit(&mut self, assets: u64) {
        self.world.metadata.assets = assets;
        self.world.commit();
    }

    fn restart(&mut self, _: &Setup) {
        self.invalidate();
    }

    fn detach(&mut self) {
        self.world.detach();
    }

    // A landscape has no chunks: nothing that is saved passes through the GPU.

    fn free_unused_names(_: &Archive, _: &mut Metadata) -> Outcome {
        Ok(())
    }

    fn prove(_: Rehearsal<'_, Self>) -> Outcome<Option<String>> {
        Ok(None)
    }

    fn copy_out(&mut self, _: bool, _: &mut Engine) -> Outcome {
        Ok(())
    }

    fn chunks_owed(&self) -> usize {
        0
    }
}
