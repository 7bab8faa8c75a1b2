//! Lays the inspector's window out.

use egui::style::Widgets;
use egui::{CentralPanel, Context, CornerRadius, Frame, Panel, Rect, ScrollArea, Ui, vec2};
use tilewood_framegraph::Workload;

use super::command::Command;
use super::model::Model;
use super::style::{BACKGROUND, WRITTEN};
use super::{Inspector, Situation, Tab, details, memory};
use crate::runtime::Setup;
use crate::runtime::changes::describe;
use crate::theme;

const DETAILS_WIDTH: f32 = 290.0;

impl Inspector {
    pub(super) fn panes(
        &mut self,
        context: &Context,
        setup: &Setup,
        model: &Model,
        workload: Option<Workload>,
        commands: &mut Vec<Command>,
    ) {
        let screen = context.content_rect();
        let frame = Frame::window(&context.global_style()).fill(BACKGROUND).corner_radius(0.0);
        let window =
            egui::Window::new("Frame graph").frame(frame).drag_area(egui::WindowDrag::TitleBar);
        // Each keeps its own place and size.
        let window = match self.is_maximized {
            true => window
                .id(egui::Id::unique("maximized inspector"))
                .collapsible(false)
                .fixed_rect(screen),
            false => window
                .default_pos([8.0, 8.0])
                .default_size((screen.size() * vec2(0.98, 0.72)).min(vec2(1260.0, 520.0))),
        };
        let mut is_open = true;
        let shown = window.open(&mut is_open).min_size([320.0, 200.0]).show(context, |ui| {
            square_off(ui);
            let unsaved: Vec<String> =
                setup.changes.iter().map(|change| describe(&change.edit)).collect();
            ui.horizontal_wrapped(|ui| self.toolbar(ui, model, &unsaved, commands));
            ui.separator();
            Panel::bottom("message")
                .frame(Frame::NONE)
                .resizable(false)
                .show(ui, |ui| self.status(ui));
            self.contents(ui, setup, model, workload, commands);
        });
        self.is_open = is_open;
        if let Some(shown) = &shown {
            self.refusal(context, shown.response.rect);
        }
        self.is_under_cursor = shown.is_some_and(|shown| {
            context.pointer_latest_pos().is_some_and(|at| shown.response.rect.contains(at))
        });
    }

    fn contents(
        &mut self,
        ui: &mut Ui,
        setup: &Setup,
        model: &Model,
        workload: Option<Workload>,
        commands: &mut Vec<Command>,
    ) {
        let Self { choice, search, times, probes, debugger, .. } = self;
        let situation = Situation { model, choice, search, times, probes, debugger, workload };
        let inset =
            |left, right| Frame::NONE.inner_margin(egui::Margin { left, right, top: 0, bottom: 4 });
        let side = Panel::right("details")
            .frame(inset(8, 0))
            .default_size(DETAILS_WIDTH.min(0.4 * ui.available_width()));
        let mut found = None;
        side.show(ui, |ui| {
            ScrollArea::vertical().auto_shrink(false).show(ui, |ui| match search.is_active() {
                true => found = search.list(ui, model),
                false => details::show(ui, &situation, &mut self.sliders, commands),
            });
        });
        CentralPanel::no_frame().frame(inset(0, 6)).show(ui, |ui| match self.tab {
            Tab::Graph => self.picture.show(ui, &situation, commands),
            Tab::Data => self.data.show(ui, &situation, commands),
            Tab::Memory => {
                ScrollArea::vertical().show(ui, |ui| {
                    memory::show(ui, &model.report, !setup.options.no_alias, commands)
                });
            }
        });
        self.search.take(found, commands);
    }

    /// It lies over the panes, so that nothing in them moves.
    fn refusal(&mut self, context: &Context, window: Rect) {
        let Some(text) =
            self.message.as_ref().and_then(|message| Some(message.as_ref().err()?.to_string()))
        else {
            return;
        };
        let area = egui::Area::new(egui::Id::unique("inspector refusal"))
            .order(egui::Order::Foreground)
            .fade_in(false);
        // Below the window if there is room, and else over its lower edge.
        area.fixed_pos(window.left_bottom()).show(context, |ui| {
            Frame::window(ui.style()).fill(BACKGROUND).show(ui, |ui| {
                ui.set_width(window.width() - 16.0);
                theme::error_text(ui, "refusal", &text, 0.18 * context.content_rect().height());
                self.message.take_if(|_| ui.button("Close").on_hover_text("Escape").clicked());
            });
        });
    }

    fn status(&self, ui: &mut Ui) {
        ui.add_space(3.0);
        match (&self.message, self.debugger.awaited()) {
            (Some(Err(_)), _) => drop(ui.colored_label(theme::ERROR_COLOR, "That was refused.")),
            (_, Some(node)) => {
                drop(ui.colored_label(WRITTEN, format!("The world goes on until `{node}` runs.")))
            }
            (Some(Ok(text)), _) => drop(ui.add(egui::Label::new(text).truncate())),
            (None, _) => drop(ui.weak("Times are GPU milliseconds in one frame, with its ticks.")),
        }
    }
}

/// A round corner is dozens of triangles.
fn square_off(ui: &mut Ui) {
    let Widgets { noninteractive, inactive, hovered, active, open } = &mut ui.visuals_mut().widgets;
    for look in [noninteractive, inactive, hovered, active, open] {
        look.corner_radius = CornerRadius::ZERO;
    }
}
