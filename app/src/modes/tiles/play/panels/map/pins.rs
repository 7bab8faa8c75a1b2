//! The bookmarks on the map.

use egui::{Align2, CursorIcon, Painter, Rect, Sense, Ui, vec2};
use tilewood_world::{Bookmarks, TilePos};

use super::bookmarks::BookmarkList;
use super::marks;
use super::outlook::Projection;

/// Draws the pins, moves the one that is dragged, and returns the place of one that is clicked.
pub fn show(
    ui: &Ui,
    painter: &Painter,
    shown: Projection,
    bookmarks: &mut Bookmarks,
    list: &BookmarkList,
) -> Option<TilePos> {
    let (mut clicked, mut moved, mut labels) = (None, None, Vec::<Rect>::new());
    for (name, tile) in bookmarks.iter() {
        let tip = shown.point_of(tile.0.as_dvec2() + 0.5);
        let grip = marks::pin_rect(tip).intersect(shown.frame);
        if !grip.is_positive() {
            continue;
        }
        let response = ui.interact(grip, ui.scope_id().with(name), Sense::click_and_drag());
        let response = response.on_hover_cursor(CursorIcon::PointingHand);
        clicked = clicked.or(response.clicked().then_some(tile));
        if let Some(pointer) = response.interact_pointer_pos().filter(|_| response.dragged()) {
            moved = Some((name.to_owned(), shown.tile_at(shown.frame.clamp(pointer))));
        }
        let is_lit = response.hovered() || list.is_lit(name);
        marks::pin(painter, tip, is_lit);
        let text = marks::text(painter, name);
        let above = marks::pin_rect(tip).center_top() - vec2(0.0, 2.0);
        let rect = Align2::CENTER_BOTTOM.anchor_size(above, text.size());
        // Where pins crowd, the oldest keeps its name.
        if is_lit || !labels.iter().any(|other| other.intersects(rect)) {
            marks::label(painter, rect, text);
            labels.push(rect.expand(3.0));
        }
    }
    if let Some((name, tile)) = moved {
        bookmarks.mark(&name, tile);
    }
    clicked
}
