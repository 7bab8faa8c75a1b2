//! The brush's outline.

use egui::{Color32, Context, LayerId, Pos2, Rect, Stroke, StrokeKind, Vec2};
use tilewood_world::TilePos;

use crate::modes::tiles::play::TileGame;
use crate::window::hotbar::Tool;

pub fn show(context: &Context, game: &TileGame) {
    let Some(tile) = game.cursor_tile() else { return };
    let (camera, scale) = (game.simulation.view(), context.pixels_per_point());
    let middle_of = |tile: TilePos| {
        Pos2::from((camera.pixel_at(tile.0.as_dvec2() + 0.5).as_vec2() / scale).to_array())
    };
    let tiles = if matches!(game.tools.current(), Tool::Plant(_)) { 1 } else { game.tools.radius };
    let radius = (tiles as f32 + 0.5) * camera.zoom() as f32 / scale;
    let painter = context.layer_painter(LayerId::background());
    if let Some(ends) = game.tools.line() {
        painter.line_segment(
            ends.map(middle_of),
            Stroke::new(2.0 * radius, Color32::from_white_alpha(60)),
        );
    }
    // Dark under light, so that it shows on anything.
    for stroke in
        [Stroke::new(3.0, Color32::from_black_alpha(110)), Stroke::new(1.0, Color32::WHITE)]
    {
        if game.tools.is_square {
            painter.rect_stroke(
                Rect::from_center_size(middle_of(tile), Vec2::splat(2.0 * radius)),
                0.0,
                stroke,
                StrokeKind::Middle,
            );
        } else {
            painter.circle_stroke(middle_of(tile), radius, stroke);
        }
    }
}
