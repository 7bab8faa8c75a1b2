//! The offer to export the built-in assets, when something needs a file that can be edited.

use std::path::PathBuf;

use egui::{Context, Key};

use super::command::Command;
use crate::theme::ERROR_COLOR;
use crate::window::library::project_folders;

pub struct Offer {
    folder: String,
    /// What was asked for, and follows the export.
    pub sequel: Command,
    pub is_declined: bool,
    takes_focus: bool,
    /// Why the last folder would not do.
    refusal: Option<String>,
}

impl Offer {
    pub fn new(sequel: Command) -> Self {
        let folder =
            project_folders().map_or("assets".into(), |folders| folders.data_dir().join("assets"));
        Self {
            folder: folder.display().to_string(),
            sequel,
            is_declined: false,
            takes_focus: true,
            refusal: None,
        }
    }

    pub fn ask_again(&mut self, refusal: String) {
        (self.refusal, self.takes_focus) = (Some(refusal), true);
    }

    pub fn show(&mut self, context: &Context, commands: &mut Vec<Command>) {
        egui::Modal::new(egui::Id::unique("export")).show(context, |ui| {
            ui.set_width(440.0_f32.min(context.content_rect().width() - 40.0));
            ui.heading("Export the assets first?");
            ui.label("This file is built into the program. Export the graphs, shaders and content to a folder, and Tilewood goes on with those.");
            let field = ui.add(egui::TextEdit::singleline(&mut self.folder).desired_width(f32::INFINITY));
            if std::mem::take(&mut self.takes_focus) {
                field.request_focus();
            }
            if let Some(refusal) = &self.refusal {
                ui.colored_label(ERROR_COLOR, refusal);
            }
            ui.horizontal(|ui| {
                let has_folder = !self.folder.trim().is_empty();
                let is_entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
                if (ui.button("Export").clicked() || is_entered) && has_folder {
                    commands.push(Command::Export(PathBuf::from(self.folder.trim())));
                }
                self.is_declined |= ui.button("Cancel").clicked();
            });
        });
    }
}
