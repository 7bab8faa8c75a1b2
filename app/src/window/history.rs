//! Undo and redo of brush strokes.

use std::collections::VecDeque;

use tilewood_world::Patch;

use super::tools::StrokeId;
use crate::failure::Outcome;
use crate::simulation::Simulation;

/// The oldest strokes are forgotten past this many tiles in all, which is 32 MiB.
const MAX_PATCHES: usize = 1 << 21;

#[derive(Default)]
pub struct History {
    /// The stroke of each edit whose log has not been read back.
    awaited: VecDeque<StrokeId>,
    done: VecDeque<(StrokeId, Vec<Patch>)>,
    undone: Vec<(StrokeId, Vec<Patch>)>,
}

impl History {
    pub fn can_undo(&self) -> bool {
        !self.done.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.undone.is_empty()
    }

    /// Notes that an edit of this stroke is about to run.
    pub fn expect(&mut self, stroke: StrokeId) {
        self.awaited.push_back(stroke);
    }

    /// Takes in the logs that have arrived.
    pub fn collect(&mut self, simulation: &mut Simulation) {
        for log in simulation.take_mail("edit_log_download") {
            let patches = Patch::decode(&log.bytes);
            let Some(stroke) = self.awaited.pop_front().filter(|_| !patches.is_empty()) else {
                continue;
            };
            self.undone.clear();
            match self.done.back_mut() {
                Some((latest, earlier)) if *latest == stroke => earlier.extend(patches),
                _ => self.done.push_back((stroke, patches)),
            }
        }
        while self.done.iter().map(|(_, patches)| patches.len()).sum::<usize>() > MAX_PATCHES {
            // A brush that is held in one place logs the same tiles over and over.
            match self.done.pop_front() {
                Some((stroke, patches)) if self.done.is_empty() => {
                    return self.done.extend(
                        Some((stroke, Patch::merge(&patches)))
                            .filter(|(_, merged)| merged.len() < MAX_PATCHES / 2),
                    );
                }
                _ => {}
            }
        }
    }

    /// Undoes or redoes one stroke.
    pub fn travel(&mut self, simulation: &mut Simulation, backwards: bool) -> Outcome {
        simulation.wait()?;
        self.collect(simulation);
        self.awaited.clear();
        let Some((stroke, patches)) =
            (if backwards { self.done.pop_back() } else { self.undone.pop() })
        else {
            return Ok(());
        };
        let patches = Patch::merge(&patches);
        if backwards {
            simulation.patch(&patches.iter().map(|patch| patch.reversed()).collect::<Vec<_>>())?;
            self.undone.push((stroke, patches));
        } else {
            simulation.patch(&patches)?;
            self.done.push_back((stroke, patches));
        }
        Ok(())
    }
}
