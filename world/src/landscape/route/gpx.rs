//! GPX 1.0 and 1.1: the segments of tracks, and routes.

use glam::DVec2;
use roxmltree::{Document, Error, Node, ParsingOptions};

use super::{Segment, checked_place};
use crate::landscape::source::{Fault, fault, number, quote};

pub fn read(mut text: String) -> Result<Vec<Segment>, Fault> {
    // XML allows nothing before its declaration, but pasted files often begin with an empty line.
    let start = text.len() - text.trim_start().len();
    if let Some(end) = text.find("?>").filter(|_| start > 0 && text[start..].starts_with("<?xml")) {
        text.replace_range(start..end + 2, "");
    }
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    let document = Document::parse_with_options(&text, options).map_err(|error| match error {
        Error::UnexpectedEndOfStream | Error::UnclosedRootNode => {
            fault!("line {}: the file is cut short", text.lines().count())
        }
        _ => fault!("it is not well-formed XML: {error}"),
    })?;
    let root = document.root_element();
    if root.tag_name().name() != "gpx" {
        return Err(fault!("it is not GPX, but XML of the kind {}", quote(root.tag_name().name())));
    }
    let recorded = children(root, "trk").flat_map(|track| children(track, "trkseg"));
    let recorded = recorded.map(|line| (line, "trkpt", false));
    let planned = children(root, "rte").map(|line| (line, "rtept", true));
    let segment = |(line, point, is_plan)| {
        Ok(Segment { places: children(line, point).map(place).collect::<Result<_, _>>()?, is_plan })
    };
    recorded.chain(planned).map(segment).collect()
}

/// The elements of a name, in any namespace.
fn children<'a>(parent: Node<'a, 'a>, name: &'static str) -> impl Iterator<Item = Node<'a, 'a>> {
    parent.children().filter(move |child| child.tag_name().name() == name)
}

fn place(point: Node<'_, '_>) -> Result<DVec2, Fault> {
    let degrees = |name| {
        let text = point.attribute(name).ok_or_else(|| fault!("a point lacks `{name}`"))?;
        let wrong = || fault!("`{name}` is {}, which is not a number", quote(text));
        number(text.trim().as_bytes()).ok_or_else(wrong)
    };
    let read = || checked_place(degrees("lon")?, degrees("lat")?);
    read().map_err(|fault| {
        fault.at(format_args!("line {}", point.document().text_pos_at(point.range().start).row))
    })
}
