//! A landscape being ridden through.

mod panels;
mod pilot;
mod scheme;

use std::path::Path;
use std::time::Duration;

use glam::UVec2;
use tilewood_framegraph::Diagnostic;
use tilewood_world::Weather;
use tilewood_world::landscape::{Map, Seat, Viewport};

use self::pilot::{Keys, Pilot, change_speed};
use super::Landscape;
use crate::failure::Outcome;
use crate::runtime::Simulation;
use crate::scene::Scripted;
use crate::window::bindings::{Action, Scheme};
use crate::window::game::{Game, Launch, Playable, Pointer};
use crate::window::keyboard::Keyboard;
use crate::window::pacing::Pacing;
use crate::window::panels::time;
use crate::window::running::Running;
use crate::window::settings::Settings;
use crate::window::steering::{self, LONGEST_FRAME, TAP};

/// In metres a second: what a key or a notch of the wheel adds to the train's speed.
const SPEED_STEP: f64 = 5.0;
/// Ticks cost nothing, so the day keeps real time even at a few frames a second.
const TICKS_IN_SLOW_FRAME: u32 = 48;
/// Plants that have just been placed take at most this many frames to fade in.
const FRAMES_TO_APPEAR: u32 = 16;

pub struct LandscapeGame {
    simulation: Simulation<Landscape>,
    pacing: Pacing,
    pilot: Pilot,
    /// The pages and stands that the view lacks, and the most that it has since it lacked none.
    missing: usize,
    most_missing: usize,
    /// The frames since the view last lacked anything.
    whole_frames: u32,
    /// Whether no frame followed the last at once, so that the time since then is not play.
    was_idle: bool,
}

impl Playable for Landscape {
    fn first_view(launch: &Launch<'_>) -> Viewport {
        Viewport::new(launch.screen)
    }

    fn play(mut simulation: Simulation<Self>, _: &Settings) -> Outcome<Box<dyn Game>> {
        simulation.mode.weather = Weather::kept_in(&simulation.mode.world.metadata);
        Self::look_at_start(&mut simulation)?;
        simulation.mode.grow_forms(&mut simulation.engine)?;
        Ok(Box::new(LandscapeGame {
            simulation,
            pacing: Pacing::allowing(TICKS_IN_SLOW_FRAME),
            pilot: Pilot::default(),
            missing: 0,
            most_missing: 0,
            whole_frames: 0,
            was_idle: true,
        }))
    }
}

impl LandscapeGame {
    fn count_missing(&mut self) {
        self.missing = self.simulation.mode.missing();
        (self.most_missing, self.whole_frames) = match self.missing {
            0 => (0, self.whole_frames.saturating_add(1)),
            missing => (self.most_missing.max(missing), 0),
        };
    }
}

impl Game for LandscapeGame {
    fn simulation(&self) -> &dyn Running {
        &self.simulation
    }

    fn simulation_mut(&mut self) -> &mut dyn Running {
        &mut self.simulation
    }

    fn scheme(&self) -> &'static Scheme {
        &scheme::SCHEME
    }

    fn is_paused(&self) -> bool {
        self.pacing.is_paused
    }

    fn is_moving(&self, keyboard: &Keyboard) -> bool {
        !self.pacing.is_paused || keyboard.holds_any() || self.whole_frames < FRAMES_TO_APPEAR
    }

    fn fit_view(&mut self, screen: UVec2, _: &Settings) -> Outcome {
        let viewport = self.simulation.view().resized(screen);
        if viewport == self.simulation.view() {
            return Ok(());
        }
        self.simulation.reconfigure(self.simulation.setup().clone(), viewport)
    }

    fn update(&mut self, elapsed: Duration, keyboard: &Keyboard) -> Outcome {
        tilewood_framegraph::profile_scope!("play");
        self.simulation.mode.weather.keep_in(&mut self.simulation.mode.world.metadata);
        let frame = elapsed.min(if self.was_idle { TAP } else { LONGEST_FRAME });
        let world = &mut self.simulation.mode.world;
        self.pilot.obey(Keys { keyboard, frame }, world);
        // By the frame and not by the tick, or it would judder at most frame rates.
        if !self.pacing.is_paused {
            self.pilot.roll(frame.as_secs_f64() * self.pacing.speed, world);
        }
        (0..self.pacing.ticks_for(frame)).try_for_each(|_| self.simulation.tick())?;
        self.simulation.poll()?;
        self.count_missing();
        self.was_idle = !self.is_moving(keyboard);
        Ok(())
    }

    fn point(&mut self, pointer: Pointer, _: &Keyboard) -> Outcome {
        let world = &mut self.simulation.mode.world;
        match pointer {
            Pointer::Steered(steps) => self.pilot.turn(steering::mouse_turn(steps), world),
            Pointer::Turned(notches) => {
                change_speed(&mut world.metadata.ride, notches * SPEED_STEP);
            }
            _ => {}
        }
        Ok(())
    }

    fn act(&mut self, action: Action) -> Outcome {
        let world = &mut self.simulation.mode.world;
        match action {
            Action::Pause => self.pacing.is_paused ^= true,
            Action::Step => {
                self.pacing.is_paused = true;
                self.pilot.roll(1.0 / f64::from(tilewood_world::TICKS_PER_SECOND), world);
                self.simulation.tick()?;
            }
            Action::Earlier => time::step_hour(&mut world.metadata, -1.0),
            Action::Later => time::step_hour(&mut world.metadata, 1.0),
            Action::ZoomIn => change_speed(&mut world.metadata.ride, SPEED_STEP),
            Action::ZoomOut => change_speed(&mut world.metadata.ride, -SPEED_STEP),
            Action::Fly => {
                let next = after(Seat::ALL.iter().copied(), world.metadata.ride.seat);
                self.pilot.sit(next.unwrap_or_default(), world);
            }
            Action::Slot(slot) => {
                if let Some(&seat) = Seat::ALL.get(usize::from(slot)) {
                    self.pilot.sit(seat, world);
                }
            }
            Action::Map => world.show_map(after(maps(), world.shown_map()).flatten()),
            _ => {}
        }
        Ok(())
    }

    fn take_file(&mut self, path: &Path) -> Outcome<String> {
        let error = format!("a landscape that is open cannot take `{}`", path.display());
        let help = "`tilewood --elevation FILE --route FILE` makes a world from such files";
        Err(Diagnostic::new(error).help(help).into())
    }

    fn has_panel(&self) -> bool {
        false
    }

    fn close_panels(&mut self) {}

    fn show(
        &mut self,
        context: &egui::Context,
        settings: &Settings,
        _: bool,
        actions: &mut Vec<Action>,
    ) -> Outcome {
        actions.extend(panels::show(context, self, settings));
        Ok(())
    }

    fn remember(&self, _: &mut Settings) {}
}

/// The plain ground, and then each map.
fn maps() -> impl Iterator<Item = Option<Map>> {
    std::iter::once(None).chain(Map::ALL.iter().copied().map(Some))
}

fn after<T: PartialEq>(all: impl IntoIterator<Item = T>, present: T) -> Option<T> {
    all.into_iter().skip_while(|item| *item != present).nth(1)
}
