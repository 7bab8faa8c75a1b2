//! Named places, to come back to.

use egui::{Align2, Context, TextEdit};
use tilewood_world::voxels::Eye;
use tilewood_world::voxels::play::{Bookmark, Traveller};

#[derive(Default)]
pub struct Bookmarks {
    pub is_open: bool,
    was_open: bool,
    name: String,
}

impl Bookmarks {
    /// Returns the bookmark to go to.
    pub fn show(
        &mut self,
        context: &Context,
        traveller: &mut Traveller,
        eye: Eye,
    ) -> Option<Bookmark> {
        let (mut is_open, mut is_marked, mut chosen) = (self.is_open, false, None);
        let window = egui::Window::new("Bookmarks").open(&mut is_open).collapsible(false);
        window.resizable(false).anchor(Align2::CENTER_TOP, [0.0, 90.0]).show(context, |ui| {
            is_marked = ui.horizontal(|ui| self.ask_name(ui)).inner;
            egui::ScrollArea::vertical().max_height(300.0).show(ui, |ui| {
                traveller.bookmarks.retain(|bookmark| {
                    let (goes, stays) = ui.horizontal(|ui| row(ui, bookmark)).inner;
                    chosen = chosen.take().or(goes.then(|| bookmark.clone()));
                    stays
                });
            });
        });
        if is_marked {
            traveller.mark(&std::mem::take(&mut self.name), eye);
        }
        self.is_open = is_open && chosen.is_none();
        self.was_open = self.is_open;
        chosen
    }

    /// Returns whether this place is to be marked.
    fn ask_name(&mut self, ui: &mut egui::Ui) -> bool {
        let field = TextEdit::singleline(&mut self.name).char_limit(Traveller::MAX_NAME);
        let field = ui.add(field.hint_text("Name of this place").desired_width(220.0));
        if !self.was_open {
            // The key that opened the panel is not part of the name.
            self.name.clear();
            field.request_focus();
        }
        let is_entered =
            field.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter));
        ui.button("Mark").clicked() || is_entered
    }
}

/// Returns whether to go there, and whether to keep it.
fn row(ui: &mut egui::Ui, bookmark: &Bookmark) -> (bool, bool) {
    let choices = (ui.button("Go").clicked(), !ui.button("Forget").clicked());
    let at = bookmark.eye.block();
    ui.label(&bookmark.name);
    ui.weak(format!("{}, {}, {}", at.x, at.y, at.z));
    choices
}
