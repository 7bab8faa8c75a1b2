//! Placing the eye, and loading what it or an edit needs.

use glam::{DVec2, DVec3, IVec2, UVec3, ivec2, ivec3};
use tilewood_world::voxels::{BlockBox, BlockId, Eye, HEIGHT, Look, Work, World};

use super::Voxels;
use crate::console;
use crate::failure::{Failure, Outcome};
use crate::runtime::{Patience, Simulation};

/// From a player's feet to their eyes.
const EYE_HEIGHT: f64 = 1.62;

impl Simulation<Voxels> {
    /// Loads everything that the view needs. No tick passes.
    pub fn settle(&mut self) -> Outcome {
        self.settle_within(self.view().distance())
    }

    /// As [`settle`](Self::settle), for the chunks within `radius` of the eye's.
    pub fn settle_within(&mut self, radius: u32) -> Outcome {
        let radius = radius.min(self.view().distance());
        let bar = console::progress("loading chunks", (2 * radius as usize + 3).pow(2));
        self.load_while(
            |world| world.lacks_chunks(radius),
            |world| {
                let work = world.stream(radius, World::MAX_ARRIVALS, true);
                bar.inc(work.arrivals() as u64);
                work
            },
        )
    }

    /// Loads the chunks within `margin` blocks of a [piece](BlockBox::pieces), wherever the eye is.
    pub(super) fn fetch(&mut self, piece: BlockBox, margin: i32) -> Outcome {
        self.load_while(
            |world| piece.chunks(margin).any(|chunk| !world.holds(chunk)),
            |world| world.fetch(piece.chunks(margin)),
        )
    }

    fn load_while(
        &mut self,
        is_lacking: impl Fn(&World) -> bool,
        next_run: impl Fn(&mut World) -> Work,
    ) -> Outcome {
        let mut patience = Patience::fresh();
        while is_lacking(&self.mode.world) {
            self.wait()?;
            let work = next_run(&mut self.mode.world);
            if work.moves_chunks() || work.derives() {
                self.mode.run(&work, &mut self.engine)?;
                patience = Patience::fresh();
            } else {
                patience.wait(self.mode.world.read_failure())?;
            }
        }
        Ok(())
    }

    /// The blocks of a column, from the bottom up.
    fn column(&mut self, at: IVec2) -> Outcome<Vec<BlockId>> {
        let area = BlockBox::new(ivec3(at.x, 0, at.y), UVec3::new(1, HEIGHT as u32, 1));
        Ok(self.read(area.ok_or(Failure::new("that is outside the world"))?)?.ids().into())
    }

    /// The height of a column's ground or water. Trees and plants are no ground.
    fn ground_in(&self, column: &[BlockId]) -> usize {
        let world = &self.mode.world;
        let is_ground = |&id: &BlockId| {
            matches!(world.blocks().get(id).look(), Look::Solid | Look::Liquid | Look::Clear)
                && !world.terrain().is_wood(id)
        };
        column.iter().rposition(is_ground).map_or(0, |top| top + 1)
    }

    /// The height of the ground or the water at an x and z.
    pub(super) fn ground_at(&mut self, place: DVec2) -> Outcome<f64> {
        let block = Eye::new(DVec3::new(place.x, 0.0, place.y), 0.0, 0.0).block();
        let column = self.column(ivec2(block.x, block.z))?;
        Ok(self.ground_in(&column) as f64)
    }

    /// Puts the eye `height` above the ground. Its chunks follow as they are streamed.
    pub fn look_above(&mut self, x: f64, z: f64, height: f64) -> Outcome {
        let at = DVec3::new(x, self.ground_at(DVec2::new(x, z))? + height, z);
        self.mode.world.set_eye(self.mode.world.eye().moved_to(at));
        Ok(())
    }

    /// Puts the eye where a player stands on open, dry land near the origin, if there is any.
    pub(super) fn look_at_dry_land(&mut self) -> Outcome {
        const TRIES: u8 = 200;
        const GOLDEN_ANGLE: f64 = 2.399_963;
        let mut place = IVec2::ZERO;
        for attempt in (0..TRIES).map(f64::from) {
            let spiral = DVec2::from_angle(attempt * GOLDEN_ANGLE) * attempt * 12.0;
            let column = self.column(spiral.as_ivec2())?;
            let (below, above) = column.split_at(self.ground_in(&column));
            let blocks = self.mode.world.blocks();
            let is_firm = |&id: &BlockId| blocks.get(id).stops_bodies();
            if below.last().is_some_and(is_firm) && !above.iter().any(is_firm) {
                place = spiral.as_ivec2();
                break;
            }
        }
        self.look_above(f64::from(place.x) + 0.5, f64::from(place.y) + 0.5, EYE_HEIGHT)
    }
}
