//! The page that the first start opens on.

use egui::{CentralPanel, Color32, Frame, Key, RichText, ScrollArea, UiBuilder, vec2};

use crate::failure::Failure;
use crate::theme::{self, BACKDROP_COLOR};
use crate::window::gallery::{Card, Gallery, MODES};

const MARGIN: f32 = 16.0;
/// The page is as tall as this share of its width, and its text, which does not grow with it.
const PICTURES_HEIGHT: f32 = 0.372;
const TEXT_HEIGHT: f32 = 262.0;
/// A window that is too low for a page of the least width scrolls.
const WIDTHS: [f32; 2] = [920.0, 1500.0];

#[derive(Default)]
pub struct Chooser {
    gallery: Gallery,
    /// Why the last pick did not start.
    pub failure: Option<Failure>,
}

impl Chooser {
    /// Fills the window, and returns the card that was picked.
    pub fn show(&mut self, root: &mut egui::Ui) -> Option<&'static Card> {
        let room = root.content_rect().size();
        let fitting = ((room.y - TEXT_HEIGHT) / PICTURES_HEIGHT).clamp(WIDTHS[0], WIDTHS[1]);
        let width = fitting.min(room.x - 2.0 * MARGIN).max(1.0).floor();
        let spare = vec2(room.x - width, room.y - TEXT_HEIGHT - PICTURES_HEIGHT * width);
        let corner = (spare / 2.0).max(vec2(0.0, 0.0)).floor() + vec2(0.0, MARGIN);

        let panel = CentralPanel::no_frame().frame(Frame::NONE.fill(BACKDROP_COLOR));
        let picked = panel.show(root, |ui| {
            ui.spacing_mut().scroll = egui::style::ScrollStyle::thin();
            let scrolled = ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                let page = egui::Rect::from_min_size(ui.cursor().min + corner, vec2(width, 0.0));
                ui.scope_builder(UiBuilder::new().max_rect(page), |ui| self.page(ui)).inner
            });
            scrolled.inner
        });
        picked.inner.or(root.input(|input| input.key_pressed(Key::Escape)).then_some(&MODES[0]))
    }

    fn page(&mut self, ui: &mut egui::Ui) -> Option<&'static Card> {
        ui.horizontal_wrapped(|ui| {
            ui.label(RichText::new("Tilewood").size(30.0).color(Color32::WHITE));
            ui.add_space(MARGIN);
            ui.label(
                RichText::new("Click a picture to play. The menu has them all too.").size(16.0),
            );
        });
        if let Some(failure) = &self.failure {
            theme::error_text(ui, "failure", &failure.to_string(), 120.0);
        }
        ui.add_space(MARGIN / 2.0);
        let picked = self.gallery.show(ui);
        self.gallery.claim_focus(ui);
        ui.add_space(MARGIN / 4.0);
        picked
    }
}
