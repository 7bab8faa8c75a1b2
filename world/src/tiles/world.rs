//! One world: its clock, its loaded chunks, and what each run of the graph is told about them.

use glam::{IVec2, IVec4};
use tilewood_framegraph::{Condition, Data, Inputs, Interface, Readback, gpu_struct, handles};

use super::contract::{
    self, ARRIVALS, DEPARTURES, GENERATING, INCOMING_FIELDS, INCOMING_STATES, INCOMING_TILES,
    OUTGOING_TILES, RESTORING, SIMULATING, STORING,
};
use crate::content::materials::Materials;
use crate::coords::{BLOCK, CHUNK, ChunkPos, EDGE, TileRect, WorldSize};
use crate::save::{Archive, Metadata, SaveError};
use crate::tiles::chart::{Chart, Rounds, Scale};
use crate::tiles::chunk::ChunkData;
use crate::tiles::content::Content;
use crate::tiles::edit::{Edit, Patch};
use crate::tiles::fallow::{Fallow, FallowLand};
use crate::tiles::player::Player;
use crate::tiles::streaming::{
    Interest, MAX_ARRIVALS, MAX_DEPARTURES, Outbox, Streamer, Transfers,
};
use crate::tiles::survey::Column;
use crate::tiles::terrain::Terrain;
use crate::weather::Climate;

/// The width of the textures that hold arrays; see `shared/linear.wgsl`.
const LINEAR_WIDTH: u32 = 2048;
/// What changes slowly has its turn in one of this many ticks.
const SLOW_TURN: u32 = 4;

gpu_struct! {
    struct Clock {
        seed: u32,
        tick: u32,
        /// Counts runs, of which some pass no tick.
        run: u32,
        /// Changes with the content, when whatever was derived from the tiles is stale.
        epoch: u32,
        /// The side of the world texture, less one.
        wrap: i32,
        wind: f32,
        rain: f32,
        season: f32,
        /// How many times faster than usual plants live.
        pace: f32,
        is_simulating: u32,
        is_empty: u32,
        /// The last tick at which every block was stirred.
        stirred_at: u32,
        /// How many times faster than usual the soil dries.
        drying_pace: f32,
        unused: u32,
        also_unused: IVec2,
    }

    struct Manifest {
        /// `xy` is a chunk. An arrival's `z` is the ticks of plant life that it has missed.
        arrivals: [IVec4; MAX_ARRIVALS],
        departures: [IVec4; MAX_DEPARTURES],
        arrival_count: u32,
        departure_count: u32,
        evicts: u32,
        restores: u32,
    }
}

handles! {
    const HANDLES;
    const CLOCK: Data<Clock> = Data::new("clock");
    const SLOTS: Data<IVec4> = Data::new("slots").up_to(WorldSize::LARGEST.slots());
    const MANIFEST: Data<Manifest> = Data::new("manifest");
    const RAINING: Condition = Condition::new("raining");
    const THUNDERING: Condition = Condition::new("thundering");
    const IS_SLOW_TURN: Condition = Condition::new("slow_turn");
    const HURRIED: Condition = Condition::new("hurried");
}

/// What one run of the tick stage does.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Step {
    /// Whether a tick passes.
    pub simulates: bool,
    /// The chunks that move.
    pub transfers: Transfers,
    /// A change to the tiles.
    pub edit: Option<Edit>,
    /// At most [`Patch::PER_RUN`] tiles to set, each at most once.
    pub patches: Vec<Patch>,
    /// Asks for [`Column::SURVEY`]: columns from this x on, this far apart.
    pub survey: Option<[i32; 2]>,
    /// Land to sow for the time that it was left. No chunk may arrive in the same run.
    pub fallow: Option<Fallow>,
    /// The weather and the season.
    pub climate: Climate,
}

impl Step {
    /// Holds in a run in which a tick passes.
    pub const SIMULATING: Condition = SIMULATING;

    fn changes_tiles(&self) -> bool {
        let edits = self.edit.is_some() || !self.patches.is_empty();
        self.simulates || edits || !self.transfers.generated.is_empty()
    }
}

/// The host's side of a world whose tiles are on the GPU.
#[derive(Debug)]
pub struct World {
    /// What is saved beside the chunks. Its tick advances with each simulated step.
    pub metadata: Metadata,
    /// The player.
    pub player: Player,
    content: Content,
    archive: Archive,
    streamer: Streamer,
    outbox: Outbox,
    fallow: FallowLand,
    chart: Chart,
    rounds: Rounds,
    run: u32,
    epoch: u32,
    stirred_at: u32,
}

impl World {
    /// Offers the world's sizes, data and WGSL definitions to the graph.
    pub fn declare(interface: &mut Interface, size: WorldSize) {
        interface
            .size("world_size", &[size.tiles(); 2])
            .declare(HANDLES)
            .declare(contract::HANDLES)
            .declare(contract::DEMANDS)
            .module("world")
            .integer("CHUNK", CHUNK as u32)
            .integer("BLOCK", BLOCK as u32)
            .integer("EDGE", EDGE as u32)
            .integer("MAX_SLOTS", WorldSize::LARGEST.slots() as u32)
            .integer("MAX_ARRIVALS", MAX_ARRIVALS as u32)
            .integer("MAX_DEPARTURES", MAX_DEPARTURES as u32)
            .integer("FIELD_WORDS", ChunkData::FIELD_WORDS as u32)
            .integer("STATE_WORDS", ChunkData::STATE_WORDS as u32)
            .integer("SLOW_TURN", SLOW_TURN)
            .integer("LINEAR_WIDTH", LINEAR_WIDTH)
            .structure::<Clock>()
            .structure::<Manifest>();
        Materials::declare(interface);
        Terrain::declare(interface);
        Edit::declare(interface);
        Player::declare(interface);
        Column::declare(interface);
    }

    /// A world with nothing loaded yet.
    pub fn new(
        metadata: Metadata,
        content: Content,
        archive: Archive,
        size: WorldSize,
        inputs: &mut Inputs,
    ) -> Self {
        let player = Player::new(metadata.player);
        let mut world = Self {
            metadata,
            player,
            content,
            archive,
            streamer: Streamer::new(size),
            outbox: Outbox::default(),
            fallow: FallowLand::default(),
            chart: Chart::default(),
            rounds: Rounds::default(),
            run: 0,
            epoch: 0,
            stirred_at: 0,
        };
        world.adopt_content(inputs);
        world
    }

    /// Changes the content, which was loaded for this world's [`metadata`](Self::metadata).
    pub fn set_content(&mut self, content: Content, inputs: &mut Inputs) {
        self.content = content;
        self.adopt_content(inputs);
    }

    fn adopt_content(&mut self, inputs: &mut Inputs) {
        self.metadata.materials = self.content.materials.names().clone();
        self.metadata.terrain.clone_from(&self.content.terrain.source);
        self.content.upload(inputs);
        self.invalidate();
    }

    /// Has everything that is derived from the tiles worked out again, and wakes every block.
    pub fn invalidate(&mut self) {
        self.epoch = self.epoch.wrapping_add(1 << 24);
        self.stirred_at = self.metadata.tick as u32;
    }

    /// The content.
    pub fn content(&self) -> &Content {
        &self.content
    }

    /// Where chunks go when they are not loaded.
    pub fn archive(&self) -> &Archive {
        &self.archive
    }

    /// Lets go of the save file. Nothing more is loaded or saved.
    pub fn detach(&mut self) {
        self.archive.close();
    }

    /// The size of the world texture.
    pub fn size(&self) -> WorldSize {
        self.streamer.size
    }

    /// Whether a chunk is in the world texture.
    pub fn is_loaded(&self, chunk: ChunkPos) -> bool {
        self.streamer.is_resident(chunk)
    }

    /// The chunks in the world texture.
    pub fn loaded(&self) -> impl Iterator<Item = ChunkPos> {
        self.streamer.residents()
    }

    /// The chunks that have been copied out and not read back. No save is whole until there are none.
    pub fn chunks_owed(&self) -> usize {
        self.outbox.owed()
    }

    /// Why a chunk near the view cannot be read for now. It stays out, and streaming asks again.
    pub fn read_failure(&self) -> Option<&SaveError> {
        self.streamer.read_failure()
    }

    /// Whether there is nothing left to load or unload.
    pub fn is_settled(&self, interest: &Interest) -> bool {
        self.streamer.is_settled(interest)
    }

    /// The next transfers towards `interest`, for a [`Step`] that must then be run.
    ///
    /// With `wait`, they do not depend on how fast the disk answers.
    pub fn stream(&mut self, interest: &Interest, wait: bool) -> Transfers {
        tilewood_framegraph::profile_scope!("stream");
        self.streamer.prefetch(interest, &self.archive, &self.outbox);
        if wait {
            self.archive.wait();
        }
        self.streamer.advance(interest)
    }

    /// The next land to sow for the time that it was left, for a [`Step`] that must then be run.
    pub fn take_fallow(&mut self) -> Option<Fallow> {
        self.fallow.take()
    }

    /// The transfers that copy every loaded chunk out, for steps that must then be run.
    /// With `evict`, the texture is empty afterwards and its contents may be dropped.
    pub fn copy_out(&mut self, evict: bool) -> Vec<Transfers> {
        let residents: Vec<ChunkPos> = self.streamer.residents().collect();
        let batch = |chunks: &[ChunkPos]| match evict {
            true => self.streamer.evict(chunks.into()),
            false => Transfers { stored: chunks.into(), ..Transfers::default() },
        };
        residents.chunks(MAX_DEPARTURES).map(batch).collect()
    }

    /// The map of the explored land, as far as it has been asked for.
    pub fn chart(&self) -> &Chart {
        &self.chart
    }

    /// Takes the next step towards a current chart of an area, without waiting. Any transfers are
    /// for a [`Step`] that must then be run.
    pub fn update_chart(&mut self, area: TileRect, scale: Scale) -> Option<Transfers> {
        self.chart.update(area, scale, &self.archive);
        if self.chunks_owed() > 0 || self.archive.is_closed() {
            return None;
        }
        self.rounds.begin_if_due(self.streamer.residents(), self.chart.is_waiting());
        let stored = self.rounds.take_batch(|chunk| self.streamer.is_resident(chunk));
        (!stored.is_empty()).then(|| Transfers { stored, ..Transfers::default() })
    }

    /// Whether, just after an update and its step, another would change nothing.
    pub fn is_chart_current(&self) -> bool {
        let is_copied = self.rounds.is_done() && self.chunks_owed() == 0;
        (is_copied && !self.chart.is_waiting()) || self.archive.is_closed()
    }

    /// Stops all work on the chart, until it is next updated.
    pub fn rest_chart(&mut self) {
        self.chart.rest();
        self.rounds.rest();
    }

    /// Starts afresh on a new world texture. Every chunk must have been evicted and read back.
    pub fn restart(&mut self, size: WorldSize) {
        self.streamer = Streamer::new(size);
        self.player.resend();
    }

    /// Saves the chunks that have been copied out so far, as soon as they are read back.
    pub fn commit(&mut self) {
        self.outbox.commit(self.metadata.clone());
        self.forward();
    }

    /// Fills the inputs for one run of the tick stage.
    pub fn feed(&mut self, step: &Step, inputs: &mut Inputs) {
        self.run = self.run.wrapping_add(1);
        self.metadata.tick += u64::from(step.simulates);
        self.grow_older(step);
        if step.changes_tiles() {
            self.rounds.note_change();
        }
        SIMULATING.set(inputs, step.simulates);
        RAINING.set(inputs, step.climate.rain > 0.0);
        THUNDERING.set(inputs, step.climate.rain > 0.0 && step.climate.has_lightning);
        IS_SLOW_TURN.set(inputs, self.metadata.tick.is_multiple_of(SLOW_TURN.into()));
        HURRIED.set(inputs, step.simulates && step.climate.pace > 1.0);
        self.feed_clock(step, inputs);
        SLOTS.set(inputs, &self.streamer.slot_table());
        self.feed_transfers(&step.transfers, inputs);
        Edit::feed(step.edit, &step.patches, inputs);
        Column::feed(step.survey, inputs);
        self.player.feed(step.simulates, inputs);
    }

    /// The part of a tick that the pace leaves over counts in its share of the ticks.
    fn grow_older(&mut self, step: &Step) {
        let lived_by = |tick: u64| (tick as f64 * f64::from(step.climate.pace)) as u64;
        let tick = self.metadata.tick;
        let lived = lived_by(tick) - lived_by(tick - u64::from(step.simulates));
        self.metadata.age = self.metadata.age.saturating_add(lived);
    }

    fn feed_clock(&self, step: &Step, inputs: &mut Inputs) {
        let Climate { wind, rain, season, pace, drying_pace, .. } = step.climate;
        let Metadata { seed, tick, is_empty, .. } = self.metadata;
        let seed = seed as u32 ^ ((seed >> 32) as u32).wrapping_mul(0x9E37_79B9);
        let wrap = self.size().tiles() as i32 - 1;
        let clock = Clock {
            seed,
            tick: tick as u32,
            run: self.run,
            epoch: self.epoch,
            wrap,
            wind,
            rain,
            season,
            pace,
            is_simulating: step.simulates.into(),
            is_empty: is_empty.into(),
            stirred_at: self.stirred_at,
            drying_pace,
            ..bytemuck::Zeroable::zeroed()
        };
        CLOCK.set(inputs, &[clock]);
    }

    fn feed_transfers(&mut self, transfers: &Transfers, inputs: &mut Inputs) {
        fn table<const N: usize>(mut chunks: impl Iterator<Item = ChunkPos>) -> [IVec4; N] {
            std::array::from_fn(|_| {
                chunks.next().map_or(IVec2::ZERO, |chunk| chunk.0).extend(0).extend(0)
            })
        }
        let Transfers { generated, restored, stored, evicts } = transfers;
        let mut manifest = Manifest {
            arrivals: table(transfers.arrivals()),
            departures: table(stored.iter().copied()),
            arrival_count: transfers.arrivals().count() as u32,
            departure_count: stored.len() as u32,
            evicts: (*evicts).into(),
            restores: (!restored.is_empty()).into(),
        };
        for (arrival, (_, data)) in manifest.arrivals[generated.len()..].iter_mut().zip(restored) {
            arrival.z = data.absence(self.metadata.age).cast_signed();
        }
        self.fallow.follow(transfers, self.metadata.age);
        MANIFEST.set(inputs, &[manifest]);
        ARRIVALS.set(inputs, &[manifest.arrival_count]);
        DEPARTURES.set(inputs, &[manifest.departure_count]);
        GENERATING.set(inputs, !generated.is_empty());
        RESTORING.set(inputs, !restored.is_empty());
        STORING.set(inputs, !stored.is_empty());
        INCOMING_TILES.set(
            inputs,
            &restored.iter().map(|(_, data)| &data.tiles[..]).collect::<Vec<_>>().concat(),
        );
        let fields: Vec<u32> = restored.iter().flat_map(|(_, data)| data.field_words()).collect();
        INCOMING_FIELDS.set(inputs, &fields);
        let states: Vec<u32> = restored.iter().flat_map(|(_, data)| data.state_words()).collect();
        INCOMING_STATES.set(inputs, &states);
        if !stored.is_empty() {
            self.outbox.expect(stored.clone(), self.metadata.age);
        }
    }

    /// Takes a readback, and returns whether it is the world's. Fails if it has chunks that are not whole.
    pub fn receive(&mut self, readback: &Readback) -> Result<bool, String> {
        if let Some(tiles) = OUTGOING_TILES.read(readback) {
            if !self.outbox.deliver_tiles(tiles) {
                return Err(format!("`{}` did not return whole chunks", readback.node));
            }
        } else if !self.player.receive(readback) {
            return Ok(false);
        }
        self.forward();
        Ok(true)
    }

    /// Takes the plants of the oldest stored chunks that still lack theirs, one entry for each chunk.
    pub fn receive_plants(&mut self, plants: Vec<Vec<u8>>) -> Result<(), String> {
        if !self.outbox.deliver_plants(plants) {
            return Err("the graph returned plants for the wrong chunks".into());
        }
        self.forward();
        Ok(())
    }

    fn forward(&mut self) {
        let finish = |metadata: &mut Metadata| metadata.player = self.player.feet();
        self.outbox.forward(&self.archive, finish, |chunk| self.chart.note_stored(chunk));
    }
}
