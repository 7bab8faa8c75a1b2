//! What a click would do: the brush's outline, an area, or a stamp.

use egui::{Color32, Context, LayerId, Pos2, Rect, Stroke, StrokeKind, Vec2};
use glam::DVec2;
use tilewood_world::{TilePos, TileRect};

use crate::modes::tiles::play::TileGame;
use crate::modes::tiles::play::areas::Shape;
use crate::window::hotbar::Tool;

/// Dark under light, so that it shows on anything.
const OUTLINE: [Stroke; 2] = [
    Stroke { width: 3.0, color: Color32::from_black_alpha(110) },
    Stroke { width: 1.0, color: Color32::WHITE },
];

pub fn show(context: &Context, game: &TileGame, is_over_ui: bool) {
    let (camera, painter) = (game.simulation.view(), context.layer_painter(LayerId::background()));
    let point_at = |point: DVec2| {
        Pos2::from((camera.pixel_at(point).as_vec2() / context.pixels_per_point()).to_array())
    };
    let rect_of = |area: TileRect| {
        let corner = area.min().0.as_dvec2();
        Rect::from_two_pos(point_at(corner), point_at(corner + area.size().as_dvec2()))
    };
    let outline = |area| {
        OUTLINE.map(|stroke| painter.rect_stroke(rect_of(area), 0.0, stroke, StrokeKind::Outside))
    };
    let dragged = game.tools.drag.filter(|drag| drag.shape != Shape::Flood).map(|drag| drag.rect());
    if let Some(area) = dragged.or(game.clipboard.selection) {
        outline(area);
    }
    let Some(tile) = game.cursor_tile().filter(|_| !is_over_ui) else { return };
    match game.clipboard.clipping.as_ref().filter(|_| game.clipboard.is_pasting) {
        Some(clipping) => {
            let area = clipping.area_round(tile);
            clipping.picture.draw(&painter, rect_of(area), Color32::from_white_alpha(200));
            outline(area);
        }
        None if game.tools.shape == Shape::Brush => brush(context, game, tile),
        None => _ = outline(TileRect::spanning(tile, tile)),
    }
}

fn brush(context: &Context, game: &TileGame, tile: TilePos) {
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
    for stroke in OUTLINE {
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
