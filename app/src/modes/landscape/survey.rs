//! Asking the GPU for heights and plants, wherever the eye is. All of these wait for it.

use glam::DVec2;
use tilewood_framegraph::Diagnostic;
use tilewood_vegetation::{Census, PlacedPlant, Woodland};
use tilewood_world::landscape::Sounding;

use super::Landscape;
use crate::failure::{Failure, Outcome};
use crate::runtime::{Engine, Simulation};
use crate::{console, interrupt};

/// The ground at each place, as the GPU's terrain and track now are.
pub(super) fn sound(places: &[DVec2], engine: &mut Engine) -> Outcome<Vec<Sounding>> {
    let mut soundings = Vec::with_capacity(places.len());
    for batch in places.chunks(Sounding::MAX_IN_RUN) {
        Sounding::ask(batch, &mut engine.inputs);
        let answers = engine.download(Sounding::PROBED);
        Sounding::ask(&[], &mut engine.inputs);
        let node = Sounding::PROBED.node();
        let too_few = || Failure::new(format!("`{node}` returns too little"));
        soundings.extend(answers?.get(..batch.len()).ok_or_else(too_few)?);
    }
    // A track that was planned on such ground would be saved with the world.
    let is_wrong = |ground: &Sounding| !(ground.height() + ground.natural()).is_finite();
    match soundings.iter().position(is_wrong).map(|index| places[index]) {
        Some(DVec2 { x, y: z }) => {
            let error = Diagnostic::new(format!("the height at {x:.0}, {z:.0} is not a number"));
            Err(error.help("undo the latest change to the terrain's shaders").into())
        }
        None => Ok(soundings),
    }
}

pub(super) fn sound_at(place: DVec2, engine: &mut Engine) -> Outcome<Sounding> {
    Ok(sound(&[place], engine)?[0])
}

impl Simulation<Landscape> {
    /// The finest ground at each place.
    pub fn sound(&mut self, places: &[DVec2]) -> Outcome<Vec<Sounding>> {
        self.refresh()?;
        sound(places, &mut self.engine)
    }

    /// The finest ground at one place.
    pub fn sound_at(&mut self, place: DVec2) -> Outcome<Sounding> {
        self.refresh()?;
        sound_at(place, &mut self.engine)
    }

    /// Places the plants of a census, and hands them over a few stands at a time.
    pub fn take_census(
        &mut self,
        mut census: Census,
        mut take: impl FnMut(Vec<PlacedPlant>) -> Outcome,
    ) -> Outcome {
        self.refresh()?;
        let bar = console::progress("placing plants", census.stands());
        while census.feed(&mut self.engine.inputs) {
            let sites = self.engine.download(Census::SITES)?;
            take(census.take(&sites))?;
            bar.inc((sites.len() / Woodland::SITES_IN_STAND) as u64);
            if interrupt::is_requested() {
                return Err(Failure::new("interrupted while placing plants"));
            }
        }
        Ok(())
    }

    /// Draws the view, and counts the triangles of its ground and plants.
    pub fn drawn_triangles(&mut self) -> Outcome<u32> {
        self.draw_with(Woodland::COUNTING)?;
        let download = Woodland::TRIANGLES;
        self.answer(download.node(), |answer| download.read(answer)?.first().copied())
    }
}
