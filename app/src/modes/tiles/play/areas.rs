//! Tools that change an area at once: a rectangle, a flood, and one material for another.

use glam::IVec2;
use tilewood_world::{MaterialId, Tile, TilePos, TileRect};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Shape {
    #[default]
    Brush,
    Rectangle,
    /// All of one material that is connected to a tile.
    Flood,
    /// All of one material, connected or not.
    Replace,
    /// It only marks a rectangle, to copy.
    Select,
}

impl Shape {
    /// With its name, and how it is used.
    pub const ALL: [(Self, &str, &str); 5] = [
        (Self::Brush, "brush", "Paints under the cursor"),
        (Self::Rectangle, "rectangle", "Drag from corner to corner"),
        (Self::Flood, "fill", "Click a hollow or a body, and all of it that is in view is filled"),
        (
            Self::Replace,
            "replace",
            "Click a material to replace it in the whole view, or drag from it over an area",
        ),
        (Self::Select, "select", "Drag over an area to copy it, cut it or keep it as a stamp"),
    ];

    /// The next that paints.
    pub fn next(self) -> Self {
        match self {
            Self::Brush => Self::Rectangle,
            Self::Rectangle => Self::Flood,
            Self::Flood => Self::Replace,
            Self::Replace | Self::Select => Self::Brush,
        }
    }
}

/// One use of such a tool, from the press of the button to its release.
#[derive(Clone, Copy, Debug)]
pub struct Drag {
    pub shape: Shape,
    pub start: TilePos,
    pub end: TilePos,
    pub erases: bool,
}

impl Drag {
    pub fn rect(self) -> TileRect {
        TileRect::spanning(self.start, self.end)
    }

    /// The area that it may change.
    pub fn bounds(self, view: TileRect) -> TileRect {
        let is_click = (self.end.0 - self.start.0).abs().max_element() <= 1;
        match self.shape {
            Shape::Flood => view,
            Shape::Replace if is_click => view,
            _ => self.rect(),
        }
    }

    /// The tiles within `bounds` that it changes, in the blocks or else in the walls.
    pub fn tiles(
        self,
        bounds: TileRect,
        on_walls: bool,
        tile_at: impl Fn(TilePos) -> Tile,
    ) -> Vec<TilePos> {
        // A wall goes on behind a block, but a hollow is what the blocks enclose.
        let kind = |position| {
            let tile: Tile = tile_at(position);
            match (on_walls, self.shape) {
                (false, _) => [tile.block(), MaterialId::AIR],
                (true, Shape::Flood) => [tile.block(), tile.own_wall()],
                (true, _) => [MaterialId::AIR, tile.own_wall()],
            }
        };
        let is_alike = |position| kind(position) == kind(self.start);
        match self.shape {
            Shape::Flood => flood(self.start, bounds, is_alike),
            Shape::Replace => bounds.tiles().filter(|&position| is_alike(position)).collect(),
            _ => bounds.tiles().collect(),
        }
    }
}

/// It does not leak through corners, as liquids do not through a diagonal wall.
fn flood(start: TilePos, bounds: TileRect, is_open: impl Fn(TilePos) -> bool) -> Vec<TilePos> {
    let mut is_seen = vec![false; bounds.size().element_product() as usize];
    let (mut filled, mut front) = (Vec::new(), vec![start]);
    while let Some(tile) = front.pop() {
        let place = tile.0.wrapping_sub(bounds.min().0).as_uvec2();
        let is_new = bounds.contains(tile)
            && !std::mem::replace(
                &mut is_seen[(place.y * bounds.size().x + place.x) as usize],
                true,
            );
        if is_new && is_open(tile) {
            filled.push(tile);
            front.extend(
                [IVec2::X, IVec2::Y, -IVec2::X, -IVec2::Y].map(|step| TilePos(tile.0 + step)),
            );
        }
    }
    filled
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_flood_stops_at_a_diagonal_wall_and_the_view_and_a_replacement_at_neither_wall() {
        let view = TileRect::spanning(TilePos::new(-4, -4), TilePos::new(4, 4));
        let diamond = |tile: TilePos| Tile(u32::from(tile.0.abs().element_sum() == 2));
        let count = |shape, [x, y]: [i32; 2]| {
            let drag =
                Drag { shape, start: TilePos::new(x, y), end: TilePos::new(x, y), erases: false };
            drag.tiles(drag.bounds(view), false, diamond).len()
        };
        assert_eq!([count(Shape::Flood, [0, 0]), count(Shape::Flood, [4, 4])], [5, 81 - 13]);
        assert_eq!([count(Shape::Flood, [2, 0]), count(Shape::Replace, [2, 0])], [1, 8]);
        assert_eq!([count(Shape::Replace, [0, 0]), count(Shape::Rectangle, [0, 0])], [81 - 8, 1]);
    }
}
