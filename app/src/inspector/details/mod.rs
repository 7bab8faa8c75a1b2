//! The pane at the side: all about the chosen node or resource.

mod node;
mod resource;
mod sliders;
mod workload;

use egui::Ui;

pub use self::sliders::Sliders;
pub use self::workload::arguments_of;
use super::command::Command;
use super::{Focus, Situation};

const WELCOME: &str = "Click a node for what it reads and writes, its times and its sliders, or a \
    resource at its right for its users and its contents.\n\nA purple box is a part; click it to \
    unfold it. The green square switches a node off.\n\nBrown resources last from run to run, and \
    teal ones are transient.\n\nF9 pauses, and F10 steps from node to node.";

pub fn show(
    ui: &mut Ui,
    situation: &Situation<'_>,
    sliders: &mut Sliders,
    commands: &mut Vec<Command>,
) {
    let Situation { model, choice, .. } = situation;
    match (choice.focus, choice.node(model), &choice.resource) {
        (Focus::Resource, _, Some(name)) => resource::show(ui, model, name, commands),
        (_, Some(chosen), _) => node::show(ui, situation, chosen, sliders, commands),
        _ => drop(ui.label(WELCOME)),
    }
}

/// The end of a path with its line, which is all that fits.
fn short(location: &str) -> &str {
    let start = ["graphs/", "shaders/"].iter().filter_map(|folder| location.rfind(folder)).max();
    &location[start.unwrap_or(0)..]
}
