//! The graph as a picture: its nodes from the top down, and an arc for each result that one passes on.

use std::collections::HashMap;

use egui::epaint::CubicBezierShape;
use egui::{Align2, Color32, FontId, Rect, Sense, Stroke, StrokeKind, vec2};
use tilewood_framegraph::{NodeReport, PlanReport};

/// The room for the arcs, left of the nodes.
const GUTTER: f32 = 64.0;
const NODE_HEIGHT: f32 = 17.0;

pub fn show(
    ui: &mut egui::Ui,
    report: &PlanReport,
    times: &HashMap<String, f32>,
    selected: &mut Option<String>,
    switches: &mut HashMap<String, bool>,
) {
    let slowest = times.values().copied().fold(1e-6, f32::max);
    let mut switch = |ui: &mut egui::Ui, name: &str, mut is_on: bool, label: &str| {
        let response = ui.checkbox(&mut is_on, label);
        switches.extend(response.changed().then(|| (name.into(), is_on)));
        response
    };
    for culled in &report.culled {
        switch(
            ui,
            &culled.name,
            culled.reason != "disabled",
            &format!("{}: {}", culled.name, culled.reason),
        );
    }

    // The repeats of a node share one row.
    let mut anchors = Vec::new();
    let mut stage = None;
    for repeats in report.nodes.chunk_by(|a, b| a.name == b.name) {
        let node = &repeats[0];
        if stage.replace(node.stage) != Some(node.stage) {
            ui.strong(format!("{:?}", node.stage));
        }
        ui.horizontal(|ui| {
            ui.add_space(GUTTER);
            anchors.extend(std::iter::repeat_n(
                switch(ui, &node.name, true, "").rect.left_center(),
                repeats.len(),
            ));
            let time = times.get(&node.name).copied().unwrap_or(0.0);
            if node_box(ui, repeats, time, time / slowest, selected.as_ref() == Some(&node.name))
                .clicked()
            {
                *selected = Some(node.name.clone());
            }
        });
    }

    let is_selected = |index: usize| selected.as_ref() == Some(&report.nodes[index].name);
    for (index, node) in report.nodes.iter().enumerate() {
        for &input in node.inputs.iter().filter(|&&input| anchors[input] != anchors[index]) {
            let stroke = match (is_selected(index), is_selected(input)) {
                (true, _) => Stroke::new(1.5, Color32::from_rgb(120, 200, 255)),
                (_, true) => Stroke::new(1.5, Color32::from_rgb(255, 190, 100)),
                // Nearly everything reads the uploads, which would hide the rest.
                _ if report.nodes[input].kind == "upload" => continue,
                _ => Stroke::new(1.0, Color32::from_white_alpha(50)),
            };
            let (start, end) = (anchors[input], anchors[index]);
            let bulge = vec2(-(4.0 * (end.y - start.y).abs().sqrt()).min(1.3 * GUTTER), 0.0);
            ui.painter().add(CubicBezierShape::from_points_stroke(
                [start, start + bulge, end + bulge, end],
                false,
                Color32::TRANSPARENT,
                stroke,
            ));
        }
    }
}

fn node_box(
    ui: &mut egui::Ui,
    repeats: &[NodeReport],
    milliseconds: f32,
    share: f32,
    is_selected: bool,
) -> egui::Response {
    let (rect, response) =
        ui.allocate_exact_size(vec2(ui.available_width() - 12.0, NODE_HEIGHT), Sense::CLICK);
    let (node, painter, font) = (&repeats[0], ui.painter(), FontId::proportional(12.0));
    let fill = match node.kind {
        "compute" => Color32::from_rgb(38, 62, 96),
        "draw" | "host" => Color32::from_rgb(38, 84, 58),
        _ => Color32::from_gray(46),
    };
    painter.rect_filled(rect, 3.0, fill);
    painter.rect_filled(
        Rect::from_min_size(rect.min, vec2(rect.width() * share, rect.height())),
        3.0,
        Color32::from_rgb(170, 84, 40),
    );
    if is_selected || response.hovered() {
        painter.rect_stroke(rect, 3.0, Stroke::new(1.0, Color32::WHITE), StrokeKind::Inside);
    }
    let label = if repeats.len() > 1 {
        format!("{} ×{}", node.name, repeats.len())
    } else {
        node.name.clone()
    };
    painter.text(
        rect.left_center() + vec2(5.0, 0.0),
        Align2::LEFT_CENTER,
        label,
        font.clone(),
        Color32::WHITE,
    );
    painter.text(
        rect.right_center() - vec2(5.0, 0.0),
        Align2::RIGHT_CENTER,
        format!("{milliseconds:.2} ms"),
        font,
        Color32::from_gray(215),
    );
    response
}
