//! The lifetime chart: a row for each allocation, and on it a bar for each transient that lives there.

use egui::ecolor::Hsva;
use egui::{Align2, Color32, FontId, Rect, Sense, vec2};
use tilewood_framegraph::PlanReport;

use super::command::Command;
use super::style::in_units;

const ROW_HEIGHT: f32 = 18.0;
const LABEL_WIDTH: f32 = 76.0;

pub fn show(
    ui: &mut egui::Ui,
    report: &PlanReport,
    mut is_aliased: bool,
    commands: &mut Vec<Command>,
) {
    if ui.checkbox(&mut is_aliased, "Transients share memory").changed() {
        commands.push(Command::Alias(is_aliased));
    }
    let [alone, shared, persistent] =
        [report.transient_bytes, report.allocated_bytes, report.persistent_bytes].map(in_units);
    ui.label(format!("Transients of {alone} live in {shared}; {persistent} persist. Nodes run from left to right."));
    let font = FontId::proportional(11.0);
    let mut rows: Vec<_> = report
        .tenants()
        .into_values()
        .map(|tenants| {
            (tenants.iter().map(|t| t.bytes / t.allocations.len() as u64).max(), tenants)
        })
        .collect();
    rows.sort_by_key(|(bytes, _)| std::cmp::Reverse(*bytes));
    for (bytes, tenants) in rows {
        let (response, painter) =
            ui.allocate_painter(vec2(ui.available_width(), ROW_HEIGHT), Sense::click());
        let row = response.rect.with_min_x(response.rect.left() + LABEL_WIDTH);
        let x_of = |node: usize| row.left() + row.width() * node as f32 / report.nodes.len() as f32;
        painter.text(
            response.rect.left_center(),
            Align2::LEFT_CENTER,
            in_units(bytes.unwrap_or(0)),
            font.clone(),
            Color32::from_gray(210),
        );
        painter.rect_filled(row, 0.0, Color32::from_gray(32));
        for (index, tenant) in tenants.iter().enumerate() {
            for &(first, last) in &tenant.lifetimes {
                let bar =
                    Rect::from_x_y_ranges(x_of(first)..=x_of(last + 1), row.y_range()).shrink(0.5);
                painter.rect_filled(
                    bar,
                    2.0,
                    Hsva::new((index as f32 * 0.618).fract(), 0.7, 0.22, 1.0),
                );
                painter.with_clip_rect(bar).text(
                    bar.left_center() + vec2(2.0, 0.0),
                    Align2::LEFT_CENTER,
                    &tenant.name,
                    font.clone(),
                    Color32::WHITE,
                );
                if response.hover_pos().is_some_and(|pointer| bar.contains(pointer)) {
                    commands.extend(
                        response.clicked().then(|| Command::ChooseResource(tenant.name.clone())),
                    );
                    let (first, last) = (&report.nodes[first].name, &report.nodes[last].name);
                    response.clone().on_hover_text_at_pointer(format!(
                        "{}, {}\nfrom {first} to {last}",
                        tenant.name,
                        in_units(tenant.bytes)
                    ));
                }
            }
        }
    }
}
