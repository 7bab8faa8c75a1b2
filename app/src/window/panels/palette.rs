//! Everything that can be taken in hand, with a search.

use egui::Context;

use super::swatch::{self, Catalogue};

#[derive(Default)]
pub struct Palette {
    pub is_open: bool,
    was_open: bool,
    search: String,
}

impl Palette {
    /// Returns the item that was chosen.
    pub fn show<C: Catalogue>(
        &mut self,
        context: &Context,
        title: &str,
        catalogue: &C,
        in_hand: &C::Item,
    ) -> Option<C::Item> {
        let mut chosen = None;
        let has_just_opened = self.is_open && !std::mem::replace(&mut self.was_open, true);
        let window = egui::Window::new(title)
            .open(&mut self.is_open)
            .collapsible(false)
            .default_size([730.0, 470.0]);
        window.default_pos(context.content_rect().center_top() + egui::vec2(-370.0, 76.0)).show(
            context,
            |ui| {
                let field = ui.add(
                    egui::TextEdit::singleline(&mut self.search)
                        .hint_text("Search; Enter takes the best match"),
                );
                let takes_first =
                    field.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter));
                if has_just_opened {
                    // The key that opened the palette is not part of the search.
                    self.search.clear();
                    field.request_focus();
                }
                let mut shelves = catalogue.shelves();
                let wanted = self.search.trim().to_lowercase();
                let rank = |item: &C::Item| {
                    let (name, about) = catalogue.describe(item);
                    [name == wanted, name.contains(&wanted), about.to_lowercase().contains(&wanted)]
                        .iter()
                        .position(|&matches| matches)
                };
                shelves.iter_mut().for_each(|(_, items)| items.retain(|item| rank(item).is_some()));
                if takes_first {
                    chosen = shelves
                        .iter()
                        .flat_map(|(_, items)| items)
                        .min_by_key(|item| rank(item))
                        .cloned();
                }
                let mut scroll = egui::ScrollArea::vertical().auto_shrink([false, true]);
                if field.changed() {
                    scroll = scroll.vertical_scroll_offset(0.0);
                }
                scroll.show(ui, |ui| {
                    for (heading, items) in shelves.iter().filter(|(_, items)| !items.is_empty()) {
                        ui.strong(*heading);
                        ui.horizontal_wrapped(|ui| {
                            ui.spacing_mut().item_spacing = egui::Vec2::splat(3.0);
                            for item in items {
                                if swatch::show(ui, catalogue, item, item == in_hand).clicked() {
                                    chosen = Some(item.clone());
                                }
                            }
                        });
                    }
                });
            },
        );
        self.is_open &= chosen.is_none();
        self.was_open &= self.is_open;
        chosen
    }
}
