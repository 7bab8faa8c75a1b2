//! Where each node and each folded part stands in the picture: in running order down a column,
//! and on into the next.

use std::collections::HashSet;
use std::ops::Range;

use egui::{Rect, pos2, vec2};
use tilewood_framegraph::Stage;

use crate::inspector::model::Model;

pub const ROW_PITCH: f32 = 22.0;
pub const ROW_HEIGHT: f32 = 19.0;
/// The room for wires, left of a column.
pub const GUTTER: f32 = 34.0;
const BOX_WIDTH: f32 = 224.0;
const RESOURCES_WIDTH: f32 = 124.0;
pub const COLUMN_WIDTH: f32 = GUTTER + BOX_WIDTH + RESOURCES_WIDTH;
const INDENT: f32 = 10.0;
/// A resource's box is about this wide for each letter.
const LETTER: f32 = 5.7;
const OVERFLOW_WIDTH: f32 = 22.0;

/// A part, by the stage and the parts that lead to it.
pub type PartId = (Stage, Vec<String>);

pub enum Subject {
    Stage(Stage),
    Part { id: PartId, is_open: bool },
    Node,
}

pub struct Row {
    pub subject: Subject,
    /// The model's nodes that it stands for.
    pub nodes: Range<usize>,
    pub rect: Rect,
    /// The resources that it writes, as far as there is room.
    pub resources: Vec<(String, Rect)>,
    /// How many more it writes.
    pub overflow: usize,
}

pub struct Layout {
    pub rows: Vec<Row>,
    /// For each of the model's nodes, the row that shows it or that it is folded into.
    pub row_of: Vec<usize>,
    /// The pairs of rows of which the first passes something to the second.
    pub wires: Vec<[usize; 2]>,
    pub bounds: Rect,
    rows_in_column: usize,
    /// The next free place: its column, and its row in that.
    next: [usize; 2],
}

impl Layout {
    pub fn new(model: &Model, unfolded: &HashSet<PartId>, rows_in_column: usize) -> Self {
        let (rows, row_of, wires) = (Vec::new(), Vec::new(), Vec::new());
        let mut layout =
            Self { rows, row_of, wires, bounds: Rect::NOTHING, rows_in_column, next: [0; 2] };
        let mut start = 0;
        for nodes in model.nodes.chunk_by(|a, b| a.stage == b.stage) {
            if layout.next[1] > 0 {
                layout.next = [layout.next[0] + 1, 0];
            }
            let all = start..start + nodes.len();
            layout.push(Subject::Stage(nodes[0].stage), all.clone(), 0, Vec::new());
            layout.add(model, all, 0, unfolded);
            start += nodes.len();
        }
        for (run, node) in model.report.nodes.iter().enumerate() {
            // Nearly everything reads the uploads, which would hide the rest.
            let inputs =
                node.inputs.iter().filter(|&&input| model.report.nodes[input].kind != "upload");
            let row_of = |run| layout.row_of[model.node_of(run)];
            layout.wires.extend(
                inputs.map(|&input| [row_of(input), row_of(run)]).filter(|[from, to]| from != to),
            );
        }
        layout.wires.sort_unstable();
        layout.wires.dedup();
        layout
    }

    pub fn count_rows(model: &Model, unfolded: &HashSet<PartId>) -> usize {
        Self::new(model, unfolded, usize::MAX).rows.len()
    }

    /// Adds nodes that are all in the same `depth` parts.
    fn add(
        &mut self,
        model: &Model,
        nodes: Range<usize>,
        depth: usize,
        unfolded: &HashSet<PartId>,
    ) {
        let part_of = |index: usize| model.nodes[index].source.parts.get(depth);
        let mut start = nodes.start;
        while start < nodes.end {
            let is_member =
                |index: &usize| part_of(start).is_some() && part_of(*index) == part_of(start);
            let members = start..start + 1 + (start + 1..nodes.end).take_while(is_member).count();
            let first = &model.nodes[start];
            let id = first.source.parts.get(..=depth).map(|parts| (first.stage, parts.to_vec()));
            start = members.end;
            match id {
                Some(id) if unfolded.contains(&id) => {
                    self.push(
                        Subject::Part { id, is_open: true },
                        members.clone(),
                        depth,
                        Vec::new(),
                    );
                    self.add(model, members, depth + 1, unfolded);
                }
                id => {
                    self.row_of.extend(members.clone().map(|_| self.rows.len()));
                    let subject =
                        id.map_or(Subject::Node, |id| Subject::Part { id, is_open: false });
                    self.push(subject, members.clone(), depth, products(model, members));
                }
            }
        }
    }

    fn push(&mut self, subject: Subject, nodes: Range<usize>, depth: usize, written: Vec<&str>) {
        if self.next[1] == self.rows_in_column {
            // Below the stage's title.
            self.next = [self.next[0] + 1, 1];
        }
        let [column, row] = self.next.map(|place| place as f32);
        self.next[1] += 1;
        let corner = pos2(column * (COLUMN_WIDTH), row * ROW_PITCH);
        let whole = Rect::from_min_size(corner, vec2(COLUMN_WIDTH, ROW_HEIGHT));
        let rect = whole
            .with_min_x(corner.x + GUTTER + INDENT * depth as f32)
            .with_max_x(corner.x + GUTTER + BOX_WIDTH);
        self.bounds |= whole;

        let (mut resources, mut left) = (Vec::new(), rect.right() + 7.0);
        for (index, name) in written.iter().enumerate() {
            let end = whole.right() - if index + 1 < written.len() { OVERFLOW_WIDTH } else { 0.0 };
            let right = left + 10.0 + LETTER * name.chars().count() as f32;
            if index > 0 && right > end {
                break;
            }
            resources.push((
                name.to_string(),
                rect.with_min_x(left).with_max_x(right.min(end)).shrink2(vec2(0.0, 2.0)),
            ));
            left = right + 3.0;
        }
        self.rows.push(Row {
            subject,
            nodes,
            rect,
            overflow: written.len() - resources.len(),
            resources,
        });
    }
}

/// What some nodes write, the last node's first. Of several, only what others use counts.
fn products(model: &Model, nodes: Range<usize>) -> Vec<&str> {
    let others = model.nodes[..nodes.start].iter().chain(&model.nodes[nodes.end..]);
    let mut products = Vec::new();
    for name in model.nodes[nodes.clone()].iter().rev().flat_map(|node| &node.writes) {
        if !products.contains(&name.as_str())
            && (nodes.len() == 1 || others.clone().any(|other| other.uses(name)))
        {
            products.push(name.as_str());
        }
    }
    products
}
