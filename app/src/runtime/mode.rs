//! What the runtime asks of a mode.

use glam::UVec2;
use tilewood_framegraph::{Assets, Condition, Inputs, Interface, Readback};
use tilewood_world::{Archive, Metadata, WorldMode};

use super::{Engine, Legend, Notices, Rehearsal, Setup};
use crate::failure::Outcome;

/// A mode's camera. The graph's sizes follow from it, so a plan can be made with no world and no GPU.
pub trait View: Copy {
    /// The size of the picture, in pixels.
    fn screen(self) -> UVec2;

    /// The same, with the sizes that follow from a world's own data.
    fn of_world(self, _world: &Metadata) -> Self {
        self
    }

    /// Declares all that the mode offers to a graph and demands of it.
    fn declare(self, setup: &Setup, interface: &mut Interface);

    /// Whether it gives shaders the same constants as another, so that they need not be read again.
    fn shares_shaders_with(self, _other: Self) -> bool {
        true
    }
}

/// What one run of the tick stage does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Advance {
    /// It only brings what is derived from the world up to date.
    Nothing,
    /// It also takes one step of streaming.
    Streaming,
    /// A tick passes as well.
    Tick,
}

/// One kind of world: it fills the graph's inputs, and takes its readbacks.
pub trait Mode: Sized {
    /// What its saves call it.
    const KIND: WorldMode;
    /// Holds while a tick passes. Nodes with this condition take no part in saving and restoring.
    const SIMULATING: Condition;
    /// Whether the first row of its textures is the lowest, so that captures have to be flipped.
    const ROWS_RISE: bool = false;

    type View: View;
    /// All that it reads from content files, numbered for one world.
    type Content;

    /// A world of this mode that has not begun.
    fn new_world(seed: u64, is_empty: bool) -> Metadata {
        Metadata::of_mode(Self::KIND, seed, is_empty)
    }

    fn load_content(assets: &Assets, world: &Metadata) -> Outcome<Self::Content>;

    /// Takes the names that no chunk in the archive uses out of the world's tables.
    fn free_unused_names(archive: &Archive, world: &mut Metadata) -> Outcome;

    /// A world with nothing loaded yet.
    fn start(
        world: Metadata,
        content: Self::Content,
        archive: Archive,
        view: Self::View,
        engine: &mut Engine,
    ) -> Self;

    /// Shows that a graph carries chunks to and from the GPU unchanged. Returns anything that the
    /// user should hear of all the same.
    fn prove(rehearsal: Rehearsal<'_, Self>) -> Outcome<Option<String>>;

    fn metadata(&self) -> &Metadata;

    /// The metadata to load content for, now that the assets may have been edited.
    fn metadata_for(&self, assets: &Assets) -> Metadata;

    fn set_content(&mut self, content: Self::Content, engine: &mut Engine);

    fn archive(&self) -> &Archive;

    fn view(&self) -> Self::View;

    /// Follows a new plan, whose sizes may come from another view.
    fn set_view(&mut self, view: Self::View);

    /// Hears that the tick stage has other nodes now, so that what it has derived may be wrong.
    fn invalidate(&mut self) {}

    /// How the inspector should read a texture or buffer.
    fn legend(&self, _resource: &str) -> Legend {
        Legend::default()
    }

    /// Runs the tick stage once.
    fn advance(&mut self, advance: Advance, engine: &mut Engine) -> Outcome;

    /// Runs the tick stage for whatever is derived only when a frame needs it.
    fn prepare_frame(&mut self, _engine: &mut Engine) -> Outcome {
        Ok(())
    }

    /// Fills the inputs for one frame.
    fn feed_frame(&mut self, inputs: &mut Inputs);

    /// Takes a readback, and returns whether it is the mode's.
    fn receive(&mut self, readback: &Readback, notices: &mut Notices) -> Outcome<bool>;

    /// Copies every loaded chunk to the archive, all at one tick. With `evict`, none is loaded
    /// afterwards.
    fn copy_out(&mut self, evict: bool, engine: &mut Engine) -> Outcome;

    /// The chunks that have been copied out and not read back.
    fn chunks_owed(&self) -> usize;

    /// Saves what has been copied out, as soon as it is read back. `assets` is their hash.
    fn commit(&mut self, assets: u64);

    /// Starts afresh on new resources, once every chunk has been evicted and read back.
    fn restart(&mut self, setup: &Setup);

    /// Lets go of the save file. Nothing more is loaded or saved.
    fn detach(&mut self);
}
