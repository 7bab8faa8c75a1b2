//! What is drawn over the land: the view, the player, pins, labels and a ruler.

use std::sync::Arc;

use egui::{Align2, Color32, FontId, Galley, Painter, Pos2, Rect, Shape, Stroke, StrokeKind, vec2};

use super::outlook::Projection;

const PIN: Color32 = Color32::from_rgb(255, 205, 60);
const PIN_HEAD: f32 = 5.5;
const PIN_HEIGHT: f32 = 13.0;
const PLAYER: Color32 = Color32::from_rgb(235, 60, 60);
/// Dark under light, so that it shows on anything.
const OUTLINE: [Stroke; 2] = [
    Stroke { width: 3.0, color: Color32::from_black_alpha(130) },
    Stroke { width: 1.0, color: Color32::WHITE },
];
/// The ruler is at most this many points long.
const RULER: f64 = 140.0;

pub fn view(painter: &Painter, rect: Rect) {
    for stroke in OUTLINE {
        painter.rect_stroke(rect, 0.0, stroke, StrokeKind::Middle);
    }
}

pub fn player(painter: &Painter, at: Pos2) {
    painter.circle_filled(at, 6.5, Color32::BLACK);
    painter.circle(at, 4.0, PLAYER, Stroke::new(1.5, Color32::WHITE));
}

/// What a pin with its tip here can be grabbed by.
pub fn pin_rect(tip: Pos2) -> Rect {
    Align2::CENTER_BOTTOM.anchor_size(tip, vec2(2.0 * PIN_HEAD, PIN_HEIGHT + PIN_HEAD)).expand(2.0)
}

pub fn pin(painter: &Painter, tip: Pos2, is_lit: bool) {
    let head = tip - vec2(0.0, PIN_HEIGHT);
    for (rim, color) in [(1.2, Color32::BLACK), (0.0, if is_lit { Color32::WHITE } else { PIN })] {
        let across = vec2(PIN_HEAD + rim, 0.0);
        let needle = vec![head - across, head + across, tip + vec2(0.0, 2.0 * rim)];
        painter.add(Shape::convex_polygon(needle, color, Stroke::NONE));
        painter.circle_filled(head, PIN_HEAD + rim, color);
    }
    painter.circle_filled(head, 2.0, Color32::BLACK);
}

pub fn text(painter: &Painter, text: &str) -> Arc<Galley> {
    painter.layout_no_wrap(text.into(), FontId::proportional(13.0), Color32::WHITE)
}

/// Text on a dark plate.
pub fn label(painter: &Painter, rect: Rect, text: Arc<Galley>) {
    painter.rect_filled(rect.expand2(vec2(3.0, 1.0)), 3.0, Color32::from_black_alpha(185));
    painter.galley(rect.min, text, Color32::WHITE);
}

/// Beside the pointer, on whichever side has room. egui's own tooltips wait for it to rest.
pub fn tip(painter: &Painter, pointer: Pos2, words: &str) {
    let text = text(painter, words);
    let room = painter.clip_rect().max - pointer - text.size();
    let side = |room: f32, size: f32| if room > 20.0 { 16.0 } else { -size - 10.0 };
    let offset = vec2(side(room.x, text.size().x), side(room.y, text.size().y));
    label(painter, Rect::from_min_size(pointer + offset, text.size()), text);
}

/// A round number of tiles, at the lower left.
pub fn ruler(painter: &Painter, shown: Projection) {
    let most = RULER * shown.tiles_per_point;
    let decade = 10_f64.powf(most.log10().floor());
    let mut round = [5.0, 2.0].into_iter().map(|digit| digit * decade);
    let tiles = round.find(|&tiles| tiles <= most).unwrap_or(decade);
    let start = shown.frame.left_bottom() + vec2(10.0, -8.5);
    for stroke in OUTLINE {
        painter.hline(start.x..=start.x + (tiles / shown.tiles_per_point) as f32, start.y, stroke);
    }
    let text = text(painter, &format!("{tiles} tiles"));
    label(painter, Align2::LEFT_BOTTOM.anchor_size(start + vec2(3.0, -5.0), text.size()), text);
}
