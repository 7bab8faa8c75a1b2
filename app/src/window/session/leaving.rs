//! Quitting and failing, neither of which may lose a world that can still be saved.

use std::path::PathBuf;

use super::Session;
use crate::console;
use crate::failure::{Failure, Outcome};
use crate::window::library::Library;
use crate::window::ui::Leave;

impl Session {
    /// How it has ended, once it has.
    pub fn ending(&self) -> Option<&Outcome> {
        self.ending.as_ref()
    }

    /// Saves and ends. If the save fails, it stays open and asks what to do.
    pub(super) fn quit(&mut self) {
        // The question cannot be answered in a window that draws nothing.
        if self.ui.is_leaving() && self.trouble.is_some() {
            return self.quit_unattended();
        }
        self.leave(Leave::Save);
    }

    pub(super) fn leave(&mut self, choice: Leave) {
        let saved = match choice {
            Leave::Save => self.save_last(None),
            Leave::SaveAs(path) => self.save_last(Some(path)),
            Leave::Discard => {
                console::tell("not saved; the world is as it was last saved");
                Ok(())
            }
        };
        match saved {
            Err(failure) if self.game.simulation().can_save() => {
                console::tell(format_args!("{failure}\nnot saved, so the window stays open"));
                self.ui.ask_how_to_leave(&failure, self.refuges().remove(0));
            }
            ending => self.ending = Some(ending),
        }
    }

    /// Saves and ends with nobody to ask. If the save fails, the world goes wherever it can.
    pub fn quit_unattended(&mut self) {
        if self.ending.is_some() {
            return;
        }
        let saved = self.save_last(None);
        if saved.is_err() && self.game.simulation().can_save() {
            self.refuges().into_iter().any(|refuge| self.save_last(Some(refuge)).is_ok());
        }
        self.ending = Some(saved);
    }

    fn save_last(&mut self, elsewhere: Option<PathBuf>) -> Outcome {
        let simulation = self.game.simulation_mut();
        let saved = match elsewhere {
            Some(path) => simulation.save_as(path),
            None => simulation.save(),
        };
        self.show_notices();
        self.store_settings();
        console::tell(format_args!("saved `{}` at tick {}", self.path().display(), saved?));
        Ok(())
    }

    /// New files for the world, on what may be other disks, the best first.
    fn refuges(&self) -> Vec<PathBuf> {
        let name = Library::name_of(&self.path());
        self.library.refuges(&format!("{name} (rescued)"))
    }

    /// Saves after a failure and goes on, since an edit or a new try may mend it. Ends if the world
    /// can no longer be saved.
    pub fn recover(&mut self, failure: Failure) {
        if self.ending.is_some() || self.trouble.as_ref() == Some(&failure) {
            return;
        }
        let saved = self.game.simulation_mut().save();
        if !self.game.simulation().can_save() {
            console::tell("Tilewood has to stop. The world is as it was last saved.");
            return self.ending = Some(Err(failure));
        }
        self.ui.report(Err(failure.clone()));
        self.ui.report(
            saved.map(|tick| format!("the world is saved at tick {tick}, and play goes on")),
        );
        self.ui.inspector.stop_looking(self.game.simulation_mut().inspected());
        self.trouble = Some(failure);
    }
}
