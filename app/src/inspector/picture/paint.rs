//! Draws the picture's boxes and wires.

use egui::emath::GuiRounding;
use egui::epaint::CubicBezierShape;
use egui::text::{LayoutJob, TextWrapping};
use egui::{Align2, Color32, FontId, Mesh, Painter, Rect, Shape, Stroke, StrokeKind, pos2, vec2};

use super::layout::{GUTTER, Layout, Row, Subject};
use crate::inspector::lens::Lens;
use crate::inspector::style::{FAINT_TEXT, READ, TEXT, TIME, WRITTEN};
use crate::inspector::{Focus, Situation};

/// Text that would be smaller than this is left out.
const LEAST_FONT: f32 = 4.0;
const WIRE: Color32 = Color32::from_gray(72);
const PART: Color32 = Color32::from_rgb(62, 54, 96);
const SWITCHED_ON: Color32 = Color32::from_rgb(130, 220, 140);
const MATCH: Color32 = Color32::from_rgb(255, 235, 90);

pub struct Canvas<'a> {
    pub painter: &'a Painter,
    pub lens: Lens,
    pub layout: &'a Layout,
    pub situation: &'a Situation<'a>,
}

/// The box that switches a node, or folds a part.
pub fn handle_of(row: &Row) -> Rect {
    Rect::from_min_size(row.rect.min, vec2(row.rect.height(), row.rect.height()))
}

impl Canvas<'_> {
    pub fn place(&self, rect: Rect) -> Rect {
        self.lens.screen_rect(rect, self.painter.clip_rect())
    }

    pub fn paint(&self, hovered: Option<usize>) {
        let Situation { model, choice, times, .. } = self.situation;
        let rows = &self.layout.rows;
        let mut brackets = Mesh::default();
        self.layout.wires.iter().for_each(|&wire| self.bracket(wire, &mut brackets));
        self.painter.add(brackets);
        let chosen = choice.node(model).filter(|_| choice.focus == Focus::Node);
        let mut marks = vec![None; rows.len()];
        if let Some(node) = chosen {
            let own = self.layout.row_of[node];
            for (links, color) in [(model.consumers(node), WRITTEN), (model.sources(node), READ)] {
                for other in
                    links.iter().flat_map(|(_, nodes)| nodes).map(|&node| self.layout.row_of[node])
                {
                    let wire = if color == READ { [other, own] } else { [own, other] };
                    if other != own && marks[other].replace(color) != Some(color) {
                        self.wire(wire, Stroke::new(1.5, color));
                    }
                }
            }
        } else if let Some(resource) = &choice.resource {
            for (node, &row) in
                model.nodes.iter().zip(&self.layout.row_of).filter(|(node, _)| node.uses(resource))
            {
                marks[row] = if node.writes.contains(resource) {
                    Some(WRITTEN)
                } else {
                    marks[row].or(Some(READ))
                };
            }
        }

        let time_of = |row: &Row| {
            model.nodes[row.nodes.clone()].iter().map(|node| times.mean(&node.name)).sum::<f32>()
        };
        let milliseconds: Vec<f32> = rows.iter().map(time_of).collect();
        let slowest = self.layout.row_of.iter().map(|&row| milliseconds[row]).fold(1e-6, f32::max);
        // All boxes go under all letters, which makes two draws and not two for each.
        let (under_letters, mut boxes) = (self.painter.add(Shape::Noop), Mesh::default());
        for (index, row) in rows.iter().enumerate() {
            if !self.painter.clip_rect().intersects(self.place(row.rect.expand2(vec2(150.0, 0.0))))
            {
                continue;
            }
            self.row(row, milliseconds[index], slowest, &mut boxes);
            let is_chosen = chosen.is_some_and(|node| self.layout.row_of[node] == index);
            let is_match = self.layout.row_of.contains(&index)
                && model.nodes[row.nodes.clone()]
                    .iter()
                    .any(|node| self.situation.search.finds(&node.name));
            let outline = [
                is_chosen.then_some(Stroke::new(2.0, Color32::WHITE)),
                is_match.then_some(Stroke::new(1.5, MATCH)),
                marks[index].map(|color| Stroke::new(1.0, color)),
                (hovered == Some(index)).then_some(Stroke::new(1.0, FAINT_TEXT)),
            ];
            if let Some(stroke) = outline.into_iter().flatten().next() {
                self.painter.rect_stroke(self.place(row.rect), 0.0, stroke, StrokeKind::Inside);
            }
            self.resources(row, &mut boxes);
        }
        self.painter.set(under_letters, boxes);
    }

    fn row(&self, row: &Row, milliseconds: f32, slowest: f32, boxes: &mut Mesh) {
        let Situation { model, debugger, .. } = self.situation;
        let (nodes, rect) = (&model.nodes[row.nodes.clone()], self.place(row.rect));
        let mut runs = nodes.iter().flat_map(|node| &node.runs);
        let is_idle = !runs.any(|&run| !debugger.is_paused() || debugger.has_run(run));
        let (color, milliseconds) = if is_idle { (FAINT_TEXT, 0.0) } else { (TEXT, milliseconds) };
        let time = if milliseconds >= 0.005 { format!("{milliseconds:.2}") } else { String::new() };
        let (label, fill) = match &row.subject {
            Subject::Stage(stage) => {
                self.text(rect, Align2::LEFT_CENTER, stage.name(), 15.0, TEXT);
                return self.text(
                    rect,
                    Align2::RIGHT_CENTER,
                    &format!("{milliseconds:.2} ms"),
                    12.0,
                    TEXT,
                );
            }
            Subject::Part { id: (_, parts), .. } => {
                (format!("{}  {}", parts[parts.len() - 1], nodes.len()), PART)
            }
            Subject::Node => {
                let node = &nodes[0];
                let repeats = if node.runs.len() > 1 {
                    format!(" ×{}", node.runs.len())
                } else {
                    String::new()
                };
                let fill = match node.kind {
                    "compute" => Color32::from_rgb(38, 66, 104),
                    "draw" | "mipmaps" | "host" => Color32::from_rgb(36, 86, 60),
                    _ => Color32::from_gray(56),
                };
                (node.name.clone() + &repeats, fill)
            }
        };
        boxes.add_colored_rect(rect, if is_idle { Color32::from_gray(32) } else { fill });
        if !matches!(row.subject, Subject::Part { is_open: true, .. })
            && milliseconds > 0.01 * slowest
        {
            let bar = rect.with_min_y(rect.lerp_inside([0.0, 0.84]).y);
            boxes.add_colored_rect(
                bar.with_max_x(rect.left() + rect.width() * milliseconds / slowest),
                TIME,
            );
        }
        let handle = self.place(handle_of(row));
        self.handle(row, handle, color, boxes);
        let room = rect.with_max_x(rect.right() - 6.5 * self.lens.zoom * time.len() as f32);
        self.text(room.with_min_x(handle.right()), Align2::LEFT_CENTER, &label, 12.0, color);
        self.text(rect.shrink2(vec2(3.0, 0.0)), Align2::RIGHT_CENTER, &time, 11.0, color);
    }

    fn handle(&self, row: &Row, rect: Rect, color: Color32, boxes: &mut Mesh) {
        let node = &self.situation.model.nodes[row.nodes.start];
        let square =
            rect.shrink(0.28 * rect.width()).round_to_pixels(self.painter.pixels_per_point());
        let corners = match row.subject {
            Subject::Part { is_open: true, .. } => [[0.28, 0.36], [0.72, 0.36], [0.5, 0.7]],
            Subject::Part { .. } => [[0.36, 0.28], [0.7, 0.5], [0.36, 0.72]],
            _ if !node.is_written => return,
            _ if node.is_on() => return boxes.add_colored_rect(square, SWITCHED_ON),
            _ => {
                self.painter.rect_stroke(square, 0.0, (1.0, color), StrokeKind::Inside);
                return;
            }
        };
        let first = boxes.vertices.len() as u32;
        corners
            .into_iter()
            .for_each(|corner| boxes.colored_vertex(rect.lerp_inside(corner), color));
        boxes.add_triangle(first, first + 1, first + 2);
    }

    fn resources(&self, row: &Row, boxes: &mut Mesh) {
        let Situation { model, choice, search, .. } = self.situation;
        let mut end = self.place(row.rect).right_center();
        for (name, rect) in &row.resources {
            let rect = self.place(*rect);
            boxes.add_colored_rect(
                Rect::from_x_y_ranges(end.x..=rect.left(), end.y..=end.y + 1.0),
                WIRE,
            );
            end = rect.right_center();
            let fill = if model.lasts(name) {
                Color32::from_rgb(78, 58, 30)
            } else {
                Color32::from_rgb(26, 66, 70)
            };
            boxes.add_colored_rect(rect, fill);
            let color = match () {
                () if search.finds(name) => MATCH,
                () if choice.focus == Focus::Resource && choice.resource.as_ref() == Some(name) => {
                    WRITTEN
                }
                () => Color32::from_gray(205),
            };
            self.text(rect, Align2::CENTER_CENTER, name, 11.0, color);
        }
        if row.overflow > 0 {
            self.text(
                self.place(row.rect)
                    .translate(vec2(3.0, 0.0) + (end - self.place(row.rect).left_center())),
                Align2::LEFT_CENTER,
                &format!("+{}", row.overflow),
                11.0,
                FAINT_TEXT,
            );
        }
    }

    /// A faint wire down the gutter. Wires between columns show only for what is chosen.
    fn bracket(&self, [from, to]: [usize; 2], boxes: &mut Mesh) {
        let [from, to] = [from, to].map(|row| self.layout.rows[row].rect);
        if from.right() != to.right() {
            return;
        }
        let lane = (1.8 * (to.top() - from.top()).abs().sqrt() - 4.0).min(GUTTER - 4.0);
        let [from, to] = [from, to].map(|rect| self.place(rect).left_center());
        let x = from.x.min(to.x) - lane * self.lens.zoom;
        let corners = [from, pos2(x, from.y), pos2(x, to.y), to];
        for ends in corners.windows(2) {
            boxes.add_colored_rect(Rect::from_two_pos(ends[0], ends[1]).expand(0.5), WIRE);
        }
    }

    /// An arc in the gutter, or a curve into another column.
    fn wire(&self, [from, to]: [usize; 2], stroke: Stroke) {
        let [from, to] = [from, to].map(|row| self.layout.rows[row].rect);
        let across = vec2(2.0 * GUTTER, 0.0);
        let points = match from.right().total_cmp(&to.right()) {
            std::cmp::Ordering::Equal => {
                let bulge =
                    vec2((2.4 * (to.top() - from.top()).abs().sqrt()).min(1.25 * GUTTER), 0.0);
                [
                    from.left_center(),
                    from.left_center() - bulge,
                    to.left_center() - bulge,
                    to.left_center(),
                ]
            }
            std::cmp::Ordering::Less => [
                from.right_center(),
                from.right_center() + 2.0 * across,
                to.left_center() - across,
                to.left_center(),
            ],
            std::cmp::Ordering::Greater => [
                from.left_center(),
                from.left_center() - across,
                to.right_center() + 2.0 * across,
                to.right_center(),
            ],
        };
        let points = points.map(|point| self.lens.screen_point(point, self.painter.clip_rect()));
        let curve =
            CubicBezierShape::from_points_stroke(points, false, Color32::TRANSPARENT, stroke);
        self.painter.line(curve.flatten(Some(0.5)), stroke);
    }

    /// Writes at one side of `room`, and shortens what does not fit.
    fn text(&self, room: Rect, align: Align2, text: &str, size: f32, color: Color32) {
        // Each size takes room in the font's atlas, so there are few.
        let size = (2.0 * size * self.lens.zoom).floor() / 2.0;
        if size < LEAST_FONT || text.is_empty() {
            return;
        }
        let mut job = LayoutJob::simple_singleline(text.into(), FontId::proportional(size), color);
        job.wrap = TextWrapping::truncate_at_width(room.width().ceil());
        let galley = self.painter.layout_job(job);
        self.painter.galley(align.align_size_within_rect(galley.size(), room).min, galley, color);
    }
}
