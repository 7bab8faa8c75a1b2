//! The look that the window's panels and the inspector share.

use egui::{Align2, Color32, Context};

pub const ERROR_COLOR: Color32 = Color32::from_rgb(255, 150, 140);
pub const ACCENT_COLOR: Color32 = Color32::from_rgb(255, 190, 90);
/// Fills the window while it shows no world.
pub const BACKDROP_COLOR: Color32 = Color32::from_rgb(16, 20, 28);
const MARGIN: f32 = 8.0;

/// A small fixed panel at one side of the window.
pub fn panel(
    context: &Context,
    id: &str,
    anchor: Align2,
    offset: egui::Vec2,
    contents: impl FnOnce(&mut egui::Ui),
) {
    let inwards = -anchor.to_sign() * MARGIN;
    egui::Area::new(egui::Id::unique(id)).anchor(anchor, inwards + offset).fade_in(false).show(
        context,
        |ui| {
            egui::Frame::window(ui.style()).show(ui, contents);
        },
    );
}

/// Errors as the terminal shows them, wrapped, and scrolled once they are taller than `height`.
pub fn error_text(ui: &mut egui::Ui, id: &str, text: &str, height: f32) {
    let scroll = egui::ScrollArea::vertical().id_salt(id).auto_shrink([false, true]);
    ui.spacing_mut().scroll = egui::style::ScrollStyle::solid();
    scroll.max_height(height).min_scrolled_height(height).show(ui, |ui| {
        ui.add(egui::Label::new(egui::RichText::new(text).monospace().color(ERROR_COLOR)).wrap());
    });
}

pub fn apply(context: &Context) {
    context.set_theme(egui::Theme::Dark);
    context.options_mut(|options| options.zoom_with_keyboard = false);
    context.all_styles_mut(|style| {
        style.animation_time = 0.0;
        (style.visuals.window_shadow, style.visuals.popup_shadow) =
            (egui::Shadow::NONE, egui::Shadow::NONE);
        style.interaction.selectable_labels = false;
        // A paused window draws no later frame in which a tooltip could appear.
        style.interaction.tooltip_delay = 0.0;
        style.interaction.show_tooltips_only_when_still = false;
        style.visuals.window_fill = Color32::from_rgba_unmultiplied(20, 24, 32, 238);
        style.visuals.widgets.noninteractive.fg_stroke.color = Color32::from_gray(200);
        style.visuals.widgets.inactive.fg_stroke.color = Color32::from_gray(220);
    });
}
