//! The details of a texture or buffer.

use egui::Ui;
use tilewood_framegraph::ResourceReport;

use super::short;
use crate::inspector::command::{Command, Source};
use crate::inspector::model::{Model, Node};
use crate::inspector::style::{WRITTEN, in_units, link, node_links, section};

pub fn show(ui: &mut Ui, model: &Model, name: &str, commands: &mut Vec<Command>) {
    ui.heading(name);
    match model.resource(name) {
        Some(resource) => memory(ui, model, resource, commands),
        None => drop(ui.label("It has no memory, since no node that runs uses it.")),
    }
    let mut users = |ui: &mut Ui, title: &str, names: fn(&Node) -> &Vec<String>| {
        let uses = |node: &usize| names(&model.nodes[*node]).iter().any(|used| used == name);
        let nodes: Vec<usize> = (0..model.nodes.len()).filter(uses).collect();
        section(ui, &format!("{title} {}", nodes.len()));
        ui.horizontal_wrapped(|ui| node_links(ui, model, &nodes, commands));
    };
    users(ui, "Written by", |node| &node.writes);
    users(ui, "Read by", |node| &node.reads);
}

fn memory(ui: &mut Ui, model: &Model, resource: &ResourceReport, commands: &mut Vec<Command>) {
    let ResourceReport { name, layers, levels, allocations, .. } = resource;
    commands.extend(ui.button("View").clicked().then(|| Command::Show(name.clone())));
    if let Some(location) = &resource.location
        && ui.link(short(&location.to_string())).on_hover_text("Open in your editor").clicked()
    {
        commands.push(Command::Open(Source::Resource(name.clone())));
    }
    let kind = match resource.format.zip(resource.size) {
        Some((format, [width, height])) => format!("{width} × {height} {format:?}"),
        None => "A buffer".into(),
    };
    let traits = [
        Some(kind),
        (*layers > 1).then(|| format!("{layers} layers")),
        (*levels > 1).then(|| format!("{levels} levels")),
        (allocations.len() > 1).then(|| "a ping-pong pair".into()),
        Some(in_units(resource.bytes)),
    ];
    ui.label(traits.into_iter().flatten().collect::<Vec<_>>().join(", "));

    section(ui, "Lifetime");
    if resource.lifetimes.is_empty() {
        ui.label(if model.lasts(name) {
            "It lasts from run to run, in memory of its own."
        } else {
            "It is the window's."
        });
        return;
    }
    for &(first, last) in &resource.lifetimes {
        ui.horizontal_wrapped(|ui| {
            for (word, run) in [("from", first), ("to", last)] {
                ui.weak(word);
                node_links(ui, model, &[model.node_of(run)], commands);
            }
        });
    }
    section(ui, "Shares its memory with");
    let shares = |other: &&ResourceReport| {
        other.name != *name && other.allocations.iter().any(|home| allocations.contains(home))
    };
    let mut others = model.report.resources.iter().filter(shares).peekable();
    ui.horizontal_wrapped(|ui| {
        if others.peek().is_none() {
            ui.weak("Nothing.");
        }
        let clicked = others.filter(|other| link(ui, &other.name, WRITTEN).clicked());
        commands.extend(clicked.map(|other| Command::ChooseResource(other.name.clone())));
    });
}
