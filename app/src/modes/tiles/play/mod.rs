//! A world of tiles being played: the pace of its ticks, the camera, and what the tools do to it.

mod areas;
mod clipboard;
mod panels;
mod portraits;
mod scheme;
mod tools;

use std::path::Path;
use std::time::Duration;

use glam::{DVec2, UVec2, Vec3};
use tilewood_lighting::Lamp;
use tilewood_world::{BlockState, Camera, History, MaterialId, Tile, TilePos, Weather};
use winit::event::MouseButton;

use self::areas::{Drag, Shape};
use self::clipboard::Clipboard;
use self::panels::map::Map;
use self::panels::stamps::Stamps;
use self::tools::Tools;
use super::Tiles;
use crate::failure::Outcome;
use crate::runtime::Simulation;
use crate::window::bindings::{Action, Movement, Scheme};
use crate::window::game::{Game, Launch, Playable, Pointer};
use crate::window::hotbar::{Hand, Tool, Wheel};
use crate::window::keyboard::Keyboard;
use crate::window::pacing::Pacing;
use crate::window::panels::palette::Palette;
use crate::window::running::Running;
use crate::window::settings::Settings;

/// In pixels a second, at the default zoom's scale.
const FLYING_SPEED: f64 = 1400.0;
/// The camera closes this share of its distance to the player in each second, continuously.
const FOLLOW_RATE: f64 = 9.0;
/// The camera rides this share of the view's height above the player.
const FOLLOW_LIFT: f64 = 0.17;
const CURSOR_LIGHT: Vec3 = Vec3::new(9.0, 9.0, 10.0);
const ZOOMS: [u32; 10] = [1, 2, 3, 4, 5, 6, 8, 12, 16, 32];

pub struct TileGame {
    simulation: Simulation<Tiles>,
    pacing: Pacing,
    tools: Tools,
    palette: Palette,
    map: Map,
    clipboard: Clipboard,
    stamps: Stamps,
    /// In pixels from the window's upper left.
    cursor: Option<DVec2>,
    tile_under_cursor: Option<Tile>,
    state_under_cursor: BlockState,
    zoom: u32,
    has_zoomed: bool,
    probed: Option<TilePos>,
    wheel: Wheel,
    picks: bool,
}

impl Playable for Tiles {
    fn first_view(launch: &Launch<'_>) -> Camera {
        let zoom = (f64::from(Camera::DEFAULT_ZOOM) * launch.scale_factor).round() as u32;
        Camera::new(launch.screen, launch.settings.zoom.unwrap_or(zoom))
    }

    fn play(mut simulation: Simulation<Self>, settings: &Settings) -> Outcome<Box<dyn Game>> {
        simulation.mode.weather = Weather::kept_in(&simulation.mode.world.metadata);
        let mut game = TileGame {
            zoom: simulation.view().zoom(),
            simulation,
            pacing: Pacing::default(),
            tools: Tools::new(Hand::new(settings.hotbar.clone(), settings.in_hand.clone())),
            palette: Palette::default(),
            map: Map::default(),
            clipboard: Clipboard::default(),
            stamps: Stamps::default(),
            has_zoomed: false,
            cursor: None,
            tile_under_cursor: None,
            state_under_cursor: BlockState::default(),
            probed: None,
            wheel: Wheel::default(),
            picks: false,
        };
        if game.simulation.mode.world.metadata.camera.is_none() {
            // A graph need not have the nodes that survey the land.
            let feet = game.simulation.place_to_start().unwrap_or_default();
            game.simulation.mode.world.player.place(Some(feet));
            game.go_to(feet);
        }
        game.simulation.settle()?;
        Ok(Box::new(game))
    }
}

impl Game for TileGame {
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
        let lags = self
            .followed_point()
            .is_some_and(|point| point.distance(self.simulation.view().centre()) > 0.1);
        !self.pacing.is_paused
            || lags
            || self.tools.is_pressed()
            || !self.simulation.is_settled()
            || keyboard.direction() != DVec2::ZERO
    }

    fn fit_view(&mut self, screen: UVec2, _: &Settings) -> Outcome {
        let camera = Camera::new(screen, self.zoom).at(self.simulation.view().centre());
        if camera == self.simulation.view() {
            return Ok(());
        }
        let fitted = self.simulation.reconfigure(self.simulation.setup().clone(), camera);
        self.zoom = self.simulation.view().zoom();
        fitted
    }

    fn update(&mut self, elapsed: Duration, keyboard: &Keyboard) -> Outcome {
        tilewood_framegraph::profile_scope!("play");
        self.simulation.mode.weather.keep_in(&mut self.simulation.mode.world.metadata);
        self.move_camera(elapsed.as_secs_f64().min(0.2), keyboard);
        let controls = &mut self.simulation.mode.world.player.controls;
        (controls.walk, controls.jump, controls.dive) = (
            keyboard.direction().x as f32,
            keyboard.holds(Movement::Up),
            keyboard.holds(Movement::Down),
        );

        let cursor = self.cursor_tile();
        self.simulation.set_probe(cursor);
        self.paint(elapsed.as_secs_f32().min(0.2))?;
        let ticks = self.pacing.ticks_for(elapsed);
        (0..ticks).try_for_each(|_| self.simulation.tick())?;
        self.simulation.mode.lag = self.pacing.lag();
        // Where ticks are few, streaming still has to keep up with the view.
        let has_new_probe = std::mem::replace(&mut self.probed, cursor) != cursor;
        if (ticks <= 1 && !self.simulation.is_settled())
            || (ticks == 0 && (has_new_probe || self.picks))
        {
            self.simulation.stream()?;
        }
        let light = |pixel| Lamp::new(self.simulation.view().point_at(pixel), CURSOR_LIGHT);
        self.simulation.mode.lamp = self.cursor.map(light);
        self.tile_under_cursor =
            cursor.and(self.simulation.probed_tile().or(self.tile_under_cursor));
        self.state_under_cursor = self.simulation.probed_state().unwrap_or(self.state_under_cursor);
        if std::mem::take(&mut self.picks) { self.pick() } else { Ok(()) }
    }

    fn point(&mut self, pointer: Pointer, keyboard: &Keyboard) -> Outcome {
        match pointer {
            Pointer::Moved(pixel) => self.move_cursor(Some(pixel)),
            Pointer::Steered(_) => {}
            Pointer::Left if self.tools.is_pressed() => {}
            Pointer::Left => self.move_cursor(None),
            Pointer::Pressed(button) => self.press(button, keyboard.modifiers.shift_key())?,
            Pointer::Released => {
                self.tools.release();
                let finished = self.tools.drag.take().map_or(Ok(()), |drag| self.finish_drag(drag));
                self.report(finished);
            }
            Pointer::Turned(notches) => self.turn_wheel(notches, keyboard.is_commanding()),
            Pointer::Cancelled => self.tools.cancel(),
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
            Action::Undo | Action::Redo => {
                self.tools.release();
                self.paint(0.0)?;
                let travel = if action == Action::Undo { History::undo } else { History::redo };
                let (nearest, view) =
                    (self.simulation.travel(travel)?, self.simulation.view().tiles());
                if let Some(TilePos(place)) = nearest.filter(|&nearest| !view.contains(nearest)) {
                    let deed = if action == Action::Undo { "undone" } else { "redone" };
                    self.tell(&format!(
                        "a stroke out of view is {deed}, at {}, {}",
                        place.x, place.y
                    ));
                }
            }
            Action::Copy
            | Action::Cut
            | Action::Paste
            | Action::Turn
            | Action::Mirror
            | Action::Flip => {
                let edited = self.edit_clipboard(action);
                self.report(edited);
            }
            Action::Stamps => self.stamps.is_open ^= true,
            Action::Slot(_) | Action::NextShape | Action::Select => {
                self.clipboard.is_pasting = false;
                self.tools.act(action);
            }
            Action::Fly => {
                let camera = self.simulation.view();
                let below_middle =
                    camera.centre() - DVec2::Y * FOLLOW_LIFT * f64::from(camera.tiles().size().y);
                let feet = self
                    .is_flying()
                    .then_some(TilePos(camera.at(below_middle).centre().as_ivec2()));
                self.simulation.mode.world.player.place(feet);
                self.simulation.refresh()?;
            }
            Action::ZoomIn => self.change_zoom(1),
            Action::ZoomOut => self.change_zoom(-1),
            Action::Palette => self.palette.is_open ^= true,
            Action::Map => self.map.is_open ^= true,
            Action::Thermal => self.simulation.mode.shows_heat ^= true,
            Action::Pick => self.picks = true,
            _ => self.tools.act(action),
        }
        Ok(())
    }

    fn take_file(&mut self, path: &Path) -> Outcome<String> {
        self.take_stamp(path)
    }

    fn has_panel(&self) -> bool {
        let Clipboard { selection, is_pasting, .. } = self.clipboard;
        self.has_window() || is_pasting || selection.is_some()
    }

    fn close_panels(&mut self) {
        if !self.has_window() {
            (self.clipboard.selection, self.clipboard.is_pasting) = (None, false);
            self.tools.leave_selecting();
        }
        (self.palette.is_open, self.stamps.is_open, self.map.is_open) = (false, false, false);
    }

    fn show(
        &mut self,
        context: &egui::Context,
        settings: &Settings,
        is_over_ui: bool,
        actions: &mut Vec<Action>,
    ) -> Outcome {
        self.clipboard.selection.take_if(|_| self.tools.shape != Shape::Select);
        panels::cursor::show(context, self, is_over_ui);
        if self.palette.is_open && self.simulation.mode.portraits.is_none() {
            // A graph need not grow plants, and its palette then has plain icons.
            self.simulation.mode.portraits =
                Some(portraits::grow(&mut self.simulation).unwrap_or_default());
        }
        actions.extend(panels::hotbar::show(context, self, settings));
        actions.extend(panels::status::show(context, self, settings));
        let (tiles, in_hand) = (&self.simulation.mode, self.tools.current());
        if let Some(tool) = self.palette.show(context, "Materials and plants", tiles, in_hand) {
            self.tools.choose(tool);
            self.clipboard.is_pasting = false;
        }
        panels::stamps::show(context, self)?;
        let destination = self.map.show(context, &mut self.simulation)?;
        destination.into_iter().for_each(|tile| self.go_to(tile));
        Ok(())
    }

    fn remember(&self, settings: &mut Settings) {
        settings.hotbar.clone_from(&self.tools.hand.bar);
        settings.in_hand = Some(self.tools.current().clone());
        settings.zoom = self.has_zoomed.then_some(self.zoom).or(settings.zoom);
    }
}

impl TileGame {
    fn tell(&mut self, notice: &str) {
        self.simulation.engine.notices.push(notice.into());
    }

    /// A tool that refuses is no trouble for the world.
    fn report(&mut self, outcome: Outcome) {
        outcome.err().into_iter().for_each(|failure| self.tell(&failure.cause()));
    }

    fn has_window(&self) -> bool {
        self.palette.is_open || self.stamps.is_open || self.map.is_open
    }

    fn is_flying(&self) -> bool {
        self.simulation.mode.world.player.feet().is_none()
    }

    /// Takes the view, and the player if there is one, to a tile.
    fn go_to(&mut self, tile: TilePos) {
        if !self.is_flying() {
            self.simulation.mode.world.player.place(Some(tile));
        }
        self.simulation.look_at(self.followed_point().unwrap_or(tile.0.as_dvec2()));
    }

    fn followed_point(&self) -> Option<DVec2> {
        let camera = self.simulation.view();
        let lift = DVec2::Y * FOLLOW_LIFT * f64::from(camera.tiles().size().y);
        self.simulation.mode.world.player.centre().map(|centre| camera.at(centre + lift).centre())
    }

    fn cursor_tile(&self) -> Option<TilePos> {
        self.cursor.map(|pixel| TilePos(self.simulation.view().point_at(pixel).floor().as_ivec2()))
    }

    fn move_camera(&mut self, seconds: f64, keyboard: &Keyboard) {
        let camera = self.simulation.view();
        self.simulation.look_at(match self.followed_point() {
            Some(point) => point.lerp(camera.centre(), (-FOLLOW_RATE * seconds).exp()),
            None => {
                camera.centre()
                    + keyboard.direction() * FLYING_SPEED / f64::from(camera.zoom()) * seconds
            }
        });
    }

    fn paint(&mut self, seconds: f32) -> Outcome {
        self.tools.follow(self.cursor_tile());
        for (stroke, edit) in
            self.tools.take_edits(self.simulation.mode.world.content().materials(), seconds)
        {
            self.simulation.mode.history.expect(stroke);
            self.simulation.edit(edit)?;
        }
        Ok(())
    }

    /// Takes the material under the cursor into the hand.
    fn pick(&mut self) -> Outcome {
        self.simulation.wait()?;
        let Some(tile) = self.simulation.probed_tile().or(self.tile_under_cursor) else {
            return Ok(());
        };
        let is_wall = tile.block() == MaterialId::AIR;
        let id = if is_wall { tile.wall() } else { tile.block() };
        if id != MaterialId::AIR {
            self.tools.on_walls = is_wall;
            self.tools.choose(Tool::Material(
                self.simulation.mode.world.content().materials().get(id).name().into(),
            ));
        }
        Ok(())
    }

    fn move_cursor(&mut self, pixel: Option<DVec2>) {
        self.cursor = pixel;
        self.tools.follow(self.cursor_tile());
    }

    fn press(&mut self, button: MouseButton, is_shifted: bool) -> Outcome {
        let Some(tile) = self.cursor_tile() else { return Ok(()) };
        let (shape, erases) = (self.tools.shape, button == MouseButton::Right);
        let fills =
            self.tools.filling(erases, self.simulation.mode.world.content().materials()).is_some();
        match (button, self.tools.current()) {
            (MouseButton::Left, _) if self.clipboard.is_pasting => {
                let pasted = self.paste(tile, !is_shifted);
                self.report(pasted);
            }
            (MouseButton::Right, _) if self.clipboard.is_pasting => self.close_panels(),
            // Plants and the tools that only touch work as ever.
            (MouseButton::Left | MouseButton::Right, _)
                if shape == Shape::Select || (fills && shape != Shape::Brush) =>
            {
                self.tools.drag = Some(Drag { shape, start: tile, end: tile, erases });
            }
            (MouseButton::Left, Tool::Plant(species))
                if self.simulation.mode.flora.herbarium().id(species).is_ok() =>
            {
                let species = species.clone();
                let root = self.simulation.ground_below(tile)?;
                let put = if is_shifted { Simulation::sow } else { Simulation::plant };
                put(&mut self.simulation, &species, root)?;
            }
            (MouseButton::Left, Tool::Hand) => {
                let (stroke, edit) = self.tools.flip(tile);
                self.simulation.mode.history.expect(stroke);
                self.simulation.edit(edit)?;
            }
            (MouseButton::Left | MouseButton::Right, _) => {
                self.tools.press(tile, erases, is_shifted)
            }
            (MouseButton::Middle, _) => self.picks = true,
            _ => {}
        }
        Ok(())
    }

    fn turn_wheel(&mut self, notches: f64, zooms: bool) {
        let steps = self.wheel.turn(notches);
        if zooms { self.change_zoom(steps) } else { self.tools.resize(steps) }
    }

    fn change_zoom(&mut self, steps: i32) {
        let index =
            ZOOMS.partition_point(|&zoom| zoom < self.zoom).saturating_add_signed(steps as isize);
        (self.zoom, self.has_zoomed) = (ZOOMS[index.min(ZOOMS.len() - 1)], true);
    }
}
