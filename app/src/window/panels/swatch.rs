//! The buttons of hotbars and palettes.

use egui::{
    Align2, Color32, FontId, Painter, Rect, Response, Sense, Stroke, StrokeKind, Vec2, vec2,
};

use crate::window::hotbar::Hand;

const SIZE: Vec2 = vec2(58.0, 46.0);

/// All that a player can take in hand.
pub trait Catalogue {
    type Item: Clone + PartialEq;

    /// Every item, under headings.
    fn shelves(&self) -> Vec<(&'static str, Vec<Self::Item>)>;

    /// An item's name and description.
    fn describe(&self, item: &Self::Item) -> (String, String);

    fn draw(&self, item: &Self::Item, painter: &Painter, icon: Rect);
}

/// A button with an item's icon and name.
pub fn show<C: Catalogue>(
    ui: &mut egui::Ui,
    catalogue: &C,
    item: &C::Item,
    is_selected: bool,
) -> Response {
    let (rect, response) = ui.allocate_exact_size(SIZE, Sense::CLICK);
    let painter = ui.painter_at(rect.expand(2.0));
    painter.rect_filled(rect, 4.0, Color32::from_gray(if response.hovered() { 62 } else { 38 }));
    let icon = Rect::from_center_size(rect.center_top() + vec2(0.0, 17.0), Vec2::splat(28.0));
    catalogue.draw(item, &painter, icon);
    let (name, about) = catalogue.describe(item);
    let size = if name.len() > 11 { 8.0 } else { 10.0 };
    painter.text(
        rect.center_bottom() - vec2(0.0, 2.0),
        Align2::CENTER_BOTTOM,
        &name,
        FontId::proportional(size),
        Color32::from_gray(225),
    );
    if is_selected {
        painter.rect_stroke(rect, 4.0, Stroke::new(2.0, Color32::WHITE), StrokeKind::Middle);
    }
    response.on_hover_text(format!("{name}\n{about}"))
}

/// A row of numbered swatches, and after them what is in hand if they lack it. A click takes a
/// slot, and a right click fills it.
pub fn hotbar<C: Catalogue>(ui: &mut egui::Ui, catalogue: &C, hand: &mut Hand<C::Item>) {
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        for slot in 0..hand.bar.len() {
            let response = show(ui, catalogue, &hand.bar[slot], hand.slot() == Some(slot));
            ui.painter().text(
                response.rect.min + vec2(4.0, 2.0),
                Align2::LEFT_TOP,
                (slot + 1) % 10,
                FontId::proportional(10.0),
                Color32::GRAY,
            );
            if response.secondary_clicked() {
                hand.keep_in(slot);
            } else if response.clicked() {
                hand.select(slot);
            }
        }
        if hand.slot().is_none() {
            ui.add_space(6.0);
            show(ui, catalogue, hand.current(), true)
                .on_hover_text("Right-click a slot to keep it there.");
        }
    });
}
