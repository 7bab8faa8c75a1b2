//! The inspector's colours, and the small widgets that its panes share.

use egui::{Color32, RichText, Ui};

use super::command::Command;
use super::model::Model;

pub const BACKGROUND: Color32 = Color32::from_rgb(18, 21, 28);
pub const TEXT: Color32 = Color32::from_gray(232);
pub const FAINT_TEXT: Color32 = Color32::from_gray(140);
pub const READ: Color32 = Color32::from_rgb(120, 200, 255);
pub const WRITTEN: Color32 = Color32::from_rgb(255, 190, 100);
pub const CHANGED: Color32 = Color32::from_rgb(255, 70, 200);
pub const TIME: Color32 = Color32::from_rgb(232, 120, 56);

pub fn in_units(bytes: u64) -> String {
    match bytes {
        0..1024 => format!("{bytes} B"),
        1024..0x10_0000 => format!("{} KiB", bytes >> 10),
        _ => format!("{:.1} MiB", bytes as f64 / f64::from(1 << 20)),
    }
}

pub fn section(ui: &mut Ui, title: &str) {
    ui.add_space(6.0);
    ui.label(RichText::new(title).strong().color(TEXT));
}

pub fn link(ui: &mut Ui, text: &str, color: Color32) -> egui::Response {
    ui.link(RichText::new(text).color(color))
}

/// Links to nodes, in a row that wraps.
pub fn node_links(ui: &mut Ui, model: &Model, nodes: &[usize], commands: &mut Vec<Command>) {
    for &node in nodes {
        if link(ui, &model.nodes[node].name, TEXT).clicked() {
            commands.extend([Command::ChooseNode(node), Command::Reveal]);
        }
    }
}
