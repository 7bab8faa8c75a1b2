//! The hotbar, and the brush's options above it.

use egui::{
    Align2, Color32, Context, FontId, Rect, Response, Sense, Stroke, StrokeKind, Vec2, vec2,
};
use tilewood_world::{Edit, Rgb};

use crate::modes::tiles::TileGame;
use crate::modes::tiles::Tiles;
use crate::runtime::Simulation;
use crate::theme::panel;
use crate::window::bindings::Action;
use crate::window::hotbar::Tool;
use crate::window::settings::Settings;

const SWATCH: Vec2 = vec2(58.0, 46.0);

/// A tool's name and description.
pub fn describe(tool: &Tool, simulation: &Simulation<Tiles>) -> (String, String) {
    let materials = simulation.mode.world.content().materials();
    let (name, about) = match tool {
        Tool::Material(name) => {
            (name.as_str(), materials.id(name).ok().map(|id| materials.get(id).about()))
        }
        Tool::Plant(name) => (
            name.as_str(),
            simulation
                .mode
                .flora
                .herbarium()
                .iter()
                .find(|s| s.name() == name)
                .map(|species| species.about()),
        ),
        Tool::Pickaxe => ("pickaxe", Some("Digs blocks away, and cuts plants.")),
        Tool::Hammer => ("hammer", Some("Knocks walls away.")),
    };
    (name.replace('_', " "), about.unwrap_or("No longer defined.").into())
}

/// A button that shows a tool: a material's own shades, or a small drawing.
pub fn swatch(
    ui: &mut egui::Ui,
    tool: &Tool,
    is_selected: bool,
    simulation: &Simulation<Tiles>,
) -> Response {
    let (rect, response) = ui.allocate_exact_size(SWATCH, Sense::CLICK);
    let painter = ui.painter_at(rect.expand(2.0));
    let icon = Rect::from_center_size(rect.center_top() + vec2(0.0, 17.0), Vec2::splat(28.0));
    let materials = simulation.mode.world.content().materials();
    let shade = |name: &str, share: f32| {
        let Rgb([red, green, blue]) =
            materials.id(name).map_or(Rgb([128; 3]), |id| materials.get(id).shade(share));
        Color32::from_rgb(red, green, blue)
    };
    let at = |x: f32, y: f32| icon.lerp_inside([x, y]);
    let (handle, iron) =
        (Stroke::new(3.0, Color32::from_rgb(170, 120, 70)), Color32::from_gray(200));
    painter.rect_filled(rect, 4.0, Color32::from_gray(if response.hovered() { 62 } else { 38 }));
    match tool {
        Tool::Material(name) => (0..49_u32).for_each(|cell| {
            let corner = icon.min + 4.0 * vec2((cell % 7) as f32, (cell / 7) as f32);
            painter.rect_filled(
                Rect::from_min_size(corner, Vec2::splat(4.0)),
                0.0,
                shade(name, (cell * cell * 37 % 17) as f32 / 16.0),
            );
        }),
        Tool::Plant(name) => {
            let [wood, leaves] = simulation
                .mode
                .flora
                .herbarium()
                .iter()
                .find(|s| s.name() == name)
                .map_or(["", ""], |species| species.materials());
            painter.line_segment([at(0.5, 1.0), at(0.5, 0.5)], Stroke::new(4.0, shade(wood, 0.8)));
            for (x, y, share) in [(0.28, 0.5, 0.4), (0.72, 0.5, 0.5), (0.5, 0.3, 0.75)] {
                painter.circle_filled(at(x, y), 7.5, shade(leaves, share));
            }
        }
        Tool::Pickaxe | Tool::Hammer => {
            painter.line_segment([at(0.1, 0.9), at(0.7, 0.3)], handle);
            match tool {
                Tool::Pickaxe => painter.line(
                    vec![at(0.25, 0.08), at(0.72, 0.28), at(0.92, 0.75)],
                    Stroke::new(3.5, iron),
                ),
                _ => {
                    painter.line_segment([at(0.45, 0.08), at(0.92, 0.55)], Stroke::new(10.0, iron))
                }
            };
        }
    }
    let (name, about) = describe(tool, simulation);
    let size = if name.len() > 11 { 8.0 } else { 10.0 };
    painter.text(
        rect.center_bottom() - vec2(0.0, 2.0),
        Align2::CENTER_BOTTOM,
        &name,
        FontId::proportional(size),
        Color32::from_gray(225),
    );
    if is_selected {
        painter.rect_stroke(rect, 4.0, Stroke::new(2.0, Color32::WHITE), StrokeKind::Middle);
    }
    response.on_hover_text(format!("{name}\n{about}"))
}

pub fn show(context: &Context, game: &mut TileGame, settings: &Settings) -> Vec<Action> {
    let mut actions = Vec::new();
    panel(context, "hotbar", Align2::CENTER_BOTTOM, Vec2::ZERO, |ui| {
        ui.horizontal(|ui| {
            let tools = &mut game.tools;
            ui.add(
                egui::Slider::new(&mut tools.radius, 0..=Edit::MAX_RADIUS)
                    .logarithmic(true)
                    .text("size"),
            )
            .on_hover_text("Mouse wheel");
            let buttons = [
                (Action::Shape, "square", tools.is_square, true),
                (Action::Layer, "walls", tools.on_walls, true),
                (Action::Replace, "replace", tools.replaces, true),
                (Action::Undo, "undo", false, game.simulation.mode.history.can_undo()),
                (Action::Redo, "redo", false, game.simulation.mode.history.can_redo()),
                (Action::Palette, "more materials…", false, true),
            ];
            for (action, label, is_on, is_enabled) in buttons {
                let button = ui.add_enabled(is_enabled, egui::Button::new(label).selected(is_on));
                actions.extend(
                    button.on_hover_text(settings.shortcut(action)).clicked().then_some(action),
                );
            }
        });
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 4.0;
            for (slot, tool) in (0..).zip(&game.tools.hotbar) {
                let response =
                    swatch(ui, tool, usize::from(slot) == game.tools.slot, &game.simulation);
                ui.painter().text(
                    response.rect.min + vec2(4.0, 2.0),
                    Align2::LEFT_TOP,
                    (slot + 1) % 10,
                    FontId::proportional(10.0),
                    Color32::GRAY,
                );
                actions.extend(response.clicked().then_some(Action::Slot(slot)));
            }
        });
    });
    actions
}
