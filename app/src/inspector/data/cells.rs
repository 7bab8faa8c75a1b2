//! A buffer's type as the cells of a table.

use std::ops::Range;

use tilewood_framegraph::Layout;

/// A list of up to this many numbers stands in one cell.
const NUMBERS_IN_CELL: usize = 4;
/// A struct's last field gets the table to itself if it is a longer list than this.
const SHORT_LIST: usize = 16;
const MAX_CELLS: usize = 4096;

#[derive(Debug, PartialEq)]
pub struct Cell {
    /// Such as `pose.tip` or `weights[2]`.
    pub name: String,
    pub offset: usize,
    pub layout: Layout,
}

#[derive(Debug, Default, PartialEq)]
pub struct Cells {
    /// The fields of a buffer that is one struct, apart from a long list at its end.
    pub head: Vec<Cell>,
    /// The name of that list.
    pub list: String,
    pub columns: Vec<Cell>,
    pub rows: usize,
    start: usize,
    stride: usize,
}

impl Cell {
    pub fn numbers(&self) -> usize {
        match self.layout {
            Layout::List { count, .. } => count,
            _ => 1,
        }
    }

    /// Where it is, in a row that starts at `start`.
    pub fn bytes(&self, start: usize) -> Range<usize> {
        start + self.offset..start + self.offset + 4 * self.numbers()
    }
}

impl Cells {
    pub fn new(buffer: &Layout) -> Self {
        let mut cells = Self::default();
        let mut list = buffer;
        if let Layout::List { item, count: 1, .. } = buffer
            && let Layout::Struct(fields) = &**item
        {
            let tail = fields.last().filter(
                |(.., layout)| matches!(layout, Layout::List { count, .. } if *count > SHORT_LIST),
            );
            for (name, offset, layout) in &fields[..fields.len() - usize::from(tail.is_some())] {
                flatten(name.clone(), *offset, layout, &mut cells.head);
            }
            let Some((name, offset, layout)) = tail else { return cells };
            (cells.list, cells.start, list) = (name.clone(), *offset, layout);
        }
        if let Layout::List { item, count, stride } = list {
            flatten(String::new(), 0, item, &mut cells.columns);
            (cells.rows, cells.stride) = (*count, *stride);
        }
        cells
    }

    pub fn row(&self, index: usize) -> Range<usize> {
        let start = self.start + index * self.stride;
        start..start + self.stride
    }

    /// Whether some of a very large struct is left out.
    pub fn is_cut(&self) -> bool {
        self.head.len().max(self.columns.len()) == MAX_CELLS
    }
}

fn flatten(name: String, offset: usize, layout: &Layout, cells: &mut Vec<Cell>) {
    let is_number = |layout: &Layout| !matches!(layout, Layout::List { .. } | Layout::Struct(_));
    match layout {
        _ if cells.len() == MAX_CELLS => {}
        Layout::Struct(fields) => {
            for (field, within, layout) in fields {
                let dot = if name.is_empty() { "" } else { "." };
                flatten(format!("{name}{dot}{field}"), offset + within, layout, cells);
            }
        }
        Layout::List { item, count, stride } if *count > NUMBERS_IN_CELL || !is_number(item) => {
            for index in 0..MAX_CELLS.min(*count) {
                flatten(format!("{name}[{index}]"), offset + index * stride, item, cells);
            }
        }
        _ => cells.push(Cell { name, offset, layout: layout.clone() }),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_head_stands_above_its_list_and_nested_fields_are_columns() {
        let list = |item, count, stride| Layout::List { item: Box::new(item), count, stride };
        let pose = Layout::Struct(vec![("tip".into(), 0, list(Layout::Float, 2, 4))]);
        let entry = Layout::Struct(vec![
            ("id".into(), 0, Layout::Uint),
            ("poses".into(), 8, list(pose, 2, 8)),
        ]);
        let buffer = Layout::Struct(vec![
            ("count".into(), 0, Layout::Uint),
            ("entries".into(), 8, list(entry, 100, 24)),
        ]);
        let cells = Cells::new(&list(buffer, 1, 2408));
        let places = |cells: &[Cell], start| {
            cells.iter().map(|cell| (cell.name.clone(), cell.bytes(start))).collect::<Vec<_>>()
        };
        assert_eq!(places(&cells.head, 0), [("count".into(), 0..4)]);
        assert_eq!((cells.list.as_str(), cells.rows), ("entries", 100));
        let second = places(&cells.columns, cells.row(1).start);
        assert_eq!(
            second,
            [
                ("id".into(), 32..36),
                ("poses[0].tip".into(), 40..48),
                ("poses[1].tip".into(), 48..56)
            ]
        );
    }
}
