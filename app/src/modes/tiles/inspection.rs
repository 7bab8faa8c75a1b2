//! Questions about the world, which the GPU answers.

use glam::{DVec2, IVec2};
use tilewood_framegraph::{Condition, Data, Download, handles};
use tilewood_vegetation::Plant;
use tilewood_world::{BlockState, Column, EDGE, Step, Tile, TilePos, WorldSize};

use super::Tiles;
use crate::failure::{Failure, Outcome};
use crate::runtime::Simulation;

handles! {
    pub(super) const HANDLES;
    const INSPECTING: Condition = Condition::new("inspecting");
    const ALL_TILES: Download<Tile> = Download::new("inspect_tiles");
    const ALL_STATES: Download<BlockState> = Download::new("inspect_states");
    const PROBING: Condition = Condition::new("probing");
    const PROBE_REQUEST: Data<IVec2> = Data::new("probe_request");
    const PROBED_TILE: Download<Tile> = Download::new("probe_download");
    const PROBED_STATE: Download<BlockState> = Download::new("probe_state_download");
}

/// The view rides this far above the surface, which leaves room for the crowns.
const VIEW_LIFT: f64 = 0.2;

/// Every loaded tile and plant at one moment.
pub struct Snapshot {
    size: WorldSize,
    tiles: Vec<Tile>,
    /// Empty if the graph has no heat.
    states: Vec<BlockState>,
    pub plants: Vec<Plant>,
}

impl Snapshot {
    /// A tile of a chunk that was loaded.
    pub fn tile(&self, position: TilePos) -> Tile {
        self.tiles[self.size.texel(position)]
    }

    /// The state of that tile's block.
    pub fn state(&self, position: TilePos) -> BlockState {
        self.states.get(self.size.texel(position)).copied().unwrap_or_default()
    }
}

impl Simulation<Tiles> {
    pub fn snapshot(&mut self) -> Outcome<Snapshot> {
        INSPECTING.set(&mut self.engine.inputs, true);
        let ran = self.refresh();
        INSPECTING.set(&mut self.engine.inputs, false);
        ran.and_then(|()| self.wait())?;
        let size = self.mode.world.size();
        let tiles = ALL_TILES.read(&self.engine.expect_mail(ALL_TILES.node())?);
        let tiles = tiles.filter(|tiles| tiles.len() == size.tiles().pow(2) as usize);
        let tiles =
            tiles.ok_or(Failure::new("`inspect_tiles` did not return the whole world texture"))?;
        let [ranges, branches, lives] = Plant::READBACKS.map(|node| self.engine.expect_mail(node));
        let states = self.engine.take_mail(ALL_STATES.node());
        Ok(Snapshot {
            size,
            tiles,
            states: states.and_then(|mail| ALL_STATES.read(&mail)).unwrap_or_default(),
            plants: Plant::list(&ranges?.bytes, &branches?.bytes, &lives?.bytes),
        })
    }

    /// Has each run fetch this tile, for [`probed_tile`](Self::probed_tile).
    pub fn set_probe(&mut self, position: Option<TilePos>) {
        PROBING.set(&mut self.engine.inputs, position.is_some());
        PROBE_REQUEST.set(&mut self.engine.inputs, &[position.unwrap_or_default().0]);
    }

    pub fn probed_tile(&mut self) -> Option<Tile> {
        PROBED_TILE.read(&self.engine.take_mail(PROBED_TILE.node())?)?.first().copied()
    }

    pub fn probed_state(&mut self) -> Option<BlockState> {
        PROBED_STATE.read(&self.engine.take_mail(PROBED_STATE.node())?)?.first().copied()
    }

    /// The first firm block below `start`, or `start` if there is none near.
    pub fn ground_below(&mut self, start: TilePos) -> Outcome<TilePos> {
        self.mode.transfer(self.mode.world.sound_ground(start), &mut self.engine)?;
        self.wait()?;
        Ok(self.mode.world.ground_below(start))
    }

    /// Asks for [`Column::PER_SURVEY`] columns of the generated horizon, for [`surveyed`](Self::surveyed).
    pub fn begin_survey(&mut self, first_x: i32, spacing: i32) -> Outcome {
        let mut step = Step::default();
        step.survey = Some([first_x, spacing]);
        self.mode.run(step, None, &mut self.engine)
    }

    pub fn surveyed(&mut self) -> Option<Vec<Column>> {
        let columns = Column::SURVEY.read(&self.engine.take_mail(Column::SURVEY.node())?)?;
        (columns.len() == Column::PER_SURVEY).then_some(columns)
    }

    pub fn survey(&mut self, first_x: i32, spacing: i32) -> Outcome<Vec<Column>> {
        self.begin_survey(first_x, spacing)?;
        self.wait()?;
        self.surveyed()
            .ok_or_else(|| Failure::new("finding the surface needs the graph's `survey` nodes"))
    }

    /// A pleasant place for a new player's feet.
    pub fn place_to_start(&mut self) -> Outcome<TilePos> {
        const SPACING: i32 = 32;
        let first_x = -SPACING * Column::PER_SURVEY as i32 / 2;
        Ok(Column::place_to_start(&self.survey(first_x, SPACING)?, first_x, SPACING))
    }

    /// The generated horizon at `x`.
    pub fn column(&mut self, x: i32) -> Outcome<Column> {
        let known = self.mode.survey.as_ref().and_then(|(first, columns)| {
            columns.get(usize::try_from(i64::from(x) - i64::from(*first)).ok()?)
        });
        if let Some(column) = known {
            return Ok(*column);
        }
        let middle = Column::PER_SURVEY / 2;
        let columns = self.survey(x - middle as i32, 1)?;
        Ok(self.mode.survey.insert((x - middle as i32, columns)).1[middle])
    }

    /// Centres the view on the surface at `x`, averaged so that it glides over small bumps.
    pub fn look_at_surface(&mut self, x: f64) -> Outcome {
        let offsets = (-32..=32).step_by(4);
        let middle = x.clamp((-EDGE).into(), EDGE.into()) as i32;
        let heights = offsets
            .map(|offset| Ok(f64::from(self.column(middle + offset)?.height())))
            .collect::<Outcome<Vec<f64>>>()?;
        let lift = VIEW_LIFT * f64::from(self.mode.camera.tiles().size().y);
        self.look_at(DVec2::new(x, heights.iter().sum::<f64>() / heights.len() as f64 + lift));
        Ok(())
    }
}
