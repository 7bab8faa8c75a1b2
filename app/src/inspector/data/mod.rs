//! The contents of a texture or buffer, as they stand after a node.

mod cells;
mod image;
mod look;
mod plane;
mod table;

use egui::{ComboBox, DragValue, Ui};
use tilewood_framegraph::{Capture, Layout, ResourceReport, Tap};

use self::image::ImageView;
use self::table::TableView;
use super::command::Command;
use super::style::WRITTEN;
use super::{Inspected, Situation};
use crate::runtime::Legend;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Moment {
    #[default]
    After,
    Before,
    /// What the node has changed stands out.
    Change,
}

/// One capture, with all that is known about how to read it.
struct Contents<'a> {
    capture: &'a Capture,
    revision: u64,
    moment: Moment,
    legend: &'a Legend,
}

impl Contents<'_> {
    fn bytes(&self) -> &[u8] {
        let before = self.capture.before.as_ref().filter(|_| self.moment == Moment::Before);
        before.unwrap_or(&self.capture.bytes)
    }

    /// The bytes before the node, if they are to be compared.
    fn earlier(&self) -> Option<&[u8]> {
        self.capture.before.as_deref().filter(|_| self.moment == Moment::Change)
    }
}

#[derive(Default)]
pub struct Data {
    pub moment: Moment,
    /// Whether the resource stays when another node is chosen.
    pub is_pinned: bool,
    level: u32,
    layer: u32,
    /// The resource and the plan that the rest is for.
    subject: (String, u64),
    layout: Option<Layout>,
    has_rising_rows: bool,
    /// With the revision of the capture that it is for.
    legend: (Legend, u64),
    image: ImageView,
    table: TableView,
}

impl Data {
    pub fn tap(&self, run: usize, resource: &str, can_compare: bool) -> Tap {
        let mut tap = Tap::new(run, resource);
        if self.subject.0 == resource {
            (tap.level, tap.layer) = (self.level, self.layer);
        }
        tap.compares = can_compare && self.moment != Moment::After;
        tap
    }

    /// Learns how to read a resource, once for each plan and each capture.
    pub fn follow(&mut self, world: &mut dyn Inspected, resource: &str, revision: u64) {
        let subject = (resource.to_owned(), world.engine().plan_id);
        if subject.0 != self.subject.0 {
            *self = Self { moment: self.moment, is_pinned: self.is_pinned, ..Self::default() };
            self.layer = world.legend(resource).layer;
        }
        if subject != self.subject {
            (self.layout, self.has_rising_rows) =
                (world.layout_of(resource), world.has_rising_rows(resource));
            self.table.forget_layout();
        }
        if subject != self.subject || revision != self.legend.1 {
            (self.legend, self.subject) = ((world.legend(resource), revision), subject);
        }
    }

    pub fn show(&mut self, ui: &mut Ui, situation: &Situation<'_>, commands: &mut Vec<Command>) {
        let Situation { model, choice, probes, debugger, .. } = situation;
        let resource = choice.resource.as_ref().and_then(|name| model.resource(name));
        ui.horizontal_wrapped(|ui| self.controls(ui, situation, resource, commands));
        let (Some(resource), Some(run)) = (resource, choice.viewpoint(model)) else {
            ui.weak("Choose a resource above, and a node that runs.");
            return;
        };
        let node = &model.report.nodes[run];
        let replay = debugger.replay(node.stage).filter(|_| debugger.is_paused());
        if let Some(missing) = replay.and_then(|replay| replay.missing().next()) {
            ui.colored_label(
                WRITTEN,
                format!("In a pause `{missing}` starts empty: it cannot be copied."),
            );
        }
        let Some(capture) = &probes.data.capture else {
            let (name, node) = (&resource.name, &node.name);
            ui.label(match &probes.data.refusal {
                Some(refusal) => refusal.clone(),
                None if debugger.awaits_frame() => String::new(),
                None if debugger.has_run(run) => format!("Nothing had written `{name}` by then."),
                None if debugger.is_paused() => format!(
                    "`{node}` took no part in what is paused. Try “Next tick” or “Pause here”."
                ),
                None => format!(
                    "Waiting for a run in which `{node}` takes part, and `{name}` is written."
                ),
            });
            return;
        };
        if choice.run(model).is_none() {
            ui.colored_label(
                WRITTEN,
                format!("The node does not run, so this is as `{}` leaves it.", node.name),
            );
        } else if self.moment != Moment::After && capture.before.is_none() {
            ui.colored_label(
                WRITTEN,
                format!("`{}` is the first to write it, so this is all its work.", node.name),
            );
        }
        let contents = Contents {
            capture,
            revision: probes.data.revision,
            moment: self.moment,
            legend: &self.legend.0,
        };
        match (capture.texture, &self.layout) {
            (Some(texture), _) => self.image.show(ui, &contents, texture, self.has_rising_rows),
            (None, Some(layout)) => self.table.show(ui, &contents, layout),
            (None, None) => {}
        }
    }

    fn controls(
        &mut self,
        ui: &mut Ui,
        situation: &Situation<'_>,
        resource: Option<&ResourceReport>,
        commands: &mut Vec<Command>,
    ) {
        let Situation { model, choice, .. } = situation;
        let node = choice.node(model).map(|node| &model.nodes[node]);
        let chosen = resource.map_or("Resource", |resource| &resource.name);
        ComboBox::from_id_salt("resource")
            .selected_text(chosen)
            .width(150.0)
            .height(400.0)
            .show_ui(ui, |ui| {
                let mut names: Vec<&String> =
                    model.report.resources.iter().map(|other| &other.name).collect();
                let rank = |name: &String| {
                    node.map(|node| (!node.writes.contains(name), !node.uses(name)))
                };
                names.sort_by_key(|name| (rank(name), *name));
                for group in names.chunk_by(|a, b| rank(a) == rank(b)) {
                    let clicked = group
                        .iter()
                        .filter(|name| ui.selectable_label(**name == chosen, **name).clicked());
                    commands.extend(clicked.map(|name| Command::Show(name.to_string())));
                    ui.separator();
                }
            });
        ui.checkbox(&mut self.is_pinned, "Keep")
            .on_hover_text("Stay with this resource while stepping");
        for (moment, text) in
            [(Moment::Before, "Before"), (Moment::After, "After"), (Moment::Change, "Changed by")]
        {
            ui.selectable_value(&mut self.moment, moment, text)
                .on_hover_text("Ctrl+D shows what changed");
        }
        ui.strong(node.map_or("", |node| &node.name));
        let counts = resource.map_or([1, 1], |resource| [resource.levels, resource.layers]);
        for ((index, count), name) in
            [&mut self.level, &mut self.layer].into_iter().zip(counts).zip(["level ", "layer "])
        {
            if count > 1 {
                ui.add(DragValue::new(index).range(0..=count - 1).speed(0.1).prefix(name));
            }
        }
    }
}
