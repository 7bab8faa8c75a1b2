//! Draws a plan in Graphviz's language.

use std::fmt::Write;

use crate::plan::Stage;
use crate::report::PlanReport;

impl PlanReport {
    /// The nodes as boxes, and an arrow for each resource that one passes to another.
    pub fn to_dot(&self) -> String {
        let mut dot = String::from(
            "digraph plan {\n  node [shape=box, style=\"rounded,filled\", fontname=sans];\n",
        );
        dot += "  edge [fontname=sans, fontsize=9, color=gray50];\n";
        for stage in Stage::ALL {
            let _ = writeln!(dot, "  subgraph cluster_{0} {{\n    label={0};", stage.name());
            for (index, node) in
                self.nodes.iter().enumerate().filter(|(_, node)| node.stage == stage)
            {
                let color = match node.kind {
                    "compute" => "lightblue",
                    "draw" | "mipmaps" | "host" => "palegreen",
                    _ => "wheat",
                };
                let _ =
                    writeln!(dot, "    n{index} [label={}, fillcolor={color}];", quote(&node.name));
            }
            dot += "  }\n";
        }
        for (index, node) in self.nodes.iter().enumerate() {
            for &input in &node.inputs {
                let passed =
                    self.nodes[input].writes.iter().filter(|name| node.reads.contains(name));
                let label = passed.map(String::as_str).collect::<Vec<_>>().join("\n");
                let _ = writeln!(dot, "  n{input} -> n{index} [label={}];", quote(&label));
            }
        }
        for (index, culled) in self.culled.iter().enumerate() {
            let label = quote(&format!("{}\n{}", culled.name, culled.reason));
            let _ =
                writeln!(dot, "  culled{index} [label={label}, style=dashed, fontcolor=gray50];");
        }
        dot + "}\n"
    }
}

fn quote(text: &str) -> String {
    let escaped =
        text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;").replace('\n', "\\n");
    format!("\"{escaped}\"")
}
