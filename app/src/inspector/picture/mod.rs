//! The graph as a picture that pans and zooms, in which nodes are chosen, switched and moved.

mod layout;
mod paint;

use std::collections::HashSet;

use egui::{CursorIcon, PointerButton, Pos2, Rect, Response, Sense, Stroke, Ui};
use tilewood_framegraph::{Edit, Side};

use self::layout::{COLUMN_WIDTH, Layout, PartId, ROW_PITCH, Subject};
use self::paint::{Canvas, handle_of};
use super::command::Command;
use super::lens::Lens;
use super::model::Model;
use super::style::WRITTEN;
use super::{Focus, Situation};

const ZOOMS: [f32; 2] = [0.2, 2.5];
/// A column fills the canvas at this zoom.
const OVERVIEW_ZOOM: f32 = 0.9;
const LEGIBLE_ZOOM: f32 = 0.75;

#[derive(Default)]
pub struct Picture {
    unfolded: HashSet<PartId>,
    /// With the plan and the length of a column that it is for.
    layout: Option<(Layout, (u64, usize))>,
    rows_in_column: usize,
    canvas: egui::Vec2,
    /// `None` shows all.
    lens: Option<Lens>,
    /// The row that is being dragged.
    held: Option<usize>,
    /// Whether to bring what is chosen into view.
    pub reveals: bool,
}

impl Picture {
    pub fn show(&mut self, ui: &mut Ui, situation: &Situation<'_>, commands: &mut Vec<Command>) {
        let model = situation.model;
        self.buttons(ui, model);
        let (response, painter) = ui.allocate_painter(ui.available_size(), Sense::click_and_drag());
        let canvas = painter.clip_rect();
        let revealed =
            std::mem::take(&mut self.reveals).then(|| self.unfold_chosen(situation)).flatten();
        // Once the user has moved the view, the columns stay as they are.
        let is_resized = std::mem::replace(&mut self.canvas, canvas.size()) != canvas.size();
        if (self.lens.is_none() && (is_resized || self.layout.is_none()))
            || self.rows_in_column == 0
        {
            let legible = (canvas.height() / (OVERVIEW_ZOOM * ROW_PITCH)) as usize;
            // If it cannot all be legible, it at least fills the canvas.
            let rows = Layout::count_rows(model, &self.unfolded) as f32;
            let filling =
                (rows * COLUMN_WIDTH / ROW_PITCH / canvas.aspect_ratio().max(0.1)).sqrt() as usize;
            self.rows_in_column = legible.max(filling).max(4);
        }
        let key = (model.plan_id, self.rows_in_column);
        let kept = self.layout.take().filter(|(_, made_for)| *made_for == key);
        let layout =
            kept.map_or_else(|| Layout::new(model, &self.unfolded, key.1), |(layout, _)| layout);
        if layout.rows.is_empty() {
            return;
        }

        let all = Lens::fitting(layout.bounds.expand(4.0), canvas);
        let before = self.lens.unwrap_or(Lens { zoom: all.zoom.clamp(ZOOMS[0], 1.0), ..all });
        let mut lens = before;
        if let Some(row) = revealed.map(|node| layout.rows[layout.row_of[node]].rect) {
            lens.zoom = if lens.zoom < LEGIBLE_ZOOM { OVERVIEW_ZOOM } else { lens.zoom };
            if !canvas.contains_rect(lens.screen_rect(row, canvas)) {
                lens.centre = showing(row, layout.bounds, canvas.size() / lens.zoom);
            }
        }
        let row_at = |point: Pos2| {
            layout.rows.iter().position(|row| row.rect.contains(before.plane_point(point, canvas)))
        };
        if response.drag_started_by(PointerButton::Primary) {
            let can_move = |row: &usize| {
                let row = &layout.rows[*row];
                !matches!(row.subject, Subject::Stage(_)) && model.nodes[row.nodes.start].is_written
            };
            self.held =
                ui.input(|input| input.pointer.press_origin()).and_then(row_at).filter(can_move);
        }
        lens.steer(&response, self.held.is_none(), ZOOMS, layout.bounds);
        if lens != before {
            self.lens = Some(lens);
        }

        let canvas = Canvas { painter: &painter, lens, layout: &layout, situation };
        canvas.paint(response.hover_pos().and_then(row_at));
        self.drag(&response, &canvas, commands);
        let click = response.interact_pointer_pos().filter(|_| response.clicked());
        let toggled = click.and_then(|point| {
            self::click(&layout, model, lens.plane_point(point, painter.clip_rect()), commands)
        });
        match toggled {
            Some(part) => {
                if !self.unfolded.remove(&part) {
                    self.unfolded.insert(part);
                }
                // What was clicked stays under the cursor.
                self.lens = Some(lens);
            }
            None => self.layout = Some((layout, key)),
        }
    }

    fn buttons(&mut self, ui: &mut Ui, model: &Model) {
        ui.horizontal(|ui| {
            let [fit, fold, unfold] =
                ["Show all", "Fold all", "Unfold all"].map(|text| ui.button(text).clicked());
            if fold {
                self.unfolded.clear();
            } else if unfold {
                (0..model.nodes.len()).for_each(|node| self.unfold(model, node));
            }
            if fit || fold || unfold {
                (self.lens, self.layout) = (None, None);
            }
            let hint = "Drag a box to move it, or the ground to pan. The wheel zooms.";
            ui.add(egui::Label::new(egui::RichText::new(hint).weak()).truncate());
        });
    }

    fn unfold(&mut self, model: &Model, node: usize) {
        let node = &model.nodes[node];
        for depth in 0..node.source.parts.len() {
            if self.unfolded.insert((node.stage, node.source.parts[..=depth].to_vec())) {
                self.layout = None;
            }
        }
    }

    /// Returns the node to look at: the chosen one, or the first that writes the chosen resource.
    fn unfold_chosen(&mut self, Situation { model, choice, .. }: &Situation<'_>) -> Option<usize> {
        let node = match choice.focus {
            Focus::Node => choice.node(model)?,
            Focus::Resource => {
                let resource = choice.resource.as_ref()?;
                model.nodes.iter().position(|node| node.writes.contains(resource))?
            }
        };
        self.unfold(model, node);
        Some(node)
    }

    /// Shows where a dragged row would go, and asks for the move once it is dropped.
    fn drag(&mut self, response: &Response, canvas: &Canvas<'_>, commands: &mut Vec<Command>) {
        let Canvas { painter, lens, layout, situation } = canvas;
        let Some(held) = self.held.and_then(|row| layout.rows.get(row)) else { return };
        let pointer = response.ctx.input(|input| input.pointer.interact_pos());
        let pointer = pointer.filter(|pointer| painter.clip_rect().contains(*pointer));
        let nodes = &situation.model.nodes;
        let drop = pointer.and_then(|pointer| {
            let point = lens.plane_point(pointer, painter.clip_rect());
            let shown = layout.rows.iter().filter(|row| {
                !matches!(row.subject, Subject::Stage(_)) && nodes[row.nodes.start].is_written
            });
            let row = shown.min_by(|a, b| {
                a.rect.distance_sq_to_pos(point).total_cmp(&b.rect.distance_sq_to_pos(point))
            })?;
            let is_title = matches!(row.subject, Subject::Part { is_open: true, .. });
            Some(match point.y < row.rect.center().y || is_title {
                true => (row, Side::Before, row.nodes.start),
                false => (row, Side::After, row.nodes.end - 1),
            })
        });
        let drop = drop.filter(|&(_, side, anchor)| {
            !(held.nodes.start..=held.nodes.end)
                .contains(&(anchor + usize::from(side == Side::After)))
        });
        if response.dragged() {
            response.ctx.set_cursor_icon(CursorIcon::Grabbing);
            painter.rect_filled(canvas.place(held.rect), 0.0, WRITTEN.gamma_multiply(0.3));
            if let Some((row, side, _)) = drop {
                let rect = canvas.place(row.rect.expand(1.5));
                let y = if side == Side::Before { rect.top() } else { rect.bottom() };
                painter.hline(rect.x_range().expand(6.0), y, Stroke::new(3.0, WRITTEN));
            }
            return;
        }
        self.held = None;
        let name = |node: usize| nodes[node].name.clone();
        commands.extend(drop.filter(|_| response.drag_stopped()).map(|(_, side, anchor)| {
            let (first, last) = (name(held.nodes.start), name(held.nodes.end - 1));
            Command::Edit(Edit::Move { first, last, side, anchor: name(anchor) })
        }));
    }
}

/// The middle of a view of `size` that has `row` in its middle, as far as that leaves it full.
fn showing(row: Rect, bounds: Rect, size: egui::Vec2) -> Pos2 {
    let slack = ((bounds.size() - size) / 2.0).max(egui::Vec2::ZERO);
    Rect::from_center_size(bounds.center(), 2.0 * slack).expand(4.0).clamp(row.center())
}

/// Returns the part to fold or unfold.
fn click(
    layout: &Layout,
    model: &Model,
    point: Pos2,
    commands: &mut Vec<Command>,
) -> Option<PartId> {
    for row in &layout.rows {
        let node = &model.nodes[row.nodes.start];
        if let Some((resource, _)) = row.resources.iter().find(|(_, rect)| rect.contains(point)) {
            let mut writers =
                row.nodes.clone().filter(|&node| model.nodes[node].writes.contains(resource));
            commands.extend(writers.next_back().map(Command::ChooseNode));
            commands.push(Command::ChooseResource(resource.clone()));
        }
        match &row.subject {
            _ if !row.rect.contains(point) => {}
            Subject::Part { id, .. } => return Some(id.clone()),
            Subject::Node if node.is_written && handle_of(row).contains(point) => {
                commands.extend([Command::ChooseNode(row.nodes.start), Command::Switch]);
            }
            Subject::Node => commands.push(Command::ChooseNode(row.nodes.start)),
            Subject::Stage(_) => {}
        }
    }
    None
}
