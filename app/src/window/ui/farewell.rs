//! The question that is asked when the last save has failed.

use std::path::PathBuf;

use egui::{Context, Id, Modal, RichText, TextEdit};

use crate::theme::ERROR_COLOR;

/// How the user wants to quit.
pub enum Leave {
    Save,
    SaveAs(PathBuf),
    Discard,
}

pub struct Farewell {
    pub cause: String,
    /// Where else to save, as it is being typed.
    pub path: String,
    pub is_cancelled: bool,
}

impl Farewell {
    pub fn show(&mut self, context: &Context) -> Option<Leave> {
        let mut choice = None;
        Modal::new(Id::unique("farewell")).show(context, |ui| {
            ui.set_width(460.0);
            ui.heading("The world could not be saved");
            ui.label(RichText::new(&self.cause).color(ERROR_COLOR));
            ui.separator();
            let field = ui.add(TextEdit::singleline(&mut self.path).desired_width(f32::INFINITY));
            let is_entered =
                field.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter));
            ui.horizontal(|ui| {
                if ui.button("Save there and quit").clicked() || is_entered {
                    choice = Some(Leave::SaveAs(self.path.trim().into()));
                }
                if ui.button("Try again").clicked() {
                    choice = Some(Leave::Save);
                }
                self.is_cancelled |= ui.button("Play on").clicked();
                if ui.button(RichText::new("Quit unsaved").color(ERROR_COLOR)).clicked() {
                    choice = Some(Leave::Discard);
                }
            });
        });
        choice
    }
}
