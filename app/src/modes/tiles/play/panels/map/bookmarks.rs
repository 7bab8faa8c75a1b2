//! The list of bookmarks beside the map.

use egui::{Align, Button, Layout, Ui};
use tilewood_world::{Bookmarks, TilePos};

use crate::theme::ERROR_COLOR;
use crate::window::panels::place_name::PlaceName;

const HELP: &str = "Drag to look round, and turn the wheel to zoom. A click goes there. A right \
                    click sets a bookmark, and a pin can be dragged.";

#[derive(Default)]
pub struct BookmarkList {
    /// The bookmark that is being named.
    naming: Option<(String, PlaceName)>,
    hovered: Option<String>,
    /// Why the latest wish was refused.
    refusal: Option<String>,
}

enum Wish {
    Go(TilePos),
    Name,
    Rename(String),
    Remove,
}

impl BookmarkList {
    /// Makes a numbered bookmark at once, and asks for a better name.
    pub fn add(&mut self, bookmarks: &mut Bookmarks, tile: TilePos) {
        match bookmarks.mark("", tile) {
            Some(name) => self.ask_name(name),
            None => self.refusal = Some(format!("A world keeps {} bookmarks.", Bookmarks::LIMIT)),
        }
    }

    /// Whether its pin should stand out.
    pub fn is_lit(&self, name: &str) -> bool {
        self.hovered.as_deref() == Some(name)
            || self.naming.as_ref().is_some_and(|(named, _)| named == name)
    }

    /// Returns the place to go to.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        bookmarks: &mut Bookmarks,
        here: TilePos,
    ) -> Option<TilePos> {
        if ui.add_sized([ui.available_width(), 22.0], Button::new("bookmark this place")).clicked()
        {
            self.add(bookmarks, here);
        }
        if let Some(refusal) = &self.refusal {
            ui.colored_label(ERROR_COLOR, refusal);
        }
        self.hovered = None;
        let mut wishes = Vec::new();
        ui.spacing_mut().scroll = egui::style::ScrollStyle::solid();
        egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            for (name, tile) in bookmarks.iter() {
                let row = ui.push_id(name, |ui| ui.horizontal(|ui| self.row(ui, name, tile)).inner);
                wishes.extend(row.inner.map(|wish| (name.to_owned(), wish)));
            }
            ui.add_space(4.0);
            ui.weak(HELP);
        });
        wishes.into_iter().filter_map(|(name, wish)| self.grant(wish, name, bookmarks)).last()
    }

    fn ask_name(&mut self, name: String) {
        (self.naming, self.refusal) = (Some((name, PlaceName::new(Bookmarks::MAX_NAME))), None);
    }

    fn row(&mut self, ui: &mut Ui, name: &str, tile: TilePos) -> Option<Wish> {
        if let Some((_, field)) = self.naming.as_mut().filter(|(named, _)| named == name) {
            // A click elsewhere keeps what has been typed, as Enter does.
            let (response, _) = field.show(ui, name, f32::INFINITY);
            return response.lost_focus().then(|| Wish::Rename(field.typed.clone()));
        }
        let buttons = |ui: &mut Ui| {
            let removes = ui.button("×").on_hover_text("Remove").clicked();
            let names = ui.button("✏").on_hover_text("Rename").clicked();
            let own = Button::new(name).truncate().right_text("");
            let own = ui.add_sized(ui.available_size(), own);
            if own.hovered() {
                self.hovered = Some(name.into());
            }
            let goes =
                own.on_hover_text(format!("Go to {name}, at {}, {}", tile.0.x, tile.0.y)).clicked();
            let wishes = [(removes, Wish::Remove), (names, Wish::Name), (goes, Wish::Go(tile))];
            wishes.into_iter().find_map(|(is_clicked, wish)| is_clicked.then_some(wish))
        };
        ui.with_layout(Layout::right_to_left(Align::Center), buttons).inner
    }

    fn grant(&mut self, wish: Wish, name: String, bookmarks: &mut Bookmarks) -> Option<TilePos> {
        self.refusal = None;
        match wish {
            Wish::Go(tile) => return Some(tile),
            Wish::Name => self.ask_name(name),
            Wish::Remove => bookmarks.remove(&name),
            Wish::Rename(typed) if typed.trim().is_empty() || bookmarks.rename(&name, &typed) => {
                self.naming.take_if(|(named, _)| *named == name);
            }
            Wish::Rename(typed) => {
                self.ask_name(name);
                self.refusal = Some(format!("There is a “{}” already.", typed.trim()));
            }
        }
        None
    }
}
