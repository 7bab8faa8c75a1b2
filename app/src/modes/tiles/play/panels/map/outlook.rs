//! Which part of the world the map shows, and where on the screen that is.

use std::ops::RangeInclusive;

use egui::{Pos2, Rect};
use glam::DVec2;
use tilewood_world::{EDGE, Scale, TilePos, TileRect};

/// The binary logarithm of the tiles to a dot. The UI has no filter, so a dot is a whole number of
/// pixels, and a spot of the chart a whole number of dots.
const DISTANCES: RangeInclusive<i32> = -2..=Scale::COARSEST.tiles().ilog2() as i32;

pub struct Outlook {
    /// In tiles. Until the map is moved by hand, it follows the view.
    centre: Option<DVec2>,
    distance: i32,
}

impl Default for Outlook {
    fn default() -> Self {
        Self { centre: None, distance: 1 }
    }
}

impl Outlook {
    pub fn follows(&self) -> bool {
        self.centre.is_none()
    }

    pub fn follow(&mut self) {
        self.centre = None;
    }

    pub fn can_zoom(&self, steps: i32) -> bool {
        DISTANCES.contains(&(self.distance - steps))
    }

    /// Each step inwards doubles the size of things.
    pub fn zoom(&mut self, steps: i32) {
        let distance = self.distance.saturating_sub(steps);
        self.distance = distance.clamp(*DISTANCES.start(), *DISTANCES.end());
    }

    /// Zooms so that what is under `pointer` stays there.
    pub fn zoom_about(&mut self, steps: i32, pointer: Pos2, shown: Projection) {
        let (before, fixed) = (self.distance, shown.place_at(pointer));
        self.zoom(steps);
        if self.distance != before {
            let growth = f64::from(self.distance - before).exp2();
            self.look_at(fixed + (shown.centre - fixed) * growth);
        }
    }

    /// Moves the land by this many points.
    pub fn pan(&mut self, by: egui::Vec2, shown: Projection) {
        self.look_at(shown.centre - upwards(by) * shown.tiles_per_point);
    }

    fn look_at(&mut self, centre: DVec2) {
        self.centre = Some(within_world(centre));
    }

    pub fn project(&self, frame: Rect, pixels_per_point: f32, followed: DVec2) -> Projection {
        let tiles_per_dot = f64::from(self.distance).exp2();
        let tiles_per_pixel = tiles_per_dot / f64::from(pixels_per_point.round().max(1.0));
        let centre = self.centre.unwrap_or(followed);
        Projection {
            frame,
            scale: Scale::at_most(tiles_per_dot as u32),
            centre,
            middle: (frame.center() * pixels_per_point).round() / pixels_per_point,
            at_middle: (centre / tiles_per_pixel).round() * tiles_per_pixel,
            tiles_per_point: tiles_per_pixel * f64::from(pixels_per_point),
        }
    }
}

/// Places are `f64` tiles, and become `f32` only as distances from the middle of the map.
#[derive(Clone, Copy)]
pub struct Projection {
    pub frame: Rect,
    pub scale: Scale,
    pub tiles_per_point: f64,
    centre: DVec2,
    /// The middle of the frame and the place there, each rounded to a pixel.
    middle: Pos2,
    at_middle: DVec2,
}

impl Projection {
    pub fn point_of(self, place: DVec2) -> Pos2 {
        let offset = ((place - self.at_middle) / self.tiles_per_point).as_vec2();
        self.middle + egui::vec2(offset.x, -offset.y)
    }

    pub fn rect_of(self, area: TileRect) -> Rect {
        let corner = area.min().0.as_dvec2();
        Rect::from_two_pos(self.point_of(corner), self.point_of(corner + area.size().as_dvec2()))
    }

    fn place_at(self, point: Pos2) -> DVec2 {
        self.at_middle + upwards(point - self.middle) * self.tiles_per_point
    }

    /// The tile there, or the nearest within the world's edge.
    pub fn tile_at(self, point: Pos2) -> TilePos {
        TilePos(within_world(self.place_at(point)).floor().as_ivec2())
    }

    /// The tiles that show, also beyond the world's edge.
    pub fn area(self) -> TileRect {
        let tile = |point| TilePos(self.place_at(point).floor().as_ivec2());
        TileRect::spanning(tile(self.frame.min), tile(self.frame.max))
    }
}

fn upwards(on_screen: egui::Vec2) -> DVec2 {
    DVec2::new(on_screen.x.into(), (-on_screen.y).into())
}

fn within_world(place: DVec2) -> DVec2 {
    place.clamp(DVec2::splat((-EDGE).into()), DVec2::splat(EDGE.into()))
}

#[cfg(test)]
mod tests {
    use egui::pos2;

    use super::*;

    #[test]
    fn a_zoom_keeps_what_is_under_the_pointer_also_near_the_worlds_edge() {
        let (frame, pointer) =
            (Rect::from_min_max(pos2(7.0, 9.0), pos2(900.0, 500.0)), pos2(80.0, 60.0));
        for (followed, ui_scale) in [(0, 1.0), (EDGE - 99_999, 1.25), (99_999 - EDGE, 2.0)] {
            let project =
                |outlook: &Outlook| outlook.project(frame, ui_scale, DVec2::splat(followed.into()));
            let mut outlook = Outlook::default();
            for steps in [1, 9, -1, -20, 3] {
                let before = project(&outlook);
                outlook.zoom_about(steps, pointer, before);
                let after = project(&outlook);
                let slip = after.place_at(pointer).distance(before.place_at(pointer));
                assert!(slip <= before.tiles_per_point.max(after.tiles_per_point), "{slip} tiles");
                assert!(after.point_of(after.place_at(pointer)).distance(pointer) < 0.01);
            }
        }
    }
}
