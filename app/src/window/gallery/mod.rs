//! Cards with pictures, each of which starts a new world.

mod cards;
mod poster;

use std::collections::HashMap;

use egui::text::{LayoutJob, TextWrapping};
use egui::{Color32, CursorIcon, FontId, Rect, Response, RichText, Sense, StrokeKind, Ui, vec2};

pub use self::cards::{BuiltInScene, Card, MODES, Offer, SHOWPIECES};
use self::poster::Poster;
use crate::theme::ACCENT_COLOR;

/// A picture's width over its height.
const PICTURE_ASPECT: f32 = 16.0 / 9.0;
const GAP: f32 = 12.0;
const PADDING: f32 = 7.0;
const CARD_COLOR: Color32 = Color32::from_rgb(34, 41, 54);
const LIT_CARD_COLOR: Color32 = Color32::from_rgb(50, 61, 80);

/// How the cards of one kind are laid out. Lengths are in points.
struct Shelf {
    cards: &'static [Card],
    /// The numbers of columns that leave no row part full, the greatest first.
    columns: &'static [usize],
    least_card_width: f32,
    title_size: f32,
    line_size: f32,
}

static LARGE: Shelf = Shelf {
    cards: &MODES,
    columns: &[3, 1],
    least_card_width: 150.0,
    title_size: 20.0,
    line_size: 13.0,
};
static SMALL: Shelf = Shelf {
    cards: &SHOWPIECES,
    columns: &[6, 4, 3, 2, 1],
    least_card_width: 130.0,
    title_size: 14.0,
    line_size: 12.0,
};

#[derive(Default)]
pub struct Gallery {
    /// By their cards' titles, once they have been in view.
    posters: HashMap<&'static str, Option<Poster>>,
    /// The widget that had the keyboard's focus in the last frame.
    focused: Option<egui::Id>,
    first_card: Option<egui::Id>,
}

impl Gallery {
    /// Fills the width of `ui`, and returns the card that was picked.
    pub fn show(&mut self, ui: &mut Ui) -> Option<&'static Card> {
        ui.spacing_mut().item_spacing = vec2(GAP, GAP);
        let mut shown = self.shelf(ui, &LARGE);
        ui.label(RichText::new("Or start in the middle of something").size(16.0));
        shown.extend(self.shelf(ui, &SMALL));
        self.first_card = shown.first().map(|(_, response)| response.id);
        self.follow_focus(ui, &shown);
        shown.into_iter().find_map(|(card, response)| response.clicked().then_some(card))
    }

    /// Gives the first card the focus if nothing has it, so that Enter and the arrows work.
    pub fn claim_focus(&self, ui: &Ui) {
        if let (None, Some(first)) = (self.focused, self.first_card) {
            ui.memory_mut(|memory| memory.request_focus(first));
        }
    }

    /// Scrolls to a card that the keys have moved the focus to.
    fn follow_focus(&mut self, ui: &Ui, shown: &[(&Card, Response)]) {
        let focused = ui.memory(|memory| memory.focused());
        let before = std::mem::replace(&mut self.focused, focused);
        if before.is_some_and(|before| Some(before) != focused)
            && let Some((_, card)) = shown.iter().find(|(_, card)| card.has_focus())
        {
            card.scroll_to_me_animation(None, egui::style::ScrollAnimation::none());
        }
    }

    fn shelf(&mut self, ui: &mut Ui, shelf: &Shelf) -> Vec<(&'static Card, Response)> {
        let room = ui.available_width();
        let width_in = |columns: usize| ((room + GAP) / columns as f32 - GAP).floor().max(1.0);
        let fits = |&columns: &usize| width_in(columns) >= shelf.least_card_width;
        let columns = shelf.columns.iter().copied().find(fits).unwrap_or(1);
        let width = width_in(columns);

        let captions: Vec<_> =
            shelf.cards.iter().map(|card| caption(ui, card, shelf, width)).collect();
        let tallest = captions.iter().map(|caption| caption.size().y).fold(0.0, f32::max);
        let picture_size = vec2(width, (width / PICTURE_ASPECT).round());
        let size = picture_size + vec2(0.0, tallest + 2.0 * PADDING);

        let mut shown = Vec::new();
        for (cards, captions) in shelf.cards.chunks(columns).zip(captions.chunks(columns)) {
            ui.horizontal(|ui| {
                for (card, caption) in cards.iter().zip(captions) {
                    let (rect, response) = ui.allocate_exact_size(size, Sense::click());
                    let picture = Rect::from_min_size(rect.min, picture_size);
                    self.paint(ui, card, &response, picture);
                    let corner = picture.left_bottom() + vec2(PADDING, PADDING);
                    ui.painter().galley(corner, caption.clone(), Color32::WHITE);
                    shown.push((card, response.on_hover_cursor(CursorIcon::PointingHand)));
                }
            });
        }
        shown
    }

    fn paint(&mut self, ui: &Ui, card: &Card, response: &Response, picture: Rect) {
        if !ui.is_rect_visible(response.rect) {
            return;
        }
        let (painter, is_lit) = (ui.painter(), response.hovered() || response.has_focus());
        painter.rect_filled(response.rect, 0.0, if is_lit { LIT_CARD_COLOR } else { CARD_COLOR });
        let poster = self.posters.entry(card.title).or_insert_with(|| Poster::decode(card.picture));
        if let Some(poster) = poster {
            poster.draw(painter, picture, Color32::from_gray(if is_lit { 255 } else { 230 }));
        }
        if is_lit {
            let color = if response.hovered() { Color32::WHITE } else { ACCENT_COLOR };
            painter.rect_stroke(response.rect, 0.0, (2.0, color), StrokeKind::Inside);
        }
    }
}

/// A card's title above its line.
fn caption(ui: &Ui, card: &Card, shelf: &Shelf, width: f32) -> std::sync::Arc<egui::Galley> {
    let wrap = TextWrapping::wrap_at_width(width - 2.0 * PADDING);
    let mut job = LayoutJob { wrap, ..Default::default() };
    let format = |size, color| egui::TextFormat::simple(FontId::proportional(size), color);
    job.append(&format!("{}\n", card.title), 0.0, format(shelf.title_size, Color32::WHITE));
    job.append(card.line, 0.0, format(shelf.line_size, Color32::from_gray(190)));
    ui.painter().layout_job(job)
}
