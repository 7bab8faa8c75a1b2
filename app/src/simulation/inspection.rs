//! Questions about the world, which the GPU answers.

use glam::DVec2;
use tilewood_vegetation::Plant;
use tilewood_world::{
    CHUNK, Column, EDGE, MaterialId, Motion, Step, Tile, TilePos, TileRect, WorldSize,
};

use super::Simulation;
use crate::failure::{Failure, Outcome};

/// The view rides this far above the surface, which leaves room for the crowns.
const VIEW_LIFT: f64 = 0.2;

/// Every loaded tile and plant at one moment.
pub struct Snapshot {
    size: WorldSize,
    tiles: Vec<Tile>,
    pub plants: Vec<Plant>,
}

impl Snapshot {
    /// A tile of a chunk that was loaded.
    pub fn tile(&self, position: TilePos) -> Tile {
        self.tiles[self.size.texel(position)]
    }
}

impl Simulation {
    pub fn is_loaded(&self, rect: TileRect) -> bool {
        rect.size().max_element() <= self.world.size().tiles()
            && rect.chunks().iter().all(|chunk| self.world.is_loaded(chunk))
    }

    fn run_asking(&mut self, condition: &'static str) -> Outcome {
        self.inputs.set_condition(condition, true);
        let ran = self.refresh();
        self.inputs.set_condition(condition, false);
        ran
    }

    pub fn snapshot(&mut self) -> Outcome<Snapshot> {
        self.run_asking("inspecting")?;
        let size = self.world.size();
        let tiles: Vec<Tile> =
            bytemuck::pod_collect_to_vec(&self.await_mail("inspect_tiles")?.bytes);
        if tiles.len() != size.tiles().pow(2) as usize {
            return Err(Failure::new("`inspect_tiles` did not return the whole world texture"));
        }
        let plants = Plant::list(
            &self.await_mail("inspect_ranges")?.bytes,
            &self.await_mail("inspect_branches")?.bytes,
            &self.await_mail("inspect_lives")?.bytes,
        );
        Ok(Snapshot { size, tiles, plants })
    }

    /// Has each run fetch this tile, for [`probed_tile`](Self::probed_tile).
    pub fn set_probe(&mut self, position: Option<TilePos>) {
        self.inputs.set_condition("probing", position.is_some());
        self.inputs.set_data("probe_request", &[position.unwrap_or_default().0]);
    }

    pub fn probed_tile(&mut self) -> Option<Tile> {
        bytemuck::try_pod_read_unaligned(&self.take_mail("probe_download").pop_back()?.bytes).ok()
    }

    /// The first firm block below `start`, or `start` if there is none near.
    pub fn ground_below(&mut self, start: TilePos) -> Outcome<TilePos> {
        let snapshot = self.snapshot()?;
        let materials = self.world.content().materials();
        let is_firm = |id| {
            id != MaterialId::AIR
                && matches!(materials.get(id).motion(), Motion::Solid | Motion::Powder)
        };
        let below = (0..CHUNK).map(|depth| TilePos::new(start.0.x, start.0.y - depth));
        let ground = below
            .take_while(|tile| self.world.is_loaded(tile.chunk()))
            .find(|&tile| is_firm(snapshot.tile(tile).block()));
        Ok(ground.unwrap_or(start))
    }

    /// Asks for [`Column::PER_SURVEY`] columns of the generated horizon, for [`surveyed`](Self::surveyed).
    pub fn begin_survey(&mut self, first_x: i32, spacing: i32) -> Outcome {
        let mut step = Step::default();
        step.survey = Some([first_x, spacing]);
        self.run(step, None)
    }

    pub fn surveyed(&mut self) -> Option<Vec<Column>> {
        let columns: Vec<Column> =
            bytemuck::pod_collect_to_vec(&self.take_mail("survey_download").pop_back()?.bytes);
        (columns.len() == Column::PER_SURVEY).then_some(columns)
    }

    pub fn survey(&mut self, first_x: i32, spacing: i32) -> Outcome<Vec<Column>> {
        self.begin_survey(first_x, spacing)?;
        self.wait()?;
        self.surveyed()
            .ok_or_else(|| Failure::new("finding the surface needs the graph's `survey` nodes"))
    }

    /// The generated horizon at `x`.
    pub fn column(&mut self, x: i32) -> Outcome<Column> {
        let known = self.survey.as_ref().and_then(|(first, columns)| {
            columns.get(usize::try_from(i64::from(x) - i64::from(*first)).ok()?)
        });
        if let Some(column) = known {
            return Ok(*column);
        }
        let middle = Column::PER_SURVEY / 2;
        let columns = self.survey(x - middle as i32, 1)?;
        Ok(self.survey.insert((x - middle as i32, columns)).1[middle])
    }

    /// Centres the view on the surface at `x`, averaged so that it glides over small bumps.
    pub fn look_at_surface(&mut self, x: f64) -> Outcome {
        let offsets = (-32..=32).step_by(4);
        let middle = x.clamp((-EDGE).into(), EDGE.into()) as i32;
        let heights = offsets
            .map(|offset| Ok(f64::from(self.column(middle + offset)?.height())))
            .collect::<Outcome<Vec<f64>>>()?;
        let lift = VIEW_LIFT * f64::from(self.camera.tiles().size().y);
        self.look_at(DVec2::new(x, heights.iter().sum::<f64>() / heights.len() as f64 + lift));
        Ok(())
    }
}
