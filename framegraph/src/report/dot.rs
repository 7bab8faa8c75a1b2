//! Draws a plan in Graphviz's language.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::ops::Range;

use super::{NodeReport, PlanReport};
use crate::plan::Stage;

/// An arrow names this many resources, and counts the rest.
const NAMED_RESOURCES: usize = 3;

/// One node, or the neighbouring nodes of a part that is folded.
struct Block<'a> {
    part: Option<&'a str>,
    nodes: Range<usize>,
}

/// The resources that one block passes to another, by the indices of the two.
type Arrows<'a> = BTreeMap<(usize, usize), BTreeSet<&'a str>>;

impl PlanReport {
    /// The nodes as boxes, and an arrow for each resource that one passes to another.
    pub fn to_dot(&self) -> String {
        let blocks =
            (0..self.nodes.len()).map(|index| Block { part: None, nodes: index..index + 1 });
        let blocks: Vec<_> = blocks.collect();
        self.draw(&blocks, &self.arrows(&blocks))
    }

    /// As [`to_dot`](Self::to_dot), with one box for each part that is not `unfolded`. An arrow is
    /// left out if others lead the same way.
    pub fn to_folded_dot(&self, is_unfolded: impl Fn(&str) -> bool) -> String {
        let folded_in = |node: &NodeReport| {
            let parts = &node.source.parts;
            parts.iter().position(|part| !is_unfolded(part)).map(|depth| parts[..=depth].to_vec())
        };
        let together = |a: &NodeReport, b: &NodeReport| {
            let part = folded_in(a);
            a.name == b.name || (a.stage == b.stage && part.is_some() && part == folded_in(b))
        };
        let mut end = 0;
        let blocks = self.nodes.chunk_by(together).map(|nodes| {
            end += nodes.len();
            let part = nodes[0].source.parts.iter().find(|part| !is_unfolded(part));
            Block { part: part.map(String::as_str), nodes: end - nodes.len()..end }
        });
        let blocks: Vec<_> = blocks.collect();
        let mut arrows = self.arrows(&blocks);
        // The stages run at their own pace, so they stand side by side.
        let stage = |block: usize| self.nodes[blocks[block].nodes.start].stage;
        arrows.retain(|&(from, to), _| stage(from) == stage(to));
        self.draw(&blocks, &without_shortcuts(arrows, blocks.len()))
    }

    fn arrows(&self, blocks: &[Block<'_>]) -> Arrows<'_> {
        let block_of = |node: usize| blocks.partition_point(|block| block.nodes.end <= node);
        let mut arrows = Arrows::new();
        for (index, node) in self.nodes.iter().enumerate() {
            for &input in node.inputs.iter().filter(|&&input| block_of(input) != block_of(index)) {
                let passed =
                    self.nodes[input].writes.iter().filter(|name| node.reads.contains(name));
                let arrow = arrows.entry((block_of(input), block_of(index))).or_default();
                arrow.extend(passed.map(String::as_str));
            }
        }
        arrows
    }

    fn draw(&self, blocks: &[Block<'_>], arrows: &Arrows<'_>) -> String {
        let mut dot = String::from("digraph plan {\n  graph [fontname=sans, ranksep=0.2];\n");
        dot += "  node [shape=box, style=\"rounded,filled\", fontname=sans, height=0.3];\n";
        dot += "  edge [fontname=sans, fontsize=9, color=gray50];\n";
        for stage in Stage::ALL {
            let _ = writeln!(dot, "  subgraph cluster_{0} {{\n    label={0};", stage.name());
            for (index, block) in blocks.iter().enumerate() {
                let nodes = &self.nodes[block.nodes.clone()];
                if nodes[0].stage == stage {
                    let _ = writeln!(dot, "    n{index} [{}];", attributes(block.part, nodes));
                }
            }
            dot += "  }\n";
        }
        for ((from, to), passed) in arrows {
            let mut lines: Vec<String> =
                passed.iter().take(NAMED_RESOURCES).map(|&name| name.into()).collect();
            lines.extend(
                passed.len().checked_sub(NAMED_RESOURCES + 1).map(|n| format!("+ {}", n + 1)),
            );
            let _ = writeln!(dot, "  n{from} -> n{to} [label={}];", quote(&lines.join("\n")));
        }
        for (index, culled) in self.culled.iter().enumerate() {
            let label = quote(&format!("{}\n{}", culled.name, culled.reason));
            let _ =
                writeln!(dot, "  culled{index} [label={label}, style=dashed, fontcolor=gray50];");
        }
        dot + "}\n"
    }
}

fn attributes(part: Option<&str>, nodes: &[NodeReport]) -> String {
    let mut names: Vec<&str> = nodes.iter().map(|node| node.name.as_str()).collect();
    names.dedup();
    let Some(part) = part else {
        let color = match nodes[0].kind {
            "compute" => "lightblue",
            "draw" | "mipmaps" | "host" => "palegreen",
            _ => "wheat",
        };
        return format!("label={}, fillcolor={color}", quote(names[0]));
    };
    let (label, tooltip) = (quote(&format!("{part}: {}", names.len())), quote(&names.join("\n")));
    format!("label={label}, tooltip={tooltip}, shape=folder, style=filled, fillcolor=lavender")
}

/// The transitive reduction. Every arrow leads to a later block.
fn without_shortcuts(mut arrows: Arrows<'_>, blocks: usize) -> Arrows<'_> {
    let mut reached = vec![BTreeSet::new(); blocks];
    for from in (0..blocks).rev() {
        let targets: Vec<usize> =
            arrows.range((from, 0)..(from + 1, 0)).map(|(&(_, to), _)| to).collect();
        for to in targets {
            if reached[from].insert(to) {
                let beyond = reached[to].clone();
                reached[from].extend(beyond);
            } else {
                arrows.remove(&(from, to));
            }
        }
    }
    arrows
}

fn quote(text: &str) -> String {
    let escaped =
        text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;").replace('\n', "\\n");
    format!("\"{escaped}\"")
}
