//! The details of a node.

use egui::{Color32, Rect, Sense, Ui, pos2, vec2};
use tilewood_framegraph::Side;

use super::{Sliders, short, workload};
use crate::inspector::Situation;
use crate::inspector::command::{Command, Source};
use crate::inspector::model::{Culled, Links, Model, Node};
use crate::inspector::style::{READ, TEXT, TIME, WRITTEN, link, node_links, section};
use crate::inspector::times::{HISTORY, Times};

pub fn show(
    ui: &mut Ui,
    situation: &Situation<'_>,
    index: usize,
    sliders: &mut Sliders,
    commands: &mut Vec<Command>,
) {
    let Situation { model, choice, debugger, times, .. } = situation;
    let node = &model.nodes[index];
    header(ui, node, commands);
    if let Some(culled) = &node.culled {
        why_culled(ui, model, node, culled, commands);
    }
    let run = choice.run(model);
    if let Some(run) = run {
        let report = &model.report.nodes[run];
        let when = report.when.iter().map(|condition| format!(", when {condition}"));
        ui.label(format!(
            "{} in {}, pass {}{}",
            node.kind,
            node.stage.name(),
            report.pass,
            when.collect::<String>()
        ));
        if node.runs.len() > 1 {
            ui.horizontal_wrapped(|ui| {
                ui.label("Repeat");
                for (number, &other) in (1..).zip(&node.runs) {
                    commands.extend(
                        ui.selectable_label(other == run, format!("{number}"))
                            .clicked()
                            .then_some(Command::ChooseRun(other)),
                    );
                }
            });
        }
        if debugger.is_paused() && !debugger.awaits_frame() && !debugger.has_run(run) {
            ui.colored_label(WRITTEN, "It took no part in what is paused.");
        } else if let Some(work) = &situation.workload {
            ui.label(workload::describe(work, situation.probes.arguments.capture.as_ref()));
        }
        history(ui, times, &node.name);
        if !report.params.is_empty() {
            section(ui, "Parameters");
            sliders.show(ui, report, commands);
        }
    }
    links(ui, model, ("Reads", "from", READ), model.sources(index), commands);
    links(ui, model, ("Writes", "for", WRITTEN), model.consumers(index), commands);
    if let Some(run) = run {
        barriers(ui, model, run);
    }
}

fn header(ui: &mut Ui, node: &Node, commands: &mut Vec<Command>) {
    ui.heading(&node.name);
    ui.horizontal_wrapped(|ui| {
        if node.is_written {
            commands.extend(
                ui.checkbox(&mut node.is_on(), "On")
                    .on_hover_text("Ctrl+E")
                    .changed()
                    .then_some(Command::Switch),
            );
            for (text, key, side) in
                [("Earlier", "Ctrl+Up", Side::Before), ("Later", "Ctrl+Down", Side::After)]
            {
                commands.extend(
                    ui.button(text).on_hover_text(key).clicked().then_some(Command::Nudge(side)),
                );
            }
        }
        let button = ui.add_enabled(node.culled.is_none(), egui::Button::new("Pause here"));
        let hint = "Lets the world go on until this node runs (Ctrl+F10)";
        commands.extend(button.on_hover_text(hint).clicked().then_some(Command::RunToChosen));
    });
    if !node.is_written {
        ui.label("It gives a texture its fallback, since no running node writes that.");
        return;
    }
    let mut open = |ui: &mut Ui, text: &str, source: Source| {
        let link = ui.link(short(text)).on_hover_text(format!("Open {text} in your editor"));
        commands.extend(link.clicked().then_some(Command::Open(source)));
    };
    open(ui, &node.source.location.to_string(), Source::Node(node.name.clone()));
    if let Some(shader) = &node.source.shader {
        open(ui, shader, Source::Shader(node.name.clone()));
    }
}

fn why_culled(
    ui: &mut Ui,
    model: &Model,
    node: &Node,
    culled: &Culled,
    commands: &mut Vec<Command>,
) {
    if !node.is_on() {
        ui.colored_label(WRITTEN, "It is switched off.");
        return;
    }
    ui.colored_label(WRITTEN, format!("It is culled: {}.", culled.reason));
    if let Some(cause) = culled.switched_off.as_ref().and_then(|name| model.find(name)) {
        ui.horizontal_wrapped(|ui| {
            ui.label("That comes of switching off");
            node_links(ui, model, &[cause], commands);
        });
    }
}

fn history(ui: &mut Ui, times: &Times, node: &str) {
    let samples = times.history(node);
    let (count, most) = (samples.clone().count(), samples.clone().fold(0.0, f32::max));
    ui.label(match count {
        0 => "It has no times yet.".into(),
        _ => format!("{:.3} ms a frame; at most {most:.3}", times.mean(node)),
    });
    let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), 26.0), Sense::hover());
    let width = rect.width() / HISTORY as f32;
    ui.painter().hline(rect.x_range(), rect.bottom(), (1.0, Color32::from_gray(70)));
    for (age, time) in samples.rev().enumerate().filter(|(_, time)| *time > 0.0) {
        let right = rect.right() - age as f32 * width;
        let top = pos2(right - width, rect.bottom() - rect.height() * time / most);
        ui.painter().rect_filled(Rect::from_min_max(top, pos2(right, rect.bottom())), 0.0, TIME);
    }
}

fn links(
    ui: &mut Ui,
    model: &Model,
    (title, word, color): (&str, &str, Color32),
    links: Links<'_>,
    commands: &mut Vec<Command>,
) {
    /// A resource such as the clock has dozens of readers, which its own details list.
    const LISTED: usize = 4;
    if !links.is_empty() {
        section(ui, title);
    }
    for (resource, nodes) in links {
        ui.horizontal_wrapped(|ui| {
            if model.resource(resource).is_some() && ui.small_button("View").clicked() {
                commands.push(Command::Show(resource.into()));
            }
            if link(ui, resource, color).clicked() {
                commands.push(Command::ChooseResource(resource.into()));
            }
            if !nodes.is_empty() {
                ui.weak(word);
                node_links(ui, model, &nodes[..nodes.len().min(LISTED)], commands);
            }
            if nodes.len() > LISTED {
                ui.weak(format!("and {} more", nodes.len() - LISTED));
            }
        });
    }
}

fn barriers(ui: &mut Ui, model: &Model, run: usize) {
    let node = &model.report.nodes[run];
    let uses = |name: &String| node.reads.contains(name) || node.writes.contains(name);
    let mut own = model
        .report
        .barriers
        .iter()
        .filter(|barrier| barrier.pass == node.pass && uses(&barrier.resource))
        .peekable();
    section(ui, "Barriers before it");
    if own.peek().is_none() {
        ui.weak("None.");
    }
    for barrier in own {
        ui.horizontal_wrapped(|ui| {
            ui.colored_label(TEXT, &barrier.resource);
            let change = format!(", from {} to {}", barrier.from, barrier.to);
            ui.weak(format!(
                "{}{}",
                barrier.hazard,
                if barrier.from == barrier.to { "" } else { &change }
            ));
        });
    }
}
