//! Giving the GPU the terrain and the track, and then the ground and plants that the view needs.

use tilewood_world::landscape::{Sounding, Terrain};

use super::Landscape;
use super::survey::{sound, sound_at};
use crate::console;
use crate::failure::Outcome;
use crate::runtime::Engine;

/// So many pages of ground and stands of plants.
#[derive(Clone, Copy)]
struct Budget {
    pages: usize,
    stands: usize,
}

/// As many as a run takes.
const FULL: Budget = Budget { pages: usize::MAX, stands: usize::MAX };
/// What a window's frame makes, beside a share of what is missing.
const STEADY: Budget = Budget { pages: 8, stands: 6 };
const FRAMES_TO_CATCH_UP: usize = 16;
/// While more pages than this are missing, plants wait for the ground.
const PAGES_BEFORE_PLANTS: usize = 48;
/// Fewer jobs than this are over too soon for a progress bar.
const JOBS_WORTH_A_BAR: usize = 200;
/// A track with more than this share on bridges and in tunnels gets a notice.
const NOTABLY_CARRIED: f64 = 0.5;

impl Landscape {
    /// The pages of ground and the stands of plants that the view lacks.
    pub fn missing(&self) -> usize {
        self.world.missing_pages() + self.woodland.missing(&self.world.sight())
    }

    /// Uploads the terrain and lays the track on it, unless that has been done.
    pub(super) fn lay(&mut self, engine: &mut Engine) -> Outcome {
        if self.is_laid {
            return Ok(());
        }
        tilewood_framegraph::profile_scope!("lay track");
        self.woodland.upload(&mut engine.inputs);
        while self.world.feed_terrain(&mut engine.inputs) {
            // Waiting frees each band's staging memory before the next is filled.
            engine.run_tick().and_then(|()| engine.finish())?;
        }
        self.world.lay_track(&mut |places| -> Outcome<_> {
            Ok(sound(places, engine)?.into_iter().map(Sounding::natural).collect())
        })?;
        self.world.feed_terrain(&mut engine.inputs);
        self.world.forget_ground();
        self.woodland.forget();
        if let (None, Some(file)) = (self.world.metadata.eye, &self.world.metadata.elevation) {
            self.world.set_eye(file.lookout());
        }
        let carried = self.world.track().carried_share();
        if carried > NOTABLY_CARRIED {
            let (percent, file) = (100.0 * carried, Terrain::FILE);
            engine.notices.once(format!(
                "{percent:.0}% of the track is in tunnels or on bridges; a higher `grade` in {file} \
                 would keep it nearer to the ground"
            ));
        }
        self.world.set_ground_under_eye(sound_at(self.world.place(), engine)?);
        self.is_laid = true;
        Ok(())
    }

    /// Grows the plants' forms and bakes their impostors, which only a frame needs.
    pub(super) fn grow_forms(&mut self, engine: &mut Engine) -> Outcome {
        self.lay(engine)?;
        while self.woodland.prepare(&mut engine.inputs) {
            engine.run_tick()?;
        }
        Ok(())
    }

    /// Makes the most urgent of what the view lacks, little enough to keep frames even.
    pub(super) fn stream_some(&mut self, engine: &mut Engine) -> Outcome {
        self.lay(engine)?;
        let pages = self.world.missing_pages();
        let stands = match pages > PAGES_BEFORE_PLANTS {
            true => 0,
            false => {
                STEADY.stands + self.woodland.missing(&self.world.sight()) / FRAMES_TO_CATCH_UP
            }
        };
        let pages = STEADY.pages + pages / FRAMES_TO_CATCH_UP;
        self.stream(Budget { pages, stands }, engine).map(drop)
    }

    /// Makes all that the view lacks.
    pub(super) fn stream_all(&mut self, engine: &mut Engine) -> Outcome {
        self.lay(engine)?;
        // Detail goes by the eye's clearance, so that must not be an earlier frame's.
        self.world.set_ground_under_eye(sound_at(self.world.place(), engine)?);
        let mut missing = self.missing();
        let bar = (missing >= JOBS_WORTH_A_BAR)
            .then(|| console::progress("making ground and plants", missing));
        while missing > 0 {
            let made = self.stream(FULL, engine)?;
            missing = if made == 0 { 0 } else { missing.saturating_sub(made) };
            if let Some(bar) = &bar {
                engine.finish()?;
                bar.inc(made as u64);
            }
        }
        self.is_settled = true;
        Ok(())
    }

    /// Returns how many pages and stands it made.
    fn stream(&mut self, budget: Budget, engine: &mut Engine) -> Outcome<usize> {
        let sight = self.world.sight();
        let made = self.world.feed_pages(budget.pages, &mut engine.inputs)
            + self.woodland.feed_stands(&sight, budget.stands, &mut engine.inputs);
        let outcome = if made > 0 { engine.run_tick() } else { Ok(()) };
        self.world.feed_pages(0, &mut engine.inputs);
        self.woodland.feed_stands(&sight, 0, &mut engine.inputs);
        // What a refused run was to make is counted as there, so all must be made again.
        self.is_laid &= outcome.is_ok();
        outcome.map(|()| made)
    }
}

/// The height of the ground, or of the water over it.
pub(super) fn surface(sounding: Sounding) -> f64 {
    sounding.height().max(0.0).into()
}
