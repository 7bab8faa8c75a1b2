//! A world of voxels being played.

mod avatar;
mod building;
mod panels;
mod scheme;
mod view;

use std::path::Path;
use std::time::{Duration, Instant};

use glam::UVec2;
use tilewood_world::Weather;
use tilewood_world::voxels::Viewport;
use tilewood_world::voxels::play::{History, Nearby};
use winit::event::MouseButton;

use self::avatar::Avatar;
use self::building::Stroke;
use self::panels::bookmarks::Bookmarks;
use super::Voxels;
use crate::failure::Outcome;
use crate::runtime::Simulation;
use crate::scene::Scripted;
use crate::window::bindings::{Action, Scheme};
use crate::window::game::{Game, Launch, Playable, Pointer};
use crate::window::hotbar::{Hand, Wheel};
use crate::window::keyboard::Keyboard;
use crate::window::pacing::Pacing;
use crate::window::panels::palette::Palette;
use crate::window::panels::time;
use crate::window::running::Running;
use crate::window::settings::Settings;
use crate::window::steering::TAP;

/// A button that is held strikes again after the first of these, and then after each second one.
const REPEAT: [Duration; 2] = [Duration::from_millis(400), Duration::from_millis(220)];
/// Play begins once the chunks within this many of the player's are there; the rest stream in.
const FIRST_RADIUS: u32 = 2;
/// Enough for water to be seen to flow at a few frames a second.
const TICKS_IN_SLOW_FRAME: u32 = 15;

pub struct VoxelGame {
    simulation: Simulation<Voxels>,
    pacing: Pacing,
    avatar: Avatar,
    history: History,
    hand: Hand<String>,
    wheel: Wheel,
    /// What the button that is held does, and when it next does so.
    held: Option<(Stroke, Instant)>,
    /// Whether no frame followed the last at once, so that the time since then is not play.
    was_idle: bool,
    /// The view that was last asked for, which the adapter may have refused.
    fitted: Viewport,
    palette: Palette,
    bookmarks: Bookmarks,
}

impl Playable for Voxels {
    fn first_view(launch: &Launch<'_>) -> Viewport {
        view::viewport(launch.screen, launch.settings, launch.gpu)
    }

    fn play(mut simulation: Simulation<Self>, settings: &Settings) -> Outcome<Box<dyn Game>> {
        simulation.mode.weather = Weather::kept_in(&simulation.mode.world.metadata);
        let world = &mut simulation.mode.world.metadata;
        world.traveller.is_walking |= world.eye.is_none() && !world.is_empty;
        let is_flying = !world.traveller.is_walking;
        Self::look_at_start(&mut simulation)?;
        simulation.settle_within(FIRST_RADIUS)?;
        Ok(Box::new(VoxelGame {
            avatar: Avatar::new(simulation.mode.world.eye(), is_flying),
            fitted: simulation.view(),
            simulation,
            pacing: Pacing::allowing(TICKS_IN_SLOW_FRAME),
            history: History::default(),
            hand: Hand::new(settings.block_bar.clone(), settings.block_in_hand.clone()),
            wheel: Wheel::default(),
            held: None,
            was_idle: true,
            palette: Palette::default(),
            bookmarks: Bookmarks::default(),
        }))
    }
}

fn nearby(voxels: &Voxels) -> Nearby<'_> {
    Nearby::new(voxels.surroundings.as_ref(), voxels.world.blocks())
}

impl VoxelGame {
    /// Tells the world where the player is, so that a frame or a save has it.
    fn follow_avatar(&mut self) {
        let (eye, viewport) = (self.avatar.eye(), self.simulation.view());
        let voxels = &mut self.simulation.mode;
        voxels.world.set_eye(eye);
        voxels.world.metadata.traveller.is_walking = !self.avatar.body.is_flying;
        voxels.watched = view::watched(eye.block(), viewport);
    }

    fn press(&mut self, stroke: Stroke) -> Outcome {
        self.held = Some((stroke, Instant::now() + REPEAT[0]));
        self.strike(stroke)
    }
}

impl Game for VoxelGame {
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
        !self.pacing.is_paused
            || !self.avatar.is_at_rest()
            || keyboard.holds_any()
            || self.held.is_some()
            || self.simulation.mode.world.is_behind()
    }

    fn fit_view(&mut self, screen: UVec2, settings: &Settings) -> Outcome {
        let wanted = view::viewport(screen, settings, &self.simulation.engine.gpu);
        let present = self.simulation.view();
        // A distance that was refused is not tried again, or the menu could not be drawn to mend it.
        let is_new = std::mem::replace(&mut self.fitted, wanted).distance() != wanted.distance();
        let viewport = if is_new { wanted } else { Viewport::new(screen, present.distance()) };
        if viewport == present {
            return Ok(());
        }
        self.simulation.reconfigure(self.simulation.setup().clone(), viewport)
    }

    fn update(&mut self, elapsed: Duration, keyboard: &Keyboard) -> Outcome {
        tilewood_framegraph::profile_scope!("play");
        self.simulation.mode.weather.keep_in(&mut self.simulation.mode.world.metadata);
        if std::mem::take(&mut self.simulation.mode.is_renumbered) {
            self.history = History::default();
        }
        // It comes back with the panels, unless the UI is hidden.
        self.simulation.mode.marker = None;
        let played = if self.was_idle { elapsed.min(TAP) } else { elapsed };
        self.avatar.advance(played, keyboard, &nearby(&self.simulation.mode));
        if let Some((stroke, _)) = self.held.filter(|&(_, due)| due <= Instant::now()) {
            self.held = Some((stroke, Instant::now() + REPEAT[1]));
            self.strike(stroke)?;
        }
        self.follow_avatar();
        let ticks = self.pacing.ticks_for(elapsed);
        (0..ticks).try_for_each(|_| self.simulation.tick())?;
        if ticks == 0 && self.simulation.mode.world.is_behind() {
            self.simulation.stream()?;
        }
        self.was_idle = !self.is_moving(keyboard);
        Ok(())
    }

    fn point(&mut self, pointer: Pointer, _: &Keyboard) -> Outcome {
        match pointer {
            Pointer::Steered(steps) => self.avatar.steer(steps),
            Pointer::Pressed(MouseButton::Left) => self.press(Stroke::Break)?,
            Pointer::Pressed(MouseButton::Right) => self.press(Stroke::Place)?,
            Pointer::Pressed(MouseButton::Middle) => self.pick(),
            Pointer::Released | Pointer::Cancelled => self.held = None,
            Pointer::Turned(notches) => {
                self.hand.step(-self.wheel.turn(notches));
            }
            Pointer::Pressed(_) | Pointer::Moved(_) | Pointer::Left => {}
        }
        Ok(())
    }

    fn act(&mut self, action: Action) -> Outcome {
        match action {
            Action::Pause => self.pacing.is_paused ^= true,
            Action::Step => {
                self.pacing.is_paused = true;
                self.simulation.tick()?;
            }
            Action::Earlier => time::step_hour(&mut self.simulation.mode.world.metadata, -1.0),
            Action::Later => time::step_hour(&mut self.simulation.mode.world.metadata, 1.0),
            Action::Undo => self.travel(History::undo)?,
            Action::Redo => self.travel(History::redo)?,
            Action::Fly => self.avatar.body.is_flying ^= true,
            Action::Pick => self.pick(),
            Action::Slot(slot) => self.hand.select(slot.into()),
            Action::Palette => self.palette.is_open ^= true,
            Action::Map => self.bookmarks.is_open ^= true,
            _ => {}
        }
        self.follow_avatar();
        Ok(())
    }

    fn take_file(&mut self, path: &Path) -> Outcome<String> {
        self.import(path)
    }

    fn has_panel(&self) -> bool {
        self.palette.is_open || self.bookmarks.is_open
    }

    fn close_panels(&mut self) {
        (self.palette.is_open, self.bookmarks.is_open) = (false, false);
    }

    fn show(
        &mut self,
        context: &egui::Context,
        settings: &Settings,
        _: bool,
        actions: &mut Vec<Action>,
    ) -> Outcome {
        self.simulation.mode.marker = self.marker();
        actions.extend(panels::show(context, self, settings));
        Ok(())
    }

    fn remember(&self, settings: &mut Settings) {
        settings.block_bar.clone_from(&self.hand.bar);
        settings.block_in_hand = Some(self.hand.current().clone());
    }
}
