//! Panning and zooming of a plane.

use egui::{Pos2, Rect, Response, Vec2};

/// A notch of the wheel scrolls some tens of points.
const POINTS_TO_DOUBLE: f32 = 160.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lens {
    /// The point of the plane in the middle of the canvas.
    pub centre: Pos2,
    /// Points of the screen to one unit of the plane.
    pub zoom: f32,
}

impl Lens {
    /// Shows all of `area`.
    pub fn fitting(area: Rect, canvas: Rect) -> Self {
        Self {
            centre: area.center(),
            zoom: (canvas.size() / area.size().max(Vec2::splat(1.0))).min_elem().max(1e-3),
        }
    }

    pub fn screen_point(self, point: Pos2, canvas: Rect) -> Pos2 {
        canvas.center() + (point - self.centre) * self.zoom
    }

    pub fn screen_rect(self, rect: Rect, canvas: Rect) -> Rect {
        Rect::from_min_size(self.screen_point(rect.min, canvas), rect.size() * self.zoom)
    }

    pub fn plane_point(self, point: Pos2, canvas: Rect) -> Pos2 {
        self.centre + (point - canvas.center()) / self.zoom
    }

    /// The wheel zooms round the cursor, and if it `pans` a drag moves the plane. The middle of
    /// the canvas stays within `bounds`.
    pub fn steer(&mut self, canvas: &Response, pans: bool, zooms: [f32; 2], bounds: Rect) {
        if pans {
            self.centre -= canvas.drag_delta() / self.zoom;
        }
        let (pointer, factor) = canvas.ctx.input(|input| {
            let scrolled = input.smooth_scroll_delta().y / POINTS_TO_DOUBLE;
            (input.pointer.hover_pos(), input.zoom_delta() * scrolled.exp2())
        });
        if let Some(pointer) = pointer.filter(|_| canvas.contains_pointer() && factor != 1.0) {
            let held = self.plane_point(pointer, canvas.rect);
            self.zoom = (self.zoom * factor).clamp(zooms[0], zooms[1]);
            self.centre += held - self.plane_point(pointer, canvas.rect);
        }
        self.centre = bounds.clamp(self.centre);
    }
}
