//! The endless world of blocks.

mod contents;
mod editing;
mod inspection;
mod play;
mod proof;
mod scene;
mod streaming;

use glam::UVec2;
use tilewood_framegraph::{Assets, Condition, Inputs, Interface, Readback};
use tilewood_lighting::Sky;
use tilewood_vegetation::Shaping;
use tilewood_world::voxels::{
    Ambience, BlockBox, Cuboid, Marker, Sample, Terrain, Viewport, Work, World,
};
use tilewood_world::{Archive, Metadata, TICKS_PER_SECOND, Weather, WorldMode};

pub use self::contents::Contents;
pub use self::scene::{Report, Scene, Step};
use super::terrain_file;
use crate::failure::{Failure, Outcome};
use crate::runtime::{Advance, Engine, IdField, Legend, Mode, Notices, Rehearsal, Setup, View};

pub const GRAPH: &str = crate::assets::graph_of(WorldMode::Voxels);

/// The most chunks that arrive in a tick, so that flying into new land costs little in any one.
const ARRIVALS_PER_TICK: usize = 8;

pub struct Voxels {
    pub world: World,
    pub weather: Weather,
    pub marker: Option<Marker>,
    /// A box to read back with each frame.
    pub watched: Option<BlockBox>,
    /// Its latest copy, with every edit since.
    pub surroundings: Option<Cuboid>,
    sky: Sky,
    trees: Shaping,
    /// Whether the GPU has what follows from the content: the trees' blocks, and the textures.
    is_prepared: bool,
    /// Whether no run has come since the GPU's resources were made afresh.
    is_starting: bool,
    /// Whether an id has gone to another kind of block, so that an older copy would mean that one.
    is_renumbered: bool,
    /// The text of `terrain.ron` when content was last loaded. The world may have another.
    terrain_file: Option<String>,
    /// How many more chunks may arrive before the next frame, in a window.
    allowance: usize,
    /// Whether the host takes chunks to have moved in a run that was refused. Then a slot may hold
    /// another chunk than its own, and nothing may be saved.
    is_in_doubt: bool,
}

impl View for Viewport {
    fn screen(self) -> UVec2 {
        Viewport::screen(self)
    }

    fn declare(self, _: &Setup, interface: &mut Interface) {
        World::declare(interface, self);
        Shaping::declare(interface);
        Sky::declare(interface);
    }

    fn shares_shaders_with(self, other: Self) -> bool {
        self.reaches_as_far_as(other)
    }
}

impl Voxels {
    /// Runs the tick stage for `work`, and first for whatever new content needs.
    fn run(&mut self, work: &Work, engine: &mut Engine) -> Outcome {
        let outcome = self.prepare_content(engine).and_then(|()| {
            work.feed(&mut engine.inputs);
            engine.run_tick()
        });
        if outcome.is_err() && work.moves_chunks() {
            self.is_in_doubt = true;
            self.world.detach();
        }
        outcome
    }

    fn prepare_content(&mut self, engine: &mut Engine) -> Outcome {
        if self.is_prepared {
            return Ok(());
        }
        let (mut shaping, mut work) = (self.trees.clone(), Work::default());
        while !work.prepares {
            work.prepares = !shaping.feed(&mut engine.inputs);
            work.starts = work.prepares && self.is_starting;
            work.feed(&mut engine.inputs);
            engine.run_tick()?;
        }
        (self.is_prepared, self.is_starting) = (true, false);
        Ok(())
    }
}

impl Mode for Voxels {
    const KIND: WorldMode = WorldMode::Voxels;
    const SIMULATING: Condition = Work::SIMULATING;

    type View = Viewport;
    type Content = Contents;

    fn load_content(assets: &Assets, world: &Metadata) -> Outcome<Contents> {
        Contents::load(assets, world)
    }

    fn free_unused_names(archive: &Archive, world: &mut Metadata) -> Outcome {
        contents::free_unused_names(archive, world)
    }

    fn start(
        metadata: Metadata,
        contents: Contents,
        archive: Archive,
        viewport: Viewport,
        engine: &mut Engine,
    ) -> Self {
        contents.introduce(engine);
        let Contents { blocks, terrain, trees, sky, terrain_file, .. } = contents;
        Self {
            weather: Weather::of(&metadata),
            world: World::new(metadata, (blocks, terrain), archive, viewport, &mut engine.inputs),
            marker: None,
            watched: None,
            surroundings: None,
            sky,
            trees,
            is_prepared: false,
            is_starting: true,
            is_renumbered: false,
            terrain_file,
            allowance: World::MAX_ARRIVALS,
            is_in_doubt: false,
        }
    }

    fn prove(rehearsal: Rehearsal<'_, Self>) -> Outcome<Option<String>> {
        proof::prove(rehearsal).map(|()| None)
    }

    fn metadata(&self) -> &Metadata {
        &self.world.metadata
    }

    fn metadata_for(&self, assets: &Assets) -> Metadata {
        terrain_file::follow_edit(&self.world.metadata, assets, Terrain::FILE, &self.terrain_file)
    }

    fn set_content(&mut self, contents: Contents, engine: &mut Engine) {
        contents.introduce(engine);
        let Contents { blocks, terrain, trees, sky, terrain_file, .. } = contents;
        let names = self.world.blocks().names().iter().zip(blocks.names().iter());
        self.is_renumbered |=
            names.filter(|(then, _)| !then.is_empty()).any(|(then, now)| then != now);
        self.world.set_content((blocks, terrain), &mut engine.inputs);
        (self.sky, self.trees, self.terrain_file) = (sky, trees, terrain_file);
        self.is_prepared = false;
    }

    fn archive(&self) -> &Archive {
        self.world.archive()
    }

    fn view(&self) -> Viewport {
        self.world.viewport()
    }

    fn set_view(&mut self, viewport: Viewport) {
        self.world.set_viewport(viewport);
    }

    fn invalidate(&mut self) {
        self.world.invalidate();
    }

    fn legend(&self, resource: &str) -> Legend {
        if !["cells", "coarse_cells"].contains(&resource) {
            return Legend::default();
        }
        let blocks = self.world.blocks();
        let kinds = blocks.iter().map(|(id, name)| (name.into(), blocks.get(id).colors()[0]));
        let fields = vec![IdField { name: "block", shift: 0, bits: 12 }];
        let underfoot = (self.world.eye().at().y - 2.0) as u32;
        let layer = if resource == "cells" { underfoot } else { underfoot / 2 };
        Legend { fields, kinds: kinds.collect(), centre: None, layer }
    }

    fn advance(&mut self, advance: Advance, engine: &mut Engine) -> Outcome {
        tilewood_framegraph::profile_scope!("advance");
        let mut work = Work::default();
        if advance != Advance::Nothing {
            let most = if engine.is_lockstep { ARRIVALS_PER_TICK } else { self.allowance };
            work = self.world.stream(self.view().distance(), most, engine.is_lockstep);
            self.allowance = self.allowance.saturating_sub(work.arrivals());
        }
        if advance == Advance::Tick {
            work = self.world.tick(work);
            if !self.weather.holds_time {
                let hour = &mut self.world.metadata.hour;
                *hour = self.sky.advance(*hour, 1.0 / f64::from(TICKS_PER_SECOND));
            }
        }
        self.run(&work, engine)
    }

    /// A scene waits for every mesh. A window shows the nearest first, and those of an edit at once.
    fn prepare_frame(&mut self, engine: &mut Engine) -> Outcome {
        tilewood_framegraph::profile_scope!("derive");
        self.allowance = World::MAX_ARRIVALS;
        loop {
            let mut work = self.world.derive();
            let is_last = !(engine.is_lockstep && work.derives());
            if let Some(area) = self.watched.filter(|_| is_last) {
                work = self.world.watch(area, work);
            }
            self.run(&work, engine)?;
            if is_last {
                return Ok(());
            }
        }
    }

    fn feed_frame(&mut self, inputs: &mut Inputs) {
        let world = &self.world.metadata;
        self.sky.feed(world.hour, self.weather.overcast(world), inputs);
        let mut ambience = Ambience::default();
        (ambience.to_sun, ambience.pole) = (Sky::to_sun(world.hour), Sky::pole());
        ambience.climate = self.weather.climate(world);
        ambience.marker = self.marker;
        self.world.feed_frame(ambience, inputs);
    }

    fn receive(&mut self, readback: &Readback, _: &mut Notices) -> Outcome<bool> {
        let Some(sample) = Sample::read(Sample::WATCHED, readback) else {
            return self.world.receive(readback).map_err(Failure::new);
        };
        if self.world.is_current(&sample) {
            self.surroundings = Some(sample.blocks());
        }
        Ok(true)
    }

    fn copy_out(&mut self, evict: bool, engine: &mut Engine) -> Outcome {
        self.world.copy_out(evict).iter().try_for_each(|work| self.run(work, engine))
    }

    fn chunks_owed(&self) -> usize {
        self.world.chunks_owed() + usize::from(self.is_in_doubt)
    }

    fn commit(&mut self, assets: u64) {
        self.world.metadata.assets = assets;
        self.world.commit();
    }

    fn restart(&mut self, _: &Setup) {
        (self.is_prepared, self.is_starting) = (false, true);
    }

    fn detach(&mut self) {
        self.world.detach();
    }
}
