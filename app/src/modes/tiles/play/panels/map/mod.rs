//! The map: the explored land over the generated horizon, bookmarks, and ways to go elsewhere.

mod bookmarks;
mod canvas;
mod horizon;
mod land;
mod marks;
mod outlook;
mod pins;

use egui::{Button, Context, DragValue, Ui, vec2};
use tilewood_world::{EDGE, TilePos, World};

use self::bookmarks::BookmarkList;
use self::canvas::Canvas;
use crate::failure::Outcome;
use crate::modes::tiles::Tiles;
use crate::runtime::Simulation;

/// At first the window leaves this much of the screen's width and height to the other panels.
const SURROUND: egui::Vec2 = vec2(96.0, 190.0);
const TOP: f32 = 70.0;
const LIST_WIDTH: f32 = 220.0;

#[derive(Clone, Copy)]
enum Destination {
    Tile(TilePos),
    /// The generated surface at this x.
    Surface(i32),
}

#[derive(Default)]
pub struct Map {
    pub is_open: bool,
    canvas: Canvas,
    list: BookmarkList,
    typed_place: [i32; 2],
    /// Where the latest journey began.
    way_back: Option<TilePos>,
}

impl Map {
    /// Returns where the user wants to go.
    pub fn show(
        &mut self,
        context: &Context,
        simulation: &mut Simulation<Tiles>,
    ) -> Outcome<Option<TilePos>> {
        if !self.is_open {
            self.rest(&mut simulation.mode.world);
            return Ok(None);
        }
        let (screen, mut is_open) = (context.content_rect(), true);
        let window = egui::Window::new("Map").open(&mut is_open).collapsible(false);
        // On a screen of another size it is another window, and so fits itself anew.
        let window = window
            .id(egui::Id::unique(("map", screen.width() as u32, screen.height() as u32)))
            .default_pos(screen.min + vec2(SURROUND.x / 2.0, TOP))
            .default_size((screen.size() - SURROUND).max(egui::Vec2::ZERO))
            .min_size([2.0 * LIST_WIDTH, LIST_WIDTH]);
        let shown = window.show(context, |ui| self.contents(ui, simulation));
        let destination = shown.and_then(|shown| shown.inner).transpose()?.flatten();
        self.is_open = is_open && destination.is_none();
        destination.map(|destination| self.set_out(destination, simulation)).transpose()
    }

    fn rest(&mut self, world: &mut World) {
        world.rest_chart();
        self.canvas.rest();
        self.list = BookmarkList::default();
    }

    fn contents(
        &mut self,
        ui: &mut Ui,
        simulation: &mut Simulation<Tiles>,
    ) -> Outcome<Option<Destination>> {
        let ordered = ui.horizontal_wrapped(|ui| self.toolbar(ui)).inner;
        let here = whereabouts(simulation);
        let bookmarks = &mut simulation.mode.world.metadata.bookmarks;
        let side = egui::Panel::right("bookmarks").exact_size(LIST_WIDTH).resizable(false);
        let margin = egui::Margin { left: 8, ..egui::Margin::ZERO };
        let side = side.frame(egui::Frame::NONE.inner_margin(margin)).show_separator_line(false);
        let listed = side.show(ui, |ui| self.list.show(ui, bookmarks, here)).inner;
        let clicked = self.canvas.show(ui, simulation, &mut self.list)?;
        Ok(ordered.or(listed.map(Destination::Tile)).or(clicked))
    }

    fn toolbar(&mut self, ui: &mut Ui) -> Option<Destination> {
        let outlook = &mut self.canvas.outlook;
        for (label, steps) in [("−", -1), ("+", 1)] {
            let button = Button::new(label).min_size(vec2(24.0, 0.0));
            if ui.add_enabled(outlook.can_zoom(steps), button).clicked() {
                outlook.zoom(steps);
            }
        }
        if ui.add_enabled(!outlook.follows(), Button::new("recentre")).clicked() {
            outlook.follow();
        }
        ui.separator();
        for (axis, value) in ["x: ", "y: "].into_iter().zip(&mut self.typed_place) {
            ui.add(DragValue::new(value).prefix(axis).range(-EDGE..=EDGE).speed(8));
        }
        let [x, y] = self.typed_place;
        let offers = [
            ("go there", Some(Destination::Tile(TilePos::new(x, y)))),
            ("go to the surface at x", Some(Destination::Surface(x))),
            ("go back", self.way_back.map(Destination::Tile)),
        ];
        let offer = |(label, destination): (&str, Option<Destination>)| {
            let button = ui.add_enabled(destination.is_some(), Button::new(label));
            destination.filter(|_| button.clicked())
        };
        offers.map(offer).into_iter().flatten().next()
    }

    fn set_out(
        &mut self,
        destination: Destination,
        simulation: &mut Simulation<Tiles>,
    ) -> Outcome<TilePos> {
        let tile = match destination {
            Destination::Tile(tile) => tile,
            Destination::Surface(x) => TilePos::new(x, simulation.column(x)?.height().max(0) + 2),
        };
        self.way_back = Some(whereabouts(simulation));
        let world = &simulation.mode.world;
        Ok(if world.player.feet().is_some() { world.room_near(tile) } else { tile })
    }
}

/// The player's feet, or in flight the middle of the view.
fn whereabouts(simulation: &Simulation<Tiles>) -> TilePos {
    simulation.mode.world.player.feet().unwrap_or(simulation.view().tile())
}
