//! A buffer as a table, with its fields' names.

use egui::{Align2, Color32, DragValue, FontId, Rect, ScrollArea, Sense, Slider, Ui, pos2, vec2};
use tilewood_framegraph::Layout;

use super::cells::{Cell, Cells};
use super::{Contents, Moment};
use crate::inspector::style::{CHANGED, FAINT_TEXT, READ, TEXT};

const FONT: FontId = FontId::monospace(12.0);
const LINE: f32 = 16.0;
const LETTER: f32 = 7.3;

#[derive(Default)]
pub struct TableView {
    cells: Option<Cells>,
    is_hex: bool,
    hides_zeros: bool,
    /// Of the rows that are listed. A scroll area's floats could not tell millions of rows apart.
    first: usize,
    /// The rows that are listed unless all are, with what they were picked by.
    picked: Option<(Vec<usize>, (u64, Moment, bool))>,
    /// In letters. Columns only ever widen, so that they do not jump.
    widths: Vec<usize>,
}

impl TableView {
    pub fn forget_layout(&mut self) {
        (self.cells, self.picked, self.widths) = (None, None, Vec::new());
    }

    pub fn show(&mut self, ui: &mut Ui, contents: &Contents<'_>, layout: &Layout) {
        let cells = self.cells.take().unwrap_or_else(|| Cells::new(layout));
        self.pick_rows(contents, &cells);
        let listed = self.picked.as_ref().map_or(cells.rows, |(rows, _)| rows.len());
        ui.horizontal_wrapped(|ui| {
            ui.checkbox(&mut self.is_hex, "Hex");
            if cells.rows > 0 {
                ui.checkbox(&mut self.hides_zeros, "Hide zeros");
                let mut row = self.row_at(self.first).unwrap_or(0);
                if ui
                    .add(DragValue::new(&mut row).range(0..=cells.rows - 1).prefix("go to "))
                    .changed()
                {
                    self.first = self
                        .picked
                        .as_ref()
                        .map_or(row, |(rows, _)| rows.partition_point(|&other| other < row));
                }
                ui.add(
                    Slider::new(&mut self.first, 0..=listed.saturating_sub(1)).show_value(false),
                );
                match contents.earlier() {
                    Some(_) => {
                        ui.colored_label(CHANGED, format!("{listed} of {} changed", cells.rows))
                    }
                    None => ui.label(format!("{listed} of {} elements", cells.rows)),
                };
            }
            if cells.is_cut() {
                ui.weak("Some fields are left out; `render --capture` writes them all.");
            }
        });
        self.head(ui, contents, &cells);
        if cells.rows > 0 {
            self.rows(ui, contents, &cells, listed);
        }
        self.cells = Some(cells);
    }

    fn pick_rows(&mut self, contents: &Contents<'_>, cells: &Cells) {
        let key = (contents.revision, contents.moment, self.hides_zeros);
        if self.picked.as_ref().is_some_and(|(_, picked_by)| *picked_by == key) {
            return;
        }
        let (bytes, earlier) = (contents.bytes(), contents.earlier());
        let is_listed = |row: &usize| match earlier {
            Some(earlier) => earlier.get(cells.row(*row)) != bytes.get(cells.row(*row)),
            None => bytes.get(cells.row(*row)).is_some_and(|row| row.iter().any(|&byte| byte != 0)),
        };
        self.picked = (earlier.is_some() || self.hides_zeros)
            .then(|| ((0..cells.rows).filter(is_listed).collect(), key));
    }

    fn row_at(&self, listed: usize) -> Option<usize> {
        self.picked.as_ref().map_or(Some(listed), |(rows, _)| rows.get(listed).copied())
    }

    /// A cell's text and colour, in a row that starts at `start`.
    fn entry(&self, contents: &Contents<'_>, cell: &Cell, start: usize) -> (String, Color32) {
        let text = |bytes: &[u8]| {
            let words: Vec<u32> =
                bytemuck::pod_collect_to_vec(bytes.get(cell.bytes(start)).unwrap_or_default());
            let value = match self.is_hex {
                true => {
                    words.iter().map(|word| format!("{word:08x}")).collect::<Vec<_>>().join(" ")
                }
                false => cell.layout.read(bytes, start + cell.offset).to_string(),
            };
            let names = words.first().map(|&word| contents.legend.names(word)).unwrap_or_default();
            format!("{value} {names}").trim_end().to_owned()
        };
        let now = text(contents.bytes());
        match contents.earlier().map(text) {
            Some(earlier) if earlier != now => (format!("{earlier} -> {now}"), CHANGED),
            _ => (now, TEXT),
        }
    }

    fn head(&self, ui: &mut Ui, contents: &Contents<'_>, cells: &Cells) {
        let Some(longest) = cells.head.iter().map(|cell| cell.name.len()).max() else { return };
        let height = ui.available_height() * if cells.rows > 0 { 0.3 } else { 1.0 };
        let scroll =
            ScrollArea::vertical().id_salt("head").max_height(height).auto_shrink([false, true]);
        scroll.show_rows(ui, LINE, cells.head.len(), |ui, shown| {
            for cell in &cells.head[shown] {
                let (line, _) =
                    ui.allocate_exact_size(vec2(ui.available_width(), LINE), Sense::hover());
                let (text, color) = self.entry(contents, cell, 0);
                ui.painter().text(line.min, Align2::LEFT_TOP, &cell.name, FONT, READ);
                ui.painter().text(
                    line.min + vec2(LETTER * (longest + 2) as f32, 0.0),
                    Align2::LEFT_TOP,
                    text,
                    FONT,
                    color,
                );
            }
        });
    }

    fn rows(&mut self, ui: &mut Ui, contents: &Contents<'_>, cells: &Cells, listed: usize) {
        let height = (ui.available_height() - 14.0).max(2.0 * LINE);
        let lines = (height / LINE) as usize - 1;
        if ui.rect_contains_pointer(ui.available_rect_before_wrap()) {
            let scrolled = ui.input(|input| -input.smooth_scroll_delta().y) / (0.5 * LINE);
            self.first = self.first.saturating_add_signed(scrolled.round() as isize);
        }
        self.first = self.first.min(listed.saturating_sub(1));
        let rows: Vec<usize> =
            (self.first..listed).take(lines).filter_map(|listed| self.row_at(listed)).collect();
        self.widths.resize(cells.columns.len(), 0);
        let index_width = LETTER * (cells.rows.to_string().len().max(cells.list.len()) + 2) as f32;
        let width_of =
            |cell: &Cell, letters: usize| LETTER * (letters.max(cell.name.len()).max(4) + 2) as f32;

        ScrollArea::horizontal().id_salt("columns").auto_shrink(false).show(ui, |ui| {
            let (corner, mut left) = (ui.cursor().min, index_width);
            let write = |left: f32, line: usize, text: &str, color| {
                ui.painter().text(
                    corner + vec2(left, LINE * line as f32),
                    Align2::LEFT_TOP,
                    text,
                    FONT,
                    color,
                );
            };
            write(0.0, 0, &cells.list, READ);
            (1..).zip(&rows).for_each(|(line, row)| write(0.0, line, &row.to_string(), FAINT_TEXT));
            for (column, cell) in cells.columns.iter().enumerate() {
                let area = Rect::from_min_size(
                    pos2(corner.x + left, corner.y),
                    vec2(width_of(cell, self.widths[column]), height),
                );
                if ui.is_rect_visible(area) {
                    write(left, 0, if cell.name.is_empty() { "value" } else { &cell.name }, READ);
                    for (line, &row) in (1..).zip(&rows) {
                        let (text, color) = self.entry(contents, cell, cells.row(row).start);
                        self.widths[column] = self.widths[column].max(text.len());
                        write(left, line, &text, color);
                    }
                }
                left += width_of(cell, self.widths[column]);
            }
            ui.allocate_space(vec2(left, height));
        });
    }
}
