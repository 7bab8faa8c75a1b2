//! One world being played: the pace of its ticks, the camera, and what the tools do to it.

use std::path::PathBuf;
use std::time::Duration;

use glam::{DVec2, UVec2, Vec3};
use tilewood_framegraph::Gpu;
use tilewood_lighting::Lamp;
use tilewood_world::{Camera, Column, MaterialId, Tile, TilePos};
use winit::event::MouseButton;

use super::history::History;
use super::keys::{Action, Keyboard, Movement};
use super::pacing::Pacing;
use super::settings::Settings;
use super::tools::{Tool, Tools};
use crate::failure::Outcome;
use crate::simulation::{Origin, Setup, Simulation};

/// In pixels a second, at the default zoom's scale.
const FLYING_SPEED: f64 = 1400.0;
/// The camera closes this share of its distance to the player in each second, continuously.
const FOLLOW_RATE: f64 = 9.0;
/// The camera rides this share of the view's height above the player.
const FOLLOW_LIFT: f64 = 0.17;
const CURSOR_LIGHT: Vec3 = Vec3::new(9.0, 9.0, 10.0);
const ZOOMS: [u32; 10] = [1, 2, 3, 4, 5, 6, 8, 12, 16, 32];

pub struct Game {
    pub simulation: Simulation,
    pub path: PathBuf,
    pub pacing: Pacing,
    pub tools: Tools,
    pub history: History,
    /// In pixels from the window's upper left.
    pub cursor: Option<DVec2>,
    pub tile_under_cursor: Option<Tile>,
    pub zoom: u32,
    probed: Option<TilePos>,
    /// Wheel movement that has not yet made a whole notch.
    wheel: f64,
    picks: bool,
}

impl Game {
    pub fn new(
        gpu: &Gpu,
        setup: Setup,
        origin: Origin,
        path: PathBuf,
        camera: Camera,
        settings: &Settings,
    ) -> Outcome<Self> {
        let is_new = origin.metadata.camera.is_none();
        let mut game = Self {
            simulation: Simulation::new(gpu, setup, origin, camera)?,
            path: std::path::absolute(&path).unwrap_or(path),
            pacing: Pacing::default(),
            tools: Tools::new(settings.hotbar.clone()),
            history: History::default(),
            cursor: None,
            tile_under_cursor: None,
            zoom: camera.zoom(),
            probed: None,
            wheel: 0.0,
            picks: false,
        };
        if is_new {
            let feet = pretty_spot(&mut game.simulation)?;
            game.simulation.world.player.place(Some(feet));
            game.go_to(feet);
        }
        game.simulation.settle()?;
        game.simulation.is_lockstep = false;
        Ok(game)
    }

    pub fn is_flying(&self) -> bool {
        self.simulation.world.player.feet().is_none()
    }

    /// Whether the next frame would differ from the last with no further input.
    pub fn is_moving(&self, keyboard: &Keyboard) -> bool {
        let lags = self
            .followed_point()
            .is_some_and(|point| point.distance(self.simulation.camera().centre()) > 0.1);
        !self.pacing.is_paused
            || lags
            || self.tools.is_pressed()
            || !self.simulation.is_settled()
            || keyboard.direction() != DVec2::ZERO
    }

    /// Takes the view, and the player if there is one, to a tile.
    pub fn go_to(&mut self, tile: TilePos) {
        if !self.is_flying() {
            self.simulation.world.player.place(Some(tile));
        }
        self.simulation.look_at(self.followed_point().unwrap_or(tile.0.as_dvec2()));
    }

    fn followed_point(&self) -> Option<DVec2> {
        let camera = self.simulation.camera();
        let lift = DVec2::Y * FOLLOW_LIFT * f64::from(camera.tiles().size().y);
        self.simulation.world.player.centre().map(|centre| camera.at(centre + lift).centre())
    }

    pub fn cursor_tile(&self) -> Option<TilePos> {
        self.cursor
            .map(|pixel| TilePos(self.simulation.camera().point_at(pixel).floor().as_ivec2()))
    }

    pub fn cursor_lamp(&self) -> Option<Lamp> {
        self.cursor.map(|pixel| Lamp::new(self.simulation.camera().point_at(pixel), CURSOR_LIGHT))
    }

    /// Brings the graph's sizes in line with the window and the zoom.
    pub fn fit_view(&mut self, screen: UVec2) -> Outcome {
        let camera = Camera::new(screen, self.zoom).at(self.simulation.camera().centre());
        if camera == self.simulation.camera() {
            return Ok(());
        }
        let fitted = self.simulation.reconfigure(self.simulation.setup().clone(), camera);
        self.zoom = self.simulation.camera().zoom();
        fitted
    }

    pub fn update(&mut self, elapsed: Duration, keyboard: &Keyboard) -> Outcome {
        puffin::profile_function!();
        self.move_camera(elapsed.as_secs_f64().min(0.2), keyboard);
        let controls = &mut self.simulation.world.player.controls;
        (controls.walk, controls.jump, controls.dive) = (
            keyboard.direction().x as f32,
            keyboard.holds(Movement::Up),
            keyboard.holds(Movement::Down),
        );

        let cursor = self.cursor_tile();
        self.simulation.set_probe(cursor);
        self.paint()?;
        let ticks = self.pacing.ticks_for(elapsed);
        (0..ticks).try_for_each(|_| self.simulation.tick())?;
        // Where ticks are few, streaming still has to keep up with the view.
        let has_new_probe = std::mem::replace(&mut self.probed, cursor) != cursor;
        if (ticks <= 1 && !self.simulation.is_settled())
            || (ticks == 0 && (has_new_probe || self.picks))
        {
            self.simulation.stream()?;
        }
        self.history.collect(&mut self.simulation);
        self.tile_under_cursor =
            cursor.and(self.simulation.probed_tile().or(self.tile_under_cursor));
        if std::mem::take(&mut self.picks) { self.pick() } else { Ok(()) }
    }

    fn move_camera(&mut self, seconds: f64, keyboard: &Keyboard) {
        let camera = self.simulation.camera();
        self.simulation.look_at(match self.followed_point() {
            Some(point) => point.lerp(camera.centre(), (-FOLLOW_RATE * seconds).exp()),
            None => {
                camera.centre()
                    + keyboard.direction() * FLYING_SPEED / f64::from(camera.zoom()) * seconds
            }
        });
    }

    fn paint(&mut self) -> Outcome {
        self.tools.follow(self.cursor_tile());
        for (stroke, edit) in self.tools.take_edits(self.simulation.world.content().materials()) {
            self.history.expect(stroke);
            self.simulation.edit(edit)?;
            self.history.collect(&mut self.simulation);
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
                self.simulation.world.content().materials().get(id).name().into(),
            ));
        }
        Ok(())
    }

    pub fn move_cursor(&mut self, pixel: Option<DVec2>) {
        self.cursor = pixel;
        self.tools.follow(self.cursor_tile());
    }

    pub fn press(&mut self, button: MouseButton, is_shifted: bool) -> Outcome {
        let Some(tile) = self.cursor_tile() else { return Ok(()) };
        match (button, self.tools.current()) {
            (MouseButton::Left, Tool::Plant(species))
                if self.simulation.flora.herbarium().id(species).is_ok() =>
            {
                let species = species.clone();
                let root = self.simulation.ground_below(tile)?;
                let put = if is_shifted { Simulation::sow } else { Simulation::plant };
                put(&mut self.simulation, &species, root)?;
            }
            (MouseButton::Left | MouseButton::Right, _) => {
                self.tools.press(tile, button == MouseButton::Right, is_shifted)
            }
            (MouseButton::Middle, _) => self.picks = true,
            _ => {}
        }
        Ok(())
    }

    pub fn release(&mut self) {
        self.tools.release();
    }

    pub fn turn_wheel(&mut self, notches: f64, zooms: bool) {
        self.wheel += notches;
        let steps = self.wheel.trunc() as i32;
        self.wheel = self.wheel.fract();
        if zooms { self.change_zoom(steps) } else { self.tools.resize(steps) }
    }

    fn change_zoom(&mut self, steps: i32) {
        let index =
            ZOOMS.partition_point(|&zoom| zoom < self.zoom).saturating_add_signed(steps as isize);
        self.zoom = ZOOMS[index.min(ZOOMS.len() - 1)];
    }

    pub fn act(&mut self, action: Action) -> Outcome {
        match action {
            Action::Pause => self.pacing.is_paused ^= true,
            Action::Step => {
                self.pacing.is_paused = true;
                self.simulation.tick()?;
            }
            Action::Undo | Action::Redo => {
                self.tools.release();
                self.paint()?;
                self.history.travel(&mut self.simulation, action == Action::Undo)?;
            }
            Action::Fly => {
                let camera = self.simulation.camera();
                let below_middle =
                    camera.centre() - DVec2::Y * FOLLOW_LIFT * f64::from(camera.tiles().size().y);
                let feet = self
                    .is_flying()
                    .then_some(TilePos(camera.at(below_middle).centre().as_ivec2()));
                self.simulation.world.player.place(feet);
                self.simulation.refresh()?;
            }
            Action::ZoomIn => self.change_zoom(1),
            Action::ZoomOut => self.change_zoom(-1),
            Action::Pick => self.picks = true,
            _ => self.tools.act(action),
        }
        Ok(())
    }
}

/// Mild, wooded, level ground with water in sight, not too far from the origin.
fn pretty_spot(simulation: &mut Simulation) -> Outcome<TilePos> {
    const SPACING: i32 = 32;
    let first_x = -SPACING * Column::PER_SURVEY as i32 / 2;
    let columns = simulation.survey(first_x, SPACING)?;
    let spots = (first_x + 4 * SPACING..).step_by(SPACING as usize).zip(columns.windows(9));
    let appeal = |&(x, around): &(i32, &[Column])| {
        let (temperature, humidity) = around[4].climate();
        let is_shore = around.iter().any(|column| column.height() < -4)
            && around[3..6].iter().all(|column| column.height() > 2);
        let roughness = (around[3].height() - around[5].height()).abs();
        300 * i32::from(is_shore)
            - (1500.0 * (temperature - 0.48).abs() + 900.0 * (humidity - 0.55).abs()) as i32
            - 3 * roughness
            - x.abs() / 60
    };
    Ok(spots
        .max_by_key(appeal)
        .map_or(TilePos::default(), |(x, around)| TilePos::new(x, around[4].height() + 2)))
}
