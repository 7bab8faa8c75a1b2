//! Moving the view, and loading what it needs.

use glam::{DVec2, Vec2};
use tilewood_lighting::Lighting;
use tilewood_world::{Interest, Step, TileRect, Transfers};

use super::Tiles;
use crate::failure::Outcome;
use crate::runtime::{Engine, Patience, Simulation};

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
        let mut patience = Patience::fresh();
        while !self.mode.world.is_settled(&interest) {
            self.wait()?;
            let transfers = self.mode.world.stream(&interest, true);
            if transfers.arrivals().next().is_some() || !transfers.stored.is_empty() {
                self.mode.transfer(transfers, &mut self.engine)?;
                patience = Patience::fresh();
            } else {
                patience.wait(self.mode.world.read_failure())?;
            }
        }
        while let Some(fallow) = self.mode.world.take_fallow() {
            let mut step = Step::default();
            step.fallow = Some(fallow);
            self.mode.run(step, None, &mut self.engine)?;
        }
        self.wait()
    }
}
