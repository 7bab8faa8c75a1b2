//! The picture of the map, and what the mouse does on it.

use egui::{Align2, CursorIcon, Event, MouseWheelUnit, Painter, Response, Sense, Ui};
use glam::DVec2;
use tilewood_world::{Inks, MaterialId, Spot, TilePos, World};

use super::bookmarks::BookmarkList;
use super::horizon::Horizon;
use super::land::{self, Land};
use super::outlook::{Outlook, Projection};
use super::{Destination, marks, pins};
use crate::failure::Outcome;
use crate::modes::tiles::Tiles;
use crate::runtime::Simulation;
use crate::window::hotbar::Wheel;

/// A touchpad scrolls this many points for one step of zoom.
const POINTS_IN_NOTCH: f32 = 60.0;

#[derive(Default)]
pub struct Canvas {
    pub outlook: Outlook,
    wheel: Wheel,
    horizon: Horizon,
    land: Land,
}

impl Canvas {
    /// Frees its textures. It opens on the view again, at the same zoom.
    pub fn rest(&mut self) {
        self.outlook.follow();
        (self.horizon, self.land) = Default::default();
    }

    /// Fills the room that is left, and returns what was clicked.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        simulation: &mut Simulation<Tiles>,
        list: &mut BookmarkList,
    ) -> Outcome<Option<Destination>> {
        let size = ui.available_size().max(egui::Vec2::splat(1.0));
        let (response, painter) = ui.allocate_painter(size, Sense::click_and_drag());
        let shown = self.steer(ui, &response, simulation.view().centre());
        self.horizon.update(ui.ctx(), shown.area(), simulation)?;
        if !simulation.update_chart(shown.area(), shown.scale)? {
            ui.ctx().request_repaint();
        }
        self.draw(&painter, shown, simulation);

        let world = &mut simulation.mode.world;
        let pinned = pins::show(ui, &painter, shown, &mut world.metadata.bookmarks, list);
        if let Some(centre) = world.player.centre() {
            marks::player(&painter, shown.point_of(centre));
        }
        let pointer = response.hover_pos().or(response.interact_pointer_pos());
        let Some(pointer) = pointer.filter(|_| !response.dragged()) else {
            return Ok(pinned.map(Destination::Tile));
        };
        let tile = shown.tile_at(pointer);
        if response.secondary_clicked() {
            list.add(&mut world.metadata.bookmarks, tile);
        }
        let spot = world.chart().spot(tile, shown.scale);
        // Unexplored land is mostly rock or thin air, and neither is a place to stand.
        let (destination, deed) = match (spot, world.player.feet()) {
            (Spot::Unexplored, Some(_)) => (Destination::Surface(tile.0.x), "go to the surface"),
            _ => (Destination::Tile(tile), "go there"),
        };
        let about = self.describe(tile, spot, world);
        marks::tip(&painter, pointer, &format!("{about}\nclick to {deed}"));
        Ok(pinned.map(Destination::Tile).or(response.clicked().then_some(destination)))
    }

    /// Follows a drag and the wheel.
    fn steer(&mut self, ui: &Ui, response: &Response, followed: DVec2) -> Projection {
        let project =
            |outlook: &Outlook| outlook.project(response.rect, ui.pixels_per_point(), followed);
        if response.dragged() {
            self.outlook.pan(response.drag_delta(), project(&self.outlook));
            ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
        }
        // A pin under the pointer does not take the wheel.
        if let Some(pointer) = ui.ctx().pointer_hover_pos().filter(|_| response.contains_pointer())
        {
            let notches: f32 = ui.input(|input| input.events.iter().map(notches_of).sum());
            self.outlook.zoom_about(
                self.wheel.turn(notches.into()),
                pointer,
                project(&self.outlook),
            );
        }
        project(&self.outlook)
    }

    fn draw(&mut self, painter: &Painter, shown: Projection, simulation: &Simulation<Tiles>) {
        let world = &simulation.mode.world;
        painter.rect_filled(shown.frame, 0.0, land::color(Inks::UNEXPLORED));
        self.horizon.draw(painter, shown, world.content());
        self.land.draw(painter, shown, world);
        self.horizon.name_biomes(painter, shown, world.content());
        marks::view(painter, shown.rect_of(simulation.view().tiles()));
        marks::ruler(painter, shown);
        if world.chart().is_behind() {
            let text = marks::text(painter, "still drawing…");
            let rect =
                Align2::RIGHT_BOTTOM.align_size_within_rect(text.size(), shown.frame.shrink(10.0));
            marks::label(painter, rect, text);
        }
    }

    fn describe(&self, tile: TilePos, spot: Spot, world: &World) -> String {
        let name = |id: MaterialId| world.content().materials().get(id).name();
        let what = match spot {
            Spot::Unexplored => "unexplored".into(),
            Spot::Sky => "open air".into(),
            Spot::Wall(id) => format!("{} behind", name(id)),
            Spot::Block(id) => name(id).into(),
        };
        let biome = self.horizon.biome_at(tile, world.content());
        let biome = biome.map_or(String::new(), |biome| format!("   {biome}"));
        format!("{what}\n{}, {}{biome}", tile.0.x, tile.0.y).replace('_', " ")
    }
}

fn notches_of(event: &Event) -> f32 {
    match event {
        Event::MouseWheel { unit: MouseWheelUnit::Point, delta, .. } => delta.y / POINTS_IN_NOTCH,
        Event::MouseWheel { delta, .. } => delta.y,
        _ => 0.0,
    }
}
