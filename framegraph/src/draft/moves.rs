//! Moves a line of a graph, with its comments.
//!
//! Between two nodes there may be several places in the files: the end of one part, the list
//! round it, the start of the next. Each is tried, and the graph is read again to see what it does.

use std::ops::Range;
use std::sync::Arc;

use super::manuscript::{Manuscript, quoted};
use super::{Draft, Edit, Side, Splice};
use crate::description::{DeclaredNode, Site};
use crate::source::Diagnostic;

/// The place on one side of a line.
struct Slot<'a> {
    site: &'a Arc<Site>,
    side: Side,
    /// The `When` or `Include` that the line is in.
    parent: Option<&'a Arc<Site>>,
}

impl Draft {
    /// The edited draft, and the edit that takes the move back.
    pub(super) fn moved(
        &self,
        [first, last]: [&str; 2],
        side: Side,
        anchor: &str,
    ) -> Result<(Self, Edit), Diagnostic> {
        let nodes = &self.outline.nodes;
        let (moving, target) =
            (self.index_of(first)?..self.index_of(last)? + 1, self.index_of(anchor)?);
        let refuse = |why: String, help: &str| {
            Err(Diagnostic::new(why).at(nodes[moving.start].location()).help(help))
        };
        let (subject, other) = (&nodes[moving.start], &nodes[target]);
        let gap = target + usize::from(side == Side::After);
        if subject.stage != other.stage {
            let (own, theirs) = (subject.stage.name(), other.stage.name());
            let why = format!("`{first}` runs in `{own}`, and `{anchor}` in `{theirs}`");
            return refuse(why, "a node changes its stage only in the file");
        }
        let (home, neighbour) = self.home_of(moving.clone());
        let inverse =
            Edit::Move { first: first.into(), last: last.into(), side: home, anchor: neighbour };
        if (moving.start..=moving.end).contains(&gap) {
            return Ok((self.spliced(Vec::new())?, inverse));
        }

        let neighbours = self.neighbours(gap, subject);
        let is_last = |node: &&DeclaredNode| node.common.last;
        let late = match subject.common.last {
            true => Some(subject).filter(|_| neighbours[1].is_some_and(|next| !next.common.last)),
            false => neighbours[0].filter(is_last),
        };
        if let Some(late) = late {
            let why = format!(
                "`{}` has `last: true`, so it follows the rest of its stage",
                late.common.name
            );
            return refuse(why, "remove that in the file");
        }

        let mut refusal = None;
        for (line, slot) in self.choices(moving.clone(), gap, side) {
            match self
                .move_to(line, &slot)
                .and_then(|edited| self.checked(edited, moving.clone(), gap))
            {
                Ok(edited) => return Ok((edited, inverse)),
                Err(error) => drop(refusal.get_or_insert(error)),
            }
        }
        let scattered = || {
            Diagnostic::new(format!("no one line holds just the nodes from `{first}` to `{last}`"))
                .help("move them one by one")
        };
        Err(refusal.unwrap_or_else(scattered).at(subject.location()))
    }

    /// The neighbour that tells where some nodes stand: the next, unless a blank line
    /// comes between them.
    fn home_of(&self, nodes: Range<usize>) -> (Side, String) {
        let (first, last) = (&self.outline.nodes[nodes.start], &self.outline.nodes[nodes.end - 1]);
        let alike = |node: &&DeclaredNode| node.common.last == first.common.last;
        let previous = self.neighbours(nodes.start, first)[0].filter(alike);
        let next = self.neighbours(nodes.end, first)[1].filter(alike);
        let adjoins = |next: &DeclaredNode| {
            let (own, other) = last.trail().zip(next.trail()).find(|(a, b)| !Arc::ptr_eq(a, b))?;
            let (file, span) = self.read_site(own).ok().filter(|_| own.path == other.path)?;
            let between = file.text.get(span.end..other.span.as_ref()?.start)?;
            Some(!between.contains("\n\n"))
        };
        match (previous, next) {
            (Some(_), Some(next)) if adjoins(next) == Some(true) => {
                (Side::Before, next.common.name.clone())
            }
            (Some(previous), _) => (Side::After, previous.common.name.clone()),
            (None, next) => (Side::Before, next.unwrap_or(first).common.name.clone()),
        }
    }

    /// The nodes of the same stage on both sides of the place ahead of the node `gap`.
    fn neighbours(&self, gap: usize, like: &DeclaredNode) -> [Option<&DeclaredNode>; 2] {
        let at =
            |index: usize| self.outline.nodes.get(index).filter(|node| node.stage == like.stage);
        [gap.checked_sub(1).and_then(at), at(gap)]
    }

    /// Each line that holds just the moving nodes with each slot in the gap, the least intrusive first.
    fn choices(&self, moving: Range<usize>, gap: usize, side: Side) -> Vec<(&Arc<Site>, Slot<'_>)> {
        let nodes = &self.outline.nodes;
        let subject = &nodes[moving.start];
        let holds_just_them = |site: &Arc<Site>| {
            nodes
                .iter()
                .enumerate()
                .all(|(index, node)| node.is_within(site) == moving.contains(&index))
        };
        let [previous, next] = self.neighbours(gap, subject);
        let slots = || {
            let sides = [(next, previous, Side::Before), (previous, next, Side::After)];
            sides.into_iter().flat_map(|(node, across, side)| {
                // A node with `last` has left its place in the file, so it bounds nothing there.
                let across = across.filter(|across| across.common.last == subject.common.last);
                let lines = node.into_iter().flat_map(with_parents);
                let bounding =
                    lines.filter(move |(site, _)| across.is_none_or(|node| !node.is_within(site)));
                bounding.map(move |(site, parent)| Slot { site, side, parent })
            })
        };
        let lines: Vec<_> =
            with_parents(subject).filter(|(site, _)| holds_just_them(site)).collect();
        let mut choices = Vec::new();
        for &(line, parent) in lines.iter().rev() {
            for slot in slots() {
                let is_other_list = slot.parent.map(Arc::as_ptr) != parent.map(Arc::as_ptr);
                let intrusion = (
                    slot.site.path != line.path,
                    is_other_list,
                    slot.site.conditions != line.conditions,
                    slot.side != side,
                );
                choices.push((intrusion, line, slot));
            }
        }
        choices.sort_by_key(|(intrusion, ..)| *intrusion);
        choices.into_iter().map(|(_, line, slot)| (line, slot)).collect()
    }

    fn move_to(&self, line: &Site, slot: &Slot<'_>) -> Result<Self, Diagnostic> {
        let ((from, span), (to, anchor)) = (self.read_site(line)?, self.read_site(slot.site)?);
        // A line that leaves a `When` takes its condition along.
        let lost =
            line.conditions.iter().filter(|condition| !slot.site.conditions.contains(condition));
        let entry = lost.rfold(from.text[span.clone()].to_owned(), |inner, condition| {
            format!("When({}, [{inner}])", quoted(condition))
        });
        let mut splices = Vec::new();
        let lines = match Block::round(&from, span.clone()) {
            Some(block) => {
                splices.push(from.splice(block.lines.clone(), ""));
                block.text_with(&from, &entry)
            }
            None => {
                splices.extend(from.removal(span));
                format!("{entry},")
            }
        };
        splices.extend(insertion(&to, anchor, slot.side, &lines));
        self.spliced(splices)
    }

    /// `edited`, if it has the same nodes as this draft and only the moving ones have changed place.
    fn checked(&self, edited: Self, moving: Range<usize>, gap: usize) -> Result<Self, Diagnostic> {
        let (nodes, now) = (&self.outline.nodes, &edited.outline.nodes);
        let differ = |why: String| Err(Diagnostic::new(why).help("move it in the file"));
        if nodes.len() != now.len() {
            return differ("a part that is included twice would gain or lose it".into());
        }
        for node in nodes {
            let name = &node.common.name;
            let Ok(moved) = edited.node(name) else {
                return differ(format!("`{name}` would be renamed or replaced"));
            };
            let conditions = node.conditions();
            if let Some(extra) = moved.conditions().iter().find(|new| !conditions.contains(new)) {
                let why = format!("the nodes there run only when `{extra}`, and `{name}` does not");
                return Err(Diagnostic::new(why).help("drop it ahead of that `When`, or behind it"));
            }
            let meaning = |node: &DeclaredNode| {
                format!("{:?}", (&node.kind, node.conditions(), &node.shader_path, node.stage))
            };
            if meaning(node) != meaning(moved) {
                return differ(format!("`{name}` would get other values or another shader"));
            }
        }
        let place = |index: usize| edited.index_of(&nodes[index].common.name).ok();
        let has_arrived = match gap < moving.start {
            true => place(moving.end - 1).map(|at| at + 1) == place(gap),
            false => place(gap - 1).map(|at| at + 1) == place(moving.start),
        };
        if has_arrived {
            Ok(edited)
        } else {
            differ("no line of the files stands just there".into())
        }
    }
}

/// Each line that leads to a node, with the one before it.
fn with_parents(node: &DeclaredNode) -> impl Iterator<Item = (&Arc<Site>, Option<&Arc<Site>>)> {
    node.trail().zip([None].into_iter().chain(node.ancestors.iter().map(Some)))
}

/// An entry that has whole lines to itself, with the comments above it and behind it.
struct Block {
    lines: Range<usize>,
    entry: Range<usize>,
    indent: Range<usize>,
}

impl Block {
    fn round(file: &Manuscript, entry: Range<usize>) -> Option<Self> {
        let own_line = file.line_start_before(entry.start)?;
        let end = file.line_end_after(file.comma_after(entry.end).unwrap_or(entry.end))?;
        let (mut start, mut above) = (own_line, own_line);
        while above > 0 {
            let line = file.text[..above - 1].rfind('\n').map_or(0, |at| at + 1)..above;
            if file.text[line.clone()].trim().is_empty()
                || !file.code[line.clone()].trim().is_empty()
            {
                break;
            }
            above = line.start;
            if file.is_outside_comments(above) {
                start = above;
            }
        }
        Some(Self { lines: start..end, indent: own_line..entry.start, entry })
    }

    /// Its lines without their indentation and their last break, with `entry` and a comma.
    fn text_with(&self, file: &Manuscript, entry: &str) -> String {
        let comma = if file.comma_after(self.entry.end).is_some() { "" } else { "," };
        let (above, behind) = (self.lines.start..self.entry.start, self.entry.end..self.lines.end);
        let text = format!("{}{entry}{comma}{}", &file.text[above], &file.text[behind]);
        let indent = &file.text[self.indent.clone()];
        text.lines()
            .map(|line| line.strip_prefix(indent).unwrap_or(line))
            .collect::<Vec<_>>()
            .join("\n")
    }
}

/// Puts `lines`, which end in a comma or a comment, on one side of the entry `anchor`.
fn insertion(file: &Manuscript, anchor: Range<usize>, side: Side, lines: &str) -> Vec<Splice> {
    let at = |offset: usize, text: String| file.splice(offset..offset, text);
    let comma = file.comma_after(anchor.end);
    let Some(block) = Block::round(file, anchor.clone()) else {
        // Nothing may follow a line comment on its line.
        let end =
            if lines.lines().last().is_some_and(|last| last.contains("//")) { "\n" } else { "" };
        return vec![match (side, comma) {
            (Side::Before, _) => at(anchor.start, format!("{lines}{end} ")),
            (Side::After, Some(comma)) => at(comma, format!(" {lines}{end}")),
            (Side::After, None) => at(
                anchor.end,
                format!(
                    ", {}{end}",
                    lines.strip_suffix(',').filter(|_| end.is_empty()).unwrap_or(lines)
                ),
            ),
        }];
    };
    let indent = &file.text[block.indent];
    let indented = lines
        .lines()
        .map(|line| if line.is_empty() { "\n".into() } else { format!("{indent}{line}\n") })
        .collect();
    match (side, comma) {
        (Side::Before, _) => vec![at(block.lines.start, indented)],
        (Side::After, Some(_)) => vec![at(block.lines.end, indented)],
        (Side::After, None) => vec![at(anchor.end, ",".into()), at(block.lines.end, indented)],
    }
}
