//! A window into the running frame graph.

mod diagram;
mod memory;

use std::collections::HashMap;

use egui::{Context, RichText};
use tilewood_framegraph::{NodeReport, Options, PlanReport};

use crate::runtime::{Mode, Simulation};
use crate::theme::ERROR_COLOR;

/// The weight of the latest frame in each node's running mean time.
const SMOOTHING: f32 = 0.15;
/// The longest side of a captured texture as it is shown.
const MAX_PREVIEW: usize = 1024;

#[derive(Default)]
pub struct Inspector {
    pub is_open: bool,
    was_open: bool,
    shows_memory: bool,
    selected: Option<String>,
    /// The texture to show as it stands after the selected node.
    texture: Option<String>,
    preview: Option<egui::TextureHandle>,
    /// Milliseconds in a frame, ticks included.
    times: HashMap<String, f32>,
    /// The sliders' values by node and parameter. They outlast a new plan, but not a reload.
    params: HashMap<(String, String), Vec<f64>>,
    /// Why the latest switch was refused.
    refusal: Option<String>,
}

impl Inspector {
    pub fn forget_changes(&mut self) {
        self.params.clear();
        self.refusal = None;
    }

    /// Stops reading a texture back, in case that is what has failed.
    pub fn forget_capture(&mut self) {
        self.texture = None;
    }

    pub fn show(&mut self, context: &Context, simulation: &mut Simulation<impl Mode>) {
        for ((node, name), values) in &self.params {
            simulation.engine.executor.set_param(node, name, values);
        }
        if !self.is_open && !self.was_open {
            return;
        }
        self.take_in(context, simulation);
        let report = simulation.engine.executor.plan().report();
        let mut options = simulation.setup().options.clone();
        let mut is_open = self.is_open;
        egui::Window::new("Frame graph")
            .open(&mut is_open)
            .default_pos([8.0, 80.0])
            .default_size([780.0, 480.0])
            .show(context, |ui| {
                self.contents(ui, &report, &mut options);
            });
        (self.is_open, self.was_open) = (is_open, is_open);
        simulation.engine.set_timing(is_open);
        options.capture = self.selected.clone().zip(self.texture.clone()).filter(|_| is_open);
        self.apply(context, simulation, options);
    }

    fn take_in(&mut self, context: &Context, simulation: &mut Simulation<impl Mode>) {
        let times = simulation.engine.executor.take_times();
        if !times.is_empty() {
            self.times.values_mut().for_each(|time| *time *= 1.0 - SMOOTHING);
        }
        for time in times {
            *self.times.entry(time.node).or_default() +=
                SMOOTHING * time.duration.as_secs_f32() * 1e3;
        }
        if let Some(picture) = simulation.take_capture() {
            let [width, height] = picture.size.to_array().map(|side| side as usize);
            let step = width.max(height).div_ceil(MAX_PREVIEW);
            let rows = picture.pixels.chunks(width).step_by(step);
            let pixels: Vec<u8> =
                rows.flat_map(|row| row.iter().step_by(step).flatten().copied()).collect();
            let image =
                egui::ColorImage::from_rgb([width.div_ceil(step), height.div_ceil(step)], &pixels);
            self.preview =
                Some(context.load_texture("capture", image, egui::TextureOptions::NEAREST));
        }
    }

    fn apply(
        &mut self,
        context: &Context,
        simulation: &mut Simulation<impl Mode>,
        options: Options,
    ) {
        let mut setup = simulation.setup().clone();
        if options == setup.options {
            return;
        }
        let changes_capture = options.capture != setup.options.capture;
        setup.options = options;
        simulation.forget_capture();
        let applied =
            simulation.reconfigure(setup, simulation.view()).and_then(|()| simulation.refresh());
        self.refusal = applied.err().map(|failure| failure.to_string());
        self.preview.take_if(|_| changes_capture);
        self.texture.take_if(|_| changes_capture && self.refusal.is_some());
        context.request_repaint();
    }

    fn contents(&mut self, ui: &mut egui::Ui, report: &PlanReport, options: &mut Options) {
        ui.horizontal(|ui| {
            ui.selectable_value(&mut self.shows_memory, false, "Nodes");
            ui.selectable_value(&mut self.shows_memory, true, "Lifetimes and aliasing");
            ui.checkbox(&mut options.no_alias, "no aliasing");
            ui.label(format!("{:.2} ms of GPU time a frame", self.times.values().sum::<f32>()));
        });
        if let Some(refusal) = &self.refusal {
            ui.label(RichText::new(refusal).monospace().color(ERROR_COLOR));
        }
        ui.separator();
        if self.shows_memory {
            egui::ScrollArea::vertical().show(ui, |ui| memory::show(ui, report));
            return;
        }
        ui.columns_const(|[left, right]| {
            egui::ScrollArea::vertical().id_salt("nodes").show(left, |ui| {
                diagram::show(ui, report, &self.times, &mut self.selected, &mut options.switches);
            });
            match report.nodes.iter().find(|node| Some(&node.name) == self.selected.as_ref()) {
                Some(node) => {
                    _ = egui::ScrollArea::vertical()
                        .id_salt("details")
                        .show(right, |ui| self.details(ui, report, node))
                }
                None => _ = right.weak(
                    "Click a node for its parameters and textures. Untick one to switch it off.",
                ),
            }
        });
    }

    fn details(&mut self, ui: &mut egui::Ui, report: &PlanReport, node: &NodeReport) {
        ui.heading(&node.name);
        ui.label(format!("{} node in pass {}", node.kind, node.pass));
        for (label, names) in
            [("when", &node.when), ("reads", &node.reads), ("writes", &node.writes)]
        {
            if !names.is_empty() {
                ui.label(format!("{label}: {}", names.join(", ")));
            }
        }
        for param in &node.params {
            let mut values = param.values.clone();
            for value in &mut values {
                let slider = match param.range {
                    Some((low, high)) => egui::Slider::new(value, low..=high),
                    // With no range in the graph, the number can still be dragged or typed anywhere.
                    None => egui::Slider::new(value, 0.0..=if param.integer { 256.0 } else { 1.0 })
                        .clamping(egui::SliderClamping::Never),
                };
                ui.add(if param.integer { slider.integer() } else { slider }.text(&param.name));
            }
            if values != param.values {
                self.params.insert((node.name.clone(), param.name.clone()), values);
            }
        }
        let label = self.texture.clone().unwrap_or("no texture".into());
        egui::ComboBox::from_label("as it stands after this node").selected_text(label).show_ui(
            ui,
            |ui| {
                ui.selectable_value(&mut self.texture, None, "no texture");
                for texture in report.resources.iter().filter(|resource| resource.format.is_some())
                {
                    ui.selectable_value(
                        &mut self.texture,
                        Some(texture.name.clone()),
                        &texture.name,
                    );
                }
            },
        );
        if let Some(preview) = &self.preview {
            ui.add(
                egui::Image::new(preview)
                    .fit_to_exact_size(egui::vec2(ui.available_width(), 320.0)),
            );
        } else if self.texture.is_some() {
            ui.weak("Waiting for the node to run.");
        }
    }
}
