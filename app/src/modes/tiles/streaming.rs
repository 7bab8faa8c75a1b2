//! Moving the view, and loading what it needs.

use std::time::{Duration, Instant};

use glam::{DVec2, Vec2};
use tilewood_lighting::Lighting;
use tilewood_world::{Interest, Step, TileRect, Transfers};

use super::Tiles;
use crate::failure::{Failure, Outcome};
use crate::runtime::{Engine, Simulation};

/// Loading gives up on a disk that has refused a chunk for this long.
const READ_PATIENCE: Duration = Duration::from_secs(3);

impl Tiles {
    pub(super) fn interest(&self) -> Interest {
        let velocity = (self.camera.centre() - self.previous_centre).as_vec2();
        Interest::new(self.camera.tiles().grow(Lighting::REACH), velocity)
    }

    /// One run that only moves chunks.
    pub(super) fn transfer(&mut self, transfers: Transfers, engine: &mut Engine) -> Outcome {
        let mut step = Step::default();
        step.transfers = transfers;
        self.run(step, None, engine)
    }
}

impl Simulation<Tiles> {
    /// Moves the view. Its chunks follow in the next ticks, or at once with [`settle`](Self::settle).
    pub fn look_at(&mut self, centre: DVec2) {
        self.mode.camera = self.mode.camera.at(centre);
    }

    /// Whether everything that the view needs is loaded.
    pub fn is_settled(&self) -> bool {
        self.mode.world.is_settled(&self.mode.interest())
    }

    pub fn is_loaded(&self, rect: TileRect) -> bool {
        let world = &self.mode.world;
        rect.size().max_element() <= world.size().tiles()
            && rect.chunks().iter().all(|chunk| world.is_loaded(chunk))
    }

    /// Loads everything that the view needs. No tick passes.
    pub fn settle(&mut self) -> Outcome {
        self.mode.previous_centre = self.mode.camera.centre();
        self.settle_on(self.mode.interest())
    }

    /// Loads just this area, wherever the view is.
    pub fn load_area(&mut self, area: TileRect) -> Outcome {
        self.settle_on(Interest::new(area, Vec2::ZERO))
    }

    fn settle_on(&mut self, interest: Interest) -> Outcome {
        let mut last_progress = Instant::now();
        while !self.mode.world.is_settled(&interest) {
            self.wait()?;
            let transfers = self.mode.world.stream(&interest, true);
            if transfers.arrivals().next().is_some() || !transfers.stored.is_empty() {
                self.mode.transfer(transfers, &mut self.engine)?;
                last_progress = Instant::now();
            } else if last_progress.elapsed() < READ_PATIENCE {
                std::thread::sleep(READ_PATIENCE / 100);
            } else {
                let failure = self.mode.world.read_failure().cloned().map(Failure::from);
                return Err(failure.unwrap_or_else(|| Failure::new("no more chunks can be loaded")));
            }
        }
        self.wait()
    }
}
