//! The generator's horizon and biomes, which show where nobody has been.

use std::time::{Duration, Instant};

use egui::{Align2, Color32, Context, FontId, Mesh, Painter, Pos2, pos2};
use glam::DVec2;
use tilewood_world::{Column, Content, TilePos, TileRect};

use super::outlook::Projection;
use super::{land, marks};
use crate::failure::Outcome;
use crate::modes::tiles::Tiles;
use crate::runtime::Simulation;

const GROUND: Color32 = Color32::from_rgb(17, 17, 20);
const SEA: Color32 = Color32::from_rgb(17, 36, 62);
/// In points.
const TURF_DEPTH: f32 = 2.0;
const TURF_BRIGHTNESS: f32 = 0.5;
/// A graph need not have the nodes that survey, so frames wait for an answer only this long.
const PATIENCE: Duration = Duration::from_secs(1);

/// Where a survey's columns stand.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Span {
    first_x: i32,
    spacing: i32,
}

impl Span {
    const COLUMNS: i32 = Column::PER_SURVEY as i32;
    /// It moves by this many columns at once, so that panning seldom asks anew.
    const STRIDE: i32 = 32;

    fn covering(area: TileRect) -> Self {
        let spare = 2 * Self::STRIDE;
        let spacing =
            area.size().x.div_ceil((Self::COLUMNS - spare) as u32).next_power_of_two() as i32;
        let middle = area.min().0.x + (area.size().x / 2) as i32;
        let first_x = (middle & -(Self::STRIDE * spacing)) - spacing * Self::COLUMNS / 2;
        Self { first_x, spacing }
    }
}

#[derive(Default)]
pub struct Horizon {
    surveyed: Option<(Span, Vec<Column>)>,
    asked: Option<(Span, Instant)>,
}

impl Horizon {
    pub fn update(
        &mut self,
        context: &Context,
        area: TileRect,
        simulation: &mut Simulation<Tiles>,
    ) -> Outcome {
        if let Some(((span, _), columns)) = self.asked.zip(simulation.surveyed()) {
            (self.surveyed, self.asked) = (Some((span, columns)), None);
        }
        let wanted = Span::covering(area);
        let is_known = self.surveyed.as_ref().is_some_and(|(span, _)| *span == wanted);
        if self.asked.is_none() && !is_known && !simulation.mode.world.metadata.is_empty {
            self.asked = Some((wanted, Instant::now()));
            simulation.begin_survey(wanted.first_x, wanted.spacing)?;
        }
        if self.asked.is_some_and(|(_, at)| at.elapsed() < PATIENCE) {
            context.request_repaint();
        }
        Ok(())
    }

    fn columns(&self) -> impl Iterator<Item = (i32, &Column)> {
        self.surveyed.iter().flat_map(|(span, columns)| {
            (0..).map(|index| span.first_x + index * span.spacing).zip(columns)
        })
    }

    /// That of a tile in the air or in the soil.
    pub fn biome_at<'c>(&self, TilePos(tile): TilePos, content: &'c Content) -> Option<&'c str> {
        const DEEPEST_SOIL: i32 = 64;
        let (_, column) = self.columns().find(|&(x, _)| x >= tile.x)?;
        (tile.y > column.height() - DEEPEST_SOIL).then(|| content.biome(column).0)
    }

    pub fn draw(&self, painter: &Painter, shown: Projection, content: &Content) {
        // Far off, an `f32` would be too coarse to cut triangles at the frame.
        let near = shown.frame.expand(shown.frame.height());
        let point = |x: i32, y: i32| {
            let point = shown.point_of(DVec2::new(x.into(), y.into()));
            pos2(point.x, near.y_range().clamp(point.y))
        };
        let mut mesh = Mesh::default();
        for ((left, column), (right, next)) in self.columns().zip(self.columns().skip(1)) {
            let top = [point(left, column.height()), point(right, next.height())];
            let sea = [point(left, column.height().max(0)), point(right, next.height().max(0))];
            let turf = land::color(content.materials().get(content.biome(column).1).color());
            let below = top.map(|at| pos2(at.x, at.y + TURF_DEPTH));
            add_band(&mut mesh, sea, top, SEA);
            add_band(&mut mesh, top, top.map(|at| pos2(at.x, near.bottom())), GROUND);
            add_band(&mut mesh, top, below, GROUND.lerp_to_gamma(turf, TURF_BRIGHTNESS));
        }
        painter.add(mesh);
    }

    /// Along the top, over each stretch of a biome that has room for its name.
    pub fn name_biomes(&self, painter: &Painter, shown: Projection, content: &Content) {
        let on_screen = |x: i32| shown.point_of(DVec2::new(x.into(), 0.0)).x;
        let named = self.columns().map(|(x, column)| (on_screen(x), content.biome(column).0));
        let named: Vec<_> = named.filter(|(x, _)| shown.frame.x_range().contains(*x)).collect();
        for stretch in named.chunk_by(|a, b| a.1 == b.1) {
            let [(left, name), .., (right, _)] = *stretch else { continue };
            let name = name.replace('_', " ");
            let text =
                painter.layout_no_wrap(name, FontId::proportional(12.0), Color32::LIGHT_GRAY);
            let top = pos2(left.midpoint(right), shown.frame.top() + 6.0);
            let rect = Align2::CENTER_TOP.anchor_size(top, text.size());
            if rect.width() + 8.0 <= right - left {
                marks::label(painter, rect, text);
            }
        }
    }
}

/// Each edge runs from left to right.
fn add_band(mesh: &mut Mesh, upper: [Pos2; 2], lower: [Pos2; 2], color: Color32) {
    let first = mesh.vertices.len() as u32;
    upper.into_iter().chain(lower).for_each(|corner| mesh.colored_vertex(corner, color));
    mesh.add_triangle(first, first + 1, first + 2);
    mesh.add_triangle(first + 2, first + 1, first + 3);
}
