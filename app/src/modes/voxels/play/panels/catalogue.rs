//! Every kind of block, with an icon made from its colours.

use egui::{Color32, Painter, Pos2, Rect, Shape, Stroke, Vec2, vec2};
use tilewood_world::Rgb;
use tilewood_world::voxels::{Block, Blocks, Look};

use crate::window::panels::swatch::Catalogue;

const SHELVES: [&str; 4] = ["Solids", "Lights", "Glass and liquids", "Plants"];
/// An icon's face has this many patches a side.
const PATCHES: u8 = 4;

fn shelf_of(block: &Block) -> Option<&'static str> {
    let [solids, lights, clear, plants] = SHELVES;
    match block.look() {
        Look::Invisible => None,
        _ if block.glow() != [0; 3] => Some(lights),
        Look::Liquid | Look::Clear => Some(clear),
        _ if !block.stops_bodies() => Some(plants),
        _ => Some(solids),
    }
}

impl Catalogue for Blocks {
    type Item = String;

    fn shelves(&self) -> Vec<(&'static str, Vec<String>)> {
        let names_on = |shelf| {
            let shelved = self.iter().filter(|&(id, _)| shelf_of(self.get(id)) == Some(shelf));
            shelved.map(|(_, name)| name.into()).collect()
        };
        SHELVES.map(|shelf| (shelf, names_on(shelf))).into()
    }

    fn describe(&self, name: &String) -> (String, String) {
        let about = match self.find(name).map(|id| self.get(id)) {
            None => "Not in this world.".into(),
            Some(block) => match block.glow() {
                [0, 0, 0] if block.is_liquid() => "A liquid.".into(),
                [0, 0, 0] if block.stops_bodies() => "A block.".into(),
                [0, 0, 0] => "It can be walked through.".into(),
                [red, green, blue] => format!("A light: red {red}, green {green}, blue {blue}."),
            },
        };
        (name.replace('_', " "), about)
    }

    fn draw(&self, name: &String, painter: &Painter, icon: Rect) {
        let Some(block) = self.find(name).map(|id| self.get(id)) else { return };
        let colors =
            block.colors().map(|Rgb([red, green, blue])| Color32::from_rgb(red, green, blue));
        match block.look() {
            Look::Liquid | Look::Clear => {
                cube(painter, icon, colors.map(|color| color.gamma_multiply(0.7)), false)
            }
            _ if !block.stops_bodies() => sprig(painter, icon, colors),
            _ => cube(painter, icon, colors, block.glow() != [0; 3]),
        }
    }
}

fn sprig(painter: &Painter, icon: Rect, [main, _, accent]: [Color32; 3]) {
    let root = icon.center_bottom();
    for tip in [[0.22, 0.42], [0.5, 0.16], [0.8, 0.34]].map(|tip| icon.lerp_inside(tip)) {
        painter.line_segment([root, tip], Stroke::new(2.0, accent));
        painter.circle_filled(tip, 3.5, main);
    }
}

/// Seen from above a corner, and lit from the left unless it `glows`.
fn cube(painter: &Painter, icon: Rect, [side, top, accent]: [Color32; 3], glows: bool) {
    let half = icon.height() / 2.0;
    let [left, right, down] =
        [vec2(-0.9, -0.48), vec2(0.9, -0.48), vec2(0.0, 1.04)].map(|edge| edge * half);
    let corner = icon.center();
    for (edges, color, light) in
        [([left, right], top, 1.0), ([left, down], side, 0.8), ([right, down], side, 0.58)]
    {
        let light = if glows { 0.6 + 0.4 * light } else { light };
        let lit = |color: Color32| color * Color32::from_gray((255.0 * light) as u8);
        face(painter, corner, edges, lit(color), lit(color.lerp_to_gamma(accent, 0.5)));
    }
}

/// A parallelogram of one colour, flecked with another.
fn face(painter: &Painter, corner: Pos2, edges: [Vec2; 2], color: Color32, fleck: Color32) {
    let [across, along] = edges.map(|edge| edge / f32::from(PATCHES));
    let patch = |x: u8, y: u8, size: u8, color| {
        let at = |x, y| corner + across * f32::from(x) + along * f32::from(y);
        let points = vec![at(x, y), at(x + size, y), at(x + size, y + size), at(x, y + size)];
        painter.add(Shape::convex_polygon(points, color, Stroke::NONE));
    };
    patch(0, 0, PATCHES, color);
    for (x, y) in [(0, 2), (1, 0), (2, 3), (3, 1), (2, 1)] {
        patch(x, y, 1, fleck);
    }
}
